package main

import (
	"testing"
	"time"
)

func TestLineHasTheMedianAndTheWorst(t *testing.T) {
	s := school{file: "made-up", best: "7", limit: time.Minute}
	for want, runs := range map[string][]run{
		"| made-up | 60 s | 1/2 (none) | 1 of 3 | 2.0 s | 30 MB | 7 | – |\n": {
			{cost: none, elapsed: 3 * time.Second, memory: 30e6},
			{cost: costOf(0, 900), proven: true, elapsed: time.Second},
			{cost: costOf(1, 2), elapsed: 2 * time.Second},
		},
		"| made-up | 60 s | 7 | 0 of 1 | 0.0 s | – | 7 | – |\n": {{cost: costOf(0, 7)}},
	} {
		if got := line(s, runs); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestACostBelowABoundIsAContradiction(t *testing.T) {
	bounded := run{cost: costOf(0, 9), least: 8}
	for other, want := range map[cost]bool{costOf(0, 7): true, costOf(0, 8): false, costOf(1, 0): false, none: false} {
		if err := contradiction([]run{bounded, {cost: other}}); (err != nil) != want {
			t.Errorf("beside a cost of %s: %v", other, err)
		}
	}
}
