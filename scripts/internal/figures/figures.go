// Package figures has what the scripts that measure horario share: how runs are summed up, and put in a table.
package figures

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
)

// Nothing stands in a table for a figure that is missing.
const Nothing = "–"

// Spread returns the median and the highest of a cost. Of two middle values, it takes the worse.
func Spread[Run any, T cmp.Ordered](runs []Run, cost func(Run) T) (median, worst T) {
	costs := make([]T, len(runs))
	for i, r := range runs {
		costs[i] = cost(r)
	}
	slices.Sort(costs)
	return costs[len(costs)/2], costs[len(costs)-1]
}

// WithWorst gives a median, and after it the worst figure if that is another.
func WithWorst(median, worst string) string {
	if worst == median {
		return median
	}
	return median + " (" + worst + ")"
}

// Megabytes gives what PeakMemory returned.
func Megabytes(bytes int64) string {
	if bytes == 0 {
		return Nothing
	}
	return fmt.Sprintf("%.0f MB", float64(bytes)/1e6)
}

// TableLine returns a row of a Markdown table.
func TableLine(cells []string) string { return "| " + strings.Join(cells, " | ") + " |\n" }
