package bound

import (
	"sync"

	"horario/internal/model"
)

// A narrower rules out cells by their reduced cost. To teach a lesson in some slot lowers the most that it can earn,
// and so the bound; if the bound falls below a score, no timetable with that score has the lesson there.
type narrower struct {
	problem *model.Problem
	prices  []int64
	dear    int64 // the price of an hour in the periods of a choice
	// weight and counted are the problem's unit.
	weight  int64
	counted bool
	value   int64 // the bound that they give
	// bounds returns the bound with each lesson held to each slot, in the unit of the prices.
	bounds func() []int64
}

func newNarrower(p *model.Problem, prices []int64, value int64) *narrower {
	prices, dear := parted(p, prices)
	n := &narrower{problem: p, prices: prices, dear: dear, value: value}
	n.weight, n.counted = unit(p)
	n.bounds = sync.OnceValue(func() []int64 {
		planner, week := newPlanner(p), make([]model.Mask, p.Days)
		bounds := make([]int64, len(p.Lessons)*p.Slots())
		for lesson := range p.Lessons {
			planner.load(lesson, prices, dear)
			others := value - planner.bestWeek(week)
			row := bounds[lesson*p.Slots() : (lesson+1)*p.Slots()]
			planner.bestWith(row)
			for slot := range row {
				row[slot] += others
			}
		}
		return bounds
	})
	return n
}

// needed returns the least value that can give a score, in the unit of the prices.
func (n *narrower) needed(score int) int64 {
	if !n.counted {
		score = max(score, 0)
	}
	return max(-floorDiv(-int64(score), n.weight), -mostDear) * blockValue
}

func (n *narrower) Slack(score int) int64 { return n.value - n.needed(score) }

func (n *narrower) Losses() func(lesson int, open, fixed []model.Mask) int64 {
	p := n.problem
	planner, week := newPlanner(p), make([]model.Mask, p.Days)
	costs, bests := make([][]int64, len(p.Lessons)), make([]int64, len(p.Lessons))
	return func(lesson int, open, fixed []model.Mask) int64 {
		if costs[lesson] == nil {
			costs[lesson] = make([]int64, p.Slots())
			planner.cost = costs[lesson]
			planner.load(lesson, n.prices, n.dear)
			bests[lesson] = planner.bestWeek(week)
		}
		planner.cost = costs[lesson]
		planner.plan(lesson, open, fixed)
		return min(bests[lesson]-planner.bestWeek(week), mostLoss)
	}
}

// mostLoss is more than any slack, and still safe to sum over the lessons of the largest school.
const mostLoss = 1 << 45

// mostDear is more than the hours of any school, so no timetable loses that many units.
const mostDear = 1 << 28

func (n *narrower) Narrow(score int) *model.Week {
	p := n.problem
	week, needed := p.NewWeek(), n.needed(score)
	for cell, bound := range n.bounds() {
		if bound >= needed {
			slot := cell % p.Slots()
			week.Of(cell / p.Slots())[slot/p.Periods] |= model.Bit(slot % p.Periods)
		}
	}
	return week
}
