package fet

import (
	"slices"
	"strings"

	"horario/school"
)

// A roomWish is one constraint's list of rooms for an activity.
type roomWish struct {
	rooms []int // rising
	hard  bool
}

func (d *data) applyRoomWish(c constraint) (result outcome, known bool) {
	wish := func() roomWish { return roomWish{d.findAll(&d.roomNames, c.all("Room", "Preferred_Room")), c.hard()} }
	switch kind := strings.TrimSuffix(c.kind, "s"); kind {
	case "ActivityPreferredRoom", "SubjectPreferredRoom", "ActivityTagPreferredRoom", "SubjectActivityTagPreferredRoom":
		wished, realRooms := wish(), d.findAll(&d.roomNames, c.all("Real_Room"))
		for _, a := range d.activitiesUnder(c) {
			a.wishes = append(a.wishes, wished)
			if c.hard() && c.kind == "ActivityPreferredRoom" {
				a.lockedRooms, a.realRooms = append(a.lockedRooms, wished.rooms...), append(a.realRooms, realRooms...)
			}
		}
	case "TeacherHomeRoom":
		if index, listed := d.find(&d.teacherNames, c.child("Teacher")); listed {
			d.teachers[index].homes = append(d.teachers[index].homes, wish())
		}
	case "StudentsSetHomeRoom":
		if index, listed := d.find(&d.setNames, c.child("Students")); listed {
			d.sets[index].homes = append(d.sets[index].homes, wish())
		}
	default:
		return dropped, false
	}
	if c.hard() {
		return kept, true
	}
	return dropped, true
}

// permittedRooms returns the rooms that an activity's constraints let FET give it, and whether it needs one at all.
//
// Every hard list of preferred rooms must hold, and then home rooms do not count. Home rooms are only for an activity
// with just that teacher, or just that set of students. If either's list is hard, both must hold, unless the activity
// gets a room that it softly prefers.
func (d *data) permittedRooms(a *activity) (rooms []int, needed bool) {
	var homes []roomWish
	if len(a.teachers) == 1 {
		homes = d.teachers[a.teachers[0]].homes
	}
	if len(a.sets) == 1 {
		homes = slices.Concat(homes, d.sets[a.sets[0]].homes)
	}
	isHard := func(wish roomWish) bool { return wish.hard }
	for _, wish := range slices.Concat(a.wishes, homes) {
		if !d.afford(1 + len(wish.rooms)) {
			return nil, false
		}
	}
	switch {
	case slices.ContainsFunc(a.wishes, isHard):
		rooms = inAll(slices.DeleteFunc(slices.Clone(a.wishes), func(wish roomWish) bool { return !wish.hard }))
	case slices.ContainsFunc(homes, isHard):
		rooms = inAll(homes)
		for _, wish := range a.wishes {
			rooms = append(rooms, wish.rooms...)
		}
	default:
		return nil, false
	}
	return distinct(rooms), true
}

// seating returns those of some rooms that seat all of an activity's students.
func (d *data) seating(a *activity, rooms []int) []int {
	return slices.DeleteFunc(slices.Clone(rooms), func(room int) bool { return d.rooms[room].capacity < a.size })
}

// allowedRooms returns the rooms that FET may give an activity, or none if FET may leave it without.
func (d *data) allowedRooms(a *activity) []int {
	rooms, needed := d.permittedRooms(a)
	if !needed {
		return nil
	}
	switch rooms = d.seating(a, rooms); {
	case len(rooms) == 0:
		d.fail(a.source, school.Textf("no room suits activity %d: none meets all its room constraints and has %d seats",
			"ningún aula sirve para la actividad %d: ninguna cumple todas sus restricciones de aula y tiene %d plazas", a.id, a.size))
	case slices.ContainsFunc(rooms, func(room int) bool { return d.rooms[room].virtual }):
		d.unsupported.add(school.Textf("activities in a virtual room", "actividades en un aula virtual"))
		return nil
	}
	return rooms
}

func inAll(wishes []roomWish) []int {
	rooms := slices.Clone(wishes[0].rooms)
	for _, wish := range wishes[1:] {
		rooms = common(rooms, wish.rooms)
	}
	return rooms
}
