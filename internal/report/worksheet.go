package report

import (
	"cmp"
	"errors"
	"fmt"
	"strings"
	"unicode/utf16"

	"github.com/xuri/excelize/v2"

	"horario/internal/format/table"
)

// Colours of a workbook, as RRGGBB. They are those of page.css.
const (
	inkColour    = "1B2330"
	softColour   = "566072"
	lineColour   = "8B94A3"
	accentColour = "1F3F73"
	alarmColour  = "B3261E"
	paleColour   = "F1F3F6"
	whiteColour  = "FFFFFF"
	sheetFont    = "Calibri"
)

// A style is the look of a workbook's cell. The zero value is plain text at the left.
type style struct {
	fill, colour     string
	size             float64
	bold, centred    bool
	wrapped, shrunk  bool
	boxed, hatched   bool
	alarming, dashed bool
	leftEdge         int // a border of excelize's, in place of the box's own
}

// Borders and a pattern, by excelize's numbers.
const (
	thinBorder, mediumBorder, thickBorder, doubleBorder = 1, 2, 5, 6
	dashedBorder                                        = 8
	solidPattern, thinDiagonalPattern                   = 1, 14
)

func (s style) excelize() *excelize.Style {
	made := &excelize.Style{
		Font:      &excelize.Font{Family: sheetFont, Size: cmp.Or(s.size, 11), Bold: s.bold, Color: cmp.Or(s.colour, inkColour)},
		Alignment: &excelize.Alignment{Vertical: "center", WrapText: s.wrapped, ShrinkToFit: s.shrunk},
	}
	if s.centred {
		made.Alignment.Horizontal = "center"
	}
	switch {
	case s.hatched:
		made.Fill = excelize.Fill{Type: "pattern", Pattern: thinDiagonalPattern, Color: []string{lineColour}}
	case s.fill != "":
		made.Fill = excelize.Fill{Type: "pattern", Pattern: solidPattern, Color: []string{s.fill}}
	}
	if !s.boxed {
		return made
	}
	for _, side := range []string{"left", "right", "top", "bottom"} {
		border := excelize.Border{Type: side, Color: lineColour, Style: thinBorder}
		switch {
		case s.alarming:
			border.Color, border.Style = alarmColour, thickBorder
		case s.dashed:
			border.Color, border.Style = inkColour, dashedBorder
		case side == "left" && s.leftEdge != 0:
			border.Color, border.Style = inkColour, s.leftEdge
		}
		made.Border = append(made.Border, border)
	}
	return made
}

// A worksheet is laid out whole and then streamed: excelize's other way compares each text and each merged range with
// all those before it. Rows and columns count from 1.
type worksheet struct {
	name    string
	widths  []float64
	rows    []worksheetRow
	merged  [][2]string
	links   []link
	frozen  *excelize.Panes
	upright bool // portrait, not landscape
	onePage bool // else it takes as many pages down as it needs
	// pageColumns has the columns, beyond the first, with which a printed page begins.
	pageColumns []int
}

// A link leads from a cell to another sheet.
type link struct{ cell, tab string }

type worksheetRow struct {
	height float64 // in points; 0 for the usual
	cells  []worksheetCell
}

type worksheetCell struct {
	value any // a string, an int, rich text or nil; a string is never taken for a formula
	style style
}

func (s *worksheet) row(number int) *worksheetRow {
	for len(s.rows) < number {
		s.rows = append(s.rows, worksheetRow{})
	}
	return &s.rows[number-1]
}

func (s *worksheet) set(row, column int, value any, look style) {
	r := s.row(row)
	for len(r.cells) < column {
		r.cells = append(r.cells, worksheetCell{})
	}
	r.cells[column-1] = worksheetCell{value, look}
}

// merge sets a range of some rows and columns. Each of its cells needs the style, or the borders would be broken.
func (s *worksheet) merge(row, column, rows, columns int, value any, look style) {
	for offset := range rows * columns {
		s.set(row+offset/columns, column+offset%columns, nil, look)
	}
	s.set(row, column, value, look)
	if rows*columns > 1 {
		s.merged = append(s.merged, [2]string{address(row, column), address(row+rows-1, column+columns-1)})
	}
}

func (s *worksheet) link(row, column int, tab string) {
	if len(s.links) < excelize.TotalSheetHyperlinks {
		s.links = append(s.links, link{address(row, column), tab})
	}
}

// scale returns the percentage at which the columns of the first page, which are the most, fit the paper's width.
func (s *worksheet) scale() uint {
	const pointsInLetter, leastScale = 5.6, 10 // a little more than the usual 5.25, since fonts differ
	letters := 0.0
	for _, width := range s.widths[:s.pageColumns[0]-1] {
		letters += width
	}
	return uint(min(max(100*paperWidth/(letters*pointsInLetter), leastScale), 100))
}

// quotedTab returns a sheet's name as a formula refers to it.
func quotedTab(name string) string { return "'" + strings.ReplaceAll(name, "'", "''") + "'" }

func address(row, column int) string { return table.Cell{Row: row, Column: column}.Address() }

// A book is an xlsx file in the making.
type book struct {
	file   *excelize.File
	styles map[style]int
	sheets int
}

