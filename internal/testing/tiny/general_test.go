package tiny_test

import (
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"horario/internal/testing/tiny"
)

func TestGeneralSchoolsUseEveryKey(t *testing.T) {
	const schools = 300
	var feasible []string
	for seed := range schools {
		s := tiny.School(seed, tiny.General)
		if err := s.Validate(); err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		best, found := tiny.Best(s)
		if hours, possible := tiny.FewestLeftOut(s); (possible && hours == 0) != found {
			t.Errorf("seed %d: %d hours are left out (%v)", seed, hours, possible)
		}
		if !found {
			continue
		}
		feasible = append(feasible, text(t, s))
		highest := math.MinInt
		for housed := range best.RoomChoices() {
			highest = max(highest, housed.Score)
		}
		if highest != best.Score {
			t.Errorf("seed %d: the best scores %d, but %d with its best rooms", seed, best.Score, highest)
		}
	}
	if len(feasible) < schools*6/10 || len(feasible) > schools*8/10 {
		t.Errorf("%d are feasible", len(feasible))
	}
	for key := range strings.FieldsSeq(`windows building takes tags room_optional room_per_session max_length closer_than even_empty
		allowance others window period span load starts sessions rooms room_changes building_changes days_within same_period
		periods_apart periods_within before before_if_same_day periods_after linear weeks`) {
		if users := slices.DeleteFunc(slices.Clone(feasible), func(s string) bool { return !strings.Contains(s, `"`+key+`"`) }); len(users) < 5 {
			t.Errorf("only %d feasible schools have %s", len(users), key)
		}
	}
}

func TestASchoolIsDrawnAlikeTwice(t *testing.T) {
	for seed := 5000; seed < 5060; seed++ {
		if first, again := tiny.School(seed, tiny.Features(seed%6)), tiny.School(seed, tiny.Features(seed%6)); !reflect.DeepEqual(first, again) {
			t.Errorf("seed %d gives %s, and then %s", seed, text(t, first), text(t, again))
		}
	}
}
