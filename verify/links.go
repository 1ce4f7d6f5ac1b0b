package verify

import "horario/school"

type session struct {
	lesson     *lesson
	day, first int
}

func (j *judge) checkLinks() {
	for index, link := range j.school.Links {
		judged := j
		if link.Weight != nil {
			judged = &judge{school: j.school} // its report is full at the first finding
		}
		var units int
		if needsEachPair(link) {
			units = judged.checkPairs(link, j.pairedSessions(link, link.Lessons), j.pairedSessions(link, link.Others))
		} else {
			judged.checkLink(link, j.lessonsWithIDs(link.Lessons))
		}
		if link.Cost != school.Linear {
			units = 1
		}
		if link.Weight != nil && !judged.OK() {
			j.charge(school.Penalty{Link: index + 1}, *link.Weight, units)
		}
	}
}

func (j *judge) lessonsWithIDs(ids []string) []*lesson {
	lessons := make([]*lesson, len(ids))
	for i, id := range ids {
		lessons[i] = j.byID[id]
	}
	return lessons
}

func (j *judge) checkLink(link school.Link, lessons []*lesson) {
	switch link.Kind {
	case school.DaysApart:
		j.checkDaysApart(lessons, link)
	case school.AdjacentIfSameDay:
		j.checkAdjacent(lessons)
	case school.SameStart, school.Consecutive:
		for _, other := range lessons[1:] {
			j.checkStarts(lessons[0], other, link)
		}
	case school.NoOverlap:
		for day, period := range j.crowded(lessons, 1) {
			j.find("%s must not overlap, but share %s", "%s no deben coincidir, pero coinciden el día %s",
				list(taughtAt(lessons, day, period), (*lesson).Describe), when(j.school.Days[day], period))
		}
	default: // checkPairs has the others
	}
}

func sessionsOn(lessons []*lesson, day int) []session {
	var sessions []session
	for _, l := range lessons {
		for first := range l.starts[day].all() {
			sessions = append(sessions, session{l, day, first})
		}
	}
	return sessions
}

func (j *judge) describe(s session) school.Text {
	return school.Textf("%s on %s", "%s el día %s", s.lesson.Describe(), when(j.school.Days[s.day], s.first))
}

// checkDaysApart need only compare each session with the one before it.
func (j *judge) checkDaysApart(lessons []*lesson, link school.Link) {
	var before session
	for day := range j.school.Days {
		for _, next := range sessionsOn(lessons, day) {
			if before.lesson != nil && day-before.day < link.Days && !j.full() {
				j.findPair(link, before, next)
			}
			before = next
		}
	}
}

func (j *judge) checkAdjacent(lessons []*lesson) {
	leadsTo := func(one, other session) bool {
		end := one.first + one.lesson.sessionLength(one.day, one.first) - 1
		return other.first == end+1 && !(one.lesson.breaks[one.day] | other.lesson.breaks[one.day]).has(end)
	}
	for day, name := range j.school.Days {
		switch sessions := sessionsOn(lessons, day); {
		case j.full():
		case len(sessions) > 2: // three cannot each touch the other two
			j.find("the sessions of %s on one day must all be adjacent, but %s has %d",
				"las sesiones de %s de un mismo día deben ser contiguas, pero el día %s hay %d",
				list(lessons, (*lesson).Describe), name, len(sessions))
		case len(sessions) == 2 && !leadsTo(sessions[0], sessions[1]) && !leadsTo(sessions[1], sessions[0]):
			j.find("%s and %s share a day, and so must be adjacent", "las sesiones de %s y de %s comparten día y deben ser contiguas",
				j.describe(sessions[0]), j.describe(sessions[1]))
		}
	}
}

// checkStarts checks that the other lesson's sessions begin just where the one's begin or, if they are
// consecutive, end.
func (j *judge) checkStarts(one, other *lesson, link school.Link) {
	unmatched := func(alone session) {
		if !j.full() {
			j.find("%s and %s must %s, but the session of %s has no partner",
				"%s y %s deben %s, pero la sesión de %s no tiene pareja", one.Describe(), other.Describe(), demandOf(link), j.describe(alone))
		}
	}
	for day := range j.school.Days {
		var expected periodSet
		for first := range one.starts[day].all() {
			partner := first
			if link.Kind == school.Consecutive {
				partner += one.sessionLength(day, first)
			}
			if expected |= 1 << partner; !other.starts[day].has(partner) {
				unmatched(session{one, day, first})
			}
		}
		for first := range (other.starts[day] &^ expected).all() {
			unmatched(session{other, day, first})
		}
	}
}
