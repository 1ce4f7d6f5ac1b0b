// Package workbook reads and writes a school as spreadsheets: a bare table of lessons, a workbook that holds
// everything, or the paper's matrices T, I and IH. docs/spreadsheets.md describes them for the user.
//
// Reading forgives what has one meaning, says aloud what it skipped or assumed, and refuses the rest at its cell.
// Writing puts in quotation marks any name that such forgiveness would change, so that every school comes back whole.
package workbook

import (
	"cmp"

	"horario/internal/format/table"
	"horario/internal/phrase"
	"horario/school"
)

// Options set the week, over whatever the file says. A zero value leaves it to the file.
type Options struct {
	// Days is a number of days, or their names between commas or semicolons.
	Days    string
	Periods int
}

// Read returns the valid school in a CSV, TSV, xlsx or ods file, and notes that the user should hear: what was skipped
// and what was assumed. The notes come with an error too, which they may explain. The error is a school.Errors.
func Read(file string, data []byte, options Options) (*school.School, []school.Text, error) {
	s, _, notes, err := ReadWithLanguage(file, data, options)
	return s, notes, err
}

// ReadWithLanguage is like Read, and also returns the language of the file's headings.
func ReadWithLanguage(file string, data []byte, options Options) (*school.School, school.Language, []school.Text, error) {
	sheets, err := table.Read(file, data)
	if err != nil {
		return nil, "", nil, err
	}
	r := newReader(file, options)
	r.ownTable = isOwnTable(data)
	s, notes, err := r.read(sheets)
	return s, r.language, notes, err
}

func (r *reader) read(sheets []table.Sheet) (*school.School, []school.Text, error) {
	// Faults in one step would echo through the next.
	for _, step := range []func(){
		func() { r.sortSheets(sheets) }, r.readWeek, r.readSheets, r.settle, r.fillWindows, r.readRules, r.validate,
	} {
		if step(); len(r.errs) > 0 {
			return nil, r.notes.texts(), r.errs
		}
	}
	r.notes.say(summary(&r.school))
	return &r.school, r.notes.texts(), nil
}

// summary says how much a school has, so that its reader can tell at a glance if a table was misread.
func summary(s *school.School) school.Text {
	hours := 0
	for _, lesson := range s.Lessons {
		hours += lesson.Hours
	}
	span := school.Text{EN: "a week", ES: "a la semana"}
	if s.Weeks > 1 {
		span = school.Textf("every %d weeks", "cada %d semanas", s.Weeks)
	}
	return school.Textf("read %s, %s, %s and %s %s", "se leyó: %s, %s, %s y %s %s",
		phrase.Noun{EN: "group", ENs: "groups", ES: "grupo", ESs: "grupos"}.Count(len(s.Groups)),
		phrase.Noun{EN: "teacher", ENs: "teachers", ES: "docente", ESs: "docentes"}.Count(len(s.Teachers)),
		phrase.Lesson.Count(len(s.Lessons)), phrase.Hour.Count(hours), span)
}

// A reader builds one school from its sheets.
type reader struct {
	file    string
	options Options
	school  school.School

	sheets  map[*term]*table.Sheet // by their role
	lessons *listing               // nil if the lessons are in the matrix T
	grids   map[*term]*grid

	// language is that of the file's headings, in which days with no name get one.
	language school.Language
	// ownTeachers is the setting by which each subject stands for its teacher, if it is given.
	ownTeachers *bool
	// ownTable reports a CSV file that may be as WriteLessons left it, whose names are then all meant.
	ownTable      bool
	statedPeriods int                // by the settings, whatever the options say
	lastPeriod    int                // the latest that a lesson or a mark mentions
	weekdays      map[*term][]string // the school's days, by the day of the week that they name
	// inEveryWeek holds the days of a cycle that a name such as Monday stands for.
	inEveryWeek map[string][]string

	days, groups, teachers, subjects, rooms, ids, tags, buildings, windows *roll

	bands      []*band
	bandOf     map[string]*band // by the fold of its label
	wishes     []*wish
	wishOf     map[owner]*wish
	allWeighed map[*term]bool     // the grids whose wishes a rule for everyone has taken
	shiftIn    map[int]table.Cell // by the row of a lesson, where a column gives shifts

	windowCells [][]place // by the positions of the school's windows

	origins map[item]origin
	notes   notebook
	errs    school.Errors
	halted  bool

	// These count against their limits.
	namesRead                nameTally
	periodsRead, suggestions int
}

