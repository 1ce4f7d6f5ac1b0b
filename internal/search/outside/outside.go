// Package outside has another program, a SAT or MaxSAT solver, search for a school's timetables. It trusts no model,
// and no claim that it can catch out.
package outside

import (
	"cmp"
	"context"
	"errors"
	"time"

	"horario/internal/cnf"
	"horario/internal/cnf/fingerprint"
	"horario/internal/model"
	"horario/internal/search/board"
	"horario/maxsat"
	"horario/school"
	"horario/verify"
)

// Run gives the school's formulas to a solver, as the last argument of a command, until the board is settled, the
// solver gives up, or ctx ends. An empty format is chosen by the solver's name. Run posts each verified timetable at
// once, and the solver's bound last, if the solver has not failed. It leaves no process and no file behind.
// A failure of the solver is an *Error.
func Run(ctx context.Context, p *model.Problem, b *board.Board, command []string, format string) error {
	r := &run{problem: p, board: b, command: command, name: Name(command), fingerprint: fingerprint.Of(p.School)}
	r.habits = habitsOf(r.name)
	r.guessed = format == "" && r.format == ""
	var err error
	if r.format, err = maxsat.ParseFormat(cmp.Or(format, string(r.format), string(maxsat.WCNF))); err != nil {
		return err
	}
	if r.format == maxsat.CNF {
		err = r.climb(ctx)
	} else {
		err = r.optimise(ctx)
	}
	if ctx.Err() != nil && errors.Is(err, ctx.Err()) {
		err = nil
	}
	if known := b.State(); err == nil && known.Best == nil && !known.Infeasible {
		if ctx.Err() == nil {
			return r.fail(Silent, "gave up with no timetable", "se rindió sin dar ningún horario")
		}
		return r.fail(Silent, "had given no timetable when it was stopped", "no había dado ningún horario cuando se le detuvo")
	}
	return err
}

type run struct {
	problem     *model.Problem
	board       *board.Board
	command     []string
	name        string
	fingerprint fingerprint.Fingerprint
	habits
	guessed bool // the format
}

func (r *run) fail(fault Fault, en, es string, args ...any) error {
	return &Error{Fault: fault, Solver: r.name, Cause: school.Textf(en, es, args...)}
}

// optimise asks a MaxSAT solver once.
func (r *run) optimise(ctx context.Context) error {
	encoding, err := cnf.Encode(ctx, r.problem, cnf.Options{})
	if err != nil {
		return err
	}
	reply, err := r.ask(ctx, encoding, 0)
	switch {
	case err != nil:
		return err
	case reply.Status == maxsat.Unsatisfiable:
		r.board.Refute(r.name, nil)
	case reply.found && reply.score == encoding.Offset:
		r.board.Prove(reply.score, school.ByCounting, nil)
	case reply.Status != maxsat.Optimal || r.board.State().Settled():
	case reply.Cost == nil || *reply.Cost != uint64(encoding.Offset-reply.score):
		return r.fail(Lied, `said "s OPTIMUM FOUND", but its last o line does not give %d, the cost of its last model`,
			`dijo "s OPTIMUM FOUND", pero su última línea o no da %d, el coste de su último modelo`, encoding.Offset-reply.score)
	default:
		return r.postBound(reply.score)
	}
	return nil
}

func (r *run) postBound(bound int) error {
	if score := r.board.State().Score; score > bound {
		return FalseBound(r.name, bound, score)
	}
	r.board.Prove(bound, r.name, nil)
	return nil
}

// firstPatience is how long a plain SAT solver has for one score at first, before it is asked for an easier one.
const firstPatience = 3 * time.Second

// climb asks a plain SAT solver for any timetable, and then for higher and higher scores.
func (r *run) climb(ctx context.Context) error {
	reply, err := r.askFor(ctx, nil, 0)
	if err == nil && reply.Status == maxsat.Unsatisfiable {
		r.board.Refute(r.name, nil)
	}
	if err != nil || !reply.found {
		return err
	}
	// Most schools meet their bound, so that comes first. Each failure shortens the step. Once a step of 1 has timed
	// out, all begins again with twice the patience.
	bound := r.board.State().Bound
	step, patience := bound-reply.score, firstPatience
	for ctx.Err() == nil {
		known := r.board.State()
		if bound = min(bound, known.Bound); known.Score >= bound {
			break
		}
		step = min(step, bound-known.Score)
		target, limit := known.Score+step, patience
		if known.Score+1 == bound {
			limit = 0 // there is nothing else to ask
		}
		switch reply, err = r.askFor(ctx, &target, limit); {
		case err != nil && !errors.Is(err, ctx.Err()):
			return err
		case reply.Status == maxsat.Unsatisfiable:
			bound, step = target-1, max(step/2, 1)
		case reply.found:
		case step > 1:
			step = max(step/3, 1)
		case reply.gaveUp:
			return r.postBound(bound)
		default:
			step, patience = bound-known.Score, 2*patience
		}
	}
	return r.postBound(bound)
}

