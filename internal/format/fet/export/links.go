package export

import (
	"fmt"
	"slices"

	"horario/school"
)

// mostPairs bounds the constraints that relate just two activities, since a short link can ask for millions.
const mostPairs = 100_000

// A relation is a kind of FET constraint between activities, with its number if it has one.
type relation struct {
	kind, field string
	value       int
	ordered     bool // it takes a first activity and a second
	adjacent    bool
}

const minDaysKind = "MinDaysBetweenActivities"

func minDays(days int, adjacent bool) relation {
	return relation{kind: minDaysKind, field: "MinDays", value: days, adjacent: adjacent}
}

func (f *file) relate(r relation, ids []int, percent float64) {
	if len(ids) < 2 {
		return
	}
	m := &f.times
	m.Constraint(r.kind, percent, "", func() {
		if r.ordered {
			m.Number("First_Activity_Id", ids[0])
			m.Number("Second_Activity_Id", ids[1])
			return
		}
		if r.kind == minDaysKind {
			m.Flag("Consecutive_If_Same_Day", r.adjacent)
		}
		if writeIDs(m, ids); r.field != "" {
			m.Number(r.field, r.value)
		}
	})
}

// relateAll relates each two activities of some lessons or, if there are others, one of each list.
func (f *file) relateAll(r relation, lessons, others []*lesson, percent float64) bool {
	ids, otherIDs, perDay := idsOf(lessons...), idsOf(others...), 0
	for _, l := range lessons {
		perDay += l.perDay
	}
	// A wish for days apart must not bring FET's hard limit on one day with it.
	if len(others) == 0 && (r.kind != minDaysKind || percent == hard || perDay <= mostOnOneDay) {
		f.relate(r, ids, percent)
		return true
	}
	count := len(ids) * len(otherIDs)
	if len(others) == 0 {
		count = len(ids) * (len(ids) - 1) / 2
	}
	if f.pairs+count > mostPairs {
		return false
	}
	f.pairs += count
	for i, id := range ids {
		if len(others) == 0 {
			otherIDs = ids[i+1:]
		}
		for _, other := range otherIDs {
			f.relate(r, []int{id, other}, percent)
		}
	}
	return true
}

func (f *file) writeLinks() {
	var omitted omissions
	for index, link := range f.Links {
		switch {
		case link.Weight != nil && *link.Weight == 0:
		case f.writeLink(link):
			f.weighs = f.weighs || link.Weight != nil
		default:
			omitted.add(omission{link: true, wish: link.Weight != nil, kind: school.Textf("%s", "%s", link.Kind)}, index)
		}
	}
	f.omit(omitted)
}

// writeLink reports whether FET can express all of a link.
func (f *file) writeLink(link school.Link) bool {
	lessons, others, percent := f.named(link.Lessons), f.named(link.Others), f.percent(link.Weight)
	if link.Windows != "" || link.Kind != school.NoOverlap && slices.ContainsFunc(slices.Concat(lessons, others), (*lesson).uncut) {
		return false
	}
	var r relation
	switch link.Kind {
	case school.SameStart:
		return f.writePartners(relation{kind: "ActivitiesSameStartingTime"}, lessons, percent)
	case school.Consecutive:
		return f.writePartners(relation{kind: "TwoActivitiesConsecutive", ordered: true}, lessons, percent)
	case school.AdjacentIfSameDay:
		return percent == hard && f.writeAdjacent(lessons...)
	case school.PeriodsAfter:
		return percent == hard && f.writeRest(lessons, others, link.Periods)
	case school.NoOverlap:
		r.kind = "ActivitiesNotOverlapping"
	case school.DaysApart:
		r = minDays(min(link.Days, len(f.Days)), false)
	case school.DaysWithin:
		if r.kind = "ActivitiesSameStartingDay"; link.Days >= len(f.Days)-1 {
			return true
		} else if link.Days > 0 {
			r = relation{kind: "MaxDaysBetweenActivities", field: "MaxDays", value: link.Days}
		}
	case school.SamePeriod:
		r.kind = "ActivitiesSameStartingHour"
	case school.PeriodsApart:
		if r.kind = "ActivitiesNotOverlapping"; link.Periods >= f.Periods-1 {
			r = minDays(1, false)
		} else if link.Periods > 0 {
			r = relation{kind: "MinGapsBetweenActivities", field: "MinGaps", value: link.Periods}
			return f.noBreakHours() && f.relateAll(r, lessons, others, percent)
		}
	case school.PeriodsWithin:
		return link.Periods >= f.Periods-2 // FET has it in the mode Block-planning alone
	case school.Before:
		r = relation{kind: "TwoActivitiesOrdered", ordered: true}
	case school.BeforeIfSameDay:
		r = relation{kind: "TwoActivitiesOrderedIfSameDay", ordered: true}
	default:
		return false
	}
	return f.relateAll(r, lessons, others, percent)
}

// writeAdjacent makes some lessons' activities touch if they share a day, and reports whether FET knows all the breaks
// that would part them.
func (f *file) writeAdjacent(lessons ...*lesson) bool {
	f.relate(minDays(1, true), idsOf(lessons...), 0)
	return len(lessons) == 1 && lessons[0].perDay < 2 || !slices.ContainsFunc(lessons, func(l *lesson) bool { return !f.shows(l.breaks) })
}

// writePartners ties the k-th activities of some lessons together, if each has as many, and any may be its k-th.
func (f *file) writePartners(r relation, lessons []*lesson, percent float64) bool {
	count := len(lessons[0].ids)
	if slices.ContainsFunc(lessons, func(l *lesson) bool { return len(l.ids) != count || !l.uniform() }) {
		return false
	}
	for k := range count {
		ids := make([]int, len(lessons))
		for i, l := range lessons {
			ids[i] = l.ids[k]
		}
		f.relate(r, ids, percent)
	}
	return true
}

// writeRest leaves periods between some lessons and others that follow. FET can ask that only of one person's day.
func (f *file) writeRest(lessons, others []*lesson, periods int) bool {
	who, shared := f.sharedBy(slices.Concat(lessons, others))
	if !shared || !f.noBreakHours() {
		return false
	}
	m := &f.times
	m.Constraint(who.kind()+"MinGapsBetweenOrderedPairOfActivityTags", hard, "", func() {
		f.writePerson(m, who, "Teacher")
		m.Leaf("First_Activity_Tag", f.tagFor(lessons, fmt.Sprint(lessons[0].ID, "…")))
		m.Leaf("Second_Activity_Tag", f.tagFor(others, fmt.Sprint(others[0].ID, "…")))
		m.Number("MinGaps", min(periods, f.Periods))
	})
	return true
}