func newReader(file string, options Options) *reader {
	return &reader{
		file: file, options: options, language: school.English,
		sheets: map[*term]*table.Sheet{}, grids: map[*term]*grid{}, origins: map[item]origin{},
		days: newRoll("days"), groups: newRoll("groups"), teachers: newRoll("teachers"),
		subjects: newRoll("subjects"), rooms: newRoll("rooms"), ids: newRoll("ids"),
		tags: newRoll("tags"), buildings: newRoll("buildings"), windows: newRoll("windows"),
		bandOf: map[string]*band{}, wishOf: map[owner]*wish{}, allWeighed: map[*term]bool{},
	}
}

// readSheets takes the lists of names first: their spelling and their order are the school's.
func (r *reader) readSheets() {
	s := &r.school
	s.Groups = r.readResources(&groupsSheet, r.groups)
	s.Teachers = r.readResources(&teachersSheet, r.teachers)
	s.Subjects = r.readResources(&subjectsSheet, r.subjects)
	r.readRooms()
	r.readSplits()
	if r.lessons != nil {
		r.readLessons()
	} else {
		r.readMatrixT()
	}
	if len(r.errs) > 0 {
		return
	}
	r.readIncompatible()
	r.readMatrixI()
	r.readMatrixIH()
	r.readSchedules()
	r.readWindows()
	r.readLinks()
	r.linkBands()
}

// settle decides what only the whole file can tell.
func (r *reader) settle() {
	s := &r.school
	if len(s.Lessons) == 0 {
		empty := r.fault(place{sheet: cmp.Or(r.sheets[&lessonsSheet], r.sheets[&matrixT])},
			school.Textf("there are no lessons under the headings", "no hay ninguna clase bajo los encabezados"))
		if r.sheets[&settingsSheet] == nil || s.Periods == 0 {
			r.errs = append(r.errs, empty)
			return
		}
		r.notes.say(school.Textf("the school has no lessons", "el colegio no tiene clases"))
	}
	for _, name := range r.teachers.unlisted() {
		s.Teachers = append(s.Teachers, school.Resource{Name: name})
	}
	for _, name := range r.rooms.unlisted() {
		s.Rooms = append(s.Rooms, school.Room{Name: name})
	}
	s.Lessons = append([]school.Lesson{}, s.Lessons...)
	r.checkCompounds()
	r.settleGroups()
	r.settleTeachers()
	r.settlePeriods()
	r.settleBells()
	for _, names := range []*roll{r.groups, r.teachers, r.subjects, r.rooms, r.tags, r.buildings} {
		r.reviewNames(names)
	}
}

// settleTeachers tells a school with no teachers from one whose subjects stand for them.
func (r *reader) settleTeachers() {
	s := &r.school
	named := len(s.Teachers) > 0
	switch {
	case r.ownTeachers != nil && *r.ownTeachers && named:
		r.fail(r.origins[item{ownTeachersKey, -1}].place, school.Textf(
			"this says that each subject is its own teacher, but teachers are named, such as %q; change it to no",
			"aquí dice que cada asignatura es su propio docente, pero se nombran docentes, como %q; cámbielo a no",
			clip(s.Teachers[0].Name)))
	case named, r.ownTeachers != nil && *r.ownTeachers:
	case r.ownTeachers != nil, r.lessons != nil && r.lessons.has(&teacherColumn):
		s.Teachers = []school.Resource{}
	default:
		r.notes.say(school.Textf(
			"there is no teacher column, so each subject stands for its teacher and is taught to one group at a time",
			"no hay columna de docente, así que cada asignatura cuenta como un docente y se da en un solo grupo a la vez"))
	}
}
