package workbook

// This file reads the two CSV exports of FET that hold a teaching load: its activities, and their statistics. FET
// puts + between names, leaves blank what an activity lacks, and may give one lesson several rows.

import (
	"fmt"
	"slices"
	"strings"

	"horario/internal/format/table"
	"horario/internal/phrase"
	"horario/school"
)

func (l *listing) isFETExport() bool {
	return keyword(l.heads.At(l.columns[&groupColumn]).Text) == "studentssets"
}

func (l *lessonsReader) readFETExport() {
	if l.lessons.has(&sessionsColumn) {
		l.notes.say(school.Textf(
			"of FET's activities the hours and durations are read, each duration on a day of its own; "+
				"give the .fet file to keep its constraints",
			"de las actividades de FET se leen las horas y las duraciones, cada una en un día distinto; use el archivo .fet para "+
				"conservar sus restricciones"))
	}
	names := func(at place, names *roll) []string {
		at.cell.Text = strings.ReplaceAll(at.cell.Text, "+", ";")
		return l.namesIn(at, names, l.use)
	}
	index, free := map[string]int{}, map[string]bool{} // free are the lessons with hours of no stated duration
	for rec := range l.records(l.lessons) {
		subject, hoursAt := rec.at(&subjectColumn), rec.at(&hoursColumn)
		if isTotal, _ := totalLabel(rec.row.Cells[0].Text); subject.cell.Blank() && isTotal {
			l.notes.addCell(place{rec.sheet, rec.row.Cells[0]}, skippedTotals)
			continue
		}
		if subject.cell.Blank() {
			l.fail(subject, missingSubject)
			continue
		}
		for _, at := range []place{rec.at(&groupColumn), subject, rec.at(&teacherColumn)} {
			if strings.Contains(at.cell.Text, "|") {
				l.fail(at, school.Textf("the sessions of this activity differ, as in %q; write a row for each, or give the .fet file",
					"las sesiones de esta actividad son distintas, como en %q; escriba una fila por sesión o use el archivo .fet",
					clip(at.cell.Text)))
			}
		}
		if hoursAt.cell.Blank() {
			l.fail(hoursAt, missingHours)
		}
		lesson := school.Lesson{
			Groups: append([]string{}, names(rec.at(&groupColumn), l.groups)...), Teachers: names(rec.at(&teacherColumn), l.teachers),
			Subject: l.use(l.subjects, table.ParseName(subject.cell.Text), subject), Hours: l.positive(hoursAt),
		}
		if lesson.Sessions = l.sessions(rec.at(&sessionsColumn)); lesson.Sessions == nil && lesson.Hours == 1 {
			lesson.Sessions = []int{1} // FET leaves it blank for a single hour
		}
		key := lesson.Key()
		if lesson.Sessions == nil || !rec.has(&sessionsColumn) {
			free[key] = true
		}
		if earlier, seen := index[key]; seen {
			l.school.Lessons[earlier].Hours += lesson.Hours
			l.school.Lessons[earlier].Sessions = append(l.school.Lessons[earlier].Sessions, lesson.Sessions...)
			l.notes.addCell(hoursAt, school.Text{EN: "hours added to an earlier row's", ES: "horas sumadas a las de una fila anterior"})
			continue
		}
		if len(lesson.Groups) == 0 { // such as a meeting, which a school knows by its id
			lesson.ID = fmt.Sprintf("%s %d", lesson.Subject, rec.row.Number)
		}
		index[key] = len(l.school.Lessons)
		l.addLesson(lesson, rec.origin())
	}
	for key := range free {
		l.school.Lessons[index[key]].Sessions = nil
	}
	l.settleFETSessions()
}

// settleFETSessions drops the sessions that say nothing, and those that cannot have a day each, as FET does not ask.
func (l *lessonsReader) settleFETSessions() {
	days := len(l.school.Days)
	for i := range l.school.Lessons {
		lesson := &l.school.Lessons[i]
		if len(lesson.Sessions) > days {
			l.notes.add(nil, school.Text{
				EN: "only the hours are kept, as there are more durations than days",
				ES: "solo se conservan las horas, pues hay más duraciones que días",
			}, func() school.Text { return phrase.Same(clip(lesson.Subject + " " + phrase.Few(lesson.Groups))) })
			lesson.MaxPerDay = max(slices.Max(lesson.Sessions), (lesson.Hours+days-1)/days, school.DefaultMaxPerDay)
		}
		if len(lesson.Sessions) > days || lesson.Hours == 1 {
			lesson.Sessions = nil
		}
	}
}
