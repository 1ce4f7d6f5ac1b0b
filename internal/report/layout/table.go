package layout

import "slices"

// A Table is one week of a grid as it is drawn: its rows, and the boxes that tile them.
type Table struct {
	Grid *Grid
	Week int // in the cycle, from 0
	Days Span
	// Lanes is the number of columns to a day. It is above 1 where a group's parts stand side by side.
	Lanes int
	// Rows has the owner's periods, and a row for each break that any day has between them.
	Rows []Row
	// Boxes are in reading order. On a day that lacks a row's break, the boxes above reach across that row.
	Boxes []*Box
}

// A Span is some days, rows or columns in a row.
type Span struct{ First, Count int }

// End returns the first that lies beyond the span.
func (s Span) End() int { return s.First + s.Count }

// A Row is a period, or the break after it.
type Row struct {
	Period int
	Break  bool
	Bell   Bell
}

// A Box is a cell in its place, or else a break.
type Box struct {
	*Cell         // nil for a break
	Rows, Columns Span
	// Bell is known only where the lessons' times are not those that head their rows.
	Bell Bell

	lane, lanes int
}

// Tables returns a table for each week of the cycle. Unless sideBySide is set, a group's parts share a box.
func (w *Week) Tables(g *Grid, sideBySide bool) []*Table {
	periods, groups := w.periodsOf(g), w.groupsIn(g)
	tables := make([]*Table, w.Cycle)
	for week := range tables {
		t := &Table{Grid: g, Week: week, Days: w.DaysOf(week), Lanes: 1}
		for index, period := range periods {
			t.Rows = append(t.Rows, Row{Period: period, Bell: w.usualBell(g, groups, t.Days, period)})
			for day := t.Days.First; day < t.Days.End() && index < len(periods)-1; day++ {
				if g.Breaks[day*w.School.Periods+period] {
					t.Rows = append(t.Rows, Row{Period: period, Break: true})
					break
				}
			}
		}
		w.addBoxes(t, sideBySide)
		tables[week] = t
	}
	return tables
}

// periodsOf returns the periods that a grid shows. A group's are those of its schedule, and any other that has an hour.
func (w *Week) periodsOf(g *Grid) []int {
	shown := make([]bool, w.School.Periods)
	for slot, hours := range g.Hours {
		if g.Kind != GroupKind || len(hours) > 0 || !w.scheduleOf(w.Lessons.Whole(g.Name)).outside[slot] {
			shown[slot%len(shown)] = true
		}
	}
	var periods []int
	for period := range shown {
		if shown[period] || !slices.Contains(shown, true) {
			periods = append(periods, period)
		}
	}
	return periods
}

func (w *Week) addBoxes(t *Table, sideBySide bool) {
	g := t.Grid
	above := make([][]*Box, t.Days.Count)
	for index, row := range t.Rows {
		for column := range above {
			slot := (t.Days.First+column)*w.School.Periods + row.Period
			switch {
			case !row.Break && sideBySide:
				above[column] = w.addPeriod(t, index, slot, w.lanes(g, g.Hours[slot]), above[column])
			case !row.Break:
				above[column] = w.addPeriod(t, index, slot, [][]*Hour{g.Hours[slot]}, above[column])
			case g.Breaks[slot]:
				t.addBreak(index, column)
				above[column] = nil
			default:
				for _, b := range above[column] {
					b.Rows.Count++
				}
			}
		}
	}
	// So far the columns were whole days.
	for _, b := range t.Boxes {
		width := t.Lanes / b.lanes
		b.Columns = Span{b.Columns.First*t.Lanes + b.lane*width, b.Columns.Count * width}
		if b.Cell != nil && len(b.Lessons) > 0 {
			b.Bell = w.unusualBell(t, b)
		}
	}
}

// addPeriod adds a slot's boxes, or lengthens those above that it continues, and returns them.
func (w *Week) addPeriod(t *Table, row, slot int, lanes [][]*Hour, above []*Box) []*Box {
	t.Lanes = commonMultiple(t.Lanes, len(lanes))
	boxes := make([]*Box, len(lanes))
	for lane, hours := range lanes {
		c := w.cell(t.Grid, slot, hours)
		if len(above) == len(lanes) && w.continues(t.Grid, above[lane].Cell, c) {
			boxes[lane] = above[lane]
			boxes[lane].Length++
			boxes[lane].Rows.Count++
			continue
		}
		boxes[lane] = &Box{Cell: c, Rows: Span{row, 1}, Columns: Span{c.Day - t.Days.First, 1}, lane: lane, lanes: len(lanes)}
		t.Boxes = append(t.Boxes, boxes[lane])
	}
	return boxes
}

// addBreak adds a day's break, as one box with that of the day before.
func (t *Table) addBreak(row, column int) {
	if last := t.Boxes[len(t.Boxes)-1]; last.Rows.First == row && last.Columns.End() == column {
		last.Columns.Count++
		return
	}
	t.Boxes = append(t.Boxes, &Box{Rows: Span{row, 1}, Columns: Span{column, 1}, lanes: 1})
}

func (w *Week) unusualBell(t *Table, b *Box) Bell {
	first := b.Day*w.School.Periods + b.Period
	headed := t.Rows[b.Rows.First].Bell.Through(t.Rows[t.LastPeriodRow(b)].Bell)
	var span Bell
	for _, l := range b.Lessons {
		span = span.with(w.BellOf(l, t.Grid.Owner, first).Through(w.BellOf(l, t.Grid.Owner, first+b.Length-1)))
	}
	if span == headed {
		return Bell{}
	}
	return span
}

// AlignLanes gives some tables the same number of columns to a day, so that they can stand one below another.
func AlignLanes(tables []*Table) {
	lanes := 1
	for _, t := range tables {
		lanes = commonMultiple(lanes, t.Lanes)
	}
	for _, t := range tables {
		scale := lanes / t.Lanes
		for _, b := range t.Boxes {
			b.Columns = Span{b.Columns.First * scale, b.Columns.Count * scale}
		}
		t.Lanes = lanes
	}
}

func commonMultiple(a, b int) int {
	multiple := a
	for multiple%b != 0 {
		multiple += a
	}
	return multiple
}

// LastPeriodRow returns the row of a cell's last period.
func (t *Table) LastPeriodRow(b *Box) int {
	last := b.Rows.End() - 1
	if t.Rows[last].Break {
		last--
	}
	return last
}

// Narrow reports whether a box has only a part of its day's width.
func (t *Table) Narrow(b *Box) bool { return b.Columns.Count < t.Lanes }

// Across reports whether a box reaches over all the days.
func (t *Table) Across(b *Box) bool { return b.Columns.Count == t.Days.Count*t.Lanes }
