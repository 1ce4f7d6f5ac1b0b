package verify

import (
	"cmp"
	"iter"
	"slices"

	"horario/school"
)

// checkHours checks a lesson's hours in the week and on each day, and counts its blocks.
func (j *judge) checkHours(l *lesson) {
	hours, most := 0, j.school.DailyCap(*l.Lesson)
	for day, taught := range l.taught {
		hours += taught.size()
		j.Blocks += measure(school.Blocks, taught, 0, l.breaks[day])
		if taught.size() > most && !j.full() {
			j.find("%s has %d hours on %s, above its limit of %d a day", "%s tiene %d horas el día %s, más que su límite diario de %d",
				l.Describe(), taught.size(), j.school.Days[day], most)
		}
	}
	if hours > l.Hours || hours < l.Hours && !j.partial {
		j.findHours(l)
	}
}

func (j *judge) findHours(l *lesson) {
	span := school.Textf("in the week", "a la semana")
	if j.school.Weeks > 1 {
		span = school.Textf("in the cycle", "en el ciclo")
	}
	j.find("%s has %s %s, and needs %d", "%s tiene %s %s y necesita %d", l.Describe(), school.Hours.Describe(l.taught.size()), span, l.Hours)
}

// checkTimes checks that a lesson is taught in its fixed periods, and in no unavailable one.
func (j *judge) checkTimes(l *lesson) {
	for day, name := range j.school.Days {
		for _, period := range l.Fixed[name] {
			if !l.taught[day].has(period) && !j.partial && !j.full() {
				j.find("%s is fixed on %s, but is not taught then", "%s debe darse el día %s, y no se da entonces",
					l.Describe(), when(name, period))
			}
		}
		for period := range (l.taught[day] & l.closed[day]).all() {
			if j.full() {
				return
			}
			if slices.Contains(l.Unavailable[name], period) || len(l.Groups) == 0 && j.shut[day].has(period) {
				j.find("%s is taught on %s, which is closed to it", "%s se da el día %s, cuando no puede darse",
					l.Describe(), when(name, period))
			}
			for _, r := range l.uses {
				if r.closed[day].has(period) {
					j.findUnavailable(l, r, name, period)
				}
			}
		}
	}
}

func (j *judge) findUnavailable(l *lesson, r *resource, day string, period int) {
	j.find("%s is taught on %s, when %s is unavailable", "%s se da el día %s, cuando %s no está disponible",
		l.Describe(), when(day, period), r.name)
}

// checkSessions cuts each of a lesson's runs into sessions, from its start.
func (j *judge) checkSessions(l *lesson) {
	if len(l.Sessions) > 0 {
		j.checkListedSessions(l)
	}
	for day, name := range j.school.Days {
		for first, length := range runs(l.taught[day], l.breaks[day]) {
			session := l.sessionLength(day, first)
			if length%session != 0 && l.MaxLength == 0 && !j.full() {
				j.find("%s comes in sessions of %d hours, but has a run of %d from %s",
					"%s se da en sesiones de %d horas, pero tiene un tramo de %d desde el día %s",
					l.Describe(), session, length, when(name, first))
			}
			for start := first; start < first+length; start += session {
				l.starts[day] |= 1 << start
				if l.Starts != nil && !slices.Contains(l.Starts[name], start) && !j.full() {
					j.find("%s begins a session on %s, which is not among its starts",
						"%s empieza una sesión el día %s, que no es uno de sus inicios permitidos", l.Describe(), when(name, start))
				}
			}
		}
	}
	slices.SortFunc(l.hours, func(a, b hour) int { return cmp.Or(a.day-b.day, a.period-b.period) })
	session := 0
	for i, h := range l.hours {
		if l.starts[h.day].has(h.period) {
			session = h.period
		}
		l.hours[i].session = session
	}
}

// sessionLength returns the length of the session that begins in a period.
func (l *lesson) sessionLength(day, first int) int {
	if len(l.Sessions) > 0 || l.MaxLength > 0 {
		for _, length := range runs(l.taught[day]>>first<<first, l.breaks[day]) {
			return min(length, cmp.Or(l.MaxLength, length))
		}
	}
	return l.SessionLength()
}

