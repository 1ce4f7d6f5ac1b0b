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
	breakHeight  = 16.0
	cellPadding  = 7.0 // with the space between cells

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
func (v *view) dense() bool { return v.School.Periods > mostRoomyPeriods }

// fitToPaper returns the largest font at which a grid fits one sheet, and the least height of its rows.
func (v *view) fitToPaper(g *layout.Grid, cells []*layout.Cell) (font, rowHeight float64) {
	height := gridHeight
	for _, isBreak := range v.BreakAfter {
		if isBreak {
			height -= breakHeight
		}
	}
	const slack = 0.94 // lets a few rows be taller than the others
	rowHeight = math.Floor(min(max(height, 0)*slack/float64(v.School.Periods), tallestRow))
	labels, padding := periodsWidth, cellPadding
	if v.dense() {
		labels, padding = densePeriodsWidth, densePadding
	}
	column := (paperWidth-labels)/float64(len(v.School.Days)) - 2*cellPadding
	widths := v.lineWidths(g, cells)
	for font = largestFont; font > smallestFont; font -= 0.5 {
		total := 0.0
		for _, lines := range v.rowLines(cells, widths, int(column/(font*letterWidth))) {
			total += max(lines*font*lineSpacing+padding, rowHeight)
		}
		if total <= height {
			break
		}
	}
	return font, rowHeight
}

// lineWidths returns, by the slot in which a cell begins, the widths of its lines. Where a cell has several lessons,
// or the grid is dense, each takes a single line.
func (v *view) lineWidths(g *layout.Grid, cells []*layout.Cell) [][]int {
	widths := make([][]int, len(cells))
	for slot, c := range cells {
		if slot%v.School.Periods != c.Period {
			continue
		}
		if c.Fault != layout.NoFault {
			widths[slot] = append(widths[slot], layout.Width(v.note(c)))
		}
		for _, l := range c.Lessons {
			lines := l.Label(g.Owner)
			if len(c.Lessons) > 1 || v.dense() {
				lines = []string{strings.Join(lines, " · ")}
			}
			for _, line := range lines {
				widths[slot] = append(widths[slot], layout.Width(line))
			}
		}
	}
	return widths
}

// rowLines returns how many lines each period needs, in columns of some letters. A tall cell shares out its own.
func (v *view) rowLines(cells []*layout.Cell, widths [][]int, letters int) []float64 {
	rows := make([]float64, v.School.Periods)
	for slot, c := range cells {
		lines := 0
		for _, lineWidth := range widths[c.Day*v.School.Periods+c.Period] {
			lines += ceilDiv(lineWidth, max(letters, 1))
		}
		period := slot % v.School.Periods
		rows[period] = max(rows[period], float64(lines)/float64(c.Length))
	}
	return rows
}

// fitOverview returns the font and row height of the overview's tables. They share one sheet if they legibly can,
// and else take one each, or more.
func fitOverview(tables, columns, groups, subjects, nameLetters int) (font, rowHeight float64) {
	const (
		nameLetter, headingHeight = 5.5, 32.0
		lettersInColumn           = 4.3
		largest                   = 9.0
		lowestRow, highestRow     = 9.0, 56.0
		legendAcross, legendRow   = 6, 10.5
	)
	height := gridHeight - min(float64(ceilDiv(subjects, legendAcross))*legendRow, gridHeight/3)
	rows := float64(max(groups, 1))
	if rowHeight = (height - float64(tables-1)*headingHeight) / (rows * float64(tables)); rowHeight < lowestRow {
		rowHeight = height / rows
	}
	rowHeight = min(max(rowHeight, lowestRow), highestRow)
	font = min((paperWidth-nameLetter*float64(nameLetters))/float64(columns)/(lettersInColumn*letterWidth), largest, rowHeight/1.4)
	return math.Floor(font*10) / 10, math.Floor(rowHeight*10) / 10
}

func ceilDiv(a, b int) int { return (a + b - 1) / b }
