package fet

import (
	"fmt"
	"slices"

	"horario/internal/model"
	"horario/school"
)

func (e *export) writeIDs(ids []int) {
	e.number("Number_of_Activities", len(ids))
	for _, id := range ids {
		e.number("Activity_Id", id)
	}
}

// writeLessonTimes writes what each lesson asks of its own hours, and its locks.
func (e *export) writeLessonTimes() {
	paired := map[int]bool{}
	for _, link := range e.problem.Pairs {
		for _, lesson := range link.Lessons {
			paired[lesson] = paired[lesson] || link.Kind == school.SameStart || link.Kind == school.Consecutive
		}
	}
	for index, lesson := range e.Lessons {
		// No person keeps these activities from overlapping, as a lesson's hours never do.
		if ids := e.ids(index); len(ids) > 1 && len(lesson.Groups)+len(lesson.Teachers) == 0 && !e.SubjectsAreTeachers() {
			e.constraint("ActivitiesNotOverlapping", 100, "", func() { e.writeIDs(ids) })
		}
		e.writeCap(index, e.DailyCap(lesson))
		for _, id := range e.ids(index) {
			if len(lesson.Unavailable) > 0 {
				e.constraint("ActivityPreferredTimeSlots", 100, "", func() {
					e.number("Activity_Id", id)
					e.writeSlots(preferredSlots, e.slotsOf(lesson.Unavailable, true))
				})
			}
			if lesson.Starts != nil {
				e.constraint("ActivityPreferredStartingTimes", 100, "", func() {
					e.number("Activity_Id", id)
					e.writeSlots(preferredStarts, e.slotsOf(lesson.Starts, false))
				})
			}
		}
		e.writeFixedAndLocks(index, paired[index])
	}
}

// writeFixedAndLocks pins an activity to each fixed hour, where that says no more than the school does. It would
// for a longer session, which may begin earlier, or for one with a partner, whose own fixed hours may be others.
func (e *export) writeFixedAndLocks(index int, paired bool) {
	lesson, ids := e.Lessons[index], e.ids(index)
	fixed := e.slotsOf(lesson.Fixed, false)
	pins := lesson.SessionLength() == 1 && !paired && fixed.count() <= len(ids)
	if !pins && fixed.count() > 0 {
		e.constraint("ActivitiesOccupyMinTimeSlotsFromSelection", 100, "", func() {
			e.writeIDs(ids)
			e.writeSlots(selectedSlots, fixed)
			e.number("Min_Number_of_Occupied_Time_Slots", fixed.count())
		})
	}
	var starts []slot
	if e.sessions != nil {
		starts = e.sessions[index]
	} else if pins {
		starts = fixed.list()
	}
	for session, at := range starts {
		e.lockTime(ids[session], e.Days[at.day], e.hours[at.hour], pins && fixed.has(at), "")
	}
}

// writeCap limits a lesson's hours on each day, in the way that a user of FET would where there is one.
func (e *export) writeCap(index, most int) {
	lesson, ids := e.Lessons[index], e.ids(index)
	switch sessions := most / lesson.SessionLength(); {
	case most >= min(lesson.Hours, e.Periods):
	case sessions == 1:
		e.writeMinDays(ids, 1, 100, false)
	case sessions == mostOnOneDay:
		e.writeMinDays(ids, 1, 0, false)
	default:
		for day := range e.Days {
			wholeDay := make(slots, len(e.Days))
			wholeDay[day] = e.problem.WholeDay()
			e.constraint("ActivitiesOccupyMaxTimeSlotsFromSelection", 100, "", func() {
				e.writeIDs(ids)
				e.writeSlots(selectedSlots, wholeDay)
				e.number("Max_Number_of_Occupied_Time_Slots", most)
			})
		}
	}
}

