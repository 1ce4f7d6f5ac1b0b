package explain

import (
	"slices"

	"horario/internal/model"
	"horario/school"
)

// A finding is one counting argument that succeeded: need exceeds have.
type finding struct {
	kind       school.ReasonKind
	need, have int
	times      []model.Mask // by day; may be nil
	lessons    []int        // those whose hours were counted
	resource   int          // what they compete for, or whose rules they break; nobody for a lesson or a link
	// overload is set where the resource has more hours than periods, whatever its lessons' other facts.
	overload bool
	excess   int // hours of the resource that do not fit, where that is known
	// In an Uncovered finding, full are the resources that need a lesson, and partners those who could join them.
	full, partners []int
	// scarce has, by day, periods of the resource of which its lessons need more than there are. It may be nil.
	scarce []model.Mask
	// link keeps too many sessions days apart, or rule cannot hold even alone. They are positions in the school, from 1.
	link, rule int
}

const nobody = -1

// A counter runs the counting arguments on one problem. They are sound: a finding proves that no timetable exists.
type counter struct {
	*model.Problem
	// usable has the periods that a lesson could be taught in, once other lessons' fixed hours are set aside.
	usable *model.Week
	// caps has, by lesson and day, the most hours that the lesson could get if it were alone.
	caps []int
	// faulty lessons fail on their own, and are left out of the later arguments, which would only find them again.
	faulty                         []bool
	resourceLimits, lessonLimits   []allowance // nil in a school with no hard rule
	findings                       []finding
	matcher                        matcher
	scratchMasks                   []model.Mask
	scratchCapacities, scratchList []int
}

// findAll returns the findings of every counting argument, the plainest first.
func findAll(p *model.Problem) []finding { return countAll(p).findings }

func countAll(p *model.Problem) *counter {
	c := &counter{
		Problem: p, usable: p.NewWeek(), caps: make([]int, len(p.Lessons)*p.Days), faulty: make([]bool, len(p.Lessons)),
		scratchMasks: make([]model.Mask, p.Days), scratchCapacities: make([]int, p.Days),
	}
	c.gatherAllowances()
	taken, barred := c.countFixed(), c.barredPeriods()
	for index := range p.Lessons {
		c.countLesson(index, taken, barred)
	}
	for index := range p.Resources {
		before := len(c.findings)
		if !p.Resources[index].Implied {
			c.matchHours(index, c.countLoad(index))
		}
		if len(c.findings) == before {
			c.countSessions(index)
			c.countAgainstRules(index)
		}
	}
	c.countRules()
	for index := range p.Pairs {
		c.countDaysApart(&p.Pairs[index])
	}
	c.coverPeriods()
	return c
}

// countFixed finds periods with more fixed hours than a resource can serve. It returns, by resource and day, the
// periods that fixed hours fill; a resource with no fixed hour has nil.
func (c *counter) countFixed() [][]model.Mask {
	taken := make([][]model.Mask, len(c.Resources))
	var fixedIn [][]int // by slot
	for index := range c.Resources {
		resource := &c.Resources[index]
		if !slices.ContainsFunc(resource.Lessons, func(lesson int) bool { return total(c.Lessons[lesson].Fixed) > 0 }) {
			continue
		}
		if fixedIn == nil {
			fixedIn = make([][]int, c.Slots())
		}
		for _, lesson := range resource.Lessons {
			for day, fixed := range c.Lessons[lesson].Fixed {
				for period := range fixed.All() {
					fixedIn[day*c.Periods+period] = append(fixedIn[day*c.Periods+period], lesson)
				}
			}
		}
		taken[index] = make([]model.Mask, c.Days)
		for slot, lessons := range fixedIn {
			day, period := slot/c.Periods, model.Bit(slot%c.Periods)
			room := c.capacityAt(resource, day, slot%c.Periods)
			if len(lessons) >= room && resource.Kind != model.Pool { // a refutation blocks no period of a pool
				taken[index][day] |= period
			}
			if len(lessons) > room && !resource.Implied {
				c.findings = append(c.findings, finding{
					kind: school.FixedClash, need: len(lessons), have: room,
					times: c.onDay(day, period), lessons: slices.Clone(lessons), resource: index, scarce: c.onDay(day, period),
				})
			}
			fixedIn[slot] = lessons[:0]
		}
	}
	for _, clash := range c.findings {
		for _, lesson := range clash.lessons {
			c.faulty[lesson] = true
		}
	}
	return taken
}

