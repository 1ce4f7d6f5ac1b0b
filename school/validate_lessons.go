package school

import (
	"maps"
	"slices"
)

func (v *validator) checkLessons() {
	v.ids = newRoll(0, "no lesson has the id %q%s", "ninguna clase tiene el id %q%s")
	identities := make(map[string]bool, len(v.Lessons))
	for i := range v.Lessons {
		lesson := &v.Lessons[i]
		v.checkAttendance(i)
		v.checkRooms(i)
		v.checkHours(i)
		v.checkSessions(i)
		if lesson.ID != "" {
			v.define(spot{"lessons", i, "id"}, &v.ids, lesson.ID)
			continue
		}
		key := lesson.Key()
		if identities[key] && lesson.Subject != "" && len(lesson.Groups) > 0 {
			v.fail(spot{list: "lessons", index: i}, Textf(
				"an earlier lesson has the same groups, subject and teachers; join their hours in one, or give each an id",
				"una clase anterior tiene los mismos grupos, asignatura y docentes; sume sus horas en una sola o dé un id a cada una"))
		}
		identities[key] = true
	}
}

func (v *validator) checkAttendance(i int) {
	lesson := &v.Lessons[i]
	if len(lesson.Groups) == 0 && lesson.ID == "" {
		v.fail(spot{"lessons", i, "groups"}, Textf("a lesson needs a group, unless it has an id",
			"una clase necesita un grupo, salvo que tenga un id"))
	}
	if len(v.groups.names) > 0 {
		v.checkNames(spot{"lessons", i, "groups"}, &v.groups, lesson.Groups)
	} else if len(lesson.Groups) > 0 && !v.saidNoGroups {
		v.saidNoGroups = true
		v.fail(top("groups"), Textf("no group is listed, but lessons name some, such as %q",
			"no hay ningún grupo en la lista, pero las clases nombran algunos, como %q", clip(lesson.Groups[0])))
	}
	if v.checkName(spot{"lessons", i, "subject"}, lesson.Subject) {
		v.subjects.add(lesson.Subject)
	}
	if len(lesson.Teachers) > 0 && v.haveTeachers(spot{"lessons", i, "teachers"}) {
		v.checkNames(spot{"lessons", i, "teachers"}, &v.teachers, lesson.Teachers)
	}
}

func (v *validator) checkRooms(i int) {
	lesson := &v.Lessons[i]
	if _, known := v.rooms.index[lesson.Room]; lesson.Room != "" && !known {
		v.failUnknown(spot{"lessons", i, "room"}, &v.rooms, lesson.Room)
	}
	choice, also := spot{"lessons", i, "rooms"}, spot{"lessons", i, "also_rooms"}
	switch {
	case !v.given(len(lesson.Rooms), lesson.Rooms != nil):
	case len(lesson.Rooms) == 0:
		v.fail(choice, Textf("there is no room to choose from", "no hay ningún aula entre las que elegir"))
	case lesson.Room != "":
		v.fail(choice, Textf(`a lesson has one "room" or a choice of "rooms", not both; for several at once, use "also_rooms"`,
			`una clase tiene un aula ("room") o varias a elegir ("rooms"), no ambas cosas; para varias a la vez, use "also_rooms"`))
	}
	if len(lesson.Rooms)+len(lesson.AlsoRooms) == 0 ||
		!v.checkLength(choice, Textf("rooms", "aulas"), len(lesson.Rooms), MaxLessonRooms) ||
		!v.checkLength(also, Textf("rooms", "aulas"), len(lesson.AlsoRooms), MaxLessonRooms) {
		return
	}
	v.checkNames(choice, &v.rooms, lesson.Rooms)
	for position, name := range lesson.AlsoRooms {
		if index, known := v.rooms.index[name]; known && (name == lesson.Room || v.rooms.lastList[index] == v.lists) {
			v.fail(also, Textf("the lesson names the room %q twice", "la clase nombra dos veces el aula %q", clip(name)), position)
		}
	}
	v.checkNames(also, &v.rooms, lesson.AlsoRooms)
}

