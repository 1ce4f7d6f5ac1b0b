package stamp

import (
	"testing"

	"horario/internal/problem"
	"horario/internal/testing/tiny"
	"horario/school"
)

func TestTheHashFollowsTheFormulaAndNotTheNames(t *testing.T) {
	for seed := range 100 {
		changed := func(change func(*school.School)) Stamp {
			s := tiny.School(seed, tiny.Extended)
			change(s)
			return Of(problem.Compile(s))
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
