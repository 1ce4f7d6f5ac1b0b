package model

import "horario/school"

// A Cost says what it takes to be some units outside a constraint.
type Cost struct {
	Hard   bool
	Weight int // 0 just if it is hard
	Growth Growth
}

// A Growth is the way in which a penalty goes by the units outside.
type Growth uint8

// The growths.
const (
	Linear Growth = iota
	Square
	Step
)

var growths = map[school.Cost]Growth{school.Square: Square, school.Step: Step}

// Of returns how many times the weight is paid for some units.
func (g Growth) Of(units int) int {
	switch g {
	case Square:
		return units * units
	case Step:
		return min(units, 1)
	}
	return units
}

// most is Of, where that might overflow.
func (g Growth) most(units int) float64 {
	if g == Square {
		return float64(units) * float64(units)
	}
	return float64(g.Of(units))
}

// Penalty returns what some units outside the constraint take from the score.
func (c Cost) Penalty(units int) int { return c.Weight * c.Growth.Of(units) }

// A Limit keeps a measure of some lessons' busy periods within bounds, on each day that has any or over all the days.
// It is a rule as it applies to one teacher, group or lesson in one week, or a part of what a lesson's sessions mean.
type Limit struct {
	Rule int // index into the school's rules, or -1
	// Resource is the teacher, the group or its part, or -1 if the limit is on a lesson or has Scopes and no owner.
	Resource int
	// Lessons make a period busy. Limits with the same Selection have the same lessons; it is -1 for a limit on a lesson.
	Lessons   []int
	Selection int
	// Overlaps is set where two of the lessons may meet in a valid timetable.
	Overlaps bool
	// Within has, by day, the only periods that can be busy. It is nil if all can.
	Within []Mask
	// Closed has, by day, the periods that do not count as free, and Joined is like a lesson's.
	Closed, Joined []Mask
	// Whole is set where the limit sees every hour of its lesson, or of its resource, and those never meet.
	Whole bool

	Measure Measure
	// Length is, for the measure OfLength, that of the ones that count.
	Length   int
	Weekly   bool
	Min, Max int
	Cost

	// Scopes, unless it is nil, takes the place of the days: the bounds hold for each one, and a Weekly limit has just
	// one. Such a limit is never Whole, Value does not apply to it, and it alone has the fields below.
	Scopes []Scope
	// EvenEmpty has a scope with no busy period judged too. Allowance is how many of the units outside are let pass.
	EvenEmpty bool
	Allowance int
	// Rooms, unless it is nil, has in rising order the rooms of which an hour must take up one to be seen.
	Rooms      []int
	CloserThan int
	// Roomings and Tags run beside Lessons, where they are needed. FeelsPicks is set if any of those Roomings picks.
	Roomings   []*Rooming
	Tags       [][]int
	FeelsPicks bool
}

// Seen returns those of a day's periods that can be busy.
func (l *Limit) Seen(day int, periods Mask) Mask {
	if l.Within == nil {
		return periods
	}
	return periods & l.Within[day]
}

// Value returns the limit's measure on a day on which its lessons have some periods.
func (l *Limit) Value(day int, taught Mask) int {
	return l.Measure.Of(l.Seen(day, taught), l.Closed[day], l.Joined[day], l.Length)
}

// Excess returns how far a value of the limit's measure lies outside it.
func (l *Limit) Excess(value int) int { return max(l.Min-value, 0) + max(value-l.Max, 0) }

// Plain reports whether the limit is a school's rule on all the hours of its lesson or resource, at a linear cost, and of
// a measure up to Blocks. Bounds know only these.
func (l *Limit) Plain() bool {
	return l.Rule >= 0 && l.Whole && l.Growth == Linear && l.Measure <= Blocks
}

// SettledExcess returns the units outside a limit that is the same in every timetable, as one on weekly hours is.
func (p *Problem) SettledExcess(limit *Limit) (excess int, settled bool) {
	if !limit.Whole || !limit.Weekly || limit.Measure != Hours {
		return 0, false
	}
	return limit.Excess(p.HoursOf(limit.Lessons)), true
}

// HoursOf returns the sum of some lessons' hours.
func (p *Problem) HoursOf(lessons []int) int {
	hours := 0
	for _, lesson := range lessons {
		hours += p.Lessons[lesson].Hours
	}
	return hours
}

// Excess returns by how many units w lies outside a limit.
func (p *Problem) Excess(w *Week, limit *Limit) int {
	if limit.Scopes != nil {
		return p.scopedExcess(w, limit)
	}
	sum, excess := 0, 0
	for day := range p.Days {
		if busy := limit.Seen(day, w.Busy(limit.Lessons, day)); busy != 0 {
			value := limit.Value(day, busy)
			sum += value
			excess += limit.Excess(value)
		}
	}
	if limit.Weekly {
		return limit.Excess(sum)
	}
	return excess
}
