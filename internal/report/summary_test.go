package report

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"horario/internal/report/layout"
	"horario/internal/report/reporttest"
	"horario/internal/testing/tiny"
	"horario/school"
	"horario/verify"
)

func TestOnlyWhatIsProvenIsCalledSo(t *testing.T) {
	for want, c := range map[string]struct {
		claims school.Timetable
		solved bool
	}{
		"14 blocks, in a valid timetable":                                 {},
		"14 blocks, proven the most possible":                             {school.Timetable{Bound: new(14)}, true},
		"14 blocks (no timetable has more than 15)":                       {school.Timetable{Bound: new(15)}, true},
		"14 blocks; the file gives a bound of 14, which is not confirmed": {school.Timetable{Bound: new(14)}, false},
		"14 blocks; the file makes 1 false claim":                         {school.Timetable{Blocks: new(15), Bound: new(14)}, true},
		// With no prices, a certificate counts the blocks that each lesson could have alone.
		"14 blocks (no timetable has more than 15) ": {school.Timetable{Bound: new(15), Certificate: &school.Certificate{Scale: 1}}, false},
	} {
		s, timetable := fullSchool(t, 1)
		// Splitting one block leaves a bound that is not met.
		first := &timetable.Placements[0]
		last := &timetable.Placements[len(timetable.Placements)-1]
		first.Day, first.Period, last.Day, last.Period = last.Day, last.Period, first.Day, first.Period
		c.claims.Placements = timetable.Placements
		if got, _ := Summary(s, &c.claims, Options{Solved: c.solved}); got.EN != strings.TrimSpace(want) {
			t.Errorf("got %q, want %q", got.EN, want)
		}
	}
}

func TestSummaryOfPenalties(t *testing.T) {
	s, timetable := reporttest.Sample(t)
	timetable.Bound = new(1)
	o := Options{Solved: true, Language: school.Spanish}
	verdict, details := Summary(s, timetable, o)
	reporttest.Contains(t, verdict.EN, "Score 1 with 3 blocks and penalty 2, proven the best possible")
	reporttest.Contains(t, reporttest.English(details), "Penalties\n  Núñez, Ana has 1 gap", "(costs 2)")
	reporttest.Contains(t, string(render(t, HTML, s, timetable, o)), `lang="es"`, "<dt>Cota demostrada</dt><dd>1</dd>",
		"<dt>Penalización</dt><dd>2</dd>", "(resta 2)", "Núñez, Ana</a></th><td>6</td><td>2</td><td>1</td>")
}

func TestDetailsAreCapped(t *testing.T) {
	s, _ := fullSchool(t, 5)
	_, lines := Summary(s, &school.Timetable{}, Options{})
	if len(lines) != mostDetails+2 {
		t.Errorf("%d lines", len(lines))
	}
	reporttest.Contains(t, reporttest.English(lines), "and 55 more; -o FILE.html lists them all")
}

// The figures beside each grid are counted here, and must be those that the school's rules are judged by.
func TestLoadsAgreeWithVerify(t *testing.T) {
	checked := 0
	for seed := range 300 {
		s := tiny.School(seed, tiny.Features(1))
		s.Rules = nil
		random := rand.New(rand.NewPCG(uint64(seed), 1))
		timetable := &school.Timetable{}
		for _, day := range s.Days {
			for period := range s.Periods {
				if random.IntN(2) == 0 {
					timetable.Placements = append(timetable.Placements, s.Lessons[random.IntN(len(s.Lessons))].At(day, period+1))
				}
			}
		}
		v := &view{Week: layout.Of(s, timetable)}
		for _, g := range v.gridsOf(layout.TeacherKind) {
			total := v.Load(g)
			for measure, got := range map[school.Measure]int{"hours": total.Hours, "days": total.Days, "gaps": total.Gaps} {
				s.Rules = []school.Rule{{Teachers: []string{g.Name}, Measure: measure, Per: "week", Max: new(0), Weight: new(1)}}
				if want := verify.Check(s, timetable).Penalty; got != want {
					t.Fatalf("seed %d: %s has %d %s, want %d", seed, g.Name, got, measure, want)
				}
				checked += got
			}
		}
	}
	if checked == 0 {
		t.Fatal("no teacher had an hour")
	}
}

func TestShortNamesAreDistinct(t *testing.T) {
	taken := map[string]int{}
	var got []string
	for _, subject := range []string{"Geometría", "Geografía", "Geología", "Geotermia", "Educación Física", "Inglés 2", "Ética"} {
		got = append(got, layout.Abbreviate(subject, taken))
	}
	if want := []string{"Geo", "Geog", "Geol", "Geot", "EFís", "Ing2", "Ética"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
	if got := layout.Abbreviate("Geogonía", taken); got != "Geo2" {
		t.Errorf("got %q", got)
	}
}

func TestWishesAreSaidInTheSchoolsWords(t *testing.T) {
	s, timetable := reporttest.Levels(t)
	s.Rules = []school.Rule{
		{
			Teachers: []string{"Ana"}, Measure: school.Hours, Per: school.PerWeek, Within: school.Times{"Viernes": {1, 2, 3, 4, 5, 6}},
			Max: new(0), Weight: new(3), Cost: school.Square,
		},
		{
			Groups: []string{"9A"}, Of: &school.Selection{Subjects: []string{"Matemáticas"}}, Measure: school.Hours, Per: school.PerDay,
			Max: new(1), Weight: new(5), Cost: school.Step,
		},
	}
	s.Lessons[0].ID, s.Lessons[1].ID = "fr", "de"
	s.Links = []school.Link{{Kind: school.NoOverlap, Lessons: []string{"fr", "de"}, Weight: new(7)}}
	verdict, details := Summary(s, timetable, Options{})
	reporttest.Contains(t, reporttest.English(append(details, verdict)), "and penalty 24",
		"Rule 1. Ana: no lessons on Viernes (a wish, of weight 3, times the square of the excess)", "(costs 12)",
		"Rule 2. Matemáticas, for 9A: at most 1 hour a day (a wish, of weight 5, paid once)", "should not overlap (costs 7)")
}
