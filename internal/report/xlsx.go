package report

import (
	"errors"
	"io"
	"math"
	"slices"
	"strconv"

	"github.com/xuri/excelize/v2"

	"horario/internal/report/layout"
	"horario/school"
)

// The layout of a grid's sheet: a title, a caption, the days, and then the periods. Widths are in letters.
const (
	headerRow  = 3
	weekWidth  = 125.0
	leastWidth = 16.0
	lineHeight = 14.5 // in points
)

const (
	// mostLineFeeds is Excel's limit for one cell.
	mostLineFeeds = 253
	// mostGridSheets allows about 1,000 groups with their teachers. For each sheet, excelize looks through all the others.
	mostGridSheets = 4000
)

var (
	headerStyle  = style{fill: accentColour, colour: whiteColour, bold: true, centred: true, boxed: true, shrunk: true}
	labelStyle   = style{fill: paleColour, bold: true, centred: true, boxed: true, wrapped: true}
	captionStyle = style{colour: softColour}
)

// XLSX writes a workbook with the overview, the summary and a sheet for each group, teacher and room, each set up
// to print. Package readback takes it back.
func XLSX(w io.Writer, s *school.School, t *school.Timetable, o Options) error {
	v, err := newWorkbookView(s, t, o)
	if err != nil {
		return err
	}
	x := &workbook{view: v, book: book{file: excelize.NewFile(), styles: map[style]int{}}, tabs: newTabNames()}
	x.inOrder, x.swatches = v.Lessons.Swatches()
	if err = x.addSheets(); err == nil {
		err = x.file.Write(w)
	}
	return errors.Join(err, x.file.Close())
}

// CheckWorkbook returns, as school.Errors, what would keep a workbook from being written.
func (o Options) CheckWorkbook(s *school.School) error {
	_, err := newWorkbookView(s, &school.Timetable{}, o)
	return err
}

func newWorkbookView(s *school.School, t *school.Timetable, o Options) (*view, error) {
	v, err := newView(s, t, o)
	if err == nil && len(v.Grids) > mostGridSheets {
		err = school.Errors{{Cause: school.Textf(
			"a workbook of %d groups, teachers and rooms is past the limit of %d; choose some with --for, or write .html or .csv",
			"un libro de %d grupos, docentes y aulas supera el límite de %d; elija algunos con --for, o escriba .html o .csv",
			len(v.Grids), mostGridSheets)}}
	}
	return v, err
}

// A workbook draws a view in a book.
type workbook struct {
	*view
	book
	tabs     tabNames
	tabOf    map[*layout.Grid]string
	inOrder  []*layout.Swatch
	swatches map[string]*layout.Swatch
	written  []layout.Digest
}

func (x *workbook) addSheets() error {
	// Those whose names are legal as they stand choose first, so that no sheet has the name of another's group.
	x.tabOf = map[*layout.Grid]string{}
	for _, legal := range []bool{true, false} {
		for _, g := range x.Grids {
			if name := x.heading(g.Owner); (legalTab(name, excelize.MaxSheetNameLength) == name) == legal {
				x.tabOf[g] = x.tabs.claim(name)
			}
		}
	}
	if len(x.options.For) == 0 {
		shown := x.summarise()
		if err := errors.Join(x.addOverview(shown.Verdict), x.add(x.summarySheet(shown))); err != nil {
			return err
		}
	}
	for _, g := range x.Grids {
		if err := x.add(x.gridSheet(g)); err != nil {
			return err
		}
	}
	if err := x.add(baselineSheet(x.tabs.claim(layout.BaselineTab), x.written)); err != nil {
		return err
	}
	x.hideLast()
	return x.file.SetDocProps(&excelize.DocProperties{Title: x.schoolName(), Creator: "horario"})
}

func baselineSheet(tab string, written []layout.Digest) *worksheet {
	sheet := &worksheet{name: tab}
	for index, text := range layout.BaselineCells(written) {
		sheet.set(index+1, 1, text, style{})
	}
	return sheet
}

// titled starts a sheet with its title and caption. The reader knows a sheet by its title.
func (x *workbook) titled(tab, title, caption string) *worksheet {
	sheet := &worksheet{name: tab}
	sheet.set(1, 1, title, style{size: 22, bold: true})
	sheet.set(2, 1, caption, captionStyle)
	sheet.row(1).height, sheet.row(2).height = 32, 22
	return sheet
}

