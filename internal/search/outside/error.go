package outside

import "horario/school"

// A Fault is a way in which a solver can fail.
type Fault int

// The faults.
const (
	Broken Fault = iota // it could not be started, crashed, or ended with no answer
	Lied                // it gave a false model or made a false claim
	Silent              // it had given no timetable when it was stopped, or gave up
)

// An Error says how a solver failed.
type Error struct {
	Fault  Fault
	Solver string
	Cause  school.Text
}

// In returns the error's message in one language.
func (e *Error) In(language school.Language) string {
	return school.Textf("the solver %s %s", "el resolutor %s %s", e.Solver, e.Cause).In(language)
}

func (e *Error) Error() string { return e.In(school.English) }

// FalseBound returns the error for a solver's bound that a timetable passes.
func FalseBound(solver string, bound, score int) error {
	return &Error{Lied, solver, school.Textf("claimed that no timetable scores above %d, but one scores %d",
		"afirmó que ningún horario puntúa más de %d, pero hay uno que puntúa %d", bound, score)}
}

// FalseRefutation returns the error for a solver that denied a timetable to a school that has one.
func FalseRefutation(solver string) error {
	return &Error{Lied, solver, school.Textf("claimed that no timetable exists, but one does",
		"afirmó que no existe ningún horario, pero sí existe")}
}
