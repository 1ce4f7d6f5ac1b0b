package local

import (
	"context"
	"math"

	"horario/internal/model"
	"horario/internal/model/eval"
	"horario/internal/search/board"
	"horario/internal/search/random"
)

const (
	// A draft gets mendRounds of repair to become valid, and then spareRounds more to gain a block.
	mendRounds, spareRounds = 300, 60
	// Under weighted rules it gets so many levels of gentle annealing instead of the spare rounds.
	mendLevels = 30
)

// A Mender turns drafts that are nearly right into timetables.
type Mender struct {
	tariff   *eval.Tariff
	board    *board.Board
	random   random.Source
	polisher *Annealer
}

// NewMender returns a mender that posts on a board.
func NewMender(t *eval.Tariff, b *board.Board, seed uint64) *Mender {
	return &Mender{tariff: t, board: b, random: random.Source(seed), polisher: NewPolisher(t, b, seed, false)}
}

// Mend makes a brief search from a draft, by lesson and day. It posts and returns the best timetable that it meets,
// with its cost, or else nil and the highest cost that there is.
func (m *Mender) Mend(ctx context.Context, draft []model.Mask, foundBy string) (masks []model.Mask, cost int64) {
	r := NewRepair(m.tariff, m.board, m.random.Next())
	if !r.start(ctx, draft) {
		return nil, math.MaxInt64
	}
	r.bestCost, r.leastCost, r.mending = math.MaxInt64, -int64(m.board.State().Bound), true
	r.keepIfBest()
	for last := int32(mendRounds); r.round < last && r.bestCost > r.leastCost && ctx.Err() == nil; r.runRound(ctx) {
		if r.bestCost < math.MaxInt64 {
			if last = min(last, r.round+spareRounds); m.tariff.Weighted() {
				break
			}
		}
	}
	best := r.record
	if best.bestCost == math.MaxInt64 {
		return nil, math.MaxInt64
	}
	if a := m.polisher; m.tariff.Weighted() {
		if a.holder == nil {
			a.openBooks()
		}
		a.record = best
		a.load(m.tariff.Week(best.unposted))
		for level := 0; level < mendLevels && ctx.Err() == nil; level++ {
			a.runLevel(a.heat(float64(level)/float64(mendLevels)), stepWork(m.tariff, movesPerLevel))
			a.adjustFines()
		}
		best = a.record
	}
	m.board.Offer(m.tariff.Week(best.unposted), foundBy)
	return best.unposted, best.bestCost
}
