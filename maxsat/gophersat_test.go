package maxsat

import (
	"context"
	"runtime"
	"sync"
	"testing"
	"time"

	"horario/internal/testing/testenv"
)

// patience is far beyond what a stop should take, and far below what the work that is stopped would take.
const patience = 20 * time.Second

func awaitFreeTurn(t *testing.T) {
	t.Helper()
	select {
	case turn <- struct{}{}:
		<-turn
	case <-time.After(patience):
		t.Fatal("a stopped solver still holds the turn")
	}
}

func TestSolversInOneProcessDoNotDisturbEachOther(t *testing.T) {
	const formulas = 24
	want := make([]int, formulas)
	for seed := range want {
		s := NewSAT(random3SAT(seeded(seed), 100))
		solveInSlices(t, s, 50)
		want[seed] = s.Conflicts()
	}
	var group sync.WaitGroup
	for seed := range want {
		group.Go(func() {
			s := NewSAT(random3SAT(seeded(seed), 100))
			for status := Unknown; status == Unknown; {
				status = s.Solve(t.Context(), 50)
			}
			if s.Conflicts() != want[seed] {
				t.Errorf("seed %d: %d conflicts in company, %d alone", seed, s.Conflicts(), want[seed])
			}
		})
	}
	group.Wait()
}

func TestCancellingStopsTheSearchAndLeavesNoGoroutine(t *testing.T) {
	before := runtime.NumGoroutine()
	s := NewSAT(pigeons(14))
	for range 3 {
		ctx, cancel := context.WithTimeout(t.Context(), 20*time.Millisecond)
		if status := s.Solve(ctx, 0); status != Unknown {
			t.Fatalf("status %v", status)
		}
		cancel()
		awaitFreeTurn(t)
	}
	for start := time.Now(); runtime.NumGoroutine() > before; time.Sleep(time.Millisecond) {
		if time.Since(start) > patience {
			t.Fatal("a goroutine is left")
		}
	}
}

func TestWaitingForTheTurnCanBeCancelled(t *testing.T) {
	s := NewSAT(pigeons(3))
	ctx, cancel := context.WithTimeout(t.Context(), 10*time.Millisecond)
	defer cancel()
	turn <- struct{}{}
	status := s.Solve(ctx, 0)
	<-turn
	if status != Unknown || solveInSlices(t, s, 0) {
		t.Errorf("status %v without the turn, or no refutation with it", status)
	}
}

func TestAnEndlessSearchLetsOthersHaveTurns(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	var group sync.WaitGroup
	group.Go(func() { NewSAT(pigeons(14)).Solve(ctx, 0) })
	for len(turn) == 0 {
		runtime.Gosched()
	}
	solveInSlices(t, NewSAT(pigeons(3)), 0)
	cancel()
	group.Wait()
}

// onlyUnits returns a formula in which each conflict teaches a unit: both phases of y refute x.
func onlyUnits(pairs int) *SAT {
	f := new(Formula)
	s := NewSAT(f)
	for range pairs {
		x, y := f.NewVar(), f.NewVar()
		f.Add(x, y)
		f.Add(x, -y)
		s.Prefer(-x, 1)
	}
	return s
}

func TestLearningNothingButUnits(t *testing.T) {
	testenv.Long(t)
	if !solveInSlices(t, onlyUnits(2100), 0) {
		t.Error("refuted")
	}
}

func TestStoppingAtALearntUnit(t *testing.T) {
	f := new(Formula)
	s := NewSAT(f)
	for range 10 {
		x, y, follower := f.NewVar(), f.NewVar(), f.NewVar()
		f.Add(x, y)
		f.Add(x, -y)
		f.Add(-x, follower)
		s.Prefer(-x, 1)
	}
	if !solveInSlices(t, s, 2) {
		t.Error("refuted")
	}
}

func TestGoingOnKeepsWhatWasLearnt(t *testing.T) {
	testenv.Long(t)
	whole, sliced := NewSAT(pigeons(7)), NewSAT(pigeons(7))
	solveInSlices(t, whole, 0)
	solveInSlices(t, sliced, 200)
	if sliced.Conflicts() > 2*whole.Conflicts() {
		t.Errorf("%d conflicts in slices, %d at once", sliced.Conflicts(), whole.Conflicts())
	}
}

func TestAVeryLongClauseLoads(t *testing.T) {
	f := new(Formula)
	clause := make([]Lit, 100_000)
	for i := range clause {
		clause[i] = f.NewVar()
	}
	f.Add(clause...)
	s := NewSAT(f)
	for _, lit := range clause {
		s.Prefer(lit, 0)
	}
	if !solveInSlices(t, s, 0) {
		t.Error("refuted")
	}
}

// BenchmarkStop reports the longest time from a cancelled context to the return of Solve, while a formula of five
// million clauses is simplified, loaded and searched. It is to be under 100 ms.
func BenchmarkStop(b *testing.B) {
	f := random3SAT(seeded(1), 1_200_000)
	f.Add(1)
	var longest time.Duration
	for b.Loop() {
		for delay := 10 * time.Millisecond; delay < 6*time.Second; delay *= 2 {
			ctx, cancel := context.WithTimeout(b.Context(), delay)
			deadline, _ := ctx.Deadline()
			NewSAT(f).Solve(ctx, 0)
			longest = max(longest, time.Since(deadline))
			cancel()
		}
	}
	b.ReportMetric(float64(longest.Milliseconds()), "ms/stop")
}
