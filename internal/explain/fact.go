package explain

import (
	"cmp"
	"slices"

	"horario/internal/measure"
	"horario/internal/model"
	"horario/school"
)

// A factKind says what a fact's index points into. Facts are listed, and tried for deletion, in this order.
type factKind uint8

const (
	lessonHours    factKind = iota // a lesson
	resourceClosed                 // a resource: a group, teacher or room
	scheduleShut                   // a group, or nobody for the school
	subjectClosed                  // the school's subjects
	lessonClosed                   // a lesson, as are the next four
	lessonFixed
	lessonCap
	lessonSessions // their one length, or their list
	lessonStarts
	roomCount    // a resource
	incompatible // the school's pairs
	ruleMin      // the catalogue's ruled, as is the next
	ruleMax
	link // the school's links
)

// A fact is one statement of a school. A set of facts is a sorted slice.
type fact struct {
	kind  factKind
	index int
}

func compareFacts(a, b fact) int {
	return cmp.Or(cmp.Compare(a.kind, b.kind), cmp.Compare(a.index, b.index))
}

func has(facts []fact, kind factKind, index int) bool {
	_, found := slices.BinarySearchFunc(facts, fact{kind, index}, compareFacts)
	return found
}

// lessonsIn returns the lessons among a set of facts.
func lessonsIn(facts []fact) []int {
	var lessons []int
	for _, f := range facts {
		if f.kind != lessonHours {
			break
		}
		lessons = append(lessons, f.index)
	}
	return lessons
}

// standing deletes from a set the facts that speak of nothing in it, and those that are only true beside a fact
// that it lacks. Every timetable of the school then gives one of the part, and a smaller set is never harder.
func (c *catalogue) standing(facts []fact) []fact {
	users, claims, subjects := map[int]int{}, map[int]int{}, map[string]bool{}
	for _, lesson := range lessonsIn(facts) {
		subjects[c.School.Lessons[lesson].Subject] = true
		for _, used := range c.touches[lesson] {
			users[used]++
		}
		for _, room := range c.claims[lesson] {
			claims[room]++
		}
	}
	kept := make([]fact, 0, len(facts))
	for _, f := range facts { // a fact rests only on kinds that come before its own
		var stands bool
		switch f.kind {
		case lessonHours:
			stands = true
		case resourceClosed:
			stands = users[f.index] > 0
		case scheduleShut:
			stands = users[f.index] > 0 || f.index == nobody && len(subjects) > 0
		case roomCount:
			stands = claims[f.index] > c.Resources[f.index].Capacity
		case subjectClosed:
			stands = subjects[c.School.Subjects[f.index].Name]
		case incompatible:
			stands = subjects[c.School.Incompatible[f.index][0]] && subjects[c.School.Incompatible[f.index][1]]
		case lessonClosed, lessonFixed, lessonCap, lessonSessions:
			stands = has(kept, lessonHours, f.index)
		case lessonStarts:
			stands = c.hasSessions(kept, f.index)
		case ruleMin, ruleMax:
			stands = c.ruleStands(kept, f)
		case link:
			_, stands = c.linkIn(kept, f.index)
		}
		if stands {
			kept = append(kept, f)
		}
	}
	return kept
}

// hasSessions reports whether a set has a lesson, cut into the sessions that it has in the school.
func (c *catalogue) hasSessions(facts []fact, lesson int) bool {
	single := c.Lessons[lesson].Length == 1 && c.Lessons[lesson].Sessions == nil
	return has(facts, lessonHours, lesson) && (single || has(facts, lessonSessions, lesson))
}

// ruleStands reports whether a rule's min or max still follows in a part. To take a lesson away may break any min,
// and opens gaps and splits runs. To make a period available may turn it into a gap, and single hours are more sessions.
func (c *catalogue) ruleStands(facts []fact, side fact) bool {
	limit, present := &c.ruled[side.index], 0
	rule := &c.School.Rules[limit.Rule]
	for _, lesson := range limit.Lessons {
		if !has(facts, lessonHours, lesson) {
			continue
		}
		if present++; side.kind == ruleMax && countsSessions(rule) && !c.hasSessions(facts, lesson) {
			return false
		}
	}
	lacks := func(f fact) bool { return !has(facts, f.kind, f.index) }
	switch {
	case side.kind == ruleMin:
		return present == len(limit.Lessons)
	case present == 0 || present < len(limit.Lessons) && !monotone(rule, limit):
		return false
	case !measure.Of(rule.Measure).CountsFree:
		return true
	case holdsOnce(rule):
		return len(c.shut[nobody]) == 0 || has(facts, scheduleShut, nobody)
	case limit.Resource == nobody:
		return !slices.ContainsFunc(c.closuresOf(limit.Lessons[0]), lacks)
	}
	return !slices.ContainsFunc(c.closing(nil, limit.Resource), lacks)
}

func countsSessions(rule *school.Rule) bool {
	return rule.Measure == school.Starts || rule.Measure == school.Sessions
}

