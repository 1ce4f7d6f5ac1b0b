package verify

import (
	"math"
	"slices"

	"horario/school"
)

// An allowance is what hard rules imply for the hours of a teacher, a group or a lesson.
type allowance struct {
	// The least and the most hours on a busy day, hours in the cycle, and busy days in it.
	daily, weekly, days struct{ least, most int }
	longestRun          int
	dailyRuns           int
}

// unlimited is more than any week holds, even times the weeks of a cycle.
const unlimited = math.MaxInt32 / school.MaxWeeks

func unlimitedAllowance() allowance {
	a := allowance{longestRun: unlimited, dailyRuns: unlimited}
	a.daily.least, a.daily.most, a.weekly.most, a.days.most = 1, unlimited, unlimited, unlimited
	return a
}

// within adds those limits of a whole that bind any part of its hours.
func (a allowance) within(whole allowance) allowance {
	a.daily.most, a.weekly.most = min(a.daily.most, whole.daily.most), min(a.weekly.most, whole.weekly.most)
	a.days.most, a.longestRun = min(a.days.most, whole.days.most), min(a.longestRun, whole.longestRun)
	return a
}

// add narrows the allowance of one week by a rule.
func (a *allowance) add(rule school.Rule) {
	least, most, hours := valueOr(rule.Min, 0), valueOr(rule.Max, unlimited), &a.daily
	if rule.Per == school.PerWeek {
		hours = &a.weekly
	}
	switch rule.Measure {
	case school.Hours:
		hours.least, hours.most = max(hours.least, least), min(hours.most, most)
	case school.Days:
		a.days.least, a.days.most = max(a.days.least, least), min(a.days.most, most)
	case school.Runs: // each takes an hour, and each busy day has one
		hours.least, a.dailyRuns = max(hours.least, least), min(a.dailyRuns, most)
		if rule.Per == school.PerWeek {
			a.days.most = min(a.days.most, most)
		}
	case school.LongestRun:
		hours.least, a.longestRun = max(hours.least, least), min(a.longestRun, most)
	case school.Blocks:
		if hours.least = max(hours.least, 2*least); most == 0 {
			a.longestRun = min(a.longestRun, 1)
		}
	default: // the others say nothing of how many hours fit
	}
}

func (f refuter) newAllowance(owner any) allowance {
	a := unlimitedAllowance()
	for _, position := range f.rules[owner] {
		rule := f.school.Rules[position-1]
		if rule.Weight != nil || rule.Within != nil || rule.Of != nil || !isPlain(rule) {
			continue
		}
		a.add(rule)
	}
	weeks := max(f.school.Weeks, 1)
	a.weekly.least, a.weekly.most = weeks*a.weekly.least, weeks*a.weekly.most
	a.days.least, a.days.most = weeks*a.days.least, weeks*a.days.most
	return a
}

func (f refuter) allowanceOf(r *resource) allowance {
	if _, known := f.allowances[r]; !known {
		f.allowances[r] = f.newAllowance(r)
	}
	return f.allowances[r]
}

// allowanceOfLesson adds, to a lesson's own rules, those of its teachers and groups that bind any part of their hours.
func (f refuter) allowanceOfLesson(l *lesson) allowance {
	a := f.newAllowance(l)
	for _, r := range l.pays {
		limits := f.allowanceOf(r)
		for day, breaks := range r.breaks {
			if breaks&^l.breaks[day] != 0 { // one run of the lesson may be two of its teacher's
				limits.longestRun = unlimited
			}
		}
		if a = a.within(limits); r.whole != nil {
			a = a.within(f.allowanceOf(r.whole))
		}
	}
	return a
}

// dayHolds returns at least the most hours that fit in a day's usable periods.
func (a allowance) dayHolds(usable, breaks periodSet) int {
	hours, longest := 0, 0
	for _, length := range runs(usable, breaks) {
		if hours += length; a.longestRun < length {
			hours -= length / (a.longestRun + 1) // each stretch one longer than the longest run loses a period
		}
		longest = max(longest, min(length, a.longestRun))
	}
	return min(hours, a.daily.most, min(a.dailyRuns, hours)*longest)
}

// fits reports whether some number of the roomiest days could take the hours, given the most that each day holds.
func (a allowance) fits(hours int, holds []int) bool {
	slices.SortFunc(holds, func(one, other int) int { return other - one })
	room := 0
	for days := 0; days <= a.days.most && days*a.daily.least <= hours; days++ {
		if days >= a.days.least && room >= hours {
			return a.weekly.least <= hours && hours <= a.weekly.most
		}
		if days == len(holds) || holds[days] < a.daily.least {
			break
		}
		room += holds[days]
	}
	return false
}
