package fet

import (
	"horario/internal/model"
	"horario/school"
)

// The constraints here say when one activity may be. Hard ones close hours to it, and soft ones put a price on them.

// avoid is the limit that keeps some hours free of an activity's starts, or of its load.
func avoid(measure school.Measure, hours slots) limit {
	return limit{measure: measure, per: school.PerWeek, within: hours}
}

func (d *data) applyUnavailable(c constraint) outcome {
	closed := func() slots { return d.slots(c.all("Not_Available_Time")) }
	switch c.kind {
	case "BreakTimes":
		if !c.hard() {
			return dropped
		}
		d.breaks = d.breaks.with(d.slots(c.all("Break_Time")))
	case "TeacherNotAvailableTimes", "StudentsSetNotAvailableTimes":
		attendees, hours := d.ownersOf(c).attendees, closed()
		if !c.hard() {
			d.impose(avoid(school.Hours, hours), c.price, owners{attendees: attendees})
			break
		}
		for _, attendee := range attendees {
			attendee.closed = attendee.closed.with(hours)
		}
	case "RoomNotAvailableTimes":
		rooms, hours := d.ownersOf(c).rooms, closed()
		if !c.hard() {
			d.impose(avoid(school.Load, hours), c.price, owners{rooms: rooms})
			break
		}
		for _, room := range pick(d.rooms, rooms) {
			room.closed = room.closed.with(hours)
		}
	case "TeacherRoomNotAvailableTimes":
		l := avoid(school.Load, closed())
		l.rooms = d.findAll(&d.roomNames, []*element{c.child("Room")})
		for _, teacher := range d.ownersOf(c).attendees {
			d.chargeEach(l, c.price, pick(d.activities, teacher.activities))
		}
	default:
		return unknown
	}
	return kept
}

func (d *data) applyPreferredTimes(c constraint) outcome {
	var l limit
	switch c.kind {
	case "ActivityPreferredStartingTime", "ActivityPreferredDay":
		allowed, exact := d.startAt(c.child("Preferred_Day", "Day"), c.child("Preferred_Hour", "Hour"))
		if activities := d.activitiesUnder(c); exact != nil && c.hard() && len(activities) == 1 {
			a := activities[0]
			if a.remember(c.element); a.pin == nil || *a.pin == *exact {
				a.pin = exact
				return kept
			}
			a.pinnedTwice = true
		}
		l = avoid(school.Starts, d.allBut(allowed))
	case "ActivityPreferredStartingTimes", "ActivitiesPreferredStartingTimes", "SubactivitiesPreferredStartingTimes":
		l = avoid(school.Starts, d.allBut(d.slots(c.all("Preferred_Starting_Time"))))
	case "ActivityPreferredTimeSlots", "ActivitiesPreferredTimeSlots", "SubactivitiesPreferredTimeSlots":
		l = avoid(school.Load, d.allBut(d.slots(c.all("Preferred_Time_Slot"))))
	default:
		return unknown
	}
	if activities := d.activitiesUnder(c); c.hard() {
		closeTo(activities, l)
	} else {
		d.chargeEach(l, c.price, activities)
	}
	return kept
}

// closeTo makes some activities keep a limit of 0.
func closeTo(activities []*activity, l limit) {
	for _, a := range activities {
		if l.measure == school.Starts {
			a.noStart = a.noStart.with(l.within)
		} else {
			a.closed = a.closed.with(l.within)
		}
	}
}

// startAt returns the starts that have a day, an hour or both and, if it is both, that start.
func (d *data) startAt(day, hour *element) (allowed slots, exact *slot) {
	allowed = d.allBut(nil)
	var at slot
	if day.text != "" {
		at.day, _ = d.find(&d.days, day)
		allowed = d.wholeDays(at.day, 1, 1)
	}
	if hour.text != "" {
		at.hour, _ = d.find(&d.hours, hour)
		allowed = allowed.and(d.daily(model.Bit(at.hour)))
	}
	if day.text != "" && hour.text != "" {
		exact = &at
	}
	return allowed, exact
}

// closedTo returns the hours that an activity cannot have.
func (d *data) closedTo(a *activity) slots {
	closed := a.closed.with(d.breaks)
	if d.afford((len(a.teachers) + len(a.subgroups)) * len(d.days.names) / 4) {
		for _, one := range d.attendees(a) {
			closed = closed.with(one.closed)
		}
	}
	return closed
}

// startsOf returns the hours in which an activity can begin, were it the only one.
func (d *data) startsOf(a *activity) slots {
	starts := d.allBut(d.closedTo(a))
	for day, open := range starts {
		for later := 1; later < a.duration; later++ {
			starts[day] &= open >> later
		}
		starts[day] &^= a.noStart.on(day)
	}
	if a.pin != nil {
		return starts.and(d.span(*a.pin, 1))
	}
	return starts
}
