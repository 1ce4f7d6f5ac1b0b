package verify

import (
	"math"
	"slices"

	"horario/school"
)

// A tally has the value of each measure, over part of a day, a day or several.
type tally [len(measures)]int16

// The places of the measures in a tally.
const (
	hoursAt = iota
	daysAt
	gapsAt
	lateStartAt
	runsAt
	longestRunAt
	blocksAt
)

// measures are those that a proof can count.
var measures = [...]school.Measure{
	school.Hours, school.Days, school.Gaps, school.LateStart, school.Runs, school.LongestRun, school.Blocks,
}

// A chooser is a lesson or a resource that picks its best week alone. Worths are in the unit of the prices, and one
// that breaks a hard rule is impossible.
type chooser struct {
	*prover
	hours, length int
	scale, block  int64 // what a point of the score and a block are worth to it
	// Sessions begin in starts, and so cover usable. closed periods are not free.
	starts, usable, fixed, closed, breaks week
	// sessions is nil unless it is a lesson that lists them. Then sessionsOn has, by day, each run that it may have.
	sessions   *sessionSets
	sessionsOn [][]periodSet
	most       []int // hours, by day
	// It pays the prices of these resources if sign is -1, and earns them if it is 1.
	priced []*resource
	sign   int64

	rules []school.Rule
	// avoided has the rules that allow no hour within some periods. Those need no tally: each hour there costs the same.
	avoided []avoidance
	// A measure is tallied up to its ceiling, the greatest number that a rule names. Every unit beyond that costs the
	// same, and is charged at once.
	limited, weekly  [len(measures)]bool
	ceiling, hardMax [len(measures)]int
	unitCost         [len(measures)]int64
}

type avoidance struct {
	periods week
	worth   int64 // of an hour in one of them
}

func (p *prover) newChooser(closed, breaks week, sign int64) *chooser {
	c := &chooser{
		prover: p, length: 1, starts: p.weekOf(nil), usable: p.weekOf(nil), fixed: p.weekOf(nil), closed: closed, breaks: breaks,
		most: make([]int, len(closed)), sign: sign,
	}
	for m := range measures {
		c.hardMax[m] = math.MaxInt
	}
	c.limited[hoursAt], c.weekly[hoursAt], c.ceiling[hoursAt], c.ceiling[longestRunAt] = true, true, math.MaxInt, math.MaxInt
	return c
}

// lessonChooser returns the chooser of a lesson that cannot be taught in the blocked periods.
func (p *prover) lessonChooser(l *lesson, blocked week) *chooser {
	c := p.newChooser(l.closed, l.breaks, -1)
	c.hours, c.length, c.fixed, c.priced = l.Hours, l.SessionLength(), p.weekOf(l.Fixed), l.pays
	allowed, lengths := p.weekOf(l.Starts), []int{c.length}
	if len(l.Sessions) > 0 {
		c.sessions, c.sessionsOn = newSessionSets(l.Sessions), make([][]periodSet, len(c.most))
		lengths = c.sessions.lengths
	}
	for day := range c.most {
		for _, length := range lengths {
			for first := 1; first+length-1 <= p.school.Periods; first++ {
				session := stretch(first, length)
				if !isOpenRun(session, blocked[day], l.breaks[day]) || l.Starts != nil && !allowed[day].has(first) {
					continue
				}
				if c.starts[day], c.usable[day] = c.starts[day]|1<<first, c.usable[day]|session; c.sessions != nil {
					c.sessionsOn[day] = append(c.sessionsOn[day], session)
				}
			}
		}
		c.most[day] = min(p.school.DailyCap(*l.Lesson), l.Hours, c.usable[day].size())
	}
	return c
}

// resourceChooser returns the chooser of a resource of count 1, given those of all the lessons.
func (p *prover) resourceChooser(r *resource, lessons []*chooser) *chooser {
	c := p.newChooser(r.closed, r.breaks, 1)
	c.starts, c.priced = c.usable, []*resource{r}
	for _, l := range r.lessons {
		own := lessons[l.number-1]
		c.hours += own.hours
		c.usable.add(own.usable)
		for day, most := range own.most {
			c.most[day] += most
		}
	}
	return c
}

// isPlain reports whether a rule limits each day or each week, lets no unit pass, and counts a lesson's hours wherever
// they are taught. Proofs pass over all others. They read a rule as if it had no EvenEmpty, which only loosens it.
func isPlain(rule school.Rule) bool {
	return rule.Windows == "" && rule.Allowance == 0 && (rule.Per == school.PerDay || rule.Per == school.PerWeek) &&
		(rule.Of == nil || len(rule.Of.Rooms) == 0)
}

// avoids reports whether a rule only keeps hours out of some periods.
func avoids(rule school.Rule) bool {
	return rule.Within != nil && rule.Measure == school.Hours && valueOr(rule.Max, 1) == 0
}

