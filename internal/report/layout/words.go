package layout

import (
	"regexp"

	"horario/internal/format/table"
	"horario/school"
)

// The words that several formats use, or that are both written and read back.
var (
	WordTimetable   = school.Text{EN: "Timetable", ES: "Horario"}
	WordOverview    = school.Text{EN: "Overview", ES: "Vista general"}
	WordMaster      = school.Text{EN: "Master sheet", ES: "Cuadro de docentes"}
	WordIncomplete  = school.Text{EN: "INCOMPLETE", ES: "INCOMPLETO"}
	WordLeftOut     = school.Text{EN: "Left out", ES: "Sin colocar"}
	WordSummary     = school.Text{EN: "Summary", ES: "Resumen"}
	WordDay         = school.Text{EN: "Day", ES: "Día"}
	WordPeriod      = school.Text{EN: "Period", ES: "Hora"}
	WordGroup       = school.Text{EN: "Group", ES: "Grupo"}
	WordNoGroup     = school.Text{EN: "No group", ES: "Sin grupo"}
	wordSubject     = school.Text{EN: "Subject", ES: "Asignatura"}
	WordTeacher     = school.Text{EN: "Teacher", ES: "Docente"}
	wordRoom        = school.Text{EN: "Room", ES: "Aula"}
	WordGroups      = school.Text{EN: "Groups", ES: "Grupos"}
	WordSubjects    = school.Text{EN: "Subjects", ES: "Asignaturas"}
	WordTeachers    = school.Text{EN: "Teachers", ES: "Docentes"}
	WordRooms       = school.Text{EN: "Rooms", ES: "Aulas"}
	WordBreak       = school.Text{EN: "Break", ES: "Descanso"}
	WordUnavailable = school.Text{EN: "Unavailable", ES: "No disponible"}
)

// Word names the kind.
func (k Kind) Word() school.Text {
	return [...]school.Text{WordGroup, WordNoGroup, WordTeacher, wordSubject, wordRoom}[k]
}

// Word names the fault.
func (f Fault) Word() school.Text {
	return [...]school.Text{
		UnavailableFault: WordUnavailable,
		RoomFault:        {EN: "Room not right", ES: "Aula incorrecta"},
		UnknownFault:     {EN: "Unknown lesson", ES: "Clase desconocida"},
		ClashFault:       {EN: "Clash", ES: "Cruce"},
	}[f]
}

// WeekName names a week of the cycle, which counts from 0. It is empty if the cycle has just one.
func (w *Week) WeekName(week int) school.Text {
	if w.Cycle == 1 {
		return school.Text{}
	}
	return school.Textf("Week %d of %d", "Semana %d de %d", week+1, w.Cycle)
}

var weekName = regexp.MustCompile(`^(week\d+of|semana\d+de)\d+$`)

// IsWeekName reports whether text is what WeekName gives, in any language.
func IsWeekName(text string) bool { return weekName.MatchString(table.Keyword(text)) }

// IsWord reports whether text is a word of ours, in any language and however it is typed.
func IsWord(text string, word school.Text) bool {
	key := table.Keyword(text)
	return key == table.Keyword(word.EN) || key == table.Keyword(word.ES)
}
