package fet

import (
	"slices"

	"horario/school"
)

// Many of a file's limits cannot be broken, or only close some hours. The search is spared those.

// settleCharges leaves each attendee and activity with the charges that need a rule.
func (d *data) settleCharges() {
	for _, one := range slices.Concat(d.teachers, d.subgroups) {
		d.settleAttendee(one)
	}
	for _, a := range d.activities {
		a.charges = slices.DeleteFunc(merged(a.charges), func(c charge) bool {
			l := d.limits[c.limit]
			if room, fixed := a.onlyRoom(); fixed && c.price == firm && l.within != nil && slices.Contains(l.rooms, room) {
				closeTo([]*activity{a}, l)
				return true
			}
			return !d.binds(l, []*activity{a}, nil)
		})
	}
}

func (d *data) settleAttendee(one *attendee) {
	activities := pick(d.activities, one.activities)
	charges := merged(one.charges)
	one.charges = nil
	for _, c := range charges {
		l := d.limits[c.limit]
		switch {
		case !d.binds(l, activities, one.closed):
		case c.price == firm && l.closes():
			closeTo(d.picked(l, activities), l)
		case l.counting == eachStretch:
			one.charges = append(one.charges, d.byStretch(c, one, charges)...)
		default:
			one.charges = append(one.charges, c)
		}
	}
	one.charges = merged(one.charges)
}

// closes reports whether a limit just keeps the activities that it picks out of its hours.
func (l limit) closes() bool {
	return !l.least && l.value == 0 && l.allowance == 0 && l.within != nil && l.rooms == nil &&
		slices.Contains([]school.Measure{school.Hours, school.Days, school.Load, school.Sessions}, l.measure)
}

// byStretch turns a charge for each day beyond a limit into what a school has. That is a charge for each unit if no day
// can be more than one beyond, and otherwise one for each day by itself. FET counts each run that is too long, which
// is the same unless a stretch between breaks can hold two.
func (d *data) byStretch(c charge, one *attendee, all []charge) (charges []charge) {
	l := d.limits[c.limit]
	activities := pick(d.activities, one.activities)
	hours := min(totalHours(d.picked(l, activities)), d.firmMost(l, school.Hours, all))
	parts := d.partsOf(l.windows)
	if l.measure == school.LongestRun {
		twoRuns := func(part slots) bool {
			return hours >= 2*l.value+2 && part.count() >= 2*l.value+3 && part.and(d.openHours(one)).count() >= 2*l.value+2
		}
		if slices.ContainsFunc(parts, twoRuns) {
			if parts = d.betweenBreaks(); slices.ContainsFunc(parts, twoRuns) {
				d.underweighed.add(school.Textf("MaxHoursContinuously, by teachers and subgroups who could exceed it twice in a day",
					"MaxHoursContinuously, por docentes y subgrupos que podrían superarla dos veces en un día"))
			}
		}
	}
	most := min(hours, d.most(l, activities, one.closed), d.firmMost(l, l.measure, all))
	switch {
	case most <= l.value:
		return nil
	case most == l.value+1 && len(parts) == len(d.partsOf(l.windows)):
		l.counting = eachUnit
		return []charge{{d.intern(l), c.price}}
	}
	for _, part := range parts {
		alone := l
		if alone.counting, alone.windows, alone.per, alone.within = once, nil, school.PerDay, part; l.within != nil {
			alone.within = part.and(l.within)
		}
		if l.per == school.PerWindow && l.measure == school.Hours {
			alone.per = school.PerWeek // a term has several days
		}
		if d.binds(alone, activities, one.closed) {
			charges = append(charges, charge{d.intern(alone), c.price})
		}
	}
	return charges
}

// firmMost returns the least of an attendee's hard limits on a measure that cover a limit's stretches.
func (d *data) firmMost(l limit, measure school.Measure, charges []charge) int {
	most := school.MaxCount
	for _, c := range charges {
		hard := d.limits[c.limit]
		covers := hard.windows == l.windows && hard.per == l.per || hard.windows == nil && hard.per == school.PerDay && l.windows == d.fetDays()
		if d.afford(1) && c.price == firm && hard.measure == measure && !hard.least && covers && hard.within == nil && hard.rooms == nil &&
			(hard.tags == nil || slices.Equal(hard.tags, l.tags)) {
			most = min(most, hard.value+hard.allowance)
		}
	}
	return most
}

// betweenBreaks divides FET's days at their breaks.
func (d *data) betweenBreaks() (parts []slots) {
	open := d.allBut(d.breaks)
	for _, at := range open.list() {
		if at.hour == 0 || !open.has(slot{at.day, at.hour - 1}) {
			parts = append(parts, nil)
		}
		parts[len(parts)-1] = parts[len(parts)-1].with(d.span(at, 1))
	}
	return parts
}

