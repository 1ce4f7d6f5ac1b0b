package school

import (
	"fmt"
	"slices"

	"horario/internal/measure"
)

// A Measure is a number read off one day of a teacher, a group or a lesson.
// A period in which that one is unavailable is neither busy nor free.
type Measure string

// The measures. A run is an unbroken stretch of busy periods.
const (
	Hours      Measure = "hours"       // busy periods
	Days       Measure = "days"        // 1 if any period is busy; per week only
	Gaps       Measure = "gaps"        // free periods between the first and the last busy one
	LateStart  Measure = "late_start"  // free periods before the first busy one
	Runs       Measure = "runs"        // number of runs
	LongestRun Measure = "longest_run" // length of the longest run; per day only
	Blocks     Measure = "blocks"      // half of each run's length, rounded down, summed

	DaySpan         Measure = "span"             // periods from the first busy one to the last, available or not
	Load            Measure = "load"             // lessons' hours, so that a period counts once for each lesson in it
	Starts          Measure = "starts"           // sessions that begin
	Sessions        Measure = "sessions"         // sessions that have a period
	Tags            Measure = "tags"             // different tags, of those that the rule's Of lists
	Rooms           Measure = "rooms"            // different rooms
	RoomChanges     Measure = "room_changes"     // changes of room from one period that has a room to the next
	BuildingChanges Measure = "building_changes" // the same, of the rooms' buildings
)

// A Span is the stretch of time over which a rule limits its measure.
type Span string

// The spans.
const (
	PerDay    Span = "day"    // each day with a busy period, by itself; with Windows, the sum over those of that day
	PerWeek   Span = "week"   // the sum over the days, or over the Windows
	PerWindow Span = "window" // each of the rule's Windows that has a busy period
	PerPeriod Span = "period" // each busy period
)

// OnlySpan returns the one span over which a rule with no Windows can limit the measure, or "" if there are several.
func (m Measure) OnlySpan() Span { return Span(measure.Of(m).OnlyPer) }

// Describe gives a value of the measure with its unit, as in "2 gaps".
func (m Measure) Describe(value int) Text {
	say := func(words measure.Words) string {
		unit, plural := words.Many, "s"
		if value == 1 {
			unit, plural = words.One, ""
		}
		if words.Found != "" {
			return fmt.Sprintf(words.Found, value, plural)
		}
		return fmt.Sprint(value, " ", unit)
	}
	return Text{EN: say(measure.Of(m).EN), ES: say(measure.Of(m).ES)}
}

// measures returns those that a rule may have.
func measures() []Measure {
	all := make([]Measure, len(measure.All))
	for i := range all {
		all[i] = Measure(measure.All[i].Key)
	}
	return all
}

// A Rule keeps a measure within limits for each of its Teachers, or each of its Groups, or each lesson of its
// Subjects. Given with Subjects, Groups narrows the rule to the lessons that one of those groups attends. With none of the
// three, it holds once, for all the lessons of Of together.
type Rule struct {
	Teachers []string `json:"teachers,omitempty"`
	Groups   []string `json:"groups,omitempty"`
	Subjects []string `json:"subjects,omitempty"`
	// Of narrows the hours that make a period busy. It does not go with Subjects.
	Of      *Selection `json:"of,omitempty"`
	Measure Measure    `json:"measure"`
	// Per is required. A file may leave it out where the measure has only one span, and Parse fills it in.
	Per Span `json:"per,omitempty"`
	// Within, unless it is nil, has the only periods that the rule looks at. To it, the others are unavailable and never busy.
	Within Times `json:"within,omitzero"`
	// Windows names those of the school's that the measure is read off, in place of the days.
	Windows string `json:"windows,omitempty"`
	// CloserThan, unless it is 0, counts only the changes of room or building that leave fewer periods between.
	CloserThan int  `json:"closer_than,omitempty"`
	Min        *int `json:"min,omitempty"`
	Max        *int `json:"max,omitempty"`
	// EvenEmpty holds Min against a day, window or period in which nothing is busy, too.
	EvenEmpty bool `json:"even_empty,omitempty"`
	// Allowance is how many units outside the limits are let pass in a week, for each teacher, group or lesson.
	Allowance int `json:"allowance,omitzero"`
	// Weight is the penalty for each unit outside the limits. With nil, the rule must hold.
	Weight *int `json:"weight,omitempty"`
	// Cost, with Weight, says how the penalty grows; "" means Linear.
	Cost Cost `json:"cost,omitempty"`
}

