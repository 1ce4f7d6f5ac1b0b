package export

import (
	"fmt"
	"math/bits"
	"slices"
	"strings"

	"horario/internal/format/fet/markup"
	"horario/school"
)

// A person is a teacher, or a group or part for which FET can have a pupil. With no name, it is nobody.
type person struct {
	name    string
	teacher bool
}

func (p person) kind() string {
	if p.teacher {
		return "Teacher"
	}
	return "StudentsSet"
}

// writePerson names a person. FET's kinds of constraint differ in what they call a teacher.
func (f *file) writePerson(m *markup.Buffer, who person, teacherField string) {
	if who.teacher {
		m.Leaf(teacherField, who.name)
	} else {
		m.Leaf("Students", f.pupilOf(who.name))
	}
}

// sharedBy returns someone who has all of some lessons.
func (f *file) sharedBy(lessons []*lesson) (who person, found bool) {
	for _, name := range lessons[0].teachers {
		if !slices.ContainsFunc(lessons, func(l *lesson) bool { return !slices.Contains(l.teachers, name) }) {
			return person{name, true}, true
		}
	}
	for _, candidate := range lessons {
		for _, name := range candidate.Groups {
			if f.hasPupil(name) && !slices.ContainsFunc(lessons, func(l *lesson) bool {
				return !slices.Contains(l.Groups, name) && !slices.Contains(l.Groups, f.wholeOf(name))
			}) {
				return person{name: name}, true
			}
		}
	}
	return who, false
}

// A limitKind is a kind of FET constraint on a person. Its name comes after Teacher or StudentsSet.
type limitKind struct {
	name, field string
	measure     school.Measure
	per         school.Span
	least       bool
	tagged      bool // FET has it for the activities of one tag too
	soft        bool // FET takes it under 100%
	space       bool
}

var limitKinds = [...]limitKind{
	{name: "MaxHoursDaily", field: "Maximum_Hours_Daily", measure: school.Hours, per: school.PerDay, tagged: true, soft: true},
	{name: "MinHoursDaily", field: "Minimum_Hours_Daily", measure: school.Hours, per: school.PerDay, least: true, tagged: true},
	{name: "MaxHoursContinuously", field: "Maximum_Hours_Continuously",
		measure: school.LongestRun, per: school.PerDay, tagged: true, soft: true},
	{name: "MaxDaysPerWeek", field: "Max_Days_Per_Week", measure: school.Days, per: school.PerWeek},
	{name: "MinDaysPerWeek", field: "Minimum_Days_Per_Week", measure: school.Days, per: school.PerWeek, least: true},
	{name: "MaxGapsPerDay", field: "Max_Gaps", measure: school.Gaps, per: school.PerDay},
	{name: "MaxGapsPerWeek", field: "Max_Gaps", measure: school.Gaps, per: school.PerWeek},
	{name: "MaxSpanPerDay", field: "Max_Span", measure: school.DaySpan, per: school.PerDay},
	{measure: school.LateStart, per: school.PerDay},
	{name: "EarlyMaxBeginningsAtSecondHour", field: "Max_Beginnings_At_Second_Hour", measure: school.LateStart, per: school.PerWeek},
	{name: "MaxRoomChangesPerDay", field: "Max_Room_Changes_Per_Day", measure: school.RoomChanges, per: school.PerDay, space: true},
	{name: "MaxRoomChangesPerWeek", field: "Max_Room_Changes_Per_Week", measure: school.RoomChanges, per: school.PerWeek, space: true},
	{name: "MaxBuildingChangesPerDay", field: "Max_Building_Changes_Per_Day",
		measure: school.BuildingChanges, per: school.PerDay, space: true},
	{name: "MaxBuildingChangesPerWeek", field: "Max_Building_Changes_Per_Week",
		measure: school.BuildingChanges, per: school.PerWeek, space: true},
}

