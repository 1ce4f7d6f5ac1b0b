// Package model compiles a school into indexes and bit masks, the form that the encoder, the searches and the bounds
// work on. Days and periods count from 0 here, and a slot is a period of the week: day times Periods, plus period.
//
// What is decided is a Week: the periods of each lesson, which fall into sessions, and the rooms of those that have
// a choice. Three kinds of constraint bear on it, each either hard or weighted:
//
//   - A choice says which periods and rooms a lesson may take. The hard ones are the fields of a Lesson, and a
//     Choice charges for some periods.
//   - A Limit keeps a measure of some lessons' busy periods within bounds. A Resource is the commonest hard one: so
//     many lessons in each period.
//   - A Pair puts the sessions of some lessons in a relation, two by two.
package model

import (
	"math"
	"slices"

	"horario/school"
)

// Unlimited is the Max of a limit that has none.
const Unlimited = math.MaxInt32

// A Problem is a compiled school, or a question about one. It is read-only, so goroutines may share it.
type Problem struct {
	School        *school.School
	Days, Periods int
	// Spare is how many of the Days, the last ones, are not the school's. They hold the hours that are left out.
	Spare int
	// BlockWeight is what a block earns.
	BlockWeight int
	// Lessons are in the school's order.
	Lessons []Lesson
	// Resources begins with the school's groups and then its teachers, in the school's order.
	Resources []Resource
	Choices   []Choice
	// Budget is the most hours that may lie in the periods of Choices, or Unlimited.
	Budget int
	Limits []Limit
	Pairs  []Pair
	// picks is how many a week has.
	picks int
}

// A Lesson is a school's lesson. Its masks are indexed by day.
type Lesson struct {
	Hours int
	Cap   int // most hours on one day
	// Length is the periods in a session, and a run is a whole number of those. If Sessions is not nil, Length is 1,
	// and each run is one session instead: Sessions has their lengths, the longest first, and Limits hold them to that.
	Length   int
	Sessions []int
	// MaxLength, unless it is 0, has runs cut into sessions of that length and a rest. Length is then 1.
	MaxLength   int
	BlockWeight int
	// Joined has the periods whose run may go on into the next one: all but the last, and those before a break.
	Joined []Mask
	// Open has the periods in which the lesson and all that it always uses are available.
	Open  []Mask
	Fixed []Mask // need not lie within Open, in an impossible school
	// Starts has the periods in which a session may begin, and then fits within Open and before a break. Usable has
	// those that such a session covers.
	Starts, Usable []Mask
	Uses           []int // its resources, in rising order: its whole groups come first
	Groups         []int // that first part of Uses
	Rooming
}

// Longest returns the length of the lesson's longest session.
func (l *Lesson) Longest() int {
	if len(l.Sessions) > 0 {
		return l.Sessions[0]
	}
	return max(l.Length, l.MaxLength)
}

// FewestSessions returns how many sessions the lesson has: just that many, unless it has a MaxLength.
func (l *Lesson) FewestSessions() int {
	if l.Sessions != nil {
		return len(l.Sessions)
	}
	return (l.Hours + l.Longest() - 1) / l.Longest()
}

// Cut returns the first periods of the sessions in some periods of a day, and by how many periods they fall short.
func (l *Lesson) Cut(day int, taught Mask) (starts Mask, short int) {
	if l.Sessions != nil {
		return taught.RunStarts(l.Joined[day]), 0
	}
	if l.MaxLength > 0 {
		starts, _ = taught.Sessions(l.MaxLength, l.Joined[day])
		return starts, 0
	}
	return taught.Sessions(l.Length, l.Joined[day])
}

// A Kind says what a resource stands for.
type Kind uint8

// The kinds of resource, in the order in which a problem has them.
const (
	Group   Kind = iota // its lessons are those of the whole group
	Teacher             //
	Subject             // only where subjects stand for teachers
	Room                // its lessons are those that always need it
	// Pupils are those of one part of a split group, whose name they have, or those that several parts have in common.
	Pupils
	Pool      // rooms among which some lessons choose
	Exclusion // lessons kept apart by incompatible subjects or by a link; it has no name
)

// Learns reports whether the resource is a set of pupils.
func (k Kind) Learns() bool { return k == Group || k == Pupils }

// A Resource serves at most Capacity of its lessons in a period.
type Resource struct {
	Kind     Kind
	Name     string
	Capacity int
	// Closed has its unavailable periods by day, and Joined is like a lesson's.
	Closed, Joined []Mask
	Lessons        []int // in rising order
	// Implied is set where the resource cannot be overused unless another, not implied, is too.
	Implied bool
	// Group is, for Pupils, the whole that they belong to. Rooms are a pool's, and Choosers the lessons that may pick a room,
	// in any role and in rising order.
	Group           int
	Rooms, Choosers []int
	// Building is a room's, or NoRoom. Takes has the lists of which its users take one room each.
	Building int
	Takes    [][]int
}

// Supply returns how many lessons a resource can serve in a period.
func (p *Problem) Supply(r *Resource, day, period int) int {
	switch {
	case day >= p.SchoolDays():
		return len(r.Lessons)
	case r.Closed[day].Has(period):
		return 0
	case r.Kind != Pool:
		return r.Capacity
	}
	supply := 0
	for _, room := range r.Rooms {
		supply += p.Supply(&p.Resources[room], day, period)
	}
	return min(supply, r.Capacity)
}

// A Choice charges Weight for each of a lesson's hours in some periods, and counts it against the problem's Budget.
type Choice struct {
	Lesson  int
	Periods []Mask // by day
	Weight  int
}

// Slots returns the number of periods in the week.
func (p *Problem) Slots() int { return p.Days * p.Periods }

// SchoolDays returns the number of days that are not spare.
func (p *Problem) SchoolDays() int { return p.Days - p.Spare }

// WholeDay returns all the periods of a day.
func (p *Problem) WholeDay() Mask { return Span(0, p.Periods) }

// Weights returns, in rising order, the different weights of blocks and of constraints, but for 0.
func (p *Problem) Weights() []int {
	weights := []int{p.BlockWeight}
	add := func(weight int) {
		if weight != weights[len(weights)-1] {
			weights = append(weights, weight)
		}
	}
	for index := range p.Choices {
		add(p.Choices[index].Weight)
	}
	for index := range p.Limits {
		add(p.Limits[index].Weight)
	}
	for index := range p.Pairs {
		add(p.Pairs[index].Weight)
	}
	slices.Sort(weights)
	return slices.DeleteFunc(slices.Compact(weights), func(weight int) bool { return weight == 0 })
}

// Weighted reports whether the problem has weighted limits or pairs.
func (p *Problem) Weighted() bool {
	return slices.ContainsFunc(p.Limits, func(limit Limit) bool { return !limit.Hard }) ||
		slices.ContainsFunc(p.Pairs, func(pair Pair) bool { return !pair.Hard })
}

// Grain returns a number that divides every score.
func (p *Problem) Grain() int {
	grain := 0
	for _, weight := range p.Weights() {
		for weight != 0 {
			grain, weight = weight, grain%weight
		}
	}
	return max(grain, 1)
}
