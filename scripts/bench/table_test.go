package main

import (
	"encoding/xml"
	"strings"
	"testing"
	"time"
)

func proven(after time.Duration, score int) run {
	return run{
		first: after / 2, proof: after, elapsed: after, score: score, bound: score, memory: 12e6, confirmed: true,
		scores: []step{{after / 2, score - 3}, {after, score}},
	}
}

func TestTableCountsRunsThatFindNothing(t *testing.T) {
	b := bench{limit: 30 * time.Second, seeds: 3, claspRuns: 1}
	rows := []row{
		{"a", []run{proven(20*time.Millisecond, 89), newRun(), proven(10*time.Millisecond, 89)}, []run{proven(2*time.Second, 89)}},
		{"b<", []run{proven(3*time.Second, -5)}, []run{newRun()}},
	}
	for i, want := range []string{
		"| a | 10 ms (–) | 20 ms (–) | 89 (–) | 89 (–) | 2/3 | 12 MB | 1.0 s | 2.0 s | 89 | 12 MB | 100× |\n",
		"| b< | 1.5 s | 3.0 s | -5 | -5 | 1/1 | 12 MB | – | – | – | – | >10× |\n",
	} {
		if got := b.line(rows[i]); got != want {
			t.Errorf("got  %swant %s", got, want)
		}
	}
	if got := b.footing(rows); !strings.Contains(got, "2 of 2 schools that either proves: >32×") {
		t.Errorf("wrong mean in %q", got)
	}
	if err := xml.Unmarshal([]byte(chart(rows)), new(struct{})); err != nil {
		t.Errorf("the chart is not XML: %v", err)
	}
}

func TestScoreAboveAnotherRunsBoundIsCaught(t *testing.T) {
	if err := contradiction([]run{proven(time.Second, 89), newRun(), proven(time.Second, 89)}); err != nil {
		t.Error(err)
	}
	if contradiction([]run{proven(time.Second, 88), proven(time.Second, 89)}) == nil {
		t.Error("two different optima passed")
	}
}
