package workbook

// This file reads the paper's matrices beside T: I, 1 for two subjects that are never taught at once; and IH, 1 for
// each period in which a subject may be taught.

import (
	"cmp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"horario/internal/format/table"
	"horario/internal/phrase"
	"horario/school"
)

// A matrix has a subject to a row, and a name at the head of each column.
type matrix struct {
	sheet    *table.Sheet
	headings table.Row
	names    int // a column
	rows     []table.Row
}

// continuesHeadings reports whether a row holds the names of the columns, under a label such as "Groups".
func continuesHeadings(above, row table.Row, names int) bool {
	return row.At(names).FromAbove || lookUp(row.At(names).Text, []*term{&subjectColumn}) != nil ||
		row.At(names).Blank() && slices.ContainsFunc(row.Cells, func(c table.Cell) bool {
			over := above.At(c.Column)
			return c.Column > names && !c.FromLeft && (over.Blank() || over.FromLeft)
		})
}

// isEntry reports whether a cell could be in the body of a matrix.
func isEntry(cell table.Cell) bool {
	first, _ := utf8.DecodeRuneInString(strings.TrimLeft(cell.Text, " \u00a0'+-"))
	return unicode.IsDigit(first) || isCross(cell.Text) || isNone(cell.Text)
}

func (r *reader) findMatrix(sheet *table.Sheet) *matrix {
	if sheet == nil {
		return nil
	}
	top, names := findCorner(sheet, &subjectColumn)
	if top < 0 || isNumber(sheet.Rows[top].At(names)) {
		r.failUnnamedMatrix(sheet)
		return nil
	}
	r.skipTitles(sheet, sheet.Rows[:top])
	headings := sheet.Rows[top]
	for ; top+1 < min(len(sheet.Rows), headingRows) && continuesHeadings(headings, sheet.Rows[top+1], names); top++ {
		headings = overlaid(sheet.Rows[top+1], headings)
	}
	return &matrix{sheet: sheet, headings: headings, names: names, rows: sheet.Rows[top+1:]}
}

func (r *reader) failUnnamedMatrix(sheet *table.Sheet) {
	r.fail(place{sheet: sheet}, school.Textf(
		"the matrix needs names: those of the subjects in its first column, and those of its columns in its first row",
		"la matriz necesita nombres: los de las asignaturas en la primera columna y los de sus columnas en la primera fila"))
}

// checkUnheaded refuses the numbers of a column that has no heading.
func (r *reader) checkUnheaded(sheet *table.Sheet, rows []table.Row, column int) {
	for _, row := range rows {
		if cell := row.At(column); !r.halted && !cell.Blank() && isNumber(cell) {
			r.fail(place{sheet, cell}, unheadedNumber)
		}
	}
}

// overlaid returns a row with its blanks filled from another.
func overlaid(row, under table.Row) table.Row {
	cells := slices.Clone(row.Cells)
	for _, cell := range under.Cells {
		if row.At(cell.Column).Blank() && !cell.FromLeft {
			cells = append(cells, cell)
		}
	}
	slices.SortFunc(cells, func(a, b table.Cell) int { return a.Column - b.Column })
	return table.Row{Number: row.Number, Cells: cells, Fields: max(row.Fields, under.Fields)}
}

func isNumber(cell table.Cell) bool {
	_, ok := table.Whole(cell.Text)
	return ok
}

// matrixColumns returns the heads of the columns that hold entries, and notes the others: totals and remarks.
func (r *reader) matrixColumns(m *matrix) []table.Cell {
	hasEntries, hasText := map[int]bool{}, map[int]bool{}
	for _, row := range m.rows {
		for _, cell := range row.Cells {
			if _, doubtful := cell.Doubt(); doubtful || isEntry(cell) {
				hasEntries[cell.Column] = true
			} else if !cell.FromLeft {
				hasText[cell.Column] = true
			}
			if cell.Column > m.names && isNumber(cell) && m.headings.At(cell.Column).Blank() && !r.halted {
				r.fail(place{m.sheet, cell}, unheadedNumber)
			}
		}
	}
	var heads []table.Cell
	read := map[int]bool{m.names: true}
	for _, cell := range m.headings.Cells {
		_, isTotal := totalLabel(cell.Text)
		isRemarks := hasText[cell.Column] && !hasEntries[cell.Column]
		if cell.Column > m.names && !isTotal && !isRemarks && r.sound(place{m.sheet, cell}) {
			heads, read[cell.Column] = append(heads, cell), true
		}
	}
	r.skipColumns(m.sheet, m.headings, m.rows, func(column int) bool { return read[column] })
	return heads
}

// knownSubject returns the subject that a cell names, or nil after a fault.
func (r *reader) knownSubject(at place) *entry {
	name := table.ParseName(at.cell.Text)
	subject := r.find(r.subjects, name, at)
	switch {
	case at.cell.Blank():
		r.fail(at, missingSubject)
	case subject == nil && !r.halted:
		r.fail(at, school.Textf("no lesson has the subject %q%s", "ninguna clase es de la asignatura %q%s",
			clip(name.Text), r.suggest(name.Text, r.subjects.all())))
	}
	return subject
}

