package tiny

import (
	"math/bits"
	"slices"

	"horario/school"
)

// A grid is a school, with its slots laid end to end.
type grid struct {
	*school.School
	slots  int
	goesOn week // the slots that a run may go on from
}

func newGrid(s *school.School) *grid {
	g := &grid{School: s, slots: len(s.Days) * s.Periods}
	if g.slots > 64 {
		panic("tiny: the week has more than 64 periods")
	}
	for slot := range g.slots {
		if period := slot%s.Periods + 1; period < s.Periods && !slices.Contains(s.BreaksAfter, period) {
			g.goesOn |= 1 << slot
		}
	}
	return g
}

func (g *grid) day(w week, day int) uint64 {
	return uint64(w) >> (day * g.Periods) & (1<<g.Periods - 1)
}

func (g *grid) weekOf(times school.Times) week {
	var w week
	for day, periods := range times {
		for _, period := range periods {
			w |= 1 << (slices.Index(g.Days, day)*g.Periods + period - 1)
		}
	}
	return w
}

func (g *grid) blocks(w week) int {
	blocks := 0
	for w != 0 {
		first := w & -w
		if w &^= first; first&g.goesOn != 0 && w&(first<<1) != 0 {
			w &^= first << 1
			blocks++
		}
	}
	return blocks
}

func (g *grid) closedTo(lesson school.Lesson) week {
	closed := g.weekOf(lesson.Unavailable)
	add := func(resources []school.Resource, names ...string) {
		for _, resource := range resources {
			if slices.Contains(names, resource.Name) {
				closed |= g.weekOf(resource.Unavailable)
			}
		}
	}
	add(g.Groups, lesson.Groups...)
	add(g.Teachers, lesson.Teachers...)
	add(g.Subjects, lesson.Subject)
	for _, room := range g.Rooms {
		if room.Name == lesson.Room {
			closed |= g.weekOf(room.Unavailable)
		}
	}
	return closed
}

// weeksOf returns the weeks that a lesson could have if it were alone, built session by session.
func (g *grid) weeksOf(lesson school.Lesson) []week {
	closed, fixed, starts := g.closedTo(lesson), g.weekOf(lesson.Fixed), g.weekOf(lesson.Starts)
	length, dailyCap := lesson.SessionLength(), g.DailyCap(lesson)
	var weeks []week
	var grow func(w week, from, hours int)
	grow = func(w week, from, hours int) {
		if hours == 0 && w&fixed == fixed {
			weeks = append(weeks, w)
		}
		for slot := from; hours > 0 && slot+hours <= g.slots; slot++ {
			session := week(1<<length-1) << slot
			unbroken := session&(session>>1)&^g.goesOn == 0
			if unbroken && session&closed == 0 && (lesson.Starts == nil || starts.has(slot)) &&
				bits.OnesCount64(g.day(w|session, slot/g.Periods)) <= dailyCap {
				grow(w|session, slot+length, hours-length)
			}
		}
	}
	grow(0, 0, lesson.Hours)
	return weeks
}

// exclude reports whether two lessons may never share a period.
func (g *grid) exclude(a, b school.Lesson) bool {
	share := func(one, other []string) bool {
		return slices.ContainsFunc(one, func(name string) bool { return slices.Contains(other, name) })
	}
	return share(a.Groups, b.Groups) || share(a.Teachers, b.Teachers) ||
		g.SubjectsAreTeachers() && a.Subject == b.Subject ||
		slices.Contains(g.Incompatible, [2]string{a.Subject, b.Subject}) ||
		slices.Contains(g.Incompatible, [2]string{b.Subject, a.Subject})
}

func (g *grid) lessonsWhere(wanted func(school.Lesson) bool) []int {
	var lessons []int
	for i, lesson := range g.Lessons {
		if wanted(lesson) {
			lessons = append(lessons, i)
		}
	}
	return lessons
}

func (z *search) addRooms() {
	for _, room := range z.Rooms {
		lessons := z.lessonsWhere(func(lesson school.Lesson) bool { return lesson.Room == room.Name })
		z.addCheck(lessons, func(weeks []week) (int, bool) {
			for slot := range z.slots {
				free := max(room.Count, 1)
				for _, lesson := range lessons {
					free -= int(weeks[lesson] >> slot & 1)
				}
				if free < 0 {
					return 0, false
				}
			}
			return 0, true
		})
	}
}

func names(list []string, name string) bool {
	return slices.Contains(list, name) || slices.Contains(list, school.Everyone)
}