func (v *validator) checkSessions(i int) {
	lesson, at := &v.Lessons[i], spot{"lessons", i, "sessions"}
	if !v.given(len(lesson.Sessions), lesson.Sessions != nil) ||
		!v.checkLength(at, Textf("sessions", "sesiones"), len(lesson.Sessions), MaxSessions) {
		return
	}
	sum, before := 0, len(v.errs)
	for position, length := range lesson.Sessions {
		v.checkRange(at, length, 1, MaxPeriods, position)
		sum += length
	}
	switch {
	case len(v.errs) > before:
	case lesson.Length != 0:
		v.fail(at, Textf(`a lesson has "sessions" or a "length", not both`,
			`una clase tiene sesiones ("sessions") o una duración ("length"), no ambas cosas`))
	case sum != lesson.Hours && lesson.Hours > 0 && lesson.Hours <= MaxHours:
		v.fail(at, Textf("the sessions add up to %d h, but the lesson has %d h",
			"las sesiones suman %d h, pero la clase tiene %d h", sum, lesson.Hours))
	case sessionSets(lesson.Sessions) > MaxSessionSets:
		v.fail(at, Textf("the sessions have too many different lengths: the ways to pick some of them are above the limit of %d",
			"las sesiones tienen demasiadas duraciones distintas: las formas de elegir algunas superan el límite de %d", MaxSessionSets))
	}
}

// haveTeachers reports whether the school lists teachers. If not, it says so for the first that names one.
func (v *validator) haveTeachers(at spot) bool {
	if v.SubjectsAreTeachers() && !v.saidNoTeachers {
		v.saidNoTeachers = true
		v.fail(at, Textf(`teachers are named here, but the school has no "teachers" list`,
			`aquí se nombran docentes, pero el colegio no tiene la lista "teachers"`))
	}
	return !v.SubjectsAreTeachers()
}

func (v *validator) checkHours(i int) {
	lesson := &v.Lessons[i]
	v.checkRange(spot{"lessons", i, "hours"}, lesson.Hours, 1, MaxHours)
	v.checkOptional(spot{"lessons", i, "max_per_day"}, lesson.MaxPerDay, MaxCount)
	v.checkOptional(spot{"lessons", i, "length"}, lesson.Length, MaxPeriods)
	if lesson.Hours > 0 && lesson.Hours%lesson.SessionLength() != 0 {
		v.fail(spot{"lessons", i, "length"}, Textf("%d h cannot be split into sessions of %d h",
			"no se puede repartir %d h en sesiones de %d h", lesson.Hours, lesson.Length))
	}
	v.checkTimes(spot{"lessons", i, "fixed"}, lesson.Fixed)
	v.checkTimes(spot{"lessons", i, "unavailable"}, lesson.Unavailable)
	v.checkTimes(spot{"lessons", i, "starts"}, lesson.Starts)
	if len(lesson.Fixed) == 0 {
		return
	}
	// Elsewhere a repeated period changes nothing, but here it may have been meant as one more hour.
	for _, day := range slices.Sorted(maps.Keys(lesson.Fixed)) {
		seen := map[int]bool{}
		for position, period := range lesson.Fixed[day] {
			if seen[period] && !v.full() {
				v.fail(spot{"lessons", i, "fixed"},
					Textf("period %d is listed twice", "la hora %d aparece dos veces", period), day, position)
			}
			seen[period] = true
		}
	}
}

func (v *validator) checkIncompatible() {
	for i, pair := range v.Incompatible {
		v.checkNames(spot{list: "incompatible", index: i}, &v.subjects, pair[:])
	}
}

func (v *validator) checkRule(i int) {
	if v.full() {
		return
	}
	rule := &v.Rules[i]
	v.checkRuleNames(i)
	checkChoice(v, spot{"rules", i, "measure"}, rule.Measure, measures(), "unknown measure %q%s", "medida desconocida: %q%s")
	switch only := rule.Measure.OnlySpan(); {
	case only != "" && rule.Per != only:
		v.fail(spot{"rules", i, "per"}, Textf("%q can be limited only per %q", "%q solo se puede limitar por %q", rule.Measure, only))
	case rule.Per != "":
		checkChoice(v, spot{"rules", i, "per"}, rule.Per, []Span{PerDay, PerWeek}, "unknown span %q%s", "lapso desconocido: %q%s")
	case slices.Contains(measures(), rule.Measure):
		v.fail(spot{"rules", i, "per"}, Textf(`say whether the limit is per "day" or per "week"`,
			`indique si el límite es por día ("day") o por semana ("week")`))
	}
	switch {
	case rule.Min == nil && rule.Max == nil:
		v.fail(spot{list: "rules", index: i}, Textf("a rule needs a min, a max or both",
			"una regla necesita un mínimo, un máximo o ambos"))
	case rule.Min != nil && rule.Max != nil && *rule.Min > *rule.Max && *rule.Max >= 0:
		v.fail(spot{"rules", i, "min"}, Textf("the min, %d, is above the max, %d",
			"el mínimo, %d, es mayor que el máximo, %d", *rule.Min, *rule.Max))
	}
	check := func(key string, value *int, most int) {
		if value != nil {
			v.checkRange(spot{"rules", i, key}, *value, 0, most)
		}
	}
	check("min", rule.Min, MaxHours)
	check("max", rule.Max, MaxCount)
	check("weight", rule.Weight, MaxWeight)
	v.checkTimes(spot{"rules", i, "within"}, rule.Within)
	switch cost := (spot{"rules", i, "cost"}); {
	case rule.Cost == "":
	case rule.Weight == nil:
		v.fail(cost, Textf("a cost needs a weight: a rule with none must hold", "un coste necesita un peso: una regla sin peso es obligatoria"))
	default:
		checkChoice(v, cost, rule.Cost, []Cost{Linear, Square, Step}, "unknown cost %q%s", "coste desconocido: %q%s")
	}
}

