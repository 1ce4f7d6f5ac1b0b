package workbook

import (
	"fmt"
	"unicode/utf8"

	"github.com/xuri/excelize/v2"

	"horario/internal/format/table"
	"horario/school"
)

const (
	periodRow    = headingRow + 1
	firstGridRow = periodRow + 1
	// leastGridPeriods gives each day columns to spare, so that a longer day takes only a change of setting. Those
	// past the setting are greyed.
	leastGridPeriods = 10
	// mostRuledColumns is the widest grid that gets a line down before each day. For each such line, excelize takes
	// time that grows with the square of the width.
	mostRuledColumns = 250
	periodWidth      = 3
	// periodsName is the workbook's name for the cell of that setting.
	periodsName = "PeriodsPerDay"
)

func (w *writer) writeGrid(role, heading *term, resources []school.Resource, spelled spelling) {
	w.addSheet(role)
	before, perDay := 1, max(w.Periods, leastGridPeriods) // before is the column before the first period
	widest := 0
	for _, resource := range resources {
		widest = max(widest, utf8.RuneCountInString(spelled[resource.Name]))
	}
	w.setColumns(1, 1, nameWidth(widest+padding), w.styles.name)
	var sides []*term
	sideRows := make([][]any, len(resources))
	if role == &roomsSheet {
		sides, sideRows = withoutUnused(role, roomColumns, w.roomRows())
		w.keep(checkCells(sideRows))
	}
	for i, side := range sides {
		before++
		width, style := w.columnLook(side, sideRows, i)
		w.setColumns(before, before, width, style)
	}
	last := before + len(w.Days)*perDay
	w.setColumns(before+1, last, periodWidth, w.styles.mark)
	for first := before + 1; first <= last && last <= mostRuledColumns; first += perDay {
		w.keep(w.file.SetColStyle(w.sheet, table.ColumnName(first), w.styles.firstMark))
	}

	for i, resource := range resources {
		w.set(1, firstGridRow+i, spelled[resource.Name])
		for j, cell := range sideRows[i] {
			w.set(2+j, firstGridRow+i, cell)
		}
		for day, name := range w.Days {
			mark := func(periods []int, sign string) {
				if coversDay(periods, w.Periods) { // the spare columns too, so that it stays whole if the day gets longer
					periods = wholeDay(perDay)
				}
				for _, period := range periods {
					w.set(before+day*perDay+period, firstGridRow+i, sign)
				}
			}
			mark(resource.Unavailable[name], "x")
			mark(w.wishOf[owner{role, resource.Name}][name], "?")
		}
	}

	w.putAdvice(role, last)
	w.put(1, headingRow, 1, periodRow, heading.in(w.language), w.styles.heading)
	for i, side := range sides {
		w.put(2+i, headingRow, 2+i, periodRow, side.in(w.language), w.styles.heading)
		w.explain(address(2+i, headingRow), role, side)
	}
	for day, name := range w.Days {
		first := before + day*perDay + 1
		w.put(first, headingRow, first+perDay-1, headingRow, w.days[name], w.styles.heading)
		w.put(first, periodRow, first, periodRow, 1, w.styles.firstPeriod)
		for i := 1; i < perDay; i++ {
			w.put(first+i, periodRow, first+i, periodRow, i+1, w.styles.period)
		}
	}
	lastRow := periodRow + len(resources) + spareRows
	if role == &subjectsSheet {
		w.offer(role, heading, address(1, firstGridRow)+":"+address(1, lastRow))
	}
	marks := []*term{{en: "x", es: "x"}, {en: "X", es: "X"}}
	if role != &roomsSheet {
		marks = append(marks, &term{en: "?", es: "?"})
	}
	w.offerChoices(address(before+1, firstGridRow)+":"+address(last, lastRow), marks)
	w.colourMarks(before+1, last, lastRow)
	w.freeze(before, periodRow)
}

// colourMarks makes the colours follow what is typed: an x is red, a ? amber, and a period past the day's end is grey.
func (w *writer) colourMarks(first, last, lastRow int) {
	marked, err := w.file.NewConditionalStyle(&excelize.Style{Font: &excelize.Font{Color: markRed}, Fill: fill(markPink)})
	w.keep(err)
	wished, err := w.file.NewConditionalStyle(&excelize.Style{Font: &excelize.Font{Color: ink}, Fill: fill(wishAmber)})
	w.keep(err)
	spare, err := w.file.NewConditionalStyle(&excelize.Style{Font: &excelize.Font{Color: ruleGrey}, Fill: fill(paleGrey)})
	w.keep(err)
	corner, column := address(first, periodRow), table.ColumnName(first)
	pastTheDay := fmt.Sprintf(`AND(%[1]s<>"",%[2]s$%[3]d>VALUE(%[1]s))`, periodsName, column, periodRow)
	w.keep(w.file.SetConditionalFormat(w.sheet, corner+":"+address(last, lastRow), []excelize.ConditionalFormatOptions{
		{Type: "formula", Format: &marked, Criteria: fmt.Sprintf(`LOWER(%s)="x"`, corner), StopIfTrue: true},
		{Type: "formula", Format: &wished, Criteria: fmt.Sprintf(`EXACT(%s,"?")`, corner), StopIfTrue: true},
		{Type: "formula", Format: &spare, Criteria: pastTheDay},
	}))
}
