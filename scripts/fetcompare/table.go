package main

import (
	"fmt"
	"slices"
	"strings"
	"time"
)

const heading = "| File | First, horario (s) | First, fet-cl (s) | Soft conflicts, horario | Soft conflicts, fet-cl | Note |\n" +
	"|---|--:|--:|--:|--:|---|\n"

const absent = "–"

func (r *row) String() string {
	ourTime, ourSoft := r.ours.cells()
	theirTime, theirSoft := r.theirs.cells()
	note := strings.Join(r.faults, "; ") + r.refusal
	if r.bothSolved() && !r.noHigher() && note == "" {
		note = "higher"
	}
	return fmt.Sprintf("| %s | %s | %s | %s | %s | %.150s |", r.title(), ourTime, theirTime, ourSoft, theirSoft,
		strings.Join(strings.Fields(note), " "))
}

func (r *row) title() string { return strings.TrimSuffix(r.name, ".fet") }

func (r *row) bothSolved() bool { return r.ours.outcome == solved && r.theirs.outcome == solved }

// noHigher reports whether horario's soft conflicts are no higher than fet-cl's. One that fet-cl rejects has no total.
func (r *row) noHigher() bool {
	return r.bothSolved() && r.ours.accepted && r.ours.soft <= r.theirs.soft
}

func (a attempt) cells() (first, soft string) {
	switch {
	case a.outcome == notRun:
		return absent, absent
	case a.outcome != solved:
		return string(a.outcome), absent
	}
	return seconds(a.first), fmt.Sprint(a.soft)
}

func seconds(d time.Duration) string { return fmt.Sprintf("%.2f", d.Seconds()) }

// A total sums up one program's attempts.
type total struct {
	outcomes         map[outcome]int
	judged, accepted int
	// These are of the files that both programs solved.
	sooner, lower int
	times         []time.Duration
}

func (t *total) add(own, rival attempt, bothCounted bool) {
	t.outcomes[own.outcome]++
	t.judged, t.accepted = t.judged+count(own.judged), t.accepted+count(own.accepted)
	if own.outcome == solved && rival.outcome == solved {
		t.sooner, t.times = t.sooner+count(own.first < rival.first), append(t.times, own.first)
		t.lower += count(bothCounted && own.soft < rival.soft)
	}
}

func (t *total) opened() int {
	return t.outcomes[solved] + t.outcomes[outOfTime] + t.outcomes[impossible]
}

func (t *total) median() string {
	if len(t.times) == 0 {
		return absent
	}
	slices.Sort(t.times)
	return seconds((t.times[(len(t.times)-1)/2] + t.times[len(t.times)/2]) / 2)
}

func count(holds bool) int {
	if holds {
		return 1
	}
	return 0
}

func totals(rows []*row) string {
	ours, theirs := total{outcomes: map[outcome]int{}}, total{outcomes: map[outcome]int{}}
	var onlyTheirs, higher, calledImpossible []string
	noHigher, wronglyImpossible := 0, 0
	for _, r := range rows {
		ours.add(r.ours, r.theirs, r.ours.accepted)
		theirs.add(r.theirs, r.ours, r.ours.accepted)
		noHigher += count(r.noHigher())
		switch {
		case r.theirs.outcome == solved && r.ours.outcome != solved && r.ours.outcome != notRun:
			onlyTheirs = append(onlyTheirs, fmt.Sprintf("`%s` (%s)", r.title(), r.ours.outcome))
			wronglyImpossible += count(r.ours.outcome == impossible)
		case r.bothSolved() && r.ours.accepted && !r.noHigher():
			higher = append(higher, fmt.Sprintf("`%s` (%g against %g)", r.title(), r.ours.soft, r.theirs.soft))
		case r.ours.outcome == impossible:
			calledImpossible = append(calledImpossible, "`"+r.title()+"`")
		}
	}
	var text strings.Builder
	line := func(what string, our, their any) { fmt.Fprintf(&text, "| %s | %v | %v |\n", what, our, their) }
	share := func(part, whole int) string { return fmt.Sprint(part, " of ", whole) }
	both := len(ours.times)
	fmt.Fprintf(&text, "| Of %d files | horario | fet-cl |\n|---|--:|--:|\n", len(rows))
	line("Open, with no hard constraint left out", ours.opened(), theirs.opened())
	line("Have a timetable", ours.outcomes[solved], theirs.outcomes[solved])
	line("Solved by this program alone", ours.outcomes[solved]-both, theirs.outcomes[solved]-both)
	line("Timetables that the other program accepts", share(ours.accepted, ours.judged), share(theirs.accepted, theirs.judged))
	line("Called impossible", ours.outcomes[impossible], absent)
	line("Called impossible, though the other program solves them", wronglyImpossible, absent)
	line(fmt.Sprintf("Lower soft conflicts, of the %d that both solve", both), ours.lower, theirs.lower)
	line("Sooner, of those", ours.sooner, theirs.sooner)
	line("Median time to a first timetable on those (s)", ours.median(), theirs.median())
	if both > 0 {
		fmt.Fprintf(&text, "\nhorario's soft conflicts are no higher than fet-cl's in %s (%.1f%%).\n",
			share(noHigher, both), 100*float64(noHigher)/float64(both))
	}
	list := func(title string, items []string) {
		if len(items) > 0 {
			fmt.Fprintf(&text, "\n%s:\n\n- %s\n", title, strings.Join(items, "\n- "))
		}
	}
	list("Solved by fet-cl alone", onlyTheirs)
	list("Higher soft conflicts than fet-cl's", higher)
	list("Called impossible, and not solved by fet-cl", calledImpossible)
	return text.String()
}
