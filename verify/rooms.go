package verify

import (
	"slices"

	"horario/school"
)

// placeInRoom enters one of a lesson's hours with the room that it picked.
func (j *judge) placeInRoom(l *lesson, p school.Placement, day int) {
	switch {
	case slices.Contains(l.Rooms, p.Room):
		r := j.named[room][p.Room]
		if l.picked == nil {
			l.picked = map[*resource]week{}
		}
		if l.picked[r] == nil {
			l.picked[r] = j.weekOf(nil)
			r.guests = append(r.guests, &lesson{Lesson: l.Lesson, taught: l.picked[r]})
		}
		if l.picked[r][day] |= 1 << p.Period; r.closed[day].has(p.Period) {
			j.findUnavailable(l, r, p.Day, p.Period)
		}
	case len(l.Rooms) == 0 && (p.Room == "" || p.Room == l.Room), j.full():
	case len(l.Rooms) == 0:
		j.find("%s is placed in %q on %s, which is not its room", "%s figura en %q el día %s, y esa no es su aula",
			l.Describe(), p.Room, when(p.Day, p.Period))
	case p.Room == "":
		j.find("%s has no room on %s, and needs one of these: %s", "%s no tiene aula el día %s, y necesita una de estas: %s",
			l.Describe(), when(p.Day, p.Period), listFew(l.Rooms, ", "))
	default:
		j.find("%s is placed in %q on %s, but needs one of these: %s", "%s figura en %q el día %s, pero necesita una de estas aulas: %s",
			l.Describe(), p.Room, when(p.Day, p.Period), listFew(l.Rooms, ", "))
	}
}

// checkRooms checks that a lesson stays in one room throughout each run.
func (j *judge) checkRooms(l *lesson) {
	for day := 0; day < len(l.taught) && len(l.picked) > 1; day++ {
		for first, length := range runs(l.taught[day], l.breaks[day]) {
			var names []string
			for r, hours := range l.picked {
				if hours[day]&stretch(first, length) != 0 {
					names = append(names, r.name)
				}
			}
			if slices.Sort(names); len(names) > 1 && !j.full() {
				j.find("%s changes rooms within its run from %s: %s", "%s cambia de aula en su tramo desde el día %s: %s",
					l.Describe(), when(j.school.Days[day], first), listFew(names, ", "))
			}
		}
	}
}
