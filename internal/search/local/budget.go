package local

// Annealing within a budget of moved hours. A whole Kempe chain would as a rule spend too many, so here a chain takes
// only what its pupils have, and may put a teacher in two places. The fine on that clash rises while it lasts, which
// drives it from one swap to the next until it finds a free period.

import (
	"slices"

	"horario/internal/model"
	"horario/internal/search/random"
)

const (
	// Temperatures and fines are in units of the geometric mean of the lightest weight and the heaviest.
	budgetHottest, budgetColdest = 0.35, 0.1
	// A clash's fine rises once in movesPerRise moves, and at each level keeps a part clashDecay of what it has risen.
	leastClashFine, clashRise, clashDecay = 0.9, 0.05, 0.75
	movesPerRise                          = 128
	// steering is the factor by which the fine on a spent hour changes at each level, so that the budget is just used
	// up. Within a level it grows by a part stiffness for each hour beyond the budget.
	steering, stiffness = 1.05, 0.04
	// These are percentages: of moves that start from a clash, if there is one; of windows at home that are tried at
	// all; and, for each day, of the other windows that are sent home.
	clashMoves, stirredMoves, homewardMoves = 30, 25, 75
)

// clashFines are those of the capacities that a chain does not follow.
type clashFines struct {
	unit float64
	// risen is by capacity and slot. standing has those that are overused, and some that were. raised has all that are not 0.
	risen            []int32
	standing, raised []int32
}

// allowClashes has the chains follow only the capacities of pupils, and the first of any lesson that has none.
func (a *Annealer) allowClashes(unit float64) {
	d, c := a.draft, &a.chain
	a.clashes = &clashFines{unit: unit, risen: make([]int32, len(d.Spare))}
	for lesson, exclusive := range c.exclusive {
		c.exclusive[lesson] = nil
		for _, first := range exclusive {
			resource := d.Capacities[int(first)/d.Slots()].Resource
			if _, anchors := slices.BinarySearch(c.anchors, first); anchors || resource >= 0 && d.Resources[resource].Kind.Learns() {
				c.exclusive[lesson] = append(c.exclusive[lesson], first)
			} else if resource >= 0 {
				c.pooled[lesson] = append(c.pooled[lesson], first)
			}
		}
	}
	d.Occupied = func(capacity, slot, _, step int32) {
		if at := capacity*int32(d.Slots()) + slot; step > 0 && d.Spare[at] < 0 && !slices.Contains(a.clashes.standing, at) {
			a.clashes.standing = append(a.clashes.standing, at)
		}
	}
}

// weighClashes returns about what it adds to the fines that a lesson flips some periods of a day.
func (a *Annealer) weighClashes(lesson int32, day int, periods model.Mask) (added int64) {
	d, f := a.draft, a.clashes
	for taught := d.Busy[int(lesson)*d.Days+day]; periods != 0; periods &= periods - 1 {
		for _, first := range a.chain.pooled[lesson] {
			at := int(first) + day*d.Periods + periods.First()
			if fine := int64(leastClashFine*f.unit) + int64(f.risen[at]); taught&periods&-periods == 0 && d.Spare[at] <= 0 {
				added += fine
			} else if d.Spare[at] < 0 {
				added -= fine
			}
		}
	}
	return added
}

func (a *Annealer) raiseClashFines() {
	f := a.clashes
	f.standing = slices.DeleteFunc(f.standing, func(at int32) bool { return a.draft.Spare[at] >= 0 })
	for _, at := range f.standing {
		if f.risen[at] == 0 {
			f.raised = append(f.raised, at)
		}
		f.risen[at] += 1 + int32(clashRise*f.unit)
	}
}

// steer ends a level: it lets the clashes' fines sink, and steers that of a spent hour.
func (a *Annealer) steer() {
	if f := a.clashes; f != nil {
		f.raised = slices.DeleteFunc(f.raised, func(at int32) bool {
			f.risen[at] = int32(float64(f.risen[at]) * clashDecay)
			return f.risen[at] == 0
		})
	}
	if d := a.draft; d.Spent > d.Budget {
		a.spentFine = min(a.spentFine*steering, mostFine)
	} else if d.Spent < d.Budget {
		a.spentFine = max(a.spentFine/steering, 1)
	}
}

func (a *Annealer) fineSpending() {
	if d := a.draft; d.Budget != model.Unlimited {
		a.chain.spentFine = int64(a.spentFine * min(max(1+stiffness*float64(d.Spent-d.Budget), 0.5), 4))
	}
}

// pickClash returns an hour that is in a clash, at some of the times that there is one. Otherwise its lesson is Nobody.
func (a *Annealer) pickClash() (lesson int32, day, period int) {
	d, lesson := a.draft, a.draft.Nobody
	if a.clashes == nil || len(a.clashes.standing) == 0 || a.random.Below(100) >= clashMoves {
		return lesson, 0, 0
	}
	at, seen := int(random.Pick(&a.random, a.clashes.standing)), 0
	day, period = at%d.Slots()/d.Periods, at%d.Periods
	for _, user := range d.Capacities[at/d.Slots()].Lessons {
		if d.Busy[user*d.Days+day].Has(period) {
			if seen++; a.random.Below(seen) == 0 {
				lesson = int32(user)
			}
		}
	}
	return lesson, day, period
}

// aimAtHome is for problems with choices, where few hours have moved, and the rest are best left alone. It passes over
// most windows that are at home, and sends most others to a free period that their lesson has left.
func (a *Annealer) aimAtHome(lesson int32) bool {
	d, c, draw := a.draft, &a.chain, random.Dice(a.random.Next())
	first := int(lesson) * d.Days
	if model.Span(c.here.first, c.width)&^c.free[first+c.here.day] == 0 {
		return draw.Roll(100) < stirredMoves
	}
	for step := 0; step < d.Days && draw.Roll(100) < homewardMoves; step++ {
		day := (c.there.day + step) % d.Days
		if left := c.free[first+day] &^ d.Busy[first+day]; left != 0 {
			c.there = window{day, min(left.First(), d.Periods-c.width)}
			if draw.Roll(2) == 0 {
				c.there.first = max(left.Last()+1-c.width, 0)
			}
			break
		}
	}
	return true
}
