package fet

import (
	"slices"

	"horario/internal/model"
	"horario/school"
)

// A division is a list of stretches of the week, which becomes one of the school's windows. Nil stands for the real days.
type division struct {
	name  string
	parts []slots
}

// byDays divides the week into stretches of as many of FET's days.
func (d *data) byDays(name string, days int) *division {
	w := &division{name: name}
	for first := 0; first < len(d.days.names); first += days {
		w.parts = append(w.parts, d.wholeDays(first, days, 1))
	}
	return w
}

// fetDays divides the week into what FET calls days.
func (d *data) fetDays() *division {
	if !d.halfDays {
		return nil
	}
	if d.halves == nil {
		d.halves = d.byDays("half-days", 1)
	}
	return d.halves
}

func (d *data) terms() *division { return d.byDays("terms", d.daysPerTerm) }

func (d *data) mornings() slots   { return d.wholeDays(0, len(d.days.names), 2) }
func (d *data) afternoons() slots { return d.wholeDays(1, len(d.days.names), 2) }

// partsOf returns the stretches of a division.
func (d *data) partsOf(w *division) []slots {
	if w == nil {
		if d.wholes == nil {
			d.wholes = d.byDays("", d.daysPerRealDay())
		}
		w = d.wholes
	}
	return w.parts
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

// dayNames returns the names of the real days.
func (d *data) dayNames() *roll {
	if d.halfDays {
		return &d.realDays
	}
	return &d.days
}

// place returns an hour's real day, and its period on that day: 0 if it is none.
func (d *data) place(at slot) (day, period int) {
	if d.halfDays {
		return at.day / 2, at.day%2*len(d.periods) + d.periods[at.hour]
	}
	return at.day, d.periods[at.hour]
}

// slotAt undoes place.
func (d *data) slotAt(day, period int) slot {
	if hours := len(d.periods); d.halfDays {
		return slot{2*day + (period-1)/hours, (period - 1) % hours}
	}
	return slot{day, slices.Index(d.periods, period)}
}

// addWeek makes each real day a day. One of two halves has a break between them.
func (f *File) addWeek() {
	days, periods := f.dayNames(), slices.Max(f.periods)
	f.School.Days, f.School.Periods = days.labels(indexes(len(days.names))), periods*f.daysPerRealDay()
	if f.halfDays {
		f.School.BreaksAfter = []int{periods}
	}
	for hour := 1; hour < len(f.periods); hour++ {
		if before := f.periods[hour-1]; f.periods[hour] == 0 && before > 0 && before < periods {
			f.School.BreaksAfter = append(f.School.BreaksAfter, before)
		}
	}
}

// times returns a set of hours in the school's terms: nil if it has no period.
func (f *File) times(s slots) school.Times {
	var times school.Times
	for _, at := range s.list() {
		if day, period := f.place(at); period > 0 {
			if times == nil {
				times = school.Times{}
			}
			times[f.School.Days[day]] = append(times[f.School.Days[day]], period)
		}
	}
	return times
}

// windowsName returns what the school calls a division, which it adds if it lacks it.
func (f *File) windowsName(w *division) string {
	if w == nil {
		return ""
	}
	index, isNew := f.divisions.add(string(key{}.division(w)))
	if isNew {
		windows := school.Windows{Name: f.windowNames.addUnique(w.name)}
		for _, part := range w.parts {
			if times := f.times(part); times != nil {
				windows.Times = append(windows.Times, times)
			}
		}
		f.School.Windows = append(f.School.Windows, windows)
	}
	return f.School.Windows[index].Name
}

func (k key) division(w *division) key {
	if w == nil {
		return k.numbers()
	}
	k = k.numbers(len(w.parts))
	for _, part := range w.parts {
		k = k.slots(part)
	}
	return k
}
