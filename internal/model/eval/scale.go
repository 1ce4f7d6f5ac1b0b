package eval

import (
	"encoding/binary"
	"math/bits"
	"slices"

	"horario/internal/model"
	"horario/school"
)

const (
	// maxTablePeriods and maxTableEntries keep the tables small enough to build at once and to stay in cache. Days
	// without a table are measured each time.
	maxTablePeriods = 12
	maxTableEntries = 1 << 19
	sumBits         = 64
	// mostBroken and mostStrain keep the counts of a day or a week within their fields.
	mostBroken, mostStrain = 1 << 12, 1 << 28
)

// A Value is what a day, a week or a check comes to.
type Value struct {
	// Cost is the penalty, less what the blocks earn: the score with its sign turned.
	Cost int64
	// Sums has, in lanes, what the day adds to each limit that is judged by the week, so that one addition adds them all.
	Sums uint64
	// Counts are a struct of their own because Go keeps in registers only those with up to four fields.
	Counts
}

// Counts are the small numbers of a value.
type Counts struct {
	// Strain is the penalty as a search sees it, by the weights of a scale.
	Strain int32
	// Broken counts the units by which hard constraints are broken. Capacities are not among them.
	Broken int16
	Blocks int8
	// Spent counts the hours that go against the problem's budget.
	Spent int8
}

// A Lane is the place of one sum in a value's Sums. It is empty for a limit that is judged day by day.
type Lane struct {
	mask  uint32
	shift uint8
}

// Of returns the lane's number in some sums.
func (l Lane) Of(sums uint64) int { return int(uint32(sums>>(l.shift&63)) & l.mask) }

// Alone returns the sums that have a number in this lane, and none in the others.
func (l Lane) Alone(number int) uint64 { return uint64(number) << (l.shift & 63) }

// laneBits returns the room that a limit's sum takes. A daily limit at a linear cost needs none. Nor does a weekly one
// that allows none of its measure, since it costs the same day by day.
func (t *Tables) laneBits(limit *model.Limit) int {
	switch {
	case limit.Growth == model.Linear && limit.Allowance == 0 && (!limit.Weekly || limit.Min == 0 && limit.Max == 0):
		return 0
	case limit.Weekly && limit.Scopes == nil:
		return bits.Len(uint(t.Slots()))
	}
	return bits.Len(uint(t.MostExcess(limit)))
}

// Lanes returns those that the track's week is judged by.
func (t *Track) Lanes() (lanes []Lane) {
	for _, limit := range t.limits {
		if limit.lane.mask != 0 {
			lanes = append(lanes, limit.lane)
		}
	}
	return lanes
}

// Ruled reports whether any limit bears on the track.
func (t *Track) Ruled() bool { return len(t.limits) > 0 }

// A Scale has the value of every day, week and check. Scales differ only in the strain that they give to each weight.
type Scale struct {
	// Heaviest is the greatest strain of one block or unit, and BlockStrain has that of a block, by lesson.
	Heaviest    int32
	BlockStrain []int32
	days        []dayValues     // by track and day
	weeks       [][]weeklyLimit // by track
	checks      []unit
}

// A unit is what it takes to be one unit outside a constraint.
type unit struct {
	cost           int64
	strain, broken int32
}

type weeklyLimit struct {
	lane     Lane
	growth   model.Growth
	min, max int32
	unit     unit
}

// Day returns the value of a track's day, given by track and day, with some busy periods.
func (s *Scale) Day(at int, busy model.Mask) Value { return s.days[at].of(busy) }

// Week returns what a track's limits come to over the week, given the sum of its days' sums.
func (s *Scale) Week(track int, sums uint64) (cost int64, broken, strain int32) {
	var strained int64
	for i := range s.weeks[track] {
		limit := &s.weeks[track][i]
		sum := int32(limit.lane.Of(sums))
		units := int64(max(limit.min-sum, 0) + max(sum-limit.max, 0))
		if limit.growth != model.Linear {
			units = int64(limit.growth.Of(int(units)))
		}
		cost, strained, broken = cost+units*limit.unit.cost, strained+units*int64(limit.unit.strain), broken+int32(units)*limit.unit.broken
	}
	return cost, broken, int32(min(strained, mostStrain))
}

// dayValues gives the value of each mask on one day of one track.
type dayValues struct {
	table []Value
	rules *dayRules
}

func (d *dayValues) of(busy model.Mask) Value {
	if uint64(busy) < uint64(len(d.table)) {
		return d.table[busy]
	}
	return d.rules.value(busy)
}

// dayRules is all that the value of a day depends on. Most days of most tracks are alike in it, and share a table.
type dayRules struct {
	joined, badStarts model.Mask
	// length is that of a session, or 0 if each run is one.
	cap, length, blockWeight int
	limits                   []dayLimit
	// apart is for each two sessions of the day, and adjacent for those that are not two side by side.
	apart, adjacent unit
}

