package local

import (
	"horario/internal/model"
	"horario/internal/model/eval"
)

const (
	// barred is added to the price of a cell that a lesson may not yet return to.
	barred = 1 << 40
	// longestRotation is the most periods that are turned by one.
	longestRotation = 7
	// Wide moves serve to keep blocks whole. While blocks do not count, they are tried at only one visit in so many.
	wideOneIn = 8
)

// A change puts a lesson into a cell.
type change struct{ slot, lesson int32 }

type position struct {
	day int32
	bit model.Mask
}

// A scan is the scratch space in which Repair seeks the best move for one cell.
type scan struct {
	where []position // by slot
	row   *row
	// clashes has, by slot, the clash of the lesson that is there. Gains has the most that any move of that lesson
	// could gain besides: the weight of all the other faults that it bears on.
	clashes, gains []int64
	gainOf         []int64 // by lesson

	candidate, chosen []change
	least             int64
	ties, work        int
}

func newScan(t *eval.Tables) scan {
	s := scan{clashes: make([]int64, t.Slots()), gains: make([]int64, t.Slots()), gainOf: make([]int64, len(t.Lessons)+1)}
	for slot := range t.Slots() {
		s.where = append(s.where, position{day: int32(slot / t.Periods), bit: model.Bit(slot % t.Periods)})
	}
	return s
}

// findMove seeks the best move that involves a cell, and reports whether there is one that adds no more than most.
func (r *Repair) findMove(index, slot int32, most int64) bool {
	r.scan.row, r.scan.least, r.scan.ties = &r.grid.rows[index], most, 0
	r.survey(index)
	day, period := int(slot)/r.tables.Periods, int(slot)%r.tables.Periods
	r.trySingles(int(slot))
	narrow := r.faults.hardOnly && r.random.Below(wideOneIn) > 0
	for _, width := range r.scan.row.widths {
		if lesson := r.scan.row.cells[slot]; narrow && (lesson == r.draft.Nobody || r.tables.Lessons[lesson].Longest() < width) {
			continue
		}
		around := r.windows(day, width) & model.Span(0, period+1) &^ model.Span(0, max(period+1-width, 0))
		for ; around != 0; around &= around - 1 {
			r.tryWindow(day*r.tables.Periods+around.First(), width)
		}
	}
	for width := 3; width <= longestRotation && !narrow; width += 2 {
		around := r.windows(day, width) & model.Span(0, period+1) &^ model.Span(0, max(period+1-width, 0))
		for ; around != 0; around &= around - 1 {
			r.tryRotations(day*r.tables.Periods+around.First(), width)
		}
	}
	return r.scan.ties > 0
}

// survey fills clashes and gains for a row.
func (r *Repair) survey(index int32) {
	d, f, s := r.draft, &r.faults, &r.scan
	goalGain := func(goal, lesson int32) int64 {
		return int64(max(f.lacking[goal], 0)) * int64(f.weights[f.firstGoal+goal]) * int64(d.BlockStrain[lesson])
	}
	for _, lesson := range s.row.lessons {
		gain := d.TrackWeight(int(lesson)) + goalGain(lesson, lesson)
		for _, track := range d.Watchers[lesson] {
			gain += d.TrackWeight(int(track))
		}
		for _, check := range d.ChecksOf[lesson] {
			gain += d.TermWeight(d.FirstCheck + int(check))
		}
		s.gainOf[lesson] = gain
	}
	for day := range d.Days {
		var dayGain int64
		if s.row.fit != nil {
			dayGain = goalGain(d.Nobody+index*int32(d.Days)+int32(day), s.row.lessons[0])
		}
		for slot := day * d.Periods; slot < (day+1)*d.Periods; slot++ {
			lesson := s.row.cells[slot]
			s.clashes[slot], s.gains[slot] = int64(r.cells[int(lesson)*r.slots+slot].clash), s.gainOf[lesson]+dayGain
		}
	}
	s.work += r.slots
}

// windows returns the first periods of a day's windows that hold no locked cell and cut no block.
func (r *Repair) windows(day, width int) model.Mask {
	fits := r.tables.WholeDay() &^ r.scan.row.locked[day]
	for range width - 1 {
		fits &= fits >> 1
	}
	glued := r.scan.row.glued[day]
	return fits &^ (glued<<1 | glued>>uint(width-1))
}

// entry returns what it adds to the clashes to put a lesson into a slot, in place of what is there.
func (r *Repair) entry(lesson int32, slot int) int64 {
	cell := r.cells[int(lesson)*r.slots+slot]
	if cell.barredUntil > r.round {
		return barred
	}
	return int64(cell.clash) - r.scan.clashes[slot]
}

