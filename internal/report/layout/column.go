package layout

import (
	"horario/internal/phrase"
	"horario/school"
)

// A Column is one of those in the table of hours.
type Column int

// The columns, in the order in which they are written.
const (
	DayColumn Column = iota
	PeriodColumn
	GroupColumn
	SubjectColumn
	TeacherColumn
	RoomColumn
	IDColumn
	StartColumn
	EndColumn
	ChangeColumn
	IncompleteColumn // why a row that has no period is there
	ColumnCount
)

// Word returns the column's heading.
func (c Column) Word() school.Text {
	return [ColumnCount]school.Text{
		WordDay, WordPeriod, WordGroup, wordSubject, WordTeacher, wordRoom, phrase.Same("ID"),
		{EN: "Start", ES: "Inicio"}, {EN: "End", ES: "Fin"},
		{EN: "Replanned", ES: "Replanificada"}, {EN: "Incomplete", ES: "Incompleto"},
	}[c]
}
