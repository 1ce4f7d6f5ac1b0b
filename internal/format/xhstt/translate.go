package xhstt

import "horario/school"

const (
	unlimited = school.MaxCount
	// maxSteps is the most pairs, such as a role and a room, that a translation may look at. A short constraint can
	// speak of every event with every resource.
	maxSteps = 100_000_000
)

// A translator turns an instance's constraints into a school's rules. Each of its methods for one kind of constraint
// reports whether it could say just what the constraint says of one lesson, group of events, pair or resource.
type translator struct {
	*instance
	ruleBook
	active []*constraint // those that it knows, and that have a weight
	links  []school.Link
	steps  int
	// choosesPeople is set if a hard constraint asks to fill a role that is not for a room.
	choosesPeople bool
	// runsOvernight is set if a hard constraint counts pieces that may run on into the next day.
	runsOvernight bool
}

func (t *translator) afford(steps int) bool {
	if t.steps <= maxSteps {
		t.steps += min(steps, maxSteps+1)
	}
	return t.steps <= maxSteps
}

// weekSteps is what it counts as to make and keep a set of times.
func (t *translator) weekSteps() int { return 10 * len(t.days) }

// translate is of no use unless it could afford all its steps.
func translate(in *instance) *translator {
	t := &translator{instance: in, ruleBook: newRuleBook()}
	if !t.afford(len(in.events.list) * len(in.times.list)) {
		return t
	}
	for _, c := range in.constraints {
		// With weight 0, even a hard constraint costs nothing.
		if c.weight > 0 && c.plain && t.afford(len(c.windows)*t.weekSteps()) {
			c.frames, c.unmet = in.framesOf(c.windows)
			t.active = append(t.active, c)
			c.readUse()
			t.readRoles(c)
		}
		c.leftOut = c.weight > 0 && !c.plain
	}
	for _, e := range in.events.list {
		t.decideRooms(e)
		for _, r := range e.resources {
			e.closed.add(r.unavailable)
		}
	}
	t.decideCuttings()
	t.makeLessons()
	t.pairTwins()
	for _, l := range t.lessons {
		t.shape(l)
	}
	for _, c := range t.active {
		c.leftOut = !t.translate(c)
	}
	t.dropPupils()
	return t
}

func (t *translator) translate(c *constraint) bool {
	switch c.Name {
	case "AssignTimeConstraint":
		return each(t, c, c.events, assignTime)
	case "SplitEventsConstraint":
		return each(t, c, c.events, t.splitEvent)
	case "DistributeSplitEventsConstraint":
		return each(t, c, firstLessons(c.events), t.distribute)
	case "PreferTimesConstraint":
		return each(t, c, firstLessons(c.events), t.preferTimes)
	case "AssignResourceConstraint":
		return each(t, c, firstLessons(c.events), t.assignResource)
	case "PreferResourcesConstraint":
		return each(t, c, firstLessons(c.events), t.preferResources)
	case "AvoidSplitAssignmentsConstraint":
		return each(t, c, c.groups, t.avoidSplitAssignments)
	case "SpreadEventsConstraint":
		return each(t, c, c.groups, t.spread)
	case "LinkEventsConstraint":
		return each(t, c, c.groups, t.link)
	case "OrderEventsConstraint":
		return each(t, c, c.pairs, t.order)
	case "AvoidClashesConstraint":
		return each(t, c, c.resources, t.avoidClashes)
	case "AvoidUnavailableTimesConstraint":
		return each(t, c, c.resources, t.avoidTimes)
	case "LimitIdleTimesConstraint":
		return each(t, c, c.resources, t.limitIdleTimes)
	case "ClusterBusyTimesConstraint":
		return each(t, c, c.resources, t.clusterBusyTimes)
	case "LimitBusyTimesConstraint":
		return each(t, c, c.resources, t.limitBusyTimes)
	case "LimitWorkloadConstraint":
		return each(t, c, c.resources, t.limitWorkload)
	}
	return false
}

// each translates as many points as it can, and reports whether that was all.
func each[Point any](t *translator, c *constraint, points []Point, translate func(*constraint, Point) bool) bool {
	all := true
	for _, point := range points {
		all = t.afford(t.weekSteps()) && translate(c, point) && all
	}
	return all
}

func assignTime(c *constraint, e *event) bool {
	e.mustBePlaced = e.mustBePlaced || c.hard
	return true
}

