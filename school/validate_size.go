package school

import (
	"slices"
)

// checkSize comes before all other checks, whose time it bounds.
func (v *validator) checkSize() {
	named := len(v.Groups) + len(v.Teachers) + len(v.Subjects) + len(v.Rooms)
	resources := named
	if len(v.Days) > MaxDays {
		v.fail(top("days"), Textf("%d days are above the limit of %d", "%d días superan el límite de %d", len(v.Days), MaxDays))
		return
	}
	scheduled := len(v.Schedules)
	for _, schedule := range v.Schedules {
		scheduled += len(schedule.Groups)
	}
	if v.checkLength(top("schedules"), Textf("schedules", "jornadas"), len(v.Schedules), MaxSchedules) {
		most := MaxScheduleWork / max(len(v.Groups)*len(v.Days), 1)
		v.checkLength(top("schedules"), Textf("schedules and groups named in them", "jornadas y grupos nombrados en ellas"), scheduled, most)
	}
	windows := 0
	for _, named := range v.Windows {
		windows += max(len(named.Times), 1)
	}
	v.checkLength(top("windows"), Textf("windows", "franjas"), windows, MaxWindows)
	for i, group := range v.Groups {
		if len(group.Splits) > 0 && v.checkSplitSizes(i) {
			sets, _ := pupilSets(group.Splits)
			resources += sets + len(slices.Concat(group.Splits...))
		}
	}
	v.checkCount(top("lessons"), Textf("lessons", "clases"), len(v.Lessons), MaxLessons, MaxLessonPeriods)
	what := Textf("groups, teachers, subjects and rooms", "grupos, docentes, asignaturas y aulas")
	if resources > named {
		what = Textf("groups, parts, combinations of parts, teachers, subjects and rooms",
			"grupos, partes, combinaciones de partes, docentes, asignaturas y aulas")
	}
	v.checkCount(top(""), what, resources, MaxResources, MaxResourcePeriods)
}

// checkLength reports whether a list is within its limit.
func (v *validator) checkLength(at spot, what Text, count, most int, further ...any) bool {
	if count > most {
		v.fail(at, Textf("there are %d %s, above the limit of %d", "hay %d %s, más que el límite de %d", count, what, most), further...)
	}
	return count <= most
}

func (v *validator) checkSplitSizes(group int) bool {
	at, splits := spot{"groups", group, "splits"}, v.Groups[group].Splits
	within := v.checkLength(at, Textf("splits", "divisiones"), len(splits), MaxSplits)
	for i := 0; i < len(splits) && within; i++ {
		within = v.checkLength(at, Textf("parts", "partes"), len(splits[i]), MaxParts, i)
	}
	return within
}

// pupilSets returns how many resources stand for a split group, and, by split, how many of them one part takes up.
// There is one for each combination of parts, or else, if that is fewer, for each two parts of different splits.
func pupilSets(splits [][]string) (sets int, ofPart []int) {
	combinations, pairs, parts := 1, 0, 0
	for _, split := range splits {
		combinations = min(combinations*max(len(split), 1), MaxCount)
		pairs, parts = pairs+parts*len(split), parts+len(split)
	}
	byPairs := len(splits) > 1 && pairs < combinations
	for _, split := range splits {
		if byPairs {
			ofPart = append(ofPart, parts-len(split))
		} else {
			ofPart = append(ofPart, combinations/max(len(split), 1))
		}
	}
	if byPairs {
		return pairs, ofPart
	}
	return combinations, ofPart
}

// sessionSets returns the number of ways to pick some of the sessions, where those of one length are alike.
func sessionSets(sessions []int) int {
	var count [MaxPeriods + 1]int
	sets := 1
	for _, length := range sessions {
		count[length]++
		sets = sets / count[length] * (count[length] + 1)
	}
	return sets
}

// checkCount reports whether a count is within its limit, and within the lower one that a long week sets.
func (v *validator) checkCount(at spot, what Text, count, most, mostTimesPeriods int) bool {
	slots := 1
	if v.Periods > 0 && v.Periods <= MaxPeriods {
		slots = max(len(v.Days), 1) * v.Periods
	}
	switch {
	case !v.checkLength(at, what, count, most):
	case count > mostTimesPeriods/slots:
		v.fail(at, Textf("there are %d %s, above the limit of %d for a week of %d periods",
			"hay %d %s, más que el límite de %d para una semana de %d horas", count, what, mostTimesPeriods/slots, slots))
	default:
		return true
	}
	return false
}

