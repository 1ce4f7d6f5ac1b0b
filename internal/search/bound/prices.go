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

// Prices is the method that bounds the blocks, or the hours that choices charge for, by letting each lesson alone pick
// its best week. At best it gives the optimum of the linear relaxation. Its prices are the timetable file's certificate.
// A budget is one more thing with a price, which comes after those of the periods.
type Prices struct {
	problem *model.Problem
	board   *board.Board
	planner *planner
	descent *Descent
	// capacities is by resource and slot, for the resources that a proof can put a price on.
	capacities []int32
	week       []model.Mask
	posted     int64
	// weekless is the position, from 1, of a lesson that has no week even alone.
	weekless int
}

// NewPrices returns the method. It posts the certificate of the simple bound at once.
func NewPrices(p *model.Problem, b *board.Board) *Prices {
	m := &Prices{problem: p, board: b, planner: newPlanner(p), week: make([]model.Mask, p.Days), posted: -impossible}
	for index := range p.Resources {
		if resource := &p.Resources[index]; resource.Kind != model.Exclusion { // those come last
			m.capacities = appendCapacities(m.capacities, p, resource)
		}
	}
	if len(p.Choices) == 0 {
		prices := append(simplePrices(p), 0)
		m.post(m.evaluate(prices, make([]int32, len(prices))), prices, school.ByCounting)
	}
	return m
}

// unit returns the score that blockValue stands for: that of a block or, where blocks earn nothing, of the lightest
// choice. Only then does it report choices as counted.
func unit(p *model.Problem) (weight int64, choices bool) {
	if p.BlockWeight > 0 || len(p.Choices) == 0 {
		return int64(p.BlockWeight), false
	}
	weight = int64(slices.MinFunc(p.Choices, func(a, b model.Choice) int { return a.Weight - b.Weight }).Weight)
	return weight, weight > 0
}

// parted returns the prices of periods, and that of an hour in the periods of a choice.
func parted(p *model.Problem, prices []int64) (periods []int64, dear int64) {
	periods, dear = prices[:len(prices)-1], prices[len(prices)-1]
	if _, counted := unit(p); counted {
		dear += blockValue
	}
	return periods, dear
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
			for pairs := open & (open >> 1) & p.Resources[share.Group].Joined[day]; pairs != 0; pairs &^= model.Span(pairs.First(), 2) {
				prices[share.Group*p.Slots()+day*p.Periods+pairs.First()+1] = blockValue
			}
		}
	}
	return prices
}

// floor returns the least value that a timetable can have.
func (m *Prices) floor() (least int64) {
	if _, counted := unit(m.problem); counted {
		for _, choice := range m.problem.Choices {
			least -= int64(m.problem.Lessons[choice.Lesson].Hours) * blockValue
		}
	}
	return least
}

// Step improves the prices.
func (m *Prices) Step(ctx context.Context) bool {
	p := m.problem
	if weight, _ := unit(p); weight == 0 || m.board.State().Infeasible && m.board.State().Proof != nil {
		return false
	}
	if m.descent == nil {
		m.descent = NewDescent(m.evaluate, len(m.capacities)+1, len(m.capacities)+1, lessonSchedule)
	}
	d := m.descent
	more := d.Run(ctx, 1+cellsPerStep/(len(p.Lessons)*p.Slots()+len(m.capacities)+1), m.floor())
	if d.Best < m.posted {
		m.post(d.Best, slices.Clone(d.BestPrices), school.ByPrices)
	}
	return more
}

// evaluate returns the bound that prices give, in their unit, and fills overuse.
func (m *Prices) evaluate(prices []int64, overuse []int32) int64 {
	p, slots, spent := m.problem, m.problem.Slots(), 0
	periods, dear := parted(p, prices)
	total := supply(m.capacities[:len(periods)], periods, overuse)
	for index := range p.Lessons {
		m.planner.load(index, periods, dear)
		value := m.planner.bestWeek(m.week)
		if !possible(value) {
			m.weekless = index + 1
			return impossible
		}
		total += value
		for day, mask := range m.week {
			use(overuse[:len(periods)], p.Lessons[index].Uses, slots, day*p.Periods, mask)
			for _, dear := range m.planner.dear[index] {
				spent += (mask & dear[day]).Count()
			}
		}
	}
	// The budget's price is paid for very many cells, so it takes short steps. With no budget it stays 0.
	overuse[len(periods)] = int32(min(max(spent-p.Budget, -1), 1))
	return total + prices[len(periods)]*int64(p.Budget)
}

// post publishes prices, which must not change afterwards, and the value that they give.
func (m *Prices) post(value int64, prices []int64, provedBy string) {
	p, periods := m.problem, prices[:len(prices)-1]
	m.posted = value
	if value < m.floor() { // the lessons cannot pay, even with what their blocks earn
		weekless := m.weekless
		m.board.Refute(provedBy, func(t *school.Timetable) {
			if t.Proof = (&school.Proof{Refutation: &school.Refutation{Lesson: weekless}}); weekless == 0 {
				t.Proof.Refutation.Prices = listPrices(p, periods, 1)
			}
		})
		return
	}
	weight, _ := unit(p)
	blocks := floorDiv(value, blockValue)
	m.board.Prove(int(blocks*weight), provedBy, func(t *school.Timetable) {
		// Blocks are whole, which a certificate cannot say: with a weight above 1 it may give a little more.
		if listed := certificate(p, periods); (value-blocks*blockValue)*weight < blockValue && len(listed.Apart)+len(listed.Pools) == 0 {
			t.Certificate = listed
		} else {
			t.Proof = &school.Proof{Blocks: listed}
		}
	})
	if weight > 0 {
		m.board.SetNarrower(newNarrower(p, prices, value))
	}
}

func certificate(p *model.Problem, prices []int64) *school.Certificate {
	listed := listPrices(p, prices, int64(p.BlockWeight))
	return &school.Certificate{
		Scale: blockValue, Groups: listed.Groups, Teachers: listed.Teachers, Rooms: listed.Rooms, Subjects: listed.Subjects,
		Apart: listed.Apart, Pools: listed.Pools,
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
