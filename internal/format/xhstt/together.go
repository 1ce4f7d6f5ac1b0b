package xhstt

import (
	"slices"

	"horario/school"
)

// This file translates the constraints on the times of several events together.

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
	if c.hard && len(frames) > 0 && slices.ContainsFunc(events, func(e *event) bool { return e.way == byLongest && e.overnight }) {
		t.runsOvernight = true // such a piece is two to a school, which may be one too many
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
		pieces := min(e.most*len(l.events), l.Hours, f.longest)
		if e.length > 0 || e.way == byDay || !c.hard {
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
		countStarts(lessons)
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
		measure = countStarts(lessons)
	}
	if len(f.windows) == 1 {
		t.add(t.together(lessons), t.inTimes(f.all, measure, limits), p)
		return
	}
	l := t.inEach(f, measure, limits)
	l.evenEmpty = limits.least > 0
	t.add(t.together(lessons), l, p)
}

func countStarts(lessons []*lesson) (measure school.Measure) {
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
	if p.separation == (span{}) && far && !t.mayEndDay(p.first) {
		t.links = append(t.links, school.Link{Kind: school.Consecutive, Lessons: idsOf(lessons)})
		return true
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

// mayEndDay reports whether an event may have the last time of a day that another follows.
func (t *translator) mayEndDay(e *event) bool {
	reach := t.reach(e, false)
	return slices.ContainsFunc(t.days[:len(t.days)-1], func(d *day) bool { return reach.has(d.slots[len(d.slots)-1]) })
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
