package tiny

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"sync"

	"horario/school"
)

// Features says how much of the model a random school may use. Each level includes the one before.
type Features int

// The levels.
const (
	// Paper is hours, daily caps, groups, teachers or subjects as teachers, incompatible subjects and unavailability.
	Paper Features = iota
	// Contract adds breaks, rooms, shared lessons, co-teaching, fixed hours, own caps, block weights and all rules.
	Contract
	// Extended adds IDs, lessons with no group, a lesson's own unavailability, lengths, starts and links.
	Extended
	// Version2 adds the keys of version 2, alone and together. Each of its schools has at least one.
	Version2
	// LongDays has up to three days of 13 to 20 periods, and at least two rules. Half of its schools are of version 1.
	LongDays
	// General adds, to Version2, windows, tags, buildings, optional and made-up rooms, every measure, span and kind of
	// link, and at times weights near the limit. Its schools have at most 5 lessons.
	General
)

const (
	// maxSteps bounds the work of listing all of a school's timetables, to about a millisecond.
	maxSteps = 10_000
	// Of each ten schools, about this many have no timetable, and one of those has a lesson that does not fit even alone.
	infeasibleInTen = 3
	// In this many, the lessons cost one another blocks. Those test a proof of optimality, and chance makes few.
	contestedInTen = 2
)

// accepted has, by a generator's first state, its state before the draft that passed. Most drafts fail, each after a
// search, so a school is much quicker to draw a second time.
var accepted sync.Map

// School returns a valid school of up to 3 groups, 7 lessons and, but for LongDays, 12 periods a week. It depends on
// its arguments alone. About seven in ten have a timetable.
func School(seed int, features Features) *school.School {
	source := rand.NewPCG(uint64(seed), uint64(features))
	random, key := rand.New(source), *source
	lot := random.IntN(10)
	// What is to be used is drawn once, since otherwise the schools that pass would be those that use the least.
	d := draft{Rand: random, features: features}
	if features >= Version2 {
		d.keys = d.drawKeys()
	}
	if features == Extended && d.chance(70) || features > Extended && (d.keys[linkWeights] || d.chance(25)) {
		kinds := []school.LinkKind{school.DaysApart, school.AdjacentIfSameDay, school.SameStart, school.NoOverlap, school.Consecutive}
		d.link = kinds[d.IntN(len(kinds))]
	}
	if features == General {
		d.focus = d.drawFocus()
	}
	state, known := accepted.Load(key)
	if known {
		*source = state.(rand.PCG) //nolint:forcetypeassert // it holds nothing else
	}
	for {
		before := *source
		d.draw()
		if len(d.Lessons) < 2 {
			continue
		}
		if features == LongDays {
			d.narrowLongDays()
		}
		if !d.addKeys() {
			continue
		}
		if features == General {
			d.addGeneral()
		}
		if known {
			return d.School
		}
		search, feasible := newSearch(d.School, false), false
		if lot > 0 && slices.ContainsFunc(search.choices, func(weeks []week) bool { return len(weeks) == 0 }) {
			continue
		}
		search.steps = d.most(maxSteps, maxSteps/4)
		alone, unwanted := search.blocksAlone(), false
		search.run(func(t Timetable) bool {
			feasible, unwanted = true, lot < infeasibleInTen || lot >= 10-contestedInTen && t.Blocks == alone
			return !unwanted
		})
		if search.steps >= 0 && !unwanted && feasible == (lot >= infeasibleInTen) {
			accepted.Store(key, before)
			return d.School
		}
	}
}

// blocksAlone returns the blocks that the lessons would have if none stood in another's way.
func (z *search) blocksAlone() int {
	sum := 0
	for lesson, weeks := range z.choices {
		most := 0
		for _, w := range weeks {
			most = max(most, z.blocks(lesson, w))
		}
		sum += most
	}
	return sum
}

type draft struct {
	*rand.Rand
	*school.School
	features Features
	link     school.LinkKind // one that the school is to have, or ""
	keys     [keyCount]bool  // those of version 2 that it is to have
	focus    focus
}

func (d *draft) chance(percent int) bool { return d.IntN(100) < percent }

func (d *draft) may(level Features, percent int) bool {
	return d.features >= level && d.chance(percent)
}

func (d *draft) between(least, most int) int { return least + d.IntN(most-least+1) }

