package replan

import (
	"horario/internal/cnf"
	"horario/internal/model"
	"horario/internal/model/eval"
)

// A cell is one lesson in one period.
type cell struct{ lesson, day, period int32 }

// A draft is a timetable that may be broken, with books on what is. A term is one thing that may be: a resource in a
// slot, a track (a lesson, or a teacher or group with rules) on a day or over the week, or a link.
type draft struct {
	*Plan
	prices *eval.Tariff
	slots  int
	// masks has the busy periods by track and day; the lessons' tracks come first.
	masks  []model.Mask
	usable []model.Mask // by lesson and day
	// claims has each lesson's resources, less those that others imply. Its groups are always among them.
	claims  [][]int32
	linksOf [][]int32
	trackOf []int32 // by resource, or 0

	// users counts the lessons of a resource in a slot, and userSum adds them up, which names a lone one.
	users, userSum []int32
	hours, kept    []int32 // by lesson
	moves          int

	// A day's price is brought up to date by reprice, so that a search pays only for the drafts that it judges.
	dayPrice []eval.Price
	sums     []uint64 // by track
	weekCost []int64  // by track
	stale    indexSet // of track and day
	cost     int64    // the score, with its sign turned

	firstDayTerm, firstWeekTerm, firstLinkTerm int32
	excess                                     []int32 // by term
	clashes, faults                            indexSet
	// fines has the weight of each term, and fined their sum over what is broken. Only annealing sets them.
	fines []int32
	fined int64
}

func newDraft(plan *Plan) *draft {
	prices, slots := plan.tariff(), plan.Slots()
	lessons, days := len(plan.Lessons), len(prices.Tracks)*plan.Days
	d := &draft{
		Plan: plan, prices: prices, slots: slots, masks: make([]model.Mask, days),
		claims: make([][]int32, lessons), linksOf: make([][]int32, lessons), trackOf: make([]int32, len(plan.Resources)),
		users: make([]int32, len(plan.Resources)*slots), userSum: make([]int32, len(plan.Resources)*slots),
		hours: make([]int32, lessons), kept: make([]int32, lessons),
		dayPrice: make([]eval.Price, days), sums: make([]uint64, len(prices.Tracks)), weekCost: make([]int64, len(prices.Tracks)),
		stale: newIndexSet(days), cost: prices.FixedPenalty,
	}
	d.firstDayTerm = int32(len(d.users))
	d.firstWeekTerm = d.firstDayTerm + int32(days)
	d.firstLinkTerm = d.firstWeekTerm + int32(len(prices.Tracks))
	terms := int(d.firstLinkTerm) + len(plan.Links)
	d.excess, d.fines = make([]int32, terms), make([]int32, terms)
	d.clashes, d.faults = newIndexSet(len(d.users)), newIndexSet(terms)

	for track := lessons; track < len(prices.Tracks); track++ {
		d.trackOf[prices.Tracks[track].Resource] = int32(track)
	}
	for index := range plan.Lessons {
		lesson := &plan.Lessons[index]
		d.moves += plan.owed[index]
		for day := range plan.Days {
			d.usable = append(d.usable, cnf.Usable(lesson, day))
		}
		for _, used := range lesson.Uses {
			if resource := &plan.Resources[used]; !resource.Implied || resource.Kind == model.Group || d.trackOf[used] != 0 {
				d.claims[index] = append(d.claims[index], int32(used))
			}
		}
	}
	for index, link := range plan.Links {
		for _, lesson := range link.Lessons {
			d.linksOf[lesson] = append(d.linksOf[lesson], int32(index))
		}
	}
	for track := range prices.Tracks { // even an empty week may break a min
		d.repriceWeek(int32(track))
	}
	return d
}

func (d *draft) at(c cell) int32 { return c.lesson*int32(d.Days) + c.day }

func (d *draft) has(c cell) bool { return d.masks[d.at(c)].Has(int(c.period)) }

func (d *draft) isFixed(c cell) bool { return d.Lessons[c.lesson].Fixed[c.day].Has(int(c.period)) }

func (d *draft) isHome(c cell) bool { return d.home.Of(int(c.lesson))[c.day].Has(int(c.period)) }

func (d *draft) term(resource int32, c cell) int32 {
	return resource*int32(d.slots) + c.day*int32(d.Periods) + c.period
}

// flip teaches a cell if it is not taught, and the other way round.
func (d *draft) flip(c cell) {
	bit, step := model.Bit(int(c.period)), int32(1)
	if d.has(c) {
		step = -1
	}
	d.masks[d.at(c)] ^= bit
	d.stale.add(d.at(c))
	d.hours[c.lesson] += step
	if d.isHome(c) {
		owed := int32(d.owed[c.lesson])
		d.moves += int(min(d.kept[c.lesson], owed) - min(d.kept[c.lesson]+step, owed))
		d.kept[c.lesson] += step
	}
	for _, resource := range d.claims[c.lesson] {
		term := d.term(resource, c)
		users := d.users[term] + step
		d.users[term], d.userSum[term] = users, d.userSum[term]+step*c.lesson
		d.setExcess(&d.clashes, term, max(users-int32(d.Resources[resource].Capacity), 0))
		if track := d.trackOf[resource]; track != 0 && users == max(step, 0) {
			day := track*int32(d.Days) + c.day
			d.masks[day] ^= bit
			d.stale.add(day)
		}
	}
}

