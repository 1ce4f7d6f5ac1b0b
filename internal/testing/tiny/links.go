package tiny

import (
	"slices"

	"horario/school"
)

type session struct {
	lesson, first, last int // the lesson's position in its link, counting on through the others, and two slots
	goesOn              week
}

func (z *search) addLinks() {
	for _, link := range z.Links {
		var lessons []int
		for _, id := range slices.Concat(link.Lessons, link.Others) {
			lessons = append(lessons, slices.IndexFunc(z.Lessons, func(l school.Lesson) bool { return l.ID == id }))
		}
		var sessions []session
		windows := z.windows(link.Windows)
		z.addCheck(lessons, link.Weight, func(weeks []week) int {
			sessions = sessions[:0]
			for position, lesson := range lessons {
				for slots := range z.sessions(lesson, weeks[lesson]) {
					sessions = append(sessions, session{position, slots.first(), slots.last(), z.goesOn[lesson]})
				}
			}
			switch {
			case !link.Kind.Pairwise():
				return oneIf(!z.holds(link, sessions))
			case link.Cost == school.Linear:
				return z.units(link, windows, sessions)
			}
			return min(z.units(link, windows, sessions), 1)
		})
	}
}

func oneIf(condition bool) int {
	if condition {
		return 1
	}
	return 0
}

// holds judges a link that is not pairwise.
func (g *grid) holds(link school.Link, sessions []session) bool {
	for _, a := range sessions {
		partners := 0
		for _, b := range sessions {
			if a == b {
				continue
			}
			sameDay, goesOn := a.first/g.Periods == b.first/g.Periods, a.goesOn&b.goesOn
			touch := a.last+1 == b.first && goesOn.has(a.last) || b.last+1 == a.first && goesOn.has(b.last)
			follow := a.lesson < b.lesson && a.last+1 == b.first || b.lesson < a.lesson && b.last+1 == a.first
			switch {
			case link.Kind == school.AdjacentIfSameDay && sameDay && !touch,
				link.Kind == school.NoOverlap && a.first <= b.last && b.first <= a.last:
				return false
			case link.Kind == school.SameStart && a.first == b.first,
				link.Kind == school.Consecutive && sameDay && follow:
				partners++
			}
		}
		if (link.Kind == school.SameStart || link.Kind == school.Consecutive) && partners != len(link.Lessons)-1 {
			return false
		}
	}
	return true
}

// units sums what each two sessions of a pairwise link come to.
func (g *grid) units(link school.Link, windows []week, sessions []session) (units int) {
	for i, a := range sessions {
		for _, b := range sessions[i+1:] {
			if len(link.Others) == 0 || a.lesson < len(link.Lessons) && b.lesson >= len(link.Lessons) {
				units += g.unitsOfPair(link, windows, a, b)
			}
		}
	}
	return units
}

func (g *grid) unitsOfPair(link school.Link, windows []week, a, b session) int {
	ofA := slices.IndexFunc(windows, func(w week) bool { return w.has(a.first) })
	ofB := slices.IndexFunc(windows, func(w week) bool { return w.has(b.first) })
	if ofA < 0 || ofB < 0 {
		return 0
	}
	dayOfA, dayOfB := windows[ofA]&g.wholeDay(a.first/g.Periods), windows[ofB]&g.wholeDay(b.first/g.Periods)
	apart, between := max(ofA, ofB)-min(ofA, ofB), b.first-a.last-1
	if b.first < a.first {
		between = a.first - b.last - 1
	}
	switch kind := link.Kind; {
	case kind == school.DaysApart:
		return link.Days - min(apart, link.Days)
	case kind == school.DaysWithin:
		return apart - min(apart, link.Days)
	case kind == school.SamePeriod:
		return oneIf(a.first-dayOfA.first() != b.first-dayOfB.first())
	case kind != school.Before && dayOfA != dayOfB:
		return 0
	case kind == school.PeriodsApart:
		return oneIf(between < link.Periods)
	case kind == school.PeriodsWithin:
		return oneIf(between > link.Periods)
	case kind == school.PeriodsAfter:
		return oneIf(a.last < b.first && b.first <= a.last+link.Periods)
	}
	return oneIf(b.first <= a.last)
}
