package maxsat

import (
	"context"
	"slices"
	"testing"

	"horario/internal/testing/testenv"
)

// solveInSlices calls Solve with a small budget until it knows, and checks any model.
func solveInSlices(t *testing.T, s *SAT, budget int, assume ...Lit) bool {
	t.Helper()
	status := Unknown
	for status == Unknown {
		status = s.Solve(context.Background(), budget, assume...)
	}
	if status == Unsatisfiable {
		return false
	}
	isFalse := func(lit Lit) bool { return !s.Model().Value(lit) }
	if _, valid := s.formula.Cost(s.Model()); !valid || slices.ContainsFunc(assume, isFalse) {
		t.Fatalf("the model is false, assuming %v", assume)
	}
	return true
}

func TestSATAgreesWithBruteForceAsTheFormulaGrows(t *testing.T) {
	testenv.Long(t)
	answers := map[bool]int{}
	for seed := range 1500 {
		random := seeded(seed)
		f, vars := new(Formula), 3+random.IntN(7)
		s := NewSAT(f)
		for range 8 {
			vars = min(vars+random.IntN(2), 12)
			for range random.IntN(14) {
				f.Add(randomClause(random, vars, []int{1, 2, 2, 3, 3, 3, 3, 3, 3, 3, 3, 3, 3, 4, 4, 6}[random.IntN(16)])...)
			}
			for _, lit := range randomClause(random, vars, random.IntN(3)) {
				s.Prefer(lit, random.IntN(5))
			}
			assume := randomClause(random, vars, random.IntN(4))
			_, want := bruteForce(f, assume...)
			if got := solveInSlices(t, s, random.IntN(4), assume...); got != want {
				t.Fatalf("seed %d: satisfiable is %v, want %v", seed, got, want)
			}
			answers[want]++
		}
	}
	if answers[true] < 2000 || answers[false] < 2000 {
		t.Errorf("the formulas are lopsided: %v", answers)
	}
}

func TestConstantsAmongAssumptions(t *testing.T) {
	f := new(Formula)
	f.Add(1, 2)
	s := NewSAT(f)
	if solveInSlices(t, s, 0, False) || !solveInSlices(t, s, 0, True, -1) {
		t.Error("False must refute, for one call, and True must not")
	}
}

func TestBudgetIsKeptAndRepeats(t *testing.T) {
	testenv.Long(t)
	var totals []int
	for range 3 {
		s := NewSAT(pigeons(7))
		for calls := 1; s.Solve(t.Context(), 100) == Unknown; calls++ {
			if s.Conflicts() != 100*calls {
				t.Fatalf("%d conflicts after %d calls", s.Conflicts(), calls)
			}
		}
		totals = append(totals, s.Conflicts())
	}
	if totals[0] < 1000 || slices.Min(totals) != slices.Max(totals) {
		t.Errorf("conflicts of three equal runs: %v", totals)
	}
}

func TestHintsChooseTheModel(t *testing.T) {
	f := new(Formula)
	f.Add(-1, -2)
	f.Add(-2, -3)
	unused := f.NewVar()
	for _, first := range []Lit{1, 2} {
		s := NewSAT(f)
		for lit := range unused {
			s.Prefer(lit+1, 1)
		}
		s.Prefer(first, 9)
		solveInSlices(t, s, 0)
		if model := s.Model(); !model.Value(first) || model.Value(3) != (first == 1) || !model.Value(unused) {
			t.Errorf("preferring %d: %v", first, model)
		}
		s.Prefer(-first, 9)
		if solveInSlices(t, s, 0); s.Model().Value(first) {
			t.Errorf("the second hint on %d was ignored", first)
		}
	}
}

func TestOnlyOpenVariablesAreLoaded(t *testing.T) {
	const chain = 200_000
	f := new(Formula)
	for lit := Lit(chain); lit > 1; lit-- {
		f.Add(-(lit - 1), lit)
	}
	f.Add(1)
	f.Add(-chain, chain+1, chain+2)
	s := NewSAT(f)
	if !solveInSlices(t, s, 0) || s.loaded.vars != 2 {
		t.Errorf("%d variables were loaded, want 2", s.loaded.vars)
	}
}
