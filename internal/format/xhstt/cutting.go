package xhstt

import (
	"cmp"
	"math/bits"
	"slices"

	"horario/school"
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
		if e.wantsLonger || e.wantsOther {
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
	for _, e := range c.events {
		switch {
		case !e.open():
		case c.Name == "SplitEventsConstraint" && !c.hard && (!c.durations.holds(e.lengths) || !c.limits.holds(e.span)):
			e.counts++
			e.wantsLonger = e.wantsLonger || c.durations.least > 1 || c.limits.most < e.most
			e.wantsOther = e.wantsOther || !c.durations.holds(e.lengths) || c.limits.least > e.least
		case e.lengths.deviation(max(c.duration, 1)) > 0:
		case c.Name == "DistributeSplitEventsConstraint":
			e.weighDistribution(c)
		case c.Name == "PreferTimesConstraint" && !c.hard && !t.allBut(e.closed).without(c.times).empty():
			e.wantsOther, e.reaches = true, e.reaches || c.duration <= 1
		}
	}
}

func (e *event) weighDistribution(c *constraint) {
	more, fewer := c.limits.least > 0, c.limits.most < e.hours/c.duration
	if !more && !fewer {
		return
	}
	e.counts++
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
}

// startsOf returns the times at which a piece of a length may begin, whether it fits there or not.
func (in *instance) startsOf(e *event, length int) week {
	barred := in.weekOf(nil)
	for _, starts := range []week{e.starts[0], e.starts[length]} {
		if starts != nil {
			barred.add(in.allBut(starts))
		}
	}
	return in.allBut(barred)
}

// longestPieces returns, for each time, the length of the longest piece that the hard constraints let begin then, or 0.
func (in *instance) longestPieces(e *event, overnight bool) []int {
	longest, open := make([]int, len(in.times.list)), 0
	for _, s := range slices.Backward(in.times.list) {
		if open++; !overnight {
			open = min(open, len(in.days[s.day].slots)-s.period)
		}
		if e.closed.has(s) {
			open = 0
		}
		if e.starts[0] != nil && !e.starts[0].has(s) {
			continue
		}
		length := min(open, e.lengths.most)
		for length > 0 && e.starts[length] != nil && !e.starts[length].has(s) {
			length--
		}
		if length >= e.lengths.least {
			longest[s.index] = length
		}
	}
	return longest
}

// reach returns the times that some piece may cover.
func (in *instance) reach(e *event, overnight bool) week {
	covered, end := in.weekOf(nil), 0
	for time, length := range in.longestPieces(e, overnight) {
		if end = max(end, time+length); time < end {
			covered.put(in.times.list[time])
		}
	}
	return covered
}

// barredStarts returns, by length, the times at which a piece would fit within the event's reach, but may not begin.
func (in *instance) barredStarts(e *event) map[int]week {
	if e.starts == nil {
		return nil
	}
	barred, reach := map[int]week{}, in.reach(e, false)
	for length, starts := range e.starts {
		if length == 0 || e.lengths.deviation(length) == 0 {
			if times := fits(reach, max(length, e.lengths.least)).without(starts); !times.empty() {
				barred[length] = times
			}
		}
	}
	return barred
}

// mayRunOvernight reports whether the file allows a piece, across the end of a day, that no timetable stands for.
func (in *instance) mayRunOvernight(e *event) bool {
	if e.fixed != nil || e.length == 1 {
		return false
	}
	for time, length := range in.longestPieces(e, true) {
		if s := in.times.list[time]; s.period+length > len(in.days[s.day].slots) {
			return true
		}
	}
	return false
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

// shape gives a lesson the keys and the rules that make its hours such as can be cut.
func (t *translator) shape(l *lesson) {
	e := l.events[0]
	if e.impossible {
		t.constant(price{}, l, 1)
	}
	l.MaxPerDay = min(l.Hours, min(e.perDay, l.Hours)*e.longest())
	switch e.way {
	case byLength, bySingles:
		if e.length > 1 {
			l.Length = e.length
		}
		t.confineStarts(l)
		return
	case byDay:
		t.add(l.owner(), daily(school.Runs, span{0, 1}), price{})
		if e.lengths.least > 1 {
			t.add(l.owner(), daily(school.Hours, span{e.lengths.least, unlimited}), price{})
		}
	}
	if !e.holds(span{ceiling(e.hours, e.lengths.most), e.hours / e.lengths.least}) {
		t.add(l.owner(), weekly(l.pieceCount(), e.span), price{})
	}
	t.confinePieces(l)
}

// confineStarts keeps pieces of one length to the times at which they may begin.
func (t *translator) confineStarts(l *lesson) {
	e := l.events[0]
	starts := t.startsOf(e, e.length)
	switch {
	case fits(t.allBut(e.closed), e.length).without(starts).empty():
	case e.length == 1:
		l.closed.add(t.allBut(starts))
	default:
		if l.Starts = t.timesOf(starts); l.Starts == nil {
			l.Starts = school.Times{}
		}
	}
}

// confinePieces does the same for pieces whose lengths differ, as far as it can. The rest stays in l.unconfined.
func (t *translator) confinePieces(l *lesson) {
	e := l.events[0]
	if e.starts == nil {
		return
	}
	l.closed.add(t.allBut(e.closed).without(t.reach(e, false)))
	l.unconfined = t.barredStarts(e)
	if barred := l.unconfined[0]; barred != nil {
		t.add(l.owner(), t.inTimes(barred, l.sessionStarts(), span{}), price{})
		delete(l.unconfined, 0)
	}
	if barred := l.unconfined[2]; barred != nil && e.lengths.most == 2 {
		var pairs []window
		for _, s := range t.times.list {
			if barred.has(s) {
				pairs = append(pairs, window{slots: t.times.list[s.index:][:2]})
			}
		}
		frames, _ := t.framesOf(pairs)
		t.add(l.owner(), t.inEach(frames[0], school.Hours, span{0, 1}), price{})
		delete(l.unconfined, 2)
	}
}
