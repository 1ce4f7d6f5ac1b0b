package local

import (
	"math/bits"

	"horario/internal/model"
	"horario/internal/model/eval"
)

// widestWindow lets the periods of two windows share one mask.
const widestWindow = 32

// A window is some consecutive periods of one day.
type window struct{ day, first int }

// A swap exchanges what some lessons have in two windows that do not overlap.
type swap struct {
	here, there window
	width       int
	backwards   bool
}

// A flip is what a swap does to one track: the periods that change on the two days. If the two days are one, here has
// all the periods.
type flip struct {
	track       int32
	here, there model.Mask
}

// A chain is a Kempe chain: a lesson that is swapped across, all that it would clash with there, and so on. It never
// makes a clash on a resource of capacity 1.
type chain struct {
	swap
	// flips has the chain's lessons, and then the teachers and groups with rules that they bear on.
	flips   []flip
	lessons int
	// stamps marks the tracks that are in the chain, by setting them to stamp.
	stamps []uint64
	stamp  uint64
	// nobody holds what is free. It has a stamp, after all the others, and counts as in every chain.
	nobody int32
	// pending has, by track, the periods that flip on a teacher's or group's two days.
	pending      [][2]model.Mask
	touchedLinks []int32
}

// turned returns some periods of one window, counted from its start, as the other window would hold them.
func (s *swap) turned(periods model.Mask) model.Mask {
	if s.backwards {
		return model.Mask(bits.Reverse64(uint64(periods)) >> uint(64-s.width))
	}
	return periods
}

// priceChain builds the chain from a lesson, and returns the energy that it would add. It gives up, and returns
// false, once the lessons alone have added more than hopeless.
func (a *Annealer) priceChain(first int32, hopeless int64) (added int64, ok bool) {
	a.stamp++
	a.stamps[first], a.stamps[a.nobody] = a.stamp, a.stamp
	flips, length := a.flips[:cap(a.flips)], 1
	flips[0].track = first
	whole, hereFirst, thereFirst := model.Span(0, a.width), uint(a.here.first&63), uint(a.there.first&63)
	hereSlot, thereSlot := a.here.day*a.Periods, a.there.day*a.Periods
	for i := 0; i < length; i++ {
		lesson := flips[i].track
		hereMask, thereMask := a.masks[int(lesson)*a.Days+a.here.day], a.masks[int(lesson)*a.Days+a.there.day]
		differ := (hereMask>>hereFirst)&whole ^ a.turned((thereMask>>thereFirst)&whole)
		here, there := differ<<hereFirst, a.turned(differ)<<thereFirst
		if added += a.priceFlip(&flips[i], here, there); added > hopeless {
			return 0, false
		}
		// Each period that differs is entered in one window. The two windows share a loop, so that it is well predicted.
		entered := (here &^ hereMask >> hereFirst) | (there &^ thereMask >> thereFirst << widestWindow)
		firstSlots := [2]int{hereSlot + int(hereFirst), thereSlot + int(thereFirst)}
		for ; entered != 0; entered &= entered - 1 {
			bit := entered.First()
			length = a.enlist(flips, length, lesson, firstSlots[bit/widestWindow&1]+bit%widestWindow)
		}
	}
	a.flips, a.lessons = flips[:length], length
	added += a.priceWatchers()
	if len(a.Links) > 0 {
		added += a.priceLinks()
	}
	return added, true
}

// enlist adds to a chain of some length the lessons that hold, in a slot, something that a lesson needs. It writes
// each one down before it knows whether to keep it, since a branch on that would be mispredicted.
func (a *Annealer) enlist(flips []flip, length int, lesson int32, slot int) int {
	for _, first := range a.exclusive[lesson] {
		other := a.holder[int(first)+slot]
		flips[length].track = other
		if a.stamps[other] != a.stamp {
			length++
		}
		a.stamps[other] = a.stamp
	}
	return length
}

// priceWatchers adds to the chain the teachers and groups with rules that its lessons bear on, and returns their energy.
func (a *Annealer) priceWatchers() (added int64) {
	flips, length := a.flips[:cap(a.flips)], a.lessons
	for i := range a.flips {
		for _, track := range a.Watchers[flips[i].track] {
			flips[length].track = track
			if a.stamps[track] != a.stamp {
				length++
			}
			a.stamps[track] = a.stamp
			a.pending[track][0] ^= flips[i].here
			a.pending[track][1] ^= flips[i].there
		}
	}
	a.flips = flips[:a.lessons]
	for _, f := range flips[a.lessons:length] {
		if pending := a.pending[f.track]; pending[0]|pending[1] != 0 {
			a.pending[f.track] = [2]model.Mask{}
			a.flips = append(a.flips, f)
			added += a.priceFlip(&a.flips[len(a.flips)-1], pending[0], pending[1])
		}
	}
	return added
}

