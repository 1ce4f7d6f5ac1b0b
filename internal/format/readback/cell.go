package readback

import (
	"slices"
	"strings"

	"horario/internal/format/table"

	"horario/internal/report/layout"
)

// labels finds a group's lessons by the text that XLSX gives them. No parsing can go wrong that way, whatever marks
// the names hold.
type labels struct {
	exact, folded map[string][]*layout.Lesson
	// madeOf has the lessons in rooms that are made of others, by their labels without the line of rooms.
	madeOf map[string][]madeUpRoom
}

type madeUpRoom struct {
	lesson *layout.Lesson
	lists  [][]string
}

func (r *reader) labelsOf(viewer layout.Owner) labels {
	known := labels{map[string][]*layout.Lesson{}, map[string][]*layout.Lesson{}, map[string][]madeUpRoom{}}
	for _, base := range r.attended[viewer.Name] {
		for _, room := range append([]string{""}, base.Rooms...) {
			l := base.In(room)
			if lists := r.lessons.MadeOf(l.Room); lists != nil {
				lines := layout.SheetLabel(l, viewer)
				text := strings.Join(lines[:len(lines)-1], "\n")
				known.madeOf[text] = append(known.madeOf[text], madeUpRoom{l, lists})
			} else {
				known.add(viewer, l)
			}
		}
	}
	return known
}

func (known labels) add(viewer layout.Owner, l *layout.Lesson) {
	text := strings.Join(layout.SheetLabel(l, viewer), "\n")
	key := table.Fold(text)
	known.exact[text], known.folded[key] = append(known.exact[text], l), append(known.folded[key], l)
}

func (known labels) find(lines []string) *layout.Lesson {
	text := strings.Join(lines, "\n")
	if lessons := known.exact[text]; len(lessons) == 1 {
		return lessons[0]
	}
	if l := known.madeUp(lines); l != nil {
		return l
	}
	if lessons := known.folded[table.Fold(text)]; len(lessons) == 1 {
		return lessons[0]
	}
	return nil
}

// lessonsIn returns the lessons in a cell of a group's sheet.
func (r *reader) lessonsIn(g *gridSheet, e entry, known labels) []*layout.Lesson {
	if !r.trusts(g.Sheet, e.cell) || len(e.lines) == 0 {
		return nil
	}
	if l := known.find(e.lines); l != nil {
		return []*layout.Lesson{l}
	}
	if e.lines[len(e.lines)-1] == layout.OmittedMark {
		r.fail(g.Sheet, e.cell, "this period has more than a cell can hold; keep this timetable as .csv or .json",
			"esta hora tiene más de lo que cabe en una celda; guarde este horario como .csv o .json")
		return nil
	}
	var lessons []*layout.Lesson
	for rest := e.lines; len(rest) > 0; {
		lines := rest
		rest = nil
		if end := slices.Index(lines, layout.LessonDivider); end >= 0 {
			lines, rest = lines[:end], lines[end+1:]
		}
		if len(lines) == 0 {
			continue
		}
		l := known.find(lines)
		if l == nil {
			l = r.parseLabel(g, e.cell, lines)
		}
		if l != nil {
			lessons = append(lessons, l)
		}
	}
	return lessons
}

// parseLabel reads a lesson that was typed by hand, or that the school no longer has. layout.Lesson.Label gives the form.
func (r *reader) parseLabel(g *gridSheet, at table.Cell, lines []string) *layout.Lesson {
	m := mention{anyGroups: true, anyTeachers: true}
	if g.owner.Kind == layout.GroupKind {
		m.Groups, m.sheet = []string{g.owner.Name}, g.owner.Name
	}
	m.Subject, m.ID = r.parseTitle(lines[0])
	var hasTeachers, hasOthers bool
	for _, line := range lines[1:] {
		line = table.Tidy(line)
		_, isTeacher := r.teachers.find(line)
		others, isOthers := strings.CutPrefix(line, strings.TrimSpace(layout.SharedMark))
		parts := r.partsIn(line, m.sheet)
		switch {
		case len(parts) > 0 && m.parts == nil && (!isTeacher || len(lines) > 2):
			m.parts = parts
		case !isTeacher && isOthers && !hasOthers:
			names, whole := r.groups.split(others)
			m.Groups, m.anyGroups, hasOthers = append(m.Groups, names...), !whole, true
		case !isTeacher && m.rooms == nil && strings.HasPrefix(line, "(") && strings.HasSuffix(line, ")"):
			m.rooms, _ = r.rooms.split(line[1 : len(line)-1])
		case !hasTeachers:
			names, whole := r.teachers.split(line)
			m.Teachers, m.anyTeachers, hasTeachers = names, !whole, true
		default:
			r.fail(g.Sheet, at, "cannot tell what %.40q is; a cell has the subject and, on the next line, the teacher",
				"no se entiende %.40q; una celda lleva la asignatura y, en la línea siguiente, el docente", line)
			return nil
		}
	}
	// A cell that goes into detail would have named the other groups, if there were any.
	m.anyGroups = m.anyGroups && (hasOthers || !hasTeachers)
	return r.resolve(g.Sheet, at, m)
}

// partsIn returns the parts of a group that a line lists, or nil if it has anything else.
func (r *reader) partsIn(line, group string) []string {
	names, whole := r.groups.split(line)
	if !whole || slices.ContainsFunc(names, func(name string) bool { return name == group || r.lessons.Whole(name) != group }) {
		return nil
	}
	return names
}

// parseTitle reads "Physics" or "Physics [id]".
func (r *reader) parseTitle(line string) (subject, id string) {
	subject, known := r.subjects.find(line)
	if open := strings.LastIndex(subject, " ["); !known && open > 0 && strings.HasSuffix(subject, "]") {
		id, _ = r.ids.find(subject[open+len(" [") : len(subject)-1])
		subject, _ = r.subjects.find(subject[:open])
	}
	return subject, id
}

// split reads a list of names, and reports whether it is whole: of a long one, a cell shows only the start.
func (s *spellings) split(line string) (names []string, whole bool) {
	if name, known := s.find(line); known {
		return []string{name}, true
	}
	line, _, cut := strings.Cut(line, " "+layout.OmittedMark+" +")
	for part := range strings.SplitSeq(line, layout.NameSeparator) {
		if name, _ := s.find(part); name != "" {
			names = append(names, name)
		}
	}
	return names, !cut
}
