package model

import (
	"slices"

	"horario/school"
)

// Compile turns a valid school into a problem.
func Compile(s *school.School) *Problem {
	c := compiler{
		Problem:   &Problem{School: s, Days: len(s.Days), Periods: s.Periods},
		dayIndex:  make(map[string]int, len(s.Days)),
		named:     map[resourceName]int{},
		bySubject: map[string][]int{},
	}
	for day, name := range s.Days {
		c.dayIndex[name] = day
	}
	c.Joined = Span(0, s.Periods-1)
	for _, period := range s.BreaksAfter {
		c.Joined &^= Bit(period - 1)
	}
	c.addResources()
	c.addLessons()
	c.addIncompatible()
	c.addLinks()
	c.addRules()
	c.markImplied()
	return c.Problem
}

type resourceName struct {
	kind Kind
	name string
}

type compiler struct {
	*Problem
	dayIndex  map[string]int
	named     map[resourceName]int
	bySubject map[string][]int
}

func (c *compiler) masks(times school.Times) []Mask {
	masks := make([]Mask, c.Days)
	for day, periods := range times {
		for _, period := range periods {
			masks[c.dayIndex[day]] |= Bit(period - 1)
		}
	}
	return masks
}

func (c *compiler) addResource(kind Kind, name string, capacity int, unavailable school.Times) {
	c.named[resourceName{kind, name}] = len(c.Resources)
	c.Resources = append(c.Resources, Resource{Kind: kind, Name: name, Capacity: capacity, Closed: c.masks(unavailable)})
}

func (c *compiler) addResources() {
	s := c.School
	for _, group := range s.Groups {
		c.addResource(Group, group.Name, 1, group.Unavailable)
	}
	for _, teacher := range s.Teachers {
		c.addResource(Teacher, teacher.Name, 1, teacher.Unavailable)
	}
	if s.SubjectsAreTeachers() {
		for _, subject := range s.Subjects {
			c.addResource(Subject, subject.Name, 1, subject.Unavailable)
		}
		for _, lesson := range s.Lessons {
			if _, listed := c.named[resourceName{Subject, lesson.Subject}]; !listed {
				c.addResource(Subject, lesson.Subject, 1, nil)
			}
		}
	}
	for _, room := range s.Rooms {
		c.addResource(Room, room.Name, max(room.Count, 1), room.Unavailable)
	}
}

func (c *compiler) addLessons() {
	s := c.School
	subjectClosed := make(map[string][]Mask, len(s.Subjects))
	for _, subject := range s.Subjects {
		subjectClosed[subject.Name] = c.masks(subject.Unavailable)
	}
	c.Lessons = make([]Lesson, len(s.Lessons))
	for index, given := range s.Lessons {
		c.bySubject[given.Subject] = append(c.bySubject[given.Subject], index)
		lesson := &c.Lessons[index]
		*lesson = Lesson{
			Hours: given.Hours, Cap: min(s.DailyCap(given), s.Periods), Length: given.SessionLength(),
			BlockWeight: s.BlockValue(), Fixed: c.masks(given.Fixed), Uses: c.usedBy(given),
		}
		lesson.Groups = slices.Clip(lesson.Uses[:len(given.Groups)])
		closed := c.masks(given.Unavailable)
		addTo(closed, subjectClosed[given.Subject])
		for _, used := range lesson.Uses {
			resource := &c.Resources[used]
			resource.Lessons = append(resource.Lessons, index)
			addTo(closed, resource.Closed)
		}
		lesson.Open = c.complement(closed)
		lesson.Starts = c.starts(lesson, given.Starts)
	}
}

func (c *compiler) usedBy(lesson school.Lesson) []int {
	uses := make([]int, 0, len(lesson.Groups)+len(lesson.Teachers)+1)
	for _, name := range lesson.Groups {
		uses = append(uses, c.named[resourceName{Group, name}])
	}
	for _, name := range lesson.Teachers {
		uses = append(uses, c.named[resourceName{Teacher, name}])
	}
	if c.School.SubjectsAreTeachers() {
		uses = append(uses, c.named[resourceName{Subject, lesson.Subject}])
	}
	if lesson.Room != "" {
		uses = append(uses, c.named[resourceName{Room, lesson.Room}])
	}
	slices.Sort(uses)
	return uses
}

