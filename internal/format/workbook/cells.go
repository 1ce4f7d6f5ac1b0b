package workbook

// This file turns a school into rows of cells. A cell is a string, an int, or nil if it is blank.

import (
	"cmp"
	"slices"
	"strings"

	"horario/internal/format/table"
	"horario/school"
)

// A spelling holds the way to write each name of one kind so that it is read back the same.
type spelling map[string]string

func newSpelling(names []string) spelling {
	spelled, byFold := spelling{}, map[string]string{}
	for _, name := range names {
		if spelled[name] != "" {
			continue
		}
		spelled[name] = table.Spell(name)
		// Names that differ only in their accents are quoted too, or they would be taken for a mistake.
		key := table.Unaccented(name)
		twin, hasTwin := byFold[key]
		if hasTwin {
			spelled[twin] = table.Quote(twin)
		}
		if byFold[key] = name; hasTwin || isReserved(name) {
			spelled[name] = table.Quote(name)
		}
	}
	return spelled
}

func (spelled spelling) list(names []string) string {
	parts := make([]string, len(names))
	for i, name := range names {
		parts[i] = spelled[name]
	}
	return strings.Join(parts, "; ")
}

// A scribe writes the parts of one valid school in one language.
type scribe struct {
	*school.School
	language                                     school.Language
	days, groups, teachers, subjects, rooms, ids spelling
	tags, buildings, windows                     spelling
	roomFolds                                    map[string]bool
	// isTable reports that the lessons stand alone, with no sheet that lists their names.
	isTable bool

	links  []school.Link     // those that are no band
	bandOf map[string]string // the label, by a lesson's id

	wishOf    map[owner]school.Times // the periods to mark with a ?
	wishRules map[int]owner          // by the index of their rule
	ruleCount int                    // of the rules that get a row
}

func newScribe(s *school.School, language school.Language) *scribe {
	subjects, ids := resourceNames(s.Subjects), []string(nil)
	var tags, buildings, windows []string
	for _, lesson := range s.Lessons {
		subjects, tags = append(subjects, lesson.Subject), append(tags, lesson.Tags...)
		if lesson.ID != "" {
			ids = append(ids, lesson.ID)
		}
	}
	groups, roomFolds := resourceNames(s.Groups), map[string]bool{}
	for _, group := range s.Groups {
		groups = append(groups, slices.Concat(group.Splits...)...)
	}
	for _, room := range s.Rooms {
		if roomFolds[table.Fold(room.Name)] = true; room.Building != "" {
			buildings = append(buildings, room.Building)
		}
	}
	for _, named := range s.Windows {
		windows = append(windows, named.Name)
	}
	for _, rule := range s.Rules {
		if rule.Of != nil {
			tags = append(tags, rule.Of.Tags...)
		}
	}
	made := &scribe{
		School: s, language: language, roomFolds: roomFolds,
		days: newSpelling(s.Days), groups: newSpelling(groups),
		teachers: newSpelling(resourceNames(s.Teachers)), subjects: newSpelling(subjects),
		rooms: newSpelling(resourceNames(roomResources(s.Rooms))), ids: newSpelling(ids),
		tags: newSpelling(tags), buildings: newSpelling(buildings), windows: newSpelling(windows),
	}
	made.findBands()
	made.findWishes()
	return made
}

func resourceNames(resources []school.Resource) []string {
	names := make([]string, len(resources))
	for i, resource := range resources {
		names[i] = resource.Name
	}
	return names
}

func roomResources(rooms []school.Room) []school.Resource {
	resources := make([]school.Resource, len(rooms))
	for i, room := range rooms {
		resources[i] = school.Resource{Name: room.Name, Unavailable: room.Unavailable}
	}
	return resources
}

func textCell(text string) any {
	if text == "" {
		return nil
	}
	return text
}

func positiveCell(number int) any {
	if number == 0 {
		return nil
	}
	return number
}

func optionalCell(number *int) any {
	if number == nil {
		return nil
	}
	return *number
}

func (s *scribe) yesCell(isYes bool) any {
	if !isYes {
		return nil
	}
	return yes.in(s.language)
}