func (d *draft) setExcess(among *indexSet, term, excess int32) {
	if excess == d.excess[term] {
		return
	}
	d.fined += int64(excess-d.excess[term]) * int64(d.fines[term])
	if d.excess[term] = excess; excess > 0 {
		among.add(term)
	} else {
		among.remove(term)
	}
}

// reprice brings cost and faults up to date.
func (d *draft) reprice() {
	for _, day := range d.stale.items {
		track, before, after := day/int32(d.Days), d.dayPrice[day], d.prices.Prices[day].Of(d.masks[day])
		d.dayPrice[day] = after
		d.cost += after.Cost - before.Cost
		broken := int32(after.Broken)
		if int(track) < len(d.Lessons) {
			broken += int32((d.masks[day] &^ d.usable[day]).Count())
			for _, link := range d.linksOf[track] {
				d.setExcess(&d.faults, d.firstLinkTerm+link, d.prices.LinkViolation(&d.Links[link], d.masks))
			}
		}
		d.setExcess(&d.faults, d.firstDayTerm+day, broken)
		if after.Sums != before.Sums {
			d.sums[track] += after.Sums - before.Sums
			d.repriceWeek(track)
		}
	}
	d.stale.clear()
}

func (d *draft) repriceWeek(track int32) {
	cost, broken, _ := d.prices.Tracks[track].Week(d.sums[track])
	d.cost += cost - d.weekCost[track]
	d.weekCost[track] = cost
	d.setExcess(&d.faults, d.firstWeekTerm+track, broken)
}

// valid reports whether a repriced draft, in which each lesson has its hours, is a timetable.
func (d *draft) valid() bool {
	return len(d.clashes.items)+len(d.faults.items) == 0 && !d.prices.Hopeless
}

func (d *draft) week() *model.Week { return d.prices.Week(d.masks) }

// load makes the draft equal to a week.
func (d *draft) load(week *model.Week) {
	for lesson := range d.Lessons {
		for day, mask := range week.Of(lesson) {
			for period := range (mask ^ d.masks[lesson*d.Days+day]).All() {
				d.flip(cell{int32(lesson), int32(day), int32(period)})
			}
		}
	}
	d.reprice()
}

// appendCells appends the taught cells of some lessons on the days from first up to end.
func (d *draft) appendCells(cells []cell, lessons []int, first, end int) []cell {
	for _, lesson := range lessons {
		for day := first; day < end; day++ {
			for period := range d.masks[lesson*d.Days+day].All() {
				cells = append(cells, cell{int32(lesson), int32(day), int32(period)})
			}
		}
	}
	return cells
}

// appendUsers appends the cells that use a resource in a slot.
func (d *draft) appendUsers(cells []cell, term int32) []cell {
	slot := term % int32(d.slots)
	user := cell{d.userSum[term], slot / int32(d.Periods), slot % int32(d.Periods)}
	if d.users[term] == 1 {
		return append(cells, user)
	}
	for _, lesson := range d.Resources[term/int32(d.slots)].Lessons {
		if user.lesson = int32(lesson); d.has(user) {
			cells = append(cells, user)
		}
	}
	return cells
}

// appendSuspects appends cells of which one must go if a broken term is to hold, given that each lesson has its hours.
func (d *draft) appendSuspects(cells []cell, term int32) []cell {
	switch {
	case term < d.firstDayTerm:
		return d.appendUsers(cells, term)
	case term >= d.firstLinkTerm:
		return d.appendCells(cells, d.Links[term-d.firstLinkTerm].Lessons, 0, d.Days)
	case term >= d.firstWeekTerm:
		return d.appendCells(cells, d.prices.Tracks[term-d.firstWeekTerm].Lessons, 0, d.Days)
	}
	at := int(term - d.firstDayTerm)
	track, day := at/d.Days, at%d.Days
	if track < len(d.Lessons) {
		if barred := d.masks[at] &^ d.usable[at]; barred != 0 {
			return append(cells, cell{int32(track), int32(day), int32(barred.First())})
		}
		if d.masks[at].Count() > d.Lessons[track].Cap {
			return d.appendCells(cells, d.prices.Tracks[track].Lessons, day, day+1)
		}
	}
	return d.appendCells(cells, d.prices.Tracks[track].Lessons, 0, d.Days) // an hour from another day may mend it
}

// An indexSet is a set of small numbers that can be listed in time that goes by its size.
type indexSet struct {
	items  []int32
	places []int32 // by number: its place in items, from 1, or 0
}

func newIndexSet(size int) indexSet { return indexSet{places: make([]int32, size)} }

func (s *indexSet) add(item int32) {
	if s.places[item] == 0 {
		s.items = append(s.items, item)
		s.places[item] = int32(len(s.items))
	}
}

func (s *indexSet) remove(item int32) {
	if place := s.places[item]; place != 0 {
		last := s.items[len(s.items)-1]
		s.items[place-1], s.places[last] = last, place
		s.items, s.places[item] = s.items[:len(s.items)-1], 0
	}
}

func (s *indexSet) set(item int32, present bool) {
	if present {
		s.add(item)
	} else {
		s.remove(item)
	}
}

func (s *indexSet) clear() {
	for _, item := range s.items {
		s.places[item] = 0
	}
	s.items = s.items[:0]
}