// A dayLimit is a limit as it bears on one day or on one of its scopes, or else a choice, whose hours are spent.
type dayLimit struct {
	measure              model.Measure
	seen, closed, joined model.Mask
	length, min, max     int
	// stretches, unless it is nil, has the parts of seen whose values are summed.
	stretches []model.Mask
	evenEmpty bool
	// The lane, unless it is empty, takes the units outside min and max, and else they are charged at once.
	lane  Lane
	unit  unit
	spent int
}

func (r *dayRules) value(busy model.Mask) Value {
	blocks := busy.Blocks(r.joined)
	starts, short := busy.RunStarts(r.joined), 0
	if r.length > 0 {
		starts, short = busy.Sessions(r.length, r.joined)
	}
	cost, sums := -int64(blocks*r.blockWeight), uint64(0)
	broken, strain, spent := max(busy.Count()-r.cap, 0)+short+(starts&r.badStarts).Count(), 0, 0
	if sessions := starts.Count(); sessions > 1 {
		twos, loose := sessions*(sessions-1)/2, sessions-1
		if sessions == 2 && busy.RunStarts(r.joined).Count() == 1 {
			loose = 0
		}
		cost += int64(twos)*r.apart.cost + int64(loose)*r.adjacent.cost
		broken += twos*int(r.apart.broken) + loose*int(r.adjacent.broken)
		strain += twos*int(r.apart.strain) + loose*int(r.adjacent.strain)
	}
	for i := range r.limits {
		limit := &r.limits[i]
		if busy&limit.seen == 0 && !limit.evenEmpty {
			continue
		}
		value := 0
		if limit.stretches == nil {
			value = limit.measure.Of(busy&limit.seen, limit.closed, limit.joined, limit.length)
		}
		for _, periods := range limit.stretches {
			value += limit.value(busy, periods)
		}
		units := max(limit.min-value, 0) + max(value-limit.max, 0)
		if limit.lane.mask != 0 {
			sums += limit.lane.Alone(units)
			continue
		}
		if limit.measure == model.Days && limit.unit.broken > 0 && value > limit.max {
			units += limit.fewestHours(busy) - 1 // so that each hour which leaves that stretch is a gain
		}
		cost += int64(units) * limit.unit.cost
		broken, strain, spent = broken+units*int(limit.unit.broken), strain+units*int(limit.unit.strain), spent+units*limit.spent
	}
	return Value{cost, sums, Counts{int32(min(strain, mostStrain)), int16(min(broken, mostBroken)), int8(blocks), int8(spent)}}
}

// value returns the measure in one of the stretches. To count sessions, length is as in dayRules.
func (l *dayLimit) value(busy, periods model.Mask) int {
	if l.measure.OfMask() {
		return l.measure.Of(busy&periods, l.closed|^periods, l.joined, 0)
	}
	starts := busy.RunStarts(l.joined)
	if l.length > 0 {
		starts, _ = busy.Sessions(l.length, l.joined)
	}
	return l.measure.OfSessions(busy, starts, periods)
}

// fewestHours returns those of the least busy of the stretches that have any.
func (l *dayLimit) fewestHours(busy model.Mask) int {
	fewest := (busy & l.seen).Count()
	for _, periods := range l.stretches {
		if busy&periods != 0 {
			fewest = min(fewest, (busy & periods).Count())
		}
	}
	return fewest
}

func (r *dayRules) appendKey(key []byte) []byte {
	put := func(values ...int) {
		for _, value := range values {
			key = binary.AppendVarint(key, int64(value))
		}
	}
	put(int(r.joined), int(r.badStarts), r.cap, r.length, r.blockWeight)
	for _, u := range [2]unit{r.apart, r.adjacent} {
		put(int(u.cost), int(u.strain), int(u.broken))
	}
	for _, l := range r.limits {
		put(int(l.measure), int(l.seen), int(l.closed), int(l.joined), l.length, l.min, l.max)
		put(int(l.lane.mask), int(l.lane.shift), int(l.unit.cost), int(l.unit.broken), l.spent, len(l.stretches))
		for _, periods := range l.stretches {
			put(int(periods))
		}
		if l.evenEmpty {
			put(-1)
		}
	}
	return key
}

