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
	// unposted is that timetable, by lesson and day, if the search found it since it last posted.
	unposted []model.Mask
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

// keep notes the draft if it is the best timetable. If only the lack of a room keeps it from that, it says for whom.
func (r *record) keep(d *eval.Draft) (roomless model.Hour, lacksRoom bool) {
	if d.Cost >= r.cost || !d.Valid() {
		return roomless, false
	}
	if d.PicksRooms() {
		if week, stuck := d.Roomed(d.Taught()); week == nil {
			return stuck, true
		}
	}
	r.cost, r.unposted = d.Cost, append(r.unposted[:0], d.Taught()...)
	return roomless, false
}

func (r *record) post(t *eval.Tables, b *board.Board, foundBy string) {
	if len(r.unposted) > 0 {
		week, _ := t.Roomed(r.unposted)
		b.Offer(week, foundBy)
		r.unposted = r.unposted[:0]
	}
}
