package workbook

import (
	"slices"
	"strconv"
	"strings"

	"horario/internal/format/table"
	"horario/internal/phrase"
	"horario/school"
)

// defaultDays is the length of a week that nothing sets.
const defaultDays = 5

// readWeek settles the days, and the periods if anything states them: the options, the settings or a grid.
func (r *reader) readWeek() {
	r.readSettings()
	r.statedPeriods = r.school.Periods
	if r.options.Days != "" {
		r.origins[item{"days", -1}] = origin{}
		r.setDays(r.options.Days, place{})
	}
	if r.options.Periods != 0 {
		r.origins[item{"periods", -1}], r.school.Periods = origin{}, r.options.Periods
	}
	r.findGrids()
	if len(r.errs) > 0 {
		return
	}
	if r.school.Days == nil && !r.takeDaysFromGrid() {
		r.nameDays(defaultDayNames(defaultDays, r.language), place{})
		r.notes.say(school.Textf("the week is taken to have %d days (%s); --days changes that",
			"se supone una semana de %d días (%s); se cambia con --days", defaultDays, listNames(r.school.Days)))
	}
	r.settleCycle()
	for _, role := range gridSheets {
		r.placeColumns(r.grids[role])
	}
	if r.school.Periods == 0 {
		r.takePeriodsFromGrid()
	}
	if periods := r.school.Periods; periods < 0 || periods > school.MaxPeriods {
		r.fail(r.origins[item{"periods", -1}].place, school.Textf("a day has from 1 to %d periods, not %d",
			"un día tiene de 1 a %d horas, no %d", school.MaxPeriods, periods))
	}
}

// setDays reads a number of days, or their names.
func (r *reader) setDays(text string, at place) {
	if count, ok := table.Whole(text); ok {
		if count < 1 || count > school.MaxDays {
			r.failDayCount(at, count)
			return
		}
		r.nameDays(defaultDayNames(count, r.language), at)
		return
	}
	if !strings.ContainsAny(text, `;"`) {
		text = strings.ReplaceAll(text, ",", ";")
	}
	names := table.SplitNames(text)
	if len(names) == 1 && !names[0].Exact {
		names = dayRange(names[0], r.language)
	}
	r.nameDays(names, at)
}

// dayRange spells out "Mon-Fri" or "lunes a viernes", which would otherwise be a week of one day.
func dayRange(name table.Name, language school.Language) []table.Name {
	words := strings.FieldsFunc(name.Text, func(r rune) bool { return r == ' ' || r == '-' || r == '–' })
	if len(words) < 2 {
		return []table.Name{name}
	}
	var named []int
	for _, word := range words {
		if day := slices.Index(weekdays, lookUp(word, weekdays)); day >= 0 {
			named = append(named, day)
		}
	}
	var days []table.Name
	switch {
	case len(named) == 2 && named[0] < named[1]:
		return defaultDayNames(named[1]+1, language)[named[0]:]
	case len(named) == len(words): // names with only spaces between them
		for _, word := range words {
			days = append(days, table.Name{Text: word})
		}
		return days
	}
	return []table.Name{name}
}

func (r *reader) failDayCount(at place, count int) {
	r.fail(at, school.Textf("a week has from 1 to %d days, not %d", "una semana tiene de 1 a %d días, no %d",
		school.MaxDays, count))
}

func (r *reader) nameDays(names []table.Name, at place) {
	r.days, r.school.Days = newRoll("days"), nil
	if len(names) < 1 || len(names) > school.MaxDays {
		r.failDayCount(at, len(names))
		return
	}
	for _, name := range names {
		if len(r.days.matches(name)) > 0 {
			r.fail(at, school.Textf("the day %q is listed twice", "el día %q aparece dos veces", clip(name.Text)))
		}
		r.school.Days = append(r.school.Days, r.days.add(name, at).name)
	}
}

func defaultDayNames(count int, language school.Language) []table.Name {
	names := make([]table.Name, count)
	for i := range names {
		if names[i].Text = dayColumn.in(language) + " " + strconv.Itoa(i+1); count <= len(weekdays) {
			names[i].Text = weekdays[i].in(language)
		}
	}
	return names
}

// findDay returns the school's name for a day, or "". Monday may go by Mon, Lunes or Lun.
func (r *reader) findDay(text string) string {
	name := table.ParseName(text)
	if matches := r.days.matches(name); len(matches) == 1 {
		return matches[0].name
	}
	weekday := lookUp(name.Text, weekdays)
	if weekday == nil || name.Exact {
		return ""
	}
	if r.weekdays == nil {
		r.weekdays = map[*term][]string{}
		for _, day := range r.days.all() {
			is := lookUp(day, weekdays)
			r.weekdays[is] = append(r.weekdays[is], day)
		}
	}
	if days := r.weekdays[weekday]; len(days) == 1 {
		return days[0]
	}
	return ""
}

// settlePeriods gives a day as many periods as the fullest group needs, unless something else has set them. It then
// fills in the whole days.
func (r *reader) settlePeriods() {
	s := &r.school
	if !r.shareDayAmongShifts() && s.Periods == 0 {
		r.inferPeriods()
	}
	r.fillWholeDays()
}

func (r *reader) inferPeriods() {
	s := &r.school
	periods, fullest, hours := neededPeriods(s)
	s.Periods = max(periods, min(max(r.lastPeriod, longestSession(s.Lessons)), school.MaxPeriods))
	switch {
	case periods > school.MaxPeriods:
		s.Periods = school.MaxPeriods
		r.fail(place{}, school.Textf("the %d hours of %q would take %d periods a day, above the limit of %d",
			"las %d horas de %q ocuparían %d horas por día, más que el límite de %d",
			hours, clip(fullest), periods, school.MaxPeriods))
	case s.Periods > periods || fullest == "":
		r.notes.say(school.Textf("a day is taken to have %s, as far as the file mentions; --periods changes that",
			"se supone un día de %s, hasta donde menciona el archivo; se cambia con --periods", phrase.Period.Count(s.Periods)))
	default:
		r.notes.say(school.Textf("a day is taken to have %s, which the fullest group needs (%s, %d h); --periods changes that",
			"se supone un día de %s, lo que necesita el grupo más cargado (%s, %d h); se cambia con --periods",
			phrase.Period.Count(s.Periods), clip(fullest), hours))
	}
}

func longestSession(lessons []school.Lesson) int {
	longest := 0
	for _, lesson := range lessons {
		for _, length := range lesson.Sessions {
			longest = max(longest, length)
		}
	}
	return longest
}

// groupHours returns the periods that each whole group needs: its own, and those of the fullest part of each split.
func groupHours(s *school.School) map[string]int {
	load := map[string]int{}
	for _, lesson := range s.Lessons {
		for _, group := range lesson.Groups {
			// Validation refuses the hours that are left out here.
			if lesson.Hours > 0 && lesson.Hours <= school.MaxHours {
				load[group] += lesson.Hours
			}
		}
	}
	for _, group := range s.Groups {
		for _, parts := range group.Splits {
			fullest := 0
			for _, part := range parts {
				fullest = max(fullest, load[part])
			}
			load[group.Name] += fullest
		}
	}
	return load
}

// neededPeriods returns the fewest periods a day that hold the hours of the fullest group.
func neededPeriods(s *school.School) (periods int, fullest string, hours int) {
	load := groupHours(s)
	for _, group := range s.Groups {
		if load[group.Name] > hours {
			fullest, hours = group.Name, load[group.Name]
		}
	}
	days := max(len(s.Days), 1)
	return max((hours+days-1)/days, 1), fullest, hours
}