// canHeed reports whether a chooser can work out what a rule costs.
func (c *chooser) canHeed(rule school.Rule) bool {
	return isPlain(rule) && slices.Contains(measures[:], rule.Measure) && rule.Of == nil && (rule.Cost == "" || rule.Cost == school.Linear) &&
		(avoids(rule) || rule.Within == nil && (rule.Per == school.PerDay || c.school.Weeks <= 1))
}

// periodWorths returns what an hour is worth to the chooser in each period of a day, from 1.
func (c *chooser) periodWorths(day int) [school.MaxPeriods + 1]int64 {
	worth := c.periodWorth(c.priced, day, c.sign)
	for i := 0; i < len(c.avoided) && c.spend(stateWork); i++ {
		for period := range c.avoided[i].periods[day].all() {
			worth[period] = plus(worth[period], c.avoided[i].worth)
		}
	}
	return worth
}

func (c *chooser) addRule(rule school.Rule) {
	m, least, weight := slices.Index(measures[:], rule.Measure), valueOr(rule.Min, 0), valueOr(rule.Weight, 0)
	c.allow(float64(c.scale) * float64(weight) * float64((least+c.school.Periods)*len(c.school.Days)))
	if avoids(rule) {
		worth := -c.scale * int64(weight)
		if rule.Weight == nil {
			worth = impossible
		}
		if c.spend(dayWork * len(c.most)) {
			c.avoided = append(c.avoided, avoidance{c.weekOf(rule.Within), worth})
		}
		return
	}
	c.rules = append(c.rules, rule)
	c.limited[m], c.weekly[m] = true, c.weekly[m] || rule.Per == school.PerWeek
	c.ceiling[m] = max(c.ceiling[m], least, valueOr(rule.Max, 0))
	if rule.Max != nil {
		if c.unitCost[m] += c.scale * int64(weight); rule.Weight == nil {
			c.hardMax[m] = min(c.hardMax[m], *rule.Max)
		}
	}
}

func valueOr(given *int, otherwise int) int {
	if given == nil {
		return otherwise
	}
	return *given
}

// plus adds worths, either of which may be impossible.
func plus(a, b int64) int64 {
	if a == impossible || b == impossible {
		return impossible
	}
	return a + b
}

// keep notes a worth of a state, unless it is impossible or a better one is known.
func keep[State comparable](p *prover, best map[State]int64, state State, worth int64) {
	if known, seen := best[state]; worth != impossible && (!seen || worth > known) {
		if best[state] = worth; len(best) > maxStates {
			p.refuseAsTooLarge()
		}
	}
}

// raise adds units to one of a day's measures, and returns what that is worth.
func (c *chooser) raise(day *tally, m, units int) int64 {
	value := int(day[m]) + units
	switch {
	case !c.limited[m]:
		return 0
	case value > c.hardMax[m]:
		return impossible
	}
	day[m] = int16(min(value, c.ceiling[m]))
	return -int64(value-int(day[m])) * c.unitCost[m]
}

// underRules returns what a day's or a week's tally is worth, by the rules over that span.
func (c *chooser) underRules(values tally, span school.Span) (worth int64) {
	for i := 0; i < len(c.rules) && c.spend(stateWork); i++ {
		rule := &c.rules[i]
		value := int(values[slices.Index(measures[:], rule.Measure)])
		switch excess := max(valueOr(rule.Min, 0)-value, value-valueOr(rule.Max, value), 0); {
		case rule.Per != span || excess == 0:
		case rule.Weight == nil:
			return impossible
		default:
			worth -= c.scale * int64(*rule.Weight) * int64(excess)
		}
	}
	return worth
}

// endDay applies the daily rules, and returns the day's shape: what the week needs of its tally.
func (c *chooser) endDay(day tally) (shape tally, worth int64) {
	for m := range day {
		if c.weekly[m] {
			shape[m] = day[m]
		}
	}
	if day[hoursAt] == 0 {
		return shape, 0
	}
	return shape, c.underRules(day, school.PerDay)
}

// A dayState is all that the rest of a day depends on. run is the length of the current run, or one with the same future.
type dayState struct {
	values tally
	run    int16
}