// most returns how many of something a school may have. One of the level General needs room for its own additions.
func (d *draft) most(usual, general int) int {
	if d.features == General {
		return general
	}
	return usual
}

// some returns count of the names, or all if there are fewer, in a random order.
func (d *draft) some(names []string, count int) []string {
	var chosen []string
	for _, i := range d.Perm(len(names))[:min(count, len(names))] {
		chosen = append(chosen, names[i])
	}
	return chosen
}

// times returns each period with a chance.
func (d *draft) times(percent int) school.Times {
	var times school.Times
	for _, day := range d.Days {
		for period := 1; period <= d.Periods; period++ {
			if !d.chance(percent) {
				continue
			}
			if times == nil {
				times = school.Times{}
			}
			times[day] = append(times[day], period)
		}
	}
	return times
}

func (d *draft) resources(names []string, sometimesAway int) []school.Resource {
	var resources []school.Resource
	for _, name := range names {
		resource := school.Resource{Name: name}
		if d.chance(sometimesAway) {
			resource.Unavailable = d.times(25)
		}
		resources = append(resources, resource)
	}
	return resources
}

func (d *draft) draw() {
	shapes := [][2]int{{1, 4}, {1, 5}, {1, 6}, {1, 8}, {2, 2}, {2, 3}, {2, 3}, {2, 4}, {2, 4}, {2, 5}, {3, 2}, {3, 3}, {3, 4}, {4, 2}}
	shape := shapes[d.IntN(len(shapes))]
	if d.features == LongDays {
		shape = [2]int{d.between(1, 3), d.between(13, 20)}
	}
	d.School = &school.School{Days: slices.Clip([]string{"Mon", "Tue", "Wed", "Thu"}[:shape[0]]), Periods: shape[1]}
	if d.chance(35) {
		d.MaxPerDay = []int{1, 2, 3, 3, 4}[d.IntN(5)]
	}
	if d.may(Contract, 35) {
		d.BreaksAfter = []int{d.between(1, d.Periods-1)}
	}
	if d.may(Contract, 35) {
		d.BlockWeight = new(d.between(0, 3))
	}
	groups, teachers := []string{"6A", "6B", "7A"}[:d.between(1, 3)], []string{"T1", "T2", "T3", "T4"}[:d.between(1, 4)]
	d.Groups = d.resources(groups, 25)
	if d.chance(25) {
		teachers = nil
	}
	d.Teachers = d.resources(teachers, 60)
	if d.may(Contract, 35) {
		for _, room := range d.resources([]string{"Lab", "Gym"}[:d.between(1, 2)], 30) {
			d.Rooms = append(d.Rooms, school.Room{Name: room.Name, Count: d.IntN(3), Unavailable: room.Unavailable})
		}
	}
	subjects := d.drawLessons(groups, teachers)
	if d.chance(45) {
		d.Subjects = d.resources(d.some(subjects, 2), 90)
	}
	for len(subjects) > 1 && len(d.Incompatible) < 2 && d.chance(25) {
		d.Incompatible = append(d.Incompatible, [2]string(d.some(subjects, 2)))
	}
	for d.features == LongDays && len(d.Rules) < 2 || len(d.Rules) < d.most(4, 1) && d.may(Contract, 80-15*len(d.Rules)) {
		d.drawRule(groups, teachers, subjects)
	}
	if d.link != "" && len(d.Lessons) > 1 {
		d.drawLink(d.link)
		if d.chance(20) {
			d.drawLink([]school.LinkKind{school.DaysApart, school.AdjacentIfSameDay, school.NoOverlap}[d.IntN(3)])
		}
	}
}

// drawLessons returns the subjects that are taught.
func (d *draft) drawLessons(groups, teachers []string) (subjects []string) {
	seen, load := map[string]bool{}, map[string]int{}
	for i := range d.between(3, d.most(7, 5)) {
		lesson := d.drawLesson(groups, teachers)
		if d.features >= Extended && (seen[lesson.Key()] || len(lesson.Groups) == 0 || d.link != "" || d.features == General || d.chance(20)) {
			lesson.ID = fmt.Sprint("L", i+1)
		}
		busy := slices.Concat(lesson.Groups, lesson.Teachers)
		overloads := func(name string) bool { return load[name]+lesson.Hours > len(d.Days)*d.Periods }
		if seen[lesson.Key()] || slices.ContainsFunc(busy, overloads) && d.chance(95) {
			continue
		}
		for _, name := range busy {
			load[name] += lesson.Hours
		}
		seen[lesson.Key()], d.Lessons = true, append(d.Lessons, lesson)
		if !slices.Contains(subjects, lesson.Subject) {
			subjects = append(subjects, lesson.Subject)
		}
	}
	return subjects
}

