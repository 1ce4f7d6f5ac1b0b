package eval

import "horario/internal/model"

// A Move changes the periods of some lessons on two days. A search begins it, adds a flip for each lesson that moves,
// and spreads it. It may then price it, and make it.
type Move struct {
	Here, There int // days
	// Flips has those of the lessons, each once, and after Spread those of the other tracks that they bear on.
	Flips []Flip
	// Lessons is the number of the first kind, and Checks are those that they bear on. Spread sets both.
	Lessons int
	Checks  []int32
	// ChecksAdded is what those added by their weights, once the move is made and its lessons have their rooms.
	ChecksAdded int64
	// changedHere and changedThere have the periods in which any lesson changes.
	changedHere, changedThere model.Mask
}

// A Flip has the periods that change on a track's two days. If the two days are one, Here has all the periods.
type Flip struct {
	Track       int32
	Here, There model.Mask
}

// A place has where a track is in the move's flips, and the periods that its lessons enter. twice is set if the periods
// that several of them share may change.
type place struct {
	serial      uint32
	index       int32
	here, there model.Mask
	twice       bool
}

// Begin starts a move on two days, which may be the same.
func (d *Draft) Begin(here, there int) {
	d.Move.Here, d.Move.There, d.Move.Flips = here, there, d.Move.Flips[:0]
}

// Spread completes the move with the other tracks and the checks that its lessons bear on.
func (d *Draft) Spread() {
	m := &d.Move
	m.Lessons, m.Checks = len(m.Flips), m.Checks[:0]
	if len(d.Tracks) == len(d.Lessons) && len(d.Checks) == 0 {
		return
	}
	if d.serial++; d.serial == 0 {
		clear(d.watching)
		clear(d.checksSeen)
		d.serial++
	}
	flips, days := m.Flips, d.Days
	m.changedHere, m.changedThere = 0, 0
	for _, f := range m.Flips {
		enterHere, enterThere := f.Here&^d.Busy[int(f.Track)*days+m.Here], f.There&^d.Busy[int(f.Track)*days+m.There]
		for _, track := range d.Watchers[f.Track] {
			if at := &d.watching[track]; at.serial == d.serial {
				flips[at.index].Here |= f.Here ^ enterHere
				flips[at.index].There |= f.There ^ enterThere
				at.twice = at.twice || at.here&enterHere|at.there&enterThere != 0
				at.here, at.there = at.here|enterHere, at.there|enterThere
			} else {
				*at = place{serial: d.serial, index: int32(len(flips)), here: enterHere, there: enterThere}
				flips = append(flips, Flip{track, f.Here ^ enterHere, f.There ^ enterThere})
			}
		}
		m.changedHere, m.changedThere = m.changedHere|f.Here, m.changedThere|f.There
		for _, check := range d.ChecksOf[f.Track] {
			d.addCheck(check)
		}
	}
	m.Flips = flips
	for i := m.Lessons; i < len(flips); i++ { // so far they have the periods that are left
		f := &flips[i]
		at, hereAt, thereAt := &d.watching[f.Track], int(f.Track)*days+m.Here, int(f.Track)*days+m.There
		here, there := d.Busy[hereAt]&^f.Here, d.Busy[thereAt]&^f.There
		if d.shared[hereAt]&f.Here|d.shared[thereAt]&f.There != 0 {
			at.twice = true
			d.recount(f)
			continue
		}
		at.twice = at.twice || here&at.here|there&at.there != 0
		f.Here, f.There = (here|at.here)^d.Busy[hereAt], (there|at.there)^d.Busy[thereAt]
	}
}

func (d *Draft) addCheck(check int32) {
	if d.checksSeen[check] != d.serial {
		d.checksSeen[check], d.Move.Checks = d.serial, append(d.Move.Checks, check)
	}
}

