// Package readback reads a timetable from a table of hours or a workbook that package report wrote, and that may have
// been edited by hand since.
package readback

import (
	"slices"

	"horario/internal/format/fet/markup"
	"horario/internal/format/table"
	"horario/internal/phrase"
	"horario/internal/report/layout"
	"horario/school"
)

// A file that is wrong throughout gets a screenful of messages, not one for each of its cells.
const mostErrors, mostNotes = 30, 12

// Read returns the timetable in a file that report.CSV, TSV or XLSX wrote, and that may have been edited since. The texts
// are notes to say aloud after the file's name, and the error is a school.Errors.
//
// The school serves to complete what was typed short or in another letter case. Hours that it has no lesson for are
// kept as they stand: they are for verify to judge, or belong to the earlier school that a replanning starts from.
func Read(file string, data []byte, s *school.School) (*school.Timetable, []school.Text, error) {
	return newReader(s).read(file, data)
}

// ReadAnyNamesake is like Read, but takes the first of several lessons that differ only in their ids.
func ReadAnyNamesake(file string, data []byte, s *school.School) (*school.Timetable, error) {
	r := newReader(s)
	r.anyNamesake = true
	t, _, err := r.read(file, data)
	return t, err
}

func (r *reader) read(file string, data []byte) (*school.Timetable, []school.Text, error) {
	sheets, err := table.Read(file, data)
	if err != nil {
		return nil, nil, err
	}
	return r.readSheets(file, sheets)
}

func (r *reader) readSheets(file string, sheets []table.Sheet) (*school.Timetable, []school.Text, error) {
	rest := r.readGrids(sheets)
	hasGrids, hasHours := len(rest) < len(sheets), false
	for _, sheet := range rest {
		switch header, isHours := findHeader(sheet); {
		case isHours && (hasGrids || hasHours):
			r.fail(sheet, table.Cell{}, "the file already has a timetable in another sheet; keep only one of them",
				"el archivo ya tiene un horario en otra hoja; deje solo uno")
		case isHours:
			hasHours = true
			r.readHours(sheet, header)
		case len(sheet.Rows) > 0:
			r.note(sheet, table.Cell{}, "skipped, since it is no part of the timetable",
				"se omitió, porque no forma parte del horario")
		}
	}
	switch {
	case len(r.errs) > 0:
		if r.moreErrors > 0 {
			r.errs = append(r.errs, &school.Error{File: file, Cause: phrase.AndMore(r.moreErrors)})
		}
		return nil, nil, r.errs
	case !hasHours && len(r.groupSheets) == 0:
		return nil, nil, school.Errors{{File: file, Cause: school.Text{
			EN: "there is no timetable here: neither a group's sheet in a workbook that horario wrote, " +
				"nor a table with the columns day, period, group and subject",
			ES: "aquí no hay un horario: ni la hoja de un grupo en un libro escrito por horario, " +
				"ni una tabla con las columnas día, hora, grupo y asignatura",
		}}}
	}
	if r.moreNotes > 0 {
		r.notes = append(r.notes, phrase.AndMore(r.moreNotes))
	}
	t := &school.Timetable{Placements: r.placements}
	// Once the missing hours have been placed by hand, the mark is merely out of date.
	if t.LeftOut = r.lessons.Unplaced(r.placements); r.incomplete && t.LeftOut != nil {
		t.Status = school.Partial
	} else {
		t.LeftOut = nil
	}
	return t, r.notes, nil
}

// OnlyTimetable reports whether sheets are a timetable, of whatever school, with no other table beside it.
func OnlyTimetable(sheets []table.Sheet) bool {
	timetable := false
	for index := range sheets {
		sheet := &sheets[index]
		if len(sheet.Rows) == 0 {
			continue
		}
		title := sheet.Rows[0].Cells[0].Text
		if _, isHours := findHeader(sheet); isHours || title == layout.BaselineTitle {
			timetable = true
		} else if headerIndex(sheet) < 0 && !layout.IsWord(title, layout.WordSummary) {
			return false
		}
	}
	return timetable
}

