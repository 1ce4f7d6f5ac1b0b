package workbook

import (
	"cmp"
	"iter"
	"slices"
	"strings"

	"horario/internal/format/table"
	"horario/school"
)

// A listing is a table with a row of headings, and then one thing to a row.
type listing struct {
	sheet *table.Sheet
	heads table.Row
	// top and heading are the indexes of the first and the last row of headings, among the sheet's.
	top, heading int
	columns      map[*term]int // the column that each known heading is in
	twice        [][2]table.Cell
	stoodIn      []*term // the columns that go by another's heading
}

// bestHeadings returns the listing under the row that has most of the needed headings, and then most of the others.
func bestHeadings(sheet *table.Sheet, terms []*term, needed ...*term) *listing {
	best := &listing{sheet: sheet}
	for i, row := range sheet.Rows[:min(len(sheet.Rows), headingRows)] {
		if l := listingUnder(sheet, row, i, i, terms); i == 0 || l.isBetter(best, needed) {
			best = l
		}
	}
	return best
}

func listingUnder(sheet *table.Sheet, heads table.Row, top, bottom int, terms []*term) *listing {
	l := &listing{sheet: sheet, heads: heads, top: top, heading: bottom, columns: map[*term]int{}}
	for _, cell := range heads.Cells[:min(len(heads.Cells), headingColumns)] {
		switch t := lookUp(cell.Text, terms); {
		case t == nil || cell.FromLeft:
		case l.has(t):
			l.twice = append(l.twice, [2]table.Cell{heads.At(l.columns[t]), cell})
		default:
			l.columns[t] = cell.Column
		}
	}
	return l
}

func (l *listing) isBetter(other *listing, needed []*term) bool {
	return cmp.Or(len(other.missing(needed))-len(l.missing(needed)), len(l.columns)-len(other.columns)) > 0
}

// findListing returns nil, and says why, unless the sheet has the needed headings, each once.
func (r *reader) findListing(sheet *table.Sheet, terms, needed []*term) *listing {
	if sheet == nil {
		return nil
	}
	l := r.accept(bestHeadings(sheet, terms, needed...), terms, needed)
	if l != nil {
		r.skipColumns(sheet, l.heads, l.body(), l.reads)
	}
	return l
}

func (l *listing) body() []table.Row { return l.sheet.Rows[l.heading+1:] }

func (r *reader) accept(l *listing, terms, needed []*term) *listing {
	sheet, headings := l.sheet, l.heads
	at := place{sheet, table.Cell{Row: headings.Number}}
	switch missing := l.missing(needed); {
	case len(l.columns) == 0:
		r.fail(place{sheet: sheet}, school.Textf("no row has the headings %s", "ninguna fila tiene los encabezados %s",
			listTerms(terms[:min(len(terms), 4)])))
	case slices.Contains(missing, &hoursColumn) && hasHeading(headings, &dayColumn):
		r.fail(at, school.Textf("this is a timetable, not a school: it has days, and no column %q",
			"esto es un horario, no un colegio: tiene días, y no la columna %q", hoursColumn.text()))
	case len(missing) > 0:
		var found []string
		for _, cell := range headings.Cells {
			found = append(found, cell.Text)
		}
		var advice school.Text
		if len(missing) == 1 && missing[0] == &groupColumn {
			advice = school.Text{
				EN: ". If each group has a table or a sheet of its own, join them in one, with that column",
				ES: ". Si cada grupo tiene su propia tabla u hoja, únalas en una sola, con esa columna",
			}
		}
		for _, t := range missing {
			r.fail(at, school.Textf("the column %q is missing; the headings are: %s%s",
				"falta la columna %q; los encabezados son: %s%s", t.text(), listNames(found), advice))
		}
	case len(l.twice) > 0:
		for _, pair := range l.twice {
			r.fail(place{sheet, pair[1]}, school.Textf(
				"the heading %q means the same as %q in %s; join the two columns in one, or rename one",
				"el encabezado %q significa lo mismo que %q en %s; una las dos columnas o cambie el nombre de una",
				clip(pair[1].Text), clip(pair[0].Text), pair[0].Address()))
		}
	default:
		r.skipTitles(sheet, sheet.Rows[:l.top])
		r.noteStandIns(l)
		return l
	}
	return nil
}

func (r *reader) noteStandIns(l *listing) {
	for _, column := range l.stoodIn {
		r.notes.addCell(place{l.sheet, l.heads.At(l.columns[column])},
			school.Textf("read as the column %q", "se lee como la columna %q", column.text()))
	}
}

// headingOf returns the first heading that holds a term.
func (l *listing) headingOf(t *term) (head table.Cell, found bool) {
	cells := l.heads.Cells
	i := slices.IndexFunc(cells, func(c table.Cell) bool { return lookUp(c.Text, []*term{t}) != nil })
	if i < 0 || len(l.columns) == 0 {
		return table.Cell{}, false
	}
	return cells[i], true
}

func hasHeading(row table.Row, t *term) bool {
	return slices.ContainsFunc(row.Cells, func(c table.Cell) bool { return t.matches(c.Text) })
}

func (l *listing) has(t *term) bool { return l.columns[t] > 0 }

func (l *listing) reads(column int) bool {
	for _, number := range l.columns {
		if number == column {
			return true
		}
	}
	return false
}

func (l *listing) missing(needed []*term) []*term {
	return slices.DeleteFunc(slices.Clone(needed), l.has)
}

