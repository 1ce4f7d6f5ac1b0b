package explain

import (
	"slices"
	"strconv"
	"strings"

	"horario/internal/model"
	"horario/internal/phrase"
	"horario/internal/plainrule"
	"horario/school"
)

// lesson names a lesson of the school, as in "Physics (6A, 2 h, T01)". The reason's one group goes unsaid.
func (t *telling) lesson(index int, withHours bool) school.Text {
	given := &t.School.Lessons[index]
	var notes []school.Text
	if t.group == "" && len(given.Groups) > 0 {
		notes = append(notes, phrase.Same(phrase.Few(given.Groups)))
	}
	if withHours {
		notes = append(notes, phrase.Same(strconv.Itoa(given.Hours)+" h"))
	}
	if len(given.Teachers) > 0 {
		notes = append(notes, phrase.Same(phrase.Few(given.Teachers)))
	}
	if slices.ContainsFunc(given.Rooms, t.blames) {
		choices := phrase.Names(given.Rooms)
		if given.RoomOptional {
			choices = append(choices, school.Textf("no room", "sin aula"))
		}
		notes = append(notes, phrase.Or(choices))
	}
	for _, room := range append([]string{given.Room}, given.AlsoRooms...) {
		if t.blames(room) {
			notes = append(notes, phrase.Same(room))
		}
	}
	for _, tag := range given.Tags {
		if t.anyRule(func(rule *school.Rule) bool { return rule.Of != nil && slices.Contains(rule.Of.Tags, tag) }) {
			notes = append(notes, school.Textf("tag %s", "etiqueta %s", tag))
		}
	}
	if given.ID != "" {
		notes = append(notes, phrase.Same("id "+given.ID))
	}
	if len(notes) == 0 {
		return phrase.Same(given.Subject)
	}
	return school.Textf("%s (%s)", "%s (%s)", given.Subject, phrase.Join(notes, ", "))
}

func roomNames(p *model.Problem, pool *model.Resource) []school.Text {
	names := make([]school.Text, len(pool.Rooms))
	for i, room := range pool.Rooms {
		names[i] = phrase.Same(p.Resources[room].Name)
	}
	return names
}

// nameOf names a resource that is no exclusion, and says how many the name stands for.
func nameOf(p *model.Problem, resource *model.Resource) (name school.Text, count int) {
	switch {
	case resource.Kind == model.Pool:
		return phrase.And(roomNames(p, resource)), len(resource.Rooms)
	case resource.Kind == model.Pupils && resource.Name == "":
		return school.Textf("some pupils of %s", "algunos estudiantes de %s", p.Resources[resource.Group].Name), 2
	}
	return phrase.Same(resource.Name), 1
}

// sum writes the lengths of sessions, as in "2+2+1".
func sum(lengths []int) string {
	terms := make([]string, len(lengths))
	for i, length := range lengths {
		terms[i] = strconv.Itoa(length)
	}
	return strings.Join(terms, "+")
}

func (t *telling) lessonsWithHours(lessons []int) school.Text {
	names := make([]school.Text, len(lessons))
	for i, lesson := range lessons {
		names[i] = t.lesson(lesson, true)
	}
	return phrase.And(names)
}

// owner names the lesson, group, teacher, subject or room that a fact is about.
func (t *telling) owner(f school.Fact) school.Text {
	switch {
	case f.Lesson > 0:
		return t.lesson(f.Lesson-1, false)
	case f.Room != "":
		return phrase.Same(f.Room)
	case f.Kind == school.FactSchedule && len(f.Groups) > 0:
		return school.Textf("the schedule of %s", "la jornada de %s", f.Groups[0])
	case f.Kind == school.FactSchedule:
		return school.Textf("the school's schedule", "la jornada del colegio")
	}
	return phrase.And(phrase.Names(slices.Concat(f.Groups, f.Teachers, f.Subjects)))
}

// statement puts one fact into words.
func (t *telling) statement(f fact, stated school.Fact) school.Text {
	owner, times := t.owner(stated), phrase.Times(t.School, stated.Times)
	switch stated.Kind {
	case school.FactLesson:
		if t.cutMatters(f.index) {
			return school.Textf("%s has %s, in sessions of up to %d", "%s tiene %s, en sesiones de hasta %d",
				owner, phrase.Hour.Count(stated.Value), t.Lessons[f.index].MaxLength)
		}
		return school.Textf("%s has %s", "%s tiene %s", owner, phrase.Hour.Count(stated.Value))
	case school.FactUnavailable:
		return t.availability(owner, stated.Times)
	case school.FactSchedule:
		return school.Textf("%s leaves out %s", "%s no incluye %s", owner, times)
	case school.FactFixed:
		return school.Textf("%s is fixed at %s", "%s tiene horario fijo en %s", owner, times)
	case school.FactMaxPerDay:
		return school.Textf("%s may have at most %s a day", "%s puede tener como máximo %s al día", owner, phrase.Hour.Count(stated.Value))
	case school.FactLength:
		return school.Textf("%s comes in sessions of %d periods", "%s se imparte en sesiones de %d horas", owner, stated.Value)
	case school.FactSessions:
		if len(stated.Sessions) == 1 {
			return school.Textf("%s comes in one session of %s", "%s se imparte en una sola sesión de %s",
				owner, phrase.Period.Count(stated.Sessions[0]))
		}
		return school.Textf("%s comes in sessions of %s, each on a day of its own",
			"%s se imparte en sesiones de %s, cada una en un día distinto", owner, sum(stated.Sessions))
	case school.FactStarts:
		if times.EN == "" {
			return school.Textf("%s has no period in which it may begin", "%s no tiene ninguna hora en la que pueda empezar", owner)
		}
		return school.Textf("%s may begin only at %s", "%s solo puede empezar en %s", owner, times)
	case school.FactRoomCount:
		return school.Textf("%s has room for %s at a time", "en %s solo %s a la vez", owner, school.Textf("%[2]s", "%[1]s %[2]s",
			fits.For(stated.Value), phrase.Lesson.Count(stated.Value)))
	case school.FactIncompatible:
		return school.Textf("%s may not share a period", "%s no pueden coincidir en la misma hora", owner)
	case school.FactRuleMin, school.FactRuleMax:
		return school.Textf("%s (rule %d)", "%s (regla %d)", t.rule(owner, stated), stated.Rule)
	default:
		return school.Textf("%s (link %d)", "%s (vínculo %d)", t.link(f.index), stated.Link)
	}
}

