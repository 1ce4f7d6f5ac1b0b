package verify

import (
	"slices"

	"horario/school"
)

// A track is the week of a teacher, a group, a part or a lesson, as a rule sees it.
type track struct{ busy, closed, breaks week }

func (j *judge) checkRules() {
	busy := j.weekOf(nil)
	for i, rule := range j.school.Rules {
		whom, ignored := school.Penalty{Rule: i + 1, Measure: rule.Measure}, j.weekOf(rule.Within)
		for day := 0; day < len(ignored) && rule.Within != nil; day++ {
			ignored[day] = ^ignored[day]
		}
		if len(rule.Subjects) > 0 {
			for _, l := range j.lessonsUnder(rule) {
				whom.Lesson = l.number
				j.checkRule(rule, whom, track{l.taught, l.closed, l.breaks}, ignored)
			}
			continue
		}
		counted := countedSubjects(rule)
		for _, r := range j.resourcesUnder(rule) {
			clear(busy)
			for _, l := range r.busyWith() {
				if counted == nil || counted[l.Subject] {
					busy.add(l.taught)
				}
			}
			if r.kind == teacher {
				whom.Teacher = r.name
			} else {
				whom.Group = r.name
			}
			j.checkRule(rule, whom, track{busy, r.closed, r.breaks}, ignored)
		}
	}
}

// countedSubjects returns those whose lessons make a period busy, or nil if all do.
func countedSubjects(rule school.Rule) map[string]bool {
	if rule.Of == nil || slices.Contains(rule.Of.Subjects, school.Everyone) {
		return nil
	}
	counted := map[string]bool{}
	for _, name := range rule.Of.Subjects {
		counted[name] = true
	}
	return counted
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

// checkRule applies a rule to one teacher, group or lesson, in each week of the cycle.
func (j *judge) checkRule(rule school.Rule, item school.Penalty, t track, ignored week) {
	weeks := max(j.school.Weeks, 1)
	days := len(j.school.Days) / weeks
	for number := range weeks {
		total, units := 0, 0
		for day := number * days; day < (number+1)*days; day++ {
			busy := t.busy[day] &^ ignored[day]
			value := measure(rule.Measure, busy, t.closed[day]|ignored[day], t.breaks[day])
			if total += value; rule.Per == school.PerDay && busy != 0 {
				item.Day, item.Value = j.school.Days[day], value
				units += j.checkLimits(rule, item, units)
			}
		}
		if rule.Per == school.PerWeek {
			if item.Value = total; weeks > 1 {
				item.Week = number + 1
			}
			j.checkLimits(rule, item, 0)
		}
	}
}

// checkLimits returns by how many units an item's value lies outside a rule's limits. The item pays what they add to
// the cost of the week's earlier units, so that the items' amounts sum to the cost of the week.
func (j *judge) checkLimits(rule school.Rule, item school.Penalty, earlier int) (units int) {
	switch {
	case rule.Min != nil && item.Value < *rule.Min:
		item.Limit = *rule.Min
	case rule.Max != nil && item.Value > *rule.Max:
		item.Limit = *rule.Max
	default:
		return 0
	}
	units = max(item.Value-item.Limit, item.Limit-item.Value)
	if rule.Weight == nil && !j.full() {
		j.find("%s", "%s", Describe(j.school, item))
	}
	if rule.Weight != nil && *rule.Weight > 0 {
		item.Amount = *rule.Weight * (costOf(rule.Cost, earlier+units) - costOf(rule.Cost, earlier))
		j.Penalty += item.Amount
		j.Penalties = append(j.Penalties, item)
	}
	return units
}

func costOf(cost school.Cost, units int) int {
	switch cost {
	case school.Square:
		return units * units
	case school.Step:
		return min(units, 1)
	default:
		return units
	}
}

// measure returns a measure's value on one day.
func measure(m school.Measure, busy, closed, breaks periodSet) int {
	value, end := 0, 0 // end is the last period of the run before
	for first, length := range runs(busy, breaks) {
		switch m {
		case school.Hours:
			value += length
		case school.Days:
			value = 1
		case school.Runs:
			value++
		case school.LongestRun:
			value = max(value, length)
		case school.Blocks:
			value += length / 2
		case school.Gaps, school.LateStart:
			// The free periods before the day's first run are a late start, and those before any other are gaps.
			for period := end + 1; period < first; period++ {
				if !closed.has(period) && (end == 0) == (m == school.LateStart) {
					value++
				}
			}
		}
		end = first + length - 1
	}
	return value
}
