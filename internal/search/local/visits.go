package local

import (
	"horario/internal/model"
	"horario/internal/search/random"
)

const (
	// maxVisitsPerTerm is how many of a rule's or a link's cells are visited in a round.
	maxVisitsPerTerm = 4
	// roundsKeptOut gives the rest of the timetable time to close up around periods that have been cleared.
	roundsKeptOut = 16
)

// A visit is a cell to be moved for the sake of a fault, unless either has changed by its turn.
type visit struct{ row, slot, lesson, fault int32 }

// gatherCells lists the round's visits.
func (r *Repair) gatherCells() {
	f := &r.faults
	r.visits = r.visits[:0]
	for _, fault := range f.listed {
		switch {
		case f.hardOnly && fault >= f.firstSoft:
		case fault < f.firstHard:
			slot := int(fault) % r.slots
			for _, use := range r.grid.uses[int(fault)/r.slots] {
				if at := r.scan.where[slot]; use.present[slot] {
					r.gather(fault, use.row, int(at.day), at.bit)
				}
			}
		case fault >= f.firstGoal:
			r.gatherGoal(fault)
		default:
			first := len(r.visits)
			r.gatherTerm(fault, int(fault-f.firstHard)%r.draft.Terms())
			if added := r.visits[first:]; len(added) > maxVisitsPerTerm {
				random.Shuffle(&r.random, added)
				r.visits = r.visits[:first+maxVisitsPerTerm]
			}
		}
	}
}

// gatherGoal lists the cells of a lesson, or of a crowded row's day, that are in no block.
func (r *Repair) gatherGoal(fault int32) {
	d := r.draft
	loose := func(row int32, day int) model.Mask {
		glued := r.grid.rows[row].glued[day]
		return d.WholeDay() &^ (glued | glued<<1)
	}
	if goal := int(fault - r.faults.firstGoal); goal < len(d.Lessons) {
		for day, row := 0, r.grid.rowOf[goal]; day < d.Days; day++ {
			r.gather(fault, row, day, d.Busy[goal*d.Days+day]&loose(row, day))
		}
	} else {
		row, day := int32((goal-len(d.Lessons))/d.Days), (goal-len(d.Lessons))%d.Days
		r.gather(fault, row, day, loose(row, day))
	}
}

// gatherTerm lists the cells of a term. Where a day needs more hours, they must come from another, so it adds one such
// at random.
func (r *Repair) gatherTerm(fault int32, term int) {
	d := r.draft
	gatherDay := func(lesson, day int) { r.gather(fault, r.grid.rowOf[lesson], day, d.Busy[lesson*d.Days+day]) }
	lessons := d.LessonsOf(term)
	for _, lesson := range lessons {
		if term < d.FirstWeek {
			gatherDay(lesson, term%d.Days)
		}
		for day := 0; day < d.Days && term >= d.FirstWeek; day++ {
			gatherDay(lesson, day)
		}
	}
	if term < d.FirstWeek && len(lessons) > 0 && (d.Tracks[term/d.Days].Ruled() || d.Lessons[lessons[0]].Length > 1) {
		gatherDay(random.Pick(&r.random, lessons), r.random.Below(d.Days))
	}
}

func (r *Repair) gather(fault, index int32, day int, periods model.Mask) {
	row := &r.grid.rows[index]
	for periods &^= row.locked[day]; periods != 0; periods &= periods - 1 {
		slot := int32(day*r.tables.Periods + periods.First())
		r.visits = append(r.visits, visit{index, slot, row.cells[slot], fault})
	}
}

// breakDeadlocks helps each hard weekly rule that was broken at the last decay, and is now. No weight can mend one
// that takes several moves, as a limit on a teacher's days does, because none of them gains by itself. So the track's
// least busy day is cleared.
func (r *Repair) breakDeadlocks() {
	f, d := &r.faults, r.draft
	for _, fault := range f.listed {
		track := int(fault-f.firstHard) - d.FirstWeek
		if track < 0 || track >= len(d.Tracks) {
			continue
		}
		before := f.stuck[fault]
		if f.stuck[fault] = r.round; before == 0 || before != r.round-roundsPerDecay {
			continue
		}
		lightest, least := 0, d.Periods+3
		for day, busy := range d.Busy[track*d.Days:][:d.SchoolDays()] {
			if hours := busy.Count() + r.random.Below(2); busy != 0 && hours < least {
				lightest, least = day, hours
			}
		}
		r.evict(d.Tracks[track].Lessons, lightest, d.WholeDay())
	}
}

// evict moves lessons out of some periods of a day, whatever that breaks, and keeps them out a while.
func (r *Repair) evict(lessons []int, day int, periods model.Mask) {
	d := r.draft
	r.visits = r.visits[:0]
	for _, lesson := range lessons {
		for period := range periods.All() {
			r.cells[lesson*r.slots+day*d.Periods+period].barredUntil = r.round + roundsKeptOut
		}
		r.gather(0, r.grid.rowOf[lesson], day, d.Busy[lesson*d.Days+day]&periods)
	}
	for _, visit := range r.visits {
		if r.grid.rows[visit.row].cells[visit.slot] == visit.lesson && r.findMove(visit.row, visit.slot, barred/2) {
			r.makeMove(visit.row)
		}
	}
}
