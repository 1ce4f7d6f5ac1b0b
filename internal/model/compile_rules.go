package model

import (
	"fmt"
	"slices"

	"horario/school"
)

func (c *compiler) addRules() {
	selections := map[string]*Limit{}
	for index, rule := range c.School.Rules {
		limit := Limit{
			Rule: index, Measure: measures[rule.Measure], Weekly: rule.Per == school.PerWeek,
			Min: valueOr(rule.Min, 0), Max: valueOr(rule.Max, Unlimited), Cost: costOf(rule.Weight, rule.Cost),
		}
		addLimit := c.adder(rule)
		switch {
		case !limit.Hard && limit.Weight == 0: // it can cost nothing
		case holdsOnce(rule):
			key := fmt.Sprintf("%q", rule.Of)
			if selections[key] == nil {
				selections[key] = &Limit{Selection: len(selections)}
			}
			addLimit(c.together(limit, rule.Of, selections[key].Selection))
		case len(rule.Subjects) > 0:
			for _, lesson := range c.lessonsUnder(rule) {
				if c.Lessons[lesson].Hours > 0 || !rulesOut(rule, 0) { // the rest of a partial timetable has lessons of no hours
					addLimit(c.OnLesson(limit, lesson))
				}
			}
		default:
			for _, resource := range append(c.resolve(Teacher, rule.Teachers), c.resolve(Group, rule.Groups)...) {
				key := fmt.Sprintf("%d %q", resource, rule.Of)
				if selections[key] == nil {
					selections[key] = c.selection(resource, rule.Of, len(selections))
				}
				own := selections[key]
				limit.Resource, limit.Lessons, limit.Selection, limit.Overlaps = resource, own.Lessons, own.Selection, own.Overlaps
				limit.Closed, limit.Joined, limit.Whole = c.Resources[resource].Closed, c.Resources[resource].Joined, own.Whole
				addLimit(limit)
			}
		}
	}
}

// OnLesson returns a limit as it applies to one lesson.
func (p *Problem) OnLesson(limit Limit, lesson int) Limit {
	limit.Resource, limit.Selection, limit.Lessons, limit.Whole = -1, -1, []int{lesson}, true
	limit.Closed, limit.Joined = p.complement(p.Lessons[lesson].Open), p.Lessons[lesson].Joined
	return limit
}

// selection returns a limit with no more than the lessons that make a resource busy.
func (c *compiler) selection(resource int, of *school.Selection, number int) *Limit {
	lessons := c.busyWith(resource)
	all := len(lessons)
	if of != nil {
		picks := c.picker(of)
		lessons = slices.DeleteFunc(slices.Clone(lessons), func(lesson int) bool { return !picks(lesson) })
	}
	overlaps := all > len(c.Resources[resource].Lessons)
	return &Limit{Lessons: lessons, Selection: number, Overlaps: overlaps, Whole: of == nil && !overlaps}
}

// busyWith returns a resource's lessons and, for a group, those of its parts.
func (c *compiler) busyWith(resource int) []int {
	if c.ofParts[resource] == nil {
		return c.Resources[resource].Lessons
	}
	return slices.Compact(slices.Sorted(slices.Values(slices.Concat(c.Resources[resource].Lessons, c.ofParts[resource]))))
}

// weeks returns the periods that a rule looks at, by day, for each week that it judges apart. Nil stands for all.
func (c *compiler) weeks(rule school.Rule) [][]Mask {
	var within []Mask
	if rule.Within != nil {
		within = c.masks(rule.Within)
	}
	weeks := max(c.School.Weeks, 1)
	if weeks == 1 || rule.Per == school.PerDay && growths[rule.Cost] == Linear && rule.Allowance == 0 {
		return [][]Mask{within}
	}
	windows := make([][]Mask, weeks)
	for day := range c.Days {
		week := day * weeks / c.Days
		if windows[week] == nil {
			windows[week] = make([]Mask, c.Days)
		}
		if windows[week][day] = c.WholeDay(); within != nil {
			windows[week][day] = within[day]
		}
	}
	return windows
}

// adder returns a function that adds a rule's limit on one owner, for each week.
func (c *compiler) adder(rule school.Rule) func(Limit) {
	weeks := c.weeks(rule)
	scopes := make([][]Scope, len(weeks))
	for week := 0; week < len(weeks) && scoped(rule); week++ {
		scopes[week] = c.scopes(rule, weeks[week])
	}
	return func(limit Limit) {
		for week, within := range weeks {
			if limit.Scopes = scopes[week]; limit.Scopes != nil {
				c.addScoped(c.narrowed(limit, within), rule)
			} else {
				c.Limits = append(c.Limits, c.narrowed(limit, within))
			}
		}
	}
}

// narrowed returns a limit that looks only at some periods, unless those are nil.
func (p *Problem) narrowed(limit Limit, within []Mask) Limit {
	if within != nil {
		closed := p.complement(within)
		addTo(closed, limit.Closed)
		limit.Within, limit.Closed, limit.Whole = within, closed, false
	}
	return limit
}

// addSessions holds each lesson that lists its sessions to one run a day, and to the number of each length.
func (p *Problem) addSessions() {
	for index := range p.Lessons {
		lengths, hard := p.Lessons[index].Sessions, Cost{Hard: true}
		if lengths == nil {
			continue
		}
		p.Limits = append(p.Limits, p.OnLesson(Limit{Rule: -1, Measure: Runs, Max: 1, Cost: hard}, index))
		shortest := lengths[len(lengths)-1]
		p.Limits = append(p.Limits, p.OnLesson(Limit{Rule: -1, Measure: Hours, Min: shortest, Max: lengths[0], Cost: hard}, index))
		for first := 0; first < len(lengths) && shortest < lengths[0]; {
			count := 1
			for first+count < len(lengths) && lengths[first+count] == lengths[first] {
				count++
			}
			limit := Limit{Rule: -1, Measure: OfLength, Length: lengths[first], Weekly: true, Min: count, Max: count, Cost: hard}
			p.Limits, first = append(p.Limits, p.OnLesson(limit, index)), first+count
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
		for _, lesson := range c.busyWith(group) {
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

// rulesOut reports whether a rule is hard, and asks a lesson of so many hours for more.
func rulesOut(rule school.Rule, hours int) bool {
	weekly := rule.Measure == school.Hours && rule.Per == school.PerWeek && rule.Windows == "" && rule.Allowance == 0
	return weekly && len(rule.Subjects) > 0 && rule.Weight == nil && valueOr(rule.Min, 0) > hours
}
