package verify

import (
	"slices"

	"horario/school"
)

// A nameSet is one of a selection's lists. nil asks nothing, and so has every name.
type nameSet map[string]bool

func newNameSet(names []string) nameSet {
	if len(names) == 0 {
		return nil
	}
	set := make(nameSet, len(names))
	for _, name := range names {
		set[name] = true
	}
	return set
}

func (set nameSet) has(name string) bool { return set == nil || set[name] }

func (set nameSet) hasAny(names []string) bool {
	return set == nil || slices.ContainsFunc(names, set.has)
}

// A selection says which hours make a period busy for a rule.
type selection struct{ subjects, ids, tags, rooms nameSet }

func newSelection(of *school.Selection) selection {
	if of == nil {
		return selection{}
	}
	return selection{newNameSet(namedSubjects(of)), newNameSet(of.Lessons), newNameSet(of.Tags), newNameSet(of.Rooms)}
}

// namedSubjects returns nil for every subject.
func namedSubjects(of *school.Selection) []string {
	if slices.Contains(of.Subjects, school.Everyone) {
		return nil
	}
	return of.Subjects
}

// hasLesson reports whether a lesson meets all that is asked, but for rooms.
func (s selection) hasLesson(l *lesson) bool {
	return s.subjects.has(l.Subject) && s.ids.has(l.ID) && s.tags.hasAny(l.Tags)
}

func (s selection) hasRoomOf(h *hour) bool {
	listed := func(r *resource) bool { return r != nil && s.rooms[r.name] }
	return s.rooms.hasAny(h.lesson.AlsoRooms) || listed(h.room) || slices.ContainsFunc(h.takes, listed)
}

// candidates returns some lessons among which are all that a selection picks: those of its narrowest list.
func (j *judge) candidates(of *school.Selection) []*lesson {
	narrowest, fewest := [][]*lesson(nil), len(j.lessons)
	consider := func(names []string, lessonsOf func(name string) [][]*lesson) {
		var lists [][]*lesson
		count := 0
		for _, name := range names {
			for _, lessons := range lessonsOf(name) {
				lists, count = append(lists, lessons), count+len(lessons)
			}
		}
		if lists != nil && count < fewest {
			narrowest, fewest = lists, count
		}
	}
	consider(of.Lessons, func(id string) [][]*lesson { return [][]*lesson{{j.byID[id]}} })
	consider(of.Tags, func(tag string) [][]*lesson { return [][]*lesson{j.tagged[tag]} })
	consider(namedSubjects(of), func(name string) [][]*lesson { return [][]*lesson{j.named[subject][name].lessons} })
	consider(of.Rooms, func(name string) [][]*lesson {
		return [][]*lesson{j.named[room][name].lessons, j.named[room][name].guests}
	})
	if narrowest == nil {
		return j.lessons
	}
	lessons := slices.Concat(narrowest...)
	for i, l := range lessons {
		lessons[i] = j.lessons[l.number-1] // a guest is only part of its lesson
	}
	slices.SortFunc(lessons, func(a, b *lesson) int { return a.number - b.number })
	return slices.Compact(lessons)
}
