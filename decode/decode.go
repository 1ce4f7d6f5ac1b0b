package decode

import (
	"horario/internal/cnf"
	"horario/internal/model"
	"horario/maxsat"
	"horario/school"
	"horario/verify"
)

// A ModelError says that a model is no timetable of the school: it is false, or it belongs to another school.
type ModelError struct {
	// Findings lists the rules that it breaks. There is at least one.
	Findings []school.Text
}

// In returns the error's message in one language.
func (e *ModelError) In(language school.Language) string {
	message := school.Textf("the model is false, or is of another school: %s",
		"el modelo es falso, o es de otro colegio: %s", e.Findings[0])
	if more := len(e.Findings) - 1; more > 0 {
		message = school.Textf("%s (and %d more)", "%s (y %d más)", message, more)
	}
	return message.In(language)
}

func (e *ModelError) Error() string { return e.In(school.English) }

// Timetable returns the timetable that a model of any of the school's formulas stands for. Its bound is the simple
// one, from counting blocks, and it is optimal only if it meets that. The error is a school.Errors if the school is
// not valid, and a *ModelError if the timetable is not.
func Timetable(s *school.School, values maxsat.Model) (*school.Timetable, error) {
	if err := s.Validate(); err != nil {
		return nil, err
	}
	p := model.Compile(s)
	t := p.Timetable(cnf.NewCells(p, cnf.Part{}).Week(values.Value))
	report := verify.Check(s, t)
	if !report.OK() {
		return nil, &ModelError{Findings: report.Findings}
	}
	bound := p.SimpleBound()
	t.Blocks, t.Penalty, t.Score, t.Penalties = &report.Blocks, &report.Penalty, &report.Score, report.Penalties
	t.Status, t.Bound, t.ProvedBy = school.Feasible, &bound, school.ByCounting
	if report.Score == bound {
		t.Status = school.Optimal
	}
	return t, nil
}
