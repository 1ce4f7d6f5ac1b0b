package model

import "horario/school"

// A Pair is a school's link: a relation that holds between each two sessions of some lessons. If it is weighted, it
// is paid for once, however often it is broken. A hard one of kind NoOverlap becomes a resource instead.
type Pair struct {
	Link    int // index into the school's links
	Kind    school.LinkKind
	Lessons []int
	Days    int
	Cost
}

// Ties reports whether none of the pair's lessons can move without the others.
func (pair *Pair) Ties() bool {
	return pair.Kind == school.SameStart || pair.Kind == school.Consecutive
}

// Violation returns 0 if a pair holds in masks, which are by lesson and day, and otherwise how far it is from holding.
func (p *Problem) Violation(pair *Pair, masks []Mask) int {
	starts := func(lesson, day int) Mask {
		starts, _ := p.Lessons[lesson].Cut(day, masks[lesson*p.Days+day])
		return starts
	}
	violation, latest := 0, -pair.Days
	for day := range p.SchoolDays() {
		switch first := pair.Lessons[0]; pair.Kind {
		case school.SameStart:
			for _, other := range pair.Lessons[1:] {
				violation += (starts(first, day) ^ starts(other, day)).Count()
			}
		case school.Consecutive:
			violation += (p.Lessons[first].ends(day, masks[first*p.Days+day])<<1 ^ starts(pair.Lessons[1], day)).Count()
		default:
			sessions, hours, busy, joined := 0, 0, Mask(0), p.WholeDay()
			for _, lesson := range pair.Lessons {
				if mask := masks[lesson*p.Days+day]; mask != 0 {
					sessions, hours, busy = sessions+starts(lesson, day).Count(), hours+mask.Count(), busy|mask
					// Within a session there is no break of its own lesson, and between two there must be none of either.
					joined &= p.Lessons[lesson].Joined[day] | ^(p.Lessons[lesson].ends(day, mask) | starts(lesson, day)>>1)
				}
			}
			switch {
			case sessions == 0:
			case pair.Kind == school.NoOverlap:
				violation += hours - busy.Count()
			case pair.Kind == school.DaysApart:
				if violation += sessions - 1; day-latest < pair.Days {
					violation++
				}
				latest = day
			case sessions > 2:
				violation += sessions - 1
			case sessions == 2 && (hours > busy.Count() || busy.RunStarts(joined).Count() > 1):
				violation++
			}
		}
	}
	return violation
}

// ends returns the last periods of the sessions in some periods of a day.
func (l *Lesson) ends(day int, taught Mask) Mask {
	if l.Sessions != nil {
		return taught &^ (taught >> 1 & l.Joined[day])
	}
	starts, _ := l.Cut(day, taught)
	return starts << (l.Length - 1)
}
