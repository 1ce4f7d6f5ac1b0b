package solve

import (
	"context"
	"fmt"
	"runtime"
	"time"

	"horario/internal/explain"
	"horario/internal/model"
	"horario/internal/search/board"
	"horario/school"
	"horario/verify"
)

// maxWorkers bounds the memory of the searches, of which each worker has its own.
const maxWorkers = 32

// Solve returns the best timetable that it finds for a school, and the best bound that it proves. It works until
// the two meet, until it proves that there is no timetable, or until ctx ends; so give ctx a deadline.
//
// The result's Status tells these apart. Its placements, if it has any, have passed verify.Check. An error means
// that the school or the options are not valid, or that an outside solver failed. In that last case there may be a
// result too, with what the solver had found by then.
func Solve(ctx context.Context, s *school.School, options Options) (*school.Timetable, error) {
	options, err := options.completed()
	if err != nil {
		return nil, err
	}
	if err := s.Validate(); err != nil {
		return nil, err
	}
	p := model.Compile(s)
	if options.From != nil {
		return solveFrom(ctx, p, options)
	}
	known, err := search(ctx, p, options, board.State.Settled)
	if err != nil {
		return salvage(ctx, p, known, err), err
	}
	return finish(ctx, p, known)
}

func (o Options) completed() (Options, error) {
	switch {
	case o.Engine != "" && o.Engine != Auto && o.Engine != SAT && o.Engine != Local:
		return o, fmt.Errorf("unknown engine %q: choose auto, sat or local", o.Engine)
	case o.Workers < 0:
		return o, fmt.Errorf("%d workers: the number may not be negative", o.Workers)
	case o.Workers == 0:
		o.Workers = runtime.GOMAXPROCS(0)
	}
	o.Workers = min(o.Workers, maxWorkers)
	return o, o.checkReplanning()
}

// search runs the methods on a new board until what is known is enough, or ctx ends. The options are completed.
func search(ctx context.Context, p *model.Problem, options Options, enough func(board.State) bool) (board.State, error) {
	if known := refuteByCounting(p); known.Infeasible {
		return known, nil
	}
	began := time.Now()
	searching, stop := context.WithCancel(ctx)
	defer stop()
	b := board.New(p, func(known board.State) {
		if options.Progress != nil && !known.Infeasible {
			options.Progress(Progress{Found: known.Best != nil, Score: known.Score, Bound: known.Bound, Elapsed: time.Since(began)})
		}
		if enough(known) {
			stop()
		}
	})
	if len(options.Solver) > 0 {
		return searchOutside(ctx, searching, p, b, options)
	}
	crew := newCrew(p, b, options)
	if err := (&schedule{board: b, tasks: crew.tasks, workers: options.Workers}).run(searching); err != nil {
		return b.State(), err
	}
	if options.Engine == SAT && b.State().Best == nil && crew.whole.Err() != nil {
		return b.State(), crew.whole.Err()
	}
	crew.certify(ctx, b)
	return b.State(), nil
}

// finish turns what is known into a timetable, which the verifier must accept.
func finish(ctx context.Context, p *model.Problem, known board.State) (*school.Timetable, error) {
	switch {
	case known.Infeasible && known.Best == nil:
		t := &school.Timetable{Status: school.Infeasible, ProvedBy: known.ProvedBy}
		if report := checkWithProof(p.School, t, known.Proof, verify.Strict); t.Proof != nil && !report.OK() {
			return nil, fmt.Errorf("internal error: the proof by %s is wrong: %s", known.ProvedBy, report.Findings[0])
		}
		t.Reasons = explain.Shrink(ctx, p)
		return t, nil
	case known.Infeasible:
		return nil, fmt.Errorf("internal error: %s found a timetable, but %s ruled out all", known.FoundBy, known.ProvedBy)
	case known.Best == nil:
		return &school.Timetable{Status: school.Unknown}, nil
	}
	t := &school.Timetable{
		Status: school.Feasible, Score: &known.Score, Bound: &known.Bound, FoundBy: known.FoundBy, ProvedBy: known.ProvedBy,
		Placements: p.Placements(known.Best),
	}
	if known.Settled() {
		t.Status = school.Optimal
	}
	report := checkWithProof(p.School, t, known.Proof, verify.Check)
	if !report.OK() {
		return nil, fmt.Errorf("internal error: the result of %s and %s is wrong: %s", known.FoundBy, known.ProvedBy, report.Findings[0])
	}
	t.Blocks, t.Penalty, t.Penalties = &report.Blocks, &report.Penalty, report.Penalties
	t.Shortfalls = explain.Shortfalls(p, known.Best)
	return t, nil
}