// A reader gathers a timetable from sheets.
type reader struct {
	school                           *school.School
	lessons                          *layout.Catalogue
	days, groups, teachers, subjects *spellings
	ids, rooms                       *spellings
	// attended has the school's lessons by each of their whole groups, and candidates by their subject too.
	attended   map[string][]*layout.Lesson
	candidates map[[2]string][]*layout.Lesson
	doubted    map[*layout.Lesson]bool // those that have had a note

	groupSheets map[layout.Owner]*gridSheet
	entries     int // in all the grids
	placements  []school.Placement
	anyNamesake bool
	incomplete  bool // the file is marked as a partial timetable

	errs                  school.Errors
	notes                 []school.Text
	moreErrors, moreNotes int
}

func newReader(s *school.School) *reader {
	groups := namesOf(s.Groups)
	for _, group := range s.Groups {
		groups = append(groups, slices.Concat(group.Splits...)...)
	}
	var rooms []string
	for _, room := range s.Rooms {
		rooms = append(rooms, room.Name)
	}
	r := &reader{
		school: s, lessons: layout.NewCatalogue(s), placements: []school.Placement{},
		days: newSpellings(s.Days), groups: newSpellings(groups), teachers: newSpellings(namesOf(s.Teachers)),
		attended: map[string][]*layout.Lesson{}, candidates: map[[2]string][]*layout.Lesson{},
		doubted: map[*layout.Lesson]bool{}, groupSheets: map[layout.Owner]*gridSheet{},
	}
	r.subjects = newSpellings(r.lessons.Subjects)
	var ids []string
	for _, l := range r.lessons.All {
		if l.ID != "" {
			ids = append(ids, l.ID)
		}
		for _, group := range l.Attending() {
			key := [2]string{group, l.Subject}
			r.attended[group], r.candidates[key] = append(r.attended[group], l), append(r.candidates[key], l)
		}
	}
	r.ids, r.rooms = newSpellings(ids), newSpellings(rooms)
	return r
}

func namesOf(resources []school.Resource) []string {
	names := make([]string, len(resources))
	for index, resource := range resources {
		names[index] = resource.Name
	}
	return names
}

func (r *reader) fail(sheet *table.Sheet, at table.Cell, en, es string, args ...any) {
	if len(r.errs) == mostErrors {
		r.moreErrors++
		return
	}
	r.errs = append(r.errs, sheet.Fault(at, school.Textf(en, es, args...)))
}

func (r *reader) note(sheet *table.Sheet, at table.Cell, en, es string, args ...any) {
	if len(r.notes) == mostNotes {
		r.moreNotes++
		return
	}
	placed := school.Error{Place: sheet.Place(at), Cause: school.Textf(en, es, args...)}
	r.notes = append(r.notes, school.Text{EN: placed.In(school.English), ES: placed.In(school.Spanish)})
}

// trusts reports whether a cell's text is what was typed, and fails if it is not.
func (r *reader) trusts(sheet *table.Sheet, at table.Cell) bool {
	cause, doubtful := at.Doubt()
	if doubtful {
		r.fail(sheet, at, "%s", "%s", cause)
	}
	return !doubtful
}

// A mention is a lesson as a row or a cell gives it. It may leave out what the school makes plain.
type mention struct {
	school.Lesson
	// anyGroups and anyTeachers say that those lists are not known to be whole, and so must not be compared.
	anyGroups, anyTeachers bool
	// sheet is the group in whose sheet it stands, if any. There Groups has that group, and parts those of its parts
	// that are named, which they need not be.
	sheet string
	parts []string
	rooms []string
}

