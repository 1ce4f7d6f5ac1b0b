package xhstt

import (
	"cmp"
	"math/bits"
	"slices"
)

// A solution in XHSTT cuts each event into pieces and gives each piece a time, and constraints speak of the pieces. A
// timetable has only hours. So each event gets one way to cut its hours, whose pieces are its lesson's sessions. Where
// another cut of the same hours could be valid when that one is not, or cheaper, a freedom is lost.
type way int

const (
	// byLength is for an event whose pieces must all have one length.
	byLength way = iota
	// byDay is for an event with at most one piece a day: that is the lesson's one run.
	byDay
	// bySingles makes each hour a piece. That loses nothing while no constraint prefers longer pieces.
	bySingles
	// byLongest cuts the longest pieces that it may from the start of each run. That gives each day its fewest pieces
	// and, where none may be longer, its most doubles.
	byLongest
	// byParts is for an event that wants both longer pieces and others than the longest. It loses nothing.
	byParts
)

// A cutting is what the constraints say of an event's pieces.
type cutting struct {
	way
	lengths span
	span        // of their number
	perDay  int // the most that may begin on one day
	// length is that of all the pieces that the way cuts, or 0 if they differ.
	length int
	// starts has the times at which the hard constraints let a piece begin: by its length, and under 0 for every length.
	starts map[int]week

	// The event's constraints may prefer fewer pieces than singles, another cut than the longest pieces, or a piece that
	// reaches from a good time into a bad one.
	wantsLonger, wantsOther, reaches bool
	// overnight is set if the file allows a piece, across the end of a day, that no timetable stands for.
	overnight bool
	// indivisible is set if a constraint on the event alone needs it as one lesson.
	indivisible bool
	// counts is how many constraints count its pieces, other than a hard limit on its own on each day.
	counts int
	// doubles, if it is set, is the only one, and wants no more than some doubles. Those beyond are cut in two.
	doubles *constraint
}

// longest returns the length of the longest piece that the way cuts.
func (c *cutting) longest() int { return cmp.Or(c.length, c.lengths.most) }

// losesCuts reports whether a better cut than the way's may exist.
func (c *cutting) losesCuts() bool {
	return c.way == bySingles && c.reaches || c.way == byLongest && c.wantsOther
}

// open reports whether the way is yet to be chosen between singles and the longest pieces.
func (c *cutting) open() bool { return c.way == bySingles }

func (t *translator) decideCuttings() {
	for _, e := range t.events.list {
		e.lengths, e.span, e.perDay = span{1, e.hours}, span{1, e.hours}, unlimited
	}
	for _, c := range t.active {
		if c.hard {
			t.narrow(c)
		}
	}
	for _, e := range t.events.list {
		e.settleLengths()
	}
	for _, c := range t.active {
		t.weighCuts(c)
	}
	for _, e := range t.events.list {
		if e.open() {
			t.chooseWay(e)
		}
		e.overnight = t.mayRunOvernight(e)
	}
}

// narrow notes what a hard constraint allows of its events' pieces.
func (t *translator) narrow(c *constraint) {
	for _, e := range c.events {
		switch c.Name {
		case "SplitEventsConstraint":
			e.lengths = span{max(e.lengths.least, c.durations.least), min(e.lengths.most, c.durations.most)}
			e.span = span{max(e.least, c.limits.least), min(e.most, c.limits.most)}
		case "SpreadEventsConstraint":
			if most := c.dailyLimits().most; most > 0 {
				e.perDay = min(e.perDay, most)
			}
		case "PreferTimesConstraint":
			if e.fixed != nil {
				continue
			}
			if e.starts == nil {
				e.starts = map[int]week{}
			}
			if earlier := e.starts[c.duration]; earlier != nil {
				e.starts[c.duration] = earlier.without(t.allBut(c.times))
			} else {
				e.starts[c.duration] = c.times
			}
		}
	}
}

func (e *event) settleLengths() {
	if e.fixed != nil { // one time is given, so it is one piece
		e.lengths, e.span = span{e.hours, e.hours}, span{1, 1}
	}
	if e.lengths.most > 0 {
		e.span = span{max(e.least, ceiling(e.hours, e.lengths.most)), min(e.most, e.hours/e.lengths.least)}
	}
	if e.lengths.least > e.lengths.most || e.least > e.most { // it cannot be cut at all
		e.impossible, e.lengths, e.span = true, span{1, 1}, span{e.hours, e.hours}
	}
	// A piece is as long as the others leave it.
	e.lengths = span{max(e.lengths.least, e.hours-(e.most-1)*e.lengths.most), min(e.lengths.most, e.hours-(e.least-1)*e.lengths.least)}
	switch {
	case e.lengths.least == e.lengths.most:
		e.way, e.length = byLength, e.lengths.most
	case e.perDay == 1:
		e.way = byDay
	default:
		e.way, e.lengths.least = bySingles, 1 // what is left of a run may be one hour
		e.wantsLonger, e.wantsOther = e.most < e.hours, e.least > ceiling(e.hours, e.lengths.most)
		if e.indivisible = e.wantsLonger || e.wantsOther; e.indivisible {
			e.counts++
		}
	}
}

