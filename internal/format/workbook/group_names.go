package workbook

// This file knows how schools name their groups: a grade, such as 6 or "1º ESO", and then a section, such as A or 2.

import (
	"regexp"
	"slices"
	"strings"
	"unicode"

	"horario/internal/format/table"
)

var (
	letterSection = regexp.MustCompile(`^["“']?\pL["”']?$`)
	numberSection = regexp.MustCompile(`^\d{1,2}$`)
	calendarYear  = regexp.MustCompile(`\b20[2-9]\d\b`)
	// endsInNumber matches a grade that a letter follows with no space: 6 and 6°.
	endsInNumber = regexp.MustCompile(`\d[°ºª]?$`)
	// gradeAndLetter matches a name that is complete: 6A, 6-A or "1º ESO A", but not "1º ESO" or "1ro".
	gradeAndLetter = regexp.MustCompile(`^(.*\d(?:[°ºª]?|.*[ .\-]))([A-Za-z])$`)
	gradeAndNumber = regexp.MustCompile(`^\d{1,2}[°º]? ?[.\-] ?\d{1,2}$`)
	// numberedGroup matches 601 and 1102.
	numberedGroup = regexp.MustCompile(`^(?:[1-9]|1[0-3])0\d$`)
	// listMarks stand between the names of a list, and seldom within a name.
	listMarks     = regexp.MustCompile(`\s*[,;/+&\n]\s*(?:(?:y|and) )?|\s+(?:y|Y|e|and|AND|a|al|to)\s+`)
	spacedLetters = regexp.MustCompile(`^([A-X]) ([A-X])$`)
	dashes        = regexp.MustCompile(`\s*[-–]\s*`)
)

// gradeWords name a grade with no digit.
const gradeWords = "primero segundo tercero cuarto quinto sexto septimo octavo noveno decimo undecimo once primer tercer " +
	"parvulos prejardin jardin transicion preescolar inicial prekinder kinder kindergarten nursery reception " +
	"first second third fourth fifth sixth seventh eighth ninth tenth"

// hasWord reports whether any word of a text is among some keys.
func hasWord(text, keys string) bool {
	return mayBeOurs(text) && slices.ContainsFunc(strings.FieldsFunc(text, isNoLetter), func(word string) bool {
		return among(keys, table.Keyword(word))
	})
}

func isNoLetter(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsMark(r) }

func hasDigit(text string) bool { return strings.ContainsFunc(text, unicode.IsDigit) }

// namesGrade reports whether a text could be a grade's name or a group's, by its look alone.
func namesGrade(text string) bool {
	return hasDigit(calendarYear.ReplaceAllString(text, "")) || hasWord(text, gradeWords)
}

// areLetters reports whether a text is a section's letter, or a list of them.
func areLetters(text string) bool { return isListOf(text, letterSection) }

// areSections reports whether a text is a section's letter or number, or a list of them.
func areSections(text string) bool {
	return areLetters(text) || !dashes.MatchString(text) && isListOf(text, numberSection)
}

func isListOf(text string, pattern *regexp.Regexp) bool {
	pieces := listMarks.Split(dashes.ReplaceAllString(spacedLetters.ReplaceAllString(clip(text), "$1,$2"), ","), -1)
	return !slices.ContainsFunc(pieces, func(piece string) bool { return !pattern.MatchString(piece) })
}

// isComplete reports whether a name has both a grade and a section, as 6A, 601 and 6-1 have.
func isComplete(name string) bool {
	return gradeAndLetter.MatchString(name) || numberedGroup.MatchString(name) || gradeAndNumber.MatchString(name)
}

// joinGrade gives 6A, 6°A, 6-1 and Sexto A.
func joinGrade(grade, section string) string {
	grade, section = table.Tidy(grade), table.Tidy(section)
	switch {
	case grade == "" || section == "":
		return grade + section
	case endsInNumber.MatchString(grade) && areLetters(section):
		return grade + section
	case isDigit(grade[len(grade)-1]) && isDigit(section[0]):
		return grade + "-" + section
	}
	return grade + " " + section
}

// shapeOf is equal for names that are built alike, such as 6A and 11B.
func shapeOf(name string) string {
	shape := []rune(table.Fold(clip(name)))
	for i, r := range shape {
		if unicode.IsDigit(r) {
			shape[i] = '9'
		} else if unicode.IsLetter(r) {
			shape[i] = 'a'
		}
	}
	return string(slices.Compact(shape))
}

// most reports whether more than half of some items pass a test.
func most[T any](items []T, pass func(T) bool) bool {
	passed := 0
	for _, item := range items {
		if pass(item) {
			passed++
		}
	}
	return 2*passed > len(items)
}
