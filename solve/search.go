package solve

import (
	"context"
	"time"

	"horario/internal/model"
	"horario/internal/search/board"
	"horario/internal/search/bound"
	"horario/school"
)

// A stage is one problem for the methods to work on. A solve has one for each of its aims, in their order: the fewest
// hours left out, the fewest moved, the score, and tidiness.
type stage struct {
	problem *model.Problem
	// board is the problem's, and may know something already.
	board *board.Board
	// origin, unless it is nil, is where repair begins. It may be broken.
	origin *model.Week
	// tight is set if the budget has no move to spare. Annealing then seldom meets a timetable, and SAT does better.
	tight bool
	// own has tasks that only this stage has.
	own []*task
	// enough, unless it is nil, ends the stage before it is settled.
	enough stopRule
	// changed, unless it is nil, is called after each better timetable or bound.
	changed func(board.State)
}

// A stopRule says whether what is known is enough, given the turns that the methods have had.
type stopRule func(known board.State, turns time.Duration) bool

func newStage(p *model.Problem) stage { return stage{problem: p, board: board.New(p, nil)} }

// search runs the methods on a stage until what is known is enough, or ctx ends. The options are completed.
func search(ctx context.Context, st stage, options Options) (board.State, error) {
	searching, stop := context.WithCancel(ctx)
	defer stop()
	stopIfDone := func(known board.State, turns time.Duration) {
		if known.Settled() || st.enough != nil && st.enough(known, turns) {
			stop()
		}
	}
	st.board.Watch(func(known board.State) {
		if st.changed != nil && !known.Infeasible {
			st.changed(known)
		}
		stopIfDone(known, 0)
	})
	defer st.board.Watch(nil)
	if searching.Err() != nil {
		bound.NewPrices(st.problem, st.board) // it posts the simple bound's certificate
		return st.board.State(), nil
	}
	if len(options.Solver) > 0 {
		return searchOutside(ctx, searching, st, options, stopIfDone)
	}
	crew := newCrew(st, options)
	err := (&schedule{board: st.board, tasks: crew.tasks, workers: options.Workers, afterStep: stopIfDone}).run(searching)
	if err == nil && options.Engine == SAT && st.board.State().Best == nil {
		err = crew.whole.Err()
	}
	if known := st.board.State(); err == nil && known.Settled() && (len(st.problem.Choices) == 0 || known.Infeasible) {
		crew.certify(ctx, st.board)
	}
	return st.board.State(), err
}

// passed returns a function that reports whether some part of the time that ctx has left is over. With no deadline, it never is.
func passed(ctx context.Context, part float64) func() bool {
	deadline, limited := ctx.Deadline()
	moment := time.Now().Add(time.Duration(part * float64(time.Until(deadline))))
	return func() bool { return limited && time.Now().After(moment) }
}

// briefly returns the rule for work that is only an afterthought. Its time must pass on the clock and in turns,
// as a machine may be busy.
func briefly(ctx context.Context, most time.Duration, part float64) stopRule {
	began, late := time.Now(), passed(ctx, part)
	return func(_ board.State, turns time.Duration) bool {
		return turns > most && time.Since(began) > most || late()
	}
}

// A reporter tells the caller of each change.
type reporter struct {
	to    func(Progress)
	began time.Time
	last  Progress
}

// report takes a timetable of a problem, which may be nil, with the hours that it moves and the school's bound.
func (r *reporter) report(p *model.Problem, week *model.Week, moved, bound int) {
	if r.to == nil {
		return
	}
	now := Progress{Bound: bound, problem: p, week: week}
	if now.Found = week != nil; now.Found {
		now.Score, now.Moved = p.Score(week), moved
	}
	if now != r.last {
		r.last, now.Elapsed = now, time.Since(r.began)
		r.to(now)
	}
}

// Placements returns those of the best timetable so far, or nil if none has been found. Any goroutine may call it, at any time.
func (p Progress) Placements() []school.Placement {
	if p.week == nil {
		return nil
	}
	return p.problem.Timetable(p.week).Placements
}
