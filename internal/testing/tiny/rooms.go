package tiny

import (
	"slices"

	"horario/school"
)

// needs reports whether a lesson takes a room in all its hours, with no choice.
func needs(lesson school.Lesson, room school.Room) bool {
	return lesson.Room == room.Name || slices.Contains(lesson.AlsoRooms, room.Name)
}

// A booking is the rooms that one run or session of a lesson has picked.
type booking struct {
	lesson int
	run    week
	room   string   // one of its Rooms, or ""
	takes  []string // for that, or for its Room
}

func bookedAt(bookings []booking, lesson, slot int) booking {
	for _, booked := range bookings {
		if booked.lesson == lesson && booked.run.has(slot) {
			return booked
		}
	}
	return booking{}
}

// A roomCheck is a check that needs all the weeks, and the rooms.
type roomCheck struct {
	weight *int
	cost   func(weeks []week, rooms []booking) int
}

func (g *grid) roomPenalty(weeks []week, rooms []booking) (penalty int, valid bool) {
	for _, check := range g.roomChecks {
		if cost := check.cost(weeks, rooms); check.weight != nil {
			penalty += cost * *check.weight
		} else if cost > 0 {
			return 0, false
		}
	}
	return penalty, true
}

// room returns the room of a name, or else one with no name.
func (g *grid) room(name string) school.Room {
	for _, room := range g.Rooms {
		if room.Name == name {
			return room
		}
	}
	return school.Room{}
}

func (g *grid) picksRooms(l school.Lesson) bool { return len(l.Rooms)+len(g.room(l.Room).Takes) > 0 }

func (z *search) addRooms() {
	for _, room := range z.Rooms {
		lessons := z.lessonsWhere(func(lesson school.Lesson) bool { return needs(lesson, room) })
		z.addCheck(lessons, nil, func(weeks []week) int {
			for slot := range z.slots {
				free := max(room.Count, 1)
				for _, lesson := range lessons {
					free -= int(weeks[lesson] >> slot & 1)
				}
				if free < 0 {
					return 1
				}
			}
			return 0
		})
	}
	if !slices.ContainsFunc(z.Lessons, z.picksRooms) {
		return
	}
	// The lessons so far must find rooms, whatever comes after them.
	housed := z.lessonsWhere(func(l school.Lesson) bool { return l.Room != "" || len(l.Rooms)+len(l.AlsoRooms) > 0 })
	for i, last := range housed {
		z.addCheck(housed[:i+1], nil, func(weeks []week) int {
			if z.chooseRooms(weeks[:last+1], func([]booking) bool { return false }) {
				return 1
			}
			return 0
		})
	}
}

// chooseRooms yields each way to give rooms to every run or session that has a choice, whatever the rules say. It
// returns false if it was stopped.
func (g *grid) chooseRooms(weeks []week, yield func([]booking) bool) bool {
	var bookings []booking
	for lesson, w := range weeks {
		if !g.picksRooms(g.Lessons[lesson]) {
			continue
		}
		cut := g.runs
		if g.Lessons[lesson].RoomPerSession {
			cut = g.sessions
		}
		for _, run := range cut(lesson, w) {
			bookings = append(bookings, booking{lesson: lesson, run: run})
		}
	}
	var book func(next int) bool
	var take func(next int, lists [][]string, taken []string) bool
	book = func(next int) bool {
		if next == len(bookings) {
			return yield(bookings)
		}
		lesson := &g.Lessons[bookings[next].lesson]
		for _, room := range g.Rooms {
			if slices.Contains(lesson.Rooms, room.Name) && g.isFree(room, bookings[next].run, weeks, bookings[:next]) {
				if bookings[next].room = room.Name; !take(next, room.Takes, nil) {
					return false
				}
			}
		}
		bookings[next].room = ""
		return len(lesson.Rooms) > 0 && !lesson.RoomOptional || take(next, g.room(lesson.Room).Takes, nil)
	}
	take = func(next int, lists [][]string, taken []string) bool {
		if len(lists) == 0 {
			bookings[next].takes = taken
			return book(next + 1)
		}
		for _, name := range lists[0] {
			if !slices.Contains(taken, name) && g.isFree(g.room(name), bookings[next].run, weeks, bookings[:next]) &&
				!take(next, lists[1:], append(slices.Clip(taken), name)) {
				return false
			}
		}
		return true
	}
	return book(0)
}

func (g *grid) isFree(room school.Room, run week, weeks []week, earlier []booking) bool {
	for _, slot := range run.slots() {
		free := max(room.Count, 1)
		for lesson, w := range weeks {
			if w.has(slot) && needs(g.Lessons[lesson], room) {
				free--
			}
		}
		for _, booked := range earlier {
			if (booked.room == room.Name || slices.Contains(booked.takes, room.Name)) && booked.run.has(slot) {
				free--
			}
		}
		if free < 1 || slices.Contains(room.Unavailable[g.Days[slot/g.Periods]], slot%g.Periods+1) {
			return false
		}
	}
	return true
}
