package model

import "horario/school"

// A Measure is a school.Measure, as a number.
type Measure uint8

// The measures.
const (
	Hours Measure = iota
	Days
	Gaps
	LateStart
	Runs
	LongestRun
	Blocks
)

var measures = map[school.Measure]Measure{
	school.Hours: Hours, school.Days: Days, school.Gaps: Gaps, school.LateStart: LateStart,
	school.Runs: Runs, school.LongestRun: LongestRun, school.Blocks: Blocks,
}

// Of returns the measure's value on one day. It is 0 on a day with no busy period.
func (m Measure) Of(busy, closed, joined Mask) int {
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
		length := 0
		for ; busy != 0; length++ {
			busy &= (busy >> 1) & joined
		}
		return length
	default:
		return busy.Blocks(joined)
	}
}
