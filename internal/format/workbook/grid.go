package workbook

import (
	"cmp"
	"slices"
	"strings"

	"horario/internal/format/table"
	"horario/internal/phrase"
	"horario/school"
)

// gridSheets are those with a name to a row and a period to a column, in the order in which they may set the week.
var gridSheets = []*term{&matrixIH, &teachersSheet, &groupsSheet, &subjectsSheet, &roomsSheet}

// A grid is a table with a name to a row. Its columns are periods, headed by a row of days over a row of numbers, or
// by one row such as "Mon 1", or by the numbers of the week's periods from first to last.
type grid struct {
	sheet    *table.Sheet
	headings table.Row
	names    int           // the column
	sides    map[*term]int // the roomColumns that it has
	slots    []slot
	periods  int // the last that any day has a column for
	rows     []table.Row
}

// A slot is a column that stands for one period of one day.
type slot struct {
	column, period int
	label          string // the day as it is written; "" if the periods are numbered through the week
	day            string // the school's name for it; "" if it has none
}

func (r *reader) findGrids() {
	columns := map[*term]*term{
		&matrixIH: &subjectColumn, &teachersSheet: &teacherColumn, &groupsSheet: &groupColumn,
		&subjectsSheet: &subjectColumn, &roomsSheet: &roomColumn,
	}
	for _, role := range gridSheets {
		if sheet := r.sheets[role]; sheet != nil && !r.halted {
			r.grids[role] = r.findGrid(sheet, columns[role])
		}
	}
}

// ownCells counts a row's cells to the right of a column, but for those that only continue a merged one.
func ownCells(row table.Row, after int) int {
	count := 0
	for _, cell := range row.Cells {
		if cell.Column > after && !cell.FromLeft {
			count++
		}
	}
	return count
}

// findCorner returns the row of a sheet's headings and the column of its names. The corner where they meet says what
// the names are, or is blank. The row is -1 if there are no headings.
func findCorner(sheet *table.Sheet, heading *term) (index, names int) {
	opening := sheet.Rows[:min(len(sheet.Rows), headingRows)]
	index = -1
	corners := []*term{heading, &nameColumn}
	if heading == &teacherColumn {
		corners = append(corners, &personColumn)
	}
	for i, row := range opening {
		for _, cell := range row.Cells[:min(len(row.Cells), headingColumns)] {
			if cell.FromLeft || cell.FromAbove || lookUp(cell.Text, corners) == nil {
				continue
			}
			if ownCells(row, cell.Column) > 0 {
				return i, cell.Column
			}
			index, names = i, cell.Column // a title, unless nothing better follows
		}
	}
	first := leftmost(sheet.Rows)
	widest := 0
	for _, row := range opening {
		widest = max(widest, ownCells(row, first))
	}
	for i, row := range opening {
		// A title may have a second cell, such as the year.
		if width := ownCells(row, first); width > 0 && (row.At(first).Blank() || index < 0 && 2*width > widest) {
			return i, first
		}
	}
	return index, names
}

