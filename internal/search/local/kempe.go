package local

import (
	"math/bits"
	"slices"

	"horario/internal/model"
	"horario/internal/model/eval"
	"horario/internal/search/random"
)

const (
	// widestWindow lets the periods of two windows share one mask.
	widestWindow = 32
	// These are percentages: of moves that take a block whole if they start in one, that take any two periods or
	// more, that take three; and of wide moves that turn their windows round.
	wholeBlocks, wideMoves, widestMoves, turnedMoves = 85, 10, 3, 30
)

// A window is some consecutive periods of one day.
type window struct{ day, first int }

// A chain is a Kempe chain: a lesson that is swapped between two windows, all that it would clash with there, and so
// on. It never makes a clash on a capacity of 1.
type chain struct {
	here, there window
	width       int
	backwards   bool

	// exclusive and pooled have, by lesson, the first slots in the draft's books of its capacities of 1, and of the others.
	exclusive, pooled [][]int32
	// anchors has one of the exclusive of each lesson. Moves start from a random slot of one.
	anchors []int32
	// closed and joined are by lesson and day. lengths has that of each lesson's sessions, or 0 if each run is one.
	closed, joined []model.Mask
	lengths        []int8
	// free has, by lesson and day, the periods that no choice charges for. It is nil if there are no choices.
	free []model.Mask
	// member marks the lessons that are in the chain, by setting them to serial. Nobody counts as in every chain.
	member    []uint64
	serial    uint64
	spentFine int64
}

func newChain(t *eval.Tables) chain {
	c := chain{exclusive: make([][]int32, len(t.Lessons)), pooled: make([][]int32, len(t.Lessons)), member: make([]uint64, len(t.Lessons)+1)}
	for index := range t.Lessons {
		lesson := &t.Lessons[index]
		for day, usable := range lesson.Usable {
			for _, used := range lesson.Uses {
				usable &^= t.Resources[used].Closed[day]
			}
			c.closed = append(c.closed, t.WholeDay()&^usable)
		}
		if c.joined, c.lengths = append(c.joined, lesson.Joined...), append(c.lengths, int8(lesson.Length)); lesson.Sessions != nil {
			c.lengths[index] = 0
		}
		for _, capacity := range t.Needs[index] {
			if first := capacity * int32(t.Slots()); t.Capacities[capacity].Most == 1 {
				c.exclusive[index] = append(c.exclusive[index], first)
			} else {
				c.pooled[index] = append(c.pooled[index], first)
			}
		}
		c.anchors = append(c.anchors, c.exclusive[index][0])
	}
	if len(t.Choices) > 0 {
		c.free = slices.Repeat([]model.Mask{t.WholeDay()}, len(c.closed))
	}
	for _, choice := range t.Choices {
		for day, periods := range choice.Periods {
			c.free[choice.Lesson*t.Days+day] &^= periods
		}
	}
	slices.Sort(c.anchors)
	c.anchors = slices.Compact(c.anchors)
	return c
}

// turned returns some periods of one window, counted from its start, as the other window would hold them.
func (c *chain) turned(periods model.Mask) model.Mask {
	if c.backwards {
		return model.Mask(bits.Reverse64(uint64(periods)) >> uint(64-c.width))
	}
	return periods
}

// pickSwap draws the two windows, and returns the lesson to start the chain from, or -1 if the draw is no move.
func (a *Annealer) pickSwap() int32 {
	d, c, draw := a.draft, &a.chain, random.Dice(a.random.Next())
	days, periods := d.Days, d.Periods
	day, period := draw.Roll(days), draw.Roll(periods)
	index := d.User[int(c.anchors[draw.Roll(len(c.anchors))])+day*periods+period]
	clashing := d.Nobody
	if a.clashes != nil {
		if lesson, onDay, inPeriod := a.pickClash(); lesson != d.Nobody {
			index, clashing, day, period = lesson, lesson, onDay, inPeriod
		}
	}
	if index == d.Nobody {
		return -1
	}
	at, length := int(index)*days+day, int(c.lengths[index])
	mask := d.Busy[at]
	pairs := mask & (mask >> 1) & c.joined[at]
	c.width, c.backwards = 1, false
	switch kind := draw.Roll(100); {
	case length > 1:
		starts, _ := mask.Sessions(length, c.joined[at])
		c.width, period = length, (starts & model.Span(0, period+1)).Last()
	case kind < wholeBlocks && length == 0:
		c.width, period = mask.Count(), mask.First()
	case kind < wholeBlocks && pairs.Has(period):
		c.width = 2
	case kind < wholeBlocks && (pairs << 1).Has(period):
		c.width, period = 2, period-1
	case kind >= 100-wideMoves:
		if c.width = 2; kind >= 100-widestMoves {
			c.width = 3
		}
		period -= draw.Roll(c.width)
	}
	if c.width > 1 {
		c.backwards = draw.Roll(100) < turnedMoves
	}
	if period < 0 || period+c.width > periods || c.width > widestWindow {
		return -1
	}
	c.here, c.there = window{day, period}, window{draw.Roll(days), draw.Roll(periods - c.width + 1)}
	if c.free != nil && index != clashing && !a.aimAtHome(index) {
		return -1
	}
	if c.there.day == day && c.there.first > period-c.width && c.there.first < period+c.width {
		return -1
	}
	return index
}

