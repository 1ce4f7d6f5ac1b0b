package tiny

import (
	"slices"

	"horario/school"
)

// needs reports whether a lesson takes a room in all its hours, with no choice.
func needs(lesson school.Lesson, room school.Room) bool {
	return lesson.Room == room.Name || slices.Contains(lesson.AlsoRooms, room.Name)
}

// A booking is the room that one run of a lesson has picked.
type booking struct {
	lesson int
	run    week
	room   string
}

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
	if !slices.ContainsFunc(z.Lessons, func(l school.Lesson) bool { return len(l.Rooms) > 0 }) {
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

// chooseRooms yields each way to give a room to every run that has a choice. It returns false if it was stopped.
func (g *grid) chooseRooms(weeks []week, yield func([]booking) bool) bool {
	var bookings []booking
	for lesson, w := range weeks {
		if len(g.Lessons[lesson].Rooms) > 0 {
			for _, run := range g.runs(lesson, w) {
				bookings = append(bookings, booking{lesson: lesson, run: run})
			}
		}
	}
	var book func(next int) bool
	book = func(next int) bool {
		if next == len(bookings) {
			return yield(bookings)
		}
		for _, room := range g.Rooms {
			if slices.Contains(g.Lessons[bookings[next].lesson].Rooms, room.Name) && g.isFree(room, bookings[next].run, weeks, bookings[:next]) {
				if bookings[next].room = room.Name; !book(next + 1) {
					return false
				}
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
			if booked.room == room.Name && booked.run.has(slot) {
				free--
			}
		}
		if free < 1 || slices.Contains(room.Unavailable[g.Days[slot/g.Periods]], slot%g.Periods+1) {
			return false
		}
	}
	return true
}
