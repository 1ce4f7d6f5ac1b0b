package solve

import (
	"context"
	"fmt"
	"runtime"
	"time"

	"horario/internal/explain"
	"horario/internal/model"
	"horario/internal/search/board"
	"horario/internal/search/replan"
	"horario/school"
	"horario/verify"
)

// maxWorkers bounds the memory of the searches, of which each worker has its own.
const maxWorkers = 32

// Solve returns the best timetable that it finds for a school, and the best bound that it proves. It works until
// the two meet, until it proves that there is no timetable, or until ctx ends; so give ctx a deadline.
//
// The result's Status tells these apart. Its placements, if it has any, have passed verify.Check, but for the hours
// that a partial result admits to leaving out. An error means that the school or the options are not valid, or that an
// outside solver failed. In that last case there may be a result too, with what the solver had found by then.
func Solve(ctx context.Context, given *school.School, options Options) (*school.Timetable, error) {
	s, p, err := prepare(given, options)
	if err != nil {
		return nil, err
	}
	early, stop := keepTimeToTidy(ctx, options)
	defer stop()
	late := passed(early, wholePart)
	found, err := s.best(early, p, nil, func(known board.State, _ time.Duration) bool {
		return options.Partial && known.Best == nil && late()
	})
	if options.Partial && found.Best == nil && found.moves.Week == nil && !failed(err) && early.Err() == nil {
		return s.partial(ctx, early, p, found)
	}
	return s.deliver(ctx, p, found, err)
}

// A solver has what all the stages of one call share.
type solver struct {
	options  Options
	reporter reporter
}

// A result is what is known of a school at the end.
type result struct {
	board.State
	// origin is nil unless the timetable was made from an earlier one.
	origin *replan.Origin
	moves  replan.Outcome
}

func prepare(s *school.School, o Options) (*solver, *model.Problem, error) {
	switch {
	case o.Engine != "" && o.Engine != Auto && o.Engine != SAT && o.Engine != Local:
		return nil, nil, fmt.Errorf("unknown engine %q: choose auto, sat or local", o.Engine)
	case o.Workers < 0:
		return nil, nil, fmt.Errorf("%d workers: the number may not be negative", o.Workers)
	case o.Workers == 0:
		o.Workers = runtime.GOMAXPROCS(0)
	}
	o.Workers = min(o.Workers, maxWorkers)
	if err := o.checkReplanning(); err != nil {
		return nil, nil, err
	}
	if err := s.Validate(); err != nil {
		return nil, nil, err
	}
	return &solver{options: o, reporter: reporter{to: o.Progress, began: time.Now()}}, model.Compile(s), nil
}

// best seeks the best timetable: by its score or, with From, by its moves first. start is a timetable, or nil.
func (s *solver) best(ctx context.Context, p *model.Problem, start *model.Week, enough stopRule) (result, error) {
	if known := refuteByCounting(p); known.Infeasible {
		return result{State: known}, nil
	}
	if s.options.From != nil {
		return s.replan(ctx, p, start, enough)
	}
	st := newStage(p)
	if start != nil {
		st.board.Offer(start, school.ByRepair)
	}
	st.enough, st.changed = enough, func(known board.State) { s.reporter.report(p, known.Best, 0, known.Bound) }
	known, err := search(ctx, st, s.options)
	return result{State: known}, err
}

// timetable gives a result's timetable its last touches, and returns it in the school's names, with no claims yet.
func (s *solver) timetable(ctx context.Context, p *model.Problem, found *result) *school.Timetable {
	if s.options.Tidy {
		s.tidy(ctx, p, found)
	}
	if found.origin != nil && p.ChoosesRooms() {
		kept := found.Best.Clone()
		if p.PickRooms(kept, found.origin.Home) && p.KeepsLimits(kept) && p.Score(kept) >= p.Score(found.Best) {
			found.Best = kept
		}
	}
	found.Score = p.Score(found.Best)
	t := p.Timetable(found.Best)
	if found.origin != nil {
		found.moves.Week, found.moves.Moves = found.Best, found.origin.Moved(found.Best)
		t.Replan = found.origin.Report(found.moves)
	}
	return t
}

// deliver turns what is known into a result, which the verifier must accept. After an error, only an outside solver's
// timetable from before it failed stands, or the word that it had found none in time.
func (s *solver) deliver(ctx context.Context, p *model.Problem, found result, err error) (*school.Timetable, error) {
	if err != nil && !salvageable(found.State, err) {
		return nil, err
	}
	t, fault := s.finish(ctx, p, found)
	if err != nil {
		return t, err
	}
	return t, fault
}

func (s *solver) finish(ctx context.Context, p *model.Problem, found result) (*school.Timetable, error) {
	t := &school.Timetable{Status: school.Unknown, Version: p.Version()}
	switch {
	case found.Infeasible && found.Best == nil:
		t.Status, t.ProvedBy = school.Infeasible, found.ProvedBy
		if report := checkWithProof(p.School, t, found.Proof, verify.Strict); t.Proof != nil && !report.OK() {
			return nil, fmt.Errorf("internal error: the proof by %s is wrong: %s", found.ProvedBy, report.Findings[0])
		}
		t.Reasons = explain.Shrink(ctx, p)
		return t, nil
	case found.Infeasible:
		return nil, fmt.Errorf("internal error: %s found a timetable, but %s ruled out all", found.FoundBy, found.ProvedBy)
	case found.Best == nil && found.origin != nil:
		t.Replan = found.origin.Report(found.moves)
		return t, nil
	case found.Best == nil:
		return t, nil
	}
	t = s.timetable(ctx, p, &found)
	t.Score, t.Bound, t.FoundBy, t.ProvedBy = &found.Score, &found.Bound, found.FoundBy, found.ProvedBy
	report := checkWithProof(p.School, t, found.Proof, verify.Check)
	if t.Status = school.Feasible; *t.Score >= *t.Bound {
		t.Status = school.Optimal
	}
	if !report.OK() || *t.Score > *t.Bound {
		return nil, fmt.Errorf("internal error: the result of %s and %s is wrong: %v", found.FoundBy, found.ProvedBy, report.Findings)
	}
	t.Blocks, t.Penalty, t.Penalties = &report.Blocks, &report.Penalty, report.Penalties
	t.Shortfalls = explain.Shortfalls(p, found.Best)
	return t, nil
}
