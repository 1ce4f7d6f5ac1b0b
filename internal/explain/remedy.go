package explain

import (
	"cmp"
	"slices"

	"horario/school"
)

const (
	// mostTried is how many lessons, and how many other facts, of one reason are tried for a remedy.
	mostTried = 16
	// remedyConflicts is gophersat's budget for each trial. One that is hard to decide is not offered.
	remedyConflicts = 4000
)

// remedies finds, for each fact, a small change after which the reason's facts are proven to hold together.
func (e *explainer) remedies(reason school.Reason) []school.Remedy {
	e.conflicts = remedyConflicts
	facts := reason.Facts
	var remedies []school.Remedy
	tried := map[bool]int{}
	for position, f := range slices.Backward(facts) { // lessons last: a school would sooner change anything else
		isLesson := f.Kind == school.FactLesson
		if tried[isLesson]++; tried[isLesson] > mostTried || isLesson && reason.Kind == school.FixedClash {
			continue
		}
		lifts := func(remedy school.Remedy) bool {
			remedy.Fact = position + 1
			return !e.spent() && e.test(loosen(facts, remedy)) == possible
		}
		remedy, found := e.remedyOf(f, lifts)
		if isLesson && tried[true] == 1 && position == 0 && remedy.By == f.Value && len(remedies) > 0 {
			continue // to drop the only lesson altogether goes without saying
		}
		if found {
			remedy.Fact = position + 1
			remedies = append(remedies, remedy)
		}
	}
	slices.Reverse(remedies)
	return remedies
}

func (e *explainer) remedyOf(f school.Fact, lifts func(school.Remedy) bool) (school.Remedy, bool) {
	most := f.Value
	switch f.Kind {
	case school.FactUnavailable, school.FactSchedule, school.FactFixed:
		return e.fewestPeriods(f.Times, lifts)
	case school.FactLesson:
		return fewestHours(min(f.Value, e.Slots()), f.Value, e.Lessons[f.Lesson-1].Length, lifts)
	case school.FactMaxPerDay:
		most = e.Periods - f.Value
	case school.FactRoomCount, school.FactRuleMax:
		most = e.Slots()
	case school.FactRuleMin:
	case school.FactLength, school.FactSessions, school.FactStarts, school.FactIncompatible, school.FactLink:
		return school.Remedy{}, lifts(school.Remedy{})
	}
	for low, by := 0, 1; low < most; low, by = by, min(2*by, most) { // by doubling, and then by halving
		if !lifts(school.Remedy{By: by}) {
			continue
		}
		for low+1 < by {
			if middle := (low + by) / 2; lifts(school.Remedy{By: middle}) {
				by = middle
			} else {
				low = middle
			}
		}
		return school.Remedy{By: by}, true
	}
	return school.Remedy{}, lifts(school.Remedy{})
}

// fewestHours tries each number of hours from most down, since fewer may be harder, under a min or with fixed hours.
func fewestHours(most, given, length int, lifts func(school.Remedy) bool) (school.Remedy, bool) {
	for hours := min(most-most%length, given-length); hours >= 0; hours -= length {
		if remedy := (school.Remedy{By: given - hours}); lifts(remedy) {
			return remedy, true
		}
	}
	return school.Remedy{}, false
}

type dayPeriod struct {
	day    string
	period int
}

// fewestPeriods releases all of some periods, and then takes back as many as it can.
func (e *explainer) fewestPeriods(times school.Times, lifts func(school.Remedy) bool) (school.Remedy, bool) {
	var released []dayPeriod
	for _, day := range e.School.Days {
		for _, period := range sortedSet(slices.Clone(times[day])) {
			released = append(released, dayPeriod{day, period})
		}
	}
	// Those next to a period outside the set are taken back last: to stay an hour longer is the least to ask.
	atEdge := func(at dayPeriod) int {
		if at.period > 1 && !slices.Contains(times[at.day], at.period-1) ||
			at.period < e.Periods && !slices.Contains(times[at.day], at.period+1) {
			return 1
		}
		return 0
	}
	slices.SortStableFunc(released, func(a, b dayPeriod) int { return cmp.Compare(atEdge(a), atEdge(b)) })
	remedy := func(periods []dayPeriod) school.Remedy {
		freed := school.Times{}
		for _, at := range periods {
			freed[at.day] = sortedSet(append(freed[at.day], at.period))
		}
		return school.Remedy{By: len(periods), Times: freed}
	}
	if !lifts(remedy(released)) {
		return school.Remedy{}, false
	}
	var takeBack func(periods []dayPeriod)
	takeBack = func(periods []dayPeriod) {
		rest := slices.DeleteFunc(slices.Clone(released), func(at dayPeriod) bool { return slices.Contains(periods, at) })
		if len(rest) > 0 && lifts(remedy(rest)) {
			released = rest
		} else if len(periods) > 1 {
			takeBack(periods[:len(periods)/2])
			takeBack(periods[len(periods)/2:])
		}
	}
	takeBack(released)
	return remedy(released), true
}

// loosen returns the facts as a remedy leaves them.
func loosen(facts []school.Fact, remedy school.Remedy) []school.Fact {
	facts = slices.Clone(facts)
	switch f := &facts[remedy.Fact-1]; {
	case f.Kind == school.FactLength || f.Kind == school.FactSessions:
		f.Value, f.Sessions = 1, nil // the fact stays, so that the lesson's starts and links do
	case remedy.By == 0:
		return slices.Delete(facts, remedy.Fact-1, remedy.Fact)
	case remedy.Times != nil:
		left := school.Times{}
		for day, periods := range f.Times {
			left[day] = slices.DeleteFunc(slices.Clone(periods), func(period int) bool {
				return slices.Contains(remedy.Times[day], period)
			})
		}
		f.Times = left
	case f.Kind == school.FactLesson || f.Kind == school.FactRuleMin:
		f.Value -= remedy.By
	default:
		f.Value += remedy.By
	}
	return facts
}