func (r *reader) findGrid(sheet *table.Sheet, heading *term) *grid {
	top, names := findCorner(sheet, heading)
	if top < 0 {
		r.fail(place{sheet: sheet}, school.Textf("no row has the heading %q", "ninguna fila tiene el encabezado %q", heading.text()))
		return nil
	}
	g := &grid{sheet: sheet, headings: sheet.Rows[top], names: names, sides: map[*term]int{}}
	days, periods, bottom := table.Row{}, g.headings, top
	switch {
	case top+1 < len(sheet.Rows) && g.numbersPeriods(sheet.Rows[top+1]) && !g.hasName(sheet.Rows[top+1], heading):
		days, periods, bottom = g.headings, sheet.Rows[top+1], top+1
	case top > 0 && g.numbersPeriods(periods) && ownCells(sheet.Rows[top-1], names) > 0:
		days, top = sheet.Rows[top-1], top-1
	}
	r.skipTitles(sheet, sheet.Rows[:top])
	g.rows = sheet.Rows[bottom+1:]
	for _, cell := range slices.Concat(days.Cells, periods.Cells) {
		if side := lookUp(cell.Text, roomColumns); heading == &roomColumn && side != nil && !headsPeriods(cell, periods) {
			g.sides[side] = cell.Column
		}
	}
	g.findSlots(days, periods)
	r.skipColumns(sheet, g.headings, g.rows, func(column int) bool {
		// A day's name may stand anywhere over its periods.
		return column == g.names || g.isSide(column) || g.slotAt(column) != nil
	})
	if len(g.slots) == 0 && slices.ContainsFunc(g.rows, g.hasMarks) {
		r.fail(place{sheet, table.Cell{Row: g.headings.Number}}, school.Textf(
			`there are marks, but no periods in the headings; head each column with its day and period, as in "Mon 1"`,
			`hay marcas, pero los encabezados no dicen las horas; ponga en cada columna el día y la hora, como "Lunes 1"`))
	}
	return g
}

// headsPeriods reports whether a heading stands over a period's number, and so is a day's, whatever it says.
func headsPeriods(head table.Cell, periods table.Row) bool {
	_, numbered := periodNumber(periods.At(head.Column).Text)
	return numbered
}

func (g *grid) isSide(column int) bool {
	return slices.ContainsFunc(roomColumns, func(side *term) bool { return g.sides[side] == column })
}

// numbersPeriods reports whether a row counts periods, from 1.
func (g *grid) numbersPeriods(row table.Row) bool {
	for _, cell := range row.Cells {
		if period, ok := periodNumber(cell.Text); cell.Column > g.names && ok {
			return period == 1
		}
	}
	return false
}

// hasName reports whether a row is someone's, as opposed to a second row of headings.
func (g *grid) hasName(row table.Row, heading *term) bool {
	cell := row.At(g.names)
	label := lookUp(cell.Text, []*term{heading, &nameColumn, &periodColumn})
	return !cell.Blank() && !cell.FromAbove && label == nil
}

func (g *grid) hasMarks(row table.Row) bool {
	return slices.ContainsFunc(row.Cells, func(c table.Cell) bool { return c.Column > g.names && isMark(c.Text) })
}

// periodNumber reads "3", "3ª", "H3" or "P3".
func periodNumber(text string) (int, bool) {
	number, ok := table.Whole(strings.TrimRight(strings.TrimLeft(table.Tidy(text), "HhPp"), ".ªº°"))
	return number, ok && number > 0
}

func (g *grid) findSlots(days, periods table.Row) {
	label, nextDay := "", 0
	for _, cell := range periods.Cells {
		for ; nextDay < len(days.Cells) && days.Cells[nextDay].Column <= cell.Column; nextDay++ {
			if day := days.Cells[nextDay]; day.Column > g.names && !g.isSide(day.Column) {
				label = day.Text
			}
		}
		if cell.Column <= g.names || g.isSide(cell.Column) {
			continue
		}
		if period, ok := periodNumber(cell.Text); ok {
			g.slots = append(g.slots, slot{column: cell.Column, period: period, label: label})
			continue
		}
		text := table.Tidy(cell.Text)
		day := strings.TrimRight(text, "0123456789")
		if period, ok := periodNumber(text[len(day):]); ok && len(days.Cells) == 0 {
			g.slots = append(g.slots, slot{column: cell.Column, period: period, label: strings.TrimRight(day, " -_:.,")})
		}
	}
	// One lone heading such as "Phone 1" makes no week.
	if len(days.Cells) == 0 && len(g.slots) > 0 && !slices.ContainsFunc(g.rows, g.marksSlot) && len(g.slots) < defaultDays {
		g.slots = nil
	}
}

func (g *grid) marksSlot(row table.Row) bool {
	return slices.ContainsFunc(row.Cells, func(c table.Cell) bool {
		return g.slotAt(c.Column) != nil && (isMark(c.Text) || c.Text == "0" || c.Text == "1")
	})
}

