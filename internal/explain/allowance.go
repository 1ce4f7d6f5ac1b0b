package explain

import (
	"slices"

	"horario/internal/model"
	"horario/school"
)

// An allowance is what the hard rules on one teacher, group or lesson imply for its hours.
type allowance struct {
	minDaily, maxDaily   int // on a day with any
	minWeekly, maxWeekly int
	minDays, maxDays     int
	longestRun           int
	// Fewer lessons may make more runs, so a lesson does not inherit these two.
	maxDailyRuns, maxWeeklyRuns int
}

var unruled = allowance{
	minDaily: 1, maxDaily: model.Unlimited, maxWeekly: model.Unlimited, maxDays: model.Unlimited,
	longestRun: model.Unlimited, maxDailyRuns: model.Unlimited, maxWeeklyRuns: model.Unlimited,
}

func (c *counter) gatherAllowances() {
	for _, limit := range ruleLimits(c.Problem) {
		if !limit.Hard || !seesAll(c.Problem, limit) {
			continue
		}
		if c.lessonLimits == nil {
			c.lessonLimits = slices.Repeat([]allowance{unruled}, len(c.Lessons))
			c.resourceLimits = slices.Repeat([]allowance{unruled}, len(c.Resources))
		}
		if limit.Resource == nobody {
			c.lessonLimits[limit.Lessons[0]].add(limit, weeksOf(c.Problem))
			continue
		}
		allowed := &c.resourceLimits[limit.Resource]
		if allowed.add(limit, weeksOf(c.Problem)); limit.Overlaps { // the group's own lessons are only some of its hours
			*allowed = unruled.within(allowed)
		}
	}
}

// add narrows the allowance of so many weeks by a limit.
func (a *allowance) add(limit *model.Limit, weeks int) {
	least, most, low, high := &a.minDaily, &a.maxDaily, limit.Min, limit.Max
	if limit.Weekly {
		least, most, low = &a.minWeekly, &a.maxWeekly, low*weeks
		if high < model.Unlimited/weeks {
			high *= weeks
		}
	}
	switch limit.Measure {
	case model.Hours:
		*least, *most = max(*least, low), min(*most, high)
	case model.Days:
		a.minDays, a.maxDays = max(a.minDays, low), min(a.maxDays, high)
	case model.Runs:
		*least, a.maxDailyRuns = max(*least, low), min(a.maxDailyRuns, limit.Max)
		if limit.Weekly {
			a.maxWeeklyRuns = min(a.maxWeeklyRuns, high)
		}
	case model.LongestRun:
		*least, a.longestRun = max(*least, low), min(a.longestRun, high)
	case model.Blocks:
		*least = max(*least, 2*low)
		if high == 0 {
			a.longestRun = min(a.longestRun, 1)
		}
	default: // the others say nothing of how many hours fit
	}
}

// within adds those limits of a whole that bind any part of its hours.
func (a allowance) within(whole *allowance) allowance {
	a.maxDaily, a.maxWeekly = min(a.maxDaily, whole.maxDaily), min(a.maxWeekly, whole.maxWeekly)
	a.maxDays, a.longestRun = min(a.maxDays, whole.maxDays), min(a.longestRun, whole.longestRun)
	return a
}

// allowanceOfLesson adds, to a lesson's own rules, those of its teachers and groups that bind any part of their hours.
func (c *counter) allowanceOfLesson(index int) allowance {
	if c.lessonLimits == nil {
		return unruled
	}
	a, lesson := c.lessonLimits[index], &c.Lessons[index]
	for _, used := range withWholes(c.Problem, lesson.Uses) {
		whole := c.resourceLimits[used]
		if whole.longestRun < a.longestRun && !hasBreaks(lesson, c.Resources[used].Joined) {
			whole.longestRun = model.Unlimited
		}
		a = a.within(&whole)
	}
	return a
}

// hasBreaks reports whether a lesson has all of someone's breaks, so that each of its runs lies within one of theirs.
func hasBreaks(lesson *model.Lesson, joined []model.Mask) bool {
	for day, own := range lesson.Joined {
		if own&^joined[day] != 0 {
			return false
		}
	}
	return true
}

// dayHolds returns at least the most hours that fit in a day's usable periods.
func (a *allowance) dayHolds(usable, joined model.Mask) int {
	hours := usable.Count()
	if a.longestRun < hours {
		// Each stretch one longer than the longest run loses a period.
		starts := usable
		for range a.longestRun {
			starts &= starts >> 1 & joined
		}
		hours -= disjoint(starts, a.longestRun+1)
	}
	if a.maxDailyRuns < hours {
		hours = min(hours, a.maxDailyRuns*min(a.longestRun, model.LongestRun.Of(usable, 0, joined, 0)))
	}
	return min(hours, a.maxDaily)
}

// judge sets a load against what each day holds. It finds fault if need exceeds have. scratch is as long as holds.
func (a *allowance) judge(hours int, holds, scratch []int) (kind school.ReasonKind, need, have int) {
	if *a != unruled {
		copy(scratch, holds)
		holds = scratch
		slices.Sort(holds)
		holds = holds[max(len(holds)-min(a.maxDays, a.maxWeeklyRuns), 0):]
	}
	room, days := 0, 0
	for _, most := range slices.Backward(holds) {
		if most >= a.minDaily && room < hours {
			room += most
			days++
		}
	}
	if room = min(room, a.maxWeekly); room < hours {
		return school.TooFewPeriods, hours, room
	}
	return school.TooFewHours, max(a.minWeekly, max(days, a.minDays)*a.minDaily), hours
}

// countAgainstRules sets a teacher's, group's or part's hours against its hard rules.
func (c *counter) countAgainstRules(index int) {
	lessons := c.Resources[index].Lessons
	if c.resourceLimits == nil || c.resourceLimits[index] == unruled || len(c.sound(lessons)) < len(lessons) {
		return
	}
	allowed, times, holds := &c.resourceLimits[index], c.union(lessons), make([]int, c.Days)
	for day := range holds {
		holds[day] = min(c.capsOn(lessons, day), allowed.dayHolds(times[day], c.Resources[index].Joined[day]))
	}
	if kind, need, have := allowed.judge(c.HoursOf(lessons), holds, c.scratchCapacities); need > have {
		found := finding{kind: kind, need: need, have: have, times: slices.Clone(times), lessons: lessons, resource: index}
		if kind == school.TooFewPeriods {
			found.excess = need - have
		}
		c.findings = append(c.findings, found)
	}
}