// picked returns those of some activities that a limit could count.
func (d *data) picked(l limit, activities []*activity) []*activity {
	if l.tags == nil && l.rooms == nil || !d.afford(len(activities)) {
		return activities
	}
	return slices.DeleteFunc(slices.Clone(activities), func(a *activity) bool {
		return l.tags != nil && !meet(a.tags, l.tags) || l.rooms != nil && !d.mayUse(a, l.rooms)
	})
}

// binds reports whether some activities could break a limit, where some hours are closed to them all.
func (d *data) binds(l limit, activities []*activity, closed slots) bool {
	switch {
	case !l.least:
		return d.most(l, activities, closed) > l.value
	case l.rooms != nil:
		return true
	case l.tags != nil && len(d.picked(l, activities)) == 0: // FET asks nothing of those who never have the tag
		return false
	case l.per == school.PerWeek || l.evenEmpty:
		return l.value > 0
	}
	return l.value > 1 && len(d.picked(l, activities)) > 0
}

// most bounds what a limit's measure can come to.
func (d *data) most(l limit, activities []*activity, closed slots) int {
	activities = d.picked(l, activities)
	parts := d.partsOf(l.windows)
	if len(activities) == 0 || !d.afford(len(activities)+len(parts)*len(d.days.names)/4) {
		return 0
	}
	seen := d.allBut(closed.with(d.breaks))
	if l.within != nil {
		seen = seen.and(l.within)
	}
	longest, stretches := 0, 0
	for _, part := range parts {
		open := 0
		for day, mask := range part {
			open += (mask & seen[day]).Count()
		}
		longest, stretches = max(longest, open), stretches+bit(open > 0)
	}
	if longest == 0 {
		return 0
	}
	adding := 1 // how many stretches add up
	if l.per == school.PerWeek || l.per == school.PerDay && l.windows != nil {
		adding = stretches
	}
	switch l.measure {
	case school.Hours, school.LongestRun:
		return min(totalHours(activities), longest*adding)
	case school.Load:
		if l.per == school.PerPeriod {
			return len(activities)
		}
		return totalHours(activities)
	case school.Days:
		return min(totalHours(activities), adding)
	case school.Starts, school.Sessions:
		return len(activities)
	case school.Gaps:
		return max(longest-2, 0) * min(adding, len(activities)/2)
	case school.LateStart:
		return (longest - 1) * adding
	case school.DaySpan:
		return len(d.hours.names) * len(d.days.names) / len(parts)
	default:
		return d.mostLabels(l, activities)
	}
}

// mostLabels bounds a count of tags or rooms, or of changes among rooms or buildings.
func (d *data) mostLabels(l limit, activities []*activity) int {
	var labels []int
	var buildings roll
	for _, a := range activities {
		if !d.afford(len(a.rooms) + len(a.tags)) {
			break
		}
		switch l.measure {
		case school.Tags:
			labels = append(labels, common(a.tags, l.tags)...)
		case school.BuildingChanges:
			for _, room := range pick(d.rooms, a.rooms) {
				if room.building != "" {
					buildings.add(room.building)
				}
			}
		default:
			labels = append(labels, a.rooms...)
		}
	}
	switch count := len(distinct(labels)) + len(buildings.names); {
	case l.measure == school.Tags:
		return count
	case l.measure == school.Rooms:
		return min(count, len(activities))
	case count < 2:
		return 0
	}
	return totalHours(activities) - 1
}

// settleJoints drops those that cannot be broken, and makes one of those that say the same of each day.
func (d *data) settleJoints() {
	var left []joint
	daily := map[string][]int{} // by activities and value: into left
	for _, j := range d.joints {
		activities := j.activities
		if activities == nil {
			activities = d.activities
		}
		switch {
		case !d.binds(j.limit, activities, nil):
		case j.price == firm && j.closes():
			closeTo(d.picked(j.limit, activities), j.limit)
		default:
			if j.price == firm && j.measure == school.Hours && j.per == school.PerWeek && !j.least && d.dayOf(j.within) >= 0 {
				k := string(key{}.numbers(j.value).numbers(distinct(indexesOf(j.activities))...))
				daily[k] = append(daily[k], len(left))
			}
			left = append(left, j)
		}
	}
	for _, alike := range daily {
		days := map[int]bool{}
		for _, j := range pick(left, alike) {
			days[d.dayOf(j.within)] = true
		}
		for _, index := range alike {
			if len(days) == len(d.partsOf(nil)) {
				left[index].within, left[index].per = nil, school.PerDay
			}
		}
	}
	d.joints = left
}

// dayOf returns the real day that some hours are, with or without its breaks, or else -1.
func (d *data) dayOf(hours slots) int {
	return slices.IndexFunc(d.partsOf(nil), func(day slots) bool { return hours.within(day) && day.within(hours.with(d.breaks)) })
}

func indexesOf(activities []*activity) []int {
	all := make([]int, len(activities))
	for i, a := range activities {
		all[i] = a.index
	}
	return all
}
