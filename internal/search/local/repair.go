package local

import (
	"context"

	"horario/internal/model"
	"horario/internal/model/eval"
	"horario/internal/search/board"
	"horario/internal/search/random"
	"horario/school"
)

const (
	// repairWork is the number of moves looked at in one step, which takes a few milliseconds.
	repairWork = 400_000
	// An attempt at a first timetable has stalled when it has come no closer for its patience, in rounds, and
	// stallFactor times the rounds that it took to come so close. Each attempt has a quarter more patience than the last.
	firstPatience, stallFactor = 500, 6
)

// Repair is the breakout method (Morris, 1993). Every hour has a cell in its row, and all else may be broken at a
// weight: a clash, a daily cap, a rule, a block that is missing. Each of those is a fault. Each round makes the best
// move, if it is no worse, for every cell involved in a fault. Then all the faults that remain grow heavier, until the
// search would sooner break something else.
type Repair struct {
	tables *eval.Tables
	board  *board.Board
	random random.Source
	// origin, unless it is nil, is a timetable to begin from, by lesson and day. It may be broken.
	origin []model.Mask

	// These are nil until the search has begun. The draft and the grid's cells always agree.
	draft  *eval.Draft
	grid   *grid
	faults faults
	// cells has, by lesson and slot, what it would mean to be there. Nobody has a row of it too.
	cells []cellState
	slots int

	scan   scan
	best   record
	visits []visit
	round  int32
	// leastBroken is the closest that this attempt has come to a valid timetable, in the round closestAt.
	leastBroken         int
	closestAt, patience int32
}

type cellState struct {
	// clash is the weight of the capacities that the lesson would overuse, the rest of its row aside.
	clash int32
	// barredUntil is the round before which the lesson may not come back.
	barredUntil int32
}

// NewRepair returns the search, which does its first work in Step. It begins from origin, unless that is nil.
func NewRepair(t *eval.Tables, b *board.Board, seed uint64, origin []model.Mask) *Repair {
	return &Repair{tables: t, slots: t.Slots(), board: b, random: random.Source(seed), origin: origin, patience: firstPatience}
}

// Step searches on, and posts any better timetable.
func (r *Repair) Step(ctx context.Context) bool {
	if r.tables.Hopeless || r.grid == nil && !r.start(ctx) {
		return false
	}
	r.best.learn(r.board.State())
	for r.scan.work = 0; r.scan.work < stepWork(r.tables, repairWork) && r.best.cost > r.best.least && ctx.Err() == nil; {
		r.runRound(ctx)
	}
	r.best.keep(r.draft)
	r.best.post(r.board, school.ByRepair)
	// On some schools an attempt either succeeds within milliseconds, or is left with a fault that no weight can shift.
	if r.best.none() && int64(r.round-r.closestAt) > int64(r.patience)+stallFactor*int64(r.closestAt) {
		patience := r.patience + r.patience/4
		*r = *NewRepair(r.tables, r.board, r.random.Next(), nil)
		r.patience = patience
	}
	return true
}

func (r *Repair) runRound(ctx context.Context) {
	const cellsBetweenChecks = 1024
	r.round++
	r.best.keep(r.draft)
	r.houseRoomless()
	r.chooseAim()
	r.scan.work += len(r.faults.listed) + 1
	r.gatherCells()
	random.Shuffle(&r.random, r.visits)
	for i, visit := range r.visits {
		if r.grid.rows[visit.row].cells[visit.slot] == visit.lesson && r.stands(visit.fault) {
			r.mend(visit)
		}
		if (i+1)%cellsBetweenChecks == 0 && ctx.Err() != nil {
			return
		}
	}
	r.raiseWeights()
	if r.round == 1 || r.draft.Broken < r.leastBroken {
		r.leastBroken, r.closestAt = r.draft.Broken, r.round
	}
}

