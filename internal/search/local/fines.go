package local

// What annealing charges for all that is broken. Fines are low, since a tight school can change only by way of
// timetables that break something, and each rises for as long as its constraint stays broken.

import (
	"cmp"
	"slices"

	"horario/internal/model"
	"horario/internal/model/eval"
)

const (
	// softUnit is what a unit of strain weighs at least, so that it can rise by small steps.
	softUnit = 16
	// lightest is what the lightest weight comes to.
	lightest = softUnit * eval.EasedUnit
	mostFine = 1 << 30
	// movesPerRise pass between two rises of a clash's fine.
	movesPerRise = 128
)

// At each level, a rule that is pressed gains strainRise of its weight if it is not met, and keeps strainKept of its gains.
const strainRise, strainKept = 0.06, 0.98

type fines struct {
	// general has those of the tracks, the checks, the capacities, and last that of a stay with no room.
	general       []float64
	firstCapacity int
	// base is by capacity and slot, and risen has what a lasting clash there has added to it. raised lists those.
	base, risen []int32
	raised      []int32
	// standing has the slots of capacities that are overused, and some that were. overuse counts the units, by slot.
	standing, overuse []int32
	// clashed is what the latest move has added by its clashes.
	clashed int64
	// strain has, by term, the part by which a weighted rule counts more, because it has not been met of late.
	strain []float32
	// broken and strained have the terms that were so when the level began.
	broken, strained []int32
	isBroken         []bool
}

func (f *fines) start(d *eval.Draft) {
	f.firstCapacity = len(d.Tracks) + len(d.Checks)
	f.general = make([]float64, f.firstCapacity+len(d.Capacities)+1)
	f.isBroken, f.strain = make([]bool, len(f.general)), make([]float32, d.Terms())
	f.base, f.risen, f.overuse = make([]int32, len(d.Spare)), make([]int32, len(d.Spare)), make([]int32, d.Slots())
	d.Occupied = func(capacity, slot, _, step int32) {
		at := capacity*int32(len(f.overuse)) + slot
		if spare := d.Spare[at]; spare < 0 || spare == 0 && step < 0 {
			f.clashed, f.overuse[slot] = f.clashed+int64(step)*f.ofClash(int(at)), f.overuse[slot]+step
			if step > 0 && spare == -1 {
				f.standing = append(f.standing, at)
			}
		}
	}
}

// reset takes back all that has risen.
func (f *fines) reset(d *eval.Draft) {
	clear(f.general)
	clear(f.strain)
	f.strained = f.strained[:0]
	for term := range d.Terms() {
		d.Weight(term).Soft = softUnit
	}
}

func (f *fines) ofClash(at int) int64 { return int64(f.base[at]) + int64(f.risen[at]) }

func (f *fines) ofRoom() int64 { return int64(f.general[len(f.general)-1]) }

// relief returns the fines that go if a lesson leaves a slot.
func (f *fines) relief(d *eval.Draft, lesson int32, slot int) (fine int64) {
	if f.overuse[slot] == 0 {
		return 0
	}
	for _, capacity := range d.Needs[lesson] {
		if at := int(capacity)*len(f.overuse) + slot; d.Spare[at] < 0 {
			fine += f.ofClash(at)
		}
	}
	return fine
}

// raiseClashes adds to the fine of each clash that stands. That drives it from one swap to the next, until it finds a free period.
func (f *fines) raiseClashes(d *eval.Draft, rise float64) {
	slices.Sort(f.standing)
	f.standing = slices.DeleteFunc(slices.Compact(f.standing), func(at int32) bool { return d.Spare[at] >= 0 })
	for i := 0; i < len(f.standing) && rise > 0; i++ {
		at := f.standing[i]
		if f.risen[at] == 0 {
			f.raised = append(f.raised, at)
		}
		f.risen[at] = int32(min(float64(f.risen[at])+1+rise*float64(f.base[at]), mostFine))
	}
}

// adjust begins a level. It raises the fine of what is broken, and lets all fall back towards the least, at the pace
// that leaves about so many broken.
func (f *fines) adjust(d *eval.Draft, s *style, least, borne float64) {
	f.raised = slices.DeleteFunc(f.raised, func(at int32) bool {
		f.risen[at] = int32(float64(f.risen[at]) * s.clashKept)
		return f.risen[at] == 0
	})
	f.findBroken(d)
	raised, most := 1, cmp.Or(s.mostFine*lightest, mostFine)
	for index, fine := range f.general {
		if f.isBroken[index] || fine > least*1.01 {
			raised++
		}
	}
	fall := 1 - min(borne/float64(raised), 0.25)*s.rise
	for index, former := range f.general {
		fine := former * fall
		if f.isBroken[index] {
			fine = max(fine, least) * (1 + s.rise)
		}
		if f.general[index] = min(max(fine, least), most); int32(f.general[index]) != int32(former) {
			f.enter(d, index)
		}
	}
}

// findBroken passes over clashes where there is a budget: there each must stay cheap to pass on.
func (f *fines) findBroken(d *eval.Draft) {
	clear(f.isBroken)
	f.broken = f.broken[:0]
	for term := 0; term < d.Terms() && d.Broken > d.Overuse; term++ {
		if d.Now(term).Broken == 0 {
			continue
		}
		if term < d.FirstWeek {
			f.isBroken[term/d.Days] = true
		} else {
			f.isBroken[term-d.FirstWeek] = true
		}
		if len(d.LessonsOf(term)) > 0 {
			f.broken = append(f.broken, int32(term))
		}
	}
	for _, at := range f.standing {
		if d.Spare[at] < 0 && d.Budget == model.Unlimited {
			f.isBroken[f.firstCapacity+int(at)/len(f.overuse)] = true
		}
	}
	f.isBroken[len(f.isBroken)-1] = d.Seating != nil && len(d.Seating.Roomless) > 0
}

// enter writes one of the general fines where moves are priced.
func (f *fines) enter(d *eval.Draft, index int) {
	switch fine, capacity := int32(f.general[index]), index-f.firstCapacity; {
	case capacity < 0:
		d.Weight(d.FirstWeek + index).Hard = fine
		for at := index * d.Days; at < (index+1)*d.Days && index < len(d.Tracks); at++ {
			d.Weight(at).Hard = fine
		}
	case capacity < len(d.Capacities):
		for slot := range f.overuse {
			f.base[capacity*len(f.overuse)+slot] = fine
		}
	}
}

// press makes each weighted rule that is not met count more, and the others less again.
func (f *fines) press(d *eval.Draft) {
	f.strained = f.strained[:0]
	for term := range f.strain {
		if d.Now(term).Strain > 0 && len(d.LessonsOf(term)) > 0 {
			f.strain[term], f.strained = f.strain[term]+strainRise, append(f.strained, int32(term))
		} else if f.strain[term] < 0.5/softUnit {
			continue
		}
		f.strain[term] *= strainKept
		d.Weight(term).Soft = int32(softUnit * (1 + f.strain[term]))
	}
}
