package fet

import (
	"slices"

	"horario/internal/format/standin"
	"horario/school"
)

// A joint is a set of activities of which no two overlap, with limits on the hours that they take together. In the
// school it is a stand-in: a teacher who is busy just when one of them is taught, and has those limits as rules.
type joint struct {
	kind       string // of the constraint that it comes from
	activities []*activity
	limits     []limit
}

var (
	oneDay = limit{measure: school.Days, per: school.PerWeek, value: 1}
	noGaps = limit{measure: school.Gaps, per: school.PerDay}
)

func dailyHours(most int) limit { return limit{measure: school.Hours, per: school.PerDay, value: most} }

func longestRun(most int) limit {
	return limit{measure: school.LongestRun, per: school.PerDay, value: most}
}

func (d *data) join(kind string, activities []*activity, limits ...limit) {
	// It lengthens its lessons' lists of teachers, and so costs more than a look at them.
	const stepsPerActivity = 20
	if d.afford(stepsPerActivity * len(activities)) {
		d.joints = append(d.joints, joint{kind, activities, limits})
	}
}

// applyJoint reads the hard constraints that become joints. Among half days they would speak of real days.
func (d *data) applyJoint(c constraint) bool {
	if d.halfDays {
		return false
	}
	switch c.kind {
	case "ActivitiesSameStartingDay":
		return d.applySameDay(c)
	case "TwoActivitiesGrouped", "ThreeActivitiesGrouped":
		ids := c.all("First_Activity_Id", "Second_Activity_Id", "Third_Activity_Id")
		if set := d.active(ids); len(set) == len(ids) { // FET drops the whole of it with an inactive activity
			d.join(c.kind, set, oneDay, noGaps)
		}
		return true
	case "MinGapsBetweenActivities":
		return d.applyMinGaps(c)
	}
	return d.applyTagLimit(c)
}

// applySameDay needs activities that never meet anyway, as a joint keeps its activities from overlapping. Where not
// all share people, pairs that do may still reach them all.
func (d *data) applySameDay(c constraint) bool {
	set := d.active(c.all("Activity_Id"))
	if len(set) < 2 || len(d.days.names) == 1 {
		return true
	}
	if d.neverMeet(set) {
		d.join(c.kind, set, oneDay)
		return true
	}
	reached := newPartition(len(set))
	var pairs [][]*activity
	for i, one := range set {
		for j, other := range set[:i] {
			if !d.afford(1 + len(one.teachers) + len(one.subgroups)) {
				return false
			}
			if reached.root(i) != reached.root(j) && clash(one, other) {
				reached.join(i, j)
				pairs = append(pairs, []*activity{other, one})
			}
		}
	}
	if len(pairs) < len(set)-1 {
		return false
	}
	for _, pair := range pairs {
		d.join(c.kind, pair, oneDay)
	}
	return true
}

func (d *data) neverMeet(activities []*activity) bool {
	for i, one := range activities {
		for _, other := range activities[:i] {
			if !d.afford(1+len(one.teachers)+len(one.subgroups)) || !clash(one, other) && !meet(one.apart, other.apart) {
				return false
			}
		}
	}
	return true
}

// applyMinGaps keeps a gap that no day has room for, and a gap of one hour. Two activities that touch make a run longer
// than the longer one, so for the latter it is enough to limit the runs of those up to each duration to that duration.
func (d *data) applyMinGaps(c constraint) bool {
	set, gap := byDuration(d.active(c.all("Activity_Id"))), d.number(c.child("MinGaps"))
	switch {
	case len(set) < 2 || gap == 0:
	case set[0].duration+gap+set[1].duration > len(d.hours.names):
		d.spreads = append(d.spreads, spread{activities: set, days: 1})
	case gap == 1:
		for _, shorter := range upToEachDuration(set) {
			if len(shorter) > 1 {
				d.join(c.kind, shorter, longestRun(shorter[len(shorter)-1].duration))
			}
		}
	default:
		return false
	}
	return true
}

// applyTagLimit limits the hours that each teacher or subgroup has of the activities with a tag.
func (d *data) applyTagLimit(c constraint) bool {
	var asked limit
	switch whom, rest := splitKind(c.kind); {
	case whom != "" && rest == "ActivityTagMaxHoursDaily":
		asked = dailyHours(d.number(c.child("Maximum_Hours_Daily")))
	case whom != "" && rest == "ActivityTagMaxHoursContinuously":
		asked = longestRun(d.number(c.child("Maximum_Hours_Continuously")))
	default:
		return false
	}
	tag, _ := d.find(&d.tags, c.child("Activity_Tag_Name", "Activity_Tag"))
	attendees := d.attendeesUnder(c)
	for _, one := range attendees {
		tagged := slices.DeleteFunc(pick(d.activities, one.activities), func(a *activity) bool {
			return !d.afford(1+len(a.tags)) || !slices.Contains(a.tags, tag)
		})
		switch {
		case !d.sound():
			return true
		case asked.value >= min(totalHours(tagged), len(d.hours.names)):
		case len(tagged) == len(one.activities):
			d.impose(asked, []*attendee{one})
		default:
			d.join(c.kind, tagged, asked)
		}
	}
	return true
}