func (c *compiler) starts(lesson *Lesson, allowed school.Times) []Mask {
	starts := slices.Clone(lesson.Open)
	for day := range starts {
		for range lesson.Length - 1 {
			starts[day] &= (starts[day] >> 1) & c.Joined
		}
	}
	if allowed != nil {
		for day, mask := range c.masks(allowed) {
			starts[day] &= mask
		}
	}
	return starts
}

func (c *compiler) complement(masks []Mask) []Mask {
	rest := make([]Mask, len(masks))
	for day, mask := range masks {
		rest[day] = c.WholeDay() &^ mask
	}
	return rest
}

func addTo(masks, more []Mask) {
	for day, mask := range more {
		masks[day] |= mask
	}
}

func (c *compiler) addLinks() {
	byID := map[string]int{}
	for index, lesson := range c.School.Lessons {
		byID[lesson.ID] = index
	}
	for index, link := range c.School.Links {
		lessons := make([]int, len(link.Lessons))
		for i, id := range link.Lessons {
			lessons[i] = byID[id]
		}
		if link.Kind == school.NoOverlap {
			c.addExclusion(lessons)
		} else {
			c.Links = append(c.Links, Link{Index: index, Kind: link.Kind, Lessons: lessons, Days: link.Days})
		}
	}
}

func (c *compiler) addRules() {
	for index, rule := range c.School.Rules {
		limit := Limit{
			Rule: index, Resource: -1, Measure: measures[rule.Measure], Weekly: rule.Per == school.PerWeek,
			Min: valueOr(rule.Min, 0), Max: valueOr(rule.Max, Unlimited),
			Hard: rule.Weight == nil, Weight: valueOr(rule.Weight, 0),
		}
		switch {
		case !limit.Hard && limit.Weight == 0: // it can cost nothing
		case len(rule.Subjects) > 0:
			for _, lesson := range c.lessonsUnder(rule) {
				limit.Lessons, limit.Closed = []int{lesson}, c.complement(c.Lessons[lesson].Open)
				c.Limits = append(c.Limits, limit)
			}
		default:
			for _, index := range append(c.resolve(Teacher, rule.Teachers), c.resolve(Group, rule.Groups)...) {
				resource := &c.Resources[index]
				limit.Resource, limit.Lessons, limit.Closed = index, resource.Lessons, resource.Closed
				c.Limits = append(c.Limits, limit)
			}
		}
	}
}

// resolve returns the resources that a rule's list of names means.
func (c *compiler) resolve(kind Kind, names []string) []int {
	var indexes []int
	if slices.Contains(names, school.Everyone) {
		for index := range c.Resources {
			if c.Resources[index].Kind == kind {
				indexes = append(indexes, index)
			}
		}
		return indexes
	}
	for _, name := range names {
		indexes = append(indexes, c.named[resourceName{kind, name}])
	}
	return indexes
}

// lessonsUnder returns the lessons that a rule on subjects applies to.
func (c *compiler) lessonsUnder(rule school.Rule) []int {
	var lessons []int
	if slices.Contains(rule.Subjects, school.Everyone) {
		for index := range c.Lessons {
			lessons = append(lessons, index)
		}
	} else {
		for _, subject := range rule.Subjects {
			lessons = append(lessons, c.bySubject[subject]...)
		}
	}
	if len(rule.Groups) == 0 {
		return lessons
	}
	attended := map[int]bool{}
	for _, group := range c.resolve(Group, rule.Groups) {
		for _, lesson := range c.Resources[group].Lessons {
			attended[lesson] = true
		}
	}
	return slices.DeleteFunc(lessons, func(lesson int) bool { return !attended[lesson] })
}

func valueOr(given *int, otherwise int) int {
	if given == nil {
		return otherwise
	}
	return *given
}
