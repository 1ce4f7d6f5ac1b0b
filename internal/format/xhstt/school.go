package xhstt

import (
	"math/bits"
	"slices"

	"horario/school"
)

// lessons stands beside the roles of resources, for the rules that list subjects.
const lessons role = -1

// A ruleKey is a rule without its names.
type ruleKey struct {
	source  *constraint // nil for a hard rule that follows from how an event is cut
	list    role
	measure school.Measure
	per     school.Span
	span
}

type ruleUse struct {
	ruleKey
	name string
}

// A ruleBook joins the rules that differ only in their names.
type ruleBook struct {
	rules []school.Rule
	index map[ruleKey]int
	used  map[ruleUse]int // the last rule that has the name, from 1
}

func (b *ruleBook) limitEvent(c *constraint, e *event, measure school.Measure, per school.Span, limits span) {
	b.addRule(ruleKey{source: c, list: lessons, measure: measure, per: per, span: limits}, e.name)
}

func (b *ruleBook) addRule(key ruleKey, name string) {
	use := ruleUse{key, name}
	// Two groups of the same event each cost, but a rule may list a name only once.
	if index, known := b.index[key]; !known || b.used[use] == index+1 {
		rule := school.Rule{Measure: key.measure, Per: key.per}
		if key.least > 0 {
			rule.Min = new(key.least)
		}
		if key.most < unlimited || key.least == 0 {
			rule.Max = new(key.most)
		}
		if key.source != nil && !key.source.hard {
			rule.Weight = new(key.source.weight)
		}
		b.index[key], b.rules = len(b.rules), append(b.rules, rule)
	}
	b.used[use] = b.index[key] + 1
	switch rule := &b.rules[b.index[key]]; key.list {
	case lessons:
		rule.Subjects = append(rule.Subjects, name)
	case class:
		rule.Groups = append(rule.Groups, name)
	default:
		rule.Teachers = append(rule.Teachers, name)
	}
}

func (t *translator) school() *school.School {
	s := &school.School{Name: t.name, BlockWeight: new(0), Teachers: []school.Resource{}, Rules: t.rules, Links: t.links}
	for _, day := range t.days {
		s.Days, s.Periods = append(s.Days, day.name), max(s.Periods, len(day.slots))
	}
	for _, e := range t.events.list { // a lesson has one room
		rooms := 0
		for _, r := range e.resources {
			if r.exclusive && r.role == room {
				if rooms++; rooms > 1 {
					r.role = teacher
				}
			}
		}
	}
	for _, r := range t.resources.list {
		listed := school.Resource{Name: r.name}
		if !t.closesLessons(r) {
			listed.Unavailable = t.timesOf(r.unavailable)
		}
		switch {
		case !r.exclusive:
		case r.role == class:
			s.Groups = append(s.Groups, listed)
		case r.role == teacher:
			s.Teachers = append(s.Teachers, listed)
		default:
			s.Rooms = append(s.Rooms, school.Room{Name: listed.Name, Unavailable: listed.Unavailable})
		}
	}
	for _, e := range t.events.list {
		t.finishLesson(e, s.Periods)
		s.Lessons = append(s.Lessons, e.lesson)
	}
	return s
}

// closesLessons reports whether the resource's unavailable times must be put on its lessons instead. That is so if it
// may clash, as the school then does not list it, or if they could be idle times: XHSTT counts those, and gaps do not.
func (in *instance) closesLessons(r *resource) bool {
	return !r.exclusive || r.countsIdle && in.hasHole(r.unavailable)
}

func (t *translator) finishLesson(e *event, periods int) {
	lesson := &e.lesson
	for _, r := range e.resources {
		if t.closesLessons(r) {
			e.closed.add(r.unavailable)
		}
		switch {
		case !r.exclusive:
		case r.role == class:
			lesson.Groups = append(lesson.Groups, r.name)
		case r.role == teacher:
			lesson.Teachers = append(lesson.Teachers, r.name)
		default:
			lesson.Room = r.name
		}
	}
	if len(lesson.Groups) == 0 {
		lesson.ID = e.id
	}
	for i, day := range t.days { // a short day is filled up with periods that no lesson can have
		e.closed[i] |= (1<<periods - 1) &^ day.fitting(1)
	}
	lesson.Unavailable = t.timesOf(e.closed)
	if e.starts != nil {
		if lesson.Starts = t.timesOf(e.starts); lesson.Starts == nil {
			lesson.Starts = school.Times{}
		}
	}
	if e.fixed != nil {
		lesson.Fixed = t.timesOf(t.weekOf(t.days[e.fixed.day].slots[e.fixed.period:][:e.hours]))
	}
	if lesson.MaxPerDay == min(max(school.DefaultMaxPerDay, lesson.Length), lesson.Hours) {
		lesson.MaxPerDay = 0
	}
}

// timesOf returns nil for an empty week.
func (in *instance) timesOf(w week) school.Times {
	if slices.Max(w) == 0 {
		return nil
	}
	times := school.Times{}
	for i, periods := range w {
		for name := in.days[i].name; periods != 0; periods &= periods - 1 {
			times[name] = append(times[name], bits.TrailingZeros64(periods)+1)
		}
	}
	return times
}

// hasHole reports whether a period of w lies between two of its day's that are not in w.
func (in *instance) hasHole(w week) bool {
	for i, day := range in.days {
		open := day.fitting(1) &^ w[i]
		if open&(open+open&-open) != 0 { // adding its lowest bit clears the first run
			return true
		}
	}
	return false
}
