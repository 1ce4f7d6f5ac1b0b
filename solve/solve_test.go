package solve_test

import (
	"context"
	"fmt"
	"reflect"
	"strings"
	"testing"
	"time"

	"horario/instances"
	"horario/internal/testing/testenv"
	"horario/internal/testing/tiny"
	"horario/school"
	"horario/solve"
	"horario/verify"
)

// patience is far more than any of these schools needs. It only keeps a fault from hanging the tests.
const patience = 2 * time.Minute

func mustSolve(t *testing.T, s *school.School, options solve.Options) *school.Timetable {
	t.Helper()
	ctx, cancel := context.WithTimeout(t.Context(), patience)
	defer cancel()
	timetable, err := solve.Solve(ctx, s, options)
	if err != nil {
		t.Fatal(err)
	}
	return timetable
}

func generated(t *testing.T, options instances.Options) *school.School {
	t.Helper()
	s, err := instances.Generate(options)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

// outcome is a result in a few words, such as "optimal 12".
func outcome(t *school.Timetable) string {
	if t.Score == nil {
		return string(t.Status)
	}
	return fmt.Sprint(t.Status, " ", *t.Score)
}

func TestAgreesWithBruteForce(t *testing.T) {
	t.Parallel()
	for name, kind := range map[string]struct {
		features tiny.Features
		schools  int
	}{
		"paper": {tiny.Paper, 500}, "contract": {tiny.Contract, 1000}, "extended": {tiny.Extended, 1000},
		"version 2": {tiny.Version2, 2000}, "long days": {tiny.LongDays, 300}, "windows and rooms": {tiny.General, 600},
	} {
		t.Run(name, func(t *testing.T) {
			if t.Parallel(); testing.Short() {
				kind.schools /= 25
			}
			infeasible := 0
			for seed := range kind.schools {
				s, want := tiny.School(seed, kind.features), "infeasible"
				if best, feasible := tiny.Best(s); feasible {
					want = fmt.Sprint("optimal ", best.Score)
				} else {
					infeasible++
				}
				for _, engine := range []solve.Engine{solve.Auto, solve.SAT} {
					got := mustSolve(t, s, solve.Options{Engine: engine, Seed: uint64(seed), Workers: 1 + seed%2})
					if outcome(got) != want {
						t.Fatalf("school %d, engine %s: %s by %s, want %s", seed, engine, outcome(got), got.ProvedBy, want)
					}
					if engine == solve.SAT && got.Score != nil && got.FoundBy != school.ByGophersat && got.FoundBy != school.ByNeighbourhoods {
						t.Fatalf("school %d: the sat engine's timetable came from %s", seed, got.FoundBy)
					}
				}
			}
			if infeasible == 0 || infeasible > kind.schools/2 {
				t.Errorf("%d of %d schools are infeasible: the sample is lopsided", infeasible, kind.schools)
			}
		})
	}
}

func TestKnownOptimaAreProvenWithCertificates(t *testing.T) {
	optima := map[string]int{
		"brazil-1": 30, "brazil-2": 57, "brazil-3": 75, "brazil-5": 128, "brazil-6": 140, "brazil-7": 200,
		"contract-g6-h7": 89, "contract-g6-h9": 117, "contract-g6-h10": 133,
		"contract-g20-h7": 300, "contract-g20-h9": 391, "contract-g20-h10": 442,
		"contract-g40-h7": 589, "contract-g40-h9": 767, "contract-g40-h10": 877,
	}
	if !testing.Short() {
		optima["brazil-4"], optima["scattered-g20-h9"], optima["planted-g6-h7"], optima["contract-g200-h7"] = 115, 381, 89, 2964
	}
	for name, optimum := range optima {
		t.Run(name, func(t *testing.T) {
			s := testenv.School(t, name)
			got := mustSolve(t, s, solve.Options{Seed: 1})
			if want := fmt.Sprint("optimal ", optimum); outcome(got) != want {
				t.Fatalf("%s, want %s", outcome(got), want)
			}
			if report := verify.Check(s, got); !report.OK() || report.Bound == nil || *report.Bound != optimum {
				t.Errorf("the certificate gives %v; findings: %v", report.Bound, report.Findings)
			}
		})
	}
}

func TestOneWorkerRepeats(t *testing.T) {
	testenv.Long(t)
	for name, s := range map[string]*school.School{
		"contract": generated(t, instances.Options{Groups: 6, Periods: 7, Seed: 1}),
		"planted":  generated(t, instances.Options{Groups: 3, Periods: 7, Seed: 2, Kind: instances.Planted}),
	} {
		for _, engine := range []solve.Engine{solve.Auto, solve.SAT, solve.Local} {
			run := func(seed uint64) *school.Timetable {
				return mustSolve(t, s, solve.Options{Engine: engine, Seed: seed, Workers: 1})
			}
			first := run(7)
			if first.Status != school.Optimal || !reflect.DeepEqual(first, run(7)) {
				t.Errorf("%s, engine %s: a run that ended %s did not repeat", name, engine, first.Status)
			}
			if engine != solve.SAT && reflect.DeepEqual(first.Placements, run(8).Placements) {
				t.Errorf("%s, engine %s: the seed changes nothing", name, engine)
			}
		}
	}
}

func TestCancellingKeepsTheBestSoFar(t *testing.T) {
	s := generated(t, instances.Options{Groups: 20, Periods: 7, Seed: 1, Kind: instances.Scattered})
	ctx, cancel := context.WithTimeout(t.Context(), patience)
	defer cancel()
	var seen []solve.Progress
	got, err := solve.Solve(ctx, s, solve.Options{Progress: func(progress solve.Progress) {
		if seen = append(seen, progress); progress.Found {
			cancel()
		}
	}})
	if err != nil {
		t.Fatal(err)
	}
	last := seen[len(seen)-1]
	if got.Status != school.Feasible || *got.Score != last.Score || *got.Bound != last.Bound || !verify.Check(s, got).OK() {
		t.Errorf("got %s after progress %+v", outcome(got), last)
	}
	for i, progress := range seen[1:] {
		if before := seen[i]; progress.Bound > before.Bound || before.Found && progress.Score < before.Score {
			t.Errorf("progress went back from %+v to %+v", before, progress)
		}
	}
}

func TestNoTimeGivesUnknown(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	got, err := solve.Solve(ctx, instances.Example(), solve.Options{})
	if err != nil || got.Status != school.Unknown || len(got.Placements) > 0 {
		t.Errorf("got %+v, %v", got, err)
	}
}

func TestRefusesWhatIsNotValid(t *testing.T) {
	broken := instances.Example()
	broken.Lessons[0].Groups = []string{"Nowhere"}
	for _, c := range []struct {
		school  *school.School
		options solve.Options
		cause   string
	}{
		{broken, solve.Options{}, "Nowhere"},
		{instances.Example(), solve.Options{Engine: "quick"}, "quick"},
		{instances.Example(), solve.Options{Workers: -1}, "negative"},
	} {
		if _, err := solve.Solve(t.Context(), c.school, c.options); err == nil || !strings.Contains(err.Error(), c.cause) {
			t.Errorf("got error %v, want one about %q", err, c.cause)
		}
	}
}
