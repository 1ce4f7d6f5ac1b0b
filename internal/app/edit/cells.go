package edit

// This file turns numbers and lists into a cell's text, and back.

import (
	"slices"
	"strconv"
	"strings"

	"horario/internal/format/table"
	"horario/school"
)

// numberColumn holds a number whose 0 means that it is left out.
func numberColumn(key string, title, help school.Text, field func(s *school.School, row int) *int) *Column {
	return &Column{
		Key: key, Title: title, Help: help, Type: "number",
		get: func(s *school.School, row int) string { return spellNumber(*field(s, row)) },
		set: func(e *editor, row int, text string) (err error) {
			*field(e.School, row), err = parseNumber(text)
			return err
		},
	}
}

// checkColumn holds a yes or a no.
func checkColumn(key string, title, help school.Text, field func(s *school.School, row int) *bool) *Column {
	return &Column{
		Key: key, Title: title, Help: help, Type: "check",
		get: func(s *school.School, row int) string {
			if *field(s, row) {
				return "x"
			}
			return ""
		},
		set: func(e *editor, row int, text string) error {
			*field(e.School, row) = !slices.Contains([]string{"", "no", "0"}, table.Keyword(text))
			return nil
		},
	}
}

func rare(c *Column) *Column {
	c.Rare = true
	return c
}

func spellNumber(number int) string {
	if number == 0 {
		return ""
	}
	return strconv.Itoa(number)
}

func parseNumber(text string) (int, error) {
	if text = table.Tidy(text); text == "" {
		return 0, nil
	}
	number, ok := table.Whole(text)
	if !ok || number < 0 || number > school.MaxCount {
		return 0, refusal("%.40q is not a whole number, such as 3", "%.40q no es un número entero, como 3", text)
	}
	return number, nil
}

func spellNumbers(numbers []int, separator string) string {
	texts := make([]string, len(numbers))
	for i, number := range numbers {
		texts[i] = strconv.Itoa(number)
	}
	return strings.Join(texts, separator)
}

func items(text, separators string) []string {
	return strings.FieldsFunc(table.Tidy(text), func(r rune) bool { return strings.ContainsRune(separators, r) })
}

// parsePeriods reads "1-4, 6". It returns nil for no text.
func parsePeriods(text string) ([]int, error) {
	var periods []int
	for _, item := range items(strings.NewReplacer(" - ", "-", "–", "-").Replace(text), ",; ") {
		from, to, isRange := strings.Cut(item, "-")
		if !isRange {
			to = from
		}
		first, firstOK := table.Whole(from)
		last, lastOK := table.Whole(to)
		if !firstOK || !lastOK || first < 1 || last < first || last > school.MaxPeriods {
			return nil, refusal("%.40q is not a list of periods, such as 1-4, 6", "%.40q no es una lista de horas, como 1-4, 6", text)
		}
		for period := first; period <= last; period++ {
			periods = append(periods, period)
		}
	}
	slices.Sort(periods)
	return slices.Compact(periods), nil
}

func spellName(name string) string {
	if name == "" {
		return ""
	}
	return table.Spell(name)
}

func parseNames(text string) []string {
	var names []string
	for _, name := range table.SplitNames(text) {
		names = append(names, name.Text)
	}
	return names
}

// spellBell writes a period's times in their usual form. What is no bell stays as it is, for validation to point at.
func spellBell(text string) string {
	start, end, ok := school.ParseBell(table.Tidy(text))
	if !ok {
		return table.Tidy(text)
	}
	return bell(start, end)
}
