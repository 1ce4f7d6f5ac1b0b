package report

import (
	"fmt"
	"slices"
	"strings"

	"github.com/xuri/excelize/v2"

	"horario/internal/report/layout"
	"horario/school"
)

// The overview's days are in headerRow, and its periods in the row below.
const (
	overviewPeriodRow = headerRow + 1
	// legendColumns is how many of the overview's narrow columns one subject takes in the legend.
	legendColumns = 7
)

func (x *workbook) addOverview(o overview, verdict string) error {
	title := x.say(o.title)
	sheet := x.titled(x.tabs.claim(title), title, joinCaption(x.schoolName(), verdict, x.changesKey()))
	sheet.frozen = &excelize.Panes{
		Freeze: true, XSplit: 1, YSplit: overviewPeriodRow, TopLeftCell: address(overviewPeriodRow+1, 2), ActivePane: "bottomRight",
	}
	periods := x.School.Periods
	slots := len(x.School.Days) * periods
	sheet.widths = append([]float64{12}, slices.Repeat([]float64{5}, slots)...)
	spans := x.overviewSpans()
	for _, days := range spans[1:] {
		sheet.pageColumns = append(sheet.pageColumns, 2+days.First*periods)
	}
	repeatedRow := headerRow
	if x.partial != nil {
		x.warn(sheet, joinCaption(verdict, x.schoolName(), x.changesKey()), 1+spans[0].Count*periods)
		repeatedRow--
	}
	sheet.set(headerRow, 1, x.say(layout.WordDay), headerStyle)
	sheet.set(overviewPeriodRow, 1, x.say(layout.WordPeriod), labelStyle)
	for day, name := range x.School.Days {
		sheet.merge(headerRow, day*periods+2, 1, periods, layout.Printable(name), withEdge(headerStyle, dayEdge))
	}
	for slot := range slots {
		sheet.set(overviewPeriodRow, slot+2, slot%periods+1, withEdge(labelStyle, x.edgeBefore(slot, o.grids...)))
	}
	for index, g := range o.grids {
		x.addOverviewRow(sheet, overviewPeriodRow+1+index, o, g)
		sheet.row(overviewPeriodRow + 1 + index).height = min(max(560/float64(len(o.grids)), 14*float64(o.height)), 60)
		sheet.widths[0] = max(sheet.widths[0], float64(min(layout.Width(x.heading(g.Owner)), mostNameLetters)))
	}
	// The legend leaves the first column empty: that is how the reader tells it from the owners.
	across := max(spans[0].Count*periods/legendColumns, 1)
	for index, entry := range o.legend {
		row, column := overviewPeriodRow+len(o.grids)+2+index/across, 2+index%across*legendColumns
		look := style{size: 9, centred: true, shrunk: true}
		if entry.Swatch != nil {
			look.fill = tintAt(entry.Swatch.Tint).fill
		}
		sheet.set(row, column, entry.Short, look)
		sheet.set(row, column+1, " "+entry.Name, style{size: 10})
	}
	if err := x.add(sheet); err != nil {
		return err
	}
	return x.file.SetDefinedName(&excelize.DefinedName{
		Name: "_xlnm.Print_Titles", Scope: sheet.name,
		RefersTo: fmt.Sprintf("%s!$A:$A,%[1]s!$%d:$%d", quotedTab(sheet.name), repeatedRow, overviewPeriodRow),
	})
}

func (x *workbook) addOverviewRow(sheet *worksheet, row int, o overview, g *layout.Grid) {
	name := labelStyle
	name.wrapped, name.shrunk = false, true
	sheet.set(row, 1, x.heading(g.Owner), name)
	sheet.link(row, 1, x.tabOf[g])
	for slot, c := range x.Cells(g) {
		lines, period := o.lines(g, c), slot%x.School.Periods
		at := layout.Spot{Owner: g.Owner, Day: x.School.Days[c.Day], Period: period + 1, Overview: true}
		x.written = append(x.written, at.Digest(lines))
		if period == c.Period {
			look := withEdge(x.cellStyle(c), x.edgeBefore(slot, g))
			// Excel shrinks only a text that does not wrap.
			look.size, look.wrapped, look.shrunk = 10, len(lines) > 1, len(lines) < 2
			var value any
			if len(lines) > 0 {
				value = strings.Join(lines, "\n")
			}
			sheet.merge(row, slot+2, 1, c.Length, value, look)
		}
	}
}

// withEdge marks the start of a day, and the end of a break.
func withEdge(look style, before edge) style {
	look.leftEdge = [...]int{dayEdge: mediumBorder, breakEdge: doubleBorder}[before]
	return look
}

func (x *workbook) summarySheet(shown summary) *worksheet {
	const nameWidth, numberWidth, columns = 44, 16, 4
	title := x.say(layout.WordSummary)
	sheet := x.titled(x.tabs.claim(title), title, x.schoolName())
	sheet.upright, sheet.widths = true, []float64{nameWidth, numberWidth, numberWidth, numberWidth}
	paragraph := func(text string, look style) {
		row := len(sheet.rows) + 1
		look.wrapped = true
		sheet.merge(row, 1, 1, columns, text, look)
		sheet.row(row).height = float64(len(layout.Wrap(text, nameWidth+(columns-1)*numberWidth)))*lineHeight + 4
	}
	heading := func(text string) {
		sheet.row(len(sheet.rows) + 1)
		paragraph(text, style{bold: true, size: 13})
	}
	tableRow := func(look style, values ...any) {
		row := len(sheet.rows) + 1
		for index, value := range values {
			look.centred = index > 0
			sheet.set(row, index+1, value, look)
		}
	}
	paragraph(shown.Verdict+".", style{bold: true})
	paragraph(shown.Proof, style{})
	for _, f := range shown.Figures {
		tableRow(style{boxed: true}, f.Name, f.Value)
	}
	for _, list := range slices.Concat([]*list{shown.Faults}, shown.Missing, shown.Lists) {
		if list != nil {
			heading(list.Heading)
			for _, line := range list.Lines {
				paragraph(line, style{})
			}
		}
	}
	if loads := shown.Loads; loads != nil {
		heading(loads.Heading)
		paragraph(loads.Note, captionStyle)
		tableRow(headerStyle, loads.Columns[0], loads.Columns[1], loads.Columns[2], loads.Columns[3])
		for _, row := range loads.Rows {
			tableRow(style{boxed: true}, row.Name, row.Hours, row.Days, row.Gaps)
			sheet.link(len(sheet.rows), 1, x.tabOf[row.grid])
		}
	}
	heading(x.say(school.Text{EN: "To change the timetable by hand", ES: "Para cambiar el horario a mano"}))
	paragraph(x.say(school.Text{
		EN: "Edit the groups' sheets: the subject's name is enough in a cell. Then horario verify checks the file, " +
			"and horario show redraws the other sheets.",
		ES: "Edite las hojas de los grupos: en una celda basta el nombre de la asignatura. Después, horario verify " +
			"comprueba el archivo y horario show vuelve a dibujar las demás hojas.",
	}), style{})
	return sheet
}
