package tiny_test

import (
	"bytes"
	"crypto/sha256"
	"fmt"
	"slices"
	"strings"
	"testing"

	"horario/internal/testing/tiny"
	"horario/school"
)

func text(t *testing.T, s *school.School) string {
	t.Helper()
	var written bytes.Buffer
	if err := s.WriteJSON(&written); err != nil {
		t.Fatal(err)
	}
	return written.String()
}

// Tests elsewhere name schools by their seeds.
func TestSeedsKeepTheirSchools(t *testing.T) {
	hash := sha256.New()
	for seed := range 300 {
		fmt.Fprint(hash, text(t, tiny.School(seed, tiny.Features(seed%3))))
	}
	if got := fmt.Sprintf("%.8x", hash.Sum(nil)); got != "5dc44ece0aa78292" {
		t.Errorf("the schools hash to %s", got)
	}
}

func TestFeasibleSchoolsUseEveryNewKey(t *testing.T) {
	const schools = 300
	for _, features := range []tiny.Features{tiny.Version2, tiny.LongDays} {
		var feasible []string
		for seed := range schools {
			s := tiny.School(seed, features)
			if err := s.Validate(); err != nil || features == tiny.LongDays && s.Periods < 13 {
				t.Fatalf("level %d, seed %d: %d periods, %v", features, seed, s.Periods, err)
			}
			if tiny.Feasible(s) {
				feasible = append(feasible, text(t, s))
			}
		}
		if len(feasible) < schools*6/10 || len(feasible) > schools*8/10 {
			t.Errorf("level %d: %d are feasible", features, len(feasible))
		}
		for _, key := range []string{
			`"splits"`, ` b1"`, `"rooms": ["`, `"also_rooms"`, `"sessions"`, `"within"`, `"of"`, `"square"`, `"step"`, `"schedules"`,
			`"weeks"`, `"bells"`, `"], "weight"`, `"gaps"`, `"late_start"`, `"runs"`, `"longest_run"`, `"blocks"`, `"measure": "days"`,
		} {
			if users := slices.DeleteFunc(slices.Clone(feasible), func(s string) bool { return !strings.Contains(s, key) }); len(users) < 5 {
				t.Errorf("level %d: only %d feasible schools have %s", features, len(users), key)
			}
		}
	}
}

func TestFewestLeftOut(t *testing.T) {
	const week = `{"version": 2, "days": ["Mon"], "periods": 3, "max_per_day": 3, "groups": [{"name": "A"}], "lessons": [%s}`
	for lessons, want := range map[string]string{
		`{"groups": ["A"], "subject": "x", "hours": 5}]`:                                                                            "2 true",
		`{"groups": ["A"], "subject": "x", "hours": 4, "length": 2}]`:                                                               "2 true",
		`{"groups": ["A"], "subject": "x", "hours": 3, "sessions": [1, 2]}]`:                                                        "1 true",
		`{"groups": ["A"], "subject": "x", "hours": 2, "fixed": {"Mon": [1]}, "unavailable": {"Mon": [1]}}]`:                        "1 true",
		`{"groups": ["A"], "subject": "x", "hours": 4}], "rules": [{"groups": ["A"], "measure": "hours", "per": "week", "min": 4}]`: "0 false",
	} {
		s, err := school.Parse("", fmt.Appendf(nil, week, lessons))
		if err != nil {
			t.Fatal(err)
		}
		if got := fmt.Sprint(tiny.FewestLeftOut(s)); got != want {
			t.Errorf("%s: got %s, want %s", lessons, got, want)
		}
	}
	for seed := range 500 {
		s := tiny.School(seed, tiny.Features(seed%5))
		if hours, possible := tiny.FewestLeftOut(s); (possible && hours == 0) != tiny.Feasible(s) {
			t.Errorf("seed %d: %d hours are left out (%v)", seed, hours, possible)
		}
	}
}
