package fet

import (
	"math"
	"slices"

	"horario/school"
)

// Every constraint becomes limits and ties: a school's rules and links, but still on FET's activities and hours.

// A price is what one conflict adds to FET's total of soft conflicts, in units of 1/wholeConflict; or else it is firm.
type price int

const (
	firm price = -1
	// wholeConflict is the price of a weight of 100%. FET saves a percentage with six decimals.
	wholeConflict price = 100_000_000
)

func priceOf(percentage float64) price {
	if percentage == 100 {
		return firm
	}
	return price(math.Round(percentage / 100 * float64(wholeConflict)))
}

// times returns the price of so many conflicts.
func (p price) times(count int) price {
	if p == firm {
		return firm
	}
	return p * price(count)
}

// A limit is a school's rule, less whom it is on and what it weighs.
type limit struct {
	measure school.Measure
	per     school.Span
	least   bool // value is a min, not a max
	value   int
	within  slots // nil for all the week
	windows *division
	// tags and rooms, unless they are nil, pick the hours that count.
	tags, rooms           []int
	evenEmpty             bool
	allowance, closerThan int
	counting              counting
}

// counting says how a soft limit's conflicts are counted.
type counting uint8

const (
	eachUnit    counting = iota // one for each unit beyond the limit
	eachStretch                 // one for each day or window beyond it
	once
)

func (l limit) key() key {
	return key(string(l.measure)+" "+string(l.per)).
		numbers(bit(l.least), l.value, bit(l.within == nil), bit(l.evenEmpty), l.allowance, l.closerThan, int(l.counting)).
		slots(l.within).division(l.windows).numbers(l.tags...).numbers(l.rooms...)
}

func bit(set bool) int {
	if set {
		return 1
	}
	return 0
}

// A charge puts one of data.limits on an attendee or an activity.
type charge struct {
	limit int
	price price
}

// A joint is a limit on some activities together or, with none, on whatever its tags and rooms pick.
type joint struct {
	limit
	activities []*activity
	price      price
}

// A tie is a school's link.
type tie struct {
	kind               school.LinkKind
	activities, others []*activity
	distance           int // in days or in periods
	windows            *division
	price              price
	// once counts one conflict however often it is broken. Otherwise each unit of each pair is one.
	once bool
}

// stepsPerDemand is what a limit or a tie costs beside its parts, since it is kept and not just looked at.
const stepsPerDemand = 100

// intern returns a limit's index among data.limits.
func (d *data) intern(l limit) int {
	k := l.key()
	index, isNew := d.limitKeys.add(string(k))
	if isNew {
		d.limits = append(d.limits, l)
		d.afford(stepsPerDemand)
	}
	d.afford(len(k))
	return index
}

func (d *data) impose(l limit, p price, on owners) {
	if p == 0 || !d.afford(len(on.attendees)) {
		return
	}
	if len(on.attendees) > 0 {
		c := charge{d.intern(l), p}
		for _, one := range on.attendees {
			one.charges = append(one.charges, c)
		}
	}
	for _, room := range on.rooms {
		l.rooms = []int{room}
		d.join(l, p, nil)
	}
	if len(on.activities) > 0 {
		d.join(l, p, on.activities)
	}
}

// chargeEach puts a limit on each of some activities. It must be one whose units add up over them.
func (d *data) chargeEach(l limit, p price, activities []*activity) {
	if p == 0 || !d.afford(len(activities)) {
		return
	}
	c := charge{d.intern(l), p}
	for _, a := range activities {
		a.charges = append(a.charges, c)
	}
}

func (d *data) join(l limit, p price, activities []*activity) {
	if p != 0 && d.afford(stepsPerDemand+len(l.key())) {
		d.enrol(activities)
		d.joints = append(d.joints, joint{l, activities, p})
	}
}

func (d *data) tie(t tie) {
	tooFew := len(t.activities) < 2 && t.others == nil || t.others != nil && len(t.activities)*len(t.others) == 0
	if t.price == 0 || tooFew || !d.afford(stepsPerDemand) {
		return
	}
	d.enrol(t.activities)
	d.enrol(t.others)
	d.ties = append(d.ties, t)
}

// enrol sets some activities apart from all others, so that they come to be whole lessons.
func (d *data) enrol(activities []*activity) {
	if d.memberships++; d.afford(len(activities)) {
		for _, a := range activities {
			a.memberOf = append(a.memberOf, d.memberships)
		}
	}
}

// merged returns charges in the order of their limits, with one for each.
func merged(charges []charge) []charge {
	slices.SortFunc(charges, byLimit)
	var sums []charge
	for _, c := range charges {
		switch last := len(sums) - 1; {
		case last < 0 || sums[last].limit != c.limit:
			sums = append(sums, c)
		case sums[last].price != firm:
			sums[last].price += c.price
		}
	}
	return sums
}

// eachPair calls visit for each two of some activities, unless they are too many.
func (d *data) eachPair(activities []*activity, visit func(one, other *activity)) {
	if !d.afford(len(activities) * len(activities)) {
		return
	}
	for i, one := range activities {
		for _, other := range activities[i+1:] {
			visit(one, other)
		}
	}
}

// clash reports whether two activities share a teacher or students, and so never overlap.
func clash(one, other *activity) bool {
	return meet(one.teachers, other.teachers) || meet(one.subgroups, other.subgroups)
}

// allClash reports whether no two of some activities can overlap.
func (d *data) allClash(activities []*activity) bool {
	var unlike []*activity // one for each set of people
	var known roll
	for _, a := range activities {
		if _, isNew := known.add(string(key{}.numbers(a.teachers...).numbers(a.sets...))); isNew || !clash(a, a) {
			unlike = append(unlike, a)
		}
	}
	for i, one := range unlike {
		for _, other := range unlike[i+1:] {
			if !d.afford(1+min(len(one.subgroups), len(other.subgroups))) || !clash(one, other) {
				return false
			}
		}
	}
	return true
}

func totalHours(activities []*activity) int {
	hours := 0
	for _, a := range activities {
		hours += a.duration
	}
	return hours
}