func kindFor(measure school.Measure, per school.Span, least bool) (kind limitKind, found bool) {
	index := slices.IndexFunc(limitKinds[:], func(kind limitKind) bool {
		return kind.measure == measure && kind.per == per && kind.least == least
	})
	return limitKinds[max(index, 0)], index >= 0
}

// A limit is what one FET constraint on a person is about. FET takes only one or two of most, so demands are merged.
type limit struct {
	person
	limitKind
	tag      string
	interval uint64 // the periods of each day that it looks at, if not all
	plusOne  bool   // one day may go over by one
	wish     bool
}

// A bound is the tightest of the demands on a limit.
type bound struct {
	value    int
	percent  float64
	everyDay bool // no day may be empty
	rules    []int
}

type people struct {
	bounds map[limit]*bound
	order  []limit
}

func newPeople() *people { return &people{bounds: map[limit]*bound{}} }

// askOfPerson reports whether FET has a constraint on a person for a demand, and if so notes it.
func (f *file) askOfPerson(d demand, p *people) bool {
	if d.name == "" || d.Windows != "" || !d.least && d.value == 0 && d.countsBusy() {
		return false
	}
	l, b, found := f.limitFor(d)
	if !found {
		return false
	}
	if len(d.lessons) < len(d.all) {
		l.tag = f.tagFor(d.lessons, fmt.Sprint("rule ", d.index+1))
	}
	if !l.teacher && !f.divided[f.wholeOf(l.person.name)] {
		l.person.name = f.wholeOf(l.person.name)
	}
	old := p.bounds[l]
	switch {
	case old == nil:
		p.bounds[l], p.order = &b, append(p.order, l)
		return true
	case l.wish:
		return false
	case l.least:
		old.value = max(old.value, b.value)
	default:
		old.value = min(old.value, b.value)
	}
	old.everyDay, old.rules = old.everyDay || b.everyDay, append(old.rules, d.index)
	return true
}

func (f *file) limitFor(d demand) (l limit, b bound, found bool) {
	measure, per := d.Measure, d.Per
	b = bound{value: d.value, percent: d.percent, everyDay: d.EvenEmpty, rules: []int{d.index}}
	switch {
	case measure == school.Load:
		measure = school.Hours
	case measure == school.Days && d.least && !d.teacher && d.value == len(f.Days)/max(f.Weeks, 1):
		// Students have no least days, but their least hours can forbid empty ones.
		measure, per, b.value, b.everyDay = school.Hours, school.PerDay, 1, true
	case f.Weeks > 1 && per == school.PerWeek && !d.least && d.value == 0:
		per = school.PerDay
	}
	kind, found := kindFor(measure, per, d.least)
	l = limit{person: d.person, limitKind: kind, wish: d.percent != hard}
	if d.Within != nil && kind.name == "MaxDaysPerWeek" {
		l.interval = f.intervalOf(d.Within)
	}
	l.plusOne = d.Allowance == 1 && d.teacher && measure == school.DaySpan && f.Weeks <= 1
	if !found || l.wish && !kind.soft || len(d.lessons) < len(d.all) && !kind.tagged || per == school.PerWeek && f.Weeks > 1 ||
		d.Within != nil && l.interval == 0 || d.Allowance > 0 && !l.plusOne {
		return l, b, false
	}
	found = f.countsAlike(d, &l, &b)
	return l, b, found
}

