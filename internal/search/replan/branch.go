package replan

// A bounded search tree. It starts from the earlier timetable, picks something that is broken, and tries each way to
// mend it: which of the hours in a clash is lifted, or where a lifted hour goes. Whatever a timetable does, it agrees
// with one branch, and each lift costs a move; so the tree within a budget holds every timetable with that few moves.
// Its size goes by the budget, and hardly by the school. The budget rises one move at a time. Prices, once there are
// any, cut off the branches that could not stay within it.

import (
	"context"
	"slices"

	"horario/internal/model"
	"horario/school"
)

const (
	// branchWork is the number of lessons' options weighed in one step, which takes a few milliseconds.
	branchWork = 20_000
	// mostWeighed is how many lessons that lack an hour are compared for the one with the fewest options.
	mostWeighed = 16
)

// Branching is the method that tries every timetable within a few moves.
type Branching struct {
	plan *Plan
	*draft
	// Every timetable below the present node has the pinned cells, and none of the barred.
	pinned, barred []model.Mask // by lesson and day
	lacking, over  indexSet     // lessons with too few hours, and with too many
	// apart has the groups in which a lift costs a move and makes room in no other group.
	apart []bool

	// paid has each lesson's least toll below the present node, but for the unpaid, whose marks have changed since.
	tolls   *tolls
	picker  *picker
	paid    []int64
	allPaid int64
	unpaid  indexSet

	budget  int
	forks   []fork
	options []cell
	known   State
	work    int
}

// A fork is a choice among options[first:end], each a cell to flip. Those before next have been tried.
type fork struct {
	first, next, end int
	lifts            bool
}

// NewBranching returns the method, which does its first work in Step.
func NewBranching(plan *Plan) *Branching { return &Branching{plan: plan, budget: -1} }

func (b *Branching) prepare() {
	b.draft = newDraft(b.plan)
	b.pinned, b.barred = make([]model.Mask, len(b.usable)), make([]model.Mask, len(b.usable))
	b.lacking, b.over = newIndexSet(len(b.Lessons)), newIndexSet(len(b.Lessons))
	b.picker, b.paid, b.unpaid = newPicker(b.Problem), make([]int64, len(b.Lessons)), newIndexSet(len(b.Lessons))
	b.apart = slices.Repeat([]bool{true}, len(b.School.Groups))
	start := b.NewWeek()
	for index := range b.Lessons {
		lesson := &b.Lessons[index]
		for day, home := range b.home.Of(index) {
			at := index*b.Days + day
			start.Of(index)[day], b.pinned[at], b.barred[at] = home&b.usable[at]|lesson.Fixed[day], lesson.Fixed[day], ^b.usable[at]
		}
	}
	b.load(start)
	b.proveNeeded(b.moves)
	for index := range b.Lessons {
		b.noteHours(int32(index))
		for _, group := range b.Lessons[index].Groups {
			b.apart[group] = b.apart[group] && len(b.Lessons[index].Groups) == 1 && int(b.kept[index]) <= b.owed[index]
		}
	}
}

func (b *Branching) noteHours(lesson int32) {
	surplus := int(b.hours[lesson]) - b.Lessons[lesson].Hours
	b.lacking.set(lesson, surplus < 0)
	b.over.set(lesson, surplus > 0)
}

// Step searches on, and posts each better timetable, and each budget that it has searched to the end.
func (b *Branching) Step(ctx context.Context) bool {
	if b.draft == nil {
		b.prepare()
	}
	if b.known = b.State(); b.known.tolls != b.tolls {
		b.tolls = b.known.tolls
		for lesson := range b.Lessons {
			b.unpaid.add(int32(lesson))
		}
	}
	for b.work = 0; b.work < branchWork; b.work++ {
		if len(b.forks) > 0 && b.known.Needed <= b.budget {
			b.advance()
			continue
		}
		for len(b.forks) > 0 { // another method has shown that this budget is too small
			b.retreat()
			b.pop()
		}
		if b.budget >= 0 {
			b.proveSearched(b.budget)
		}
		b.known = b.State()
		b.budget = max(b.budget+1, b.known.Needed)
		if b.known.Best != nil && b.budget > max(b.known.Moves, b.limit) || b.budget > len(b.Lessons)*b.slots || ctx.Err() != nil {
			return false
		}
		b.visit()
	}
	return true
}

