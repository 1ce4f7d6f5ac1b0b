package school

import (
	"fmt"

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
)

// A Span is the stretch of time over which a rule limits its measure.
type Span string

// The spans.
const (
	PerDay  Span = "day"  // each day with a busy period, by itself
	PerWeek Span = "week" // the sum over the days
)

// OnlySpan returns the one span over which the measure can be limited, or "" if it can be over either.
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
// Subjects. Given with Subjects, Groups narrows the rule to the lessons that one of those groups attends.
type Rule struct {
	Teachers []string `json:"teachers,omitempty"`
	Groups   []string `json:"groups,omitempty"`
	Subjects []string `json:"subjects,omitempty"`
	// Of, with Teachers or Groups, narrows the lessons that make a period busy.
	Of      *Selection `json:"of,omitempty"`
	Measure Measure    `json:"measure"`
	// Per is required. A file may leave it out where the measure has only one span, and Parse fills it in.
	Per Span `json:"per,omitempty"`
	// Within, unless it is nil, has the only periods that the rule looks at. To it, the others are unavailable and never busy.
	Within Times `json:"within,omitzero"`
	Min    *int  `json:"min,omitempty"`
	Max    *int  `json:"max,omitempty"`
	// Weight is the penalty for each unit outside the limits. With nil, the rule must hold.
	Weight *int `json:"weight,omitempty"`
	// Cost, with Weight, says how the penalty grows; "" means Linear.
	Cost Cost `json:"cost,omitempty"`
}

// A Selection picks lessons.
type Selection struct {
	Subjects []string `json:"subjects,omitempty"`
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
)

// A Link ties lessons, named by their IDs, to one another.
type Link struct {
	Kind    LinkKind `json:"kind"`
	Lessons []string `json:"lessons"`
	Days    int      `json:"days,omitempty"` // for DaysApart alone
	// Weight is the penalty if the link does not hold, however often it is broken. With nil, it must hold.
	Weight *int `json:"weight,omitempty"`
}
