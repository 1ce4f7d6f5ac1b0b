package replan

import (
	"math/rand/v2"
	"slices"

	"horario/internal/model"
	"horario/school"
)

// chooseSwap fills flips with a random exchange between two windows of periods. It fails if that cannot be made.
func (a *Annealer) chooseSwap() bool {
	from, found := a.chooseHour()
	if !found {
		return false
	}
	to, found := a.chooseTarget(from)
	if !found {
		return false
	}
	// A session moves whole, and a block often does.
	width, mask := int32(1), a.masks[a.at(from)]
	if length := a.Lessons[from.lesson].Length; length > 1 && a.random.IntN(8) > 0 || a.random.IntN(4) == 0 {
		starts, _ := mask.Sessions(max(length, 2), a.Joined)
		start := int32((starts & model.Span(0, int(from.period)+1)).Last())
		width, to.period, from.period = int32(max(length, 2)), to.period-from.period+start, start
	}
	overlap := from.day == to.day && max(from.period, to.period)-min(from.period, to.period) < width
	if to.period < 0 || int(max(from.period, to.period)+width) > a.Periods || overlap {
		return false
	}
	a.flips = a.flips[:0]
	kempe := a.random.IntN(2) == 0
	for range width {
		if !a.appendChain(from, to, kempe) {
			return false
		}
		from.period++
		to.period++
	}
	return len(a.flips) > 0
}

// chooseHour picks a taught cell: as a rule one that is broken or has moved, since the others are best left alone.
func (a *Annealer) chooseHour() (cell, bool) {
	clashes, faults := a.clashes.items, a.faults.items
	a.cells = a.cells[:0]
	if broken := len(clashes) + len(faults); broken > 0 && a.random.IntN(2) == 0 {
		if at := a.random.IntN(broken); at < len(clashes) {
			a.cells = a.appendSuspects(a.cells, clashes[at])
		} else {
			a.cells = a.appendSuspects(a.cells, faults[at-len(clashes)])
		}
	} else {
		lesson := int32(a.random.IntN(len(a.Lessons)))
		if len(a.displaced.items) > 0 && (!a.spending || a.random.IntN(2) == 0) {
			lesson = pick(a.random, a.displaced.items)
		}
		a.cells = a.appendCells(a.cells, a.prices.Tracks[lesson].Lessons, 0, a.Days)
		if a.random.IntN(4) > 0 && int(a.kept[lesson]) < len(a.cells) {
			a.cells = slices.DeleteFunc(a.cells, a.isHome)
		}
	}
	if len(a.cells) == 0 {
		return cell{}, false
	}
	return pick(a.random, a.cells), true
}

// chooseTarget picks where an hour goes: back home, next to another of its lesson, or anywhere that the lesson may be.
func (a *Annealer) chooseTarget(from cell) (cell, bool) {
	lesson, kind := int(from.lesson), a.random.Float64()
	for _, anywhere := range []bool{false, true} {
		a.cells = a.cells[:0]
		first := a.random.IntN(a.Days)
		for step := range a.Days {
			day := (first + step) % a.Days
			taught := a.masks[lesson*a.Days+day]
			periods := a.usable[lesson*a.Days+day] &^ taught
			switch {
			case anywhere:
			case kind < homeward:
				periods &= a.home.Of(lesson)[day]
			case kind < homeward+blockward && a.spending:
				periods &= taught<<1 | taught>>1
			}
			if periods == 0 {
				continue
			}
			for range a.random.IntN(periods.Count()) {
				periods &= periods - 1
			}
			return cell{from.lesson, int32(day), int32(periods.First())}, true
		}
	}
	return cell{}, false
}

// appendChain appends the flips that take a cell to another period, and back whatever its groups have there, and so
// on. A Kempe chain does the same for teachers and rooms, and so makes no clash.
func (a *Annealer) appendChain(from, to cell, kempe bool) bool {
	across := func(c cell) cell {
		if c.day == from.day && c.period == from.period {
			return cell{c.lesson, to.day, to.period}
		}
		return cell{c.lesson, from.day, from.period}
	}
	a.chain = a.chain[:0]
	join := func(c cell) {
		if a.has(c) && !a.has(across(c)) && !slices.Contains(a.chain, c) {
			a.chain = append(a.chain, c)
		}
	}
	if !a.has(from) && len(a.claims[from.lesson]) > 0 { // the rest of a window: whatever the group has in either
		a.cells = a.appendUsers(a.appendUsers(a.cells[:0], a.term(a.claims[from.lesson][0], from)), a.term(a.claims[from.lesson][0], to))
		for _, c := range a.cells[:min(len(a.cells), 1)] {
			join(c)
		}
	}
	join(from)
	for i := 0; i < len(a.chain); i++ { //nolint:intrange // the chain grows meanwhile
		c := a.chain[i]
		if a.isFixed(c) || len(a.flips) >= 2*longestChain {
			return false
		}
		a.flips = append(a.flips, c, across(c))
		for _, resource := range a.claims[c.lesson] {
			term := a.term(resource, across(c))
			if held := &a.Resources[resource]; (kempe || held.Kind == model.Group) && int(a.users[term]) >= held.Capacity {
				a.cells = a.appendUsers(a.cells[:0], term)
				join(pick(a.random, a.cells))
			}
		}
		for _, link := range a.linksOf[c.lesson] {
			if a.Links[link].Kind == school.SameStart {
				for _, other := range a.Links[link].Lessons {
					join(cell{int32(other), c.day, c.period})
				}
			}
		}
	}
	return true
}

func pick[T any](random *rand.Rand, from []T) T {
	if len(from) == 1 {
		return from[0]
	}
	return from[random.IntN(len(from))]
}
