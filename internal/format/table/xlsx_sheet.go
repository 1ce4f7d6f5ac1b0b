package table

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"horario/school"
)

// A sheetReader gathers the cells of one sheet from its elements.
type sheetReader struct {
	*workbook
	sheet  *Sheet
	cells  []Cell
	merged []area

	// A row or a cell that does not give its place follows the one before.
	row, column int
	rowStart    int // the index in cells of the open row's first

	// What the open cell's children held.
	value             []byte
	hasValue, formula bool
}

// An area is a rectangle of cells, its edges included.
type area struct{ top, left, bottom, right int }

func (w *workbook) readSheet(sheet *Sheet, part string) error {
	r := sheetReader{workbook: w, sheet: sheet}
	if err := w.walk(part, r.visit); err != nil {
		return err
	}
	return r.finish()
}

// finish gives the sheet its rows.
func (r *sheetReader) finish() error {
	sheet := r.sheet
	if fault := r.spreadMerged(); fault != nil {
		return fault
	}
	for start, end := 0, 0; start < len(r.cells); start = end {
		for end < len(r.cells) && r.cells[end].Row == r.cells[start].Row {
			end++
		}
		sheet.Rows = append(sheet.Rows, Row{Number: r.cells[start].Row, Cells: r.cells[start:end:end]})
	}
	r.count.rows += len(sheet.Rows)
	if fault := r.count.check(); fault != nil {
		return fault
	}
	return nil
}

func (r *sheetReader) visit(e *element) error {
	switch {
	case e.name == "v" && e.parent == "c", e.isTextRun():
		r.value, r.hasValue = append(r.value, e.text...), true
	case e.name == "f" && e.parent == "c":
		r.formula = true
	case e.name == "c" && e.parent == "row":
		return r.endCell(e)
	case e.name == "row" && e.parent == "sheetData":
		return r.endRow(e)
	case e.name == "mergeCell":
		return r.addMerged(e.attribute("ref"))
	}
	return nil
}

func (r *sheetReader) endCell(e *element) error {
	cell := Cell{Column: r.column + 1}
	if address := e.attribute("r"); address != "" {
		var ok bool
		if cell.Row, cell.Column, ok = parseAddress(address); !ok {
			return fmt.Errorf("%s!%.20s", r.sheet.Name, address)
		}
	}
	value, kind := string(r.value), e.attribute("t")
	switch {
	case r.formula && (!r.hasValue || value == "" && kind != "str"):
		cell.flaw = uncomputed
	case value == "":
	case kind == "s":
		index, err := strconv.Atoi(strings.TrimSpace(value))
		if err != nil || index < 0 || index >= len(r.shared) {
			return fmt.Errorf("%s!%s", r.sheet.Name, cell.Address())
		}
		cell.Text = r.shared[index]
	case kind == "str" || kind == "inlineStr":
		cell.Text = unescape(value)
	case kind == "b":
		cell.Text = strings.ToUpper(strconv.FormatBool(value == "1" || value == "true"))
	case kind == "e":
		cell.Text, cell.flaw = value, failed
	case kind == "d":
		cell.Text, cell.flaw = Tidy(value), dated
	default:
		cell.Text, cell.flaw = r.showNumber(value, e.attribute("s"))
	}
	r.column, r.value, r.hasValue, r.formula = cell.Column, r.value[:0], false, false
	if cell.Text == "" && cell.flaw == sound {
		return nil
	}
	// Cells of spaces count too: it takes time to see that a long one is blank.
	if fault := r.sheet.admit(cell, &r.count); fault != nil {
		return fault
	}
	if !cell.Blank() {
		r.cells = append(r.cells, cell)
	}
	return nil
}

func (r *sheetReader) endRow(e *element) error {
	r.row++
	if number := e.attribute("r"); number != "" {
		var err error
		if r.row, err = strconv.Atoi(number); err != nil || r.row < 1 || r.row > lastRow {
			return fmt.Errorf("%s!%.20s", r.sheet.Name, number)
		}
	}
	for i := r.rowStart; i < len(r.cells); i++ {
		r.cells[i].Row = cmp.Or(r.cells[i].Row, r.row)
	}
	r.rowStart, r.column = len(r.cells), 0
	return nil
}

func (r *sheetReader) addMerged(reference string) error {
	first, last, _ := strings.Cut(reference, ":")
	top, left, firstOK := parseAddress(first)
	bottom, right, lastOK := parseAddress(cmp.Or(last, first))
	if !firstOK || !lastOK {
		return fmt.Errorf("%s!%.20s", r.sheet.Name, reference)
	}
	r.merged = append(r.merged, area{min(top, bottom), min(left, right), max(top, bottom), max(left, right)})
	r.count.mergedRanges++
	if fault := r.count.check(); fault != nil {
		return fault
	}
	return nil
}

// spreadMerged gives each cell of a merged range the text of its first, in place of any that the merging hid, and
// leaves the cells in order.
func (r *sheetReader) spreadMerged() *school.Error {
	r.cells = inOrder(r.cells)
	firsts := make([]Cell, len(r.merged))
	copies := 0
	for i, a := range r.merged {
		if at, found := slices.BinarySearchFunc(r.cells, Cell{Row: a.top, Column: a.left}, byPlace); found {
			firsts[i] = r.cells[at]
			size := (a.bottom-a.top+1)*(a.right-a.left+1) - 1
			copies += size
			r.count.cells += size
			r.count.textBytes += size * len(firsts[i].Text)
			if fault := r.count.check(); fault != nil {
				return fault
			}
		}
	}
	r.cells = slices.Grow(r.cells, copies)
	for i, a := range r.merged {
		for cell, row := firsts[i], a.top; row <= a.bottom && cell.Row > 0; row++ {
			for column := a.left; column <= a.right; column++ {
				cell.Row, cell.Column, cell.FromAbove, cell.FromLeft = row, column, row > a.top, column > a.left
				if cell.FromAbove || cell.FromLeft {
					r.cells = append(r.cells, cell)
				}
			}
		}
	}
	r.cells = inOrder(r.cells)
	return nil
}

func byPlace(a, b Cell) int { return cmp.Or(a.Row-b.Row, a.Column-b.Column) }

// inOrder sorts cells and keeps one for each place: a merged range's, if there is one.
func inOrder(cells []Cell) []Cell {
	rank := func(c Cell) int {
		if c.FromAbove || c.FromLeft {
			return 0
		}
		return 1
	}
	slices.SortFunc(cells, func(a, b Cell) int { return cmp.Or(byPlace(a, b), rank(a)-rank(b)) })
	return slices.CompactFunc(cells, func(a, b Cell) bool { return byPlace(a, b) == 0 })
}

// parseAddress reads a place such as "C7".
func parseAddress(address string) (row, column int, ok bool) {
	for address != "" && 'A' <= address[0] && address[0] <= 'Z' && column <= lastColumn {
		column, address = column*26+int(address[0]-'A')+1, address[1:]
	}
	row, err := strconv.Atoi(address)
	return row, column, err == nil && row >= 1 && row <= lastRow && column >= 1 && column <= lastColumn
}