func (t *Tables) newScale(strainOf func(weight int) float64) *Scale {
	s := &Scale{Heaviest: 1, days: make([]dayValues, 0, len(t.Tracks)*t.Days), weeks: make([][]weeklyLimit, len(t.Tracks))}
	unitOf := func(cost model.Cost) unit {
		if cost.Hard {
			return unit{broken: 1}
		}
		strain := int32(strainOf(cost.Weight))
		s.Heaviest = max(s.Heaviest, strain)
		return unit{cost: int64(cost.Weight), strain: strain}
	}
	block := unitOf(model.Cost{Weight: t.BlockWeight}).strain
	for index := range t.Lessons { // a joined lesson has the blocks of several
		s.BlockStrain = append(s.BlockStrain, block*int32(t.Lessons[index].BlockWeight/max(t.BlockWeight, 1)))
	}
	for index := range t.Checks {
		s.checks = append(s.checks, unitOf(t.Checks[index].Cost))
	}
	choices := make([][]*model.Choice, len(t.Tracks))
	for index, choice := range t.Choices {
		choices[choice.Lesson] = append(choices[choice.Lesson], &t.Choices[index])
	}
	alike, entries := map[string]dayValues{}, 0
	var rules dayRules
	var key []byte
	for index := range t.Tracks {
		for _, limit := range t.Tracks[index].limits {
			allowance := int32(min(limit.Allowance, model.Unlimited))
			weekly := weeklyLimit{lane: limit.lane, max: allowance, growth: limit.Growth, unit: unitOf(limit.Cost)}
			if limit.Weekly {
				weekly.min, weekly.max = int32(limit.Min), int32(limit.Max)
			}
			if limit.lane.mask != 0 {
				s.weeks[index] = append(s.weeks[index], weekly)
			}
		}
		for day := range t.Days {
			t.describeDay(&rules, index, day, choices[index], unitOf)
			key = rules.appendKey(key[:0])
			values, known := alike[string(key)]
			if !known {
				values = t.newDayValues(rules, entries < maxTableEntries)
				alike[string(key)], entries = values, entries+len(values.table)
			}
			s.days = append(s.days, values)
		}
	}
	return s
}

func (t *Tables) newDayValues(rules dayRules, roomLeft bool) dayValues {
	rules.limits = slices.Clone(rules.limits)
	values := dayValues{rules: &rules}
	if roomLeft && t.Periods <= maxTablePeriods {
		values.table = make([]Value, 1<<t.Periods)
		for busy := range values.table {
			values.table[busy] = rules.value(model.Mask(busy))
		}
	}
	return values
}

func (t *Tables) describeDay(rules *dayRules, track, day int, choices []*model.Choice, unitOf func(model.Cost) unit) {
	*rules = dayRules{cap: t.Periods, length: 1, limits: rules.limits[:0]}
	if track < len(t.Lessons) {
		lesson := &t.Lessons[track]
		rules.joined, rules.cap, rules.length, rules.blockWeight = lesson.Joined[day], lesson.Cap, lesson.Length, lesson.BlockWeight
		if lesson.Sessions != nil {
			rules.length = 0
		}
		if rules.length != 1 {
			rules.badStarts = t.WholeDay() &^ lesson.Starts[day]
		}
	}
	for i := 0; i < len(t.Tracks[track].pairs) && day < t.SchoolDays(); i++ {
		pair, sum := t.Tracks[track].pairs[i], &rules.apart
		if pair.Kind == school.AdjacentIfSameDay {
			sum = &rules.adjacent
		}
		more := unitOf(pair.Cost)
		*sum = unit{sum.cost + more.cost, min(sum.strain+more.strain, mostStrain), sum.broken + more.broken}
	}
	for _, choice := range choices {
		rules.limits = append(rules.limits, dayLimit{seen: choice.Periods[day], unit: unitOf(model.Cost{Weight: choice.Weight}), spent: 1})
	}
	for _, limit := range t.Tracks[track].limits {
		entry := dayLimit{
			measure: limit.Measure, seen: limit.Seen(day, t.WholeDay()), joined: limit.Joined[day], length: limit.Length,
			lane: limit.lane, unit: unitOf(limit.Cost),
		}
		if !limit.Weekly { // or else all its measure is outside, and the week judges the sum
			entry.min, entry.max = limit.Min, limit.Max
		}
		if limit.Measure.CountsFree() {
			entry.closed = limit.Closed[day]
		}
		if limit.Scopes != nil {
			t.describeScopes(rules, entry, limit.Limit, day)
		} else if entry.seen != 0 {
			rules.limits = append(rules.limits, entry)
		}
	}
}

// describeScopes adds an entry for each of a limit's scopes that lies on a day.
func (t *Tables) describeScopes(rules *dayRules, entry dayLimit, limit *model.Limit, day int) {
	if !limit.Measure.OfMask() && len(limit.Scopes) > 0 {
		lesson := &t.Lessons[limit.Lessons[0]]
		if entry.joined, entry.length = lesson.Joined[day], lesson.Longest(); lesson.Sessions != nil {
			entry.length = 0
		}
	}
	entry.evenEmpty = limit.EvenEmpty && entry.min > 0
	for _, scope := range limit.Scopes {
		entry.seen, entry.stretches = 0, nil
		for _, stretch := range scope {
			if piece := stretch[0]; piece.Day == day {
				entry.seen, entry.stretches = entry.seen|piece.Periods, append(entry.stretches, piece.Periods)
			}
		}
		if entry.seen != 0 {
			rules.limits = append(rules.limits, entry)
		}
	}
}
