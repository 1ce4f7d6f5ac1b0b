package xhstt

import (
	"math/bits"
	"slices"

	"horario/school"
)

const unlimited = school.MaxCount

// A translator turns an instance's constraints into a school's rules. Each of its methods for one kind of constraint
// reports whether it could say just what the constraint says of one event, group of events or resource.
type translator struct {
	*instance
	ruleBook
	links []school.Link
}

func translate(in *instance) *translator {
	t := &translator{instance: in, ruleBook: ruleBook{index: map[ruleKey]int{}, used: map[ruleUse]int{}}}
	t.decideCuttings()
	for _, c := range in.constraints {
		if c.weight > 0 && (!c.plain || !t.translate(c)) { // with weight 0, even a hard constraint costs nothing
			c.leftOut = true
		}
	}
	return t
}

func (t *translator) translate(c *constraint) bool {
	switch c.Name {
	case "AssignTimeConstraint":
		return each(c, c.events, assignTime)
	case "AssignResourceConstraint", "PreferResourcesConstraint", "AvoidSplitAssignmentsConstraint":
		return each(c, c.events, leavesNoRoleOpen)
	case "SplitEventsConstraint":
		return each(c, c.events, t.split)
	case "DistributeSplitEventsConstraint":
		return each(c, c.events, t.distribute)
	case "PreferTimesConstraint":
		return each(c, c.events, t.preferTimes)
	case "SpreadEventsConstraint":
		return c.everyDay && each(c, c.groups, t.spread)
	case "LinkEventsConstraint":
		return each(c, c.groups, t.link)
	case "AvoidClashesConstraint":
		return each(c, c.resources, func(_ *constraint, r *resource) bool { return r.exclusive })
	case "AvoidUnavailableTimesConstraint":
		return each(c, c.resources, avoidTimes)
	case "LimitIdleTimesConstraint", "ClusterBusyTimesConstraint", "LimitBusyTimesConstraint":
		return c.everyDay && each(c, c.resources, t.limitBusy)
	}
	return false
}

// each translates as many points as it can, and reports whether that was all.
func each[Point any](c *constraint, points []Point, translate func(*constraint, Point) bool) bool {
	all := true
	for _, point := range points {
		all = translate(c, point) && all
	}
	return all
}

func assignTime(c *constraint, e *event) bool {
	e.mustBePlaced = e.mustBePlaced || c.hard
	return true
}

func leavesNoRoleOpen(c *constraint, e *event) bool { return !e.needFor(c.role).open() }

// constant states a deviation that is the same in every timetable, by asking for more hours than the event has.
func (t *translator) constant(c *constraint, e *event, deviation int) bool {
	if deviation > 0 {
		t.limitEvent(c, e, school.Hours, school.PerWeek, span{e.hours + deviation, unlimited})
	}
	return true
}

func (t *translator) split(c *constraint, e *event) bool {
	switch e.way {
	case byLength:
		if c.hard {
			return e.fixed == nil || c.durations.holds(e.lengths) && c.limits.holds(e.span) // or else it decided the length
		}
		return t.constant(c, e, e.most*min(c.durations.deviation(e.lengths.most), 1)+c.limits.deviation(e.most))
	case byDay:
		return c.durations.holds(e.lengths) && c.limits.holds(e.span)
	}
	return c.durations.deviation(1) == 0 && c.limits.deviation(e.hours) == 0
}

func (t *translator) distribute(c *constraint, e *event) bool {
	switch {
	case e.lengths.deviation(c.duration) > 0:
		return t.constant(c, e, c.limits.least)
	case e.way == byLength:
		return t.constant(c, e, c.limits.deviation(e.most))
	case e.way == byDay && c.duration == 2 && e.lengths.most == 2:
		t.limitEvent(c, e, school.Blocks, school.PerWeek, c.limits)
		return true
	}
	return c.limits.holds(span{0, e.hours / c.duration})
}

