package export

import (
	"cmp"
	"slices"

	"horario/school"
)

// An owner is one of those for whom a rule holds.
type owner struct {
	person            // if FET has one who is busy with just the owner's lessons
	all     []*lesson // the owner's
	lessons []*lesson // those that the rule picks
	breaks  slots
}

// A demand is one side of a rule, for one owner.
type demand struct {
	*school.Rule
	owner
	index   int // the rule's
	least   bool
	value   int
	percent float64
}

// owners finds the lessons of each name.
type owners struct{ teachers, groups, parts, subjects map[string][]*lesson }

func (f *file) newOwners() owners {
	o := owners{map[string][]*lesson{}, map[string][]*lesson{}, map[string][]*lesson{}, map[string][]*lesson{}}
	add := func(to map[string][]*lesson, name string, l *lesson) {
		if list := to[name]; len(list) == 0 || list[len(list)-1] != l {
			to[name] = append(list, l)
		}
	}
	for _, l := range f.lessons {
		add(o.subjects, l.Subject, l)
		for _, name := range l.Teachers {
			add(o.teachers, name, l)
		}
		for _, name := range l.Groups {
			add(o.groups, f.wholeOf(name), l)
			add(o.parts, name, l)
		}
	}
	return o
}

// attended returns the lessons that make a group or part busy.
func (f *file) attended(o owners, name string) []*lesson {
	if group := f.wholeOf(name); group != name {
		return inOrder(slices.Concat(o.parts[name], o.parts[group]))
	}
	return o.groups[name]
}

func inOrder(lessons []*lesson) []*lesson {
	slices.SortFunc(lessons, func(one, other *lesson) int { return one.ids[0] - other.ids[0] })
	return slices.Compact(lessons)
}

func (f *file) ownersOf(rule *school.Rule, o owners) (found []owner) {
	teachers, groups := rule.Teachers, rule.Groups
	if everyone(teachers) {
		teachers = namesOf(f.Teachers)
	}
	if everyone(groups) {
		groups = namesOf(f.Groups)
	}
	switch {
	case len(rule.Subjects) > 0:
		for _, l := range f.lessonsUnder(rule.Subjects, groups, o) {
			found = append(found, owner{all: []*lesson{l}, breaks: l.breaks})
		}
		return found
	case len(teachers)+len(groups) > 0:
	case rule.Of != nil && len(rule.Of.Lessons) > 0:
		return []owner{{all: inOrder(f.named(rule.Of.Lessons)), breaks: f.shapes[""].breaks}}
	case len(rule.Teachers)+len(rule.Groups) == 0:
		return []owner{{all: f.lessons, breaks: f.shapes[""].breaks}}
	}
	for _, name := range teachers {
		found = append(found, owner{person: person{name, true}, all: o.teachers[name], breaks: f.shapes[""].breaks})
	}
	for _, name := range groups {
		own := owner{all: f.attended(o, name), breaks: f.shapes[f.wholeOf(name)].breaks}
		if f.hasPupil(name) {
			own.name = name
		}
		found = append(found, own)
	}
	return found
}

func (f *file) lessonsUnder(subjects, groups []string, o owners) (lessons []*lesson) {
	if everyone(subjects) {
		lessons = slices.Clone(f.lessons)
	}
	for _, subject := range subjects {
		lessons = append(lessons, o.subjects[subject]...)
	}
	attended := map[*lesson]bool{}
	for _, group := range groups {
		for _, l := range f.attended(o, group) {
			attended[l] = true
		}
	}
	return slices.DeleteFunc(inOrder(lessons), func(l *lesson) bool { return len(groups) > 0 && !attended[l] })
}

// picker returns what tells the lessons that a selection picks, but for their rooms.
func picker(of *school.Selection) func(*lesson) bool {
	meets := func(list []string) func(...string) bool {
		set := map[string]bool{}
		for _, name := range list {
			set[name] = true
		}
		return func(names ...string) bool {
			return len(list) == 0 || slices.ContainsFunc(names, func(name string) bool { return set[name] })
		}
	}
	subjects, ids, tags := meets(of.Subjects), meets(of.Lessons), meets(of.Tags)
	return func(l *lesson) bool {
		return (subjects(l.Subject) || subjects(school.Everyone)) && ids(l.ID) && tags(l.Tags...)
	}
}

