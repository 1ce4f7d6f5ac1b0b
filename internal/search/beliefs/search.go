package beliefs

import (
	"context"
	"math"

	"horario/internal/model"
	"horario/internal/model/eval"
	"horario/internal/search/board"
	"horario/internal/search/local"
	"horario/internal/search/random"
	"horario/school"
)

const (
	// stepWork is the cells updated in one step, which takes a few milliseconds. A sweep counts as sweepWork more.
	stepWork, sweepWork = 120_000, 1000
	// mostWork is the largest sweep that is worth beginning: a run of such sweeps takes a minute.
	mostWork = 5_000_000

	// A run raises alpha from firstAlpha to lastAlpha in risingSweeps. Then it reinforces the beliefs, a little more
	// with each sweep, until less than leastDoubt hours are in doubt.
	firstAlpha, lastAlpha           = 0.88, 0.98
	risingSweeps, reinforcingSweeps = 250, 100
	reinforcement, leastDoubt       = 0.003, 0.5

	// Where a teacher or a room has no period to spare, a run for blocks goes on to firmAlpha. It then ends in fewer
	// clashes, though it finds fewer different timetables.
	firmAlpha = 0.995

	// The shaking grows while runs come back to where they began, and shrinks while they end worse.
	shakeGrowth, shakeShrinkage = 1.25, 1.15
	leastShake, mostShake       = 0.3, 5

	// Under weighted rules the weights are drawn together as in this stage of annealing, and beta grows with this
	// power of the ratio between the heaviest and the lightest.
	easedStage, spreadPower = 3, 0.7
)

// A style is the settings of a series of runs.
type style struct {
	// beta is what a block or a rule weighs, as a power of e, where all weigh alike.
	beta float64
	// pull multiplies the weight of the cells of the timetable that a run sets out from. Noise is how much each cell's
	// weight varies by chance, and release the part of the teachers who are not pulled. Shaking multiplies those two.
	pull, noise, release float64
	// patience is the runs in a row that may gain nothing, for each lesson of the school.
	patience float64
}

// Series take turns between two styles. For blocks the first does best on large schools, and the second on small.
var (
	blockStyles = [2]style{
		{beta: 14, pull: 1.12, noise: 0.06, patience: 0.14},
		{beta: 24, pull: 1.15, noise: 0.1, patience: 0.05},
	}
	ruleStyles = [2]style{
		{beta: 6, pull: 1.4, noise: 0.08, release: 0.05, patience: 0.2},
		{beta: 6, pull: 2.2, noise: 0.15, release: 0.2, patience: 0.3},
	}
)

// Search is the method. Each run melts the beliefs and lets them set again, a little nearer to the last good timetable
// than chance would have them. So a series of runs is an iterated local search, with large steps.
type Search struct {
	tables *eval.Tables
	board  *board.Board
	random random.Source
	mender *local.Mender

	graph *graph
	// gap is the bound less the best score, as it was when the graph was built.
	gap    int
	sweeps int // of the present run
	series series
	// standing is the lowest cost of any run.
	standing int64
}

// A series is runs that build on one another.
type series struct {
	style
	number int
	// current is the timetable that it has come to, by lesson and day. That has a cost, and least is the lowest so far.
	current     []model.Mask
	cost, least int64
	stale       int
	shake       float64
}

// New returns the method, which does its first work in Step. Workers of odd and even number begin in different styles.
func New(t *eval.Tables, b *board.Board, seed uint64, worker int) *Search {
	s := &Search{tables: t, board: b, random: random.Source(seed), mender: local.NewMender(t, b, seed), standing: math.MaxInt64}
	s.beginSeries(worker)
	return s
}

// Standing returns the best score that the method has reached by itself, if any.
func (s *Search) Standing() (score int, known bool) {
	return int(-s.standing), s.standing < math.MaxInt64
}

// Step sweeps on, and posts any better timetable.
func (s *Search) Step(ctx context.Context) bool {
	if known := s.board.State(); s.graph == nil || s.sweeps == 0 && known.Bound-known.Score != s.gap && !s.tables.Weighted() {
		s.build(known)
	}
	if s.graph.work > mostWork || s.tables.Hopeless {
		return false
	}
	for work := 0; work < stepWork && ctx.Err() == nil; work += s.graph.work + sweepWork {
		if !s.advance(ctx) {
			s.endRun(ctx)
			break
		}
	}
	return true
}

func (s *Search) beginSeries(number int) {
	styles := blockStyles
	if s.tables.Weighted() {
		styles = ruleStyles
	}
	s.graph, s.series = nil, series{style: styles[number%2], number: number, least: math.MaxInt64, shake: 1}
}

// build makes the graph afresh. Where prices say what a better timetable than the best must be like, it follows them.
func (s *Search) build(known board.State) {
	t := s.tables
	s.gap = known.Bound - known.Score
	scale := t.Eased(easedStage)
	var open []model.Mask
	if !t.Weighted() && known.Narrower != nil && known.Best != nil {
		open = t.Masks(known.Narrower.Narrow(known.Score + 1))
	}
	s.graph = newGraph(t, scale, s.series.beta*math.Pow(float64(scale.Heaviest)/eval.EasedUnit, spreadPower), open)
}

// advance makes the run's next sweep, if it has one.
func (s *Search) advance(ctx context.Context) bool {
	if series := &s.series; s.sweeps == 0 {
		s.graph.bias(&s.random, series.current, series.pull, series.noise*series.shake, series.release*series.shake)
	}
	late := s.sweeps - risingSweeps
	if late >= reinforcingSweeps || late > 0 && s.graph.reinforce(reinforcement*float64(late)) < leastDoubt {
		return false
	}
	s.sweeps++
	last := lastAlpha
	if s.graph.crammed && !s.tables.Weighted() {
		last = firmAlpha
	}
	s.graph.sweep(ctx, &s.random, firstAlpha+(last-firstAlpha)*min(float64(s.sweeps)/risingSweeps, 1))
	return true
}

// endRun has the run's draft mended. The series goes on from the result unless that is clearly worse than its best.
func (s *Search) endRun(ctx context.Context) {
	series, draft := &s.series, s.graph.draft()
	masks, cost := s.mender.Mend(ctx, draft, school.ByBeliefs)
	s.sweeps, s.standing = 0, min(s.standing, cost)
	switch {
	case series.least == math.MaxInt64:
		series.current = draft
	case cost == series.cost:
		series.shake = min(series.shake*shakeGrowth, mostShake)
	case cost > series.cost:
		series.shake = max(series.shake/shakeShrinkage, leastShake)
	}
	if masks != nil && cost-s.tables.Unit <= series.least {
		series.current, series.cost = masks, cost
	}
	if series.stale++; cost < series.least {
		series.least, series.stale = cost, 0
	}
	if float64(series.stale) > series.patience*float64(len(s.tables.Lessons)) {
		s.beginSeries(series.number + 1)
	}
}
