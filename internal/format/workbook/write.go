package workbook

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/xuri/excelize/v2"

	"horario/internal/format/table"
	"horario/school"
)

// The layout. Widths are in characters, and heights in points.
const (
	adviceRow  = 1
	headingRow = 2
	// spareRows is how far below the last row the drop-downs reach.
	spareRows = 1000

	leastNameWidth, mostNameWidth = 18, 45
	padding                       = 4
	lineHeight                    = 15
	headingHeight                 = 22
	// adviceWidth is the least width over which the advice is spread, and adviceHeight holds its three lines there.
	adviceWidth, adviceHeight = 75, 50
	// adviceColumns is how many columns it spans, where they are wider than that.
	adviceColumns = 7
)

// A writer builds one workbook. It keeps the first error, so that the layout reads straight through.
type writer struct {
	*scribe
	file   *excelize.File
	styles styles
	sheet  string // the one being written
	// catalogueRow is where the first sheet begins to list the plain rules.
	catalogueRow int
	err          error
}

// Write writes a valid school as an xlsx workbook that explains itself. Read gives the same school back, but that
// the periods marked in a grid come in order and once each.
func Write(out io.Writer, s *school.School, language school.Language) error {
	saved, err := build(s, language)
	if err != nil {
		return err
	}
	// A school within its own limits can still be past a workbook's. Better to say so now than when it is needed.
	_, _, err = Read("", saved, Options{})
	if faults, ok := errors.AsType[school.Errors](err); ok {
		return tooLarge(faults[0].Cause)
	}
	_, err = out.Write(saved)
	return err
}

func build(s *school.School, language school.Language) ([]byte, error) {
	w := &writer{scribe: newScribe(s, language)}
	if err := w.checkGrids(); err != nil {
		return nil, err
	}
	w.file = excelize.NewFile()
	w.addStyles()
	w.writeStart()
	w.writeSettings()
	w.writeGrid(&teachersSheet, &teacherColumn, s.Teachers, w.teachers)
	w.writeGrid(&groupsSheet, &groupColumn, s.Groups, w.groups)
	w.writeListing(&lessonsSheet, lessonColumns, w.lessonRows())
	w.writeListing(&splitsSheet, splitColumns, w.splitRows())
	w.writeGrid(&roomsSheet, &roomColumn, roomResources(s.Rooms), w.rooms)
	w.writeListing(&rulesSheet, ruleColumns, w.ruleRows())
	w.writeListing(&shiftsSheet, scheduleColumns, w.scheduleRows())
	w.writeGrid(&subjectsSheet, &subjectColumn, s.Subjects, w.subjects)
	w.writeListing(&pairsSheet, pairColumns, w.pairRows())
	w.writeListing(&linksSheet, linkColumns, w.linkRows())
	if len(s.Windows) > 0 {
		w.writeListing(&windowsSheet, windowColumns, w.windowRows())
	}
	w.keep(w.file.SetDocProps(&excelize.DocProperties{Creator: "horario"}))
	var saved bytes.Buffer
	if w.err == nil {
		w.keep(w.file.Write(&saved))
	}
	w.keep(w.file.Close())
	return saved.Bytes(), w.err
}

func tooLarge(cause school.Text) error {
	return school.Errors{{Cause: school.Textf("the school does not fit in a spreadsheet, so save it as JSON: %s",
		"el colegio no cabe en una hoja de cálculo; guárdelo como JSON: %s", cause)}}
}

// checkGrids refuses at once the grids that would take long to write, only to be refused.
func (s *scribe) checkGrids() error {
	cells := len(s.wishOf) * len(s.Days) * max(s.Periods, leastGridPeriods)
	for _, resource := range slices.Concat(s.Groups, s.Teachers, s.Subjects, roomResources(s.Rooms)) {
		if len(resource.Unavailable) > 0 { // excelize keeps the blanks of a row up to its last mark
			cells += len(s.Days) * max(s.Periods, leastGridPeriods)
		}
	}
	if cells > table.MaxCells {
		return tooLarge(school.Textf("its grids are past the limit of %d cells",
			"sus cuadrículas superan el límite de %d celdas", table.MaxCells))
	}
	return nil
}

// checkCells refuses a text that excelize would cut short in silence.
func checkCells(rows [][]any) error {
	for _, row := range rows {
		for _, cell := range row {
			text, _ := cell.(string)
			if len(text) > excelize.TotalCellChars && len(utf16.Encode([]rune(text))) > excelize.TotalCellChars {
				return tooLarge(school.Textf("the list %q is past a cell's limit of %d characters",
					"la lista %q supera el límite de %d caracteres de una celda", clip(text), excelize.TotalCellChars))
			}
		}
	}
	return nil
}