func (f *file) writeRules() {
	all, people := f.newOwners(), newPeople()
	lost := make([]bool, len(f.Rules))
	for index := range f.Rules {
		rule := &f.Rules[index]
		if rule.Weight != nil && *rule.Weight == 0 {
			continue
		}
		picks := picker(cmp.Or(rule.Of, &school.Selection{}))
		for _, own := range f.ownersOf(rule, all) {
			own.lessons = slices.DeleteFunc(slices.Clone(own.all), func(l *lesson) bool { return !picks(l) })
			for side, limit := range []*int{rule.Min, rule.Max} {
				if limit != nil && !f.writeDemand(demand{rule, own, index, side == 0, *limit, f.percent(rule.Weight)}, people) {
					lost[index] = true
				}
			}
		}
	}
	for _, index := range f.writePeople(people) {
		lost[index] = true
	}
	var omitted omissions
	for index, rule := range f.Rules {
		if lost[index] {
			omitted.add(omission{wish: rule.Weight != nil, kind: school.Textf("%s per %s", "%s por %s", rule.Measure, rule.Per)}, index)
		}
	}
	f.omit(omitted)
}

// writeDemand reports whether FET can express a demand.
func (f *file) writeDemand(d demand, people *people) (written bool) {
	if f.idle(d) {
		return true
	}
	if d.Of == nil || len(d.Of.Rooms) == 0 || d.settleRooms() {
		written = f.idle(d) || f.askOfPerson(d, people) || d.Allowance == 0 && f.askOfActivities(d)
	} else {
		written = d.Allowance == 0 && f.askOfRooms(d)
	}
	f.weighs = f.weighs || written && d.percent != hard
	return written
}

// settleRooms drops the lessons that are never in the rule's rooms, if all the others always are.
func (d *demand) settleRooms() bool {
	var always []*lesson
	for _, l := range d.lessons {
		venues, known := l.venuesIn(d.Of.Rooms)
		if !known || len(venues) > 0 && (len(venues) < len(l.venues) || l.mayGoRoomless()) {
			return false
		} else if len(venues) > 0 {
			always = append(always, l)
		}
	}
	d.lessons = always
	return true
}

func (d *demand) measures(measures ...school.Measure) bool {
	return slices.Contains(measures, d.Measure)
}

// countsBusy reports whether the measure is 0 just where no period is busy.
func (d *demand) countsBusy() bool {
	return d.measures(school.Hours, school.Days, school.Runs, school.LongestRun, school.DaySpan, school.Load, school.Sessions, school.Tags)
}

// plainDays reports whether the rule looks at whole days.
func (d *demand) plainDays() bool { return d.Windows == "" && d.Within == nil }

func (d *demand) hours() (hours int) {
	for _, l := range d.lessons {
		hours += l.Hours
	}
	return hours
}

// idle reports whether no timetable can break a demand.
func (f *file) idle(d demand) bool {
	if d.least {
		skipsEmpty := d.Per != school.PerWeek && !d.EvenEmpty
		return d.value == 0 || skipsEmpty && (len(d.lessons) == 0 || d.value == 1 && d.countsBusy())
	}
	if len(d.lessons) == 0 || d.Windows != "" {
		return len(d.lessons) == 0
	}
	days, periods := 1, f.Periods
	if d.Per == school.PerWeek {
		days = len(f.Days) / max(f.Weeks, 1)
	}
	if d.Per == school.PerPeriod {
		periods = 1
	}
	switch d.Measure {
	case school.Days:
		return d.value >= min(days, len(idsOf(d.lessons...)))
	case school.Gaps, school.LateStart, school.DaySpan:
		return d.value >= days*periods
	case school.Load, school.Starts, school.Sessions:
		return d.value >= min(d.hours(), days*periods*len(d.lessons))
	case school.Rooms: // an activity has one, and FET refuses such a limit on a single activity
		return d.value >= min(len(idsOf(d.lessons...)), days*periods*len(d.lessons))
	case school.Tags:
		return d.value >= len(d.Of.Tags)
	}
	if len(d.lessons) == 1 {
		periods = min(periods, f.DailyCap(d.lessons[0].Lesson))
	}
	return d.value >= min(d.hours(), days*periods)
}
