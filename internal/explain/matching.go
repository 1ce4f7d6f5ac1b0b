package explain

// Hours are matched to one resource's periods as a flow: from a lesson to its days, each within its cap, and on to
// the periods, each within the resource's capacity. When no augmenting path is left for an hour, the lessons that
// the search reached violate Hall's condition: together they need more periods than they can get.

import (
	"cmp"
	"slices"

	"horario/internal/model"
	"horario/school"
)

// A matcher holds the flow of one resource. Its slices are reused from one resource to the next.
type matcher struct {
	*counter
	lessons []int        // in the order in which they are placed
	placed  int          // how many of them have begun
	hours   []model.Mask // by position in lessons, and day
	left    []int        // by slot: how many more lessons the resource serves
	full    []model.Mask // by day

	// The search marks what it has been through with the number of the round.
	round               int
	lessonSeen, daySeen []int
	seen                []model.Mask // by day
}

// matchHours finds sets of a resource's lessons that cannot all get their hours. If the resource is known to be
// overloaded, it looks only for sets that fail for some further reason.
func (c *counter) matchHours(index int, overloaded bool) {
	resource, m := &c.Resources[index], &c.matcher
	lessons := c.sound(resource.Lessons)
	// With the tightest lessons first, most hours find a free period at once, and a violator is found at its smallest.
	slices.SortStableFunc(lessons, func(a, b int) int { return cmp.Compare(total(c.usable.Of(a)), total(c.usable.Of(b))) })
	m.start(c, lessons, resource)

	var blamed map[int]bool
	before, excess := len(c.findings), 0
	open := weeklySupply(c.Problem, resource)
	for position, lesson := range lessons {
		m.placed = position + 1
		if overloaded {
			if open -= c.Lessons[lesson].Hours; open < 0 {
				return
			}
		}
		missing := m.fill(position)
		if missing == 0 {
			continue
		}
		excess += missing
		violator := m.reached()
		if slices.ContainsFunc(violator, func(l int) bool { return blamed[l] }) {
			continue
		}
		if blamed == nil {
			blamed = map[int]bool{}
		}
		for _, l := range violator {
			blamed[l] = true
		}
		need := c.HoursOf(violator)
		c.findings = append(c.findings, finding{
			kind: school.TooFewPeriods, need: need, have: need - missing,
			times: slices.Clone(c.union(violator)), lessons: violator, resource: index, scarce: slices.Clone(m.seen),
		})
	}
	if len(c.findings) == before+1 {
		c.findings[before].excess = excess
	}
}

func (m *matcher) start(c *counter, lessons []int, resource *model.Resource) {
	m.counter, m.lessons = c, lessons
	m.hours, m.daySeen = cleared(m.hours, len(lessons)*c.Days), cleared(m.daySeen, len(lessons)*c.Days)
	m.lessonSeen, m.left = cleared(m.lessonSeen, len(lessons)), cleared(m.left, c.Slots())
	m.full, m.seen = cleared(m.full, c.Days), cleared(m.seen, c.Days)
	for day := range c.Days {
		for period := range c.Periods {
			if m.left[day*c.Periods+period] = c.capacityAt(resource, day, period); m.left[day*c.Periods+period] == 0 {
				m.full[day] |= model.Bit(period)
			}
		}
	}
	for position, lesson := range lessons {
		for day, fixed := range c.Lessons[lesson].Fixed {
			for period := range fixed.All() {
				m.take(position, day, period)
			}
		}
	}
}

func cleared[T any](items []T, length int) []T {
	items = slices.Grow(items[:0], length)[:length]
	clear(items)
	return items
}

func (m *matcher) take(position, day, period int) {
	m.hours[position*m.Days+day] |= model.Bit(period)
	slot := day*m.Periods + period
	if m.left[slot]--; m.left[slot] <= 0 {
		m.full[day] |= model.Bit(period)
	}
}

// fill gives a lesson its hours, and returns how many it could not.
func (m *matcher) fill(position int) int {
	lesson := m.lessons[position]
	missing := m.Lessons[lesson].Hours - total(m.Lessons[lesson].Fixed)
	caps := m.capsOf(lesson)
	for step := 0; step < m.Days && missing > 0; step++ {
		day := (position + step) % m.Days // so that the days fill evenly
		has := m.hours[position*m.Days+day]
		free := m.usable.Of(lesson)[day] &^ (has | m.full[day])
		for room := caps[day] - has.Count(); room > 0 && missing > 0 && free != 0; free &= free - 1 {
			m.take(position, day, free.First())
			room--
			missing--
		}
	}
	for ; missing > 0; missing-- {
		m.round++
		clear(m.seen)
		if !m.placeHour(position) {
			return missing
		}
	}
	return 0
}

// placeHour finds a lesson one more hour, on any day that has room under its cap.
func (m *matcher) placeHour(position int) bool {
	if m.lessonSeen[position] == m.round {
		return false
	}
	m.lessonSeen[position] = m.round
	lesson := m.lessons[position]
	for day, most := range m.capsOf(lesson) {
		if has := m.hours[position*m.Days+day]; has.Count() < most {
			if free := m.usable.Of(lesson)[day] &^ (has | m.full[day]); free != 0 {
				m.take(position, day, free.First())
				return true
			}
		}
	}
	for day, most := range m.capsOf(lesson) {
		if m.hours[position*m.Days+day].Count() < most && m.placeOnDay(position, day) {
			return true
		}
	}
	return false
}

// placeOnDay finds a lesson one more period of a day, moving other hours out of the way if need be.
func (m *matcher) placeOnDay(position, day int) bool {
	cell := position*m.Days + day
	if m.daySeen[cell] == m.round {
		return false
	}
	m.daySeen[cell] = m.round
	wanted := m.usable.Of(m.lessons[position])[day] &^ (m.hours[cell] | m.seen[day])
	if free := wanted &^ m.full[day]; free != 0 {
		m.take(position, day, free.First())
		return true
	}
	m.seen[day] |= wanted
	for other, lesson := range m.lessons[:m.placed] {
		held := m.hours[other*m.Days+day] & wanted &^ m.Lessons[lesson].Fixed[day]
		if held != 0 && (m.placeOnDay(other, day) || m.placeHour(other)) {
			m.hours[other*m.Days+day] &^= model.Bit(held.First())
			m.hours[cell] |= model.Bit(held.First())
			return true
		}
	}
	return false
}

// reached returns the lessons that the last search went through.
func (m *matcher) reached() []int {
	var lessons []int
	for position, seen := range m.lessonSeen {
		if seen == m.round {
			lessons = append(lessons, m.lessons[position])
		}
	}
	slices.Sort(lessons)
	return lessons
}