// availability says when someone is unavailable or, if that is shorter, available.
func (t *telling) availability(owner school.Text, closed school.Times) school.Text {
	open := school.Times{}
	for _, day := range t.School.Days {
		for period := 1; period <= t.Periods; period++ {
			if !slices.Contains(closed[day], period) {
				open[day] = append(open[day], period)
			}
		}
	}
	switch openText, closedText := phrase.Times(t.School, open), phrase.Times(t.School, closed); {
	case len(open) == 0:
		return school.Textf("%s is never available", "%s nunca está disponible", owner)
	case len(openText.EN) <= len(closedText.EN):
		return school.Textf("%s is only available at %s", "%s solo está disponible en %s", owner, openText)
	default:
		return school.Textf("%s is unavailable at %s", "%s no está disponible en %s", owner, closedText)
	}
}

// rule says one side of a rule, of its owner or of those of its lessons that the reason has.
func (t *telling) rule(owner school.Text, side school.Fact) school.Text {
	rule := t.School.Rules[side.Rule-1]
	onSubjects := rule.Of == nil || len(rule.Of.Lessons)+len(rule.Of.Tags)+len(rule.Of.Rooms) == 0
	byDays := rule.Windows == "" && rule.Per != school.PerPeriod && !rule.EvenEmpty
	if onSubjects && byDays && !holdsOnce(&rule) && rule.Allowance+rule.CloserThan == 0 {
		return school.Textf("%s %s", "%s %s", owner, limitText(t.School, &rule, side))
	}
	if side.Kind == school.FactRuleMin {
		rule.Max = nil
	} else {
		rule.Min = nil
	}
	if side.Lesson > 0 {
		rule.Subjects = []string{t.School.Lessons[side.Lesson-1].Subject}
	} else {
		rule.Teachers, rule.Groups = side.Teachers, side.Groups
	}
	if rule.Of != nil {
		of := *rule.Of
		of.Lessons = slices.DeleteFunc(slices.Clone(of.Lessons), func(id string) bool { return !has(t.core.facts, lessonHours, t.byID[id]) })
		if len(of.Lessons) > 0 {
			rule.Of = &of
		}
	}
	return plainrule.Sentence(t.School, rule)
}

// limitText says what one side of a rule asks, as in "may have at most 2 gaps a week".
func limitText(s *school.School, rule *school.Rule, side school.Fact) school.Text {
	verb := school.Textf("may have at most", "puede tener como máximo")
	span := school.Textf("a day", "al día")
	if side.Kind == school.FactRuleMin {
		verb, span = school.Textf("must have at least", "debe tener al menos"), school.Textf("on each day with lessons", "cada día con clase")
	}
	amount := phrase.Unit(rule.Measure).Count(side.Value)
	if rule.Of != nil && !slices.Contains(rule.Of.Subjects, school.Everyone) {
		amount = school.Textf("%s of %s", "%s de %s", amount, phrase.Or(phrase.Names(rule.Of.Subjects)))
	}
	if rule.Per == school.PerWeek {
		span = school.Textf("a week", "a la semana")
	}
	text := school.Textf("%s %s", "%s %s", verb, amount)
	if rule.Measure != school.LongestRun || side.Kind == school.FactRuleMin {
		text = school.Textf("%s %s", "%s %s", text, span)
	}
	switch within := phrase.Times(s, rule.Within); {
	case rule.Within == nil:
		return text
	case within.EN == "":
		return school.Textf("%s, counting no period", "%s, sin contar ninguna hora", text)
	default:
		return school.Textf("%s, counting only %s", "%s, contando solo %s", text, within)
	}
}

func (t *telling) link(index int) school.Text {
	link, _ := t.linkIn(t.core.facts, index)
	var names []school.Text
	for _, id := range link.Lessons {
		names = append(names, t.lesson(t.byID[id], false))
	}
	switch all := phrase.And(names); {
	case len(link.Others) > 0 || link.Windows != "":
	case link.Kind == school.DaysApart && link.Days == 1:
		return school.Textf("the sessions of %s must be on different days", "las sesiones de %s deben ir en días distintos", all)
	case link.Kind == school.DaysApart:
		return school.Textf("the sessions of %s must be at least %d days apart",
			"las sesiones de %s deben estar separadas al menos %d días", all, link.Days)
	case link.Kind == school.AdjacentIfSameDay:
		return school.Textf("sessions of %s on the same day must be next to each other",
			"las sesiones de %s que caigan el mismo día deben ir seguidas", all)
	case link.Kind == school.SameStart:
		return school.Textf("%s must begin in the same periods", "%s deben empezar a las mismas horas", all)
	case link.Kind == school.NoOverlap:
		return school.Textf("%s may not share a period", "%s no pueden coincidir en la misma hora", all)
	case link.Kind == school.Consecutive:
		return school.Textf("%s must come right after %s", "%s debe ir justo después de %s", names[1], names[0])
	}
	return school.Textf("the sessions of %s", "las sesiones de %s", plainrule.LinkSentence(t.School, link))
}
