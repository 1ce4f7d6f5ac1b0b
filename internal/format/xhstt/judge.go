package xhstt

import (
	"math/big"
	"slices"

	"horario/internal/phrase"
	"horario/school"
)

const (
	// maxJudgeSteps is the most pairs, such as a resource and a time, that judging one solution may look at. A short
	// constraint can speak of every resource at every time.
	maxJudgeSteps = 200_000_000
	// maxListed is the most faults, and the most costs, that a verdict lists.
	maxListed = 10_000
	// maxCost is where a cost stops growing, so that it cannot overflow.
	maxCost = 1<<31 - 1
)

// A Verdict is what an instance's own constraints say of a solution's own pieces. No school stands in between, so
// it covers the constraints that a school lacks too.
type Verdict struct {
	// Faults are the broken hard constraints, and Waived those of them that Options.IgnoreUnsupported left out.
	Faults, Waived []school.Text
	// Cost is XHSTT's objective value, and Costs itemises it.
	Cost  int
	Costs []school.Text
	// HardCost is its infeasibility value: the same sum, over the hard constraints.
	HardCost int
	// Unjudged names the constraints that could not be evaluated. It is empty if all were.
	Unjudged school.Text
}

// A judge evaluates one solution, by the format's definitions.
type judge struct {
	*instance
	Verdict
	pieces map[*event][]piece
	duties map[*resource][]duty
	steps  int
}

// A duty is a piece that a resource attends, in some role.
type duty struct {
	piece
	event *event
	need  *need
}

// A deviation is how far one event, group, pair or resource is from what a constraint asks.
type deviation struct {
	amount int
	at     *slot // the first time that is to blame, or nil
}

func (d *deviation) add(amount int, at *slot) {
	if d.amount += amount; amount > 0 && d.at == nil {
		d.at = at
	}
}

// judge evaluates some of the instance's constraints. Every event must have pieces that add up to its duration.
func (in *instance) judge(pieces map[*event][]piece, constraints []*constraint) Verdict {
	j := &judge{instance: in, pieces: pieces, duties: map[*resource][]duty{}}
	for _, e := range in.events.list {
		for _, p := range pieces[e] {
			for i := 0; i < len(e.needs) && j.afford(p.length); i++ {
				if r := p.holder(e.needs[i]); r != nil {
					j.duties[r] = append(j.duties[r], duty{p, e, e.needs[i]})
				}
			}
		}
	}
	var unjudged []*constraint
	for _, c := range constraints {
		if c.weight > 0 && (!c.known || !j.afford(1) || !j.apply(c) || !j.afford(0)) {
			unjudged = append(unjudged, c)
		}
	}
	j.Unjudged = phrase.Same(countKinds(unjudged))
	return j.Verdict
}

func (j *judge) afford(steps int) bool {
	if j.steps <= maxJudgeSteps {
		j.steps += steps
	}
	return j.steps <= maxJudgeSteps
}

// apply charges for each point that a constraint applies to, and reports whether it knows the kind.
func (j *judge) apply(c *constraint) bool {
	switch c.Name {
	case "AssignTimeConstraint", "SplitEventsConstraint", "DistributeSplitEventsConstraint", "PreferTimesConstraint",
		"AssignResourceConstraint", "PreferResourcesConstraint":
		for _, e := range c.events {
			if j.afford(len(j.pieces[e]) * (1 + len(e.needs) + len(c.preferred))) {
				j.charge(c, e.name, j.ofEvent(c, e))
			}
		}
	case "SpreadEventsConstraint", "LinkEventsConstraint", "AvoidSplitAssignmentsConstraint":
		for i, events := range c.groups {
			if j.afford(len(j.times.list) * (len(events) + len(c.windows))) {
				j.charge(c, c.groupIDs[i], j.ofGroup(c, events))
			}
		}
	case "OrderEventsConstraint":
		for _, p := range c.pairs {
			if j.afford(len(j.pieces[p.first]) + len(j.pieces[p.second])) {
				j.charge(c, p.first.name+", "+p.second.name, j.ofPair(p))
			}
		}
	case "AvoidClashesConstraint", "AvoidUnavailableTimesConstraint", "LimitIdleTimesConstraint", "ClusterBusyTimesConstraint",
		"LimitBusyTimesConstraint", "LimitWorkloadConstraint":
		for _, r := range c.resources {
			if j.afford(len(j.times.list)*(1+len(c.windows)) + len(j.duties[r])) {
				j.charge(c, r.name, j.ofResource(c, r))
			}
		}
	default:
		return false
	}
	return true
}

func (j *judge) charge(c *constraint, point string, d deviation) {
	if d.amount == 0 {
		return
	}
	name := c.Child("Name").Text()
	if name == "" {
		name = c.Attribute("Id")
	}
	what := school.Textf("%.200s: %.60s %.80q is off by %d", "%.200s: %.60s %.80q se incumple en %d", point, c.Name, name, d.amount)
	if d.at != nil {
		what = school.Textf("%s, first on %s, period %d", "%s, empezando por %s, hora %d", what, j.days[d.at.day].name, d.at.period+1)
	}
	list, total := &j.Faults, &j.HardCost
	cost := min(int64(c.weight)*c.function.of(d.amount), maxCost)
	switch {
	case !c.hard:
		list, total, what = &j.Costs, &j.Cost, school.Textf("%s (costs %d)", "%s (resta %d)", what, cost)
	case c.leftOut:
		list = &j.Waived
	}
	*total = int(min(int64(*total)+cost, maxCost))
	if len(*list) < maxListed {
		*list = append(*list, what)
	}
}

