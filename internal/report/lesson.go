package report

import (
	"fmt"
	"slices"
	"strings"

	"horario/internal/format/standin"
	"horario/school"
)

// mostNames is the longest list of groups or teachers that a cell spells out. An assembly of the whole school would
// otherwise put every group's name in every group's grid.
const mostNames = 4

// The marks in a cell's text. None is a word, so that a workbook reads back the same in every language.
const (
	nameSeparator = " + " // not a comma, which names such as "Núñez, Ana" have
	sharedMark    = "+ "  // before the other groups that attend
	omittedMark   = "…"
)

// A lesson is one of the school's, or one that only the timetable has.
type lesson struct {
	school.Lesson
	people  []string // the teachers, less any stand-ins
	index   int
	unknown bool // the school has no such lesson
	// twin is set if another lesson has the same groups, subject and teachers, so that only the ID tells them apart.
	twin bool
	// lookalike is set if the lesson could be taken for another, were their lists of names cut short.
	lookalike bool
}

// A catalogue has one lesson for each identity.
type catalogue struct {
	all      []*lesson
	byKey    map[string]*lesson
	subjects []string // the school's, in the order of their first lessons
}

func newCatalogue(s *school.School) *catalogue {
	c := &catalogue{byKey: make(map[string]*lesson, len(s.Lessons))}
	type outline struct {
		group, subject   string
		groups, teachers int
	}
	subjects, twins, lookalikes := map[string]bool{}, map[string]*lesson{}, map[outline]*lesson{}
	for _, taught := range s.Lessons {
		l := c.add(taught)
		if !subjects[l.Subject] {
			subjects[l.Subject] = true
			c.subjects = append(c.subjects, l.Subject)
		}
		key := l.keyWithoutID()
		if other := twins[key]; other != nil {
			l.twin, other.twin, l.lookalike = true, true, other.lookalike
		}
		twins[key] = l
		if max(len(l.Groups), len(l.people)) <= mostNames {
			continue
		}
		for _, group := range l.attending() {
			shape := outline{group, l.Subject, len(l.Groups), len(l.people)}
			if other := lookalikes[shape]; other != nil && other.keyWithoutID() != key {
				l.lookalike, other.lookalike = true, true
			}
			lookalikes[shape] = l
		}
	}
	// As for verify, a placement may leave out an ID that tells nothing apart.
	for key, l := range twins {
		if !l.twin {
			c.byKey[key] = l
		}
	}
	return c
}

func (c *catalogue) add(taught school.Lesson) *lesson {
	l := &lesson{Lesson: taught, people: standin.Without(taught.Teachers), index: len(c.all)}
	c.all = append(c.all, l)
	c.byKey[taught.Key()] = l
	return l
}

// of returns the lesson that a placement teaches.
func (c *catalogue) of(p school.Placement) *lesson {
	l := c.byKey[p.Key()]
	if l == nil {
		l = c.add(school.Lesson{ID: p.ID, Groups: p.Groups, Subject: p.Subject, Teachers: p.Teachers})
		l.unknown = true
	}
	return l
}

func (l *lesson) keyWithoutID() string {
	return school.Lesson{Groups: l.Groups, Subject: l.Subject, Teachers: l.people}.Key()
}

// attending returns the lesson's groups or, if it has none, the empty name of the grid for such lessons.
func (l *lesson) attending() []string {
	if len(l.Groups) == 0 {
		return []string{""}
	}
	return l.Groups
}

// occupies yields everyone who might have a grid that shows the lesson.
func (l *lesson) occupies(yield func(owner) bool) {
	for k, names := range [...][]string{
		groupKind: l.Groups, teacherKind: l.Teachers, subjectKind: {l.Subject}, roomKind: {l.Room},
	} {
		for _, name := range names {
			if !yield(owner{kind(k), name}) {
				return
			}
		}
	}
	if len(l.Groups) == 0 {
		yield(owner{kind: noGroupKind})
	}
}

// shownID returns the lesson's ID if a reader needs it.
func (l *lesson) shownID() string {
	if l.twin || l.unknown {
		return l.ID
	}
	return ""
}

// title returns the subject, and the ID if it is needed.
func (l *lesson) title() string {
	if id := l.shownID(); id != "" {
		return Printable(l.Subject + " [" + id + "]")
	}
	return Printable(l.Subject)
}

// label returns the lines that stand for the lesson in an owner's grid. The first is what that owner most needs to
// know: a group the subject, and the others the group. The owner's own name is left out.
func (l *lesson) label(viewer owner) []string {
	room := ""
	if l.Room != "" {
		room = "(" + Printable(l.Room) + ")"
	}
	var lines []string
	switch viewer.kind {
	case groupKind, noGroupKind:
		lines = []string{l.title(), l.list(l.people), l.others(l.Groups, viewer.name), room}
	case teacherKind, subjectKind:
		lines = []string{l.list(l.Groups), l.title(), l.others(l.people, viewer.name), room}
	case roomKind:
		lines = []string{l.list(l.Groups), l.title(), l.list(l.people)}
	}
	return slices.DeleteFunc(lines, func(line string) bool { return line == "" })
}

func (l *lesson) list(names []string) string { return l.shorten(names, len(names)) }

// others lists those who share the lesson with one of them.
func (l *lesson) others(names []string, viewer string) string {
	if len(names) < 2 {
		return ""
	}
	var others []string
	for _, name := range names {
		if len(others) == mostNames && !l.lookalike {
			break
		}
		if name != viewer {
			others = append(others, name)
		}
	}
	return sharedMark + l.shorten(others, len(names)-1)
}

// shorten joins the first names of a list that has a given total.
func (l *lesson) shorten(names []string, total int) string {
	if total <= mostNames || l.lookalike {
		return Printable(strings.Join(names, nameSeparator))
	}
	const kept = 2
	return fmt.Sprintf("%s %s +%d", Printable(strings.Join(names[:kept], nameSeparator)), omittedMark, total-kept)
}
