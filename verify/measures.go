package verify

import (
	"iter"
	"slices"

	"horario/school"
)

// A track is the time of a teacher, a group, a part, a lesson or some lessons together, as a rule sees it.
type track struct {
	busy, closed, breaks week
	// hours has the picked hours of each day, in the order of their periods, if the measure needs more than busy.
	hours [][]*hour
	tags  nameSet // those that count
}

// readsHours reports whether a measure depends on which lessons make the periods busy.
func readsHours(m school.Measure) bool {
	return m != school.DaySpan && !slices.Contains(measures[:], m)
}

// fill makes it the track of the hours that a selection picks from some lessons.
func (t *track) fill(m school.Measure, of selection, lessons []*lesson) {
	clear(t.busy)
	for day := range t.hours {
		t.hours[day] = t.hours[day][:0]
	}
	t.tags = of.tags
	hourByHour := of.rooms != nil || readsHours(m)
	for _, l := range lessons {
		switch {
		case !of.hasLesson(l):
		case !hourByHour:
			t.busy.add(l.taught)
		default:
			for i := range l.hours {
				if h := &l.hours[i]; of.hasRoomOf(h) {
					t.busy[h.day] |= 1 << h.period
					t.hours[h.day] = append(t.hours[h.day], h)
				}
			}
		}
	}
	for _, hours := range t.hours {
		slices.SortFunc(hours, func(a, b *hour) int { return a.period - b.period })
	}
}

func (t *track) isBusy(w window) bool {
	return slices.ContainsFunc(w, func(part dayPart) bool { return t.busy[part.day]&part.periods != 0 })
}

// hoursIn yields the picked hours of a window, in the order of time.
func (t *track) hoursIn(w window) iter.Seq[*hour] {
	return func(yield func(*hour) bool) {
		for _, part := range w {
			for _, h := range t.hours[part.day] {
				if part.periods.has(h.period) && !yield(h) {
					return
				}
			}
		}
	}
}

// read returns the value of a rule's measure in a window.
func (t *track) read(rule school.Rule, w window) (value int) {
	switch m := rule.Measure; {
	case !t.isBusy(w):
	case m == school.RoomChanges || m == school.BuildingChanges:
		for _, part := range w {
			value += t.changes(rule, part)
		}
	case readsHours(m):
		value = t.count(m, w)
	default:
		for _, part := range w {
			onDay := measure(m, t.busy[part.day]&part.periods, t.closed[part.day]|^part.periods, t.breaks[part.day])
			if m == school.Days || m == school.LongestRun {
				value = max(value, onDay)
			} else {
				value += onDay
			}
		}
	}
	return value
}

// count returns how many different hours, starts, sessions, tags or rooms a window has.
func (t *track) count(m school.Measure, w window) int {
	seen := map[any]bool{}
	for h := range t.hoursIn(w) {
		switch {
		case m == school.Load, m == school.Starts && h.period == h.session:
			seen[h] = true
		case m == school.Sessions:
			seen[session{h.lesson, h.day, h.session}] = true
		case m == school.Rooms && h.room != nil:
			seen[h.room] = true
		case m == school.Tags:
			for _, tag := range h.lesson.Tags {
				if t.tags.has(tag) {
					seen[tag] = true
				}
			}
		}
	}
	return len(seen)
}

// changes returns how often the rooms or buildings of one period differ from those of the last one that had any.
func (t *track) changes(rule school.Rule, part dayPart) (changes int) {
	var places [school.MaxPeriods + 1][]string
	for h := range t.hoursIn(window{part}) {
		switch {
		case h.room == nil:
		case rule.Measure == school.RoomChanges:
			places[h.period] = append(places[h.period], h.room.name)
		case h.room.building != "":
			places[h.period] = append(places[h.period], h.room.building)
		}
	}
	last := 0
	for period := range part.periods.all() {
		if len(places[period]) == 0 {
			continue
		}
		slices.Sort(places[period])
		places[period] = slices.Compact(places[period])
		if last > 0 && !slices.Equal(places[last], places[period]) && (rule.CloserThan == 0 || period-last-1 < rule.CloserThan) {
			changes++
		}
		last = period
	}
	return changes
}

// measure returns the value on one day of a measure that depends on the busy periods alone.
func measure(m school.Measure, busy, closed, breaks periodSet) int {
	value, end := 0, 0 // end is the last period of the run before
	for first, length := range runs(busy, breaks) {
		switch m {
		case school.Hours:
			value += length
		case school.Days:
			value = 1
		case school.Runs:
			value++
		case school.LongestRun:
			value = max(value, length)
		case school.Blocks:
			value += length / 2
		case school.DaySpan:
			value = first + length - busy.first()
		case school.Gaps, school.LateStart:
			// The free periods before the day's first run are a late start, and those before any other are gaps.
			for period := end + 1; period < first; period++ {
				if !closed.has(period) && (end == 0) == (m == school.LateStart) {
					value++
				}
			}
		default: // see readsHours
		}
		end = first + length - 1
	}
	return value
}
