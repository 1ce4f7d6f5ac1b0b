package workbook

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"horario/internal/format/table"
	"horario/school"
)

// times reads periods that are written out, as in "Mon: 1, 2; Wed: 3-5; Fri". A day alone is the whole of it, and is
// left with no periods until their number is known.
func (r *reader) times(at place) school.Times {
	if at.cell.Blank() || !r.sound(at) || isNone(at.cell.Text) && r.findDay(at.cell.Text) == "" {
		return nil
	}
	times := school.Times{}
	for rest := at.cell.Text; rest != "" && !r.halted; {
		quoted, afterQuoted, isExact := table.CutQuoted(rest)
		var part string
		var days []dayPeriods
		if isExact {
			var list string
			list, rest, _ = strings.Cut(afterQuoted, ";")
			part, days = quoted.Text, oneDay(r.findDay(table.Quote(quoted.Text)), list)
		} else {
			part, rest, _ = strings.Cut(rest, ";")
			if part = table.Tidy(part); part == "" {
				continue
			}
			if days = oneDay(r.cutDay(part)); days == nil {
				days = r.severalDays(part)
			}
		}
		if days == nil {
			r.fail(at, school.Textf(`cannot read %q; write a day and its periods, as in "%s: 1, 2". The days are: %s`,
				`no se entiende %q; escriba un día y sus horas, como "%s: 1, 2". Los días son: %s`,
				clip(part), clip(r.school.Days[0]), listNames(r.school.Days)))
			return nil
		}
		for _, d := range days {
			if earlier, seen := times[d.day]; seen && (earlier == nil || d.periods == nil) {
				times[d.day] = nil
			} else {
				times[d.day] = append(earlier, d.periods...)
			}
			r.lastPeriod = max(r.lastPeriod, slices.Max(append([]int{0}, d.periods...)))
			r.countPeriods(at, len(d.periods))
		}
	}
	if len(times) == 0 {
		return nil
	}
	return times
}

// isNever reports whether a cell says that there is no such period at all.
func (r *reader) isNever(at place) bool {
	return never.matches(at.cell.Text) && len(r.days.matches(table.ParseName(at.cell.Text))) == 0
}

type dayPeriods struct {
	day     string
	periods []int // nil for the whole day
}

// oneDay returns nil if the day is not known, or its periods cannot be read.
func oneDay(day, list string) []dayPeriods {
	periods, ok := parsePeriods(strings.TrimPrefix(list, ":"))
	if day == "" || !ok {
		return nil
	}
	return []dayPeriods{{day, periods}}
}

// timeWords matches a word, a list of periods, or a dash.
var timeWords = regexp.MustCompile(`[\pL\pM]+|\d(?:[\d ,\-–]|(?:y|and) +\d)*|[^ ,.:/]`)

// severalDays reads "lunes y martes", "Mon to Wed", "Mon: 1, Tue: 2" or "Mon and Wed: 1-2". It returns nil if it
// cannot, and for "Mon, Tue 1", where Monday may be whole or not.
func (r *reader) severalDays(text string) []dayPeriods {
	var days []dayPeriods
	waiting, inRange, joined := 0, false, true // the days that have no periods yet, and whether a word joins them
	for _, word := range timeWords.FindAllString(text, -1) {
		switch key, day := keyword(word), r.findDay(word); {
		case isDigit(word[0]):
			periods, ok := parsePeriods(word)
			if !ok || waiting == 0 || inRange || waiting > 1 && !joined {
				return nil
			}
			for ; waiting > 0; waiting-- {
				days[len(days)-waiting].periods = periods
			}
		case day != "" && inRange:
			known := r.days.all()
			from, to := slices.Index(known, days[len(days)-1].day), slices.Index(known, day)
			if to <= from {
				return nil
			}
			for _, between := range known[from+1 : to+1] {
				days, waiting = append(days, dayPeriods{day: between}), waiting+1
			}
			inRange, joined = false, true
		case day != "":
			if waiting == 0 {
				joined = false
			}
			days, waiting = append(days, dayPeriods{day: day}), waiting+1
		case word == "A" && r.inEveryWeek != nil: // a week's letter, or "to"
			return nil
		case (word == "-" || word == "–" || among("a al to", key)) && waiting > 0:
			inRange = true
		case word == "&" || among("y e and", key):
			joined = true
		case !among("el los de on from", key):
			return nil
		}
	}
	if inRange {
		return nil
	}
	return days
}

func (r *reader) countPeriods(at place, count int) {
	if r.periodsRead += max(count, 1); r.periodsRead > maxListedPeriods {
		r.halt(at, school.Textf("the file is past the limit of %d listed periods",
			"el archivo supera el límite de %d horas enumeradas", maxListedPeriods))
	}
}

// cutDay splits "Mon: 1, 2", "Mon 1-2" or "Day 1 3" after the day. The day is "" if it is not known.
func (r *reader) cutDay(text string) (day, periods string) {
	if colon := strings.LastIndexByte(text, ':'); colon >= 0 {
		if day := r.findDay(text[:colon]); day != "" {
			return day, text[colon+1:]
		}
	}
	if day := r.findDay(text); day != "" {
		return day, ""
	}
	// The periods begin at the first number or, where the day's name has one, at the second.
	for start, tries := 1, 0; start < len(text) && tries < 2; start++ {
		if isDigit(text[start]) && !isDigit(text[start-1]) {
			if day := r.findDay(strings.TrimRight(text[:start], " -_.,")); day != "" {
				return day, text[start:]
			}
			tries++
		}
	}
	return "", ""
}

func isDigit(b byte) bool { return '0' <= b && b <= '9' }

// parsePeriods reads "1, 2", "3-5" or "2 y 4".
func parsePeriods(text string) (periods []int, ok bool) {
	if only, ok := table.Whole(text); ok && only > 0 {
		return []int{only}, true
	}
	text = strings.ReplaceAll(text, "–", "-")
	text = strings.ReplaceAll(strings.ReplaceAll(text, " -", "-"), "- ", "-")
	for word := range strings.FieldsFuncSeq(table.Tidy(text), func(r rune) bool { return r == ',' || r == ';' || r == ' ' }) {
		if word == "y" || word == "and" {
			continue
		}
		from, to, isRange := strings.Cut(word, "-")
		if !isRange {
			to = from
		}
		first, errFirst := strconv.Atoi(from)
		last, errLast := strconv.Atoi(to)
		if errFirst != nil || errLast != nil || first > last || last-first >= school.MaxPeriods {
			return nil, false
		}
		for step := range last - first + 1 {
			periods = append(periods, first+step)
		}
	}
	return periods, true
}

// spellPeriods writes periods in their order, with a range for three or more in a row.
func spellPeriods(periods []int) string {
	var parts []string
	for start := 0; start < len(periods); {
		end := start + 1
		for end < len(periods) && periods[end] == periods[end-1]+1 {
			end++
		}
		if end-start < 3 {
			end = start + 1
			parts = append(parts, strconv.Itoa(periods[start]))
		} else {
			parts = append(parts, strconv.Itoa(periods[start])+"-"+strconv.Itoa(periods[end-1]))
		}
		start = end
	}
	return strings.Join(parts, ", ")
}
