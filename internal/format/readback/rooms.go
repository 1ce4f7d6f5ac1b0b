package readback

// This file reads which rooms were picked for an hour.

import (
	"slices"
	"strings"

	"horario/internal/format/table"
	"horario/internal/report/layout"
)

// inRoom returns a lesson in the rooms that are picked among some that are named. The school's file settles the others.
func (r *reader) inRoom(sheet *table.Sheet, at table.Cell, l *layout.Lesson, named []string) *layout.Lesson {
	named = slices.DeleteFunc(named, func(room string) bool {
		return slices.Contains(l.RoomsUsed(), room) || room == layout.NoRoomMark && !slices.Contains(l.MayPick(), room)
	})
	room := l.Room
	if i := slices.IndexFunc(named, func(room string) bool { return r.lessons.MadeOf(room) != nil }); i >= 0 && len(l.Rooms) > 0 {
		room = named[i]
		named = slices.Delete(named, i, i+1)
	}
	switch lists := r.lessons.MadeOf(room); {
	case lists != nil:
		return l.In(room, inListOrder(lists, named)...)
	case len(l.Rooms) > 0 && len(named) > 1:
		r.fail(sheet, at, "this hour can be in only one of %.40q and %.40q", "esta hora solo puede estar en una de las aulas %.40q y %.40q",
			named[0], named[1])
		return nil
	case len(l.Rooms) > 0 && len(named) == 1:
		return l.In(named[0])
	case len(named) > 0 && !r.doubted[l]:
		r.doubted[l] = true
		r.note(sheet, at, "the room %q was skipped: a lesson's room is set in the school's file, not in the timetable",
			"se omitió el aula %q: el aula de una clase se fija en el archivo del colegio, no en el horario", named[0])
	}
	return l
}

// inListOrder puts the rooms that were typed for a room made of others in the order of its lists, with those that leave
// no choice added. If they do not fit the lists, it returns them as they are, for verify to judge.
func inListOrder(lists [][]string, named []string) []string {
	if slices.EqualFunc(lists, named, slices.Contains) {
		return named
	}
	all := slices.Clone(named)
	for _, list := range lists {
		if len(list) == 1 && !slices.Contains(all, list[0]) {
			all = append(all, list[0])
		}
	}
	if picks := layout.PickRooms(lists, func(room string) bool { return slices.Contains(all, room) }); len(picks) == len(all) {
		return picks
	}
	return named
}

// madeUp finds the lesson, in a room made of others, whose label is some lines. The picks are too many for each to have
// its label listed, so they are followed along the last line.
func (known labels) madeUp(lines []string) *layout.Lesson {
	var found []*layout.Lesson
	last := len(lines) - 1
	for _, m := range known.madeOf[strings.Join(lines[:last], "\n")] {
		rest, ok := strings.CutPrefix(lines[last], "("+layout.Printable(m.lesson.Room))
		if !ok {
			continue
		}
		end := ""
		for _, room := range m.lesson.AlsoRooms {
			end += layout.NameSeparator + layout.Printable(room)
		}
		if rest, ok = strings.CutSuffix(rest, end+")"); !ok {
			continue
		}
		if picks, ok := spelledPicks(m.lists, rest, map[[2]int]bool{}); ok {
			found = append(found, m.lesson.In(m.lesson.Room, picks...))
		}
	}
	if len(found) != 1 {
		return nil
	}
	return found[0]
}

// spelledPicks returns a room of each list, if a text is just those, each after a separator.
func spelledPicks(lists [][]string, text string, tried map[[2]int]bool) ([]string, bool) {
	state := [2]int{len(lists), len(text)}
	if len(lists) == 0 || tried[state] {
		return nil, len(lists) == 0 && text == ""
	}
	tried[state] = true
	for _, room := range lists[0] {
		if rest, ok := strings.CutPrefix(text, layout.NameSeparator+layout.Printable(room)); ok {
			if picks, ok := spelledPicks(lists[1:], rest, tried); ok {
				return append([]string{room}, picks...), true
			}
		}
	}
	return nil, false
}

func pickedRooms(l *layout.Lesson) string {
	return strings.Join(append([]string{l.Room}, l.Takes...), layout.NameSeparator)
}