// weighChain makes the chain from a lesson the draft's move, and returns what that would add, its checks aside. It
// returns false if all would add more than is allowed, and gives up once the lessons alone are well beyond that.
func (a *Annealer) weighChain(first int32, allowed int64) (added int64, ok bool) {
	hopeless := allowed + leeway
	d, c := a.draft, &a.chain
	d.Begin(c.here.day, c.there.day)
	c.serial++
	c.member[first], c.member[d.Nobody] = c.serial, c.serial
	flips, length, days := d.Move.Flips[:cap(d.Move.Flips)], 1, d.Days
	flips[0].Track = first
	whole, hereFirst, thereFirst := model.Span(0, c.width), uint(c.here.first&63), uint(c.there.first&63)
	firstSlots := [2]int{c.here.day*d.Periods + c.here.first, c.there.day*d.Periods + c.there.first}
	for i := 0; i < length; i++ {
		f := &flips[i]
		hereAt, thereAt := int(f.Track)*days+c.here.day, int(f.Track)*days+c.there.day
		hereMask, thereMask := d.Busy[hereAt], d.Busy[thereAt]
		differ := (hereMask>>hereFirst)&whole ^ c.turned((thereMask>>thereFirst)&whole)
		here, there := differ<<hereFirst, c.turned(differ)<<thereFirst
		if f.Here, f.There = here, there; hereAt == thereAt {
			f.Here, f.There = here|there, 0
		}
		more, spent := d.Weigh(f)
		added += more + int64(spent)*c.spentFine
		if closedHere, closedThere := c.closed[hereAt]&here, c.closed[thereAt]&there; closedHere|closedThere != 0 {
			left := (closedHere & hereMask).Count() + (closedThere & thereMask).Count()
			added += int64(closedHere.Count()+closedThere.Count()-2*left) * int64(a.fines[f.Track])
		}
		if a.clashes != nil {
			added += a.weighClashes(f.Track, c.here.day, here) + a.weighClashes(f.Track, c.there.day, there)
		} else if added > hopeless {
			return 0, false
		}
		// Each period that differs is entered in one window. The two windows share a loop, so that it is well predicted.
		entered := (here &^ hereMask >> hereFirst) | (there &^ thereMask >> thereFirst << widestWindow)
		for ; entered != 0; entered &= entered - 1 {
			bit := entered.First()
			length = c.enlist(flips, length, c.exclusive[f.Track], d.User[firstSlots[bit/widestWindow&1]+bit%widestWindow:])
		}
	}
	if added > hopeless+a.chain.spentFine {
		return 0, false
	}
	d.Move.Flips = flips[:length]
	d.Spread(a.clashes != nil)
	added += d.WeighTracks()
	return added, added-d.ChecksWeight() <= allowed && added+d.WeighChecks() <= allowed
}

// enlist adds to a chain of some length the users of some capacities, whose books begin at the slot in question. It
// writes each one down before it knows whether to keep it, since a branch on that would be mispredicted.
func (c *chain) enlist(flips []eval.Flip, length int, capacities, users []int32) int {
	for _, first := range capacities {
		other := users[first]
		flips[length].Track = other
		if c.member[other] != c.serial {
			length++
		}
		c.member[other] = c.serial
	}
	return length
}

// makeChain makes the move, unless that would shift a fixed hour, overfill a capacity above 1, leave a lesson with no
// room, or add more to its checks than is allowed.
func (a *Annealer) makeChain(allowed int64) bool {
	d, c, pooled := a.draft, &a.chain, false
	flips := d.Move.Flips[:d.Move.Lessons]
	for _, f := range flips {
		if fixed := d.Lessons[f.Track].Fixed; fixed[c.here.day]&f.Here != 0 || fixed[c.there.day]&f.There != 0 {
			return false
		}
		pooled = pooled || c.pooled[f.Track] != nil && a.clashes == nil
	}
	d.Make()
	if !a.seated(allowed) {
		return false
	}
	for i := 0; pooled && d.Overuse > 0 && i < len(flips); i++ {
		if f := flips[i]; a.overfills(f.Track, c.here.day, f.Here) || a.overfills(f.Track, c.there.day, f.There) {
			d.Undo()
			return false
		}
	}
	return true
}

// overfills reports whether a lesson is one too many in a capacity above 1, in any of some periods that is open to it.
func (a *Annealer) overfills(lesson int32, day int, periods model.Mask) bool {
	d, at := a.draft, int(lesson)*a.draft.Days+day
	for period := range (periods & d.Busy[at] &^ a.chain.closed[at]).All() {
		for _, first := range a.chain.pooled[lesson] {
			if d.Spare[int(first)+day*d.Periods+period] < 0 {
				return true
			}
		}
	}
	return false
}
