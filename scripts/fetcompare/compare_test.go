package main

import (
	"reflect"
	"strings"
	"testing"
	"time"

	"horario/internal/format/fet/fetcl"
)

func TestTotals(t *testing.T) {
	found := func(seconds int, soft float64) attempt {
		return attempt{outcome: solved, first: time.Duration(seconds) * time.Second, soft: soft, judged: true, accepted: true}
	}
	rejected := attempt{outcome: solved, first: time.Second, judged: true}
	got := totals([]*row{
		{name: "lower.fet", ours: found(1, 2), theirs: found(2, 3)},
		{name: "equal.fet", ours: found(3, 0), theirs: found(2, 0)},
		{name: "higher.fet", ours: found(5, 1.9), theirs: found(8, 0.95)},
		{name: "rejected.fet", ours: rejected, theirs: found(4, 7)},
		{name: "ours.fet", ours: found(9, 0), theirs: attempt{outcome: outOfTime}},
		{name: "closed.fet", ours: attempt{outcome: refused}, theirs: attempt{outcome: solved}},
		{name: "wrong.fet", ours: attempt{outcome: impossible}, theirs: found(1, 0)},
		{name: "none.fet", ours: attempt{outcome: impossible}, theirs: attempt{outcome: refused}},
	})
	for _, want := range []string{
		"left out | 7 | 7 |", "Have a timetable | 5 | 6 |", "alone | 1 | 2 |", "accepts | 4 of 5 | 5 of 5 |", "Called impossible | 2 |",
		"solves them | 1 |", "of the 4 that both solve | 1 | 1 |", "Sooner, of those | 3 | 1 |", "(s) | 2.00 | 3.00 |", "in 2 of 4 (50.0%)",
		"alone:\n\n- `closed` (refused)\n- `wrong` (impossible)\n\n", "fet-cl's:\n\n- `higher` (1.9 against 0.95)\n\n", "fet-cl:\n\n- `none`\n",
	} {
		if !strings.Contains(got, want) {
			t.Errorf("want %q in:\n%s", want, got)
		}
	}
}

func TestKeptResultsComeBack(t *testing.T) {
	folder := t.TempDir()
	results := map[string]fetcl.Result{
		"a/solved.fet": {Locked: []byte("<fet/>"), Soft: 1234.56, Elapsed: 250 * time.Millisecond},
		"slow.fet":     {TimedOut: true, Elapsed: 10 * time.Second},
		"refused.fet":  {},
	}
	kept, err := openStore(folder)
	if err != nil {
		t.Fatal(err)
	}
	for name, result := range results {
		if err := kept.keep(name, "seed1", result); err != nil {
			t.Fatal(err)
		}
	}
	if kept, err = openStore(folder); err != nil {
		t.Fatal(err)
	}
	for name, want := range results {
		if got, err := kept.recall(kept.earlier[[2]string{name, "seed1"}]); err != nil || !reflect.DeepEqual(got, want) {
			t.Errorf("%s: got %+v, %v", name, got, err)
		}
	}
}
