package tiny

import (
	"slices"

	"horario/school"
)

// FewestLeftOut returns the fewest hours that a partial timetable of the school lacks: 0 if it has a whole one. Where
// hard rules ask for hours that nothing can give, or a lesson has more fixed periods than hours, there is no
// partial timetable either.
func FewestLeftOut(s *school.School) (hours int, possible bool) {
	hard := *s
	hard.Rules = slices.DeleteFunc(slices.Clone(s.Rules), func(rule school.Rule) bool { return rule.Weight != nil })
	hard.Links = slices.DeleteFunc(slices.Clone(s.Links), func(link school.Link) bool { return link.Weight != nil })
	// Only a check that fails with nothing placed can rule out everything, so its lessons go first, the fewest first.
	checks, nothing := slices.Concat(newSearch(&hard, true).checks...), make([]week, len(s.Lessons))
	checks = slices.DeleteFunc(checks, func(c check) bool { return c.cost(nothing) == 0 })
	slices.SortStableFunc(checks, func(a, b check) int { return len(a.lessons) - len(b.lessons) })
	var order []int
	for _, c := range append(checks, check{lessons: newGrid(s).lessonsWhere(func(school.Lesson) bool { return true })}) {
		for _, lesson := range c.lessons {
			if !slices.Contains(order, lesson) {
				order = append(order, lesson)
			}
		}
	}
	hard.Lessons = nil
	for _, lesson := range order {
		hard.Lessons, hours = append(hard.Lessons, s.Lessons[lesson]), hours+s.Lessons[lesson].Hours
	}
	z := newSearch(&hard, true)
	for _, weeks := range z.choices {
		if len(weeks) == 0 {
			return 0, false
		}
		slices.SortStableFunc(weeks, func(a, b week) int { return b.size() - a.size() })
	}
	z.floor = -1
	z.placeMost(0, 0)
	if z.floor < 0 {
		return 0, false
	}
	return hours - z.floor, true
}

// placeMost goes on from the weeks of the first few lessons, and raises the floor to the most hours that it places.
func (z *search) placeMost(placed, hours int) {
	if slices.ContainsFunc(z.checks[placed], func(c check) bool { return c.cost(z.weeks) > 0 }) {
		return
	}
	if placed == len(z.Lessons) {
		if _, valid := z.house(Timetable{weeks: z.weeks}); valid {
			z.floor = max(z.floor, hours)
		}
		return
	}
	later := 0 // the most that the other lessons could add, each by itself
	for lesson := placed + 1; lesson < len(z.Lessons); lesson++ {
		taken := z.taken(lesson, placed)
		later += z.choices[lesson][slices.IndexFunc(z.choices[lesson], func(w week) bool { return w&taken == 0 })].size()
	}
	taken := z.taken(placed, placed)
	for _, choice := range z.choices[placed] {
		if hours+choice.size()+later <= z.floor {
			return
		}
		if choice&taken == 0 {
			z.weeks[placed] = choice
			z.placeMost(placed+1, hours+choice.size())
		}
	}
}

// taken returns the slots that the first few lessons keep from another.
func (z *search) taken(lesson, placed int) (taken week) {
	for _, rival := range z.rivals[lesson] {
		if rival < placed {
			taken |= z.weeks[rival]
		}
	}
	return taken
}
