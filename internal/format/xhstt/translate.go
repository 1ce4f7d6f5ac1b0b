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
}

func (t *translator) afford(steps int) bool {
	if t.steps <= maxSteps {
		t.steps += min(steps, maxSteps+1)
	}
	return t.steps <= maxSteps
}

// translate is of no use unless it could afford all its steps.
func translate(in *instance) *translator {
	t := &translator{instance: in, ruleBook: newRuleBook()}
	if !t.afford(len(in.events.list) * len(in.times.list)) {
		return t
	}
	for _, c := range in.constraints {
		if c.weight > 0 && c.plain { // with weight 0, even a hard constraint costs nothing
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
		return each(c, c.events, assignTime)
	case "SplitEventsConstraint":
		return each(c, c.events, t.splitEvent)
	case "DistributeSplitEventsConstraint":
		return each(c, lessonsOf(c.events), t.distribute)
	case "PreferTimesConstraint":
		return each(c, lessonsOf(c.events), t.preferTimes)
	case "AssignResourceConstraint":
		return each(c, lessonsOf(c.events), t.assignResource)
	case "PreferResourcesConstraint":
		return each(c, lessonsOf(c.events), t.preferResources)
	case "AvoidSplitAssignmentsConstraint":
		return each(c, c.groups, t.avoidSplitAssignments)
	case "SpreadEventsConstraint":
		return each(c, c.groups, t.spread)
	case "LinkEventsConstraint":
		return each(c, c.groups, t.link)
	case "OrderEventsConstraint":
		return each(c, c.pairs, t.order)
	case "AvoidClashesConstraint":
		return each(c, c.resources, t.avoidClashes)
	case "AvoidUnavailableTimesConstraint":
		return each(c, c.resources, t.avoidTimes)
	case "LimitIdleTimesConstraint":
		return each(c, c.resources, t.limitIdleTimes)
	case "ClusterBusyTimesConstraint":
		return each(c, c.resources, t.clusterBusyTimes)
	case "LimitBusyTimesConstraint":
		return each(c, c.resources, t.limitBusyTimes)
	case "LimitWorkloadConstraint":
		return each(c, c.resources, t.limitWorkload)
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

func (t *translator) spread(c *constraint, events []*event) bool {
	lessons := lessonsOf(events)
	if !t.afford(len(lessons) * len(c.frames)) {
		return false
	}
	constant := c.unmet
	var frames []*frame
	for _, f := range c.frames {
		if len(lessons) == 0 {
			constant = min(constant+f.limits.least*len(f.windows), unlimited)
		} else if !f.limits.holds(span{0, mostStarts(c, lessons, f)}) {
			frames = append(frames, f)
		}
	}
	if !c.price().adds() && len(frames)+min(constant, 1) > 1 { // a rule has one pair of limits
		return false
	}
	for _, f := range frames {
		t.spreadOver(c, lessons, f)
	}
	return t.constantOnce(c.price(), constant)
}

// mostStarts returns the most pieces of some lessons that their keys, and the hard constraints other than c, let begin
// in one of a frame's windows.
func mostStarts(c *constraint, lessons []*lesson, f *frame) (most int) {
	for _, l := range lessons {
		e := l.events[0]
		pieces := min(e.most*len(l.events), f.longest)
		if e.way != byLongest || !c.hard {
			pieces = min(pieces, min(e.perDay, pieces)*f.mostDays)
		}
		most += pieces
	}
	return most
}

func (t *translator) spreadOver(c *constraint, lessons []*lesson, f *frame) {
	limits, most := f.limits, mostStarts(c, lessons, f)
	p := c.price().upTo(len(f.windows) * limits.worst(span{0, most}))
	if limits.most >= most {
		limits.most = unlimited
	}
	if c.hard && f.everyDay() && limits == (span{0, 1}) && len(lessons) > 1 {
		startsOf(lessons)
		t.links = append(t.links, school.Link{Kind: school.DaysApart, Days: 1, Lessons: idsOf(lessons)})
		return
	}
	var measure school.Measure
	switch {
	case t.hoursAreStarts(lessons):
		measure = school.Hours
	case len(lessons) == 1 && f.wholeDays && lessons[0].events[0].perDay == 1:
		measure = school.Runs
	case len(lessons) == 1 && f.wholeDays:
		measure = lessons[0].pieceCount()
	default:
		measure = startsOf(lessons)
	}
	if measure == school.Runs && f.per == school.PerPeriod {
		measure = school.Hours
	}
	if len(f.windows) == 1 {
		t.add(t.together(lessons), t.inTimes(f.all, measure, limits), p)
		return
	}
	l := t.inEach(f, measure, limits)
	l.evenEmpty = limits.least > 0
	t.add(t.together(lessons), l, p)
}

func startsOf(lessons []*lesson) (measure school.Measure) {
	for _, l := range lessons {
		measure = l.sessionStarts()
	}
	return measure
}

// hoursAreStarts reports whether each period in which some lessons are taught is the start of just one piece.
func (t *translator) hoursAreStarts(lessons []*lesson) bool {
	shared := map[*resource]int{}
	apart := len(lessons) == 1
	for _, l := range lessons {
		e := l.events[0]
		if e.length != 1 || !t.afford(len(e.resources)) {
			return false
		}
		for _, r := range e.resources {
			shared[r]++
			apart = apart || r.exclusive && shared[r] == len(lessons)
		}
	}
	return apart
}

func (t *translator) link(c *constraint, events []*event) bool {
	if len(events) < 2 || c.tiesStarts(events) { // then they are in one bundle
		return true
	}
	if !c.hard && len(events) > 2 { // a period would cost for each event that it lacks
		return false
	}
	t.add(t.together(lessonsOf(events)), limit{measure: school.Load, per: school.PerPeriod, span: span{len(events), unlimited}}, c.price())
	return true
}

// order keeps the first event before the second. Their separation is told by windows that slide over the times: one of
// width w touches both events just if fewer than w-1 times lie between.
func (t *translator) order(c *constraint, p pair) bool {
	times := len(t.times.list)
	near, far := p.separation.least > 0, p.separation.most < times-p.first.hours-p.second.hours
	lessons := []*lesson{p.first.lesson, p.second.lesson}
	switch {
	case p.first == p.second, p.separation.least > p.separation.most:
		return c.hard && t.constantOnce(price{}, 1)
	case !c.hard && (c.function != step || near || far):
		return false
	case (near || far) && (p.first.most > 1 || p.second.most > 1 || !t.afford(times*times)):
		return false
	case p.separation.least >= times:
		return t.constantOnce(price{}, 1)
	}
	link := school.Link{Kind: school.Before, Lessons: idsOf(lessons[:1]), Others: idsOf(lessons[1:])}
	if !c.hard {
		link.Weight = new(c.weight)
	}
	t.links = append(t.links, link)
	apart := func(width int) int { return 2*(width-1) + p.first.hours + p.second.hours } // the windows that they touch
	if width := p.separation.least + 1; near {
		t.add(t.together(lessons), t.inAll(t.sliding(width), school.Days, span{apart(width), unlimited}), price{})
	}
	if width := p.separation.most + 2; far {
		t.add(t.together(lessons), t.inAll(t.sliding(width), school.Days, span{0, apart(width) - 1}), price{})
	}
	return true
}

// sliding returns a window of a width from each time, and from as far before the first as still reaches it.
func (t *translator) sliding(width int) *frame {
	var windows []window
	for from := 1 - width; from < len(t.times.list); from++ {
		windows = append(windows, window{slots: t.times.list[max(from, 0):min(from+width, len(t.times.list))]})
	}
	frames, _ := t.framesOf(windows)
	return frames[0]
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
