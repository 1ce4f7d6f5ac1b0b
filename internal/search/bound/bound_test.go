package bound

import (
	"math/rand/v2"
	"testing"

	"horario/internal/problem"
	"horario/internal/search/board"
	"horario/internal/tariff"
	"horario/internal/testing/testenv"
	"horario/internal/testing/tiny"
	"horario/school"
	"horario/verify"
)

// eachTiny calls check with seeded tiny schools that have a timetable, and their best.
func eachTiny(t *testing.T, count int, check func(seed int, p *problem.Problem, best tiny.Timetable)) {
	t.Helper()
	for seed := range count {
		s := tiny.School(seed, tiny.Features(seed%3))
		if best, feasible := tiny.Best(s); feasible {
			check(seed, problem.Compile(s), best)
		}
	}
}

func converge(t testing.TB, method board.Method) {
	for method.Step(t.Context()) {
		continue
	}
}

// randomPrices returns prices of up to about two units, many of them 0. The first signless are not negative.
func randomPrices(random *rand.Rand, count, signless int, unit int64) []int64 {
	prices, sparseness := make([]int64, count), 1+random.IntN(8)
	for i := range prices {
		if random.IntN(sparseness) == 0 {
			prices[i] = random.Int64N(2 * unit)
		}
		if i >= signless && random.IntN(2) == 0 {
			prices[i] = -prices[i]
		}
	}
	return prices
}

func TestAnyPricesBoundTheOptimumAsVerifyReadsThem(t *testing.T) {
	eachTiny(t, 900, func(seed int, p *problem.Problem, best tiny.Timetable) {
		m, random := NewPrices(p, board.New(p, nil)), rand.New(rand.NewPCG(uint64(seed), 0))
		for range 10 {
			count := len(m.capacities) * p.Slots()
			prices := randomPrices(random, count, count, blockValue)
			value := m.evaluate(prices, make([]int32, count))
			if value < int64(best.Blocks)*blockValue {
				t.Fatalf("school %d has %d blocks, but prices give %d", seed, best.Blocks, value)
			}
			want := int(value * int64(p.School.BlockValue()) / blockValue)
			report := verify.Check(p.School, &school.Timetable{Placements: best.Placements(), Certificate: certificate(p, prices)})
			if report.Bound == nil || *report.Bound != want {
				t.Fatalf("school %d: prices give %d, but verify finds %v: %v", seed, want, report.Bound, report.Findings)
			}
		}
	})
}

func TestAnyPricesOfWeeksBoundTheOptimum(t *testing.T) {
	eachTiny(t, 1500, func(seed int, p *problem.Problem, best tiny.Timetable) {
		m, random := NewWeeks(tariff.New(p), board.New(p, nil)), rand.New(rand.NewPCG(uint64(seed), 0))
		if !m.layOut(t.Context()) {
			t.Fatalf("school %d is too large", seed)
		}
		for range 10 {
			prices := randomPrices(random, len(m.descent.prices), m.descent.signless, pointValue)
			if value := m.evaluate(prices, m.descent.overuse); value < int64(best.Score)*pointValue {
				t.Fatalf("school %d scores %d, but prices give %d", seed, best.Score, value)
			}
		}
	})
}

// The best prices are the ones most likely to show a relaxation that cuts off a timetable.
func TestTheBestPricesBoundTheOptimum(t *testing.T) {
	for name, method := range map[string]func(*problem.Problem, *board.Board) board.Method{
		"prices": func(p *problem.Problem, b *board.Board) board.Method { return NewPrices(p, b) },
		"weeks":  func(p *problem.Problem, b *board.Board) board.Method { return NewWeeks(tariff.New(p), b) },
	} {
		gains := 0
		eachTiny(t, 900, func(seed int, p *problem.Problem, best tiny.Timetable) {
			b := board.New(p, nil)
			converge(t, method(p, b))
			known := b.State()
			if known.Infeasible || known.Bound < best.Score {
				t.Fatalf("school %d scores %d, but %s give %+v", seed, best.Score, name, known)
			}
			if known.Bound < p.SimpleBound() {
				gains++
			}
		})
		if gains == 0 {
			t.Errorf("%s never beat the simple bound", name)
		}
	}
}

func TestNarrowingKeepsEveryTimetableOfThatScore(t *testing.T) {
	ruledOut := 0
	eachTiny(t, 600, func(seed int, p *problem.Problem, best tiny.Timetable) {
		b := board.New(p, nil)
		if converge(t, NewPrices(p, b)); b.State().Narrower == nil {
			return
		}
		score := best.Score - seed%2
		open := b.State().Narrower.Narrow(score)
		for timetable := range tiny.All(p.School) {
			for cell := 0; cell < len(p.Lessons)*p.Days && timetable.Score >= score; cell++ {
				if lesson, day := cell/p.Days, cell%p.Days; problem.Mask(timetable.Taught(lesson, day))&^open.Of(lesson)[day] != 0 {
					t.Fatalf("school %d: lesson %d loses a period of day %d that a score of %d uses", seed, lesson, day, timetable.Score)
				}
			}
		}
		for lesson := range p.Lessons {
			ruledOut += (p.Lessons[lesson].Open[0] &^ open.Of(lesson)[0]).Count()
		}
	})
	if ruledOut == 0 {
		t.Error("no cell was ever ruled out")
	}
}

func TestBoundsOfRealSchools(t *testing.T) {
	for name, want := range map[string]int{"brazil-4": 115, "brazil-5": 128, "scattered-g6-h7": 84} {
		p := problem.Compile(testenv.School(t, name))
		b := board.New(p, nil)
		if converge(t, NewPrices(p, b)); b.State().Bound != want {
			t.Errorf("%s: prices give %d, want %d", name, b.State().Bound, want)
		}
	}
	for name, bestKnown := range map[string]int{"brazil-1-rules": -41, "brazil-2-rules": -5, "brazil-4-rules": -51} {
		p := problem.Compile(testenv.School(t, name))
		b := board.New(p, nil)
		if converge(t, NewWeeks(tariff.New(p), b)); b.State().Bound != bestKnown {
			t.Errorf("%s: weeks give %d, want %d", name, b.State().Bound, bestKnown)
		}
	}
}
