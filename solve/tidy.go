package solve

import (
	"context"
	"sync"
	"time"

	"horario/internal/model"
	"horario/internal/model/eval"
	"horario/internal/search/beliefs"
	"horario/internal/search/board"
	"horario/internal/search/local"
	"horario/internal/search/sat"
)

const (
	// Tidying takes tidySteps of each of two searches, which is about a second. So much time is kept for it, but at most
	// a part tidyPart of all.
	tidySteps          = 130
	tidyTime, tidyPart = 1200 * time.Millisecond, 0.25
	// frugalSteps go to taking back moves that gain nothing.
	frugalSteps = 16
)

// keepTimeToTidy returns the context for all that comes before tidying.
func keepTimeToTidy(ctx context.Context, options Options) (context.Context, context.CancelFunc) {
	deadline, limited := ctx.Deadline()
	if !limited || !options.Tidy {
		return context.WithCancel(ctx)
	}
	return context.WithDeadline(ctx, deadline.Add(-min(tidyTime, time.Duration(tidyPart*float64(time.Until(deadline))))))
}

// tidy makes a result's timetable tidier, at no cost in score or in moved hours.
func (s *solver) tidy(ctx context.Context, p *model.Problem, found *result) {
	if found.origin != nil {
		if p = p.Within(found.origin.Away, 0); p.Spent(found.Best) == 0 && found.origin.Forced() {
			return
		}
		p.Budget = p.Spent(found.Best)
	}
	if tidied, point := p.Tidied(found.Best); tidied != nil {
		found.Best = s.polish(ctx, tidied, found.Best, point*p.Score(found.Best), tidySteps)
	}
}

// polish returns the best timetable that two searches reach from a valid one, each in so many steps or on meeting a
// score. They do not share what they find, so the result is the same with any number of workers.
func (s *solver) polish(ctx context.Context, p *model.Problem, week *model.Week, enough, steps int) *model.Week {
	if ctx.Err() != nil || p.Score(week) >= enough {
		return week
	}
	tables, boards := eval.New(p), [2]*board.Board{board.New(p, nil), board.New(p, nil)}
	var searches sync.WaitGroup
	for i, b := range boards {
		b.Offer(week, "")
		b.Prove(enough, "", nil)
		seed := s.options.Seed + uint64(i)<<32
		methods, steps := []board.Method{local.NewPolisher(tables, b, seed)}, steps
		if s.options.Engine == SAT {
			methods, steps = []board.Method{sat.NewNeighbourhoods(p, b, seed)}, steps*int(annealTurn)/int(satTurn)/2
		} else if i > 0 && p.Budget == model.Unlimited { // a fresh start may be far tidier, if it has the score
			methods = []board.Method{beliefs.New(tables, b, seed, 0), methods[0]}
		}
		searches.Go(func() {
			for step, more := 0, true; step < steps && ctx.Err() == nil && !b.State().Settled(); step++ {
				if method := methods[step*len(methods)/steps]; more || method == methods[len(methods)-1] {
					more, _ = guardedStep(ctx, method)
				}
			}
		})
		if s.options.Workers == 1 {
			searches.Wait()
		}
	}
	searches.Wait()
	if first, second := boards[0].State(), boards[1].State(); first.Score >= second.Score {
		return first.Best
	}
	return boards[1].State().Best
}
