// Package board holds what the methods that work on one school share: the best timetable and the best bound.
package board

import (
	"context"
	"sync"

	"horario/internal/model"
	"horario/school"
)

// A Method is a way to find timetables or to prove bounds, which it posts on a board.
type Method interface {
	// Step does a slice of work, and reports whether more could be of use. The slice is measured in counted work,
	// never by the clock, so that a seed repeats. Step returns soon after ctx is cancelled.
	Step(ctx context.Context) (more bool)
}

// A Narrower rules out cells by what they would cost.
type Narrower interface {
	// Narrow returns, for each lesson, the periods that it may use in a timetable of at least that score.
	Narrow(score int) *model.Week
	// Deduce returns what else holds in every such timetable.
	Deduce(score int) Deductions
	// Losses returns a function, for one goroutine, that says what a lesson loses by keeping to some open periods and
	// having some fixed. In a timetable of at least some score, the lessons together lose no more than its Slack.
	Losses() func(lesson int, open, fixed []model.Mask) int64
	Slack(score int) int64
}

// A Proof writes into a result what lets package verify confirm a claim. Few are ever called, so that work waits.
type Proof func(*school.Timetable)

// State is what is known about a school at one moment. What it points to is never changed.
type State struct {
	Best    *model.Week // nil until a timetable is found
	Score   int
	FoundBy string

	Bound      int
	Infeasible bool
	ProvedBy   string   // of Infeasible if that is set, else of Bound
	Proof      Proof    // of the same; nil where that rests on a SAT solver
	Narrower   Narrower // nil until there are prices
}

// Settled reports whether nothing is left to find or prove.
func (s State) Settled() bool { return s.Infeasible || s.Best != nil && s.Score >= s.Bound }

// A Board is safe for use by several goroutines.
type Board struct {
	problem *model.Problem
	changed func(State)

	mutex sync.Mutex
	state State
}

// New returns a board that knows the simple bound. It calls changed, unless that is nil, after each better
// timetable or bound. Those calls do not overlap, and must not use the board.
func New(p *model.Problem, changed func(State)) *Board {
	return &Board{problem: p, changed: changed, state: State{Bound: p.SimpleBound(), ProvedBy: school.ByCounting}}
}

// Watch replaces the function that is called after each change, and calls it once.
func (b *Board) Watch(changed func(State)) {
	b.update(func(*State) bool {
		b.changed = changed
		return true
	})
}

// State returns what is known now.
func (b *Board) State() State {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	return b.state
}

// Offer posts a valid timetable, which the caller must not change afterwards. It reports whether that is the new best.
func (b *Board) Offer(week *model.Week, foundBy string) bool {
	score := b.problem.Score(week)
	return b.update(func(s *State) bool {
		if s.Best != nil && score <= s.Score {
			return false
		}
		s.Best, s.Score, s.FoundBy = week, score, foundBy
		return true
	})
}

// Prove posts that no timetable scores above bound. The proof may be nil; at an equal bound, a claim with one
// replaces a claim without. Prove reports whether it kept this one.
func (b *Board) Prove(bound int, provedBy string, proof Proof) bool {
	return b.update(func(s *State) bool {
		firstProof := bound == s.Bound && s.Proof == nil && proof != nil
		if s.Infeasible || bound >= s.Bound && !firstProof {
			return false
		}
		s.Bound, s.ProvedBy, s.Proof = bound, provedBy, proof
		return true
	})
}

// Refute posts that the school has no timetable. The proof may be nil, as in Prove.
func (b *Board) Refute(provedBy string, proof Proof) {
	b.update(func(s *State) bool {
		if s.Infeasible && (s.Proof != nil || proof == nil) {
			return false
		}
		s.Infeasible, s.ProvedBy, s.Proof = true, provedBy, proof
		return true
	})
}

// SetNarrower posts the latest prices' way to rule out cells.
func (b *Board) SetNarrower(narrower Narrower) {
	b.update(func(s *State) bool {
		s.Narrower = narrower
		return false
	})
}

func (b *Board) update(change func(*State) (improved bool)) bool {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	improved := change(&b.state)
	if improved && b.changed != nil {
		b.changed(b.state)
	}
	return improved
}