func (d *draft) drawLesson(groups, teachers []string) school.Lesson {
	lesson := school.Lesson{
		Groups: d.some(groups, 1), Subject: []string{"Art", "Maths", "Music", "Sport"}[d.IntN(4)],
		Teachers: d.some(teachers, 1), Hours: []int{1, 1, 2, 2, 2, 2, 3, 3, 4, 5}[d.IntN(10)],
	}
	if d.may(Contract, 20) {
		lesson.MaxPerDay = d.between(1, 4)
	}
	if d.chance(95) {
		lesson.Hours = min(lesson.Hours, len(d.Days)*min(d.DailyCap(lesson), d.Periods))
	}
	if d.may(Contract, 18) {
		lesson.Groups = d.some(groups, d.between(2, 3))
	}
	if d.may(Contract, 20) {
		lesson.Teachers = d.some(teachers, 2*d.IntN(2))
	}
	if len(d.Rooms) > 0 && d.chance(60) {
		lesson.Room = d.Rooms[d.IntN(len(d.Rooms))].Name
	}
	if d.may(Contract, 15) {
		lesson.Fixed = d.times(15 * 12 / max(len(d.Days)*d.Periods, 12))
	}
	if d.may(Extended, 10) {
		lesson.Groups = []string{}
	}
	if d.may(Extended, 12) {
		lesson.Unavailable = d.times(25)
	}
	if length := d.between(2, 3); d.may(Extended, 60) && lesson.Hours%length == 0 {
		lesson.Length = length
	}
	if d.may(Extended, 15) {
		lesson.Starts = d.times(60)
	}
	return lesson
}

func (d *draft) drawRule(groups, teachers, subjects []string) {
	choose := func(names []string) []string {
		if len(names) == 0 || d.chance(45) {
			return []string{school.Everyone}
		}
		return d.some(names, d.between(1, 2))
	}
	rule := school.Rule{Measure: measures[d.IntN(len(measures))]}
	switch kind := d.IntN(10); {
	case kind < 4 && len(teachers) > 0:
		rule.Teachers = choose(teachers)
	case kind < 7:
		rule.Groups = choose(groups)
	case kind < 9:
		rule.Subjects = choose(subjects)
	default:
		rule.Subjects, rule.Groups = choose(subjects), choose(groups)
	}
	if rule.Per = rule.Measure.OnlySpan(); rule.Per == "" {
		rule.Per = []school.Span{school.PerDay, school.PerWeek}[d.IntN(2)]
	}
	limit := []int{0, 1, 1, 1, 2, 2, 3}[d.IntN(7)]
	if rule.Measure == school.Gaps || rule.Measure == school.LateStart {
		if limit /= 2; d.features == LongDays && d.chance(50) {
			limit = d.IntN(d.Periods)
		}
	}
	switch d.IntN(4) {
	case 0:
		rule.Min = new(limit + d.IntN(2))
	case 1:
		rule.Min, rule.Max = new(limit), new(limit+d.IntN(2))
	default:
		rule.Max = new(limit)
	}
	if d.chance(55) {
		rule.Weight = new([]int{0, 1, 1, 1, 2, 2, 3, 3, 5, 9}[d.IntN(10)])
	}
	d.Rules = append(d.Rules, rule)
}

func (d *draft) drawLink(kind school.LinkKind) {
	var ids []string
	for _, lesson := range d.Lessons {
		ids = append(ids, lesson.ID)
	}
	link, count := school.Link{Kind: kind}, 2+d.IntN(4)/3
	switch kind {
	case school.DaysApart:
		link.Days, count = 1+d.IntN(3)/2, d.between(1, 3)
	case school.AdjacentIfSameDay:
		count = d.between(1, 3)
	case school.Consecutive:
		count = 2
	}
	link.Lessons = d.some(ids, count)
	d.Links = append(d.Links, link)
}
