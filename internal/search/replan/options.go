package replan

// The options of a fork: the cells that may be lifted, and the places that a lifted hour may take.

import (
	"slices"

	"horario/internal/model"
)

// appendCells appends the cells that some lessons have in some periods of a day.
func (b *Branching) appendCells(lessons []int, day int, periods model.Mask) {
	for _, lesson := range lessons {
		for period := range (b.draft.Busy[lesson*b.draft.Days+day] & periods).All() {
			b.options = append(b.options, cell{int32(lesson), int32(day), int32(period)})
		}
	}
}

func (b *Branching) appendWeeks(lessons []int) {
	for day := range b.draft.Days {
		b.appendCells(lessons, day, b.draft.WholeDay())
	}
}

// appendPlaces appends the cells that one lacking lesson could take: the lesson with the fewest. It appends none if
// the groups that must lift another hour are more than the budget has left.
func (b *Branching) appendPlaces() {
	first, spare := len(b.options), b.budget-b.moves
	var stuckStore [mostWeighed]int32
	stuck := stuckStore[:0]
	for i, lesson := range b.lacking.items[max(len(b.lacking.items)-mostWeighed, 0):] {
		b.work++
		before, group := len(b.options), b.draft.Needs[lesson][0]
		if vacancy := b.appendPlacesOf(lesson, spare); !vacancy && b.apart[group] && !slices.Contains(stuck, group) {
			stuck = append(stuck, group)
		}
		switch count := len(b.options) - before; {
		case count == 0 || len(stuck) > spare:
			b.options = b.options[:first]
			return
		case i == 0 || count < before-first:
			b.options = append(b.options[:first], b.options[before:]...)
		default:
			b.options = b.options[:before]
		}
	}
}

// appendPlacesOf appends the cells that a lesson could take at a cost of at most spare more moves, the cheap ones
// first. It reports whether the first thing that it needs is free in any of them.
func (b *Branching) appendPlacesOf(lesson int32, spare int) (vacancy bool) {
	d, cheap := b.draft, len(b.options)
	group := d.Spare[int(d.Needs[lesson][0])*d.Slots():]
	for day := range d.Days {
		at, dayCost := int(lesson)*d.Days+day, 0
		if d.Busy[at].Count() >= d.Lessons[lesson].Cap {
			if d.Busy[at]&^b.pinned[at] == 0 {
				continue
			}
			dayCost = b.liftCost(lesson)
		}
		for free := b.open[at] &^ d.Busy[at]; free != 0; free &= free - 1 {
			c := cell{lesson, int32(day), int32(free.First())}
			cost, possible := b.evictionCost(c)
			if cost += dayCost; !possible || cost > spare {
				continue
			}
			vacancy = vacancy || group[day*d.Periods+free.First()] > 0
			if b.options = append(b.options, c); cost <= 1 {
				b.options[len(b.options)-1], b.options[cheap] = b.options[cheap], c
				cheap++
			}
		}
	}
	return vacancy
}

// evictionCost returns at most the moves that it takes to make room for a cell, which is impossible if a pinned one is
// in the way. It tells apart the first two lessons in the way, which as a rule are all.
func (b *Branching) evictionCost(c cell) (cost int, possible bool) {
	d, one, another := b.draft, int32(-1), int32(-1)
	slots, slot := d.Slots(), int(c.day)*d.Periods+int(c.period)
	for _, capacity := range d.Needs[c.lesson] {
		at := int(capacity)*slots + slot
		switch user := d.User[at]; {
		case d.Spare[at] > 0 || d.Capacities[capacity].Most > 1:
		case user == d.Nobody || b.isPinned(cell{user, c.day, c.period}):
			return 0, false
		case one < 0:
			one, cost = user, b.liftCost(user)
		case another < 0 && user != one:
			another, cost = user, cost+b.liftCost(user)
		}
	}
	return cost, true
}

// liftCost is 0 for a lesson that has shrunk, and has not yet lost the hours that it must.
func (b *Branching) liftCost(lesson int32) int {
	if b.kept[lesson] > b.origin.owed[lesson] {
		return 0
	}
	return 1
}