func (r *Repair) trySingles(here int) {
	cells := r.scan.row.cells
	lesson, gain := cells[here], r.scan.gains[here]
	for day, locked := range r.scan.row.locked {
		for open := r.tables.WholeDay() &^ locked; open != 0; open &= open - 1 {
			there := day*r.tables.Periods + open.First()
			other := cells[there]
			clash := r.entry(lesson, there) + r.entry(other, here)
			if clash-gain-r.scan.gains[there] <= r.scan.least && other != lesson {
				r.scan.candidate = append(r.scan.candidate[:0], change{int32(there), lesson}, change{int32(here), other})
				r.consider(clash)
			}
		}
	}
	r.scan.work += r.slots
}

// tryWindow tries to swap a window with every other, each of the two either way round.
func (r *Repair) tryWindow(here, width int) {
	gain, ourTurns := r.windowGain(here, width), r.turns(here, width)
	for day := range r.tables.Days {
		for others := r.windows(day, width); others != 0; others &= others - 1 {
			there := day*r.tables.Periods + others.First()
			if there > here-width && there < here+width {
				continue
			}
			r.scan.work += width
			ours, theirs := r.entries(here, there, width), r.entries(there, here, width)
			bothGains := gain + r.windowGain(there, width)
			if min(ours[0], ours[1])+min(theirs[0], theirs[1])-bothGains > r.scan.least {
				continue
			}
			for ourTurn := range ourTurns {
				for theirTurn := range r.turns(there, width) {
					if clash := ours[ourTurn] + theirs[theirTurn]; clash-bothGains <= r.scan.least {
						r.scan.candidate = r.scan.candidate[:0]
						r.carry(here, there, width, ourTurn == 1)
						r.carry(there, here, width, theirTurn == 1)
						r.consider(clash)
					}
				}
			}
		}
	}
}

// turns returns 1 if a window reads the same backwards, and otherwise 2.
func (r *Repair) turns(first, width int) int {
	cells := r.scan.row.cells[first : first+width]
	for i := range width / 2 {
		if cells[i] != cells[width-1-i] {
			return 2
		}
	}
	return 1
}

func (r *Repair) windowGain(first, width int) int64 {
	gain := r.scan.gains[first]
	for slot := first + 1; slot < first+width; slot++ {
		if r.scan.row.cells[slot] != r.scan.row.cells[slot-1] || r.scan.where[slot].bit == 1 {
			gain += r.scan.gains[slot]
		}
	}
	return gain
}

// entries returns what it adds to the clashes to copy one window onto another: forwards, and backwards.
func (r *Repair) entries(from, to, width int) (added [2]int64) {
	for i, lesson := range r.scan.row.cells[from : from+width] {
		added[0] += r.entry(lesson, to+i)
		added[1] += r.entry(lesson, to+width-1-i)
	}
	return added
}

// carry adds the copying of one window onto another to the candidate.
func (r *Repair) carry(from, to, width int, backwards bool) {
	for i, lesson := range r.scan.row.cells[from : from+width] {
		slot := to + i
		if backwards {
			slot = to + width - 1 - i
		}
		r.propose(slot, lesson)
	}
}

func (r *Repair) propose(slot int, lesson int32) {
	if r.scan.row.cells[slot] != lesson {
		r.scan.candidate = append(r.scan.candidate, change{int32(slot), lesson})
	}
}

// tryRotations tries to take the hour at one end of a window to the other end, and shift the rest by one.
func (r *Repair) tryRotations(first, width int) {
	cells, gain := r.scan.row.cells[first:first+width], r.windowGain(first, width)
	for _, shift := range [2]int{1, width - 1} {
		r.scan.candidate = r.scan.candidate[:0]
		for i, lesson := range cells {
			to := i + shift
			if to >= width {
				to -= width
			}
			r.propose(first+to, lesson)
		}
		var clash int64
		for _, change := range r.scan.candidate {
			clash += r.entry(change.lesson, int(change.slot))
		}
		if clash-gain <= r.scan.least {
			r.consider(clash)
		}
	}
	r.scan.work += width
}

// consider prices the rest of the candidate, whose clashes are known, and chooses it if it is the best so far.
// Each of several that tie is equally likely.
func (r *Repair) consider(clash int64) {
	if len(r.scan.candidate) == 0 {
		return
	}
	d, added := r.draft, clash
	r.stage(r.scan.row, r.scan.candidate)
	for i := range d.Move.Lessons {
		more, _ := d.Weigh(&d.Move.Flips[i])
		added += more
	}
	r.scan.work += 2 * len(d.Move.Flips)
	if added += d.WeighTracks(); added-d.ChecksWeight() > r.scan.least {
		return
	}
	r.scan.work += len(d.Move.Checks) * d.Days
	if added += d.WeighChecks(); added > r.scan.least {
		return
	}
	if added < r.scan.least {
		r.scan.least, r.scan.ties = added, 0
	}
	if r.scan.ties++; r.random.Below(r.scan.ties) == 0 {
		r.scan.chosen = append(r.scan.chosen[:0], r.scan.candidate...)
	}
}
