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
	value   int64 // the bound that they give
	// bounds returns the bound with each lesson held to each slot, in the unit of the prices.
	bounds func() []int64
}

func newNarrower(p *model.Problem, prices []int64, value int64) narrower {
	return narrower{problem: p, prices: prices, value: value, bounds: sync.OnceValue(func() []int64 {
		planner, week := newPlanner(p), make([]model.Mask, p.Days)
		bounds := make([]int64, len(p.Lessons)*p.Slots())
		for lesson := range p.Lessons {
			planner.load(lesson, prices)
			others := value - planner.bestWeek(week)
			row := bounds[lesson*p.Slots() : (lesson+1)*p.Slots()]
			planner.bestWith(row)
			for slot := range row {
				row[slot] += others
			}
		}
		return bounds
	})}
}

// needed returns what the fewest blocks that can give a score are worth, in the unit of the prices.
func (n narrower) needed(score int) int64 {
	return -floorDiv(-int64(max(score, 0)), int64(n.problem.School.BlockValue())) * blockValue
}

func (n narrower) Narrow(score int) *model.Week {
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
