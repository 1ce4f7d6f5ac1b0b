package tiny

import (
	"math/bits"
	"slices"

	"horario/school"
)

func names(list []string, name string) bool {
	return slices.Contains(list, name) || slices.Contains(list, school.Everyone)
}

// An owner is a teacher, a group, a part or a lesson, as a rule sees it.
type owner struct {
	lessons        []int
	closed, goesOn week
}

func (z *search) addRules() {
	for _, rule := range z.Rules {
		counts := func(l school.Lesson) bool { return rule.Of == nil || names(rule.Of.Subjects, l.Subject) }
		for _, teacher := range z.Teachers {
			if names(rule.Teachers, teacher.Name) {
				_, goesOn := z.scheduleOf()
				lessons := z.lessonsWhere(func(l school.Lesson) bool { return counts(l) && slices.Contains(l.Teachers, teacher.Name) })
				z.addRule(rule, owner{lessons, z.closedToTeacher(teacher.Name), goesOn})
			}
		}
		groups := z.groupsIn(rule.Groups)
		for i := 0; i < len(groups) && len(rule.Subjects) == 0; i++ {
			_, goesOn := z.scheduleOf(groups[i])
			lessons := z.lessonsWhere(func(l school.Lesson) bool { return counts(l) && z.makesBusy(l, groups[i]) })
			z.addRule(rule, owner{lessons, z.closedToGroup(groups[i]), goesOn})
		}
		for i, lesson := range z.Lessons {
			attended := slices.ContainsFunc(groups, func(group string) bool { return z.makesBusy(lesson, group) })
			if names(rule.Subjects, lesson.Subject) && (len(rule.Groups) == 0 || attended) {
				z.addRule(rule, owner{[]int{i}, z.closedTo(lesson), z.goesOn[i]})
			}
		}
	}
}

func outside(rule school.Rule, value int) int {
	if rule.Min != nil && value < *rule.Min {
		return *rule.Min - value
	}
	if rule.Max != nil && value > *rule.Max {
		return value - *rule.Max
	}
	return 0
}

func (z *search) addRule(rule school.Rule, o owner) {
	var ignored week
	if rule.Within != nil {
		ignored = ^z.weekOf(rule.Within)
	}
	o.closed |= ignored
	daysInWeek := len(z.Days) / max(z.Weeks, 1)
	z.addCheck(o.lessons, rule.Weight, func(weeks []week) (cost int) {
		var busy week
		for _, lesson := range o.lessons {
			busy |= weeks[lesson] &^ ignored
		}
		for first := 0; first < len(z.Days); first += daysInWeek {
			sum, units := 0, 0
			for day := first; day < first+daysInWeek; day++ {
				if z.day(busy, day) != 0 {
					value := z.measure(rule.Measure, busy, o, day)
					sum, units = sum+value, units+outside(rule, value)
				}
			}
			if rule.Per == school.PerWeek {
				units = outside(rule, sum)
			}
			switch rule.Cost {
			case school.Square:
				cost += units * units
			case school.Step:
				cost += min(units, 1)
			default:
				cost += units
			}
		}
		return cost
	})
}

// measure reads a day that has a busy period, from its first period to its last.
func (g *grid) measure(measure school.Measure, busy week, o owner, day int) int {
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
		case !o.closed.has(slot):
			free++
		}
		if !(busy & o.goesOn).has(slot) {
			run = 0
		}
	}
	return [...]int{hours, 1, gaps, lateStart, runs, longest, blocks}[slices.Index(measures[:], measure)]
}

var measures = [...]school.Measure{
	school.Hours, school.Days, school.Gaps, school.LateStart, school.Runs, school.LongestRun, school.Blocks,
}

type session struct {
	lesson, first, last int // the lesson's position in its link, and two slots
	goesOn              week
}

func (z *search) addLinks() {
	for _, link := range z.Links {
		var lessons []int
		for _, id := range link.Lessons {
			lessons = append(lessons, slices.IndexFunc(z.Lessons, func(l school.Lesson) bool { return l.ID == id }))
		}
		var sessions []session
		z.addCheck(lessons, link.Weight, func(weeks []week) int {
			sessions = sessions[:0]
			for position, lesson := range lessons {
				length := z.Lessons[lesson].SessionLength()
				for w := weeks[lesson]; w != 0; {
					first := bits.TrailingZeros64(uint64(w))
					if len(z.Lessons[lesson].Sessions) > 0 {
						length = bits.OnesCount64(z.day(w, first/z.Periods))
					}
					sessions = append(sessions, session{position, first, first + length - 1, z.goesOn[lesson]})
					w &^= (1<<length - 1) << first
				}
			}
			if z.holds(link, sessions) {
				return 0
			}
			return 1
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
			goesOn := a.goesOn & b.goesOn
			touch := a.last+1 == b.first && goesOn.has(a.last) || b.last+1 == a.first && goesOn.has(b.last)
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
