package replan

// Simulated annealing on moves and score together, starting from the earlier timetable. What is broken is fined, and
// a fine rises for as long as its term stays broken (the breakout method), which drives a clash along a chain of
// moves until it finds a free period. Under a limit, the price of a move rises and falls so as to spend just that many.

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"horario/internal/model"
	"horario/school"
)

const (
	// A step is annealTicks ticks, of tickTrials trials each. Fines and prices change between ticks.
	annealTicks, tickTrials = 200, 50
	// firstCooling is in ticks. The temperature is in moves or, when those are settled, in units of score.
	firstCooling = 2000
	hot, cold    = 0.35, 0.1
	// scorePerMove is what the heaviest block or rule counts for while the moves come first.
	scorePerMove = 0.1
	// fineUnit is what a fine of one move is, or one unit of score. A fine gains fineRise in each tick that its term is
	// broken, and every decayTicks it keeps fineDecay of what it has gained.
	fineUnit   = 1024
	leastFine  = fineUnit * 5 / 4
	fineRise   = fineUnit / 20
	fineDecay  = 0.94
	decayTicks = 16
	// steering is the factor by which the price of a move changes in a tick.
	steering = 1.002
	// homeward is the share of the trials that send an hour to an earlier period of its lesson, and blockward the share
	// that put it beside another, once the score comes first.
	homeward, blockward = 0.4, 0.3
	// longestChain is the most cells in one swap. Longer ones cost too many moves to be of use.
	longestChain = 16
)

// Annealer is the method that finds large repairs, and good ways to spend a limit on moves.
type Annealer struct {
	plan *Plan
	*draft
	random *rand.Rand

	displaced indexSet // lessons that are not just where they were
	raised    indexSet // terms whose fine is above the least

	// A cooling lasts so many ticks, of which tick have passed.
	tick, ticks int
	temperature float64
	// spending is set while the best timetable moves as few hours as it has to, so that the score comes first.
	spending            bool
	perMove, perCost    float64
	known               State
	unposted            bool
	best                []model.Mask
	chain, flips, cells []cell
}

// NewAnnealer returns the method, which does its first work in Step.
func NewAnnealer(plan *Plan, seed uint64) *Annealer {
	return &Annealer{plan: plan, random: rand.New(rand.NewPCG(seed, 3))}
}

// Step anneals on, and posts any better timetable.
func (a *Annealer) Step(ctx context.Context) bool {
	if a.draft == nil && !a.prepare() {
		return false
	}
	a.known = a.State()
	a.keepIfBest()
	for range annealTicks {
		if a.tick == a.ticks || a.spending != a.MovesSettled(a.known) {
			a.reheat()
		}
		a.adjust()
		for range tickTrials {
			a.try()
		}
	}
	a.post()
	return ctx.Err() == nil
}

// prepare gives each lesson its hours: the fixed, then those at home, then wherever the fewest lessons are in the way.
func (a *Annealer) prepare() bool {
	a.draft = newDraft(a.plan)
	a.displaced, a.raised = newIndexSet(len(a.Lessons)), newIndexSet(len(a.fines))
	for term := range a.fines {
		a.fines[term] = leastFine
		a.fined += int64(a.fines[term]) * int64(a.excess[term])
	}
	fill := func(lesson int, periods func(day int) model.Mask) {
		for day := range a.Days {
			for period := range (periods(day) &^ a.masks[lesson*a.Days+day]).All() {
				if int(a.hours[lesson]) < a.Lessons[lesson].Hours {
					a.flip(cell{int32(lesson), int32(day), int32(period)})
				}
			}
		}
	}
	for lesson := range a.Lessons {
		fill(lesson, func(day int) model.Mask { return a.Lessons[lesson].Fixed[day] })
		fill(lesson, func(day int) model.Mask { return a.home.Of(lesson)[day] & a.usable[lesson*a.Days+day] })
	}
	for lesson := range int32(len(a.Lessons)) {
		for int(a.hours[lesson]) < a.Lessons[lesson].Hours {
			place, found := a.emptiest(lesson)
			if !found {
				return false
			}
			a.flip(place)
		}
		a.noteDisplaced(lesson)
	}
	a.reprice()
	return len(a.Lessons) > 0
}

