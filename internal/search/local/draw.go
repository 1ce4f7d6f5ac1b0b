package local

// How annealing draws its moves.

import (
	"slices"

	"horario/internal/model"
	"horario/internal/model/eval"
	"horario/internal/search/random"
)

const (
	// These are percentages: of moves that take a block whole if they start in one, that take any two periods or
	// more, that take three; and of wide moves that turn their windows round.
	wholeBlocks, wideMoves, widestMoves, turnedMoves = 85, 10, 3, 30
	// These are too: of windows at home that are tried at all and, for each day, of the others that are sent home.
	stirredMoves, homewardMoves = 25, 75
	// Of the moves, a percentage shortMoves have their chains cut short, and towingMoves take partners along.
	shortMoves, towingMoves = 50, 70
	// A chain is cut short at up to shortChain lessons. The others may have up to longChain, but fewer
	// where so many would need more than chainNeeds capacities.
	shortChain, longChain, chainNeeds = 4, 30, 150
)

// An hour is one period of a lesson.
type hour struct {
	lesson      int32
	day, period int
}

// movers returns each lesson that can move, once for each of its sessions.
func movers(t *eval.Tables) (lessons []int32) {
	for index := range t.Lessons {
		lesson, loose := &t.Lessons[index], t.Lessons[index].Hours
		for _, fixed := range lesson.Fixed {
			loose -= fixed.Count()
		}
		for ; loose > 0; loose -= max(lesson.Length, 1) {
			lessons = append(lessons, int32(index))
		}
	}
	return lessons
}

func longestChain(t *eval.Tables) int {
	needs := 1
	for _, own := range t.Needs {
		needs += len(own)
	}
	return min(max(chainNeeds*len(t.Lessons)/needs, 2*shortChain), longChain)
}

// homes returns, by lesson and day, the periods that no choice charges for. It is nil unless hours have homes.
func homes(t *eval.Tables) (free []model.Mask) {
	if len(t.Choices) == 0 || t.Spare > 0 {
		return nil
	}
	free = slices.Repeat([]model.Mask{t.WholeDay()}, len(t.Lessons)*t.Days)
	for _, choice := range t.Choices {
		for day, periods := range choice.Periods {
			free[choice.Lesson*t.Days+day] &^= periods
		}
	}
	return free
}

// hourOf returns one of a lesson's at random.
func hourOf(d *eval.Draft, lesson int32, draw *random.Dice) hour {
	skipped := draw.Roll(d.Lessons[lesson].Hours)
	for day, taught := range d.Busy[int(lesson)*d.Days:][:d.Days] {
		if count := taught.Count(); skipped >= count {
			skipped -= count
			continue
		}
		for range skipped {
			taught &= taught - 1
		}
		return hour{lesson, day, taught.First()}
	}
	return hour{lesson: lesson}
}

// drawSwap sets the chain's windows and length, and returns the lesson to start it from, unless the draw is no move.
func (a *Annealer) drawSwap() (lesson int32, ok bool) {
	d, c, f, draw := a.draft, &a.chain, &a.fines, random.Dice(a.random.Next())
	if c.most = a.longest; a.spending.fine == 0 && draw.Roll(100) < shortMoves {
		c.most = 1 + draw.Roll(shortChain)
	}
	c.towing = draw.Roll(100) < towingMoves
	lesson, aim := a.movers[draw.Roll(len(a.movers))], draw.Roll(100)
	switch {
	case aim < a.style.atClashes && len(f.standing) > 0:
		start := a.hourIn(random.Pick(&a.random, f.standing))
		return start.lesson, start.lesson != d.Nobody && a.drawWindows(start, false)
	case aim >= 100-a.style.atBroken && len(f.broken) > 0:
		lesson = a.lessonOf(random.Pick(&a.random, f.broken))
	case aim >= 100-a.style.atBroken-a.style.atStrain && len(f.strained) > 0:
		lesson = a.lessonOf(random.Pick(&a.random, f.strained))
	}
	return lesson, a.drawWindows(hourOf(d, lesson, &draw), a.homes != nil)
}

func (a *Annealer) lessonOf(term int32) int32 {
	return int32(random.Pick(&a.random, a.draft.LessonsOf(int(term))))
}

// hourIn returns one of those that use a slot of a capacity. If there is none, its lesson is Nobody.
func (a *Annealer) hourIn(at int32) hour {
	d, seen := a.draft, 0
	h := hour{d.Nobody, int(at) % d.Slots() / d.Periods, int(at) % d.Periods}
	for _, user := range d.Capacities[int(at)/d.Slots()].Lessons {
		if d.Busy[user*d.Days+h.day].Has(h.period) {
			if seen++; a.random.Below(seen) == 0 {
				h.lesson = int32(user)
			}
		}
	}
	return h
}

// drawWindows puts one round an hour, and the other anywhere.
func (a *Annealer) drawWindows(start hour, homewards bool) bool {
	d, c, draw := a.draft, &a.chain, random.Dice(a.random.Next())
	at, length, period := int(start.lesson)*d.Days+start.day, int(c.lengths[start.lesson]), start.period
	mask := d.Busy[at]
	pairs := mask & (mask >> 1) & c.joined[at]
	c.width = 1
	switch kind := draw.Roll(100); {
	case length > 1:
		starts, _ := mask.Sessions(length, c.joined[at])
		c.width, period = length, (starts & model.Span(0, period+1)).Last()
	case kind < wholeBlocks && length == 0:
		c.width, period = mask.Count(), mask.First()
	case kind < wholeBlocks && pairs.Has(period):
		c.width = 2
	case kind < wholeBlocks && (pairs << 1).Has(period):
		c.width, period = 2, period-1
	case kind >= 100-wideMoves:
		if c.width = 2; kind >= 100-widestMoves {
			c.width = 3
		}
		period -= draw.Roll(c.width)
	}
	if period < 0 || period+c.width > d.Periods || c.width > widestWindow {
		return false
	}
	c.backwards = c.width > 1 && draw.Roll(100) < turnedMoves
	c.here, c.there = window{start.day, period}, window{draw.Roll(d.Days), draw.Roll(d.Periods - c.width + 1)}
	if homewards && !a.aimAtHome(start.lesson) {
		return false
	}
	if overlap(c.here, c.there, c.width) { // so the stretch that covers both is turned round
		first, end := min(c.here.first, c.there.first), max(c.here.first, c.there.first)+c.width
		if end-first == c.width {
			return false
		}
		c.width, c.backwards = (end-first)/2, true
		c.here.first, c.there.first = first, end-c.width
	}
	return true
}

// aimAtHome is for problems with choices, where few hours have moved, and the rest are best left alone. It passes over
// most windows that are at home, and sends most others to a free period that their lesson has left.
func (a *Annealer) aimAtHome(lesson int32) bool {
	d, c, draw := a.draft, &a.chain, random.Dice(a.random.Next())
	first := int(lesson) * d.Days
	if model.Span(c.here.first, c.width)&^a.homes[first+c.here.day] == 0 {
		return draw.Roll(100) < stirredMoves
	}
	for step := 0; step < d.Days && draw.Roll(100) < homewardMoves; step++ {
		day := (c.there.day + step) % d.Days
		if left := a.homes[first+day] &^ d.Busy[first+day]; left != 0 {
			c.there = window{day, min(left.First(), d.Periods-c.width)}
			if draw.Roll(2) == 0 {
				c.there.first = max(left.Last()+1-c.width, 0)
			}
			break
		}
	}
	return true
}
