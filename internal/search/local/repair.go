package local

import (
	"context"

	"horario/internal/model"
	"horario/internal/model/eval"
	"horario/internal/search/board"
	"horario/internal/search/random"
	"horario/school"
)

// repairWork is the number of moves looked at in one step, which takes a few milliseconds.
const repairWork = 400_000

// Repair is the breakout method (Morris, 1993). Every hour has a cell in its row, and all else may be broken at a
// weight: a clash, a daily cap, a rule, a block that is missing. Each round makes the best move, if it is no worse,
// for every cell involved in something broken. Then all that is still broken grows heavier, until the search
// would sooner break something else.
type Repair struct {
	*eval.Tariff
	*layout
	board  *board.Board
	random random.Source
	slots  int

	// masks has the busy periods, and days their price, by track and day.
	masks []model.Mask
	days  []dayState
	sums  []uint64 // by track
	// present counts, by track and slot, the lessons of a teacher or group that has rules.
	present []int16
	seated  []bool // by seat and slot
	// cells has, by lesson and slot, what it would mean to be there.
	cells      []cellState
	linkBroken []int32
	// achieved counts the blocks towards each goal: a lesson's week or, in a crowded row, a day.
	achieved, wanted []int32

	terms
	mover
	record
	attempt

	cost   int64 // the penalty, less what the blocks earn
	broken int   // units of hard constraints
	round  int32
	// mending is set where the search began from a good draft, whose soft terms must count from the start.
	mending bool
}

type dayState struct {
	eval.Price
	// flips has the periods that the move being priced would change.
	flips model.Mask
	track int32
	goal  int32 // the term that the day's blocks count towards
	// blockStrain is what a block counts for; 0 on the tracks of teachers and groups.
	blockStrain int32
}

type cellState struct {
	// clash is the weight of the claims that the lesson would overdraw, the rest of its row aside.
	clash int32
	// barredUntil is the round before which the lesson may not come back.
	barredUntil int32
}

// NewRepair returns the search, which does its first work in Step.
func NewRepair(t *eval.Tariff, b *board.Board, seed uint64) *Repair {
	return &Repair{Tariff: t, slots: t.Slots(), board: b, random: random.Source(seed), attempt: attempt{patience: firstPatience}}
}

// Step searches on, and posts any better timetable.
func (r *Repair) Step(ctx context.Context) bool {
	if r.Hopeless || r.layout == nil && !r.start(ctx, nil) {
		return false
	}
	r.learn(r.board.State())
	r.keepIfBest()
	for r.work = 0; r.work < stepWork(r.Tariff, repairWork) && r.bestCost > r.leastCost && ctx.Err() == nil; {
		r.runRound(ctx)
	}
	r.post(r.Tariff, r.board, school.ByRepair)
	r.restartIfStalled()
	return true
}

func (r *Repair) runRound(ctx context.Context) {
	const cellsBetweenChecks = 1024
	r.round++
	r.chooseAim()
	r.work += len(r.listed) + 1
	r.gatherCells()
	random.Shuffle(&r.random, r.visits)
	for i, visit := range r.visits {
		if r.cell(visit.slot, visit.row) == visit.lesson && r.isBroken(visit.term) && r.findMove(visit.row, visit.slot, 0) {
			r.makeMove(visit.row)
			r.keepIfBest()
		}
		if (i+1)%cellsBetweenChecks == 0 && ctx.Err() != nil {
			return
		}
	}
	r.raiseWeights()
	r.noteProgress()
}

func (r *Repair) cell(slot, row int32) int32 { return r.rows[row].cells[slot] }

func (r *Repair) keepIfBest() {
	if r.broken == 0 {
		r.keep(r.cost, r.masks[:len(r.Lessons)*r.Days])
	}
}

// makeMove makes the chosen move in a row. What leaves a cell may not return in this round nor, by chance, the next.
func (r *Repair) makeMove(row int32) {
	barredUntil := r.round + 1 + int32(r.random.Below(2))
	for _, change := range r.chosen {
		if leaving := r.cell(change.slot, row); leaving != r.free {
			r.cells[int(leaving)*r.slots+int(change.slot)].barredUntil = barredUntil
		}
	}
	r.apply(row, r.chosen)
}