// recount works out a track's flip from all its lessons: one may leave a period, and that stay busy.
func (d *Draft) recount(f *Flip) {
	m := &d.Move
	d.toggleLessons()
	here, _ := d.union(f.Track, m.Here)
	if f.Here, f.There = here^d.Busy[int(f.Track)*d.Days+m.Here], 0; m.There != m.Here {
		there, _ := d.union(f.Track, m.There)
		f.There = there ^ d.Busy[int(f.Track)*d.Days+m.There]
	}
	d.toggleLessons()
}

// union returns the periods of a day that any of a track's lessons has, and those that several have.
func (d *Draft) union(track int32, day int) (busy, shared model.Mask) {
	for _, lesson := range d.Tracks[track].Lessons {
		taught := d.Busy[lesson*d.Days+day]
		busy, shared = busy|taught, shared|busy&taught
	}
	return busy, shared
}

func (d *Draft) toggleLessons() {
	m := &d.Move
	for _, f := range m.Flips[:m.Lessons] {
		d.Busy[int(f.Track)*d.Days+m.Here] ^= f.Here
		d.Busy[int(f.Track)*d.Days+m.There] ^= f.There
	}
}

// Weigh returns what one of the move's flips would add, by the weights of its terms, and to the hours that are spent.
func (d *Draft) Weigh(f *Flip) (added int64, spent int) {
	first := int(f.Track) * d.Days
	hereAt, thereAt := first+d.Move.Here, first+d.Move.There
	here, there := &d.terms[hereAt], &d.terms[thereAt]
	hereAfter, thereAfter := here.values.of(d.Busy[hereAt]^f.Here), there.values.of(d.Busy[thereAt]^f.There)
	added = here.weigh(hereAfter.Counts) + there.weigh(thereAfter.Counts)
	if sums := hereAfter.Sums - here.sums + thereAfter.Sums - there.sums; sums != 0 {
		week := &d.terms[d.FirstWeek+int(f.Track)]
		_, broken, strain := d.scale.Week(int(f.Track), week.sums+sums)
		added += int64(min(broken, mostBroken)-int32(week.Broken))*int64(week.Hard) + int64(strain-week.Strain)*int64(week.Soft)
	}
	return added, int(hereAfter.Spent - here.Spent + thereAfter.Spent - there.Spent)
}

func (t *term) weigh(after Counts) int64 {
	return int64(after.Broken-t.Broken)*int64(t.Hard) + int64(after.Strain-t.Strain)*int64(t.Soft) -
		int64(after.Blocks-t.Blocks)*int64(t.Block)
}

// WeighTracks returns what the other tracks of the move would add.
func (d *Draft) WeighTracks() (added int64) {
	m := &d.Move
	for i := m.Lessons; i < len(m.Flips); i++ {
		if f := &m.Flips[i]; f.Here|f.There != 0 {
			more, _ := d.Weigh(f)
			added += more
		}
	}
	return added
}

// Make makes the move, and brings all the books up to date.
func (d *Draft) Make() {
	d.flip()
	if s := d.Seating; s != nil {
		m := &d.Move
		d.beginSeating()
		for _, f := range m.Flips[:m.Lessons] {
			for _, lesson := range d.roomed[f.Track] {
				s.Follow(lesson, m.Here)
				s.Follow(lesson, m.There)
			}
		}
		d.settle()
	}
	d.bookChecks()
}

// Reseat makes the move that gives a role of a stay another room, as Seating.Move does.
func (d *Draft) Reseat(stay model.Stay, role, room int) {
	d.Begin(stay.Day, stay.Day)
	d.Spread()
	d.Move.changedHere = stay.Periods
	d.beginSeating()
	d.Seating.Move(stay, role, room)
	d.settle()
	d.bookChecks()
}

func (d *Draft) beginSeating() {
	d.Broken -= len(d.Seating.Roomless)
	d.Seating.Begin()
}

