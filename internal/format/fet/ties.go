package fet

import (
	"slices"
	"strings"

	"horario/school"
)

// The constraints here relate each two of some activities.

// mostOnOneDay is how many activities under one constraint on the days between them FET ever puts on a day.
const mostOnOneDay = 2

func (d *data) applyTie(c constraint) outcome {
	t := tie{price: c.price}
	number := func(field string) int { return d.number(c.child(field)) }
	switch c.kind {
	case "MinDaysBetweenActivities":
		d.spread(c, nil)
		return kept
	case "MinHalfDaysBetweenActivities":
		d.spread(c, d.fetDays())
		return kept
	case "ActivitiesSameStartingTime":
		d.startTogether(d.active(c.all("Activity_Id")), c.price)
		return kept
	case "ActivitiesNotOverlapping":
		d.keepApart(d.active(c.all("Activity_Id")), c.price)
		return kept
	case "MinGapsBetweenActivities":
		d.leaveGaps(c, d.active(c.all("Activity_Id")), number("MinGaps"))
		return kept
	case "MaxGapsBetweenActivities":
		d.limitGaps(d.active(c.all("Activity_Id")), number("MaxGaps"), c.price)
		return kept
	case "ActivitiesSameStartingDay":
		d.shareDay(d.active(c.all("Activity_Id")), c.price)
		return kept
	case "MaxDaysBetweenActivities":
		t.kind, t.distance = school.DaysWithin, number("MaxDays")
	case "MaxHalfDaysBetweenActivities":
		t.kind, t.distance, t.windows = school.DaysWithin, number("MaxDays"), d.fetDays()
	case "MaxTermsBetweenActivities":
		t.kind, t.distance, t.windows = school.DaysWithin, number("MaxTerms"), d.terms()
	case "ActivitiesSameStartingHour":
		t.kind, t.windows = school.SamePeriod, d.fetDays()
	case "TwoActivitiesOrdered", "TwoActivitiesOrderedIfSameDay", "TwoSetsOfActivitiesOrdered":
		return d.order(c)
	default:
		return unknown
	}
	t.activities = d.active(c.all("Activity_Id"))
	if t.kind != school.DaysWithin || t.distance < len(d.partsOf(t.windows))-1 {
		d.tie(t)
	}
	return kept
}

// spread reads a least number of days between activities. Below a weight of 100 the days are a wish, but FET still puts
// at most two of the activities on a day, and keeps those adjacent if asked to.
func (d *data) spread(c constraint, days *division) {
	activities := d.active(c.all("Activity_Id"))
	apart, adjacent := d.number(c.child("MinDays")), d.flag(c.child("Consecutive_If_Same_Day"), true)
	if len(activities) < 2 || apart == 0 {
		return
	}
	d.tie(tie{kind: school.DaysApart, activities: activities, distance: apart, windows: days, price: c.price})
	if c.hard() || !adjacent && len(activities) <= mostOnOneDay {
		return
	}
	d.firmDays++
	switch {
	case !adjacent:
		d.join(limit{measure: school.Starts, windows: days}.forEachStretch(mostOnOneDay), firm, activities)
	case days == nil: // three cannot all touch, so this keeps them to two as well
		d.tie(tie{kind: school.AdjacentIfSameDay, activities: activities, price: firm})
	default:
		d.tie(tie{kind: school.PeriodsApart, activities: activities, windows: days, price: firm})
		d.tie(tie{kind: school.PeriodsWithin, activities: activities, windows: days, price: firm})
	}
}

func (d *data) startTogether(activities []*activity, p price) {
	if p == firm && len(activities) > 1 {
		d.together = append(d.together, activities)
	} else if p > 0 {
		d.eachPair(activities, func(one, other *activity) {
			d.enrol([]*activity{one}) // the link needs two lessons
			d.tie(tie{kind: school.SameStart, activities: []*activity{one, other}, price: p, once: true})
		})
	}
}

// keepApart counts a conflict for each hour that two activities share.
func (d *data) keepApart(activities []*activity, p price) {
	switch {
	case d.allClash(activities):
	case p == firm:
		for _, a := range activities {
			a.parted = true
		}
		d.tie(tie{kind: school.NoOverlap, activities: activities, price: firm})
	case !slices.ContainsFunc(activities, func(a *activity) bool { return a.duration > 1 }):
		d.tie(tie{kind: school.PeriodsApart, activities: activities, price: p})
	default:
		d.eachPair(activities, func(one, other *activity) {
			if !clash(one, other) {
				d.join(limit{measure: school.Load, per: school.PerPeriod, value: 1}, p, []*activity{one, other})
			}
		})
	}
}

