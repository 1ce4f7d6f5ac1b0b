package replan_test

import (
	"context"
	"os"
	"slices"
	"testing"
	"time"

	"horario/instances"
	"horario/internal/testing/testenv"
	"horario/school"
	"horario/solve"
)

func solved(t testing.TB, s *school.School, options solve.Options) *school.Timetable {
	t.Helper()
	ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
	defer cancel()
	options.Workers = 1
	result, err := solve.Solve(ctx, s, options)
	if err != nil {
		t.Fatal(err)
	}
	return result
}

// without returns the school in which the teacher of an hour is no longer available for it.
func without(s *school.School, hour school.Placement) *school.School {
	changed := *s
	changed.Teachers = slices.Clone(s.Teachers)
	teacher := &changed.Teachers[slices.IndexFunc(s.Teachers, func(r school.Resource) bool { return r.Name == hour.Teachers[0] })]
	away := school.Times{hour.Day: {hour.Period}}
	for day, periods := range teacher.Unavailable {
		away[day] = append(away[day], periods...)
	}
	teacher.Unavailable = away
	return &changed
}

func TestASchoolOfRealSize(t *testing.T) {
	s, err := instances.Generate(instances.Options{Groups: 20, Periods: 7, Seed: 1})
	if err != nil {
		t.Fatal(err)
	}
	first := solved(t, s, solve.Options{})
	if same := solved(t, s, solve.Options{From: first}); same.Replan.Moved != 0 || same.Status != school.Optimal {
		t.Errorf("unchanged: %s, %+v", same.Status, same.Replan)
	}
	for i := 0; i < len(first.Placements); i += 71 {
		got := solved(t, without(s, first.Placements[i]), solve.Options{From: first})
		if r := got.Replan; got.Status != school.Infeasible && (r.Moved < 2 || r.Moved > 8 || !r.Least || !r.Best) {
			t.Errorf("without %+v: %+v", first.Placements[i], r)
		}
	}
}

// BenchmarkLoseOneHour takes away each taught hour in turn; -benchtime 700x goes through them all.
func BenchmarkLoseOneHour(b *testing.B) {
	file := testenv.Shared(b, "schools/contract-g20-h7.json")
	data, err := os.ReadFile(file)
	if err != nil {
		b.Fatal(err)
	}
	s, err := school.Parse(file, data)
	if err != nil {
		b.Fatal(err)
	}
	first := solved(b, s, solve.Options{})
	var slowest time.Duration
	most, unproven, impossible := 0, 0, 0
	for i := 0; b.Loop(); i++ {
		began := time.Now()
		switch r := solved(b, without(s, first.Placements[i%len(first.Placements)]), solve.Options{From: first}).Replan; {
		case r == nil:
			impossible++
		case !r.Least || !r.Best:
			unproven++
		default:
			most = max(most, r.Moved)
		}
		slowest = max(slowest, time.Since(began))
	}
	b.ReportMetric(slowest.Seconds(), "slowest-s")
	b.ReportMetric(float64(most), "most-moved")
	b.ReportMetric(float64(unproven), "unproven")
	b.ReportMetric(float64(impossible), "impossible")
}
