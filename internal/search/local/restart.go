package local

import "math"

// An attempt at a first timetable has stalled when it has come no closer for its patience, in rounds, and
// stallFactor times the rounds that it took to come so close. Each attempt has a quarter more patience than the last.
const firstPatience, stallFactor = 500, 6

// An attempt is a run of Repair from one greedy start.
type attempt struct {
	// leastBroken is the closest that it has come to a valid timetable, in the round closestAt.
	leastBroken         int
	closestAt, patience int32
}

func (r *Repair) noteProgress() {
	if r.round == 1 || r.broken < r.leastBroken {
		r.leastBroken, r.closestAt = r.broken, r.round
	}
}

// restartIfStalled has the next step begin afresh. On some schools an attempt either succeeds within milliseconds, or
// is left with a fault that no weight can shift.
func (r *Repair) restartIfStalled() {
	if r.bestCost < math.MaxInt64 || int64(r.round-r.closestAt) <= int64(r.patience)+stallFactor*int64(r.closestAt) {
		return
	}
	patience := r.patience + r.patience/4
	*r = *NewRepair(r.Tariff, r.board, r.random.Next())
	r.patience = patience
}
