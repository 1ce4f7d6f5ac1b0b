package table

import (
	"cmp"
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"horario/school"
)

// odsContent is the part that holds every sheet of an OpenDocument spreadsheet (ODF 1.3, part 3, chapter 9).
const odsContent = "content.xml"

// An odsReader gathers the sheets of an .ods file from its elements.
type odsReader struct {
	sheetReader
	sheets        []Sheet
	hiddenStyles  map[string]bool
	paragraphs    []string // of the open cell
	rowMerges     []area   // that begin in the open row, with their rows counted from it
	isSpreadsheet bool
}

func (w *workbook) readODS() ([]Sheet, error) {
	if err := w.reserve(odsContent); err != nil {
		return nil, err
	}
	r := odsReader{sheetReader: sheetReader{workbook: w, sheet: &Sheet{}}, hiddenStyles: map[string]bool{}}
	if err := w.walk(odsContent, r.visit); err != nil {
		return nil, err
	}
	if !r.isSpreadsheet {
		return nil, refusal("this is a document, not a spreadsheet; copy its table into one, and save that as .xlsx or .ods",
			"es un documento, no una hoja de cálculo; copie su tabla en una y guárdela como .xlsx u .ods")
	}
	return r.sheets, nil
}

func (r *odsReader) visit(e *element) error {
	switch e.name {
	case "spreadsheet":
		r.isSpreadsheet = true
	case "table-properties":
		r.hiddenStyles[e.outer.attribute("name")] = e.attribute("display") == "false"
	case "s", "tab":
		e.outer.text = append(e.outer.text, ' ')
	case "line-break":
		e.outer.text = append(e.outer.text, '\n')
	case "p", "h":
		if e.parent == "table-cell" { // and not a comment's or a drawing's
			r.paragraphs = append(r.paragraphs, string(e.text))
		}
	case "table-cell", "covered-table-cell":
		return r.endCell(e)
	case "table-row":
		return r.endRow(e)
	case "table":
		return r.endSheet(e)
	default: // a span, a link or a field is a piece of its paragraph
		if e.parent == "p" || e.parent == "span" || e.parent == "a" {
			e.outer.text = append(e.outer.text, e.text...)
		}
	}
	return nil
}

// times returns an attribute that counts repeats or spans. Any count past a sheet's size is as good as another.
func times(e *element, attribute string) int {
	count, _ := strconv.Atoi(e.attribute(attribute))
	return min(max(count, 1), lastRow+1)
}

func (r *odsReader) endCell(e *element) error {
	cell := odsCell(e, strings.Join(r.paragraphs, "\n"))
	first := r.column + 1
	r.column, r.paragraphs = r.column+times(e, "number-columns-repeated"), r.paragraphs[:0]
	if e.name != "table-cell" || cell.Blank() {
		return nil
	}
	rows, columns := times(e, "number-rows-spanned"), times(e, "number-columns-spanned")
	for cell.Column = first; cell.Column <= r.column; cell.Column++ {
		cell.Row = r.row + 1
		if fault := r.sheet.admit(cell, &r.count); fault != nil {
			return fault
		}
		r.cells = append(r.cells, cell)
		if rows > 1 || columns > 1 {
			r.rowMerges = append(r.rowMerges, area{0, cell.Column, rows - 1, min(cell.Column+columns-1, lastColumn)})
		}
	}
	return nil
}

// shownNumber finds the digits before and after the point, in a number as a cell shows it.
var shownNumber = regexp.MustCompile(`^\D*?(\d+)(?:[.,](\d+))?\D*$`)

func odsCell(e *element, shown string) Cell {
	kind := e.attribute("value-type")
	failure := isErrorValue(shown) || strings.HasPrefix(shown, "Err:")
	switch {
	case e.attribute("formula") != "" && failure:
		return Cell{Text: shown, flaw: failed}
	case e.attribute("formula") != "" && kind == "" && shown == "" && !e.hasChildren:
		return Cell{flaw: uncomputed}
	case kind == "date" || kind == "time":
		return Cell{Text: cmp.Or(Tidy(shown), e.attribute("date-value"), e.attribute("time-value")), flaw: dated}
	case kind == "boolean":
		return Cell{Text: strings.ToUpper(e.attribute("boolean-value"))}
	case kind != "float" && kind != "percentage" && kind != "currency":
		return Cell{Text: cmp.Or(e.attribute("string-value"), shown)}
	}
	number, ok := parseNumber(e.attribute("value"))
	if !ok {
		return Cell{Text: shown}
	}
	var format numberFormat
	if parts := shownNumber.FindStringSubmatch(shown); parts != nil && kind != "percentage" {
		if parts[2] != "" && parts[1]+parts[2] == e.attribute("value") && len(parts[2]) != thousandsDigits {
			return Cell{Text: parts[1] + "." + parts[2]} // the point is only shown, as in 0"."00
		}
		format.decimals = len(parts[2])
		if parts[1][0] == '0' {
			format.digits = len(parts[1])
		}
	}
	return Cell{Text: format.show(number)}
}

func (r *odsReader) endRow(e *element) error {
	first, cells := r.row+1, r.cells[r.rowStart:]
	r.row += times(e, "number-rows-repeated")
	for row := first; row <= r.row && len(cells) > 0; row++ {
		if row > lastRow {
			return fmt.Errorf("table-row %d", row)
		}
		for _, a := range r.rowMerges {
			r.merged = append(r.merged, area{row, a.left, min(row+a.bottom, lastRow), a.right})
		}
		r.count.mergedRanges += len(r.rowMerges)
		for i := 0; i < len(cells) && row > first; i++ {
			cell := cells[i]
			cell.Row = row
			if fault := r.count.addCell(cell.Text); fault != nil {
				return fault
			}
			r.cells = append(r.cells, cell)
		}
	}
	r.rowStart, r.column, r.rowMerges = len(r.cells), 0, r.rowMerges[:0]
	return nil
}

func (r *odsReader) endSheet(e *element) error {
	if len(r.sheets) == maxSheets {
		return pastLimit(maxSheets, "sheets", "hojas")
	}
	r.sheet.Name, r.sheet.Hidden = e.attribute("name"), r.hiddenStyles[e.attribute("style-name")]
	if err := r.finish(); err != nil {
		return err
	}
	r.sheets = append(r.sheets, *r.sheet)
	r.sheetReader = sheetReader{workbook: r.workbook, sheet: &Sheet{}}
	return nil
}

// isEncrypted reports whether the manifest says that the content has a password.
func (w *workbook) isEncrypted() bool {
	const manifest = "meta-inf/manifest.xml"
	encrypted := false
	return w.reserve(manifest) == nil && w.walk(manifest, func(e *element) error {
		encrypted = encrypted || e.name == "encryption-data"
		return nil
	}) == nil && encrypted
}

func hasPassword() *school.Error {
	return refusal("the workbook has a password; save it with none", "el libro tiene contraseña; guárdelo sin ella")
}
