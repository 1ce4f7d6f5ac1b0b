package fet

import (
	"slices"

	"horario/internal/model"
	"horario/school"
)

// addWeek makes each of FET's hours a period, and so its breaks are periods closed to everyone. But FET takes two
// activities on either side of a break for consecutive. Where that matters, the hours that are a break on every day
// are no periods, but the school's breaks.
func (f *File) addWeek() {
	f.periods = f.numberHours(false)
	if slices.ContainsFunc(f.consecutive, f.breakMayPart) {
		f.periods = f.numberHours(true)
	}
	f.School.Days, f.School.Periods = f.days.labels(indexes(len(f.days.names))), slices.Max(f.periods)
	for hour := 1; hour < len(f.periods); hour++ {
		if before := f.periods[hour-1]; f.periods[hour] == 0 && before > 0 && before < f.School.Periods {
			f.School.BreaksAfter = append(f.School.BreaksAfter, before)
		}
	}
}

// numberHours returns the period, from 1, of each hour. The daily breaks get 0 if they are to be skipped.
func (d *data) numberHours(skipBreaks bool) []int {
	var skipped model.Mask
	if skipBreaks && d.breaks != nil {
		skipped = d.breaks[0]
		for _, breaks := range d.breaks {
			skipped &= breaks
		}
	}
	periods, period := make([]int, len(d.hours.names)), 0
	for hour := range periods {
		if skipped&model.Bit(hour) == 0 {
			period++
			periods[hour] = period
		}
	}
	return periods
}

// times returns a set of hours in the school's terms: nil if it has no period.
func (f *File) times(s slots) school.Times {
	var times school.Times
	for _, at := range s.list() {
		if period := f.periods[at.hour]; period > 0 {
			if times == nil {
				times = school.Times{}
			}
			day := f.days.label(at.day)
			times[day] = append(times[day], period)
		}
	}
	return times
}

// breakMayPart reports whether a pair could sit on the two sides of a break that has periods in it.
func (f *File) breakMayPart(pair [2]*activity) bool {
	for day, breaks := range f.breaks {
		for hour := 1; hour < len(f.hours.names) && f.afford(1); hour++ {
			if breaks&model.Bit(hour) == 0 || breaks&model.Bit(hour-1) != 0 {
				continue
			}
			after := hour
			for breaks&model.Bit(after) != 0 {
				after++
			}
			if slices.Max(f.periods[hour:after]) > 0 &&
				f.mayStart(pair[0], slot{day, hour - pair[0].duration}) && f.mayStart(pair[1], slot{day, after}) {
				return true
			}
		}
	}
	return false
}

func (d *data) mayStart(a *activity, at slot) bool {
	if at.hour < 0 || at.hour+a.duration > len(d.hours.names) || a.noStart.has(at) || a.pin != nil && *a.pin != at {
		return false
	}
	hours := model.Span(at.hour, a.duration)
	return (a.closed.on(at.day)|d.breaks.on(at.day))&hours == 0 && d.afford(len(a.subgroups)+len(a.teachers)) &&
		!slices.ContainsFunc(d.attendees(a), func(one *attendee) bool { return one.closed.on(at.day)&hours != 0 })
}
