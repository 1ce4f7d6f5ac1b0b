package explain

import (
	"slices"

	"horario/internal/model"
	"horario/school"
)

// A part is the school that has only some of another's facts, and nothing to score.
type part struct {
	*school.School
	// A school's rule cannot name a lesson, so one on subjects binds only the lessons that binds has for it.
	binds map[ruleOnLesson]bool
}

type ruleOnLesson struct{ rule, lesson int }

func (p part) compile() *model.Problem {
	problem := model.Compile(p.School)
	problem.Limits = slices.DeleteFunc(problem.Limits, func(limit model.Limit) bool {
		return limit.Rule >= 0 && len(p.Rules[limit.Rule].Subjects) > 0 && !p.binds[ruleOnLesson{limit.Rule, limit.Lessons[0]}]
	})
	return problem
}

// part returns the part with some facts, lessons first. It takes their values from the facts, so that a change can be
// tried, and passes over those of a lesson that is not there.
func (c *catalogue) part(facts []school.Fact) part {
	s := c.School
	b := partBuilder{
		whole: c, lessonAt: map[int]int{}, groupAt: map[string]int{}, teacherAt: map[string]int{}, roomAt: map[string]int{},
		inSessions: map[string]bool{}, boundsAt: map[binding]int{},
		part: part{binds: map[ruleOnLesson]bool{}, School: &school.School{
			Days: s.Days, Periods: s.Periods, BreaksAfter: s.BreaksAfter, Weeks: s.Weeks, Windows: s.Windows, BlockWeight: new(int),
		}},
	}
	for _, schedule := range s.Schedules { // their breaks go without saying, and their periods are facts
		if schedule.BreaksAfter != nil {
			b.Schedules = append(b.Schedules, school.Schedule{Groups: schedule.Groups, Days: schedule.Days, BreaksAfter: schedule.BreaksAfter})
		}
	}
	if !s.SubjectsAreTeachers() {
		b.Teachers = []school.Resource{}
	}
	for _, f := range facts {
		if f.Kind == school.FactLesson {
			b.addLesson(f)
		} else if _, there := b.lessonAt[f.Lesson]; there || f.Lesson == 0 {
			b.add(f)
		}
	}
	b.addRules()
	return b.part
}

type partBuilder struct {
	part
	whole                      *catalogue
	lessonAt                   map[int]int // from a position in the whole
	groupAt, teacherAt, roomAt map[string]int
	// inSessions has, by ID, whether a lesson of the part is cut into sessions as it is in the whole.
	inSessions map[string]bool
	// bounds has the rules so far, which are added last, since the two sides of one share its allowance.
	bounds   []bounds
	boundsAt map[binding]int
}

func (b *partBuilder) addLesson(f school.Fact) {
	if f.Value == 0 {
		return
	}
	given := &b.whole.School.Lessons[f.Lesson-1]
	b.lessonAt[f.Lesson] = len(b.Lessons)
	b.Lessons = append(b.Lessons, school.Lesson{
		ID: given.ID, Groups: given.Groups, Subject: given.Subject, Teachers: given.Teachers,
		Room: given.Room, Rooms: given.Rooms, AlsoRooms: given.AlsoRooms, Hours: f.Value, MaxPerDay: b.Periods,
		RoomOptional: given.RoomOptional, RoomPerSession: given.RoomPerSession, MaxLength: given.MaxLength, Tags: given.Tags,
	})
	for _, name := range given.Groups {
		b.group(name)
	}
	for _, name := range given.Teachers {
		b.teacher(name)
	}
	for _, room := range b.whole.claims[f.Lesson-1] {
		b.room(b.whole.Resources[room].Name).Count++ // enough for all, until a fact says otherwise
	}
	if given.ID != "" {
		b.inSessions[given.ID] = given.SessionLength() == 1 && len(given.Sessions) == 0
	}
}

// group returns the group that has a name, or a part with that name.
func (b *partBuilder) group(name string) *school.Resource {
	whole := &b.whole.School.Groups[b.whole.groupOf[name]]
	return listed(&b.Groups, b.groupAt, whole.Name, school.Resource{Name: whole.Name, Splits: whole.Splits})
}

func (b *partBuilder) teacher(name string) *school.Resource {
	return listed(&b.Teachers, b.teacherAt, name, school.Resource{Name: name})
}

