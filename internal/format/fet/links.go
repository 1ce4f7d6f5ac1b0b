package fet

import "horario/school"

// mostOnOneDay is how many activities under one constraint on the days between them FET ever puts on a day.
const mostOnOneDay = 2

// addLinks turns the ties between activities into caps and links. A set of activities is always made of whole lessons,
// since those that differ in their sets do not merge.
func (f *File) addLinks() {
	added := map[string]bool{}
	add := func(kind school.LinkKind, lessons []int, days int) {
		if k := string(key(kind).numbers(days).numbers(lessons...)); !added[k] {
			added[k] = true
			link := school.Link{Kind: kind, Days: days}
			for _, lesson := range lessons {
				link.Lessons = append(link.Lessons, idOf(f.lessons[lesson][0]))
			}
			f.School.Links = append(f.School.Links, link)
		}
	}
	f.capLessons()
	for _, s := range f.spreads {
		switch lessons := lessonsOf(s.activities); {
		case s.days > 1 || s.days == 1 && len(lessons) > 1:
			add(school.DaysApart, lessons, s.days)
		case s.days == 1:
		case s.adjacent && f.mostSessions(lessons) > 1: // three cannot all touch, so this keeps them to two as well
			add(school.AdjacentIfSameDay, lessons, 0)
		case !s.counted && f.mostSessions(lessons) > mostOnOneDay:
			f.unsupported.add(school.Textf("MinDaysBetweenActivities under 100%% (at most two a day) over activities with different people",
				"MinDaysBetweenActivities de menos del 100%% (dos al día como máximo) entre actividades de personas distintas"))
		}
	}
	for _, set := range f.together {
		add(school.SameStart, lessonsOf(set), 0)
	}
	for _, set := range f.apart {
		if lessons := lessonsOf(set); len(lessons) > 1 {
			add(school.NoOverlap, lessons, 0)
		}
	}
	for _, pair := range f.consecutive {
		if f.breakMayPart(pair) {
			f.unsupported.add(school.Textf("TwoActivitiesConsecutive across a break", "TwoActivitiesConsecutive a ambos lados de un recreo"))
			continue
		}
		add(school.Consecutive, []int{pair[0].lesson, pair[1].lesson}, 0)
	}
}

func lessonsOf(activities []*activity) []int {
	lessons := make([]int, len(activities))
	for i, a := range activities {
		lessons[i] = a.lesson
	}
	return distinct(lessons)
}

func (f *File) capLessons() {
	for _, s := range f.spreads {
		sessions := mostOnOneDay
		if s.days > 0 {
			sessions = 1
		}
		for _, a := range s.activities {
			lesson := &f.School.Lessons[a.lesson]
			lesson.MaxPerDay = min(lesson.MaxPerDay, sessions*a.duration)
		}
	}
}

// mostSessions bounds the sessions that some lessons can have on one day.
func (f *File) mostSessions(lessons []int) int {
	sessions := 0
	for _, index := range lessons {
		lesson := f.School.Lessons[index]
		sessions += lesson.MaxPerDay / lesson.SessionLength()
	}
	return sessions
}

// settleSpreads makes joints of the wishes for days apart, which keep their activities to two a day. One that
// keeps them adjacent does that already, and so does any that a hard constraint on the same activities outdoes.
func (d *data) settleSpreads() {
	keyOf := func(s spread) string {
		ids := make([]int, len(s.activities))
		for i, a := range s.activities {
			ids[i] = a.id
		}
		return string(key{}.numbers(distinct(ids)...))
	}
	outdone := map[string]bool{}
	for _, s := range d.spreads {
		if s.days > 0 || s.adjacent {
			outdone[keyOf(s)] = true
		}
	}
	for i, s := range d.spreads {
		d.spreads[i].counted = outdone[keyOf(s)] || d.keepToTwoADay(s.activities)
	}
}
