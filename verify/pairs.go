package verify

import "horario/school"

// needsEachPair reports whether a link can be judged only by looking at each two of its sessions.
func needsEachPair(link school.Link) bool {
	return link.Kind.Pairwise() &&
		(link.Kind != school.DaysApart || len(link.Others) > 0 || link.Windows != "" || link.Cost == school.Linear)
}

// A pairedSession is a session as a pairwise link sees it.
type pairedSession struct {
	session
	last int
	// number is that of its day or its window, and offset is its first period less the first of that on its day.
	number, offset int
}

// pairedSessions returns those sessions of some lessons that a link sees. A lesson that has more than it can is at
// fault already, and the surplus is passed over: the school's limit on pairs then bounds the work.
func (j *judge) pairedSessions(link school.Link, ids []string) (sessions []pairedSession) {
	for _, l := range j.lessonsWithIDs(ids) {
		left := l.mostSessions()
		for _, h := range l.hours {
			if h.period != h.session || left == 0 {
				continue
			}
			left--
			s := pairedSession{session{l, h.day, h.period}, h.period + l.sessionLength(h.day, h.period) - 1, h.day, h.period - 1}
			if link.Windows == "" || s.findWindow(j.windows[link.Windows]) {
				sessions = append(sessions, s)
			}
		}
	}
	return sessions
}

// findWindow reports whether the session begins in one of the windows, and if so numbers it by that one.
func (s *pairedSession) findWindow(windows []window) bool {
	for number, w := range windows {
		for _, part := range w {
			if part.day == s.day && part.periods.has(s.first) {
				s.number, s.offset = number, s.first-part.periods.first()
				return true
			}
		}
	}
	return false
}

// checkPairs returns the units by which a pairwise link is broken.
func (j *judge) checkPairs(link school.Link, sessions, others []pairedSession) (sum int) {
	for i, a := range sessions {
		if len(link.Others) == 0 {
			others = sessions[i+1:]
		}
		for _, b := range others {
			units := unitsOf(&link, a, b)
			if sum += units; units > 0 && !j.full() {
				j.findPair(link, a.session, b.session)
			}
		}
	}
	return sum
}

func (j *judge) findPair(link school.Link, a, b session) {
	j.find("%s and %s must %s", "las sesiones de %s y de %s deben %s", j.describe(a), j.describe(b), demandOf(link))
}

func unitsOf(link *school.Link, a, b pairedSession) int {
	apart, between := max(a.number-b.number, b.number-a.number), max(a.first, b.first)-min(a.last, b.last)-1
	sameDay, broken := apart == 0 && a.day == b.day, false
	switch link.Kind {
	case school.DaysApart:
		return max(link.Days-apart, 0)
	case school.DaysWithin:
		return max(apart-link.Days, 0)
	case school.SamePeriod:
		broken = a.offset != b.offset
	case school.PeriodsApart:
		broken = sameDay && between < link.Periods
	case school.PeriodsWithin:
		broken = sameDay && between > link.Periods
	case school.Before:
		broken = a.day > b.day || sameDay && a.last >= b.first
	case school.BeforeIfSameDay:
		broken = sameDay && a.last >= b.first
	case school.PeriodsAfter:
		broken = sameDay && b.first > a.last && between < link.Periods
	default: // not pairwise
	}
	if broken {
		return 1
	}
	return 0
}