// resolve returns the lesson that is meant, which the school may lack, or nil if it could be one of several.
func (r *reader) resolve(sheet *table.Sheet, at table.Cell, m mention) *layout.Lesson {
	matches := r.matches(m)
	if r.anyNamesake && len(matches) == 2 &&
		slices.Equal(matches[0].Groups, matches[1].Groups) && slices.Equal(matches[0].Teachers, matches[1].Teachers) {
		matches = matches[:1]
	}
	var l *layout.Lesson
	switch len(matches) {
	case 0:
		l = r.lessons.Of(m.withParts().At("", 0))
	case 1:
		l = matches[0]
	default:
		if m.sheet != "" && !slices.Equal(matches[0].PartsOf(m.sheet), matches[1].PartsOf(m.sheet)) {
			r.fail(sheet, at, "this could be %s or %s; give the part of the group, or the teacher, on the next line",
				"puede ser %s o %s; indique la parte del grupo, o el docente, en la línea siguiente",
				matches[0].Describe(), matches[1].Describe())
			return nil
		}
		r.fail(sheet, at, "this could be %s or %s; give the teacher, or the id if both have the same",
			"puede ser %s o %s; indique el docente, o el id si ambas tienen el mismo",
			matches[0].Describe(), matches[1].Describe())
		return nil
	}
	if l.Unknown && !r.doubted[l] {
		r.doubted[l] = true
		r.note(sheet, at, "the school has no lesson of %s", "el colegio no tiene ninguna clase de %s", l.Describe())
	}
	return r.inRoom(sheet, at, l, m.rooms)
}

// withParts returns the lesson with the named parts in place of the sheet's group.
func (m mention) withParts() school.Lesson {
	if len(m.parts) > 0 {
		m.Groups = slices.Concat(m.parts, m.Groups[1:])
	}
	return m.Lesson
}

// matches returns the first two of the school's lessons that fit a mention.
func (r *reader) matches(m mention) []*layout.Lesson {
	if l := r.lessons.ByKey[m.withParts().Key()]; l != nil && !l.Unknown && !m.anyGroups && !m.anyTeachers {
		return []*layout.Lesson{l}
	}
	group := ""
	if len(m.Groups) > 0 {
		group = r.lessons.Whole(m.Groups[0])
	}
	var matches []*layout.Lesson
	for _, l := range r.candidates[[2]string{group, m.Subject}] {
		if (m.ID == "" || m.ID == l.ID) && namesGroups(m, l) && (m.anyTeachers || namesTeachers(m, l)) {
			if matches = append(matches, l); len(matches) == 2 {
				break
			}
		}
	}
	return matches
}

func namesGroups(m mention, l *layout.Lesson) bool {
	parts := l.PartsOf(m.sheet)
	if len(m.parts) > 0 && !sameNames(m.parts, parts) {
		return false
	}
	m.parts = parts
	return m.anyGroups || sameNames(m.withParts().Groups, l.Groups)
}

// namesTeachers also takes a mention with only the people, as the first release printed a school that it had imported.
func namesTeachers(m mention, l *layout.Lesson) bool {
	return sameNames(m.Teachers, l.Teachers) || sameNames(m.Teachers, markup.People(l.Teachers))
}

func sameNames(a, b []string) bool {
	return len(a) == len(b) && slices.Equal(slices.Sorted(slices.Values(a)), slices.Sorted(slices.Values(b)))
}

// spellings finds a school's names from how they were typed.
type spellings struct {
	shown  map[string]string
	folded map[string][]string
}

func newSpellings(names []string) *spellings {
	s := &spellings{shown: map[string]string{}, folded: map[string][]string{}}
	for _, name := range names {
		shown := layout.Printable(name)
		key := table.Fold(shown)
		s.shown[shown], s.folded[key] = name, append(s.folded[key], name)
	}
	return s
}

// find returns the one name that text stands for or, if the school has none, the text.
func (s *spellings) find(text string) (name string, known bool) {
	if name, ok := s.shown[text]; ok {
		return name, true
	}
	if names := s.folded[table.Fold(text)]; len(names) == 1 {
		return names[0], true
	}
	return table.Tidy(text), false
}
