package local

import (
	"cmp"
	"context"
	"math"
	"slices"

	"horario/internal/model"
	"horario/internal/model/eval"
	"horario/internal/search/random"
)

// A placer is a search that is filling its draft.
type placer interface {
	// free returns the periods of a day that a lesson may take, and clash what one would overuse: hardStart for each capacity.
	free(lesson, day int) model.Mask
	clash(lesson, slot int) int64
	place(lesson, day int, periods model.Mask)
}

// A piece is some hours of a lesson that should stay together.
type piece struct{ lesson, length int }

// placeGreedily puts each session or block where it breaks least. The long ones go first, since they are hard to
// fit later, and among them those that need the most.
func placeGreedily(ctx context.Context, d *eval.Draft, source *random.Source, into placer) bool {
	var pieces []piece
	for index := range d.Lessons {
		lesson := &d.Lessons[index]
		hours, length := unplaced(d, index), lesson.Length
		if hours > d.Slots() {
			return false
		}
		if length == 1 && lesson.Cap > 1 {
			length = 2
		}
		for i := 0; hours > 0; i, hours = i+1, hours-length {
			if i < len(lesson.Sessions) {
				length = lesson.Sessions[i]
			}
			pieces = append(pieces, piece{index, min(length, hours)})
		}
	}
	random.Shuffle(source, pieces)
	slices.SortFunc(pieces, func(a, b piece) int {
		return cmp.Or(cmp.Compare(b.length, a.length), cmp.Compare(len(d.Needs[b.lesson]), len(d.Needs[a.lesson])))
	})
	for i := 0; i < len(pieces); i++ {
		next := pieces[i]
		switch day, periods := cheapestPlace(d, source, into, next); {
		case periods != 0:
			into.place(next.lesson, day, periods)
		case next.length == 1 || ctx.Err() != nil:
			return false
		default:
			pieces = append(pieces, piece{next.lesson, next.length - 1}, piece{next.lesson, 1})
		}
	}
	return true
}

// cheapestPlace returns the best free periods for a piece, or none. They should begin or end a free stretch, so as to
// leave the rest in one.
func cheapestPlace(d *eval.Draft, source *random.Source, into placer, p piece) (bestDay int, best model.Mask) {
	least := int64(math.MaxInt64)
	for day := range d.Days {
		fits, at := into.free(p.lesson, day).Fits(p.length, d.Lessons[p.lesson].Joined[day]), p.lesson*d.Days+day
		for rest := fits; rest != 0; rest &= rest - 1 {
			period := rest.First()
			after, now := d.Day(at, d.Busy[at]|model.Span(period, p.length)), d.Now(at)
			cost := int64(after.Broken-now.Broken+int16(after.Spent-now.Spent))*hardStart + int64(source.Below(weightUnit))
			if p.length > 1 && d.Lessons[p.lesson].Length > 1 && !d.Lessons[p.lesson].Starts[day].Has(period) {
				cost += 2 * hardStart
			}
			if period > 0 && fits.Has(period-1) && fits.Has(period+1) {
				cost += hardStart / 2
			}
			for offset := range p.length {
				cost += into.clash(p.lesson, day*d.Periods+period+offset)
			}
			if cost < least {
				bestDay, best, least = day, model.Span(period, p.length), cost
			}
		}
	}
	return bestDay, best
}

// scatter gives every hour of an empty draft a period. Unlike repair, annealing can begin with any clash, and so
// with all its sessions whole.
func (a *Annealer) scatter(ctx context.Context) bool {
	a.prepare()
	d := a.draft
	for at, fixed := range a.chain.fixed {
		if fixed != 0 {
			d.Toggle(at/d.Days, at%d.Days, fixed)
		}
	}
	for lesson := range d.Lessons {
		if unplaced(d, lesson) < 0 {
			return false
		}
	}
	return placeGreedily(ctx, d, &a.random, a)
}

func (a *Annealer) free(lesson, day int) model.Mask {
	d, at := a.draft, lesson*a.draft.Days+day
	if d.Lessons[lesson].Sessions != nil && d.Busy[at]&^a.chain.fixed[at] != 0 {
		return 0
	}
	return d.WholeDay() &^ (d.Busy[at] | a.chain.closed[at])
}

func (a *Annealer) clash(lesson, slot int) (cost int64) {
	d := a.draft
	for _, capacity := range d.Needs[lesson] {
		if d.Spare[int(capacity)*d.Slots()+slot] <= 0 {
			cost += hardStart
		}
	}
	return min(cost, 2*hardStart)
}

func (a *Annealer) place(lesson, day int, periods model.Mask) { a.draft.Toggle(lesson, day, periods) }