func (e *export) writeMinDays(ids []int, days, weight int, adjacent bool) {
	if len(ids) > 1 {
		e.constraint("MinDaysBetweenActivities", weight, "", func() {
			e.leaf("Consecutive_If_Same_Day", fmt.Sprint(adjacent))
			e.writeIDs(ids)
			e.number("MinDays", days)
		})
	}
}

func (e *export) writeIncompatible() {
	for _, pair := range e.Incompatible {
		e.constraint("ActivityTagsNotOverlapping", 100, "", func() {
			e.number("Number_of_Activity_Tags", len(pair))
			e.leaves("Activity_Tag", pair[:])
		})
	}
}

func (e *export) writeLinks() {
	byID := map[string]int{}
	for index, lesson := range e.Lessons {
		byID[lesson.ID] = index
	}
	for number, link := range e.Links {
		lessons := make([]int, len(link.Lessons))
		for i, id := range link.Lessons {
			lessons[i] = byID[id]
		}
		switch link.Kind {
		case school.DaysApart:
			e.writeMinDays(e.ids(lessons...), min(link.Days, len(e.Days)), 100, false)
		case school.AdjacentIfSameDay:
			e.writeMinDays(e.ids(lessons...), 1, 0, true)
		case school.NoOverlap:
			e.constraint("ActivitiesNotOverlapping", 100, "", func() { e.writeIDs(e.ids(lessons...)) })
		default:
			if !e.writePartners(link.Kind, lessons) {
				e.lost = append(e.lost, school.Textf("FET cannot express link %d (%s), so the file leaves it out",
					"FET no puede expresar el vínculo %d (%s), así que el archivo lo omite", number+1, link.Kind))
			}
		}
	}
}

// writePartners ties the k-th sessions of some lessons together, if each has as many.
func (e *export) writePartners(kind school.LinkKind, lessons []int) bool {
	sessions := len(e.ids(lessons[0]))
	if kind != school.SameStart && kind != school.Consecutive ||
		slices.ContainsFunc(lessons, func(lesson int) bool { return len(e.ids(lesson)) != sessions }) {
		return false
	}
	for session := range sessions {
		ids := make([]int, len(lessons))
		for i, lesson := range lessons {
			ids[i] = e.firstID[lesson] + session
		}
		if kind == school.SameStart {
			e.constraint("ActivitiesSameStartingTime", 100, "", func() { e.writeIDs(ids) })
			continue
		}
		e.constraint("TwoActivitiesConsecutive", 100, "", func() {
			e.number("First_Activity_Id", ids[0])
			e.number("Second_Activity_Id", ids[1])
		})
	}
	return true
}

// A bound is one side of a hard rule, as it applies to one teacher or group.
type bound struct {
	resource int
	measure  school.Measure
	per      school.Span
	least    bool
}

// writeRules writes the tightest bound of each kind on each teacher and group, since FET takes only one or two.
func (e *export) writeRules() {
	lost := map[int]bool{}
	tightest, rules := map[bound]int{}, map[bound][]int{}
	var order []bound
	note := func(b bound, value, rule int) {
		if old, seen := tightest[b]; !seen {
			order, tightest[b] = append(order, b), value
		} else if value > old == b.least {
			tightest[b] = value
		}
		rules[b] = append(rules[b], rule)
	}
	for _, l := range e.problem.Limits {
		rule := e.Rules[l.Rule]
		switch {
		case l.Hard && l.Resource < 0 && e.writeOneRun(l):
		case !l.Hard || l.Resource < 0 && (l.Measure != model.Hours || l.Weekly || l.Min > 1):
			lost[l.Rule] = true
		case l.Resource < 0:
			if l.Max < e.problem.Lessons[l.Lessons[0]].Cap {
				e.writeCap(l.Lessons[0], l.Max)
			}
		default:
			if l.Min > 0 {
				note(bound{l.Resource, rule.Measure, rule.Per, true}, l.Min, l.Rule)
			}
			if l.Max != model.Unlimited && len(l.Lessons) > 0 {
				note(bound{l.Resource, rule.Measure, rule.Per, false}, l.Max, l.Rule)
			}
		}
	}
	for _, b := range order {
		if !e.writeBound(b, tightest) {
			for _, rule := range rules[b] {
				lost[rule] = true
			}
		}
	}
	for index, rule := range e.Rules {
		switch {
		case !lost[index]:
		case rule.Weight != nil:
			e.lost = append(e.lost, school.Textf("FET has no penalties, so the file leaves out rule %d (%s per %s), which has a weight",
				"FET no tiene penalizaciones, así que el archivo omite la regla %d (%s por %s), que tiene peso", index+1, rule.Measure, rule.Per))
		default:
			e.lost = append(e.lost, school.Textf("FET cannot express all of rule %d (%s per %s), so the file leaves that out",
				"FET no puede expresar toda la regla %d (%s por %s), así que el archivo lo omite", index+1, rule.Measure, rule.Per))
		}
	}
}

