package bound

import (
	"math/rand/v2"
	"slices"
	"testing"

	"horario/internal/model"
	"horario/internal/search/board"
	"horario/internal/testing/testenv"
	"horario/internal/testing/tiny"
	"horario/school"
	"horario/verify"
)

// eachTiny calls check with seeded tiny schools that have a timetable, and their best.
func eachTiny(t *testing.T, count int, check func(seed int, p *model.Problem, best tiny.Timetable)) {
	t.Helper()
	for seed := range count {
		s := tiny.School(seed, tiny.Features(seed%6))
		if best, feasible := tiny.Best(s); feasible {
			check(seed, model.Compile(s), best)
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
	eachTiny(t, 900, func(seed int, p *model.Problem, best tiny.Timetable) {
		m, random := NewPrices(p, board.New(p, nil)), rand.New(rand.NewPCG(uint64(seed), 0))
		for range 10 {
			count := len(m.capacities)
			prices := randomPrices(random, count, count, blockValue)
			value := m.evaluate(append(prices, 0), make([]int32, count+1))
			if value < int64(best.Blocks)*blockValue {
				t.Fatalf("school %d has %d blocks, but prices give %d", seed, best.Blocks, value)
			}
			want := int(value * int64(p.School.BlockValue()) / blockValue) // a tiny school's is far from overflow
			report := verify.Check(p.School, &school.Timetable{Placements: best.Placements(), Certificate: certificate(p, prices)})
			if !agrees(p, report.Bound, want) {
				t.Fatalf("school %d: prices give %d, but verify finds %v: %v", seed, want, report.Bound, report.Findings)
			}
		}
	})
}

// agrees reports whether verify's bound is the search's. Under version 2 it may be lower, as it heeds more.
func agrees(p *model.Problem, verified *int, own int) bool {
	return verified != nil && (*verified == own || *verified < own && p.School.FileVersion() > school.Version)
}

// proven returns the bound that verify finds in a proof.
func proven(t *testing.T, s *school.School, proof board.Proof) int {
	t.Helper()
	var result school.Timetable
	proof(&result)
	report := verify.Check(s, &result)
	if report.Bound == nil {
		t.Fatalf("verify finds no bound: %v", report.Findings[report.BrokenRules:])
	}
	return *report.Bound
}

// With days of 2 to 8 periods, the limits on packing give days that are all packed, some, and none.
func TestAnyPricesOfWeeksBoundTheOptimumAsVerifyReadsThem(t *testing.T) {
	eachTiny(t, 1500, func(seed int, p *model.Problem, best tiny.Timetable) {
		for _, mostPacked := range []int{0, 2, 3, maxPackedPeriods} {
			m, random := NewWeeks(p, board.New(p, nil)), rand.New(rand.NewPCG(uint64(seed), 0))
			if m.begin(t.Context(), mostPacked); m.descent == nil {
				t.Fatalf("school %d is too large", seed)
			}
			for range 3 {
				prices := randomPrices(random, m.prices, m.descent.nonNegative, pointValue)
				bound := m.boundOf(m.evaluate(prices, m.descent.overuse))
				found := proven(t, p.School, func(t *school.Timetable) { t.Proof = &school.Proof{Weeks: m.proof(prices)} })
				if found < best.Score || !agrees(p, &found, bound) {
					t.Fatalf("school %d scores %d, but with %d packed, prices give %d, and verify %d", seed, best.Score, mostPacked, bound, found)
				}
			}
		}
	})
}

// To pick a day period by period must give what trying every set of its periods does.
func TestDayGraphsAgreeWithOptions(t *testing.T) {
	eachTiny(t, 900, func(seed int, p *model.Problem, _ tiny.Timetable) {
		d, random := decompose(t.Context(), p, 0), rand.New(rand.NewPCG(uint64(seed), 0))
		all := d.lessons
		for _, resource := range d.resources {
			all = append(all, resource.subproblem)
		}
		for _, s := range all {
			var walked, listed bestDays
			worth, day := randomPrices(random, p.Periods, 0, pointValue), p.Days-1
			s.shapes.dayEnds, s.days[day].packedIn = s.shapes.dayEnds[:day], p.WholeDay()
			options := s.listOptions(day)
			walked.reset(len(s.shapes.all))
			listed.reset(len(s.shapes.all))
			s.days[day].graph.walk(worth, make([]choice, s.days[day].graph.nodes), &walked)
			for _, o := range options {
				for period := range o.mask.All() {
					o.worth += worth[period]
				}
				listed.consider(o.shape, o.worth, o.mask)
			}
			if !slices.Equal(walked.worth, listed.worth) {
				t.Fatalf("school %d: the graph gives %v, and the options %v", seed, walked.worth, listed.worth)
			}
		}
	})
}

// The best prices are the ones most likely to show a relaxation that cuts off a timetable.
func TestTheBestPricesBoundTheOptimum(t *testing.T) {
	defer func(usual Schedule) { weeksSchedule = usual }(weeksSchedule)
	weeksSchedule.Patience /= 6 // a tiny school has few prices to settle
	for name, method := range map[string]func(*model.Problem, *board.Board) board.Method{
		"prices": func(p *model.Problem, b *board.Board) board.Method { return NewPrices(p, b) },
		"weeks":  func(p *model.Problem, b *board.Board) board.Method { return NewWeeks(p, b) },
		"unpacked weeks": func(p *model.Problem, b *board.Board) board.Method {
			m := NewWeeks(p, b)
			m.begin(t.Context(), 0)
			return m
		},
	} {
		gains := 0
		eachTiny(t, 900, func(seed int, p *model.Problem, best tiny.Timetable) {
			b := board.New(p, nil)
			// Under a huge weight beside a small one, prices go on gaining a little for very long.
			for m, steps := method(p, b), 0; steps < 4 && m.Step(t.Context()); {
				steps++
			}
			known := b.State()
			if known.Infeasible || known.Bound < best.Score {
				t.Fatalf("school %d scores %d, but %s give %+v", seed, best.Score, name, known)
			}
			if known.Proof != nil && !agrees(p, new(proven(t, p.School, known.Proof)), known.Bound) {
				t.Fatalf("school %d: verify does not find the bound of %s, %d", seed, name, known.Bound)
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
	eachTiny(t, 600, func(seed int, p *model.Problem, best tiny.Timetable) {
		b := board.New(p, nil)
		if converge(t, NewPrices(p, b)); b.State().Narrower == nil {
			return
		}
		score := best.Score - seed%2
		open := b.State().Narrower.Narrow(score)
		for timetable := range tiny.All(p.School) {
			for cell := 0; cell < len(p.Lessons)*p.Days && timetable.Score >= score; cell++ {
				if lesson, day := cell/p.Days, cell%p.Days; model.Mask(timetable.Taught(lesson, day))&^open.Of(lesson)[day] != 0 {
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
		p := model.Compile(testenv.School(t, name))
		b := board.New(p, nil)
		if converge(t, NewPrices(p, b)); b.State().Bound != want {
			t.Errorf("%s: prices give %d, want %d", name, b.State().Bound, want)
		}
	}
	for name, bestKnown := range map[string]int{"brazil-1-rules": -41, "brazil-2-rules": -5, "brazil-4-rules": -51} {
		p := model.Compile(testenv.School(t, name))
		b := board.New(p, nil)
		if converge(t, NewWeeks(p, b)); b.State().Bound != bestKnown || proven(t, p.School, b.State().Proof) != bestKnown {
			t.Errorf("%s: weeks give %d, want %d", name, b.State().Bound, bestKnown)
		}
	}
}

// lengthen gives a school's days more periods. If closed, no group can use those.
func lengthen(s *school.School, periods int, closed bool) *school.School {
	for i := 0; i < len(s.Groups) && closed; i++ {
		if s.Groups[i].Unavailable == nil {
			s.Groups[i].Unavailable = school.Times{}
		}
		for _, day := range s.Days {
			for period := s.Periods + 1; period <= periods; period++ {
				s.Groups[i].Unavailable[day] = append(s.Groups[i].Unavailable[day], period)
			}
		}
	}
	s.Periods = periods
	return s
}

func TestWeeksOnLongDays(t *testing.T) {
	for _, c := range []struct {
		periods int
		closed  bool
		want    int
	}{{11, true, -41}, {school.MaxPeriods, true, -41}, {12, false, -27}, {school.MaxPeriods, false, -27}} {
		p := model.Compile(lengthen(testenv.School(t, "brazil-1-rules"), c.periods, c.closed))
		b := board.New(p, nil)
		if converge(t, NewWeeks(p, b)); b.State().Bound != c.want || proven(t, p.School, b.State().Proof) != c.want {
			t.Errorf("%+v: weeks give %d", c, b.State().Bound)
		}
	}
}
