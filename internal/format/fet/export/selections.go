package export

import (
	"slices"

	"horario/school"
)

// A selection is a kind of FET constraint on what some activities do in some periods. Each must be hard.
type selection struct{ kind, field string }

var (
	occupyMax       = selection{"ActivitiesOccupyMaxTimeSlotsFromSelection", "Max_Number_of_Occupied_Time_Slots"}
	occupyMin       = selection{"ActivitiesOccupyMinTimeSlotsFromSelection", "Min_Number_of_Occupied_Time_Slots"}
	simultaneousMax = selection{"ActivitiesMaxSimultaneousInSelectedTimeSlots", "Max_Number_of_Simultaneous_Activities"}
	simultaneousMin = selection{"ActivitiesMinSimultaneousInSelectedTimeSlots", "Min_Number_of_Simultaneous_Activities"}
)

func (f *file) writeSelection(kind selection, ids []int, periods slots, value int, allowEmpty bool) {
	m := &f.times
	m.Constraint(kind.kind, hard, "", func() {
		writeIDs(m, ids)
		f.writeSlots(m, selectedSlots, periods)
		if m.Number(kind.field, value); kind == simultaneousMin {
			m.Flag("Allow_Empty_Slots", allowEmpty)
		}
	})
}

// A scope is the periods over which a rule's measure is limited.
type scope struct {
	slots
	twice bool // some are in two of its windows
}

// scopes returns those of a rule per day, window or week, and all their periods.
func (f *file) scopes(rule *school.Rule) (scopes []scope, all slots) {
	var stretches []slots
	if index := slices.IndexFunc(f.Windows, func(w school.Windows) bool { return w.Name == rule.Windows }); index >= 0 {
		for _, times := range f.Windows[index].Times {
			stretches = append(stretches, f.slotsOf(times))
		}
	} else {
		for day := range f.Days {
			stretches = append(stretches, f.wholeDays(day, 1))
		}
	}
	seen := f.whole
	if all = f.none(); rule.Within != nil {
		seen = f.slotsOf(rule.Within)
	}
	scopes = slices.Repeat([]scope{{slots: all}}, max(len(stretches), len(f.Days)))
	for index, stretch := range stretches {
		if rule.Per != school.PerWindow {
			index = slices.IndexFunc(stretch, func(day uint64) bool { return day != 0 })
		}
		if rule.Per == school.PerWeek {
			index /= len(f.Days) / max(f.Weeks, 1)
		}
		stretch = stretch.and(seen)
		old := scopes[index]
		scopes[index], all = scope{old.or(stretch), old.twice || old.and(stretch).count() > 0}, all.or(stretch)
	}
	return slices.DeleteFunc(scopes, func(s scope) bool { return s.count() == 0 }), all
}

// askOfActivities reports whether FET can express a demand as constraints on the lessons' activities.
func (f *file) askOfActivities(d demand) bool {
	scopes, all := f.scopes(d.Rule)
	ids, uncut := idsOf(d.lessons...), slices.ContainsFunc(d.lessons, (*lesson).uncut)
	wholeWeek := d.Per == school.PerWeek && f.Weeks <= 1 && d.plainDays()
	oneLessonsDay := d.Per == school.PerDay && d.plainDays() && len(d.lessons) == 1
	switch {
	case d.least:
	case d.value == 0 && d.countsBusy():
		f.avoid(ids, preferredSlots, all, d.percent)
		return true
	case d.value == 0 && d.Measure == school.Starts && !uncut:
		f.avoid(ids, preferredStarts, all, d.percent)
		return true
	case d.value == 1 && d.Measure == school.Days && wholeWeek:
		f.relate(relation{kind: "ActivitiesSameStartingDay"}, ids, d.percent)
		return true
	case d.value == 1 && d.measures(school.Starts, school.Sessions) && d.Per == school.PerDay && d.plainDays() && !uncut:
		return f.relateAll(minDays(1, false), d.lessons, nil, d.percent)
	case d.value == 1 && d.Measure == school.Load && d.Per == school.PerPeriod && d.Within == nil:
		f.relate(relation{kind: "ActivitiesNotOverlapping"}, ids, d.percent)
		return true
	case d.value == 1 && d.Measure == school.Tags && d.Per == school.PerPeriod && d.Within == nil:
		return f.askOneTag(d)
	case d.Measure == school.Rooms && wholeWeek && d.value > 0 && d.percent == hard && roomsCountAlike(d.lessons):
		f.spaces.Constraint("ActivitiesOccupyMaxDifferentRooms", hard, "", func() {
			writeIDs(&f.spaces, ids)
			f.spaces.Number("Max_Number_of_Different_Rooms", d.value)
		})
		return true
	case oneLessonsDay && f.askOfLessonsDay(d, d.lessons[0]):
		return true
	}
	return d.percent == hard && len(ids) > 0 && f.askOfPeriods(d, scopes, all)
}

