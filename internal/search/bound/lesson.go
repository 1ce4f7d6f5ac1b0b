package bound

import (
	"math"
	"slices"

	"horario/internal/model"
)

// impossible is the value of what cannot be done. A few may be added without overflow.
const impossible = math.MinInt64 / 8

// possible tells a true value from a sum that impossible went into.
func possible(value int64) bool { return value > impossible/2 }

// A choice is some periods of one day, with what they earn.
type choice struct {
	value int64
	mask  model.Mask
}

func (c *choice) consider(value int64, mask model.Mask) {
	if value > c.value {
		*c = choice{value, mask}
	}
}

// A planner finds a lesson's best week at given prices, within its hours, daily cap, open and fixed periods: first
// the best way to teach each number of hours on each day, and then the best split of the hours among the days.
type planner struct {
	*model.Problem
	lesson *model.Lesson
	most   int // hours on one day
	// open and fixed are the lesson's, or narrower. block is what a block earns, and cost is by slot.
	open, fixed []model.Mask
	block       int64
	cost        []int64
	// dear has, by lesson, the periods of its choices.
	dear [][][]model.Mask
	days []choice
	// table has, by days so far and hours so far, the best value, and taken the hours of the latest day there.
	table       []int64
	taken       []uint8
	ended, half []choice
}

func newPlanner(p *model.Problem) *planner {
	pl := &planner{
		Problem: p, dear: make([][][]model.Mask, len(p.Lessons)), cost: make([]int64, p.Slots()), days: make([]choice, p.Days*(p.Periods+1)),
		ended: make([]choice, p.Periods+1), half: make([]choice, p.Periods+1),
	}
	for _, choice := range p.Choices {
		pl.dear[choice.Lesson] = append(pl.dear[choice.Lesson], choice.Periods)
	}
	if _, counted := unit(p); !counted {
		pl.block = blockValue
	}
	return pl
}

// load values the days of a lesson. The prices are by resource and slot, and resources beyond their end are free. An
// hour in the periods of a choice pays dearPrice besides.
func (pl *planner) load(index int, prices []int64, dearPrice int64) {
	cost := pl.cost
	clear(cost)
	for _, resource := range pl.Lessons[index].Uses {
		if first := resource * len(cost); first < len(prices) {
			for slot, price := range prices[first : first+len(cost)] {
				cost[slot] += price
			}
		}
	}
	for _, dear := range pl.dear[index] {
		for day, periods := range dear {
			for ; periods != 0; periods &= periods - 1 {
				cost[day*pl.Periods+periods.First()] += dearPrice
			}
		}
	}
	pl.plan(index, pl.Lessons[index].Open, pl.Lessons[index].Fixed)
}

// plan values the days of a lesson at the costs that are loaded, with some periods open to it and some fixed.
func (pl *planner) plan(index int, open, fixed []model.Mask) {
	pl.lesson, pl.open, pl.fixed = &pl.Lessons[index], open, fixed
	pl.most = min(pl.lesson.Cap, pl.lesson.Hours)
	for day := range pl.Days {
		pl.bestDay(day, fixed[day], pl.choices(day))
	}
}

// choices returns a day's best choice for each number of hours.
func (pl *planner) choices(day int) []choice { return pl.days[day*(pl.most+1) : (day+1)*(pl.most+1)] }

// bestDay fills best with the best choice for each number of hours that includes the fixed periods.
func (pl *planner) bestDay(day int, fixed model.Mask, best []choice) {
	for hours := range best {
		best[hours] = choice{value: impossible}
	}
	cost, open := pl.cost[day*pl.Periods:(day+1)*pl.Periods], pl.open[day]
	switch {
	case fixed&^open != 0:
	case pl.lesson.Sessions != nil:
		pl.bestSessions(cost, open, fixed, pl.lesson.Joined[day], best)
	case fixed == 0 && len(best) <= 3:
		pl.bestShortDay(cost, open, pl.lesson.Joined[day], best)
	default:
		pl.bestLongDay(cost, open, fixed, pl.lesson.Joined[day], best)
	}
}

