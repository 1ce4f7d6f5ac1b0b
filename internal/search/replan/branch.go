package replan

// A bounded search tree. It starts from the earlier timetable, picks something that is broken, and tries each way to
// mend it: which of the hours in a clash is lifted, or where a lifted hour goes. Whatever a timetable does, it agrees
// with one branch, and each lift costs a move; so the tree within a budget holds every timetable with that few moves.
// Its size goes by the budget, and hardly by the school. The budget rises one move at a time. Prices, once there are
// any, cut off the branches that could not stay within it.

import (
	"context"
	"math"
	"slices"

	"horario/internal/model"
	"horario/internal/model/eval"
	"horario/internal/search/board"
	"horario/school"
)

const (
	// branchWork is the number of lessons' options weighed in one step, which takes a few milliseconds.
	branchWork = 20_000
	// mostWeighed is how many lessons that lack an hour are compared for the one with the fewest options.
	mostWeighed = 16
	// In a school of real size, branching can finish a repair of nearRepair moves, or spend nearSpending at will.
	nearRepair, nearSpending = 16, 4
)

// A cell is one lesson in one period.
type cell struct{ lesson, day, period int32 }

// Branching is the method that tries every timetable within a few moves.
type Branching struct {
	origin *Origin
	// fewest is the board of the problem of the fewest moves. within is that of the best score within reach moves, once
	// that is asked. Until then, reach is the limit that was given, or 0.
	fewest, within *board.Board
	reach          int

	draft       *eval.Draft
	hours, kept []int // by lesson
	moves       int
	// Every timetable below the present node has the pinned cells, and none but the open.
	pinned, open           []model.Mask // by lesson and day
	lacking, over, clashes indexSet     // lessons with too few hours and with too many, and overused slots of capacities
	// apart has the capacities of the groups in which a lift costs a move and makes room in no other group.
	apart []bool

	// lost has what each lesson loses at the narrower's prices below the present node, but for the stale.
	narrower board.Narrower
	loss     func(lesson int, open, fixed []model.Mask) int64
	lost     []int64
	allLost  int64
	stale    indexSet

	// searched is the most moves within which every timetable has been seen, and nearest the fewest that any had. One
	// may have been passed over for want of rooms that do exist: unsure is the highest score of those.
	budget, searched, nearest, unsure int
	forks                             []fork
	options                           []cell
	work                              int
	// best is the best that has been seen within reach or, failing that, among those with the fewest moves.
	best                 *model.Week
	bestMoves, bestScore int
}

// A fork is a choice among options[first:end], each a cell to flip. Those before next have been tried.
type fork struct {
	first, next, end int
	lifts            bool
}

// NewBranching returns the method, which does its first work in Step. It posts on the board of the problem of the
// fewest moves. Timetables within limit moves are all as good as the nearest.
func NewBranching(o *Origin, fewest *board.Board, limit int) *Branching {
	return &Branching{origin: o, fewest: fewest, reach: limit, budget: -1, searched: -1, nearest: math.MaxInt, unsure: math.MinInt}
}

// Within has the method post, from now on, on the board of the problem of the best score within some moves too.
func (b *Branching) Within(within *board.Board, moves int) {
	b.within, b.reach = within, moves
	b.post()
}

// Promising reports whether the tree is small enough to be searched to the end.
func (b *Branching) Promising() bool {
	needed := b.origin.Moves(b.fewest.State().Bound)
	return max(needed, b.reach) <= nearRepair && b.reach-needed <= nearSpending
}

