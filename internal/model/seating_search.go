package model

// How a seating finds a room: by a search for an augmenting path.

import "slices"

// deepestEviction is the longest chain of stays that make way for one another.
const deepestEviction = 6

func (s *Seating) visit() {
	if s.search++; s.search == 0 {
		clear(s.visited)
		s.search++
	}
}

// seat books the roles of a stay that have no room. If it fails, it has changed nothing.
func (s *Seating) seat(stay Stay, depth int) bool {
	r, logged := &s.problem.Lessons[stay.Lesson].Rooming, len(s.log)
	if r.Rooms != nil && s.Room(stay, 0) == NoRoom {
		return s.find(booking{stay, 0}, depth)
	}
	for role := 1; role < r.Roles; role++ {
		if s.Room(stay, role) == NoRoom && s.Options(stay, role) != nil && !s.find(booking{stay, role}, depth) {
			s.rollBack(logged)
			return false
		}
	}
	return true
}

// find books one role: in its usual room or another that is free, or else in one whose guests can go elsewhere.
func (s *Seating) find(b booking, depth int) bool {
	options, usual := s.Options(b.Stay, b.role), s.week.usual[b.Lesson]
	if b.role == 0 && slices.Contains(options[:s.favourites[b.Lesson]], usual) && s.take(b, usual, depth) {
		return true
	}
	for _, room := range options {
		if s.full[s.at(room, b.Day)]&b.Periods == 0 && s.take(b, room, depth) {
			return true
		}
	}
	for i := 0; i < len(options) && depth < deepestEviction; i++ {
		if visited := &s.visited[options[i]-s.firstRoom]; *visited != s.search {
			if *visited = s.search; s.evictFor(b, options[i], depth+1) {
				return true
			}
		}
	}
	return false
}

// take books a room if it is free, and with a main room those that it takes.
func (s *Seating) take(b booking, room, depth int) bool {
	if s.full[s.at(room, b.Day)]&b.Periods != 0 || b.role > 0 && s.roleIn(b.Stay, room) >= 0 {
		return false
	}
	logged := len(s.log)
	if s.do(entry{b, room, 1}); b.role == 0 && s.problem.Resources[room].Takes != nil && !s.seat(b.Stay, depth) {
		s.rollBack(logged)
		return false
	}
	return true
}

// roleIn returns the role in which a stay has a room, or -1.
func (s *Seating) roleIn(stay Stay, room int) int {
	for role := range s.problem.Lessons[stay.Lesson].Roles {
		if s.Room(stay, role) == room {
			return role
		}
	}
	return -1
}

// evictFor books a room in place of its guests, if they all find another. One that may go without gives way to one that may not.
func (s *Seating) evictFor(b booking, room, depth int) bool {
	var scratch [4]Stay
	logged, evicted := len(s.log), scratch[:0]
	if role := s.roleIn(b.Stay, room); role >= 0 {
		s.do(entry{booking{b.Stay, role}, room, -1})
		evicted = append(evicted, b.Stay)
	}
	for {
		guest, found := s.guestIn(room, b.Day, s.full[s.at(room, b.Day)]&b.Periods)
		if !found {
			break
		}
		if evicted = append(evicted, guest.Stay); guest.role == 0 {
			s.vacate(guest.Stay)
		} else {
			s.do(entry{guest, room, -1})
		}
	}
	ok, yields := len(evicted) > 0 && s.take(b, room, depth), !s.problem.Lessons[b.Lesson].Optional
	for i := 0; i < len(evicted) && ok; i++ {
		if ok = s.seat(evicted[i], depth); !ok && yields && s.problem.Lessons[evicted[i].Lesson].Optional {
			s.vacate(evicted[i])
			ok = true
		}
	}
	if !ok {
		s.rollBack(logged)
	}
	return ok
}
