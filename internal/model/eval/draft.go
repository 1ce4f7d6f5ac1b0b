package eval

import (
	"slices"

	"horario/internal/model"
)

// A Draft is a timetable that may be broken, with books on what is. Only Make changes its exported fields.
//
// A term is one thing that has a value: a track's day, a track's week, or a check, numbered in that order.
type Draft struct {
	*Tables
	// Days and Periods are the problem's, at hand for the inner loops.
	Days, Periods int
	// Busy has the busy periods by track and day, so those of the lessons come first.
	Busy []model.Mask
	// Spare has, by capacity and slot, its supply less its users. Where that has just one, User names it, and where
	// none, it is Nobody: the number of lessons.
	Spare, User []int32
	Nobody      int32
	// Cost is the score with its sign turned. Broken counts the units of hard constraints, of which Overuse are those
	// of capacities, and Spent the hours that go against the budget.
	Cost                   int64
	Broken, Overuse, Spent int
	// FirstWeek and FirstCheck are the first terms of those kinds.
	FirstWeek, FirstCheck int
	// Occupied, if it is set, is called after a lesson has entered a slot of a capacity, with a step of 1, or left it,
	// with -1. In a move all leave before any enters.
	Occupied func(capacity, slot, lesson, step int32)

	// Seating has the rooms. It is nil if none are picked. Each stay that lacks one counts as broken.
	Seating *model.Seating

	scale *Scale
	terms []term
	// shared has, by track and day, the periods that several of its lessons have.
	shared []model.Mask
	// week is the lessons' part of Busy, with their rooms.
	week *model.Week
	// readings are by part of a check, and readBy has the number of the pass that last read each. former has those that
	// the present pass replaced.
	readings   []model.Reading
	readBy     []uint64
	reading    uint64
	former     []formerReading
	checkCosts []int64
	// Move is the one that is being priced or made.
	Move Move
	// watching has, by track, its place in the move's flips, and checksSeen marks the move's checks. Both hold only
	// where they have the move's serial number.
	watching   []place
	checksSeen []uint32
	serial     uint32
}

// A term has its value as it is now, and what that weighs. A day's has its table too, so that one cache line serves.
type term struct {
	Counts
	sums uint64
	Weight
	values dayValues
}

// A Weight says what a search makes of one term: of each unit that is broken, of each unit of strain, and of each block.
type Weight struct{ Hard, Soft, Block int32 }

// NewDraft returns an empty week, in which no term weighs anything.
func NewDraft(t *Tables) *Draft {
	d := &Draft{
		Tables: t, Days: t.Days, Periods: t.Periods, Busy: make([]model.Mask, len(t.Tracks)*t.Days), Nobody: int32(len(t.Lessons)),
		Cost: t.settledCost, FirstWeek: len(t.Tracks) * t.Days, FirstCheck: len(t.Tracks) * (t.Days + 1),
		Spare:    make([]int32, 0, len(t.Capacities)*t.Slots()),
		watching: make([]place, len(t.Tracks)), checksSeen: make([]uint32, len(t.Checks)),
		readings: make([]model.Reading, t.readings), readBy: make([]uint64, t.readings), checkCosts: make([]int64, len(t.Checks)),
	}
	d.shared = make([]model.Mask, len(d.Busy))
	d.terms = make([]term, d.FirstCheck+len(t.Checks))
	if d.week = t.WeekOn(d.Taught()); t.likings != nil {
		d.Seating = model.NewSeating(t.likings, d.week, t.joinedTo)
	}
	d.Move.Flips = make([]Flip, 0, len(t.Tracks)+1)
	for _, capacity := range t.Capacities {
		d.Spare = append(d.Spare, capacity.supply...)
	}
	d.User = slices.Repeat([]int32{d.Nobody}, len(d.Spare))
	for at := range d.Busy { // even an empty week may break a min
		day := t.Day(at, 0)
		d.Cost, d.Broken = d.Cost+day.Cost, d.Broken+int(day.Broken)
		d.terms[d.FirstWeek+at/t.Days].sums += day.Sums
	}
	d.Rescale(t.Scale)
	for track := range t.Tracks {
		cost, counts := d.weekValue(track, d.terms[d.FirstWeek+track].sums)
		d.Cost, d.Broken = d.Cost+cost, d.Broken+int(counts.Broken)
	}
	d.readAll()
	return d
}

