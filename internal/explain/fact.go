package explain

import (
	"cmp"
	"slices"

	"horario/internal/model"
	"horario/school"
)

// A factKind says what a fact's index points into. Facts are listed, and tried for deletion, in this order.
type factKind uint8

const (
	lessonHours    factKind = iota // a lesson
	resourceClosed                 // a resource: a group, teacher or room
	subjectClosed                  // the school's subjects
	lessonClosed                   // a lesson, as are the next four
	lessonFixed
	lessonCap
	lessonLength
	lessonStarts
	roomCount    // a resource
	incompatible // the school's pairs
	ruleMin      // the problem's limits, as is the next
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

// A catalogue finds the facts that bear on a lesson, in time that does not grow with the school.
type catalogue struct {
	*model.Problem
	ofLesson   [][]fact // beside those of its resources and its subject
	ofResource [][]fact
	ofSubject  map[string][]fact
	linked     [][]int // by the school's link: its lessons
	fixedOn    [][]int // by resource: its lessons that have fixed hours
}

func newCatalogue(p *model.Problem) *catalogue {
	s := p.School
	c := &catalogue{
		Problem: p, ofLesson: make([][]fact, len(p.Lessons)), ofResource: make([][]fact, len(p.Resources)),
		ofSubject: map[string][]fact{}, linked: make([][]int, len(s.Links)), fixedOn: make([][]int, len(p.Resources)),
	}
	note := func(list *[]fact, stated bool, kind factKind, index int) {
		if stated {
			*list = append(*list, fact{kind, index})
		}
	}
	byID := map[string]int{}
	for index, given := range s.Lessons {
		lesson, list := &p.Lessons[index], &c.ofLesson[index]
		byID[given.ID] = index
		note(list, true, lessonHours, index)
		note(list, len(given.Unavailable) > 0, lessonClosed, index)
		note(list, total(lesson.Fixed) > 0, lessonFixed, index)
		note(list, lesson.Cap < min(lesson.Hours, p.Periods), lessonCap, index)
		note(list, lesson.Length > 1, lessonLength, index)
		note(list, given.Starts != nil, lessonStarts, index)
	}
	for index, resource := range p.Resources {
		note(&c.ofResource[index], resource.Kind != model.Subject && total(resource.Closed) > 0, resourceClosed, index)
		note(&c.ofResource[index], resource.Kind == model.Room, roomCount, index)
		for _, lesson := range resource.Lessons {
			if total(p.Lessons[lesson].Fixed) > 0 {
				c.fixedOn[index] = append(c.fixedOn[index], lesson)
			}
		}
	}
	for index, subject := range s.Subjects {
		if len(subject.Unavailable) > 0 {
			c.ofSubject[subject.Name] = append(c.ofSubject[subject.Name], fact{subjectClosed, index})
		}
	}
	for index, pair := range s.Incompatible { // it takes both subjects, so one is enough to find it by
		c.ofSubject[pair[0]] = append(c.ofSubject[pair[0]], fact{incompatible, index})
	}
	for index, limit := range p.Limits {
		if limit.Rule < 0 {
			continue
		}
		var list *[]fact
		if limit.Resource == nobody {
			list = &c.ofLesson[limit.Lessons[0]]
		} else {
			list = &c.ofResource[limit.Resource]
		}
		note(list, limit.Hard && limit.Min > 0, ruleMin, index)
		note(list, limit.Hard && limit.Max != model.Unlimited, ruleMax, index)
	}
	for index, given := range s.Links {
		for _, id := range given.Lessons {
			c.linked[index] = append(c.linked[index], byID[id])
			note(&c.ofLesson[byID[id]], true, link, index)
		}
	}
	return c
}

// around returns some lessons, with all the facts that bear on them and on some further resources.
func (c *catalogue) around(lessons []int, resources ...int) []fact {
	var facts []fact
	subjects := map[string]bool{}
	resources = slices.Clone(resources)
	for _, lesson := range lessons {
		facts = append(facts, c.ofLesson[lesson]...)
		resources = append(resources, c.Lessons[lesson].Uses...)
		if subject := c.School.Lessons[lesson].Subject; !subjects[subject] {
			subjects[subject] = true
			facts = append(facts, c.ofSubject[subject]...)
		}
	}
	for _, resource := range sortedSet(resources) {
		if resource != nobody {
			facts = append(facts, c.ofResource[resource]...)
		}
	}
	slices.SortFunc(facts, compareFacts)
	return c.standing(slices.Compact(facts))
}

// standing deletes from a set the facts that speak of nothing in it, and those that are only true beside a fact
// that it lacks. Every timetable of the school then gives one of the part, and a smaller set is never harder.
func (c *catalogue) standing(facts []fact) []fact {
	users, subjects := map[int]int{}, map[string]bool{}
	for _, lesson := range lessonsIn(facts) {
		subjects[c.School.Lessons[lesson].Subject] = true
		for _, used := range c.Lessons[lesson].Uses {
			users[used]++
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
		case roomCount:
			stands = users[f.index] > c.Resources[f.index].Capacity
		case subjectClosed:
			stands = subjects[c.School.Subjects[f.index].Name]
		case incompatible:
			stands = subjects[c.School.Incompatible[f.index][0]] && subjects[c.School.Incompatible[f.index][1]]
		case lessonClosed, lessonFixed, lessonCap, lessonLength:
			stands = has(kept, lessonHours, f.index)
		case lessonStarts:
			stands = c.hasSessions(kept, f.index)
		case ruleMin, ruleMax:
			stands = c.ruleStands(kept, f, users)
		case link:
			stands = c.linkStands(kept, f.index)
		}
		if stands {
			kept = append(kept, f)
		}
	}
	return kept
}

// hasSessions reports whether a set has a lesson, cut into the sessions that it has in the school.
func (c *catalogue) hasSessions(facts []fact, lesson int) bool {
	return has(facts, lessonHours, lesson) && (c.Lessons[lesson].Length == 1 || has(facts, lessonLength, lesson))
}

// ruleStands reports whether a rule's min or max still follows in a part. To take a lesson away may break any min,
// and opens gaps and splits runs. To make a period available may turn it into a gap.
func (c *catalogue) ruleStands(facts []fact, rule fact, users map[int]int) bool {
	limit := &c.Limits[rule.index]
	present := users[limit.Resource]
	if limit.Resource == nobody && has(facts, lessonHours, limit.Lessons[0]) {
		present = 1
	}
	if rule.kind == ruleMin {
		return present == len(limit.Lessons)
	}
	switch limit.Measure {
	case model.Hours, model.Days, model.LongestRun, model.Blocks:
		return present > 0
	case model.Runs:
		return present > 0 && present == len(limit.Lessons)
	case model.Gaps, model.LateStart:
	}
	if present == 0 || present < len(limit.Lessons) {
		return false
	}
	if limit.Resource == nobody {
		return !slices.ContainsFunc(c.closuresOf(limit.Lessons[0]), func(f fact) bool { return !has(facts, f.kind, f.index) })
	}
	return total(limit.Closed) == 0 || has(facts, resourceClosed, limit.Resource)
}

// closuresOf returns the facts that make a lesson unavailable.
func (c *catalogue) closuresOf(lesson int) []fact {
	facts := slices.Concat(c.ofLesson[lesson], c.ofSubject[c.School.Lessons[lesson].Subject])
	for _, used := range c.Lessons[lesson].Uses {
		facts = append(facts, c.ofResource[used]...)
	}
	return slices.DeleteFunc(facts, func(f fact) bool { return !f.closes() })
}

func (f fact) closes() bool {
	return f.kind == resourceClosed || f.kind == subjectClosed || f.kind == lessonClosed
}

func (c *catalogue) linkStands(facts []fact, index int) bool {
	return len(c.linkedIn(facts, index)) >= fewestLinked(c.School.Links[index].Kind)
}

// linkedIn returns the lessons among which a link holds in a part.
func (c *catalogue) linkedIn(facts []fact, index int) []int {
	return slices.DeleteFunc(slices.Clone(c.linked[index]), func(lesson int) bool {
		if c.School.Links[index].Kind == school.NoOverlap {
			return !has(facts, lessonHours, lesson)
		}
		return !c.hasSessions(facts, lesson)
	})
}

func fewestLinked(kind school.LinkKind) int {
	if kind == school.DaysApart || kind == school.AdjacentIfSameDay {
		return 1
	}
	return 2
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
		return c.about(f.index, school.Fact{Kind: school.FactUnavailable, Times: timesOf(s, c.Resources[f.index].Closed)})
	case subjectClosed:
		subject := &s.Subjects[f.index]
		return school.Fact{Kind: school.FactUnavailable, Subjects: []string{subject.Name}, Times: subject.Unavailable}
	case lessonClosed:
		return school.Fact{Kind: school.FactUnavailable, Lesson: position, Times: s.Lessons[f.index].Unavailable}
	case lessonFixed:
		return school.Fact{Kind: school.FactFixed, Lesson: position, Times: s.Lessons[f.index].Fixed}
	case lessonCap:
		return school.Fact{Kind: school.FactMaxPerDay, Lesson: position, Value: c.Lessons[f.index].Cap}
	case lessonLength:
		return school.Fact{Kind: school.FactLength, Lesson: position, Value: c.Lessons[f.index].Length}
	case lessonStarts:
		return school.Fact{Kind: school.FactStarts, Lesson: position, Times: s.Lessons[f.index].Starts}
	case roomCount:
		return c.about(f.index, school.Fact{Kind: school.FactRoomCount, Value: c.Resources[f.index].Capacity})
	case incompatible:
		return school.Fact{Kind: school.FactIncompatible, Subjects: s.Incompatible[f.index][:]}
	case ruleMin, ruleMax:
		limit := &c.Limits[f.index]
		stated := school.Fact{Kind: school.FactRuleMax, Rule: limit.Rule + 1, Value: limit.Max}
		if f.kind == ruleMin {
			stated.Kind, stated.Value = school.FactRuleMin, limit.Min
		}
		if limit.Resource == nobody {
			stated.Lesson = limit.Lessons[0] + 1
			return stated
		}
		return c.about(limit.Resource, stated)
	default:
		return school.Fact{Kind: school.FactLink, Link: position}
	}
}

func (c *catalogue) about(resource int, stated school.Fact) school.Fact {
	switch name := c.Resources[resource].Name; c.Resources[resource].Kind {
	case model.Group:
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