func (t *translator) preferTimes(c *constraint, e *event) bool {
	lengths := e.lengths
	if c.duration > 0 {
		lengths = span{c.duration, c.duration}
	}
	if e.fixed != nil || !e.lengths.holds(lengths) {
		return true
	}
	idle, toDaysEnd := true, true
	room := school.MaxPeriods // the longest piece that fits in its day from every preferred time
	for i, day := range t.days {
		preferred := c.times[i]
		idle = idle && day.fitting(lengths.least)&^preferred == 0
		toDaysEnd = toDaysEnd && (preferred == 0 || preferred+preferred&-preferred == day.fitting(1)+1)
		if preferred != 0 && i+1 < len(t.days) {
			room = min(room, len(day.slots)-bits.Len64(preferred)+1)
		}
	}
	for length := lengths.least; c.hard && length <= min(lengths.most, room); length++ {
		e.guarded |= 1 << length
	}
	switch {
	case idle || e.way == bySingles && lengths.least > 1:
	case !c.hard:
		return false
	case e.way == byLength:
		if e.starts == nil {
			e.starts = slices.Clone(c.times)
		}
		for day := range e.starts {
			e.starts[day] &= c.times[day]
		}
	case c.duration == 0 && toDaysEnd: // a piece that begins in such times lies wholly within them
		e.startBound = true
		for i, day := range t.days {
			e.closed[i] |= day.fitting(1) &^ c.times[i]
		}
	default:
		return false
	}
	return true
}

func (t *translator) spread(c *constraint, events []*event) bool {
	pieces, sameLengths := 0, true
	for _, e := range events {
		pieces, sameLengths = pieces+e.most, sameLengths && e.way == byLength
	}
	switch {
	case c.limits.holds(span{0, pieces}):
	case len(events) == 1 && c.limits.least <= 1 && c.limits.most > 0:
		return t.spreadOne(c, events[0])
	case c.hard && c.limits == span{0, 1} && sameLengths:
		t.addLink(school.Link{Kind: school.DaysApart, Days: 1}, events)
	default:
		return false
	}
	return true
}

func (t *translator) spreadOne(c *constraint, e *event) bool {
	if c.limits.least == 1 {
		t.limitEvent(c, e, school.Days, school.PerWeek, span{len(t.days), unlimited})
	}
	switch length := e.lesson.SessionLength(); {
	case e.onceADay || c.limits.most >= e.most:
	case e.way != byLength:
		return false
	case c.hard:
		e.lesson.MaxPerDay = min(e.lesson.MaxPerDay, c.limits.most*length)
	case length == 1:
		t.limitEvent(c, e, school.Hours, school.PerDay, span{0, c.limits.most})
	case length == 2:
		t.limitEvent(c, e, school.Blocks, school.PerDay, span{0, c.limits.most})
	default:
		return false
	}
	return true
}

func (t *translator) link(c *constraint, events []*event) bool {
	if len(events) < 2 {
		return true
	}
	differs := func(e *event) bool { return e.lesson.SessionLength() != events[0].lesson.SessionLength() }
	if !c.hard || slices.ContainsFunc(events, differs) {
		return false
	}
	t.addLink(school.Link{Kind: school.SameStart}, events)
	return true
}

func (t *translator) addLink(link school.Link, events []*event) {
	for _, e := range events {
		e.lesson.ID = e.id
		link.Lessons = append(link.Lessons, e.id)
	}
	t.links = append(t.links, link)
}

func avoidTimes(c *constraint, r *resource) bool {
	if c.hard {
		r.unavailable.add(c.times)
	}
	return c.hard || slices.Max(c.times) == 0
}

func (t *translator) limitBusy(c *constraint, r *resource) bool {
	if !r.exclusive { // it is not among the school's resources
		return false
	}
	if r.role == room { // no rule is for rooms
		r.role = teacher
	}
	key := ruleKey{source: c, list: r.role, measure: school.Hours, per: school.PerDay, span: c.limits}
	switch c.Name {
	case "LimitIdleTimesConstraint":
		key.measure, key.per, r.countsIdle = school.Gaps, school.PerWeek, true
	case "ClusterBusyTimesConstraint":
		key.measure, key.per = school.Days, school.PerWeek
	}
	t.addRule(key, r.name)
	return true
}
