package fingerprint

import (
	"testing"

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
