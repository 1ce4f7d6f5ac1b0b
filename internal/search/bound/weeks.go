package bound

import (
	"context"

	"horario/internal/problem"
	"horario/internal/search/board"
	"horario/internal/tariff"
	"horario/school"
)

const (
	// pointValue is one point of the score, in the unit of the prices.
	pointValue = 1 << 14
	// A day is solved over all sets of its periods, so the method is for short days, and gives up on schools in
	// which one round would take more than about a tenth of a second.
	maxWeeksPeriods = 10
	maxRoundWork    = 100_000_000
	// workPerStep sizes a step, at a few milliseconds.
	workPerStep = 3_000_000
)

// weeksSchedule has its steps in units of the lightest weight.
var weeksSchedule = schedule{firstStep: 0.3, lastStep: 0.0005, patience: 120, cut: 0.6, blend: 0.05}

// Weeks is the method that bounds the score with the rules taken into account. Each teacher alone picks a best
// week: every day is solved exactly, as a packing of the teacher's lessons under their daily rules and the teacher's
// own, and the days are joined under the teacher's weekly hours and rules. Groups and rooms have prices.
//
// To keep each lesson's weekly hours within the teacher's choice would take exponential time. Instead the lesson
// picks, under its own weekly rules, how many hours and blocks it has on each day, and a second kind of price drives
// its picks and its teacher's to agree (Lagrangian decomposition). The teachers' side is like the formulation by
// day patterns of Santos, Uchoa, Ochi and Maculan (2012).
type Weeks struct {
	*tariff.Tariff
	board   *board.Board
	descent *descent

	holders []holder
	members []member
	// capacities has that of each resource with prices. Those prices come first, by resource and slot.
	capacities []int
	roundWork  int

	walker
	// packed has, by day, by lessons so far and by set of busy periods, the most that those lessons earn.
	packed []int64
	// dayWorth and dayMask have the best day of each of a holder's shapes.
	dayWorth []int64
	dayMask  []problem.Mask
}

// NewWeeks returns the method. It is for schools that are known to have a timetable.
func NewWeeks(t *tariff.Tariff, b *board.Board) *Weeks { return &Weeks{Tariff: t, board: b} }

// Step improves the prices.
func (m *Weeks) Step(ctx context.Context) bool {
	if m.descent == nil && !m.layOut(ctx) {
		return false
	}
	d := m.descent
	for range 1 + workPerStep/m.roundWork {
		value := m.evaluate(d.prices, d.overuse)
		if !possible(value) {
			return false
		}
		if d.advance(value); d.converged() || ctx.Err() != nil {
			break
		}
	}
	m.board.Prove(int(floorDiv(d.best, pointValue)), school.ByTeacherWeeks, nil)
	return !d.converged()
}

func (m *Weeks) layOut(ctx context.Context) bool {
	if m.Periods > maxWeeksPeriods {
		return false
	}
	holders, tracks, held := chooseHolders(m.Tariff)
	m.holders, m.members, m.capacities, m.roundWork = holders, make([]member, len(m.Lessons)), nil, 1
	for index := range holders {
		h := &holders[index]
		h.layOut(m.Tariff, tracks[index])
		for _, lesson := range h.lessons {
			m.members[lesson] = newMember(m.Tariff, lesson)
			m.roundWork += m.members[lesson].work(m.Periods)
		}
		if m.roundWork += len(h.graph.edges); m.roundWork > maxRoundWork || ctx.Err() != nil {
			return false
		}
		m.packed = atLeast(m.packed, m.Days*(len(h.lessons)+1)<<m.Periods)
		m.dayWorth, m.dayMask = atLeast(m.dayWorth, len(h.shapes.all)), atLeast(m.dayMask, len(h.shapes.all))
	}
	for index, resource := range m.Resources {
		if !held[index] && (!resource.Implied || resource.Kind == problem.Group) {
			for _, lesson := range resource.Lessons {
				m.members[lesson].pays = append(m.members[lesson].pays, len(m.capacities))
			}
			m.capacities = append(m.capacities, resource.Capacity)
		}
	}
	prices := len(m.capacities) * m.Slots()
	for lesson := range m.members {
		m.members[lesson].firstPrice = prices
		prices += len(m.members[lesson].shapes.all)
	}
	steps := weeksSchedule
	steps.firstStep *= float64(m.Unit * pointValue)
	steps.lastStep *= float64(m.Unit * pointValue)
	m.descent = newDescent(prices, len(m.capacities)*m.Slots(), steps)
	return true
}