// constant states a deviation that each of a lesson's events has in every timetable.
func (t *translator) constant(p price, l *lesson, deviation int) bool {
	for range l.events {
		t.charge(p, l, deviation)
	}
	return true
}

// constantOnce states a deviation that is the same in every timetable, and is no lesson's own.
func (t *translator) constantOnce(p price, deviation int) bool {
	if len(t.lessons) > 0 {
		t.charge(p, t.lessons[0], deviation)
	}
	return len(t.lessons) > 0 || deviation == 0
}

// charge states a deviation by asking for more hours than a lesson has.
func (t *translator) charge(p price, l *lesson, deviation int) {
	if deviation == 0 {
		return
	}
	if l.Hours+deviation > school.MaxHours || !p.adds() {
		p, deviation = p.times(deviation).upTo(1), 1
	}
	t.add(l.owner(), weekly(school.Hours, span{l.Hours + deviation, unlimited}), p)
}

func (t *translator) splitEvent(c *constraint, e *event) bool {
	switch {
	case c.hard && e.fixed != nil:
		return c.durations.holds(e.lengths) && c.limits.holds(e.span)
	case c.hard: // it has shaped the lesson
		return e.way == byLength || c.durations.holds(e.lengths)
	case e.length > 0:
		pieces := e.hours / e.length
		t.charge(c.price(), e.lesson, pieces*min(c.durations.deviation(e.length), 1)+c.limits.deviation(pieces))
	case !c.durations.holds(e.lengths):
		return false
	case !c.limits.holds(e.span):
		t.add(e.lesson.owner(), weekly(e.lesson.pieceCount(), c.limits), c.price())
	}
	return true
}

func (t *translator) distribute(c *constraint, l *lesson) bool {
	switch e := l.events[0]; {
	case e.length == c.duration:
		return t.constant(c.price(), l, c.limits.deviation(e.hours/e.length))
	case e.length > 0 || e.lengths.deviation(c.duration) > 0:
		return t.constant(c.price(), l, c.limits.least)
	case e.doubles == c: // as many doubles as it likes, from those that its days force to all that its runs allow
		if c.limits.least > 0 {
			t.add(l.owner(), weekly(school.Blocks, span{c.limits.least, unlimited}), c.price())
		}
		if e.perDay < e.hours {
			forced := daily(school.Hours, span{0, e.perDay})
			forced.allowance = c.limits.most
			t.add(l.owner(), forced, c.price())
		}
	case e.lengths.most == 2 && c.duration == 2:
		t.add(l.owner(), weekly(school.Blocks, c.limits), c.price())
	case c.limits.holds(span{0, e.hours / c.duration}):
	case e.lengths.most == 2 && c.hard: // the singles are what the doubles leave
		doubles := span{ceiling(max(e.hours-c.limits.most, 0), 2), (e.hours - c.limits.least) / 2}
		if c.limits.least > e.hours || doubles.least > doubles.most {
			return t.constant(price{}, l, 1)
		}
		t.add(l.owner(), weekly(school.Blocks, doubles), price{})
	default:
		return false
	}
	return true
}

func (t *translator) preferTimes(c *constraint, l *lesson) bool {
	e := l.events[0]
	if c.hard { // it has shaped the lesson
		return l.unconfined[c.duration] == nil || l.unconfined[c.duration].without(c.times).empty()
	}
	if e.fixed != nil || c.duration > 0 && (e.length > 0 && e.length != c.duration || e.lengths.deviation(c.duration) > 0) {
		return true
	}
	open := t.allBut(e.closed).without(l.closed)
	bad := fits(open, max(e.length, c.duration, e.lengths.least)).without(c.times)
	switch {
	case bad.empty():
	case e.length > 0:
		measure := school.Starts
		if e.length == 1 {
			measure = school.Hours
		}
		t.add(l.owner(), t.inTimes(t.allBut(c.times), measure, span{}), c.price().times(e.length).upTo(e.hours/e.length))
	case c.duration == 0 && open.without(t.allBut(c.times)).days()&open.without(c.times).days() == 0: // each day is good or bad
		t.add(l.owner(), t.inTimes(t.allBut(c.times), school.Hours, span{}), c.price())
	default:
		return false
	}
	return true
}

func setOf[T comparable](items []T) map[T]bool {
	set := make(map[T]bool, len(items))
	for _, item := range items {
		set[item] = true
	}
	return set
}

func namesOf(resources []*resource) (names []string) {
	for _, resource := range resources {
		names = append(names, resource.name)
	}
	return names
}
