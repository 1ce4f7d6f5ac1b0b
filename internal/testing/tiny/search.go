// Package tiny makes random schools that are small enough to solve by trying every timetable, and does so. Tests
// hold the real methods against it. It reads the rules for itself, sharing no code with them or with package verify.
package tiny

import (
	"iter"
	"math"
	"math/bits"
	"slices"

	"horario/school"
)

// A Timetable is a valid timetable of a tiny school.
type Timetable struct {
	Blocks, Penalty, Score int

	grid    *grid
	weeks   []week    // by lesson
	rooms   []booking // nil for the first way to choose rooms
	ofRooms int       // the part of Penalty that depends on them
}

// Taught returns the periods of a day in which a lesson is taught, as bits. All three count from 0.
func (t Timetable) Taught(lesson, day int) uint64 { return t.grid.day(t.weeks[lesson], day) }

// Placements returns the timetable's hours, by lesson, day and period.
func (t Timetable) Placements() []school.Placement {
	placements, rooms := []school.Placement{}, t.rooms
	if rooms == nil {
		t.grid.chooseRooms(t.weeks, func(first []booking) bool { rooms = slices.Clone(first); return false })
	}
	for i, lesson := range t.grid.Lessons {
		for _, slot := range t.weeks[i].slots() {
			placement, booked := lesson.At(t.grid.Days[slot/t.grid.Periods], slot%t.grid.Periods+1), bookedAt(rooms, i, slot)
			placement.Room, placement.Takes = booked.room, slices.Clone(booked.takes)
			placements = append(placements, placement)
		}
	}
	return placements
}

// RoomChoices yields the timetable with each valid way to choose its rooms, and the Penalty and Score of that way: just
// once, if no lesson has a choice.
func (t Timetable) RoomChoices() iter.Seq[Timetable] {
	return func(yield func(Timetable) bool) {
		t.grid.chooseRooms(t.weeks, func(rooms []booking) bool {
			penalty, valid := t.grid.roomPenalty(t.weeks, rooms)
			return !valid || yield(t.housed(rooms, penalty))
		})
	}
}

func (t Timetable) housed(rooms []booking, penalty int) Timetable {
	t.Penalty, t.Score = t.Penalty-t.ofRooms+penalty, t.Score+t.ofRooms-penalty
	t.rooms, t.ofRooms = append([]booking{}, rooms...), penalty
	return t
}

// Best returns a timetable of the highest score, or false if the school has none. The school must be valid, with at
// most 64 periods in its week.
func Best(s *school.School) (best Timetable, feasible bool) {
	search := newSearch(s, false)
	search.run(func(t Timetable) bool {
		best, feasible, search.floor = t, true, t.Score
		return true
	})
	return best, feasible
}

// Feasible reports whether the school has a timetable. It is quicker than Best.
func Feasible(s *school.School) bool {
	for range All(s) {
		return true
	}
	return false
}

// Decide is Feasible for a school that may not be tiny. It gives up after placing so many lessons.
func Decide(s *school.School, steps int) (feasible, known bool) {
	z := newSearch(s, false)
	z.steps = steps
	z.run(func(Timetable) bool { feasible = true; return false })
	return feasible, feasible || z.steps >= 0
}

// All yields every valid timetable of the school, once, with a best way to choose its rooms.
func All(s *school.School) iter.Seq[Timetable] {
	return func(yield func(Timetable) bool) { newSearch(s, false).run(yield) }
}

// A check looks at the weeks of some lessons. With no weight, it must cost nothing.
type check struct {
	lessons []int
	weight  *int
	cost    func(weeks []week) int
}

// A search gives each lesson in turn each of the weeks that it could have alone.
type search struct {
	*grid
	choices [][]week  // by lesson
	rivals  [][]int   // by lesson: the earlier ones that it may never meet
	checks  [][]check // by the number of lessons that must have their week first
	weeks   []week
	floor   int // a timetable is wanted only if it scores more
	steps   int // how many more lessons may be placed
}

func newSearch(s *school.School, partial bool) *search {
	count := len(s.Lessons)
	z := &search{
		grid: newGrid(s), rivals: make([][]int, count), checks: make([][]check, count+1), weeks: make([]week, count),
		floor: math.MinInt, steps: math.MaxInt,
	}
	for i, lesson := range s.Lessons {
		z.choices = append(z.choices, z.weeksOf(i, partial))
		for earlier := range i {
			if z.exclude(lesson, s.Lessons[earlier]) {
				z.rivals[i] = append(z.rivals[i], earlier)
			}
		}
	}
	z.addRooms()
	z.addRules(partial)
	z.addLinks()
	return z
}

// addCheck has a check run as soon as the lessons have their weeks.
func (z *search) addCheck(lessons []int, weight *int, cost func(weeks []week) int) {
	ready := 0
	if len(lessons) > 0 {
		ready = slices.Max(lessons) + 1
	}
	z.checks[ready] = append(z.checks[ready], check{lessons, weight, cost})
}

func (z *search) run(yield func(Timetable) bool) {
	if !slices.ContainsFunc(z.choices, func(weeks []week) bool { return len(weeks) == 0 }) {
		z.extend(0, 0, 0, yield)
	}
}

// extend goes on from the weeks of the first few lessons. It returns false to end the search.
func (z *search) extend(placed, blocks, penalty int, yield func(Timetable) bool) bool {
	if z.steps--; z.steps < 0 {
		return false
	}
	for _, check := range z.checks[placed] {
		if cost := check.cost(z.weeks); check.weight != nil {
			penalty += cost * *check.weight
		} else if cost > 0 {
			return true
		}
	}
	hope := blocks
	for i := placed; i < len(z.Lessons); i++ {
		hope += z.Lessons[i].Hours / 2
	}
	score := hope*z.BlockValue() - penalty
	if score <= z.floor {
		return true
	}
	if placed == len(z.Lessons) {
		t, valid := z.house(Timetable{Blocks: blocks, Penalty: penalty, Score: score, grid: z.grid, weeks: slices.Clone(z.weeks)})
		return z.steps >= 0 && (!valid || t.Score <= z.floor || yield(t))
	}
	taken := z.taken(placed, placed)
	for _, choice := range z.choices[placed] {
		if choice&taken != 0 {
			continue
		}
		z.weeks[placed] = choice
		if !z.extend(placed+1, blocks+z.blocks(placed, choice), penalty, yield) {
			return false
		}
	}
	return true
}

// house gives a timetable the rooms that cost least, if any keep the hard rules. Each way to choose them is a step.
func (z *search) house(t Timetable) (best Timetable, valid bool) {
	if len(z.roomChecks) == 0 {
		return t, true
	}
	z.chooseRooms(t.weeks, func(rooms []booking) bool {
		if penalty, kept := z.roomPenalty(t.weeks, rooms); kept && (!valid || penalty < best.ofRooms) {
			best, valid = t.housed(rooms, penalty), true
		}
		z.steps--
		return z.steps >= 0 && (!valid || best.ofRooms > 0)
	})
	return best, valid
}

// A week is a set of slots, numbered through the days from 0.
type week uint64

func (w week) has(slot int) bool { return w>>slot&1 != 0 }

func (w week) first() int { return bits.TrailingZeros64(uint64(w)) }

func (w week) last() int { return bits.Len64(uint64(w)) - 1 }

func (w week) size() int { return bits.OnesCount64(uint64(w)) }

func (w week) slots() []int {
	var slots []int
	for ; w != 0; w &= w - 1 {
		slots = append(slots, w.first())
	}
	return slots
}