// A Selection picks the hours that meet all its lists, each by any one name. An empty list asks nothing.
type Selection struct {
	Subjects []string `json:"subjects,omitempty"`
	Lessons  []string `json:"lessons,omitempty"` // by ID
	Tags     []string `json:"tags,omitempty"`
	// Rooms picks the hours that take up one of them, in any way.
	Rooms []string `json:"rooms,omitempty"`
}

// A Cost says what a teacher, group or lesson pays for lying n units outside a rule, summed over a week.
type Cost string

// The costs, each times the rule's weight.
const (
	Linear Cost = "linear" // n
	Square Cost = "square" // n times n
	Step   Cost = "step"   // 1, unless n is 0
)

// A LinkKind is a way in which the sessions of several lessons depend on one another.
type LinkKind string

// The kinds of link. DaysApart and AdjacentIfSameDay also hold between two sessions of one lesson.
const (
	// DaysApart keeps any two sessions at least Link.Days days apart: with 1, on different days.
	DaysApart LinkKind = "days_apart"
	// AdjacentIfSameDay makes any two sessions on one day touch, with no period or break between them.
	AdjacentIfSameDay LinkKind = "adjacent_if_same_day"
	// SameStart makes the sessions of all the lessons begin in the same periods.
	SameStart LinkKind = "same_start"
	// NoOverlap lets no two of the lessons share a period.
	NoOverlap LinkKind = "no_overlap"
	// Consecutive takes two lessons. The second's sessions begin in just the periods that follow the
	// first's sessions on their day. A break may lie between.
	Consecutive LinkKind = "consecutive"

	// The kinds below, and DaysApart, relate each two sessions: any two of Link.Lessons or, if there are Link.Others,
	// one of each list. The periods between two sessions are counted whether they are available or not.

	// DaysWithin keeps them at most Link.Days days apart: with 0, on the same day.
	DaysWithin LinkKind = "days_within"
	// SamePeriod makes them begin in the same period of their days.
	SamePeriod LinkKind = "same_period"
	// PeriodsApart leaves at least Link.Periods periods between two on the same day, which so do not overlap.
	PeriodsApart LinkKind = "periods_apart"
	// PeriodsWithin leaves at most Link.Periods periods between two on the same day.
	PeriodsWithin LinkKind = "periods_within"
	// Before ends the one of Lessons before that of Others begins, on an earlier day or the same.
	Before LinkKind = "before"
	// BeforeIfSameDay asks the same only of two on the same day.
	BeforeIfSameDay LinkKind = "before_if_same_day"
	// PeriodsAfter leaves at least Link.Periods periods between them, where that of Others begins later on the day on
	// which the one of Lessons has ended.
	PeriodsAfter LinkKind = "periods_after"
)

// linkKinds has the kinds that a link may have: first those of version 1.
var linkKinds = []LinkKind{
	DaysApart, AdjacentIfSameDay, SameStart, NoOverlap, Consecutive,
	DaysWithin, SamePeriod, PeriodsApart, PeriodsWithin, Before, BeforeIfSameDay, PeriodsAfter,
}

func (k LinkKind) isVersion2() bool {
	return slices.Index(linkKinds, k) >= slices.Index(linkKinds, DaysWithin)
}

// Pairwise reports whether the kind relates each two sessions, and so may have Others, Windows and a Cost.
func (k LinkKind) Pairwise() bool { return k == DaysApart || k.isVersion2() }

// A Link ties lessons, named by their IDs, to one another.
type Link struct {
	Kind    LinkKind `json:"kind"`
	Lessons []string `json:"lessons"`
	// Others, for a kind that relates each two sessions, has the lessons on the other side. None is among Lessons.
	Others  []string `json:"others,omitempty"`
	Days    int      `json:"days,omitzero"`    // for DaysApart and DaysWithin
	Periods int      `json:"periods,omitzero"` // for PeriodsApart, PeriodsWithin and PeriodsAfter
	// Windows, for a kind that relates each two sessions, names those of the school's that stand for the days. They may
	// not overlap. A session belongs to the one in which it begins, and the link passes over one that begins in none.
	Windows string `json:"windows,omitempty"`
	// Weight is the penalty if the link does not hold, however often it is broken. With nil, it must hold.
	Weight *int `json:"weight,omitempty"`
	// Cost, with Weight and a kind that relates each two sessions, may be Linear: then each two that break the link pay
	// the weight, and under DaysApart and DaysWithin they pay it for each day by which they miss. "" means Step.
	Cost Cost `json:"cost,omitempty"`
}
