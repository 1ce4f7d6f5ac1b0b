package report

import (
	"slices"
	"strings"
	"time"
	_ "time/tzdata" // Windows has no zone data that Go can read, and a static binary cannot count on any

	"horario/internal/report/layout"
	"horario/school"
)

// longestTerm, in days, is two years. A longer term has a mistyped year, and would list every holiday's date.
const longestTerm = 731

// A term ties the timetable's week to real dates. Each date is a midnight in UTC, where all days are equally long.
type term struct {
	dates
	holidays []dates
	zone     *time.Location // nil for the clock of whoever reads the calendar
	weekdays []time.Weekday // by the school's day
	cycle    int            // its number of weeks
	// weeks has the term's weeks in order, each as its place in the cycle, from 0, or as pausedWeek.
	weeks []int
	// firstWeek is the day with which the first of those begins. It may lie before the term.
	firstWeek time.Time
}

// pausedWeek stands for a week of holidays that the cycle does not count.
const pausedWeek = -1

const weekLength = 7

// dates is a range that includes both its ends.
type dates struct{ first, last time.Time }

func (d dates) has(date time.Time) bool { return !date.Before(d.first) && !date.After(d.last) }

func (t *term) isHoliday(date time.Time) bool {
	return slices.ContainsFunc(t.holidays, func(holiday dates) bool { return holiday.has(date) })
}

func parseTerm(s *school.School, o Options) (*term, error) {
	t := &term{}
	var datesErr, holidaysErr, zoneErr, weekdaysErr error
	if t.dates, datesErr = parseTermDates(o.Term); datesErr == nil {
		t.holidays, holidaysErr = parseHolidays(o.Holidays, t.dates)
	}
	t.zone, zoneErr = parseZone(o.Zone)
	if t.weekdays, t.cycle, weekdaysErr = parseWeekdays(o.Weekdays, s); weekdaysErr == nil {
		weekdaysErr = checkCycle(o, t.cycle)
	}
	err := joinErrors(datesErr, holidaysErr, zoneErr, weekdaysErr)
	if err == nil {
		t.countWeeks(max(o.FirstWeek, 1)-1, o.PauseCycle)
	}
	return t, err
}

func checkCycle(o Options, cycle int) error {
	switch {
	case o.FirstWeek > cycle:
		return flagError("first-week", "the school's timetable has no week %d: it has only %d",
			"el horario del colegio no tiene una semana %d: solo tiene %d", o.FirstWeek, cycle)
	case o.PauseCycle && cycle == 1:
		return flagError("pause-cycle", "the school's timetable is the same every week, so there is no cycle to pause",
			"el horario del colegio es igual todas las semanas, así que no hay ciclo que detener")
	}
	return nil
}

// countWeeks gives each week of the term its place in the cycle. The count starts in the first that has a school day.
func (t *term) countWeeks(place int, pause bool) {
	begins := time.Monday
	if first := t.weekdays[0]; first == time.Saturday || first == time.Sunday {
		begins = first
	}
	t.firstWeek = t.first.AddDate(0, 0, -daysFrom(begins, t.first.Weekday()))
	for week := 0; !t.firstWeek.AddDate(0, 0, week*weekLength).After(t.last); week++ {
		counts := slices.ContainsFunc(t.weekdays, func(weekday time.Weekday) bool {
			date := t.dateOf(week, weekday)
			return t.has(date) && (!pause || !t.isHoliday(date))
		})
		if !counts {
			t.weeks = append(t.weeks, pausedWeek)
			continue
		}
		t.weeks, place = append(t.weeks, place), (place+1)%t.cycle
	}
}

func daysFrom(from, to time.Weekday) int { return int(to-from+weekLength) % weekLength }

func (t *term) dateOf(week int, weekday time.Weekday) time.Time {
	return t.firstWeek.AddDate(0, 0, week*weekLength+daysFrom(t.firstWeek.Weekday(), weekday))
}

// A recurrence is the dates of one of the school's days: every so many weeks from first to last, but for some.
type recurrence struct {
	dates
	interval int
	skipped  []time.Time
}

