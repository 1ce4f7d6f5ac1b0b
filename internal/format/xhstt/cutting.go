package xhstt

import (
	"math/bits"

	"horario/school"
)

// A solution in XHSTT cuts each event into pieces and gives each piece a time, and constraints speak of the pieces. A
// timetable has only hours. So an event can be translated only where its hours tell its pieces, in one of three ways.
type way int

const (
	// bySingles makes each hour a piece. That loses nothing while no constraint prefers longer pieces.
	bySingles way = iota
	// byLength is for an event whose pieces must all have one length: they are the lesson's sessions.
	byLength
	// byDay is for an event with at most one piece a day: that is the lesson's one run.
	byDay
)

// A cutting is what the hard constraints say of an event's pieces.
type cutting struct {
	way
	lengths    span
	span              // of their number
	onceADay   bool   // whether no two may begin on one day
	guarded    uint64 // a bit for each length that may begin only where it fits in the day
	startBound bool   // whether its hours are confined because its pieces' starts are
}

// decideCuttings reads the hard constraints that the meaning of all the others depends on.
func (t *translator) decideCuttings() {
	for _, e := range t.events.list {
		e.lengths, e.span = span{1, e.hours}, span{1, e.hours}
	}
	for _, c := range t.constraints {
		if !c.hard || !c.plain || c.weight == 0 {
			continue
		}
		switch c.Name {
		case "AvoidClashesConstraint":
			for _, r := range c.resources {
				r.exclusive = true
			}
		case "SplitEventsConstraint":
			for _, e := range c.events {
				e.lengths = span{max(e.lengths.least, c.durations.least), min(e.lengths.most, c.durations.most)}
				e.span = span{max(e.least, c.limits.least), min(e.most, c.limits.most)}
			}
		case "SpreadEventsConstraint":
			for _, events := range c.groups {
				for _, e := range events {
					e.onceADay = e.onceADay || c.everyDay && c.limits.most == 1
				}
			}
		}
	}
	for _, e := range t.events.list {
		t.decideCutting(e)
	}
}

func (t *translator) decideCutting(e *event) {
	if e.fixed != nil { // one time is given, so it is one piece
		e.lengths, e.span = span{e.hours, e.hours}, span{1, 1}
	}
	if e.lengths.most > 0 {
		e.span = span{max(e.least, ceiling(e.hours, e.lengths.most)), min(e.most, e.hours/e.lengths.least)}
	}
	if e.lengths.least > e.lengths.most || e.least > e.most {
		t.limitEvent(nil, e, school.Hours, school.PerWeek, span{e.hours + 1, unlimited}) // it cannot be cut at all
		e.lengths, e.span = span{1, 1}, span{e.hours, e.hours}
	}
	// A piece is as long as the others leave it.
	e.lengths = span{max(e.lengths.least, e.hours-(e.most-1)*e.lengths.most), min(e.lengths.most, e.hours-(e.least-1)*e.lengths.least)}
	e.lesson = school.Lesson{Subject: e.name, Hours: e.hours, MaxPerDay: e.hours}
	switch {
	case e.lengths.least == e.lengths.most:
		if e.way = byLength; e.lengths.most > 1 {
			e.lesson.Length = e.lengths.most
		}
		if e.onceADay {
			e.lesson.MaxPerDay = e.lengths.most
		}
	case e.onceADay:
		e.way, e.lesson.MaxPerDay = byDay, e.lengths.most
		t.limitEvent(nil, e, school.Runs, school.PerDay, span{0, 1})
		if e.lengths.least > 1 {
			t.limitEvent(nil, e, school.Hours, school.PerDay, span{e.lengths.least, unlimited})
		}
		if !e.holds(span{ceiling(e.hours, e.lengths.most), e.hours / e.lengths.least}) {
			t.limitEvent(nil, e, school.Days, school.PerWeek, e.span)
		}
	}
}

func ceiling(a, b int) int { return (a + b - 1) / b }

// pieces cuts one day's hours of an event, and returns the first period and the length of each piece.
func (e *event) pieces(taught uint64) (pieces [][2]int) {
	longest := e.lesson.SessionLength()
	if e.way == byDay {
		longest = school.MaxPeriods
	}
	for taught != 0 {
		first := bits.TrailingZeros64(taught)
		length := min(longest, bits.TrailingZeros64(^(taught >> first)))
		pieces = append(pieces, [2]int{first, length})
		taught &^= (1<<length - 1) << first
	}
	return pieces
}

// mayRunOvernight reports whether the file allows a piece, across the end of a day, that no timetable stands for.
func (e *event) mayRunOvernight() bool {
	if e.way == bySingles && !e.startBound {
		return false
	}
	for length := max(e.lengths.least, 2); length <= e.lengths.most; length++ {
		if e.guarded>>length&1 == 0 {
			return true
		}
	}
	return false
}
