package local

import (
	"testing"

	"horario/internal/model"
	"horario/internal/model/eval"
	"horario/internal/search/board"
	"horario/school"
)

func TestOnlyAStalledSearchForAFirstTimetableRestarts(t *testing.T) {
	// The teacher has both groups' hours. In 3 periods they cannot fit; in 4 they can, but with one block, not two.
	for periods, wantRestarts := range map[int]bool{3: true, 4: false} {
		p := model.Compile(&school.School{
			Days: []string{"Mon"}, Periods: periods, Teachers: []school.Resource{{Name: "T"}},
			Groups: []school.Resource{{Name: "A", Unavailable: school.Times{"Mon": {1}}}, {Name: "B"}},
			Lessons: []school.Lesson{
				{Groups: []string{"A"}, Subject: "Art", Teachers: []string{"T"}, Hours: 2, Fixed: school.Times{"Mon": {2, 3}}},
				{Groups: []string{"B"}, Subject: "Art", Teachers: []string{"T"}, Hours: 2},
			},
		})
		b := board.New(p, nil)
		r := NewRepair(eval.New(p), b, 1, nil)
		for rounds := int32(0); rounds < 20*firstPatience; {
			before := r.round
			if !r.Step(t.Context()) {
				t.Fatalf("%d periods: the search gave up", periods)
			}
			rounds += max(r.round-before, 1)
		}
		if restarted := r.patience > firstPatience; restarted != wantRestarts || (b.State().Best == nil) != wantRestarts {
			t.Errorf("%d periods: restarted is %t, and the best is %v", periods, restarted, b.State().Best)
		}
	}
}
