// Package table reads CSV, TSV, xlsx and ods files, as people save them, into sheets of text cells that know their
// places. It also holds what every reader and writer of tables must agree on: when two names are one, how a list of
// names fits in a cell, how a number may be spelled, and how a CSV cell stays text.
package table

import (
	"bytes"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"horario/internal/fileio/textfile"
	"horario/school"
)

// A Sheet is one table. A CSV or TSV file is a single sheet with no name.
type Sheet struct {
	File, Name string
	Hidden     bool
	// Separator and Encoding are those of a text file, and zero in a workbook.
	Separator rune
	Encoding  textfile.Encoding
	// Rows holds, in order, the rows that are not blank.
	Rows []Row
}

// A Row holds, in order, its cells that are not blank. Rows and columns count from 1, as in a spreadsheet.
type Row struct {
	Number int
	Cells  []Cell
	// Fields counts the row's fields in a text file, blank ones too. It is 0 in a workbook.
	Fields int
}

// A Cell is a text and its place. The text is as it was saved, stray spaces and all; for a formula it is the stored
// value. Every cell of a merged range holds the range's text.
type Cell struct {
	Text        string
	Row, Column int
	// FromAbove and FromLeft report that a merged range began in an earlier row, or in an earlier column.
	FromAbove, FromLeft bool
	flaw                flaw
}

// A flaw is a reason not to trust a cell's text.
type flaw uint8

const (
	sound      flaw = iota
	dated           // a number shown as a date or a time
	failed          // an error value, such as #REF!
	uncomputed      // a formula saved without its value
)

// Read returns the sheets of a file. What the file holds decides how it is read, whatever its extension.
// The error is a school.Errors.
func Read(file string, data []byte) ([]Sheet, error) {
	sheets, fault := read(file, data)
	if fault != nil {
		fault.File = file
		return nil, school.Errors{fault}
	}
	for i := range sheets {
		sheets[i].File = file
	}
	return sheets, nil
}

func read(file string, data []byte) ([]Sheet, *school.Error) {
	switch {
	case len(data) > MaxFileBytes:
		return nil, pastLimit(MaxFileBytes>>20, "MB", "MB")
	case len(data) == 0:
		return nil, refusal("the file is empty", "el archivo está vacío")
	case bytes.HasPrefix(data, []byte("PK\x03\x04")):
		return readWorkbook(data)
	case bytes.HasPrefix(data, []byte("\xd0\xcf\x11\xe0")):
		return nil, refusal(
			"this is an old Excel file (.xls) or one with a password; save it as .xlsx, with no password",
			"es un archivo de Excel antiguo (.xls) o con contraseña; guárdelo como .xlsx, sin contraseña")
	}
	sheet, fault := readText(data)
	if fault != nil {
		return nil, fault
	}
	if strings.EqualFold(filepath.Ext(file), ".ods") && !slices.ContainsFunc(sheet.Rows, hasColumns) {
		return nil, refusal("this is not a LibreOffice workbook, in spite of its name",
			"no es un libro de LibreOffice, a pesar de su nombre")
	}
	if strings.EqualFold(filepath.Ext(file), ".xlsx") && !slices.ContainsFunc(sheet.Rows, hasColumns) {
		return nil, refusal("this is not an Excel workbook, in spite of its name",
			"no es un libro de Excel, a pesar de su nombre")
	}
	return []Sheet{sheet}, nil
}

func hasColumns(row Row) bool { return row.Fields > 1 }

func refusal(en, es string, args ...any) *school.Error {
	return &school.Error{Cause: school.Textf(en, es, args...)}
}

// At returns the row's cell in a column. Where there is none, it returns a blank cell in that place.
func (r Row) At(column int) Cell {
	i, found := slices.BinarySearchFunc(r.Cells, column, func(c Cell, column int) int { return c.Column - column })
	if found {
		return r.Cells[i]
	}
	return Cell{Row: r.Number, Column: column}
}

// Blank reports whether the cell shows nothing, and hides no formula of unknown value.
func (c Cell) Blank() bool { return c.flaw == sound && strings.TrimFunc(c.Text, isBlank) == "" }

// Address returns the cell's place as a spreadsheet writes it, such as "C7".
func (c Cell) Address() string { return ColumnName(c.Column) + strconv.Itoa(c.Row) }

// Doubt says why the cell's text cannot be taken for a name or a number, if it cannot.
func (c Cell) Doubt() (cause school.Text, doubtful bool) {
	switch c.flaw {
	case dated:
		return school.Textf(
			"the spreadsheet has made this a date or a time (%s); give the cell the format Text and type it again",
			"la hoja de cálculo lo convirtió en una fecha o una hora (%s); "+
				"dé a la celda el formato Texto y escríbalo de nuevo", c.Text), true
	case failed:
		return school.Textf("the cell holds the error %s", "la celda contiene el error %s", Tidy(c.Text)), true
	case uncomputed:
		return school.Textf(
			"the formula was saved without its value; open the file in a spreadsheet program and save it again",
			"la fórmula se guardó sin su valor; abra el archivo en una hoja de cálculo y guárdelo de nuevo"), true
	}
	return school.Text{}, false
}

// ColumnName returns a column's letters: "A" for 1, "AA" for 27.
func ColumnName(column int) string {
	name := ""
	for ; column > 0; column = (column - 1) / 26 {
		name = string(rune('A'+(column-1)%26)) + name
	}
	return name
}

// Place names a cell of the sheet. A cell with no column stands for its row, and the zero Cell for the whole sheet.
func (s *Sheet) Place(c Cell) school.Text {
	var within school.Text
	switch {
	case c.Row > 0 && c.Column > 0 && s.Name == "":
		within = school.Textf("row %d, cell %s", "fila %d, celda %s", c.Row, c.Address())
	case c.Row > 0 && c.Column > 0:
		within = school.Textf("cell %s", "celda %s", c.Address())
	case c.Row > 0:
		within = school.Textf("row %d", "fila %d", c.Row)
	case s.Name != "":
		return school.Textf("sheet %q", "hoja %q", s.Name)
	}
	if s.Name == "" {
		return within
	}
	return school.Textf("sheet %q, %s", "hoja %q, %s", s.Name, within)
}

// Fault returns an error at a cell of the sheet, placed as Place does.
func (s *Sheet) Fault(c Cell, cause school.Text) *school.Error {
	return &school.Error{File: s.File, Place: s.Place(c), Cause: cause}
}
