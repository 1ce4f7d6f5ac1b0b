package model

import (
	"slices"
)

// A Stay is the hours of a lesson that share their rooms: a run, or a session.
type Stay struct {
	Lesson, Day int
	Periods     Mask
}

// A booking is one role of a stay.
type booking struct {
	Stay
	role int
}

// A Seating keeps the picks of a week true while its lessons move. No pick ever overfills a room: a stay takes a free
// one, or has others make way along an augmenting path, or else goes without. It may miss a way that exists.
type Seating struct {
	*Likings
	week *Week
	// timeOf has, by lesson, the one whose periods in week are its own. held has those that are booked, by lesson and day.
	timeOf []int
	held   []Mask
	// These are by room and day, or by room and slot.
	guests [][]booking
	full   []Mask
	spare  []int32

	// Roomless has the stays that lack a room which they need, and Changed the lessons whose picks changed since Begin.
	Roomless []Stay
	Changed  []int

	waiting, wereRoomless []Stay
	// freed has, by day, the periods in which a room came free since Begin.
	freed   []Mask
	log     []entry
	visited []uint32 // by room: the search that last evicted from it
	search  uint32
}

// An entry is a step that can be undone: a booking, with a step of 1, or its end, with -1. If the room is NoRoom, the
// periods that a lesson holds were flipped instead.
type entry struct {
	booking
	room, step int
}

// NewSeating returns the seating of a week that is empty so far. timeOf is nil if each lesson has its own periods.
func NewSeating(likings *Likings, w *Week, timeOf []int) *Seating {
	p, rooms := likings.problem, len(likings.problem.School.Rooms)
	s := &Seating{
		Likings: likings, week: w, timeOf: timeOf, held: make([]Mask, len(p.Lessons)*p.Days), freed: make([]Mask, p.Days),
		guests: make([][]booking, rooms*p.Days), visited: make([]uint32, rooms),
	}
	w.picks, w.usual = make([]int32, w.allPicks), slices.Repeat([]int{NoRoom}, len(p.Lessons))
	for _, room := range p.Resources[s.firstRoom:][:rooms] {
		s.full = append(s.full, room.Closed...)
		for slot := range p.Slots() {
			s.spare = append(s.spare, int32(p.Supply(&room, slot/p.Periods, slot%p.Periods)))
		}
	}
	return s
}

// Begin starts a change, which Undo can take back.
func (s *Seating) Begin() {
	s.log, s.Changed, s.wereRoomless = s.log[:0], s.Changed[:0], append(s.wereRoomless[:0], s.Roomless...)
	clear(s.freed)
}

// Undo restores the picks to what they were at Begin. The caller restores the periods.
func (s *Seating) Undo() {
	s.rollBack(0)
	s.Roomless = append(s.Roomless[:0], s.wereRoomless...)
}

func (s *Seating) rollBack(length int) {
	for _, e := range slices.Backward(s.log[length:]) {
		e.step = -e.step
		s.apply(e)
	}
	s.log = s.log[:length]
}

func (s *Seating) do(e entry) {
	s.log = append(s.log, e)
	if s.apply(e); e.room != NoRoom {
		s.Changed = append(s.Changed, e.Lesson)
	}
}

func (s *Seating) apply(e entry) {
	p, r := s.problem, &s.problem.Lessons[e.Lesson].Rooming
	if e.room == NoRoom {
		held := &s.held[e.Lesson*p.Days+e.Day]
		*held ^= e.Periods
		for _, room := range r.Always {
			s.use(room, e.Day, e.Periods&*held, 1)
			s.use(room, e.Day, e.Periods&^*held, -1)
		}
		for periods := e.Periods; periods != 0 && r.Roles > 0; periods &= periods - 1 {
			if s.week.SetPick(r, e.Day, periods.First(), 0, NoRoom); !held.Has(periods.First()) {
				s.week.SetPick(r, e.Day, periods.First(), 0, unset)
			}
		}
		return
	}
	guests, picked := s.guestsOf(e.room, e.Day), NoRoom
	if s.use(e.room, e.Day, e.Periods, e.step); e.step > 0 {
		*guests, picked = append(*guests, e.booking), e.room
	} else {
		last := len(*guests) - 1
		(*guests)[slices.Index(*guests, e.booking)], *guests = (*guests)[last], (*guests)[:last]
	}
	for periods := e.Periods; periods != 0; periods &= periods - 1 {
		s.week.SetPick(r, e.Day, periods.First(), e.role, picked)
	}
}

