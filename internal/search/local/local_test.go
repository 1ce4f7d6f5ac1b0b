package local

import (
	"testing"

	"horario/instances"
	"horario/internal/model"
	"horario/internal/model/eval"
	"horario/internal/search/board"
	"horario/internal/testing/tiny"
	"horario/school"
	"horario/verify"
)

// checkBooks holds a search's running totals against the verifier's verdict on its current timetable.
func checkBooks(t *testing.T, seed int, p *model.Problem, d *eval.Draft) {
	t.Helper()
	if d.Seating != nil && len(d.Seating.Roomless) > 0 {
		if d.Valid() {
			t.Fatalf("school %d: a draft is valid though %v have no room", seed, d.Seating.Roomless)
		}
		return
	}
	week := d.CopyTo(nil)
	report := verify.Check(p.School, p.Timetable(week))
	if d.Valid() != report.OK() {
		t.Fatalf("school %d: valid is %t, but verify finds %v", seed, d.Valid(), report.Findings)
	}
	if d.Valid() && (int(-d.Cost) != report.Score || p.Score(week) != report.Score) {
		t.Fatalf("school %d: the running score is %d and the recounted %d, but verify finds %d", seed, -d.Cost, p.Score(week), report.Score)
	}
}

// levels has each kind of tiny school, the richer ones more often.
var levels = []tiny.Features{
	tiny.Paper, tiny.Contract, tiny.Extended, tiny.Extended, tiny.Version2, tiny.Version2, tiny.General, tiny.LongDays,
}

func TestRepairKeepsTrueBooksAndFindsTheBest(t *testing.T) {
	feasible, best := 0, 0
	for seed := range 2400 {
		p := model.Compile(tiny.School(seed, levels[seed%len(levels)]))
		b := board.New(p, nil)
		r := NewRepair(eval.New(p), b, uint64(seed), nil)
		want, possible := tiny.Best(p.School)
		if r.tables.Hopeless || !r.start(t.Context()) {
			if possible {
				t.Fatalf("school %d has a timetable, but repair cannot start", seed)
			}
			continue
		}
		r.best.learn(b.State())
		for round := range 300 {
			if r.runRound(t.Context()); round < 10 || round%30 == 0 {
				checkBooks(t, seed, p, r.draft)
			}
		}
		if possible {
			feasible++
		}
		if possible && r.best.cost == int64(-want.Score) {
			best++
		}
	}
	if best < feasible*95/100 {
		t.Errorf("the best timetable was found for only %d of %d schools", best, feasible)
	}
}

func TestAnnealingKeepsTrueBooksAndFindsTheBest(t *testing.T) {
	t.Run("version 1", func(t *testing.T) { checkAnnealing(t, 1000, 95, tiny.Contract, tiny.Extended) })
	t.Run("version 2", func(t *testing.T) { checkAnnealing(t, 800, 95, tiny.Version2) })
	t.Run("windows and rooms", func(t *testing.T) { checkAnnealing(t, 800, 95, tiny.General) })
	t.Run("long days", func(t *testing.T) { checkAnnealing(t, 200, 75, tiny.LongDays) }) // a few moves search little of those
}

func checkAnnealing(t *testing.T, schools, percent int, levels ...tiny.Features) {
	feasible, best := 0, 0
	for seed := range schools {
		p := model.Compile(tiny.School(seed, levels[seed%len(levels)]))
		b := board.New(p, nil)
		for first := range tiny.All(p.School) {
			b.Offer(weekOf(p, first), "")
			break
		}
		if b.State().Best == nil {
			continue
		}
		a := NewAnnealer(eval.New(p), b, uint64(seed), false)
		a.best.learn(b.State())
		a.load(b.State().Best)
		a.style = &a.race.styles[seed/len(levels)%len(a.race.styles)]
		a.style.first, a.style.last = 5*a.style.first, 5*a.style.last
		for level := range 20 {
			a.runLevel(float64(level)/20, max(100, 2*p.Periods*p.Periods))
			checkBooks(t, seed, p, a.draft)
		}
		feasible++
		if want, _ := tiny.Best(p.School); a.best.cost == int64(-want.Score) {
			best++
		}
	}
	if best < feasible*percent/100 {
		t.Errorf("the best timetable was found for only %d of %d schools", best, feasible)
	}
}

func TestFounderKeepsTrueBooksAndFindsATimetable(t *testing.T) {
	feasible, found := 0, 0
	for seed := range 1200 {
		p := model.Compile(tiny.School(seed, levels[seed%len(levels)]))
		b := board.New(p, nil)
		a := NewFounder(eval.New(p), b, uint64(seed))
		if a.Step(t.Context()) {
			checkBooks(t, seed, p, a.draft)
		}
		if possible := tiny.Feasible(p.School); possible {
			feasible++
		}
		if best := b.State().Best; best != nil {
			if report := verify.Check(p.School, p.Timetable(best)); !report.OK() {
				t.Fatalf("school %d: %v", seed, report.Findings)
			}
			found++
		}
	}
	if found < feasible*95/100 {
		t.Errorf("a timetable was found for only %d of %d schools", found, feasible)
	}
}

func weekOf(p *model.Problem, timetable tiny.Timetable) *model.Week {
	week := p.NewWeek()
	for lesson := range p.Lessons {
		for day := range p.Days {
			week.Of(lesson)[day] = model.Mask(timetable.Taught(lesson, day))
		}
	}
	return week
}

// warmSearches returns both searches at work on a tight school with a rule, which neither will settle.
func warmSearches(tb testing.TB) (*Repair, *Annealer) {
	s, err := instances.Generate(instances.Options{Groups: 20, Periods: 7, Seed: 1, Kind: instances.Scattered})
	if err != nil {
		tb.Fatal(err)
	}
	none, weight := 0, 1
	s.Rules = []school.Rule{{Teachers: []string{"*"}, Measure: school.Gaps, Per: school.PerWeek, Max: &none, Weight: &weight}}
	p := model.Compile(s)
	days, b := eval.New(p), board.New(p, nil)
	r, a := NewRepair(days, b, 1, nil), NewAnnealer(days, b, 1, false)
	for steps := 0; steps < 10 || b.State().Best == nil; steps++ {
		r.Step(tb.Context())
	}
	a.Step(tb.Context())
	return r, a
}

func TestMovesAllocateNothing(t *testing.T) {
	r, a := warmSearches(t)
	if allocations := testing.AllocsPerRun(50, func() { r.runRound(t.Context()) }); allocations > 0 {
		t.Errorf("a round of repair makes %v allocations", allocations)
	}
	if allocations := testing.AllocsPerRun(50, func() { a.runLevel(0.5, 1000) }); allocations > 0 {
		t.Errorf("a level of annealing makes %v allocations", allocations)
	}
}

func BenchmarkRepairRound(b *testing.B) {
	r, _ := warmSearches(b)
	b.ReportAllocs()
	for b.Loop() {
		r.runRound(b.Context())
	}
}

func BenchmarkAnnealingMoves(b *testing.B) {
	const moves = 1000
	_, a := warmSearches(b)
	b.ReportAllocs()
	for b.Loop() {
		a.runLevel(0.5, moves)
	}
	b.ReportMetric(float64(b.N)*moves/b.Elapsed().Seconds(), "moves/s")
}
