package adjust

import (
	"context"
	"slices"
	"sync/atomic"
	"time"

	"horario/internal/app/project"
	"horario/school"
	"horario/solve"
)

const (
	// patience is how long a search for an offer goes on once it has one, counted from its start.
	patience = 500 * time.Millisecond
	// longestOffer is how long it goes on with none.
	longestOffer = 6 * time.Second
)

// An Offer is the further moves that make some moves work.
type Offer struct {
	Found bool `json:"found"`
	// Moves has all of them, those that were asked for first.
	Moves []Move `json:"moves"`
	// Least reports whether it is proven that fewer would not do.
	Least bool `json:"least"`
	Gain  int  `json:"gain"`
	// Impossible reports whether it is proven that no moves would do, and Reasons say why.
	Impossible bool          `json:"impossible"`
	Reasons    []school.Text `json:"reasons"`
}

// MakeRoom makes some moves, and finds the fewest others after which nothing is broken. Pinned hours stay, and hours
// with no period stay without.
func MakeRoom(ctx context.Context, s *school.School, hours []project.Hour, asked []Move) (Offer, error) {
	after, err := Apply(s, hours, asked)
	if err != nil {
		return Offer{}, err
	}
	asked = slices.Clone(asked)
	for i, move := range asked {
		if move.To != nil {
			hour := &after[find(after, move.Lesson, *move.To)]
			hour.Pinned, asked[i].Takes = true, hour.Takes
		}
	}
	pinned, _ := project.WithPins(s, after)
	t, err := nearest(ctx, asPlaced(pinned, after), project.Placements(s, after))
	if err != nil {
		return Offer{}, err
	}
	offer := Offer{Found: len(t.Placements) > 0, Impossible: t.Status == school.Infeasible}
	for _, reason := range t.Reasons {
		offer.Reasons = append(offer.Reasons, reason.Message)
	}
	if !offer.Found {
		return offer, nil
	}
	mended, _ := project.HoursOf(s, t.Placements)
	offer.Least, offer.Gain = t.Replan.Least, Judge(s, mended).Score-Judge(s, hours).Score
	offer.Moves = slices.Clone(asked)
	for _, move := range difference(after, mended) {
		at := slices.IndexFunc(asked, func(m Move) bool { return m.Lesson == move.Lesson && m.To != nil && *m.To == *move.From })
		if at >= 0 { // it is pinned, so only its rooms have changed
			offer.Moves[at].Room, offer.Moves[at].Takes = move.Room, move.Takes
			continue
		}
		offer.Moves = append(offer.Moves, move)
	}
	return offer, nil
}

// nearest replans for no longer than someone with a mouse in hand will wait.
func nearest(ctx context.Context, s *school.School, from []school.Placement) (*school.Timetable, error) {
	ctx, stop := context.WithTimeout(ctx, longestOffer)
	defer stop()
	var found, late atomic.Bool
	defer time.AfterFunc(patience, func() {
		if late.Store(true); found.Load() {
			stop()
		}
	}).Stop()
	return solve.Solve(ctx, s, solve.Options{From: &school.Timetable{Placements: from}, Progress: func(p solve.Progress) {
		if found.Store(p.Found); p.Found && late.Load() {
			stop()
		}
	}})
}
