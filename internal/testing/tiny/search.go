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

	grid  *grid
	weeks []week // by lesson
}

// Taught returns the periods of a day in which a lesson is taught, as bits. All three count from 0.
func (t Timetable) Taught(lesson, day int) uint64 { return t.grid.day(t.weeks[lesson], day) }

// Placements returns the timetable's hours, by lesson, day and period.
func (t Timetable) Placements() []school.Placement {
	placements := []school.Placement{}
	for i, lesson := range t.grid.Lessons {
		for _, slot := range t.weeks[i].slots() {
			placements = append(placements, lesson.At(t.grid.Days[slot/t.grid.Periods], slot%t.grid.Periods+1))
		}
	}
	return placements
}

// Best returns a timetable of the highest score, or false if the school has none. The school must be valid, with at
// most 64 periods in its week.
func Best(s *school.School) (best Timetable, feasible bool) {
	search := newSearch(s)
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

// All yields every valid timetable of the school, once.
func All(s *school.School) iter.Seq[Timetable] {
	return func(yield func(Timetable) bool) { newSearch(s).run(yield) }
}

// A check looks at the weeks of some lessons. It returns their penalty, and whether they may stand together.
type check func(weeks []week) (penalty int, valid bool)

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

func newSearch(s *school.School) *search {
	count := len(s.Lessons)
	z := &search{
		grid: newGrid(s), rivals: make([][]int, count), checks: make([][]check, count+1), weeks: make([]week, count),
		floor: math.MinInt, steps: math.MaxInt,
	}
	for i, lesson := range s.Lessons {
		z.choices = append(z.choices, z.weeksOf(lesson))
		for earlier := range i {
			if z.exclude(lesson, s.Lessons[earlier]) {
				z.rivals[i] = append(z.rivals[i], earlier)
			}
		}
	}
	z.addRooms()
	z.addRules()
	z.addLinks()
	return z
}

// addCheck has a check run as soon as the lessons have their weeks.
func (z *search) addCheck(lessons []int, c check) {
	ready := 0
	if len(lessons) > 0 {
		ready = slices.Max(lessons) + 1
	}
	z.checks[ready] = append(z.checks[ready], c)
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
		cost, valid := check(z.weeks)
		if !valid {
			return true
		}
		penalty += cost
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
		return yield(Timetable{Blocks: blocks, Penalty: penalty, Score: score, grid: z.grid, weeks: slices.Clone(z.weeks)})
	}
	var taken week
	for _, rival := range z.rivals[placed] {
		taken |= z.weeks[rival]
	}
	for _, choice := range z.choices[placed] {
		if choice&taken != 0 {
			continue
		}
		z.weeks[placed] = choice
		if !z.extend(placed+1, blocks+z.blocks(choice), penalty, yield) {
			return false
		}
	}
	return true
}

// A week is a set of slots, numbered through the days from 0.
type week uint64

func (w week) has(slot int) bool { return w>>slot&1 != 0 }

func (w week) slots() []int {
	var slots []int
	for ; w != 0; w &= w - 1 {
		slots = append(slots, bits.TrailingZeros64(uint64(w)))
	}
	return slots
}
