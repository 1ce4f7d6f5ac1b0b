package local

import (
	"cmp"
	"context"
	"math"
	"slices"

	"horario/internal/model"
	"horario/internal/search/random"
)

// start sets up the books and gives every hour a cell. It fails if some row has no room for its hours.
// The hours of draft, which is by lesson and day and may be nil, keep their periods as far as their rows allow.
func (r *Repair) start(ctx context.Context, draft []model.Mask) bool {
	r.layout = newLayout(r.Tariff)
	r.numberTerms()
	r.openBooks()
	if r.placeFixed() {
		r.placeDraft(draft)
		if r.placeGreedily(ctx) {
			return true
		}
	}
	r.layout = nil
	return false
}

// openBooks sets everything as it is for an empty week.
func (r *Repair) openBooks() {
	r.masks, r.days = make([]model.Mask, len(r.Prices)), make([]dayState, len(r.Prices))
	r.sums, r.newSums = make([]uint64, len(r.Tracks)), make([]uint64, len(r.Tracks))
	if len(r.Tracks) > len(r.Lessons) {
		r.present = make([]int16, len(r.Tracks)*r.slots)
	}
	r.seated, r.cells = make([]bool, int(r.seats)*r.slots), make([]cellState, (len(r.Lessons)+1)*r.slots)
	r.linkBroken = make([]int32, len(r.Links))
	r.clashes, r.hopes, r.hopeOf = make([]int64, r.slots), make([]int64, r.slots), make([]int64, len(r.Lessons)+1)
	r.where = make([]position, r.slots)
	for slot := range r.where {
		r.where[slot] = position{day: int32(slot / r.Periods), bit: model.Bit(slot % r.Periods)}
	}
	for claim := range int32(len(r.claims)) {
		for slot := range int32(r.slots) {
			r.charge(claim, slot, hardStart)
		}
	}
	for index := range r.days {
		r.days[index].track = int32(index / r.Days)
	}
	r.setGoals()
	r.cost, r.broken = r.FixedPenalty, 0
	for track := range r.Tracks {
		r.countWeek(int32(track), +1)
	}
}

func (r *Repair) setGoals() {
	goals := int32(len(r.weights)) - r.firstGoal
	r.achieved, r.wanted = make([]int32, goals), make([]int32, goals)
	for lesson := range r.Lessons {
		strain := int32(r.Strain(r.Lessons[lesson].BlockWeight))
		row := r.rowOf[lesson]
		for day := range r.Days {
			goal, wanted := int32(lesson), 0
			if fit := r.rows[row].fit; fit != nil {
				goal, wanted = r.free+row*int32(r.Days)+int32(day), fit[day]
			} else if day == 0 {
				wanted = r.MostBlocks(lesson)
			}
			state := &r.days[lesson*r.Days+day]
			state.goal, state.blockStrain = r.firstGoal+goal, strain
			if strain > 0 && wanted > 0 {
				r.wanted[goal] = int32(wanted)
				r.note(r.firstGoal + goal)
			}
		}
	}
}

func (r *Repair) placeFixed() bool {
	for index := range r.Lessons {
		lesson, row, hours := &r.Lessons[index], &r.rows[r.rowOf[index]], 0
		for day, fixed := range lesson.Fixed {
			if hours += fixed.Count(); fixed&row.locked[day] != 0 || hours > lesson.Hours {
				return false
			}
			row.locked[day] |= fixed
			for period := range fixed.All() {
				r.place(int32(index), day*r.Periods+period, 1)
			}
		}
	}
	return true
}

func (r *Repair) placeDraft(draft []model.Mask) {
	for index, periods := range draft {
		lesson, day := index/r.Days, index%r.Days
		row := &r.rows[r.rowOf[lesson]]
		for period := range (periods &^ row.locked[day]).All() {
			if slot := day*r.Periods + period; row.cells[slot] == r.free && r.unplaced(lesson) > 0 {
				r.place(int32(lesson), slot, 1)
			}
		}
	}
}

func (r *Repair) unplaced(lesson int) int {
	hours := r.Lessons[lesson].Hours
	for _, taught := range r.masks[lesson*r.Days : (lesson+1)*r.Days] {
		hours -= taught.Count()
	}
	return hours
}

func (r *Repair) place(lesson int32, first, length int) {
	r.candidate = r.candidate[:0]
	for slot := first; slot < first+length; slot++ {
		r.candidate = append(r.candidate, change{int32(slot), lesson})
	}
	r.apply(r.rowOf[lesson], r.candidate)
}

// A piece is some hours of a lesson that should stay together.
type piece struct{ lesson, length int32 }

// placeGreedily puts each session or block where it breaks least. The long ones go first, since they are hard to
// fit later, and among them those with many stakes.
func (r *Repair) placeGreedily(ctx context.Context) bool {
	var pieces []piece
	for index := range r.Lessons {
		lesson := &r.Lessons[index]
		hours, length := r.unplaced(index), lesson.Length
		if hours > r.slots {
			return false
		}
		if length == 1 && lesson.Cap > 1 {
			length = 2
		}
		for ; hours > 0; hours -= length {
			pieces = append(pieces, piece{int32(index), int32(min(length, hours))})
		}
	}
	random.Shuffle(&r.random, pieces)
	slices.SortFunc(pieces, func(a, b piece) int {
		return cmp.Or(cmp.Compare(b.length, a.length), cmp.Compare(len(r.stakes[b.lesson]), len(r.stakes[a.lesson])))
	})
	for i := 0; i < len(pieces); i++ {
		next := pieces[i]
		switch slot := r.cheapestPlace(next); {
		case slot >= 0:
			r.place(next.lesson, slot, int(next.length))
		case next.length == 1 || ctx.Err() != nil:
			return false
		default:
			pieces = append(pieces, piece{next.lesson, next.length - 1}, piece{next.lesson, 1})
		}
	}
	return true
}

// cheapestPlace returns the first slot of the best free window for a piece, or -1 if there is none. The window
// should begin or end a free stretch, so as to leave the rest in one.
func (r *Repair) cheapestPlace(p piece) int {
	row, length := &r.rows[r.rowOf[p.lesson]], int(p.length)
	cells := r.cells[int(p.lesson)*r.slots:]
	best, least := -1, int64(math.MaxInt64)
	for day := range r.Days {
		free := r.WholeDay() &^ row.locked[day]
		for period, lesson := range row.cells[day*r.Periods : (day+1)*r.Periods] {
			if lesson != r.free {
				free &^= model.Bit(period)
			}
		}
		fits := free
		for range length - 1 {
			fits &= (fits >> 1) & r.Joined
		}
		index := int(p.lesson)*r.Days + day
		for rest := fits; rest != 0; rest &= rest - 1 {
			period := rest.First()
			after := r.Prices[index].Of(r.masks[index] | model.Span(period, length))
			cost := int64(after.Broken-r.days[index].Broken)*int64(hardStart) + int64(r.random.Below(weightUnit))
			if period > 0 && fits.Has(period-1) && fits.Has(period+1) {
				cost += int64(hardStart) / 2
			}
			for _, cell := range cells[day*r.Periods+period:][:length] {
				cost += int64(cell.clash)
			}
			if cost < least {
				best, least = day*r.Periods+period, cost
			}
		}
	}
	return best
}
