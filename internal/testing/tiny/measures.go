package tiny

import (
	"cmp"
	"math/bits"
	"slices"

	"horario/school"
)

var (
	// measures are those of version 1.
	measures = [...]school.Measure{
		school.Hours, school.Days, school.Gaps, school.LateStart, school.Runs, school.LongestRun, school.Blocks,
	}
	roomMeasures  = []school.Measure{school.Rooms, school.RoomChanges, school.BuildingChanges}
	otherMeasures = []school.Measure{school.DaySpan, school.Load, school.Starts, school.Sessions, school.Tags}
)

// A reading is what one rule sees of one owner in a timetable.
type reading struct {
	*grid
	owner
	rule school.Rule
	of   school.Selection

	weeks  []week
	rooms  []booking
	picked []week // for each of the owner's lessons
	busy   week
}

func (r *reading) see(weeks []week, rooms []booking) {
	r.weeks, r.rooms, r.picked, r.busy = weeks, rooms, r.picked[:0], 0
	for _, lesson := range r.lessons {
		picked := weeks[lesson]
		for rest := picked; rest != 0 && len(r.of.Rooms) > 0; rest &= rest - 1 {
			given, booked := &r.Lessons[lesson], bookedAt(rooms, lesson, rest.first())
			if !meets(r.of.Rooms, given.Room, booked.room) && !meets(r.of.Rooms, given.AlsoRooms...) && !meets(r.of.Rooms, booked.takes...) {
				picked &^= 1 << rest.first()
			}
		}
		r.picked, r.busy = append(r.picked, picked), r.busy|picked
	}
}

// value returns the rule's measure in a stretch.
func (r *reading) value(stretch week) (value int) {
	switch r.rule.Measure {
	case school.Load, school.Starts, school.Sessions:
		for i, lesson := range r.lessons {
			value += r.ofLesson(lesson, r.picked[i]&stretch)
		}
	case school.Tags:
		for _, tag := range r.of.Tags {
			var tagged week
			for i, lesson := range r.lessons {
				if slices.Contains(r.Lessons[lesson].Tags, tag) {
					tagged |= r.picked[i]
				}
			}
			value += min((tagged & stretch).size(), 1)
		}
	case school.Rooms:
		value = bits.OnesCount64(r.places(stretch))
	default:
		for day := range r.Days {
			today := stretch & r.wholeDay(day)
			switch {
			case r.busy&today == 0:
			case r.rule.Measure == school.Days:
				value = 1
			case r.rule.Measure == school.LongestRun:
				value = max(value, r.onDay(today))
			case slices.Contains(roomMeasures, r.rule.Measure):
				value += r.changes(today)
			default:
				value += r.onDay(today)
			}
		}
	}
	return value
}

// ofLesson returns how many hours, starts or sessions some of a lesson's hours come to.
func (r *reading) ofLesson(lesson int, hours week) (value int) {
	if r.rule.Measure == school.Load || hours == 0 {
		return hours.size()
	}
	for session := range r.sessions(lesson, r.weeks[lesson]) {
		if hours.has(session.first()) || r.rule.Measure == school.Sessions && hours&session != 0 {
			value++
		}
	}
	return value
}

// places returns the main rooms of the picked hours in some slots, or their buildings if the rule counts those, each as a bit.
func (r *reading) places(slots week) (places uint64) {
	for i, lesson := range r.lessons {
		for rest := r.picked[i] & slots; rest != 0; rest &= rest - 1 {
			room := r.grid.rooms[cmp.Or(r.Lessons[lesson].Room, bookedAt(r.rooms, lesson, rest.first()).room)]
			if r.rule.Measure == school.BuildingChanges {
				places |= room.buildingBit
			} else {
				places |= room.bit
			}
		}
	}
	return places
}

func (r *reading) changes(today week) (changes int) {
	var before uint64
	tooLate := 0 // the first slot at which a change no longer counts
	for rest := today & r.busy; rest != 0; rest &= rest - 1 {
		if slot, now := rest.first(), r.places(rest&-rest); now != 0 {
			if slot < tooLate && before != now {
				changes++
			}
			before, tooLate = now, slot+1+cmp.Or(r.rule.CloserThan, r.Periods)
		}
	}
	return changes
}

// onDay reads some slots of one day, of which one at least is busy, from the first to the last.
func (r *reading) onDay(today week) int {
	busy := r.busy & today
	if r.rule.Measure == school.DaySpan {
		return busy.last() - busy.first() + 1
	}
	var hours, free, lateStart, gaps, runs, run, longest, blocks int
	for slot := today.first(); slot <= busy.last(); slot++ {
		switch {
		case busy.has(slot):
			if hours++; hours == 1 {
				lateStart = free
			}
			if run++; run == 1 {
				runs++
			}
			gaps, longest, blocks = free-lateStart, max(longest, run), blocks+1-run%2
		case (today &^ r.closed).has(slot):
			free++
		}
		if !(busy & r.owner.goesOn).has(slot) {
			run = 0
		}
	}
	return [...]int{hours, 1, gaps, lateStart, runs, longest, blocks}[slices.Index(measures[:], r.rule.Measure)]
}