func (z *search) addRules() {
	for _, rule := range z.Rules {
		for _, teacher := range z.Teachers {
			if names(rule.Teachers, teacher.Name) {
				lessons := z.lessonsWhere(func(l school.Lesson) bool { return slices.Contains(l.Teachers, teacher.Name) })
				z.addRule(rule, lessons, z.weekOf(teacher.Unavailable))
			}
		}
		for _, group := range z.Groups {
			if len(rule.Subjects) == 0 && names(rule.Groups, group.Name) {
				lessons := z.lessonsWhere(func(l school.Lesson) bool { return slices.Contains(l.Groups, group.Name) })
				z.addRule(rule, lessons, z.weekOf(group.Unavailable))
			}
		}
		for i, lesson := range z.Lessons {
			attended := slices.ContainsFunc(lesson.Groups, func(group string) bool { return names(rule.Groups, group) })
			if names(rule.Subjects, lesson.Subject) && (len(rule.Groups) == 0 || attended) {
				z.addRule(rule, []int{i}, z.closedTo(lesson))
			}
		}
	}
}

func (z *search) addRule(rule school.Rule, lessons []int, closed week) {
	outside := func(value int) int {
		if rule.Min != nil && value < *rule.Min {
			return *rule.Min - value
		}
		if rule.Max != nil && value > *rule.Max {
			return value - *rule.Max
		}
		return 0
	}
	z.addCheck(lessons, func(weeks []week) (int, bool) {
		var busy week
		for _, lesson := range lessons {
			busy |= weeks[lesson]
		}
		sum, units := 0, 0
		for day := range z.Days {
			if z.day(busy, day) != 0 {
				value := z.measure(rule.Measure, busy, closed, day)
				sum, units = sum+value, units+outside(value)
			}
		}
		if rule.Per == school.PerWeek {
			units = outside(sum)
		}
		if rule.Weight == nil {
			return 0, units == 0
		}
		return units * *rule.Weight, true
	})
}

// measure reads a day that has a busy period, from its first period to its last.
func (g *grid) measure(measure school.Measure, busy, closed week, day int) int {
	var hours, free, lateStart, gaps, runs, run, longest, blocks int
	for slot := day * g.Periods; slot < (day+1)*g.Periods; slot++ {
		switch {
		case busy.has(slot):
			if hours++; hours == 1 {
				lateStart = free
			}
			if run++; run == 1 {
				runs++
			}
			gaps, longest, blocks = free-lateStart, max(longest, run), blocks+1-run%2
		case !closed.has(slot):
			free++
		}
		if !(busy & g.goesOn).has(slot) {
			run = 0
		}
	}
	return [...]int{hours, 1, gaps, lateStart, runs, longest, blocks}[slices.Index(measures[:], measure)]
}

var measures = [...]school.Measure{
	school.Hours, school.Days, school.Gaps, school.LateStart, school.Runs, school.LongestRun, school.Blocks,
}

type session struct{ lesson, first, last int } // the lesson's position in its link, and two slots

func (z *search) addLinks() {
	for _, link := range z.Links {
		var lessons []int
		for _, id := range link.Lessons {
			lessons = append(lessons, slices.IndexFunc(z.Lessons, func(l school.Lesson) bool { return l.ID == id }))
		}
		var sessions []session
		z.addCheck(lessons, func(weeks []week) (int, bool) {
			sessions = sessions[:0]
			for position, lesson := range lessons {
				length := z.Lessons[lesson].SessionLength()
				for w := weeks[lesson]; w != 0; {
					first := bits.TrailingZeros64(uint64(w))
					sessions = append(sessions, session{position, first, first + length - 1})
					w &^= (1<<length - 1) << first
				}
			}
			return 0, z.holds(link, sessions)
		})
	}
}

func (g *grid) holds(link school.Link, sessions []session) bool {
	for _, a := range sessions {
		partners := 0
		for _, b := range sessions {
			if a == b {
				continue
			}
			apart := max(a.first, b.first)/g.Periods - min(a.first, b.first)/g.Periods
			touch := a.last+1 == b.first && g.goesOn.has(a.last) || b.last+1 == a.first && g.goesOn.has(b.last)
			follow := a.lesson < b.lesson && a.last+1 == b.first || b.lesson < a.lesson && b.last+1 == a.first
			switch {
			case link.Kind == school.DaysApart && apart < link.Days,
				link.Kind == school.AdjacentIfSameDay && apart == 0 && !touch,
				link.Kind == school.NoOverlap && a.first <= b.last && b.first <= a.last:
				return false
			case link.Kind == school.SameStart && a.first == b.first,
				link.Kind == school.Consecutive && apart == 0 && follow:
				partners++
			}
		}
		if (link.Kind == school.SameStart || link.Kind == school.Consecutive) && partners != len(link.Lessons)-1 {
			return false
		}
	}
	return true
}
