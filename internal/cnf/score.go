package cnf

import (
	"context"

	"horario/encode/card"
	"horario/internal/model"
)

// charge takes weight off the score if cost is true.
func (e *Encoding) charge(weight int, cost lit) {
	switch cost {
	case False:
	case True:
		e.Offset -= weight
	default:
		e.writer.spend(1)
		if e.allCosts += int64(weight); e.allCosts > maxCosts {
			panic(giveUp{&TooLargeError{}})
		}
		e.costs = append(e.costs, card.Term{Lit: cost, Weight: int64(weight)})
		if !e.noSoft {
			e.Formula.AddSoft(int64(weight), -cost)
		}
	}
}

// Costs returns the soft clauses: each is one literal that costs its weight if it is true.
func (e *Encoding) Costs() []card.Term { return e.costs }

// RequireScore adds hard clauses for a score of at least that much. Its error is that of Encode.
func (e *Encoding) RequireScore(ctx context.Context, score int) error {
	return e.writer.guard(ctx, func() {
		e.section("least score", func() {
			if score > e.Offset {
				e.add()
				return
			}
			// The difference cannot overflow for any score that a timetable might miss.
			if slack := e.Offset - score; slack >= 0 {
				e.card.SumAtMost(e.costs, int64(slack))
			}
		})
	})
}

// Score returns a valid timetable's score as the formula counts it: that of the lessons in play, and their constraints.
func (e *Encoding) Score(week *model.Week) int {
	p, score := e.problem, 0
	for _, lesson := range e.lessons {
		score += p.Lessons[lesson].BlockWeight * p.Blocks(week, lesson)
	}
	for _, index := range e.limits {
		if limit := &p.Limits[index]; !limit.Hard {
			score -= limit.Penalty(p.Excess(week, limit))
		}
	}
	for _, index := range e.pairs {
		score -= p.Pairs[index].Penalty(p.Broken(week, &p.Pairs[index]))
	}
	for index := range p.Choices {
		if choice := &p.Choices[index]; e.week(choice.Lesson) != nil {
			score -= choice.Weight * choice.Hours(week)
		}
	}
	return score
}
