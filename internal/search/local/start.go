package local

import (
	"context"

	"horario/internal/model"
	"horario/internal/model/eval"
)

// start sets up the books and gives every hour a cell. It fails if some row has no room for its hours.
func (r *Repair) start(ctx context.Context) bool {
	t := r.tables
	r.draft, r.grid, r.scan = eval.NewDraft(t), newGrid(t), newScan(t)
	r.cells, r.draft.Occupied = make([]cellState, (len(t.Lessons)+1)*r.slots), r.occupied
	r.numberFaults()
	if r.placeFixed() {
		r.placeOrigin()
		if placeGreedily(ctx, r.draft, &r.random, r) {
			return true
		}
	}
	r.grid = nil
	return false
}

func (r *Repair) rowOf(lesson int) *row { return &r.grid.rows[r.grid.rowOf[lesson]] }

func (r *Repair) placeFixed() bool {
	for index := range r.tables.Lessons {
		row := r.rowOf(index)
		for day, fixed := range r.tables.Lessons[index].Fixed {
			if fixed&row.locked[day] != 0 || fixed != 0 && fixed.Count() > unplaced(r.draft, index) {
				return false
			}
			row.locked[day] |= fixed
			r.place(index, day, fixed)
		}
	}
	return true
}

// placeOrigin lets the origin's hours keep their periods, as far as their rows allow.
func (r *Repair) placeOrigin() {
	for at, periods := range r.origin {
		lesson, day := at/r.tables.Days, at%r.tables.Days
		if periods != 0 {
			periods &= r.free(lesson, day)
			for periods.Count() > unplaced(r.draft, lesson) {
				periods &= periods - 1
			}
			r.place(lesson, day, periods)
		}
	}
}

func (r *Repair) clash(lesson, slot int) int64 { return int64(r.cells[lesson*r.slots+slot].clash) }

func (r *Repair) free(lesson, day int) model.Mask {
	row := r.rowOf(lesson)
	free := r.tables.WholeDay() &^ row.locked[day]
	for period, lesson := range row.cells[day*r.tables.Periods:][:r.tables.Periods] {
		if lesson != r.draft.Nobody {
			free &^= model.Bit(period)
		}
	}
	return free
}

func unplaced(d *eval.Draft, lesson int) int {
	hours := d.Lessons[lesson].Hours
	for _, taught := range d.Busy[lesson*d.Days:][:d.Days] {
		hours -= taught.Count()
	}
	return hours
}

func (r *Repair) place(lesson, day int, periods model.Mask) {
	changes := r.scan.candidate[:0]
	for ; periods != 0; periods &= periods - 1 {
		changes = append(changes, change{int32(day*r.tables.Periods + periods.First()), int32(lesson)})
	}
	if r.scan.candidate = changes; len(changes) > 0 {
		r.apply(r.rowOf(lesson), changes)
	}
}
