package workbook

// This file gives the shifts that a table's column names, such as Morning and Afternoon, periods of their own.

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"horario/internal/format/table"
	"horario/internal/phrase"
	"horario/school"
)

// shiftWords name the shifts in the order of the day, and wholeDayWords one that has all of it.
var shiftWords = []string{
	"morning am m manana matutino matutina matinal jm tm",
	"afternoon pm t v tarde vespertino vespertina jt tt",
	"evening night n noche nocturno nocturna jn tn",
}

const wholeDayWords = "full all both unica completa completo doble continua extendida"

// shiftNumber returns the place in the day of the shift that a text names, or -1.
func shiftNumber(text string) int {
	names := func(words string) bool {
		return among(words, keyword(text)) || len(text) > 4 && hasLongWord(text, words)
	}
	first := slices.IndexFunc(shiftWords, names)
	if first >= 0 && slices.ContainsFunc(shiftWords[first+1:], names) { // such as "Mañana y tarde"
		return -1
	}
	return first
}

// hasLongWord is hasWord, but for initials.
func hasLongWord(text, keys string) bool {
	return slices.ContainsFunc(strings.FieldsFunc(text, isNoLetter), func(word string) bool { return len(word) > 2 && hasWord(word, keys) })
}

// takeShifts reports whether a column's shifts are to get their own periods. The workbook may have given them some.
func (r *reader) takeShifts(c *sideColumn, rows []lessonRow) bool {
	shifts := r.sheets[&shiftsSheet]
	if len(c.texts) < 2 || anyUnavailable(r.school.Groups) || shifts != nil && len(bestHeadings(shifts, scheduleColumns).body()) > 0 {
		return false
	}
	known := map[int]bool{}
	for _, text := range c.texts {
		if number := shiftNumber(text); number >= 0 || !hasWord(text, wholeDayWords) {
			known[number] = true
		}
	}
	if known[-1] || len(known) < 2 {
		r.notes.say(school.Textf(
			"the groups of every shift (%s) share the same periods. To give each shift its own, call them Morning and Afternoon; "+
				"or convert the file to .xlsx, and give them their periods in the sheet %q",
			"los grupos de todas las jornadas (%s) comparten las mismas horas. Para dar a cada una las suyas, llámelas Mañana y "+
				"Tarde; o convierta el archivo a .xlsx y deles sus horas en la hoja %q", listNames(c.texts), shiftsSheet.text()))
		return false
	}
	r.shiftIn = map[int]table.Cell{}
	for i, row := range rows {
		r.shiftIn[row.row.Number] = c.cells[i]
	}
	return true
}

// A shift is some groups, and the periods that a day of theirs needs.
type shift struct {
	school.Schedule
	needs int
}

// findShifts returns the shifts in the order of the day.
func (r *reader) findShifts() []shift {
	s := &r.school
	shifts, shiftOf := make([]shift, len(shiftWords)), map[string]int{}
	load, parts, numbers := groupHours(s), s.Parts(), map[string]int{}
	for i, lesson := range s.Lessons {
		from := r.origins[item{"lessons", i}]
		cell := r.shiftIn[from.cell.Row]
		number, known := numbers[cell.Text]
		if !known {
			number = shiftNumber(cell.Text)
			numbers[cell.Text] = number
		}
		if number < 0 {
			continue
		}
		own := &shifts[number]
		own.Name = cmp.Or(own.Name, table.Tidy(cell.Text))
		for _, name := range lesson.Groups {
			group := cmp.Or(parts[name], name)
			if earlier, seen := shiftOf[group]; !seen {
				shiftOf[group], own.Groups = number, append(own.Groups, group)
			} else if earlier != number {
				r.fail(place{from.sheet, cell}, school.Textf("%q is in the shift %q here, and in %q in another row",
					"%q es aquí de la jornada %q, y en otra fila, de %q", clip(group), own.Name, shifts[earlier].Name))
			}
			own.needs = max(own.needs, (load[group]+len(s.Days)-1)/len(s.Days), longestSession(s.Lessons[i:i+1]), lesson.Length)
		}
	}
	return slices.DeleteFunc(shifts, func(own shift) bool { return own.Groups == nil })
}

// shareDayAmongShifts gives each shift the periods that it needs, one after another, and an equal share of any that
// are left. It reports whether there are shifts.
func (r *reader) shareDayAmongShifts() bool {
	if r.shiftIn == nil {
		return false
	}
	s, shifts := &r.school, r.findShifts()
	if len(shifts) == 0 {
		return false
	}
	needed := 0
	for _, own := range shifts {
		needed += own.needs
	}
	if s.Periods == 0 {
		fullest, _, _ := neededPeriods(s)
		s.Periods = min(max(needed, fullest, r.lastPeriod), school.MaxPeriods)
	}
	if s.Periods < needed {
		r.fail(r.origins[item{"periods", -1}].place, school.Textf(
			"the shifts follow one another and need %d periods a day in all, but a day has %d; count those of every shift",
			"las jornadas van una tras otra y necesitan %d horas al día en total, pero el día tiene %d; cuente las de todas",
			needed, s.Periods))
		return true
	}
	for spare := s.Periods - needed; spare > 0; spare-- {
		shortest := 0
		for i := range shifts {
			if shifts[i].needs < shifts[shortest].needs {
				shortest = i
			}
		}
		shifts[shortest].needs++
	}
	var shares []string
	last := 0
	for _, own := range shifts {
		own.Periods = wholeDay(last + own.needs)[last:]
		shares = append(shares, fmt.Sprintf("%s: %s", clip(own.Name), spellPeriods(own.Periods)))
		s.Schedules, last = append(s.Schedules, own.Schedule), last+own.needs
	}
	r.notes.say(school.Textf("each shift has periods of its own, in a day of %s (%s); --periods changes the whole day's",
		"cada jornada tiene sus propias horas, en un día de %s (%s); las del día entero se cambian con --periods",
		phrase.Period.Count(s.Periods), strings.Join(shares, "; ")))
	return true
}