func (b *Branching) prepare() {
	p, home := b.origin.problem, b.origin.Home
	d := eval.NewDraft(eval.NewUnjoined(p))
	b.draft, b.hours, b.kept, b.lost = d, make([]int, len(p.Lessons)), make([]int, len(p.Lessons)), make([]int64, len(p.Lessons))
	b.lacking, b.over = newIndexSet(len(p.Lessons)), newIndexSet(len(p.Lessons))
	b.stale, b.clashes = newIndexSet(len(p.Lessons)), newIndexSet(len(d.Spare))
	d.Occupied = func(capacity, slot, _, _ int32) {
		at := capacity*int32(p.Slots()) + slot
		b.clashes.set(at, d.Spare[at] < 0)
	}
	for _, capacity := range d.Capacities {
		b.apart = append(b.apart, capacity.Resource >= 0 && p.Resources[capacity.Resource].Kind == model.Group)
	}
	for index := range p.Lessons {
		lesson := &p.Lessons[index]
		b.pinned, b.open, b.moves = append(b.pinned, lesson.Fixed...), append(b.open, lesson.Usable...), b.moves+b.origin.owed[index]
		for day, periods := range home.Of(index) {
			if periods = periods&lesson.Usable[day] | lesson.Fixed[day]; periods != 0 {
				b.flip(index, day, periods)
			}
		}
		b.lacking.set(int32(index), b.hours[index] < lesson.Hours)
		for _, capacity := range d.Needs[index] {
			b.apart[capacity] = b.apart[capacity] && len(lesson.Groups) == 1 && b.kept[index] <= b.origin.owed[index]
		}
	}
	b.fewest.Prove(b.origin.Score(b.moves), school.ByCounting, nil)
}

// flip teaches some periods that are not taught, or the other way round.
func (b *Branching) flip(lesson, day int, periods model.Mask) {
	step, owed, kept := 1, b.origin.owed[lesson], b.kept[lesson]
	if b.draft.Busy[lesson*b.draft.Days+day]&periods != 0 {
		step = -1
	}
	b.draft.Toggle(lesson, day, periods)
	b.hours[lesson] += step * periods.Count()
	b.kept[lesson] += step * (periods & b.origin.Home.Of(lesson)[day]).Count()
	b.moves += min(kept, owed) - min(b.kept[lesson], owed)
	b.lacking.set(int32(lesson), b.hours[lesson] < b.draft.Lessons[lesson].Hours)
	b.over.set(int32(lesson), b.hours[lesson] > b.draft.Lessons[lesson].Hours)
}

// Step searches on, and posts each better timetable, and each budget that it has searched to the end.
func (b *Branching) Step(ctx context.Context) bool {
	if b.draft == nil {
		b.prepare()
	}
	defer b.post()
	known := b.fewest.State()
	if known.Narrower != b.narrower {
		b.narrower, b.loss = known.Narrower, known.Narrower.Losses()
		for lesson := range b.lost {
			b.stale.set(int32(lesson), true)
		}
	}
	needed, enough := b.origin.Moves(known.Bound), len(b.lost)*b.draft.Slots()
	if known.Best != nil {
		enough = max(b.origin.Moves(known.Score), b.reach)
	}
	for b.work = 0; b.work < branchWork; b.work++ {
		if len(b.forks) > 0 && needed <= b.budget {
			b.advance()
			continue
		}
		for len(b.forks) > 0 { // another method has shown that this budget is too small
			b.retreat()
			b.pop()
		}
		if b.searched = b.budget; b.best != nil {
			enough = min(enough, max(b.bestMoves, b.reach))
		}
		if b.budget >= enough || ctx.Err() != nil {
			return b.budget < enough
		}
		b.budget = max(b.budget+1, needed)
		b.visit()
	}
	return true
}

func (b *Branching) post() {
	if b.best != nil && b.within != nil && b.bestMoves <= b.reach {
		b.within.Offer(b.best, school.ByReplanning)
	}
	b.fewest.Prove(b.origin.Score(min(b.searched+1, b.nearest)), school.ByReplanning, nil)
	if b.within != nil && b.searched >= b.reach && b.unsure <= b.within.State().Score {
		b.within.Prove(b.within.State().Score, school.ByReplanning, nil)
	}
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
	b.flip(int(c.lesson), int(c.day), model.Bit(int(c.period)))
	b.mark(c, !f.lifts)
	b.visit()
}

