// Package problem compiles a school into indexes and bit masks, the form that the encoder, the searches and the
// bounds work on. Days and periods count from 0 here.
package model

import (
	"math"
	"slices"

	"horario/school"
)

// Unlimited is the Max of a limit that has none.
const Unlimited = math.MaxInt32

// A Problem is a compiled school. It is read-only, so goroutines may share it.
type Problem struct {
	School        *school.School
	Days, Periods int
	// Joined has the periods whose run may go on into the next one: all but the last, and those before a break.
	Joined Mask
	// Lessons are in the school's order.
	Lessons []Lesson
	// Resources begins with the school's groups and then its teachers, in the school's order.
	Resources []Resource
	Limits    []Limit
	Links     []Link
}

// A Lesson is a school's lesson. Its masks are indexed by day.
type Lesson struct {
	Hours       int
	Cap         int // most hours on one day
	Length      int // periods in a session
	BlockWeight int
	// Open has the periods in which the lesson and all that it uses are available.
	Open  []Mask
	Fixed []Mask // need not lie within Open, in an impossible school
	// Starts has the periods in which a session may begin, and then fits within Open and before a break.
	Starts []Mask
	Uses   []int // its resources, in rising order: its groups come first
	Groups []int // that first part of Uses
}

// A Kind says what a resource stands for.
type Kind uint8

// The kinds of resource.
const (
	Group Kind = iota
	Teacher
	Subject // only where subjects stand for teachers
	Room
	Exclusion // lessons kept apart by incompatible subjects or by a link; it has no name
)

// A Resource serves at most Capacity of its lessons in a period.
type Resource struct {
	Kind     Kind
	Name     string
	Capacity int
	Closed   []Mask // by day
	Lessons  []int  // in rising order
	// Implied is set where the resource cannot be overused unless another, not implied, is too.
	Implied bool
}

// A Limit is a rule as it applies to one teacher, group or lesson.
type Limit struct {
	Rule int // index into the school's rules
	// Resource is the teacher or group, or -1 if the limit is on a lesson.
	Resource int
	// Lessons make a period busy. In a valid timetable no two of them meet.
	Lessons  []int
	Closed   []Mask // by day: periods that do not count as free
	Measure  Measure
	Weekly   bool
	Min, Max int
	Hard     bool
	Weight   int // of one unit outside a limit that is not hard; never 0 there
}

// Excess returns how far a value of the limit's measure lies outside it.
func (l *Limit) Excess(value int) int { return max(l.Min-value, 0) + max(value-l.Max, 0) }

// A Link is a school's link. One of kind NoOverlap becomes a resource instead.
type Link struct {
	Index   int // into the school's links
	Kind    school.LinkKind
	Lessons []int
	Days    int
}

// Slots returns the number of periods in the week.
func (p *Problem) Slots() int { return p.Days * p.Periods }

// WholeDay returns all the periods of a day.
func (p *Problem) WholeDay() Mask { return Span(0, p.Periods) }

// Weighted reports whether the school has weighted rules.
func (p *Problem) Weighted() bool {
	return slices.ContainsFunc(p.Limits, func(limit Limit) bool { return !limit.Hard })
}

// Grain returns a number that divides every score: the weights' greatest common divisor, or 1 if all are 0.
func (p *Problem) Grain() int {
	grain := p.School.BlockValue()
	for _, limit := range p.Limits {
		for weight := limit.Weight; weight != 0; {
			grain, weight = weight, grain%weight
		}
	}
	return max(grain, 1)
}
