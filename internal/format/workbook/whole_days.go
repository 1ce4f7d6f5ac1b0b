package workbook

// This file keeps a whole day off whole, however many periods a day turns out to have. Until that is settled, a whole
// day is one with no periods.

import (
	"slices"

	"horario/internal/format/table"
	"horario/internal/phrase"
	"horario/school"
)

// mostAddedPeriods is how much longer a day is likely to have become, since it was marked.
const mostAddedPeriods = 2

func wholeDay(periods int) []int {
	day := make([]int, periods)
	for i := range day {
		day[i] = i + 1
	}
	return day
}

// coversDay reports whether some periods, in any order, are all those of a day and no others.
func coversDay(periods []int, length int) bool {
	return length > 0 && len(periods) >= length && slices.Equal(slices.Compact(slices.Sorted(slices.Values(periods))), wholeDay(length))
}

// daysOff returns the days that a grid's row marks whole: in all the periods that the file gives a day, or in all its
// columns, the spare ones too. marksTo is the last period whose mark still counts, on those days and on any that was
// such a day: one whose spare columns are all marked.
func (r *reader) daysOff(g *grid, row table.Row, holdsMark func(string) bool) (off school.Times, marksTo map[string]int) {
	marks := map[string][]int{}
	for _, cell := range row.Cells {
		if s := g.slotAt(cell.Column); s != nil && s.day != "" && holdsMark(cell.Text) {
			marks[s.day] = append(marks[s.day], s.period)
		}
	}
	marksTo = map[string]int{}
	for day, periods := range marks {
		spare := slices.DeleteFunc(slices.Clone(periods), func(period int) bool { return period <= r.statedPeriods })
		switch {
		case coversDay(periods, r.statedPeriods), coversDay(periods, g.periods) && g.periods >= min(r.statedPeriods, leastGridPeriods):
			if off == nil {
				off = school.Times{}
			}
			off[day], marksTo[day] = wholeDay(r.school.Periods), 0
			r.countPeriods(place{g.sheet, row.Cells[0]}, r.school.Periods)
		case len(spare) > 1 && len(spare) == g.periods-r.statedPeriods && r.statedPeriods > 0:
			marksTo[day] = max(r.statedPeriods, r.school.Periods)
		}
	}
	return off, marksTo
}

// complete gives the whole days of some times their periods, and each week of a cycle what is said of all.
func (r *reader) complete(times school.Times, at place) school.Times {
	for day, periods := range times {
		if len(periods) == 0 && !r.halted {
			times[day] = wholeDay(r.school.Periods)
			r.countPeriods(at, r.school.Periods)
		}
	}
	for name, days := range r.inEveryWeek {
		if periods := times[name]; periods != nil && !r.halted {
			for _, day := range days {
				times[day] = slices.Compact(slices.Sorted(slices.Values(slices.Concat(times[day], periods))))
			}
			delete(times, name)
			r.countPeriods(at, len(days)*len(periods))
		}
	}
	return times
}

func (r *reader) fillWholeDays() {
	s := &r.school
	for i, lesson := range s.Lessons {
		for day, periods := range lesson.Unavailable {
			if s.Periods != r.statedPeriods && coversDay(periods, r.statedPeriods) {
				lesson.Unavailable[day] = nil
			}
		}
		for _, times := range []school.Times{lesson.Fixed, lesson.Unavailable, lesson.Starts} {
			r.complete(times, r.origins[item{"lessons", i}].place)
		}
	}
	for _, resource := range slices.Concat(s.Groups, s.Teachers, s.Subjects, roomResources(s.Rooms)) {
		r.noteNearlyWhole(resource)
		r.complete(resource.Unavailable, place{})
	}
}

// noteNearlyWhole names the days that look as if they were whole before the setting was raised: they are marked up to
// the last period that the file mentions at all.
func (r *reader) noteNearlyWhole(resource school.Resource) {
	open := r.school.Periods - r.lastPeriod
	for _, day := range r.school.Days {
		if open > 0 && open <= mostAddedPeriods && r.lastPeriod > 2*open && coversDay(resource.Unavailable[day], r.lastPeriod) {
			r.notes.add(nil, school.Textf("marked up to period %d, and free after it (for a whole day off, mark the rest too)",
				"marcado hasta la hora %d y libre después (para un día libre entero, marque también el resto)", r.lastPeriod),
				func() school.Text { return phrase.Same(clip(resource.Name) + " (" + clip(day) + ")") })
		}
	}
}
