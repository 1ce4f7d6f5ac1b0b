package layout

import (
	"regexp"
	"slices"
	"strings"
	"time"

	"horario/internal/format/table"
	"horario/school"
)

// DaysOf returns the days of one week of the cycle.
func (w *Week) DaysOf(week int) Span {
	each := len(w.School.Days) / w.Cycle
	return Span{week * each, each}
}

// cycleOf returns the number of weeks that a school states or, if it states none, that its days' names show.
func cycleOf(s *school.School) int {
	if s.Weeks > 0 && len(s.Days)%s.Weeks == 0 {
		return s.Weeks
	}
	_, weeks := RecogniseCycle(s.Days, 0)
	return max(weeks, 1)
}

// RecogniseCycle returns the day of the week that each name is, or nil, and the number of weeks that share them. If that
// is given as 0, it is what the names show: "A Mon" to "B Fri" are the same days twice.
func RecogniseCycle(names []string, weeks int) ([]time.Weekday, int) {
	if weeks <= 1 {
		if weekdays := RecogniseWeekdays(names); weekdays != nil {
			return weekdays, 1
		}
	}
	bare := make([]string, len(names))
	for index, name := range names {
		bare[index] = withoutWeek(name)
	}
	if weeks > 0 {
		return weekdaysByWeek(bare, weeks), weeks
	}
	for weeks = 2; weeks <= len(names)/2; weeks++ {
		weekdays := weekdaysByWeek(bare, weeks)
		if each := len(names) / weeks; weekdays != nil && slices.Equal(weekdays[each:], weekdays[:len(names)-each]) {
			return weekdays, weeks
		}
	}
	return nil, 0
}

func weekdaysByWeek(names []string, weeks int) []time.Weekday {
	if len(names) == 0 || len(names)%weeks != 0 {
		return nil
	}
	var all []time.Weekday
	for week := range slices.Chunk(names, len(names)/weeks) {
		weekdays := RecogniseWeekdays(week)
		if weekdays == nil {
			return nil
		}
		all = append(all, weekdays...)
	}
	return all
}

var (
	// nameWord keeps "S1" and "W2" whole, which are weeks, since "S" and "W" alone are days.
	nameWord = regexp.MustCompile(`(?i)\b[sw]\d+|[\pL\pM]+|\d+`)
	// weekWord has only what names a week. "Mon AM" and "Mon PM" are halves of one day, and no cycle.
	weekWord = regexp.MustCompile(
		`^([sw]?\d+|[abc]|i{1,3}|iv|week|wk|sem|semana|setmana|semaine|settimana|woche|odd|even|par|impar)$`)
)

// withoutWeek returns "Mon" for "A Mon", "Mon 2" or "Week 1 Mon".
func withoutWeek(day string) string {
	words := nameWord.FindAllString(day, -1)
	return strings.Join(slices.DeleteFunc(words, func(word string) bool { return weekWord.MatchString(table.Keyword(word)) }), " ")
}

// RecogniseWeekdays finds a language in which the names are those of different days, whole or cut short.
func RecogniseWeekdays(names []string) []time.Weekday {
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
