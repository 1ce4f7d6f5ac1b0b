package local

import (
	"horario/internal/model"
	"horario/internal/search/random"
)

// maxVisitsPerTerm is how many of a rule's or a link's cells are visited in a round.
const maxVisitsPerTerm = 4

// A visit is a cell to be moved for the sake of a term, unless either has changed by its turn.
type visit struct{ row, slot, lesson, term int32 }

// gatherCells lists the round's visits.
func (r *Repair) gatherCells() {
	r.visits = r.visits[:0]
	for _, term := range r.listed {
		first := len(r.visits)
		switch {
		case r.hardOnly && term >= r.firstSoftDay:
			continue
		case term < r.firstHardDay:
			r.gatherClash(term)
			continue
		case term >= r.firstGoal:
			r.gatherGoal(term)
			continue
		case term < r.firstHardWeek:
			r.gatherDay(term, term-r.firstHardDay)
		case term < r.firstLink:
			r.gatherWeek(term, r.Tracks[term-r.firstHardWeek].Lessons)
		case term < r.firstSoftDay:
			r.gatherWeek(term, r.Links[term-r.firstLink].Lessons)
		case term < r.firstSoftWeek:
			r.gatherDay(term, term-r.firstSoftDay)
		default:
			r.gatherWeek(term, r.Tracks[term-r.firstSoftWeek].Lessons)
		}
		if added := r.visits[first:]; len(added) > maxVisitsPerTerm {
			random.Shuffle(&r.random, added)
			r.visits = r.visits[:first+maxVisitsPerTerm]
		}
	}
}

func (r *Repair) gatherClash(term int32) {
	claim, slot := &r.claims[term/int32(r.slots)], term%int32(r.slots)
	for i, seat := range claim.seats {
		if r.seated[(int(claim.firstSeat)+i)*r.slots+int(slot)] {
			r.gather(term, seat.row, int(r.where[slot].day), r.where[slot].bit)
		}
	}
}

// gatherGoal lists the cells of a lesson, or of a crowded row's day, that are in no block.
func (r *Repair) gatherGoal(term int32) {
	loose := func(row int32, day int) model.Mask {
		glued := r.rows[row].glued[day]
		return r.WholeDay() &^ (glued | glued<<1)
	}
	if lesson := term - r.firstGoal; lesson < r.free {
		for day := range r.Days {
			r.gather(term, r.rowOf[lesson], day, r.masks[int(lesson)*r.Days+day]&loose(r.rowOf[lesson], day))
		}
	} else {
		row, day := (lesson-r.free)/int32(r.Days), int(lesson-r.free)%r.Days
		r.gather(term, row, day, loose(row, day))
	}
}

// gatherDay lists the cells of a track's day. Where the day needs more hours, they must come from another, so it
// adds one such at random.
func (r *Repair) gatherDay(term, index int32) {
	track, day := int(index)/r.Days, int(index)%r.Days
	lessons := r.Tracks[track].Lessons
	for _, lesson := range lessons {
		r.gather(term, r.rowOf[lesson], day, r.masks[lesson*r.Days+day])
	}
	if r.Prices[index].Ruled() || r.Lessons[lessons[0]].Length > 1 {
		lesson, other := lessons[r.random.Below(len(lessons))], r.random.Below(r.Days)
		r.gather(term, r.rowOf[lesson], other, r.masks[lesson*r.Days+other])
	}
}

func (r *Repair) gatherWeek(term int32, lessons []int) {
	for _, lesson := range lessons {
		for day := range r.Days {
			r.gather(term, r.rowOf[lesson], day, r.masks[lesson*r.Days+day])
		}
	}
}

func (r *Repair) gather(term, row int32, day int, periods model.Mask) {
	for periods &^= r.rows[row].locked[day]; periods != 0; periods &= periods - 1 {
		slot := int32(day*r.Periods + periods.First())
		r.visits = append(r.visits, visit{row, slot, r.cell(slot, row), term})
	}
}
