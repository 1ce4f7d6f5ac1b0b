package model

import (
	"math"

	"horario/internal/measure"
	"horario/school"
)

// A Measure is a school.Measure, as a number.
type Measure uint8

// The measures. Bounds know those up to Blocks, and pass over the limits on any other.
const (
	Hours Measure = iota
	Days
	Gaps
	LateStart
	Runs
	LongestRun
	Blocks
	// Sessions is 1 on a day with just so many hours. No rule has it: it holds a lesson to the sessions that it lists.
	Sessions
)

var measures = map[school.Measure]Measure{
	school.Hours: Hours, school.Days: Days, school.Gaps: Gaps, school.LateStart: LateStart,
	school.Runs: Runs, school.LongestRun: LongestRun, school.Blocks: Blocks,
}

// CountsFree reports whether the measure counts free periods, and so depends on which are closed.
func (m Measure) CountsFree() bool { return countsFree[m] }

var countsFree = func() (counts [math.MaxUint8 + 1]bool) {
	for key, m := range measures {
		counts[m] = measure.Of(key).CountsFree
	}
	return counts
}()

// Of returns the measure's value on one day. It is 0 on a day with no busy period, and never more than the periods.
func (m Measure) Of(busy, closed, joined Mask, length int) int {
	if busy == 0 {
		return 0
	}
	beforeFirst := busy&-busy - 1
	switch m {
	case Hours:
		return busy.Count()
	case Days:
		return 1
	case Gaps:
		return (Span(0, busy.Last()) &^ (beforeFirst | busy | closed)).Count()
	case LateStart:
		return (beforeFirst &^ closed).Count()
	case Runs:
		return busy.RunStarts(joined).Count()
	case LongestRun:
		longest := 0
		for ; busy != 0; longest++ {
			busy &= (busy >> 1) & joined
		}
		return longest
	case Sessions:
		if busy.Count() == length {
			return 1
		}
		return 0
	default:
		return busy.Blocks(joined)
	}
}
