package local

// roundsKeptOut gives the rest of the timetable time to close up around a day that has been cleared.
const roundsKeptOut = 16

// breakDeadlocks helps each hard weekly rule that was broken at the last decay, and is now. No weight can
// mend one that takes several moves, as a limit on a teacher's days does, because none of them gains by itself.
func (r *Repair) breakDeadlocks() {
	for _, term := range r.listed {
		if term < r.firstHardWeek || term >= r.firstLink {
			continue
		}
		before := r.stuck[term]
		if r.stuck[term] = r.round; before > 0 && before == r.round-roundsPerDecay {
			r.clearLightestDay(int(term - r.firstHardWeek))
		}
	}
}

// clearLightestDay moves a track's lessons out of its least busy day, whatever that breaks, and keeps them out a while.
func (r *Repair) clearLightestDay(track int) {
	lightest, least := 0, r.Periods+3
	for day, busy := range r.masks[track*r.Days : (track+1)*r.Days] {
		if hours := busy.Count() + r.random.Below(2); busy != 0 && hours < least {
			lightest, least = day, hours
		}
	}
	r.visits = r.visits[:0]
	for _, lesson := range r.Tracks[track].Lessons {
		for period := range r.Periods {
			r.cells[lesson*r.slots+lightest*r.Periods+period].barredUntil = r.round + roundsKeptOut
		}
		r.gather(0, r.rowOf[lesson], lightest, r.masks[lesson*r.Days+lightest])
	}
	for _, visit := range r.visits {
		if r.cell(visit.slot, visit.row) == visit.lesson && r.findMove(visit.row, visit.slot, barred/2) {
			r.makeMove(visit.row)
			r.keepIfBest()
		}
	}
}