func (w *writer) keep(err error) {
	if w.err == nil {
		w.err = err
	}
}

func address(column, row int) string { return table.ColumnName(column) + strconv.Itoa(row) }

func isOptional(t *term) bool {
	return slices.Contains(optionalSheets, t) || t == &windowsSheet || t == &othersColumn || t == &betweenColumn ||
		slices.Index(ruleColumns, t) >= slices.Index(ruleColumns, &measureColumn) ||
		slices.Index(lessonColumns, t) > slices.Index(lessonColumns, &hoursColumn)
}

// addSheet begins a sheet that prints one page wide.
func (w *writer) addSheet(role *term) {
	pagesHigh := 0 // as many as it takes
	if w.sheet = role.in(w.language); role == &startSheet {
		pagesHigh = 1
		w.keep(w.file.SetSheetName(w.file.GetSheetName(0), w.sheet))
	} else {
		_, err := w.file.NewSheet(w.sheet)
		w.keep(err)
	}
	colour := mainBlue
	if isOptional(role) {
		colour = ruleGrey
	}
	w.keep(w.file.SetSheetProps(w.sheet, &excelize.SheetPropsOptions{TabColorRGB: new("FF" + colour), FitToPage: new(true)}))
	w.keep(w.file.SetPageLayout(w.sheet, &excelize.PageLayoutOptions{
		Orientation: new("landscape"), FitToWidth: new(1), FitToHeight: &pagesHigh,
	}))
}

// setColumns styles whole columns, so that the rows that people add look and behave like ours.
func (w *writer) setColumns(first, last int, width float64, style int) {
	from, to := table.ColumnName(first), table.ColumnName(last)
	w.keep(w.file.SetColWidth(w.sheet, from, to, width))
	w.keep(w.file.SetColStyle(w.sheet, from+":"+to, style))
}

func (w *writer) set(column, row int, value any) {
	if value != nil {
		w.keep(w.file.SetCellValue(w.sheet, address(column, row), value))
	}
}

// put writes a styled cell, merged as far as a last column and row.
func (w *writer) put(column, row, lastColumn, lastRow int, value any, style int) {
	first, last := address(column, row), address(lastColumn, lastRow)
	w.set(column, row, value)
	w.keep(w.file.SetCellStyle(w.sheet, first, last, style))
	if first != last {
		w.keep(w.file.MergeCell(w.sheet, first, last))
	}
}

func (w *writer) setHeight(row int, height float64) {
	w.keep(w.file.SetRowHeight(w.sheet, row, min(height, excelize.MaxRowHeight)))
}

func (w *writer) putAdvice(role *term, lastColumn int) {
	w.put(1, adviceRow, lastColumn, adviceRow, remarkMark+advice(role).In(w.language), w.styles.advice)
	w.setHeight(adviceRow, adviceHeight)
	w.setHeight(headingRow, headingHeight)
}

func (w *writer) freeze(columns, rows int) {
	pane := "bottomLeft"
	if columns > 0 {
		pane = "bottomRight"
	}
	corner := address(columns+1, rows+1)
	w.keep(w.file.SetPanes(w.sheet, &excelize.Panes{
		Freeze: true, XSplit: columns, YSplit: rows, TopLeftCell: corner, ActivePane: pane,
		Selection: []excelize.Selection{{Pane: pane, ActiveCell: corner, SQRef: corner}},
	}))
}

func (w *writer) writeStart() {
	const labelWidth, textWidth = 38, 100
	w.addSheet(&startSheet)
	w.keep(w.file.SetSheetView(w.sheet, 0, &excelize.ViewOptions{ShowGridLines: new(false)}))
	w.setColumns(1, 1, labelWidth, w.styles.label)
	w.setColumns(2, 2, textWidth, w.styles.paragraph)
	w.put(1, 1, 2, 1, school.Textf("Your school's timetable", "El horario de su colegio").In(w.language), w.styles.title)
	w.setHeight(1, 2*titleSize)
	row := 1
	for _, l := range startLines() {
		label, text := l.label.In(w.language), l.text.In(w.language)
		switch row++; {
		case text == "":
			w.setHeight(row, lineHeight/2)
			row++
			w.put(1, row, 2, row, label, w.styles.section)
		case label == "":
			w.put(1, row, 2, row, text, w.styles.paragraph)
		default:
			w.set(1, row, label)
			w.set(2, row, text)
		}
		w.setHeight(row, heightFor(text, textWidth))
		if l.label == plainTerms[0].text() {
			w.catalogueRow = row
		}
		if l.sheet != nil {
			w.put(1, row, 1, row, nil, w.styles.link)
			w.keep(w.file.SetCellHyperLink(w.sheet, address(1, row), "'"+l.sheet.in(w.language)+"'!A1", "Location"))
		}
	}
}