func (b *partBuilder) room(name string) *school.Room {
	given := b.whole.roomNamed[name]
	return listed(&b.Rooms, b.roomAt, name, school.Room{Name: name, Building: given.Building, Takes: given.Takes})
}

// listed returns the item of a list that has a name, which it adds if need be.
func listed[T any](list *[]T, at map[string]int, name string, item T) *T {
	if _, known := at[name]; !known {
		at[name], *list = len(*list), append(*list, item)
	}
	return &(*list)[at[name]]
}

func (b *partBuilder) lesson(f school.Fact) *school.Lesson { return &b.Lessons[b.lessonAt[f.Lesson]] }

func (b *partBuilder) add(f school.Fact) {
	switch f.Kind {
	case school.FactUnavailable:
		b.addUnavailable(f)
	case school.FactSchedule:
		b.addSchedule(f)
	case school.FactFixed:
		b.lesson(f).Fixed = f.Times
	case school.FactMaxPerDay:
		b.lesson(f).MaxPerDay = f.Value
	case school.FactLength, school.FactSessions:
		lesson := b.lesson(f)
		lesson.Length, lesson.Sessions, b.inSessions[lesson.ID] = f.Value, trimmed(f.Sessions, lesson.Hours), true
	case school.FactStarts:
		b.lesson(f).Starts = f.Times
	case school.FactRoomCount:
		b.room(f.Room).Count = f.Value
	case school.FactIncompatible:
		b.Incompatible = append(b.Incompatible, [2]string(f.Subjects))
	case school.FactRuleMin, school.FactRuleMax:
		b.addSide(f)
	case school.FactLink:
		link, stands := narrowedLink(b.whole.School.Links[f.Link-1], func(id string) (there, inSessions bool) {
			inSessions, there = b.inSessions[id]
			return there, inSessions
		})
		if stands {
			b.Links = append(b.Links, link)
		}
	case school.FactLesson:
	}
}

// trimmed returns what is left of some sessions, the longest first, with only so many hours. The shortest give way.
func trimmed(sessions []int, hours int) (left []int) {
	for _, length := range sessions {
		if hours > 0 {
			left, hours = append(left, min(length, hours)), hours-length
		}
	}
	return left
}

func (b *partBuilder) addUnavailable(f school.Fact) {
	switch {
	case f.Lesson > 0:
		addTimes(&b.lesson(f).Unavailable, f.Times)
	case len(f.Groups) > 0:
		addTimes(&b.group(f.Groups[0]).Unavailable, f.Times)
	case len(f.Teachers) > 0:
		addTimes(&b.teacher(f.Teachers[0]).Unavailable, f.Times)
	case len(f.Subjects) > 0:
		b.Subjects = append(b.Subjects, school.Resource{Name: f.Subjects[0], Unavailable: f.Times})
	default:
		b.room(f.Room).Unavailable = f.Times
	}
}

// addSchedule takes the periods that a schedule lacks from those who follow it.
func (b *partBuilder) addSchedule(f school.Fact) {
	if len(f.Groups) > 0 {
		b.addUnavailable(f)
		return
	}
	periods := func() []int { return upTo(b.Periods + 1)[1:] }
	for _, day := range b.Days {
		if lacking := f.Times[day]; len(lacking) > 0 {
			left := slices.DeleteFunc(periods(), func(period int) bool { return slices.Contains(lacking, period) })
			b.Schedules = append(b.Schedules, school.Schedule{Days: []string{day}, Periods: left})
		}
	}
	exempt := school.Schedule{Periods: periods()}
	for group := range b.whole.shut {
		if group != nobody {
			exempt.Groups = append(exempt.Groups, b.whole.Resources[group].Name)
		}
	}
	if exempt.Groups != nil {
		b.Schedules = append(b.Schedules, exempt)
	}
}

// addTimes replaces a set of periods, which others may share, with its union with another.
func addTimes(times *school.Times, more school.Times) {
	if len(*times) == 0 {
		*times = more
		return
	}
	union := school.Times{}
	for _, set := range []school.Times{*times, more} {
		for day, periods := range set {
			union[day] = sortedSet(slices.Concat(union[day], periods))
		}
	}
	*times = union
}
