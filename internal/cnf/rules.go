package cnf

import (
	"slices"

	"horario/encode/card"
	"horario/internal/model"
)

// A limit's measure is the number of true literals among its units: one for each gap, each run and so on. Units are
// defined in both directions, so a counter on them needs only the direction that the limit leans on.

func (e *Encoding) encodeLimit(limit *model.Limit) {
	e.outside = e.outside[:0]
	if excess, settled := e.problem.SettledExcess(limit); settled {
		e.exceed(limit, excess, True)
	} else if limit.Scopes != nil {
		e.measureScopes(limit)
	} else {
		e.measure(limit)
	}
	switch free := limit.Allowance; {
	case len(e.outside) <= free:
	case limit.Hard:
		e.card.Between(e.outside, 0, free)
	case limit.Growth == model.Step && free == 0:
		e.charge(limit.Weight, e.or(e.outside...))
	case limit.Growth == model.Step:
		e.charge(limit.Weight, e.card.Count(e.outside, free+1, card.Up).AtLeast(free+1))
	default:
		count := e.card.Count(e.outside, len(e.outside), card.Up)
		for units := 1; free+units <= count.Max(); units++ {
			e.charge(limit.Penalty(units)-limit.Penalty(units-1), count.AtLeast(free+units))
		}
	}
}

// strict reports whether no unit may lie outside a limit.
func strict(limit *model.Limit) bool { return limit.Hard && limit.Allowance == 0 }

func (e *Encoding) measure(limit *model.Limit) {
	var week []lit
	for day := range e.problem.Days {
		if limit.Seen(day, e.problem.WholeDay()) == 0 {
			continue
		}
		units := e.units(limit, day)
		if limit.Weekly {
			week = append(week, units...)
			continue
		}
		applies := True
		if limit.Min > 0 {
			applies = e.or(e.busy(limit, day)...)
		}
		e.keepWithin(limit, units, applies)
	}
	if limit.Weekly {
		e.keepWithin(limit, week, True)
	}
}

// keepWithin limits the number of true units. The minimum holds only if applies does.
func (e *Encoding) keepWithin(limit *model.Limit, units []lit, applies lit) {
	upTo, direction := limit.Min, card.Direction(0)
	if limit.Min > 0 {
		direction = card.Down
	}
	switch {
	case limit.Max >= len(units):
	case strict(limit):
		e.card.Between(units, 0, limit.Max)
	case limit.Max == 0:
		for _, unit := range units {
			e.exceed(limit, 1, unit)
		}
	default:
		upTo, direction = len(units), direction|card.Up
	}
	if direction == 0 {
		return
	}
	value := e.card.Count(units, upTo, direction)
	for over := limit.Max; direction&card.Up != 0 && over < value.Max(); over++ {
		e.exceed(limit, 1, value.AtLeast(over+1))
	}
	reachable := min(limit.Min, value.Max())
	e.exceed(limit, limit.Min-reachable, applies)
	for under := reachable; under > 0; under-- {
		if strict(limit) {
			e.add(-applies, value.AtLeast(under))
		} else {
			e.exceed(limit, 1, e.and(applies, -value.AtLeast(under)))
		}
	}
}

// exceed records that a limit is out by that many units more if out is true.
func (e *Encoding) exceed(limit *model.Limit, units int, out lit) {
	switch {
	case units == 0:
	case strict(limit):
		e.add(-out)
	case limit.Growth == model.Linear && limit.Allowance == 0:
		e.charge(units*limit.Weight, out)
	default:
		e.writer.spend(units)
		e.outside = append(e.outside, slices.Repeat([]lit{out}, units)...)
	}
}

// busy returns, by period, whether one of a limit's lessons is taught, as far as it looks.
func (e *Encoding) busy(limit *model.Limit, day int) []lit {
	key := selectionDay{limit.Selection, day}
	busy := e.busyOn[key]
	if limit.Selection < 0 {
		busy = e.cellsOn(limit.Lessons[0], day)
	} else if busy == nil {
		inPlay, others := e.split(limit.Lessons)
		known := e.known.Busy(others, day)
		busy = make([]lit, e.problem.Periods)
		cells := make([]lit, len(inPlay))
		for period := range busy {
			for i, week := range inPlay {
				cells[i] = week[day].cell(period)
			}
			if busy[period] = True; !known.Has(period) {
				busy[period] = e.or(cells...)
			}
		}
		e.busyOn[key] = busy
	}
	busy = slices.Clone(busy)
	for period := range (e.problem.WholeDay() &^ limit.Seen(day, e.problem.WholeDay())).All() {
		busy[period] = False
	}
	return busy
}

