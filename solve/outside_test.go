package solve_test

import (
	"testing"

	"horario/internal/testing/testenv"
	"horario/internal/testing/tiny"
	"horario/school"
	"horario/solve"
	"horario/verify"
)

func TestOutsideSolversAgreeWithBruteForce(t *testing.T) {
	for _, solver := range []string{"clasp", "cadical"} {
		t.Run(solver, func(t *testing.T) {
			options := solve.Options{Solver: []string{testenv.Program(t, solver)}, Workers: 1}
			schools, ownProofs := 120, 0
			if testing.Short() {
				schools = 30
			}
			for seed := range schools {
				s := tiny.School(seed, tiny.Features(seed%5))
				best, feasible := tiny.Best(s)
				got := mustSolve(t, s, options)
				switch {
				case !feasible && got.Status != school.Infeasible:
					t.Fatalf("seed %d: %s, want infeasible", seed, got.Status)
				case feasible && (got.Status != school.Optimal || *got.Score != best.Score || got.FoundBy != solver || !verify.Check(s, got).OK()):
					t.Fatalf("seed %d: %+v, want %d", seed, got, best.Score)
				case got.ProvedBy == solver:
					ownProofs++
				}
			}
			if ownProofs == 0 {
				t.Error("no result rested on the solver's proof")
			}
		})
	}
}
