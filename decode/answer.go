package decode

import (
	"context"
	"io"

	"horario/internal/cnf"
	"horario/internal/cnf/fingerprint"
	"horario/internal/model"
	"horario/internal/search/board"
	"horario/internal/search/bound"
	"horario/maxsat"
	"horario/school"
)

// BySolver is a timetable's FoundBy, and its ProvedBy where the bound rests on the word of the solver that answered.
const BySolver = "outside solver"

// A Result is what a solver's answer says of a school.
type Result struct {
	// Timetable has passed verify.Check. If the answer has no model, it has only the status school.Unknown.
	Timetable *school.Timetable
	// Claim is the answer's s line. Unsatisfiable proves nothing of the school: it comes with no model, so nothing
	// shows which formula it is about, and one that asks for a least score has no model for that reason alone.
	Claim maxsat.Status
	// Notes say what of the answer was not used or not believed, and why.
	Notes []school.Text
}

// An AnswerError says that an answer has no whole model of the school's formula, though it should.
type AnswerError struct{ Cause school.Text }

// In returns the error's message in one language.
func (e *AnswerError) In(language school.Language) string { return e.Cause.In(language) }

func (e *AnswerError) Error() string { return e.In(school.English) }

// Answer reads what a solver printed for any of the school's formulas. The last whole model counts. A claim that it
// is optimal is believed only if the formula had soft clauses, and the last o line agrees with the verified score.
//
// The error is an *AnswerError or a *ModelError if the answer is wrong, and otherwise that of maxsat.ReadAnswer, or
// of encoding the school.
func Answer(ctx context.Context, s *school.School, output io.Reader) (*Result, error) {
	if err := s.Validate(); err != nil {
		return nil, err
	}
	p := model.Compile(s)
	own := fingerprint.Of(s)
	var last, lastWhole fingerprint.Reading
	// A literal that is cut short reads as a variable that comes again, and so as one more model. Hence the longest
	// since the last whole one stands for them all.
	values, wholeValues := 0, 0
	answer, err := maxsat.ReadAnswer(output, func(given maxsat.Model, count int) error {
		if reading := own.Read(given, count); reading.Whole {
			last, lastWhole, values, wholeValues = reading, reading, count, count
		} else if last.Whole || reading.Foreign || count > values {
			last, values = reading, count
		}
		return nil
	})
	switch {
	case err != nil:
		return nil, err
	case values == 0:
		return withoutModel(answer.Status)
	case !last.Whole && (last.Foreign || values >= wholeValues):
		return nil, whyNoFingerprint(p, last, values)
	case answer.Status == maxsat.Unsatisfiable:
		return nil, wrong(`the answer has a model, and yet says "s UNSATISFIABLE"`,
			`la respuesta trae un modelo y, aun así, dice "s UNSATISFIABLE"`)
	}

	result := &Result{Claim: answer.Status}
	if result.Timetable, err = Timetable(s, lastWhole.Model); err != nil {
		return nil, err
	}
	if !last.Whole {
		result.note("The last model is cut off, so the one before it counts.",
			"El último modelo está incompleto, así que cuenta el anterior.")
	}
	result.Timetable.FoundBy = BySolver
	counted := board.New(p, nil)
	bound.NewPrices(p, counted) // it posts the simple bound's certificate
	if known := counted.State(); known.Bound == *result.Timetable.Bound && known.Proof != nil {
		known.Proof(result.Timetable)
	}
	if answer.Status == maxsat.Optimal && result.Timetable.Status != school.Optimal {
		if err := result.weighOptimum(ctx, p, lastWhole.Scored, answer.Cost); err != nil {
			return nil, err
		}
	}
	return result, nil
}

// weighOptimum judges the claim that no model is cheaper. A least score in the formula does not weaken it: the
// timetables that it leaves out are worse than the one at hand.
func (r *Result) weighOptimum(ctx context.Context, p *model.Problem, scored bool, cost *uint64) error {
	disbelieve := func(en, es string, args ...any) {
		r.note(`"s OPTIMUM FOUND" is not believed: %s.`, `No se da por cierto "s OPTIMUM FOUND": %s.`, school.Textf(en, es, args...))
	}
	if !scored {
		disbelieve("the formula was a CNF, which has no costs", "la fórmula era una CNF, que no tiene costes")
		return nil
	}
	if cost == nil {
		disbelieve("the answer has no o line", "la respuesta no tiene línea o")
		return nil
	}
	encoding, err := cnf.Encode(ctx, p, cnf.Options{})
	if err != nil {
		return err
	}
	t := r.Timetable
	if due := encoding.Offset - *t.Score; uint64(due) != *cost {
		disbelieve("the last o line gives a cost of %d, but a score of %d has a cost of %d",
			"la última línea o da un coste de %d, pero una puntuación de %d tiene un coste de %d", *cost, *t.Score, due)
		return nil
	}
	t.Status, t.Bound, t.ProvedBy, t.Certificate, t.Proof = school.Optimal, new(*t.Score), BySolver, nil, nil
	return nil
}

func (r *Result) note(en, es string, args ...any) {
	r.Notes = append(r.Notes, school.Textf(en, es, args...))
}

func withoutModel(claim maxsat.Status) (*Result, error) {
	if claim == maxsat.Satisfiable || claim == maxsat.Optimal {
		return nil, wrong(`the answer says "s %s" but has no v line: it is cut off, or the solver must be told to print its model`,
			`la respuesta dice "s %s" pero no tiene línea v: está incompleta, o hay que pedir al resolutor que escriba su modelo`, claim)
	}
	return &Result{Timetable: &school.Timetable{Status: school.Unknown}, Claim: claim}, nil
}

// whyNoFingerprint finds the likeliest cause for a model to lack the school's fingerprint.
func whyNoFingerprint(p *model.Problem, reading fingerprint.Reading, values int) error {
	if reading.Foreign {
		return wrong("the model is of another school, or of this one before a change to it or to horario: encode it again",
			"el modelo es de otro colegio, o de este antes de un cambio suyo o de horario: vuelva a codificarlo")
	}
	if values >= cnf.NewCells(p, cnf.Part{}).Count()+fingerprint.Size {
		if _, err := Timetable(p.School, reading.Model); err != nil {
			return err
		}
	}
	return wrong("the model is cut off, or is not of this school's formula: it ends at value %d, without the formula's last variables",
		"el modelo está incompleto, o no es de la fórmula de este colegio: termina en el valor %d, sin las últimas variables", values)
}

func wrong(en, es string, args ...any) error { return &AnswerError{school.Textf(en, es, args...)} }