// checkListedSessions checks that a lesson's runs are among its sessions, each on a day of its own. If its hours are
// right too, they are all of them.
func (j *judge) checkListedSessions(l *lesson) {
	left := slices.Clone(l.Sessions)
	for day, name := range j.school.Days {
		if count := measure(school.Runs, l.taught[day], 0, l.breaks[day]); count > 1 {
			j.find("%s has %d sessions on %s, but each needs a day of its own",
				"%s tiene %d sesiones el día %s, pero cada una debe ir en un día distinto",
				l.Describe(), count, name)
			continue
		}
		for first, length := range runs(l.taught[day], l.breaks[day]) {
			if at := slices.Index(left, length); at >= 0 {
				left = slices.Delete(left, at, at+1)
			} else if !j.full() {
				j.find("%s comes in sessions of %s hours, which leave no place for its run of %d from %s",
					"%s se da en sesiones de %s horas, entre las que no cabe su tramo de %d desde el día %s",
					l.Describe(), sum(l.Sessions), length, when(name, first))
			}
		}
	}
}

func (j *judge) checkResource(r *resource) {
	if r.parts != nil {
		j.checkPupils(r)
		return
	}
	if r.count == 0 {
		return
	}
	users := append(slices.Clip(r.lessons), r.guests...)
	for day, period := range j.crowded(users, r.count) {
		lessons, at := taughtAt(users, day, period), when(j.school.Days[day], period)
		switch r.kind {
		case group:
			j.find("%s has %s at once on %s", "%s tiene %s a la vez el día %s", r.name, list(lessons, subjectAndTeacher), at)
		case teacher:
			j.find("%s teaches %s on %s", "%s da clase a %s a la vez el día %s", r.name, list(lessons, audience), at)
		case subject:
			j.find("%s has one teacher, but is taught to %s on %s", "%s tiene un solo docente, pero se da a %s a la vez el día %s",
				r.name, list(lessons, audience), at)
		default:
			j.find("%s is used by %d lessons on %s, and has room for %d: %s", "%s tiene %d clases el día %s, y solo admite %d: %s",
				r.name, len(lessons), at, r.count, list(lessons, (*lesson).Describe))
		}
	}
}

// crowded yields each day and period in which more than count of the lessons are taught, until the report is full.
func (j *judge) crowded(lessons []*lesson, count int) iter.Seq2[int, int] {
	return func(yield func(day, period int) bool) {
		for day := range j.school.Days {
			var taught [school.MaxPeriods + 1]int32
			var over periodSet
			for _, l := range lessons {
				for period := range l.taught[day].all() {
					if taught[period]++; int(taught[period]) > count {
						over |= 1 << period
					}
				}
			}
			for period := range over.all() {
				if j.full() || !yield(day, period) {
					return
				}
			}
		}
	}
}

func taughtAt(lessons []*lesson, day, period int) []*lesson {
	return slices.DeleteFunc(slices.Clone(lessons), func(l *lesson) bool { return !l.taught[day].has(period) })
}

func (j *judge) checkIncompatible() {
	busy := map[*resource]week{}
	for _, pair := range j.school.Incompatible {
		one, other := j.named[subject][pair[0]], j.named[subject][pair[1]]
		for _, r := range []*resource{one, other} {
			if busy[r] == nil {
				busy[r] = j.weekOf(nil)
				for _, l := range r.lessons {
					busy[r].add(l.taught)
				}
			}
		}
		for day, name := range j.school.Days {
			for period := range (busy[one][day] & busy[other][day]).all() {
				if j.full() {
					return
				}
				both := slices.Concat(taughtAt(one.lessons, day, period), taughtAt(other.lessons, day, period))
				j.find("%s and %s are incompatible, but share %s: %s", "%s y %s son incompatibles, pero coinciden el día %s: %s",
					one.name, other.name, when(name, period), list(both, (*lesson).Describe))
			}
		}
	}
}
