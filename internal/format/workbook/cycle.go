package workbook

// This file names the days of a cycle of several weeks.

import (
	"slices"
	"strings"

	"horario/internal/format/table"
	"horario/school"
)

// weekLetters tell the weeks of a cycle apart.
const weekLetters = "ABCDEFGHIJKLMNOPQRSTUVWXYZ"

// areWeekdays reports whether some days are those of one week, such as Monday to Friday.
func areWeekdays(days []string) bool {
	seen := map[*term]bool{nil: true}
	for _, day := range days {
		weekday := lookUp(day, weekdays)
		if seen[weekday] {
			return false
		}
		seen[weekday] = true
	}
	return true
}

// settleCycle repeats the days of one week for each week of the cycle, as Mon A and Mon B. Mon alone then means both.
func (r *reader) settleCycle() {
	s := &r.school
	if s.Weeks < 2 || s.Weeks > len(weekLetters) || len(r.errs) > 0 {
		return
	}
	if areWeekdays(s.Days) && !slices.ContainsFunc(r.days.entries, func(e *entry) bool { return e.quoted }) {
		var names []table.Name
		for _, letter := range weekLetters[:s.Weeks] {
			for _, day := range s.Days {
				names = append(names, table.Name{Text: day + " " + string(letter)})
			}
		}
		r.nameDays(names, r.origins[item{"weeks", -1}].place)
		r.notes.say(school.Textf("the cycle has %d days (%s), and each lesson's hours are those of all its weeks together",
			"el ciclo tiene %d días (%s), y las horas de cada clase son las de todas sus semanas juntas", len(names), listNames(s.Days)))
	}
	r.inEveryWeek = map[string][]string{}
	length := len(s.Days) / s.Weeks
	for i, first := range s.Days[:length] {
		words := strings.Fields(first)
		at := slices.IndexFunc(words, func(word string) bool { return len(word) > 1 && lookUp(word, weekdays) != nil })
		if at < 0 {
			continue
		}
		name := words[at]
		var days []string
		for week := range s.Weeks {
			days = append(days, s.Days[week*length+i])
		}
		shared := all(days, func(day string) bool { return slices.Contains(strings.Fields(day), name) })
		if shared && len(r.days.matches(table.Name{Text: name})) == 0 {
			r.inEveryWeek[r.days.add(table.Name{Text: name}, place{}).name] = days
		}
	}
}
