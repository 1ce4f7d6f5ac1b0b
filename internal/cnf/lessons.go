package cnf

import (
	"slices"

	"horario/encode/card"
	"horario/internal/model"
	"horario/maxsat"
)

func (e *Encoding) encodeDays(lesson int) {
	for day := range e.problem.Days {
		e.hoursOn(lesson, day)
	}
}

// encodeHours merges the days' counters into the exact weekly hours.
func (e *Encoding) encodeHours(lesson int) {
	hours := e.problem.Lessons[lesson].Hours
	days := make([]card.Counter, e.problem.Days)
	for day := range days {
		days[day] = e.hoursOn(lesson, day)
	}
	e.card.AtLeast(e.card.AtMost(e.card.Merge(hours+1, days...), hours), hours)
}

func (e *Encoding) encodeSessions(lesson int) {
	if given := &e.problem.Lessons[lesson]; given.Length > 1 || given.Sessions != nil {
		for day := range e.problem.Days {
			e.startsOn(lesson, day)
		}
	}
}

func (e *Encoding) cellsOn(lesson, day int) []lit {
	cells, on := make([]lit, e.problem.Periods), e.day(lesson, day)
	for period := range cells {
		cells[period] = on.cell(period)
	}
	return cells
}

// hoursOn returns the counter of a lesson's hours on a day, held within the daily cap.
func (e *Encoding) hoursOn(index, day int) card.Counter {
	on, lesson := e.day(index, day), &e.problem.Lessons[index]
	if on.hours == nil {
		most := min(lesson.Cap, lesson.Hours)
		hours := e.card.AtMost(e.card.Count(e.cellsOn(index, day), most+1, card.Both), most)
		on.hours = &hours
	}
	return *on.hours
}

// HoursReach returns the literal that says that a lesson in play has at least that many hours on a day.
func (e *Encoding) HoursReach(lesson, day, hours int) maxsat.Lit {
	return e.hoursOn(lesson, day).AtLeast(hours)
}

// startsOn returns, by period, whether one of a lesson's sessions begins there. Each taught cell lies in just one
// session, and a session's cells are all taught.
func (e *Encoding) startsOn(index, day int) []lit {
	on, lesson := e.day(index, day), &e.problem.Lessons[index]
	if on.starts != nil {
		return on.starts
	}
	cells := e.cellsOn(index, day)
	if lesson.Sessions != nil {
		on.starts = e.runStarts(cells, lesson.Joined[day])
		for period := range (on.possible() &^ lesson.Starts[day]).All() {
			e.add(-on.starts[period])
		}
		return on.starts
	}
	if lesson.MaxLength > 0 {
		on.starts = e.cutRuns(cells, lesson, day)
		return on.starts
	}
	if lesson.Length == 1 {
		on.starts = cells
		return cells
	}
	on.starts = make([]lit, len(cells))
	for period, cell := range cells {
		// A taught cell that no earlier session covers must begin one.
		earlier := on.starts[max(period-lesson.Length+1, 0):period]
		begins := []lit{cell}
		for _, start := range earlier {
			begins = append(begins, -start)
		}
		if session := model.Span(period, lesson.Length); !lesson.Starts[day].Has(period) || session&^on.possible() != 0 {
			on.starts[period] = False
			e.add(append([]lit{-cell}, earlier...)...)
			continue
		}
		on.starts[period] = e.and(begins...)
		for _, later := range cells[period+1 : period+lesson.Length] {
			e.add(-on.starts[period], later)
		}
	}
	// Implied: a day's hours are a whole number of sessions.
	hours := e.hoursOn(index, day)
	for count := 1; count <= hours.Max(); count++ {
		if count%lesson.Length != 0 {
			e.add(-hours.AtLeast(count), hours.AtLeast(count+1))
		}
	}
	return on.starts
}

// cutRuns is startsOn for a lesson with a MaxLength: a session begins with a run, and right after a full one.
func (e *Encoding) cutRuns(cells []lit, lesson *model.Lesson, day int) []lit {
	starts, length := e.runStarts(cells, lesson.Joined[day]), lesson.MaxLength
	if min(lesson.Cap, lesson.Hours) > length {
		for first := range e.problem.WholeDay().Fits(length+1, lesson.Joined[day]).All() {
			goesOn := e.and(append([]lit{starts[first]}, cells[first+1:first+length+1]...)...)
			starts[first+length] = e.or(starts[first+length], goesOn)
		}
	}
	return starts
}

// sessionsOn returns literals of which as many are true as a lesson has sessions on a day.
func (e *Encoding) sessionsOn(index, day int) (sessions []lit) {
	lesson, hours := &e.problem.Lessons[index], e.hoursOn(index, day)
	switch {
	case lesson.Sessions != nil || hours.Max() < 2:
		return []lit{hours.AtLeast(1)}
	case lesson.MaxLength > 0:
		return e.startsOn(index, day)
	}
	for count := lesson.Length; count <= hours.Max(); count += lesson.Length {
		sessions = append(sessions, hours.AtLeast(count))
	}
	return sessions
}

// eachSession calls visit with each session that a lesson may have on a day, and the literal that says that it has.
func (e *Encoding) eachSession(index, day int, visit func(model.Session, lit)) {
	lesson, starts := &e.problem.Lessons[index], e.startsOn(index, day)
	for length := lesson.Length; length <= min(lesson.Longest(), lesson.Hours); length++ {
		if lesson.Sessions != nil && !slices.Contains(lesson.Sessions, length) {
			continue
		}
		for first := range e.possible(index, day).Fits(length, lesson.Joined[day]).All() {
			last, all := first+length-1, []lit{starts[first]}
			if lesson.FewestSessions() > 1 && lesson.Sessions != nil || lesson.MaxLength > 0 { // its sessions may differ in length
				all = append(all, e.endsOn(index, day)[last])
			}
			for period := first + 1; period <= last && lesson.MaxLength > 0; period++ {
				all = append(all, -starts[period])
			}
			if held := e.and(all...); held != False {
				visit(model.Session{Day: day, First: first, Last: last}, held)
			}
		}
	}
}

// endsOn returns, by period, whether one of a lesson's sessions ends there.
func (e *Encoding) endsOn(index, day int) []lit {
	on, lesson := e.day(index, day), &e.problem.Lessons[index]
	if on.ends == nil {
		on.ends = make([]lit, e.problem.Periods)
		for period := range on.ends {
			switch {
			case lesson.MaxLength > 0:
				on.ends[period] = e.and(on.cell(period), e.or(-at(e.cellsOn(index, day), period+1), at(e.startsOn(index, day), period+1)))
			case lesson.Sessions == nil:
				on.ends[period] = at(e.startsOn(index, day), period-lesson.Length+1)
			case lesson.Joined[day].Has(period):
				on.ends[period] = e.and(on.cell(period), -on.cell(period+1))
			default:
				on.ends[period] = on.cell(period)
			}
		}
	}
	return on.ends
}