// advance goes to the next option of the deepest fork, or leaves the fork if it has none.
func (b *Branching) advance() {
	b.retreat()
	f := &b.forks[len(b.forks)-1]
	if f.next == f.end {
		b.pop()
		return
	}
	c := b.options[f.next]
	f.next++
	b.flip(c)
	b.noteHours(c.lesson)
	b.mark(c, !f.lifts)
	b.visit()
}

// retreat undoes the deepest fork's last option. The options after it may take it that the flip is not made.
func (b *Branching) retreat() {
	if f := &b.forks[len(b.forks)-1]; f.next > f.first {
		c := b.options[f.next-1]
		b.flip(c)
		b.noteHours(c.lesson)
		b.mark(c, !f.lifts)
		b.mark(c, f.lifts)
	}
}

func (b *Branching) pop() {
	f := b.forks[len(b.forks)-1]
	for _, c := range b.options[f.first:f.next] {
		b.mark(c, f.lifts)
	}
	b.forks, b.options = b.forks[:len(b.forks)-1], b.options[:f.first]
}

// mark pins or bars a cell, or undoes that.
func (b *Branching) mark(c cell, pin bool) {
	b.unpaid.add(c.lesson)
	if pin {
		b.pinned[b.at(c)] ^= model.Bit(int(c.period))
	} else {
		b.barred[b.at(c)] ^= model.Bit(int(c.period))
	}
}

func (b *Branching) isPinned(c cell) bool { return b.pinned[b.at(c)].Has(int(c.period)) }

// tooDear reports whether the tolls show that every timetable below the present node is beyond the budget.
func (b *Branching) tooDear() bool {
	if b.tolls == nil {
		return false
	}
	for _, lesson := range b.unpaid.items {
		at := int(lesson) * b.Days
		toll := b.picker.cheapest(b.tolls, int(lesson), b.pinned[at:], b.barred[at:])
		b.paid[lesson], b.allPaid = toll, b.allPaid+toll-b.paid[lesson]
	}
	b.unpaid.clear()
	return b.allPaid+b.tolls.rest > int64(b.budget)*tollUnit
}

// visit opens a fork on something that is broken, unless the node is a dead end.
func (b *Branching) visit() {
	if b.moves > b.budget || b.tooDear() {
		return
	}
	first, lifts := len(b.options), true
	switch overfull, day := b.overfullDay(); {
	case len(b.clashes.items) > 0:
		b.options = b.appendUsers(b.options, b.clashes.items[len(b.clashes.items)-1])
	case overfull != nil:
		b.options = b.appendCells(b.options, overfull, day, day+1)
	case len(b.lacking.items) > 0:
		b.appendPlaces()
		lifts = false
	case len(b.over.items) > 0:
		b.options = b.appendCells(b.options, b.prices.Tracks[b.over.items[0]].Lessons, 0, b.Days)
	default:
		b.judge()
	}
	if lifts {
		b.work += (len(b.options) - first) / mostWeighed
		b.options = b.options[:first+len(slices.DeleteFunc(b.options[first:], b.isPinned))]
	}
	if len(b.options) > first {
		b.forks = append(b.forks, fork{first: first, next: first, end: len(b.options), lifts: lifts})
	}
}

// overfullDay returns the lesson that was last given an hour, and the day, if that has passed its daily cap.
func (b *Branching) overfullDay() (lessons []int, day int) {
	for _, f := range slices.Backward(b.forks) {
		if c := b.options[f.next-1]; !f.lifts {
			if b.masks[b.at(c)].Count() > b.Lessons[c.lesson].Cap {
				return b.prices.Tracks[c.lesson].Lessons, int(c.day)
			}
			break
		}
	}
	return nil, 0
}

