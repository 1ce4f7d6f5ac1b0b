package xhstt

import (
	"encoding/binary"
	"fmt"
	"slices"

	"horario/school"
)

// A lesson is the school's for one event, or for several of one piece each that no constraint tells apart. Those take
// its sessions in the order of their times.
type lesson struct {
	school.Lesson
	id     string // its ID, should it need one
	events []*event
	closed week // beyond what its resources close
	// unconfined has, by length, the times at which a piece may not begin, and of which the school cannot say so.
	unconfined map[int]week
}

func (l *lesson) owner() owner { return owner{list: ofSubjects, name: l.Subject} }

// sessionStarts makes the lesson's sessions be its pieces, and returns the measure that counts them.
func (l *lesson) sessionStarts() school.Measure {
	if e := l.events[0]; e.length == 0 {
		l.MaxLength = min(e.lengths.most, school.MaxPeriods)
	}
	return school.Starts
}

// pieceCount returns the plainest measure that counts the lesson's pieces on whole days.
func (l *lesson) pieceCount() school.Measure {
	switch e := l.events[0]; {
	case e.length == 1:
		return school.Hours
	case e.length == 2:
		return school.Blocks
	case e.perDay == 1:
		return school.Days
	}
	return l.sessionStarts()
}

// firstLessons returns a lesson for each of a constraint's events that is the first of its lesson's. The constraint has
// all of those or none, and equally often.
func firstLessons(events []*event) (lessons []*lesson) {
	for _, e := range events {
		if e.lesson.events[0] == e {
			lessons = append(lessons, e.lesson)
		}
	}
	return lessons
}

// lessonsOf returns all the lessons of a group of events.
func lessonsOf(events []*event) (lessons []*lesson) {
	for _, l := range firstLessons(events) {
		lessons = append(append(lessons, l), l.events[0].more...)
	}
	return lessons
}

func idsOf(lessons []*lesson) (ids []string) {
	for _, l := range lessons {
		l.ID = l.id
		ids = append(ids, l.ID)
	}
	return ids
}

// tiesStarts reports whether a constraint on some events just makes their pieces begin together.
func (c *constraint) tiesStarts(events []*event) bool {
	return c.hard && c.Name == "LinkEventsConstraint" &&
		!slices.ContainsFunc(events, func(e *event) bool { return e.length == 0 || e.length != events[0].length })
}

// bundles returns the sets of events that must begin together. Each event is in one.
func (t *translator) bundles() (bundles [][]*event) {
	neighbours := map[*event][]*event{}
	for _, c := range t.active {
		for _, events := range c.groups {
			if len(events) > 1 && c.tiesStarts(events) {
				for _, e := range events[1:] {
					neighbours[e], neighbours[events[0]] = append(neighbours[e], events[0]), append(neighbours[events[0]], e)
				}
			}
		}
	}
	seen := map[*event]bool{}
	for _, e := range t.events.list {
		if seen[e] {
			continue
		}
		bundle := []*event{e}
		seen[e] = true
		for i := 0; i < len(bundle); i++ {
			for _, next := range neighbours[bundle[i]] {
				if !seen[next] {
					seen[next], bundle = true, append(bundle, next)
				}
			}
		}
		bundles = append(bundles, bundle)
	}
	return bundles
}

// likenesses numbers the events, with the same number for those that differ at most in whom they must begin with.
func (t *translator) likenesses() map[*event]int {
	marks := map[*event][]byte{} // what bears on each
	mark := 0
	note := func(events ...*event) {
		mark++
		for _, e := range events {
			marks[e] = binary.AppendUvarint(marks[e], uint64(mark))
		}
	}
	for _, c := range t.active {
		if c.onGroups() {
			for _, events := range c.groups {
				if !c.tiesStarts(events) {
					note(events...)
				}
			}
		} else if !c.hard || c.Name == "DistributeSplitEventsConstraint" { // what the other hard ones say is in the event
			note(c.events...)
		}
		for _, p := range c.pairs {
			note(p.first)
			note(p.second)
		}
	}
	numbers, likeness := map[string]int{}, map[*event]int{}
	for _, e := range t.events.list {
		if e.most > 1 || e.fixed != nil || e.impossible || !e.keepsFromItself() {
			note(e)
		}
		var needs []string
		for _, n := range e.needs {
			needs = append(needs, n.likeness())
		}
		if len(e.choices) < 2 { // or else their order is that of the picks
			slices.Sort(needs)
		}
		key := fmt.Sprintf("%d %q %q %q", e.hours, marks[e], t.startsOf(e, e.hours).key(), needs)
		if numbers[key] == 0 {
			numbers[key] = len(numbers) + 1
		}
		likeness[e] = numbers[key]
	}
	return likeness
}

func (n *need) likeness() string {
	if n.open() {
		return fmt.Sprintf("%q %d %v %v %q", n.role, n.workload, n.required, n.chosen, namesOf(n.offers))
	}
	return fmt.Sprintf("%q %d %q", n.role, n.workload, n.preassigned.id)
}

// keepsFromItself reports whether the event has a resource that keeps its pieces, and those of its like, from overlapping.
func (e *event) keepsFromItself() bool {
	return slices.ContainsFunc(e.resources, func(r *resource) bool { return r.exclusive })
}

// makeLessons gives each event its lesson. Where bundles are alike, their events pair off into the same lessons.
func (t *translator) makeLessons() {
	likeness := t.likenesses()
	first := map[string][]*event{}
	for _, bundle := range t.bundles() {
		slices.SortStableFunc(bundle, func(a, b *event) int { return likeness[a] - likeness[b] })
		var key []byte
		for _, e := range bundle {
			key = binary.AppendUvarint(key, uint64(likeness[e]))
		}
		like := first[string(key)]
		if like != nil && like[0].lesson.Hours+like[0].hours <= school.MaxHours {
			for i, e := range bundle {
				e.lesson = like[i].lesson
				e.lesson.events, e.lesson.Hours = append(e.lesson.events, e), e.lesson.Hours+e.hours
			}
			continue
		}
		first[string(key)] = bundle
		for _, e := range bundle {
			e.lesson = &lesson{Lesson: school.Lesson{Subject: e.name, Hours: e.hours}, id: e.id, events: []*event{e}, closed: t.weekOf(nil)}
		}
		if len(bundle) > 1 {
			t.links = append(t.links, school.Link{Kind: school.SameStart, Lessons: idsOf(lessonsOf(bundle))})
		}
	}
	taken := map[string]bool{}
	for _, e := range t.events.list {
		taken[e.name], taken[e.id] = true, true
	}
	for _, e := range t.events.list {
		if e.way == byParts && t.afford(e.hours*len(t.times.list)) {
			t.divide(e, taken)
		}
	}
	t.lessons = lessonsOf(t.events.list)
	for _, l := range t.lessons {
		for _, r := range l.events[0].resources {
			r.lessons = append(r.lessons, l)
		}
	}
}