// language returns that of most of the headings.
func (l *listing) language() school.Language {
	const englishHours = "hours hrs periods lessons sessions load"
	englishStandIns := gradeColumn.keysEN + " " + sectionColumn.keysEN + " " + personColumn.keysEN
	spanish := 0
	for t, column := range l.columns {
		bare, _, _ := strings.Cut(l.heads.At(column).Text, "(")
		if key := keyword(bare); !among(t.keysEN, key) && !among(englishStandIns, key) && !hasWord(bare, englishHours) {
			spanish++
		}
	}
	if 2*spanish > len(l.columns) {
		return school.Spanish
	}
	return school.English
}

// skipColumns notes each column that is not read and holds anything, by its heading or else by its first cell.
func (r *reader) skipColumns(sheet *table.Sheet, headings table.Row, rows []table.Row, reads func(column int) bool) {
	seen := map[int]bool{}
	for _, row := range append([]table.Row{headings}, rows...) {
		for _, cell := range row.Cells {
			if !cell.FromLeft && !seen[cell.Column] {
				if seen[cell.Column] = true; !reads(cell.Column) {
					r.notes.addCell(place{sheet, cell}, skippedColumns)
				}
			}
		}
	}
}

// A record is one row of a listing.
type record struct {
	*listing
	row table.Row
}

// at returns the record's cell under a heading. It is blank if there is no such column, or if the cell is only the
// continuation of one to its left.
func (rec record) at(t *term) place {
	cell := rec.row.At(rec.columns[t])
	if cell.FromLeft && rec.reads(cell.Column-1) {
		cell = table.Cell{Row: cell.Row, Column: cell.Column}
	}
	return place{rec.sheet, cell}
}

func (rec record) origin() origin {
	return origin{place: place{rec.sheet, table.Cell{Row: rec.row.Number}}, listing: rec.listing}
}

// filled returns, from left to right, the cells that are read and not blank.
func (rec record) filled() []table.Cell {
	var cells []table.Cell
	for t := range rec.columns {
		if cell := rec.at(t).cell; !cell.Blank() {
			cells = append(cells, cell)
		}
	}
	slices.SortFunc(cells, func(a, b table.Cell) int { return a.Column - b.Column })
	return cells
}

// records yields the rows that say something: not the lower part of a merged row, nor the headings over again.
func (r *reader) records(l *listing) iter.Seq[record] {
	return func(yield func(record) bool) {
		if l == nil {
			return
		}
		for _, row := range l.body() {
			rec := record{l, row}
			if !rec.saysSomething() || rec.repeatsHeadings() {
				continue
			}
			if r.halted || !yield(rec) {
				return
			}
		}
	}
}

func (rec record) readsAny() bool {
	return slices.ContainsFunc(rec.row.Cells, func(c table.Cell) bool { return rec.reads(c.Column) })
}

func (rec record) saysSomething() bool {
	return slices.ContainsFunc(rec.filled(), func(c table.Cell) bool { return !c.FromAbove })
}

func (rec record) repeatsHeadings() bool {
	if rec.top < rec.heading && slices.ContainsFunc(rec.sheet.Rows[rec.top:rec.heading+1], func(heads table.Row) bool {
		return slices.EqualFunc(heads.Cells, rec.row.Cells, func(a, b table.Cell) bool { return a.Text == b.Text })
	}) {
		return true
	}
	for _, cell := range rec.heads.Cells {
		if rec.reads(cell.Column) && !strings.EqualFold(strings.TrimSpace(rec.row.At(cell.Column).Text), strings.TrimSpace(cell.Text)) {
			return false
		}
	}
	return true
}

// sound reports whether a cell's text can be trusted, and says why if not.
func (r *reader) sound(at place) bool {
	cause, doubtful := at.cell.Doubt()
	if doubtful {
		r.fail(at, cause)
	}
	return !doubtful
}

// number reads a whole number. It returns nil for a blank cell or a dash, and for a fault.
func (r *reader) number(at place) *int {
	if at.cell.Blank() || !r.sound(at) {
		return nil
	}
	number, ok := table.Whole(at.cell.Text)
	if ok {
		return &number
	}
	if !isNone(at.cell.Text) {
		r.fail(at, school.Textf("%q is not a whole number, such as 4", "%q no es un número entero, como 4", clip(at.cell.Text)))
	}
	return nil
}

// positive reads a number for which the school keeps 0 to mean that it was left out.
func (r *reader) positive(at place) int {
	number := r.number(at)
	if number == nil {
		return 0
	}
	if *number < 1 {
		r.fail(at, school.Textf("must be at least 1, not %d; or leave the cell blank",
			"debe ser al menos 1, no %d; o deje la celda vacía", *number))
	}
	return *number
}

// choice reads one of some terms. It returns nil after a fault.
func (r *reader) choice(at place, choices []*term) *term {
	chosen := lookUp(at.cell.Text, choices)
	switch {
	case !r.sound(at):
		return nil
	case at.cell.Blank():
		r.fail(at, school.Textf("choose one of: %s", "elija una opción: %s", listTerms(choices)))
	case chosen == nil:
		r.fail(at, school.Textf("%q is not one of: %s", "%q no es una de las opciones: %s",
			clip(at.cell.Text), listTerms(choices)))
	}
	return chosen
}

// isYes reads a yes or a no. A blank cell is a no, and an x a yes.
func (r *reader) isYes(at place) bool {
	if at.cell.Blank() || !r.sound(at) || isNone(at.cell.Text) {
		return false
	}
	return isCross(at.cell.Text) || r.choice(at, []*term{&yes, &no}) == &yes
}