// apply puts lessons into cells of a row, and brings all the books up to date.
func (r *Repair) apply(index int32, changes []change) {
	row := &r.rows[index]
	r.markFlips(row, changes)
	for _, change := range changes {
		leaving := row.cells[change.slot]
		row.cells[change.slot] = change.lesson
		r.attend(leaving, change.slot, -1)
		r.attend(change.lesson, change.slot, +1)
	}
	for _, index := range r.touched {
		r.applyFlips(index)
	}
	for _, link := range r.touchedLinks {
		now := r.LinkViolation(&r.Links[link], r.masks)
		r.broken += int(now - r.linkBroken[link])
		r.linkBroken[link] = now
		r.note(r.firstLink + link)
	}
	for _, change := range changes {
		r.reglue(row, int(r.where[change.slot].day))
	}
}

// attend adds a lesson to a slot, or with a step of -1 takes it away.
func (r *Repair) attend(lesson, slot, step int32) {
	if lesson == r.free {
		return
	}
	for _, stake := range r.stakes[lesson] {
		term := stake.claim*int32(r.slots) + slot
		r.charge(stake.claim, slot, -r.weights[term])
		r.broken -= int(max(r.excess[term], 0))
		r.excess[term] += step
		r.seated[int(stake.seat)*r.slots+int(slot)] = step > 0
		r.broken += int(max(r.excess[term], 0))
		r.charge(stake.claim, slot, r.weights[term])
		r.note(term)
	}
	for _, track := range r.Watchers[lesson] {
		r.present[int(track)*r.slots+int(slot)] += int16(step)
	}
}

// charge adds a weight to the cells in a slot of all lessons that would overdraw a claim there.
func (r *Repair) charge(index, slot, weight int32) {
	excess := r.excess[int(index)*r.slots+int(slot)]
	if excess < 0 {
		return
	}
	claim := &r.claims[index]
	for i, seat := range claim.seats {
		if excess == 0 && r.seated[(int(claim.firstSeat)+i)*r.slots+int(slot)] {
			continue
		}
		for _, lesson := range seat.lessons {
			r.cells[int(lesson)*r.slots+int(slot)].clash += weight
		}
	}
}

func (r *Repair) applyFlips(index int32) {
	day := &r.days[index]
	if day.flips == 0 {
		return
	}
	r.masks[index] ^= day.flips
	before, after := day.Price, r.Prices[index].Of(r.masks[index])
	day.Price, day.flips = after, 0
	r.cost += after.Cost - before.Cost
	r.broken += int(after.Broken - before.Broken)
	r.note(r.firstHardDay + index)
	r.note(r.firstSoftDay + index)
	if day.blockStrain > 0 {
		r.achieved[day.goal-r.firstGoal] += int32(after.Blocks - before.Blocks)
		r.note(day.goal)
	}
	if after.Sums != before.Sums {
		r.countWeek(day.track, -1)
		r.sums[day.track] += after.Sums - before.Sums
		r.countWeek(day.track, +1)
	}
}

// countWeek adds a track's weekly limits to the totals, or with a sign of -1 takes them out.
func (r *Repair) countWeek(track int32, sign int) {
	cost, broken, _ := r.Tracks[track].Week(r.sums[track])
	r.cost += int64(sign) * cost
	r.broken += sign * int(broken)
	r.note(r.firstHardWeek + track)
	r.note(r.firstSoftWeek + track)
}

func (r *Repair) reglue(row *row, day int) {
	cells := row.cells[day*r.Periods : (day+1)*r.Periods]
	var glued model.Mask
	for period, length := 0, 1; period+1 < len(cells); period++ {
		lesson := cells[period]
		if lesson == cells[period+1] && lesson != r.free && r.Joined.Has(period) && length < max(r.Lessons[lesson].Length, 2) {
			glued |= model.Bit(period)
			length++
		} else {
			length = 1
		}
	}
	row.glued[day] = glued
}
