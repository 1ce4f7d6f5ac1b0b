// Package sat has the two methods that work by encoding, gophersat and decoding: one on the whole school,
// which finds a first timetable and proves things, and one on neighbourhoods, which improves a timetable.
package sat

import (
	"context"
	"errors"

	"horario/internal/cnf"
	"horario/internal/model"
	"horario/internal/search/board"
	"horario/maxsat"
	"horario/school"
)

const (
	// wholeMaxSize is the most literals that gophersat is given. It takes about 50 bytes for each.
	wholeMaxSize = 30_000_000
	// sliceWork over a formula's variables is the conflicts in one step, since a conflict costs time by the variables.
	sliceWork = 6_000_000
	// A step has at least this many conflicts, to be worth the restart that it begins with.
	leastSlice = 50
	mostSlice  = 2000
	// One step in lowEvery asks for any better score.
	lowEvery = 4
	// mostNarrowingWork is some tenths of a second, which cannot be cancelled. 2,000 groups take a tenth of it.
	mostNarrowingWork = 200_000_000
)

// Whole is the method that gives gophersat the whole school. It first asks for any timetable. Then it takes turns
// between two questions: for a score near the bound, which is the easiest to refute and as a rule the easiest to
// meet, since it leaves the solver no slack; and for any score above the best, whose refutation ends the search.
type Whole struct {
	problem *model.Problem
	board   *board.Board
	grain   int
	// These are the most literals in the first question, and in each of the two later ones.
	firstSize, scoredSize int
	// narrowable is set unless it would take too long to work out what the prices rule out.
	narrowable bool

	first, high, low *question
	// stride is how far below the bound the high question asks. It doubles while refutations come at once.
	stride int
	// calm is the number of steps since the best score was last seen to rise, to best.
	calm, best int
	err        error
}

// A question is a formula with the solver that is at work on it.
type question struct {
	*cnf.Encoding
	solver  *maxsat.SAT
	score   int // the least that it allows
	steps   int
	deduced int // the number of the prices' deductions in it
}

// NewWhole returns the method. It builds nothing until its first step.
func NewWhole(p *model.Problem, b *board.Board) *Whole {
	return &Whole{
		problem: p, board: b, grain: p.Grain(), firstSize: wholeMaxSize, scoredSize: wholeMaxSize,
		narrowable: narrowingWork(p) <= mostNarrowingWork,
	}
}

// SpareMemory has the method give up on a school whose formulas would take more than about half a gigabyte. It
// finds that out by counting literals, before gophersat has any.
func (w *Whole) SpareMemory() { w.firstSize, w.scoredSize = cnf.ModestSize, cnf.ModestSize/2 }

// Err returns why the method gave up, if it did: the school's formula is too large.
func (w *Whole) Err() error { return w.err }

// Step works on one question for a slice of conflicts.
func (w *Whole) Step(ctx context.Context) bool {
	state := w.board.State()
	if state.Settled() || w.err != nil {
		return false
	}
	var err error
	if state.Best == nil {
		err = w.findFirst(ctx)
	} else {
		err = w.closeGap(ctx, state)
	}
	if tooLarge := (*cnf.TooLargeError)(nil); errors.As(err, &tooLarge) {
		w.first, w.high, w.low, w.err = nil, nil, nil, err
	}
	return w.err == nil && !w.board.State().Settled()
}

func (w *Whole) findFirst(ctx context.Context) error {
	if w.first == nil {
		encoding, err := cnf.Encode(ctx, w.problem, cnf.Options{HardOnly: true, MaxSize: w.firstSize})
		if err != nil {
			return err
		}
		w.first = &question{Encoding: encoding, solver: maxsat.NewSAT(encoding.Formula)}
		// To decide where a lesson goes, and not where it does not, fills a week in far fewer decisions.
		for cell := range encoding.Count() {
			w.first.solver.Prefer(maxsat.Lit(cell+1), 1)
		}
		w.first.shunChoices(w.problem)
	}
	if w.work(ctx, w.first) == maxsat.Unsatisfiable {
		w.board.Refute(school.ByGophersat, nil)
	}
	return nil
}

