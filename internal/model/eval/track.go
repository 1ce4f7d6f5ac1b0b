package eval

import (
	"encoding/binary"
	"slices"

	"horario/internal/model"
)

const (
	// maxTablePeriods and maxTableEntries keep the tables small enough to build at once and to stay in cache. Days
	// without a table are measured each time.
	maxTablePeriods = 12
	maxTableEntries = 1 << 19
	// sumBits holds a week's sum of any measure, which is at most the periods in the longest week.
	sumBits = 12
	// maxStrain caps how much more a heavy rule counts than the lightest one in repair, whose hard weights must be
	// able to outgrow both.
	maxStrain = 8
)

// A Track is a lesson, or a teacher or group that has rules: something whose busy periods have a price.
type Track struct {
	// Resource is the teacher or group, or -1.
	Resource int
	Lessons  []int
	// weekly has the limits that can be judged only from the whole week's sums.
	weekly []weeklyLimit
}

// A Price is what a day or a week costs.
type Price struct {
	// Cost is the penalty, less what the blocks earn.
	Cost int64
	// Sums has the day's value of each measure that a weekly limit needs, in sumBits bits each, so that one
	// addition adds them all.
	Sums uint64
	// Counts are a struct of their own because Go keeps in registers only those with up to four fields.
	Counts
}

// Counts are the small numbers of a price.
type Counts struct {
	// Broken counts the units by which hard constraints are broken. Availability is not among them.
	Broken int16
	// Strain is the penalty in units of the lightest weight, for repair.
	Strain int16
	Blocks int16
}

type weeklyLimit struct {
	shift    uint8
	min, max int32
	unit     Price // of one unit outside the limit
}

func sumShift(measure model.Measure) uint8 {
	if measure == model.Blocks {
		measure = model.LongestRun // which is never summed, so its place is free
	}
	return uint8(measure-1) * sumBits
}

// Weekly reports whether the track has limits that Week must judge.
func (t *Track) Weekly() bool { return len(t.weekly) > 0 }

// Week returns what a track's weekly limits cost, given the sum of its days' sums.
func (t *Track) Week(sums uint64) (cost int64, broken, strain int32) {
	for i := range t.weekly {
		limit := &t.weekly[i]
		value := int32(sums >> (limit.shift & 63) & (1<<sumBits - 1))
		excess := max(limit.min-value, 0) + max(value-limit.max, 0)
		cost += int64(excess) * limit.unit.Cost
		broken += excess * int32(limit.unit.Broken)
		strain += excess * int32(limit.unit.Strain)
	}
	return cost, broken, strain
}

// DayPrices gives the price of each mask on one day of one track.
type DayPrices struct {
	table []Price
	rules *dayRules
}

// Ruled reports whether any rule bears on the day.
func (d *DayPrices) Ruled() bool { return len(d.rules.limits) > 0 }

// Of returns the price of some busy periods.
func (d *DayPrices) Of(busy model.Mask) Price {
	if uint64(busy) < uint64(len(d.table)) {
		return d.table[busy]
	}
	return d.rules.price(busy)
}

// dayRules is all that the price of a day depends on. Most days of most tracks are alike in it, and share a table.
type dayRules struct {
	joined      model.Mask
	cap, length int
	badStarts   model.Mask
	blockWeight int
	limits      []dayLimit
}

type dayLimit struct {
	measure  model.Measure
	closed   model.Mask
	summed   bool // it only feeds a weekly limit
	min, max int
	unit     Price
}

func (r *dayRules) price(busy model.Mask) Price {
	if busy == 0 {
		return Price{}
	}
	blocks := busy.Blocks(r.joined)
	starts, short := busy.Sessions(r.length, r.joined)
	cost, sums := -int64(blocks*r.blockWeight), uint64(0)
	broken, strain := max(busy.Count()-r.cap, 0)+short+(starts&r.badStarts).Count(), 0
	for i := range r.limits {
		limit := &r.limits[i]
		value := limit.measure.Of(busy, limit.closed, r.joined)
		if limit.summed {
			sums |= uint64(value) << sumShift(limit.measure)
			continue
		}
		excess := max(limit.min-value, 0) + max(value-limit.max, 0)
		cost += int64(excess) * limit.unit.Cost
		broken += excess * int(limit.unit.Broken)
		strain += excess * int(limit.unit.Strain)
	}
	const most = 1 << 12
	return Price{cost, sums, Counts{Broken: int16(min(broken, most)), Strain: int16(min(strain, most)), Blocks: int16(blocks)}}
}

func (r *dayRules) appendKey(key []byte) []byte {
	put := func(values ...int) {
		for _, value := range values {
			key = binary.AppendVarint(key, int64(value))
		}
	}
	put(r.cap, r.length, int(r.badStarts), r.blockWeight)
	for _, limit := range r.limits {
		put(int(limit.measure), int(limit.closed), limit.min, limit.max, int(limit.unit.Cost), int(limit.unit.Broken))
	}
	return key
}

// addTracks sorts the limits into tracks, and prices their days.
func (t *Tariff) addTracks() {
	t.Tracks, t.Watchers = make([]Track, len(t.Lessons)), make([][]int32, len(t.Lessons))
	selves := make([]int, len(t.Lessons))
	for lesson := range selves {
		selves[lesson] = lesson
		t.Tracks[lesson] = Track{Resource: -1, Lessons: selves[lesson : lesson+1]}
	}
	limits := make([][]*model.Limit, len(t.Lessons))
	trackOf := map[int]int{}
	for i := range t.Limits {
		limit := &t.Limits[i]
		if limit.Weekly && limit.Measure == model.Hours {
			t.addWeeklyHours(limit)
			continue
		}
		index, known := trackOf[limit.Resource]
		if !known {
			index = t.newTrack(limit)
			limits = append(limits, make([][]*model.Limit, len(t.Tracks)-len(limits))...)
		}
		if limit.Resource >= 0 {
			trackOf[limit.Resource] = index
		}
		limits[index] = append(limits[index], limit)
	}
	t.addPrices(limits)
}