func (g *grid) slotAt(column int) *slot {
	if i, found := slices.BinarySearchFunc(g.slots, column, func(s slot, column int) int { return s.column - column }); found {
		return &g.slots[i]
	}
	return nil
}

// takeDaysFromGrid names the days as the first grid does that names any.
func (r *reader) takeDaysFromGrid() bool {
	for _, role := range gridSheets {
		g := r.grids[role]
		if g == nil || len(g.slots) == 0 || g.slots[0].label == "" {
			continue
		}
		var names []table.Name
		seen := newRoll("")
		for _, s := range g.slots {
			if name := table.ParseName(s.label); len(seen.matches(name)) == 0 {
				names = append(names, name)
				seen.add(name, place{})
			}
		}
		at := place{g.sheet, table.Cell{Row: g.headings.Number}}
		r.origins[item{"days", -1}] = origin{place: at}
		r.nameDays(names, at)
		r.notes.say(school.Textf("the days are those of the sheet %q (%s)", "los días son los de la hoja %q (%s)",
			clip(g.sheet.Name), listNames(r.school.Days)))
		return true
	}
	return false
}

// placeColumns finds the day of each slot.
func (r *reader) placeColumns(g *grid) {
	if g == nil || len(g.slots) == 0 || len(r.errs) > 0 {
		return
	}
	if g.slots[0].label == "" {
		r.divideWeek(g)
	}
	seen := map[slot]bool{}
	for i := range g.slots {
		s := &g.slots[i]
		s.day = cmp.Or(s.day, r.findDay(s.label))
		if key := (slot{period: s.period, day: s.day}); seen[key] && s.day != "" {
			r.fail(place{g.sheet, g.headings.At(s.column)}, school.Textf(
				"period %d of %q has two columns; write each day's name over its first period",
				"la hora %d de %q tiene dos columnas; escriba el nombre de cada día sobre su primera hora", s.period, clip(s.day)))
			return
		}
		seen[slot{period: s.period, day: s.day}] = true
		g.periods = max(g.periods, s.period)
	}
}

// divideWeek shares among the days the columns that have numbers alone: 1 to 35, or 1 to 7 five times.
func (r *reader) divideWeek(g *grid) {
	days := r.school.Days
	periods := len(g.slots) / len(days)
	even := periods*len(days) == len(g.slots) && (r.school.Periods == 0 || r.school.Periods == periods)
	for i := 0; i < len(g.slots) && even; i++ {
		s := &g.slots[i]
		even = s.period == i+1 || s.period == i%periods+1
		s.day, s.period = days[i/periods], i%periods+1
	}
	if !even {
		r.fail(place{g.sheet, table.Cell{Row: g.headings.Number}}, school.Textf(
			"the %d numbered columns do not fit the week of %d days; add a row with the days' names above the numbers",
			"las %d columnas numeradas no encajan en la semana de %d días; añada encima una fila con los nombres de los días",
			len(g.slots), len(days)))
	}
}

// takePeriodsFromGrid gives a day the periods of the first grid. The template's grids have periods to spare, so they
// do not count where there are settings.
func (r *reader) takePeriodsFromGrid() {
	for _, role := range gridSheets {
		g := r.grids[role]
		if g == nil || len(g.slots) == 0 || role != &matrixIH && r.sheets[&settingsSheet] != nil {
			continue
		}
		r.origins[item{"periods", -1}] = origin{place: place{g.sheet, table.Cell{Row: g.headings.Number}}}
		r.school.Periods = slices.MaxFunc(g.slots, func(a, b slot) int { return cmp.Compare(a.period, b.period) }).period
		r.notes.say(school.Textf("a day has %s, as in the sheet %q", "un día tiene %s, como en la hoja %q",
			phrase.Period.Count(r.school.Periods), clip(g.sheet.Name)))
		return
	}
}