func (j *judge) ofEvent(c *constraint, e *event) (d deviation) {
	pieces, role := j.pieces[e], e.needFor(c.role)
	ofDuration := 0
	for _, p := range pieces {
		switch c.Name {
		case "AssignTimeConstraint":
			if p.start == nil {
				d.add(p.length, nil)
			}
		case "SplitEventsConstraint":
			d.add(min(c.durations.deviation(p.length), 1), p.start)
		case "DistributeSplitEventsConstraint":
			if p.length == c.duration {
				ofDuration++
			}
		case "PreferTimesConstraint":
			if p.start != nil && e.fixed == nil && (c.duration == 0 || p.length == c.duration) && !c.times.has(p.start) {
				d.add(p.length, p.start)
			}
		case "AssignResourceConstraint":
			if role.open() && p.holder(role) == nil {
				d.add(p.length, p.start)
			}
		case "PreferResourcesConstraint":
			if role.open() && p.holder(role) != nil && !slices.Contains(c.preferred, p.holder(role)) {
				d.add(p.length, p.start)
			}
		}
	}
	switch c.Name {
	case "SplitEventsConstraint":
		d.add(c.limits.deviation(len(pieces)), nil)
	case "DistributeSplitEventsConstraint":
		d.add(c.limits.deviation(ofDuration), nil)
	}
	return d
}

func (j *judge) ofGroup(c *constraint, events []*event) (d deviation) {
	switch c.Name {
	case "SpreadEventsConstraint":
		return j.spread(c, events)
	case "LinkEventsConstraint":
		running := make([]int, len(j.times.list)) // how many of the events
		for _, e := range events {
			for time, count := range j.load(j.pieces[e]) {
				running[time] += min(count, 1)
			}
		}
		for time, count := range running {
			if count > 0 && count < len(events) {
				d.add(1, j.times.list[time])
			}
		}
		return d
	}
	holders := map[*resource]bool{}
	for _, e := range events {
		role := e.needFor(c.role)
		for _, p := range j.pieces[e] {
			if role != nil && p.holder(role) != nil {
				holders[p.holder(role)] = true
			}
		}
	}
	return deviation{amount: max(len(holders)-1, 0)}
}

func (j *judge) spread(c *constraint, events []*event) (d deviation) {
	begun := make([]int, len(j.times.list))
	for _, e := range events {
		for _, p := range j.pieces[e] {
			if p.start != nil {
				begun[p.start.index]++
			}
		}
	}
	for _, w := range c.windows {
		count, first := 0, (*slot)(nil)
		for _, s := range w.slots {
			if count += begun[s.index]; first == nil && count > 0 {
				first = s
			}
		}
		d.add(w.limits.deviation(count), first)
	}
	return d
}

// ofPair measures from the end of the first event to the start of the second, once both have all their times.
func (j *judge) ofPair(p pair) deviation {
	end, start := 0, len(j.times.list)
	if slices.ContainsFunc(slices.Concat(j.pieces[p.first], j.pieces[p.second]), func(p piece) bool { return p.start == nil }) {
		return deviation{}
	}
	for _, first := range j.pieces[p.first] {
		end = max(end, first.start.index+first.length)
	}
	for _, second := range j.pieces[p.second] {
		start = min(start, second.start.index)
	}
	return deviation{amount: p.separation.deviation(start - end)}
}

// load returns how many of some pieces run at each time.
func (j *judge) load(pieces []piece) []int {
	load := make([]int, len(j.times.list))
	for _, p := range pieces {
		for hour := 0; p.start != nil && hour < p.length; hour++ {
			load[p.start.index+hour]++
		}
	}
	return load
}

func (j *judge) ofResource(c *constraint, r *resource) (d deviation) {
	if c.Name == "LimitWorkloadConstraint" {
		return j.workload(c, r)
	}
	var pieces []piece
	for _, duty := range j.duties[r] {
		pieces = append(pieces, duty.piece)
	}
	load := j.load(pieces)
	if c.Name != "AvoidClashesConstraint" && c.Name != "AvoidUnavailableTimesConstraint" {
		return overWindows(c, load)
	}
	for time, s := range j.times.list {
		if c.Name == "AvoidClashesConstraint" {
			d.add(max(load[time]-1, 0), s)
		} else if c.times.has(s) {
			d.add(min(load[time], 1), s)
		}
	}
	return d
}

// overWindows evaluates the constraints on the times at which a resource is busy within each time group.
func overWindows(c *constraint, load []int) (d deviation) {
	total := 0
	for _, w := range c.windows {
		busy, first, last := 0, 0, 0
		for place, s := range w.slots {
			if load[s.index] > 0 {
				if busy++; busy == 1 {
					first = place
				}
				last = place
			}
		}
		switch {
		case busy == 0:
		case c.Name == "LimitBusyTimesConstraint":
			d.add(c.limits.deviation(busy), w.slots[first])
		case c.Name == "LimitIdleTimesConstraint":
			total += last - first + 1 - busy
		default:
			total++
		}
	}
	if c.Name != "LimitBusyTimesConstraint" {
		d.add(c.limits.deviation(total), nil)
	}
	return d
}

// workload shares each event's out among its pieces, exactly, and rounds the deviation up.
func (j *judge) workload(c *constraint, r *resource) deviation {
	total := new(big.Rat)
	for _, duty := range j.duties[r] {
		total.Add(total, big.NewRat(int64(duty.need.workload)*int64(duty.length), int64(duty.event.hours)))
	}
	floor := int(min(new(big.Int).Quo(total.Num(), total.Denom()).Int64(), maxCost-1))
	above := floor
	if !total.IsInt() {
		above++
	}
	return deviation{amount: max(c.limits.least-floor, 0) + max(above-c.limits.most, 0)}
}
