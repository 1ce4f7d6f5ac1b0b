package report

import (
	"horario/internal/format/table"
	"horario/school"
)

// The words that several formats use, or that are both written and read back.
var (
	wordTimetable   = school.Text{EN: "Timetable", ES: "Horario"}
	wordOverview    = school.Text{EN: "Overview", ES: "Vista general"}
	wordSummary     = school.Text{EN: "Summary", ES: "Resumen"}
	wordDay         = school.Text{EN: "Day", ES: "Día"}
	wordPeriod      = school.Text{EN: "Period", ES: "Hora"}
	wordGroup       = school.Text{EN: "Group", ES: "Grupo"}
	wordNoGroup     = school.Text{EN: "No group", ES: "Sin grupo"}
	wordSubject     = school.Text{EN: "Subject", ES: "Asignatura"}
	wordTeacher     = school.Text{EN: "Teacher", ES: "Docente"}
	wordRoom        = school.Text{EN: "Room", ES: "Aula"}
	wordGroups      = school.Text{EN: "Groups", ES: "Grupos"}
	wordSubjects    = school.Text{EN: "Subjects", ES: "Asignaturas"}
	wordTeachers    = school.Text{EN: "Teachers", ES: "Docentes"}
	wordRooms       = school.Text{EN: "Rooms", ES: "Aulas"}
	wordBreak       = school.Text{EN: "Break", ES: "Descanso"}
	wordUnavailable = school.Text{EN: "Unavailable", ES: "No disponible"}
)

func (k kind) word() school.Text {
	return [...]school.Text{wordGroup, wordNoGroup, wordTeacher, wordSubject, wordRoom}[k]
}

func (f fault) word() school.Text {
	return [...]school.Text{
		unavailableFault: wordUnavailable,
		unknownFault:     {EN: "Unknown lesson", ES: "Clase desconocida"},
		clashFault:       {EN: "Clash", ES: "Cruce"},
	}[f]
}

// isWord reports whether text is a word of ours, in any language and however it is typed.
func isWord(text string, word school.Text) bool {
	key := table.Keyword(text)
	return key == table.Keyword(word.EN) || key == table.Keyword(word.ES)
}

// verbatim returns text that is the same in every language.
func verbatim(text string) school.Text { return school.Text{EN: text, ES: text} }

// A noun is the name of something that is counted.
type noun struct{ one, many school.Text }

var (
	nounHour  = noun{school.Text{EN: "hour", ES: "hora"}, school.Text{EN: "hours", ES: "horas"}}
	nounBlock = noun{school.Text{EN: "block", ES: "bloque"}, school.Text{EN: "blocks", ES: "bloques"}}
	nounDay   = noun{school.Text{EN: "day", ES: "día"}, school.Text{EN: "days", ES: "días"}}
	nounGap   = noun{school.Text{EN: "gap", ES: "hueco"}, school.Text{EN: "gaps", ES: "huecos"}}
	nounFault = noun{school.Text{EN: "fault", ES: "fallo"}, school.Text{EN: "faults", ES: "fallos"}}

	nounFalseClaim = noun{
		school.Text{EN: "false claim", ES: "afirmación falsa"}, school.Text{EN: "false claims", ES: "afirmaciones falsas"},
	}
)

func (n noun) count(number int) school.Text {
	if number == 1 {
		return school.Textf("1 %s", "1 %s", n.one)
	}
	return school.Textf("%d %s", "%d %s", number, n.many)
}

// heading returns the name over an owner's grid.
func (v *view) heading(who owner) string {
	if who.kind == noGroupKind {
		return v.say(wordNoGroup)
	}
	return Printable(who.name)
}

// schoolName returns the name over the whole report.
func (v *view) schoolName() string {
	if v.school.Name == "" {
		return v.say(wordTimetable)
	}
	return Printable(v.school.Name)
}

// caption returns the figures that go beside a grid's heading.
func (v *view) caption(g *grid) string {
	total := v.load(g)
	hours := nounHour.count(total.hours)
	switch g.kind {
	case teacherKind, subjectKind:
		return v.say(school.Textf("%s on %s · %s", "%s en %s · %s", hours, nounDay.count(total.days), nounGap.count(total.gaps)))
	case roomKind:
		if g.capacity > 1 {
			return v.say(school.Textf("%s · %d at a time", "%s · %d a la vez", hours, g.capacity))
		}
		return v.say(hours)
	default:
		return v.say(hours) + " · " + v.say(nounBlock.count(total.blocks))
	}
}

// note returns what a cell says besides its lessons: its fault, or that it is closed.
func (v *view) note(c *cell) string {
	switch {
	case c.fault != noFault:
		return v.say(c.fault.word())
	case c.closed:
		return v.say(wordUnavailable)
	}
	return ""
}
