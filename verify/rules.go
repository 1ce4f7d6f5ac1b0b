package verify

import (
	"slices"

	"horario/school"
)

func (j *judge) checkRules() {
	for i, rule := range j.school.Rules {
		whom := school.Penalty{Rule: i + 1, Measure: rule.Measure}
		switch {
		case len(rule.Subjects) > 0:
			for _, l := range j.lessonsUnder(rule) {
				whom.Lesson = l.number
				j.checkRule(rule, whom, l.taught, l.closed)
			}
		case len(rule.Teachers) > 0:
			for _, r := range j.resolve(teacher, rule.Teachers) {
				whom.Teacher = r.name
				j.checkRule(rule, whom, r.busy, r.closed)
			}
		default:
			for _, r := range j.resolve(group, rule.Groups) {
				whom.Group = r.name
				j.checkRule(rule, whom, r.busy, r.closed)
			}
		}
	}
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
		for _, r := range slices.Concat(j.resolve(teacher, rule.Teachers), j.resolve(group, rule.Groups)) {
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
		for _, l := range r.lessons {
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

// checkRule applies a rule to one teacher, group or lesson.
func (j *judge) checkRule(rule school.Rule, whom school.Penalty, busy, closed week) {
	for day, name := range j.school.Days {
		value := j.measure(rule.Measure, busy[day], closed[day])
		if rule.Per == school.PerWeek {
			whom.Value += value
		} else if busy[day] != 0 {
			whom.Day, whom.Value = name, value
			j.checkLimits(rule, whom)
		}
	}
	if rule.Per == school.PerWeek {
		j.checkLimits(rule, whom)
	}
}

func (j *judge) checkLimits(rule school.Rule, item school.Penalty) {
	switch {
	case rule.Min != nil && item.Value < *rule.Min:
		item.Limit = *rule.Min
	case rule.Max != nil && item.Value > *rule.Max:
		item.Limit = *rule.Max
	default:
		return
	}
	if rule.Weight == nil && !j.full() {
		j.find("%s", "%s", Describe(j.school, item))
	}
	if rule.Weight != nil && *rule.Weight > 0 {
		item.Amount = *rule.Weight * max(item.Value-item.Limit, item.Limit-item.Value)
		j.Penalty += item.Amount
		j.Penalties = append(j.Penalties, item)
	}
}

// measure returns a measure's value on one day.
func (j *judge) measure(m school.Measure, busy, closed periodSet) int {
	value, end := 0, 0 // end is the last period of the run before
	for first, length := range j.runs(busy) {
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
