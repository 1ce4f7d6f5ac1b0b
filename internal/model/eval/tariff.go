// Package tariff puts a price on every day that a lesson, a teacher or a group could have. A day is a bit mask, so
// what it earns in blocks, costs in penalty and breaks in hard rules is read from a table.
package eval

import (
	"slices"
	"sync"

	"horario/internal/model"
	"horario/school"
)

// A Tariff is a problem with its days priced. It is read-only, so goroutines may share it.
type Tariff struct {
	// Problem is the original with the lessons that always meet joined into one.
	*model.Problem
	original *model.Problem
	joinedTo []int // by original lesson

	// Tracks has one for each lesson, and then one for each teacher or group that has rules.
	Tracks []Track
	// Prices is indexed by track and day.
	Prices []DayPrices
	// Watchers and LinksOf have, by lesson, the other tracks and the links that it bears on.
	Watchers, LinksOf [][]int32
	// FixedPenalty comes from rules on weekly hours, which are the same in every timetable.
	FixedPenalty int64
	// Hopeless is set where such a rule is hard, and broken.
	Hopeless bool
	// Unit and Heaviest are the least and the greatest weight of a block or a rule.
	Unit, Heaviest int64

	eased [Stages]func() *Tariff
}

// New prices a problem.
func New(original *model.Problem) *Tariff {
	p, joinedTo := joinLessons(original)
	t := &Tariff{Problem: p, original: original, joinedTo: joinedTo}
	t.Unit, t.Heaviest = weightRange(p)
	t.addTracks()
	for stage := range t.eased {
		t.eased[stage] = sync.OnceValue(func() *Tariff { return t.ease(stage) })
	}
	t.LinksOf = make([][]int32, len(p.Lessons))
	for index, link := range p.Links {
		for _, lesson := range link.Lessons {
			if !slices.Contains(t.LinksOf[lesson], int32(index)) {
				t.LinksOf[lesson] = append(t.LinksOf[lesson], int32(index))
			}
		}
	}
	return t
}

func weightRange(p *model.Problem) (least, most int64) {
	weights := []int{p.School.BlockValue()}
	for _, limit := range p.Limits {
		weights = append(weights, limit.Weight)
	}
	if weights = slices.DeleteFunc(weights, func(weight int) bool { return weight == 0 }); len(weights) == 0 {
		return 1, 1
	}
	return int64(slices.Min(weights)), int64(slices.Max(weights))
}

// Week returns the timetable of the original problem that masks, by lesson and day, stand for.
func (t *Tariff) Week(masks []model.Mask) *model.Week {
	week := t.original.NewWeek()
	for lesson, joined := range t.joinedTo {
		copy(week.Of(lesson), masks[joined*t.Days:])
	}
	return week
}

// Load is the reverse of Week.
func (t *Tariff) Load(masks []model.Mask, week *model.Week) {
	for lesson, joined := range t.joinedTo {
		copy(masks[joined*t.Days:], week.Of(lesson))
	}
}

// LinkViolation returns 0 if a link holds in masks, and otherwise a measure of how far it is from holding.
func (t *Tariff) LinkViolation(link *model.Link, masks []model.Mask) int32 {
	starts := func(lesson, day int) model.Mask {
		starts, _ := masks[lesson*t.Days+day].Sessions(t.Lessons[lesson].Length, t.Joined)
		return starts
	}
	violation, latest := 0, -link.Days
	for day := range t.Days {
		switch first := link.Lessons[0]; link.Kind {
		case school.SameStart:
			for _, other := range link.Lessons[1:] {
				violation += (starts(first, day) ^ starts(other, day)).Count()
			}
		case school.Consecutive:
			violation += (starts(first, day)<<t.Lessons[first].Length ^ starts(link.Lessons[1], day)).Count()
		default:
			sessions, hours, busy := 0, 0, model.Mask(0)
			for _, lesson := range link.Lessons {
				if mask := masks[lesson*t.Days+day]; mask != 0 {
					sessions, hours, busy = sessions+starts(lesson, day).Count(), hours+mask.Count(), busy|mask
				}
			}
			switch {
			case sessions == 0:
			case link.Kind == school.DaysApart:
				violation += sessions - 1
				if day-latest < link.Days {
					violation++
				}
				latest = day
			case sessions > 2:
				violation += sessions - 1
			case sessions == 2 && (hours > busy.Count() || busy.RunStarts(t.Joined).Count() > 1):
				violation++
			}
		}
	}
	return int32(violation)
}
