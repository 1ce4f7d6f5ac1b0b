package model

import "horario/school"

// A Pair is a school's link: a relation that holds between each two sessions of some lessons. A hard one of kind
// NoOverlap becomes a resource instead.
type Pair struct {
	Link    int // index into the school's links
	Kind    school.LinkKind
	Lessons []int
	// Side, unless it is 0, parts Lessons in two. The relation then holds between a session of those before it and one
	// of the rest.
	Side          int
	Days, Periods int
	// Windows, unless it is nil, has by slot what stands for its day.
	Windows []WindowPlace
	Cost
}

// A WindowPlace has the index of a slot's window, or -1, and how far the slot lies from that window's first period that day.
type WindowPlace struct{ Window, Period int32 }

// A Session is the periods from First to Last of a day.
type Session struct{ Day, First, Last int }

// Ties reports whether none of the pair's lessons can move without the others.
func (pair *Pair) Ties() bool {
	return pair.Kind == school.SameStart || pair.Kind == school.Consecutive
}

// Pairwise reports whether the pair's violation is the sum of Units over each two sessions.
func (pair *Pair) Pairwise() bool {
	return !pair.Ties() && pair.Kind != school.NoOverlap && pair.Kind != school.AdjacentIfSameDay
}

// Daily reports whether the pair can be judged day by day.
func (pair *Pair) Daily() bool {
	switch pair.Kind {
	case school.DaysApart:
		return pair.Days == 1 && pair.Windows == nil
	case school.DaysWithin, school.SamePeriod, school.Before:
		return false
	}
	return true
}

// Units returns how far two sessions are from a pairwise relation. If the pair has sides, a is of the first.
func (p *Problem) Units(pair *Pair, a, b Session) int {
	one, other := WindowPlace{int32(a.Day), int32(a.First)}, WindowPlace{int32(b.Day), int32(b.First)}
	if pair.Windows != nil {
		if one, other = pair.Windows[a.Day*p.Periods+a.First], pair.Windows[b.Day*p.Periods+b.First]; min(one.Window, other.Window) < 0 {
			return 0
		}
	}
	days, between := int(max(one.Window-other.Window, other.Window-one.Window)), max(b.First-a.Last, a.First-b.Last)-1
	sameDay, broken := days == 0 && a.Day == b.Day, false
	switch pair.Kind {
	case school.DaysApart:
		return max(pair.Days-days, 0)
	case school.DaysWithin:
		return max(days-pair.Days, 0)
	case school.SamePeriod:
		broken = one.Period != other.Period
	case school.PeriodsApart:
		broken = sameDay && between < pair.Periods
	case school.PeriodsWithin:
		broken = sameDay && between > pair.Periods
	case school.Before:
		broken = a.Day > b.Day || a.Day == b.Day && a.Last >= b.First
	case school.BeforeIfSameDay:
		broken = sameDay && a.Last >= b.First
	case school.PeriodsAfter:
		broken = sameDay && b.First > a.Last && between < pair.Periods
	}
	if broken {
		return 1
	}
	return 0
}

// Violation returns 0 if a pair holds in w on the days from first up to end, and otherwise how far it is from holding.
func (p *Problem) Violation(w *Week, pair *Pair, first, end int) (violation int) {
	if pair.Pairwise() {
		return p.pairwiseViolation(w, pair, first, end)
	}
	starts := func(lesson, day int) Mask {
		starts, _ := p.Lessons[lesson].Cut(day, w.masks[lesson*w.days+day])
		return starts
	}
	for day := first; day < end; day++ {
		switch leader := pair.Lessons[0]; pair.Kind {
		case school.SameStart:
			for _, other := range pair.Lessons[1:] {
				violation += (starts(leader, day) ^ starts(other, day)).Count()
			}
		case school.Consecutive:
			violation += (w.masks[leader*w.days+day].Ends(starts(leader, day))<<1 ^ starts(pair.Lessons[1], day)).Count()
		default:
			sessions, hours, busy, joined := 0, 0, Mask(0), p.WholeDay()
			for _, lesson := range pair.Lessons {
				if mask := w.masks[lesson*w.days+day]; mask != 0 {
					begins := starts(lesson, day)
					sessions, hours, busy = sessions+begins.Count(), hours+mask.Count(), busy|mask
					// Within a session there is no break of its own lesson, and between two there must be none of either.
					joined &= p.Lessons[lesson].Joined[day] | ^(mask.Ends(begins) | begins>>1)
				}
			}
			switch {
			case pair.Kind == school.NoOverlap:
				violation += hours - busy.Count()
			case sessions > 2:
				violation += sessions - 1
			case sessions == 2 && (hours > busy.Count() || busy.RunStarts(joined).Count() > 1):
				violation++
			}
		}
	}
	return violation
}

// sessionCount is so many sessions that the relation cannot tell apart.
type sessionCount struct {
	Session
	count int
}

func (p *Problem) pairwiseViolation(w *Week, pair *Pair, first, end int) (violation int) {
	var scratch, otherScratch [8]sessionCount
	if pair.Side == 0 {
		sessions := p.appendSessions(scratch[:0], w, pair, pair.Lessons, first, end)
		for i, b := range sessions {
			if b.count > 1 {
				violation += b.count * (b.count - 1) / 2 * p.Units(pair, b.Session, b.Session)
			}
			for _, a := range sessions[:i] {
				violation += a.count * b.count * p.Units(pair, a.Session, b.Session)
			}
		}
		return violation
	}
	others := p.appendSessions(otherScratch[:0], w, pair, pair.Lessons[pair.Side:], first, end)
	if len(others) == 0 {
		return 0
	}
	for _, a := range p.appendSessions(scratch[:0], w, pair, pair.Lessons[:pair.Side], first, end) {
		for _, b := range others {
			violation += a.count * b.count * p.Units(pair, a.Session, b.Session)
		}
	}
	return violation
}

func (p *Problem) appendSessions(sessions []sessionCount, w *Week, pair *Pair, lessons []int, first, end int) []sessionCount {
	byDay := pair.Windows == nil && (pair.Kind == school.DaysApart || pair.Kind == school.DaysWithin)
	for day := first; day < end; day++ {
		count := 0
		for _, lesson := range lessons {
			taught := w.masks[lesson*w.days+day]
			if taught == 0 {
				continue
			}
			starts, _ := p.Lessons[lesson].Cut(day, taught)
			count += starts.Count()
			for ends := taught.Ends(starts); starts != 0 && !byDay; starts, ends = starts&(starts-1), ends&(ends-1) {
				sessions = append(sessions, sessionCount{Session{day, starts.First(), ends.First()}, 1})
			}
		}
		if byDay && count > 0 {
			sessions = append(sessions, sessionCount{Session{Day: day}, count})
		}
	}
	return sessions
}

// MostViolation returns at least the Violation of any week.
func (p *Problem) MostViolation(pair *Pair) int {
	hours := p.HoursOf(pair.Lessons)
	return hours * hours * max(pair.Days, p.Slots())
}
