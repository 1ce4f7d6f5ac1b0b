package export

import (
	"cmp"
	"slices"

	"horario/school"
)

// A booking is an activity with its time, and the rooms that the timetable picks for it.
type booking struct {
	*lesson
	id, length int
	slot
	room  string
	takes []string
}

// lock adds the constraints that hold each activity to a timetable.
func (f *file) lock(t *school.Timetable) error {
	placed := make(map[string]map[slot]school.Placement, len(f.lessons))
	for _, l := range f.lessons {
		placed[l.Key()] = map[slot]school.Placement{}
	}
	for _, p := range t.Placements {
		hours, day := placed[p.Key()], slices.Index(f.Days, p.Day)
		if hours == nil || day < 0 || p.Period < 1 || p.Period > f.Periods {
			return misfit(p.Subject)
		}
		hours[slot{day, p.Period - 1}] = p
	}
	var stays [][]booking
	for _, l := range f.lessons {
		bookings := f.book(l, placed[l.Key()])
		if len(bookings) != len(l.ids) || len(placed[l.Key()]) != l.Hours {
			return misfit(l.Subject)
		}
		fixed := f.slotsOf(l.Fixed)
		for i, b := range bookings {
			if !l.pinned || !fixed.has(b.slot) {
				f.times.LockTime(b.id, f.Days[b.day], f.hourName(b.period), false, "")
			}
			if i > 0 && b.continues(bookings[i-1]) {
				stays[len(stays)-1] = append(stays[len(stays)-1], b)
			} else {
				stays = append(stays, []booking{b})
			}
		}
	}
	return f.lockRooms(stays)
}

// book deals a lesson's sessions out to its activities in the order of the week, as links pair them. The pinned
// activities keep their own hours.
func (f *file) book(l *lesson, placed map[slot]school.Placement) (bookings []booking) {
	taught, fixed := f.none(), f.slotsOf(l.Fixed)
	for at := range placed {
		taught[at.day] |= 1 << at.period
	}
	free := slices.Clone(l.lengths)
	var pins []int
	if l.pinned {
		pins = l.ids[:fixed.count()]
		clear(free[:len(pins)])
	}
	for at := range slices.Clone(taught).all() {
		if !taught.has(at) {
			continue
		}
		b := booking{lesson: l, length: l.SessionLength(), slot: at, room: cmp.Or(l.Room, placed[at].Room), takes: placed[at].Takes}
		if len(l.Sessions) > 0 {
			b.length = taught[at.day : at.day+1].count()
		}
		hours, index := span(at.period, b.length), slices.Index(free, b.length)
		switch {
		case len(pins) > 0 && fixed.has(at):
			b.id, pins = pins[0], pins[1:]
		case index < 0 || taught[at.day]&hours != hours:
			return nil
		default:
			b.id, free[index] = l.ids[index], 0
		}
		taught[at.day] &^= hours
		bookings = append(bookings, b)
	}
	return bookings
}

func (b booking) continues(last booking) bool {
	return b.slot == slot{last.day, last.period + last.length} && b.room == last.room && slices.Equal(b.takes, last.takes)
}

// needs returns the booking's venue, or nil, and the school's room that it takes from each of the venue's sets.
func (b booking) needs() (*venue, []string) {
	for _, v := range b.venues {
		if v.main != b.room || v.takes != len(b.takes) {
			continue
		}
		kinds, fits := make([]string, len(v.sets)), true
		for i, set := range v.sets {
			if kinds[i] = set[0]; i > 0 && i <= v.takes {
				kinds[i], fits = b.takes[i-1], fits && slices.Contains(set, b.takes[i-1])
			}
		}
		if fits {
			return v, kinds
		}
	}
	return nil, nil
}

// lockRooms deals out FET's rooms to stays, which are a lesson's activities in a row with the same picks. Taken by
// their starts, they need no more rooms than are ever in use at once.
func (f *file) lockRooms(stays [][]booking) error {
	slices.SortStableFunc(stays, func(one, other []booking) int { return one[0].period - other[0].period })
	type roomDay struct {
		room string
		day  int
	}
	freeFrom := map[roomDay]int{}
	for _, stay := range stays {
		first, last := stay[0], stay[len(stay)-1]
		v, kinds := first.needs()
		if v == nil && first.room == "" && first.mayGoRoomless() {
			continue
		} else if v == nil {
			return misfit(first.Subject)
		}
		stocks := []*stock{v.stock}
		for i := 0; i < len(kinds) && len(kinds) > 1; i++ {
			stocks = append(stocks, f.rooms.stocks[kinds[i]])
		}
		var rooms []string
		for _, s := range stocks {
			free := slices.IndexFunc(s.rooms, func(room string) bool { return freeFrom[roomDay{room, first.day}] <= first.period })
			if free < 0 {
				return misfit(first.Subject)
			}
			rooms, freeFrom[roomDay{s.rooms[free], first.day}] = append(rooms, s.rooms[free]), last.period+last.length
		}
		for _, b := range stay {
			f.spaces.LockRoom(b.id, rooms[0], rooms[1:]...)
		}
	}
	return nil
}

func misfit(subject string) error {
	return school.Errors{{Cause: school.Textf(
		"the timetable does not give %.60q the hours and rooms that the school does, so it cannot be locked",
		"el horario no da a %.60q las horas y aulas que le da el colegio, así que no se puede fijar", subject)}}
}
