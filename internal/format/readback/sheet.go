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

// A gridSheet is a sheet of a workbook that shows an owner's week, or else the overview or the master sheet.
type gridSheet struct {
	*table.Sheet
	owner    layout.Owner
	overview bool
	master   bool // it is the overview of the teachers
	// entries has every cell of the grid, blank ones too.
	entries []entry
}

// An entry is one period of one day in a sheet. Its lines leave out the remarks, such as the name of a fault.
type entry struct {
	layout.Spot
	cell  table.Cell
	lines []string
	// narrow is set where the day has other entries beside this one, for a group's other parts.
	narrow bool
}

func newEntry(at layout.Spot, cell table.Cell) entry {
	e := entry{Spot: at, cell: cell}
	for line := range strings.FieldsFuncSeq(cell.Text, func(r rune) bool { return r == '\n' || r == '\r' }) {
		if table.Tidy(line) != "" && !layout.IsRemark(line) {
			e.lines = append(e.lines, line)
		}
	}
	return e
}

// headerIndex returns the index of the row that begins with the word "Period", or -1.
func headerIndex(sheet *table.Sheet) int {
	return slices.IndexFunc(sheet.Rows, isHeader)
}

func isHeader(row table.Row) bool {
	return len(row.Cells) > 1 && layout.IsWord(row.Cells[0].Text, layout.WordPeriod)
}

func isOverview(title string) bool {
	return layout.IsWord(title, layout.WordOverview) || layout.IsWord(title, layout.WordMaster)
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
	blank := layout.Of(s, &school.Timetable{})
	for _, g := range slices.Concat(blank.Grids, blank.PartGrids()) {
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
		if g.overview = isOverview(row.Cells[0].Text); g.overview {
			g.master = layout.IsWord(row.Cells[0].Text, layout.WordMaster)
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
	g.overview, g.master = isOverview(sheet.Name), layout.IsWord(sheet.Name, layout.WordMaster)
	return g, g.overview
}

// readWeeks finds the entries of an owner's sheet, which has a grid for each week of the cycle.
func (r *reader) readWeeks(g *gridSheet, headerAt int) {
	seen := map[string]bool{} // the days
	for rows := g.Rows[headerAt:]; len(rows) > 0; {
		end := 1 + slices.IndexFunc(rows[1:], isHeader)
		if end == 0 {
			end = len(rows)
		}
		r.readWeek(g, rows[0], rows[1:end], seen)
		rows = rows[end:]
	}
}

// readWeek finds the entries of a grid, which has days across and periods down.
func (r *reader) readWeek(g *gridSheet, header table.Row, rows []table.Row, seen map[string]bool) {
	labels := header.Cells[0].Column
	days := r.readDays(g, header.Cells[1:], seen)
	last := -1
	for index, row := range rows {
		if _, ok := periodOf(row.At(labels)); ok {
			last = index
		}
	}
	if !r.admit(g, len(header.Cells[1:])*min(last+1, school.MaxPeriods)) {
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
			g.addEntries(layout.Spot{Owner: g.owner, Day: day.name, Period: period}, row, day.columns)
		}
		for _, cell := range row.Cells {
			if cell.Column != labels && header.At(cell.Column).Blank() && !cell.FromAbove && !cell.FromLeft {
				r.noteOutside(g, cell)
			}
		}
	}
}

// addEntries adds what a row has in a day's columns. A cell that is merged across several of them counts once.
func (g *gridSheet) addEntries(at layout.Spot, row table.Row, columns layout.Span) {
	first := len(g.entries)
	for column := columns.First; column < columns.End(); column++ {
		if cell := row.At(column); column == columns.First || !cell.FromLeft {
			g.entries = append(g.entries, newEntry(at, cell))
		}
	}
	// Blank cells that were merged do not say so: a day with nothing in it is one entry.
	added := g.entries[first:]
	if !slices.ContainsFunc(added, func(e entry) bool { return !e.cell.Blank() }) {
		g.entries = g.entries[:first+1]
		return
	}
	for index := range added {
		added[index].narrow = len(added) > 1
	}
}

// A dayColumn is a day, in the school's own spelling, and the columns over which its heading is merged.
type dayColumn struct {
	name    string
	columns layout.Span
}

func (r *reader) readDays(g *gridSheet, headings []table.Cell, seen map[string]bool) []dayColumn {
	var days []dayColumn
	for _, heading := range headings {
		name, _ := r.days.find(heading.Text)
		switch {
		case heading.FromLeft && len(days) > 0:
			days[len(days)-1].columns.Count++
			continue
		case len(seen) == school.MaxDays:
			r.fail(g.Sheet, heading, "the grid is past the limit of %d days", "la cuadrícula supera el límite de %d días", school.MaxDays)
			return nil
		case seen[name]:
			r.fail(g.Sheet, heading, "the day %.40q is here twice", "el día %.40q está dos veces", name)
		}
		if seen[name] = true; r.trusts(g.Sheet, heading) {
			days = append(days, dayColumn{name, layout.Span{First: heading.Column, Count: 1}})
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
		if cell.FromAbove || cell.FromLeft || layout.IsWord(cell.Text, layout.WordBreak) || layout.IsWeekName(cell.Text) {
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

// readOverview finds the entries of an overview, which has groups or teachers down, and periods across under their days.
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
		who, known := r.rowOwner(g, label)
		if !known {
			continue
		}
		for index, at := range spots {
			at.Owner = who
			g.entries = append(g.entries, newEntry(at, row.At(periods[index].Column)))
		}
	}
}

// rowOwner tells whose a row of an overview is, or notes that it cannot.
func (r *reader) rowOwner(g *gridSheet, label table.Cell) (who layout.Owner, known bool) {
	names := r.groups
	switch {
	case g.master && r.school.SubjectsAreTeachers():
		who.Kind, names = layout.SubjectKind, r.subjects
	case g.master:
		who.Kind, names = layout.TeacherKind, r.teachers
	}
	switch who.Name, known = names.find(label.Text); {
	case known:
	case g.master:
		r.note(g.Sheet, label, "the row was skipped: the school has no teacher called %.40q",
			"se omitió la fila: el colegio no tiene ningún docente que se llame %.40q", who.Name)
	case layout.IsWord(who.Name, layout.WordNoGroup):
		return layout.Owner{Kind: layout.NoGroupKind}, true
	default:
		r.note(g.Sheet, label, "the row was skipped: the school has no group called %.40q",
			"se omitió la fila: el colegio no tiene ningún grupo que se llame %.40q", who.Name)
	}
	return who, known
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