func (f *file) askOfLessonsDay(d demand, l *lesson) bool {
	switch {
	case d.measures(school.Hours, school.Load) && d.percent == hard:
		f.writeCap(l, d.value)
		return true
	case d.measures(school.Hours, school.Load):
		return l.uniform() && d.value/l.lengths[0] == 1 && f.relateAll(minDays(1, false), d.lessons, nil, d.percent)
	case d.Measure != school.Runs || !slices.Equal(d.breaks, l.breaks):
		return false
	}
	// FET keeps activities adjacent only as it keeps them to two a day, so the lesson's cap must allow no more.
	return d.value >= l.perDay || d.value == 1 && l.perDay == mostOnOneDay && d.percent == hard && f.writeAdjacent(l)
}

func (f *file) askOneTag(d demand) bool {
	byTag := map[string][]*lesson{}
	for _, l := range d.lessons {
		own := slices.DeleteFunc(slices.Clone(l.Tags), func(tag string) bool { return !slices.Contains(d.Of.Tags, tag) })
		if len(own) != 1 {
			return false
		}
		byTag[own[0]] = append(byTag[own[0]], l)
	}
	var tags []string
	for _, tag := range d.Of.Tags {
		if len(byTag[tag]) > 0 && len(byTag) > 1 {
			tags = append(tags, f.tagFor(byTag[tag], tag))
		}
	}
	if len(tags) > 0 {
		f.writeTagsApart(tags, d.percent)
	}
	return true
}

// askOfPeriods expresses a hard demand on busy periods, or on how many activities share a period.
func (f *file) askOfPeriods(d demand, scopes []scope, all slots) bool {
	ids := idsOf(d.lessons...)
	hourly := !slices.ContainsFunc(d.lessons, func(l *lesson) bool { return slices.Max(l.lengths) > 1 || l.uncut() })
	load := d.Measure == school.Load || d.measures(school.Starts, school.Sessions) && hourly
	if d.Per == school.PerPeriod {
		kind := simultaneousMax
		if d.least {
			kind = simultaneousMin
		}
		switch {
		case all.count() == 0:
		case load, d.Measure == school.Sessions:
			f.writeSelection(kind, ids, all, d.value, !d.EvenEmpty)
		case d.Measure == school.Hours && d.least && d.value == 1:
			f.writeSelection(occupyMin, ids, all, all.count(), false)
		default:
			return false
		}
		return true
	}
	_, shared := f.sharedBy(d.lessons)
	busyPeriods := d.Measure == school.Hours || load && (shared || len(d.lessons) == 1)
	if d.least && d.value == 1 && d.countsBusy() {
		busyPeriods = true
	}
	// With no periods to look at, a week still has a value.
	weeksMissing := d.least && d.Per == school.PerWeek && len(scopes) < max(f.Weeks, 1)
	if !busyPeriods || weeksMissing || d.least && d.Per != school.PerWeek && !d.EvenEmpty ||
		slices.ContainsFunc(scopes, func(s scope) bool { return s.twice }) {
		return false
	}
	for _, s := range scopes {
		if d.least {
			f.writeSelection(occupyMin, ids, s.slots, d.value, false)
		} else if d.value < s.count() {
			f.writeSelection(occupyMax, ids, s.slots, d.value, false)
		}
	}
	return true
}

// askOfRooms expresses a demand that hangs on which rooms are picked: that all of some lessons be in some rooms, or none.
func (f *file) askOfRooms(d demand) bool {
	all := d.hours()
	if d.measures(school.Starts, school.Sessions) && !slices.ContainsFunc(d.lessons, (*lesson).uncut) {
		all = len(idsOf(d.lessons...))
	} else if d.Measure != school.Load && (d.Measure != school.Hours || len(d.lessons) > 1) {
		all = -1
	}
	if !d.plainDays() || d.least && (d.value != all || d.Per != school.PerWeek || f.Weeks > 1) ||
		!d.least && (d.value > 0 || !d.countsBusy()) {
		return false
	}
	wanted := make([][]*venue, len(d.lessons))
	for i, l := range d.lessons {
		venues, known := l.venuesIn(d.Of.Rooms)
		if wanted[i] = venues; !d.least {
			wanted[i] = slices.DeleteFunc(slices.Clone(l.venues), func(v *venue) bool { return slices.Contains(venues, v) })
		}
		switch {
		case known && !d.least && len(venues) == 0:
			wanted[i] = nil
		case !known || len(wanted[i]) == 0 || !d.least && l.mayGoRoomless():
			return false
		}
	}
	for i, l := range d.lessons {
		for j := 0; j < len(l.ids) && len(wanted[i]) > 0; j++ {
			preferRooms(&f.spaces, "Activity", d.percent, wanted[i], func() { f.spaces.Number("Activity_Id", l.ids[j]) })
		}
	}
	return true
}
