package report

import (
	"bufio"
	"io"
	"slices"
	"strconv"

	"horario/internal/report/layout"
	"horario/school"
)

// A day's column is as wide as its longest line, within these limits. Longer lines wrap, so no name is cut.
const (
	narrowestColumn = 8  // below this, words break too often to be read: let the terminal wrap instead
	widestColumn    = 28 // one very long name must not stretch a whole grid
	// columnFrame is what a column takes besides its text.
	columnFrame = len("| ") + len(" ")
)

const faultMark = "!! "

// Terminal writes a grid for each group, or for those that o.For names. A block is one tall box.
func Terminal(w io.Writer, s *school.School, t *school.Timetable, o Options) error {
	return writeText(w, s, t, o, false)
}

// Text is Terminal for a file, which no summary follows. It begins with what a partial timetable lacks.
func Text(w io.Writer, s *school.School, t *school.Timetable, o Options) error {
	return writeText(w, s, t, o, true)
}

func writeText(w io.Writer, s *school.School, t *school.Timetable, o Options, alone bool) error {
	v, err := newView(s, t, o)
	if err != nil {
		return err
	}
	grids := v.Grids
	if len(o.For) == 0 {
		grids = v.gridsOf(layout.GroupKind, layout.NoGroupKind)
	}
	out := bufio.NewWriter(w) // it keeps the first error, for Flush to return
	if alone && v.partial != nil {
		_, _ = out.WriteString(v.partialText() + "\n\n")
	}
	labels, days := v.columnWidths(grids)
	for _, g := range grids {
		for week, laid := range v.Tables(g, true) {
			widths, fits := v.widenForLanes(laid, labels, days)
			if !fits {
				laid = v.Tables(g, false)[week]
			}
			_, _ = out.WriteString(v.textHeading(laid) + "\n")
			v.textGrid(laid, labels, widths).draw(out)
		}
	}
	return out.Flush()
}

func (v *view) textHeading(t *layout.Table) string {
	heading := v.heading(t.Grid.Owner) + "  (" + v.weekCaption(t) + ")"
	if notice := v.notice(t.Grid); notice != "" {
		heading += "\n" + faultMark + notice
	}
	return heading
}

// columnWidths returns the width of the periods' column and that of a day's. All the grids share them.
func (v *view) columnWidths(grids []*layout.Grid) (labels, days int) {
	days = narrowestColumn
	for _, day := range v.School.Days {
		days = max(days, layout.Width(layout.Printable(day)))
	}
	for _, g := range grids {
		for _, t := range v.Tables(g, false) {
			for _, row := range t.Rows {
				labels = max(labels, layout.Width(periodLabel(row)[0]))
			}
			for _, b := range t.Boxes {
				days = max(days, longestLine(v.boxLines(t, b)))
			}
		}
	}
	days = min(days, widestColumn)
	if v.options.Width > 0 {
		room := (v.options.Width-len("|")-labels-columnFrame)/v.DaysOf(0).Count - columnFrame
		days = min(days, max(room, narrowestColumn))
	}
	return labels, days
}

func longestLine(lines []string) int {
	longest := 0
	for _, line := range lines {
		longest = max(longest, layout.Width(line))
	}
	return longest
}

// widenForLanes returns each day's width, frame included, with room for the parts that stand side by side on it. If the
// terminal is too narrow for that, it returns the usual widths.
func (v *view) widenForLanes(t *layout.Table, labels, usual int) (widths []int, fits bool) {
	plain := slices.Repeat([]int{usual + columnFrame}, t.Days.Count)
	if t.Lanes == 1 {
		return plain, true
	}
	widths, lanes := slices.Clone(plain), slices.Repeat([]int{1}, t.Days.Count)
	for _, b := range t.Boxes {
		if day, count := b.Columns.First/t.Lanes, t.Lanes/b.Columns.Count; t.Narrow(b) {
			lane := min(max(longestLine(v.boxLines(t, b)), narrowestColumn), widestColumn)
			widths[day], lanes[day] = max(widths[day], count*(lane+columnFrame)), max(lanes[day], count)
		}
	}
	excess := labels + columnFrame + len("|") - v.options.Width
	for _, width := range widths {
		excess += width
	}
	for ; excess > 0 && v.options.Width > 0; excess-- {
		roomiest := 0
		for day := range widths {
			if widths[day]*lanes[roomiest] > widths[roomiest]*lanes[day] {
				roomiest = day
			}
		}
		if widths[roomiest]--; widths[roomiest]/lanes[roomiest] < narrowestColumn+columnFrame {
			return plain, false
		}
	}
	return widths, true
}

// periodLabel returns the lines that give a period's number, and its times if they are known.
func periodLabel(row layout.Row) []string {
	number := strconv.Itoa(row.Period + 1)
	if !row.Bell.Known() {
		return []string{number}
	}
	return []string{number + " " + row.Bell.Start.String(), row.Bell.End.String()}
}

func (v *view) boxLines(t *layout.Table, b *layout.Box) []string {
	if b.Cell == nil {
		return nil
	}
	lines := v.cellLines(t.Grid, b.Cell)
	if b.Bell.Known() {
		lines = append(lines, b.Bell.String())
	}
	return lines
}

func (v *view) cellLines(g *layout.Grid, c *layout.Cell) []string {
	var lines []string
	if c.Fault != layout.NoFault {
		lines = append(lines, faultMark+v.say(c.Fault.Word()))
	}
	for index, l := range c.Lessons {
		if index > 0 && g.Kind == layout.GroupKind && c.Fault != layout.ClashFault {
			lines = append(lines, layout.LessonDivider)
		}
		lines = append(lines, l.Label(g.Owner)...)
		if mark := v.changeMark(c.Changes[index]); mark != "" {
			lines = append(lines, mark)
		}
	}
	return lines
}

// textGrid gives a table's boxes their places and their lines.
func (v *view) textGrid(t *layout.Table, labels int, widths []int) *textGrid {
	edges := []int{labels + columnFrame} // by the table's column
	for _, width := range widths {
		left := edges[len(edges)-1]
		for lane := range t.Lanes {
			edges = append(edges, left+width*(lane+1)/t.Lanes)
		}
	}
	// The days' names take the first row, so each of the table's rows is one further down.
	d := &textGrid{rows: make([]textRow, 1+len(t.Rows)), usualHeight: 1, breakWord: v.say(layout.WordBreak)}
	d.add(&textBox{right: edges[0]}, nil)
	for day := range t.Days.Count {
		d.add(&textBox{left: edges[day*t.Lanes], right: edges[(day+1)*t.Lanes]}, []string{layout.Printable(v.School.Days[t.Days.First+day])})
	}
	for index, row := range t.Rows {
		if d.rows[index+1].isBreak = row.Break; !row.Break {
			d.add(&textBox{right: edges[0], first: index + 1, last: index + 1, flushRight: true}, periodLabel(row))
		}
	}
	for _, b := range t.Boxes {
		box := &textBox{left: edges[b.Columns.First], right: edges[b.Columns.End()], first: b.Rows.First + 1}
		if b.Cell == nil {
			stretch := textBreak{box.left, box.right, edges[b.Columns.First], edges[b.Columns.First+t.Lanes]}
			if t.Across(b) {
				stretch.left = 0
			}
			d.rows[box.first].breaks = append(d.rows[box.first].breaks, stretch)
			continue
		}
		box.last, box.closed = t.LastPeriodRow(b)+1, b.Closed && len(b.Lessons) == 0
		d.add(box, v.boxLines(t, b))
	}
	return d
}
