package local

import (
	"math/bits"
	"slices"

	"horario/internal/model"
	"horario/internal/model/eval"
	"horario/school"
)

// widestWindow lets the periods of two windows share one mask.
const widestWindow = 32

// fewCapacities are all followed.
const fewCapacities = 6

// A window is some consecutive periods of one day.
type window struct{ day, first int }

// A chain is a Kempe chain: a lesson that is swapped between two windows, all that it would clash with there, and so
// on. Once it has its most lessons it follows no more, and the clashes stay.
type chain struct {
	here, there window
	width, most int
	// backwards turns the windows round, and towing has each lesson take along the partners that it touches.
	backwards, towing bool

	// followed and fined have, by lesson, the first slots in the draft's books of the capacities whose users join a
	// chain, and of those where a clash is only foreseen.
	followed, fined [][]int32
	// partners has, by lesson, those that a link would have beside it or at the same time.
	partners [][]int32
	// closed, joined and fixed are by lesson and day. lengths has that of each lesson's sessions, or 0 if each run is one.
	closed, joined, fixed []model.Mask
	lengths               []int8
	// member marks the lessons that are in the chain, by setting them to serial. Nobody counts as in every chain.
	member []uint64
	serial uint64
}

// newChain returns one that follows every capacity of 1 or, with pupilsOnly, those of pupils.
func newChain(t *eval.Tables, pupilsOnly bool) chain {
	c := chain{followed: make([][]int32, len(t.Lessons)), fined: make([][]int32, len(t.Lessons)), member: make([]uint64, len(t.Lessons)+1)}
	for index := range t.Lessons {
		lesson := &t.Lessons[index]
		for day, usable := range lesson.Usable {
			for _, used := range lesson.Uses {
				usable &^= t.Resources[used].Closed[day]
			}
			c.closed = append(c.closed, t.WholeDay()&^usable)
		}
		c.joined, c.fixed = append(c.joined, lesson.Joined...), append(c.fixed, lesson.Fixed...)
		if c.lengths = append(c.lengths, int8(lesson.Length)); lesson.Sessions != nil {
			c.lengths[index] = 0
		}
		for _, need := range t.Needs[index] {
			switch capacity, first := &t.Capacities[need], need*int32(t.Slots()); {
			case capacity.Resource < 0:
			case capacity.Most == 1 && (!pupilsOnly || c.followed[index] == nil || t.Resources[capacity.Resource].Kind.Learns()):
				c.followed[index] = append(c.followed[index], first)
			case pupilsOnly:
				c.fined[index] = append(c.fined[index], first)
			}
		}
	}
	met := make([]int, len(t.Lessons))
	for lesson, followed := range c.followed {
		if len(followed) > fewCapacities {
			c.followed[lesson] = cover(t, followed, met, lesson+1)
		}
	}
	c.partners = partners(t)
	return c
}

// cover returns a few of a lesson's capacities in which it still meets every lesson that it could clash with: a lesson
// of thirty pupils needs to ask only some of them. It marks those lessons in met.
func cover(t *eval.Tables, capacities []int32, met []int, mark int) (few []int32) {
	users := func(first int32) []int { return t.Capacities[int(first)/t.Slots()].Lessons }
	slices.SortStableFunc(capacities, func(a, b int32) int { return len(users(b)) - len(users(a)) })
	for {
		best, most := int32(0), 0
		for _, capacity := range capacities {
			if len(users(capacity)) <= most {
				break
			}
			fresh := 0
			for _, lesson := range users(capacity) {
				if met[lesson] != mark {
					fresh++
				}
			}
			if fresh > most {
				best, most = capacity, fresh
			}
		}
		if most == 0 {
			return few
		}
		for _, lesson := range users(best) {
			met[lesson] = mark
		}
		few = append(few, best)
	}
}

func partners(t *eval.Tables) [][]int32 {
	const mostTowed = 8
	all := make([][]int32, len(t.Lessons))
	for _, pair := range t.Pairs {
		near := pair.Ties() || pair.Kind == school.AdjacentIfSameDay || pair.Kind == school.PeriodsWithin
		for i := 0; i < len(pair.Lessons) && near && len(pair.Lessons) <= mostTowed; i++ {
			for _, other := range pair.Lessons {
				if own := &all[pair.Lessons[i]]; other != pair.Lessons[i] && !slices.Contains(*own, int32(other)) {
					*own = append(*own, int32(other))
				}
			}
		}
	}
	return all
}

// turned returns some periods of one window, counted from its start, as the other window would hold them.
func (c *chain) turned(periods model.Mask) model.Mask {
	if c.backwards {
		return model.Mask(bits.Reverse64(uint64(periods)) >> uint(64-c.width))
	}
	return periods
}

// cuts reports whether a window parts one of a lesson's sessions, or parts it from a partner, at its start and at its end.
func (c *chain) cuts(d *eval.Draft, lesson int32, w window) (before, after bool) {
	at := int(lesson)*d.Days + w.day
	taught, edges := d.Busy[at], model.Bit(w.first)|model.Bit(w.first+c.width)
	inner := taught & ((taught & c.joined[at]) << 1) & edges // periods that go with the one before
	if inner != 0 && c.lengths[lesson] != 1 {
		starts, _ := d.Lessons[lesson].Cut(w.day, taught)
		inner &^= starts
	} else {
		inner = 0
	}
	for i := 0; i < len(c.partners[lesson]) && c.towing; i++ {
		own, other := taught&model.Span(w.first, c.width), d.Busy[int(c.partners[lesson][i])*d.Days+w.day]
		inner |= own&(other<<1) | other&(own<<1)
	}
	return inner.Has(w.first), inner.Has(w.first + c.width)
}

