package instances

import (
	"math/bits"
	"slices"

	"horario/school"
)

// The hidden timetable is made one group at a time. The group's week is cut into blank blocks and single hours. Each
// lesson, longest first, then takes the least busy teacher who is free for enough of them. An attempt takes
// microseconds, so one that gets stuck is simply made again.

const (
	// attempts is how often a group's week is tried before the staff is judged too small.
	attempts = 20_000
	// attemptsPerDraw is how long a group keeps its lessons' hours. To draw them sooner would favour short lessons.
	attemptsPerDraw = 200
	// shortlist is how many teachers a lesson considers, which keeps the work linear in the school.
	shortlist = 24
)

// hoursInHundred has how many of a hundred lessons have 1, 2, ... 6 hours. Most come in whole blocks.
var hoursInHundred = [...]int{10, 26, 18, 24, 15, 7}

// A demand is a lesson before it has a teacher: so many blocks and single hours.
type demand struct{ blocks, singles int }

func (d demand) hours() int { return 2*d.blocks + d.singles }

// A blank is a block or a single hour of a group's week.
type blank struct {
	day     int
	periods uint64
}

// plan fills one group's week, and reports whether it could.
func (g *generator) plan(group int) bool {
	var demands []demand
	for attempt := range attempts {
		if attempt%attemptsPerDraw == 0 {
			demands = g.drawDemands()
		}
		first := len(g.lessons)
		if g.fill(group, demands) {
			return true
		}
		for _, l := range g.lessons[first:] {
			g.book(l, -1)
		}
		g.lessons = g.lessons[:first]
	}
	return false
}

// drawDemands returns lessons that fill a week, longest first, with as many blocks as the hidden timetable is to have.
func (g *generator) drawDemands() []demand {
	var demands []demand
	blocks := 0
	for left := days * g.Periods; left > 0; {
		hours := 0
		for lot := g.random.IntN(100); lot >= 0; hours++ {
			lot -= hoursInHundred[hours]
		}
		hours = min(hours, left)
		demands, blocks, left = append(demands, demand{hours / 2, hours % 2}), blocks+hours/2, left-hours
	}
	fit := days * (g.Periods / 2)
	if g.Kind == Scattered {
		fit = 0
	}
	for blocks > fit {
		if d := &demands[g.random.IntN(len(demands))]; d.blocks > 0 {
			d.blocks, d.singles, blocks = d.blocks-1, d.singles+2, blocks-1
		}
	}
	slices.SortStableFunc(demands, func(a, b demand) int { return b.hours() - a.hours() })
	return demands
}

// cutDay returns a day of blanks with so many blocks, none of them across the break.
func (g *generator) cutDay(day, blocks int) (blanks []blank) {
	period := 0
	for _, lot := range g.random.Perm(g.Periods - blocks) {
		length := 1
		if lot < blocks {
			length = 2
		}
		if length == 2 && period+1 == g.breakAfter() {
			return g.cutDay(day, blocks)
		}
		blanks = append(blanks, blank{day, (1<<length - 1) << period})
		period += length
	}
	return blanks
}

// cutWeek returns a week of blanks with as many blocks as the demands have, in a random order.
func (g *generator) cutWeek(demands []demand) []blank {
	var blocksOn [days]int
	for _, d := range demands {
		for left := d.blocks; left > 0; {
			if day := g.random.IntN(days); blocksOn[day] < g.Periods/2 {
				blocksOn[day]++
				left--
			}
		}
	}
	var blanks []blank
	for day, blocks := range blocksOn {
		blanks = append(blanks, g.cutDay(day, blocks)...)
	}
	g.random.Shuffle(len(blanks), func(i, j int) { blanks[i], blanks[j] = blanks[j], blanks[i] })
	return blanks
}

func (g *generator) fill(group int, demands []demand) bool {
	blanks := g.cutWeek(demands)
	taken := map[int]bool{} // subjects
	for _, d := range demands {
		l, found := g.findTeacher(d, blanks, taken)
		if !found {
			return false
		}
		l.group, taken[l.subject] = group, true
		g.book(l, +1)
		g.lessons = append(g.lessons, l)
		blanks = slices.DeleteFunc(blanks, func(b blank) bool { return l.taught[b.day]&b.periods != 0 })
	}
	return true
}

// candidates returns some teachers, the least busy first.
func (g *generator) candidates() []int {
	candidates := make([]int, shortlist)
	for i := range candidates {
		candidates[i] = g.random.IntN(len(g.staff))
	}
	slices.SortStableFunc(candidates, func(a, b int) int { return g.staff[a].hours - g.staff[b].hours })
	return candidates
}

func (g *generator) findTeacher(d demand, blanks []blank, taken map[int]bool) (lesson, bool) {
	for _, candidate := range g.candidates() {
		t := &g.staff[candidate]
		subject := t.subjects[g.random.IntN(len(t.subjects))]
		if taken[subject] {
			continue
		}
		if taught, fits := t.take(d, blanks); fits {
			return lesson{subject: subject, teacher: candidate, hours: d.hours(), taught: taught}, true
		}
	}
	return lesson{}, false
}

// take returns the first blanks that meet a demand while the teacher is free, and whether there are enough.
func (t *teacher) take(d demand, blanks []blank) (taught week, fits bool) {
	for _, b := range blanks {
		wanted := &d.singles
		if count(b.periods) == 2 {
			wanted = &d.blocks
		}
		free := b.periods&(t.busy[b.day]|t.away[b.day]) == 0
		if *wanted > 0 && free && count(taught[b.day]|b.periods) <= school.DefaultMaxPerDay {
			taught[b.day] |= b.periods
			*wanted--
		}
	}
	return taught, d == demand{}
}

// book enters a lesson in its teacher's week (+1), or takes it out again (-1).
func (g *generator) book(l lesson, sign int) {
	t := &g.staff[l.teacher]
	t.hours += sign * l.hours
	for day, periods := range l.taught {
		t.busy[day] ^= periods
	}
}

func count(periods uint64) int { return bits.OnesCount64(periods) }

func periodsOf(set uint64) []int {
	var periods []int
	for ; set != 0; set &= set - 1 {
		periods = append(periods, bits.TrailingZeros64(set))
	}
	return periods
}