// newTrack returns the track for a limit whose teacher or group has none yet, or for a limit on a lesson. Joined
// lessons may differ in their closed periods, so a sum that depends on those gets a track to itself.
func (t *Tariff) newTrack(limit *model.Limit) int {
	if limit.Resource < 0 && (len(t.Lessons) == len(t.original.Lessons) || !dependsOnClosed(limit.Measure)) {
		return limit.Lessons[0]
	}
	for _, lesson := range limit.Lessons {
		t.Watchers[lesson] = append(t.Watchers[lesson], int32(len(t.Tracks)))
	}
	t.Tracks = append(t.Tracks, Track{Resource: limit.Resource, Lessons: limit.Lessons})
	return len(t.Tracks) - 1
}

func dependsOnClosed(measure model.Measure) bool {
	return measure == model.Gaps || measure == model.LateStart
}

func (t *Tariff) addWeeklyHours(limit *model.Limit) {
	hours := 0
	for _, lesson := range limit.Lessons {
		hours += t.Lessons[lesson].Hours
	}
	t.FixedPenalty += int64(limit.Excess(hours) * limit.Weight)
	t.Hopeless = t.Hopeless || limit.Hard && limit.Excess(hours) > 0
}

func (t *Tariff) unitPrice(limit *model.Limit) Price {
	if limit.Hard {
		return Price{Counts: Counts{Broken: 1}}
	}
	return Price{Cost: int64(limit.Weight), Counts: Counts{Strain: t.Strain(limit.Weight)}}
}

// Strain returns a weight in units of the lightest, capped.
func (t *Tariff) Strain(weight int) int16 { return int16(min(int64(weight)/t.Unit, maxStrain)) }

// needsWeek reports whether a limit needs the week's sum. One that allows none of its measure does not: it costs
// the same day by day.
func needsWeek(limit *model.Limit) bool { return limit.Weekly && (limit.Min > 0 || limit.Max > 0) }

func (t *Tariff) addPrices(limits [][]*model.Limit) {
	t.Prices = make([]DayPrices, 0, len(t.Tracks)*t.Days)
	alike, entries := map[string]DayPrices{}, 0
	var rules dayRules
	var key []byte
	for index := range t.Tracks {
		for _, limit := range limits[index] {
			if needsWeek(limit) {
				t.Tracks[index].weekly = append(t.Tracks[index].weekly, weeklyLimit{
					shift: sumShift(limit.Measure), min: int32(limit.Min), max: int32(limit.Max), unit: t.unitPrice(limit),
				})
			}
		}
		for day := range t.Days {
			t.describeDay(&rules, index, day, limits[index])
			key = rules.appendKey(key[:0])
			prices, known := alike[string(key)]
			if !known {
				kept := rules
				kept.limits = slices.Clone(rules.limits)
				prices.rules = &kept
				if t.Periods <= maxTablePeriods && entries < maxTableEntries {
					prices.table = make([]Price, 1<<t.Periods)
					for busy := range prices.table {
						prices.table[busy] = rules.price(model.Mask(busy))
					}
					entries += len(prices.table)
				}
				alike[string(key)] = prices
			}
			t.Prices = append(t.Prices, prices)
		}
	}
}

func (t *Tariff) describeDay(rules *dayRules, index, day int, limits []*model.Limit) {
	*rules = dayRules{joined: t.Joined, cap: t.Periods, length: 1, limits: rules.limits[:0]}
	if index < len(t.Lessons) {
		lesson := &t.Lessons[index]
		rules.cap, rules.length, rules.blockWeight = lesson.Cap, lesson.Length, lesson.BlockWeight
		if lesson.Length > 1 {
			rules.badStarts = t.WholeDay() &^ lesson.Starts[day]
		}
	}
	for _, limit := range limits {
		entry := dayLimit{measure: limit.Measure, summed: needsWeek(limit)}
		if !entry.summed {
			entry.min, entry.max, entry.unit = limit.Min, limit.Max, t.unitPrice(limit)
		}
		if dependsOnClosed(limit.Measure) {
			entry.closed = limit.Closed[day]
		}
		rules.limits = append(rules.limits, entry)
	}
}

// Usable returns the periods of a day that some allowed session of a lesson covers.
func (t *Tariff) Usable(lesson, day int) model.Mask {
	covered := t.Lessons[lesson].Starts[day]
	for range t.Lessons[lesson].Length - 1 {
		covered |= covered << 1
	}
	return covered
}

// A Lane is the place of one weekly sum in a price's Sums.
type Lane uint8

// Of returns the lane's value in some sums.
func (l Lane) Of(sums uint64) int { return int(sums >> (l & 63) & (1<<sumBits - 1)) }

// Alone returns the sums that have a value in this lane, and none in the others.
func (l Lane) Alone(value int) uint64 { return uint64(value) << (l & 63) }

// Lanes returns those that the track's weekly limits read.
func (t *Track) Lanes() (lanes []Lane) {
	for _, limit := range t.weekly {
		if !slices.Contains(lanes, Lane(limit.shift)) {
			lanes = append(lanes, Lane(limit.shift))
		}
	}
	return lanes
}