// parts reports whether the windows part a session of a lesson, and whether they do so at their start.
func (c *chain) parts(d *eval.Draft, lesson int32) (parted, before bool) {
	before, after := c.cuts(d, lesson, c.here)
	thereBefore, thereAfter := c.cuts(d, lesson, c.there)
	if c.backwards {
		thereBefore, thereAfter = thereAfter, thereBefore
	}
	return before || thereBefore || after || thereAfter, before || thereBefore
}

// widen adds a period to both windows, at their start or at their end, and reports whether there was room.
func (c *chain) widen(d *eval.Draft, before bool) bool {
	here, there, width := c.here, c.there, c.width+1
	if before {
		here.first--
	}
	if before != c.backwards {
		there.first--
	}
	if min(here.first, there.first) < 0 || max(here.first, there.first)+width > d.Periods || width > widestWindow || overlap(here, there, width) {
		return false
	}
	c.here, c.there, c.width = here, there, width
	return true
}

func overlap(a, b window, width int) bool {
	return a.day == b.day && a.first < b.first+width && b.first < a.first+width
}

// weighChain makes the chain from a lesson the draft's move, and returns what that would add, its checks and clashes
// aside. It returns false if all would add more than is allowed, and gives up once the lessons alone are well beyond that.
func (a *Annealer) weighChain(first int32, allowed int64) (added int64, ok bool) {
	d, c, hopeless := a.draft, &a.chain, allowed+a.leeway
	d.Begin(c.here.day, c.there.day)
	c.serial++
	c.member[first], c.member[d.Nobody] = c.serial, c.serial
	flips, length, days := d.Move.Flips[:cap(d.Move.Flips)], 1, d.Days
	flips[0].Track = first
	whole, hereFirst, thereFirst := model.Span(0, c.width), uint(c.here.first&63), uint(c.there.first&63)
	firstSlots := [2]int{c.here.day*d.Periods + c.here.first, c.there.day*d.Periods + c.there.first}
	// The two windows share one mask, and so one loop, which is then well predicted.
	both := func(here, there model.Mask) model.Mask { return here>>hereFirst | there>>thereFirst<<widestWindow }
	slotOf := func(bit int) int { return firstSlots[bit/widestWindow&1] + bit%widestWindow }
	var clashes int64 // as far as they can be foreseen
	for i := 0; i < length; i++ {
		f := &flips[i]
		tows := c.towing && c.partners[f.Track] != nil
		if c.lengths[f.Track] != 1 || tows {
			if parted, before := c.parts(d, f.Track); parted && c.widen(d, before) {
				return a.weighChain(first, allowed)
			} else if parted {
				return 0, false
			}
		}
		hereAt, thereAt := int(f.Track)*days+c.here.day, int(f.Track)*days+c.there.day
		hereMask, thereMask := d.Busy[hereAt], d.Busy[thereAt]
		differ := (hereMask>>hereFirst)&whole ^ c.turned((thereMask>>thereFirst)&whole)
		here, there := differ<<hereFirst, c.turned(differ)<<thereFirst
		if (c.closed[hereAt]&^hereMask|c.fixed[hereAt])&here|(c.closed[thereAt]&^thereMask|c.fixed[thereAt])&there != 0 {
			return 0, false
		}
		if f.Here, f.There = here, there; hereAt == thereAt {
			f.Here, f.There = here|there, 0
		}
		// Sessions that each need a day could never be told apart again, once they had met.
		if c.lengths[f.Track] == 0 && hereAt != thereAt && hereMask != 0 && thereMask != 0 &&
			hereMask&^(whole<<hereFirst)|thereMask&^(whole<<thereFirst) != 0 {
			return 0, false
		}
		if tows {
			length = c.tow(d, flips, length, f.Track)
		}
		more, spent := d.Weigh(f)
		added += more + int64(spent)*a.spending.fine
		for left := both(here&hereMask, there&thereMask); left != 0 && d.Overuse > 0; left &= left - 1 {
			clashes -= a.fines.relief(d, f.Track, slotOf(left.First()))
		}
		for entered := both(here&^hereMask, there&^thereMask); entered != 0; entered &= entered - 1 {
			slot := slotOf(entered.First())
			for _, capacity := range c.fined[f.Track] {
				if at := int(capacity) + slot; d.Spare[at] <= 0 {
					clashes += a.fines.ofClash(at)
				}
			}
			if c.fined[f.Track] == nil && added+clashes > hopeless {
				return 0, false
			}
			for _, capacity := range c.followed[f.Track] {
				at := int(capacity) + slot
				switch other := d.User[at]; {
				case d.Spare[at] > 0, d.Spare[at] == 0 && c.member[other] == c.serial:
				case d.Spare[at] == 0 && length < c.most:
					flips[length].Track, c.member[other] = other, c.serial
					length++
				default:
					if clashes += a.fines.ofClash(at); added+clashes > hopeless {
						return 0, false
					}
				}
			}
		}
	}
	if added+clashes > hopeless+a.spending.fine {
		return 0, false
	}
	d.Move.Flips = flips[:length]
	d.Spread()
	added += d.WeighTracks()
	allowed -= added + clashes
	return added, -d.ChecksWeight() <= allowed && d.WeighChecks() <= allowed
}

// tow adds to a chain of some length those of a lesson's partners that are in a window with it.
func (c *chain) tow(d *eval.Draft, flips []eval.Flip, length int, lesson int32) int {
	for _, w := range [2]window{c.here, c.there} {
		periods := model.Span(w.first, c.width)
		for _, other := range c.partners[lesson] {
			if d.Busy[int(lesson)*d.Days+w.day]&periods != 0 && d.Busy[int(other)*d.Days+w.day]&periods != 0 && c.member[other] != c.serial {
				flips[length].Track, c.member[other] = other, c.serial
				length++
			}
		}
	}
	return length
}