// recurrenceOf reports false if the term has no lesson on a day of the school's.
func (t *term) recurrenceOf(day int) (recurrence, bool) {
	weekday, place := t.weekdays[day], day/(len(t.weekdays)/t.cycle)
	var held []int
	for week, itsPlace := range t.weeks {
		if date := t.dateOf(week, weekday); itsPlace == place && t.has(date) && !t.isHoliday(date) {
			held = append(held, week)
		}
	}
	if len(held) == 0 {
		return recurrence{}, false
	}
	first, last := held[0], held[len(held)-1]
	r := recurrence{dates: dates{t.dateOf(first, weekday), t.dateOf(last, weekday)}, interval: t.cycle}
	// A pause puts the later dates out of step. One event can still hold them all: a weekly one, less the other weeks.
	if slices.ContainsFunc(held, func(week int) bool { return (week-first)%t.cycle != 0 }) {
		r.interval = 1
	}
	for week := first; week < last; week += r.interval {
		if !slices.Contains(held, week) {
			r.skipped = append(r.skipped, t.dateOf(week, weekday))
		}
	}
	return r, true
}

func parseTermDates(text string) (dates, error) {
	if !strings.Contains(text, "..") {
		return dates{}, flagError("term", "a calendar needs the term's first and last dates, as in 2027-01-25..2027-06-18",
			"un calendario necesita la primera y la última fecha de clases, como en 2027-01-25..2027-06-18")
	}
	span, err := parseDates("term", text)
	if err == nil && span.last.After(span.first.AddDate(0, 0, longestTerm)) {
		err = flagError("term", "%q is past the limit of %d days", "%q supera el límite de %d días", text, longestTerm)
	}
	return span, err
}

func parseHolidays(text string, within dates) ([]dates, error) {
	var holidays []dates
	for _, item := range splitItems(text) {
		holiday, err := parseDates("holidays", item)
		if err != nil {
			return nil, err
		}
		if holiday.last.Before(within.first) || holiday.first.After(within.last) {
			return nil, flagError("holidays", "%q lies outside the term", "%q queda fuera de las fechas de clases", item)
		}
		holidays = append(holidays, holiday)
	}
	return holidays, nil
}

// parseDates reads a date, or two with ".." between them. The year comes first, since 01/02/2027 is ambiguous.
func parseDates(flag, text string) (dates, error) {
	from, to, isRange := strings.Cut(text, "..")
	if !isRange {
		to = from
	}
	var ends [2]time.Time
	for index, end := range []string{from, to} {
		var err error
		if ends[index], err = time.Parse("2006-1-2", strings.TrimSpace(end)); err != nil || ends[index].Year() < 1970 {
			return dates{}, flagError(flag, "%q is not a date written as year-month-day, such as 2027-01-25",
				"%q no es una fecha escrita como año-mes-día, por ejemplo 2027-01-25", end)
		}
	}
	if ends[1].Before(ends[0]) {
		return dates{}, flagError(flag, "%q ends before it starts", "%q termina antes de empezar", text)
	}
	return dates{ends[0], ends[1]}, nil
}

func parseZone(name string) (*time.Location, error) {
	if name == "" {
		return nil, nil
	}
	zone, err := time.LoadLocation(name)
	// "Local" is Go's word, and means nothing to a calendar program.
	if err != nil || name == "Local" {
		return nil, flagError("zone", "%q is not the name of a time zone, such as America/Bogota or Europe/Madrid",
			"%q no es el nombre de una zona horaria, como America/Bogota o Europe/Madrid", name)
	}
	return zone, nil
}

// parseWeekdays says which day of the week each of a school's days is, by the list given or else by their names, and
// how many weeks they take.
func parseWeekdays(text string, s *school.School) ([]time.Weekday, int, error) {
	names := splitItems(text)
	switch {
	case len(names) == 0:
		names = s.Days
	case len(names)*s.Weeks == len(s.Days):
		names = slices.Repeat(names, s.Weeks)
	case len(names) != len(s.Days):
		return nil, 0, flagError("weekdays", "give one day of the week for each of the school's days: %d in all, not %d",
			"indique un día de la semana por cada día del colegio: %d en total, no %d", len(s.Days), len(names))
	}
	if weekdays, weeks := layout.RecogniseCycle(names, s.Weeks); weekdays != nil {
		return weekdays, weeks, nil
	}
	if len(names) > weekLength {
		return nil, 0, flagError("weekdays",
			"cannot tell which days of the week %.200q are; name them week after week, as in mon,tue,wed,thu,fri,mon,tue,wed,thu,fri",
			"no se sabe qué días de la semana son %.200q; indíquelos semana tras semana, como en lun,mar,mié,jue,vie,lun,mar,mié,jue,vie",
			strings.Join(names, ", "))
	}
	return nil, 0, flagError("weekdays",
		"cannot tell which days of the week %q are; name a different one for each, as in mon,tue,wed,thu,fri",
		"no se sabe qué días de la semana son %q; indique uno distinto para cada uno, como en lun,mar,mié,jue,vie",
		strings.Join(names, ", "))
}
