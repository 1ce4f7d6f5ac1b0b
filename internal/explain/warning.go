package explain

import (
	"maps"
	"slices"
	"sync"

	"horario/internal/format/table"
	"horario/internal/model"
	"horario/internal/phrase"
	"horario/school"
)

// mostGuesses is how many unused names get a guess at what was meant. Each guess reads all the names in use.
const mostGuesses = 20

// Warnings lists what is legal in a school but looks like a slip, or leaves no slack.
func Warnings(p *model.Problem) []school.Warning {
	return slices.Concat(resourceWarnings(p), Misspellings(p.School), lessonWarnings(p), ruleWarnings(p))
}

func resourceWarnings(p *model.Problem) []school.Warning {
	var warnings []school.Warning
	taught := map[int]bool{} // the groups whose parts have lessons
	for _, resource := range p.Resources {
		if resource.Kind == model.Pupils && len(resource.Lessons) > 0 {
			taught[resource.Group] = true
		}
	}
	for index, resource := range p.Resources {
		name, count := nameOf(p, &resource)
		who := name
		switch resource.Kind {
		case model.Group:
			who = school.Textf("Group %s", "El grupo %s", name)
		case model.Room, model.Pool:
			who = school.Textf("%s %s", "%s %s", phrase.Noun{EN: "Room", ENs: "Rooms", ES: "El aula", ESs: "Las aulas"}.For(count), name)
		case model.Teacher, model.Subject:
		case model.Pupils, model.Exclusion:
			continue
		}
		hours := p.HoursOf(resource.Lessons)
		switch {
		case hours == 0 && resource.Kind != model.Subject && resource.Choosers == nil && !taught[index]:
			warnings = append(warnings, school.Warning{
				Kind: school.NoLesson, Name: resource.Name, Message: school.Textf("%s has no lesson.", "%s no tiene ninguna clase.", who),
			})
		case hours > 0 && resource.Kind != model.Group && hours == weeklySupply(p, &resource):
			warnings = append(warnings, school.Warning{Kind: school.NoSpareHour, Name: resource.Name, Message: school.Textf(
				"%s %s no spare hour: %s of lessons, and room for just that.",
				"%s no %s ninguna hora de margen: %s de clase, justo su disponibilidad.", who, toHave.For(count), phrase.Hour.Count(hours))})
		}
	}
	return warnings
}

// Misspellings lists the subjects whose names look mistyped, and the teachers who may be one person. No reader can
// refuse these.
func Misspellings(s *school.School) []school.Warning {
	taught := map[string]bool{}
	for _, lesson := range s.Lessons {
		taught[lesson.Subject] = true
	}
	known := slices.Sorted(maps.Keys(taught))
	var warnings []school.Warning
	spelled := map[string]string{}
	for _, subject := range known {
		folded := table.Fold(subject)
		if other, twice := spelled[folded]; twice {
			warnings = append(warnings, school.Warning{Kind: school.AlikeNames, Name: subject, Message: school.Textf(
				"%q and %q count as two subjects. If they are one, spell them alike.",
				"%q y %q cuentan como dos asignaturas. Si son la misma, escríbalas igual.", other, subject)})
		}
		spelled[folded] = subject
	}
	for _, subject := range s.Subjects {
		if taught[subject.Name] {
			continue
		}
		message := school.Textf("No lesson has the subject %s.", "Ninguna clase es de la asignatura %s.", subject.Name)
		if len(warnings) < mostGuesses {
			if nearest := school.Nearest(subject.Name, known); nearest != "" {
				message = school.Textf("%s Did you mean %s?", "%s ¿Quiso decir %s?", message, nearest)
			}
		}
		warnings = append(warnings, school.Warning{Kind: school.NoLesson, Name: subject.Name, Message: message})
	}
	return append(warnings, namesakes(s)...)
}