// settle completes the rooms, and adds to the move the checks that those bear on.
func (d *Draft) settle() {
	d.Seating.Settle()
	d.Broken += len(d.Seating.Roomless)
	for i := 0; i < len(d.Seating.Changed) && d.roomsMatter; i++ {
		for _, check := range d.ChecksOf[d.joinedTo[d.Seating.Changed[i]]] {
			if d.Checks[check].FeelsPicks() {
				d.addCheck(check)
			}
		}
	}
}

func (d *Draft) bookChecks() {
	m := &d.Move
	m.ChecksAdded = 0
	d.beginReading()
	for _, check := range m.Checks {
		if d.rereadMove(&d.Checks[check]) {
			m.ChecksAdded += d.bookCheck(check)
		}
	}
}

// Undo takes back the move that has just been made.
func (d *Draft) Undo() {
	d.flip()
	if s := d.Seating; s != nil {
		d.Broken -= len(s.Roomless)
		s.Undo()
		d.Broken += len(s.Roomless)
	}
	if d.restoreReadings(); len(d.former) > 0 {
		for _, check := range d.Move.Checks {
			d.bookCheck(check)
		}
	}
}

// flip changes the periods of the move's tracks. To do it again undoes it.
func (d *Draft) flip() {
	m := &d.Move
	for _, step := range [2]int32{-1, +1} {
		for _, f := range m.Flips[:m.Lessons] {
			d.occupy(f.Track, m.Here, f.Here, step)
			d.occupy(f.Track, m.There, f.There, step)
		}
	}
	for _, f := range m.Flips {
		track := int(f.Track)
		if sums := d.book(track*d.Days+m.Here, f.Here) + d.book(track*d.Days+m.There, f.There); sums != 0 {
			week := &d.terms[d.FirstWeek+track]
			before, _ := d.weekValue(track, week.sums)
			week.sums += sums
			cost, counts := d.weekValue(track, week.sums)
			d.Cost, d.Broken, week.Counts = d.Cost+cost-before, d.Broken+int(counts.Broken-week.Broken), counts
		}
	}
	for _, f := range m.Flips[m.Lessons:] {
		if d.watching[f.Track].twice {
			_, d.shared[int(f.Track)*d.Days+m.Here] = d.union(f.Track, m.Here)
			_, d.shared[int(f.Track)*d.Days+m.There] = d.union(f.Track, m.There)
		}
	}
}

// book flips some periods of a track's day, and returns what that adds to its sums.
func (d *Draft) book(at int, periods model.Mask) uint64 {
	if periods == 0 {
		return 0
	}
	term := &d.terms[at]
	before := term.values.of(d.Busy[at])
	d.Busy[at] ^= periods
	after := term.values.of(d.Busy[at])
	term.Counts, term.sums = after.Counts, after.Sums
	d.Cost, d.Broken, d.Spent = d.Cost+after.Cost-before.Cost, d.Broken+int(after.Broken-before.Broken), d.Spent+int(after.Spent-before.Spent)
	return after.Sums - before.Sums
}

// occupy has a lesson give up those of some periods that it has, with a step of -1, or take the others, with 1.
func (d *Draft) occupy(lesson int32, day int, periods model.Mask, step int32) {
	if taught := d.Busy[int(lesson)*d.Days+day]; step < 0 {
		periods &= taught
	} else {
		periods &^= taught
	}
	for slots := d.Slots(); periods != 0; periods &= periods - 1 {
		slot := day*d.Periods + periods.First()
		for _, capacity := range d.Needs[lesson] {
			at := int(capacity)*slots + slot
			overuse := int(max(step-d.Spare[at], 0) - max(-d.Spare[at], 0))
			d.Overuse, d.Broken = d.Overuse+overuse, d.Broken+overuse
			d.Spare[at], d.User[at] = d.Spare[at]-step, d.User[at]^lesson^d.Nobody
			if d.Occupied != nil {
				d.Occupied(capacity, int32(slot), lesson, step)
			}
		}
	}
}