func (e *Encoding) units(limit *model.Limit, day int) []lit {
	if whole := e.problem.WholeDay(); limit.Selection < 0 && limit.Seen(day, whole) == whole {
		switch lesson := limit.Lessons[0]; limit.Measure {
		case model.Hours:
			return outputs(e.hoursOn(lesson, day))
		case model.Days:
			return []lit{e.hoursOn(lesson, day).AtLeast(1)}
		case model.Blocks:
			return e.blocksOn(lesson, day).count
		case model.OfLength:
			return []lit{e.and(e.hoursOn(lesson, day).AtLeast(limit.Length), -e.hoursOn(lesson, day).AtLeast(limit.Length+1))}
		}
	}
	return e.unitsOfBusy(limit, day, e.busy(limit, day), limit.Closed[day])
}

// unitsOfBusy returns the units of a measure that needs only a day's busy periods.
func (e *Encoding) unitsOfBusy(limit *model.Limit, day int, busy []lit, closed model.Mask) []lit {
	switch limit.Measure {
	case model.Hours:
		return busy
	case model.Days:
		return []lit{e.or(busy...)}
	case model.Gaps, model.LateStart:
		return e.idle(busy, closed, limit.Measure == model.Gaps)
	case model.DaySpan:
		return append(e.idle(busy, 0, true), busy...)
	case model.Runs:
		return e.runStarts(busy, limit.Joined[day])
	case model.LongestRun:
		return e.runLengths(busy, limit, limit.Joined[day])
	default:
		return e.blockStarts(busy, limit.Joined[day])
	}
}

// idle returns the free periods that come before a busy one: those after another busy one, or else the rest.
func (e *Encoding) idle(busy []lit, closed model.Mask, begun bool) []lit {
	later := make([]lit, len(busy)+1)
	later[len(busy)] = False
	for period := len(busy) - 1; period > 0; period-- {
		later[period] = e.or(busy[period], later[period+1])
	}
	var units []lit
	earlier := False
	for period := range len(busy) - 1 {
		if period > 0 {
			earlier = e.or(earlier, busy[period-1])
		}
		switch {
		case closed.Has(period):
		case begun:
			units = append(units, e.and(earlier, -busy[period], later[period+1]))
		default:
			units = append(units, e.and(-earlier, -busy[period], later[period+1]))
		}
	}
	return units
}

func (e *Encoding) runStarts(busy []lit, joined model.Mask) []lit {
	starts := make([]lit, len(busy))
	for period := range busy {
		if starts[period] = busy[period]; period > 0 && joined.Has(period-1) {
			starts[period] = e.and(busy[period], -busy[period-1])
		}
	}
	return starts
}

// runLengths returns whether there is a run of at least 1 period, of 2, and so on, as far as the limit cares.
func (e *Encoding) runLengths(busy []lit, limit *model.Limit, joined model.Mask) []lit {
	longest := len(busy)
	if limit.Max >= len(busy) {
		longest = min(longest, limit.Min)
	} else if strict(limit) {
		longest = limit.Max + 1
	}
	var units []lit
	from := busy // by period: a run of the current length begins here
	for length := 1; length <= longest; length++ {
		if length > 1 {
			longer := make([]lit, len(from)-1)
			for period := range longer {
				if longer[period] = False; joined.Has(period) {
					longer[period] = e.and(busy[period], from[period+1])
				}
			}
			from = longer
		}
		units = append(units, e.or(from...))
	}
	return units
}

// blockStarts cuts each run into blocks from its start, and returns, by period, whether one begins there.
func (e *Encoding) blockStarts(busy []lit, joined model.Mask) []lit {
	starts := make([]lit, len(busy))
	for period := range starts {
		if starts[period] = False; joined.Has(period) {
			starts[period] = e.and(busy[period], busy[period+1], -at(starts, period-1))
		}
	}
	return starts
}
