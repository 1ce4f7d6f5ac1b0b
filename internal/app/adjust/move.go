// Package adjust changes a timetable by hand. It says where a lesson could go, at what cost and who is in the way, and
// finds the fewest further moves that make room for it. Every verdict and score is package verify's.
package adjust

import (
	"slices"

	"horario/internal/app/project"
	"horario/school"
)

// A Move takes one hour of a lesson elsewhere. From is nil for an hour that has no period yet, and To is nil to leave
// it with none.
type Move struct {
	Lesson int           `json:"lesson"`
	From   *project.Slot `json:"from"`
	To     *project.Slot `json:"to"`
	Room   string        `json:"room,omitempty"`
	// Takes is for a room that is made of others. If it is left out, rooms that are free are picked.
	Takes []string `json:"takes,omitempty"`
}

func refusal(en, es string, args ...any) error {
	return &school.Error{Cause: school.Textf(en, es, args...)}
}

var errNoSuchHour = refusal("that hour is no longer there", "esa hora ya no está ahí")

func find(hours []project.Hour, lesson int, slot project.Slot) int {
	return slices.IndexFunc(hours, func(h project.Hour) bool { return h.Lesson == lesson && h.Slot == slot })
}

// Apply returns the hours after some moves, which are made all at once. They may leave clashes.
func Apply(s *school.School, hours []project.Hour, moves []Move) ([]project.Hour, error) {
	marking := slices.ContainsFunc(hours, func(h project.Hour) bool { return h.Was != nil || h.New })
	hours = slices.Clone(hours)
	var arriving []project.Hour
	for _, move := range moves {
		if move.Lesson < 0 || move.Lesson >= len(s.Lessons) || move.To != nil && !move.To.In(s) {
			return nil, errNoSuchHour
		}
		hour := project.Hour{Lesson: move.Lesson, New: marking}
		if move.From != nil {
			at := find(hours, move.Lesson, *move.From)
			if at < 0 {
				return nil, errNoSuchHour
			}
			hour = hours[at]
			hours = slices.Delete(hours, at, at+1)
			if marking && hour.Was == nil && !hour.New {
				hour.Was = move.From
			}
		}
		if move.To != nil {
			if hour.Slot, hour.Room, hour.Takes = *move.To, move.Room, move.Takes; hour.Was != nil && *hour.Was == hour.Slot {
				hour.Was = nil
			}
			arriving = append(arriving, hour)
		}
	}
	for _, hour := range arriving {
		if find(hours, hour.Lesson, hour.Slot) >= 0 {
			return nil, refusal("the lesson is already in that period", "la clase ya está en esa hora")
		}
		hours = append(hours, hour)
	}
	project.MendTakes(s, hours)
	return hours, nil
}

// difference returns the moves that lead from one timetable to another, pairing a lesson's hours in the week's order.
func difference(before, after []project.Hour) []Move {
	inOrder := func(hours []project.Hour) []project.Hour {
		return slices.SortedFunc(slices.Values(hours), func(a, b project.Hour) int {
			if a.Lesson != b.Lesson {
				return a.Lesson - b.Lesson
			}
			return a.Compare(b.Slot)
		})
	}
	earlier, left := map[project.Spot]project.Hour{}, map[int][]project.Slot{}
	for _, hour := range before {
		earlier[hour.Spot()] = hour
	}
	stays := map[project.Spot]bool{}
	for _, hour := range after {
		stays[hour.Spot()] = true
	}
	before = inOrder(before)
	for _, hour := range before {
		if !stays[hour.Spot()] {
			left[hour.Lesson] = append(left[hour.Lesson], hour.Slot)
		}
	}
	var moves []Move
	for _, hour := range inOrder(after) {
		move := Move{Lesson: hour.Lesson, To: &hour.Slot, Room: hour.Room, Takes: hour.Takes}
		switch was, stayed := earlier[hour.Spot()]; {
		case stayed && was.Room == hour.Room && slices.Equal(was.Takes, hour.Takes):
			continue
		case stayed:
			move.From = move.To
		case len(left[hour.Lesson]) > 0:
			move.From, left[hour.Lesson] = &left[hour.Lesson][0], left[hour.Lesson][1:]
		}
		moves = append(moves, move)
	}
	for _, hour := range before {
		if slices.Contains(left[hour.Lesson], hour.Slot) {
			moves = append(moves, Move{Lesson: hour.Lesson, From: &hour.Slot})
		}
	}
	return moves
}
