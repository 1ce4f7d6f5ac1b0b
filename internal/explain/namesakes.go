package explain

// This file finds the teachers' names that may be one person's, who would then be put in two lessons at once.

import (
	"slices"
	"strings"
	"unicode"

	"horario/internal/format/table"
	"horario/school"
)

const (
	// mostNamesakes is how many pairs are listed.
	mostNamesakes = 30
	// mostSharing is how many earlier names with a word in common each name is compared with, for each of its words.
	mostSharing = 40
	// mostNameWords is the longest name that is compared.
	mostNameWords = 8
	// leastMistypedLetters is the shortest word in which one letter is more likely a mistake than another name.
	leastMistypedLetters = 6
)

// titles are the words that say nothing of who someone is.
var titles = strings.Fields("lic lcdo lcda licda prof profa profe profesor profesora ing dr dra mg mgs mgtr msc mtro mtra " +
	"sr sra srta don dona hno hna mr mrs ms miss de del la")

// nameWords returns the words of a name in order of the alphabet, with no titles. An initial keeps its full stop.
func nameWords(name string) []string {
	var words []string
	for _, word := range strings.FieldsFunc(strings.ReplaceAll(name, ".", ". "), func(r rune) bool {
		return unicode.IsSpace(r) || r == ',' || r == '-'
	}) {
		key := table.Keyword(word)
		switch {
		case key == "" || slices.Contains(titles, key):
		case len(key) == 1 && strings.HasSuffix(word, ".") && unicode.IsLetter(rune(key[0])):
			words = append(words, key+".")
		default:
			words = append(words, key)
		}
	}
	slices.Sort(words)
	return words
}

func namesakes(s *school.School) []school.Warning {
	var warnings []school.Warning
	words, withWord := make([][]string, len(s.Teachers)), map[string][]int{}
	for i, teacher := range s.Teachers {
		if words[i] = nameWords(teacher.Name); len(words[i]) > mostNameWords {
			continue
		}
		var earlier []int
		for _, word := range words[i] {
			earlier = append(earlier, withWord[word][:min(len(withWord[word]), mostSharing)]...)
			withWord[word] = append(withWord[word], i)
		}
		slices.Sort(earlier)
		for _, other := range slices.Compact(earlier) {
			if other != i && mayBeOne(words[i], words[other]) && len(warnings) < mostNamesakes {
				warnings = append(warnings, school.Warning{Kind: school.AlikeNames, Name: teacher.Name, Message: school.Textf(
					"%q and %q may be one person, but count as two teachers. If they are one, spell them alike.",
					"%q y %q pueden ser una misma persona, pero cuentan como dos docentes. Si son la misma, escríbalos igual.",
					s.Teachers[other].Name, teacher.Name)})
				break
			}
		}
	}
	return warnings
}

// mayBeOne reports whether each word of the shorter name is in the longer: as it is, as an initial, or mistyped.
func mayBeOne(a, b []string) bool {
	if len(a) > len(b) {
		a, b = b, a
	}
	rest := slices.Clone(b)
	take := func(same func(other string) bool) bool {
		at := slices.IndexFunc(rest, same)
		if at >= 0 {
			rest = slices.Delete(rest, at, at+1)
		}
		return at >= 0
	}
	inexact := slices.DeleteFunc(slices.Clone(a), func(word string) bool { return take(func(other string) bool { return other == word }) })
	for _, word := range inexact {
		if !take(func(other string) bool {
			return isInitial(word, other) || isInitial(other, word) || isMistyped(word, other)
		}) {
			return false
		}
	}
	// A number or a bare letter is there to tell people apart: "English 2" is not "English".
	return !slices.ContainsFunc(rest, func(word string) bool { return len(word) == 1 || strings.ContainsFunc(word, unicode.IsDigit) })
}

func isInitial(initial, word string) bool {
	return strings.HasSuffix(initial, ".") && initial[0] == word[0] && !strings.ContainsFunc(word, unicode.IsDigit)
}

// isMistyped reports whether two long words differ in one letter, other than the one that makes Roberta of Roberto.
func isMistyped(a, b string) bool {
	if min(len(a), len(b)) < leastMistypedLetters || strings.ContainsFunc(a+b, unicode.IsDigit) {
		return false
	}
	for a != "" && b != "" && a[0] == b[0] {
		a, b = a[1:], b[1:]
	}
	if max(len(a), len(b)) == 1 {
		return a != "a" && b != "a"
	}
	return a != "" && b != "" && (a[1:] == b[1:] || a[1:] == b || a == b[1:])
}