func atLeast[T any](items []T, length int) []T {
	if len(items) < length {
		return make([]T, length)
	}
	return items
}

// work returns the number of operations that the lesson takes in one round.
func (m *member) work(periods int) int {
	work := len(m.graph.edges)
	for _, options := range m.days {
		for _, option := range options {
			work += 1 << (periods - option.mask.Count())
		}
	}
	return work
}

// evaluate returns the bound that prices give, in their unit, and fills overuse.
func (m *Weeks) evaluate(prices []int64, overuse []int32) int64 {
	clear(overuse)
	total := supply(m.capacities, m.Slots(), prices, overuse) - m.FixedPenalty*pointValue
	for index := range m.holders {
		value := m.bestHolderWeek(&m.holders[index], prices, overuse)
		if !possible(value) {
			return impossible
		}
		total += value
	}
	for index := range m.members {
		lesson := &m.members[index]
		value := m.best(lesson.graph, prices[lesson.firstPrice:])
		if !possible(value) {
			return impossible
		}
		total += value
		for _, shape := range m.path {
			overuse[lesson.firstPrice+int(shape)]--
		}
	}
	return total
}

func (m *Weeks) bestHolderWeek(h *holder, prices []int64, overuse []int32) int64 {
	for shape := range h.shapes.all {
		m.dayWorth[shape] = impossible
	}
	for day, options := range h.days {
		packed := m.pack(h, day, prices)
		for _, option := range options {
			if worth := packed[option.mask] + option.worth; worth > m.dayWorth[option.shape] {
				m.dayWorth[option.shape], m.dayMask[option.shape] = worth, option.mask
			}
		}
	}
	value := m.best(h.graph, m.dayWorth)
	for i, shape := range m.path {
		m.unpack(h, m.Days-1-i, m.dayMask[shape], prices, overuse)
	}
	return value
}

// layer returns the part of packed for a day and a number of the holder's lessons.
func (m *Weeks) layer(h *holder, day, lessons int) []int64 {
	return m.packed[(day*(len(h.lessons)+1)+lessons)<<m.Periods:][:1<<m.Periods]
}

// earning returns what a lesson's option is worth to its holder, once the prices are paid.
func (m *Weeks) earning(lesson *member, day int, o *option, prices []int64) int64 {
	earning := o.worth - prices[lesson.firstPrice+int(o.shape)]
	for _, resource := range lesson.pays {
		first := (resource*m.Days + day) * m.Periods
		for rest := o.mask; rest != 0; rest &= rest - 1 {
			earning -= prices[first+rest.First()]
		}
	}
	return earning
}

// pack returns, for each set of periods on a day, the most that the holder's lessons earn by filling just that set.
func (m *Weeks) pack(h *holder, day int, prices []int64) []int64 {
	before := m.layer(h, day, 0)
	for mask := range before {
		before[mask] = impossible
	}
	before[0] = 0
	var reached problem.Mask
	for i, index := range h.lessons {
		lesson, after := &m.members[index], m.layer(h, day, i+1)
		copy(after, m.layer(h, day, 0))
		after[0] = impossible
		var own problem.Mask
		for j := range lesson.days[day] {
			option := &lesson.days[day][j]
			earning, mask, others := m.earning(lesson, day, option, prices), option.mask, reached&^option.mask
			for busy := others; ; busy = (busy - 1) & others {
				after[busy|mask] = max(after[busy|mask], before[busy]+earning)
				if busy == 0 {
					break
				}
			}
			own |= mask
		}
		before, reached = after, reached|own
	}
	return before
}

// unpack finds the options that made up a packing, and counts their use of what has a price.
func (m *Weeks) unpack(h *holder, day int, busy problem.Mask, prices []int64, overuse []int32) {
	for i := len(h.lessons) - 1; i >= 0; i-- {
		lesson, before, value := &m.members[h.lessons[i]], m.layer(h, day, i), m.layer(h, day, i+1)[busy]
		for j := range lesson.days[day] {
			option := &lesson.days[day][j]
			if option.mask&^busy == 0 && before[busy&^option.mask]+m.earning(lesson, day, option, prices) == value {
				busy &^= option.mask
				overuse[lesson.firstPrice+int(option.shape)]++
				use(overuse, lesson.pays, m.Slots(), day*m.Periods, option.mask)
				break
			}
		}
	}
}
