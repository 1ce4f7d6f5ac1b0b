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

// A place is a room, with what the search asks of it.
type place struct {
	school.Room
	closed  week
	needers []int // the lessons that always take it
	// bit is its own, and buildingBit that of the first room in its building, if it has one.
	bit, buildingBit uint64
}

// notePlaces lists the rooms by name, and under "" one that is nowhere.
func (g *grid) notePlaces() {
	g.rooms = map[string]*place{"": {}}
	for i, room := range g.Rooms {
		at := &place{Room: room, closed: g.weekOf(room.Unavailable), bit: 1 << i}
		at.needers = g.lessonsWhere(func(lesson school.Lesson) bool { return needs(lesson, room) })
		if g.rooms[room.Name] = at; room.Building != "" {
			at.buildingBit = 1 << slices.IndexFunc(g.Rooms, func(other school.Room) bool { return other.Building == room.Building })
		}
	}
	g.picking = g.lessonsWhere(func(l school.Lesson) bool { return len(l.Rooms)+len(g.rooms[l.Room].Takes) > 0 })
}

// left returns how many of a room those that always take it leave in a slot.
func (p *place) left(slot int, weeks []week) int {
	free := max(p.Count, 1)
	for _, lesson := range p.needers {
		if lesson < len(weeks) && weeks[lesson].has(slot) {
			free--
		}
	}
	return free
}

func (z *search) addRooms() {
	for _, room := range z.Rooms {
		at := z.rooms[room.Name]
		z.addCheck(at.needers, nil, func(weeks []week) int {
			for slot := 0; slot < z.slots && len(at.needers) > max(at.Count, 1); slot++ {
				if at.left(slot, weeks) < 0 {
					return 1
				}
			}
			return 0
		})
	}
	if len(z.picking) == 0 {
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
	d := desk{grid: g, weeks: weeks, bookings: g.spare[:0], yield: yield}
	for _, lesson := range g.picking {
		if lesson >= len(weeks) {
			break
		}
		for rest := weeks[lesson]; rest != 0; {
			run := g.firstRun(lesson, rest)
			if g.Lessons[lesson].RoomPerSession {
				run = g.firstSession(lesson, rest)
			}
			d.bookings, rest = append(d.bookings, booking{lesson: lesson, run: run}), rest&^run
		}
	}
	g.spare = nil // yield may choose rooms too
	finished := d.book(0)
	g.spare = d.bookings
	return finished
}

// A desk gives rooms to some bookings, one after another.
type desk struct {
	*grid
	weeks    []week
	bookings []booking
	yield    func([]booking) bool
}

func (d *desk) book(next int) bool {
	if next == len(d.bookings) {
		return d.yield(d.bookings)
	}
	lesson := &d.Lessons[d.bookings[next].lesson]
	for i := range d.Rooms {
		if room := &d.Rooms[i]; slices.Contains(lesson.Rooms, room.Name) && d.isFree(room.Name, next) {
			if d.bookings[next].room = room.Name; !d.take(next, room.Takes, nil) {
				return false
			}
		}
	}
	d.bookings[next].room = ""
	return len(lesson.Rooms) > 0 && !lesson.RoomOptional || d.take(next, d.rooms[lesson.Room].Takes, nil)
}

func (d *desk) take(next int, lists [][]string, taken []string) bool {
	if len(lists) == 0 {
		d.bookings[next].takes = taken
		return d.book(next + 1)
	}
	for _, name := range lists[0] {
		if !slices.Contains(taken, name) && d.isFree(name, next) && !d.take(next, lists[1:], append(slices.Clip(taken), name)) {
			return false
		}
	}
	return true
}

// isFree reports whether the earlier bookings leave a room for the next.
func (d *desk) isFree(name string, next int) bool {
	room, run := d.rooms[name], d.bookings[next].run
	for rest := run; rest != 0; rest &= rest - 1 {
		free := room.left(rest.first(), d.weeks)
		for i := range d.bookings[:next] {
			if booked := &d.bookings[i]; booked.run.has(rest.first()) && (booked.room == name || slices.Contains(booked.takes, name)) {
				free--
			}
		}
		if free < 1 {
			return false
		}
	}
	return run&room.closed == 0
}
