package verify

// How a refutation reads the hard rules that have "within" or "of", or that are on a split group.

import (
	"slices"

	"horario/school"
)

// counted returns those of some lessons that make a period busy for a plain rule.
func counted(rule school.Rule, lessons []*lesson) []*lesson {
	of := newSelection(rule.Of)
	return slices.DeleteFunc(slices.Clone(lessons), func(l *lesson) bool { return !of.hasLesson(l) })
}

// blockBarredPeriods blocks each lesson in the periods in which a hard rule allows it no hour.
func (p *prover) blockBarredPeriods(blocked []week) {
	barring := []school.Measure{school.Hours, school.Days, school.DaySpan, school.Load, school.Sessions, school.Starts}
	for _, rule := range p.school.Rules {
		if rule.Weight != nil || rule.Within == nil || valueOr(rule.Max, 1) > 0 || !isPlain(rule) || !slices.Contains(barring, rule.Measure) {
			continue
		}
		var lessons []*lesson
		switch {
		case len(rule.Subjects) > 0:
			lessons = p.lessonsUnder(rule)
		case holdsOnce(rule):
			lessons = p.candidates(rule.Of)
		default:
			for _, r := range p.resourcesUnder(rule) {
				lessons = append(lessons, r.busyWith()...)
			}
		}
		barred := p.weekOf(rule.Within)
		for _, l := range counted(rule, lessons) {
			// A longer session may begin outside the periods, and reach into them.
			if rule.Measure != school.Starts || l.fewestSessions() == l.Hours {
				blocked[l.number-1].add(barred)
			}
		}
	}
}

// A ruled is a lesson, a teacher, a group or a part, as one rule sees it.
type ruled struct {
	// apart are lessons that the rule counts and that cannot meet. all has every one that it counts.
	apart, all []*lesson
	breaks     week
	within     week
}

// ruledBy returns the one that a refutation names, if its rule is hard and binds that one or its whole group.
func (f refuter) ruledBy(given *school.Refutation) (owner ruled, binds bool) {
	var rule school.Rule
	under := func(owner any) bool {
		if binds = slices.Contains(f.rules[owner], given.Rule); binds {
			rule = f.school.Rules[given.Rule-1]
		}
		return binds
	}
	if given.Lesson != 0 {
		if l := f.lessonAt(given.Lesson); l != nil && under(l) {
			owner = ruled{apart: []*lesson{l}, all: []*lesson{l}, breaks: l.breaks}
		}
	} else if r := f.resourceNamed([kinds]string{group: given.Group, teacher: given.Teacher}); r != nil {
		for _, bound := range []*resource{r, r.wholeGroup()} {
			if !binds && under(bound) {
				owner = ruled{apart: counted(rule, r.lessons), all: counted(rule, bound.busyWith()), breaks: r.breaks}
			}
		}
	}
	owner.within = f.weekOf(rule.Within)
	for day := 0; day < len(owner.within) && rule.Within == nil; day++ {
		owner.within[day] = ^periodSet(0)
	}
	return owner, binds && rule.Weight == nil && isPlain(rule)
}

// checkRule checks that one hard rule leaves too little room for the hours that it counts, or asks for more than fit.
func (f refuter) checkRule(given *school.Refutation) {
	owner, binds := f.ruledBy(given)
	if !binds {
		f.refuse("names rule %d, which is no hard rule on that one, or of a kind that it cannot count",
			"nombra la regla %d, que no es una regla obligatoria suya, o es de un tipo que no puede contar", given.Rule)
		return
	}
	rule, allowed := f.school.Rules[given.Rule-1], unlimitedAllowance()
	allowed.add(rule)
	upper, days := unlimitedAllowance().within(allowed), len(f.school.Days)/max(f.school.Weeks, 1)
	hours, usable, most := f.together(owner.apart)
	allHours, allUsable, allMost := f.together(owner.all)
	room := 0
	for first := 0; first < len(f.school.Days); first += days {
		var holds []int
		reach, inside := 0, 0
		for day := first; day < first+days; day++ {
			outside := min(most[day], (usable[day] &^ owner.within[day]).size())
			room += outside
			holds = append(holds, min(most[day]-outside, upper.dayHolds(usable[day]&owner.within[day], owner.breaks[day])))
			reach += min(allMost[day], (allUsable[day] & owner.within[day]).size())
		}
		if min(reach, allHours) < allowed.weekly.least {
			return
		}
		slices.Sort(holds)
		for _, held := range holds[max(days-upper.days.most, 0):] {
			inside += held
		}
		room += min(inside, upper.weekly.most)
	}
	if hours <= room {
		f.refuse("does not show that rule %d cannot hold", "no muestra que la regla %d no pueda cumplirse", given.Rule)
	}
}

// together returns the hours of some lessons, the periods that any can use, and the sum of their most hours on each day.
func (f refuter) together(lessons []*lesson) (hours int, usable week, most []int) {
	usable, most = f.weekOf(nil), make([]int, len(f.school.Days))
	for _, l := range lessons {
		c := f.choosers[l.number-1]
		hours += l.Hours
		usable.add(c.usable)
		for day, own := range mostHours(c) {
			most[day] += own
		}
	}
	return hours, usable, most
}