// checkTies counts what a sound school expands to, and names the key that takes it past the limit.
func (v *validator) checkTies() {
	what := Textf("ties between a lesson and a group, teacher, room, link, rule or incompatible subject",
		"relaciones entre una clase y un grupo, docente, aula, vínculo, regla o asignatura incompatible")
	ties := 0
	for _, part := range []struct {
		key   string
		count func() int
	}{{"lessons", v.lessonTies}, {"links", v.linkTies}, {"rules", v.ruleTies}, {"incompatible", v.incompatibleTies}} {
		if ties += part.count(); !v.checkCount(top(part.key), what, ties, MaxTies, MaxTiePeriods) {
			return
		}
	}
}

func (v *validator) lessonTies() int {
	takes := map[string]int{} // how many resources a split group or a part takes up
	for _, group := range v.Groups {
		if len(group.Splits) == 0 {
			continue
		}
		sets, ofPart := pupilSets(group.Splits)
		takes[group.Name] = sets
		for split, parts := range group.Splits {
			for _, part := range parts {
				takes[part] = ofPart[split]
			}
		}
	}
	madeOf := map[string]int{} // how many rooms a room lists
	for name, lists := range v.takes {
		for _, list := range lists {
			madeOf[name] += len(list)
		}
	}
	ties := 0
	for i := range v.Lessons {
		l := &v.Lessons[i]
		ties += len(l.Tags) + madeOf[l.Room]
		for _, name := range l.Rooms {
			ties += madeOf[name]
		}
		ties += len(l.Teachers) + min(len(l.Room), 1) + len(l.Rooms) + len(l.AlsoRooms)
		for _, name := range l.Groups {
			ties += max(takes[name], 1)
		}
		if len(l.Sessions) > 0 {
			ties += sessionSets(l.Sessions)
		}
	}
	return ties
}

func (s *School) linkTies() int {
	ties := 0
	for _, link := range s.Links {
		ties += len(link.Lessons) + len(link.Others)
	}
	return ties
}

// ruleTies counts a lesson once more for each further week's worth of periods that the rule's windows come to.
func (v *validator) ruleTies() int {
	if len(v.Rules) == 0 {
		return 0
	}
	lessons, slots, ties := v.newCensus(func(*Lesson) int { return 1 }), len(v.Days)*v.Periods, 0
	for i := range v.Rules {
		rule := &v.Rules[i]
		own := lessons.groups.under(rule.Groups, &v.groups) + lessons.teachers.under(rule.Teachers, &v.teachers) +
			lessons.subjects.under(rule.Subjects, &v.subjects)
		if own == 0 {
			own = v.picked(lessons, rule.Of)
		}
		ties += own * max((v.shapes[rule.Windows].periods+slots-1)/slots, 1)
	}
	return ties
}

// incompatibleTies ties each lesson of the one subject to each teacher of the other, or to each group where there
// is no teacher: lessons that share one cannot meet, and so are kept from a third all at once.
func (v *validator) incompatibleTies() int {
	if len(v.Incompatible) == 0 {
		return 0
	}
	type set struct{ subject, teacher, group, lesson int }
	var lessons, sets tally
	seen := map[set]bool{}
	for i, lesson := range v.Lessons {
		lessons.add(lesson.Subject, 1)
		key := set{subject: v.subjects.index[lesson.Subject]}
		switch {
		case v.SubjectsAreTeachers():
		case len(lesson.Teachers) > 0:
			key.teacher = 1 + v.teachers.last(lesson.Teachers)
		case len(lesson.Groups) > 0:
			key.group = 1 + v.groups.last(lesson.Groups)
		default:
			key.lesson = 1 + i
		}
		if !seen[key] {
			seen[key] = true
			sets.add(lesson.Subject, 1)
		}
	}
	ties := 0
	for _, pair := range v.Incompatible {
		one, other := pair[0], pair[1]
		ties += max(lessons.of[one]*max(sets.of[other], 1)+lessons.of[other]*max(sets.of[one], 1), 1)
	}
	return ties
}

// last returns the position of the one of names that the school lists last.
func (r *roll) last(names []string) int {
	last := 0
	for _, name := range names {
		last = max(last, r.index[name])
	}
	return last
}
