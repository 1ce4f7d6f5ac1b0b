package layout

import (
	"cmp"
	"fmt"

	"horario/school"
)

// A Clock is a time of day, in minutes after midnight.
type Clock int

func (c Clock) String() string { return fmt.Sprintf("%02d:%02d", c/60, c%60) }

// A Bell holds the times of one period, or of several in a row. The zero Bell stands for times that are not known.
type Bell struct{ Start, End Clock }

// Known reports whether b holds times.
func (b Bell) Known() bool { return b != Bell{} }

func (b Bell) String() string { return b.Start.String() + "–" + b.End.String() }

// Through returns the times from b's start to a later period's end, if both are known.
func (b Bell) Through(last Bell) Bell {
	if !b.Known() || !last.Known() {
		return Bell{}
	}
	return Bell{b.Start, last.End}
}

// with returns the times that cover both bells.
func (b Bell) with(other Bell) Bell {
	if !b.Known() || !other.Known() {
		return cmp.Or(b, other)
	}
	return Bell{min(b.Start, other.Start), max(b.End, other.End)}
}

// ParseBell reads a start and an end, as in 07:00-07:50.
func ParseBell(text string) (Bell, bool) {
	start, end, ok := school.ParseBell(text)
	if !ok {
		return Bell{}, false
	}
	return Bell{Clock(start), Clock(end)}, true
}
