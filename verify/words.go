package verify

import (
	"cmp"
	"fmt"
	"strings"

	"horario/school"
)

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
