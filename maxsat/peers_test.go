package maxsat

import (
	"bytes"
	"os/exec"
	"testing"

	"horario/internal/testing/testenv"
)

// ask returns another solver's answer, and checks its last model.
func ask(t *testing.T, f *Formula, format Format, program string, args ...string) Answer {
	t.Helper()
	var formula bytes.Buffer
	if err := f.Write(&formula, format); err != nil {
		t.Fatal(err)
	}
	command := exec.Command(testenv.Program(t, program), args...)
	command.Stdin = &formula
	output, _ := command.Output() // the exit code is the status
	answer, err := ReadAnswer(bytes.NewReader(output), func(model Model, values int) error {
		if _, valid := f.Cost(model); !valid || values != f.Vars() {
			t.Errorf("a false model was read from %s", output)
		}
		return nil
	})
	if err != nil || answer.Status == Unknown {
		t.Fatalf("%s: %v, in %s", program, err, output)
	}
	return answer
}

// These take hundreds of conflicts, so they are stopped, grown and reloaded in mid-search.
func TestSATAgreesWithCaDiCaL(t *testing.T) {
	testenv.Long(t)
	answers := map[bool]int{}
	for seed := range 40 {
		random := seeded(seed)
		f := new(Formula)
		s, vars := NewSAT(f), 100
		for _, clauses := range []int{380, 20, 5, 20} {
			for range clauses {
				f.Add(randomClause(random, vars, 3)...)
			}
			vars += random.IntN(3)
			s.Solve(t.Context(), 30, randomClause(random, f.Vars(), 4)...)
			assume := randomClause(random, f.Vars(), random.IntN(3))
			assumed := new(Formula)
			for clause := range f.Hard() {
				assumed.Add(clause...)
			}
			for _, lit := range assume {
				assumed.Add(lit)
			}
			want := ask(t, assumed, CNF, "cadical", "-q").Status == Satisfiable
			if got := solveInSlices(t, s, 20+random.IntN(200), assume...); got != want {
				t.Fatalf("seed %d: satisfiable is %v, want %v", seed, got, want)
			}
			answers[want]++
		}
	}
	if answers[true] < 30 || answers[false] < 30 {
		t.Errorf("the formulas are lopsided: %v", answers)
	}
}

func TestSolveAgreesWithClasp(t *testing.T) {
	testenv.Long(t)
	for seed := range 200 {
		random := seeded(seed)
		f, vars := new(Formula), 30+random.IntN(31)
		for range vars + random.IntN(3*vars) {
			f.Add(randomClause(random, vars, 3)...)
		}
		heaviest := []int64{1, 10, 100_000}[seed%3]
		for range vars + random.IntN(vars/2) {
			f.AddSoft(1+random.Int64N(heaviest), randomClause(random, vars, 1+random.IntN(3))...)
		}
		want, result := ask(t, f, OldWCNF, "clasp", "--quiet=1"), Solve(t.Context(), f, nil)
		if want.Status != Unsatisfiable {
			checkOptimal(t, seed, f, result, *want.Cost)
		} else if result.Status != Unsatisfiable {
			t.Fatalf("seed %d: %v, want unsatisfiable", seed, result.Status)
		}
	}
}
