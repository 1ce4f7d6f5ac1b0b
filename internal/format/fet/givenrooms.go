package fet

import (
	"slices"

	"horario/internal/model"
	"horario/school"
)

// maxRoomFaults is the most faults in a timetable's rooms that are listed.
const maxRoomFaults = 10_000

// A roomJudge holds the rooms that a locked file gives against what a file asks. A school's placements have no rooms, so
// verify sees only whether some choice of rooms would do, not whether this one does.
type roomJudge struct {
	locked, asked *data
	periods       []int
	holders       map[[3]int]*activity // by room, day and hour
	faults        []school.Text
	undecided     int // activities that need one of several rooms, and are given none
}

// judgeRooms returns the faults in a locked file's rooms, and notes on what could not be judged.
func (d *data) judgeRooms(source *File, periods []int) (faults, notes []school.Text) {
	j := &roomJudge{locked: d, asked: d, periods: periods, holders: map[[3]int]*activity{}}
	if source != nil {
		j.asked = source.data
	} else if slices.ContainsFunc(d.activities, func(a *activity) bool { return len(a.lockedRooms) > 0 }) {
		notes = append(notes, school.Textf(
			"the school is not a FET file, so each activity's room is judged by this file's own rooms and constraints",
			"el colegio no es un archivo de FET, así que el aula de cada actividad se juzga con las aulas y restricciones de este archivo"))
	}
	for _, a := range d.activities {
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
	given := j.find(a, distinct(a.lockedRooms))
	switch {
	case len(given) > 1:
		j.fault(a, "is locked to %d different rooms", "tiene fijadas %d aulas distintas", len(given))
		return
	case len(a.lockedRooms) == 0:
		if given = j.asked.seating(asked, permitted); len(given) > 1 {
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
	if room.virtual { // several activities may be in it at once, each in real rooms of its own
		j.occupy(a, given[0], false)
		given = j.find(a, distinct(a.realRooms))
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
	name, day := j.asked.roomNames.label(room), j.locked.days.label(a.pin.day)
	var closed model.Mask
	if askedDay, listed := j.asked.days.index[j.locked.days.names[a.pin.day]]; listed {
		closed = j.asked.rooms[room].closed.on(askedDay)
	}
	for hour := a.pin.hour; hour < a.pin.hour+a.duration; hour++ {
		if closed&model.Bit(hour) != 0 {
			j.fault(a, "is in room %s on %s, period %d, when that room is unavailable",
				"está en el aula %s el día %s, hora %d, cuando el aula no está disponible", name, day, j.periods[hour])
		}
		at := [3]int{room, a.pin.day, hour}
		if other := j.holders[at]; other == nil {
			j.holders[at] = a
		} else if exclusive {
			j.fault(a, "and %s are both in room %s on %s, period %d", "y %s coinciden en el aula %s el día %s, hora %d",
				j.name(other), name, day, j.periods[hour])
		}
	}
}
