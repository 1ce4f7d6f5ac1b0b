package bound

import (
	"context"
	"slices"

	"horario/internal/problem"
	"horario/internal/search/board"
	"horario/school"
)

const (
	// blockValue is what a block earns in the unit of the prices, and a certificate's scale. It is large enough
	// that rounding the prices of a large school costs a small part of a block.
	blockValue = 100_000
	// cellsPerStep sizes a step, at a few milliseconds.
	cellsPerStep = 600_000
)

var lessonSchedule = schedule{firstStep: 0.1 * blockValue, lastStep: 0.0002 * blockValue, patience: 120, cut: 0.6, blend: 0.05}

// Prices is the method that bounds the blocks by letting each lesson alone pick its best week. At best it gives the
// optimum of the linear relaxation. Its prices are the timetable file's certificate.
type Prices struct {
	problem *problem.Problem
	board   *board.Board
	planner *planner
	descent *descent
	// capacities has those of the resources that have a name, and so may have a price in a certificate.
	capacities []int
	week       []problem.Mask
	posted     int64
}

// NewPrices returns the method. It posts the certificate of the simple bound at once.
func NewPrices(p *problem.Problem, b *board.Board) *Prices {
	m := &Prices{problem: p, board: b, planner: newPlanner(p), week: make([]problem.Mask, p.Days), posted: -impossible}
	for _, resource := range p.Resources {
		if resource.Kind != problem.Exclusion { // those come last
			m.capacities = append(m.capacities, resource.Capacity)
		}
	}
	prices := simplePrices(p)
	m.post(m.evaluate(prices, make([]int32, len(prices))), prices, school.ByCounting)
	return m
}

// simplePrices charges a whole block for every second period of each group whose days are the limit. Each of its
// blocks then pays all that it earns, and the prices add up to the blocks that fit.
func simplePrices(p *problem.Problem) []int64 {
	prices := make([]int64, len(p.School.Groups)*p.Slots())
	for _, share := range p.Shares() {
		if !share.Crowded() {
			continue
		}
		for day, closed := range p.Resources[share.Group].Closed {
			open := p.WholeDay() &^ closed
			for pairs := open & (open >> 1) & p.Joined; pairs != 0; pairs &^= problem.Span(pairs.First(), 2) {
				prices[share.Group*p.Slots()+day*p.Periods+pairs.First()+1] = blockValue
			}
		}
	}
	return prices
}

// Step improves the prices.
func (m *Prices) Step(ctx context.Context) bool {
	p := m.problem
	if p.School.BlockValue() == 0 || m.board.State().Infeasible {
		return false
	}
	if m.descent == nil {
		m.descent = newDescent(len(m.capacities)*p.Slots(), len(m.capacities)*p.Slots(), lessonSchedule)
	}
	d := m.descent
	for range 1 + cellsPerStep/((len(p.Lessons)+len(m.capacities))*p.Slots()) {
		if d.converged() || d.best < 0 || ctx.Err() != nil {
			break
		}
		d.advance(m.evaluate(d.prices, d.overuse))
	}
	if d.best < m.posted {
		m.post(d.best, slices.Clone(d.bestPrices), school.ByPrices)
	}
	return !d.converged() && d.best >= 0
}

// evaluate returns the bound that prices give, in their unit, and fills overuse.
func (m *Prices) evaluate(prices []int64, overuse []int32) int64 {
	p, slots := m.problem, m.problem.Slots()
	total := supply(m.capacities[:len(prices)/slots], slots, prices, overuse)
	for index := range p.Lessons {
		m.planner.load(index, prices)
		value := m.planner.bestWeek(m.week)
		if !possible(value) {
			return impossible
		}
		total += value
		for day, mask := range m.week {
			use(overuse, p.Lessons[index].Uses, slots, day*p.Periods, mask)
		}
	}
	return total
}

// post publishes prices, which must not change afterwards, and the value that they give.
func (m *Prices) post(value int64, prices []int64, provedBy string) {
	m.posted = value
	if value < 0 { // fewer than no blocks
		m.board.Refute(provedBy)
		return
	}
	weight := int64(m.problem.School.BlockValue())
	// Blocks are whole, which a certificate cannot say: with a weight above 1 it may give a little more.
	bound, certified := int(value/blockValue*weight), int(value*weight/blockValue)
	if known := m.board.State(); certified < known.Bound || certified == known.Bound && known.Certificate == nil {
		m.board.Prove(certified, provedBy, certificate(m.problem, prices))
	}
	m.board.Prove(bound, provedBy, nil)
	if weight > 0 {
		m.board.SetNarrower(newNarrower(m.problem, prices, value))
	}
}

func certificate(p *problem.Problem, prices []int64) *school.Certificate {
	c := &school.Certificate{Scale: blockValue}
	lists := map[problem.Kind]*school.Prices{
		problem.Group: &c.Groups, problem.Teacher: &c.Teachers, problem.Subject: &c.Subjects, problem.Room: &c.Rooms,
	}
	weight := p.School.BlockValue()
	for i := 0; i < len(prices) && weight > 0; i += p.Periods {
		day := prices[i : i+p.Periods]
		if slices.Max(day) == 0 {
			continue
		}
		resource := &p.Resources[i/p.Slots()]
		list := lists[resource.Kind]
		if *list == nil {
			*list = school.Prices{}
		}
		if (*list)[resource.Name] == nil {
			(*list)[resource.Name] = map[string][]int{}
		}
		weighted := make([]int, p.Periods)
		for period, price := range day {
			weighted[period] = int(price) * weight
		}
		(*list)[resource.Name][p.School.Days[i%p.Slots()/p.Periods]] = weighted
	}
	return c
}
