package report

import (
	"strconv"
	"strings"

	"horario/internal/report/layout"
)

// The names' column is as wide as the longest, within these limits. A longer name wraps.
const fewestNameLetters, mostNameLetters = 9, 22

type pageOverview struct {
	Anchor, Title string
	Tables        []overviewTable
	Legend        []legendEntry
}

// An overviewTable has a row for each owner, and a column for each period of some days.
type overviewTable struct {
	Days                []string
	Periods             int
	NameLetters         int // the width of the names' column
	Columns             []overviewCell
	Rows                []overviewRow
	FontSize, RowHeight float64 // in points, on paper
}

type overviewRow struct {
	Anchor, Name string
	Cells        []overviewCell
}

type overviewCell struct {
	Class, Text, Below, Tip string
	Span                    int
}

var edgeClasses = [...]string{dayEdge: "dawn", breakEdge: "resumed"}

func (p *page) addOverview(o overview) {
	periods, spans := p.School.Periods, p.overviewSpans()
	shown := pageOverview{Anchor: o.anchor, Title: p.say(o.title), Legend: o.legend}
	letters := fewestNameLetters
	for _, g := range o.grids {
		letters = min(max(letters, layout.Width(p.heading(g.Owner))), mostNameLetters)
	}
	for _, days := range spans {
		laid := overviewTable{Days: p.days[days.First:days.End()], Periods: periods, NameLetters: letters}
		laid.FontSize, laid.RowHeight = p.fitOverview(o, len(spans), spans[0].Count*periods, letters)
		for slot := days.First * periods; slot < days.End()*periods; slot++ {
			laid.Columns = append(laid.Columns,
				overviewCell{Class: edgeClasses[p.edgeBefore(slot, o.grids...)], Text: strconv.Itoa(slot%periods + 1)})
		}
		shown.Tables = append(shown.Tables, laid)
	}
	for _, g := range o.grids {
		cells := p.Cells(g)
		for index, days := range spans {
			row := overviewRow{Anchor: p.anchors[g], Name: p.heading(g.Owner)}
			for slot := days.First * periods; slot < days.End()*periods; slot += cells[slot].Length {
				c := cells[slot]
				lines := append(o.lines(g, c), "", "")
				row.Cells = append(row.Cells, overviewCell{
					Class: strings.TrimSpace(p.cellClass(c) + " " + edgeClasses[p.edgeBefore(slot, g)]),
					Text:  lines[0], Below: lines[1], Tip: strings.Join(p.cellLines(g, c), "\n"), Span: c.Length,
				})
			}
			shown.Tables[index].Rows = append(shown.Tables[index].Rows, row)
		}
	}
	p.Overviews = append(p.Overviews, shown)
}
