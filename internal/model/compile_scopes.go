package model

// The rules that are more than a measure of a mask, day by day.

import (
	"slices"

	"horario/school"
)

// scoped reports whether a rule's limits need Scopes.
func scoped(rule school.Rule) bool {
	return rule.Windows != "" || rule.Per == school.PerPeriod || rule.EvenEmpty || rule.Allowance > 0 ||
		measures[rule.Measure] > Blocks || holdsOnce(rule) || rule.Of != nil && len(rule.Of.Rooms) > 0
}

func holdsOnce(rule school.Rule) bool {
	return len(rule.Teachers)+len(rule.Groups)+len(rule.Subjects) == 0
}

func (c *compiler) addWindows() {
	c.windowSets = map[string][]Stretch{}
	for _, set := range c.School.Windows {
		for _, times := range set.Times {
			c.windowSets[set.Name] = append(c.windowSets[set.Name], piecesOf(c.masks(times)))
		}
	}
}

func piecesOf(masks []Mask) (pieces Stretch) {
	for day, periods := range masks {
		if periods != 0 {
			pieces = append(pieces, Piece{day, periods})
		}
	}
	return pieces
}

// scopes returns a rule's, within some periods unless those are nil.
func (c *compiler) scopes(rule school.Rule, within []Mask) []Scope {
	if within == nil {
		within = c.complement(make([]Mask, c.Days))
	}
	measure, windows := measures[rule.Measure], c.windowSets[rule.Windows]
	switch days := piecesOf(within); {
	case rule.Windows != "":
	case rule.Per == school.PerWeek && (measure == Tags || measure == Rooms):
		windows = []Stretch{days}
	default:
		for i, day := range days {
			if rule.Per != school.PerPeriod {
				windows = append(windows, days[i:i+1])
				continue
			}
			for period := range day.Periods.All() {
				windows = append(windows, Stretch{{day.Day, Bit(period)}})
			}
		}
	}
	scopes, ofDay := []Scope{}, map[int]int{}
	if rule.Per == school.PerWeek {
		scopes = append(scopes, nil)
	}
	for _, window := range windows {
		stretches := narrowedWindow(window, within, measure)
		if len(stretches) == 0 {
			continue
		}
		index, known := ofDay[stretches[0][0].Day]
		if rule.Per != school.PerWeek && (!known || rule.Per != school.PerDay) {
			index, ofDay[stretches[0][0].Day], scopes = len(scopes), len(scopes), append(scopes, nil)
		}
		scopes[index] = append(scopes[index], stretches...)
	}
	return scopes
}

// narrowedWindow returns what a window has of some periods: as one stretch or, if the measure adds up, one for each day.
func narrowedWindow(window Stretch, within []Mask, measure Measure) (stretches Scope) {
	whole := measure == Days || measure == LongestRun || measure == Tags || measure == Rooms
	for _, piece := range window {
		switch piece.Periods &= within[piece.Day]; {
		case piece.Periods == 0:
		case whole && len(stretches) > 0:
			stretches[0] = append(stretches[0], piece)
		default:
			stretches = append(stretches, Stretch{piece})
		}
	}
	return stretches
}

func (s Scope) onOneDay() bool {
	return !slices.ContainsFunc(s, func(stretch Stretch) bool { return len(stretch) > 1 || stretch[0].Day != s[0][0].Day })
}

// addScoped adds a limit as one or more that say the same, and are quicker to judge.
func (c *compiler) addScoped(limit Limit, rule school.Rule) {
	limit.Whole, limit.EvenEmpty, limit.Allowance, limit.CloserThan = false, rule.EvenEmpty || limit.Weekly, rule.Allowance, rule.CloserThan
	separable := limit.Growth == Linear && limit.Allowance == 0
	if separable && !limit.Weekly && (limit.EvenEmpty || limit.Min == 0) && !AllOnOneDay(limit.Scopes) {
		for i := range limit.Scopes {
			one := limit
			one.Scopes, one.Weekly = limit.Scopes[i:i+1], true
			c.addScoped(one, rule)
		}
		return
	}
	if limit.Weekly && limit.Allowance > 0 {
		limit.Min, limit.Max, limit.Allowance = max(limit.Min-limit.Allowance, 0), min(limit.Max+limit.Allowance, Unlimited), 0
	}
	adds := separable && (limit.Measure == Load || limit.Measure == Starts || limit.Measure == Sessions)
	wantsNone, wantsAll := limit.Min == 0 && limit.Max == 0, c.wantsAll(&limit)
	if !adds || len(limit.Lessons) < 2 || !wantsNone && !wantsAll {
		c.Limits = append(c.Limits, c.simplified(limit, rule.Of))
		return
	}
	for i := range limit.Lessons { // each lesson pays for itself
		one := limit
		if one.Lessons, one.Resource, one.Selection, one.Overlaps = limit.Lessons[i:i+1], -1, -1, false; wantsAll {
			one.Min = c.count(limit.Measure, one.Lessons)
		}
		c.Limits = append(c.Limits, c.simplified(one, rule.Of))
	}
}