// bit reads a 1 or a 0. It returns nil for a blank cell, and after a fault.
func (r *reader) bit(at place) *int {
	bit := r.number(at)
	if bit != nil && *bit != 0 && *bit != 1 {
		r.fail(at, school.Textf("write 1 or 0, not %d", "escriba 1 o 0, no %d", *bit))
		return nil
	}
	return bit
}

// readMatrixI takes a pair from either side of the diagonal. The diagonal itself says nothing.
func (r *reader) readMatrixI() {
	m := r.findMatrix(r.sheets[&matrixI])
	if m == nil {
		return
	}
	others := map[int]*entry{}
	for _, head := range r.matrixColumns(m) {
		others[head.Column] = r.knownSubject(place{m.sheet, head})
	}
	paired := map[[2]string]bool{}
	for _, pair := range r.school.Incompatible {
		paired[pair] = true
	}
	for row, at := range r.namedRows(m.sheet, m.rows, m.names) {
		subject := r.knownSubject(at)
		for _, cell := range row.Cells {
			other, at := others[cell.Column], place{m.sheet, cell}
			if subject == nil || other == nil || other == subject || cell.Text == "0" {
				continue
			}
			if !isCross(cell.Text) && *cmp.Or(r.bit(at), new(0)) == 0 {
				continue
			}
			pair := [2]string{subject.name, other.name}
			if subject.used && other.used && !paired[pair] && !paired[[2]string{other.name, subject.name}] {
				paired[pair] = true
				r.origins[item{"incompatible", len(r.school.Incompatible)}] = origin{place: at}
				r.school.Incompatible = append(r.school.Incompatible, pair)
			}
			if len(paired) > school.MaxListLength {
				r.halt(at, school.Textf("the matrix is past the limit of %d pairs", "la matriz supera el límite de %d pares",
					school.MaxListLength))
				return
			}
		}
	}
}

func (r *reader) readMatrixIH() {
	g := r.grids[&matrixIH]
	if g == nil || !r.coversWeek(g) {
		return
	}
	// A blank is a 0 where only ones are written. Beside zeros it could be a mistake for either.
	hasZeros := slices.ContainsFunc(g.rows, func(row table.Row) bool {
		return slices.ContainsFunc(row.Cells, func(c table.Cell) bool {
			number, ok := table.Whole(c.Text)
			return ok && number == 0 && g.slotAt(c.Column) != nil
		})
	})
	index, seen := map[string]int{}, map[*entry]bool{}
	for i, subject := range r.school.Subjects {
		index[subject.Name] = i
	}
	for row, at := range r.namedRows(g.sheet, g.rows, g.names) {
		subject := r.knownSubject(at)
		if seen[subject] && subject != nil {
			r.fail(at, school.Textf("%q has two rows", "%q tiene dos filas", clip(subject.name)))
		}
		if seen[subject] = true; subject == nil || !subject.used {
			continue
		}
		i, listed := index[subject.name]
		if listed {
			r.school.Subjects[i].Unavailable = r.closedByRow(g, row, hasZeros, r.school.Subjects[i].Unavailable)
		} else if closed := r.closedByRow(g, row, hasZeros, nil); closed != nil {
			r.school.Subjects = append(r.school.Subjects, school.Resource{Name: subject.name, Unavailable: closed})
		}
	}
	for _, subject := range r.subjects.entries {
		if subject.used && !seen[subject] {
			r.notes.add(g.sheet, school.Text{EN: "no row, so taught at any time", ES: "sin fila, así que se puede dar a cualquier hora"},
				func() school.Text { return phrase.Same(table.Quote(clip(subject.name))) })
		}
	}
}

// coversWeek reports whether the matrix IH has a column for each period of the week, and for no other.
func (r *reader) coversWeek(g *grid) bool {
	s := &r.school
	outside := func(at slot) bool { return at.day == "" || at.period > s.Periods }
	if len(g.slots) > 0 && len(g.slots) == len(s.Days)*s.Periods && !slices.ContainsFunc(g.slots, outside) {
		return true
	}
	r.fail(place{g.sheet, table.Cell{Row: g.headings.Number}}, school.Textf(
		`the matrix IH needs one column for each period of each day (%s), headed as in "%s 1"`,
		`la matriz IH necesita una columna por cada hora de cada día (%s), con encabezados como "%s 1"`,
		listNames(s.Days), clip(s.Days[0])))
	return false
}

func (r *reader) closedByRow(g *grid, row table.Row, hasZeros bool, closed school.Times) school.Times {
	for i := range g.slots {
		at := place{g.sheet, row.At(g.slots[i].column)}
		r.countPeriods(at, 1)
		if at.cell.Blank() && hasZeros {
			r.fail(at, school.Textf("write 1 if the subject may be taught in this period, or 0 if not",
				"escriba 1 si la asignatura se puede dar a esta hora, o 0 si no"))
		} else if bit := r.bit(at); bit == nil || *bit == 0 {
			closed = r.closeSlot(closed, &g.slots[i], at)
		}
	}
	return closed
}
