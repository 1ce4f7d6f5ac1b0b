package fet

import (
	"cmp"
	"slices"

	"horario/internal/model"
	"horario/school"
)

// maxRoomFaults is the most faults in a timetable's rooms that are listed.
const maxRoomFaults = 10_000

// renameExportedRooms gives a placement the school's rooms for those of a file that was written from it, where each of a
// counted room, and each way to have several at once, has a name of its own. It reports whether that changed anything.
func (m *matcher) renameExportedRooms(p *school.Placement, a *activity, lesson int) bool {
	if m.exported == nil || lesson < 0 || len(a.lockedRooms) != 1 {
		return false
	}
	room, takes, known := m.exported.Picks(lesson, m.roomNames.label(a.lockedRooms[0]), m.roomNames.labels(a.realRooms))
	sameTakes := slices.Equal(slices.Sorted(slices.Values(takes)), slices.Sorted(slices.Values(p.Takes)))
	if room = cmp.Or(room, p.Room); !known || room == p.Room && sameTakes {
		return false
	}
	p.Room, p.Takes = room, takes
	return true
}

// giveRooms puts into a placement the rooms that its activity is locked to, as far as its lesson offers them. It reports
// whether verify so gets to see all the rooms that the activity takes up.
func (m *matcher) giveRooms(p *school.Placement, a *activity, lesson school.Lesson) (shown bool) {
	locked := m.roomNames.labels(a.lockedRooms)
	name := lesson.Room
	switch {
	case len(locked) == 1 && slices.Contains(lesson.Rooms, locked[0]):
		name, p.Room = locked[0], locked[0]
	case len(locked) > 1 || len(locked) == 1 && locked[0] != name:
		return false
	}
	if m.offered == nil {
		m.offered = map[string]school.Room{}
		for _, room := range m.target.Rooms {
			m.offered[room.Name] = room
		}
	}
	if lists := m.offered[name].Takes; lists != nil {
		p.Takes = m.inListOrder(m.roomNames.labels(a.realRooms), lists)
	}
	return m.offered[name].Count <= 1 || m.offered[name].Takes != nil
}

// inListOrder gives each list one of some rooms, which FET keeps as a set. If there is no way, they stay as they are.
func (d *data) inListOrder(rooms []string, lists [][]string) []string {
	if len(rooms) == 0 && !slices.ContainsFunc(lists, func(list []string) bool { return len(list) > 1 }) {
		return slices.Concat(lists...)
	}
	holder := map[string]int{} // by room: its list
	var place func(list int, tried map[string]bool) bool
	place = func(list int, tried map[string]bool) bool {
		for _, room := range rooms {
			if !tried[room] && d.afford(len(lists[list])) && slices.Contains(lists[list], room) {
				tried[room] = true
				if other, held := holder[room]; !held || place(other, tried) {
					holder[room] = list
					return true
				}
			}
		}
		return false
	}
	for list := range lists {
		if len(rooms) != len(lists) || !place(list, map[string]bool{}) {
			return rooms
		}
	}
	ordered := make([]string, len(lists))
	for room, list := range holder {
		ordered[list] = room
	}
	return ordered
}

// A roomJudge holds the rooms that a locked file gives against what a file asks, where verify cannot: a room that the
// activity's lesson does not offer, or one of several that the school only counts.
type roomJudge struct {
	locked    *matcher
	asked     *data
	shown     []bool               // by activity: verify sees its rooms
	holders   map[[3]int]*activity // by room, day and hour
	faults    []school.Text
	undecided int // activities that need one of several rooms, and are given none
}

