package edit

import (
	"errors"
	"slices"

	"horario/internal/app/project"
	"horario/school"
)

// A sheet shows one of a school's lists as a table. Its key is that of the list in the school's file.
type sheet struct {
	key     string
	columns []*Column
	count   func(*school.School) int
	// add and remove are nil where the rows are given.
	add    func(*editor)
	remove func(e *editor, row int)
}

// A Column turns one property of each row into text, and back.
type Column struct {
	Key   string      `json:"key"`
	Title school.Text `json:"title"`
	Help  school.Text `json:"help"`
	// Type is "number", "check", or the kind of names to suggest. Otherwise the column has plain text.
	Type string `json:"type"`
	// Rare columns are shown only on request, or where they are used.
	Rare bool `json:"rare"`

	get func(s *school.School, row int) string
	set func(e *editor, row int, text string) error
}

func (t *sheet) column(key string) *Column {
	if at := slices.IndexFunc(t.columns, func(c *Column) bool { return c.Key == key }); at >= 0 {
		return t.columns[at]
	}
	return nil
}

func sheets(s *school.School) []*sheet {
	return []*sheet{
		lessonsSheet(), groupsSheet(s), teachersSheet(), roomsSheet(), subjectsSheet(s),
		settingsSheet(), periodsSheet(), schedulesSheet(), incompatibleSheet(),
	}
}

func tableNamed(s *school.School, key string) *sheet {
	for _, t := range sheets(s) {
		if t.key == key {
			return t
		}
	}
	return nil
}

// A Table is a sheet's texts.
type Table struct {
	Columns []*Column  `json:"columns"`
	Rows    [][]string `json:"rows"`
	Grows   bool       `json:"grows"`
	Shrinks bool       `json:"shrinks"`
}

// A Fault is one of the school's, at its cell. With no Column it is about the row, and with Row -1 about the table.
type Fault struct {
	Table  string      `json:"table"`
	Row    int         `json:"row"`
	Column string      `json:"column"`
	Cause  school.Text `json:"cause"`
}

// A View is all that the editor shows of a school.
type View struct {
	Days    []string         `json:"days"`
	Periods int              `json:"periods"`
	Breaks  []int            `json:"breaks"`
	Tables  map[string]Table `json:"tables"`
	// Names has the names of each kind. Those of the groups include their parts.
	Names map[string][]string `json:"names"`
	// Loads and Marks have an entry for each row of some tables.
	Loads map[string][]Load   `json:"loads"`
	Marks map[string][]string `json:"marks"`
	// Lessons has each lesson in words.
	Lessons []school.Text `json:"lessons"`
	Hours   int           `json:"hours"`
	Rules   []RuleView    `json:"rules"`
	Links   []LinkView    `json:"links"`
	// Windows has each of the school's in words.
	Windows []school.Text `json:"windows"`
	Faults  []Fault       `json:"faults"`
}

// Show returns the view of a school, valid or not.
func Show(state *project.State) View {
	s := state.School
	v := View{
		Days: s.Days, Periods: s.Periods, Breaks: s.BreaksAfter, Tables: map[string]Table{}, Names: map[string][]string{},
		Loads: loads(s), Marks: marks(s), Lessons: []school.Text{}, Rules: showRules(s), Links: showLinks(s),
		Windows: showWindows(s), Faults: []Fault{},
	}
	all := sheets(s)
	for _, t := range all {
		table := Table{Columns: t.columns, Rows: make([][]string, t.count(s)), Grows: t.add != nil, Shrinks: t.remove != nil}
		for row := range table.Rows {
			for _, column := range t.columns {
				table.Rows[row] = append(table.Rows[row], column.get(s, row))
			}
		}
		v.Tables[t.key] = table
	}
	for _, kind := range []string{groups, teachers, subjects, rooms, tags, buildings} {
		v.Names[kind] = namesOf(s, kind)
	}
	for _, lesson := range s.Lessons {
		v.Lessons, v.Hours = append(v.Lessons, lesson.Describe()), v.Hours+lesson.Hours
	}
	faults, _ := errors.AsType[school.Errors](s.Validate())
	for _, fault := range faults {
		v.Faults = append(v.Faults, locate(s, all, fault))
	}
	return v
}

// locate finds the cell to which a fault's path leads.
func locate(s *school.School, all []*sheet, fault *school.Error) Fault {
	list, row := fault.Path.Item()
	at := Fault{Table: list, Row: row, Cause: fault.Cause}
	if len(fault.Path) > 2 {
		at.Column, _ = fault.Path[2].(string)
	}
	switch {
	case list == "bells" || list == "breaks_after":
		at.Table, at.Row, at.Column = "periods", max(row, 0), list
	case settingsSheet().column(list) != nil:
		at.Table, at.Row, at.Column = "settings", 0, list
	case list == "lessons" && row >= 0:
		at.Column, at.Cause = lessonFault(s.Lessons[row], at.Column, fault.Cause)
	case list == groups && at.Column == "splits" && len(fault.Path) > 3:
		split, _ := fault.Path[3].(int)
		at.Column = splitKey(split)
	case list == "incompatible" && len(fault.Path) > 2:
		side, _ := fault.Path[2].(int)
		at.Column = pairKeys[min(side, 1)]
	}
	if !slices.ContainsFunc(all, func(t *sheet) bool { return t.key == at.Table && t.column(at.Column) != nil }) {
		at.Column = ""
	}
	return at
}
