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
	DaySpan
	// OfLength is 1 on a day with just so many hours. No rule has it: it holds a lesson to the sessions that it lists.
	OfLength

	// These need more than the busy periods, and those from Rooms on need the rooms.
	Load
	Starts
	Sessions
	Tags
	Rooms
	RoomChanges
	BuildingChanges
)

var measures = map[school.Measure]Measure{
	school.Hours: Hours, school.Days: Days, school.Gaps: Gaps, school.LateStart: LateStart,
	school.Runs: Runs, school.LongestRun: LongestRun, school.Blocks: Blocks, school.DaySpan: DaySpan,
	school.Load: Load, school.Starts: Starts, school.Sessions: Sessions, school.Tags: Tags,
	school.Rooms: Rooms, school.RoomChanges: RoomChanges, school.BuildingChanges: BuildingChanges,
}

// CountsFree reports whether the measure counts free periods, and so depends on which are closed.
func (m Measure) CountsFree() bool { return countsFree[m] }

var countsFree = func() (counts [math.MaxUint8 + 1]bool) {
	for key, m := range measures {
		counts[m] = measure.Of(key).CountsFree
	}
	return counts
}()

// OfMask reports whether the busy periods are all that the measure needs.
func (m Measure) OfMask() bool { return m < Load }

// OfSessions returns Starts or Sessions in some of the periods in which a lesson is taught, given where its sessions begin.
func (m Measure) OfSessions(taught, starts, seen Mask) (count int) {
	if m == Starts {
		return (starts & seen).Count()
	}
	for ends := taught.Ends(starts); starts != 0; starts, ends = starts&(starts-1), ends&(ends-1) {
		if Span(starts.First(), ends.First()-starts.First()+1)&seen != 0 {
			count++
		}
	}
	return count
}

// Of returns the value on one day of a measure that is OfMask. It is 0 on a day with no busy period, and never more than the periods.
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
	case DaySpan:
		return busy.Last() - busy.First() + 1
	case OfLength:
		if busy.Count() == length {
			return 1
		}
		return 0
	default:
		return busy.Blocks(joined)
	}
}
