package fet

import (
	"slices"

	"horario/school"
)

// addLinks turns the ties into links. A tie's activities are always whole lessons, since those that differ in their ties
// do not merge.
func (f *File) addLinks() {
	var added roll
	for _, t := range f.ties {
		lessons, others := lessonsOf(t.activities), lessonsOf(t.others)
		if t.kind == school.Consecutive {
			lessons = []int{t.activities[0].lesson, t.activities[1].lesson}
		}
		k := key(t.kind).numbers(t.distance, int(t.price)).numbers(lessons...).numbers(others...).division(t.windows)
		if _, isNew := added.add(string(k)); !isNew && t.price == firm || f.keptByCaps(t, lessons) {
			continue
		}
		link := school.Link{Kind: t.kind, Lessons: f.ids(lessons), Windows: f.windowsName(t.windows)}
		if len(others) > 0 {
			link.Others = f.ids(others)
		}
		units := len(t.activities) * max(len(t.others), len(t.activities)/2)
		switch {
		case t.inPeriods():
			link.Periods = t.distance
		case t.kind == school.DaysApart:
			link.Days, units = t.distance, units*t.distance
		case t.kind == school.DaysWithin:
			link.Days, units = t.distance, units*len(f.days.names)
		}
		if t.price != firm && !t.once {
			link.Cost = school.Linear
		}
		link.Weight = f.weight(t.price, units)
		f.School.Links = append(f.School.Links, link)
	}
}

// keptByCaps reports whether the lessons of a tie keep it with no link.
func (f *File) keptByCaps(t tie, lessons []int) bool {
	switch {
	case t.kind == school.NoOverlap:
		return len(lessons) == 1
	case t.kind == school.DaysApart && t.distance == 1 && (t.windows == nil || t.windows == f.fetDays()), t.kind == school.AdjacentIfSameDay:
		return f.mostSessions(lessons) == 1
	}
	return false
}

// ids returns the ids of some lessons, and has them keep those.
func (f *File) ids(lessons []int) []string {
	ids := make([]string, len(lessons))
	for i, index := range lessons {
		ids[i] = idOf(f.lessons[index][0])
		f.School.Lessons[index].ID = ids[i]
	}
	return ids
}

func lessonsOf(activities []*activity) []int {
	lessons := make([]int, len(activities))
	for i, a := range activities {
		lessons[i] = a.lesson
	}
	return distinct(lessons)
}

// capLessons lowers each lesson's most hours a day to what its hard ties and joints leave.
func (f *File) capLessons() {
	capAt := func(activities []*activity, hours func(*activity) int) {
		for _, a := range activities {
			lesson := &f.School.Lessons[a.lesson]
			lesson.MaxPerDay = max(min(lesson.MaxPerDay, hours(a)), a.duration)
		}
	}
	sessions := func(count int) func(*activity) int { return func(a *activity) int { return count * a.duration } }
	for _, t := range f.ties {
		switch {
		case t.price != firm || t.windows != nil:
		case t.kind == school.DaysApart:
			capAt(t.activities, sessions(1))
		case t.kind == school.AdjacentIfSameDay:
			capAt(t.activities, sessions(mostOnOneDay))
		}
	}
	for _, j := range f.joints {
		switch {
		case j.price != firm || !j.isDailyCap():
		case j.measure == school.Starts:
			capAt(j.activities, sessions(j.value))
		default:
			capAt(j.activities, func(*activity) int { return j.value })
		}
	}
}

// mostSessions bounds the sessions that some lessons can have on one day.
func (f *File) mostSessions(lessons []int) int {
	sessions := 0
	for _, lesson := range pick(f.School.Lessons, lessons) {
		sessions += lesson.MaxPerDay / lesson.SessionLength()
	}
	return sessions
}

// bundleTies returns the ties of the activities that start together or follow one another.
func (d *data) bundleTies() (ties []tie) {
	for _, set := range d.together {
		ties = append(ties, tie{kind: school.SameStart, activities: set, price: firm})
	}
	for _, pair := range d.consecutive {
		ties = append(ties, tie{kind: school.Consecutive, activities: slices.Clone(pair[:]), price: firm})
	}
	return ties
}

func (f *File) addIncompatible() {
	added := map[[2]int]bool{}
	for _, pair := range f.incompatible {
		if !added[pair] {
			added[pair] = true
			f.School.Incompatible = append(f.School.Incompatible, [2]string(f.subjects.labels(pair[:])))
		}
	}
}
