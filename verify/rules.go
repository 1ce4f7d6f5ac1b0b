package verify

import (
	"slices"

	"horario/school"
)

func (j *judge) checkRules() {
	t := &track{busy: j.weekOf(nil), hours: make([][]*hour, len(j.school.Days))}
	for i, rule := range j.school.Rules {
		weeks, of := j.limitsOf(rule), newSelection(rule.Of)
		check := func(whom school.Penalty, lessons []*lesson, closed, breaks week) {
			whom.Rule, whom.Measure, t.closed, t.breaks = i+1, rule.Measure, closed, breaks
			t.fill(rule.Measure, of, lessons)
			for _, limits := range weeks {
				j.checkWeek(rule, whom, t, limits)
			}
		}
		switch {
		case len(rule.Subjects) > 0:
			for _, l := range j.lessonsUnder(rule) {
				if !j.partial || l.taught.size() > 0 || !rulesOut(rule, l) {
					check(school.Penalty{Lesson: l.number}, []*lesson{l}, l.closed, l.breaks)
				}
			}
		case holdsOnce(rule):
			check(school.Penalty{}, j.candidates(rule.Of), j.shut, j.breaks)
		default:
			for _, r := range j.resourcesUnder(rule) {
				whom := school.Penalty{Group: r.name}
				if r.kind == teacher {
					whom = school.Penalty{Teacher: r.name}
				}
				check(whom, r.busyWith(), r.closed, r.breaks)
			}
		}
	}
}

// holdsOnce reports whether a rule is on all the lessons of its Of together.
func holdsOnce(rule school.Rule) bool {
	return len(rule.Teachers)+len(rule.Groups)+len(rule.Subjects) == 0
}

func (j *judge) resourcesUnder(rule school.Rule) []*resource {
	return slices.Concat(j.resolve(teacher, rule.Teachers), j.resolve(group, rule.Groups))
}

// rulesByOwner returns, for each lesson and each resource, the positions of the rules on it, from 1.
func (j *judge) rulesByOwner() map[any][]int {
	positions := map[any][]int{}
	for i, rule := range j.school.Rules {
		if len(rule.Subjects) > 0 {
			for _, l := range j.lessonsUnder(rule) {
				positions[l] = append(positions[l], i+1)
			}
			continue
		}
		for _, r := range j.resourcesUnder(rule) {
			positions[r] = append(positions[r], i+1)
		}
	}
	return positions
}

func (j *judge) resolve(k kind, names []string) []*resource {
	if slices.Contains(names, school.Everyone) {
		return j.ofKind[k]
	}
	resources := make([]*resource, len(names))
	for i, name := range names {
		resources[i] = j.named[k][name]
	}
	return resources
}

func (j *judge) lessonsUnder(rule school.Rule) []*lesson {
	attended := map[*lesson]bool{}
	for _, r := range j.resolve(group, rule.Groups) {
		for _, l := range r.busyWith() {
			attended[l] = true
		}
	}
	var lessons []*lesson
	for _, r := range j.resolve(subject, rule.Subjects) {
		for _, l := range r.lessons {
			if len(rule.Groups) == 0 || attended[l] {
				lessons = append(lessons, l)
			}
		}
	}
	slices.SortFunc(lessons, func(a, b *lesson) int { return a.number - b.number })
	return lessons
}

// checkWeek applies a rule to one week of a teacher, a group or a lesson. Each item pays what its units add to the
// cost of the week's earlier ones, so that the items' amounts sum to the cost of the week.
func (j *judge) checkWeek(rule school.Rule, item school.Penalty, t *track, limits []limit) {
	units := -rule.Allowance
	for _, limit := range limits {
		busy := false
		item.Value = 0
		for _, w := range limit.windows {
			item.Value, busy = item.Value+t.read(rule, w), busy || t.isBusy(w)
		}
		switch {
		case !busy && !rule.EvenEmpty && rule.Per != school.PerWeek:
			continue
		case rule.Min != nil && item.Value < *rule.Min:
			item.Limit = *rule.Min
		case rule.Max != nil && item.Value > *rule.Max:
			item.Limit = *rule.Max
		default:
			continue
		}
		item.Day, item.Week, item.Window, item.Period = limit.day, limit.week, limit.window, limit.period
		earlier := max(units, 0)
		switch units += max(item.Value-item.Limit, item.Limit-item.Value); {
		case units <= 0:
		case rule.Weight != nil:
			j.charge(item, *rule.Weight, costOf(rule.Cost, units)-costOf(rule.Cost, earlier))
		case !j.full():
			j.find("%s", "%s", describeRule(j.school, item, j.lessonByID))
		}
	}
}

// mostPenalty is more than any valid timetable pays. One with surplus hours may come to more still, and stops here.
const mostPenalty = 2 * school.MaxScoreRange

func times(a, b int) int {
	if b > 0 && a > mostPenalty/b {
		return mostPenalty
	}
	return a * b
}

func (j *judge) charge(item school.Penalty, weight, cost int) {
	if weight > 0 {
		item.Amount = times(weight, cost)
		j.Penalty, j.Penalties = min(j.Penalty+item.Amount, mostPenalty), append(j.Penalties, item)
	}
}

func costOf(cost school.Cost, units int) int {
	switch cost {
	case school.Square:
		return times(units, units)
	case school.Step:
		return min(units, 1)
	default:
		return units
	}
}