func (w *Whole) closeGap(ctx context.Context, state board.State) (err error) {
	w.first = nil
	least, most := state.Score+w.grain, state.Score+(state.Bound-state.Score)/w.grain*w.grain
	if most < least {
		w.board.Prove(state.Score, school.ByCounting, nil)
		return nil
	}
	if w.stride > 0 && state.ProvedBy != school.ByGophersat { // quick refutations above it say nothing of this bound
		w.high, w.stride = nil, 0
	}
	if w.high != nil && (w.high.score > most || w.high.score < least || w.outdated(w.high, state)) {
		w.high = nil
	}
	if !w.lowIsDue(state) || least == most || w.high != nil && w.high.score == least {
		if w.high == nil {
			w.high, err = w.ask(ctx, state, max(most-w.stride, least))
		}
		if err == nil && w.settle(ctx, w.high) {
			if w.high.steps == 1 {
				w.stride = min(2*w.stride+w.grain, (most-least)/w.grain/2*w.grain)
			} else {
				w.stride = w.stride / w.grain / 2 * w.grain
			}
			w.high = nil
		}
		return err
	}
	if w.low == nil || w.low.score < least {
		w.low, err = w.ask(ctx, state, least)
	}
	if err == nil {
		w.settle(ctx, w.low)
	}
	return err
}

// lowIsDue counts a step, and reports whether it goes to the low question. None does while the best score keeps
// rising, since each rise would throw that question away.
func (w *Whole) lowIsDue(state board.State) bool {
	if state.Score != w.best {
		w.calm, w.best = 0, state.Score
	}
	w.calm++
	return w.calm%lowEvery == 0
}

// ask makes the question of a timetable with at least that score.
func (w *Whole) ask(ctx context.Context, state board.State, score int) (*question, error) {
	options := cnf.Options{MaxSize: w.scoredSize}
	narrowed := w.narrowable && state.Narrower != nil
	if narrowed {
		options.Open = state.Narrower.Narrow(score)
	}
	encoding, err := cnf.Encode(ctx, w.problem, options)
	if err == nil {
		err = encoding.RequireScore(ctx, score)
	}
	if err != nil {
		return nil, err
	}
	q := &question{Encoding: encoding, solver: maxsat.NewSAT(encoding.Formula), score: score}
	if q.shunChoices(w.problem); narrowed {
		deductions := state.Narrower.Deduce(score)
		obey(w.problem, encoding, deductions)
		q.deduced = deductions.Size()
	}
	return q, nil
}

// shunChoices has the solver try a lesson's free periods before those that a choice charges for.
func (q *question) shunChoices(p *model.Problem) {
	for _, choice := range p.Choices {
		for slot := range p.Slots() {
			if cell := q.Cell(choice.Lesson, slot/p.Periods, slot%p.Periods); choice.Periods[slot/p.Periods].Has(slot % p.Periods) {
				q.solver.Prefer(-cell, 0)
			} else {
				q.solver.Prefer(cell, 1)
			}
		}
	}
}

// outdated reports whether the prices now rule out so much more that a question is better asked afresh. It looks
// ever more seldom, since prices settle.
func (w *Whole) outdated(q *question, state board.State) bool {
	return w.narrowable && state.Narrower != nil && q.steps&(q.steps-1) == 0 &&
		state.Narrower.Deduce(q.score).Size() > q.deduced+q.deduced/8
}

// settle works on a question about the score, and reports whether it is answered.
func (w *Whole) settle(ctx context.Context, q *question) bool {
	status := w.work(ctx, q)
	if status == maxsat.Unsatisfiable {
		w.board.Prove(q.score-w.grain, school.ByGophersat, nil)
	}
	return status != maxsat.Unknown
}

// work gives a question one slice, and posts the timetable if that finds one.
func (w *Whole) work(ctx context.Context, q *question) maxsat.Status {
	q.steps++
	status := q.solver.Solve(ctx, min(max(sliceWork/(q.Formula.Vars()+1), leastSlice), mostSlice))
	if status == maxsat.Satisfiable {
		w.board.Offer(q.Week(q.solver.Model().Value), school.ByGophersat)
	}
	return status
}
