package solve

import (
	"time"

	"horario/internal/explain"
	"horario/internal/model"
	"horario/internal/model/eval"
	"horario/internal/search/beliefs"
	"horario/internal/search/board"
	"horario/internal/search/bound"
	"horario/internal/search/local"
	"horario/internal/search/sat"
	"horario/school"
)

// What one step of each method takes, roughly.
const (
	repairTurn  = 5 * time.Millisecond
	annealTurn  = 8 * time.Millisecond
	beliefsTurn = 4 * time.Millisecond
	pricesTurn  = 5 * time.Millisecond
	satTurn     = 50 * time.Millisecond
)

// Repair settles most schools in a few milliseconds, less than the other methods need to set up. These are the
// head starts that it gets, in seconds for each lesson and period of the week.
const (
	leadOverPrices  = 0.5e-6
	leadOverBeliefs = 1.5e-6
	leadOverFounder = 5e-6
	leadOverSAT     = 20e-6
)

// Prices have a worker to themselves for pricesTrial, and after that only if they have beaten the bound from counting.
const pricesTrial = 80 * time.Millisecond

// gophersat closes the last gap of a small school, and seldom that of a large one. It gets as much time as a local
// search at these sizes, in lessons times periods of the week, and otherwise in inverse proportion. Under weighted rules
// it has a fair chance only once the score is within nearGap of the lightest weight from the bound.
const (
	satReach, satReachNearBound, satReachWithRules = 3000.0, 1000.0, 100.0
	nearGap                                        = 2
	// Past mostSATSize it would only take memory, unless there is no timetable or no other method.
	mostSATSize = 60_000
)

// A crew is the methods that work on one school.
type crew struct {
	tasks  []*task
	prices *bound.Prices
	weeks  *bound.Weeks // nil where the problem has choices
	whole  *sat.Whole   // nil in the local engine
}

// newCrew decides who runs on a stage, and for what share of the time.
func newCrew(st stage, options Options) *crew {
	p, b := st.problem, st.board
	c := &crew{tasks: st.own, prices: bound.NewPrices(p, b)}
	size := float64(len(p.Lessons) * p.Slots())
	if options.Engine == SAT {
		size = 0
	} else {
		if seeksBlocks(p) {
			c.addBlockSeekers(p, b, options)
		}
		c.addLocalSearch(st, options)
	}
	sight := sightOf(p)
	prices := &task{method: c.prices, turn: pricesTurn, due: size * leadOverPrices}
	prices.share = func(known board.State) float64 {
		if known.Best == nil || known.ProvedBy == school.ByCounting && prices.had > pricesTrial {
			return 0.5 * sight
		}
		return 8 * sight
	}
	if c.tasks = append(c.tasks, prices); len(p.Choices) > 0 {
		prices.share, prices.due = shares(3, 8), 0
	} else {
		c.weeks = bound.NewWeeks(p, b)
		weeks := &task{method: c.weeks, share: shares(0, 0.3), turn: pricesTurn, due: size * leadOverSAT}
		if c.tasks = append(c.tasks, weeks); p.Weighted() {
			unit := append(p.Weights(), 1)[0]
			weeks.share, weeks.due = shares(0, 3*sight), 0
			weeks.fade(idleFade, func(known board.State) bool { return near(known, unit) })
		}
	}
	if options.Engine != Local {
		c.addSAT(st, options, size*leadOverSAT)
	}
	return c
}