// askFor asks a plain SAT solver for a timetable with at least the target's score, or with any if that is nil.
func (r *run) askFor(ctx context.Context, target *int, limit time.Duration) (reply, error) {
	encoding, err := cnf.Encode(ctx, r.problem, cnf.Options{HardOnly: target == nil, NoSoft: true})
	if err == nil && target != nil {
		err = encoding.RequireScore(ctx, *target)
	}
	if err != nil {
		return reply{}, err
	}
	return r.ask(ctx, encoding, limit)
}

// A reply is what came of one formula. Its status is Unknown if the solver had to be stopped.
type reply struct {
	maxsat.Answer
	found  bool // a whole model
	score  int  // of the last one
	gaveUp bool // by itself, as at a time limit of its own
}

// ask runs the solver on one formula, for at most limit unless that is 0, and posts its timetables as they come.
func (r *run) ask(ctx context.Context, encoding *cnf.Encoding, limit time.Duration) (reply, error) {
	r.fingerprint.Add(encoding.Formula, r.format != maxsat.CNF)
	var got reply
	models := 0
	end, err := r.execute(ctx, encoding.Formula, limit, func(values maxsat.Model, count int) error {
		models++
		reading := r.fingerprint.Read(values, count)
		if !reading.Whole && !reading.Foreign && count < encoding.Formula.Vars() {
			return nil // cut off
		}
		week := encoding.Week(reading.Model.Value)
		if _, valid := encoding.Formula.Cost(reading.Model); !valid {
			return r.falseModel(week)
		}
		got.found, got.score = true, r.problem.Score(week)
		r.board.Offer(week, r.name)
		return nil
	})
	if err != nil || end.stopped {
		return got, err
	}
	got.Answer = end.answer
	switch status := got.Status; {
	case status == maxsat.Unsatisfiable && got.found:
		return got, r.fail(Lied, `gave a model, and then said "s UNSATISFIABLE"`, `dio un modelo y luego dijo "s UNSATISFIABLE"`)
	case status == maxsat.Unknown && end.crashed:
		return got, r.fail(Broken, "failed (%s)%s%s", "falló (%s)%s%s", end.state, end.lastWords(), r.formatHint(models))
	case got.found || status == maxsat.Unsatisfiable:
		return got, nil
	case models > 0:
		return got, r.fail(Lied, "gave a model that is cut off", "dio un modelo incompleto")
	case status != maxsat.Unknown:
		return got, r.fail(Broken, `said "s %s" but printed no v line; it may need a flag to print its model`,
			`dijo "s %s" pero no escribió ninguna línea v; quizá necesite una opción para escribir su modelo`, status)
	case end.mute:
		return got, r.fail(Broken, "ended (%s) with no answer%s%s", "terminó (%s) sin responder%s%s",
			end.state, end.lastWords(), r.formatHint(models))
	}
	got.gaveUp = true
	return got, nil
}

// falseModel says, in the school's words if it can, what is wrong with a model that breaks a hard clause.
func (r *run) falseModel(week *model.Week) error {
	cause := school.Textf("it breaks a hard clause of the formula", "incumple una cláusula dura de la fórmula")
	if report := verify.Check(r.problem.School, r.problem.Timetable(week)); !report.OK() {
		cause = report.Findings[0]
	}
	return r.fail(Lied, "gave a false model: %s", "dio un modelo falso: %s", cause)
}

// formatHint names the likeliest cause for a solver that we do not know to fail before its first model.
func (r *run) formatHint(models int) school.Text {
	if !r.guessed || models > 0 {
		return school.Text{}
	}
	return school.Textf("\nIt was given the MaxSAT Evaluation's current format. If it reads another, say --solver-format wcnf-old or cnf.",
		"\nRecibió el formato actual de la MaxSAT Evaluation. Si lee otro, indique --solver-format wcnf-old o cnf.")
}
