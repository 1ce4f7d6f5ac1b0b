package local

import (
	"cmp"
	"context"
	"math"
	"slices"

	"horario/internal/model"
	"horario/internal/model/eval"
	"horario/internal/search/random"
)

// start sets up the books and gives every hour a cell. It fails if some row has no room for its hours.
func (r *Repair) start(ctx context.Context) bool {
	t := r.tables
	r.draft, r.grid, r.scan = eval.NewDraft(t), newGrid(t), newScan(t)
	r.cells, r.draft.Occupied = make([]cellState, (len(t.Lessons)+1)*r.slots), r.occupied
	r.numberFaults()
	if r.placeFixed() {
		r.placeOrigin()
		if r.placeGreedily(ctx) {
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
			if fixed&row.locked[day] != 0 || fixed != 0 && fixed.Count() > r.unplaced(index) {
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
			periods &= r.free(r.rowOf(lesson), day)
			for periods.Count() > r.unplaced(lesson) {
				periods &= periods - 1
			}
			r.place(lesson, day, periods)
		}
	}
}

func (r *Repair) free(row *row, day int) model.Mask {
	free := r.tables.WholeDay() &^ row.locked[day]
	for period, lesson := range row.cells[day*r.tables.Periods:][:r.tables.Periods] {
		if lesson != r.draft.Nobody {
			free &^= model.Bit(period)
		}
	}
	return free
}

func (r *Repair) unplaced(lesson int) int {
	hours := r.tables.Lessons[lesson].Hours
	for _, taught := range r.draft.Busy[lesson*r.tables.Days:][:r.tables.Days] {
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

// A piece is some hours of a lesson that should stay together.
type piece struct{ lesson, length int }

// placeGreedily puts each session or block where it breaks least. The long ones go first, since they are hard to
// fit later, and among them those that need the most.
func (r *Repair) placeGreedily(ctx context.Context) bool {
	var pieces []piece
	for index := range r.tables.Lessons {
		lesson := &r.tables.Lessons[index]
		hours, length := r.unplaced(index), lesson.Length
		if hours > r.slots {
			return false
		}
		if length == 1 && lesson.Cap > 1 {
			length = 2
		}
		for i := 0; hours > 0; i, hours = i+1, hours-length {
			if i < len(lesson.Sessions) {
				length = lesson.Sessions[i]
			}
			pieces = append(pieces, piece{index, min(length, hours)})
		}
	}
	random.Shuffle(&r.random, pieces)
	slices.SortFunc(pieces, func(a, b piece) int {
		return cmp.Or(cmp.Compare(b.length, a.length), cmp.Compare(len(r.tables.Needs[b.lesson]), len(r.tables.Needs[a.lesson])))
	})
	for i := 0; i < len(pieces); i++ {
		next := pieces[i]
		switch day, periods := r.cheapestPlace(next); {
		case periods != 0:
			r.place(next.lesson, day, periods)
		case next.length == 1 || ctx.Err() != nil:
			return false
		default:
			pieces = append(pieces, piece{next.lesson, next.length - 1}, piece{next.lesson, 1})
		}
	}
	return true
}

// cheapestPlace returns the best free periods for a piece, or none. They should begin or end a free stretch, so as to
// leave the rest in one.
func (r *Repair) cheapestPlace(p piece) (bestDay int, best model.Mask) {
	d, cells, least := r.draft, r.cells[p.lesson*r.slots:], int64(math.MaxInt64)
	for day := range d.Days {
		fits, at := r.free(r.rowOf(p.lesson), day).Fits(p.length, d.Lessons[p.lesson].Joined[day]), p.lesson*d.Days+day
		for rest := fits; rest != 0; rest &= rest - 1 {
			period := rest.First()
			after, now := d.Day(at, d.Busy[at]|model.Span(period, p.length)), d.Now(at)
			cost := int64(after.Broken-now.Broken+int16(after.Spent-now.Spent))*hardStart + int64(r.random.Below(weightUnit))
			if period > 0 && fits.Has(period-1) && fits.Has(period+1) {
				cost += hardStart / 2
			}
			for _, cell := range cells[day*d.Periods+period:][:p.length] {
				cost += int64(cell.clash)
			}
			if cost < least {
				bestDay, best, least = day, model.Span(period, p.length), cost
			}
		}
	}
	return bestDay, best
}
