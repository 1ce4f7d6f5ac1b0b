package local

import (
	"horario/internal/model"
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

// A mover is the scratch space in which Repair seeks the best move for one cell.
type mover struct {
	where []position // by slot
	row   *row
	// clashes has, by slot, the clash of the lesson that is there. Hopes has the most that any move of that lesson
	// could gain besides: the weight of all else that is broken and that it bears on.
	clashes, hopes []int64
	hopeOf         []int64 // by lesson

	candidate, chosen []change
	least             int64
	ties              int

	touched, touchedTracks, touchedLinks []int32
	newSums                              []uint64 // by track: what the move being priced adds
	work                                 int
}

// findMove seeks the best move that involves a cell, and reports whether there is one that adds no more than most.
func (r *Repair) findMove(index, slot int32, most int64) bool {
	r.row, r.least, r.ties = &r.rows[index], most, 0
	r.survey(index)
	day, period := int(slot)/r.Periods, int(slot)%r.Periods
	r.trySingles(int(slot))
	narrow := r.hardOnly && r.random.Below(wideOneIn) > 0
	for _, width := range r.row.widths {
		if lesson := r.row.cells[slot]; narrow && (lesson == r.free || r.Lessons[lesson].Length != width) {
			continue
		}
		around := r.windows(day, width) & model.Span(0, period+1) &^ model.Span(0, max(period+1-width, 0))
		for ; around != 0; around &= around - 1 {
			r.tryWindow(day*r.Periods+around.First(), width)
		}
	}
	for width := 3; width <= longestRotation && !narrow; width += 2 {
		around := r.windows(day, width) & model.Span(0, period+1) &^ model.Span(0, max(period+1-width, 0))
		for ; around != 0; around &= around - 1 {
			r.tryRotations(day*r.Periods+around.First(), width)
		}
	}
	return r.ties > 0
}

// survey fills clashes and hopes for a row.
func (r *Repair) survey(index int32) {
	for _, lesson := range r.row.lessons {
		hope := r.trackHope(lesson) + r.goalHope(lesson)*int64(r.days[int(lesson)*r.Days].blockStrain)
		for _, track := range r.Watchers[lesson] {
			hope += r.trackHope(track)
		}
		for _, link := range r.LinksOf[lesson] {
			hope += int64(r.linkBroken[link]) * int64(r.weights[r.firstLink+link])
		}
		r.hopeOf[lesson] = hope
	}
	for day := range r.Days {
		var dayHope int64
		if r.row.fit != nil {
			dayHope = r.goalHope(r.free+index*int32(r.Days)+int32(day)) * int64(r.days[int(r.row.lessons[0])*r.Days].blockStrain)
		}
		for slot := day * r.Periods; slot < (day+1)*r.Periods; slot++ {
			lesson := r.row.cells[slot]
			r.clashes[slot], r.hopes[slot] = int64(r.cells[int(lesson)*r.slots+slot].clash), r.hopeOf[lesson]+dayHope
		}
	}
	r.work += r.slots
}

func (r *Repair) goalHope(goal int32) int64 {
	return int64(max(r.wanted[goal]-r.achieved[goal], 0)) * int64(r.weights[r.firstGoal+goal])
}

func (r *Repair) trackHope(track int32) int64 {
	var hope int64
	for index := track * int32(r.Days); index < (track+1)*int32(r.Days); index++ {
		if day := &r.days[index]; day.Broken|day.Strain != 0 {
			hope += int64(day.Broken)*int64(r.weights[r.firstHardDay+index]) + int64(day.Strain)*int64(r.weights[r.firstSoftDay+index])
		}
	}
	if r.Tracks[track].Weekly() {
		hope += r.weekWeight(track, r.sums[track])
	}
	return hope
}

func (r *Repair) weekWeight(track int32, sums uint64) int64 {
	_, broken, strain := r.Tracks[track].Week(sums)
	return int64(broken)*int64(r.weights[r.firstHardWeek+track]) + int64(strain)*int64(r.weights[r.firstSoftWeek+track])
}

// windows returns the first periods of a day's windows that hold no locked cell and cut no block.
func (r *Repair) windows(day, width int) model.Mask {
	fits := r.WholeDay() &^ r.row.locked[day]
	for range width - 1 {
		fits &= fits >> 1
	}
	glued := r.row.glued[day]
	return fits &^ (glued<<1 | glued>>uint(width-1))
}

// entry returns what it adds to the clashes to put a lesson into a slot, in place of what is there.
func (r *Repair) entry(lesson int32, slot int) int64 {
	cell := r.cells[int(lesson)*r.slots+slot]
	if cell.barredUntil > r.round {
		return barred
	}
	return int64(cell.clash) - r.clashes[slot]
}

func (r *Repair) trySingles(here int) {
	cells := r.row.cells
	lesson, hope := cells[here], r.hopes[here]
	for day, locked := range r.row.locked {
		for open := r.WholeDay() &^ locked; open != 0; open &= open - 1 {
			there := day*r.Periods + open.First()
			other := cells[there]
			clash := r.entry(lesson, there) + r.entry(other, here)
			if clash-hope-r.hopes[there] <= r.least && other != lesson {
				r.candidate = append(r.candidate[:0], change{int32(there), lesson}, change{int32(here), other})
				r.consider(clash)
			}
		}
	}
	r.work += r.slots
}

// tryWindow tries to swap a window with every other, each of the two either way round.
func (r *Repair) tryWindow(here, width int) {
	hope, ourTurns := r.windowHope(here, width), r.turns(here, width)
	for day := range r.Days {
		for others := r.windows(day, width); others != 0; others &= others - 1 {
			there := day*r.Periods + others.First()
			if there > here-width && there < here+width {
				continue
			}
			r.work += width
			ours, theirs := r.entries(here, there, width), r.entries(there, here, width)
			bothHopes := hope + r.windowHope(there, width)
			if min(ours[0], ours[1])+min(theirs[0], theirs[1])-bothHopes > r.least {
				continue
			}
			for ourTurn := range ourTurns {
				for theirTurn := range r.turns(there, width) {
					if clash := ours[ourTurn] + theirs[theirTurn]; clash-bothHopes <= r.least {
						r.candidate = r.candidate[:0]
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
	cells := r.row.cells[first : first+width]
	for i := range width / 2 {
		if cells[i] != cells[width-1-i] {
			return 2
		}
	}
	return 1
}

func (r *Repair) windowHope(first, width int) int64 {
	hope := r.hopes[first]
	for slot := first + 1; slot < first+width; slot++ {
		if r.row.cells[slot] != r.row.cells[slot-1] || r.where[slot].bit == 1 {
			hope += r.hopes[slot]
		}
	}
	return hope
}

// entries returns what it adds to the clashes to copy one window onto another: forwards, and backwards.
func (r *Repair) entries(from, to, width int) (added [2]int64) {
	for i, lesson := range r.row.cells[from : from+width] {
		added[0] += r.entry(lesson, to+i)
		added[1] += r.entry(lesson, to+width-1-i)
	}
	return added
}

// carry adds the copying of one window onto another to the candidate.
func (r *Repair) carry(from, to, width int, backwards bool) {
	for i, lesson := range r.row.cells[from : from+width] {
		slot := to + i
		if backwards {
			slot = to + width - 1 - i
		}
		r.propose(slot, lesson)
	}
}

func (r *Repair) propose(slot int, lesson int32) {
	if r.row.cells[slot] != lesson {
		r.candidate = append(r.candidate, change{int32(slot), lesson})
	}
}

// tryRotations tries to take the hour at one end of a window to the other end, and shift the rest by one.
func (r *Repair) tryRotations(first, width int) {
	cells, hope := r.row.cells[first:first+width], r.windowHope(first, width)
	for _, shift := range [2]int{1, width - 1} {
		r.candidate = r.candidate[:0]
		for i, lesson := range cells {
			to := i + shift
			if to >= width {
				to -= width
			}
			r.propose(first+to, lesson)
		}
		var clash int64
		for _, change := range r.candidate {
			clash += r.entry(change.lesson, int(change.slot))
		}
		if clash-hope <= r.least {
			r.consider(clash)
		}
	}
	r.work += width
}

// consider prices the rest of the candidate, whose clashes are known, and chooses it if it is the best so far.
// Each of several that tie is equally likely.
func (r *Repair) consider(clash int64) {
	if len(r.candidate) == 0 {
		return
	}
	r.markFlips(r.row, r.candidate)
	r.work += len(r.touched) + len(r.touchedLinks)*r.Days
	added := clash + r.priceFlips()
	if added > r.least {
		return
	}
	if added < r.least {
		r.least, r.ties = added, 0
	}
	if r.ties++; r.random.Below(r.ties) == 0 {
		r.chosen = append(r.chosen[:0], r.candidate...)
	}
}
