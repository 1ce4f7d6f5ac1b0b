package sat_test

import (
	"context"
	"fmt"
	"reflect"
	"testing"

	"horario/instances"
	"horario/internal/model"
	"horario/internal/search/board"
	"horario/internal/search/bound"
	"horario/internal/search/sat"
	"horario/internal/testing/testenv"
	"horario/internal/testing/tiny"
	"horario/school"
	"horario/verify"
)

// watched returns a board that has verify judge each timetable that is posted.
func watched(t *testing.T, p *model.Problem) *board.Board {
	return board.New(p, func(state board.State) {
		if state.Best == nil {
			return
		}
		report := verify.Check(p.School, p.Timetable(state.Best))
		if !report.OK() || report.Score != state.Score {
			t.Fatalf("%s posted a score of %d, but verify finds %d and %v", state.FoundBy, state.Score, report.Score, report.Findings)
		}
	})
}

// takeTurns steps the methods until the board is settled, or for that many rounds.
func takeTurns(t *testing.T, b *board.Board, rounds int, methods ...board.Method) board.State {
	for round := 0; round < rounds && !b.State().Settled(); round++ {
		for _, method := range methods {
			method.Step(t.Context())
		}
	}
	return b.State()
}

func generated(t *testing.T, groups int) *school.School {
	s, err := instances.Generate(instances.Options{Groups: groups, Periods: 7, Seed: 1})
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func TestWholeAgreesWithBruteForce(t *testing.T) {
	for seed := range 900 {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			p := model.Compile(tiny.School(seed, tiny.Features(seed%6)))
			b := watched(t, p)
			methods := []board.Method{sat.NewWhole(p, b)}
			if seed%2 == 0 {
				methods = append(methods, bound.NewPrices(p, b))
			}
			state := takeTurns(t, b, 200, methods...)
			best, feasible := tiny.Best(p.School)
			if state.Infeasible == feasible || feasible && (state.Score != best.Score || state.Bound != best.Score) {
				t.Fatalf("got %+v, but brute force gives %d, %v", state, best.Score, feasible)
			}
		})
	}
}

func TestNeighbourhoodsClimbFromTheWorstTimetable(t *testing.T) {
	improvable, reached := 0, 0
	for seed := 0; improvable < 100; seed++ {
		p := model.Compile(tiny.School(seed, tiny.Features(1+seed%5)))
		worst, best := p.NewWeek(), tiny.Timetable{}
		lowest, count := 0, 0
		for found := range tiny.All(p.School) {
			if count++; count == 1 || found.Score > best.Score {
				best = found
			}
			if count == 1 || found.Score < lowest {
				lowest = found.Score
				for cell := range len(p.Lessons) * p.Days {
					worst.Of(cell / p.Days)[cell%p.Days] = model.Mask(found.Taught(cell/p.Days, cell%p.Days))
				}
			}
		}
		if lowest == best.Score {
			continue
		}
		if housed := p.PickRooms(worst, nil); p.RoomsMatter() && (!housed || !p.KeepsLimits(worst)) {
			continue // those rooms were picked with no eye to the rules
		} else if !housed {
			t.Fatalf("school %d: no rooms were found for a valid timetable", seed)
		}
		b := watched(t, p)
		b.Offer(worst, "the test")
		b.Prove(best.Score, "brute force", nil)
		improvable++
		if takeTurns(t, b, 2, sat.NewNeighbourhoods(p, b, 1)).Settled() {
			reached++
		}
	}
	if reached < improvable*95/100 {
		t.Errorf("the neighbourhoods reached the optimum of only %d schools in %d", reached, improvable)
	}
}

func TestBothProveASchoolAndRepeat(t *testing.T) {
	p := model.Compile(generated(t, 6))
	run := func() board.State {
		b := watched(t, p)
		return takeTurns(t, b, 100, sat.NewWhole(p, b), sat.NewNeighbourhoods(p, b, 3))
	}
	first, second := run(), run()
	if !first.Settled() || first.Infeasible {
		t.Fatalf("the search ended at %d of %d", first.Score, first.Bound)
	}
	if !reflect.DeepEqual(first.Best, second.Best) {
		t.Error("one seed gave two timetables")
	}
}

// The prices bound this school at 84.01, which leaves a timetable of 84 blocks almost nothing to spare.
func TestPricesLeadWholeToATightOptimum(t *testing.T) {
	p := model.Compile(testenv.School(t, "scattered-g6-h7"))
	b := watched(t, p)
	for prices := bound.NewPrices(p, b); prices.Step(t.Context()); {
		continue
	}
	if state := takeTurns(t, b, 200, sat.NewWhole(p, b)); !state.Settled() || state.Score != 84 {
		t.Errorf("the search ended at %d of %d", state.Score, state.Bound)
	}
}

func TestNeighbourhoodsLowerPenalties(t *testing.T) {
	s := generated(t, 6)
	everyone := []string{school.Everyone}
	s.MaxPerDay, s.BreaksAfter = 4, []int{4}
	s.Rules = []school.Rule{
		{Teachers: everyone, Measure: school.Gaps, Per: school.PerWeek, Max: new(1), Weight: new(3)},
		{Teachers: everyone, Measure: school.Hours, Per: school.PerDay, Min: new(2), Max: new(5), Weight: new(2)},
		{Subjects: everyone, Measure: school.Runs, Per: school.PerDay, Max: new(2)},
	}
	p := model.Compile(s)
	b := watched(t, p)
	for whole := sat.NewWhole(p, b); b.State().Best == nil && whole.Step(t.Context()); {
		continue
	}
	before := b.State()
	after := takeTurns(t, b, 10, sat.NewNeighbourhoods(p, b, 1))
	if before.Best == nil || after.Score < before.Score+30 {
		t.Errorf("the score rose only from %d to %d, of %d", before.Score, after.Score, after.Bound)
	}
}

func TestCancelledStepsClaimNothing(t *testing.T) {
	p := model.Compile(generated(t, 6))
	b := watched(t, p)
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	whole, neighbourhoods := sat.NewWhole(p, b), sat.NewNeighbourhoods(p, b, 1)
	for range 100 {
		before := b.State()
		whole.Step(cancelled)
		neighbourhoods.Step(cancelled)
		if !reflect.DeepEqual(before, b.State()) {
			t.Fatalf("a cancelled step changed %+v to %+v", before, b.State())
		}
		if takeTurns(t, b, 1, whole, neighbourhoods).Settled() {
			return
		}
	}
	t.Error("the methods did not go on after being cancelled")
}