func (a *Annealer) emptiest(lesson int32) (place cell, found bool) {
	least := int32(math.MaxInt32)
	for slot := range int32(a.slots) {
		c, crowd := cell{lesson, slot / int32(a.Periods), slot % int32(a.Periods)}, int32(0)
		if !a.usable[a.at(c)].Has(int(c.period)) {
			crowd++
		}
		for _, resource := range a.claims[lesson] {
			if full := int(a.users[a.term(resource, c)]) >= a.Resources[resource].Capacity; full && a.Resources[resource].Kind == model.Group {
				crowd += int32(len(a.claims[lesson])) + 1 // a swap keeps a group's hours apart, but cannot part them
			} else if full {
				crowd++
			}
		}
		if crowd < least && !a.has(c) {
			place, least, found = c, crowd, true
		}
	}
	return place, found
}

func (a *Annealer) noteDisplaced(lesson int32) {
	a.displaced.set(lesson, !slices.Equal(a.home.Of(int(lesson)), a.masks[int(lesson)*a.Days:][:a.Days]))
}

// reheat begins a cooling half as long again as the last, so that the time limit need not be known.
func (a *Annealer) reheat() {
	a.post()
	spending := a.MovesSettled(a.known)
	if a.ticks == 0 || spending != a.spending {
		a.ticks, a.perMove = firstCooling, 1
	} else {
		a.ticks += a.ticks / 2
	}
	a.tick, a.spending = 0, spending
	heaviest := max(a.School.BlockValue(), 1)
	for _, limit := range a.Limits {
		heaviest = max(heaviest, limit.Weight)
	}
	if a.perCost = scorePerMove / float64(heaviest); spending {
		a.perCost = 1 / math.Sqrt(float64(heaviest)*float64(a.prices.Unit))
	}
	if best := a.known; best.Best != nil && (spending || a.valid() && best.Moves < a.moves) {
		a.load(best.Best)
		for lesson := range a.Lessons {
			a.noteDisplaced(int32(lesson))
		}
	}
}

// adjust cools, raises the fines of what is broken, lets the others sink, and steers the price of a move.
func (a *Annealer) adjust() {
	a.tick++
	if reach := a.Reach(a.known); a.spending && a.moves > reach {
		a.perMove = min(a.perMove*steering, 100)
	} else if a.spending && a.moves < reach {
		a.perMove = max(a.perMove/steering, 0.001)
	}
	a.temperature = hot * math.Pow(cold/hot, float64(a.tick)/float64(a.ticks))
	for _, terms := range [][]int32{a.clashes.items, a.faults.items} {
		for _, term := range terms {
			a.setFine(term, min(a.fines[term]+fineRise, math.MaxInt32/2))
			a.raised.add(term)
		}
	}
	if a.tick%decayTicks == 0 {
		for _, term := range slices.Backward(a.raised.items) {
			if a.setFine(term, leastFine+int32(float64(a.fines[term]-leastFine)*fineDecay)); a.fines[term] == leastFine {
				a.raised.remove(term)
			}
		}
	}
}

func (a *Annealer) setFine(term, fine int32) {
	a.fined += int64(fine-a.fines[term]) * int64(a.excess[term])
	a.fines[term] = fine
}

// try makes a random swap, and undoes it unless it is accepted.
func (a *Annealer) try() {
	if !a.chooseSwap() {
		return
	}
	fined, moves, cost := a.fined, a.moves, a.cost
	a.flipAll()
	rise := float64(a.fined-fined)/fineUnit + a.perMove*float64(a.moves-moves) + a.perCost*float64(a.cost-cost)
	if rise > 0 && rise > a.temperature*a.random.ExpFloat64() {
		a.flipAll()
		return
	}
	for _, c := range a.flips {
		a.noteDisplaced(c.lesson)
	}
	a.keepIfBest()
}

func (a *Annealer) flipAll() {
	for _, c := range a.flips {
		a.flip(c)
	}
	a.reprice()
}

func (a *Annealer) keepIfBest() {
	if !a.valid() || !a.beats(a.known, a.moves, int(-a.cost)) {
		return
	}
	a.best, a.unposted = append(a.best[:0], a.masks...), true
	a.known.Moves, a.known.Score = a.moves, int(-a.cost)
	if a.known.Best == nil {
		a.post()
	}
}

func (a *Annealer) post() {
	if a.unposted {
		a.Offer(a.prices.Week(a.best), school.ByAnnealing)
		a.unposted, a.known = false, a.State()
	}
}
