package report

import (
	"strconv"
	"strings"

	"horario/internal/report/layout"
)

// The groups' column is as wide as the longest name, within these limits. A longer name wraps.
const fewestNameLetters, mostNameLetters = 9, 22

// An overviewTable has a row for each group, and a column for each period of some days.
type overviewTable struct {
	Days                []string
	Periods             int
	NameLetters         int // the width of the groups' column
	Columns             []overviewCell
	Rows                []overviewRow
	FontSize, RowHeight float64 // in points, on paper
}

type overviewRow struct {
	Anchor, Name string
	Cells        []overviewCell
}

type overviewCell struct {
	Class, Text, Tip string
	Span             int
}

// addOverview adds as few tables as fit the paper's width, with the days shared evenly among them.
func (p *page) addOverview() {
	days, periods := len(p.Days), p.School.Periods
	grids := p.gridsOf(layout.GroupKind, layout.NoGroupKind)
	daysEach := ceilDiv(days, ceilDiv(days, max(mostOverviewColumns/periods, 1)))
	letters := fewestNameLetters
	for _, g := range grids {
		letters = min(max(letters, layout.Width(p.heading(g.Owner))), mostNameLetters)
	}
	for first := 0; first < days; first += daysEach {
		shown := overviewTable{Days: p.Days[first:min(first+daysEach, days)], Periods: periods, NameLetters: letters}
		shown.FontSize, shown.RowHeight = fitOverview(ceilDiv(days, daysEach), daysEach*periods, len(grids), len(p.Legend), letters)
		for column := range len(shown.Days) * periods {
			period := column % periods
			shown.Columns = append(shown.Columns, overviewCell{Class: p.edgeClass(period), Text: strconv.Itoa(period + 1)})
		}
		p.Overview = append(p.Overview, shown)
	}
	for _, g := range grids {
		for index := range p.Overview {
			p.Overview[index].Rows = append(p.Overview[index].Rows, overviewRow{Anchor: p.anchors[g], Name: p.heading(g.Owner)})
		}
		for slot, c := range p.Cells(g) {
			if slot%periods == c.Period {
				rows := p.Overview[c.Day/daysEach].Rows
				row := &rows[len(rows)-1]
				row.Cells = append(row.Cells, overviewCell{
					Class: strings.TrimSpace(p.cellClass(c) + " " + p.edgeClass(c.Period)),
					Text:  layout.ShortText(c, p.swatches), Tip: strings.Join(p.cellLines(g, c), "\n"), Span: c.Length,
				})
			}
		}
	}
}

// edgeClass names what comes before a period: a new day, a break, or nothing.
func (p *page) edgeClass(period int) string {
	switch {
	case period == 0:
		return "dawn"
	case p.BreakAfter[period-1]:
		return "resumed"
	}
	return ""
}
