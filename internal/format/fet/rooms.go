package fet

import (
	"cmp"
	"slices"
	"strings"

	"horario/internal/model"
	"horario/school"
)

// FET picks a room for each activity, but a lesson has just one kind of room. A choice of rooms is kept exactly in
// two cases. It can be made beforehand, if that puts together only activities that never meet anyway. Or the rooms
// form a pool, a room with a count, from which real rooms are dealt out once the times are known.

// A claim is the activities that have the same people and the same choice of rooms.
type claim struct {
	activities []*activity
	rooms      []int
	closed     slots // when its people cannot come
}

// A pool is a set of rooms that stand in for each other.
type pool struct {
	name  string
	rooms []int
}

func (d *data) settleRooms() {
	claims := d.claims()
	users := make([][]*claim, len(d.rooms))
	for _, c := range claims {
		for _, room := range c.rooms {
			users[room] = append(users[room], c)
		}
	}
	d.takeUncontested(claims, users)

	linked := newPartition(len(d.rooms))
	for _, c := range claims {
		for _, room := range c.rooms {
			linked.join(room, c.rooms[0])
		}
	}
	rivals := make([][]*claim, len(d.rooms))
	for _, c := range claims {
		root := linked.root(c.rooms[0])
		rivals[root] = append(rivals[root], c)
	}
	for _, rooms := range linked.parts() {
		if claims := rivals[rooms[0]]; len(rooms) > 1 && !d.chooseBeforehand(claims) && !d.formPool(claims, rooms) {
			d.giveUpChoices(claims)
		}
	}
	for _, c := range claims {
		for _, a := range c.activities {
			a.rooms = c.rooms
		}
	}
}

func (d *data) claims() []*claim {
	var claims []*claim
	var known roll
	for _, a := range d.activities {
		rooms := d.allowedRooms(a)
		if len(rooms) == 0 {
			continue
		}
		k := key{}.numbers(a.teachers...).numbers(a.subgroups...).numbers(rooms...)
		if !clash(a, a) {
			k = k.numbers(a.index)
		}
		index, isNew := known.add(string(k))
		if isNew {
			closed := d.breaks
			for _, attendee := range d.attendees(a) {
				closed = closed.with(attendee.closed)
			}
			claims = append(claims, &claim{rooms: rooms, closed: closed})
		}
		claims[index].activities = append(claims[index].activities, a)
	}
	return claims
}

// clash reports whether two activities share a person, and so never meet.
func clash(one, other *activity) bool {
	return meet(one.teachers, other.teachers) || meet(one.subgroups, other.subgroups)
}

// costsNothing reports whether giving a room to a claim rules out no timetable, beside others that have it.
func (d *data) costsNothing(c *claim, room int, others []*claim) bool {
	a := c.activities[0]
	return d.rooms[room].closed.within(c.closed) && !slices.ContainsFunc(others, func(other *claim) bool {
		return !d.afford(1+len(a.teachers)+len(a.subgroups)) ||
			other != c && slices.Contains(other.rooms, room) && !clash(a, other.activities[0])
	})
}

// takeUncontested gives each claim a room, if it has one, that nobody else could want at the same time.
func (d *data) takeUncontested(claims []*claim, users [][]*claim) {
	for changed := true; changed && d.afford(len(claims)); {
		changed = false
		for _, c := range claims {
			if len(c.rooms) == 1 {
				continue
			}
			if free := slices.IndexFunc(c.rooms, func(room int) bool { return d.costsNothing(c, room, users[room]) }); free >= 0 {
				c.rooms, changed = c.rooms[free:free+1], true
			}
		}
	}
}

