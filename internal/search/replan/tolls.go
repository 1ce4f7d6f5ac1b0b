package replan

import (
	"slices"

	"horario/internal/cnf"
	"horario/internal/model"
)

const (
	// tollUnit is the toll of one move. Tolls are whole numbers, so that what they prove is exact.
	tollUnit = 1 << 16
	// noWeek is the toll of a lesson that cannot get its hours: more than all the moves of the largest school, and
	// still safe to sum over its lessons.
	noWeek = 1 << 42
)

// Tolls are prices as the lessons see them. A timetable's cells, and rest, sum to at most tollUnit times its moves.
// Once posted they never change.
type tolls struct {
	cells []int64 // by lesson and slot
	rest  int64
	// bound is that sum where each lesson has its cheapest week.
	bound int64
}

// moves returns a number of hours that every timetable moves, at least.
func (t *tolls) moves() int { return int(max(t.bound+tollUnit-1, 0) / tollUnit) }

// A picker finds a lesson's cheapest week. It leaves out rules, sessions and links, which could only make that dearer.
type picker struct {
	*model.Problem
	unusable *model.Week
	// week is the last that was picked, and free the periods that it might still have taken.
	week, free []model.Mask
}

func newPicker(p *model.Problem) *picker {
	k := &picker{Problem: p, unusable: p.NewWeek(), week: make([]model.Mask, p.Days), free: make([]model.Mask, p.Days)}
	for lesson := range p.Lessons {
		for day := range p.Days {
			k.unusable.Of(lesson)[day] = ^cnf.Usable(&p.Lessons[lesson], day)
		}
	}
	return k
}

// cheapest returns the least toll of a lesson's weeks that have the pinned cells and none of the barred, which include
// the unusable. Under daily caps the weeks form a matroid, so it is enough to take the cheapest cell each time.
func (k *picker) cheapest(t *tolls, index int, pinned, barred []model.Mask) (toll int64) {
	lesson, cells := &k.Lessons[index], t.cells[index*k.Slots():][:k.Slots()]
	missing := lesson.Hours
	for day := range k.week {
		k.week[day], k.free[day] = pinned[day], 0
		for period := range pinned[day].All() {
			toll += cells[day*k.Periods+period]
			missing--
		}
		if hours := pinned[day].Count(); hours > lesson.Cap || missing < 0 {
			return noWeek
		} else if hours < lesson.Cap {
			k.free[day] = ^(barred[day] | pinned[day])
		}
	}
	for ; missing > 0; missing-- {
		least, onDay, inPeriod := int64(noWeek), -1, 0
		for day, free := range k.free {
			for ; free != 0; free &= free - 1 {
				if cell := cells[day*k.Periods+free.First()]; cell < least {
					least, onDay, inPeriod = cell, day, free.First()
				}
			}
		}
		if onDay < 0 {
			return noWeek
		}
		toll += least
		k.free[onDay] &^= model.Bit(inPeriod)
		if k.week[onDay] |= model.Bit(inPeriod); k.week[onDay].Count() == lesson.Cap {
			k.free[onDay] = 0
		}
	}
	return toll
}

// narrow returns the cells that every timetable within some moves has, and the others that one may have.
func (k *picker) narrow(t *tolls, moves int) cnf.Part {
	part := cnf.Part{Taught: k.NewWeek(), Open: k.NewWeek()}
	for lesson := range k.Lessons {
		pinned, barred := slices.Clone(k.Lessons[lesson].Fixed), slices.Clone(k.unusable.Of(lesson))
		copy(part.Taught.Of(lesson), pinned)
		most := k.cheapest(t, lesson, pinned, barred) + int64(moves)*tollUnit - t.bound
		for day, picked := range slices.Clone(k.week) {
			for period := range (^(barred[day] | pinned[day])).All() {
				// Try the opposite of what the cheapest week does.
				marks, bit := pinned, model.Bit(period)
				if picked.Has(period) {
					marks = barred
				}
				marks[day] ^= bit
				if k.cheapest(t, lesson, pinned, barred) <= most {
					part.Open.Of(lesson)[day] |= bit
				} else if picked.Has(period) {
					part.Taught.Of(lesson)[day] |= bit
				}
				marks[day] ^= bit
			}
		}
	}
	return part
}