// countLesson works out where a lesson can be taught, and checks its fixed hours and its hours against that.
func (c *counter) countLesson(index int, taken [][]model.Mask, barred *model.Week) {
	lesson, usable, caps := &c.Lessons[index], c.usable.Of(index), c.capsOf(index)
	allowed := c.allowanceOfLesson(index)
	for day := range c.Days {
		var blocked model.Mask
		if barred != nil {
			blocked = barred.Of(index)[day]
		}
		for _, used := range lesson.Uses {
			if taken[used] != nil {
				blocked |= taken[used][day] &^ lesson.Fixed[day]
			}
		}
		usable[day], caps[day] = fitDay(lesson, day, blocked, &allowed)
		if fixed := lesson.Fixed[day]; fixed&^usable[day] != 0 {
			c.addFixedFault(index, day, fixed&^usable[day], 0)
		} else if fixed.Count() > caps[day] {
			c.addFixedFault(index, day, fixed, caps[day])
		}
	}
	if fixed := total(lesson.Fixed); fixed > lesson.Hours {
		c.faulty[index] = true
		c.findings = append(c.findings, finding{
			kind: school.FixedClash, need: fixed, have: lesson.Hours, times: lesson.Fixed, lessons: []int{index}, resource: nobody,
		})
	}
	kind, need, have := allowed.judge(lesson.Hours, caps, c.scratchCapacities)
	if sessions, days := sessionsAgainstDays(lesson.Sessions, caps); sessions > days {
		kind, need, have = school.TooFewSessions, sessions, days
	}
	if need > have {
		c.faulty[index] = true
		c.findings = append(c.findings, finding{
			kind: kind, need: need, have: have, times: usable, lessons: []int{index}, resource: nobody,
		})
	}
}

// fitDay returns the periods of a day that a lesson's sessions could cover, and at least the most hours that they could have.
func fitDay(lesson *model.Lesson, day int, blocked model.Mask, allowed *allowance) (usable model.Mask, most int) {
	open, joined := lesson.Open[day]&^blocked, lesson.Joined[day]
	startsOf := func(length int) model.Mask { return lesson.Starts[day] & open.Fits(length, joined) }
	if lesson.Sessions == nil {
		starts := startsOf(lesson.Length)
		usable = starts.Cover(lesson.Length)
		most = min(lesson.Cap, disjoint(starts, lesson.Length)*lesson.Length, allowed.dayHolds(usable, joined))
		return usable, most - most%lesson.Length
	}
	for _, length := range lesson.Sessions {
		usable |= startsOf(length).Cover(length)
	}
	for _, length := range lesson.Sessions {
		if startsOf(length) != 0 && length <= min(lesson.Cap, allowed.dayHolds(usable, joined)) {
			return usable, length
		}
	}
	return usable, 0
}

// sessionsAgainstDays returns a number of a lesson's longest sessions, and the fewer days that hold the shortest of them.
// Both are 0 if each session can have a day.
func sessionsAgainstDays(lengths, caps []int) (sessions, days int) {
	for i, length := range lengths {
		days = 0
		for _, most := range caps {
			if most >= length {
				days++
			}
		}
		if last := i+1 == len(lengths) || lengths[i+1] < length; last && days <= i {
			return i + 1, days
		}
	}
	return 0, 0
}

func (c *counter) addFixedFault(lesson, day int, fixed model.Mask, room int) {
	c.faulty[lesson] = true
	c.findings = append(c.findings, finding{
		kind: school.FixedClash, need: fixed.Count(), have: room,
		times: c.onDay(day, fixed), lessons: []int{lesson}, resource: nobody,
	})
}

// countLoad sets a resource's hours against its own open periods, and reports whether they are too many.
func (c *counter) countLoad(index int) bool {
	resource := &c.Resources[index]
	need, have := c.HoursOf(resource.Lessons), weeklySupply(c.Problem, resource)
	if need <= have {
		return false
	}
	scarce := complement(c.Problem, resource.Closed)
	if resource.Kind == model.Pool { // its closed periods are open to its lessons, and worth nothing
		scarce = complement(c.Problem, make([]model.Mask, c.Days))
	}
	c.findings = append(c.findings, finding{
		kind: school.TooFewPeriods, need: need, have: have, times: complement(c.Problem, resource.Closed),
		lessons: resource.Lessons, resource: index, overload: true, excess: need - have, scarce: scarce,
	})
	return true
}

