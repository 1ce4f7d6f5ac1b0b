package layout

import "slices"

// A schedule is the shape of all the days of one group, or of everyone. Its slices are indexed by slot.
type schedule struct {
	outside []bool // the period is not among the schedule's
	breaks  []bool // a break follows the period
	bells   []Bell
}

// scheduleOf returns a whole group's schedule or, for "", that of the teachers.
func (w *Week) scheduleOf(group string) *schedule {
	s := w.School
	if len(s.Schedules) == 0 {
		group = ""
	}
	if known := w.schedules[group]; known != nil {
		return known
	}
	slots := len(s.Days) * s.Periods
	made := &schedule{outside: make([]bool, slots), breaks: make([]bool, slots), bells: make([]Bell, slots)}
	for day, name := range s.Days {
		given := s.ScheduleOf(group, name)
		for period := range s.Periods {
			slot := day*s.Periods + period
			made.outside[slot] = given.Periods != nil && !slices.Contains(given.Periods, period+1)
			made.breaks[slot] = period+1 < s.Periods && slices.Contains(given.BreaksAfter, period+1)
			if period < len(given.Bells) {
				made.bells[slot], _ = ParseBell(given.Bells[period])
			}
		}
	}
	w.schedules[group] = made
	return made
}

// BreaksAfter reports whether a break ends a lesson's run after a slot: one of any of its groups does.
func (w *Week) BreaksAfter(l *Lesson, slot int) bool {
	if len(w.School.Schedules) == 0 {
		return w.scheduleOf("").breaks[slot]
	}
	return slices.ContainsFunc(l.Attending(), func(group string) bool { return w.scheduleOf(group).breaks[slot] })
}

// InSchedule reports whether a slot is among the periods of all a lesson's groups.
func (w *Week) InSchedule(l *Lesson, slot int) bool {
	return !slices.ContainsFunc(l.Attending(), func(group string) bool { return w.scheduleOf(group).outside[slot] })
}

// BellOf returns the times of a lesson's hour, as an owner lives it. A group keeps to its own bells. The others are
// there from the first start to the last end among the lesson's groups.
func (w *Week) BellOf(l *Lesson, viewer Owner, slot int) Bell {
	if viewer.Kind == GroupKind {
		return w.groupBell(w.Lessons.Whole(viewer.Name), slot)
	}
	var span Bell
	for _, group := range l.Attending() {
		span = span.with(w.groupBell(group, slot))
	}
	return span
}

func (w *Week) groupBell(group string, slot int) Bell {
	if w.Bells != nil {
		return w.Bells[slot%w.School.Periods]
	}
	return w.scheduleOf(group).bells[slot]
}

// groupsIn returns the whole groups whose days shape a grid: its own, or those that a teacher or a room has.
func (w *Week) groupsIn(g *Grid) []string {
	if g.Kind == GroupKind || len(w.School.Schedules) == 0 {
		return []string{w.Lessons.Whole(g.Name)}
	}
	var groups []string
	for _, hours := range g.Hours {
		for _, taught := range hours {
			groups = append(groups, taught.Lesson.wholes...)
		}
	}
	slices.Sort(groups)
	return slices.Compact(groups)
}

// breaksIn returns a grid's breaks. A teacher's or a room's are those on which its groups agree, of those that are at
// school both before and after.
func (w *Week) breaksIn(g *Grid) []bool {
	if g.Kind == GroupKind || len(w.School.Schedules) == 0 {
		return w.scheduleOf(g.Name).breaks
	}
	breaks := slices.Clone(w.scheduleOf("").breaks)
	decided := make([]bool, len(breaks))
	for _, group := range w.groupsIn(g) {
		own := w.scheduleOf(group)
		for slot := range len(breaks) - 1 {
			if !own.outside[slot] && !own.outside[slot+1] {
				breaks[slot], decided[slot] = own.breaks[slot] && (breaks[slot] || !decided[slot]), true
			}
		}
	}
	return breaks
}

// usualBell returns the times that head a period's row over some days: those that most of its hours have or, in a
// row with none, those that its groups have there.
func (w *Week) usualBell(g *Grid, groups []string, days Span, period int) Bell {
	var taught, open []Bell
	for day := days.First; day < days.End(); day++ {
		slot := day*w.School.Periods + period
		for _, hour := range g.Hours[slot] {
			taught = append(taught, w.BellOf(hour.Lesson, g.Owner, slot))
		}
		for _, group := range groups {
			if !w.scheduleOf(group).outside[slot] {
				open = append(open, w.groupBell(group, slot))
			}
		}
	}
	switch {
	case len(taught) > 0 && (g.Kind != GroupKind || len(open) == 0):
		return commonest(taught)
	case len(open) > 0:
		return commonest(open)
	}
	return w.groupBell("", days.First*w.School.Periods+period)
}

// commonest returns the bell that is first to be counted most often.
func commonest(bells []Bell) Bell {
	counts, best := map[Bell]int{}, bells[0]
	for _, b := range bells {
		if counts[b]++; counts[b] > counts[best] {
			best = b
		}
	}
	return best
}