// Rescale has strain counted by another of the tables' scales from now on, and reports whether that is a change.
func (d *Draft) Rescale(scale *Scale) bool {
	if scale == d.scale {
		return false
	}
	d.scale = scale
	for at, busy := range d.Busy {
		term := &d.terms[at]
		value := scale.Day(at, busy)
		term.Counts, term.sums, term.values = value.Counts, value.Sums, scale.days[at]
	}
	for track := range d.Tracks {
		week := &d.terms[d.FirstWeek+track]
		_, week.Counts = d.weekValue(track, week.sums)
	}
	for check := range d.Checks {
		d.bookCheck(int32(check))
	}
	return true
}

func (d *Draft) weekValue(track int, sums uint64) (int64, Counts) {
	cost, broken, strain := d.scale.Week(track, sums)
	return cost, Counts{Strain: strain, Broken: int16(min(broken, mostBroken))}
}

// Terms returns the number of terms.
func (d *Draft) Terms() int { return len(d.terms) }

// Now returns what a term comes to.
func (d *Draft) Now(term int) Counts { return d.terms[term].Counts }

// Weight returns a term's, for the search to set.
func (d *Draft) Weight(term int) *Weight { return &d.terms[term].Weight }

// TermWeight returns what a term's broken units and strain weigh: the most that a move could gain on it, blocks aside.
func (d *Draft) TermWeight(term int) int64 {
	t := &d.terms[term]
	return int64(t.Broken)*int64(t.Hard) + int64(t.Strain)*int64(t.Soft)
}

// TrackWeight returns the sum of TermWeight over a track's days and its week.
func (d *Draft) TrackWeight(track int) int64 {
	weight := d.TermWeight(d.FirstWeek + track)
	for at := track * d.Days; at < (track+1)*d.Days; at++ {
		weight += d.TermWeight(at)
	}
	return weight
}

// LessonsOf returns the lessons that bear on a term.
func (d *Draft) LessonsOf(term int) []int {
	switch {
	case term >= d.FirstCheck:
		return d.Checks[term-d.FirstCheck].Lessons
	case term >= d.FirstWeek:
		return d.Tracks[term-d.FirstWeek].Lessons
	}
	return d.Tracks[term/d.Days].Lessons
}

// Taught returns the lessons' periods, by lesson and day.
func (d *Draft) Taught() []model.Mask { return d.Busy[:len(d.Lessons)*d.Days] }

// Valid reports whether the draft, if each lesson has its hours and its fixed periods, is a timetable.
func (d *Draft) Valid() bool { return d.Broken == 0 && d.Spent <= d.Budget && !d.Hopeless }

// CopyTo makes a week of the original problem equal to the draft, rooms and all. If w is nil, it makes a new one.
func (d *Draft) CopyTo(w *model.Week) *model.Week {
	if w == nil {
		w = d.original.NewWeek()
	}
	for lesson, joined := range d.joinedTo {
		copy(w.Of(lesson), d.Busy[joined*d.Days:])
	}
	w.CopyPicks(d.week)
	return w
}

// Load makes the draft equal to a timetable of the original problem.
func (d *Draft) Load(w *model.Week) {
	seating := d.Seating
	d.Seating = nil
	for at, mask := range d.Masks(w) {
		if differ := mask ^ d.Busy[at]; differ != 0 {
			d.Toggle(at/d.Days, at%d.Days, differ)
		}
	}
	if d.Seating = seating; seating != nil {
		d.Broken -= len(seating.Roomless)
		seating.Begin()
		for at := range len(d.joinedTo) * d.Days {
			seating.Follow(at/d.Days, at%d.Days)
		}
		seating.Adopt(w, true)
		seating.Settle()
		d.Broken += len(seating.Roomless)
		d.readAll()
	}
}

// Toggle makes a move of one lesson, in which those of some periods that are taught change places with those that are not.
func (d *Draft) Toggle(lesson, day int, periods model.Mask) {
	d.Begin(day, day)
	d.Move.Flips = append(d.Move.Flips, Flip{int32(lesson), periods, 0})
	d.Spread()
	d.Make()
}
