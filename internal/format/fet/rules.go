package fet

import (
	"cmp"
	"maps"
	"slices"

	"horario/school"
)

// mostIDs is the longest list of ids by which a rule picks lessons. More get a tag.
const mostIDs = 6

func byLimit(one, other charge) int {
	return cmp.Or(cmp.Compare(one.limit, other.limit), cmp.Compare(one.price, other.price))
}

// addAttendeeRules writes each charge as one rule for its teachers and one for its groups. FET counts a conflict for
// each subgroup, so a group pays for all that it stands for.
func (f *File) addAttendeeRules() {
	teachers, groups := map[charge][]string{}, map[charge][]string{}
	for _, teacher := range f.teachers {
		for _, c := range teacher.charges {
			teachers[c] = append(teachers[c], f.teacherNames.label(teacher.name))
		}
	}
	members := make([][]*attendee, len(f.School.Groups))
	for _, subgroup := range f.subgroups {
		if subgroup.group >= 0 {
			members[subgroup.group] = append(members[subgroup.group], subgroup)
		}
	}
	for group, subgroups := range members {
		for _, c := range subgroups[0].charges {
			c.price = c.price.times(len(subgroups))
			groups[c] = append(groups[c], f.School.Groups[group].Name)
		}
	}
	all := slices.Concat(slices.Collect(maps.Keys(teachers)), slices.Collect(maps.Keys(groups)))
	slices.SortFunc(all, byLimit)
	for _, c := range slices.Compact(all) {
		l := f.limits[c.limit]
		if names := teachers[c]; len(names) > 0 {
			f.addRule(school.Rule{Teachers: orEveryone(names, len(f.School.Teachers))}, l, c.price, len(names)*f.weekHours())
		}
		if names := groups[c]; len(names) > 0 {
			f.addRule(school.Rule{Groups: orEveryone(names, len(f.School.Groups))}, l, c.price, len(names)*f.weekHours())
		}
	}
}

func (d *data) weekHours() int { return len(d.days.names) * len(d.hours.names) }

func orEveryone(names []string, all int) []string {
	if len(names) == all && all > 1 {
		return []string{school.Everyone}
	}
	return names
}

// addLessonRules writes each charge on activities as one rule for all that have it.
func (f *File) addLessonRules() {
	charged := map[charge][]*activity{}
	for _, a := range f.activities {
		for _, c := range a.charges {
			charged[c] = append(charged[c], a)
		}
	}
	for _, c := range slices.SortedFunc(maps.Keys(charged), byLimit) {
		l, activities := f.limits[c.limit], charged[c]
		if l.least {
			l.value = len(activities)
		}
		f.addRule(school.Rule{Of: f.selection(activities)}, l, c.price, totalHours(activities))
	}
}

// addJointRules says by a lesson's own keys what those can say, and writes the rest as rules.
func (f *File) addJointRules() {
	var added roll
	for _, j := range f.joints {
		lessons := lessonsOf(j.activities)
		if _, isNew := added.add(string(j.key().numbers(lessons...).numbers(int(j.price)))); !isNew && j.price == firm {
			continue
		}
		switch {
		case j.activities == nil:
			f.addRule(school.Rule{}, j.limit, j.price, totalHours(f.picked(j.limit, f.activities)))
		case j.price != firm || !f.keptByLessons(j.limit, lessons):
			f.addRule(school.Rule{Of: f.selection(j.activities)}, j.limit, j.price, totalHours(j.activities))
		}
	}
}

// isDailyCap reports whether a limit is on the hours or sessions of each whole day.
func (l limit) isDailyCap() bool {
	return (l.measure == school.Hours || l.measure == school.Starts) && l.per == school.PerDay && !l.least && l.value > 0 &&
		l.within == nil && l.windows == nil && l.tags == nil && l.rooms == nil
}

// keptByLessons reports whether some lessons keep a hard limit by their caps, or can by fixed hours, which it then sets.
func (f *File) keptByLessons(l limit, lessons []int) bool {
	switch {
	case l.isDailyCap() && l.measure == school.Starts:
		return f.mostSessions(lessons) <= l.value
	case len(lessons) > 1:
		return false
	case l.isDailyCap():
		return f.School.Lessons[lessons[0]].MaxPerDay <= l.value
	case l.measure == school.Hours && l.per == school.PerWeek && l.least && l.value == l.within.count() && l.within.and(f.breaks).count() == 0:
		fixed := f.fixed[lessons[0]].with(l.within)
		if fixed.count() > f.School.Lessons[lessons[0]].Hours {
			return false
		}
		f.fixed[lessons[0]], f.School.Lessons[lessons[0]].Fixed = fixed, f.times(fixed)
		return true
	}
	return false
}

