package fet

import (
	"slices"

	"horario/school"
)

// softWeight is the penalty for each hour beyond a soft limit: as much as a block is worth. FET's percentages say
// how often to retry, and so have no equivalent.
const softWeight = 1

// A limit is a rule, less those that it is on.
type limit struct {
	measure school.Measure
	per     school.Span
	least   bool // value is a min, not a max
	value   int
	soft    bool
}

// A limitKind is a kind of FET constraint that is a limit. Its name comes after Teacher, Teachers, Students or
// StudentsSet, and field is the element that holds the value.
type limitKind struct {
	name, field string
	measure     school.Measure
	per         school.Span
	least       bool
}

var limitKinds = [...]limitKind{
	{name: "MaxHoursDaily", field: "Maximum_Hours_Daily", measure: school.Hours, per: school.PerDay},
	{name: "MinHoursDaily", field: "Minimum_Hours_Daily", measure: school.Hours, per: school.PerDay, least: true},
	{name: "MaxDaysPerWeek", field: "Max_Days_Per_Week", measure: school.Days, per: school.PerWeek},
	{name: "MinDaysPerWeek", field: "Minimum_Days_Per_Week", measure: school.Days, per: school.PerWeek, least: true},
	{name: "MaxGapsPerDay", field: "Max_Gaps", measure: school.Gaps, per: school.PerDay},
	{name: "MaxGapsPerWeek", field: "Max_Gaps", measure: school.Gaps, per: school.PerWeek},
	{name: "MaxHoursContinuously", field: "Maximum_Hours_Continuously", measure: school.LongestRun, per: school.PerDay},
	{name: "EarlyMaxBeginningsAtSecondHour", field: "Max_Beginnings_At_Second_Hour", measure: school.LateStart, per: school.PerWeek},
}

func (d *data) applyLimit(c constraint) (result outcome, known bool) {
	whom, rest := splitKind(c.kind)
	index := slices.IndexFunc(limitKinds[:], func(kind limitKind) bool { return kind.name == rest })
	if whom == "" || index < 0 {
		return dropped, false
	}
	kind := limitKinds[index]
	// Among half days, these may count real days. To count half days instead would be stricter than FET.
	if c.weight == 0 || d.halfDays && (kind.least || kind.measure == school.Days) {
		return dropped, true
	}
	attendees := d.attendeesUnder(c)
	asked := limit{kind.measure, kind.per, kind.least, d.number(c.child(kind.field)), !c.hard()}
	d.impose(asked, attendees)
	switch {
	case kind.measure == school.LateStart && asked.value > 0: // never later than the second hour
		d.impose(limit{school.LateStart, school.PerDay, false, 1, asked.soft}, attendees)
	case kind.name == "MinHoursDaily" && !d.flag(c.child("Allow_Empty_Days"), whom == "Teacher" || whom == "Teachers"):
		d.impose(limit{school.Days, school.PerWeek, true, len(d.days.names), asked.soft}, attendees)
	}
	if asked.soft {
		return weighed, true
	}
	return kept, true
}

func (d *data) impose(l limit, attendees []*attendee) {
	if !l.binds(len(d.days.names), len(d.hours.names)) || !d.afford(len(d.limits)) {
		return
	}
	index := slices.Index(d.limits, l)
	if index < 0 {
		index, d.limits = len(d.limits), append(d.limits, l)
	}
	for _, attendee := range attendees {
		// One with no activity meets every limit but a least number of days.
		if len(attendee.activities) > 0 || l.least && l.measure == school.Days {
			attendee.limits = append(attendee.limits, index)
		}
	}
}

// binds reports whether any week could break the limit.
func (l limit) binds(days, hours int) bool {
	switch {
	case l.least && l.per == school.PerDay:
		return l.value > 1 || l.value == 1 && !slices.Contains(onEveryBusyDay, l.measure)
	case l.least:
		return l.value > 0
	case l.measure == school.Days:
		return l.value < days
	case l.per == school.PerDay:
		return l.value < hours
	}
	return l.value < days*hours
}

// onEveryBusyDay has the measures that are known to be at least 1 on a day with a lesson.
var onEveryBusyDay = []school.Measure{school.Hours, school.Runs, school.LongestRun}

// addRules writes each limit as one rule for its teachers and one for its groups.
func (f *File) addRules() {
	teachers, groups := make([][]string, len(f.limits)), make([][]string, len(f.limits))
	for _, teacher := range f.teachers {
		for _, index := range distinct(teacher.limits) {
			teachers[index] = append(teachers[index], f.teacherNames.label(teacher.name))
		}
	}
	done := map[int]bool{-1: true}
	for _, subgroup := range f.subgroups {
		if !done[subgroup.group] {
			done[subgroup.group] = true
			for _, index := range subgroup.limits {
				groups[index] = append(groups[index], f.School.Groups[subgroup.group].Name)
			}
		}
	}
	for index, l := range f.limits {
		if names := teachers[index]; len(names) > 0 {
			rule := l.rule()
			rule.Teachers = orEveryone(names, len(f.School.Teachers))
			f.School.Rules = append(f.School.Rules, rule)
		}
		if names := groups[index]; len(names) > 0 {
			rule := l.rule()
			rule.Groups = orEveryone(names, len(f.School.Groups))
			f.School.Rules = append(f.School.Rules, rule)
		}
	}
}

func (l limit) rule() school.Rule {
	rule := school.Rule{Measure: l.measure, Per: l.per}
	if l.least {
		rule.Min = &l.value
	} else {
		rule.Max = &l.value
	}
	if l.soft {
		rule.Weight = new(softWeight)
	}
	return rule
}

func orEveryone(names []string, all int) []string {
	if len(names) == all && all > 1 {
		return []string{school.Everyone}
	}
	return names
}
