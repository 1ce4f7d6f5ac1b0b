package fet

import (
	"slices"

	"horario/internal/model"
	"horario/school"
)

// The constraints here are more general than anything in a school. They are kept in the cases that a school can
// express, which include all that Write writes.

// A selection limits how many of some hours a set of activities occupies.
type selection struct {
	kind       school.Text
	activities []*activity
	hours      slots
	most       int
	all        bool // every one of the hours must be occupied; most does not apply
}

func (d *data) applySelection(c constraint) bool {
	atMost := c.kind == "ActivitiesOccupyMaxTimeSlotsFromSelection"
	if !atMost && c.kind != "ActivitiesOccupyMinTimeSlotsFromSelection" {
		return false
	}
	s := selection{kind: c.label(), activities: d.active(c.all("Activity_Id")), hours: d.slots(c.all("Selected_Time_Slot"))}
	total := totalHours(s.activities)
	if atMost {
		s.most = d.number(c.child("Max_Number_of_Occupied_Time_Slots"))
	} else if s.all = d.number(c.child("Min_Number_of_Occupied_Time_Slots")) == s.hours.count(); !s.all {
		return false
	}
	switch {
	case total == 0 || atMost && s.most >= min(total, s.hours.count()):
	case atMost && s.most == 0:
		for _, a := range s.activities {
			a.closed = a.closed.with(s.hours)
		}
	default:
		d.selections = append(d.selections, s)
	}
	return true
}

// addSelections turns those on a single lesson into fixed hours or, if one is on each whole day, into a daily cap.
func (f *File) addSelections() {
	type dailyCap struct{ lesson, most int }
	capped := map[dailyCap]model.Mask{} // the days, as bits
	var pending []selection
	for _, s := range f.selections {
		lessons := lessonsOf(s.activities)
		day, whole := f.wholeDay(s.hours)
		switch {
		case len(lessons) == 1 && s.all && !slices.ContainsFunc(s.hours.list(), f.breaks.has):
			f.fixed[lessons[0]] = f.fixed[lessons[0]].with(s.hours)
			f.School.Lessons[lessons[0]].Fixed = f.times(f.fixed[lessons[0]])
		case len(lessons) == 1 && !s.all && whole:
			capped[dailyCap{lessons[0], s.most}] |= model.Bit(day)
			pending = append(pending, s)
		default:
			f.unsupported.add(s.kind)
		}
	}
	for _, s := range pending {
		if index := s.activities[0].lesson; capped[dailyCap{index, s.most}].Count() == len(f.days.names) {
			f.School.Lessons[index].MaxPerDay = min(f.School.Lessons[index].MaxPerDay, s.most)
		} else {
			f.unsupported.add(s.kind)
		}
	}
}

// wholeDay reports whether some hours are just one day, with or without its breaks, and which.
func (d *data) wholeDay(hours slots) (day int, whole bool) {
	day = slices.IndexFunc(hours, func(mask model.Mask) bool { return mask != 0 })
	return day, day >= 0 && hours[day].Count() == hours.count() && (hours[day]|d.breaks.on(day)).Count() == len(d.hours.names)
}

// keepTagsApart makes subjects incompatible, if each tag is on all the activities of some subjects and on no others.
func (d *data) keepTagsApart(tags []int) bool {
	if !d.afford(len(d.activities) * (1 + len(tags))) {
		return false
	}
	const none = -1
	tagOf := map[int]int{}
	var subjects []int
	for _, a := range d.activities {
		tag := none
		switch own := common(tags, a.tags); len(own) {
		case 0:
		case 1:
			tag = own[0]
		default:
			return false
		}
		if earlier, seen := tagOf[a.subject]; seen && earlier != tag {
			return false
		} else if !seen && tag != none {
			subjects = append(subjects, a.subject)
		}
		tagOf[a.subject] = tag
	}
	// A pair is kept, and so costs more than a look at it.
	const stepsPerPair = 50
	if !d.afford(stepsPerPair * len(subjects) * len(subjects)) {
		return false
	}
	for i, one := range subjects {
		for _, other := range subjects[i+1:] {
			if tagOf[one] != tagOf[other] {
				d.incompatible = append(d.incompatible, [2]int{one, other})
			}
		}
	}
	return true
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
