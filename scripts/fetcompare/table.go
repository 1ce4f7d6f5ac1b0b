package main

import (
	"fmt"
	"path"
	"slices"
	"strconv"
	"strings"
	"time"

	"horario/internal/format/fet/fetcl"
	"horario/school"
)

const heading = "| File | Hours | First, horario (s) | First, fet-cl (s) | Blocks, horario | Blocks, fet-cl | " +
	"Status of the imported school |\n" +
	"|---|--:|--:|--:|--:|--:|---|\n"

const absent = "–"

func (r *row) String() string {
	ourTime, ourBlocks := r.ours.cells()
	theirTime, theirBlocks := r.theirs.cells()
	name := strings.TrimSuffix(path.Base(r.name), ".fet")
	cells := []string{name, strconv.Itoa(r.hours), ourTime, theirTime, ourBlocks, theirBlocks, string(r.status)}
	return "| " + strings.Join(cells, " | ") + " |"
}

func (a attempt) cells() (first, blocks string) {
	if !a.found {
		return absent, absent
	}
	return seconds(a.first), strconv.Itoa(a.blocks)
}

func featuredRows(rows []*row) string {
	var table strings.Builder
	for _, r := range rows {
		if slices.Contains(fetcl.Featured(), r.name) {
			fmt.Fprintln(&table, r)
		}
	}
	if table.Len() == 0 {
		return ""
	}
	return heading + table.String()
}

func seconds(d time.Duration) string { return fmt.Sprintf("%.2f", d.Seconds()) }

// A total sums up one program's attempts. Times and blocks are only of the files that both programs solved.
type total struct {
	solved, judged, accepted, sooner, blocks int
	times                                    []time.Duration
}

func (t *total) add(own, rival attempt) {
	t.solved, t.judged, t.accepted = t.solved+count(own.found), t.judged+count(own.judged), t.accepted+count(own.accepted)
	if own.found && rival.found {
		t.sooner, t.blocks, t.times = t.sooner+count(own.first < rival.first), t.blocks+own.blocks, append(t.times, own.first)
	}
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

func totals(rows []*row, s settings) string {
	var ours, theirs total
	refused, statuses := 0, map[school.Status]int{}
	for _, r := range rows {
		refused += count(r.refused)
		statuses[r.status]++
		ours.add(r.ours, r.theirs)
		theirs.add(r.theirs, r.ours)
	}
	var table strings.Builder
	fmt.Fprintf(&table, "Of %d files, %d were run and %d refused. horario proved %d optimal and %d infeasible.\n\n",
		len(rows), len(rows)-refused, refused, statuses[school.Optimal], statuses[school.Infeasible])
	fmt.Fprintf(&table, "| | horario | fet-cl |\n|---|--:|--:|\n")
	fmt.Fprintf(&table, "| Time allowed (s) | %g | %g |\n", s.limit.Seconds(), s.fetLimit.Seconds())
	fmt.Fprintf(&table, "| Files with a timetable | %d | %d |\n", ours.solved, theirs.solved)
	fmt.Fprintf(&table, "| Accepted by the other program | %d of %d | %d of %d |\n",
		ours.accepted, ours.judged, theirs.accepted, theirs.judged)
	fmt.Fprintf(&table, "| Sooner, of the %d that both solved | %d | %d |\n", len(ours.times), ours.sooner, theirs.sooner)
	fmt.Fprintf(&table, "| Median time to a first timetable on those (s) | %s | %s |\n", ours.median(), theirs.median())
	fmt.Fprintf(&table, "| Blocks on those | %d | %d |\n", ours.blocks, theirs.blocks)
	return table.String()
}