func (s *Seating) guestsOf(room, day int) *[]booking { return &s.guests[s.at(room, day)] }

func (s *Seating) at(room, day int) int { return (room-s.firstRoom)*s.problem.Days + day }

func (s *Seating) use(room, day int, periods Mask, step int) {
	at := s.at(room, day)
	if step < 0 {
		s.freed[day] |= periods
	}
	for ; periods != 0; periods &= periods - 1 {
		spare := &s.spare[at*s.problem.Periods+periods.First()]
		if *spare -= int32(step); *spare > 0 {
			s.full[at] &^= periods & -periods
		} else {
			s.full[at] |= periods & -periods
		}
	}
}

// Follow brings a lesson's day up to date with the week. Its new stays, and those that it pushes out, wait for Settle.
func (s *Seating) Follow(lesson, day int) {
	p, l, own := s.problem, &s.problem.Lessons[lesson], lesson
	if s.timeOf != nil {
		own = s.timeOf[lesson]
	}
	was, is := s.held[lesson*p.Days+day], s.week.Of(own)[day]
	if was == is || day >= p.SchoolDays() {
		return
	}
	var before, after [8]Stay
	old, fresh := s.appendStays(before[:0], lesson, day, was), s.appendStays(after[:0], lesson, day, is)
	for _, stay := range old {
		if !slices.Contains(fresh, stay) {
			s.vacate(stay)
			s.forget(stay)
		}
	}
	s.do(entry{booking: booking{Stay: Stay{lesson, day, was ^ is}}, room: NoRoom})
	for _, stay := range fresh {
		if !slices.Contains(old, stay) {
			s.waiting = append(s.waiting, stay)
		}
	}
	for _, room := range l.Always {
		s.pushOut(room, day, is&^was, 0)
	}
}

func (s *Seating) forget(stay Stay) {
	if i := slices.Index(s.Roomless, stay); i >= 0 {
		s.Roomless = slices.Delete(s.Roomless, i, i+1)
	}
	if i := slices.Index(s.waiting, stay); i >= 0 {
		s.waiting = slices.Delete(s.waiting, i, i+1)
	}
}

// pushOut has guests of a room wait for another, until it has so much to spare in some periods or none is left.
func (s *Seating) pushOut(room, day int, periods Mask, spare int32) {
	for ; periods != 0; periods &= periods - 1 {
		for s.spare[s.at(room, day)*s.problem.Periods+periods.First()] < spare {
			guest, found := s.guestIn(room, day, periods&-periods)
			if !found {
				break
			}
			s.vacate(guest.Stay)
			s.waiting = append(s.waiting, guest.Stay)
		}
	}
}

func (s *Seating) guestIn(room, day int, periods Mask) (booking, bool) {
	for _, guest := range *s.guestsOf(room, day) {
		if guest.Periods&periods != 0 {
			return guest, true
		}
	}
	return booking{}, false
}

func (s *Seating) appendStays(stays []Stay, lesson, day int, taught Mask) []Stay {
	l := &s.problem.Lessons[lesson]
	if l.Roles == 0 {
		return stays
	}
	starts := l.Stays(day, taught, l.PerSession)
	for ends := taught.Ends(starts); starts != 0; starts, ends = starts&(starts-1), ends&(ends-1) {
		stays = append(stays, Stay{lesson, day, Span(starts.First(), ends.First()-starts.First()+1)})
	}
	return stays
}

// StayAt returns the stay that has a period, which has no periods if the lesson picks no room there.
func (s *Seating) StayAt(lesson, day, period int) Stay {
	var scratch [8]Stay
	for _, stay := range s.appendStays(scratch[:0], lesson, day, s.held[lesson*s.problem.Days+day]) {
		if stay.Periods.Has(period) {
			return stay
		}
	}
	return Stay{}
}

// Room returns the one that a role of a stay has, or NoRoom.
func (s *Seating) Room(stay Stay, role int) int {
	return s.week.Pick(&s.problem.Lessons[stay.Lesson].Rooming, stay.Day, stay.Periods.First(), role)
}

// Options returns the rooms that a role of a stay may take now, the best liked first.
func (s *Seating) Options(stay Stay, role int) []int {
	r := &s.problem.Lessons[stay.Lesson].Rooming
	if role == 0 {
		return s.liked[stay.Lesson]
	}
	return s.problem.Options(r, role, s.week.mainRoom(r, stay.Day, stay.Periods.First()))
}

