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
	cells   []int32 // by slot: a lesson, or the layout's free
	// locked has, by day, the cells that never change: fixed hours, and periods in which the row is closed.
	locked []model.Mask
	// glued has, by day, the cells that form a block or a session with the next one.
	glued []model.Mask
	// fit has the blocks that each day holds, if that is what limits the row's blocks. Otherwise it is nil.
	fit []int
	// widths are those of the windows that are swapped.
	widths []int
}

// A claim is what lessons of several rows may fight over, or what is sometimes closed: a teacher, a room, a group
// that shares lessons, or one lesson's own periods. Its seats are numbered from firstSeat.
type claim struct {
	firstSeat int32
	seats     []seat
}

// A seat is the lessons of one row that make a claim. At most one of them is in any slot.
type seat struct {
	row     int32
	lessons []int32
}

// A stake is a lesson's part in a claim.
type stake struct{ claim, seat int32 }

// A layout gives each lesson a row, and turns all else that it uses into claims.
type layout struct {
	rows  []row
	rowOf []int32 // by lesson
	// free stands in the cells with no lesson. It follows the last lesson, and has no stakes.
	free   int32
	claims []claim
	seats  int32
	stakes [][]stake // by lesson
	// excess has, by claim and slot, the lessons there less the number allowed.
	excess []int32
}

func newLayout(t *eval.Tariff) *layout {
	l := &layout{rowOf: make([]int32, len(t.Lessons)), free: int32(len(t.Lessons)), stakes: make([][]stake, len(t.Lessons)+1)}
	rowOfResource := l.addRows(t)
	// closed has, by lesson and day, the periods that locked cells or claims already keep it out of.
	closed := make([]model.Mask, len(t.Lessons)*t.Days)
	for index := range t.Resources {
		resource := &t.Resources[index]
		row, isRow := rowOfResource[index]
		switch {
		case isRow && len(l.rows[row].lessons) == len(resource.Lessons):
		case resource.Implied:
			continue
		default:
			l.addClaim(t, resource.Lessons, resource.Capacity, resource.Closed)
		}
		for _, lesson := range resource.Lessons {
			for day, mask := range resource.Closed {
				closed[lesson*t.Days+day] |= mask
			}
		}
	}
	own := make([]model.Mask, t.Days)
	for lesson := range t.Lessons {
		for day := range own {
			own[day] = t.WholeDay() &^ (t.Usable(lesson, day) | closed[lesson*t.Days+day])
		}
		if slices.Max(own) != 0 {
			l.addClaim(t, []int{lesson}, 1, own)
		}
	}
	return l
}

func (l *layout) addRows(t *eval.Tariff) (rowOfResource map[int]int32) {
	hours := make([]int, len(t.Resources))
	for index, resource := range t.Resources {
		for _, lesson := range resource.Lessons {
			hours[index] += t.Lessons[lesson].Hours
		}
	}
	rowOfResource = map[int]int32{}
	for lesson := range t.Lessons {
		home := homeOf(t, lesson, hours)
		index, known := rowOfResource[home]
		if !known {
			index = int32(len(l.rows))
			fresh := row{
				cells: slices.Repeat([]int32{l.free}, t.Slots()), widths: []int{2, 3},
				locked: make([]model.Mask, t.Days), glued: make([]model.Mask, t.Days),
			}
			if home >= 0 {
				rowOfResource[home] = index
				copy(fresh.locked, t.Resources[home].Closed)
			}
			l.rows = append(l.rows, fresh)
		}
		row := &l.rows[index]
		l.rowOf[lesson], row.lessons = index, append(row.lessons, int32(lesson))
		if length := t.Lessons[lesson].Length; length > 1 && !slices.Contains(row.widths, length) {
			row.widths = append(row.widths, length)
		}
	}
	for index := range l.rows {
		l.rows[index].measureFit(t)
	}
	return rowOfResource
}

// homeOf picks the resource whose row a lesson lives in: its fullest group or, with none, the fullest of whatever
// else it has to itself. It returns -1 if there is no such thing.
func homeOf(t *eval.Tariff, lesson int, hours []int) int {
	rank := func(resource int) int {
		if t.Resources[resource].Kind == model.Group {
			return hours[resource] + t.Slots()
		}
		return hours[resource]
	}
	home := -1
	for _, resource := range t.Lessons[lesson].Uses {
		if t.Resources[resource].Capacity == 1 && (home < 0 || cmp.Less(rank(home), rank(resource))) {
			home = resource
		}
	}
	return home
}

func (r *row) measureFit(t *eval.Tariff) {
	fit, spare := make([]int, t.Days), 0
	for day, closed := range r.locked {
		fit[day] = (t.WholeDay() &^ closed).Blocks(t.Joined)
		spare += fit[day]
	}
	for _, lesson := range r.lessons {
		spare -= t.MostBlocks(int(lesson))
	}
	if spare < 0 {
		r.fit = fit
	}
}

func (l *layout) addClaim(t *eval.Tariff, lessons []int, capacity int, closed []model.Mask) {
	added := claim{firstSeat: l.seats}
	byRow := make([]int32, len(lessons))
	for i, lesson := range lessons {
		byRow[i] = int32(lesson)
	}
	slices.SortStableFunc(byRow, func(a, b int32) int { return cmp.Compare(l.rowOf[a], l.rowOf[b]) })
	first := 0
	for i, lesson := range byRow {
		l.stakes[lesson] = append(l.stakes[lesson], stake{claim: int32(len(l.claims)), seat: l.seats})
		if i+1 == len(byRow) || l.rowOf[byRow[i+1]] != l.rowOf[lesson] {
			added.seats = append(added.seats, seat{row: l.rowOf[lesson], lessons: byRow[first : i+1]})
			first = i + 1
			l.seats++
		}
	}
	l.claims = append(l.claims, added)
	for _, mask := range closed {
		for period := range t.Periods {
			allowed := int32(capacity)
			if mask.Has(period) {
				allowed = 0
			}
			l.excess = append(l.excess, -allowed)
		}
	}
}
