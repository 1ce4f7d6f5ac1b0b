package readback

import (
	"slices"
	"strings"

	"horario/internal/format/table"
	"horario/internal/report/layout"
	"horario/school"
)

// mostEntries bounds the cells of all the grids. Blank ones cost a file nothing, so its size is no bound on them.
// A school of 2,000 groups has about 300,000.
const mostEntries = 1_500_000

// A gridSheet is a sheet of a workbook that shows an owner's week, or the overview.
type gridSheet struct {
	*table.Sheet
	owner    layout.Owner
	overview bool
	// entries has every cell of the grid, blank ones too.
	entries []entry
}

// An entry is one period of one day in a sheet. Its lines leave out the name of a fault.
type entry struct {
	layout.Spot
	cell  table.Cell
	lines []string
}

func newEntry(at layout.Spot, cell table.Cell) entry {
	e := entry{Spot: at, cell: cell}
	for line := range strings.FieldsFuncSeq(cell.Text, func(r rune) bool { return r == '\n' || r == '\r' }) {
		if table.Tidy(line) != "" && !layout.IsWarning(line) {
			e.lines = append(e.lines, line)
		}
	}
	return e
}

// headerIndex returns the index of the row that begins with the word "Period", or -1.
func headerIndex(sheet *table.Sheet) int {
	return slices.IndexFunc(sheet.Rows, func(row table.Row) bool {
		return len(row.Cells) > 1 && layout.IsWord(row.Cells[0].Text, layout.WordPeriod)
	})
}

// titles finds whose a sheet is.
type titles struct {
	*spellings
	owners map[string]layout.Owner
}

func newTitles(s *school.School) titles {
	t := titles{owners: map[string]layout.Owner{}}
	var all []string
	owners := []layout.Owner{{Kind: layout.NoGroupKind}}
	for _, g := range layout.Of(s, &school.Timetable{}).Grids {
		if g.Kind != layout.NoGroupKind {
			owners = append(owners, g.Owner)
		}
	}
	for _, who := range owners {
		for _, language := range []school.Language{school.English, school.Spanish} {
			title := layout.SheetTitle(who, language)
			all, t.owners[title] = append(all, title), who
		}
	}
	t.spellings = newSpellings(all)
	return t
}

// identify tells whose a sheet is by its title or, if that was reworded, by its name. An owner that the school no
// longer has is known by the title's first word.
func (r *reader) identify(sheet *table.Sheet, above []table.Row, known titles) (*gridSheet, bool) {
	g := &gridSheet{Sheet: sheet}
	tab, tabIsGroup := r.groups.shown[sheet.Name]
	for _, row := range above {
		if g.overview = layout.IsWord(row.Cells[0].Text, layout.WordOverview); g.overview {
			return g, true
		}
		if title, ok := known.find(row.Cells[0].Text); ok {
			if g.owner = known.owners[title]; tabIsGroup && g.owner.Kind == layout.GroupKind && tab != g.owner.Name {
				r.fail(sheet, row.Cells[0], "the title says %q, but the sheet has the name of another group",
					"el título dice %q, pero la hoja tiene el nombre de otro grupo", title)
			}
			return g, true
		}
	}
	if tabIsGroup {
		g.owner = layout.Owner{Kind: layout.GroupKind, Name: tab}
		return g, true
	}
	for _, row := range above {
		word, name, _ := strings.Cut(table.Tidy(row.Cells[0].Text), " ")
		for _, k := range []layout.Kind{layout.GroupKind, layout.TeacherKind, layout.SubjectKind, layout.RoomKind} {
			if name != "" && layout.IsWord(word, k.Word()) {
				g.owner = layout.Owner{Kind: k, Name: name}
				return g, true
			}
		}
	}
	g.overview = layout.IsWord(sheet.Name, layout.WordOverview)
	return g, g.overview
}

// readWeek finds the entries of an owner's sheet, which has days across and periods down.
func (r *reader) readWeek(g *gridSheet, headerAt int) {
	labels := g.Rows[headerAt].Cells[0].Column
	days := r.readDays(g, g.Rows[headerAt].Cells[1:])
	rows := g.Rows[headerAt+1:]
	last := -1
	for index, row := range rows {
		if _, ok := periodOf(row.At(labels)); ok {
			last = index
		}
	}
	if !r.admit(g, len(days)*min(last+1, school.MaxPeriods)) {
		return
	}
	periods := map[int]bool{}
	for index, row := range rows {
		period, ok := periodOf(row.At(labels))
		switch {
		case !ok:
			r.checkBetween(g, row, index < last)
			continue
		case periods[period]:
			r.fail(g.Sheet, row.At(labels), "period %d is here twice", "la hora %d está dos veces", period)
			continue
		}
		periods[period] = true
		for _, day := range days {
			g.entries = append(g.entries, newEntry(layout.Spot{Owner: g.owner, Day: day.Text, Period: period}, row.At(day.Column)))
		}
		for _, cell := range row.Cells {
			if cell.Column != labels && g.Rows[headerAt].At(cell.Column).Blank() && !cell.FromAbove && !cell.FromLeft {
				r.noteOutside(g, cell)
			}
		}
	}
}

