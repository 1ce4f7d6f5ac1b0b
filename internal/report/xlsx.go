package report

import (
	"errors"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"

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

// XLSX writes a workbook with the overview, the summary, the master sheet and a sheet for each group, teacher and
// room, each set up to print. Package readback takes it back.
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
		shown, overviews := x.summarise(), x.overviews(x.inOrder, x.swatches)
		err := errors.Join(x.addOverview(overviews[0], shown.Verdict), x.add(x.summarySheet(shown)))
		for _, master := range overviews[1:] {
			err = errors.Join(err, x.addOverview(master, shown.Verdict))
		}
		if err != nil {
			return err
		}
	} else if x.partial != nil {
		if err := x.add(x.summarySheet(x.summarise())); err != nil {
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

// warn puts the notice of a partial timetable in place of a sheet's caption, across some columns.
func (x *workbook) warn(sheet *worksheet, notice string, columns int) {
	sheet.merge(2, 1, 1, columns, layout.WarningMark+notice, style{colour: alarmColour, bold: true, wrapped: true})
	sheet.row(2).height = float64(len(layout.Wrap(notice, int(weekWidth)*9/10)))*lineHeight + 8
}

// gridSheet draws the weeks of the cycle one below another, each under its own days.
func (x *workbook) gridSheet(g *layout.Grid) *worksheet {
	caption := joinCaption(x.schoolName(), x.caption(g, x.Load(g)))
	tables := x.Tables(g, true)
	layout.AlignLanes(tables)
	if slices.ContainsFunc(tables, hasClosed) {
		caption = joinCaption(caption, x.say(school.Text{EN: "shaded: unavailable", ES: "sombreado: no disponible"}))
	}
	sheet := x.titled(x.tabOf[g], layout.SheetTitle(g.Owner, x.options.Language), caption)
	sheet.onePage, sheet.upright = true, x.Cycle > 1
	days, lanes := tables[0].Days.Count, tables[0].Lanes
	width := max(weekWidth/float64(days), leastWidth*float64(min(lanes, 2))) / float64(lanes)
	sheet.widths = append([]float64{8}, slices.Repeat([]float64{width}, days*lanes)...)
	if x.partial != nil {
		x.warn(sheet, joinCaption(x.notice(g), caption), len(sheet.widths))
	}
	for _, t := range tables {
		if x.Cycle > 1 {
			row := len(sheet.rows) + 1
			sheet.set(row, 1, x.say(x.WeekName(t.Week)), style{bold: true, size: 14})
			sheet.row(row).height = 28
		}
		x.addTable(sheet, t, width)
	}
	return sheet
}

func hasClosed(t *layout.Table) bool {
	return slices.ContainsFunc(t.Boxes, func(b *layout.Box) bool { return b.Cell != nil && b.Closed })
}

// addTable draws a week below what a sheet has, in columns of some width.
func (x *workbook) addTable(sheet *worksheet, t *layout.Table, width float64) {
	header := len(sheet.rows) + 1
	sheet.set(header, 1, x.say(layout.WordPeriod), headerStyle)
	sheet.row(header).height = 22
	for day := range t.Days.Count {
		sheet.merge(header, 2+day*t.Lanes, 1, t.Lanes, layout.Printable(x.School.Days[t.Days.First+day]), headerStyle)
	}
	breakStyle := style{fill: paleColour, colour: softColour, size: 9, centred: true, boxed: true}
	for index, row := range t.Rows {
		if row.Break {
			sheet.set(header+1+index, 1, nil, breakStyle)
			continue
		}
		var label any = row.Period + 1
		if row.Bell.Known() {
			label = richText([]string{strconv.Itoa(row.Period + 1), row.Bell.Start.String(), row.Bell.End.String()}, false)
		}
		sheet.set(header+1+index, 1, label, labelStyle)
		sheet.row(header + 1 + index).height = math.Ceil(min(gridHeight/float64(periodRows(t)+1), tallestRow))
	}
	for _, b := range t.Boxes {
		top := header + 1 + b.Rows.First
		switch {
		case b.Cell != nil:
			x.addBox(sheet, t, b, top, width*float64(b.Columns.Count))
		case t.Across(b):
			sheet.merge(top, 1, 1, 1+b.Columns.Count, x.say(layout.WordBreak), breakStyle)
		default:
			sheet.merge(top, 2+b.Columns.First, 1, b.Columns.Count, x.say(layout.WordBreak), breakStyle)
		}
	}
}

func (x *workbook) addBox(sheet *worksheet, t *layout.Table, b *layout.Box, top int, width float64) {
	lines := clipLines(layout.SheetLines(t.Grid.Owner, b.Cell))
	for period := b.Period; period < b.Period+b.Length; period++ {
		x.written = append(x.written, layout.Spot{Owner: t.Grid.Owner, Day: x.School.Days[b.Day], Period: period + 1}.Digest(lines))
	}
	lines = x.withRemarks(lines, b)
	needed := 0
	for _, line := range lines {
		needed += ceilDiv(layout.Width(line), int(width*0.9))
	}
	for offset := range b.Rows.Count {
		if row := sheet.row(top + offset); !t.Rows[b.Rows.First+offset].Break {
			row.height = max(row.height, math.Ceil(float64(needed)*lineHeight/float64(b.Length)+4))
		}
	}
	look := x.cellStyle(b.Cell)
	look.wrapped = true
	sheet.merge(top, 2+b.Columns.First, b.Rows.Count, b.Columns.Count, richText(lines, b.Fault != layout.NoFault), look)
}

// withRemarks adds a box's fault, changes and times to its lines, as far as a cell has room for them.
func (x *workbook) withRemarks(lines []string, b *layout.Box) []string {
	if b.Fault != layout.NoFault {
		lines = append([]string{layout.WarningMark + x.note(b.Cell)}, lines...)
	}
	var remarked []string
	lesson := 0
	for index, line := range lines {
		remarked = append(remarked, line)
		if index == len(lines)-1 || lines[index+1] == layout.LessonDivider {
			if lesson < len(b.Changes) && b.Changes[lesson] != layout.Unchanged {
				remarked = append(remarked, x.changeMark(b.Changes[lesson]))
			}
			lesson++
		}
	}
	if b.Bell.Known() {
		remarked = append(remarked, layout.TimesLine(b.Bell))
	}
	if len(remarked) > mostLineFeeds || len(strings.Join(remarked, "\n")) > excelize.TotalCellChars {
		return lines
	}
	return remarked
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
		case layout.IsRemark(line):
			font.Bold = true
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
	look := style{centred: true, boxed: true, alarming: c.Fault != layout.NoFault, dashed: c.Changed()}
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