func (x *workbook) gridSheet(g *layout.Grid) *worksheet {
	days, periods := len(x.School.Days), x.School.Periods
	caption := x.schoolName() + " · " + x.caption(g)
	if slices.Contains(g.Closed, true) {
		caption += " · " + x.say(school.Text{EN: "shaded: unavailable", ES: "sombreado: no disponible"})
	}
	sheet := x.titled(x.tabOf[g], layout.SheetTitle(g.Owner, x.options.Language), caption)
	sheet.onePage = true
	dayWidth := max(weekWidth/float64(days), leastWidth)
	sheet.widths = []float64{8}
	sheet.set(headerRow, 1, x.say(layout.WordPeriod), headerStyle)
	sheet.row(headerRow).height = 22
	for day, name := range x.School.Days {
		sheet.widths = append(sheet.widths, dayWidth)
		sheet.set(headerRow, day+2, layout.Printable(name), headerStyle)
	}
	rows := x.addPeriods(sheet)
	height := min(gridHeight/float64(periods+1), tallestRow)
	for slot, c := range x.Cells(g) {
		lines := clipLines(layout.SheetLines(g.Owner, c))
		x.written = append(x.written, layout.Spot{Owner: g.Owner, Day: x.School.Days[c.Day], Period: slot%periods + 1}.Digest(lines))
		if c.Fault != layout.NoFault {
			lines = append([]string{layout.WarningMark + x.note(c)}, lines...)
		}
		needed := 0
		for _, line := range lines {
			needed += ceilDiv(layout.Width(line), int(dayWidth*0.9))
		}
		row := sheet.row(rows[slot%periods])
		row.height = max(row.height, math.Ceil(max(height, float64(needed)*lineHeight/float64(c.Length)+4)))
		if slot%periods == c.Period {
			look := x.cellStyle(c)
			look.wrapped = true
			sheet.merge(rows[c.Period], c.Day+2, c.Length, 1, richText(lines, c.Fault != layout.NoFault), look)
		}
	}
	return sheet
}

// addPeriods writes the periods' numbers and the breaks, and returns each period's row.
func (x *workbook) addPeriods(sheet *worksheet) []int {
	var rows []int
	row := headerRow
	for period := range x.School.Periods {
		row++
		rows = append(rows, row)
		var label any = period + 1
		if x.bells != nil {
			times := x.bells[period]
			label = richText([]string{strconv.Itoa(period + 1), times.start.String(), times.end.String()}, false)
		}
		sheet.set(row, 1, label, labelStyle)
		if x.BreakAfter[period] {
			row++
			look := style{fill: paleColour, colour: softColour, size: 9, centred: true, boxed: true}
			sheet.merge(row, 1, 1, len(x.School.Days)+1, x.say(layout.WordBreak), look)
		}
	}
	return rows
}

// clipLines ends a cell's lines with OmittedMark where Excel would hold no more, and leaves room for a warning.
func clipLines(lines []string) []string {
	const reserved = 100
	room := excelize.TotalCellChars - reserved // no text has more of Excel's characters than bytes
	for index, line := range lines {
		if room -= len(line) + len("\n"); room < 0 || index == mostLineFeeds-1 {
			return append(lines[:index], layout.OmittedMark)
		}
	}
	return lines
}

// richText sets each lesson's first line in bold. It returns nil for no lines.
func richText(lines []string, warned bool) any {
	if len(lines) == 0 {
		return nil
	}
	var runs []excelize.RichTextRun
	isTitle := true
	for index, line := range lines {
		font := &excelize.Font{Family: sheetFont, Size: 10, Color: inkColour}
		switch {
		case warned && index == 0:
			font.Bold, font.Color = true, alarmColour
		case isTitle:
			font.Bold, font.Size, isTitle = true, 12, false
		default:
			isTitle = line == layout.LessonDivider
		}
		if index < len(lines)-1 {
			line += "\n"
		}
		runs = append(runs, excelize.RichTextRun{Text: line, Font: font})
	}
	return runs
}

func (x *workbook) cellStyle(c *layout.Cell) style {
	look := style{centred: true, boxed: true, alarming: c.Fault != layout.NoFault}
	switch {
	case len(c.Lessons) == 1:
		look.fill = tintAt(x.swatches[c.Lessons[0].Subject].Tint).fill
	case len(c.Lessons) > 1:
		look.fill = paleColour
	default:
		look.hatched = c.Closed
	}
	return look
}
