package local

import (
	"cmp"
	"context"
	"math"
	"slices"
	"time"
)

// The first coolings take about a tenth of a second, and those of each round are longer than the ones before. So a
// good timetable comes soon, and the time limit need not be known. After fullRounds, each round drops the worst style.
const firstLevels, coolingGrowth, fullRounds = 100, 3, 3

// A race cools in each of some styles by turns, since none suits every school, and goes on with the best.
type race struct {
	styles        []style
	turn, rounds  int
	level, levels int
	byClock       bool
	began         time.Time // the round
	// lasts is the time that the cooling has, if it is the last one before the deadline. Otherwise it is 0.
	lasts time.Duration
}

// nextLevel returns how far the present cooling has gone, from 0 to 1, and whether it has only just begun.
func (r *race) nextLevel(ctx context.Context) (progress float64, fresh bool) {
	if r.lasts > 0 {
		return min(float64(time.Since(r.began))/float64(r.lasts), 1), false
	}
	if r.level++; r.level < r.levels {
		return float64(r.level) / float64(r.levels), false
	}
	if r.level, r.turn = 0, r.turn+1; r.levels == 0 || r.turn == len(r.styles) {
		r.nextRound(ctx)
	}
	return 0, true
}

func (r *race) nextRound(ctx context.Context) {
	slices.SortStableFunc(r.styles, func(a, b style) int { return cmp.Compare(a.least, b.least) })
	next := time.Since(r.began) / time.Duration(len(r.styles)) * coolingGrowth
	if r.rounds >= fullRounds && len(r.styles) > 1 {
		r.styles = r.styles[:len(r.styles)-1]
	}
	if deadline, known := ctx.Deadline(); known && r.byClock && r.rounds > 0 {
		// Take all the time that is left, unless it holds both this round and a longer one.
		if left := time.Until(deadline); left < next*time.Duration(len(r.styles))*coolingGrowth {
			r.styles, r.lasts = r.styles[:1], left
		}
	}
	r.turn, r.rounds, r.levels, r.began = 0, r.rounds+1, max(r.levels*coolingGrowth, firstLevels), time.Now()
}

// between returns the value at some point of a geometric way from one to another.
func between(first, last, progress float64) float64 { return first * math.Pow(last/first, progress) }
