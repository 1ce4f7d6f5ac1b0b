package explain

// The rules that see only some periods or some lessons, or lessons that may meet, are each counted alone. Of those that
// have scopes, counting knows only the ones that bar periods.

import (
	"iter"
	"slices"

	"horario/internal/model"
	"horario/school"
)

// ruleLimits yields each rule as it applies to one teacher, group or lesson. In a cycle, the limit of the first week
// stands for all.
func ruleLimits(p *model.Problem) iter.Seq2[int, *model.Limit] {
	return func(yield func(int, *model.Limit) bool) {
		last := &model.Limit{Rule: -1}
		for index := range p.Limits {
			limit := &p.Limits[index]
			repeats := limit.Rule == last.Rule && limit.Resource == last.Resource && slices.Equal(limit.Lessons, last.Lessons)
			if last = limit; limit.Rule >= 0 && !repeats && !yield(index, limit) {
				return
			}
		}
	}
}

// seesAll reports whether a limit's rule looks, day by day, at every period and at every lesson of its owner.
func seesAll(p *model.Problem, limit *model.Limit) bool {
	rule := &p.School.Rules[limit.Rule]
	return rule.Within == nil && rule.Of == nil && limit.Scopes == nil
}

func weeksOf(p *model.Problem) int { return max(p.School.Weeks, 1) }

// window returns the periods that a limit's rule looks at, in all the weeks.
func window(p *model.Problem, limit *model.Limit) []model.Mask {
	if within := p.School.Rules[limit.Rule].Within; within != nil {
		return masksOf(p.School, within)
	}
	return slices.Repeat([]model.Mask{p.WholeDay()}, p.Days)
}

// barredPeriods returns the periods in which a hard rule allows a lesson no hour, or nil if there are none.
func (c *counter) barredPeriods() (barred *model.Week) {
	for _, limit := range ruleLimits(c.Problem) {
		rule := &c.School.Rules[limit.Rule]
		if !bars(rule) {
			continue
		}
		if barred == nil {
			barred = c.NewWeek()
		}
		for day, periods := range window(c.Problem, limit) {
			for _, lesson := range limit.Lessons {
				if rule.Measure != school.Starts || c.Lessons[lesson].Longest() == 1 { // a longer session may begin outside
					barred.Of(lesson)[day] |= periods
				}
			}
		}
	}
	return barred
}

// bars reports whether a rule allows nothing within some periods, in a form that a refutation can rest on.
func bars(rule *school.Rule) bool {
	barring := []school.Measure{school.Hours, school.Days, school.DaySpan, school.Load, school.Sessions, school.Starts}
	return rule.Weight == nil && rule.Within != nil && rule.Max != nil && *rule.Max == 0 && slices.Contains(barring, rule.Measure) &&
		rule.Windows == "" && rule.Per != school.PerPeriod && rule.Allowance == 0 && (rule.Of == nil || len(rule.Of.Rooms) == 0)
}

// countRules finds the hard rules that cannot hold, among those that no allowance has in full.
func (c *counter) countRules() {
	blamed := map[int]bool{}
	for _, found := range c.findings {
		blamed[found.resource] = found.resource != nobody
	}
	for _, limit := range ruleLimits(c.Problem) {
		if limit.Hard && !limit.Whole && limit.Scopes == nil && !blamed[limit.Resource] && len(c.sound(limit.Lessons)) == len(limit.Lessons) {
			if found, breaks := c.countRule(limit); breaks && !blamed[found.resource] {
				c.findings = append(c.findings, found)
			}
		}
	}
}

// countRule sets one rule against the hours that it counts.
func (c *counter) countRule(limit *model.Limit) (found finding, breaks bool) {
	within := window(c.Problem, limit)
	found = finding{kind: school.TooFewHours, lessons: limit.Lessons, resource: limit.Resource, rule: limit.Rule + 1}
	if limit.Measure == model.Hours && limit.Weekly && limit.Min > 0 {
		if found.need, found.have = limit.Min, c.leanestWeek(limit.Lessons, within); found.need > found.have {
			return found, true
		}
	}
	found.kind = school.TooFewPeriods
	allowed := unruled
	allowed.add(limit, 1)
	for _, owner := range c.unsplit(limit) {
		if owner != limit.Resource || limit.Overlaps {
			found.resource, found.lessons = owner, slices.DeleteFunc(slices.Clone(c.Resources[owner].Lessons), func(lesson int) bool {
				_, counts := slices.BinarySearch(limit.Lessons, lesson)
				return !counts
			})
		}
		found.need = c.HoursOf(found.lessons)
		if found.have = c.roomUnder(unruled.within(&allowed), found.lessons, within, limit.Joined); found.need > found.have {
			found.times = slices.Clone(c.union(found.lessons))
			return found, true
		}
	}
	return finding{}, false
}

// unsplit returns a limit's resource and, if its lessons may meet, each of its parts, whose lessons cannot.
func (c *counter) unsplit(limit *model.Limit) []int {
	owners := []int{limit.Resource}
	for i := 0; i < len(limit.Lessons) && limit.Overlaps; i++ {
		for _, used := range c.Lessons[limit.Lessons[i]].Uses {
			if part := &c.Resources[used]; part.Kind == model.Pupils && part.Name != "" && part.Group == limit.Resource {
				owners = append(owners, used)
			}
		}
	}
	return sortedSet(owners)
}

// leanestWeek returns at least the most hours that some lessons can have within some periods, in each of the weeks.
func (c *counter) leanestWeek(lessons []int, within []model.Mask) int {
	least := c.HoursOf(lessons)
	for week := range slices.Chunk(upTo(c.Days), c.Days/weeksOf(c.Problem)) {
		hours := 0
		for _, day := range week {
			hours += min(c.capsOn(lessons, day), (c.usable.Busy(lessons, day) & within[day]).Count())
		}
		least = min(least, hours)
	}
	return least
}

// roomUnder returns at least the most hours of lessons that cannot meet, where an allowance binds those within some
// periods. Each day first fills its other periods.
func (c *counter) roomUnder(allowed allowance, lessons []int, within, joined []model.Mask) (room int) {
	for week := range slices.Chunk(upTo(c.Days), c.Days/weeksOf(c.Problem)) {
		var holds []int
		for _, day := range week {
			usable, most := c.usable.Busy(lessons, day), c.capsOn(lessons, day)
			outside := min(most, (usable &^ within[day]).Count())
			room, holds = room+outside, append(holds, min(most-outside, allowed.dayHolds(usable&within[day], joined[day])))
		}
		slices.Sort(holds)
		inside := 0
		for _, hours := range holds[max(len(holds)-allowed.maxDays, 0):] {
			inside += hours
		}
		room += min(inside, allowed.maxWeekly)
	}
	return room
}

func (c *counter) capsOn(lessons []int, day int) (hours int) {
	for _, lesson := range lessons {
		hours += c.capsOf(lesson)[day]
	}
	return hours
}
