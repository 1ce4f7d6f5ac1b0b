package layout

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"horario/school"
)

// MadeOf returns the lists of which a room takes up one room each. They are nil for a plain room.
func (c *Catalogue) MadeOf(room string) [][]string { return c.madeOf[room] }

// In returns the lesson as taught in a room, which may take up others. With "", it is in its own, if it has one.
func (l *Lesson) In(room string, takes ...string) *Lesson {
	base := l.Base()
	key := lessonInRoom{lesson: l.index, room: cmp.Or(room, base.Room)}
	if len(takes) > 0 {
		key.takes = fmt.Sprintf("%q", takes)
	} else if key.room == base.Room {
		return base
	}
	if l.catalogue.roomed[key] == nil {
		roomed := *base
		roomed.Room, roomed.Takes = key.room, slices.Clone(takes)
		l.catalogue.roomed[key] = &roomed
	}
	return l.catalogue.roomed[key]
}

// At returns the placement of one of the lesson's hours, with the rooms that were picked.
func (l *Lesson) At(day string, period int) school.Placement {
	p := l.Lesson.At(day, period)
	if p.Takes = l.Takes; l.Room != l.Base().Room {
		p.Room = l.Room
	}
	return p
}

func (l *Lesson) rightRoom() bool {
	if !slices.EqualFunc(l.catalogue.madeOf[l.Room], l.Takes, slices.Contains) {
		return false
	}
	if len(l.Rooms) > 0 {
		return slices.Contains(l.Rooms, l.Room) || l.RoomOptional && l.Room == ""
	}
	return l.Room == l.Base().Room
}

// RoomsUsed returns the rooms that an hour of the lesson takes: its own or the picked one, those that this takes up, and
// those needed besides.
func (l *Lesson) RoomsUsed() []string {
	if l.Room == "" || slices.Contains(l.AlsoRooms, l.Room) {
		return slices.Concat(l.Takes, l.AlsoRooms)
	}
	return slices.Concat([]string{l.Room}, l.Takes, l.AlsoRooms)
}

// MayPick returns, once each, the rooms that may be picked for the lesson, in any way.
func (l *Lesson) MayPick() []string {
	rooms := slices.Concat(l.Rooms, slices.Concat(l.catalogue.madeOf[l.Base().Room]...))
	for _, room := range l.Rooms {
		rooms = append(rooms, slices.Concat(l.catalogue.madeOf[room]...)...)
	}
	slices.Sort(rooms)
	return slices.Compact(rooms)
}

// rooms gives the lesson's rooms in parentheses. In a room's own grid it gives only the others.
func (l *Lesson) rooms(viewer string) string {
	rooms, mark := l.RoomsUsed(), ""
	switch {
	case viewer != "":
		rooms, mark = slices.DeleteFunc(rooms, func(room string) bool { return room == viewer }), SharedMark
	case l.RoomOptional && l.Room == "":
		rooms = slices.Insert(rooms, 0, NoRoomMark)
	}
	if len(rooms) == 0 {
		return ""
	}
	for i, room := range rooms {
		rooms[i] = Printable(room)
	}
	return "(" + mark + strings.Join(rooms, NameSeparator) + ")"
}

// PickRooms returns a room of each list, all different and all allowed, or nil if there are none such. It takes the
// earliest of each list that it can.
func PickRooms(lists [][]string, allowed func(room string) bool) []string {
	picks, holder := make([]string, len(lists)), map[string]int{}
	var place func(list int, tried map[string]bool) bool
	place = func(list int, tried map[string]bool) bool {
		for _, displacing := range []bool{false, true} {
			for _, room := range lists[list] {
				other, taken := holder[room]
				if taken != displacing || tried[room] || !allowed(room) {
					continue
				}
				if tried[room] = true; !taken || place(other, tried) {
					picks[list], holder[room] = room, list
					return true
				}
			}
		}
		return false
	}
	for list := range lists {
		if !place(list, map[string]bool{}) {
			return nil
		}
	}
	return picks
}
