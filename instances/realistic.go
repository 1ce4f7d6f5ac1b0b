package instances

import (
	"fmt"
	"slices"

	"horario/school"
)

// A realistic school is a contract school, with more laid around its hidden timetable.

const (
	// Each group has an elective, and one in so many has a second split for another.
	twoSplitsEvery = 3
	// mostElectiveHours is the longest lesson that becomes an elective or goes to a laboratory.
	mostElectiveHours = 4
	// The groups of a building share its laboratories.
	groupsPerBuilding, labsPerBuilding = 8, 3
	// labLessons is how many of a group's lessons need a laboratory. Each has one fewer to choose from than the last.
	labLessons = 2
	// One in so many lessons of three hours or more lists its sessions.
	sessionsEvery = 3
	// One in so many teachers would rather not have the start or the end of one day, which is so many periods.
	ratherNotEvery, ratherNotPeriods = 4, 2
	// wishedGaps is the most gaps that a teacher wishes for in a week.
	wishedGaps = 2
)

// breakAfter returns the period that the break follows, or 0. It is even, so that the day holds as many blocks as ever.
func (g *generator) breakAfter() int {
	if period := (g.Periods + 2) / 4 * 2; g.Kind == Realistic && period < g.Periods {
		return period
	}
	return 0
}

// runs returns a lesson's runs in the hidden timetable, in order.
func (g *generator) runs(taught week) (runs []blank) {
	for day, periods := range taught {
		for _, period := range periodsOf(periods) {
			if period == 0 || periods>>(period-1)&1 == 0 || period == g.breakAfter() {
				runs = append(runs, blank{day: day})
			}
			runs[len(runs)-1].periods |= 1 << period
		}
	}
	return runs
}

// addElectives gives some of each group's lessons to half of it, and the other half another lesson in the same hours.
func (g *generator) addElectives() {
	splits, subjects := make([]int, g.Groups), make([][]int, g.Groups)
	for _, l := range g.lessons {
		subjects[l.group] = append(subjects[l.group], l.subject)
	}
	for _, i := range g.random.Perm(len(g.lessons)) {
		l, wanted := g.lessons[i], 1
		if l.group%twoSplitsEvery == twoSplitsEvery-1 {
			wanted++
		}
		if splits[l.group] == wanted || l.hours < 2 || l.hours > mostElectiveHours {
			continue
		}
		if other, found := g.alongside(l, subjects[l.group]); found {
			splits[l.group]++
			subjects[l.group] = append(subjects[l.group], other.subject)
			g.lessons[i].split, g.lessons[i].part = splits[l.group], 0
			other.split, other.part = splits[l.group], 1
			g.book(other, +1)
			g.lessons = append(g.lessons, other)
		}
	}
}

// alongside returns a lesson in the same hours as another, with a teacher who is free then and a subject not yet taken.
func (g *generator) alongside(l lesson, taken []int) (lesson, bool) {
	for _, candidate := range g.candidates() {
		t := &g.staff[candidate]
		l.teacher, l.subject = candidate, t.subjects[g.random.IntN(len(t.subjects))]
		free := !slices.Contains(taken, l.subject)
		for day, periods := range l.taught {
			free = free && periods&(t.busy[day]|t.away[day]) == 0
		}
		if free {
			return l, true
		}
	}
	return lesson{}, false
}

// furnish adds the keys of a realistic school, whose lessons are in the generator's order.
func (g *generator) furnish(s *school.School) {
	if period := g.breakAfter(); period > 0 {
		s.BreaksAfter = []int{period}
	}
	for i, l := range g.lessons {
		if l.split > 0 {
			group := &s.Groups[l.group]
			for letter := 'a' + len(group.Splits); len(group.Splits) < l.split; letter++ {
				group.Splits = append(group.Splits, []string{fmt.Sprintf("%s %c1", group.Name, letter), fmt.Sprintf("%s %c2", group.Name, letter)})
			}
			s.Lessons[i].Groups = []string{group.Splits[l.split-1][l.part]}
		} else if l.hours >= 3 && g.random.IntN(sessionsEvery) == 0 {
			s.Lessons[i].Sessions = g.sessionsOf(l)
		}
	}
	g.addLaboratories(s)
	g.addWishes(s)
}

// sessionsOf returns the lengths of a lesson's runs, the longest first, or nil if two share a day.
func (g *generator) sessionsOf(l lesson) (lengths []int) {
	for _, run := range g.runs(l.taught) {
		if run.periods != l.taught[run.day] {
			return nil
		}
		lengths = append(lengths, count(run.periods))
	}
	slices.SortFunc(lengths, func(a, b int) int { return b - a })
	return lengths
}

func (g *generator) addLaboratories(s *school.School) {
	buildings := (g.Groups + groupsPerBuilding - 1) / groupsPerBuilding
	var names []string
	for lab := range buildings * labsPerBuilding {
		names = append(names, numbered("Lab ", lab, buildings*labsPerBuilding))
		s.Rooms = append(s.Rooms, school.Room{Name: names[lab]})
	}
	busy, housed := make([]week, len(names)), make([]int, g.Groups)
	for _, i := range g.random.Perm(len(g.lessons)) {
		l := &g.lessons[i]
		if housed[l.group] == labLessons || l.hours < 2 || l.hours > mostElectiveHours {
			continue
		}
		first := l.group / groupsPerBuilding * labsPerBuilding
		last, runs := first+labsPerBuilding-housed[l.group], g.runs(l.taught)
		var labs []int
		for _, run := range runs {
			labs = append(labs, slices.IndexFunc(busy[first:last], func(lab week) bool { return lab[run.day]&run.periods == 0 }))
		}
		if slices.Contains(labs, -1) {
			continue
		}
		for at, run := range runs {
			busy[first+labs[at]][run.day] |= run.periods
			l.rooms = append(l.rooms, names[first+labs[at]])
		}
		housed[l.group]++
		s.Lessons[i].Rooms = slices.Clone(names[first:last])
	}
}

// addWishes pays no heed to the hidden timetable, which need not grant them.
func (g *generator) addWishes(s *school.School) {
	s.Rules = []school.Rule{
		{Teachers: []string{school.Everyone}, Measure: school.Gaps, Per: school.PerWeek, Max: new(wishedGaps), Weight: new(1)},
	}
	for i := 0; i < len(s.Teachers); i += ratherNotEvery {
		teacher, day, length := s.Teachers[i], g.random.IntN(days), min(ratherNotPeriods, g.Periods)
		if len(teacher.Unavailable[s.Days[day]]) == g.Periods {
			day = (day + 1) % days
		}
		var periods []int
		for period := 1 + g.random.IntN(2)*(g.Periods-length); len(periods) < length; period++ {
			periods = append(periods, period)
		}
		s.Rules = append(s.Rules, school.Rule{
			Teachers: []string{teacher.Name}, Measure: school.Hours, Per: school.PerWeek,
			Within: school.Times{s.Days[day]: periods}, Max: new(0), Weight: new(1),
		})
	}
}
