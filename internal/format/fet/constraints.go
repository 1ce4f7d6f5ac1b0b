package fet

import (
	"slices"
	"strconv"
	"strings"

	"horario/internal/model"
	"horario/school"
)

// A constraint is an active one of the file's.
type constraint struct {
	*element
	kind   string  // the element's name, less "Constraint"
	weight float64 // a percentage
}

func (c constraint) hard() bool { return c.weight == 100 }

func (c constraint) label() school.Text { return school.Textf("%s", "%s", clip(c.kind)) }

// An outcome says what became of a constraint.
type outcome uint8

const (
	kept    outcome = iota // in full, or it asks for nothing
	weighed                // as a rule with a weight
	dropped                // unsupported if it is hard, and otherwise unweighed
)

func (d *data) readConstraints() {
	for _, c := range d.constraints() {
		result := d.apply(c)
		if result != dropped && d.sound() {
			if unread := c.unread(); unread != "" {
				kind := school.Textf("%s with <%s>", "%s con <%s>", c.label(), clip(unread))
				d.unsupported.add(kind)
				d.doubtful.add(kind)
			}
		}
		switch {
		case result == weighed:
			d.weighed.add(c.label())
		case result == kept || d.idle(c):
		case c.hard():
			d.unsupported.add(c.label())
		case c.weight == 0:
			d.weightless.add(c.label())
		default:
			d.unweighed.add(c.label())
		}
	}
}

func (d *data) constraints() []constraint {
	var active []constraint
	firstIsActive := map[string]bool{} // by identity
	for _, list := range d.root.all("Time_Constraints_List", "Space_Constraints_List") {
		for _, e := range list.children {
			kind, isConstraint := strings.CutPrefix(e.name, "Constraint")
			if !isConstraint { // it is among the unknown parts
				continue
			}
			which, isActive := identity(e), d.flag(e.child("Active"), true)
			wasActive, repeated := firstIsActive[which]
			if !repeated && which != "" {
				firstIsActive[which] = isActive
			}
			switch {
			case !isActive:
			case repeated && strings.HasSuffix(kind, "Times"):
				d.skipped.add(school.Textf("%s, after the first for the same people", "%s, tras la primera para las mismas personas", kind))
			case repeated && !wasActive:
				d.skipped.add(school.Textf("%s, where it repeats an inactive one", "%s, cuando repite una inactiva", kind))
			}
			if !isActive || repeated {
				continue
			}
			percentage := e.child("Weight_Percentage")
			weight, err := strconv.ParseFloat(strings.TrimSpace(percentage.text), 64)
			if inRange := weight >= 0 && weight <= 100; err != nil || !inRange {
				d.fail(percentage, school.Textf("<Weight_Percentage> must be a number from 0 to 100, not %q",
					"<Weight_Percentage> debe ser un número de 0 a 100, no %q", clip(percentage.text)))
				continue
			}
			active = append(active, constraint{e, kind, weight})
		}
	}
	return active
}

// unread returns the name of a part of the constraint that the reader passed over, such as an option from a
// later FET, which may change its meaning.
func (c constraint) unread() string {
	for _, part := range c.children {
		redundant := part.name == "Comments" || part.name == "Permanently_Locked" || strings.HasPrefix(part.name, "Number_of_")
		if !part.read && !redundant && (!part.blank() || len(part.children) > 0) {
			return part.name
		}
	}
	return ""
}

// idle reports whether a constraint is on activities, and none of them is active.
func (d *data) idle(c constraint) bool {
	ids := c.all("Activity_Id", "First_Activity_Id", "Second_Activity_Id", "Third_Activity_Id")
	return len(ids) > 0 && len(d.active(ids)) == 0
}

// apply is where a kind of constraint gets its meaning.
func (d *data) apply(c constraint) outcome {
	switch c.kind {
	case "BasicCompulsoryTime", "BasicCompulsorySpace":
		return kept
	case "MinDaysBetweenActivities":
		return d.applyMinDays(c)
	}
	if result, known := d.applyRoomWish(c); known {
		return result
	}
	if result, known := d.applyLimit(c); known {
		return result
	}
	if c.hard() && (d.applyUnavailable(c) || d.applyPreferredTimes(c) || d.applyTie(c) || d.applySelection(c) ||
		d.applyJoint(c) || d.applyEdge(c)) {
		return kept
	}
	return dropped
}

