package xhstt

import (
	"fmt"
	"slices"

	"horario/school"
)

// A use is how the school has a resource.
type use struct {
	exclusive   bool // whether a hard constraint keeps it from clashes
	unavailable week
	gainsByWork bool // whether one more lesson can fill its gap, its short day or its week
	offered     bool // whether it is among some role's choices
	lessons     []*lesson
	// twin, unless it is nil, is an earlier group with just the same lessons, which stands for both.
	twin       *resource
	hasRules   bool
	countsIdle bool
	needless   bool // whether the school does without it, since others keep all its lessons apart
}

// listed reports whether the school has the resource under its own name.
func (r *resource) listed() bool {
	return r.offered || r.exclusive && r.twin == nil && !r.needless && (len(r.lessons) > 0 || r.hasRules)
}

// readUse notes what a constraint says of its resources, as far as the meaning of the others depends on it.
func (c *constraint) readUse() {
	for _, r := range c.resources {
		switch c.Name {
		case "AvoidClashesConstraint":
			r.exclusive = r.exclusive || c.hard
		case "AvoidUnavailableTimesConstraint":
			if c.hard {
				r.unavailable.add(c.times)
			}
		case "LimitIdleTimesConstraint":
			r.gainsByWork = true
		case "LimitBusyTimesConstraint":
			r.gainsByWork = r.gainsByWork || c.limits.least > 1
		default:
			r.gainsByWork = r.gainsByWork || c.limits.least > 0
		}
	}
}

// pairTwins makes one group of those that have the same lessons.
func (t *translator) pairTwins() {
	first := map[string]*resource{}
	for _, r := range t.resources.list {
		if !r.exclusive || r.role != class && r.role != pupil || len(r.lessons) == 0 {
			continue
		}
		var subjects []string
		for _, l := range r.lessons {
			subjects = append(subjects, l.Subject)
		}
		key := fmt.Sprintf("%q", subjects)
		if r.twin = first[key]; r.twin == nil {
			first[key] = r
		} else {
			r.twin.unavailable.add(r.unavailable)
		}
	}
}

// maxPupilPairs is the most pairs of lessons with a resource in common, among which needless pupils are looked for.
const maxPupilPairs = 2_000_000

// dropPupils does without each pupil who has no rules, and each two of whose lessons another resource keeps apart.
func (t *translator) dropPupils() {
	var pupils []*resource
	total := 0
	for _, r := range t.resources.list {
		if r.exclusive && r.listed() {
			if total = min(total+len(r.lessons)*len(r.lessons)/2, maxPupilPairs); r.role == pupil && !r.hasRules {
				pupils = append(pupils, r)
			}
		}
	}
	if len(pupils) == 0 || total == maxPupilPairs {
		return
	}
	shared := map[[2]*lesson]int{}
	count := func(r *resource, by int) {
		for pair := range r.pairs {
			shared[pair] += by
		}
	}
	for _, r := range t.resources.list {
		if r.exclusive && r.listed() {
			count(r, 1)
		}
	}
	slices.SortStableFunc(pupils, func(a, b *resource) int { return len(a.lessons) - len(b.lessons) })
	for _, r := range pupils {
		r.needless = true
		for pair := range r.pairs {
			r.needless = r.needless && shared[pair] > 1
		}
		if r.needless {
			count(r, -1)
		}
	}
}

// pairs yields each two of the resource's lessons, in the school's order.
func (r *resource) pairs(yield func([2]*lesson) bool) {
	for i, second := range r.lessons {
		for _, first := range r.lessons[:i] {
			if !yield([2]*lesson{first, second}) {
				return
			}
		}
	}
}

// limitResource puts a limit on the times at which a resource is busy. Idle is its deviation if it never is.
func (t *translator) limitResource(r *resource, l limit, p price, idle int) bool {
	if r.twin != nil {
		r = r.twin
	}
	var o owner
	switch {
	case r.offered:
		o = t.selecting(nil, []*resource{r})
	case r.exclusive && r.role == teacher:
		o = owner{list: ofTeachers, name: r.name}
	case r.exclusive && r.role != room:
		o = owner{list: ofGroups, name: r.name}
	case len(r.lessons) == 0:
		return t.constantOnce(p, idle)
	case !t.afford(len(r.lessons)):
		return false
	default:
		o = t.selecting(r.lessons, nil)
	}
	r.hasRules, r.countsIdle = true, r.countsIdle || l.measure == school.Gaps && o.list != noList
	t.add(o, l, p)
	return true
}

