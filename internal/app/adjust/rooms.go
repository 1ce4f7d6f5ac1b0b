package adjust

// This file chooses the rooms in which a hint is judged. To judge each of a lesson's forty would take seconds.

import (
	"slices"

	"horario/internal/app/project"
	"horario/school"
)

// mostRoomsJudged is the most rooms that one hint tries.
const mostRoomsJudged = 4

// A prospect is what can be seen of a room without judging it.
type prospect struct {
	room string
	// faults, gravest first: rooms that are unavailable, hours in the way that cannot move, hours that fill
	// the room, and the lesson's own hours before and after that are in another.
	faults [4]int
}

// roomsToTry returns the rooms that are worth judging for the pick to begin in a period, the likeliest first.
func (t *trial) roomsToTry(first project.Slot) []string {
	rooms := t.choice()
	if len(rooms) == 1 {
		return rooms
	}
	last := first.Period + t.length - 1
	var around, touching []project.Hour
	for _, hour := range t.scene {
		own := hour.Lesson == t.lesson
		if own || hour.Day == first.Day && first.Period <= hour.Period && hour.Period <= last {
			around = append(around, hour)
		}
		if own && hour.Day == first.Day && (hour.Period == first.Period-1 || hour.Period == last+1) && find(t.held, t.lesson, hour.Slot) < 0 {
			touching = append(touching, hour)
		}
	}
	prospects := make([]prospect, len(rooms))
	for i, room := range rooms {
		prospects[i] = t.prospect(first, room, around, touching)
	}
	slices.SortStableFunc(prospects, func(a, b prospect) int { return slices.Compare(a.faults[:], b.faults[:]) })
	if prospects[0].faults == [4]int{} && !slices.ContainsFunc(t.part.Rules, bindsRooms) { // no other can do better
		prospects = prospects[:1]
	}
	rooms = rooms[:min(len(prospects), mostRoomsJudged)]
	for i := range rooms {
		rooms[i] = prospects[i].room
	}
	return rooms
}

// choice returns the lesson's rooms, its present one first. "" stands for its own, or for none.
func (t *trial) choice() []string {
	lesson := &t.Lessons[t.lesson]
	rooms := slices.Clone(lesson.Rooms)
	if len(rooms) == 0 || lesson.RoomOptional {
		rooms = append(rooms, "")
	}
	if len(t.held) > 0 {
		if at := slices.Index(rooms, t.held[0].Room); at > 0 {
			rooms = slices.Insert(slices.Delete(rooms, at, at+1), 0, t.held[0].Room)
		}
	}
	return rooms
}

func (t *trial) prospect(first project.Slot, room string, around, touching []project.Hour) prospect {
	var unavailable, stuck, inTheWay, elsewhere int
	moves := t.moves(first, room)
	after, err := Apply(t.School, around, moves)
	if err != nil { // in any room
		return prospect{room: room}
	}
	for _, hour := range arrivals(after, moves) {
		needed := hour.Rooms(t.School)
		for i := range t.Rooms {
			if r := &t.Rooms[i]; slices.Contains(needed, r.Name) && slices.Contains(r.Unavailable[t.Days[hour.Day]], hour.Period) {
				unavailable++
			}
		}
		for _, other := range t.inRoomsOf(hour, around) {
			if inTheWay++; other.Pinned || other.Fixed(t.School) {
				stuck++
			}
		}
	}
	for _, hour := range touching {
		if hour.Room != room {
			elsewhere++
		}
	}
	return prospect{room, [4]int{unavailable, stuck, inTheWay, elsewhere}}
}

// bindsRooms reports whether a rule must hold, and depends on which rooms are picked.
func bindsRooms(rule school.Rule) bool {
	return rule.Weight == nil && (rule.Of != nil && len(rule.Of.Rooms) > 0 ||
		rule.Measure == school.Rooms || rule.Measure == school.RoomChanges || rule.Measure == school.BuildingChanges)
}