// countSessions sets a resource's sessions of each length against those that fit side by side in its runs.
// A longer session counts as the shorter ones that it holds.
func (c *counter) countSessions(index int) {
	resource := &c.Resources[index]
	if resource.Implied {
		return
	}
	var lengths model.Mask
	for _, lesson := range resource.Lessons {
		lengths |= model.Bit(c.Lessons[lesson].Length - 1)
		for _, length := range c.Lessons[lesson].Sessions {
			lengths |= model.Bit(length - 1)
		}
	}
	for shorter := range (lengths &^ 1).All() {
		length := shorter + 1
		lessons := slices.DeleteFunc(c.sound(resource.Lessons), func(l int) bool {
			return c.Lessons[l].Longest() < length || c.Lessons[l].MaxLength > 0
		})
		need, have := 0, 0
		for _, index := range lessons {
			lesson := &c.Lessons[index]
			need += lesson.Hours / lesson.Length * (lesson.Length / length)
			for _, listed := range lesson.Sessions {
				need += listed / length
			}
		}
		times, scarce := c.union(lessons), make([]model.Mask, c.Days)
		for day, starts := range times {
			var joined model.Mask
			for _, lesson := range lessons {
				joined |= c.Lessons[lesson].Joined[day]
			}
			for range length - 1 {
				starts &= starts >> 1 & joined
			}
			// Every session covers the last period of one of those that are fitted in from the day's start.
			for ; starts != 0; starts &^= model.Span(starts.First(), length) {
				scarce[day] |= model.Bit(starts.First() + length - 1)
				have += c.capacityAt(resource, day, starts.First()+length-1)
			}
		}
		if need > have {
			c.findings = append(c.findings, finding{
				kind: school.TooFewSessions, need: need, have: have,
				times: slices.Clone(times), lessons: slices.Clone(lessons), resource: index, scarce: scarce,
			})
			return
		}
	}
}

// countDaysApart sets the sessions that a link keeps apart against the days on which one can be held.
func (c *counter) countDaysApart(link *model.Pair) {
	if !link.Hard || link.Kind != school.DaysApart || link.Days < 1 || link.Side > 0 || link.Windows != nil {
		return
	}
	lessons := c.sound(link.Lessons)
	need, have := 0, 0
	for _, lesson := range lessons {
		need += c.Lessons[lesson].FewestSessions()
	}
	times := c.union(lessons)
	for day := 0; day < c.Days; day++ {
		if times[day] != 0 {
			have++
			day += min(link.Days, c.Days) - 1
		}
	}
	if need > have {
		c.findings = append(c.findings, finding{
			kind: school.TooFewSessions, need: need, have: have,
			times: slices.Clone(times), lessons: slices.Clone(lessons), resource: nobody, link: link.Link + 1,
		})
	}
}

// capacityAt returns how many of its lessons a resource serves in a period in which they can be taught.
func (c *counter) capacityAt(resource *model.Resource, day, period int) int {
	if resource.Kind == model.Pool {
		return c.Supply(resource, day, period)
	}
	return resource.Capacity
}

// weeklySupply returns how many hours a resource can serve.
func weeklySupply(p *model.Problem, resource *model.Resource) int {
	if resource.Kind != model.Pool {
		return (p.Slots() - total(resource.Closed)) * resource.Capacity
	}
	supply := 0
	for _, room := range resource.Rooms {
		supply += weeklySupply(p, &p.Resources[room])
	}
	return supply
}

func (c *counter) capsOf(lesson int) []int { return c.caps[lesson*c.Days : (lesson+1)*c.Days] }

// sound returns the lessons that are not faulty, in a slice that lasts until the next call.
func (c *counter) sound(lessons []int) []int {
	c.scratchList = c.scratchList[:0]
	for _, lesson := range lessons {
		if !c.faulty[lesson] {
			c.scratchList = append(c.scratchList, lesson)
		}
	}
	return c.scratchList
}

// union returns the periods that any of the lessons can use, in a slice that lasts until the next call.
func (c *counter) union(lessons []int) []model.Mask {
	for day := range c.scratchMasks {
		c.scratchMasks[day] = c.usable.Busy(lessons, day)
	}
	return c.scratchMasks
}

func (c *counter) onDay(day int, periods model.Mask) []model.Mask {
	times := make([]model.Mask, c.Days)
	times[day] = periods
	return times
}

func total(masks []model.Mask) int {
	periods := 0
	for _, mask := range masks {
		periods += mask.Count()
	}
	return periods
}

func complement(p *model.Problem, masks []model.Mask) []model.Mask {
	rest := make([]model.Mask, len(masks))
	for day, mask := range masks {
		rest[day] = p.WholeDay() &^ mask
	}
	return rest
}

// disjoint returns the most sessions of a length that begin in starts and do not overlap.
func disjoint(starts model.Mask, length int) int {
	if length == 1 {
		return starts.Count()
	}
	sessions := 0
	for ; starts != 0; sessions++ {
		starts &^= model.Span(starts.First(), length)
	}
	return sessions
}
