package solve

import (
	"time"

	"horario/internal/problem"
	"horario/internal/search/board"
	"horario/internal/search/bound"
	"horario/internal/search/local"
	"horario/internal/search/satsearch"
	"horario/internal/tariff"
	"horario/school"
)

// What one step of each method takes, roughly.
const (
	repairTurn = 5 * time.Millisecond
	annealTurn = 8 * time.Millisecond
	pricesTurn = 5 * time.Millisecond
	satTurn    = 50 * time.Millisecond
)

// Repair settles most schools in a few milliseconds, less than the other methods need to set up. These are the
// head starts that it gets, in seconds for each lesson and period of the week.
const (
	leadOverPrices = 0.5e-6
	leadOverSAT    = 20e-6
)

// gophersat closes the last gap of a small school, and seldom that of a large one. It gets as much time as a local
// search at these sizes, in lessons times periods of the week, and otherwise in inverse proportion.
const (
	satReach          = 3000.0
	satReachWithRules = 100.0
)

// shares says how much of the time a method gets before there is a timetable, and after.
func shares(before, after float64) func(board.State) float64 {
	return func(known board.State) float64 {
		if known.Best == nil {
			return before
		}
		return after
	}
}

// paying gives a method one share before there is a timetable, more while the best is its own, and else less.
func paying(name string, before, more, less float64) func(board.State) float64 {
	return func(known board.State) float64 {
		switch {
		case known.Best == nil:
			return before
		case known.FoundBy == name:
			return more
		}
		return less
	}
}

// A crew is the methods that work on one school.
type crew struct {
	tasks  []*task
	prices *bound.Prices
	weeks  *bound.Weeks
	whole  *satsearch.Whole // nil in the local engine
}

// newCrew decides who runs, and for what share of the time.
func newCrew(p *problem.Problem, b *board.Board, options Options) *crew {
	c := &crew{prices: bound.NewPrices(p, b), weeks: bound.NewWeeks(p, b)}
	size := float64(len(p.Lessons) * p.Slots())
	days := tariff.New(p)
	if options.Engine == SAT {
		size = 0
	} else {
		c.addLocalSearch(days, b, options)
	}
	c.tasks = append(c.tasks, &task{method: c.prices, share: shares(0.1, 3), turn: pricesTurn, due: size * leadOverPrices})
	weeks := &task{method: c.weeks, share: shares(0, 0.3), turn: pricesTurn, due: size * leadOverSAT}
	if p.Weighted() {
		weeks.share, weeks.due = shares(0, 3), 0
	}
	c.tasks = append(c.tasks, weeks)
	if options.Engine != Local {
		c.addSAT(p, b, options, size*leadOverSAT)
	}
	return c
}

// addLocalSearch gives each worker searches of its own, so that none is ever idle.
func (c *crew) addLocalSearch(days *tariff.Tariff, b *board.Board, options Options) {
	for worker := range uint64(options.Workers) {
		seed := options.Seed + worker<<32
		repair := &task{method: local.NewRepair(days, b, seed), share: shares(1, 1), turn: repairTurn}
		c.tasks = append(c.tasks, repair)
		if days.Weighted() {
			repair.share = paying(school.ByRepair, 1, 1, 0.03)
			annealer := local.NewAnnealer(days, b, seed, options.Workers > 1)
			c.tasks = append(c.tasks, &task{method: annealer, share: shares(0, 1), turn: annealTurn})
		}
	}
}

func (c *crew) addSAT(p *problem.Problem, b *board.Board, options Options, due float64) {
	c.whole = satsearch.NewWhole(p, b)
	reach := satReach
	if p.Weighted() {
		reach = satReachWithRules
	}
	hope := min(max(reach/float64(len(p.Lessons)*p.Slots()+1), 0.03), 2)
	whole := &task{method: c.whole, share: shares(0.5, hope), turn: satTurn, due: due, usesSAT: true}
	parts := &task{
		method: satsearch.NewNeighbourhoods(p, b, options.Seed), share: paying(school.ByNeighbourhoods, 0, 0.5, 0.05),
		turn: satTurn, due: due, usesSAT: true,
	}
	if options.Engine == SAT {
		whole.share, parts.share = shares(1, 1), shares(0, 2)
	}
	c.tasks = append(c.tasks, whole, parts)
}
