package model

import (
	"slices"
)

// NoRoom stands where an hour has no room, or a room no building.
const NoRoom = -1

// unset is the pick of an hour that is not taught.
const unset = -2

// A Rooming says which rooms a lesson takes. What is picked goes by role: role 0 is the main room, if there is a choice
// of it, and each later role is one of the lists that the main room Takes.
type Rooming struct {
	// Room is the main room if there is no choice, or NoRoom. Always has it and the others that the lesson always needs.
	// Those are among its Uses.
	Room   int
	Always []int
	// Rooms has the choice of main room. They are not among Uses, but their pools are.
	Rooms []int
	// Optional lets it take none of Rooms. PerSession has it pick for each session, and not for each run.
	Optional, PerSession bool
	// Roles is 0 if nothing is picked, and else 1 and the most lists that a main room takes.
	Roles int
	// lesson is whose it is, and firstPick where its picks begin in a week.
	lesson, firstPick int
}

// Stays returns the first periods of the stays in some periods of a day. A stay is the hours that share their rooms.
func (l *Lesson) Stays(day int, taught Mask, perSession bool) Mask {
	if perSession {
		starts, _ := l.Cut(day, taught)
		return starts
	}
	return taught.RunStarts(l.Joined[day])
}

// Options returns the rooms that a role may take, given the main room.
func (p *Problem) Options(r *Rooming, role, main int) []int {
	switch {
	case role == 0:
		return r.Rooms
	case main == NoRoom || role > len(p.Resources[main].Takes):
		return nil
	}
	return p.Resources[main].Takes[role-1]
}

// Pickable returns, in rising order, the rooms that any role may take.
func (p *Problem) Pickable(r *Rooming) []int {
	rooms := slices.Clone(r.Rooms)
	for _, main := range append(slices.Clip(r.Rooms), r.Room) {
		if main != NoRoom {
			rooms = append(rooms, slices.Concat(p.Resources[main].Takes...)...)
		}
	}
	slices.Sort(rooms)
	return slices.Compact(rooms)
}

// ChoosesRooms reports whether any lesson picks a room.
func (p *Problem) ChoosesRooms() bool { return p.picks > 0 }

// RoomsMatter reports whether any limit depends on which rooms are picked.
func (p *Problem) RoomsMatter() bool {
	for index := range p.Limits {
		if p.Limits[index].FeelsPicks {
			return true
		}
	}
	return false
}

// Pick returns the room that a role has in an hour of one of the school's days, or NoRoom.
func (w *Week) Pick(r *Rooming, day, period, role int) int {
	if w == nil || w.picks == nil || role >= r.Roles {
		return NoRoom
	}
	room := int(w.picks[r.firstPick+(day*w.periods+period)*r.Roles+role]) + unset
	if room == unset && role == 0 && w.usual != nil {
		return w.usual[r.lesson]
	}
	return max(room, NoRoom)
}

// SetPick gives a role a room, or NoRoom, in an hour of one of the school's days.
func (w *Week) SetPick(r *Rooming, day, period, role, room int) {
	if w.picks == nil {
		w.picks = make([]int32, w.allPicks)
	}
	w.picks[r.firstPick+(day*w.periods+period)*r.Roles+role] = int32(room - unset)
}

// CopyPicks gives w the rooms of another week of the same school.
func (w *Week) CopyPicks(from *Week) {
	if w.picks = append(w.picks[:0], from.picks...); len(w.picks) == 0 {
		w.picks = nil
	}
}

func (w *Week) mainRoom(r *Rooming, day, period int) int {
	if r.Rooms == nil {
		return r.Room
	}
	return w.Pick(r, day, period, 0)
}

// inRooms returns those of some periods in which a lesson takes up any of some rooms, which are in rising order.
func (w *Week) inRooms(r *Rooming, day int, periods Mask, rooms []int) (inside Mask) {
	listed := func(room int) bool { _, found := slices.BinarySearch(rooms, room); return found }
	if slices.ContainsFunc(r.Always, listed) {
		return periods
	}
	for ; periods != 0; periods &= periods - 1 {
		for role := range r.Roles {
			if listed(w.Pick(r, day, periods.First(), role)) {
				inside |= periods & -periods
			}
		}
	}
	return inside
}
