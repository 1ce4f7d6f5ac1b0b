package fet

import (
	"math/bits"
	"slices"

	"horario/internal/model"
)

type slot struct{ day, hour int }

// slots is a set of hours, by day. The nil value is the empty set.
type slots []model.Mask

func (s slots) on(day int) model.Mask {
	if s == nil {
		return 0
	}
	return s[day]
}

func (s slots) has(at slot) bool { return s.on(at.day)&model.Bit(at.hour) != 0 }

// with returns the union of two sets, and changes neither.
func (s slots) with(more slots) slots {
	switch {
	case more.within(s):
		return s
	case s == nil:
		return more
	}
	union := slices.Clone(s)
	for day, mask := range more {
		union[day] |= mask
	}
	return union
}

// and returns what two sets share.
func (s slots) and(other slots) slots {
	shared := slices.Clone(s)
	for day := range shared {
		shared[day] &= other.on(day)
	}
	return shared
}

func (s slots) within(other slots) bool {
	for day, mask := range s {
		if mask&^other.on(day) != 0 {
			return false
		}
	}
	return true
}

func (s slots) count() int {
	count := 0
	for _, mask := range s {
		count += mask.Count()
	}
	return count
}

// list returns the hours in the order of the week.
func (s slots) list() []slot {
	var hours []slot
	for day, mask := range s {
		for ; mask != 0; mask &= mask - 1 {
			hours = append(hours, slot{day, bits.TrailingZeros64(uint64(mask))})
		}
	}
	return hours
}

func (d *data) allBut(s slots) slots {
	rest := make(slots, len(d.days.names))
	for day := range rest {
		rest[day] = model.Span(0, len(d.hours.names)) &^ s.on(day)
	}
	return rest
}

// span returns the hours of a session, which must end within the day.
func (d *data) span(start slot, duration int) slots {
	hours := make(slots, len(d.days.names))
	hours[start.day] = model.Span(start.hour, duration)
	return hours
}

// wholeDays returns count days, from the first on and a step apart, as far as the week goes.
func (d *data) wholeDays(first, count, step int) slots {
	hours := make(slots, len(d.days.names))
	for day := first; day < len(hours) && count > 0; day, count = day+step, count-1 {
		hours[day] = model.Span(0, len(d.hours.names))
	}
	return hours
}

// daily returns the same hours of every day.
func (d *data) daily(hours model.Mask) slots {
	return slices.Repeat(slots{hours & model.Span(0, len(d.hours.names))}, len(d.days.names))
}

func (d *data) slots(times []*element) slots {
	set := make(slots, len(d.days.names))
	for _, e := range times {
		day, _ := d.find(&d.days, e.child("Day", "Preferred_Day", "Preferred_Starting_Day", "Selected_Day"))
		hour, _ := d.find(&d.hours, e.child("Hour", "Preferred_Hour", "Preferred_Starting_Hour", "Selected_Hour"))
		set[day] |= model.Bit(hour)
	}
	return set
}
