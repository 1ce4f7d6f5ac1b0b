package workbook

import (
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
		var part, day, list string
		if isExact {
			list, rest, _ = strings.Cut(afterQuoted, ";")
			part, day = quoted.Text, r.findDay(table.Quote(quoted.Text))
		} else {
			part, rest, _ = strings.Cut(rest, ";")
			if part = table.Tidy(part); part == "" {
				continue
			}
			day, list = r.cutDay(part)
		}
		periods, ok := parsePeriods(strings.TrimPrefix(list, ":"))
		if day == "" || !ok {
			r.fail(at, school.Textf(`cannot read %q; write a day and its periods, as in "%s: 1, 2". The days are: %s`,
				`no se entiende %q; escriba un día y sus horas, como "%s: 1, 2". Los días son: %s`,
				clip(part), clip(r.school.Days[0]), listNames(r.school.Days)))
			return nil
		}
		if earlier, seen := times[day]; seen && (earlier == nil || periods == nil) {
			times[day] = nil
		} else {
			times[day] = append(earlier, periods...)
		}
		r.lastPeriod = max(r.lastPeriod, slices.Max(append(periods, 0)))
		r.countPeriods(at, len(periods))
	}
	if len(times) == 0 {
		return nil
	}
	return times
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
