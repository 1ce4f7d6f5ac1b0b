package verify

import (
	"slices"

	"horario/school"
)

// checkFreeHours checks that a lesson of a partial timetable has not moved a fixed hour, which it may only leave out.
func (j *judge) checkFreeHours(l *lesson) {
	fixed, elsewhere := j.weekOf(l.Fixed), 0
	for day, taught := range l.taught {
		elsewhere += (taught &^ fixed[day]).size()
	}
	if count := fixed.size(); count > 0 && elsewhere > l.Hours-count {
		j.find("%s has %d h, of which %d are fixed, so it cannot have %d outside its fixed periods",
			"%s tiene %d h, %d de ellas fijas, así que no puede tener %d fuera de sus horas fijas", l.Describe(), l.Hours, count, elsewhere)
	}
}

// rulesOut reports whether a hard rule asks a lesson for more hours than it has. A partial timetable leaves that lesson out.
func rulesOut(rule school.Rule, l *lesson) bool {
	plain := rule.Weight == nil && rule.Windows == "" && rule.Allowance == 0
	return plain && rule.Measure == school.Hours && rule.Per == school.PerWeek && rule.Min != nil && *rule.Min > l.Hours
}

// checkPartial checks what a partial timetable claims, and puts the hours that it lacks before all other findings.
func (j *judge) checkPartial(t *school.Timetable) {
	lacking, short := map[int]int{}, judge{school: j.school, mostFindings: maxFindings}
	for _, l := range j.lessons {
		if hours := l.Hours - l.taught.size(); hours > 0 {
			lacking[l.number], j.LeftOut = hours, j.LeftOut+hours
			short.findHours(l)
		}
	}
	switch {
	case j.LeftOut == 0:
		j.find(`the status is "partial", but no hour is left out`, `el estado es "partial", pero no queda fuera ninguna hora`)
	case t.LeftOut == nil:
		j.find(`the status is "partial", but there is no "left_out"`, `el estado es "partial", pero falta "left_out"`)
	default:
		j.checkLeftOut(t.LeftOut, lacking)
	}
	if t.Bound != nil || t.Certificate != nil || t.Proof != nil && t.Proof.Refutation == nil {
		j.find("a partial timetable has no bound", "un horario parcial no tiene cota")
	} else if t.Proof != nil {
		j.checkProof(t.Proof)
	}
	j.OnlyLeftOut = j.OK()
	j.Findings, j.BrokenRules = slices.Concat(short.Findings, j.Findings), len(short.Findings)+j.BrokenRules
}

// checkLeftOut holds a list against the hours that each lesson lacks, by its position. It uses those up.
func (j *judge) checkLeftOut(claimed *school.Unplaced, lacking map[int]int) {
	if claimed.Hours != j.LeftOut {
		j.find(`"left_out" gives %d h, but the timetable lacks %d`,
			`"left_out" indica %d h, pero al horario le faltan %d`, claimed.Hours, j.LeftOut)
	}
	if claimed.Needed < 0 || claimed.Needed > claimed.Hours || claimed.Least != (claimed.Needed == claimed.Hours) {
		j.find(`in "left_out", "needed" must be from 0 to "hours", and "least" must say whether the two are equal`,
			`en "left_out", "needed" debe estar entre 0 y "hours", y "least" debe indicar si son iguales`)
	}
	for _, item := range claimed.Lessons {
		named := school.Lesson{ID: item.ID, Groups: item.Groups, Subject: item.Subject, Teachers: item.Teachers}
		if hours := lacking[item.Lesson]; hours > 0 && hours == item.Hours && j.lessons[item.Lesson-1].Key() == named.Key() {
			delete(lacking, item.Lesson)
		} else if !j.full() {
			j.find(`"left_out" lists %d h of lesson %d, %s, which is not what the timetable lacks`,
				`"left_out" incluye %d h de la clase %d, %s, y no es eso lo que falta en el horario`, item.Hours, item.Lesson, named.Describe())
		}
	}
	for _, l := range j.lessons {
		if hours := lacking[l.number]; hours > 0 && !j.full() {
			j.find(`"left_out" does not list the %d h that %s lacks`, `"left_out" no recoge que faltan %d h de %s`, hours, l.Describe())
		}
	}
}
