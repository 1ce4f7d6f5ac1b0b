package fet

import (
	"slices"

	"horario/internal/model"
	"horario/school"
)

// The constraints here give lists of stretches of the week, and let only so many of each list have an activity.

func (d *data) applyExclusion(c constraint) outcome {
	who, _, name := splitKind(c.kind)
	atMost := func(most int, parts ...slots) { d.impose(d.occupying(most, parts), c.price, d.ownersOf(c)) }
	switch name {
	case "PairOfMutuallyExclusiveTimeSlots":
		atMost(1, d.slots([]*element{c.child("First_Time_Slot")}), d.slots([]*element{c.child("Second_Time_Slot")}))
		return kept
	case "PairOfMutuallyExclusiveSetsOfTimeSlots":
		atMost(1, d.slots(c.all("Selected_Time_Slot_in_First_Set")), d.slots(c.all("Selected_Time_Slot_in_Second_Set")))
		return kept
	case "OccupyMaxSetsOfTimeSlotsFromSelection":
		var parts []slots
		for _, set := range c.all("Selected_Set_of_Time_Slots") {
			parts = append(parts, d.slots(set.all("Selected_Time_Slot")))
		}
		atMost(d.number(c.child("Maximum_Number_of_Occupied_Sets")), parts...)
		return kept
	}
	if who != people {
		return unknown
	}
	// notAll keeps some days from all being busy, for each first day in turn.
	notAll := func(first, advance, count, step int) {
		for ; first+(count-1)*step < len(d.days.names); first += advance {
			var parts []slots
			for i := range count {
				parts = append(parts, d.wholeDays(first+i*step, 1, 1))
			}
			atMost(count-1, parts...)
		}
	}
	d.ownersOf(c) // so that whom it is on is read, even where it asks nothing
	switch name {
	case "NoTwoConsecutiveDays":
		notAll(0, 1, 2, 1)
	case "MaxTwoConsecutiveMornings":
		notAll(0, 2, 3, 2)
	case "MaxTwoConsecutiveAfternoons":
		notAll(1, 2, 3, 2)
	case "MaxThreeConsecutiveDays": // the exception lets four half-days pass if they begin with an afternoon
		notAll(0, 1+bit(d.flag(c.child("Allow_Afternoon_Morning_Afternoon_Morning_Exception"), false)), 4, 1)
	case "MinRestingHours":
		if nights := d.nights(c); len(nights.parts) > 0 {
			d.impose(limit{measure: school.Hours, per: school.PerWindow, windows: nights, value: 1}, c.price, d.ownersOf(c))
		}
	case "MinRestingHoursBetweenMorningAndAfternoon":
		for _, edge := range d.restEdges(c) {
			within := d.mornings().and(edge[0]).with(d.afternoons().and(edge[1]))
			d.impose(limit{measure: school.Days, per: school.PerDay, windows: d.fetDays(), within: within, value: 1}, c.price, d.ownersOf(c))
		}
	default:
		return unknown
	}
	return kept
}

// nights has a stretch for each hour of one day and hour of the next that leave too little rest between.
func (d *data) nights(c constraint) *division {
	rest, circular := d.number(c.child("Minimum_Resting_Hours")), d.flag(c.child("Circular"), true)
	days, hours := len(d.days.names), len(d.hours.names)
	nights := &division{name: "short nights"}
	for day := range days - 1 + bit(circular) {
		for _, late := range d.wholeDays(day, 1, 1).list() {
			for early := range min(rest-(hours-1-late.hour), hours) {
				if d.afford(days) {
					nights.parts = append(nights.parts, d.span(late, 1).with(d.span(slot{(day + 1) % days, early}, 1)))
				}
			}
		}
	}
	return nights
}

// restEdges returns the pairs of the last hours of one day and the first of the next that leave too little rest between.
func (d *data) restEdges(c constraint) (edges [][2]slots) {
	rest, hours := d.number(c.child("Minimum_Resting_Hours")), len(d.hours.names)
	for last := 1; last <= min(rest, hours); last++ {
		edges = append(edges, [2]slots{d.daily(model.Span(hours-last, last)), d.daily(model.Span(0, min(rest+1-last, hours)))})
	}
	return edges
}

// occupying returns the limit on how many of some stretches are busy. Where each has a day to itself, they need no windows.
func (d *data) occupying(most int, parts []slots) limit {
	parts = slices.DeleteFunc(parts, func(part slots) bool { return part.count() == 0 })
	l := limit{measure: school.Days, per: school.PerWeek, value: most, within: make(slots, len(d.days.names))}
	days := map[int]bool{}
	for _, part := range parts {
		hours := part.list()
		day := hours[0].day / d.daysPerRealDay()
		if days[day] || hours[len(hours)-1].day/d.daysPerRealDay() != day {
			l.within, l.windows = nil, &division{name: "stretches", parts: parts}
			break
		}
		days[day], l.within = true, l.within.with(part)
	}
	return l
}

// applyJoint reads the limits on several activities that are no one limit.
func (d *data) applyJoint(c constraint) outcome {
	switch c.kind {
	case "ActivityTagsNotOverlapping":
		tags := d.findAll(&d.tags, c.all("Activity_Tag"))
		if len(tags) < 2 || c.hard() && d.keepSubjectsApart(tags) {
			break
		}
		if d.join(limit{measure: school.Tags, per: school.PerPeriod, tags: tags, value: 1}, c.price, nil); c.price > 0 {
			d.underweighed.add(c.label()) // FET counts pairs of activities
		}
	case "ActivitiesSameRoomIfConsecutive":
		d.roomRuns = append(d.roomRuns, roomRun{c, d.active(c.all("Activity_Id"))})
	default:
		return unknown
	}
	return kept
}

// keepSubjectsApart makes subjects incompatible, if each tag is on all the activities of some subjects and on no others.
func (d *data) keepSubjectsApart(tags []int) bool {
	if !d.afford(len(d.activities) * (1 + len(tags))) {
		return false
	}
	const none = -1
	tagOf := map[int]int{}
	var subjects []int
	for _, a := range d.activities {
		tag := none
		switch own := common(tags, a.tags); len(own) {
		case 0:
		case 1:
			tag = own[0]
		default:
			return false
		}
		if earlier, seen := tagOf[a.subject]; seen && earlier != tag {
			return false
		} else if !seen && tag != none {
			subjects = append(subjects, a.subject)
		}
		tagOf[a.subject] = tag
	}
	if len(subjects) > len(tags) { // the pairs would be more than a rule on the tags
		return false
	}
	if !d.afford(stepsPerDemand * len(subjects) * len(subjects) / 2) {
		return false
	}
	for i, one := range subjects {
		for _, other := range subjects[i+1:] {
			if tagOf[one] != tagOf[other] {
				d.incompatible = append(d.incompatible, [2]int{one, other})
			}
		}
	}
	return true
}
