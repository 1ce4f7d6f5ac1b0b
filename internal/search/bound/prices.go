package bound

import (
	"context"
	"slices"

	"horario/internal/model"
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

var lessonSchedule = Schedule{FirstStep: 0.4 * blockValue, LastStep: 0.0002 * blockValue, Patience: 40, Cut: 0.72, Blend: 0.08}

// Prices is the method that bounds the blocks by letting each lesson alone pick its best week. At best it gives the
// optimum of the linear relaxation. Its prices are the timetable file's certificate.
type Prices struct {
	problem *model.Problem
	board   *board.Board
	planner *planner
	descent *Descent
	// capacities has those of the resources that have a name, and so may have a price in a certificate.
	capacities []int
	week       []model.Mask
	posted     int64
}

// NewPrices returns the method. It posts the certificate of the simple bound at once.
func NewPrices(p *model.Problem, b *board.Board) *Prices {
	m := &Prices{problem: p, board: b, planner: newPlanner(p), week: make([]model.Mask, p.Days), posted: -impossible}
	for _, resource := range p.Resources {
		if resource.Kind != model.Exclusion { // those come last
			m.capacities = append(m.capacities, resource.Capacity)
		}
	}
	prices := simplePrices(p)
	m.post(m.evaluate(prices, make([]int32, len(prices))), prices, school.ByCounting)
	return m
}

// simplePrices charges a whole block for every second period of each group whose days are the limit. Each of its
// blocks then pays all that it earns, and the prices add up to the blocks that fit.
func simplePrices(p *model.Problem) []int64 {
	prices := make([]int64, len(p.School.Groups)*p.Slots())
	for _, share := range p.Shares() {
		if !share.Crowded() {
			continue
		}
		for day, closed := range p.Resources[share.Group].Closed {
			open := p.WholeDay() &^ closed
			for pairs := open & (open >> 1) & p.Joined; pairs != 0; pairs &^= model.Span(pairs.First(), 2) {
				prices[share.Group*p.Slots()+day*p.Periods+pairs.First()+1] = blockValue
			}
		}
	}
	return prices
}

// Step improves the prices.
func (m *Prices) Step(ctx context.Context) bool {
	p := m.problem
	if known := m.board.State(); p.School.BlockValue() == 0 || known.Infeasible && known.Proof != nil {
		return false
	}
	if m.descent == nil {
		m.descent = NewDescent(m.evaluate, len(m.capacities)*p.Slots(), len(m.capacities)*p.Slots(), lessonSchedule)
	}
	d := m.descent
	more := d.Run(ctx, 1+cellsPerStep/((len(p.Lessons)+len(m.capacities))*p.Slots()), 0)
	if d.Best < m.posted {
		m.post(d.Best, slices.Clone(d.BestPrices), school.ByPrices)
	}
	return more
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
	p := m.problem
	m.posted = value
	if value < 0 { // the lessons cannot pay, even with what their blocks earn
		m.board.Refute(provedBy, func(t *school.Timetable) {
			t.Proof = &school.Proof{Refutation: &school.Refutation{Prices: listPrices(p, prices, 1)}}
		})
		return
	}
	weight := int64(p.School.BlockValue())
	bound := value / blockValue * weight
	m.board.Prove(int(bound), provedBy, func(t *school.Timetable) {
		// Blocks are whole, which a certificate cannot say: with a weight above 1 it may give a little more.
		if value*weight/blockValue == bound {
			t.Certificate = certificate(p, prices)
		} else {
			t.Proof = &school.Proof{Blocks: certificate(p, prices)}
		}
	})
	if weight > 0 {
		m.board.SetNarrower(newNarrower(p, prices, value))
	}
}

func certificate(p *model.Problem, prices []int64) *school.Certificate {
	listed := listPrices(p, prices, int64(p.School.BlockValue()))
	return &school.Certificate{
		Scale: blockValue, Groups: listed.Groups, Teachers: listed.Teachers, Rooms: listed.Rooms, Subjects: listed.Subjects,
	}
}

// listPrices puts prices, which are by resource and slot, in the school's names, each times a factor.
func listPrices(p *model.Problem, prices []int64, factor int64) *school.PeriodPrices {
	listed, week := &school.PeriodPrices{}, make([]int64, p.Slots())
	for resource := range len(prices) / len(week) {
		for slot := range week {
			week[slot] = prices[resource*len(week)+slot] * factor
		}
		p.ListPrices(listed, resource, week)
	}
	return listed
}
