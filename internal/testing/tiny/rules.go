package tiny

import (
	"slices"

	"horario/school"
)

func names(list []string, name string) bool {
	return slices.Contains(list, name) || slices.Contains(list, school.Everyone)
}

// meets reports whether a selection's list is empty, or has one of some names.
func meets(list []string, names ...string) bool {
	return len(list) == 0 || slices.ContainsFunc(names, func(name string) bool { return slices.Contains(list, name) })
}

// picks leaves the rooms aside.
func picks(of school.Selection, l school.Lesson) bool {
	return meets(of.Subjects, l.Subject, school.Everyone) && meets(of.Lessons, l.ID) && meets(of.Tags, l.Tags...)
}

// An owner is a teacher, a group, a part, a lesson or some lessons together, as a rule sees it.
type owner struct {
	lessons        []int
	closed, goesOn week
}

func (z *search) addRules(partial bool) {
	for _, rule := range z.Rules {
		counts := func(l school.Lesson) bool { return rule.Of == nil || picks(*rule.Of, l) }
		if len(rule.Teachers)+len(rule.Groups)+len(rule.Subjects) == 0 {
			lacking, goesOn := z.scheduleOf()
			z.addRule(rule, owner{z.lessonsWhere(counts), lacking, goesOn})
		}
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
				own, weekly := rule, rule.Measure == school.Hours && rule.Per == school.PerWeek && rule.Windows == "" && rule.Allowance == 0
				if partial && weekly && rule.Weight == nil && rule.Min != nil && *rule.Min > lesson.Hours {
					own = school.Rule{Measure: school.Hours, Per: school.PerWeek, Max: new(0)}
				}
				z.addRule(own, owner{[]int{i}, z.closedTo(lesson), z.goesOn[i]})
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
	r := reading{grid: z.grid, rule: rule, owner: o}
	if rule.Of != nil {
		r.of = *rule.Of
	}
	spans := z.spansOf(rule)
	cost := func(weeks []week, rooms []booking) (cost int) {
		r.see(weeks, rooms)
		for _, ofWeek := range spans {
			units := 0
			for _, stretches := range ofWeek {
				sum, counts := 0, rule.EvenEmpty || rule.Per == school.PerWeek
				for _, stretch := range stretches {
					sum, counts = sum+r.value(stretch), counts || r.busy&stretch != 0
				}
				if counts {
					units += outside(rule, sum)
				}
			}
			switch units = max(units-rule.Allowance, 0); rule.Cost {
			case school.Square:
				cost += units * units
			case school.Step:
				cost += min(units, 1)
			default:
				cost += units
			}
		}
		return cost
	}
	if len(r.of.Rooms) > 0 || slices.Contains(roomMeasures, rule.Measure) {
		z.roomChecks = append(z.roomChecks, roomCheck{rule.Weight, cost})
	} else {
		z.addCheck(o.lessons, rule.Weight, func(weeks []week) int { return cost(weeks, nil) })
	}
}

// spansOf returns, for each week of the cycle, each list of stretches whose sum a rule limits.
func (g *grid) spansOf(rule school.Rule) (spans [][][]week) {
	seen, daysInWeek := ^week(0), len(g.Days)/max(g.Weeks, 1)
	if rule.Within != nil {
		seen = g.weekOf(rule.Within)
	}
	stretchesIn := func(time week) (stretches []week) {
		for _, window := range g.windows(rule.Windows) {
			if window&seen&time != 0 {
				stretches = append(stretches, window&seen&time)
			}
		}
		return stretches
	}
	for first := 0; first < len(g.Days); first += daysInWeek {
		var whole week
		var lists [][]week
		for day := first; day < first+daysInWeek; day++ {
			whole |= g.wholeDay(day)
			if stretches := stretchesIn(g.wholeDay(day)); stretches != nil {
				lists = append(lists, stretches)
			}
		}
		switch {
		case rule.Per == school.PerDay:
		case rule.Per == school.PerWindow:
			lists = slices.Collect(slices.Chunk(stretchesIn(whole), 1))
		case rule.Per == school.PerPeriod:
			lists = nil
			for _, slot := range (whole & seen).slots() {
				lists = append(lists, []week{1 << slot})
			}
		case rule.Measure == school.Tags || rule.Measure == school.Rooms:
			lists = [][]week{{whole & seen}}
		default:
			lists = [][]week{stretchesIn(whole)}
		}
		spans = append(spans, lists)
	}
	return spans
}
