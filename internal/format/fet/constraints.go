package fet

import (
	"slices"
	"strconv"
	"strings"

	"horario/school"
)

// A constraint is an active one of the file's.
type constraint struct {
	*element
	kind  string // the element's name, less "Constraint", as today's FET has it
	price price
}

func (c constraint) hard() bool { return c.price == firm }

func (c constraint) label() school.Text {
	return school.Textf("%s", "%s", clip(strings.TrimPrefix(c.name, "Constraint")))
}

// An outcome says what became of a constraint.
type outcome uint8

const (
	unknown outcome = iota // the reader that was asked does not know its kind
	kept                   // in full, or it asks for nothing
	dropped                // unsupported if it is hard, and otherwise unweighed
)

func (d *data) readConstraints() {
	d.readBehaviours()
	for _, c := range d.constraints() {
		result := d.apply(c)
		if result == kept && d.sound() {
			if unread := c.unread(); unread != "" {
				kind := school.Textf("%s with <%s>", "%s con <%s>", c.label(), clip(unread))
				d.unsupported.add(kind)
				d.doubtful.add(kind)
			}
		}
		if result != kept && !d.idle(c) {
			d.leaveOut(c.label(), c.price)
		}
	}
}

func (d *data) leaveOut(kind school.Text, p price) {
	switch p {
	case firm:
		d.unsupported.add(kind)
	case 0:
		d.weightless.add(kind)
	default:
		d.unweighed.add(kind)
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
			active = append(active, constraint{e, d.modernKind(kind), priceOf(weight)})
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
	if c.kind == "BasicCompulsoryTime" || c.kind == "BasicCompulsorySpace" {
		return kept
	}
	if !d.allows(c.kind) {
		return dropped
	}
	for _, read := range []func(constraint) outcome{
		d.applyUnavailable, d.applyPreferredTimes, d.applyRoomWish, d.applyTie, d.applySequence, d.applyEdge, d.applyTagGaps,
		d.applyLimit, d.applyExclusion, d.applyJoint,
	} {
		if result := read(c); result != unknown {
			return result
		}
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
	if strings.HasPrefix(c.kind, "Activity") && !strings.HasPrefix(c.kind, "ActivityTag") {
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

// owners are those for each of whom a constraint holds, or else the activities for which it holds together.
type owners struct {
	attendees  []*attendee
	rooms      []int
	activities []*activity
}

// Whom a kind can be on.
const (
	people = 1 << iota
	places
	selected // activities, by their Ids
)

// splitKind splits a kind's name into whom it is on, and what it asks.
func splitKind(kind string) (who int, whom, rest string) {
	for _, prefix := range []struct {
		who  int
		whom string
	}{
		{people, "Teachers"}, {people, "Teacher"}, {people, "StudentsSet"}, {people, "Students"},
		{places, "Rooms"}, {places, "Room"}, {selected, "Activities"},
	} {
		if rest, found := strings.CutPrefix(kind, prefix.whom); found {
			return prefix.who, prefix.whom, strings.Replace(rest, "Occupies", "Occupy", 1)
		}
	}
	return selected, "", kind
}

func (d *data) ownersOf(c constraint) (o owners) {
	switch _, whom, _ := splitKind(c.kind); whom {
	case "Teachers":
		o.attendees = d.teachers
	case "Students":
		o.attendees = d.subgroups
	case "Teacher":
		if index, known := d.find(&d.teacherNames, c.child("Teacher_Name", "Teacher")); known {
			o.attendees = d.teachers[index : index+1]
		}
	case "StudentsSet":
		if index, known := d.find(&d.setNames, c.child("Students")); known {
			o.attendees = pick(d.subgroups, d.sets[index].subgroups)
		}
	case "Rooms":
		o.rooms = d.realRooms()
	case "Room":
		o.rooms = d.findAll(&d.roomNames, []*element{c.child("Room")})
	default:
		o.activities = d.active(c.all("Activity_Id"))
	}
	if !d.afford((len(o.attendees) + len(o.rooms)) * len(d.days.names)) {
		return owners{}
	}
	return o
}
