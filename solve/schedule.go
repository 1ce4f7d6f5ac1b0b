package solve

import (
	"context"
	"fmt"
	"sync"
	"time"

	"horario/internal/search/board"
)

// A task is a method with its claim on the workers' time.
type task struct {
	method board.Method
	// share is the task's part of the time, relative to the others', given what is known. With 0 it waits.
	share func(board.State) float64
	// turn is what one step counts for when there is one worker, who must not look at the clock.
	turn time.Duration
	// due is the time that the task has had, over its share. The task with the least goes next, so one that starts
	// with some lets the others try first.
	due float64
	// usesSAT marks the tasks of which only one can run at a time, since gophersat is not reentrant.
	usesSAT bool

	// had is the time that the task has had.
	had               time.Duration
	running, finished bool
}

// fade has the share shrink as the task runs: to a half once it has had some time, to a third after twice that. If
// unless is not nil, it restores the share for as long as it holds.
func (t *task) fade(after time.Duration, unless func(board.State) bool) {
	share := t.share
	t.share = func(known board.State) float64 {
		if unless != nil && unless(known) {
			return share(known)
		}
		return share(known) / (1 + t.had.Seconds()/after.Seconds())
	}
}

// A schedule deals tasks out to workers, a step at a time, in proportion to their shares (stride scheduling).
type schedule struct {
	board   *board.Board
	tasks   []*task
	workers int
	// afterStep, unless it is nil, is told what is known after each step, and the turns that all the tasks have had.
	afterStep func(known board.State, turns time.Duration)

	mutex   sync.Mutex
	stepped sync.Cond
	busy    int
	satBusy bool
	// now is the due of the task that went last. One that has waited is brought up to it, and so has no arrears.
	now   float64
	turns time.Duration
	err   error
}

// run works until ctx ends or no task can go on.
func (s *schedule) run(ctx context.Context) error {
	s.stepped.L = &s.mutex
	var others sync.WaitGroup
	for range s.workers - 1 {
		others.Go(func() { s.work(ctx) })
	}
	s.work(ctx)
	others.Wait()
	return s.err
}

func (s *schedule) work(ctx context.Context) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	for ctx.Err() == nil && s.err == nil {
		next, share := s.pick()
		switch {
		case next != nil:
			s.step(ctx, next, share)
		case s.busy == 0:
			return
		default:
			s.stepped.Wait()
		}
	}
}

func (s *schedule) pick() (next *task, share float64) {
	known := s.board.State()
	for _, t := range s.tasks {
		if t.running || t.finished || t.usesSAT && s.satBusy {
			continue
		}
		if claim := t.share(known); claim == 0 {
			t.due = max(t.due, s.now)
		} else if next == nil || t.due < next.due {
			next, share = t, claim
		}
	}
	return next, share
}

// step runs one step of a task. The mutex is held before and after, but not meanwhile.
func (s *schedule) step(ctx context.Context, t *task, share float64) {
	t.running, s.now = true, t.due
	s.busy++
	s.satBusy = s.satBusy || t.usesSAT
	s.mutex.Unlock()
	began := time.Now()
	more, err := guardedStep(ctx, t.method)
	spent := time.Since(began)
	if s.workers == 1 {
		spent = t.turn
	}
	s.mutex.Lock()
	s.busy--
	s.satBusy = s.satBusy && !t.usesSAT
	t.running, t.finished = false, !more
	t.had += spent
	t.due += spent.Seconds() / share
	if err != nil {
		s.err = err
	}
	if s.turns += t.turn; s.afterStep != nil {
		s.afterStep(s.board.State(), s.turns)
	}
	s.stepped.Broadcast()
}

// guardedStep turns a panic into an error, since on a worker's goroutine no caller could recover it.
func guardedStep(ctx context.Context, method board.Method) (more bool, err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("internal error in %T: %v", method, cause)
		}
	}()
	return method.Step(ctx), nil
}
