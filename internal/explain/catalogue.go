package explain

import (
	"slices"

	"horario/internal/model"
	"horario/school"
)

// A catalogue finds the facts that bear on a lesson, in time that does not grow with the school.
type catalogue struct {
	*model.Problem
	ofLesson   [][]fact // beside those of its resources and its subject
	ofResource [][]fact
	ofSubject  map[string][]fact
	// touches has, by lesson, the resources that it uses or may choose, and the whole groups of its parts. touchedBy is
	// the other way round.
	touches, touchedBy [][]int
	linked             [][]int        // by the school's link: its lessons
	fixedOn            [][]int        // by resource: its lessons that have fixed hours
	groupOf            map[string]int // by the name of a group or of one of its parts
	// unavailable has what the school says of each group, teacher and room. shut has the periods that the schedules
	// lack: under nobody for the school, and under a group if its own differ.
	unavailable, shut map[int]school.Times
}

func newCatalogue(p *model.Problem) *catalogue {
	c := &catalogue{
		Problem: p, ofLesson: make([][]fact, len(p.Lessons)), ofResource: make([][]fact, len(p.Resources)), ofSubject: map[string][]fact{},
		touches: make([][]int, len(p.Lessons)), touchedBy: make([][]int, len(p.Resources)),
		linked: make([][]int, len(p.School.Links)), fixedOn: make([][]int, len(p.Resources)),
		groupOf: map[string]int{}, unavailable: map[int]school.Times{}, shut: map[int]school.Times{},
	}
	c.noteLessons()
	c.noteResources()
	c.noteSchedules()
	c.noteSubjects()
	c.noteRules()
	c.noteLinks()
	return c
}

func note(list *[]fact, stated bool, kind factKind, index int) {
	if stated {
		*list = append(*list, fact{kind, index})
	}
}

func (c *catalogue) noteLessons() {
	for index, given := range c.School.Lessons {
		lesson, list := &c.Lessons[index], &c.ofLesson[index]
		note(list, true, lessonHours, index)
		note(list, len(given.Unavailable) > 0, lessonClosed, index)
		note(list, total(lesson.Fixed) > 0, lessonFixed, index)
		note(list, lesson.Cap < min(lesson.Hours, c.Periods), lessonCap, index)
		note(list, lesson.Length > 1 || lesson.Sessions != nil, lessonSessions, index)
		note(list, given.Starts != nil, lessonStarts, index)
		c.touches[index] = sortedSet(slices.Concat(withWholes(c.Problem, lesson.Uses), lesson.Rooms))
		for _, resource := range c.touches[index] {
			c.touchedBy[resource] = append(c.touchedBy[resource], index)
		}
		for i := 0; i < len(lesson.Uses) && total(lesson.Fixed) > 0; i++ {
			c.fixedOn[lesson.Uses[i]] = append(c.fixedOn[lesson.Uses[i]], index)
		}
	}
}

// withWholes returns some resources, and the whole groups of the pupils among them, which may repeat.
func withWholes(p *model.Problem, resources []int) []int {
	all := slices.Clip(resources)
	for _, index := range resources {
		if resource := &p.Resources[index]; resource.Kind == model.Pupils {
			all = append(all, resource.Group)
		}
	}
	return all
}

func (c *catalogue) noteResources() {
	s, rooms := c.School, 0
	for index, resource := range c.Resources {
		var given school.Times
		switch resource.Kind {
		case model.Group:
			given, c.groupOf[resource.Name] = s.Groups[index].Unavailable, index
			for _, name := range slices.Concat(s.Groups[index].Splits...) {
				c.groupOf[name] = index
			}
		case model.Teacher:
			given = s.Teachers[index-len(s.Groups)].Unavailable
		case model.Room:
			given, rooms = s.Rooms[rooms].Unavailable, rooms+1
		default:
			continue
		}
		c.unavailable[index] = timesOf(s, masksOf(s, given))
		note(&c.ofResource[index], len(c.unavailable[index]) > 0, resourceClosed, index)
		note(&c.ofResource[index], resource.Kind == model.Room, roomCount, index)
	}
}

func (c *catalogue) noteSchedules() {
	s := c.School
	if len(s.Schedules) == 0 {
		return
	}
	lacks := func(group string) []model.Mask {
		has := school.Times{}
		for _, day := range s.Days {
			if has[day] = s.ScheduleOf(group, day).Periods; has[day] == nil {
				has[day] = upTo(s.Periods + 1)[1:]
			}
		}
		return complement(c.Problem, masksOf(s, has))
	}
	common := lacks("")
	c.shut[nobody] = timesOf(s, common)
	for index, resource := range c.Resources[:len(s.Groups)+len(s.Teachers)] {
		follows := nobody
		if resource.Kind == model.Group {
			if own := lacks(resource.Name); !slices.Equal(own, common) {
				follows, c.shut[index] = index, timesOf(s, own)
			}
		}
		note(&c.ofResource[index], len(c.shut[follows]) > 0, scheduleShut, follows)
	}
	for index, lesson := range s.Lessons {
		note(&c.ofLesson[index], len(lesson.Groups) == 0 && total(common) > 0, scheduleShut, nobody)
	}
}

func (c *catalogue) noteSubjects() {
	for index, subject := range c.School.Subjects {
		if len(subject.Unavailable) > 0 {
			c.ofSubject[subject.Name] = append(c.ofSubject[subject.Name], fact{subjectClosed, index})
		}
	}
	for index, pair := range c.School.Incompatible { // it takes both subjects, so one is enough to find it by
		c.ofSubject[pair[0]] = append(c.ofSubject[pair[0]], fact{incompatible, index})
	}
}

func (c *catalogue) noteRules() {
	for index, limit := range ruleLimits(c.Problem) {
		var list *[]fact
		if limit.Resource == nobody {
			list = &c.ofLesson[limit.Lessons[0]]
		} else {
			list = &c.ofResource[limit.Resource]
		}
		note(list, limit.Hard && limit.Min > 0, ruleMin, index)
		note(list, limit.Hard && limit.Max != model.Unlimited, ruleMax, index)
	}
}

func (c *catalogue) noteLinks() {
	byID := map[string]int{}
	for index, lesson := range c.School.Lessons {
		byID[lesson.ID] = index
	}
	for index, given := range c.School.Links {
		for _, id := range given.Lessons {
			c.linked[index] = append(c.linked[index], byID[id])
			note(&c.ofLesson[byID[id]], given.Weight == nil, link, index)
		}
	}
}

// around returns some lessons, with all the facts that bear on them and on some further resources.
func (c *catalogue) around(lessons []int, resources ...int) []fact {
	var facts []fact
	subjects := map[string]bool{}
	resources = slices.Clone(resources)
	for _, lesson := range lessons {
		facts = append(facts, c.ofLesson[lesson]...)
		resources = append(resources, c.touches[lesson]...)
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

// closuresOf returns the facts that make a lesson unavailable. A room that it may choose closes no period.
func (c *catalogue) closuresOf(lesson int) []fact {
	return c.closing(slices.Concat(c.ofLesson[lesson], c.ofSubject[c.School.Lessons[lesson].Subject]), c.Lessons[lesson].Uses...)
}

// closing returns those of some facts, and of the facts of some resources, that make periods unavailable.
func (c *catalogue) closing(facts []fact, resources ...int) []fact {
	for _, resource := range withWholes(c.Problem, resources) {
		facts = append(facts, c.ofResource[resource]...)
	}
	slices.SortFunc(facts, compareFacts)
	return slices.DeleteFunc(slices.Compact(facts), func(f fact) bool { return !f.closes() })
}
