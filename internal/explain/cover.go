package explain

// A group whose week is full has a lesson in each of its periods, and so needs a teacher of its own in each. That is
// a matching of groups to teachers, period by period; and of full teachers to groups, the other way round. It finds
// the afternoon that too many teachers have off.

import (
	"slices"

	"horario/internal/model"
	"horario/school"
)

// coverEffort bounds the search for augmenting paths, in steps for each lesson and period, which keeps it linear.
// What it misses is left to the SAT solver.
const coverEffort = 8

type cover struct {
	*counter
	// partner has, by lesson, the teacher that it takes from a group, or the group that it takes from a teacher.
	// It is nobody if the lesson has none, or serves several at once: then no one need be matched.
	partner     []int
	day, period int
	matched     []int // by partner: who has it in this period
	matchedIn   []int // by partner: the slot, from 1, that matched speaks of
	round       int
	seen        []int // by partner
	reached     []int
	steps       int
}

func (c *counter) coverPeriods() {
	blamed := make([]bool, len(c.Resources))
	for _, found := range c.findings {
		if found.resource != nobody {
			blamed[found.resource] = true
		}
	}
	for _, groups := range []bool{true, false} {
		var full []int
		for index := range c.Resources {
			resource := &c.Resources[index]
			if resource.Kind <= model.Subject && (resource.Kind == model.Group) == groups && !blamed[index] &&
				c.isFull(resource) {
				full = append(full, index)
			}
		}
		if len(full) > 1 {
			c.newCover(groups).matchAll(full, blamed)
		}
	}
}

func (c *counter) isFull(resource *model.Resource) bool {
	lessons := resource.Lessons
	return len(lessons) > 0 && len(c.sound(lessons)) == len(lessons) && c.HoursOf(lessons) == total(c.union(lessons))
}

func (c *counter) newCover(groups bool) *cover {
	v := &cover{
		counter: c, partner: make([]int, len(c.Lessons)), steps: coverEffort * len(c.Lessons) * c.Slots(),
		matched: make([]int, len(c.Resources)), matchedIn: make([]int, len(c.Resources)), seen: make([]int, len(c.Resources)),
	}
	for index := range c.Lessons {
		lesson := &c.Lessons[index]
		own, others := lesson.Groups, lesson.Uses[len(lesson.Groups):]
		for len(others) > 0 && c.Resources[others[len(others)-1]].Kind > model.Subject {
			others = others[:len(others)-1]
		}
		if !groups {
			own, others = others, own
		}
		v.partner[index] = nobody
		if len(own) == 1 && len(others) > 0 {
			v.partner[index] = others[0]
		}
	}
	return v
}

func (v *cover) matchAll(full []int, blamed []bool) {
	for slot := range v.Slots() {
		v.day, v.period = slot/v.Periods, slot%v.Periods
		for _, resource := range full {
			v.round++
			v.reached = v.reached[:0]
			if !blamed[resource] && !v.match(resource) {
				v.report(blamed)
			}
		}
	}
}

// match finds a resource a partner in the current period. It succeeds too where none is needed, or effort has run out.
func (v *cover) match(resource int) bool {
	lessons, slot := v.Resources[resource].Lessons, v.day*v.Periods+v.period+1
	needed := false
	for _, lesson := range lessons {
		if !v.usable.Of(lesson)[v.day].Has(v.period) {
			continue
		}
		needed = true
		partner := v.partner[lesson]
		if partner == nobody {
			return true
		}
		if v.matchedIn[partner] != slot {
			v.matched[partner], v.matchedIn[partner] = resource, slot
			return true
		}
	}
	if v.steps -= len(lessons); !needed || v.steps < 0 {
		return true
	}
	v.reached = append(v.reached, resource)
	for _, lesson := range lessons {
		if partner := v.partner[lesson]; v.usable.Of(lesson)[v.day].Has(v.period) && v.seen[partner] != v.round {
			v.seen[partner] = v.round
			if v.match(v.matched[partner]) {
				v.matched[partner] = resource
				return true
			}
		}
	}
	return false
}

func (v *cover) report(blamed []bool) {
	if slices.ContainsFunc(v.reached, func(resource int) bool { return blamed[resource] }) {
		return
	}
	found := finding{
		kind: school.Uncovered, times: v.onDay(v.day, model.Bit(v.period)), resource: nobody,
		full: slices.Sorted(slices.Values(v.reached)),
	}
	for _, resource := range found.full {
		blamed[resource] = true
		for _, lesson := range v.Resources[resource].Lessons {
			found.lessons = append(found.lessons, lesson)
			if v.usable.Of(lesson)[v.day].Has(v.period) {
				found.partners = append(found.partners, v.partner[lesson])
			}
		}
	}
	found.lessons, found.partners = sortedSet(found.lessons), sortedSet(found.partners)
	found.need, found.have = len(found.full), len(found.partners)
	v.findings = append(v.findings, found)
}

func sortedSet(items []int) []int {
	slices.Sort(items)
	return slices.Compact(items)
}
