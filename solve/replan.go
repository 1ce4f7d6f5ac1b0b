package solve

import (
	"context"
	"errors"
	"sync"
	"time"

	"horario/internal/model"
	"horario/internal/search/board"
	"horario/internal/search/replan"
	"horario/school"
	"horario/verify"
)

const (
	// afterwork is how long the methods go on once the moves are answered for: to bound the school's score or, where
	// the limit is too low, to say what would be enough. It must pass on the clock and in turns, as a machine may be busy.
	afterwork = time.Second
	// replanTurn is what one step of a replanning method takes, roughly, unless it uses gophersat.
	replanTurn = 5 * time.Millisecond
	// Branching settles a small repair before the others are set up. These are its head starts, in seconds for each
	// lesson and period of the week.
	leadOverAnnealing = 1e-6
	leadOverOthers    = 20e-6
	// In a school of real size, branching can finish a repair of nearRepair moves, or spend nearSpending at will.
	nearRepair, nearSpending = 16, 4
)

// A replanning runs the methods that keep near an earlier timetable, on a plan, beside the ordinary ones, on a board.
// Those bound the score, prove that there is no timetable, or find one where none is near.
type replanning struct {
	plan     *replan.Plan
	board    *board.Board
	progress func(Progress)
	began    time.Time
	stop     context.CancelFunc

	mutex     sync.Mutex
	exchanged [2]*model.Week // the best of the plan and of the board, when each was last shown to the other
	reported  Progress
	answered  time.Time     // when the afterwork began
	extra     time.Duration // its turns
}

// checkReplanning refuses the options that a replanning cannot honour.
func (o Options) checkReplanning() error {
	switch {
	case o.MaxMoves != nil && o.From == nil:
		return errors.New("a limit on moves needs an earlier timetable")
	case o.MaxMoves != nil && *o.MaxMoves < 0:
		return errors.New("the limit on moves may not be negative")
	case o.From != nil && len(o.Solver) > 0:
		return errors.New("an outside solver cannot start from an earlier timetable")
	}
	return nil
}

// solveFrom is Solve for options that have From, and are completed.
func solveFrom(ctx context.Context, p *model.Problem, options Options) (*school.Timetable, error) {
	if known := refuteByCounting(p); known.Infeasible {
		return finish(ctx, p, known)
	}
	searching, stop := context.WithCancel(ctx)
	defer stop()
	r := &replanning{
		plan: replan.New(p, options.From.Placements, options.MaxMoves), board: board.New(p, nil),
		progress: options.Progress, began: time.Now(), stop: stop,
	}
	r.inherit(p, options)
	crew := newCrew(p, r.board, options)
	if err := (&schedule{board: r.board, tasks: r.tasks(p, crew, options), workers: options.Workers}).run(searching); err != nil {
		return nil, err
	}
	crew.certify(ctx, r.board)
	known, near := r.board.State(), r.plan.State()
	if known.Infeasible {
		return finish(ctx, p, known)
	}
	known.Best, known.Score, known.FoundBy = nil, near.Score, near.FoundBy
	if r.plan.Met(near) {
		known.Best = near.Best
	}
	t, err := finish(ctx, p, known)
	if err == nil {
		t.Replan = r.plan.Report(near, known.Bound)
	}
	return t, err
}

// inherit takes what still stands of the earlier timetable: its hours, if they are valid as they are, and its
// proof of a bound, whose prices give a true bound in any school that they suit.
func (r *replanning) inherit(p *model.Problem, options Options) {
	week := r.plan.Home()
	if options.Engine != SAT && verify.Check(p.School, &school.Timetable{Placements: p.Placements(week)}).OK() {
		r.plan.Offer(week, school.ByReplanning)
	}
	inheritProof(p.School, r.board, options.From)
	r.exchange(0)
}

