package xhstt

import "horario/school"

func (t *translator) school() *school.School {
	s := &school.School{
		Name: t.name, BlockWeight: new(0), Groups: []school.Resource{}, Teachers: []school.Resource{},
		Windows: t.windows, Rules: t.rules(), Links: t.links,
	}
	for _, day := range t.days {
		s.Days, s.Periods = append(s.Days, day.name), max(s.Periods, len(day.slots))
	}
	madeUp := suites{index: map[string]int{}, taken: map[string]bool{}}
	for _, r := range t.resources.list {
		listed := school.Resource{Name: r.name}
		if !t.closesLessons(r) {
			listed.Unavailable = t.timesOf(r.unavailable)
		}
		switch {
		case !r.listed():
		case r.role == teacher:
			s.Teachers = append(s.Teachers, listed)
		case r.role == room:
			kind := school.Room{Name: r.name, Unavailable: listed.Unavailable}
			if !r.exclusive {
				kind.Count = len(t.lessons)
			}
			s.Rooms, madeUp.taken[r.name] = append(s.Rooms, kind), true
		default:
			s.Groups = append(s.Groups, listed)
		}
	}
	for _, l := range t.lessons {
		madeUp.giveRooms(l)
		t.finishLesson(l, s.Periods)
		s.Lessons = append(s.Lessons, l.Lesson)
	}
	s.Rooms = append(s.Rooms, madeUp.rooms...)
	return s
}

// closesLessons reports whether the resource's unavailable times must be put on its lessons instead. That is so if the
// school does not have it, or if they could be idle times: XHSTT counts those, and gaps do not.
func (in *instance) closesLessons(r *resource) bool {
	return r.twin == nil && (!r.listed() || r.countsIdle && in.hasHole(r.unavailable))
}

func (t *translator) finishLesson(l *lesson, periods int) {
	e := l.events[0]
	main := e.mainRoom()
	for _, r := range e.resources {
		if t.closesLessons(r) {
			l.closed.add(r.unavailable)
		}
		switch {
		case !r.listed():
		case r.role == teacher:
			l.Teachers = append(l.Teachers, r.name)
		case r == main:
			l.Room = r.name
		case r.role == room:
			l.AlsoRooms = append(l.AlsoRooms, r.name)
		default:
			l.Groups = append(l.Groups, r.name)
		}
	}
	if len(l.Groups) == 0 {
		l.ID = l.id
	}
	for i, day := range t.days { // a short day is filled up with periods that no lesson can have
		l.closed[i] |= (1<<periods - 1) &^ day.fitting(1)
	}
	l.Unavailable = t.timesOf(l.closed)
	if e.fixed != nil {
		l.Fixed = t.timesOf(t.weekOf(t.days[e.fixed.day].slots[e.fixed.period:][:e.hours]))
	}
	if l.MaxLength = min(l.MaxLength, periods); l.MaxLength == 1 {
		l.MaxLength = 0
	}
	if l.MaxPerDay == min(max(school.DefaultMaxPerDay, l.Length), l.Hours) {
		l.MaxPerDay = 0
	}
}
