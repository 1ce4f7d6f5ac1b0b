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
	// flips has the lessons so far, as many as length, and clashes the fines that they can be foreseen to add.
	flips   []eval.Flip
	length  int
	clashes int64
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
	outside := min(here.first, there.first) < 0 || max(here.first, there.first)+width > d.Periods
	if outside || width > widestWindow || overlap(here, there, width) {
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
	c.flips, c.length, c.clashes = d.Move.Flips[:cap(d.Move.Flips)], 1, 0
	c.flips[0].Track = first
	whole, hereFirst, thereFirst := model.Span(0, c.width), uint(c.here.first&63), uint(c.there.first&63)
	for i := 0; i < c.length; i++ { //nolint:intrange // the chain grows meanwhile
		f := &c.flips[i]
		tows := c.towing && c.partners[f.Track] != nil
		if c.lengths[f.Track] != 1 || tows {
			if parted, before := c.parts(d, f.Track); parted && c.widen(d, before) {
				return a.weighChain(first, allowed)
			} else if parted || c.mixes(d, f.Track) {
				return 0, false
			}
		}
		hereAt, thereAt := int(f.Track)*d.Days+c.here.day, int(f.Track)*d.Days+c.there.day
		hereMask, thereMask := d.Busy[hereAt], d.Busy[thereAt]
		differ := (hereMask>>hereFirst)&whole ^ c.turned((thereMask>>thereFirst)&whole)
		here, there := differ<<hereFirst, c.turned(differ)<<thereFirst
		if (c.closed[hereAt]&^hereMask|c.fixed[hereAt])&here|(c.closed[thereAt]&^thereMask|c.fixed[thereAt])&there != 0 {
			return 0, false
		}
		if f.Here, f.There = here, there; hereAt == thereAt {
			f.Here, f.There = here|there, 0
		}
		if tows {
			c.tow(d, f.Track)
		}
		more, spent := d.Weigh(f)
		added += more + int64(spent)*a.spending.fine
		left := here&hereMask>>hereFirst | there&thereMask>>thereFirst<<widestWindow
		entered := here&^hereMask>>hereFirst | there&^thereMask>>thereFirst<<widestWindow
		if !a.follow(f.Track, left, entered, hopeless-added) {
			return 0, false
		}
	}
	if added+c.clashes > hopeless+a.spending.fine {
		return 0, false
	}
	d.Move.Flips = c.flips[:c.length]
	d.Spread()
	added += d.WeighTracks()
	allowed -= added + c.clashes
	return added, -d.ChecksWeight() <= allowed && d.WeighChecks() <= allowed
}

// mixes reports whether the swap would bring two sessions that each need a day onto one. They might then never be told apart.
func (c *chain) mixes(d *eval.Draft, lesson int32) bool {
	here, there := d.Busy[int(lesson)*d.Days+c.here.day], d.Busy[int(lesson)*d.Days+c.there.day]
	return c.lengths[lesson] == 0 && c.here.day != c.there.day && here != 0 && there != 0 &&
		here&^model.Span(c.here.first, c.width)|there&^model.Span(c.there.first, c.width) != 0
}

// follow adds to the chain those whom a lesson would meet in the periods that it enters, or else their clashes' fines.
// It gives up if those pass some most. The two windows share each mask, and so one loop, which is then well predicted.
func (a *Annealer) follow(lesson int32, left, entered model.Mask, most int64) bool {
	d, c := a.draft, &a.chain
	firstSlots := [2]int{c.here.day*d.Periods + c.here.first, c.there.day*d.Periods + c.there.first}
	slotOf := func(bit int) int { return firstSlots[bit/widestWindow&1] + bit%widestWindow }
	for ; left != 0 && d.Overuse > 0; left &= left - 1 {
		c.clashes -= a.fines.relief(d, lesson, slotOf(left.First()))
	}
	for ; entered != 0; entered &= entered - 1 {
		slot := slotOf(entered.First())
		for _, capacity := range c.fined[lesson] {
			if at := int(capacity) + slot; d.Spare[at] <= 0 {
				c.clashes += a.fines.ofClash(at)
			}
		}
		if c.clashes > most && c.fined[lesson] == nil { // or else a later lesson may yet make way
			return false
		}
		for _, capacity := range c.followed[lesson] {
			at := int(capacity) + slot
			switch other := d.User[at]; {
			case d.Spare[at] > 0, d.Spare[at] == 0 && c.member[other] == c.serial:
			case d.Spare[at] == 0 && c.length < c.most:
				c.enlist(other)
			default:
				if c.clashes += a.fines.ofClash(at); c.clashes > most {
					return false
				}
			}
		}
	}
	return true
}

func (c *chain) enlist(lesson int32) {
	c.flips[c.length].Track, c.member[lesson] = lesson, c.serial
	c.length++
}

// tow adds to the chain those of a lesson's partners that are in a window with it.
func (c *chain) tow(d *eval.Draft, lesson int32) {
	for _, w := range [2]window{c.here, c.there} {
		periods := model.Span(w.first, c.width)
		for _, other := range c.partners[lesson] {
			if d.Busy[int(lesson)*d.Days+w.day]&periods != 0 && d.Busy[int(other)*d.Days+w.day]&periods != 0 && c.member[other] != c.serial {
				c.enlist(other)
			}
		}
	}
}
