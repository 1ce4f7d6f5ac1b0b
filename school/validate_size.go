package school

import (
	"cmp"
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

// A tally counts the lessons of each name of one kind. A name with none counts as one, for it too takes work.
type tally struct {
	lessons map[string]int
	total   int
}

func (t *tally) add(name string) {
	if t.lessons == nil {
		t.lessons = map[string]int{}
	}
	t.lessons[name]++
	t.total++
}

func (t *tally) under(names []string, all *roll) int {
	if slices.Contains(names, Everyone) {
		return t.total + len(all.names)
	}
	sum := 0
	for _, name := range names {
		sum += max(t.lessons[name], 1)
	}
	return sum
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

func (s *School) lessonTies() int {
	takes := map[string]int{} // how many resources a split group or a part takes up
	for _, group := range s.Groups {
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
	ties := 0
	for i := range s.Lessons {
		l := &s.Lessons[i]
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
		ties += len(link.Lessons)
	}
	return ties
}

func (v *validator) ruleTies() int {
	if len(v.Rules) == 0 {
		return 0
	}
	var groups, teachers, subjects tally
	inParts := map[string]int{}
	for _, lesson := range v.Lessons {
		subjects.add(lesson.Subject)
		for _, name := range lesson.Groups {
			if groups.add(name); v.parts[name] != "" {
				inParts[v.parts[name]]++
			}
		}
		for _, name := range lesson.Teachers {
			teachers.add(name)
		}
	}
	// A part is busy in its group's lessons too, and a group in its parts'.
	for part, whole := range v.parts {
		if groups.lessons[whole] > 0 {
			groups.lessons[part] += groups.lessons[whole]
		}
	}
	for whole, lessons := range inParts {
		groups.lessons[whole] += lessons
	}
	ties := 0
	for _, rule := range v.Rules {
		ties += groups.under(rule.Groups, &v.groups) + teachers.under(rule.Teachers, &v.teachers) +
			subjects.under(rule.Subjects, &v.subjects)
	}
	return ties
}

// checkSquares keeps the squared costs within the range of the linear ones, whatever the timetable.
func (v *validator) checkSquares() {
	weeks, sum := max(v.Weeks, 1), 0.0
	days := len(v.Days) / weeks
	for i, rule := range v.Rules {
		if rule.Cost != Square {
			continue
		}
		owners, least := len(rule.Teachers)+len(rule.Groups), *cmp.Or(rule.Min, new(0))
		if len(rule.Subjects) > 0 {
			owners = len(v.Lessons)
		} else if slices.Contains(rule.Teachers, Everyone) || slices.Contains(rule.Groups, Everyone) {
			owners = max(len(v.Teachers), len(v.Groups))
		}
		units := float64(max(least, days*v.Periods))
		if rule.Per == PerDay {
			units = float64(days * max(least, v.Periods))
		}
		if sum += float64(*rule.Weight) * units * units * float64(weeks*owners); sum > MaxSquaredPenalty {
			v.fail(spot{"rules", i, "cost"}, Textf("the squared penalties could pass the limit of %d; lower the weight or the min",
				"las penalizaciones al cuadrado podrían superar el límite de %d; baje el peso o el mínimo", int64(MaxSquaredPenalty)))
			return
		}
	}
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
		lessons.add(lesson.Subject)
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
			sets.add(lesson.Subject)
		}
	}
	ties := 0
	for _, pair := range v.Incompatible {
		one, other := pair[0], pair[1]
		ties += max(lessons.lessons[one]*max(sets.lessons[other], 1)+lessons.lessons[other]*max(sets.lessons[one], 1), 1)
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
