package bound

import (
	"slices"

	"horario/internal/model"
	"horario/internal/search/board"
)

// To leave something out of the deductions costs only speed.
const (
	// mostSplits is the most ways to share a lesson's hours among the days that are looked at. A week of five days,
	// with two hours a day, has up to 51.
	mostSplits = 300
	// mostDeductions keeps the deductions to some tens of megabytes. A school of 40 groups takes a twentieth of it.
	mostDeductions = 1_000_000
)

// Deduce finds what costs more than the prices have to spare at that score. A timetable falls short of the bound by
// the price of all that it leaves unused, and by what each lesson earns less than its best week. None of those terms
// is negative, so each alone must fit in the gap.
func (n *narrower) Deduce(score int) board.Deductions {
	p, slots := n.problem, n.problem.Slots()
	gap := n.Slack(score)
	var found board.Deductions
	for i, price := range n.prices {
		at := board.ResourceSlot{Resource: i / slots, Day: i % slots / p.Periods, Period: i % p.Periods}
		if price > max(gap, 0) && p.Supply(&p.Resources[at.Resource], at.Day, at.Period) > 0 {
			found.Busy = append(found.Busy, at)
		}
	}
	planner, week := newPlanner(p), make([]model.Mask, p.Days)
	for lesson := range p.Lessons {
		planner.load(lesson, n.prices, n.dear)
		if best := planner.bestWeek(week); possible(best) && found.Size() < mostDeductions {
			found.Days = planner.poorDays(found.Days, lesson, best-gap)
			found.Splits = planner.poorSplits(found.Splits, lesson, best-gap)
		}
	}
	return found
}

// poorDays appends the days of up to two hours with which the loaded lesson earns less than least.
func (pl *planner) poorDays(poor []board.LessonDay, lesson int, least int64) []board.LessonDay {
	for day, open := range pl.lesson.Open {
		otherDays, cost := pl.split(day), pl.cost[day*pl.Periods:]
		try := func(mask model.Mask, value int64) {
			if hours := mask.Count(); hours <= pl.most && value+otherDays[pl.lesson.Hours-hours] < least {
				poor = append(poor, board.LessonDay{Lesson: lesson, Day: day, Periods: mask})
			}
		}
		try(0, 0)
		for first := range open.All() {
			try(model.Bit(first), -cost[first])
			for second := range (open &^ model.Span(0, first+1)).All() {
				mask := model.Bit(first) | model.Bit(second)
				try(mask, int64(mask.Blocks(pl.lesson.Joined[day]))*pl.block-cost[first]-cost[second])
			}
		}
	}
	return poor
}

// poorSplits appends the splits of its hours with which the loaded lesson earns less than least.
func (pl *planner) poorSplits(poor []board.Split, lesson int, least int64) []board.Split {
	hours, tried := make([]int, pl.Days), 0
	var try func(day, left int, value int64)
	try = func(day, left int, value int64) {
		switch {
		case tried == mostSplits || left > (pl.Days-day)*pl.most:
		case day == pl.Days:
			if tried++; possible(value) && value < least {
				poor = append(poor, board.Split{Lesson: lesson, Hours: slices.Clone(hours)})
			}
		default:
			for today, choice := range pl.choices(day)[:min(left, pl.most)+1] {
				hours[day] = today
				try(day+1, left-today, max(value+choice.value, impossible))
			}
		}
	}
	try(0, pl.lesson.Hours, 0)
	return poor
}