// heightFor returns the height of a row that wraps a text. Programs do not agree on fitting one themselves.
func heightFor(text string, width int) float64 {
	return float64(lineHeight*(1+strings.Count(text, "\n")+utf8.RuneCountInString(text)/width) + padding)
}

func (w *writer) writeSettings() {
	const labelWidth, valueWidth, meaningWidth = 36, 44, 60
	w.addSheet(&settingsSheet)
	w.keep(w.file.SetSheetView(w.sheet, 0, &excelize.ViewOptions{ShowGridLines: new(false)}))
	w.setColumns(1, 1, labelWidth, w.styles.label)
	w.setColumns(2, 2, valueWidth, w.styles.name)
	w.setColumns(3, 3, meaningWidth, w.styles.paragraph)
	w.putAdvice(&settingsSheet, len(settingColumns))
	for i, heading := range settingColumns {
		w.put(i+1, headingRow, i+1, headingRow, heading.in(w.language), w.styles.heading)
	}
	rows := w.settingRows()
	w.keep(checkCells(rows))
	for i, cells := range rows {
		row := settingRow(settingTerms[i])
		w.set(1, row, cells[0])
		w.put(2, row, 2, row, cells[1], w.styles.value)
		w.set(3, row, cells[2])
		w.setHeight(row, max(heightFor(fmt.Sprint(cells[1]), valueWidth), 2*lineHeight+padding))
	}
	w.offerChoices(address(2, settingRow(&ownTeachersSetting)), []*term{&yes, &no})
	w.keep(w.file.SetDefinedName(&excelize.DefinedName{
		Name: periodsName, RefersTo: fmt.Sprintf("'%s'!$B$%d", w.sheet, settingRow(&periodsSetting)),
	}))
}

func settingRow(setting *term) int { return headingRow + 1 + slices.Index(settingTerms, setting) }

func (w *writer) writeListing(role *term, columns []*term, rows [][]any) {
	const fewColumns = 4
	w.addSheet(role)
	columns, rows = withoutUnused(role, columns, rows)
	rows = carryOver(rows)
	w.keep(checkCells(rows))
	spread, adviceEnd := 0.0, 0
	for i, heading := range columns {
		width, style := w.columnLook(heading, rows, i)
		if len(columns) <= fewColumns {
			width = max(width, adviceWidth/float64(len(columns)))
		}
		w.setColumns(i+1, i+1, width, style)
		if spread < adviceWidth {
			spread, adviceEnd = spread+width, i+1
		}
	}
	for i, cells := range rows {
		for j, cell := range cells {
			w.set(j+1, headingRow+1+i, cell)
		}
	}
	w.putAdvice(role, max(adviceEnd, min(len(columns), adviceColumns)))
	for i, heading := range columns {
		style := w.styles.heading
		if isOptional(heading) {
			style = w.styles.optionalHeading
		}
		w.put(i+1, headingRow, i+1, headingRow, heading.in(w.language), style)
		w.explain(address(i+1, headingRow), role, heading)
		w.offer(role, heading, address(i+1, headingRow+1)+":"+address(i+1, headingRow+len(rows)+spareRows))
	}
	w.freeze(0, headingRow)
}

func (w *writer) columnLook(heading *term, rows [][]any, column int) (width float64, style int) {
	widest := utf8.RuneCountInString(heading.in(w.language))
	numbers := []*term{
		&hoursColumn, &capColumn, &lengthColumn, &minColumn, &maxColumn, &weightColumn, &apartColumn, &numberColumn,
		&maxLengthColumn, &closerColumn, &allowanceColumn, &betweenColumn, &countColumn,
	}
	if slices.Contains(numbers, heading) {
		return float64(widest + padding), w.styles.count
	}
	if heading == &ruleColumn || heading == &bellsColumn || heading == &partsColumn { // their cells will be long
		return mostNameWidth, w.styles.name
	}
	for _, row := range rows {
		text, _ := row[column].(string)
		widest = max(widest, utf8.RuneCountInString(text))
	}
	return nameWidth(widest), w.styles.name
}

func nameWidth(widest int) float64 {
	return float64(min(max(widest+padding, leastNameWidth), mostNameWidth))
}