// addLocalSearch gives each worker searches of its own, so that none is ever idle. Of them, only annealing keeps to a
// budget, and beliefs do not know that spare days hold any number of lessons.
func (c *crew) addLocalSearch(st stage, options Options) {
	p, b, tables := st.problem, st.board, eval.New(st.problem)
	size, unit, budgeted := float64(len(p.Lessons)*p.Slots()), int(tables.Unit), p.Budget != model.Unlimited
	var origin []model.Mask
	if st.origin != nil {
		origin = tables.Masks(st.origin)
	}
	for worker := range uint64(options.Workers) {
		seed := options.Seed + worker<<32
		repair := &task{method: local.NewRepair(tables, b, seed, origin), share: paying(school.ByRepair, 1, 1, 0.3), turn: repairTurn}
		if p.Weighted() {
			repair.share = repairing(p.SimpleBound(), unit)
		}
		if !budgeted {
			c.tasks = append(c.tasks, repair)
		}
		if !budgeted && p.Spare == 0 {
			founder := &task{method: local.NewFounder(tables, b, seed), share: shares(1, 0), turn: annealTurn, due: size * leadOverFounder}
			c.tasks = append(c.tasks, founder)
		}
		if believer := beliefs.New(tables, b, seed, int(worker)); !budgeted && p.Spare == 0 {
			share := competing(believer, school.ByBeliefs, max(sightOf(p), 0.2), 2*sightOf(p), unit)
			believing := &task{method: believer, share: share, turn: beliefsTurn, due: size * leadOverBeliefs}
			if c.tasks = append(c.tasks, believing); p.Weighted() {
				believing.fade(idleFade, func(board.State) bool { _, reached := believer.Standing(); return reached })
			}
		}
		if annealer := local.NewAnnealer(tables, b, seed, options.Workers > 1); st.tight {
			c.tasks = append(c.tasks, &task{method: annealer, share: shares(0, 0.2), turn: annealTurn})
		} else if budgeted {
			c.tasks = append(c.tasks, &task{method: annealer, share: shares(0, 4), turn: annealTurn})
		} else if p.Weighted() || p.Spare > 0 {
			c.tasks = append(c.tasks, &task{method: annealer, share: competing(annealer, school.ByAnnealing, 0, 1, unit), turn: annealTurn})
		}
		if p.Weighted() || len(p.Choices) > 0 {
			polisher := &task{method: local.NewPolisher(tables, b, seed), share: paying(school.ByAnnealing, 0, 0.5, 0.1), turn: annealTurn}
			if c.tasks = append(c.tasks, polisher); !seeksBlocks(p) && len(p.Choices) == 0 {
				polisher.fade(polisherFade, nil)
			}
		}
	}
}

// addBlockSeekers has the school solved without its weighted rules too, so that a wish never costs what the methods
// that are good at blocks would have found. Their share fades, since some schools' blocks are never settled.
func (c *crew) addBlockSeekers(p *model.Problem, b *board.Board, options Options) {
	plain := p.WithoutWishes()
	side := board.New(plain, func(known board.State) {
		if known.Best != nil {
			b.Offer(known.Best, known.FoundBy)
		}
	})
	options.Engine = Local
	for _, t := range newCrew(stage{problem: plain, board: side}, options).tasks {
		share := t.share
		t.share = func(board.State) float64 {
			if known := side.State(); !known.Settled() {
				return share(known) * blockSeekersShare
			}
			return 0
		}
		t.due /= blockSeekersShare
		t.fade(blockSeekersFade, nil)
		c.tasks = append(c.tasks, t)
	}
}

const blockSeekersShare, blockSeekersFade = 8, 50 * time.Millisecond

// Under weighted rules, beliefs fade until they have made a timetable, and the weeks' bound while it is far from the score.
const idleFade = 50 * time.Millisecond

// Polishing pays for long only where other methods find the timetables that it works on.
const polisherFade = 100 * time.Millisecond

func (c *crew) addSAT(st stage, options Options, due float64) {
	p, b := st.problem, st.board
	c.whole = sat.NewWhole(p, b)
	size, weighted, gap := float64(len(p.Lessons)*p.Slots()+1), p.Weighted(), nearGap*append(p.Weights(), 1)[0]
	whole := &task{method: c.whole, turn: satTurn, due: due, usesSAT: true, share: func(known board.State) float64 {
		reach := satReach
		switch {
		case known.Best == nil:
			return 0.5
		case size > mostSATSize:
			return 0
		case weighted && known.Bound-known.Score <= gap:
			reach = satReachNearBound
		case weighted:
			reach = satReachWithRules
		}
		return min(max(reach/size, 0.03), 2)
	}}
	parts := &task{
		method: sat.NewNeighbourhoods(p, b, options.Seed), share: paying(school.ByNeighbourhoods, 0, 0.5, 0.05),
		turn: satTurn, due: due, usesSAT: true,
	}
	if st.tight {
		parts.share, parts.due = shares(0, 1), 0
	}
	if options.Engine == SAT {
		whole.share, parts.share = shares(1, 1), shares(0, 2)
	} else {
		c.whole.SpareMemory()
	}
	if p.Spare == 0 {
		c.tasks = append(c.tasks, &task{method: explain.NewProbe(p, b), share: shares(0.2, 0), turn: satTurn, due: due / 4, usesSAT: true})
	}
	c.tasks = append(c.tasks, whole, parts)
}