// priceFlip fills in a flip of some periods in the two windows, and returns the energy that it adds.
func (a *Annealer) priceFlip(f *flip, here, there model.Mask) int64 {
	if a.here.day == a.there.day {
		here, there = here|there, 0
	}
	f.here, f.there = here, there
	cost, broken, _ := a.price(a.eased, f)
	return cost + int64(broken)*a.fines[f.track]
}

// price returns what a flip adds, by a tariff, to the cost, to what is broken and to the track's sums.
func (a *Annealer) price(t *eval.Tariff, f *flip) (cost int64, broken int32, sums uint64) {
	first := int(f.track) * a.Days
	here, there := first+a.here.day, first+a.there.day
	hereMask, thereMask := a.masks[here], a.masks[there]
	hereBefore, hereAfter := t.Prices[here].Of(hereMask), t.Prices[here].Of(hereMask^f.here)
	cost, sums, broken = hereAfter.Cost-hereBefore.Cost, hereAfter.Sums-hereBefore.Sums, int32(hereAfter.Broken-hereBefore.Broken)
	thereBefore, thereAfter := t.Prices[there].Of(thereMask), t.Prices[there].Of(thereMask^f.there)
	cost += thereAfter.Cost - thereBefore.Cost
	sums += thereAfter.Sums - thereBefore.Sums
	broken += int32(thereAfter.Broken - thereBefore.Broken)
	if closedHere, closedThere := a.closed[here]&f.here, a.closed[there]&f.there; closedHere|closedThere != 0 {
		left := (closedHere & hereMask).Count() + (closedThere & thereMask).Count()
		broken += int32(closedHere.Count() + closedThere.Count() - 2*left)
	}
	if sums != 0 {
		track, before := &t.Tracks[f.track], a.sums[f.track]
		costBefore, brokenBefore, _ := track.Week(before)
		costAfter, brokenAfter, _ := track.Week(before + sums)
		cost += costAfter - costBefore
		broken += brokenAfter - brokenBefore
	}
	return cost, broken, sums
}

func (a *Annealer) priceLinks() int64 {
	a.touchedLinks = a.touchedLinks[:0]
	for _, f := range a.flips[:a.lessons] {
		for _, link := range a.LinksOf[f.track] {
			if index := len(a.Tracks) + int(link); a.stamps[index] != a.stamp {
				a.stamps[index] = a.stamp
				a.touchedLinks = append(a.touchedLinks, link)
			}
		}
	}
	var added int64
	a.toggle(a.flips[:a.lessons])
	for _, link := range a.touchedLinks {
		index := len(a.Tracks) + int(link)
		added += int64(a.LinkViolation(&a.Links[link], a.masks)-a.brokenIn[index]) * a.fines[index]
	}
	a.toggle(a.flips[:a.lessons])
	return added
}

func (a *Annealer) toggle(flips []flip) {
	for i := range flips {
		f := &flips[i]
		a.masks[int(f.track)*a.Days+a.here.day] ^= f.here
		a.masks[int(f.track)*a.Days+a.there.day] ^= f.there
	}
}

// makeChain makes the priced chain, unless that would overfill a resource of capacity above 1.
func (a *Annealer) makeChain() {
	if len(a.spare) > 0 {
		a.move()
		overfilled := a.overfilled > 0
		if a.move(); overfilled {
			return
		}
	}
	for i := range a.flips {
		f := &a.flips[i]
		cost, broken, sums := a.price(a.Tariff, f)
		a.cost += cost
		a.sums[f.track] += sums
		a.brokenIn[f.track] += broken
		a.broken += broken
	}
	a.move()
	for _, link := range a.touchedLinks {
		index, now := len(a.Tracks)+int(link), a.LinkViolation(&a.Links[link], a.masks)
		a.broken += now - a.brokenIn[index]
		a.brokenIn[index] = now
	}
}

// move carries the chain's lessons across, or back.
func (a *Annealer) move() {
	a.occupyFlipped(-1)
	a.toggle(a.flips)
	a.occupyFlipped(+1)
}

// occupyFlipped takes up, or with a step of -1 gives up, the resources in the flipped periods that are now busy.
func (a *Annealer) occupyFlipped(step int32) {
	for i := range a.flips[:a.lessons] {
		f := &a.flips[i]
		a.occupy(f.track, a.here.day, f.here, step)
		a.occupy(f.track, a.there.day, f.there, step)
	}
}

func (a *Annealer) occupy(lesson int32, day int, periods model.Mask, step int32) {
	holder := lesson
	if step < 0 {
		holder = a.nobody
	}
	for periods &= a.masks[int(lesson)*a.Days+day]; periods != 0; periods &= periods - 1 {
		slot := day*a.Periods + periods.First()
		for _, first := range a.exclusive[lesson] {
			a.holder[int(first)+slot] = holder
		}
		for _, first := range a.pooled[lesson] {
			spare := &a.spare[int(first)+slot]
			a.overfilled += max(step-*spare, 0) - max(-*spare, 0)
			*spare -= step
		}
	}
}