// keepToTwoADay reports whether it can keep activities that never meet to two a day, by limits on their hours. One
// limit does where any three last longer than any two. Otherwise three are too many for the joint of the longest of
// them with all that are no longer than the second.
func (d *data) keepToTwoADay(activities []*activity) bool {
	const kind = "MinDaysBetweenActivities"
	if !d.neverMeet(activities) {
		return false
	}
	longestTwo := func(set []*activity) int { return totalHours(set[len(set)-mostOnOneDay:]) }
	add := func(set []*activity) {
		if len(set) > mostOnOneDay {
			d.join(kind, set, dailyHours(longestTwo(set)))
		}
	}
	set := byDuration(activities)
	if totalHours(set[:mostOnOneDay+1]) > longestTwo(set) {
		add(set)
		return true
	}
	for _, shorter := range upToEachDuration(set) {
		add(shorter)
		if len(shorter) >= mostOnOneDay && len(shorter) < len(set) {
			for _, longer := range set[len(shorter):] {
				if !d.afford(len(shorter)) {
					return false
				}
				add(append(slices.Clone(shorter), longer))
			}
		}
	}
	return true
}

func byDuration(activities []*activity) []*activity {
	return slices.SortedStableFunc(slices.Values(activities), func(one, other *activity) int { return one.duration - other.duration })
}

// upToEachDuration returns, for each duration in a list that is sorted by them, the activities that last no longer.
func upToEachDuration(sorted []*activity) [][]*activity {
	var sets [][]*activity
	for i, a := range sorted {
		if i+1 == len(sorted) || sorted[i+1].duration > a.duration {
			sets = append(sets, sorted[:i+1])
		}
	}
	return sets
}

func totalHours(activities []*activity) int {
	total := 0
	for _, a := range activities {
		total += a.duration
	}
	return total
}

// addStandIns gives a stand-in to each set of lessons that joints limit, unless the lessons' own caps can say it all.
func (f *File) addStandIns() {
	standIns := map[string]string{}
	var limits []limit
	holders := map[limit][]string{}
	for _, j := range f.joints {
		lessons := lessonsOf(j.activities)
		if f.capsKeep(j, lessons) {
			continue
		}
		k := string(key{}.numbers(lessons...))
		if standIns[k] == "" {
			standIns[k] = f.addStandIn(j, lessons)
		}
		for _, l := range j.limits {
			if holders[l] == nil {
				limits = append(limits, l)
			}
			holders[l] = append(holders[l], standIns[k])
		}
	}
	for _, l := range limits {
		rule := l.rule()
		rule.Teachers = slices.Compact(slices.Sorted(slices.Values(holders[l])))
		f.School.Rules = append(f.School.Rules, rule)
	}
}

// capsKeep reports whether daily caps keep a joint's limit. It lowers the cap of a lesson that is the whole joint.
func (f *File) capsKeep(j joint, lessons []int) bool {
	l := j.limits[0]
	if len(lessons) == 1 && l.measure == school.Hours && l.value > 0 {
		lesson := &f.School.Lessons[lessons[0]]
		lesson.MaxPerDay = min(lesson.MaxPerDay, l.value)
		return true
	}
	most := 0
	for _, lesson := range lessons {
		most += f.School.Lessons[lesson].MaxPerDay
	}
	// A joint with a limit on runs may also be all that keeps its lessons from overlapping.
	return most <= l.value && (l.measure == school.Hours || l.measure == school.LongestRun && len(lessons) == 1)
}

func (f *File) addStandIn(j joint, lessons []int) string {
	name := f.teacherNames.addUnique(standin.Name(j.kind + " " + idOf(j.activities[len(j.activities)-1])))
	f.standIns = append(f.standIns, name)
	f.School.Teachers = append(f.School.Teachers, school.Resource{Name: name, Unavailable: f.times(f.breaks)})
	for _, lesson := range lessons {
		f.School.Lessons[lesson].Teachers = append(f.School.Lessons[lesson].Teachers, name)
	}
	return name
}
