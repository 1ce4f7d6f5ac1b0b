package bound

import (
	"context"
	"slices"

	"horario/internal/model"
	"horario/internal/search/board"
	"horario/school"
)

const (
	// pointValue is one point of the score, in the unit of the prices.
	pointValue = 1 << 14
	// workPerStep sizes a step, at a few milliseconds.
	workPerStep = 3_000_000
)

// weeksSchedule has its steps in units of the lightest weight.
var weeksSchedule = Schedule{FirstStep: 0.3, LastStep: 0.0005, Patience: 120, Cut: 0.6, Blend: 0.05}

// Weeks is the method that bounds the score with the rules taken into account. Each lesson alone picks a best week
// under its rules, and so does each teacher, and each group that has rules. Prices drive their picks to agree
// (Lagrangian decomposition), and keep the other resources from being overused.
//
// On a day with few usable periods, a teacher packs its lessons exactly, and must agree with each only on the shape of
// its day: the hours, and what its weekly rules count. That is like the formulation by day patterns of Santos, Uchoa,
// Ochi and Maculan (2012). On a longer day each picks periods by itself, and they must agree period by period.
type Weeks struct {
	problem *model.Problem
	board   *board.Board
	// decomposition and descent are nil before the first step, and after it if the school is too large.
	*decomposition
	descent *Descent
	begun   bool

	walker walker
	packer packer
	best   bestDays
	nodes  []choice
	// worth has the latest result of periodWorth, with room for any period of a mask.
	worth [64]int64
}

// NewWeeks returns the method. It is for schools that are known to have a timetable.
func NewWeeks(p *model.Problem, b *board.Board) *Weeks { return &Weeks{problem: p, board: b} }

// Step improves the prices.
func (m *Weeks) Step(ctx context.Context) bool {
	if !m.begun {
		m.begin(ctx, maxPackedPeriods)
	}
	d := m.descent
	if d == nil || m.stake == 0 && m.board.State().Proof != nil {
		return ctx.Err() != nil
	}
	more := d.Run(ctx, 1+workPerStep/m.roundWork, impossible/2)
	bound, known := m.boundOf(d.Best), m.board.State()
	if possible(d.Best) && (bound < known.Bound || bound == known.Bound && known.Proof == nil) {
		prices := slices.Clone(d.BestPrices)
		m.board.Prove(bound, school.ByTeacherWeeks, func(t *school.Timetable) { t.Proof = &school.Proof{Weeks: m.proof(prices)} })
	}
	return more
}

// begin lays out the subproblems, with the days of up to so many usable periods packed unless that is too much work.
func (m *Weeks) begin(ctx context.Context, mostPacked int) {
	if m.decomposition = decompose(ctx, m.problem, mostPacked); m.decomposition == nil {
		m.decomposition = decompose(ctx, m.problem, 0)
	}
	if m.begun = ctx.Err() == nil; m.decomposition == nil || !m.begun {
		return
	}
	for _, resource := range m.resources {
		m.packer.makeRoom(resource.subproblem)
	}
	steps, unit := weeksSchedule, float64(m.lightest*pointValue)
	steps.FirstStep, steps.LastStep = steps.FirstStep*unit, steps.LastStep*unit
	m.descent = NewDescent(m.evaluate, m.prices, len(m.capacities), steps)
}

// boundOf rounds a value down to a score that a timetable could have.
func (m *Weeks) boundOf(value int64) int { return int(floorDiv(value, m.grain*pointValue) * m.grain) }

// evaluate returns the bound that prices give, in their unit, and fills overuse.
func (m *Weeks) evaluate(prices []int64, overuse []int32) int64 {
	clear(overuse)
	total := supply(m.capacities, prices, overuse)
	for _, resource := range m.resources {
		total = max(total+m.bestResourceWeek(resource.subproblem, prices, overuse), impossible)
	}
	for _, lesson := range m.lessons {
		total = max(total+m.bestLessonWeek(lesson, prices, overuse), impossible)
	}
	return total
}

func (m *Weeks) bestLessonWeek(lesson *subproblem, prices []int64, overuse []int32) int64 {
	worth := prices[lesson.firstDayPrice:]
	if lesson.walked {
		m.best.reset(len(lesson.shapes.all))
		for day := range lesson.days {
			if graph := lesson.days[day].graph; graph != nil {
				m.walk(graph, m.periodWorth(lesson, day, prices, -1))
			} else {
				first, end := lesson.shapes.ofDay(day)
				copy(m.best.worth[first:end], worth[first:])
			}
		}
		worth = m.best.worth
	}
	value := m.walker.best(lesson.week, worth)
	for i, shape := range m.walker.path {
		if day := len(lesson.days) - 1 - i; lesson.days[day].graph != nil {
			m.count(overuse, lesson, day, m.best.mask[shape], 1)
		} else {
			overuse[lesson.firstDayPrice+int(shape)]--
		}
	}
	return value
}

func (m *Weeks) bestResourceWeek(resource *subproblem, prices []int64, overuse []int32) int64 {
	m.best.reset(len(resource.shapes.all))
	for day := range resource.days {
		if graph := resource.days[day].graph; graph != nil {
			m.walk(graph, m.periodWorth(resource, day, prices, 1))
			continue
		}
		for _, lesson := range resource.lessons {
			m.setEarnings(lesson, day, prices)
		}
		packing, idle := m.packer.pack(resource, day)
		for _, o := range resource.days[day].options {
			m.best.consider(o.shape, packing[o.dense&denseMask]+idle+o.worth, model.Mask(o.dense))
		}
	}
	value := m.walker.best(resource.week, m.best.worth)
	for i, shape := range m.walker.path {
		day := len(resource.days) - 1 - i
		if resource.days[day].graph != nil {
			m.count(overuse, resource, day, m.best.mask[shape], -1)
			continue
		}
		m.packer.unpack(resource, day, m.best.mask[shape], func(lesson *subproblem, o *option) {
			overuse[lesson.firstDayPrice+int(o.shape)]++
			m.count(overuse, lesson, day, o.mask, 1)
		})
	}
	return value
}

func (m *Weeks) walk(graph *dayGraph, periodWorth []int64) {
	m.nodes = atLeast(m.nodes, graph.nodes)
	graph.walk(periodWorth, m.nodes, &m.best)
}

// setEarnings works out what each of a lesson's options on a packed day is worth to the resource that packs it.
func (m *Weeks) setEarnings(lesson *subproblem, day int, prices []int64) {
	m.periodWorth(lesson, day, prices, -1)
	options, dayPrices := lesson.days[day].options, prices[lesson.firstDayPrice:]
	for i := range options {
		o := &options[i]
		earning := o.worth - dayPrices[o.shape]
		for rest := o.mask; rest != 0; rest &= rest - 1 {
			earning += m.worth[rest.First()&(len(m.worth)-1)]
		}
		o.earning = earning
	}
}

// periodWorth returns the prices of a day's periods to a subproblem, times sign. It lasts until the next call.
func (m *Weeks) periodWorth(s *subproblem, day int, prices []int64, sign int64) []int64 {
	worth := m.worth[:m.problem.Periods]
	clear(worth)
	for _, first := range s.days[day].pays {
		for period, price := range prices[first:][:len(worth)] {
			worth[period] += sign * price
		}
	}
	return worth
}

// count adds units to the overuse of some of a day's periods, in all that has a price to a subproblem.
func (m *Weeks) count(overuse []int32, s *subproblem, day int, mask model.Mask, units int32) {
	for ; mask != 0; mask &= mask - 1 {
		for _, first := range s.days[day].pays {
			overuse[first+mask.First()] += units
		}
	}
}