// bestDays returns the most that a day of each shape is worth, by going through its periods.
func (c *chooser) bestDays(day int) map[tally]int64 {
	best, states := map[tally]int64{}, map[dayState]int64{{}: 0}
	if c.fixed[day] == 0 {
		best[tally{}] = 0
	}
	periodWorth := c.periodWorths(day)
	if c.sessions != nil {
		for _, session := range c.sessionsOn[day] {
			shape, worth := c.worthOf(day, session, &periodWorth)
			keep(c.prover, best, shape, worth)
		}
		return best
	}
	for period := 1; c.usable[day]>>period != 0 && c.spend(3*stateWork*len(states)); period++ {
		next := make(map[dayState]int64, len(states))
		for state, worth := range states {
			free, gain := c.leaveFree(state, day, period)
			keep(c.prover, next, free, plus(worth, gain))
			busy, gain := c.fill(state, day, period)
			worth = plus(plus(worth, periodWorth[period]), gain)
			keep(c.prover, next, busy, worth)
			if int(busy.run)%c.length == 0 && c.fixed[day]>>(period+1) == 0 { // this may be the last busy period
				shape, daily := c.endDay(busy.values)
				keep(c.prover, best, shape, plus(worth, daily))
			}
		}
		states = next
	}
	return best
}

// worthOf returns the shape and the worth of a day with just some periods busy.
func (c *chooser) worthOf(day int, busy periodSet, periodWorth *[school.MaxPeriods + 1]int64) (shape tally, worth int64) {
	if busy.size() > c.most[day] || c.fixed[day]&^busy != 0 || !c.spend(4*stateWork) ||
		c.sessions != nil && busy != 0 && !slices.Contains(c.sessionsOn[day], busy) {
		return shape, impossible
	}
	for first, length := range runs(busy, c.breaks[day]) {
		worth = plus(worth, int64(length/2)*c.block)
		for period := first; period < first+length; period++ {
			badStart := c.sessions == nil && (period-first)%c.length == 0 && !c.starts[day].has(period)
			if worth = plus(worth, periodWorth[period]); length%c.length != 0 || badStart {
				worth = impossible
			}
		}
	}
	var values tally
	for m := range measures {
		if c.limited[m] {
			worth = plus(worth, c.raise(&values, m, measure(measures[m], busy, c.closed[day], c.breaks[day])))
		}
	}
	shape, daily := c.endDay(values)
	return shape, plus(worth, daily)
}

// leaveFree returns the state after a period that is not busy, and before some that is.
func (c *chooser) leaveFree(state dayState, day, period int) (dayState, int64) {
	after, worth := dayState{values: state.values}, int64(0)
	switch {
	case int(state.run)%c.length != 0 || c.fixed[day].has(period):
		worth = impossible
	case c.closed[day].has(period):
	case state.values[hoursAt] == 0:
		worth = c.raise(&after.values, lateStartAt, 1)
	default:
		worth = c.raise(&after.values, gapsAt, 1)
	}
	return after, worth
}

// fill returns the state after a busy period.
func (c *chooser) fill(state dayState, day, period int) (dayState, int64) {
	if int(state.run)%c.length == 0 && !c.starts[day].has(period) || int(state.values[hoursAt]) == c.most[day] {
		return state, impossible
	}
	if state.run++; c.breaks[day].has(period - 1) {
		state.run = 1
	}
	var worth int64
	if state.run%2 == 0 {
		worth = c.block
	}
	for m, grows := range [len(measures)]bool{
		hoursAt: true, daysAt: state.values[hoursAt] == 0, runsAt: state.run == 1,
		longestRunAt: state.run > state.values[longestRunAt], blocksAt: state.run%2 == 0,
	} {
		if grows {
			worth = plus(worth, c.raise(&state.values, m, 1))
		}
	}
	if cycle := int16(2 * c.length); state.run > cycle && !c.limited[longestRunAt] {
		state.run -= cycle // sessions and blocks both begin afresh
	}
	return state, worth
}

// A weekState is all that the rest of a week depends on. sessions is the set of listed ones that it has had.
type weekState struct {
	values   tally
	sessions int16
}

// bestWeek returns the most that a week is worth, given the same of each day by its shape.
func (c *chooser) bestWeek(bestDays func(day int) map[tally]int64) int64 {
	weeks := map[weekState]int64{{}: 0}
	for day := 0; day < len(c.most) && !c.refused; day++ {
		shapes, next := bestDays(day), make(map[weekState]int64, len(weeks))
		for sofar, worth := range weeks {
			if !c.spend(stateWork * (1 + len(shapes))) {
				break
			}
			for sum, gain := range shapes {
				sessions, has := int(sofar.sessions), true
				if c.sessions != nil && sum[hoursAt] > 0 {
					sessions, has = c.sessions.add(sessions, int(sum[hoursAt]))
				}
				for m := range sum {
					sum[m] += sofar.values[m]
				}
				if has && int(sum[hoursAt]) <= c.hours {
					keep(c.prover, next, weekState{sum, int16(sessions)}, worth+gain)
				}
			}
		}
		weeks = next
	}
	best := impossible
	for sum, worth := range weeks {
		if int(sum.values[hoursAt]) == c.hours {
			best = max(best, plus(worth, c.underRules(sum.values, school.PerWeek)))
		}
	}
	return best
}
