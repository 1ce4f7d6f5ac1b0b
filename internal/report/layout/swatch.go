package layout

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"horario/internal/format/table"
)

// A Swatch is how a subject looks, in every grid and every format.
type Swatch struct {
	Subject string
	index   int
	Short   string // its name in the overview; no other subject's is the same
	Tint    int    // an index into the palette
}

const (
	// PaletteSize is how many subjects get a colour to themselves. The eye tells no more apart.
	PaletteSize = 48
	// longestShort is the width of the longest subject that the overview shows whole.
	longestShort = 5
)

// Swatches returns a swatch for each subject, the timetable's own too, in the order of their first lessons. Thus
// a subject keeps its colour from one timetable of a school to the next.
func (c *Catalogue) Swatches() (inOrder []*Swatch, bySubject map[string]*Swatch) {
	bySubject = map[string]*Swatch{}
	taken := map[string]int{}
	for _, l := range c.All {
		if bySubject[l.Subject] == nil {
			index := len(inOrder)
			look := &Swatch{l.Subject, index, Abbreviate(table.Tidy(Printable(l.Subject)), taken), index % PaletteSize}
			inOrder, bySubject[l.Subject] = append(inOrder, look), look
		}
	}
	return inOrder, bySubject
}

// Legend returns the swatches in alphabetical order, or none if the overview shows every name whole.
func Legend(swatches []*Swatch) []*Swatch {
	if !slices.ContainsFunc(swatches, func(look *Swatch) bool { return look.Short != look.Subject }) {
		return nil
	}
	keys := make([]string, len(swatches))
	for _, look := range swatches {
		keys[look.index] = table.Keyword(look.Short)
	}
	return slices.SortedStableFunc(slices.Values(swatches), func(a, b *Swatch) int {
		return strings.Compare(keys[a.index], keys[b.index])
	})
}

// ShortText returns what the overview shows for a cell.
func ShortText(c *Cell, swatches map[string]*Swatch) string {
	shorts := make([]string, len(c.Lessons))
	for index, l := range c.Lessons {
		shorts[index] = swatches[l.Subject].Short
	}
	return strings.Join(shorts, " / ")
}

// ShortGroups returns the name that the master sheet has for each whole group. No two are the same.
func (w *Week) ShortGroups() map[string]string {
	shorts, taken := map[string]string{}, map[string]int{}
	// Those that are short as they stand choose first, so that no abbreviation is another group's name.
	for _, short := range []bool{true, false} {
		for _, group := range w.School.Groups {
			if name := table.Tidy(Printable(group.Name)); (Width(name) <= longestShort) == short {
				shorts[group.Name] = takeShort(groupShortNames(name), taken)
			}
		}
	}
	return shorts
}

// MasterLines returns what the master sheet shows for a cell of a teacher's: the groups, and below them the subject.
func MasterLines(viewer Owner, c *Cell, swatches map[string]*Swatch, shortGroups map[string]string) []string {
	var taught, lines []string
	for _, l := range c.Lessons {
		short := func(index int) string { return cmp.Or(shortGroups[l.wholes[index]], Printable(l.wholes[index])) }
		switch len(l.wholes) {
		case 0:
		case 1:
			taught = append(taught, short(0))
		case 2:
			taught = append(taught, short(0)+"+"+short(1))
		default:
			taught = append(taught, short(0)+"+"+OmittedMark)
		}
	}
	if len(taught) > 0 {
		lines = append(lines, strings.Join(taught, " / "))
	}
	if len(c.Lessons) > 0 && (viewer.Kind != SubjectKind || len(taught) == 0) {
		lines = append(lines, ShortText(c, swatches))
	}
	return lines
}

// Abbreviate returns a short name that is not yet taken, and takes it. The map counts how often each was wanted.
func Abbreviate(subject string, taken map[string]int) string {
	return takeShort(shortNames(subject), taken)
}

func takeShort(choices []string, taken map[string]int) string {
	for _, short := range choices {
		if key := table.Fold(short); taken[key] == 0 {
			taken[key] = 1
			return short
		}
	}
	stem := prefix(choices[0], 3)
	for key := table.Fold(stem); ; {
		taken[key] = max(taken[key], 1) + 1
		short := stem + strconv.Itoa(taken[key])
		if key := table.Fold(short); taken[key] == 0 {
			taken[key] = 1
			return short
		}
	}
}

var numberOrWord = regexp.MustCompile(`\d+|[\p{Lu}\p{Ll}][\pL\pM]*`)

// groupShortNames keeps the numbers that tell groups apart: it proposes "1EA" for 1º ESO A, and "G10B" for Grado 10 B.
func groupShortNames(group string) []string {
	choices := shortNames(group)
	if Width(group) <= longestShort || !strings.ContainsFunc(group, unicode.IsDigit) {
		return choices
	}
	var initials string
	for _, word := range numberOrWord.FindAllString(group, -1) {
		switch first, _ := utf8.DecodeRuneInString(word); {
		case unicode.IsDigit(first):
			initials += word
		case unicode.IsUpper(first) || Width(word) == 1:
			initials += string(first)
		}
	}
	if initials == "" || Width(initials) > longestShort {
		return choices
	}
	return append([]string{initials}, choices...)
}

// shortNames proposes "Mat" and "Mate" for Matemáticas, "EFís" for Educación Física, and "Ing2" for Inglés 2.
func shortNames(subject string) []string {
	words := strings.FieldsFunc(subject, func(r rune) bool { return !unicode.In(r, unicode.L, unicode.N, unicode.M) })
	if Width(subject) <= longestShort || len(words) == 0 {
		return []string{prefix(subject, longestShort)}
	}
	first := words[0]
	others := slices.DeleteFunc(words[1:], func(word string) bool {
		return len(word) <= len("and") && !strings.ContainsFunc(word, func(r rune) bool { return !unicode.IsLower(r) })
	})
	if len(others) == 0 {
		return []string{prefix(first, 3), prefix(first, 4)}
	}
	last := others[len(others)-1]
	initial := prefix(last, 1)
	last = strings.ToUpper(initial) + last[len(initial):]
	if Width(last) < 3 {
		return []string{prefix(first, 4-Width(last)) + last}
	}
	return []string{prefix(first, 1) + prefix(last, 3), prefix(first, 2) + prefix(last, 2)}
}
