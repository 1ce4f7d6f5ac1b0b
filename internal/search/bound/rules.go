package bound

import (
	"slices"

	"horario/internal/model"
)

// A tally has a value for each measure, over part of a day, a day or several.
type tally [model.Blocks + 1]int16

func (t tally) plus(other tally) tally {
	for measure := range t {
		t[measure] += other[measure]
	}
	return t
}

// A ruleSet is the limits under which one lesson or resource picks its week. Its methods return what something is
// worth in the unit of the prices: no more than 0, and impossible if it breaks a hard limit.
type ruleSet struct {
	// limits are the plain ones, and shunned those that charge for each hour in some periods.
	limits, shunned []*model.Limit
	measures        [len(tally{})]measureRules
}

type measureRules struct {
	limited, weekly bool
	// Past ceiling, the greatest number that a limit names, every unit costs the same. So it is charged at once and
	// not tallied, which keeps the graphs small: a wish for no gaps adds no node at all.
	ceiling  int
	unitCost int64
	hardMax  int
}

func newRuleSet(limits []*model.Limit) *ruleSet {
	r := &ruleSet{}
	for measure := range r.measures {
		r.measures[measure].hardMax = model.Unlimited
	}
	r.measures[model.Hours] = measureRules{limited: true, weekly: true, ceiling: model.Unlimited, hardMax: model.Unlimited}
	r.measures[model.LongestRun].ceiling = model.Unlimited
	for _, limit := range limits {
		if !limit.Plain() {
			r.shunned = append(r.shunned, limit)
			continue
		}
		r.limits = append(r.limits, limit)
		m := &r.measures[limit.Measure]
		m.limited, m.weekly, m.ceiling = true, m.weekly || limit.Weekly, max(m.ceiling, limit.Min)
		if limit.Max != model.Unlimited {
			m.ceiling, m.unitCost = max(m.ceiling, limit.Max), m.unitCost+int64(limit.Weight)*pointValue
		}
		if limit.Hard {
			m.hardMax = min(m.hardMax, limit.Max)
		}
	}
	return r
}

// simpler returns the set without the limits on the measure that takes the most nodes, or nil if none is left.
func (r *ruleSet) simpler() *ruleSet {
	for _, measure := range []model.Measure{
		model.LongestRun, model.LateStart, model.Runs, model.Blocks, model.Gaps, model.Days,
	} {
		if r.measures[measure].limited {
			kept := slices.DeleteFunc(slices.Clone(r.limits), func(l *model.Limit) bool { return l.Measure == measure })
			return newRuleSet(append(kept, r.shunned...))
		}
	}
	return nil
}

// add raises one of a day's measures.
func (r *ruleSet) add(day *tally, measure model.Measure, units int) int64 {
	m := &r.measures[measure]
	value := int(day[measure]) + units
	switch {
	case !m.limited:
		return 0
	case value > m.hardMax:
		return impossible
	}
	day[measure] = int16(min(value, m.ceiling))
	return -int64(max(value-m.ceiling, 0)) * m.unitCost
}

// endDay applies the daily limits, and returns the day's shape: all that the rest of the week needs to know of it.
func (r *ruleSet) endDay(day tally) (shape tally, worth int64) {
	if day[model.Hours] > 0 {
		worth = r.judge(day, false)
	}
	for measure := range day {
		if r.measures[measure].weekly {
			shape[measure] = day[measure]
		}
	}
	return shape, worth
}

// wholeDay returns the shape and the worth of a day with those busy periods.
func (r *ruleSet) wholeDay(busy model.Mask, day int, joined model.Mask) (shape tally, worth int64) {
	var values tally
	for measure := range model.Measure(len(values)) {
		if r.measures[measure].limited {
			worth = max(worth+r.add(&values, measure, measure.Of(busy, r.closed(day), joined, 0)), impossible)
		}
	}
	shape, daily := r.endDay(values)
	return shape, max(worth+r.shunning(busy, day), impossible) + daily
}

// shuns reports whether a limit is a rule that allows its teacher, group or lesson no hour within some times.
func shuns(p *model.Problem, limit *model.Limit) bool {
	if limit.Rule < 0 || limit.Scopes != nil || limit.Overlaps || limit.Growth != model.Linear {
		return false
	}
	rule := &p.School.Rules[limit.Rule]
	return rule.Within != nil && rule.Of == nil && limit.Measure == model.Hours && limit.Min == 0 && limit.Max == 0
}

// shunning applies the limits that shun periods to some of a day's.
func (r *ruleSet) shunning(busy model.Mask, day int) (worth int64) {
	for _, limit := range r.shunned {
		hours := limit.Seen(day, busy).Count()
		if worth -= int64(hours*limit.Weight) * pointValue; limit.Hard && hours > 0 {
			return impossible
		}
	}
	return worth
}

// judge applies either the weekly limits or the daily ones.
func (r *ruleSet) judge(values tally, weekly bool) (worth int64) {
	for _, limit := range r.limits {
		switch excess := limit.Excess(int(values[limit.Measure])); {
		case limit.Weekly != weekly:
		case limit.Hard && excess > 0:
			return impossible
		default:
			worth -= int64(excess*limit.Weight) * pointValue
		}
	}
	return worth
}

// closed returns the periods of a day that do not count as free.
func (r *ruleSet) closed(day int) model.Mask {
	if len(r.limits) == 0 {
		return 0
	}
	return r.limits[0].Closed[day]
}

// positions returns those of the limits' rules in the school, from 1.
func (r *ruleSet) positions() []int {
	var positions []int
	for _, limit := range slices.Concat(r.limits, r.shunned) {
		positions = append(positions, limit.Rule+1)
	}
	slices.Sort(positions)
	return slices.Compact(positions)
}
