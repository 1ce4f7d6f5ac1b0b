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
	t.Parallel()
	for _, solver := range []string{"clasp", "cadical"} {
		t.Run(solver, func(t *testing.T) {
			options := solve.Options{Solver: []string{testenv.Program(t, solver)}, Workers: 1}
			schools, ownProofs := 120, 0
			if testing.Short() {
				schools = 30
			}
			if solver == "clasp" && !testing.Short() {
				schools += 2000
			}
			for seed := range schools {
				s := tiny.School(seed, tiny.Features(seed%6))
				if seed >= 120 {
					s = tiny.School(seed, tiny.Version2)
				}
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

func TestOutsideSolversReplanAsOurMethodsDo(t *testing.T) {
	for _, solver := range []string{"clasp", "cadical"} {
		command, moved := []string{testenv.Program(t, solver)}, 0
		for seed := range 40 {
			s, from := tiny.School(seed, tiny.Features(seed%4)), &school.Timetable{}
			for index, lesson := range s.Lessons {
				from.Placements = append(from.Placements, lesson.At(s.Days[index%len(s.Days)], 1+seed%s.Periods))
			}
			options := solve.Options{Workers: 1, From: from}
			if seed%3 == 0 {
				options.MaxMoves = new(len(s.Lessons))
			}
			want := mustSolve(t, s, options)
			options.Solver = command
			switch got := mustSolve(t, s, options); {
			case want.Status == school.Infeasible && got.Status == school.Infeasible:
			case got.Score == nil || want.Score == nil || *got.Score != *want.Score || !got.Replan.Best || got.FoundBy != solver,
				options.MaxMoves == nil && (got.Replan.Moved != want.Replan.Moved || !got.Replan.Least):
				t.Fatalf("seed %d, %s: %s by %s, %+v; want %s, %+v", seed, solver, outcome(got), got.FoundBy, got.Replan, outcome(want), want.Replan)
			default:
				moved += got.Replan.Moved
			}
		}
		if moved == 0 {
			t.Errorf("%s moved nothing", solver)
		}
	}
}