func (b *book) add(s *worksheet) error {
	if err := b.open(s); err != nil {
		return err
	}
	for _, l := range s.links {
		if err := b.file.SetCellHyperLink(s.name, l.cell, quotedTab(l.tab)+"!A1", "Location"); err != nil {
			return err
		}
	}
	for _, column := range s.pageColumns {
		if err := b.file.InsertPageBreak(s.name, address(1, column)); err != nil {
			return err
		}
	}
	stream, err := b.file.NewStreamWriter(s.name)
	if err != nil {
		return err
	}
	var errs []error
	// Excelize puts each range of columns before those that it has, and the file should list them from left to right.
	for last := len(s.widths); last > 0; {
		first := last
		for first > 1 && s.widths[first-2] == s.widths[last-1] {
			first--
		}
		errs = append(errs, stream.SetColWidth(first, last, s.widths[last-1]))
		last = first - 1
	}
	if s.frozen != nil {
		errs = append(errs, stream.SetPanes(s.frozen))
	}
	for index, row := range s.rows {
		values := make([]any, len(row.cells))
		for column, c := range row.cells {
			if c.value == nil && c.style == (style{}) {
				continue
			}
			id, err := b.styleID(c.style)
			if err != nil {
				return err
			}
			values[column] = excelize.Cell{StyleID: id, Value: c.value}
		}
		height := excelize.RowOpts{Height: min(row.height, excelize.MaxRowHeight)}
		errs = append(errs, stream.SetRow(address(index+1, 1), values, height))
	}
	for _, corners := range s.merged {
		errs = append(errs, stream.MergeCell(corners[0], corners[1]))
	}
	return errors.Join(append(errs, stream.Flush())...)
}

// open adds an empty sheet, set up to print. The paper's size is left to the printer.
func (b *book) open(s *worksheet) error {
	var err error
	if b.sheets++; b.sheets == 1 {
		err = b.file.SetSheetName(b.file.GetSheetName(0), s.name)
	} else {
		_, err = b.file.NewSheet(s.name)
	}
	layout := &excelize.PageLayoutOptions{Orientation: new("landscape"), FitToWidth: new(1), FitToHeight: new(0)}
	if s.upright {
		layout.Orientation = new("portrait")
	}
	if s.onePage {
		layout.FitToHeight = new(1)
	}
	// Excel ignores page breaks in a sheet that is fitted to its pages.
	fitted := len(s.pageColumns) == 0
	if !fitted {
		layout.AdjustTo = new(s.scale())
	}
	columns := 1
	for _, row := range s.rows {
		columns = max(columns, len(row.cells))
	}
	margin := new(0.4) // in inches
	return errors.Join(err,
		b.file.SetSheetDimension(s.name, "A1:"+address(len(s.rows), columns)),
		b.file.SetSheetProps(s.name, &excelize.SheetPropsOptions{FitToPage: &fitted}),
		b.file.SetSheetView(s.name, 0, &excelize.ViewOptions{ShowGridLines: new(false)}),
		b.file.SetPageLayout(s.name, layout),
		b.file.SetPageMargins(s.name, &excelize.PageLayoutMarginsOptions{
			Left: margin, Right: margin, Top: margin, Bottom: margin, Horizontally: new(true),
		}))
}

// hideLast hides the sheet that was added last. File.SetSheetVisible would parse every sheet again to do it.
func (b *book) hideLast() { b.file.WorkBook.Sheets.Sheet[b.sheets-1].State = "hidden" }

func (b *book) styleID(s style) (int, error) {
	if id, ok := b.styles[s]; ok {
		return id, nil
	}
	id, err := b.file.NewStyle(s.excelize())
	b.styles[s] = id
	return id, err
}

// tabNames hands out sheets' names that Excel accepts: short, free of its marks, and different in more than case.
// It counts how often each was wanted.
type tabNames map[string]int

func newTabNames() tabNames {
	// Excel keeps this name for itself, in the language that it runs in.
	return tabNames{tabKey("History"): 1, tabKey("Historial"): 1}
}

func tabKey(name string) string { return table.Fold(strings.ToUpper(name)) }

func (taken tabNames) claim(wanted string) string {
	legal := legalTab(wanted, excelize.MaxSheetNameLength)
	name, key := legal, tabKey(legal)
	for taken[tabKey(name)] > 0 {
		taken[key]++
		suffix := fmt.Sprintf(" (%d)", taken[key])
		name = legalTab(legal, excelize.MaxSheetNameLength-len(suffix)) + suffix
	}
	taken[tabKey(name)] = 1
	return name
}

// legalTab returns a name with no mark that Excel forbids, and of at most some UTF-16 units.
func legalTab(name string, units int) string {
	var legal []rune
	// "_x" may begin an escape, such as _x000D_.
	for _, r := range strings.ReplaceAll(table.Tidy(name), "_x", "-x") {
		if units -= utf16.RuneLen(r); units < 0 {
			break
		}
		if strings.ContainsRune(`:\/?*[]`, r) {
			r = '-'
		}
		legal = append(legal, r)
	}
	return cmp.Or(strings.Trim(string(legal), "' "), "-")
}
