package main

import (
	"cmp"
	"fmt"
	"math"
	"time"

	"horario/scripts/internal/figures"
)

// A cost has a solution's hard cost in its high half and its soft cost in the low one, so that less is better.
type cost int64

// none is the cost of a run that found nothing.
const none cost = math.MaxInt64

func costOf(hard, soft int) cost { return cost(hard)<<32 + cost(soft) }

func (c cost) String() string {
	switch hard, soft := int64(c>>32), int64(c&math.MaxUint32); {
	case c == none:
		return "none"
	case hard > 0:
		return fmt.Sprintf("%d/%d", hard, soft)
	default:
		return fmt.Sprint(soft)
	}
}

func heading() string {
	return figures.TableLine([]string{"School", "Limit", "horario", "Proven", "Time", "Memory", "Best known", "Others"}) +
		"|---|--:|--:|--:|--:|--:|--:|---|\n"
}

// line gives the median cost with the worst, how many runs proved theirs best, the median time and the most memory.
func line(s school, runs []run) string {
	median, worst := figures.Spread(runs, func(r run) cost { return r.cost })
	elapsed, _ := figures.Spread(runs, func(r run) time.Duration { return r.elapsed })
	_, memory := figures.Spread(runs, func(r run) int64 { return r.memory })
	proven := 0
	for _, r := range runs {
		if r.proven {
			proven++
		}
	}
	return figures.TableLine([]string{
		s.file, fmt.Sprintf("%g s", s.limit.Seconds()), figures.WithWorst(median.String(), worst.String()),
		fmt.Sprintf("%d of %d", proven, len(runs)), fmt.Sprintf("%.1f s", elapsed.Seconds()), figures.Megabytes(memory),
		s.best, cmp.Or(s.others, figures.Nothing),
	})
}
