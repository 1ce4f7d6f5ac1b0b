package layout

import (
	"fmt"
	"slices"
	"strings"

	"horario/school"
)

// mostNames is the longest list of groups or teachers that a cell spells out. An assembly of the whole school would
// otherwise put every group's name in every group's grid.
const mostNames = 4

// The marks in a cell's text. None is a word, so that a workbook reads back the same in every language.
const (
	NameSeparator = " + " // not a comma, which names such as "Núñez, Ana" have
	SharedMark    = "+ "  // before the other groups that attend
	OmittedMark   = "…"
	NoRoomMark    = "–" // in the place of a room that a lesson goes without
)

// A Lesson is one of the school's, or one that only the timetable has. A lesson with a choice of rooms has a further
// Lesson for each room that it is taught in, which differs from its Base only in Room and Takes.
type Lesson struct {
	school.Lesson
	Takes   []string // the rooms that were picked for a Room that is made of others
	index   int
	Unknown bool // the school has no such lesson
	// twin is set if another lesson has the same groups, subject and teachers, so that only the ID tells them apart.
	twin bool
	// lookalike is set if the lesson could be taken for another, were their lists of names cut short.
	lookalike bool

	wholes    []string // its groups, with each part's whole group in the part's place
	catalogue *Catalogue
}

// A Catalogue has one lesson for each identity.
type Catalogue struct {
	All      []*Lesson
	ByKey    map[string]*Lesson
	Subjects []string // the school's, in the order of their first lessons

	parts  map[string]part
	roomed map[lessonInRoom]*Lesson
	madeOf map[string][][]string
}

type lessonInRoom struct {
	lesson      int
	room, takes string
}

// NewCatalogue lists a school's lessons.
func NewCatalogue(s *school.School) *Catalogue {
	c := &Catalogue{
		ByKey: make(map[string]*Lesson, len(s.Lessons)), parts: partsOf(s), roomed: map[lessonInRoom]*Lesson{},
	}
	c.madeOf = map[string][][]string{}
	for _, room := range s.Rooms {
		if len(room.Takes) > 0 {
			c.madeOf[room.Name] = room.Takes
		}
	}
	type outline struct {
		group, subject   string
		groups, teachers int
	}
	subjects, twins, lookalikes := map[string]bool{}, map[string]*Lesson{}, map[outline]*Lesson{}
	for _, taught := range s.Lessons {
		l := c.add(taught)
		if !subjects[l.Subject] {
			subjects[l.Subject] = true
			c.Subjects = append(c.Subjects, l.Subject)
		}
		key := l.keyWithoutID()
		if other := twins[key]; other != nil {
			l.twin, other.twin, l.lookalike = true, true, other.lookalike
		}
		twins[key] = l
		if max(len(l.Groups), len(l.Teachers)) <= mostNames {
			continue
		}
		for _, group := range l.Attending() {
			shape := outline{group, l.Subject, len(l.Groups), len(l.Teachers)}
			if other := lookalikes[shape]; other != nil && other.keyWithoutID() != key {
				l.lookalike, other.lookalike = true, true
			}
			lookalikes[shape] = l
		}
	}
	// As for verify, a placement may leave out an ID that tells nothing apart.
	for key, l := range twins {
		if !l.twin {
			c.ByKey[key] = l
		}
	}
	return c
}

func (c *Catalogue) add(taught school.Lesson) *Lesson {
	l := &Lesson{Lesson: taught, index: len(c.All), wholes: taught.Groups, catalogue: c}
	if len(c.parts) > 0 {
		l.wholes = nil
		seen := map[string]bool{}
		for _, name := range taught.Groups {
			if whole := c.Whole(name); !seen[whole] {
				l.wholes, seen[whole] = append(l.wholes, whole), true
			}
		}
	}
	c.All = append(c.All, l)
	c.ByKey[taught.Key()] = l
	return l
}