// judgeRooms returns the faults in a locked file's rooms, and notes on what could not be judged.
func (m *matcher) judgeRooms(shown []bool) (faults, notes []school.Text) {
	j := &roomJudge{locked: m, asked: m.data, shown: shown, holders: map[[3]int]*activity{}}
	if m.source != nil {
		j.asked = m.source.data
	} else if slices.ContainsFunc(m.activities, func(a *activity) bool { return len(a.lockedRooms) > 0 && !shown[a.index] }) {
		notes = append(notes, school.Textf(
			"the school is not a FET file, so each activity's room is judged by this file's own rooms and constraints",
			"el colegio no es un archivo de FET, así que el aula de cada actividad se juzga con las aulas y restricciones de este archivo"))
	}
	for _, a := range m.activities {
		if asked := j.asked.byID[a.id]; asked != nil && len(j.faults) < maxRoomFaults {
			j.judge(a, asked)
		}
	}
	if j.undecided > 0 {
		notes = append(notes, school.Textf(
			"some activities need one of several rooms and are locked to none, so their rooms were not judged (activities: %d)",
			"hay actividades que necesitan una de varias aulas y no tienen ninguna fijada, así que no se han juzgado sus aulas (actividades: %d)",
			j.undecided))
	}
	return j.faults, notes
}

func (j *roomJudge) fault(a *activity, en, es string, args ...any) {
	j.faults = append(j.faults, school.Textf("%s %s", "%s %s", j.name(a), school.Textf(en, es, args...)))
}

func (j *roomJudge) name(a *activity) school.Text {
	return school.Textf("%s, activity %d,", "%s, actividad %d,", j.locked.describe(a).Describe(), a.id)
}

// judge takes an activity as the locked file has it, and as the other does.
func (j *roomJudge) judge(a, asked *activity) {
	permitted, needed := j.asked.permittedRooms(asked)
	given := j.find(a, a.lockedRooms)
	switch {
	case len(given) > 1:
		j.fault(a, "is locked to %d different rooms", "tiene fijadas %d aulas distintas", len(given))
		return
	case len(a.lockedRooms) == 0 && needed:
		if given = j.asked.seating(asked, permitted); len(given) > 1 && !j.shown[a.index] {
			j.undecided++
		}
	}
	if len(given) != 1 {
		return
	}
	room, name := j.asked.rooms[given[0]], j.asked.roomNames.label(given[0])
	if needed && !slices.Contains(permitted, given[0]) {
		j.fault(a, "is in room %s, which its constraints do not allow", "está en el aula %s, que sus restricciones no permiten", name)
	}
	if room.capacity < asked.size {
		j.fault(a, "has %d students in room %s, which seats %d", "tiene %d alumnos en el aula %s, que tiene %d plazas",
			asked.size, name, room.capacity)
	}
	if room.takes != nil { // several activities may be in it at once, each in real rooms of its own
		j.occupy(a, given[0], false)
		given = j.find(a, a.realRooms)
	}
	for _, realRoom := range given {
		j.occupy(a, realRoom, true)
	}
}

// find returns the other file's indexes of some of the locked file's rooms.
func (j *roomJudge) find(a *activity, rooms []int) (found []int) {
	for _, room := range rooms {
		if index, listed := j.asked.roomNames.index[j.locked.roomNames.names[room]]; listed && index < len(j.asked.rooms) {
			found = append(found, index)
		} else {
			j.fault(a, "is in room %s, which the school does not have", "está en el aula %s, que el colegio no tiene",
				j.locked.roomNames.label(room))
		}
	}
	return found
}

func (j *roomJudge) occupy(a *activity, room int, exclusive bool) {
	name := j.asked.roomNames.label(room)
	var closed model.Mask
	if askedDay, listed := j.asked.days.index[j.locked.days.names[a.pin.day]]; listed {
		closed = j.asked.rooms[room].closed.on(askedDay)
	}
	for hour := a.pin.hour; hour < a.pin.hour+a.duration; hour++ {
		day, period := j.locked.placeIn(slot{a.pin.day, hour})
		if closed&model.Bit(hour) != 0 && !j.shown[a.index] {
			j.fault(a, "is in room %s on %s, period %d, when that room is unavailable",
				"está en el aula %s el día %s, hora %d, cuando el aula no está disponible", name, day, period)
		}
		at := [3]int{room, a.pin.day, hour}
		if other := j.holders[at]; other == nil {
			j.holders[at] = a
		} else if exclusive && (!j.shown[a.index] || !j.shown[other.index]) {
			j.fault(a, "and %s are both in room %s on %s, period %d", "y %s coinciden en el aula %s el día %s, hora %d",
				j.name(other), name, day, period)
		}
	}
}
