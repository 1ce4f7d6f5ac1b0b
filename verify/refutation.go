package verify

import (
	"slices"

	"horario/school"
)

// A refuter checks that a school has no timetable. It knows, for each lesson, where other lessons' fixed hours are in
// its way, and what the hard rules allow it.
type refuter struct {
	*prover
	rules map[any][]int
	// allowances has those of the resources that have been asked for.
	allowances map[*resource]allowance
	choosers   []*chooser // by lesson
}

func (p *prover) checkRefutation(given *school.Refutation) {
	if countTrue(given.Prices != nil, given.Lesson != 0, given.Teacher != "", given.Group != "", given.Link != 0) != 1 {
		p.refuse(`must have just one of "prices", "lesson", "teacher", "group" and "link"`,
			`debe tener solo una de las claves "prices", "lesson", "teacher", "group" y "link"`)
		return
	}
	f := refuter{prover: p, rules: p.rulesByOwner(), allowances: map[*resource]allowance{}}
	for i, blocked := range p.blockedPeriods() {
		c, allowed := p.lessonChooser(p.lessons[i], blocked), f.allowanceOfLesson(p.lessons[i])
		for day := range c.most {
			c.most[day] = min(c.most[day], allowed.dayHolds(c.usable[day], c.breaks[day]))
		}
		f.choosers = append(f.choosers, c)
	}
	switch {
	case given.Rule != 0:
		f.checkRule(given)
	case given.Prices != nil:
		f.checkPrices(given.Prices)
	case given.Link != 0:
		f.checkLink(given.Link)
	case given.Lesson != 0:
		if l := p.lessonAt(given.Lesson); l != nil {
			c := f.choosers[l.number-1]
			if f.allowanceOfLesson(l).fits(l.Hours, mostHours(c)) && c.bestWeek(c.bestDays) != impossible {
				p.refuse("does not show that %s has no week", "no muestra que %s no quepa en la semana", l.Describe())
			}
		}
	default:
		if r := p.resourceNamed([kinds]string{group: given.Group, teacher: given.Teacher}); r != nil {
			f.checkHardRules(r)
		}
	}
}

// checkPrices checks that the lessons must pay more than any timetable could: every price times its resource's count.
func (f refuter) checkPrices(prices *school.PeriodPrices) {
	supply, earned := f.readPeriodPrices(prices, nil), int64(0)
	for i, l := range f.lessons {
		c := f.choosers[i]
		if c.priced = f.paidBy(l); slices.ContainsFunc(c.priced, func(r *resource) bool { return f.prices[r] != nil }) {
			earned = plus(earned, c.bestWeek(c.bestDays))
		}
	}
	if earned != impossible && -earned <= supply {
		f.refuse("does not rule out a timetable: the lessons need pay only %d, and the periods are worth %d",
			"no descarta un horario: a las clases les basta pagar %d, y las horas valen %d", -earned, supply)
	}
}

// checkLink checks that a link keeps more sessions apart than there are days for, taking each day as early as can be.
func (f refuter) checkLink(position int) {
	if position < 1 || position > len(f.school.Links) || f.school.Links[position-1].Kind != school.DaysApart ||
		f.school.Links[position-1].Weight != nil || needsEachPair(f.school.Links[position-1]) {
		f.refuse("names link %d, which keeps no sessions days apart, or only some",
			"nombra el vínculo %d, que no separa sesiones por días, o solo algunas", position)
		return
	}
	link, linked := f.school.Links[position-1], map[string]bool{}
	for _, id := range link.Lessons {
		linked[id] = true
	}
	sessions, usable := 0, f.weekOf(nil)
	for i, l := range f.lessons {
		if linked[l.ID] {
			sessions += l.fewestSessions()
			usable.add(f.choosers[i].usable)
		}
	}
	for day := 0; day < len(usable); day++ {
		if usable[day] != 0 {
			sessions, day = sessions-1, day+min(link.Days, len(usable))-1
		}
	}
	if sessions <= 0 {
		f.refuse("does not show that link %d lacks days", "no muestra que al vínculo %d le falten días", position)
	}
}

// checkHardRules checks that a teacher's or group's hours cannot be shared among the days as its hard rules ask.
func (f refuter) checkHardRules(r *resource) {
	c, allowed, holds := f.resourceChooser(r, f.choosers), f.allowanceOf(r), make([]int, len(f.school.Days))
	if len(r.busyWith()) > len(r.lessons) { // its parts' lessons make it busy too, and may overlap
		allowed = unlimitedAllowance().within(allowed)
	}
	for _, l := range r.lessons {
		for day, most := range mostHours(f.choosers[l.number-1]) {
			holds[day] = min(holds[day]+most, allowed.dayHolds(c.usable[day], c.breaks[day]))
		}
	}
	if allowed.fits(c.hours, holds) {
		f.refuse("does not show that the hours of %s break its rules", "no muestra que las horas de %s incumplan sus reglas", r.name)
	}
}

// mostHours returns the most hours that a lesson can have on each day.
func mostHours(c *chooser) []int {
	most := make([]int, len(c.most))
	for day := range most {
		for shape := range c.bestDays(day) {
			most[day] = max(most[day], int(shape[hoursAt]))
		}
	}
	return most
}

// blockedPeriods returns, by lesson, the periods that are closed to it, that a rule bars, or that other lessons' fixed hours take.
func (p *prover) blockedPeriods() []week {
	fixed, blocked := make([]week, len(p.lessons)), make([]week, len(p.lessons))
	for i, l := range p.lessons {
		fixed[i], blocked[i] = p.weekOf(l.Fixed), slices.Clone(l.closed)
	}
	// compete blocks each of some lessons where count of its rivals, itself apart, are fixed.
	compete := func(lessons, rivals []*lesson, count int, amongRivals bool) {
		for day := range p.school.Days {
			var users [school.MaxPeriods + 1]int
			var full, over periodSet
			for _, l := range rivals {
				for period := range fixed[l.number-1][day].all() {
					if users[period]++; users[period] == count {
						full |= 1 << period
					} else if users[period] > count {
						over |= 1 << period
					}
				}
			}
			for i := 0; i < len(lessons) && full != 0; i++ {
				index := lessons[i].number - 1
				if blocked[index][day] |= over | full&^fixed[index][day]; !amongRivals {
					blocked[index][day] |= full
				}
			}
		}
	}
	for _, r := range slices.Concat(p.ofKind[:]...) {
		if r.count > 0 {
			compete(r.lessons, r.lessons, r.count, true)
		}
	}
	p.blockSharedPupils(blocked, fixed)
	p.blockBarredPeriods(blocked)
	for _, pair := range p.school.Incompatible {
		one, other := p.named[subject][pair[0]].lessons, p.named[subject][pair[1]].lessons
		compete(one, other, 1, false)
		compete(other, one, 1, false)
	}
	for _, link := range p.school.Links {
		if forbidsOverlap(link) {
			lessons := p.lessonsWithIDs(link.Lessons)
			compete(lessons, lessons, 1, true)
		}
	}
	return blocked
}

// blockSharedPupils blocks each lesson of a split group where another with some of its pupils is fixed.
func (p *prover) blockSharedPupils(blocked, fixed []week) {
	for _, whole := range p.ofKind[group] {
		for _, rival := range whole.attended {
			for i := 0; i < len(whole.attended) && len(rival.Fixed) > 0; i++ {
				if l := whole.attended[i]; p.spend(stateWork+len(l.Groups)*len(rival.Groups)) && l != rival && sharePupils(l, rival) {
					blocked[l.number-1].add(fixed[rival.number-1])
				}
			}
		}
	}
}
