package local

import (
	"math"

	"horario/internal/model"
	"horario/internal/model/eval"
	"horario/internal/search/board"
)

// A record is a search's view of the board, in costs: a cost is a score with its sign turned.
type record struct {
	// cost is that of the best timetable known anywhere, and least the bound.
	cost, least int64
	// week is that timetable if unposted is set: the search has found it since it last posted.
	week     *model.Week
	unposted bool
}

// stepWork scales down the work of a step for a school so small that SAT, which waits its turn, would be done sooner.
func stepWork(t *eval.Tables, usual int) int {
	const smallSchool = 2000 // lessons times periods of the week
	return 1 + usual*min(len(t.Lessons)*t.Slots(), smallSchool)/smallSchool
}

func (r *record) learn(known board.State) {
	r.cost, r.least = math.MaxInt64, -int64(known.Bound)
	if known.Best != nil {
		r.cost = -int64(known.Score)
	}
}

func (r *record) none() bool { return r.cost == math.MaxInt64 }

// keep notes the draft if it is the best timetable.
func (r *record) keep(d *eval.Draft) {
	if d.Cost < r.cost && d.Valid() {
		r.cost, r.week, r.unposted = d.Cost, d.CopyTo(r.week), true
	}
}

func (r *record) post(b *board.Board, foundBy string) {
	if r.unposted {
		b.Offer(r.week, foundBy)
		r.week, r.unposted = nil, false
	}
}
