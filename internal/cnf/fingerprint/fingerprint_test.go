package fingerprint

import (
	"fmt"
	"os"
	"slices"
	"testing"

	"horario/internal/measure"
	"horario/internal/testing/tiny"
	"horario/school"
)

func TestTheHashFollowsTheFormulaAndNotTheNames(t *testing.T) {
	for seed := range 100 {
		changed := func(change func(*school.School)) Fingerprint {
			s := tiny.School(seed, tiny.Extended)
			change(s)
			return Of(s)
		}
		plain := changed(func(*school.School) {})
		if changed(func(s *school.School) { s.Name = "Another name" }) != plain {
			t.Errorf("seed %d: the same formula has two hashes", seed)
		}
		if changed(func(s *school.School) { s.Periods++ }) == plain {
			t.Errorf("seed %d: a longer day has the same hash", seed)
		}
		if changed(func(s *school.School) {
			s.Rules = append(s.Rules, school.Rule{Groups: []string{"*"}, Measure: "gaps", Per: "week", Max: new(0), Weight: new(1)})
		}) == plain {
			t.Errorf("seed %d: one more rule has the same hash", seed)
		}
	}
}

func TestALaterKeyIsNotLeftOutOfTheHash(t *testing.T) {
	for text, want := range map[string]bool{
		`{"days": ["Mon"], "max_per_day": 3, "teachers": [{"name": "T", "unavailable": {"Mon": [1]}}]}`: true,
		`{"weeks": 2}`: false,
		`{"groups": [{"name": "9A", "splits": [["a", "b"]]}]}`: false,
		`{"lessons": [{"hours": 3, "sessions": [2, 1]}]}`:      false,
		`{"rules": [{"cost": "square"}]}`:                      false,
		`{"links": [{"weight": 1}]}`:                           false,
	} {
		if got := hasOnlyFirstKeys([]byte(text)); got != want {
			t.Errorf("%s: got %v", text, got)
		}
	}
}

func TestTheHashFollowsEachKeyOfVersion2(t *testing.T) {
	data, err := os.ReadFile("../../../school/testdata/v2/school.json")
	if err != nil {
		t.Fatal(err)
	}
	seen := map[Fingerprint]string{}
	for name, change := range map[string]func(*school.School){
		"nothing":    func(*school.School) {},
		"schedules":  func(s *school.School) { s.Schedules[0].BreaksAfter = nil },
		"weeks":      func(s *school.School) { s.Weeks = 4 },
		"splits":     func(s *school.School) { s.Groups[1].Splits = [][]string{slices.Concat(s.Groups[1].Splits...)} },
		"rooms":      func(s *school.School) { s.Lessons[2].Rooms = []string{"Lab"} },
		"also_rooms": func(s *school.School) { s.Lessons[2].AlsoRooms = nil },
		"sessions":   func(s *school.School) { s.Lessons[0].Sessions = []int{3} },
		"within":     func(s *school.School) { s.Rules[0].Within = school.Times{} },
		"of":         func(s *school.School) { s.Rules[1].Of = nil },
		"cost":       func(s *school.School) { s.Rules[0].Cost = school.Step },
		"weight":     func(s *school.School) { s.Links[0].Weight = nil },
	} {
		s, err := school.Parse("", data)
		if err != nil {
			t.Fatal(err)
		}
		if change(s); seen[Of(s)] != "" {
			t.Errorf("changes to %s and to %s give the same hash", name, seen[Of(s)])
		}
		seen[Of(s)] = name
	}
}

// These values are new, but their keys are the first release's.
func TestTheHashFollowsEachMeasureSpanAndKindOfLink(t *testing.T) {
	seen := map[Fingerprint]string{}
	note := func(rules []school.Rule, links []school.Link) {
		s := &school.School{
			Days: []string{"Mon", "Tue"}, Periods: 3, Groups: []school.Resource{{Name: "6A"}}, Rules: rules, Links: links,
			Lessons: []school.Lesson{{ID: "a", Groups: []string{"6A"}, Subject: "Art", Hours: 2}},
		}
		name := fmt.Sprintf("%+v %+v", rules, links)
		if seen[Of(s)] != "" {
			t.Errorf("%s and %s have the same hash", name, seen[Of(s)])
		}
		seen[Of(s)] = name
	}
	for _, m := range measure.All {
		for _, per := range []school.Span{school.PerDay, school.PerWeek, school.PerPeriod} {
			note([]school.Rule{{Groups: []string{"6A"}, Measure: school.Measure(m.Key), Per: per, Max: new(1)}}, nil)
		}
	}
	for _, kind := range []school.LinkKind{school.DaysApart, school.DaysWithin, school.SamePeriod, school.PeriodsApart, school.PeriodsWithin} {
		note(nil, []school.Link{{Kind: kind, Lessons: []string{"a"}}})
		note(nil, []school.Link{{Kind: kind, Lessons: []string{"a"}, Days: 1}})
		note(nil, []school.Link{{Kind: kind, Lessons: []string{"a"}, Periods: 1}})
	}
}