// mend gives a cell another room, if that helps its fault, or else makes its best move.
func (r *Repair) mend(v visit) {
	at := r.scan.where[v.slot]
	if v.lesson != r.draft.Nobody && r.feelsPicks(v.fault) && r.reseat(int(v.lesson), int(at.day), at.bit.First()) {
		return
	}
	if r.findMove(v.row, v.slot, 0) {
		r.makeMove(v.row)
	}
}

// makeMove makes the chosen move in a row. What leaves a cell may not return in this round nor, by chance, the next.
func (r *Repair) makeMove(index int32) {
	barredUntil, row := r.round+1+int32(r.random.Below(2)), &r.grid.rows[index]
	for _, change := range r.scan.chosen {
		if leaving := row.cells[change.slot]; leaving != r.draft.Nobody {
			r.cells[int(leaving)*r.slots+int(change.slot)].barredUntil = barredUntil
		}
	}
	r.apply(row, r.scan.chosen)
	r.best.keep(r.draft)
}

// stage turns some changes to a row, on two days at most, into the draft's move.
func (r *Repair) stage(row *row, changes []change) {
	d, where := r.draft, r.scan.where
	here := where[changes[0].slot].day
	d.Begin(int(here), int(here))
	flips := d.Move.Flips
	for _, change := range changes {
		at := where[change.slot]
		flip := eval.Flip{Here: at.bit}
		if at.day != here {
			flip, d.Move.There = eval.Flip{There: at.bit}, int(at.day)
		}
		for _, lesson := range [2]int32{row.cells[change.slot], change.lesson} {
			i := 0
			for i < len(flips) && flips[i].Track != lesson {
				i++
			}
			if flip.Track = lesson; i < len(flips) {
				flips[i].Here, flips[i].There = flips[i].Here^flip.Here, flips[i].There^flip.There
			} else if lesson != d.Nobody {
				flips = append(flips, flip)
			}
		}
	}
	d.Move.Flips = flips
	d.Spread()
}

// apply puts lessons into cells of a row, and lists the faults that this makes.
func (r *Repair) apply(row *row, changes []change) {
	d, move := r.draft, &r.draft.Move
	r.stage(row, changes)
	r.countBlocks(-1)
	d.Make()
	r.countBlocks(+1)
	for _, change := range changes {
		row.cells[change.slot] = change.lesson
	}
	for _, f := range move.Flips {
		r.noteTerm(int(f.Track)*d.Days + move.Here)
		r.noteTerm(int(f.Track)*d.Days + move.There)
		r.noteTerm(d.FirstWeek + int(f.Track))
	}
	r.noteChecks()
	row.reglue(r.tables, move.Here)
	row.reglue(r.tables, move.There)
}

func (r *Repair) noteChecks() {
	for _, check := range r.draft.Move.Checks {
		r.noteTerm(r.draft.FirstCheck + int(check))
	}
}

// occupied keeps the cells' clashes true, once a lesson has entered or left a slot of a capacity.
func (r *Repair) occupied(capacity, slot, lesson, step int32) {
	uses := r.grid.uses[capacity]
	if uses == nil {
		return
	}
	fault := capacity*int32(r.slots) + slot
	spare, weight := r.draft.Spare[fault], r.faults.weights[fault]
	r.charge(uses, slot, spare+step, -weight)
	own := 0
	for uses[own].row != r.grid.rowOf[lesson] {
		own++
	}
	uses[own].present[slot] = step > 0
	r.charge(uses, slot, spare, weight)
	r.note(fault)
}

// charge adds a weight to the cells in a slot of all lessons that would overuse a capacity with so much to spare.
func (r *Repair) charge(uses []rowUse, slot, spare, weight int32) {
	for i := 0; i < len(uses) && spare <= 0; i++ {
		if spare == 0 && uses[i].present[slot] {
			continue
		}
		for _, lesson := range uses[i].lessons {
			r.cells[int(lesson)*r.slots+int(slot)].clash += weight
		}
	}
}