// bestShortDay is the usual case, of at most two hours: the cheapest one or two periods, or the cheapest block.
func (pl *planner) bestShortDay(cost []int64, open, joined model.Mask, best []choice) {
	one, two := choice{value: impossible}, choice{value: impossible}
	blockEnds := (open & joined) << 1
	for rest := open; rest != 0; rest &= rest - 1 {
		period, bit := rest.First(), rest&-rest
		two.consider(one.value-cost[period], one.mask|bit)
		if blockEnds&bit != 0 {
			two.consider(pl.block-cost[period]-cost[period-1], bit|bit>>1)
		}
		one.consider(-cost[period], bit)
	}
	copy(best, []choice{{}, one, two})
}

// bestLongDay goes through the periods, keeping for each number of hours the best choice whose latest period is
// the first half of a possible block, and the best of the others.
func (pl *planner) bestLongDay(cost []int64, open, fixed, joined model.Mask, best []choice) {
	ended, half := pl.ended[:len(best)], pl.half[:len(best)]
	copy(ended, best)
	copy(half, best)
	ended[0] = choice{}
	for period, price := range cost {
		bit := model.Bit(period)
		for hours := len(best) - 1; hours >= 0; hours-- {
			nextEnded, nextHalf := choice{value: impossible}, choice{value: impossible}
			if !fixed.Has(period) {
				nextEnded = ended[hours]
				nextEnded.consider(half[hours].value, half[hours].mask)
			}
			if hours > 0 && open.Has(period) {
				nextEnded.consider(half[hours-1].value+pl.block-price, half[hours-1].mask|bit)
				begun := &nextEnded
				if joined.Has(period) {
					begun = &nextHalf
				}
				begun.consider(ended[hours-1].value-price, ended[hours-1].mask|bit)
			}
			ended[hours], half[hours] = nextEnded, nextHalf
		}
	}
	copy(best, ended)
}

// split fills the table from all days but one, which may be -1, and returns its last row.
func (pl *planner) split(without int) []int64 {
	width := pl.lesson.Hours + 1
	size := (pl.Days + 1) * width
	pl.table, pl.taken = slices.Grow(pl.table[:0], size)[:size], slices.Grow(pl.taken[:0], size)[:size]
	for hours := range width {
		pl.table[hours] = impossible
	}
	pl.table[0] = 0
	for day := range pl.Days {
		before, after := pl.table[day*width:(day+1)*width], pl.table[(day+1)*width:(day+2)*width]
		if day == without {
			copy(after, before)
			continue
		}
		choices, taken := pl.choices(day), pl.taken[day*width:(day+1)*width]
		for hours := range after {
			best, bestToday := int64(impossible), 0
			for today := range min(hours+1, len(choices)) {
				if value := before[hours-today] + choices[today].value; value > best {
					best, bestToday = value, today
				}
			}
			after[hours], taken[hours] = best, uint8(bestToday)
		}
	}
	return pl.table[pl.Days*width:]
}

// bestWeek returns the most that the loaded lesson can earn and, if that is possible, fills week with how.
func (pl *planner) bestWeek(week []model.Mask) int64 {
	hours := pl.lesson.Hours
	if hours > pl.Slots() {
		return impossible
	}
	if value, planned := pl.bestWeekOfSessions(week); planned {
		return value
	}
	value := pl.split(-1)[hours]
	if !possible(value) {
		return impossible
	}
	for day := pl.Days - 1; day >= 0; day-- {
		today := int(pl.taken[day*(pl.lesson.Hours+1)+hours])
		week[day] = pl.choices(day)[today].mask
		hours -= today
	}
	return value
}

// bestWith fills values, by slot, with the most that the loaded lesson can earn if it is taught in that slot.
func (pl *planner) bestWith(values []int64) {
	forced := make([]choice, pl.most+1)
	for day := range pl.Days {
		otherDays := pl.split(day)
		for period := range pl.Periods {
			pl.bestDay(day, pl.fixed[day]|model.Bit(period), forced)
			best := int64(impossible)
			for today, choice := range forced {
				best = max(best, choice.value+otherDays[pl.lesson.Hours-today])
			}
			values[day*pl.Periods+period] = best
		}
	}
}