// writeOneRun reports whether a limit on a lesson asks for one run a day, and FET can express that. It keeps activities
// adjacent only as it keeps them to two a day, so the lesson's cap must allow no more.
func (e *export) writeOneRun(l model.Limit) bool {
	index := l.Lessons[0]
	lesson, ids := e.Lessons[index], e.ids(index)
	sessions := min(e.DailyCap(lesson)/lesson.SessionLength(), len(ids))
	if l.Measure != model.Runs || l.Weekly || l.Min > 1 || l.Max != 1 || sessions > mostOnOneDay {
		return false
	}
	if sessions == mostOnOneDay {
		e.writeMinDays(ids, 1, 0, true)
	}
	return true
}

// writeBound reports whether FET can express the bound.
func (e *export) writeBound(b bound, tightest map[bound]int) bool {
	value, resource := tightest[b], e.problem.Resources[b.resource]
	isGroup := resource.Kind == model.Group
	if !(limit{measure: b.measure, per: b.per, least: b.least, value: value}).binds(len(e.Days), e.Periods) ||
		len(resource.Lessons) == 0 && b.per == school.PerDay {
		return true
	}
	everyDay := tightest[bound{b.resource, school.Days, school.PerWeek, true}] == len(e.Days)
	switch {
	case isGroup && b.measure == school.Days && b.least:
		// Students have no such constraint, but their least hours can forbid empty days.
		if b.measure, b.per = school.Hours, school.PerDay; !everyDay || tightest[b] > 1 {
			return everyDay
		}
		value = 1
	case isGroup && b.measure == school.LateStart && !b.least:
		// FET counts late starts, and allows none of more than one period.
		weekly, hasWeekly := tightest[bound{b.resource, b.measure, school.PerWeek, false}]
		daily, hasDaily := tightest[bound{b.resource, b.measure, school.PerDay, false}]
		if (!hasWeekly || weekly > 1) && (!hasDaily || daily > 1) {
			return false
		}
		if b.per, value = school.PerWeek, len(e.Days); hasWeekly {
			value = min(value, weekly)
		}
		if hasDaily && daily == 0 {
			value = 0
		}
	case b.measure == school.LateStart:
		return false
	}
	index := slices.IndexFunc(limitKinds[:], func(kind limitKind) bool {
		return kind.measure == b.measure && kind.per == b.per && kind.least == b.least
	})
	if index < 0 {
		return false
	}
	kind, whom, field := limitKinds[index], "Teacher", "Teacher_Name"
	if isGroup {
		whom, field = "StudentsSet", "Students"
	}
	e.constraint(whom+kind.name, 100, "", func() {
		e.leaf(field, resource.Name)
		e.number(kind.field, min(value, len(e.Days)*e.Periods))
		if kind.name == "MinHoursDaily" {
			e.leaf("Allow_Empty_Days", fmt.Sprint(!isGroup || !everyDay))
		}
	})
	return true
}
