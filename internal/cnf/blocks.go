package cnf

import (
	"horario/encode/card"
	"horario/internal/model"
)

// nearTie is the most by which the two ways to count a group's blocks may differ for both to be written. Each then
// rules out much that the other would find only by search.
const nearTie = 2

// dayBlocks is one lesson's blocks on one day.
type dayBlocks struct {
	starts []lit // by period
	count  []lit // at least 1 block, at least 2, and so on
}

func (e *Encoding) blocksOn(lesson, day int) *dayBlocks {
	on := e.day(lesson, day)
	if on.blocks != nil {
		return on.blocks
	}
	on.blocks = &dayBlocks{}
	hours := e.hoursOn(lesson, day)
	joined := e.problem.Lessons[lesson].Joined[day]
	most := min(hours.Max()/2, on.possible().Blocks(joined))
	if most == 0 {
		return on.blocks
	}
	cells := e.cellsOn(lesson, day)
	if hours.Max() == 2 { // no two pairs of cells can overlap
		on.blocks.starts = make([]lit, len(cells))
		for period := range cells {
			if on.blocks.starts[period] = False; joined.Has(period) {
				on.blocks.starts[period] = e.and(cells[period], cells[period+1])
			}
		}
	} else {
		on.blocks.starts = e.blockStarts(cells, joined)
	}
	if most == 1 {
		on.blocks.count = []lit{e.or(on.blocks.starts...)}
	} else {
		on.blocks.count = outputs(e.card.AtMost(e.card.Count(on.blocks.starts, most+1, card.Both), most))
	}
	for i, reached := range on.blocks.count {
		e.add(-reached, hours.AtLeast(2*(i+1)))
	}
	return on.blocks
}

// encodeBlocks scores the blocks of each group's lessons. A lesson of several groups counts for the first.
func (e *Encoding) encodeBlocks() {
	type share struct{ group, weight int }
	var shares []share
	lessonsOf := map[share][]int{}
	for _, index := range e.lessons {
		lesson := &e.problem.Lessons[index]
		if lesson.BlockWeight == 0 || lesson.Hours < 2 {
			continue
		}
		if lesson.Sessions != nil { // they leave no choice of blocks
			e.Offset += lesson.BlockWeight * e.problem.MostBlocks(index)
			continue
		}
		key := share{-1 - index, lesson.BlockWeight}
		if len(lesson.Groups) > 0 {
			key.group = lesson.Groups[0]
		}
		if lessonsOf[key] == nil {
			shares = append(shares, key)
		}
		lessonsOf[key] = append(lessonsOf[key], index)
	}
	for _, key := range shares {
		e.encodeShare(lessonsOf[key], key.weight)
	}
}

// encodeShare charges for each block that lessons, no two of which can meet, fall short of the most that they could
// have. There are two ways to count those: by what the lessons want, and by what fits in the days. The one with the
// lower total is charged, so that a cost of 0 can as a rule be met.
func (e *Encoding) encodeShare(lessons []int, weight int) {
	p := e.problem
	wanted, fit := 0, 0
	blocks, possible, joined := make([][]lit, len(lessons)), make([]model.Mask, p.Days), make([]model.Mask, p.Days)
	for i, lesson := range lessons {
		for day := range p.Days {
			if count := e.blocksOn(lesson, day).count; len(count) > 0 {
				blocks[i] = append(blocks[i], count...)
				possible[day] |= e.day(lesson, day).possible()
				joined[day] |= p.Lessons[lesson].Joined[day]
			}
		}
		wanted += min(p.Lessons[lesson].Hours/2, len(blocks[i]))
	}
	for day, periods := range possible {
		fit += periods.Blocks(joined[day])
	}
	var charged, other []lit
	if wanted <= fit+nearTie {
		for i, lesson := range lessons {
			other = append(other, e.missedByLesson(lesson, blocks[i])...)
		}
	}
	if fit <= wanted+nearTie {
		for day, periods := range possible {
			charged = append(charged, e.missedByDay(lessons, day, periods, joined[day])...)
		}
	}
	if wanted < fit {
		charged, other = other, charged
	}
	for _, missed := range charged {
		e.Offset += weight
		e.charge(weight, missed)
	}
	// Implied: if one count misses nothing, the other misses just the difference of their totals.
	if spare := max(wanted-fit, fit-wanted); len(other) > spare {
		e.add(e.or(charged...), -e.card.Count(other, spare+1, card.Up).AtLeast(spare+1))
	}
}

// missedByLesson returns a literal for each block that a lesson could have, which is true if it has fewer. Its
// blocks are the days' counts of them.
func (e *Encoding) missedByLesson(lesson int, blocks []lit) (missed []lit) {
	most, odd := e.problem.Lessons[lesson].Hours/2, e.problem.Lessons[lesson].Hours%2
	count := e.card.Count(blocks, most, card.Down)
	for k := min(most, count.Max()); k > 0; k-- {
		missed = append(missed, -count.AtLeast(k))
	}
	// Implied: a lesson with all its blocks has no single hour, or just one if its hours are odd.
	complete := count.AtLeast(most)
	for day := range e.problem.Days {
		hours := e.hoursOn(lesson, day)
		for k := 0; 2*k+odd < hours.Max(); k++ {
			e.add(-complete, -hours.AtLeast(2*k+odd+1), at(e.blocksOn(lesson, day).count, k))
		}
		if odd == 0 {
			for period := range e.day(lesson, day).possible().All() {
				e.onlyInBlock(complete, lesson, day, period)
			}
		}
	}
	return missed
}

// missedByDay returns a literal for every second period of each run of possible ones, which is true if no block of
// the lessons covers it. Each block covers just one of those periods, so they need no counter.
func (e *Encoding) missedByDay(lessons []int, day int, possible, joined model.Mask) (missed []lit) {
	for pairs := possible & (possible >> 1) & joined; pairs != 0; pairs &^= model.Span(pairs.First(), 2) {
		period := pairs.First() + 1
		covering := make([]lit, 0, 2*len(lessons))
		for _, lesson := range lessons {
			starts := e.blocksOn(lesson, day).starts
			covering = append(covering, at(starts, period-1), at(starts, period))
		}
		covered := e.or(covering...)
		for _, lesson := range lessons {
			e.onlyInBlock(covered, lesson, day, period) // implied, since the lessons cannot meet
		}
		missed = append(missed, -covered)
	}
	return missed
}

// onlyInBlock says that, if condition holds, a lesson is taught in a period only as part of a block.
func (e *Encoding) onlyInBlock(condition lit, lesson, day, period int) {
	starts := e.blocksOn(lesson, day).starts
	e.add(-condition, -e.Cell(lesson, day, period), at(starts, period-1), at(starts, period))
}
