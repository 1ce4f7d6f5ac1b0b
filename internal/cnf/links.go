package cnf

import (
	"horario/internal/model"
	"horario/school"
)

func (e *Encoding) encodeLink(link *model.Link) {
	switch link.Kind {
	case school.DaysApart:
		e.daysApart(link)
	case school.AdjacentIfSameDay:
		for day := range e.problem.Days {
			e.adjacent(link, day)
		}
	case school.SameStart:
		for _, other := range link.Lessons[1:] {
			e.startsFollow(link.Lessons[0], other, 0)
		}
	case school.Consecutive:
		e.startsFollow(link.Lessons[0], link.Lessons[1], e.problem.Lessons[link.Lessons[0]].Length)
	case school.NoOverlap: // compiled into a resource
	}
}

// daysApart allows one session in any link.Days days in a row.
func (e *Encoding) daysApart(link *model.Link) {
	var meets []lit // by day, then lesson
	for day := range e.problem.Days {
		for _, lesson := range link.Lessons {
			hours := e.hoursOn(lesson, day)
			e.add(-hours.AtLeast(e.problem.Lessons[lesson].Length + 1))
			meets = append(meets, hours.AtLeast(1))
		}
	}
	window := min(link.Days, e.problem.Days) * len(link.Lessons)
	for first := 0; window > 0 && first+window <= len(meets); first += len(link.Lessons) {
		e.card.AtMostOne(meets[first : first+window])
	}
}

// adjacent lets no two sessions overlap, and none begin after another's end unless it goes on from it.
func (e *Encoding) adjacent(link *model.Link, day int) {
	periods := e.problem.Periods
	cells, starts, ends := make([][]lit, periods), make([][]lit, periods), make([][]lit, periods)
	for _, lesson := range link.Lessons {
		for period, start := range e.startsOn(lesson, day) {
			cells[period] = append(cells[period], e.Cell(lesson, day, period))
			if last := period + e.problem.Lessons[lesson].Length - 1; last < periods {
				starts[period], ends[last] = append(starts[period], start), append(ends[last], start)
			}
		}
	}
	justEnded, longEnded := False, False
	for period := range periods {
		e.card.AtMostOne(cells[period])
		start := e.or(starts[period]...)
		e.add(-start, -longEnded)
		if period > 0 && !e.problem.Joined.Has(period-1) {
			e.add(-start, -justEnded)
		}
		justEnded, longEnded = e.or(ends[period]...), e.or(longEnded, justEnded)
	}
}

// startsFollow makes the second lesson's sessions begin just where the first's do, moved on by some periods.
func (e *Encoding) startsFollow(first, second, delay int) {
	for day := range e.problem.Days {
		leading, following := e.startsOn(first, day), e.startsOn(second, day)
		for period := range e.problem.Periods + delay {
			leads, follows := at(leading, period-delay), at(following, period)
			e.add(-leads, follows)
			e.add(leads, -follows)
		}
	}
}
