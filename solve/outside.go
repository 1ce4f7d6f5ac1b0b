package solve

import (
	"context"
	"errors"
	"sync"
	"time"

	"horario/internal/model"
	"horario/internal/search/board"
	"horario/internal/search/bound"
	"horario/internal/search/outside"
	"horario/school"
)

// How long our own methods try to confirm or refute a claim that rests on an outside solver. A false bound still
// leaves a timetable, but a false "there is none" leaves nothing, so that is worth a longer wait.
const (
	boundCheckTime      = time.Second
	refutationCheckTime = 10 * time.Second
)

// searchOutside has an outside solver look for the timetables, beside our own prices. It works on b until searching
// ends. Whatever the error, the state holds nothing that is known to be false.
func searchOutside(ctx, searching context.Context, p *model.Problem, b *board.Board, options Options) (board.State, error) {
	pricing, stopPricing := context.WithCancel(searching)
	prices := bound.NewPrices(p, b)
	var pricer sync.WaitGroup
	pricer.Go(func() {
		for more := true; more && pricing.Err() == nil; {
			more, _ = guardedStep(pricing, prices)
		}
	})
	err := outside.Run(searching, p, b, options.Solver, options.SolverFormat)
	stopPricing()
	pricer.Wait()
	claimed, solver := b.State(), outside.Name(options.Solver)
	if err != nil || claimed.Proof != nil {
		return claimed, err
	}

	limit := boundCheckTime
	if claimed.Infeasible {
		limit = refutationCheckTime
	}
	ctx, stop := context.WithTimeout(ctx, limit)
	defer stop()
	refutes := func(own board.State) bool {
		return own.Best != nil && (claimed.Infeasible || own.Score > claimed.Bound)
	}
	confirms := func(own board.State) bool { return own.Infeasible || !claimed.Infeasible && own.Bound <= claimed.Bound }
	own, err := search(ctx, p, Options{Seed: options.Seed, Workers: options.Workers}, func(own board.State) bool {
		return refutes(own) || confirms(own)
	})
	switch {
	case err != nil:
		return board.State{}, err
	case refutes(own) && claimed.Infeasible:
		return board.State{}, outside.FalseRefutation(solver)
	case refutes(own):
		err = outside.FalseBound(solver, claimed.Bound, own.Score)
	case own.Proof == nil || !confirms(own) || own.Infeasible != claimed.Infeasible:
		return claimed, nil
	}
	claimed.Bound, claimed.ProvedBy, claimed.Proof = own.Bound, own.ProvedBy, own.Proof
	return claimed, err
}

// salvage returns the result that stands in spite of err, or nil: an outside solver's timetable from before it
// failed, or the word that it had found none in time.
func salvage(ctx context.Context, p *model.Problem, known board.State, err error) *school.Timetable {
	failure, ok := errors.AsType[*outside.Error](err)
	if !ok || known.Best == nil && failure.Fault != outside.Silent {
		return nil
	}
	t, _ := finish(ctx, p, known) // nil if it fails, and err is still the cause to give
	return t
}
