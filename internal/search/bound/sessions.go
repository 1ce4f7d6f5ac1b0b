package bound

import (
	"slices"

	"horario/internal/model"
)

// mostSubsets is the most sets of a lesson's sessions that are told apart. Past it, any lengths from its list will do.
const mostSubsets = 4096

// bestSessions fills best with the best single run of each length that the lesson lists.
func (pl *planner) bestSessions(cost []int64, open, fixed, joined model.Mask, best []choice) {
	if fixed == 0 {
		best[0] = choice{}
	}
	for _, length := range pl.lesson.Sessions {
		for starts := open.Fits(length, joined); starts != 0 && length < len(best); starts &= starts - 1 {
			run, value := model.Span(starts.First(), length), int64(length/2)*pl.block
			for _, price := range cost[starts.First():][:length] {
				value -= price
			}
			if fixed&^run == 0 {
				best[length].consider(value, run)
			}
		}
	}
}

// bestWeekOfSessions is bestWeek for a lesson that lists sessions of several lengths. It goes through the days, and
// keeps the best way to each set of them. A set is a number with a digit for each length.
func (pl *planner) bestWeekOfSessions(week []model.Mask) (value int64, planned bool) {
	type digit struct{ length, place, base int }
	var digits []digit
	sets := 1
	for i, length := range pl.lesson.Sessions {
		if i == 0 || length != pl.lesson.Sessions[i-1] {
			digits = append(digits, digit{length, sets, 1})
		}
		last := &digits[len(digits)-1]
		last.base++
		if sets = last.place * last.base; sets > mostSubsets {
			return 0, false
		}
	}
	if len(digits) < 2 {
		return 0, false
	}
	size := (pl.Days + 1) * sets
	pl.table, pl.taken = slices.Grow(pl.table[:0], size)[:size], slices.Grow(pl.taken[:0], size)[:size]
	for set := range sets {
		pl.table[set] = impossible
	}
	pl.table[0] = 0
	for day := range pl.Days {
		before, choices := pl.table[day*sets:], pl.choices(day)
		for set := range sets {
			best, taken := max(before[set]+choices[0].value, impossible), 0
			for i, d := range digits {
				if set/d.place%d.base > 0 && d.length < len(choices) && before[set-d.place]+choices[d.length].value > best {
					best, taken = before[set-d.place]+choices[d.length].value, i+1
				}
			}
			before[sets+set], pl.taken[day*sets+set] = best, uint8(taken)
		}
	}
	if value = pl.table[size-1]; !possible(value) {
		return impossible, true
	}
	for day, set := pl.Days-1, sets-1; day >= 0; day-- {
		if week[day] = 0; pl.taken[day*sets+set] > 0 {
			d := digits[pl.taken[day*sets+set]-1]
			week[day], set = pl.choices(day)[d.length].mask, set-d.place
		}
	}
	return value, true
}