func (t *translator) avoidClashes(c *constraint, r *resource) bool {
	return r.exclusive || t.limitResource(r, limit{measure: school.Load, per: school.PerPeriod, span: span{0, 1}}, c.price(), 0)
}

func (t *translator) avoidTimes(c *constraint, r *resource) bool {
	avoided := c.times.without(r.unavailable)
	return avoided.empty() || t.limitResource(r, t.inTimes(c.times, school.Hours, span{}), c.price().upTo(avoided.size()), 0)
}

func (t *translator) limitIdleTimes(c *constraint, r *resource) bool {
	if len(c.frames) == 0 {
		return t.constantOnce(c.price(), c.limits.least)
	}
	f := c.frames[0]
	most := len(f.windows) * max(f.longest-2, 0)
	var l limit
	switch {
	case c.limits.holds(span{0, most}):
		return true
	case !f.oneDayEach: // gaps end with their day
		return false
	case len(f.windows) == 1 && c.limits.least == 0:
		l = t.inEach(f, school.Gaps, c.limits)
	default:
		l = t.inAll(f, school.Gaps, c.limits)
	}
	return t.limitResource(r, l, c.price().upTo(c.limits.worst(span{0, most})), c.limits.least)
}

func (t *translator) clusterBusyTimes(c *constraint, r *resource) bool {
	if len(c.frames) == 0 {
		return t.constantOnce(c.price(), c.limits.least)
	}
	f := c.frames[0]
	worst := c.limits.worst(span{0, len(f.windows)})
	switch {
	case worst == 0:
		return true
	case f.per == school.PerPeriod:
		return t.limitResource(r, t.inTimes(f.all, school.Hours, c.limits), c.price().upTo(worst), c.limits.least)
	}
	return t.limitResource(r, t.inAll(f, school.Days, c.limits), c.price().upTo(worst), c.limits.least)
}

func (t *translator) limitBusyTimes(c *constraint, r *resource) bool {
	if len(c.frames) == 0 {
		return true
	}
	f, limits := c.frames[0], c.limits
	worst := limits.worst(span{1, f.longest})
	if worst == 0 {
		return true
	}
	if limits.least == 1 { // a window with no busy time is let pass
		limits.least = 0
	}
	if limits.most >= f.longest && limits.least > 0 {
		limits.most = unlimited
	}
	p := c.price().upTo(worst * len(f.windows))
	if len(f.windows) == 1 && f.per == school.PerWindow && (limits.least == 0 || t.mustBeBusy(r, f.all)) {
		return t.limitResource(r, t.inTimes(f.all, school.Hours, limits), p, 0)
	}
	return t.limitResource(r, t.inEach(f, school.Hours, limits), p, 0)
}

// mustBeBusy reports whether a resource has more hours than fit outside some times.
func (t *translator) mustBeBusy(r *resource, times week) bool {
	hours := 0
	for i := 0; i < len(r.lessons) && t.afford(1); i++ {
		hours += r.lessons[i].Hours
	}
	return r.exclusive && hours > t.allBut(times).without(r.unavailable).size()
}

// limitWorkload knows the workload of a resource that no role offers, and that of a room whose every hour counts as one.
func (t *translator) limitWorkload(c *constraint, r *resource) bool {
	total, byHours := 0, true
	for i := 0; i < len(t.events.list) && t.afford(1); i++ {
		e := t.events.list[i]
		for _, n := range e.needs {
			if t.afford(1+len(n.offers)) && (n.sure() == r || n.chosen && slices.Contains(n.offers, r)) {
				total, byHours = min(total+n.workload, unlimited), byHours && n.workload == e.hours
			}
		}
	}
	if !r.offered {
		return t.constantOnce(c.price(), c.limits.deviation(total))
	}
	return c.limits.holds(span{0, total}) || byHours && t.limitResource(r, weekly(school.Load, c.limits), c.price(), 0)
}
