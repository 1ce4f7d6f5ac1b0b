package export

import (
	"slices"

	"horario/internal/format/fet/markup"
	"horario/school"
)

// mostOnOneDay is how many activities of one MinDaysBetweenActivities FET lets share a day, whatever its weight.
const mostOnOneDay = 2

// A lesson has an activity for each session. With a max_length, which leaves the sessions open, it has one for each hour.
type lesson struct {
	school.Lesson
	ids, lengths []int // of its activities
	teachers     []string
	tags         []string
	breaks       slots
	perDay       int // the most activities on one day
	venues       []*venue
	paired       bool // a link ties its k-th activity to another lesson's
	pinned       bool // its first activities are locked to its fixed hours
}

func activityLengths(l school.Lesson) []int {
	if len(l.Sessions) > 0 {
		return l.Sessions
	}
	return slices.Repeat([]int{l.SessionLength()}, l.Hours/l.SessionLength())
}

func activitiesPerDay(s *school.School, l school.Lesson) int {
	if len(l.Sessions) > 0 {
		return 1
	}
	return min(s.DailyCap(l), l.Hours, s.Periods) / l.SessionLength()
}

func (f *file) addLessons() {
	id := 0
	for index, given := range f.Lessons {
		l := &lesson{
			Lesson: given, lengths: activityLengths(given), teachers: given.Teachers, tags: slices.Clone(given.Tags),
			breaks: f.none(), perDay: activitiesPerDay(f.School, given), venues: f.rooms.venues[index],
		}
		for range l.lengths {
			id++
			l.ids = append(l.ids, id)
		}
		if f.SubjectsAreTeachers() {
			l.teachers = []string{l.Subject}
		}
		if len(l.Groups) == 0 {
			l.breaks = f.shapes[""].breaks
		}
		for _, group := range l.Groups {
			l.breaks = l.breaks.or(f.shapes[f.wholeOf(group)].breaks)
		}
		for _, tag := range l.Tags {
			f.tags.add(tag)
		}
		f.lessons, f.byID[l.ID] = append(f.lessons, l), l
	}
	f.tags.own, f.tags.byLessons = len(f.tags.list), map[string]string{}
	for _, link := range f.Links {
		for _, l := range f.named(link.Lessons) {
			l.paired = l.paired || link.Kind == school.SameStart || link.Kind == school.Consecutive
		}
	}
}

func (f *file) named(ids []string) []*lesson {
	lessons := make([]*lesson, len(ids))
	for i, id := range ids {
		lessons[i] = f.byID[id]
	}
	return lessons
}

// uniform reports whether its activities are all as long, and so can change places.
func (l *lesson) uniform() bool { return slices.Min(l.lengths) == slices.Max(l.lengths) }

// uncut reports whether its activities may be less than its sessions.
func (l *lesson) uncut() bool { return l.MaxLength > 1 && l.perDay > 1 }

func idsOf(lessons ...*lesson) (ids []int) {
	for _, l := range lessons {
		ids = append(ids, l.ids...)
	}
	return ids
}

func writeIDs(m *markup.Buffer, ids []int) {
	m.Number("Number_of_Activities", len(ids))
	for _, id := range ids {
		m.Number("Activity_Id", id)
	}
}

// writeLessonTimes writes what each lesson asks of its own hours.
func (f *file) writeLessonTimes() {
	for _, l := range f.lessons {
		// No person keeps these activities from overlapping, as a lesson's hours never do.
		if len(l.Groups)+len(l.teachers) == 0 {
			f.relate(relation{kind: "ActivitiesNotOverlapping"}, l.ids, hard)
		}
		if len(l.Sessions) > 0 {
			f.relate(minDays(1, false), l.ids, hard)
		}
		f.writeCap(l, f.DailyCap(l.Lesson))
		closed := f.slotsOf(l.Unavailable)
		if len(l.Groups) == 0 {
			closed = closed.or(f.shapes[""].closed)
		}
		f.avoid(l.ids, preferredSlots, closed, hard)
		for i := range l.ids {
			f.avoid(l.ids[i:i+1], preferredStarts, f.badStarts(l, l.lengths[i]), hard)
		}
		f.writeFixed(l)
	}
}

// badStarts returns where a session may not begin, unless it is for a break that FET knows of.
func (f *file) badStarts(l *lesson, length int) slots {
	bad := f.none()
	if l.Starts != nil {
		bad = f.whole.less(f.slotsOf(l.Starts))
	}
	for day, breaks := range l.breaks {
		for before := range min(length-1, f.Periods) {
			bad[day] |= (breaks &^ f.breakHours) >> before
		}
	}
	return bad
}

// avoid keeps activities out of some periods, or from beginning in them.
func (f *file) avoid(ids []int, list slotList, bad slots, percent float64) {
	if bad.count() == 0 {
		return
	}
	kind := "ActivityPreferredTimeSlots"
	if list == preferredStarts {
		kind = "ActivityPreferredStartingTimes"
	}
	for _, id := range ids {
		f.times.Constraint(kind, percent, "", func() {
			f.times.Number("Activity_Id", id)
			f.writeSlots(&f.times, list, f.whole.less(bad))
		})
	}
}

// writeFixed pins an activity to each fixed hour, where that says no more than the school does. It would for a longer
// session, which may begin earlier, or for one with a partner, whose own fixed hours may be others.
func (f *file) writeFixed(l *lesson) {
	fixed := f.slotsOf(l.Fixed)
	if l.pinned = slices.Max(l.lengths) == 1 && !l.paired && fixed.count() <= len(l.ids); l.pinned {
		for i, at := range slices.Collect(fixed.all()) {
			f.times.LockTime(l.ids[i], f.Days[at.day], f.hourName(at.period), true, "")
		}
	} else if fixed.count() > 0 {
		f.writeSelection(occupyMin, l.ids, fixed, fixed.count(), false)
	}
}

// writeCap limits a lesson's hours on each day, in the way that a user of FET would where there is one.
func (f *file) writeCap(l *lesson, most int) {
	longest := slices.Max(l.lengths)
	switch sessions := most / longest; {
	case most >= min(l.Hours, f.Periods), sessions > 0 && len(l.Sessions) > 0:
	case sessions == 1:
		f.relate(minDays(1, false), l.ids, hard)
	case sessions == mostOnOneDay:
		f.relate(minDays(1, false), l.ids, 0)
	default:
		for day := range f.Days {
			f.writeSelection(occupyMax, l.ids, f.wholeDays(day, 1), most, false)
		}
	}
}

func (f *file) writeIncompatible() {
	bySubject := map[string][]*lesson{}
	for _, l := range f.lessons {
		bySubject[l.Subject] = append(bySubject[l.Subject], l)
	}
	for _, pair := range f.Incompatible {
		if one, other := bySubject[pair[0]], bySubject[pair[1]]; len(one) > 0 && len(other) > 0 {
			f.writeTagsApart([]string{f.tagFor(one, pair[0]), f.tagFor(other, pair[1])}, hard)
		}
	}
}

func (f *file) writeTagsApart(tags []string, percent float64) {
	f.times.Constraint("ActivityTagsNotOverlapping", percent, "", func() {
		f.times.Number("Number_of_Activity_Tags", len(tags))
		f.times.Leaves("Activity_Tag", tags)
	})
}
