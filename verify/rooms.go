package verify

import (
	"slices"

	"horario/school"
)

// placeInRoom enters one of a lesson's hours with the rooms that were picked for it.
func (j *judge) placeInRoom(l *lesson, p school.Placement, day int) {
	h := hour{lesson: l, day: day, period: p.Period}
	switch {
	case slices.Contains(l.Rooms, p.Room):
		h.room = j.takeUp(h, p.Room)
	case len(l.Rooms) == 0 && (p.Room == "" || p.Room == l.Room):
		h.room = j.named[room][l.Room]
	case p.Room != "" || !l.RoomOptional:
		h.misplaced = true
		j.findWrongRoom(l, p)
	}
	if !h.misplaced {
		j.placeInTaken(&h, p)
	}
	l.hours = append(l.hours, h)
}

func (j *judge) findWrongRoom(l *lesson, p school.Placement) {
	switch {
	case j.full():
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

// placeInTaken enters the picks for an hour's room, if that is made of others.
func (j *judge) placeInTaken(h *hour, p school.Placement) {
	var lists [][]string
	if h.room != nil {
		lists = h.room.takes
	}
	find := func(en, es string, args ...any) {
		if h.misplaced = true; !j.full() {
			j.find("%s on %s "+en, "%s el día %s "+es, append([]any{h.lesson.Describe(), when(p.Day, p.Period)}, args...)...)
		}
	}
	switch {
	case len(lists) == 0 && len(p.Takes) > 0:
		find(`has "takes", but is in no room that is made of others`, `tiene "takes", pero no está en un aula compuesta de otras`)
	case len(lists) != len(p.Takes):
		find(`is in %s, which takes up %d of the other rooms, but "takes" names %d`,
			`está en %s, que ocupa %d de las otras aulas, pero "takes" nombra %d`, h.room.name, len(lists), len(p.Takes))
	}
	for i := 0; i < len(lists) && !h.misplaced; i++ {
		switch name := p.Takes[i]; {
		case !slices.Contains(lists[i], name):
			find("takes up %q, where %s needs one of these: %s", "ocupa %q, pero %s necesita una de estas aulas: %s",
				name, h.room.name, listFew(lists[i], ", "))
		case slices.Contains(p.Takes[:i], name):
			find("takes up %s twice, and %s needs different rooms", "ocupa dos veces %s, y %s necesita aulas distintas", name, h.room.name)
		default:
			h.takes = append(h.takes, j.takeUp(*h, name))
		}
	}
}

// takeUp enters an hour in a room that was picked for it.
func (j *judge) takeUp(h hour, name string) *resource {
	l, r := h.lesson, j.named[room][name]
	if l.picked == nil {
		l.picked = map[*resource]week{}
	}
	if l.picked[r] == nil {
		l.picked[r] = j.weekOf(nil)
		r.guests = append(r.guests, &lesson{Lesson: l.Lesson, number: l.number, taught: l.picked[r]})
	}
	if l.picked[r][h.day] |= 1 << h.period; r.closed[h.day].has(h.period) && !j.full() {
		j.findUnavailable(l, r, j.school.Days[h.day], h.period)
	}
	return r
}

// checkRooms checks that a lesson keeps its rooms throughout each run, or else each session.
func (j *judge) checkRooms(l *lesson) {
	var first *hour // of the run or session, but for those that are at fault already
	found := false
	for i := 0; i < len(l.hours) && len(l.picked) > 0; i++ {
		h := &l.hours[i]
		if !l.taught[h.day].has(h.period-1) || l.breaks[h.day].has(h.period-1) || l.RoomPerSession && h.session == h.period {
			first, found = nil, false
		}
		switch {
		case h.misplaced || found || j.full():
		case first == nil:
			first = h
		case h.room != first.room || !slices.Equal(h.takes, first.takes):
			found = true
			what := school.Textf("run", "tramo")
			if l.RoomPerSession {
				what = school.Textf("session", "sesión")
			}
			j.find("%s changes rooms within its %s from %s: %s, then %s", "%s cambia de aula en su %s desde el día %s: %s, y luego %s",
				l.Describe(), what, when(j.school.Days[h.day], first.period), first.describeRooms(), h.describeRooms())
		}
	}
}

func (h *hour) describeRooms() school.Text {
	if h.room == nil {
		return school.Textf("no room", "sin aula")
	}
	var taken []string
	for _, r := range h.takes {
		taken = append(taken, r.name)
	}
	if len(taken) == 0 {
		return verbatim(h.room.name)
	}
	return verbatim(h.room.name + " (" + joinFew(taken) + ")")
}