// lessonRows follows lessonColumns.
func (s *scribe) lessonRows() [][]any {
	rows := make([][]any, len(s.Lessons))
	for i, lesson := range s.Lessons {
		teachers, starts := s.teachers.list(lesson.Teachers), s.times(lesson.Starts, true)
		if !s.SubjectsAreTeachers() {
			teachers = cmp.Or(teachers, nobody.in(s.language))
		}
		if lesson.Starts != nil {
			starts = cmp.Or(starts, s.never())
		}
		id := s.ids[lesson.ID]
		if s.bandOf[lesson.ID] != "" {
			id = ""
		}
		rows[i] = []any{
			cmp.Or(s.groups.list(lesson.Groups), nobody.in(s.language)), s.subjects[lesson.Subject], textCell(teachers),
			lesson.Hours, textCell(s.roomsText(lesson)), textCell(spellSessions(lesson.Sessions)), textCell(s.bandOf[lesson.ID]),
			positiveCell(lesson.MaxPerDay), textCell(s.times(lesson.Fixed, false)), textCell(s.times(lesson.Unavailable, true)),
			positiveCell(lesson.Length), textCell(starts), textCell(id),
			textCell(s.tags.list(lesson.Tags)), s.yesCell(lesson.RoomOptional), s.yesCell(lesson.RoomPerSession), positiveCell(lesson.MaxLength),
		}
	}
	return rows
}

// times spells periods. With wholeDays, a whole day is its name alone, so that it stays whole if the day gets longer.
func (s *scribe) times(times school.Times, wholeDays bool) string {
	var parts []string
	for _, day := range s.Days {
		switch periods := times[day]; {
		case wholeDays && slices.Equal(periods, wholeDay(s.Periods)):
			if strings.ContainsFunc(day, isNoLetter) || never.matches(day) { // alone, it might read as something else
				parts = append(parts, table.Quote(day))
			} else {
				parts = append(parts, s.days[day])
			}
		case len(periods) > 0:
			parts = append(parts, s.days[day]+": "+spellPeriods(periods))
		}
	}
	return strings.Join(parts, "; ")
}

// never spells a set of no periods, in a way that is no day's name.
func (s *scribe) never() string {
	word := never.in(s.language)
	for slices.ContainsFunc(s.Days, func(day string) bool { return table.Fold(day) == table.Fold(word) }) {
		word += "."
	}
	return word
}

// inOrder makes a row of cells that are given by their columns.
func inOrder(columns []*term, cells map[*term]any) []any {
	row := make([]any, len(columns))
	for i, column := range columns {
		row[i] = cells[column]
	}
	return row
}

func (s *scribe) pairRows() [][]any {
	var rows [][]any
	for _, pair := range s.Incompatible {
		rows = append(rows, []any{s.subjects[pair[0]], s.subjects[pair[1]]})
	}
	return rows
}

// week returns the days, as the setting and Options.Days take them.
func (s *scribe) week() string {
	// Alone, a day might read as a number or a list; and in a cycle, the days of one week would be repeated.
	if len(s.Days) == 1 || s.Weeks > 1 && areWeekdays(s.Days) {
		quoted := spelling{}
		for _, day := range s.Days {
			quoted[day] = table.Quote(day)
		}
		return quoted.list(s.Days)
	}
	return s.days.list(s.Days)
}

// settingRows follows settingTerms.
func (s *scribe) settingRows() [][]any {
	name, ownTeachers := "", &no
	if s.Name != "" {
		name = table.Spell(s.Name)
	}
	if s.SubjectsAreTeachers() {
		ownTeachers = &yes
	}
	values := []any{
		textCell(name), s.week(), s.Periods, textCell(spellBreaks(s.BreaksAfter)), textCell(spellBells(s.Bells)), positiveCell(s.Weeks),
		positiveCell(s.MaxPerDay), optionalCell(s.BlockWeight), ownTeachers.in(s.language), s.FileVersion(),
	}
	rows := make([][]any, len(values))
	for i, setting := range settingTerms {
		rows[i] = []any{setting.in(s.language), values[i], meaning(setting).In(s.language)}
	}
	return rows
}