// shareDay counts a conflict for each two activities on different days, however far apart.
func (d *data) shareDay(activities []*activity, p price) {
	t := tie{kind: school.DaysWithin, activities: activities, windows: d.fetDays(), price: p, once: true}
	if p <= 0 {
		d.tie(t)
		return
	}
	d.eachPair(activities, func(one, other *activity) {
		t.activities = []*activity{one, other}
		d.tie(t)
	})
}

// leaveGaps counts a conflict for each hour that a gap lacks. So a wish is one tie for each length up to its own.
func (d *data) leaveGaps(c constraint, activities []*activity, gaps int) {
	t := tie{kind: school.PeriodsApart, activities: activities, distance: gaps, windows: d.fetDays(), price: c.price}
	if c.price <= 0 {
		t.distance = min(gaps, len(d.hours.names))
		d.tie(t)
		return
	}
	overlap := !d.allClash(activities)
	for t.distance = 1 - bit(overlap); t.distance <= min(gaps, school.MaxPeriods); t.distance++ {
		d.tie(t)
	}
	if gaps > school.MaxPeriods || overlap && totalHours(activities) > len(activities) {
		d.underweighed.add(c.label())
	}
}

// limitGaps counts a conflict for each hour that a gap has too many.
func (d *data) limitGaps(activities []*activity, gaps int, p price) {
	for ; gaps < len(d.hours.names)-2; gaps++ {
		if d.tie(tie{kind: school.PeriodsWithin, activities: activities, distance: gaps, windows: d.fetDays(), price: p}); p == firm {
			return
		}
	}
}

func (d *data) order(c constraint) outcome {
	first, second := []*element{c.child("First_Activity_Id")}, []*element{c.child("Second_Activity_Id")}
	if c.kind == "TwoSetsOfActivitiesOrdered" {
		first, second = c.items("First_Activities_Ids_Set", "Activity_Id"), c.items("Second_Activities_Ids_Set", "Activity_Id")
	}
	t := tie{kind: school.Before, activities: d.active(first), others: d.active(second), price: c.price}
	if c.kind == "TwoActivitiesOrderedIfSameDay" {
		t.kind, t.windows = school.BeforeIfSameDay, d.fetDays()
	}
	if both := d.active(slices.Concat(first, second)); len(both) < len(t.activities)+len(t.others) {
		return dropped // one would have to come before itself
	}
	if t.others != nil {
		d.tie(t)
	}
	return kept
}

// applyTagGaps reads the least gaps between a person's activities with one tag, or from those with one to those with
// another.
func (d *data) applyTagGaps(c constraint) outcome {
	who, _, name := splitKind(c.kind)
	t := tie{windows: d.fetDays(), price: c.price}
	if rest, found := strings.CutSuffix(name, "PerRealDay"); found {
		name, t.windows = rest, nil
	}
	var first, second int
	switch {
	case who == people && name == "MinGapsBetweenActivityTag":
		first, _ = d.find(&d.tags, c.child("Activity_Tag"))
		second = first
	case who == people && name == "MinGapsBetweenOrderedPairOfActivityTags":
		first, _ = d.find(&d.tags, c.child("First_Activity_Tag"))
		second, _ = d.find(&d.tags, c.child("Second_Activity_Tag"))
	default:
		return unknown
	}
	attendees := d.ownersOf(c).attendees
	if t.distance = min(d.number(c.child("MinGaps")), school.MaxPeriods); t.distance == 0 {
		return kept
	}
	if c.price > 0 {
		return dropped
	}
	var seen roll
	for _, one := range attendees {
		if !d.afford(len(one.activities)) {
			break
		}
		var by [4][]*activity // by the tags that they have, as bits
		var k key
		for _, a := range pick(d.activities, one.activities) {
			if has := bit(slices.Contains(a.tags, first)) | bit(slices.Contains(a.tags, second))<<1; has > 0 {
				by[has], k = append(by[has], a), k.numbers(a.index)
			}
		}
		if _, isNew := seen.add(string(k)); !isNew {
			continue
		}
		t.kind, t.activities, t.others = school.PeriodsApart, by[3], nil
		d.tie(t)
		for _, sides := range [][2][]*activity{{by[1], slices.Concat(by[2], by[3])}, {by[3], by[2]}} {
			if t.kind, t.activities, t.others = school.PeriodsAfter, sides[0], sides[1]; len(t.others) > 0 {
				d.tie(t)
			}
		}
	}
	return kept
}