// monotone reports whether to drop a whole lesson never raises a rule's measure. Changes of room can rise only where
// lessons may meet.
func monotone(rule *school.Rule, limit *model.Limit) bool {
	changes := rule.Measure == school.RoomChanges || rule.Measure == school.BuildingChanges
	return measure.Of(rule.Measure).Monotone || countsSessions(rule) || changes && limit.Resource != nobody && !limit.Overlaps
}

func (f fact) closes() bool {
	return f.kind == resourceClosed || f.kind == scheduleShut || f.kind == subjectClosed || f.kind == lessonClosed
}

// linkIn returns a link as it holds in a part, and whether it says anything there.
func (c *catalogue) linkIn(facts []fact, index int) (school.Link, bool) {
	return narrowedLink(c.School.Links[index], func(id string) (there, inSessions bool) {
		return has(facts, lessonHours, c.byID[id]), c.hasSessions(facts, c.byID[id])
	})
}

// narrowedLink keeps those of a link's lessons that are there and, unless only their hours matter, in their sessions.
func narrowedLink(link school.Link, find func(id string) (there, inSessions bool)) (narrowed school.Link, stands bool) {
	missing := func(id string) bool {
		there, inSessions := find(id)
		return !there || !inSessions && link.Kind != school.NoOverlap
	}
	return model.LinkWithout(link, missing)
}

// stateAll returns a set of facts in the school's own terms.
func (c *catalogue) stateAll(facts []fact) []school.Fact {
	stated := make([]school.Fact, len(facts))
	for i, f := range facts {
		stated[i] = c.state(f)
	}
	return stated
}

func (c *catalogue) state(f fact) school.Fact {
	s, position := c.School, f.index+1
	switch f.kind {
	case lessonHours:
		given := &s.Lessons[f.index]
		return school.Fact{
			Kind: school.FactLesson, Lesson: position, Value: given.Hours,
			Groups: given.Groups, Subjects: []string{given.Subject}, Teachers: given.Teachers,
		}
	case resourceClosed:
		return c.about(f.index, school.Fact{Kind: school.FactUnavailable, Times: c.unavailable[f.index]})
	case scheduleShut:
		stated := school.Fact{Kind: school.FactSchedule, Times: c.shut[f.index]}
		if f.index == nobody {
			return stated
		}
		return c.about(f.index, stated)
	case subjectClosed:
		subject := &s.Subjects[f.index]
		return school.Fact{Kind: school.FactUnavailable, Subjects: []string{subject.Name}, Times: subject.Unavailable}
	case lessonClosed:
		return school.Fact{Kind: school.FactUnavailable, Lesson: position, Times: s.Lessons[f.index].Unavailable}
	case lessonFixed:
		return school.Fact{Kind: school.FactFixed, Lesson: position, Times: s.Lessons[f.index].Fixed}
	case lessonCap:
		return school.Fact{Kind: school.FactMaxPerDay, Lesson: position, Value: c.Lessons[f.index].Cap}
	case lessonSessions:
		if sessions := c.Lessons[f.index].Sessions; sessions != nil {
			return school.Fact{Kind: school.FactSessions, Lesson: position, Sessions: sessions}
		}
		return school.Fact{Kind: school.FactLength, Lesson: position, Value: c.Lessons[f.index].Length}
	case lessonStarts:
		return school.Fact{Kind: school.FactStarts, Lesson: position, Times: s.Lessons[f.index].Starts}
	case roomCount:
		return c.about(f.index, school.Fact{Kind: school.FactRoomCount, Value: c.Resources[f.index].Capacity})
	case incompatible:
		return school.Fact{Kind: school.FactIncompatible, Subjects: s.Incompatible[f.index][:]}
	case ruleMin, ruleMax:
		limit := &c.ruled[f.index]
		stated := school.Fact{Kind: school.FactRuleMax, Rule: limit.Rule + 1, Value: limit.Max}
		if f.kind == ruleMin {
			stated.Kind, stated.Value = school.FactRuleMin, limit.Min
		}
		if limit.Resource != nobody {
			return c.about(limit.Resource, stated)
		}
		if !holdsOnce(&s.Rules[limit.Rule]) {
			stated.Lesson = limit.Lessons[0] + 1
		}
		return stated
	default:
		return school.Fact{Kind: school.FactLink, Link: position}
	}
}

func (c *catalogue) about(resource int, stated school.Fact) school.Fact {
	switch name := c.Resources[resource].Name; c.Resources[resource].Kind {
	case model.Group, model.Pupils:
		stated.Groups = []string{name}
	case model.Teacher:
		stated.Teachers = []string{name}
	default:
		stated.Room = name
	}
	return stated
}

func timesOf(s *school.School, masks []model.Mask) school.Times {
	times := school.Times{}
	for day, mask := range masks {
		for period := range mask.All() {
			times[s.Days[day]] = append(times[s.Days[day]], period+1)
		}
	}
	return times
}

func masksOf(s *school.School, times school.Times) []model.Mask {
	masks := make([]model.Mask, len(s.Days))
	for day, name := range s.Days {
		for _, period := range times[name] {
			masks[day] |= model.Bit(period - 1)
		}
	}
	return masks
}
