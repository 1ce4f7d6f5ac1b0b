package report

import (
	"math"
	"strings"

	"horario/internal/report/layout"
)

// Sizes on paper, in points. They fit both A4 and Letter, in landscape, within page.css's margins.
const (
	paperWidth   = 730.0 // A4 is the wider, Letter the taller
	gridHeight   = 456.0 // what a grid's heading and days leave for its periods
	periodsWidth = 44.0
	noticeHeight = 32.0 // two lines
	breakHeight  = 16.0
	cellPadding  = 7.0 // with the space between cells

	laneScale, lanePadding = 0.85, 4.0 // the font and the padding of parts that stand side by side

	mostRoomyPeriods                = 12
	densePeriodsWidth, densePadding = 78.0, 1.5

	largestFont, smallestFont = 13.0, 5.0
	tallestRow                = 88.0
	lineSpacing               = 1.2 // in ems
	letterWidth               = 0.6 // in ems, on average; generous, since fonts differ

	// mostOverviewColumns is how many short names still fit side by side in a legible font.
	mostOverviewColumns = 40
)

// dense reports whether a day has so many periods that, on paper, a cell's lines must run on as one.
func dense(t *layout.Table) bool { return periodRows(t) > mostRoomyPeriods }

func periodRows(t *layout.Table) int {
	periods := 0
	for _, row := range t.Rows {
		if !row.Break {
			periods++
		}
	}
	return periods
}

// freeHeight returns what a sheet has for the rows of its table.
func (v *view) freeHeight() float64 {
	if v.partial != nil {
		return gridHeight - noticeHeight
	}
	return gridHeight
}

// fitToPaper returns the largest font at which a table fits one sheet, and the least height of its rows.
func (v *view) fitToPaper(t *layout.Table) (font, rowHeight float64) {
	periods := periodRows(t)
	height := v.freeHeight() - breakHeight*float64(len(t.Rows)-periods)
	const slack = 0.94 // lets a few rows be taller than the others
	rowHeight = math.Floor(min(max(height, 0)*slack/float64(periods), tallestRow))
	labels, padding := periodsWidth, cellPadding
	if dense(t) {
		labels, padding = densePeriodsWidth, densePadding
	}
	column := (paperWidth - labels) / float64(t.Days.Count*t.Lanes)
	widths := make([][]int, len(t.Boxes))
	for index, b := range t.Boxes {
		widths[index] = v.lineWidths(t, b)
	}
	for font = largestFont; font > smallestFont; font -= 0.5 {
		total := 0.0
		for index, lines := range rowLines(t, widths, column, font) {
			if !t.Rows[index].Break {
				total += max(lines*font*lineSpacing+padding, rowHeight)
			}
		}
		if total <= height {
			break
		}
	}
	return font, rowHeight
}

// lineWidths returns the widths of a box's lines. Where it has several lessons, or the grid is dense, each takes a
// single line.
func (v *view) lineWidths(t *layout.Table, b *layout.Box) []int {
	if b.Cell == nil {
		return nil
	}
	var widths []int
	if b.Fault != layout.NoFault {
		widths = append(widths, layout.Width(v.note(b.Cell)))
	}
	if b.Bell.Known() {
		widths = append(widths, layout.Width(b.Bell.String()))
	}
	for index, l := range b.Lessons {
		lines := l.Label(t.Grid.Owner)
		if mark := v.changeMark(b.Changes[index]); mark != "" {
			lines = append(lines, mark)
		}
		if len(b.Lessons) > 1 || dense(t) {
			lines = []string{strings.Join(lines, " · ")}
		}
		for _, line := range lines {
			widths = append(widths, layout.Width(line))
		}
	}
	return widths
}

// rowLines returns how many lines of a font each row needs, in columns of some points. A tall box shares out its own.
func rowLines(t *layout.Table, widths [][]int, column, font float64) []float64 {
	rows := make([]float64, len(t.Rows))
	for index, b := range t.Boxes {
		if len(widths[index]) == 0 {
			continue
		}
		scale, padding := 1.0, 2*cellPadding
		if t.Narrow(b) {
			scale, padding = laneScale, lanePadding
		}
		letters := int((column*float64(b.Columns.Count) - padding) / (font * scale * letterWidth))
		lines := 0
		for _, lineWidth := range widths[index] {
			lines += ceilDiv(lineWidth, max(letters, 1))
		}
		for row := b.Rows.First; row < b.Rows.End(); row++ {
			rows[row] = max(rows[row], scale*float64(lines)/float64(b.Length))
		}
	}
	return rows
}

// fitOverview returns the font and row height of an overview's tables. They share one sheet if they legibly can,
// and else take one each, or more.
func (v *view) fitOverview(o overview, tables, columns, nameLetters int) (font, rowHeight float64) {
	const (
		nameLetter, headingHeight = 5.5, 32.0
		lettersInColumn           = 4.3
		largest                   = 9.0
		lowestLine, highestRow    = 9.0, 56.0
		legendAcross, legendRow   = 6, 10.5
	)
	height := v.freeHeight() - min(float64(ceilDiv(len(o.legend), legendAcross))*legendRow, gridHeight/3)
	rows, lowestRow := float64(max(len(o.grids), 1)), lowestLine*float64(o.height)
	if rowHeight = (height - float64(tables-1)*headingHeight) / (rows * float64(tables)); rowHeight < lowestRow {
		rowHeight = height / rows
	}
	rowHeight = min(max(rowHeight, lowestRow), highestRow)
	font = min((paperWidth-nameLetter*float64(nameLetters))/float64(columns)/(lettersInColumn*letterWidth), largest,
		rowHeight/float64(o.height)/1.4)
	return math.Floor(font*10) / 10, math.Floor(rowHeight*10) / 10
}

func ceilDiv(a, b int) int { return (a + b - 1) / b }
