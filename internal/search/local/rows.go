package local

import (
	"cmp"
	"slices"

	"horario/internal/model"
	"horario/internal/model/eval"
)

// A row is the week of one resource, as a rule a group, with a cell for each slot. Every hour of its lessons always
// has a cell, so they never clash with one another.
type row struct {
	lessons []int32
	cells   []int32 // by slot: a lesson, or Nobody
	// locked has, by day, the cells that never change: fixed hours, and periods in which the row is closed.
	locked []model.Mask
	// glued has, by day, the cells that form a block or a session with the next one.
	glued []model.Mask
	// fit has the blocks that each day holds, if that is what limits the row's blocks. Otherwise it is nil.
	fit []int
	// widths are those of the windows that are swapped.
	widths []int
}

// A rowUse is the lessons of one row that need one capacity. At most one of them is in any slot.
type rowUse struct {
	row     int32
	lessons []int32
	// present says, by slot, whether one is there.
	present []bool
}

// A grid gives each lesson a row.
type grid struct {
	rows  []row
	rowOf []int32 // by lesson
	// uses has, by capacity, the rows that need it. It is nil for that of a row which has it to itself.
	uses [][]rowUse
}

func newGrid(t *eval.Tables) *grid {
	g := &grid{rowOf: make([]int32, len(t.Lessons)), uses: make([][]rowUse, len(t.Capacities))}
	rowOfResource := g.addRows(t)
	for index, capacity := range t.Capacities {
		if row, isRow := rowOfResource[capacity.Resource]; isRow && len(g.rows[row].lessons) == len(capacity.Lessons) {
			continue
		}
		byRow := make([]int32, len(capacity.Lessons))
		for i, lesson := range capacity.Lessons {
			byRow[i] = int32(lesson)
		}
		slices.SortStableFunc(byRow, func(a, b int32) int { return cmp.Compare(g.rowOf[a], g.rowOf[b]) })
		first := 0
		for i, lesson := range byRow {
			if i+1 == len(byRow) || g.rowOf[byRow[i+1]] != g.rowOf[lesson] {
				g.uses[index] = append(g.uses[index], rowUse{row: g.rowOf[lesson], lessons: byRow[first : i+1], present: make([]bool, t.Slots())})
				first = i + 1
			}
		}
	}
	return g
}

func (g *grid) addRows(t *eval.Tables) (rowOfResource map[int]int32) {
	hours := make([]int, len(t.Resources))
	for index, resource := range t.Resources {
		hours[index] = t.HoursOf(resource.Lessons)
	}
	rowOfResource = map[int]int32{}
	for lesson := range t.Lessons {
		home := homeOf(t, lesson, hours)
		index, known := rowOfResource[home]
		if !known {
			index = int32(len(g.rows))
			fresh := row{
				cells: slices.Repeat([]int32{int32(len(t.Lessons))}, t.Slots()), widths: []int{2, 3},
				locked: make([]model.Mask, t.Days), glued: make([]model.Mask, t.Days),
			}
			if home >= 0 {
				rowOfResource[home] = index
				copy(fresh.locked, t.Resources[home].Closed)
			}
			g.rows = append(g.rows, fresh)
		}
		row := &g.rows[index]
		g.rowOf[lesson], row.lessons = index, append(row.lessons, int32(lesson))
		for _, length := range append([]int{t.Lessons[lesson].Length}, t.Lessons[lesson].Sessions...) {
			if length > 1 && !slices.Contains(row.widths, length) {
				row.widths = append(row.widths, length)
			}
		}
	}
	for index := range g.rows {
		g.rows[index].measureFit(t)
	}
	return rowOfResource
}

// homeOf picks the resource whose row a lesson lives in: the fullest of its pupils or, with none, the fullest of
// whatever else it has to itself. It returns -1 if there is no such thing.
func homeOf(t *eval.Tables, lesson int, hours []int) int {
	rank := func(resource int) int {
		if t.Resources[resource].Kind.Learns() {
			return hours[resource] + t.Slots()
		}
		return hours[resource]
	}
	home := -1
	for _, resource := range t.Lessons[lesson].Uses {
		if t.Resources[resource].Capacity == 1 && (home < 0 || rank(home) < rank(resource)) {
			home = resource
		}
	}
	return home
}

func (r *row) measureFit(t *eval.Tables) {
	fit, spare := make([]int, t.Days), 0
	for day, closed := range r.locked {
		var joined model.Mask
		for _, lesson := range r.lessons {
			joined |= t.Lessons[lesson].Joined[day]
		}
		fit[day] = (t.WholeDay() &^ closed).Blocks(joined)
		spare += fit[day]
	}
	for _, lesson := range r.lessons {
		spare -= t.MostBlocks(int(lesson))
	}
	if spare < 0 {
		r.fit = fit
	}
}

func (r *row) reglue(t *eval.Tables, day int) {
	cells := r.cells[day*t.Periods : (day+1)*t.Periods]
	var glued model.Mask
	for period, length := 0, 1; period+1 < len(cells); period++ {
		if lesson := int(cells[period]); cells[period] == cells[period+1] && lesson < len(t.Lessons) &&
			t.Lessons[lesson].Joined[day].Has(period) && length < max(t.Lessons[lesson].Longest(), 2) {
			glued |= model.Bit(period)
			length++
		} else {
			length = 1
		}
	}
	r.glued[day] = glued
}