// chooseBeforehand tries to give each claim one room at no cost, such as a room to each teacher. It does all or nothing.
func (d *data) chooseBeforehand(claims []*claim) bool {
	slices.SortStableFunc(claims, func(one, other *claim) int {
		if len(one.rooms) != len(other.rooms) {
			return len(one.rooms) - len(other.rooms)
		}
		return slices.Compare(one.activities[0].teachers, other.activities[0].teachers)
	})
	holders := map[int][]*claim{}
	chosen := make([]int, len(claims))
	for i, c := range claims {
		best := -1
		for _, room := range c.rooms {
			if (best < 0 || len(holders[room]) > len(holders[best])) && (len(c.rooms) == 1 || d.costsNothing(c, room, holders[room])) {
				best = room
			}
		}
		if best < 0 {
			return false
		}
		chosen[i], holders[best] = best, append(holders[best], c)
	}
	for i, c := range claims {
		c.rooms = chosen[i : i+1]
	}
	return true
}

// formPool makes one room with a count of rooms that are open at the same times, where each claim takes any of them
// or just one. Counting is enough for sessions of any length, as intervals can be coloured greedily. But beside
// claims on a single room it is enough only for single hours: a longer session might have to change rooms midway.
func (d *data) formPool(claims []*claim, rooms []int) bool {
	held := map[int][]*activity{}
	long := false
	for _, c := range claims {
		switch len(c.rooms) {
		case 1:
			held[c.rooms[0]] = append(held[c.rooms[0]], c.activities...)
		case len(rooms):
			long = long || slices.ContainsFunc(c.activities, func(a *activity) bool { return a.duration > 1 })
		default:
			return false
		}
	}
	closed := d.rooms[rooms[0]].closed.with(d.breaks)
	differs := func(room int) bool {
		other := d.rooms[room].closed.with(d.breaks)
		return !other.within(closed) || !closed.within(other)
	}
	if long && len(held) > 0 || slices.ContainsFunc(rooms, differs) {
		return false
	}
	p := &pool{name: d.roomNames.addUnique(clip(strings.Join(d.roomNames.labels(rooms), " / "))), rooms: rooms}
	for _, room := range rooms {
		if d.rooms[room].pool = p; len(held[room]) > 1 {
			d.apart = append(d.apart, held[room])
		}
	}
	return true
}

func (d *data) giveUpChoices(claims []*claim) {
	for _, c := range claims {
		if len(c.rooms) > 1 {
			c.rooms = nil
			for range c.activities {
				d.unsupported.add(school.Textf("activities with a choice among rooms that are not interchangeable",
					"actividades que eligen entre aulas que no son intercambiables"))
			}
		}
	}
}

// roomFor returns the name of the school's room for an activity, and adds that room if it is new.
func (f *File) roomFor(a *activity) string {
	if len(a.rooms) == 0 {
		return ""
	}
	first := f.rooms[a.rooms[0]]
	room := school.Room{Name: f.roomNames.label(a.rooms[0])}
	if first.pool != nil {
		room = school.Room{Name: first.pool.name, Count: len(first.pool.rooms)}
	}
	if _, isNew := f.roomsInUse.add(room.Name); isNew {
		room.Unavailable = f.times(first.closed)
		f.School.Rooms = append(f.School.Rooms, room)
	}
	return room.Name
}

// A booking is an activity's need for one of some rooms.
type booking struct {
	activity int
	start    slot
	duration int
	rooms    []int
}

// deal returns a room for each booking's activity. Within what a pool allows, taking the first free room never fails
// if those with no choice go first, and the rest in the order of the day.
func deal(bookings []booking) map[int]int {
	slices.SortStableFunc(bookings, func(one, other booking) int {
		return cmp.Or(len(one.rooms)-len(other.rooms), one.start.hour-other.start.hour)
	})
	type roomDay struct{ room, day int }
	dealt, taken := map[int]int{}, map[roomDay]model.Mask{}
	for _, b := range bookings {
		hours := model.Span(b.start.hour, b.duration)
		if free := slices.IndexFunc(b.rooms, func(room int) bool { return taken[roomDay{room, b.start.day}]&hours == 0 }); free >= 0 {
			dealt[b.activity] = b.rooms[free]
			taken[roomDay{b.rooms[free], b.start.day}] |= hours
		}
	}
	return dealt
}