// Rivals returns the lessons that hold, in a stay's periods, a room that it could pick.
func (s *Seating) Rivals(stay Stay) (lessons []int) {
	p := s.problem
	for _, room := range p.Pickable(&p.Lessons[stay.Lesson].Rooming) {
		for _, guest := range *s.guestsOf(room, stay.Day) {
			if guest.Periods&stay.Periods != 0 {
				lessons = append(lessons, guest.Lesson)
			}
		}
		for _, lesson := range p.Resources[room].Lessons {
			if s.held[lesson*p.Days+stay.Day]&stay.Periods != 0 {
				lessons = append(lessons, lesson)
			}
		}
	}
	return lessons
}

// vacate ends all the bookings of a stay.
func (s *Seating) vacate(stay Stay) {
	for role := s.problem.Lessons[stay.Lesson].Roles - 1; role >= 0; role-- {
		if room := s.Room(stay, role); room != NoRoom {
			s.do(entry{booking{stay, role}, room, -1})
		}
	}
}

// Move gives a role of a stay one of its options or, if it may have none, NoRoom. Those in the way wait for Settle.
func (s *Seating) Move(stay Stay, role, room int) {
	if role == 0 {
		s.vacate(stay)
	} else if had := s.Room(stay, role); had != NoRoom {
		s.do(entry{booking{stay, role}, had, -1})
	}
	if s.forget(stay); room == NoRoom {
		return
	}
	if other := s.roleIn(stay, room); other >= 0 {
		s.do(entry{booking{stay, other}, room, -1})
	}
	if s.pushOut(room, stay.Day, stay.Periods, 1); s.full[s.at(room, stay.Day)]&stay.Periods == 0 {
		s.do(entry{booking{stay, role}, room, 1})
	}
	s.waiting = slices.Insert(s.waiting, 0, stay)
}

// Settle seats the stays that wait, and tries again those without a room where one came free.
func (s *Seating) Settle() {
	if len(s.Roomless) > 0 {
		s.Roomless = slices.DeleteFunc(s.Roomless, func(stay Stay) bool {
			retry := s.freed[stay.Day]&stay.Periods != 0
			if retry {
				s.waiting = append(s.waiting, stay)
			}
			return retry
		})
	}
	for _, stay := range s.waiting {
		s.visit()
		if !s.seat(stay, 0) {
			if s.vacate(stay); !s.problem.Lessons[stay.Lesson].Optional {
				s.Roomless = append(s.Roomless, stay)
			}
		} else if room := s.Room(stay, 0); room != NoRoom {
			s.week.usual[stay.Lesson] = room
		}
	}
	s.waiting = s.waiting[:0]
}

// Adopt gives each stay the rooms that its first hour has in another week of the school, as far as they are free.
// The others wait for Settle, or go without if that is allowed and orNone is set.
func (s *Seating) Adopt(from *Week, orNone bool) {
	p := s.problem
	stays := s.waiting[:0]
	for at, held := range s.held {
		stays = s.appendStays(stays, at/p.Days, at%p.Days, held)
	}
	for _, stay := range stays {
		s.vacate(stay)
	}
	s.Roomless, s.waiting = s.Roomless[:0], slices.DeleteFunc(stays, func(stay Stay) bool {
		r := &p.Lessons[stay.Lesson].Rooming
		for role := range r.Roles {
			room := from.Pick(r, stay.Day, stay.Periods.First(), role)
			if slices.Contains(s.Options(stay, role), room) && s.full[s.at(room, stay.Day)]&stay.Periods == 0 && s.roleIn(stay, room) < 0 {
				s.do(entry{booking{stay, role}, room, 1})
			}
		}
		return orNone && r.Optional && s.Room(stay, 0) == NoRoom
	})
}

// PickRooms gives rooms to all the stays in w, and reports whether it could. It pays no heed to limits on rooms.
// A stay keeps the rooms that its first hour has in earlier where it can, unless that is nil.
func (p *Problem) PickRooms(w, earlier *Week) bool {
	if !p.ChoosesRooms() {
		return true
	}
	s := NewSeating(p.Likings(), w, nil)
	for at := range s.held {
		s.Follow(at/p.Days, at%p.Days)
	}
	s.Adopt(earlier, false)
	// Among alike rooms, stays in the order of their starts never have to make way.
	slices.SortStableFunc(s.waiting, func(a, b Stay) int { return a.Periods.First() - b.Periods.First() })
	s.Settle()
	w.usual = nil
	return len(s.Roomless) == 0
}
