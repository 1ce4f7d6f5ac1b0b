package maxsat

import (
	"context"
	"math"
	"math/rand/v2"
	"testing"
	"time"

	"horario/internal/testing/testenv"
)

// randomWeighted returns a small formula with every edge case: empty clauses, tautologies, repeated literals and
// clauses, weights of 0 and weights that add up to the limits, and variables that are huge but few.
func randomWeighted(random *rand.Rand) *Formula {
	vars, softs := 1+random.IntN(11), random.IntN(40)
	spread := []Lit{1, 1, 1, 1000, maxVariable / 11}[random.IntN(5)]
	clause := func(lengths ...int) []Lit {
		lits := randomClause(random, vars, lengths[random.IntN(len(lengths))])
		for i := range lits {
			lits[i] *= spread
		}
		return lits
	}
	f := new(Formula)
	for range random.IntN(3 * vars) {
		f.Add(clause(1, 2, 2, 3, 3, 3, 3, 3, 4, 9)...)
	}
	if random.IntN(50) == 0 {
		f.Add()
	}
	left := []uint64{uint64(softs), 4 * uint64(softs), 1e4, 1e12, math.MaxInt64, maxWeightSum}[random.IntN(6)]
	for ; softs > 0; softs-- {
		weight := min(left, math.MaxInt64)
		if share := left / uint64(softs); softs > 1 {
			weight = min(weight, []uint64{0, 1, share, share, random.Uint64N(share + 1), random.Uint64N(left/2 + 1)}[random.IntN(6)])
		}
		left -= weight
		f.AddSoft(int64(weight), clause(0, 1, 1, 1, 1, 1, 2, 2, 2, 3, 5)...)
	}
	return f
}

func checkOptimal(t *testing.T, seed int, f *Formula, result Result, want uint64) {
	t.Helper()
	cost, valid := f.Cost(result.Model)
	if result.Status != Optimal || !valid || cost != want || result.Cost != want || result.Bound != want {
		t.Fatalf("seed %d: %+v (a valid model: %v, of cost %d), want %d", seed, result, valid, cost, want)
	}
}

func TestSolveAgreesWithBruteForce(t *testing.T) {
	statuses := map[Status]int{}
	for seed := range 2000 {
		f := randomWeighted(seeded(seed))
		want, satisfiable := bruteForce(f)
		last := Result{Cost: math.MaxUint64}
		result := Solve(t.Context(), f, func(now Result) {
			cost, _ := f.Cost(now.Model)
			better := now.Cost <= last.Cost && now.Bound >= last.Bound && (now.Cost < last.Cost || now.Bound > last.Bound)
			if !better || now.Bound > want || cost != now.Cost {
				t.Fatalf("seed %d: %+v came after %+v, and the optimum is %d", seed, now, last, want)
			}
			last = now
		})
		if statuses[result.Status]++; satisfiable {
			checkOptimal(t, seed, f, result, want)
			checkOptimal(t, seed, f, last, want)
		} else if result.Status != Unsatisfiable {
			t.Fatalf("seed %d: %v, want unsatisfiable", seed, result.Status)
		}
	}
	if statuses[Unsatisfiable] < 100 || statuses[Optimal] < 1000 {
		t.Errorf("the formulas are lopsided: %v", statuses)
	}
}

// On small formulas the core-guided search ends before the descent begins, so each is tried alone too.
func TestEachSearchAloneAgreesWithBruteForce(t *testing.T) {
	testenv.Long(t)
	for seed := range 600 {
		f := randomWeighted(seeded(seed))
		want, satisfiable := bruteForce(f)
		if !satisfiable {
			continue
		}
		o := &optimiser{ctx: t.Context(), original: f}
		o.normalise()
		cores := newCoreSearch(o)
		cores.sat.Solve(o.ctx, 0)
		if o.offer(cores.sat.Model()); o.unsettled() {
			work := cores.work
			if seed%2 == 0 {
				work = newDescent(o).work
			}
			for o.unsettled() {
				work(15)
			}
		}
		checkOptimal(t, seed, f, o.result, want)
	}
}

func TestCoresAreRefutedAndLeaveOutWhatIsIdle(t *testing.T) {
	f := new(Formula)
	var assume []Lit
	hard := pigeons(5)
	f.vars = hard.vars
	for clause := range hard.Hard() {
		if len(clause) > 2 {
			present, idle := f.NewVar(), f.NewVar()
			assume, clause = append(assume, idle, present), append(clause, -present)
		}
		f.Add(clause...)
	}
	s := NewSAT(f)
	solveInSlices(t, s, 0, assume...)
	core, _ := s.core(t.Context(), assume)
	if len(core) != 6 || solveInSlices(t, NewSAT(f), 0, core...) {
		t.Errorf("the core %v is not just the 6 pigeons of %v", core, assume)
	}
}

func TestThousandsOfPlainCoresTakeFewCalls(t *testing.T) {
	testenv.Long(t)
	f, random := new(Formula), seeded(1)
	var want uint64
	for range 3000 {
		a, b, weightA, weightB := f.NewVar(), f.NewVar(), 1+random.Int64N(99), 1+random.Int64N(99)
		f.Add(a, b, a)
		f.AddSoft(weightA, -a)
		f.AddSoft(weightB, -b)
		want += uint64(min(weightA, weightB))
	}
	reports := 0
	result := Solve(t.Context(), f, func(Result) {
		if reports++; reports > 100 {
			t.Fatal("the cores are found one by one")
		}
	})
	checkOptimal(t, 1, f, result, want)
}

// softPigeons has an easy model of cost 1, and no short proof that it is the best.
func softPigeons(holes int) *Formula {
	f := new(Formula)
	for clause := range pigeons(holes).Hard() {
		if len(clause) > 2 {
			f.AddSoft(1, clause...)
		} else {
			f.Add(clause...)
		}
	}
	return f
}

func TestCancellingGivesTheBestSoFar(t *testing.T) {
	f := softPigeons(14)
	ctx, cancel := context.WithCancel(t.Context())
	result := Solve(ctx, f, func(Result) { time.AfterFunc(20*time.Millisecond, cancel) })
	if cost, valid := f.Cost(result.Model); result.Status != Satisfiable || !valid || cost != result.Cost || result.Bound != 0 {
		t.Errorf("%+v", result)
	}
	if result := Solve(ctx, f, nil); result.Status != Unknown {
		t.Errorf("%v with no time at all", result.Status)
	}
}