// readDays returns the cells that head the days, with the school's own spelling.
func (r *reader) readDays(g *gridSheet, headings []table.Cell) []table.Cell {
	if len(headings) > school.MaxDays {
		r.fail(g.Sheet, headings[school.MaxDays], "the grid is past the limit of %d days",
			"la cuadrícula supera el límite de %d días", school.MaxDays)
		return nil
	}
	var days []table.Cell
	for _, day := range headings {
		day.Text, _ = r.days.find(day.Text)
		if slices.ContainsFunc(days, func(other table.Cell) bool { return other.Text == day.Text }) {
			r.fail(g.Sheet, day, "the day %.40q is here twice", "el día %.40q está dos veces", day.Text)
		}
		if r.trusts(g.Sheet, day) {
			days = append(days, day)
		}
	}
	return days
}

// periodOf reads a period's number, which its times may follow.
func periodOf(cell table.Cell) (int, bool) {
	number, _, _ := strings.Cut(table.Tidy(cell.Text), " ")
	period, ok := table.Whole(number)
	return period, ok && period >= 1 && period <= school.MaxPeriods
}

// checkBetween looks at a row that is no period's. Within the grid it may only be a break, under whatever name.
func (r *reader) checkBetween(g *gridSheet, row table.Row, within bool) {
	for _, cell := range row.Cells {
		if cell.FromAbove || cell.FromLeft || layout.IsWord(cell.Text, layout.WordBreak) {
			continue
		}
		lines := newEntry(layout.Spot{}, cell).lines
		if len(lines) == 0 {
			continue
		}
		if _, isSubject := r.subjects.find(lines[0]); within && (isSubject || len(lines) > 1) {
			r.fail(g.Sheet, cell, "%.40q is in a row that has no period's number", "%.40q está en una fila sin número de hora",
				lines[0])
		} else {
			r.noteOutside(g, cell)
		}
	}
}

func (r *reader) noteOutside(g *gridSheet, cell table.Cell) {
	r.note(g.Sheet, cell, "%.40q was skipped, since it is in no day and period",
		"se omitió %.40q, porque no está en ningún día y hora", table.Tidy(cell.Text))
}

// readOverview finds the entries of the overview, which has groups down, and periods across under their days.
func (r *reader) readOverview(g *gridSheet, headerAt int) {
	if headerAt == 0 {
		r.fail(g.Sheet, g.Rows[0].Cells[0], "the row of days is missing above this one", "encima de esta fila falta la de los días")
		return
	}
	labels, periods := g.Rows[headerAt].Cells[0].Column, g.Rows[headerAt].Cells[1:]
	if !r.admit(g, len(periods)*len(g.Rows)) {
		return
	}
	spots := make([]layout.Spot, len(periods))
	day := ""
	for index, cell := range periods {
		if above := g.Rows[headerAt-1].At(cell.Column); !above.Blank() {
			day, _ = r.days.find(above.Text)
		}
		period, _ := periodOf(cell)
		spots[index] = layout.Spot{Day: day, Period: period, Overview: true}
	}
	for _, row := range g.Rows[headerAt+1:] {
		label := row.At(labels)
		if label.Blank() {
			continue // the legend
		}
		name, known := r.groups.find(label.Text)
		who := layout.Owner{Kind: layout.GroupKind, Name: name}
		if !known && layout.IsWord(name, layout.WordNoGroup) {
			who = layout.Owner{Kind: layout.NoGroupKind}
		} else if !known {
			r.note(g.Sheet, label, "the row was skipped: the school has no group called %.40q",
				"se omitió la fila: el colegio no tiene ningún grupo que se llame %.40q", name)
			continue
		}
		for index, at := range spots {
			at.Owner = who
			g.entries = append(g.entries, newEntry(at, row.At(periods[index].Column)))
		}
	}
}

// admit counts a grid's cells, and reports whether the workbook is still within its limit.
func (r *reader) admit(g *gridSheet, cells int) bool {
	within := r.entries <= mostEntries
	if r.entries += cells; within && r.entries > mostEntries {
		r.fail(g.Sheet, table.Cell{}, "the grids are past the limit of %d cells",
			"las cuadrículas superan el límite de %d celdas", mostEntries)
	}
	return r.entries <= mostEntries
}