func checkChoice[Word ~string](v *validator, at spot, word Word, choices []Word, unknownEN, unknownES string) {
	if slices.Contains(choices, word) {
		return
	}
	known := roll{unknownEN: unknownEN, unknownES: unknownES}
	for _, choice := range choices {
		known.names = append(known.names, string(choice))
	}
	v.failUnknown(at, &known, string(word))
}

func (v *validator) checkRuleNames(i int) {
	rule := &v.Rules[i]
	switch others := len(rule.Groups) + len(rule.Subjects); {
	case len(rule.Teachers)+others == 0:
		v.fail(spot{list: "rules", index: i}, Textf(`the rule names no teachers, groups or subjects; "*" means every one`,
			`la regla no nombra docentes, grupos ni asignaturas; "*" significa todos`))
	case len(rule.Teachers) > 0 && others > 0:
		v.fail(spot{"rules", i, "teachers"}, Textf("a rule for teachers cannot also name groups or subjects; write two rules",
			"una regla para docentes no puede nombrar también grupos o asignaturas; escriba dos reglas"))
	}
	check := func(key string, names *roll, list []string, further ...any) {
		switch everyone := slices.Index(list, Everyone); {
		case everyone < 0:
			v.checkNames(spot{"rules", i, key}, names, list, further...)
		case len(list) > 1:
			v.fail(spot{"rules", i, key}, Textf(`"*" means every one, and must stand alone`,
				`"*" significa todos y debe ir solo`), Path(further).to(everyone)...)
		}
	}
	if len(rule.Teachers) > 0 && v.haveTeachers(spot{"rules", i, "teachers"}) {
		check("teachers", &v.teachers, rule.Teachers)
	}
	if !v.saidNoGroups {
		check("groups", &v.groups, rule.Groups)
	}
	check("subjects", &v.subjects, rule.Subjects)
	switch of := (spot{"rules", i, "of"}); {
	case rule.Of == nil:
	case len(rule.Subjects) > 0:
		v.fail(of, Textf(`"of" goes with teachers or groups; a rule with "subjects" is about each lesson by itself`,
			`"of" va con docentes o grupos; una regla con "subjects" trata de cada clase por separado`))
	case len(rule.Of.Subjects) == 0:
		v.fail(of, Textf(`say which "subjects" count`, `indique qué asignaturas ("subjects") cuentan`))
	default:
		check("of", &v.subjects, rule.Of.Subjects, "subjects")
	}
}

func (v *validator) checkLink(i int) {
	if v.full() {
		return
	}
	link, lessons := &v.Links[i], spot{"links", i, "lessons"}
	checkChoice(v, spot{"links", i, "kind"}, link.Kind, []LinkKind{DaysApart, AdjacentIfSameDay, SameStart, NoOverlap, Consecutive},
		"unknown kind of link %q%s", "tipo de vínculo desconocido: %q%s")
	v.checkNames(lessons, &v.ids, link.Lessons)
	if link.Weight != nil {
		v.checkRange(spot{"links", i, "weight"}, *link.Weight, 0, MaxWeight)
	}
	switch count := len(link.Lessons); {
	case link.Kind == Consecutive && count != 2:
		v.fail(lessons, Textf("%q takes exactly two lessons", "%q necesita exactamente dos clases", link.Kind))
	case (link.Kind == SameStart || link.Kind == NoOverlap) && count < 2:
		v.fail(lessons, Textf("%q takes at least two lessons", "%q necesita al menos dos clases", link.Kind))
	case count == 0:
		v.fail(lessons, Textf("the link names no lesson", "el vínculo no nombra ninguna clase"))
	}
	switch days := (spot{"links", i, "days"}); {
	case link.Kind == DaysApart && link.Days == 0:
		v.fail(days, Textf("say how many days apart: 1 means on different days",
			"indique cuántos días de separación: 1 significa en días distintos"))
	case link.Kind == DaysApart:
		v.checkRange(days, link.Days, 1, MaxCount)
	case link.Days != 0:
		v.fail(days, Textf("only %q takes a number of days", "solo %q lleva un número de días", DaysApart))
	}
}