// retreat undoes the deepest fork's last option. The options after it may take it that the flip is not made.
func (b *Branching) retreat() {
	if f := &b.forks[len(b.forks)-1]; f.next > f.first {
		c := b.options[f.next-1]
		b.flip(int(c.lesson), int(c.day), model.Bit(int(c.period)))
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

func (b *Branching) at(c cell) int { return int(c.lesson)*b.draft.Days + int(c.day) }

// mark pins or closes a cell, or undoes that.
func (b *Branching) mark(c cell, pin bool) {
	if b.stale.set(c.lesson, true); pin {
		b.pinned[b.at(c)] ^= model.Bit(int(c.period))
	} else {
		b.open[b.at(c)] ^= model.Bit(int(c.period))
	}
}

func (b *Branching) isPinned(c cell) bool { return b.pinned[b.at(c)].Has(int(c.period)) }

// tooDear reports whether the prices show that every timetable below the present node is beyond the budget.
func (b *Branching) tooDear() bool {
	if b.narrower == nil {
		return false
	}
	for _, lesson := range slices.Backward(b.stale.items) {
		at := int(lesson) * b.draft.Days
		lost := b.loss(int(lesson), b.open[at:], b.pinned[at:])
		b.lost[lesson], b.allLost = lost, b.allLost+lost-b.lost[lesson]
		b.stale.set(lesson, false)
	}
	return b.allLost > b.narrower.Slack(b.origin.Score(b.budget))
}

// visit opens a fork on something that is broken, unless the node is a dead end.
func (b *Branching) visit() {
	if b.moves > b.budget || b.tooDear() {
		return
	}
	d, first, lifts := b.draft, len(b.options), true
	switch overfull, day := b.overfullDay(); {
	case len(b.clashes.items) > 0:
		at := int(b.clashes.items[len(b.clashes.items)-1])
		slot := at % d.Slots()
		b.appendCells(d.Capacities[at/d.Slots()].Lessons, slot/d.Periods, model.Bit(slot%d.Periods))
	case overfull != nil:
		b.appendCells(overfull, day, d.WholeDay())
	case len(b.lacking.items) > 0:
		b.appendPlaces()
		lifts = false
	case len(b.over.items) > 0:
		b.appendWeeks(d.Tracks[b.over.items[0]].Lessons)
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
			if b.draft.Busy[b.at(c)].Count() > b.draft.Lessons[c.lesson].Cap {
				return b.draft.Tracks[c.lesson].Lessons, int(c.day)
			}
			break
		}
	}
	return nil, 0
}

// judge takes a node in which each lesson has its hours and none clash. It keeps the timetable if it is the best, and
// appends the cells of which one must be lifted to reach another.
func (b *Branching) judge() {
	d, spent, bestSpent := b.draft, max(b.moves, b.reach), max(b.bestMoves, b.reach)
	score := int(-d.Cost)
	better := b.best == nil || spent < bestSpent || spent == bestSpent && score > b.bestScore
	if d.Valid() && (better || b.moves < b.bestMoves) {
		week := d.Week(d.Taught())
		if b.nearest = min(b.nearest, b.moves); !d.PickRooms(week, b.origin.Home) {
			b.unsure = max(b.unsure, score)
		} else if b.fewest.Offer(week, school.ByReplanning); better {
			b.best, b.bestMoves, b.bestScore = week, b.moves, score
		}
	}
	if b.moves == b.budget {
		return
	}
	for term := 0; term < d.Terms() && d.Broken > 0; term++ { // days come first, and have the fewest
		if d.Now(term).Broken == 0 {
			continue
		}
		if b.work += term / mostWeighed; term < len(d.Taught()) && d.Busy[term].Count() > d.Lessons[term/d.Days].Cap {
			b.appendCells(d.LessonsOf(term), term%d.Days, d.WholeDay())
		} else {
			b.appendWeeks(d.LessonsOf(term)) // an hour from another day may mend it
		}
		return
	}
	for lesson := range d.Lessons {
		b.appendWeeks(d.Tracks[lesson].Lessons)
	}
}