// AllOnOneDay reports whether each scope lies on one day.
func AllOnOneDay(scopes []Scope) bool {
	return !slices.ContainsFunc(scopes, func(scope Scope) bool { return !scope.onOneDay() })
}

// wantsAll reports whether a weighted limit asks for every hour or session of its lessons, and can count none twice.
func (c *compiler) wantsAll(limit *Limit) bool {
	if !limit.Weekly || limit.Hard || limit.Max < limit.Min || limit.Min != c.count(limit.Measure, limit.Lessons) {
		return false
	}
	seen := map[int]bool{}
	for _, stretch := range limit.Scopes[0] {
		if seen[stretch[0].Day] {
			return false
		}
		seen[stretch[0].Day] = true
	}
	return true
}

// count returns the hours of some lessons for Load, and else their sessions, or -1 if those may vary.
func (c *compiler) count(measure Measure, lessons []int) (count int) {
	for _, index := range lessons {
		switch l := &c.Lessons[index]; {
		case measure == Load:
			count += l.Hours
		case l.MaxLength > 0:
			return -1
		case l.Sessions != nil:
			count += len(l.Sessions)
		default:
			count += l.Hours / l.Length
		}
	}
	return count
}

// simplified completes a limit with its rooms and tags, and gives it the plainest measure that means the same.
func (c *compiler) simplified(limit Limit, of *school.Selection) Limit {
	if of != nil && len(of.Rooms) > 0 {
		limit.Rooms = c.roomsNamed(of.Rooms)
		slices.Sort(limit.Rooms)
		if !slices.ContainsFunc(limit.Lessons, func(lesson int) bool { return !meet(c.Lessons[lesson].Always, limit.Rooms) }) {
			limit.Rooms = nil
		}
	}
	hourly := true
	for _, index := range limit.Lessons {
		lesson := &c.Lessons[index]
		hourly = hourly && lesson.Longest() == 1
		if limit.Rooms != nil || limit.Measure >= Rooms {
			limit.Roomings = append(limit.Roomings, &lesson.Rooming)
			limit.FeelsPicks = limit.FeelsPicks || lesson.Roles > 0
		}
		if limit.Measure == Tags {
			var tags []int
			for _, tag := range c.School.Lessons[index].Tags {
				if number := slices.Index(of.Tags, tag); number >= 0 {
					tags = append(tags, number)
				}
			}
			limit.Tags = append(limit.Tags, tags)
		}
	}
	if hourly && (limit.Measure == Starts || limit.Measure == Sessions) {
		limit.Measure = Load
	}
	if limit.Measure == Load && !limit.Overlaps {
		limit.Measure = Hours
	}
	return limit
}

func meet[T comparable](some, others []T) bool {
	return slices.ContainsFunc(some, func(one T) bool { return slices.Contains(others, one) })
}

// picker returns whether a selection may pick any hour of a lesson.
func (c *compiler) picker(of *school.Selection) func(lesson int) bool {
	named, rooms := c.lessonsNamed(of.Lessons), c.roomsNamed(of.Rooms)
	slices.Sort(named)
	return func(index int) bool {
		given, lesson := &c.School.Lessons[index], &c.Lessons[index]
		_, isNamed := slices.BinarySearch(named, index)
		return (len(named) == 0 || isNamed) && (len(of.Tags) == 0 || meet(given.Tags, of.Tags)) &&
			(len(of.Subjects) == 0 || slices.Contains(of.Subjects, given.Subject) || slices.Contains(of.Subjects, school.Everyone)) &&
			(len(rooms) == 0 || slices.ContainsFunc(rooms, func(room int) bool {
				_, chooses := slices.BinarySearch(c.Resources[room].Choosers, index)
				return chooses || slices.Contains(lesson.Always, room)
			}))
	}
}

// together returns a limit as it applies to all the lessons of a selection.
func (c *compiler) together(limit Limit, of *school.Selection, number int) Limit {
	lessons := slices.Compact(slices.Sorted(slices.Values(c.lessonsNamed(of.Lessons))))
	for index := 0; index < len(c.Lessons) && len(of.Lessons) == 0; index++ {
		lessons = append(lessons, index)
	}
	picks := c.picker(of)
	lessons = slices.Clip(slices.DeleteFunc(lessons, func(lesson int) bool { return !picks(lesson) }))
	limit.Resource, limit.Selection, limit.Lessons, limit.Closed, limit.Joined = -1, number, lessons, c.shutToAll, c.joined
	if len(lessons) == 1 {
		limit.Selection = -1
	}
	limit.Overlaps = len(lessons) > 1 && !slices.ContainsFunc(c.Lessons[lessons[0]].Uses, func(resource int) bool {
		return c.Resources[resource].Capacity == 1 && c.allUse(lessons, resource)
	})
	return limit
}
