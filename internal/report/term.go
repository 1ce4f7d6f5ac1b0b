package report

import (
	"slices"
	"strings"
	"time"
	_ "time/tzdata" // Windows has no zone data that Go can read, and a static binary cannot count on any

	"horario/internal/format/table"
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
}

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
	t.weekdays, weekdaysErr = parseWeekdays(o.Weekdays, s.Days)
	return t, joinErrors(datesErr, holidaysErr, zoneErr, weekdaysErr)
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

// parseWeekdays says which day of the week each of a school's days is: by the list given, or else by their names.
func parseWeekdays(text string, days []string) ([]time.Weekday, error) {
	const week = 7
	names := splitItems(text)
	switch {
	case len(days) > week:
		return nil, school.Errors{{Cause: school.Textf(
			"horario writes only calendars that repeat every week, but the school's timetable has %d days",
			"horario solo escribe calendarios que se repiten cada semana, pero el horario del colegio tiene %d días", len(days))}}
	case len(names) == 0:
		names = days
	case len(names) != len(days):
		return nil, flagError("weekdays", "give one day of the week for each of the school's days: %d in all, not %d",
			"indique un día de la semana por cada día del colegio: %d en total, no %d", len(days), len(names))
	}
	if weekdays := recogniseWeekdays(names); weekdays != nil {
		return weekdays, nil
	}
	return nil, flagError("weekdays",
		"cannot tell which days of the week %q are; name a different one for each, as in mon,tue,wed,thu,fri",
		"no se sabe qué días de la semana son %q; indique uno distinto para cada uno, como en lun,mar,mié,jue,vie",
		strings.Join(names, ", "))
}

// recogniseWeekdays finds a language in which the names are those of different days, whole or cut short.
func recogniseWeekdays(names []string) []time.Weekday {
	for _, language := range []string{
		"sunday monday tuesday wednesday thursday friday saturday",
		"domingo lunes martes miercoles jueves viernes sabado",
		"d l m x j v s", // Spain's initials
		"domingo segundafeira tercafeira quartafeira quintafeira sextafeira sabado",
		"dimanche lundi mardi mercredi jeudi vendredi samedi",
		"domenica lunedi martedi mercoledi giovedi venerdi sabato",
		"sonntag montag dienstag mittwoch donnerstag freitag samstag",
		"diumenge dilluns dimarts dimecres dijous divendres dissabte",
	} {
		var weekdays []time.Weekday
		for _, name := range names {
			weekday, ok := weekdayIn(strings.Fields(language), table.Keyword(name))
			if !ok || slices.Contains(weekdays, weekday) {
				break
			}
			weekdays = append(weekdays, weekday)
		}
		if len(weekdays) == len(names) {
			return weekdays
		}
	}
	return nil
}

// weekdayIn returns the only day whose name begins with some letters.
func weekdayIn(week []string, letters string) (weekday time.Weekday, ok bool) {
	matches := 0
	for index, name := range week {
		if strings.HasPrefix(name, letters) {
			weekday = time.Weekday(index)
			matches++
		}
	}
	return weekday, matches == 1
}
