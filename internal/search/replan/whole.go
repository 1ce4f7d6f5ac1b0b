package replan

import (
	"context"

	"horario/encode/card"
	"horario/internal/cnf"
	"horario/internal/model"
	"horario/maxsat"
	"horario/school"
)

const (
	// wholeMaxSize is the most literals in a formula of the whole school: past it, gophersat proves nothing in time.
	wholeMaxSize = 5_000_000
	// sliceWork over a formula's variables is the conflicts in one step, since a conflict costs time by the variables.
	sliceWork  = 6_000_000
	leastSlice = 50
	mostSlice  = 2000
	// worthAsking is by how much the prices' bound must rise for a smaller formula to be worth all that was learnt.
	worthAsking = tollUnit / 8
)

// Whole is the method that gives gophersat the whole school, and has it try the earlier periods first. It asks for
// any timetable; then for one within the fewest moves not yet ruled out; and then for ever higher scores.
type Whole struct {
	*Plan
	asked      question
	narrowedBy int64 // the bound of the tolls that the question was last narrowed by
	encoding   *cnf.Encoding
	solver     *maxsat.SAT
}

// A question asks for a timetable within some moves, unless that is negative, and above some score if scored is set.
type question struct {
	moves, score int
	scored       bool
}

// NewWhole returns the method, which does its first work in Step.
func NewWhole(plan *Plan) *Whole { return &Whole{Plan: plan} }

// Step works on the present question for a slice of conflicts.
func (w *Whole) Step(ctx context.Context) bool {
	known := w.State()
	next := question{moves: w.Reach(known)}
	switch {
	case known.Best == nil:
		next.moves = -1
	case w.MovesSettled(known):
		next.scored, next.score = true, known.Score
		if known.searched >= next.moves {
			return false
		}
	}
	sharper := next.moves >= 0 && known.tolls != nil && known.tolls.bound > w.narrowedBy+worthAsking
	if (w.solver == nil || next != w.asked || sharper) && w.ask(ctx, next, known.tolls) != nil {
		return false
	}
	switch w.solver.Solve(ctx, min(max(sliceWork/(w.encoding.Formula.Vars()+1), leastSlice), mostSlice)) {
	case maxsat.Satisfiable:
		w.Offer(w.encoding.Week(w.solver.Model().Value), school.ByGophersat)
	case maxsat.Unsatisfiable:
		switch {
		case next.moves < 0:
			return false // that the school has no timetable is for the ordinary methods to post
		case next.scored:
			w.proveSearched(next.moves)
		default:
			w.proveNeeded(next.moves + 1)
		}
	case maxsat.Unknown:
	}
	return true
}

func (w *Whole) ask(ctx context.Context, q question, t *tolls) error {
	options := cnf.Options{HardOnly: !q.scored, MaxSize: wholeMaxSize}
	if t != nil && q.moves >= 0 {
		options.Part, w.narrowedBy = newPicker(w.Problem).narrow(t, q.moves), t.bound
	}
	encoding, err := cnf.Encode(ctx, w.Problem, options)
	if err == nil && q.scored {
		err = encoding.RequireScore(ctx, q.score+1)
	}
	if err != nil {
		return err
	}
	if q.moves >= 0 {
		lessons := make([]int, len(w.Lessons))
		for lesson := range lessons {
			lessons[lesson] = lesson
		}
		w.limitMoves(encoding, lessons, q.moves)
	}
	w.asked, w.encoding, w.solver = q, encoding, solverNear(encoding, w.home)
	return nil
}

// limitMoves requires that some lessons move at most so many hours.
func (o *origin) limitMoves(encoding *cnf.Encoding, lessons []int, most int) {
	var moved []maxsat.Lit
	for _, lesson := range lessons {
		homes := o.kept(o.home, lesson)
		// A lesson that has shrunk may leave home periods for nothing: its moves are its hours elsewhere.
		shrunk := homes > o.owed[lesson]
		if !shrunk {
			most -= o.owed[lesson] - homes
		}
		for day, home := range o.home.Of(lesson) {
			for period := range o.Periods {
				if taught := encoding.Cell(lesson, day, period); shrunk && !home.Has(period) {
					moved = append(moved, taught)
				} else if !shrunk && home.Has(period) {
					moved = append(moved, -taught)
				}
			}
		}
	}
	card.New(encoding.Formula, card.Network).Between(moved, 0, most)
}

// solverNear returns a solver that tries a week's cells first.
func solverNear(encoding *cnf.Encoding, week *model.Week) *maxsat.SAT {
	solver := maxsat.NewSAT(encoding.Formula)
	for _, lit := range encoding.Lits(week) {
		if lit > 0 {
			solver.Prefer(lit, 1)
		}
	}
	return solver
}
