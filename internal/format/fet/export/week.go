package export

import (
	"fmt"
	"iter"
	"math/bits"
	"slices"
	"strconv"

	"horario/internal/format/fet/markup"
	"horario/school"
)

// A slot is a period of the week. Both count from 0.
type slot struct{ day, period int }

// slots has a bit for each period, by day. A break has the bit of the period that it follows.
type slots []uint64

func span(first, length int) uint64 { return (1<<length - 1) << first }

func maskOf(periods []int) (mask uint64) {
	for _, period := range periods {
		mask |= 1 << (period - 1)
	}
	return mask
}

func (s slots) has(at slot) bool { return s[at.day]>>at.period&1 != 0 }

func (s slots) count() (count int) {
	for _, day := range s {
		count += bits.OnesCount64(day)
	}
	return count
}

func (s slots) all() iter.Seq[slot] {
	return func(yield func(slot) bool) {
		for day, rest := range s {
			for ; rest != 0; rest &= rest - 1 {
				if !yield(slot{day, bits.TrailingZeros64(rest)}) {
					return
				}
			}
		}
	}
}

func (s slots) or(other slots) slots {
	both := slices.Clone(s)
	for day := range both {
		both[day] |= other[day]
	}
	return both
}

func (s slots) less(other slots) slots {
	rest := slices.Clone(s)
	for day := range rest {
		rest[day] &^= other[day]
	}
	return rest
}

func (s slots) and(other slots) slots { return s.less(s.less(other)) }

// A shape is what the schedules make of the week for one group, or for those who are in none.
type shape struct{ closed, breaks slots }

// A week is the school's days and periods as FET has them. A break that everyone has on every day may be an hour of
// its own. FET knows nothing of the other breaks, but that no activity may begin where it would cross one.
type week struct {
	days       []string
	whole      slots
	shapes     map[string]shape // by whole group, and "" for the rest
	breakHours uint64
	hours      []string // FET's, breaks among them
	hourOf     []int    // by period
	bellsLost  bool
}

func newWeek(s *school.School, breakHours bool) week {
	w := week{days: s.Days, whole: slices.Repeat(slots{span(0, s.Periods)}, len(s.Days)), shapes: map[string]shape{}}
	if breakHours {
		w.breakHours = span(0, s.Periods-1)
	}
	bells := s.ScheduleOf("", s.Days[0]).Bells
	for _, group := range append(namesOf(s.Groups), "") {
		own := shape{w.none(), w.none()}
		for day, name := range s.Days {
			schedule := s.ScheduleOf(group, name)
			if schedule.Periods != nil {
				own.closed[day] = w.whole[day] &^ maskOf(schedule.Periods)
			}
			own.breaks[day] = maskOf(schedule.BreaksAfter) & span(0, s.Periods-1)
			w.breakHours &= own.breaks[day]
			w.bellsLost = w.bellsLost || !slices.Equal(schedule.Bells, bells)
		}
		w.shapes[group] = own
	}
	for period := range s.Periods {
		name := strconv.Itoa(period + 1)
		if !w.bellsLost && bells != nil && bells[period] != "" {
			name += " (" + bells[period] + ")"
		}
		w.hourOf, w.hours = append(w.hourOf, len(w.hours)), append(w.hours, name)
		if w.breakHours>>period&1 != 0 {
			w.hours = append(w.hours, fmt.Sprintf("%d–%d", period+1, period+2))
		}
	}
	return w
}

func (w *week) none() slots { return make(slots, len(w.days)) }

func (w *week) slotsOf(times school.Times) slots {
	set := w.none()
	for day, name := range w.days {
		set[day] = maskOf(times[name])
	}
	return set
}

// wholeDays returns so many days, from one on.
func (w *week) wholeDays(first, count int) slots {
	set := w.none()
	copy(set[first:first+count], w.whole)
	return set
}

// shows reports whether FET has an hour for each of some breaks.
func (w *week) shows(breaks slots) bool {
	return !slices.ContainsFunc(breaks, func(day uint64) bool { return day != w.breakHours })
}

func (w *week) hourName(period int) string { return w.hours[w.hourOf[period]] }

// A slotList holds the names of the elements in one of FET's lists of hours.
type slotList struct{ item, day, hour string }

var (
	breakTimes      = slotList{"Break_Time", "Day", "Hour"}
	notAvailable    = slotList{"Not_Available_Time", "Day", "Hour"}
	preferredSlots  = slotList{"Preferred_Time_Slot", "Preferred_Day", "Preferred_Hour"}
	preferredStarts = slotList{"Preferred_Starting_Time", "Preferred_Starting_Day", "Preferred_Starting_Hour"}
	selectedSlots   = slotList{"Selected_Time_Slot", "Selected_Day", "Selected_Hour"}
)

func (w *week) writeSlots(m *markup.Buffer, list slotList, set slots) {
	m.Number("Number_of_"+list.item+"s", set.count())
	for at := range set.all() {
		hour := w.hourOf[at.period]
		if list == breakTimes {
			hour++
		}
		m.Within(list.item, func() {
			m.Leaf(list.day, w.days[at.day])
			m.Leaf(list.hour, w.hours[hour])
		})
	}
}

func (w *week) writeClosed(m *markup.Buffer, kind, field, name string, closed slots) {
	if closed.count() > 0 {
		m.Constraint(kind+"NotAvailableTimes", hard, "", func() {
			m.Leaf(field, name)
			w.writeSlots(m, notAvailable, closed)
		})
	}
}

func (f *file) writeUnavailable() {
	m := &f.times
	if f.breakHours != 0 {
		m.Constraint("BreakTimes", hard, "", func() { f.writeSlots(m, breakTimes, slices.Repeat(slots{f.breakHours}, len(f.Days))) })
	}
	for _, group := range f.Groups {
		f.writeClosed(m, "StudentsSet", "Students", group.Name, f.slotsOf(group.Unavailable).or(f.shapes[group.Name].closed))
	}
	for _, teacher := range f.Teachers {
		f.writeClosed(m, "Teacher", "Teacher", teacher.Name, f.slotsOf(teacher.Unavailable).or(f.shapes[""].closed))
	}
	for _, subject := range f.Subjects {
		if closed := f.slotsOf(subject.Unavailable); closed.count() > 0 {
			m.Constraint("ActivitiesPreferredTimeSlots", hard, "", func() {
				m.Leaf("Subject_Name", subject.Name)
				f.writeSlots(m, preferredSlots, f.whole.less(closed))
			})
		}
	}
}
