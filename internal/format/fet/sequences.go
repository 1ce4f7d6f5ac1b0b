package fet

import (
	"math/bits"
	"slices"

	"horario/internal/model"
	"horario/school"
)

// A sequence asks that activities follow one another on one day, with nothing between them but breaks.
type sequence struct {
	kind       school.Text
	activities []*activity
	ordered    bool
	price      price
}

func (d *data) applySequence(c constraint) outcome {
	ids := []*element{}
	switch c.kind {
	case "ThreeActivitiesGrouped":
		ids = append(ids, c.child("Third_Activity_Id"))
	case "TwoActivitiesGrouped", "TwoActivitiesConsecutive":
	default:
		return unknown
	}
	ids = append(ids, c.child("First_Activity_Id"), c.child("Second_Activity_Id"))
	if activities := d.active(ids); len(activities) == len(ids) && c.price != 0 {
		d.sequences = append(d.sequences, sequence{c.label(), activities, c.kind == "TwoActivitiesConsecutive", c.price})
	}
	return kept
}

// settleWeek makes each of FET's hours a period, and so its breaks are periods closed to everyone. But a school's lessons
// are consecutive only across a break that is no period. Where that matters, and nothing counts the hours between two
// activities, the hours that are a break on every day are no periods.
func (d *data) settleWeek() {
	d.periods = d.numberHours(false)
	countsHours := func(l limit) bool {
		return l.measure == school.DaySpan || l.closerThan > 0 || l.evenEmpty || l.least && l.within != nil && l.per == school.PerWeek &&
			l.measure == school.Hours && l.within.and(d.breaks).count() > 0
	}
	if !d.halfDays && slices.ContainsFunc(d.sequences, func(s sequence) bool { return s.ordered && d.breakMayPart(s.activities) }) &&
		!slices.ContainsFunc(d.limits, countsHours) && !slices.ContainsFunc(d.joints, func(j joint) bool { return countsHours(j.limit) }) &&
		!slices.ContainsFunc(d.ties, func(t tie) bool { return t.inPeriods() && (t.distance > 0 || t.kind == school.PeriodsWithin) }) {
		d.periods = d.numberHours(true)
	}
}

func (t tie) inPeriods() bool {
	return t.kind == school.PeriodsApart || t.kind == school.PeriodsWithin || t.kind == school.PeriodsAfter
}

func (d *data) settleSequences() {
	for _, s := range d.sequences {
		pair := s.activities[:2]
		switch {
		case s.ordered && s.price == firm && !d.breakMayPart(pair):
			if d.halfDays { // an afternoon does not follow on from its morning
				pair[0].noStart = pair[0].noStart.with(d.daily(model.Bit(len(d.hours.names) - pair[0].duration)))
			}
			d.consecutive = append(d.consecutive, [2]*activity(pair))
		case s.ordered && !d.halfDays && !d.breakMayPart(pair):
			d.enrol(pair[:1])
			d.tie(tie{kind: school.Consecutive, activities: pair, price: s.price, once: true})
		case !s.ordered && s.price == firm && len(s.activities) == 2 && !d.breakMayLieBetween(pair):
			d.tie(tie{kind: school.DaysWithin, activities: pair, price: firm})
			d.tie(tie{kind: school.AdjacentIfSameDay, activities: pair, price: firm})
		default:
			d.keepInOneRun(s)
		}
	}
}

// keepInOneRun asks for one day, no overlap and no gap. A pair can break only one of those at a time, so a wish costs
// what it does in FET. Three could break several, and a pair in the wrong order could also have a gap; there the gaps
// go free.
func (d *data) keepInOneRun(s sequence) {
	d.tie(tie{kind: school.DaysWithin, activities: s.activities, windows: d.fetDays(), price: s.price, once: true})
	exact := s.price == firm || len(s.activities) == 2 && !s.ordered
	switch {
	case s.ordered:
		d.tie(tie{kind: school.BeforeIfSameDay, activities: s.activities[:1], others: s.activities[1:], windows: d.fetDays(), price: s.price})
	case exact && !d.allClash(s.activities):
		d.tie(tie{kind: school.PeriodsApart, activities: s.activities, price: s.price})
	}
	if !exact {
		d.underweighed.add(s.kind)
		return
	}
	gaps := limit{measure: school.Gaps, per: school.PerWeek, windows: d.fetDays(), counting: once}
	if d.breaks.count() > 0 {
		gaps.within = d.allBut(d.breaks)
	}
	d.join(gaps, s.price, s.activities)
}

// breakMayPart reports whether a pair could sit, in its order, on the two sides of a break that has periods in it.
func (d *data) breakMayPart(pair []*activity) bool {
	return d.straddles(pair[0], pair[1], func(from, to int) bool { return slices.Max(d.periods[from:to]) > 0 })
}

// breakMayLieBetween reports whether a pair could sit on the two sides of any break, in any order.
func (d *data) breakMayLieBetween(pair []*activity) bool {
	always := func(int, int) bool { return true }
	return d.straddles(pair[0], pair[1], always) || d.straddles(pair[1], pair[0], always)
}

func (d *data) straddles(first, second *activity, counts func(from, to int) bool) bool {
	if d.breaks == nil || !d.afford(len(d.days.names)*len(d.hours.names)) {
		return false
	}
	before, after := d.startsOf(first), d.startsOf(second)
	for day, breaks := range d.breaks {
		for _, at := range (slots{breaks &^ (breaks << 1)}).list() {
			from := at.hour
			to := from + bits.TrailingZeros64(^uint64(breaks>>from))
			if from >= first.duration && before.has(slot{day, from - first.duration}) && after.has(slot{day, to}) && counts(from, to) {
				return true
			}
		}
	}
	return false
}
