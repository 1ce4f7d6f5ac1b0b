package verify

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"horario/school"
)

// Describe puts one of a report's penalties into words, as in "T01 has 2 gaps in the week, and rule 1 allows 0".
func Describe(s *school.School, p school.Penalty) school.Text {
	if p.Link > 0 && p.Link <= len(s.Links) {
		return describeLink(s, p.Link)
	}
	whom := verbatim(cmp.Or(p.Teacher, p.Group))
	if p.Lesson > 0 && p.Lesson <= len(s.Lessons) {
		whom = s.Lessons[p.Lesson-1].Describe()
	}
	span := school.Textf("in the week", "a la semana")
	if p.Day != "" {
		span = school.Textf("on %s", "el día %s", p.Day)
	} else if p.Week > 0 {
		span = school.Textf("in week %d", "en la semana %d", p.Week)
	}
	if p.Rule > 0 && p.Rule <= len(s.Rules) {
		rule := s.Rules[p.Rule-1]
		if countedSubjects(rule) != nil {
			span = school.Textf("of %s %s", "de %s %s", joinFew(rule.Of.Subjects), span)
		}
		if rule.Within != nil {
			span = school.Textf("%s within the rule's periods", "%s dentro de las horas de la regla", span)
		}
	}
	limit := school.Textf("allows at most %d", "permite como máximo %d", p.Limit)
	if p.Value < p.Limit {
		limit = school.Textf("asks for at least %d", "pide al menos %d", p.Limit)
	}
	return school.Textf("%s has %s %s, and rule %d %s", "%s tiene %s %s, y la regla %d %s",
		whom, p.Measure.Describe(p.Value), span, p.Rule, limit)
}

func describeLink(s *school.School, position int) school.Text {
	link := s.Links[position-1]
	lessons := slices.Repeat([]*lesson{{Lesson: &school.Lesson{}}}, max(len(link.Lessons), 1))
	for i := range s.Lessons {
		// list names no more than these
		if at := slices.Index(link.Lessons[:min(len(link.Lessons), fewNames+1)], s.Lessons[i].ID); at >= 0 {
			lessons[at] = &lesson{Lesson: &s.Lessons[i]}
		}
	}
	return school.Textf("link %d is not kept: the sessions of %s should %s", "no se cumple el vínculo %d: las sesiones de %s deberían %s",
		position, list(lessons, (*lesson).Describe), demandOf(link))
}

// demandOf says what a link asks of its sessions.
func demandOf(link school.Link) school.Text {
	switch {
	case link.Kind == school.SameStart:
		return school.Textf("begin together", "empezar a la vez")
	case link.Kind == school.Consecutive:
		return school.Textf("follow one another in that order", "ir seguidas en ese orden")
	case link.Kind == school.NoOverlap:
		return school.Textf("not overlap", "no coincidir")
	case link.Kind == school.AdjacentIfSameDay:
		return school.Textf("be adjacent if they share a day", "ser contiguas si comparten día")
	case link.Days > 1:
		return school.Textf("be at least %d days apart", "estar separadas al menos %d días", link.Days)
	}
	return school.Textf("be on different days", "estar en días distintos")
}

// sum writes numbers as in "2+2+1".
func sum(numbers []int) string {
	return strings.ReplaceAll(strings.Trim(fmt.Sprint(numbers), "[]"), " ", "+")
}

func (k kind) noun() school.Text {
	return [kinds]school.Text{
		group: {EN: "group", ES: "el grupo"}, teacher: {EN: "teacher", ES: "el docente"},
		subject: {EN: "subject", ES: "la asignatura"}, room: {EN: "room", ES: "el aula"},
	}[k]
}

func verbatim(name string) school.Text { return school.Text{EN: name, ES: name} }

func when(day string, period int) school.Text {
	return school.Textf("%s, period %d", "%s, hora %d", day, period)
}

// fewNames is how many names a finding lists before it counts the rest.
const fewNames = 6

func joinFew(names []string) string { return listFew(names, "+") }

func listFew(names []string, separator string) string {
	if len(names) > fewNames {
		return strings.Join(names[:fewNames], separator) + "…"
	}
	return strings.Join(names, separator)
}

func audience(l *lesson) school.Text { return verbatim(cmp.Or(joinFew(l.Groups), l.Subject)) }

func subjectAndTeacher(l *lesson) school.Text {
	if len(l.Teachers) == 0 {
		return verbatim(l.Subject)
	}
	return verbatim(l.Subject + " (" + joinFew(l.Teachers) + ")")
}

// list names one or more lessons, as in "a, b and c".
func list(lessons []*lesson, name func(*lesson) school.Text) school.Text {
	text := name(lessons[0])
	for i := 1; i < len(lessons); i++ {
		switch {
		case i == len(lessons)-1:
			text = school.Textf("%s and %s", "%s y %s", text, name(lessons[i]))
		case i == fewNames:
			return school.Textf("%s and %d more", "%s y %d más", text, len(lessons)-i)
		default:
			text = school.Textf("%s, %s", "%s, %s", text, name(lessons[i]))
		}
	}
	return text
}
