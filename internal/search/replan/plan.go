// Package replan finds the timetable that is nearest to an earlier one, or the best within some number of moves.
//
// Several methods share a Plan, as those of a fresh search share a board. A bounded search that branches on what is
// broken proves small repairs least and best. Annealing finds large ones, and spends a limit on moves well. Prices
// bound the moves from below. gophersat answers the same questions whatever the constraints are.
// docs/replanning.md describes the result.
package replan

import (
	"sync"

	"horario/internal/model"
	"horario/internal/model/eval"
	"horario/school"
)

// State is what is known at one moment. What it points to is never changed.
type State struct {
	// Best is the best timetable within the limit or, failing that, the best of those with the fewest moves.
	Best         *model.Week // nil until one is found
	Moves, Score int
	FoundBy      string
	// Needed is a number of hours that every timetable moves, at least.
	Needed int
	// searched is the most moves within which no timetable is better than Best, or -1.
	searched int
	tolls    *tolls // nil until there are prices
}

// A Plan holds the earlier timetable and what is known of its successors. Goroutines may share it.
type Plan struct {
	*origin
	// limit is the moves that may be spent on the score. To ask for the fewest is to ask for the best within 0, and
	// to accept the nearest miss.
	limit    int
	limited  bool
	maxMoves *int // as it was given
	// tariff has no links, and so joins no lessons: each must move, and be counted, by itself.
	tariff func() *eval.Tariff

	mutex sync.Mutex
	state State
}

// New returns the plan of moving on from some placements, within maxMoves unless that is nil.
func New(p *model.Problem, from []school.Placement, maxMoves *int) *Plan {
	plan := &Plan{origin: newOrigin(p, from), maxMoves: maxMoves, state: State{searched: -1}}
	if maxMoves != nil {
		owed := 0
		for _, hours := range plan.owed {
			owed += hours
		}
		plan.limit, plan.limited = min(*maxMoves, owed), true
	}
	plan.tariff = sync.OnceValue(func() *eval.Tariff {
		unlinked := *p
		unlinked.Links = nil
		return eval.New(&unlinked)
	})
	return plan
}

// State returns what is known now.
func (p *Plan) State() State {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	return p.state
}

// Home returns each lesson's earlier periods, which need not make a timetable. The caller must not change them.
func (p *Plan) Home() *model.Week { return p.home }

// OutOfReach reports whether it is proven that no timetable lies within the limit.
func (p *Plan) OutOfReach(s State) bool { return p.limited && s.Needed > p.limit }

// Reach returns the moves within which a proof must look: the limit, or else the fewest not yet ruled out.
func (p *Plan) Reach(s State) int { return max(s.Needed, p.limit) }

// Met reports whether there is a timetable to hand over.
func (p *Plan) Met(s State) bool { return s.Best != nil && (!p.limited || s.Moves <= p.limit) }

// MovesSettled reports whether no timetable could be better for moving fewer hours.
func (p *Plan) MovesSettled(s State) bool { return s.Best != nil && s.Moves <= p.Reach(s) }

// Settled reports whether nothing is left to find or prove, given a bound on the school's score.
func (p *Plan) Settled(s State, bound int) bool {
	return p.MovesSettled(s) && (!p.Met(s) || p.scoreSettled(s, bound))
}

func (p *Plan) scoreSettled(s State, bound int) bool {
	return s.Score >= bound || s.searched >= max(s.Moves, p.limit)
}

// beats reports whether a timetable with those figures would be the new best.
func (p *Plan) beats(s State, moves, score int) bool {
	switch spent, best := max(moves, p.limit), max(s.Moves, p.limit); {
	case s.Best == nil || spent != best:
		return s.Best == nil || spent < best
	case score != s.Score:
		return score > s.Score
	default:
		return moves < s.Moves
	}
}

// Offer posts a valid timetable, which the caller must not change afterwards.
func (p *Plan) Offer(week *model.Week, foundBy string) {
	moves, score := p.moves(week), p.Score(week)
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if s := &p.state; p.beats(*s, moves, score) {
		s.Best, s.Moves, s.Score, s.FoundBy = week, moves, score, foundBy
	}
}

// proveNeeded posts that every timetable moves at least so many hours.
func (p *Plan) proveNeeded(moves int) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	p.state.Needed = max(p.state.Needed, moves)
}

// postTolls posts better prices, and their bound.
func (p *Plan) postTolls(t *tolls) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	p.state.tolls, p.state.Needed = t, max(p.state.Needed, t.moves())
}

// proveSearched posts that no timetable within so many moves beats the best.
func (p *Plan) proveSearched(moves int) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	s := &p.state
	if s.Best == nil || s.Moves > max(moves, p.limit) { // within the limit, a nearer timetable may have lost on its score
		s.Needed = max(s.Needed, moves+1)
	}
	s.searched = max(s.searched, moves)
}
