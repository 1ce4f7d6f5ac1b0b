package cnf

import (
	"horario/encode/card"
	"horario/internal/model"
	"horario/school"
)

// encodePair writes a pair's clauses. Those of one that is paid for once all give way to one literal, which costs its weight.
func (e *Encoding) encodePair(pair *model.Pair) {
	broken := False
	if !pair.Hard && pair.Growth == model.Step {
		broken = e.writer.NewVar()
		e.charge(pair.Weight, broken)
	}
	switch {
	case pair.Kind == school.DaysApart && pair.Side == 0 && pair.Windows == nil && (pair.Hard || pair.Growth == model.Step):
		e.daysApart(pair, broken)
		return
	case pair.Pairwise():
		e.encodePairwise(pair, broken)
		return
	}
	for day := range e.problem.SchoolDays() {
		switch first := pair.Lessons[0]; pair.Kind {
		case school.AdjacentIfSameDay:
			e.apart(pair, day, broken)
			e.adjacent(pair, day, broken)
		case school.NoOverlap:
			e.apart(pair, day, broken)
		case school.SameStart:
			for _, other := range pair.Lessons[1:] {
				e.coincide(e.startsOn(first, day), e.startsOn(other, day), broken)
			}
		default:
			e.coincide(append([]lit{False}, e.endsOn(first, day)...), e.startsOn(pair.Lessons[1], day), broken)
		}
	}
}

func (e *Encoding) atMostOne(lits []lit, unless lit) {
	if unless == False {
		e.card.AtMostOne(lits)
	} else {
		e.add(unless, -e.card.Count(lits, 2, card.Up).AtLeast(2))
	}
}

// daysApart allows one session in any pair.Days days in a row.
func (e *Encoding) daysApart(pair *model.Pair, unless lit) {
	var meets []lit // by day, then lesson
	for day := range e.problem.SchoolDays() {
		for _, lesson := range pair.Lessons {
			hours := e.hoursOn(lesson, day)
			e.add(unless, -hours.AtLeast(e.problem.Lessons[lesson].Longest()+1))
			if e.problem.Lessons[lesson].MaxLength > 0 {
				e.atMostOne(e.sessionsOn(lesson, day), unless)
			}
			meets = append(meets, hours.AtLeast(1))
		}
	}
	window := min(pair.Days, e.problem.SchoolDays()) * len(pair.Lessons)
	for first := 0; window > 0 && first+window <= len(meets); first += len(pair.Lessons) {
		e.atMostOne(meets[first:first+window], unless)
	}
}

// apart lets no two of the lessons meet.
func (e *Encoding) apart(pair *model.Pair, day int, unless lit) {
	cells := make([]lit, len(pair.Lessons))
	for period := range e.problem.Periods {
		for i, lesson := range pair.Lessons {
			cells[i] = e.Cell(lesson, day, period)
		}
		e.atMostOne(cells, unless)
	}
}

// adjacent lets no session begin after another's end unless it goes on from it, with no break of either lesson between.
func (e *Encoding) adjacent(pair *model.Pair, day int, unless lit) {
	justEnded, endedAtBreak, longEnded := False, False, False
	for period := range e.problem.Periods {
		var starts, afterBreak, ends, atBreak []lit
		for _, lesson := range pair.Lessons {
			start, end := e.startsOn(lesson, day)[period], e.endsOn(lesson, day)[period]
			starts, ends = append(starts, start), append(ends, end)
			if joined := e.problem.Lessons[lesson].Joined[day]; period > 0 && !joined.Has(period-1) {
				afterBreak = append(afterBreak, start)
			}
			if !e.problem.Lessons[lesson].Joined[day].Has(period) {
				atBreak = append(atBreak, end)
			}
		}
		start := e.or(starts...)
		e.add(unless, -start, -longEnded)
		e.add(unless, -start, -endedAtBreak)
		for _, late := range afterBreak {
			e.add(unless, -late, -justEnded)
		}
		justEnded, endedAtBreak, longEnded = e.or(ends...), e.or(atBreak...), e.or(longEnded, justEnded)
	}
}

// coincide makes two lists of literals equal, with False beyond their ends.
func (e *Encoding) coincide(one, other []lit, unless lit) {
	for period := range max(len(one), len(other)) {
		e.add(unless, -at(one, period), at(other, period))
		e.add(unless, at(one, period), -at(other, period))
	}
}
