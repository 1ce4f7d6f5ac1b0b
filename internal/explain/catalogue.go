package explain

import (
	"slices"

	"horario/internal/measure"
	"horario/internal/model"
	"horario/school"
)

// A catalogue finds the facts that bear on a lesson, in time that does not grow with the school.
type catalogue struct {
	*model.Problem
	ofLesson   [][]fact // beside those of its resources and its subject
	ofResource [][]fact
	ofSubject  map[string][]fact
	general    []fact // those that bear on any set of lessons
	// ruled has each hard rule once for each one whom it binds, with the lessons that it counts.
	ruled []model.Limit
	// claims has, by lesson, the rooms that it needs and again those that it may pick.
	claims [][]int
	// touches has, by lesson, the resources that it uses or may choose, and the whole groups of its parts. touchedBy is
	// the other way round.
	touches, touchedBy [][]int
	byID               map[string]int // lessons
	fixedOn            [][]int        // by resource: its lessons that have fixed hours
	groupOf            map[string]int // by the name of a group or of one of its parts
	roomNamed          map[string]*school.Room
	// unavailable has what the school says of each group, teacher and room. shut has the periods that the schedules
	// lack: under nobody for the school, and under a group if its own differ.
	unavailable, shut map[int]school.Times
}

func newCatalogue(p *model.Problem) *catalogue {
	c := &catalogue{
		Problem: p, ofLesson: make([][]fact, len(p.Lessons)), ofResource: make([][]fact, len(p.Resources)), ofSubject: map[string][]fact{},
		claims: make([][]int, len(p.Lessons)), touches: make([][]int, len(p.Lessons)), touchedBy: make([][]int, len(p.Resources)),
		byID: map[string]int{}, fixedOn: make([][]int, len(p.Resources)),
		roomNamed: map[string]*school.Room{},
		groupOf:   map[string]int{}, unavailable: map[int]school.Times{}, shut: map[int]school.Times{},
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
		c.claims[index] = slices.Concat(lesson.Always, c.Pickable(&lesson.Rooming))
		c.touches[index] = sortedSet(slices.Concat(withWholes(c.Problem, lesson.Uses), c.claims[index]))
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
			given, c.roomNamed[resource.Name], rooms = s.Rooms[rooms].Unavailable, &s.Rooms[rooms], rooms+1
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

// ruledOnes returns a limit for each hard rule and each one whom it binds. A problem's own limits may be many for one,
// or have lost their owner, so it compiles the plainest rules that bind the same.
func ruledOnes(s *school.School) []model.Limit {
	if !slices.ContainsFunc(s.Rules, func(rule school.Rule) bool { return rule.Weight == nil }) {
		return nil
	}
	plain := *s
	plain.Weeks, plain.Rules = 0, make([]school.Rule, len(s.Rules))
	for index, rule := range s.Rules {
		plain.Rules[index] = school.Rule{
			Teachers: rule.Teachers, Groups: rule.Groups, Subjects: rule.Subjects, Of: rule.Of,
			Measure: school.Hours, Per: school.PerWeek, Min: rule.Min, Max: rule.Max,
		}
		if rule.Weight != nil {
			plain.Rules[index].Weight = new(0)
		}
	}
	return slices.DeleteFunc(model.Compile(&plain).Limits, func(limit model.Limit) bool { return limit.Rule < 0 })
}

func (c *catalogue) noteRules() {
	c.ruled = ruledOnes(c.School)
	for index := range c.ruled {
		limit := &c.ruled[index]
		noteSides := func(list *[]fact) {
			note(list, limit.Min > 0, ruleMin, index)
			note(list, limit.Max != model.Unlimited, ruleMax, index)
		}
		switch {
		case limit.Resource != nobody:
			noteSides(&c.ofResource[limit.Resource])
		case len(limit.Lessons) == 0:
			noteSides(&c.general)
		default:
			for _, lesson := range limit.Lessons {
				noteSides(&c.ofLesson[lesson])
			}
		}
		if rule := &c.School.Rules[limit.Rule]; holdsOnce(rule) && measure.Of(rule.Measure).CountsFree {
			note(&c.general, len(c.shut[nobody]) > 0, scheduleShut, nobody)
		}
	}
}

// holdsOnce reports whether a rule is on some lessons together, and on no teacher, group or single lesson.
func holdsOnce(rule *school.Rule) bool {
	return len(rule.Teachers)+len(rule.Groups)+len(rule.Subjects) == 0
}

func (c *catalogue) noteLinks() {
	for index, lesson := range c.School.Lessons {
		c.byID[lesson.ID] = index
	}
	for index, given := range c.School.Links {
		for _, id := range slices.Concat(given.Lessons, given.Others) {
			note(&c.ofLesson[c.byID[id]], given.Weight == nil, link, index)
		}
	}
}

// around returns some lessons, with all the facts that bear on them and on some further resources.
func (c *catalogue) around(lessons []int, resources ...int) []fact {
	facts := slices.Clone(c.general)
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
