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
	// mendWork stops it sooner in a school whose rounds are long.
	mendWork = 30 * repairWork
	// Under weighted rules it gets so many levels of gentle annealing instead of the spare rounds.
	mendLevels = 30
)

// A Mender turns drafts that are nearly right into timetables.
type Mender struct {
	tables   *eval.Tables
	board    *board.Board
	random   random.Source
	polisher *Annealer
}

// NewMender returns a mender that posts on a board.
func NewMender(t *eval.Tables, b *board.Board, seed uint64) *Mender {
	return &Mender{tables: t, board: b, random: random.Source(seed), polisher: NewPolisher(t, b, seed)}
}

// Mend makes a brief search from a draft, by lesson and day. It posts and returns the best timetable that it meets,
// with its cost, or else nil and the highest cost that there is.
func (m *Mender) Mend(ctx context.Context, draft []model.Mask, foundBy string) (masks []model.Mask, cost int64) {
	r, weighted := NewRepair(m.tables, m.board, m.random.Next(), draft), m.tables.Weighted()
	if !r.start(ctx) {
		return nil, math.MaxInt64
	}
	r.best.learn(board.State{Bound: m.board.State().Bound})
	r.best.keep(r.draft)
	last := int32(mendRounds)
	for ; r.round < last && r.scan.work < mendWork && r.best.cost > r.best.least && ctx.Err() == nil; r.runRound(ctx) {
		if !r.best.none() {
			if last = min(last, r.round+spareRounds); weighted {
				break
			}
		}
	}
	best := r.best
	if best.none() {
		return nil, best.cost
	}
	if a := m.polisher; weighted {
		a.load(best.week)
		a.best = best
		for level := 0; level < mendLevels && ctx.Err() == nil; level++ {
			a.runLevel(float64(level)/mendLevels, stepWork(m.tables, movesPerLevel))
		}
		best = a.best
	}
	masks = m.tables.Masks(best.week)
	best.post(m.board, foundBy)
	return masks, best.cost
}
