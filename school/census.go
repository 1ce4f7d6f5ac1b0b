package school

import "slices"

// A tally sums a number over the lessons of each name of one kind.
type tally struct {
	of    map[string]int
	total int
}

func (t *tally) add(name string, amount int) {
	if t.of == nil {
		t.of = map[string]int{}
	}
	t.of[name] += amount
	t.total += amount
}

func (t *tally) addEach(names []string, amount int) {
	for _, name := range names {
		t.add(name, amount)
	}
}

// under sums over some names. A name with no lesson counts as one, for it too takes work.
func (t *tally) under(names []string, all *roll) int {
	if slices.Contains(names, Everyone) {
		return t.total + len(all.names)
	}
	sum := 0
	for _, name := range names {
		sum += max(t.of[name], 1)
	}
	return sum
}

// A census has a tally for each kind of name by which a rule finds its lessons.
type census struct {
	groups, teachers, subjects, ids, tags, rooms tally
}

func (v *validator) newCensus(amountOf func(*Lesson) int) *census {
	c, inParts := &census{}, map[string]int{}
	for i := range v.Lessons {
		l := &v.Lessons[i]
		amount := amountOf(l)
		c.subjects.add(l.Subject, amount)
		c.ids.add(l.ID, amount)
		c.teachers.addEach(l.Teachers, amount)
		c.tags.addEach(l.Tags, amount)
		c.rooms.add(l.Room, amount)
		c.rooms.addEach(slices.Concat(l.Rooms, l.AlsoRooms, v.mayTake(l)), amount)
		for _, name := range l.Groups {
			if c.groups.add(name, amount); v.parts[name] != "" {
				inParts[v.parts[name]] += amount
			}
		}
	}
	// A part is busy in its group's lessons too, and a group in its parts'.
	for part, whole := range v.parts {
		if c.groups.of[whole] > 0 {
			c.groups.of[part] += c.groups.of[whole]
		}
	}
	for whole, amount := range inParts {
		c.groups.of[whole] += amount
	}
	return c
}

// picked returns at least the sum over the lessons of a selection, which may be nil: that of its narrowest list.
func (v *validator) picked(c *census, of *Selection) int {
	least := c.subjects.total + 1
	if of == nil {
		return least
	}
	narrow := func(t *tally, names []string, all *roll) {
		if len(names) > 0 {
			least = min(least, t.under(names, all))
		}
	}
	narrow(&c.subjects, of.Subjects, &v.subjects)
	narrow(&c.tags, of.Tags, &v.tags)
	if !slices.Contains(of.Lessons, Everyone) { // here, and among rooms, it is a name like any other
		narrow(&c.ids, of.Lessons, &v.ids)
	}
	if !slices.Contains(of.Rooms, Everyone) {
		narrow(&c.rooms, of.Rooms, &v.rooms)
	}
	return least
}
