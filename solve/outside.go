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
)

// How long our own methods try to confirm or refute a claim that rests on an outside solver. A false bound still
// leaves a timetable, but a false "there is none" leaves nothing, so that is worth a longer wait.
const (
	boundCheckTime      = time.Second
	refutationCheckTime = 10 * time.Second
)

// searchOutside has an outside solver look for the timetables, beside our own prices. It works on a stage until
// searching ends. Whatever the error, the state holds nothing that is known to be false.
func searchOutside(
	ctx, searching context.Context, st stage, options Options, stopIfDone func(board.State, time.Duration),
) (board.State, error) {
	const lookEvery = 50 * time.Millisecond
	p, b, began := st.problem, st.board, time.Now()
	pricing, stopPricing := context.WithCancel(searching)
	prices := bound.NewPrices(p, b)
	var pricer sync.WaitGroup
	pricer.Go(func() {
		for more := true; pricing.Err() == nil; stopIfDone(b.State(), time.Since(began)) {
			if more {
				more, _ = guardedStep(pricing, prices)
				continue
			}
			select {
			case <-pricing.Done():
			case <-time.After(lookEvery):
			}
		}
	})
	err := outside.Run(searching, p, b, options.Solver, options.SolverFormat)
	stopPricing()
	pricer.Wait()
	claimed, solver := b.State(), outside.Name(options.Solver)
	if err != nil || claimed.Proof != nil || len(p.Choices) > 0 && claimed.ProvedBy != solver {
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
	check := newStage(p)
	check.origin, check.enough = st.origin, func(own board.State, _ time.Duration) bool { return refutes(own) || confirms(own) }
	if p.Budget != model.Unlimited { // only annealing keeps to a budget, and it needs a start
		check.board.Offer(claimed.Best, claimed.FoundBy)
	}
	own, err := search(ctx, check, Options{Seed: options.Seed, Workers: options.Workers})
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

// salvageable reports whether what is known stands in spite of an error.
func salvageable(known board.State, err error) bool {
	failure, ok := errors.AsType[*outside.Error](err)
	return ok && (known.Best != nil || failure.Fault == outside.Silent)
}

// failed reports whether an error is more than an outside solver's having found nothing in time.
func failed(err error) bool { return err != nil && !salvageable(board.State{}, err) }
