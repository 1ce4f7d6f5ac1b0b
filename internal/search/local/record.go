package local

import (
	"math"

	"horario/internal/model"
	"horario/internal/model/eval"
	"horario/internal/search/board"
)

// A record is a search's view of the board, in costs: a cost is a score with its sign turned.
type record struct {
	// bestCost is that of the best timetable known anywhere, and leastCost the bound.
	bestCost, leastCost int64
	// unposted is that timetable, by lesson and day, if the search found it since it last posted.
	unposted []model.Mask
}

// stepWork scales down the work of a step for a school so small that SAT, which waits its turn, would be done sooner.
func stepWork(t *eval.Tariff, usual int) int {
	const smallSchool = 2000 // lessons times periods of the week
	return 1 + usual*min(len(t.Lessons)*t.Slots(), smallSchool)/smallSchool
}

func (r *record) learn(known board.State) {
	r.bestCost, r.leastCost = math.MaxInt64, -int64(known.Bound)
	if known.Best != nil {
		r.bestCost = -int64(known.Score)
	}
}

// keep notes a valid timetable if it is the best.
func (r *record) keep(cost int64, masks []model.Mask) {
	if cost < r.bestCost {
		r.bestCost, r.unposted = cost, append(r.unposted[:0], masks...)
	}
}

func (r *record) post(t *eval.Tariff, b *board.Board, foundBy string) {
	if len(r.unposted) > 0 {
		b.Offer(t.Week(r.unposted), foundBy)
		r.unposted = r.unposted[:0]
	}
}
