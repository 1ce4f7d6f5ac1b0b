package report

import (
	"bufio"
	"slices"
	"strings"

	"horario/internal/report/layout"
)

const closedFill = "░"

// A textGrid draws boxes of text with box characters.
type textGrid struct {
	rows []textRow
	// usualHeight is the least number of lines in a period, so that a block is twice as tall as a single hour.
	usualHeight int
	breakWord   string
}

// A textRow has the boxes that cross it. A break has none, and no height: it doubles the rule above the next row.
type textRow struct {
	boxes   []*textBox
	isBreak bool
	breaks  []textBreak
}

// A textBreak is a stretch of a rule, and the part of that in which its word is centred.
type textBreak struct{ left, right, wordLeft, wordRight int }

// A textBox has its borders in the terminal's columns left and right, and covers the rows from first to last.
type textBox struct {
	left, right, first, last int
	pending                  []string // the lines that are still to be drawn
	closed, flushRight       bool
}

func (b *textBox) width() int { return b.right - b.left - columnFrame }

func (d *textGrid) add(b *textBox, lines []string) {
	for _, line := range lines {
		b.pending = append(b.pending, layout.Wrap(line, b.width())...)
	}
	if len(lines) > 1 {
		d.usualHeight = 2
	}
	for row := b.first; row <= b.last; row++ {
		d.rows[row].boxes = append(d.rows[row].boxes, b)
	}
}

func (d *textGrid) draw(out *bufio.Writer) {
	var above []*textBox
	var breaks []textBreak
	var text strings.Builder
	for index, row := range d.rows {
		if row.isBreak {
			breaks = row.breaks
			continue
		}
		slices.SortFunc(row.boxes, func(a, b *textBox) int { return a.left - b.left })
		d.rule(&text, above, row.boxes, breaks)
		height := 0
		if index > 0 {
			height = d.usualHeight
		}
		for _, b := range row.boxes {
			if b.last == index {
				height = max(height, len(b.pending))
			}
		}
		for range height {
			for _, b := range row.boxes {
				text.WriteString("│" + b.nextLine())
			}
			text.WriteString("│\n")
		}
		above, breaks = row.boxes, nil
	}
	d.rule(&text, above, nil, nil)
	_, _ = out.WriteString(text.String() + "\n")
}

// nextLine returns the box's next pending line, or a blank, from border to border.
func (b *textBox) nextLine() string {
	if b.closed {
		return strings.Repeat(closedFill, b.width()+2)
	}
	text := ""
	if len(b.pending) > 0 {
		text, b.pending = b.pending[0], b.pending[1:]
	}
	padding := strings.Repeat(" ", max(b.width()-layout.Width(text), 0))
	if b.flushRight {
		return " " + padding + text + " "
	}
	return " " + text + padding + " "
}

// The strokes that leave a point of a rule. Their sum is an index into the box characters.
const (
	strokeUp = 1 << iota
	strokeDown
	strokeLeft
	strokeRight
)

var singleStrokes, doubleStrokes = []rune(" ││││┘┐┤─└┌├─┴┬┼"), []rune(" ││││╛╕╡═╘╒╞═╧╤╪")

// rule draws the line between two rows. A block has none across it: its text runs on there.
func (d *textGrid) rule(text *strings.Builder, above, below []*textBox, breaks []textBreak) {
	all := slices.Concat(above, below)
	strokes := make([]int, all[len(all)-1].right+1)
	runsOn := map[int]*textBox{} // by the column after its left border
	for index, b := range all {
		vertical := strokeUp
		if index >= len(above) {
			vertical = strokeDown
		}
		strokes[b.left] |= vertical
		strokes[b.right] |= vertical
		if slices.Contains(above, b) && slices.Contains(below, b) {
			runsOn[b.left+1] = b
			continue
		}
		for column := b.left; column < b.right; column++ {
			strokes[column] |= strokeRight
			strokes[column+1] |= strokeLeft
		}
	}
	line := make([]rune, len(strokes))
	for column, stroke := range strokes {
		line[column] = singleStrokes[stroke]
	}
	for _, stretch := range breaks {
		for column := stretch.left; column <= stretch.right; column++ {
			line[column] = doubleStrokes[strokes[column]]
		}
		word := []rune(" " + d.breakWord + " ")
		copy(line[stretch.wordLeft+1+(stretch.wordRight-stretch.wordLeft-1-len(word))/2:], word)
	}
	for column := 0; column < len(line); column++ {
		if b := runsOn[column]; b != nil {
			text.WriteString(b.nextLine())
			column = b.right
		}
		text.WriteRune(line[column])
	}
	text.WriteByte('\n')
}