func lessonWarnings(p *model.Problem) []school.Warning {
	var warnings []school.Warning
	causes := newBlockCounter(p)
	for index, lesson := range p.School.Lessons {
		if len(p.School.Teachers) > 0 && len(lesson.Teachers) == 0 {
			warnings = append(warnings, school.Warning{
				Kind: school.NoTeacher, Lesson: index + 1,
				Message: school.Textf("%s has no teacher.", "%s no tiene docente.", lesson.Describe()),
			})
		}
		// A cap, a rule or a fixed hour that costs blocks was asked for. Scattered availability seldom is.
		if p.Lessons[index].BlockWeight == 0 || lesson.Hours < 2 || len(lesson.Sessions) > 0 || lesson.Hours > total(p.Lessons[index].Open) {
			continue
		}
		if cause, why := causes.causeAlone(index); cause == school.CausePeriods && lesson.Hours <= mostHours(&p.Lessons[index]) {
			warnings = append(warnings, school.Warning{Kind: school.MissingBlocks, Lesson: index + 1, Message: school.Textf(
				"%s cannot have all its hours in blocks: %s.", "%s no puede tener todas sus horas en bloques: %s.", lesson.Describe(), why)})
		}
	}
	return warnings
}

func mostHours(lesson *model.Lesson) int {
	hours := 0
	for _, open := range lesson.Open {
		hours += min(lesson.Cap, open.Count())
	}
	return hours
}

func ruleWarnings(p *model.Problem) []school.Warning {
	var warnings []school.Warning
	applies, unmet := make([]bool, len(p.School.Rules)), make([][]school.Text, len(p.School.Rules))
	counted := sync.OnceValue(func() *counter { return countAll(p) })
	for _, limit := range ruleLimits(p) {
		if limit.Rule < 0 { // a lesson's sessions
			continue
		}
		applies[limit.Rule] = applies[limit.Rule] || len(limit.Lessons) > 0
		if limit.Hard || !limit.Whole || !neverMet(p, limit, counted) {
			continue
		}
		if limit.Resource == nobody {
			unmet[limit.Rule] = append(unmet[limit.Rule], p.School.Lessons[limit.Lessons[0]].Describe())
		} else {
			unmet[limit.Rule] = append(unmet[limit.Rule], phrase.Same(p.Resources[limit.Resource].Name))
		}
	}
	for index, rule := range p.School.Rules {
		warning := school.Warning{Kind: school.IdleRule, Rule: index + 1}
		switch {
		case rule.Weight != nil && *rule.Weight == 0:
			warning.Message = school.Textf("Rule %d has weight 0, so it changes nothing. Leave the weight out if it must hold.",
				"La regla %d tiene peso 0, así que no cambia nada. Omita el peso si es obligatoria.", index+1)
		case len(unmet[index]) > 0:
			warning.Kind = school.UnmetRule
			warning.Message = school.Textf("Rule %d cannot be met for %s, so every timetable pays for it.",
				"La regla %d no puede cumplirse para %s, así que todo horario tendrá esa penalización.", index+1, phrase.And(unmet[index]))
		case !applies[index]:
			warning.Message = school.Textf("Rule %d applies to no lesson.", "La regla %d no afecta a ninguna clase.", index+1)
		default:
			continue
		}
		warnings = append(warnings, warning)
	}
	return warnings
}

// neverMet reports whether counting shows that a limit is broken in every timetable, where the lessons would fit
// without it.
func neverMet(p *model.Problem, limit *model.Limit, counted func() *counter) bool {
	if !seesAll(p, limit) || limit.Overlaps {
		if len(counted().findings) > 0 {
			return false
		}
		_, breaks := counted().countRule(limit)
		return breaks
	}
	allowed := unruled
	allowed.add(limit, weeksOf(p))
	unlimited, limited, scratch := make([]int, p.Days), make([]int, p.Days), make([]int, p.Days)
	for day := range unlimited {
		var open model.Mask
		for _, index := range limit.Lessons {
			lesson := &p.Lessons[index]
			open |= lesson.Open[day]
			unlimited[day] += min(lesson.Cap, lesson.Hours, lesson.Open[day].Count())
		}
		unlimited[day] = min(unlimited[day], open.Count())
		limited[day] = min(unlimited[day], allowed.dayHolds(open, limit.Joined[day]))
	}
	hours := p.HoursOf(limit.Lessons)
	if _, need, have := unruled.judge(hours, unlimited, scratch); need > have {
		return false
	}
	_, need, have := allowed.judge(hours, limited, scratch)
	return need > have
}