// tasks decides who runs, and for what share of the time.
func (r *replanning) tasks(p *model.Problem, ordinary *crew, options Options) []*task {
	var tasks []*task
	// Each has a share until there is a timetable, another while fewer moves are sought, and a third for the score.
	add := func(t *task, first, moves, score float64) {
		t.share = func(known board.State) float64 {
			switch near := r.plan.State(); {
			case r.plan.Settled(near, known.Bound):
				return 0
			case near.Best == nil:
				return first
			case !r.plan.MovesSettled(near):
				return moves
			}
			return score
		}
		tasks = append(tasks, t)
	}
	size := float64(len(p.Lessons) * p.Slots())
	soon, lead := size*leadOverAnnealing, size*leadOverOthers
	if options.Engine == SAT {
		lead = 0
	} else {
		branching := &task{method: replan.NewBranching(r.plan), turn: replanTurn}
		add(branching, 1, 1, 1)
		branching.share = r.whileNear(branching.share)
		for worker := range uint64(options.Workers) {
			add(&task{method: replan.NewAnnealer(r.plan, options.Seed+worker<<32), turn: replanTurn, due: soon}, 1, 1, 1)
		}
	}
	add(&task{method: replan.NewPrices(r.plan), turn: replanTurn, due: soon}, 1, 1, 1)
	if options.Engine != Local {
		add(&task{method: replan.NewWhole(r.plan), turn: satTurn, due: lead, usesSAT: true}, 0.3, 0.2, 0.3)
		add(&task{method: replan.NewPatches(r.plan, options.Seed), turn: satTurn, due: lead, usesSAT: true}, 0, 0.5, 0.3)
	}
	for _, t := range ordinary.tasks {
		t.share, t.due = r.beside(t.share), t.due+lead
		tasks = append(tasks, t)
	}
	for _, t := range tasks {
		t.method = exchanging{t.method, r, t.turn}
	}
	return tasks
}

// whileNear scales the share of a method whose work grows exponentially with the moves that are its to choose.
func (r *replanning) whileNear(share func(board.State) float64) func(board.State) float64 {
	return func(known board.State) float64 {
		near := r.plan.State()
		if reach := r.plan.Reach(near); reach > nearRepair || reach-near.Needed > nearSpending {
			return 0.03 * share(known)
		}
		return share(known)
	}
}

// beside scales an ordinary method's share. Once there is a timetable, those matter little until the moves are settled.
func (r *replanning) beside(share func(board.State) float64) func(board.State) float64 {
	return func(known board.State) float64 {
		switch near := r.plan.State(); {
		case known.Settled():
			return 0
		case near.Best == nil:
			return 0.5 * share(known)
		case r.plan.Settled(near, known.Bound):
			return share(known)
		}
		return 0.03 * share(known)
	}
}

// exchanging is a method after each of whose steps the plan and the board are brought up to date.
type exchanging struct {
	board.Method
	replanning *replanning
	turn       time.Duration
}

func (e exchanging) Step(ctx context.Context) bool {
	more := e.Method.Step(ctx)
	e.replanning.exchange(e.turn)
	return more
}

// exchange shows the plan and the board each other's timetables, reports progress, and stops the work if it is done.
func (r *replanning) exchange(turn time.Duration) {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	if near := r.plan.State(); near.Best != r.exchanged[0] {
		r.exchanged[0] = near.Best
		r.board.Offer(near.Best, near.FoundBy)
	}
	known := r.board.State()
	if known.Best != r.exchanged[1] {
		r.exchanged[1] = known.Best
		r.plan.Offer(known.Best, known.FoundBy)
	}
	near := r.plan.State()
	met, settled := r.plan.Met(near), r.plan.Settled(near, known.Bound)
	now := Progress{Bound: known.Bound}
	if met {
		now.Found, now.Score, now.Moved = true, near.Score, near.Moves
	}
	if r.progress != nil && now != r.reported && !known.Infeasible {
		r.reported, now.Elapsed = now, time.Since(r.began)
		r.progress(now)
	}
	if settled || near.Best != nil && r.plan.OutOfReach(near) {
		if r.extra += turn; r.answered.IsZero() {
			r.answered = time.Now()
		}
	}
	if known.Infeasible || settled && (known.Settled() || !met) || r.extra > afterwork && time.Since(r.answered) > afterwork {
		r.stop()
	}
}
