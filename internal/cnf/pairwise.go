package cnf

// The links that relate each two sessions. Sessions that the relation cannot tell apart form a class, and the clauses
// are between classes, so their number does not go by the lessons.

import (
	"horario/encode/card"
	"horario/internal/model"
	"horario/school"
)

// A class is the sessions, of one side of a pair, that are all like one.
type class struct {
	like     model.Session
	sessions []lit
	most     int   // of them in any timetable
	reached  []lit // at least 1, at least 2, and so on; made on first use
}

// A sorter calls put with each session that a lesson may have on a day, and a number that names its class.
type sorter func(lesson, day int, put func(key int, like model.Session, held lit))

func (e *Encoding) encodePairwise(pair *model.Pair, broken lit) {
	days := e.problem.SchoolDays()
	switch pair.Kind {
	case school.DaysApart, school.DaysWithin, school.SamePeriod:
		e.relate(pair, 0, days, e.byPlace(pair), broken)
		return
	case school.Before:
		e.relate(pair, 0, days, e.byDay, broken)
	default:
	}
	for day := range days {
		e.relate(pair, day, day+1, e.byPeriods, broken)
	}
}

func (e *Encoding) byDay(lesson, day int, put func(int, model.Session, lit)) {
	for _, held := range e.sessionsOn(lesson, day) {
		put(day, model.Session{Day: day, Last: -1}, held) // so on one day each is before any other
	}
}

func (e *Encoding) byPeriods(lesson, day int, put func(int, model.Session, lit)) {
	e.eachSession(lesson, day, func(session model.Session, held lit) {
		put(session.First*e.problem.Periods+session.Last, session, held)
	})
}

// byPlace sorts sessions by the day or window in which they begin or, for SamePeriod, by the period of that.
func (e *Encoding) byPlace(pair *model.Pair) sorter {
	if pair.Windows == nil && pair.Kind != school.SamePeriod {
		return e.byDay
	}
	return func(lesson, day int, put func(int, model.Session, lit)) {
		for period, start := range e.startsOn(lesson, day) {
			place, like := model.WindowPlace{Period: int32(period)}, model.Session{Day: day, First: period, Last: period}
			if pair.Windows != nil {
				place = pair.Windows[day*e.problem.Periods+period]
			}
			switch {
			case place.Window < 0:
			case pair.Kind == school.SamePeriod:
				put(int(place.Period), like, start)
			default:
				put(int(place.Window), like, start)
			}
		}
	}
}

// classes sorts the sessions of some lessons on the days from first up to end.
func (e *Encoding) classes(lessons []int, first, end int, sort sorter) (classes []*class) {
	byKey := map[int]*class{}
	for _, index := range lessons {
		lesson, own := &e.problem.Lessons[index], map[int]int{}
		most := lesson.FewestSessions()
		if lesson.MaxLength > 0 {
			most = lesson.Hours
		}
		for day := first; day < end; day++ {
			if e.writer.spend(1); e.possible(index, day) == 0 {
				continue
			}
			sort(index, day, func(key int, like model.Session, held lit) {
				if held == False {
					return
				}
				if byKey[key] == nil {
					byKey[key] = &class{like: like}
					classes = append(classes, byKey[key])
				}
				if byKey[key].sessions = append(byKey[key].sessions, held); own[key] < most {
					own[key]++
					byKey[key].most++
				}
			})
		}
	}
	return classes
}

// relate forbids, or charges for, each two sessions that break a pair, on the days from first up to end.
func (e *Encoding) relate(pair *model.Pair, first, end int, sort sorter, broken lit) {
	if pair.Side > 0 {
		others := e.classes(pair.Lessons[pair.Side:], first, end, sort)
		for _, a := range e.classes(pair.Lessons[:pair.Side], first, end, sort) {
			e.against(pair, a, others, broken)
		}
		return
	}
	classes := e.classes(pair.Lessons, first, end, sort)
	for i, a := range classes {
		switch units := e.problem.Units(pair, a.like, a.like); {
		case units == 0 || a.most < 2:
		case paysEach(pair):
			for earlier, reached := range e.reached(pair, a)[1:] {
				e.charge((earlier+1)*units*pair.Weight, reached)
			}
		default:
			e.atMostOne(a.sessions, broken)
		}
		e.against(pair, a, classes[:i], broken)
	}
}

func paysEach(pair *model.Pair) bool { return !pair.Hard && pair.Growth == model.Linear }

// against relates the sessions of one class to those of others.
func (e *Encoding) against(pair *model.Pair, a *class, others []*class, broken lit) {
	e.writer.spend(1 + len(others)/8)
	for _, b := range others {
		units := e.problem.Units(pair, a.like, b.like)
		if units == 0 {
			continue
		}
		for _, one := range e.reached(pair, a) {
			for _, other := range e.reached(pair, b) {
				if paysEach(pair) {
					e.charge(units*pair.Weight, e.and(one, other))
				} else {
					e.add(broken, -one, -other)
				}
			}
		}
	}
}

// reached counts a class's sessions, as far as a pair cares.
func (e *Encoding) reached(pair *model.Pair, c *class) []lit {
	if c.reached == nil {
		upTo := 1
		if paysEach(pair) {
			upTo = c.most
		}
		count := e.card.Count(c.sessions, upTo, card.Up)
		for k := 1; k <= upTo; k++ {
			c.reached = append(c.reached, count.AtLeast(k))
		}
	}
	return c.reached
}