// countsAlike reports whether FET has a limit for this kind of person, and counts as the school does.
func (f *file) countsAlike(d demand, l *limit, b *bound) bool {
	switch l.measure {
	case school.Hours:
		return !d.least || !d.teacher || !b.everyDay
	case school.Days:
		return !d.least || d.teacher
	case school.LateStart:
		return !d.teacher
	case school.LongestRun:
		// FET refuses even a wish that one activity breaks alone.
		return f.shows(d.breaks) && (!l.wish || !slices.ContainsFunc(d.lessons, func(l *lesson) bool { return slices.Max(l.lengths) > d.value }))
	case school.DaySpan:
		return f.noBreakHours()
	case school.RoomChanges, school.BuildingChanges:
		what, alike := "Room", roomsCountAlike(d.lessons)
		if l.measure == school.BuildingChanges {
			what, alike = "Building", f.buildingsCountAlike(d.lessons)
		}
		if d.CloserThan == 0 || !alike {
			return alike
		}
		l.limitKind = limitKind{
			name: "MinGapsBetween" + what + "Changes", field: "Min_Gaps_Between_" + what + "_Changes", least: true, space: true,
		}
		b.value = min(d.CloserThan, f.Periods)
		return d.value == 0 && f.noBreakHours()
	}
	return true
}

// intervalOf returns the periods of one day, if times are the same unbroken stretch of every day, or else 0.
func (f *file) intervalOf(times school.Times) uint64 {
	days := f.slotsOf(times)
	if slices.Min(days) != slices.Max(days) || days[0] != span(bits.TrailingZeros64(days[0]), bits.OnesCount64(days[0])) {
		return 0
	}
	return days[0]
}

// writePeople writes the limits on people, and returns the rules that FET cannot express after all.
func (f *file) writePeople(p *people) (lost []int) {
	for _, l := range p.order {
		b := p.bounds[l]
		if l.measure == school.LateStart {
			var written bool
			if l, b, written = f.earlyStart(p, l); b == nil {
				lost = append(lost, p.bounds[l].rules...)
			}
			if written || b == nil {
				continue
			}
		}
		f.writeLimit(l, b)
	}
	return lost
}

// earlyStart merges a group's limits on late starts. FET counts the days with one, and allows none of over a period.
// It returns no bound if that asks too much, and reports whether the group's other limit writes both.
func (f *file) earlyStart(p *people, l limit) (merged limit, b *bound, written bool) {
	most := func(per school.Span) (limit, int) {
		kind, _ := kindFor(school.LateStart, per, false)
		if b := p.bounds[limit{person: l.person, limitKind: kind}]; b != nil {
			return limit{person: l.person, limitKind: kind}, b.value
		}
		return limit{person: l.person, limitKind: kind}, len(f.Days) * f.Periods
	}
	_, daily := most(school.PerDay)
	merged, weekly := most(school.PerWeek)
	if min(daily, weekly) > 1 {
		return l, nil, false
	}
	return merged, &bound{value: min(weekly, daily*len(f.Days), len(f.Days)), percent: hard}, merged != l && p.bounds[merged] != nil
}

func (f *file) writeLimit(l limit, b *bound) {
	m, kind, teacherField, tagField := &f.times, l.limitKind.name, "Teacher_Name", "Activity_Tag"
	switch {
	case l.space:
		m, teacherField = &f.spaces, "Teacher"
	case l.interval != 0:
		kind = "Interval" + kind
	case l.tag != "":
		if kind = "ActivityTag" + kind; l.teacher {
			tagField = "Activity_Tag_Name"
		}
	}
	m.Constraint(l.kind()+kind, b.percent, "", func() {
		if f.writePerson(m, l.person, teacherField); l.tag != "" {
			m.Leaf(tagField, l.tag)
		}
		if l.interval != 0 {
			end := f.hourOf[bits.Len64(l.interval)-1] + 1
			m.Leaf("Interval_Start_Hour", f.hourName(bits.TrailingZeros64(l.interval)))
			m.Leaf("Interval_End_Hour", strings.Join(f.hours[end:min(end+1, len(f.hours))], "")) // none is the day's end
		}
		m.Number(l.field, b.value)
		switch {
		case l.measure == school.Hours && l.least:
			m.Flag("Allow_Empty_Days", !b.everyDay)
		case l.measure == school.DaySpan && l.teacher:
			m.Flag("Allow_One_Day_Exception_of_Plus_One", l.plusOne)
		}
	})
}
