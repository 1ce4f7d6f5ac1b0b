package beliefs

import (
	"math"
	"testing"

	"horario/instances"
	"horario/internal/model"
	"horario/internal/model/eval"
	"horario/internal/search/board"
	"horario/internal/search/random"
	"horario/internal/testing/tiny"
	"horario/school"
	"horario/verify"
)

// With no rivals, the beliefs about a lesson are exact: the share of its weeks, by weight, that use each period.
func TestBeliefsOfALoneLessonAreExact(t *testing.T) {
	const beta = 1.3
	source, compared := random.Source(1), 0
	for range 300 {
		length := 1 + source.Below(5)/3
		s := &school.School{
			Days: []string{"a", "b", "c"}, Periods: 5, BreaksAfter: []int{1 + source.Below(4)}, Groups: []school.Resource{{Name: "G"}},
			Lessons: []school.Lesson{{
				Groups: []string{"G"}, Subject: "S", Hours: length * (1 + source.Below(5/length)), Length: length,
				MaxPerDay: length + source.Below(4), Unavailable: school.Times{"b": {1 + source.Below(5)}},
			}},
		}
		tables := eval.New(model.Compile(s))
		g := newGraph(tables, tables.Scale, beta, nil)
		g.bias(&source, nil, 1, 0.9, 0)
		g.sweep(t.Context(), &source, 1)
		cells := g.lessons[0].cells
		total, using := 0.0, make([]float64, len(cells))
		taught := func(week tiny.Timetable, c cell) bool { return week.Taught(0, int(c.slot)/5)>>(c.slot%5)&1 == 1 }
		for week := range tiny.All(s) {
			weight := math.Exp(beta * float64(week.Score))
			for _, c := range cells {
				if taught(week, c) {
					weight *= c.bias
				}
			}
			total += weight
			for i, c := range cells {
				if taught(week, c) {
					using[i] += weight
				}
			}
		}
		for i := 0; i < len(cells) && total > 0; i++ {
			if compared++; math.Abs(cells[i].belief-using[i]/total) > 1e-9 {
				t.Fatalf("%+v: slot %d is believed at %g, want %g", s.Lessons[0], cells[i].slot, cells[i].belief, using[i]/total)
			}
		}
	}
	if compared < 2000 {
		t.Errorf("only %d beliefs were compared", compared)
	}
}

// searchUntil gives the method alone some steps to reach a score, and returns what it has verified to reach.
func searchUntil(t *testing.T, s *school.School, score, steps int) (report verify.Report, found bool) {
	t.Helper()
	p := model.Compile(s)
	b := board.New(p, nil)
	search := New(eval.New(p), b, 1, 0)
	for ; steps > 0 && (b.State().Best == nil || b.State().Score < score) && search.Step(t.Context()); steps-- {
		continue
	}
	if b.State().Best == nil {
		return report, false
	}
	if report = verify.Check(s, p.Timetable(b.State().Best)); !report.OK() {
		t.Fatal(report.Findings)
	}
	return report, true
}

func TestFindsTheBestOfTinySchoolsOfEveryKind(t *testing.T) {
	feasible, best := 0, 0
	for seed := range 300 {
		s := tiny.School(seed, tiny.Features(seed%6))
		want, possible := tiny.Best(s)
		got, found := searchUntil(t, s, want.Score, 12)
		if possible {
			feasible++
		}
		if found && got.Score == want.Score {
			best++
		}
	}
	if best < feasible*95/100 {
		t.Errorf("the best timetable was found for only %d of %d schools", best, feasible)
	}
}

func tightSchool(tb testing.TB) *school.School {
	s, err := instances.Generate(instances.Options{Groups: 20, Periods: 7, Seed: 1, Kind: instances.Scattered})
	if err != nil {
		tb.Fatal(err)
	}
	return s
}

// Prices bound this school at 278 blocks. Repair alone stalls near 264.
func TestComesNearTheBoundOfATightSchool(t *testing.T) {
	if got, _ := searchUntil(t, tightSchool(t), 274, 150); got.Score < 274 {
		t.Errorf("only %d blocks", got.Score)
	}
}

// A timetable of this school that is made with no care for gaps has more than a hundred.
func TestRulesSteerTheBeliefs(t *testing.T) {
	s, err := instances.Generate(instances.Options{Groups: 20, Periods: 7, Seed: 1})
	if err != nil {
		t.Fatal(err)
	}
	s.Rules = []school.Rule{{Teachers: []string{"*"}, Measure: school.Gaps, Per: school.PerWeek, Max: new(0), Weight: new(1)}}
	p := model.Compile(s)
	search := New(eval.New(p), board.New(p, nil), 1, 0)
	search.build(board.State{})
	for search.advance(t.Context()) {
		continue
	}
	if lost := p.SimpleBound() - p.Score(search.tables.Week(search.graph.draft())); lost > 40 {
		t.Errorf("the draft loses %d in blocks and gaps", lost)
	}
}

func BenchmarkSweep(b *testing.B) {
	source := random.Source(1)
	tables := eval.New(model.Compile(tightSchool(b)))
	g := newGraph(tables, tables.Scale, 14, nil)
	g.bias(&source, nil, 1, 0.06, 0)
	b.ReportAllocs()
	for b.Loop() {
		g.sweep(b.Context(), &source, 0.9)
	}
}
