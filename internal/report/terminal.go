package report

import (
	"bufio"
	"io"
	"slices"
	"strconv"
	"strings"

	"horario/internal/report/layout"
	"horario/school"
)

// A day's column is as wide as its longest line, within these limits. Longer lines wrap, so no name is cut.
const (
	narrowestColumn = 8  // below this, words break too often to be read: let the terminal wrap instead
	widestColumn    = 28 // one very long name must not stretch a whole grid
)

const (
	faultMark  = "!! "
	closedFill = "░"
)

// Terminal writes a grid for each group, or for those that o.For names. A block is one tall box.
func Terminal(w io.Writer, s *school.School, t *school.Timetable, o Options) error {
	v, err := newView(s, t, o)
	if err != nil {
		return err
	}
	grids := v.Grids
	if len(o.For) == 0 {
		grids = v.gridsOf(layout.GroupKind, layout.NoGroupKind)
	}
	out := bufio.NewWriter(w)
	columns := v.columnWidths(grids)
	for _, g := range grids {
		drawing := &textGrid{view: v, out: out, grid: g, cells: v.Cells(g), columns: columns}
		drawing.draw()
	}
	return out.Flush()
}

// columnWidths returns the width of the periods' column and then of each day's. All the grids share them.
func (v *view) columnWidths(grids []*layout.Grid) []int {
	first := layout.Width(v.periodLabel(v.School.Periods - 1)[0])
	longest := narrowestColumn
	for _, day := range v.School.Days {
		longest = max(longest, layout.Width(layout.Printable(day)))
	}
	for _, g := range grids {
		for slot, c := range v.Cells(g) {
			if slot%v.School.Periods == c.Period {
				for _, line := range v.cellLines(g, c) {
					longest = max(longest, layout.Width(line))
				}
			}
		}
	}
	longest = min(longest, widestColumn)
	if v.options.Width > 0 {
		const frame = len("| ") + len(" ")
		room := (v.options.Width-len("|")-first-frame)/len(v.School.Days) - frame
		longest = min(longest, max(room, narrowestColumn))
	}
	columns := []int{first}
	for range v.School.Days {
		columns = append(columns, longest)
	}
	return columns
}

// periodLabel returns the two lines that give a period's number, and its times if they are known.
func (v *view) periodLabel(period int) [2]string {
	number := strconv.Itoa(period + 1)
	if v.bells == nil {
		return [2]string{number}
	}
	return [2]string{number + " " + v.bells[period].start.String(), v.bells[period].end.String()}
}

func (v *view) cellLines(g *layout.Grid, c *layout.Cell) []string {
	var lines []string
	if c.Fault != layout.NoFault {
		lines = append(lines, faultMark+v.say(c.Fault.Word()))
	}
	for _, l := range c.Lessons {
		lines = append(lines, l.Label(g.Owner)...)
	}
	return lines
}

// A textGrid draws one grid with box characters.
type textGrid struct {
	*view
	out     *bufio.Writer // it keeps the first error, for Flush to return
	grid    *layout.Grid
	cells   []*layout.Cell
	columns []int
	// usualHeight is the least number of lines in a period, so that a block is twice as tall as a single hour.
	usualHeight int
	// pending has, by day, the lines of the current cell that are still to be drawn.
	pending [][]string
}

func (d *textGrid) draw() {
	d.print(d.heading(d.grid.Owner), "  (", d.caption(d.grid), ")\n")
	d.usualHeight = 1
	if d.bells != nil || slices.ContainsFunc(d.cells, func(c *layout.Cell) bool { return len(d.cellLines(d.grid, c)) > 1 }) {
		d.usualHeight = 2
	}
	d.pending = make([][]string, len(d.School.Days))
	d.border("┌", "┬", "┐")
	for day, name := range d.School.Days {
		d.pending[day] = layout.Wrap(layout.Printable(name), d.columns[day+1])
	}
	for d.height(func(int) bool { return true }) > 0 {
		d.line("", nil)
	}
	for period := range d.School.Periods {
		if period > 0 && d.BreakAfter[period-1] {
			d.breakRule()
		} else {
			d.rule(period)
		}
		d.row(period)
	}
	d.border("└", "┴", "┘")
	d.print("\n")
}

func (d *textGrid) cell(day, period int) *layout.Cell { return d.cells[day*d.School.Periods+period] }

// row draws a period, as tall as the cells that end in it need.
func (d *textGrid) row(period int) {
	closed := make([]bool, len(d.pending))
	for day := range d.pending {
		if c := d.cell(day, period); c.Period == period {
			closed[day] = c.Closed && len(c.Lessons) == 0
			for _, line := range d.cellLines(d.grid, c) {
				d.pending[day] = append(d.pending[day], layout.Wrap(line, d.columns[day+1])...)
			}
		}
	}
	ends := func(day int) bool { c := d.cell(day, period); return c.Period+c.Length == period+1 }
	label := d.periodLabel(period)
	for range max(d.height(ends), d.usualHeight) {
		d.line(label[0], closed)
		label = [2]string{label[1]}
	}
}

// height returns the most lines that any of some days has pending.
func (d *textGrid) height(counts func(day int) bool) int {
	most := 0
	for day, lines := range d.pending {
		if counts(day) {
			most = max(most, len(lines))
		}
	}
	return most
}

func (d *textGrid) line(label string, closed []bool) {
	d.print("│ ", strings.Repeat(" ", d.columns[0]-layout.Width(label)), label, " ")
	for day := range d.pending {
		d.print("│")
		if closed != nil && closed[day] {
			d.print(strings.Repeat(closedFill, d.columns[day+1]+2))
		} else {
			d.nextLine(day)
		}
	}
	d.print("│\n")
}

// nextLine draws a day's next pending line, or a blank.
func (d *textGrid) nextLine(day int) {
	text := ""
	if lines := d.pending[day]; len(lines) > 0 {
		text, d.pending[day] = lines[0], lines[1:]
	}
	d.print(" ", text, strings.Repeat(" ", max(d.columns[day+1]-layout.Width(text), 0)), " ")
}

// rule draws the line above a period. A block has none across it: its text runs on there.
func (d *textGrid) rule(period int) {
	d.print("├", strings.Repeat("─", d.columns[0]+2))
	left := true
	for day := range d.pending {
		right := d.cell(day, period).Period == period
		d.print(junction(left, right))
		if left = right; right {
			d.print(strings.Repeat("─", d.columns[day+1]+2))
		} else {
			d.nextLine(day)
		}
	}
	d.print(junction(left, false), "\n")
}

func junction(left, right bool) string {
	switch {
	case left && right:
		return "┼"
	case left:
		return "┤"
	case right:
		return "├"
	}
	return "│"
}

func (d *textGrid) breakRule() {
	word := " " + d.say(layout.WordBreak) + " "
	d.print("╞", strings.Repeat("═", d.columns[0]+2))
	for _, column := range d.columns[1:] {
		rest := column + 2 - layout.Width(word)
		d.print("╪", strings.Repeat("═", rest/2), word, strings.Repeat("═", rest-rest/2))
		word = ""
	}
	d.print("╡\n")
}

func (d *textGrid) border(first, middle, last string) {
	for _, column := range d.columns {
		d.print(first, strings.Repeat("─", column+2))
		first = middle
	}
	d.print(last, "\n")
}

func (d *textGrid) print(parts ...string) {
	for _, part := range parts {
		_, _ = d.out.WriteString(part)
	}
}
