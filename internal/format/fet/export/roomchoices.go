package export

import (
	"fmt"
	"slices"
	"strings"

	"horario/internal/format/fet/markup"
	"horario/school"
)

// mayGoRoomless reports whether the lesson may take none of its venues.
func (l *lesson) mayGoRoomless() bool {
	return len(l.venues) == 0 || l.RoomOptional && len(l.AlsoRooms) == 0
}

func (f *file) writeRoomChoices() {
	m := &f.spaces
	for _, room := range f.Rooms {
		for _, name := range f.rooms.stocks[room.Name].rooms {
			f.writeClosed(m, "Room", "Room", name, f.slotsOf(room.Unavailable))
		}
	}
	var choices names
	alike := map[string][]*lesson{}
	for index, l := range f.lessons {
		if len(l.venues) == 0 {
			continue
		}
		choice := fmt.Sprintf("%q %t", roomsIn(l.venues), l.mayGoRoomless())
		choices.add(choice)
		alike[choice] = append(alike[choice], l)
		if stays := f.writeStaying(l); !stays || f.rooms.loose[index] {
			f.lost = append(f.lost, school.Textf(
				"FET cannot express how lesson %d (%s) picks its rooms, so FET may change them within a run or take one twice",
				"FET no puede expresar cómo elige sus aulas la clase %d (%s), así que puede cambiarlas entre horas seguidas o repetir una",
				index+1, l.Describe()))
		}
	}
	for _, choice := range choices.list {
		l, percent := alike[choice][0], hard
		if l.mayGoRoomless() {
			percent = 0
		}
		labels := make([]string, len(l.venues))
		for i, v := range l.venues {
			labels[i] = v.name
		}
		tag := f.tagFor(alike[choice], fmt.Sprintf("%.100s", strings.Join(labels, " | ")))
		preferRooms(m, "ActivityTag", percent, l.venues, func() { m.Leaf("Activity_Tag", tag) })
	}
}

func roomsIn(venues []*venue) (rooms []string) {
	for _, v := range venues {
		rooms = append(rooms, v.rooms...)
	}
	return rooms
}

func preferRooms(m *markup.Buffer, whose string, percent float64, venues []*venue, writeWhose func()) {
	rooms := roomsIn(venues)
	if len(rooms) == 1 {
		m.Constraint(whose+"PreferredRoom", percent, "", func() {
			writeWhose()
			if m.Leaf("Room", rooms[0]); whose == "Activity" {
				m.Flag("Permanently_Locked", false)
			}
		})
		return
	}
	m.Constraint(whose+"PreferredRooms", percent, "", func() {
		writeWhose()
		m.Number("Number_of_Preferred_Rooms", len(rooms))
		m.Leaves("Preferred_Room", rooms)
	})
}

// writeStaying keeps each run of a lesson in one venue, and reports whether FET can express that. FET does not compare
// an activity that has no room, and would also join two across a break that it does not know of.
func (f *file) writeStaying(l *lesson) bool {
	if !staysPut(f.School, l.Lesson) || len(l.venues) == 1 && !l.mayGoRoomless() {
		return true
	}
	if l.RoomPerSession || !f.shows(l.breaks) {
		return false
	}
	f.spaces.Constraint("ActivitiesSameRoomIfConsecutive", hard, "", func() { writeIDs(&f.spaces, l.ids) })
	return !l.mayGoRoomless()
}

// venuesIn returns those of a lesson's venues that take up one of some rooms. It reports false if that depends on
// FET's pick of real rooms.
func (l *lesson) venuesIn(rooms []string) (venues []*venue, known bool) {
	listed := func(room string) bool { return slices.Contains(rooms, room) }
	unlisted := func(room string) bool { return !listed(room) }
	for _, v := range l.venues {
		if slices.ContainsFunc(v.sets, func(set []string) bool { return !slices.ContainsFunc(set, unlisted) }) {
			venues = append(venues, v)
		} else if slices.ContainsFunc(slices.Concat(v.sets...), listed) {
			return nil, false
		}
	}
	return venues, true
}

// roomsCountAlike reports whether FET's rooms for some lessons are one for one with their main rooms.
func roomsCountAlike(lessons []*lesson) bool {
	byMain := map[string]*venue{}
	for _, l := range lessons {
		for _, v := range l.venues {
			if other := byMain[v.main]; v.main == "" || len(v.rooms) > 1 || other != nil && other != v {
				return false
			}
			byMain[v.main] = v
		}
	}
	return true
}

// buildingsCountAlike reports whether FET sees some lessons in just the buildings of their main rooms.
func (f *file) buildingsCountAlike(lessons []*lesson) bool {
	for _, l := range lessons {
		for _, v := range l.venues {
			if v.main == "" && len(v.sets) == 1 && f.rooms.kinds[v.sets[0][0]].Building != "" {
				return false
			}
		}
	}
	return true
}