func (d *data) applyUnavailable(c constraint) bool {
	closed := func() slots { return d.slots(c.all("Not_Available_Time")) }
	switch c.kind {
	case "BreakTimes":
		d.breaks = d.breaks.with(d.slots(c.all("Break_Time")))
	case "TeacherNotAvailableTimes", "StudentsSetNotAvailableTimes":
		attendees := d.attendeesUnder(c)
		hours := closed()
		for _, attendee := range attendees {
			attendee.closed = attendee.closed.with(hours)
		}
	case "RoomNotAvailableTimes":
		if index, known := d.find(&d.roomNames, c.child("Room")); known {
			d.rooms[index].closed = d.rooms[index].closed.with(closed())
		}
	default:
		return false
	}
	return true
}

func (d *data) applyPreferredTimes(c constraint) bool {
	switch c.kind {
	case "ActivityPreferredStartingTime", "ActivityPreferredDay":
		day, hour := c.child("Preferred_Day", "Day"), c.child("Preferred_Hour", "Hour")
		for _, a := range d.activitiesUnder(c) {
			d.startAt(a, day, hour)
			a.remember(c.element)
		}
	case "ActivityPreferredStartingTimes", "ActivitiesPreferredStartingTimes", "SubactivitiesPreferredStartingTimes":
		others := d.allBut(d.slots(c.all("Preferred_Starting_Time")))
		for _, a := range d.activitiesUnder(c) {
			a.noStart = a.noStart.with(others)
		}
	case "ActivityPreferredTimeSlots", "ActivitiesPreferredTimeSlots", "SubactivitiesPreferredTimeSlots":
		others := d.allBut(d.slots(c.all("Preferred_Time_Slot")))
		for _, a := range d.activitiesUnder(c) {
			a.closed = a.closed.with(others)
		}
	default:
		return false
	}
	return true
}

// startAt holds an activity to a day, an hour, or both.
func (d *data) startAt(a *activity, day, hour *element) {
	allowed := d.allBut(nil)
	var at slot
	if day.text != "" {
		at.day, _ = d.find(&d.days, day)
		allowed = d.span(slot{at.day, 0}, len(d.hours.names))
	}
	if hour.text != "" {
		at.hour, _ = d.find(&d.hours, hour)
		for day := range allowed {
			allowed[day] &= model.Bit(at.hour)
		}
	}
	switch exact := day.text != "" && hour.text != ""; {
	case exact && (a.pin == nil || *a.pin == at):
		a.pin = &at
	default:
		a.noStart, a.pinnedTwice = a.noStart.with(d.allBut(allowed)), a.pinnedTwice || exact
	}
}

// applyTie reads the constraints that tie activities to one another.
func (d *data) applyTie(c constraint) bool {
	switch c.kind {
	case "ActivitiesSameStartingTime":
		if set := d.active(c.all("Activity_Id")); len(set) > 1 {
			d.together = append(d.together, set)
		}
	case "ActivitiesNotOverlapping":
		if set := d.active(c.all("Activity_Id")); len(set) > 1 {
			for _, a := range set {
				a.apart = append(a.apart, len(d.apart))
			}
			d.apart = append(d.apart, set)
		}
	case "ActivityTagsNotOverlapping":
		return d.keepTagsApart(d.findAll(&d.tags, c.all("Activity_Tag")))
	case "TwoActivitiesConsecutive":
		if pair := d.active([]*element{c.child("First_Activity_Id"), c.child("Second_Activity_Id")}); len(pair) == 2 {
			d.consecutive = append(d.consecutive, [2]*activity(pair))
		}
	default:
		return false
	}
	return true
}

// A spread is what FET never breaks of a constraint on the days between activities. Below a weight of 100 the days
// are a wish, but FET still puts at most two of the activities on a day, and keeps those adjacent if asked to.
type spread struct {
	activities []*activity
	days       int // 0 where they are a wish
	adjacent   bool
	counted    bool // whether something else keeps them to two a day
}

