package solve

import (
	"context"
	"errors"
	"time"

	"horario/internal/model"
	"horario/internal/search/board"
	"horario/internal/search/replan"
	"horario/school"
	"horario/verify"
)

const (
	// afterwork is how long the methods get for what is only an afterthought: to bound the school's score or, where the
	// limit on moves is too low, to say what would be enough. It is never more than a part afterworkPart of the time.
	afterwork, afterworkPart = time.Second, 0.2
	// movesPart of the time may go to the fewest moves, before the score has its turn.
	movesPart = 0.85
	// Branching settles a small repair in branchingLead steps, before the others would be set up.
	branchingLead, branchingTurn = 3, 5 * time.Millisecond
)

// checkReplanning refuses the options that a replanning cannot honour.
func (o Options) checkReplanning() error {
	switch {
	case o.MaxMoves != nil && o.From == nil:
		return errors.New("a limit on moves needs an earlier timetable")
	case o.MaxMoves != nil && *o.MaxMoves < 0:
		return errors.New("the limit on moves may not be negative")
	}
	return nil
}

// A replanning seeks the fewest moves from an earlier timetable, then a bound on the school's score, and then the best
// score within those moves, or within the limit.
type replanning struct {
	*solver
	problem *model.Problem
	origin  *replan.Origin
	limit   int // 0 if there is none
	// branching is nil where only a SAT solver may find timetables, and where rooms matter, since it tries only periods.
	branching *replan.Branching
	school    stage
}

// replan is best for options that have From.
func (s *solver) replan(ctx context.Context, p *model.Problem, start *model.Week, enough stopRule) (result, error) {
	r := &replanning{solver: s, problem: p, origin: replan.NewOrigin(p, s.options.From.Placements), school: newStage(p)}
	if s.options.MaxMoves != nil {
		r.limit = min(*s.options.MaxMoves, len(s.options.From.Placements))
	}
	nearest, err := r.fewestMoves(ctx, start, enough)
	found := result{State: nearest, origin: r.origin}
	found.moves = replan.Outcome{
		Week: nearest.Best, Moves: r.origin.Moves(nearest.Score), Needed: r.origin.Moves(nearest.Bound), MaxMoves: s.options.MaxMoves,
	}
	if nearest.Infeasible || !found.moves.Met() {
		found.Best = nil
		return found, err
	}
	within, moreErr := r.bestWithin(ctx, nearest, err != nil)
	found.State = r.school.board.State()
	found.Best, found.Score, found.FoundBy, found.moves.Best = within.Best, within.Score, within.FoundBy, within.Settled()
	if r.limit > found.moves.Moves { // of the timetables with that score, one that moves fewer
		frugal := p.Frugal(r.origin.Away, found.Best)
		found.Best = s.polish(ctx, frugal, found.Best, frugal.Score(found.Best)+frugal.Spent(found.Best), frugalSteps)
	}
	return found, errors.Join(err, moreErr)
}

func (r *replanning) fewestMoves(ctx context.Context, start *model.Week, enough stopRule) (board.State, error) {
	st, origin := newStage(r.problem.Fewest(r.origin.Away)), r.origin
	st.origin = origin.Home
	st.board.Prove(origin.Score(0), school.ByCounting, nil)
	if start != nil {
		st.board.Offer(start, school.ByRepair)
	}
	if r.options.Engine != SAT && len(r.options.Solver) == 0 {
		if verify.Check(r.problem.School, r.problem.Timetable(origin.Home)).OK() {
			st.board.Offer(origin.Home, school.ByReplanning)
		}
		if !r.problem.RoomsMatter() {
			r.branching = replan.NewBranching(origin, st.board, r.limit)
			r.lead(ctx, func() bool { return r.near(st.board.State()) })
			st.own = r.branchingTask()
		}
	}
	st.changed = func(known board.State) {
		if r.options.MaxMoves == nil || r.near(known) {
			r.reporter.report(r.problem, known.Best, origin.Moves(known.Score), r.school.board.State().Bound)
		}
	}
	tooFar := func(known board.State) bool { return r.options.MaxMoves != nil && origin.Moves(known.Bound) > r.limit }
	late := passed(ctx, movesPart)
	st.enough = func(known board.State, turns time.Duration) bool {
		if known.Best == nil {
			return enough != nil && enough(known, turns)
		}
		return r.near(known) || tooFar(known) || r.options.MaxMoves == nil && late()
	}
	known, err := search(ctx, st, r.options)
	if err == nil && tooFar(known) {
		st.own, st.enough = r.branchingTask(), briefly(ctx, afterwork, 1)
		return search(ctx, st, r.options)
	}
	return known, err
}

// near reports whether a timetable is known that need not move fewer hours.
func (r *replanning) near(known board.State) bool {
	return known.Settled() || known.Best != nil && r.origin.Moves(known.Score) <= r.limit
}

// lead gives branching its head start, unless it is done sooner.
func (r *replanning) lead(ctx context.Context, done func() bool) {
	for steps := 0; steps < branchingLead && ctx.Err() == nil && !done() && r.branching.Step(ctx); {
		steps++
	}
}

// boundSchool solves the school afresh for a while, for the sake of the bound, given a timetable.
func (r *replanning) boundSchool(ctx context.Context, near board.State) (board.State, error) {
	st, options, brief := r.school, r.options, briefly(ctx, afterwork, afterworkPart)
	if near.Score < st.board.State().Bound {
		inheritProof(r.problem.School, st.board, options.From)
	}
	if options.Solver, st.origin = nil, near.Best; options.Engine == SAT {
		st.board.Offer(near.Best, near.FoundBy)
	}
	st.enough = func(known board.State, turns time.Duration) bool {
		return known.Bound <= near.Score || brief(known, turns)
	}
	return search(ctx, st, options)
}

func (r *replanning) branchingTask() []*task {
	if r.branching == nil {
		return nil
	}
	return []*task{{method: r.branching, turn: branchingTurn, share: func(board.State) float64 {
		if r.branching.Promising() {
			return 3
		}
		return 0.1
	}}}
}

// bestWithin bounds the school's score, and seeks the best within the moves of the nearest timetable or the limit.
// After a failure it only does the first.
func (r *replanning) bestWithin(ctx context.Context, nearest board.State, failed bool) (board.State, error) {
	moves := max(r.origin.Moves(nearest.Score), r.limit)
	p := r.problem.Within(r.origin.Away, -r.origin.Score(moves))
	if nearest.Narrower != nil {
		p = p.Narrowed(nearest.Narrower.Narrow(r.origin.Score(moves)))
	}
	st := newStage(p)
	st.tight = moves <= r.origin.Moves(nearest.Score)
	st.board.Offer(nearest.Best, nearest.FoundBy)
	if p.Budget == 0 && r.origin.Forced() && !p.RoomsMatter() {
		st.board.Prove(st.board.State().Score, school.ByCounting, nil)
	}
	if r.branching != nil {
		r.branching.Within(st.board, moves)
		r.lead(ctx, func() bool { return st.board.State().Settled() })
	}
	bounded, err := r.boundSchool(ctx, st.board.State())
	if st.board.Prove(bounded.Bound, bounded.ProvedBy, nil); err != nil || failed {
		return st.board.State(), err
	}
	st.own, st.changed = r.branchingTask(), func(known board.State) {
		r.reporter.report(r.problem, known.Best, r.origin.Moves(-p.Spent(known.Best)), r.school.board.State().Bound)
	}
	return search(ctx, st, r.options)
}