// judge takes a node in which each lesson has its hours and none clash. It offers the timetable if it is one, and
// appends the cells of which one must be lifted to reach another.
func (b *Branching) judge() {
	b.reprice()
	if b.valid() && b.beats(b.known, b.moves, int(-b.cost)) {
		b.Offer(b.week(), school.ByReplanning)
		b.known = b.State()
	}
	switch {
	case b.moves == b.budget:
	case len(b.faults.items) > 0:
		b.options = b.appendSuspects(b.options, slices.Min(b.faults.items)) // days come first, and have the fewest
	default:
		for lesson := range b.Lessons {
			b.options = b.appendCells(b.options, b.prices.Tracks[lesson].Lessons, 0, b.Days)
		}
	}
}

// appendPlaces appends the cells that one lacking lesson could take: the lesson with the fewest. It appends none if
// the groups that must lift another hour are more than the budget has left.
func (b *Branching) appendPlaces() {
	first, spare := len(b.options), b.budget-b.moves
	var stuckStore [mostWeighed]int
	stuck := stuckStore[:0]
	for i, lesson := range b.lacking.items[max(len(b.lacking.items)-mostWeighed, 0):] {
		b.work++
		before, groups := len(b.options), b.Lessons[lesson].Groups
		vacancy := b.appendPlacesOf(lesson, spare)
		if !vacancy && len(groups) == 1 && b.apart[groups[0]] && !slices.Contains(stuck, groups[0]) {
			stuck = append(stuck, groups[0])
		}
		switch count := len(b.options) - before; {
		case count == 0 || len(stuck) > spare:
			b.options = b.options[:first]
			return
		case i == 0 || count < before-first:
			b.options = append(b.options[:first], b.options[before:]...)
		default:
			b.options = b.options[:before]
		}
	}
}

// appendPlacesOf appends the cells that a lesson could take at a cost of at most spare more moves, the cheap ones
// first. It reports whether its first group is free in any of them.
func (b *Branching) appendPlacesOf(lesson int32, spare int) (vacancy bool) {
	cheap := len(b.options)
	for day := range int32(b.Days) {
		at := lesson*int32(b.Days) + day
		dayCost := 0
		if b.masks[at].Count() >= b.Lessons[lesson].Cap {
			if b.masks[at]&^b.pinned[at] == 0 {
				continue
			}
			dayCost = b.liftCost(lesson)
		}
		for free := ^(b.barred[at] | b.masks[at]); free != 0; free &= free - 1 {
			c := cell{lesson, day, int32(free.First())}
			cost, possible := b.evictionCost(c)
			if cost += dayCost; !possible || cost > spare {
				continue
			}
			vacancy = vacancy || len(b.claims[lesson]) == 0 || b.users[b.term(b.claims[lesson][0], c)] == 0
			if b.options = append(b.options, c); cost <= 1 {
				b.options[len(b.options)-1], b.options[cheap] = b.options[cheap], c
				cheap++
			}
		}
	}
	return vacancy
}

// evictionCost returns at most the moves that it takes to make room for a cell, which is impossible if a pinned one is
// in the way. It tells apart the first two lessons in the way, which as a rule are all.
func (b *Branching) evictionCost(c cell) (cost int, possible bool) {
	one, another := int32(-1), int32(-1)
	for _, resource := range b.claims[c.lesson] {
		term := b.term(resource, c)
		if b.users[term] != 1 || b.Resources[resource].Capacity > 1 {
			continue
		}
		switch user := b.userSum[term]; {
		case b.isPinned(cell{user, c.day, c.period}):
			return 0, false
		case one < 0:
			one, cost = user, b.liftCost(user)
		case another < 0 && user != one:
			another, cost = user, cost+b.liftCost(user)
		}
	}
	return cost, true
}

// liftCost is 0 for a lesson that has shrunk, and has not yet lost the hours that it must.
func (b *Branching) liftCost(lesson int32) int {
	if int(b.kept[lesson]) > b.owed[lesson] {
		return 0
	}
	return 1
}
