package school

import "slices"

func (v *validator) checkLink(i int) {
	if v.full() {
		return
	}
	link, lessons := &v.Links[i], spot{"links", i, "lessons"}
	checkChoice(v, spot{"links", i, "kind"}, link.Kind, linkKinds,
		"unknown kind of link %q%s", "tipo de vínculo desconocido: %q%s")
	v.checkNames(lessons, &v.ids, link.Lessons)
	for position, id := range link.Others {
		if index, known := v.ids.index[id]; known && v.ids.lastList[index] == v.lists {
			v.fail(spot{"links", i, "others"}, Textf(`%q is among both "lessons" and "others"`,
				`%q está a la vez en "lessons" y en "others"`, clip(id)), position)
		}
	}
	v.checkNames(spot{"links", i, "others"}, &v.ids, link.Others)
	if link.Weight != nil {
		v.checkRange(spot{"links", i, "weight"}, *link.Weight, 0, MaxLargeWeight)
	}
	switch count := len(link.Lessons); {
	case link.Kind == Consecutive && count != 2:
		v.fail(lessons, Textf("%q takes exactly two lessons", "%q necesita exactamente dos clases", link.Kind))
	case (link.Kind == SameStart || link.Kind == NoOverlap) && count < 2:
		v.fail(lessons, Textf("%q takes at least two lessons", "%q necesita al menos dos clases", link.Kind))
	case count == 0:
		v.fail(lessons, Textf("the link names no lesson", "el vínculo no nombra ninguna clase"))
	}
	if slices.Contains(linkKinds, link.Kind) {
		v.checkDistances(i)
		v.checkPairKeys(i)
	}
}

func (v *validator) checkDistances(i int) {
	link := &v.Links[i]
	switch days := (spot{"links", i, "days"}); {
	case link.Kind == DaysApart && link.Days == 0:
		v.fail(days, Textf("say how many days apart: 1 means on different days",
			"indique cuántos días de separación: 1 significa en días distintos"))
	case link.Kind == DaysApart:
		v.checkRange(days, link.Days, 1, MaxCount)
	case link.Kind == DaysWithin:
		v.checkRange(days, link.Days, 0, MaxCount)
	case link.Days != 0:
		v.fail(days, Textf("only %q and %q take a number of days", "solo %q y %q llevan un número de días", DaysApart, DaysWithin))
	}
	switch periods := (spot{"links", i, "periods"}); {
	case link.Kind == PeriodsAfter:
		v.checkRange(periods, link.Periods, 1, MaxCount)
	case link.Kind == PeriodsApart || link.Kind == PeriodsWithin:
		v.checkRange(periods, link.Periods, 0, MaxCount)
	case link.Periods != 0:
		v.fail(periods, Textf("only %q, %q and %q take a number of periods", "solo %q, %q y %q llevan un número de horas",
			PeriodsApart, PeriodsWithin, PeriodsAfter))
	}
}

// checkPairKeys checks the keys that only the pairwise kinds take.
func (v *validator) checkPairKeys(i int) {
	link := &v.Links[i]
	takesNo := func(key string, given bool) {
		if given {
			v.fail(spot{"links", i, key}, Textf("a link of the kind %q takes no %q", "un vínculo del tipo %q no lleva %q", link.Kind, key))
		}
	}
	if !link.Kind.Pairwise() {
		takesNo("others", len(link.Others) > 0)
		takesNo("windows", link.Windows != "")
		takesNo("cost", link.Cost != "")
		return
	}
	if len(link.Others) == 0 && (link.Kind == Before || link.Kind == BeforeIfSameDay || link.Kind == PeriodsAfter) {
		v.fail(spot{"links", i, "others"}, Textf(`%q needs "others": the lessons that come later`,
			`%q necesita "others": las clases que van después`, link.Kind))
	}
	if at := (spot{"links", i, "windows"}); link.Kind == Before {
		takesNo("windows", link.Windows != "")
	} else if v.shapeOf(at, link.Windows).depth > 1 {
		v.fail(at, Textf("a link needs windows that share no period, and some of %q do",
			"un vínculo necesita franjas que no compartan ninguna hora, y algunas de %q las comparten", clip(link.Windows)))
	}
	v.checkCost(spot{"links", i, "cost"}, link.Cost, link.Weight, Linear, Step)
}