// addRule completes a rule that says whom it is on. Units is the most by which those could exceed a max.
func (f *File) addRule(rule school.Rule, l limit, p price, units int) {
	rule.Measure, rule.Per, rule.CloserThan, rule.EvenEmpty, rule.Allowance = l.measure, l.per, l.closerThan, l.evenEmpty, l.allowance
	if l.windows != nil && f.halfDays && l.measure == school.LongestRun { // the break ends a run anyway
		l.windows, rule.Per = nil, school.PerDay
	}
	rule.Windows = f.windowsName(l.windows)
	if l.within != nil && !f.allBut(nil).within(l.within) {
		if rule.Within = f.times(l.within); rule.Within == nil {
			rule.Within = school.Times{}
		}
	}
	if l.least {
		rule.Min, units = new(min(l.value, school.MaxHours)), max(units, l.value)*(1+bit(l.per != school.PerWeek)*l.value)
	} else {
		rule.Max = &l.value
	}
	if l.tags != nil || l.rooms != nil {
		if rule.Of == nil {
			rule.Of = &school.Selection{}
		}
		if l.tags != nil {
			rule.Of.Tags = f.tagLabels(l.tags)
		}
		if l.rooms != nil {
			rule.Of.Rooms = f.roomLabels(l.rooms)
		}
	}
	f.countsBuildings = f.countsBuildings || l.measure == school.BuildingChanges
	if l.counting == once && p != firm {
		rule.Cost, units = school.Step, max(units/f.weekHours(), 1)
	}
	rule.Weight = f.weight(p, units)
	f.School.Rules = append(f.School.Rules, rule)
}

// tagLabels returns the names of some of FET's tags, and puts each on its lessons.
func (f *File) tagLabels(tags []int) []string {
	for _, tag := range tags {
		if !f.tagsInUse[tag] && f.afford(len(f.lessons)) {
			f.tagsInUse[tag] = true
			for index, activities := range f.lessons {
				if lesson := &f.School.Lessons[index]; slices.Contains(activities[0].tags, tag) {
					lesson.Tags = append(lesson.Tags, f.tags.label(tag))
				}
			}
		}
	}
	return f.tags.labels(slices.DeleteFunc(slices.Clone(tags), func(tag int) bool { return f.tagged[tag] == 0 }))
}

// selection picks the lessons that some activities make up: by subject or by one of FET's tags where that says the same,
// and otherwise by id or, if they are many, by a tag made for them.
func (f *File) selection(activities []*activity) *school.Selection {
	lessons := lessonsOf(activities)
	var subjects []int
	shared := activities[0].tags
	for _, a := range activities {
		subjects, shared = append(subjects, a.subject), common(shared, a.tags)
	}
	subjects = distinct(subjects)
	taught := 0
	for _, subject := range subjects {
		taught += f.taught[subject]
	}
	switch tag := slices.IndexFunc(shared, func(tag int) bool { return f.tagged[tag] == len(activities) }); {
	case len(activities) == len(f.activities):
		return &school.Selection{Subjects: []string{school.Everyone}}
	case taught == len(activities):
		return &school.Selection{Subjects: f.subjects.labels(subjects)}
	case tag >= 0:
		return &school.Selection{Tags: f.tagLabels(shared[tag : tag+1])}
	case len(lessons) <= mostIDs:
		return &school.Selection{Lessons: f.ids(lessons)}
	}
	k := string(key{}.numbers(lessons...))
	if f.madeTags[k] == "" {
		f.madeTags[k] = f.tagNames.addUnique("set of " + idOf(f.lessons[lessons[0]][0]))
		for _, index := range lessons {
			f.School.Lessons[index].Tags = append(f.School.Lessons[index].Tags, f.madeTags[k])
		}
	}
	return &school.Selection{Tags: []string{f.madeTags[k]}}
}
