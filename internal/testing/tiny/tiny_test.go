package tiny_test

import (
	"fmt"
	"os"
	"reflect"
	"strconv"
	"strings"
	"testing"

	"horario/internal/model"
	"horario/internal/testing/testenv"
	"horario/internal/testing/tiny"
	"horario/school"
	"horario/verify"
)

func TestSharedCases(t *testing.T) {
	table, err := os.ReadFile(testenv.Shared(t, "cases/expected.tsv"))
	if err != nil {
		t.Fatal(err)
	}
	for _, row := range strings.Split(strings.TrimSpace(string(table)), "\n")[1:] {
		cells := strings.Split(row, "\t")
		data, err := os.ReadFile(testenv.Shared(t, "cases/"+cells[0]+".json"))
		if err != nil {
			t.Fatal(err)
		}
		s, err := school.Parse(cells[0], data)
		if err != nil {
			t.Fatal(err)
		}
		got := "infeasible"
		if best, feasible := tiny.Best(s); feasible {
			got = strconv.Itoa(best.Score)
			checkScores(t, s, best)
		}
		if got != cells[1] {
			t.Errorf("%s: got %s, want %s: %s", cells[0], got, cells[1], cells[2])
		}
	}
}

// checkScores holds the three readings of the rules against one another.
func checkScores(t *testing.T, s *school.School, timetable tiny.Timetable) {
	t.Helper()
	report := verify.Check(s, &school.Timetable{Placements: timetable.Placements()})
	if !report.OK() || report.Blocks != timetable.Blocks || report.Penalty != timetable.Penalty || report.Score != timetable.Score {
		t.Fatalf("brute force has %+v, and verify %+v", timetable, report)
	}
	p := model.Compile(s)
	week := p.NewWeek()
	for lesson := range p.Lessons {
		for day := range p.Days {
			week.Of(lesson)[day] = model.Mask(timetable.Taught(lesson, day))
		}
	}
	if p.Score(week) != timetable.Score || p.SimpleBound() < timetable.Score {
		t.Fatalf("the score is %d, but the problem has %d and a bound of %d", timetable.Score, p.Score(week), p.SimpleBound())
	}
}

func TestRandomSchools(t *testing.T) {
	const schools = 400
	for _, features := range []tiny.Features{tiny.Paper, tiny.Contract, tiny.Extended} {
		feasible, short, used := 0, 0, map[string]bool{}
		for seed := range schools {
			s := tiny.School(seed, features)
			if err := s.Validate(); err != nil {
				t.Fatalf("seed %d: %v", seed, err)
			}
			best, found := tiny.Best(s)
			count, top := 0, best.Score-1
			for timetable := range tiny.All(s) {
				if top = max(top, timetable.Score); count&(count-1) == 0 {
					checkScores(t, s, timetable)
				}
				count++
			}
			if found != (count > 0) || found != tiny.Feasible(s) || found && top != best.Score {
				t.Fatalf("seed %d: Best gives %d, %v, but the best of all %d is %d", seed, best.Score, found, count, top)
			}
			if !found {
				continue
			}
			if feasible++; best.Score < model.Compile(s).SimpleBound() {
				short++
			}
			for _, rule := range s.Rules {
				used[fmt.Sprint(rule.Measure, rule.Per, rule.Weight == nil)] = true
			}
			for _, link := range s.Links {
				used[string(link.Kind)] = true
			}
		}
		t.Logf("level %d: %d feasible, %d of them below the simple bound", features, feasible, short)
		// Twelve pairs of measure and span, hard and weighted; and then five kinds of link.
		if want := []int{0, 24, 29}[features]; len(used) != want {
			t.Errorf("level %d: feasible schools use %d kinds of rule and link, want %d", features, len(used), want)
		}
		if feasible < schools*6/10 || feasible > schools*8/10 || short < schools/20 {
			t.Errorf("level %d: a poor mix", features)
		}
	}
}

func TestSeedRepeats(t *testing.T) {
	if !reflect.DeepEqual(tiny.School(7, tiny.Extended), tiny.School(7, tiny.Extended)) {
		t.Error("one seed gave two schools")
	}
}

func BenchmarkSchoolAndBest(b *testing.B) {
	for seed := 0; b.Loop(); seed++ {
		tiny.Best(tiny.School(seed, tiny.Features(seed%3)))
	}
}
