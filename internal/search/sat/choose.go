package sat

import (
	"slices"

	"horario/internal/model"
)

// A flaw is a place where a timetable loses score: one of these four. With none of the others, the lesson lacks a block.
type flaw struct {
	lesson int
	choice *model.Choice
	limit  *model.Limit
	pair   *model.Pair
}

// nextFlaw returns one of the current timetable's flaws. It goes through all of them, in random order, before it
// looks for them again, so that a large school pays for the search once in many neighbourhoods.
func (n *Neighbourhoods) nextFlaw() (flaw, bool) {
	for searched := false; ; searched = true {
		for len(n.flaws) > 0 {
			next := n.flaws[len(n.flaws)-1]
			if n.flaws = n.flaws[:len(n.flaws)-1]; n.stands(next) {
				return next, true
			}
		}
		if searched {
			return flaw{}, false
		}
		n.findFlaws()
	}
}

func (n *Neighbourhoods) stands(f flaw) bool {
	switch p := n.problem; {
	case f.choice != nil:
		return f.choice.Hours(n.week) > 0
	case f.limit != nil:
		return !f.limit.Hard && p.HoursOf(f.limit.Lessons) > 0 && p.Excess(n.week, f.limit) > 0
	case f.pair != nil:
		return !f.pair.Hard && p.Broken(n.week, f.pair) > 0
	default:
		return p.Lessons[f.lesson].BlockWeight > 0 && p.Blocks(n.week, f.lesson) < p.MostBlocks(f.lesson)
	}
}

func (n *Neighbourhoods) findFlaws() {
	p := n.problem
	for _, share := range n.shares {
		blocks := 0
		for _, lesson := range share.Lessons {
			blocks += p.Blocks(n.week, lesson)
		}
		if blocks < share.Most {
			for _, lesson := range share.Lessons {
				n.flaws = append(n.flaws, flaw{lesson: lesson})
			}
		}
	}
	for index := range p.Limits {
		n.flaws = append(n.flaws, flaw{limit: &p.Limits[index]})
	}
	for index := range p.Pairs {
		n.flaws = append(n.flaws, flaw{pair: &p.Pairs[index]})
	}
	for index := range p.Choices {
		n.flaws = append(n.flaws, flaw{lesson: p.Choices[index].Lesson, choice: &p.Choices[index]})
	}
	n.random.Shuffle(len(n.flaws), func(i, j int) { n.flaws[i], n.flaws[j] = n.flaws[j], n.flaws[i] })
}

// culprits returns the hours of a flaw that are the likeliest to need moving.
func (n *Neighbourhoods) culprits(f flaw) []model.Hour {
	p, lessons := n.problem, []int{f.lesson}
	if f.limit != nil {
		lessons = f.limit.Lessons
	} else if f.pair != nil {
		lessons = f.pair.Lessons
	}
	var all, likely []model.Hour
	var outside []model.Mask
	if f.limit != nil && f.limit.Scopes != nil {
		outside = n.outsideScopes(f.limit)
	}
	for day := range p.Days {
		busy, joined := n.week.Busy(lessons, day), p.Lessons[lessons[0]].Joined[day]
		suspect := busy &^ (busy >> 1 & joined) &^ (busy & joined << 1) // hours that stand alone
		switch {
		case f.choice != nil:
			suspect = f.choice.Periods[day]
		case outside != nil:
			suspect = outside[day]
		case f.limit != nil && f.limit.Measure != model.Blocks:
			suspect = 0
			if value := f.limit.Value(day, busy); f.limit.Weekly && value > 0 || !f.limit.Weekly && f.limit.Excess(value) > 0 {
				suspect = f.limit.Seen(day, busy)
			}
		}
		for _, lesson := range lessons {
			for period := range n.week.Of(lesson)[day].All() {
				if all = append(all, model.Hour{Lesson: lesson, Day: day, Period: period}); suspect.Has(period) {
					likely = append(likely, all[len(all)-1])
				}
			}
		}
	}
	if len(likely) == 0 {
		return all
	}
	return likely
}

// outsideScopes returns, by day, the periods of the scopes that lie outside a limit.
func (n *Neighbourhoods) outsideScopes(limit *model.Limit) []model.Mask {
	periods := make([]model.Mask, n.problem.Days)
	var readings []model.Reading
	for _, scope := range limit.Scopes {
		readings = readings[:0]
		for _, stretch := range scope {
			readings = append(readings, n.problem.Read(n.week, limit, stretch))
		}
		if limit.Outside(readings) > 0 {
			for _, piece := range slices.Concat(scope...) {
				periods[piece.Day] |= piece.Periods
			}
		}
	}
	return periods
}

// chooseDays returns that many days: first the culprits', and then others.
func (n *Neighbourhoods) chooseDays(culprits []model.Hour, count int) []int {
	days := []int{culprits[0].Day}
	for _, other := range culprits {
		if len(days) < min(count, 2) && other.Day != days[0] && n.random.IntN(4) > 0 {
			days = append(days, other.Day)
		}
	}
	for _, day := range n.random.Perm(n.problem.Days) {
		if len(days) < count && !slices.Contains(days, day) {
			days = append(days, day)
		}
	}
	return days
}

// chooseLessons returns at least size lessons that are taught on the days, if so many are connected with the first.
// It takes all those of one group, or else of one teacher, and walks on to the next by way of a shared teacher or
// group. Linked lessons come together, since none could move without the others.
func (n *Neighbourhoods) chooseLessons(first int, days []int, byGroup bool, size int) []int {
	p := n.problem
	var lessons []int
	var take func(lesson int)
	take = func(lesson int) {
		if n.chosen[lesson] || !slices.ContainsFunc(days, func(day int) bool { return n.week.Of(lesson)[day] != 0 }) {
			return
		}
		n.chosen[lesson], lessons = true, append(lessons, lesson)
		for _, link := range n.tied[lesson] {
			for _, other := range p.Pairs[link].Lessons {
				take(other)
			}
		}
	}
	take(first)
	for next, misses := first, 0; len(lessons) < size && misses < mostMisses; {
		before := len(lessons)
		take(next)
		for _, used := range p.Lessons[next].Uses {
			if kind := p.Resources[used].Kind; (kind <= model.Subject || kind.Learns()) && kind.Learns() == byGroup {
				for _, lesson := range p.Resources[used].Lessons {
					take(lesson)
				}
			}
		}
		if misses++; len(lessons) > before {
			misses = 0
		}
		from := lessons[n.random.IntN(len(lessons))]
		if n.random.IntN(3) == 0 {
			from = first
		}
		if uses := p.Lessons[from].Uses; len(uses) > 0 {
			next = pick(n.random, p.Resources[pick(n.random, uses)].Lessons)
		}
	}
	for _, lesson := range lessons {
		n.chosen[lesson] = false
	}
	return lessons
}