// Of returns the lesson that a placement teaches, in the room that it names.
func (c *Catalogue) Of(p school.Placement) *Lesson {
	l := c.ByKey[p.Key()]
	if l == nil {
		l = c.add(school.Lesson{ID: p.ID, Groups: p.Groups, Subject: p.Subject, Teachers: p.Teachers})
		l.Unknown = true
	}
	return l.In(p.Room, p.Takes...)
}

// Base returns the lesson as the catalogue lists it, whatever room was picked.
func (l *Lesson) Base() *Lesson { return l.catalogue.All[l.index] }

func (l *Lesson) keyWithoutID() string {
	return school.Lesson{Groups: l.Groups, Subject: l.Subject, Teachers: l.Teachers}.Key()
}

// Attending returns the lesson's whole groups or, if it has none, the empty name of the grid for such lessons.
func (l *Lesson) Attending() []string {
	if len(l.Groups) == 0 {
		return []string{""}
	}
	return l.wholes
}

// Occupies yields everyone who might have a grid that shows the lesson.
func (l *Lesson) Occupies(yield func(Owner) bool) {
	for k, names := range [...][]string{
		GroupKind: l.wholes, TeacherKind: l.Teachers, SubjectKind: {l.Subject}, RoomKind: l.RoomsUsed(),
	} {
		for _, name := range names {
			if !yield(Owner{Kind(k), name}) {
				return
			}
		}
	}
	if len(l.Groups) == 0 {
		yield(Owner{Kind: NoGroupKind})
	}
}

// ShownID returns the lesson's ID if a reader needs it.
func (l *Lesson) ShownID() string {
	if l.twin || l.Unknown {
		return l.ID
	}
	return ""
}

// Title returns the subject, and the ID if it is needed.
func (l *Lesson) Title() string {
	if id := l.ShownID(); id != "" {
		return Printable(l.Subject + " [" + id + "]")
	}
	return Printable(l.Subject)
}

// Label returns the lines that stand for the lesson in an owner's grid. The first is what that owner most needs to
// know: a group the subject, and the others the group. The owner's own name is left out.
func (l *Lesson) Label(viewer Owner) []string {
	var lines []string
	switch viewer.Kind {
	case GroupKind, NoGroupKind:
		whole := l.catalogue.Whole(viewer.Name)
		parts := l.PartsOf(whole)
		others := l.others(l.Groups, max(len(parts), 1), func(name string) bool { return l.catalogue.Whole(name) == whole })
		if len(parts) == 1 && parts[0] == viewer.Name {
			parts = nil
		}
		lines = []string{l.Title(), l.List(parts), l.List(l.Teachers), others, l.rooms("")}
	case TeacherKind, SubjectKind:
		others := l.others(l.Teachers, 1, func(name string) bool { return name == viewer.Name })
		lines = []string{l.List(l.Groups), l.Title(), others, l.rooms("")}
	case RoomKind:
		lines = []string{l.List(l.Groups), l.Title(), l.List(l.Teachers), l.rooms(viewer.Name)}
	}
	return slices.DeleteFunc(lines, func(line string) bool { return line == "" })
}

// List joins the lesson's groups or teachers, and cuts a long list short.
func (l *Lesson) List(names []string) string { return l.shorten(names, len(names)) }

// others lists those who share the lesson with a viewer, who stands for some of the names.
func (l *Lesson) others(names []string, own int, isViewer func(string) bool) string {
	if len(names) <= own {
		return ""
	}
	var others []string
	for _, name := range names {
		if len(others) == mostNames && !l.lookalike {
			break
		}
		if !isViewer(name) {
			others = append(others, name)
		}
	}
	return SharedMark + l.shorten(others, len(names)-own)
}

// shorten joins the first names of a list that has a given total.
func (l *Lesson) shorten(names []string, total int) string {
	if total <= mostNames || l.lookalike {
		return Printable(strings.Join(names, NameSeparator))
	}
	const kept = 2
	return fmt.Sprintf("%s %s +%d", Printable(strings.Join(names[:kept], NameSeparator)), OmittedMark, total-kept)
}