func ceiling(a, b int) int { return (a + b - 1) / b }

// weighCuts notes which cuts a constraint prefers.
func (t *translator) weighCuts(c *constraint) {
	if c.Name == "SpreadEventsConstraint" {
		for _, events := range c.groups {
			t.weighSpread(c, events)
		}
		return
	}
	for _, p := range c.pairs {
		p.first.indivisible, p.second.indivisible = true, true
	}
	for _, e := range c.events {
		switch {
		case !e.open():
		case c.Name == "SplitEventsConstraint" && !c.hard && (!c.durations.holds(e.lengths) || !c.limits.holds(e.span)):
			e.counts, e.indivisible = e.counts+1, true
			e.wantsLonger = e.wantsLonger || c.durations.least > 1 || c.limits.most < e.most
			e.wantsOther = e.wantsOther || !c.durations.holds(e.lengths) || c.limits.least > e.least
		case e.lengths.deviation(max(c.duration, 1)) > 0:
		case c.Name == "DistributeSplitEventsConstraint":
			e.weighDistribution(c)
		case c.Name == "PreferTimesConstraint" && !c.hard && !t.allBut(e.closed).without(c.times).empty():
			e.wantsOther, e.reaches, e.indivisible = true, e.reaches || c.duration <= 1, true
		}
	}
}

func (e *event) weighDistribution(c *constraint) {
	more, fewer := c.limits.least > 0, c.limits.most < e.hours/c.duration
	if !more && !fewer {
		return
	}
	e.counts, e.indivisible = e.counts+1, true
	e.wantsOther = e.wantsOther || e.lengths.most > 2
	if c.duration == 1 {
		e.wantsLonger, e.wantsOther = e.wantsLonger || fewer, e.wantsOther || more
		return
	}
	if e.wantsLonger = e.wantsLonger || more; fewer {
		e.doubles = c
	}
}

func (t *translator) weighSpread(c *constraint, events []*event) {
	pieces := 0
	for _, e := range events {
		pieces += e.most
	}
	var longer, other bool
	for i := 0; i < len(c.frames) && t.afford(1); i++ {
		f := c.frames[i]
		fewer := f.limits.most < pieces
		longer = longer || fewer
		other = other || f.limits.least > 1 || !f.wholeDays && (fewer || f.limits.least > 0)
	}
	for _, e := range events {
		if !e.open() {
			continue
		}
		e.wantsLonger, e.wantsOther = e.wantsLonger || longer, e.wantsOther || other
		if longer && (!c.hard || len(events) > 1 || c.dailyLimits().most == unlimited) {
			e.counts++
		}
	}
}

func (t *translator) chooseWay(e *event) {
	if !e.wantsLonger {
		e.length, e.doubles = 1, nil
		e.reaches = e.reaches || e.starts != nil && !t.reach(e, true).without(t.startsOf(e, 1)).empty()
		return
	}
	e.way = byLongest
	e.wantsOther = e.wantsOther || len(e.choices) > 0 || len(t.barredStarts(e)) > 0
	if e.doubles != nil && (e.counts > 1 || e.wantsOther) {
		e.wantsOther, e.doubles = true, nil
	}
	if e.wantsOther && t.mayBeInParts(e) {
		e.way = byParts
	}
}

// cut returns the pieces that the hours of an event, or of its lesson, stand for, in the order of their times.
func (in *instance) cut(e *event, taught week) (pieces []piece) {
	begun, doubles := make([]int, len(taught)), 0
	for day, periods := range taught {
		for periods != 0 {
			first := bits.TrailingZeros64(periods)
			length := min(e.longest(), bits.TrailingZeros64(^(periods >> first)))
			pieces = append(pieces, piece{start: in.days[day].slots[first], length: length})
			periods &^= (1<<length - 1) << first
			begun[day], doubles = begun[day]+1, doubles+length/2
		}
	}
	for i := 0; e.doubles != nil && doubles > e.doubles.limits.most && i < len(pieces); i++ {
		if start := pieces[i].start; pieces[i].length == 2 && begun[start.day] < e.perDay {
			pieces[i].length, begun[start.day], doubles = 1, begun[start.day]+1, doubles-1
			pieces = slices.Insert(pieces, i+1, piece{start: in.times.list[start.index+1], length: 1})
		}
	}
	return pieces
}
