package xhstt

import (
	"slices"

	"horario/school"
)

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
