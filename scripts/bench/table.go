package main

import (
	"fmt"
	"math"
	"runtime"
	"strconv"
	"strings"
	"time"

	"horario/scripts/internal/figures"
)

const nothing = figures.Nothing

func (b bench) heading() string {
	columns := []string{"School", "First timetable", "Proof", "Score", "Bound", "Confirmed", "Memory"}
	if len(b.gaps) > 0 {
		columns = append(columns, "Blocks")
	}
	if b.claspRuns > 0 {
		columns = append(columns, "clasp: first", "clasp: proof", "clasp: score", "clasp: memory", "Ratio")
	}
	return figures.TableLine(columns) + "|---|" + strings.Repeat("--:|", len(columns)-1) + "\n"
}

func (b bench) line(r row) string {
	cells := []string{
		r.school, times(r.ours, toFirst), times(r.ours, toProof), scores(r.ours), bounds(r.ours), confirmed(r.ours), memory(r.ours),
	}
	if len(b.gaps) > 0 {
		median, worst := figures.Spread(r.ours, func(r run) int { return -r.blocks })
		cells = append(cells, figures.WithWorst(number(-median), number(-worst)))
	}
	if b.claspRuns > 0 {
		shown := nothing
		if ratio, sign, ok := b.ratio(r); ok {
			shown = sign + significant(ratio) + "×"
		}
		cells = append(cells, times(r.clasp, toFirst), times(r.clasp, toProof), scores(r.clasp), memory(r.clasp), shown)
	}
	return figures.TableLine(cells)
}

func (b bench) footing(rows []row) string {
	text := fmt.Sprintf("\nMedian of %d seeds, with the worst in brackets where it differs; %s is not within %v. "+
		"Memory is the highest peak.\nConfirmed counts the runs that pass verify --strict.\nEngine %s, %d workers, on %d cores (%s/%s).\n",
		b.seeds, nothing, b.limit, b.engine, b.workers, runtime.NumCPU(), runtime.GOOS, runtime.GOARCH)
	if b.claspRuns == 0 {
		return text
	}
	logs, count, signs := 0.0, 0, ""
	for _, r := range rows {
		if ratio, sign, ok := b.ratio(r); ok {
			logs, count = logs+math.Log(ratio), count+1
			if !strings.Contains(signs, sign) {
				signs += sign
			}
		}
	}
	if signs == "<>" || signs == "><" {
		signs = "about "
	}
	text += fmt.Sprintf("Ratio is clasp's time to the proof (median of %d) over ours. With no proof, the limit stands in.\n", b.claspRuns)
	if count > 0 {
		text += fmt.Sprintf("Geometric mean of the ratios, on the %d of %d schools that either proves: %s%s×.\n",
			count, len(rows), signs, significant(math.Exp(logs/float64(count))))
	}
	return text
}

// ratio returns clasp's median time to the proof over ours. If only one has a proof, the limit stands in for the
// other's time, and sign says on which side of the ratio the truth lies.
func (b bench) ratio(r row) (ratio float64, sign string, ok bool) {
	ours, _ := figures.Spread(r.ours, toProof)
	theirs, _ := figures.Spread(r.clasp, toProof)
	switch {
	case ours == never && theirs == never:
		return 0, "", false
	case ours == never:
		ours, sign = b.limit, "<"
	case theirs == never:
		theirs, sign = b.limit, ">"
	}
	return float64(theirs) / float64(ours), sign, true
}

func toFirst(r run) time.Duration { return r.first }
func toProof(r run) time.Duration { return r.proof }

func times(runs []run, of func(run) time.Duration) string {
	median, worst := figures.Spread(runs, of)
	return figures.WithWorst(duration(median), duration(worst))
}

func scores(runs []run) string {
	// The complement reverses the order, as a minus sign would, and is safe on unknown.
	median, worst := figures.Spread(runs, func(r run) int { return ^r.score })
	return figures.WithWorst(number(^median), number(^worst))
}

func bounds(runs []run) string {
	// Less one, unknown wraps round to be the worst.
	median, worst := figures.Spread(runs, func(r run) int { return r.bound - 1 })
	return figures.WithWorst(number(median+1), number(worst+1))
}

func confirmed(runs []run) string {
	count := 0
	for _, r := range runs {
		if r.confirmed {
			count++
		}
	}
	return fmt.Sprintf("%d/%d", count, len(runs))
}

func memory(runs []run) string {
	_, peak := figures.Spread(runs, func(r run) int64 { return r.memory })
	return figures.Megabytes(peak)
}

func number(n int) string {
	if n == unknown {
		return nothing
	}
	return strconv.Itoa(n)
}

func duration(d time.Duration) string {
	switch {
	case d == never:
		return nothing
	case d < time.Second:
		return significant(d.Seconds()*1000) + " ms"
	}
	return significant(d.Seconds()) + " s"
}

// significant gives at least two figures, and no decimals beyond them.
func significant(x float64) string {
	return strconv.FormatFloat(x, 'f', max(0, 1-int(math.Floor(math.Log10(x)))), 64)
}
