package solve_test

import (
	"context"
	"testing"
	"time"

	"horario/instances"
	"horario/internal/testing/testenv"
	"horario/school"
	"horario/solve"
	"horario/verify"
)

// Under each measure, a light wish beside heavy blocks must end above the timetable that pays it no heed.
func TestAWishNeverMakesThingsWorse(t *testing.T) {
	testenv.Long(t)
	everyone := []string{school.Everyone}
	for _, wish := range []school.Rule{
		{Teachers: everyone, Measure: school.Gaps, Per: school.PerWeek, Max: new(0)},
		{Teachers: everyone, Measure: school.LateStart, Per: school.PerWeek, Max: new(0)},
		{Teachers: everyone, Measure: school.Runs, Per: school.PerDay, Max: new(1)},
		{Teachers: everyone, Measure: school.Days, Per: school.PerWeek, Max: new(4)},
		{Teachers: everyone, Measure: school.Hours, Per: school.PerDay, Max: new(4)},
		{Teachers: everyone, Measure: school.LongestRun, Per: school.PerDay, Max: new(3)},
		{Teachers: everyone, Measure: school.Blocks, Per: school.PerDay, Min: new(2)},
	} {
		t.Run(string(wish.Measure), func(t *testing.T) {
			s, err := instances.Generate(instances.Options{Groups: 10, Periods: 7, Seed: 2, Kind: instances.Planted})
			if err != nil {
				t.Fatal(err)
			}
			s.BlockWeight = new(20)
			heedless, err := solve.Solve(t.Context(), s, solve.Options{Workers: 1})
			if err != nil {
				t.Fatal(err)
			}
			wish.Weight = new(1)
			s.Rules = []school.Rule{wish}
			toBeat := verify.Check(s, &school.Timetable{Placements: heedless.Placements}).Score

			ctx, stop := context.WithTimeout(t.Context(), time.Minute) // only so that a failure ends
			defer stop()
			got, err := solve.Solve(ctx, s, solve.Options{Workers: 1, Progress: func(now solve.Progress) {
				if now.Found && now.Score > toBeat {
					stop()
				}
			}})
			if err != nil {
				t.Fatal(err)
			}
			if *got.Score < toBeat || *got.Score == toBeat && got.Status != school.Optimal {
				t.Errorf("a score of %d, where ignoring the wish gives %d", *got.Score, toBeat)
			}
		})
	}
}
