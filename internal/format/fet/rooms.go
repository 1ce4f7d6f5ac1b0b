package fet

import (
	"slices"
	"strings"

	"horario/school"
)

// A roomWish is one constraint's list of rooms for an activity.
type roomWish struct {
	rooms []int // rising
	price price
}

func (w roomWish) hard() bool { return w.price == firm }

func (d *data) applyRoomWish(c constraint) outcome {
	wish := func() roomWish { return roomWish{d.findAll(&d.roomNames, c.all("Room", "Preferred_Room")), c.price} }
	switch kind := strings.TrimSuffix(c.kind, "s"); kind {
	case "ActivityPreferredRoom", "SubjectPreferredRoom", "ActivityTagPreferredRoom", "SubjectActivityTagPreferredRoom":
		wished, realRooms := wish(), d.findAll(&d.roomNames, c.all("Real_Room"))
		for _, a := range d.activitiesUnder(c) {
			a.wishes = append(a.wishes, wished)
			if c.hard() && c.kind == "ActivityPreferredRoom" {
				a.lockedRooms, a.realRooms = distinct(append(a.lockedRooms, wished.rooms...)), distinct(append(a.realRooms, realRooms...))
			}
		}
		if !c.hard() && len(realRooms) > 0 {
			d.underweighed.add(c.label())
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
		return unknown
	}
	return kept
}

// homesOf returns an activity's home rooms, which are only for one with just that teacher, or just that set of students.
func (d *data) homesOf(a *activity) (homes []roomWish) {
	if len(a.teachers) == 1 {
		homes = d.teachers[a.teachers[0]].homes
	}
	if len(a.sets) == 1 {
		homes = slices.Concat(homes, d.sets[a.sets[0]].homes)
	}
	return homes
}

// permittedRooms returns the rooms that an activity's constraints let FET give it, and whether it must have one.
//
// Every hard list of preferred rooms must hold, and then home rooms do not count. Otherwise it may have a room that it
// softly prefers, or one that is in all its lists of home rooms. Unless one of those is hard, it may also have none.
func (d *data) permittedRooms(a *activity) (rooms []int, needed bool) {
	homes := d.homesOf(a)
	for _, wish := range slices.Concat(a.wishes, homes) {
		if !d.afford(1 + len(wish.rooms)) {
			return nil, false
		}
	}
	if slices.ContainsFunc(a.wishes, roomWish.hard) {
		return inAll(slices.DeleteFunc(slices.Clone(a.wishes), func(wish roomWish) bool { return !wish.hard() })), true
	}
	if len(homes) > 0 {
		rooms = inAll(homes)
	}
	for _, wish := range a.wishes {
		rooms = append(rooms, wish.rooms...)
	}
	return distinct(rooms), slices.ContainsFunc(homes, roomWish.hard)
}

func inAll(wishes []roomWish) []int {
	rooms := slices.Clone(wishes[0].rooms)
	for _, wish := range wishes[1:] {
		rooms = common(rooms, wish.rooms)
	}
	return rooms
}

// seating returns those of some rooms that seat all of an activity's students.
func (d *data) seating(a *activity, rooms []int) []int {
	return slices.DeleteFunc(slices.Clone(rooms), func(room int) bool { return d.rooms[room].capacity < a.size })
}

// settleRooms gives each activity its choice of rooms, and charges it with its wishes among them.
func (d *data) settleRooms() {
	for _, a := range d.activities {
		permitted, needed := d.permittedRooms(a)
		if a.rooms, a.roomless = d.seating(a, permitted), !needed; needed && len(a.rooms) == 0 {
			d.fail(a.source, school.Textf("no room suits activity %d: none meets all its room constraints and has %d seats",
				"ningún aula sirve para la actividad %d: ninguna cumple todas sus restricciones de aula y tiene %d plazas", a.id, a.size))
			continue
		}
		if d.blockPlanning && len(d.takenBy(a.rooms)) > 0 { // FET only at times lets their real rooms clash across days
			d.doubtful.add(school.Textf("activities with virtual rooms in Block-planning",
				"actividades con aulas virtuales en el modo Block-planning"))
		}
		for _, wish := range a.wishes {
			d.wishForRooms(a, wish)
		}
		for _, home := range d.homesOf(a) { // any room will do for FET's count
			if len(a.rooms) > 0 {
				home.rooms = a.rooms
			}
			d.wishForRooms(a, home)
		}
		if others := d.takenBy(a.rooms); len(a.realRooms) > 0 {
			l := avoid(school.Load, nil)
			l.rooms = slices.DeleteFunc(others, func(room int) bool { return slices.Contains(a.realRooms, room) })
			if len(l.rooms) > 0 {
				d.chargeEach(l, firm, []*activity{a})
			}
		}
	}
}

// wishForRooms charges an activity for being in none of some rooms. The min is its sessions, once the lessons are known.
func (d *data) wishForRooms(a *activity, wish roomWish) {
	good := common(wish.rooms, a.rooms)
	if wish.hard() || len(good) == len(a.rooms) && !a.roomless || len(wish.rooms) == 0 {
		return
	}
	if len(good) == 0 {
		good = wish.rooms // it pays whatever happens
	}
	bad := slices.DeleteFunc(slices.Clone(a.rooms), func(room int) bool { return slices.Contains(good, room) })
	if wish.price > 0 && meet(good, d.takenBy(bad)) {
		d.underweighed.add(school.Textf("wishes for a room that a virtual room takes", "preferencias por un aula que forma parte de una virtual"))
	}
	d.chargeEach(limit{measure: school.Sessions, per: school.PerWeek, least: true, rooms: good}, wish.price, []*activity{a})
}

// realRooms returns those that are not virtual.
func (d *data) realRooms() []int {
	return slices.DeleteFunc(indexes(len(d.rooms)), func(room int) bool { return d.rooms[room].takes != nil })
}

// takenBy returns the real rooms that some virtual rooms may take, rising.
func (d *data) takenBy(rooms []int) (taken []int) {
	for _, room := range pick(d.rooms, rooms) {
		for _, list := range room.takes {
			if d.afford(len(list)) {
				taken = append(taken, list...)
			}
		}
	}
	return distinct(taken)
}

// mayUse reports whether an activity could take up one of some rooms.
func (d *data) mayUse(a *activity, rooms []int) bool {
	return meet(a.rooms, rooms) || meet(d.takenBy(a.rooms), rooms)
}

// onlyRoom returns the room in which an activity must be, if there is just one.
func (a *activity) onlyRoom() (room int, fixed bool) {
	if len(a.rooms) != 1 || a.roomless {
		return 0, false
	}
	return a.rooms[0], true
}

// roomLabels returns the names of some rooms, and has the school list them.
func (f *File) roomLabels(rooms []int) []string {
	for _, room := range rooms {
		f.roomsInUse[room] = true
	}
	return f.roomNames.labels(rooms)
}

// addRooms lists the rooms that lessons and rules name. A virtual room holds any number of activities at once.
func (f *File) addRooms() {
	users := make([]int, len(f.rooms))
	for _, activities := range f.lessons {
		for _, room := range activities[0].rooms {
			users[room]++
		}
	}
	takes := make([][][]string, len(f.rooms))
	for index, r := range f.rooms {
		for _, list := range r.takes {
			if f.roomsInUse[index] {
				takes[index] = append(takes[index], f.roomLabels(list))
			}
		}
	}
	for index, r := range f.rooms {
		if !f.roomsInUse[index] {
			continue
		}
		listed := school.Room{Name: f.roomNames.label(index), Unavailable: f.times(r.closed), Takes: takes[index]}
		if f.countsBuildings && r.building != "" {
			listed.Building = shown(r.building)
		}
		if r.takes != nil && users[index] > 1 {
			listed.Count = users[index]
		}
		f.School.Rooms = append(f.School.Rooms, listed)
	}
}