func (d *data) applyMinDays(c constraint) outcome {
	s := spread{
		activities: d.active(c.all("Activity_Id")),
		days:       d.number(c.child("MinDays")),
		adjacent:   d.flag(c.child("Consecutive_If_Same_Day"), true),
	}
	switch {
	case len(s.activities) < 2 || s.days == 0:
		return kept
	case c.hard():
		d.spreads = append(d.spreads, s)
		return kept
	case s.adjacent || len(s.activities) > 2:
		s.days = 0
		d.firmDays++
		d.spreads = append(d.spreads, s)
	}
	if c.weight == 0 {
		return kept
	}
	return dropped
}

// active returns the active activities among those with some ids, each once.
func (d *data) active(ids []*element) []*activity {
	var activities []*activity
	seen := make(map[int]bool, len(ids))
	for _, e := range ids {
		id := d.number(e)
		a, listed := d.byID[id]
		if !listed {
			d.byID[id] = nil // so that it is counted once
			d.skipped.add(school.Textf("Ids, in constraints, that no activity has", "Id, en restricciones, que ninguna actividad tiene"))
		}
		if a != nil && !seen[id] {
			seen[id] = true
			activities = append(activities, a)
		}
	}
	return activities
}

// activitiesUnder returns the activity that a constraint names, or those that pass its filters.
func (d *data) activitiesUnder(c constraint) []*activity {
	if strings.HasPrefix(c.kind, "ActivityPreferred") || c.kind == "ActivityEndsStudentsDay" {
		return d.active([]*element{c.child("Activity_Id")})
	}
	const anything = -1
	filter := func(names *roll, e *element) int {
		if e.text == "" {
			return anything
		}
		index, _ := d.find(names, e)
		return index
	}
	teacher := filter(&d.teacherNames, c.child("Teacher_Name", "Teacher"))
	students := filter(&d.setNames, c.child("Students_Name", "Students"))
	subject := filter(&d.subjects, c.child("Subject_Name", "Subject"))
	tag := filter(&d.tags, c.child("Activity_Tag_Name", "Activity_Tag"))
	duration := d.numberOr(c.child("Duration"), anything)
	component := d.numberOr(c.child("Component_Number"), anything)
	if !d.sound() || !d.afford(len(d.activities)) {
		return nil
	}
	var passed []*activity
	for _, a := range d.activities {
		if (subject == anything || a.subject == subject) &&
			(duration == anything || a.duration == duration) &&
			(component == anything || a.component == component) &&
			(teacher == anything || slices.Contains(a.teachers, teacher)) &&
			(tag == anything || slices.Contains(a.tags, tag)) &&
			(students == anything || d.afford(len(a.subgroups)) && meet(a.subgroups, d.sets[students].subgroups)) {
			passed = append(passed, a)
		}
	}
	d.afford(len(passed) * len(d.days.names))
	return passed
}

// attendeesUnder returns the teachers or subgroups that a constraint is on.
func (d *data) attendeesUnder(c constraint) (attendees []*attendee) {
	switch whom, _ := splitKind(c.kind); whom {
	case "Teachers":
		attendees = d.teachers
	case "Students":
		attendees = d.subgroups
	case "Teacher":
		if index, known := d.find(&d.teacherNames, c.child("Teacher_Name", "Teacher")); known {
			attendees = d.teachers[index : index+1]
		}
	case "StudentsSet":
		if index, known := d.find(&d.setNames, c.child("Students")); known {
			attendees = pick(d.subgroups, d.sets[index].subgroups)
		}
	}
	if !d.afford(len(attendees) * len(d.days.names)) {
		return nil
	}
	return attendees
}

// splitKind splits a kind's name into whom it is on, if it is on people, and what it asks.
func splitKind(kind string) (whom, rest string) {
	for _, whom := range []string{"Teachers", "Teacher", "StudentsSet", "Students"} {
		if rest, found := strings.CutPrefix(kind, whom); found {
			return whom, rest
		}
	}
	return "", kind
}

func (d *data) slots(times []*element) slots {
	set := make(slots, len(d.days.names))
	for _, e := range times {
		day, _ := d.find(&d.days, e.child("Day", "Preferred_Day", "Preferred_Starting_Day", "Selected_Day"))
		hour, _ := d.find(&d.hours, e.child("Hour", "Preferred_Hour", "Preferred_Starting_Hour", "Selected_Hour"))
		set[day] |= model.Bit(hour)
	}
	return set
}
