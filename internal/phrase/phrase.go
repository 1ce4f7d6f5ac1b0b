// Package phrase builds pieces of sentences in both languages: counts, lists and periods.
package phrase

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"horario/internal/measure"
	"horario/school"
)

// mostItems is the longest list that a sentence spells out. The rest is counted.
const mostItems = 14

// Same returns a name, or other text that is alike in every language.
func Same(text string) school.Text { return school.Text{EN: text, ES: text} }

// Names returns each name as a Text.
func Names(names []string) []school.Text {
	texts := make([]school.Text, len(names))
	for i, name := range names {
		texts[i] = Same(name)
	}
	return texts
}

// Few joins the groups or teachers of one lesson, as in "6A+6B". Of many, it names the first.
func Few(names []string) string {
	const most = 4
	return First(names, most, "+")
}

// First joins names up to a number, and ends in "…" if there are more.
func First(names []string, most int, separator string) string {
	if len(names) > most {
		return strings.Join(names[:most], separator) + separator + "…"
	}
	return strings.Join(names, separator)
}

// A Noun is a word or phrase in the singular and the plural.
type Noun struct{ EN, ENs, ES, ESs string }

// The nouns that are counted most.
var (
	Hour    = Noun{"hour", "hours", "hora", "horas"}
	Period  = Noun{"period", "periods", "hora", "horas"}
	Day     = Noun{"day", "days", "día", "días"}
	Block   = Noun{"block", "blocks", "bloque", "bloques"}
	Lesson  = Noun{"lesson", "lessons", "clase", "clases"}
	Session = Noun{"session", "sessions", "sesión", "sesiones"}
	Gap     = Noun{"gap", "gaps", "hueco", "huecos"}
	Fault   = Noun{"fault", "faults", "fallo", "fallos"}
)

// For returns the form that agrees with a number.
func (n Noun) For(count int) school.Text {
	if count == 1 {
		return school.Text{EN: n.EN, ES: n.ES}
	}
	return school.Text{EN: n.ENs, ES: n.ESs}
}

// Count returns a number with the noun, as in "3 hours".
func (n Noun) Count(count int) school.Text {
	return school.Textf("%d %s", "%d %s", count, n.For(count))
}

// And lists items as in "A, B and C".
func And(items []school.Text) school.Text { return list(items, "and", "y", "e", "ií") }

// Or lists items as in "A, B or C".
func Or(items []school.Text) school.Text { return list(items, "or", "o", "u", "oó") }

// list joins items. Spanish changes its conjunction before a word that begins with the same sound.
func list(items []school.Text, en, es, esBeforeVowel, vowels string) school.Text {
	if len(items) > mostItems {
		more := school.Textf("%d more", "%d más", len(items)-mostItems+1)
		items = append(slices.Clone(items[:mostItems-1]), more)
	}
	if len(items) < 2 {
		return Join(items, "")
	}
	last := items[len(items)-1]
	word := strings.TrimPrefix(strings.ToLower(last.ES), "h")
	if first, _ := utf8.DecodeRuneInString(word); strings.ContainsRune(vowels, first) &&
		!strings.HasPrefix(word, "ie") && !strings.HasPrefix(word, "ia") {
		es = esBeforeVowel
	}
	return school.Textf("%s "+en+" %s", "%s "+es+" %s", Join(items[:len(items)-1], ", "), last)
}

// AndMore ends a list that is cut short, with the number of items left out.
func AndMore(count int) school.Text { return school.Textf("and %d more", "y %d más", count) }

// Join puts a separator between texts.
func Join(texts []school.Text, separator string) school.Text {
	en, es := make([]string, len(texts)), make([]string, len(texts))
	for i, text := range texts {
		en[i], es[i] = text.EN, text.ES
	}
	return school.Text{EN: strings.Join(en, separator), ES: strings.Join(es, separator)}
}

// Sentence gives a clause its capital letter and its full stop. The clause must not begin with a name.
func Sentence(clause school.Text) school.Text {
	finish := func(text string) string {
		first, size := utf8.DecodeRuneInString(text)
		return string(unicode.ToUpper(first)) + text[size:] + "."
	}
	return school.Text{EN: finish(clause.EN), ES: finish(clause.ES)}
}

// Times writes periods in the order of the school's days, as in "Mon 1–3, 5; Wed 2".
func Times(s *school.School, times school.Times) school.Text {
	var days []string
	for _, day := range s.Days {
		periods := slices.Compact(slices.Sorted(slices.Values(times[day])))
		var runs []string
		for len(periods) > 0 {
			length := 1
			for length < len(periods) && periods[length] == periods[0]+length {
				length++
			}
			run := fmt.Sprint(periods[0])
			if length > 1 {
				run += fmt.Sprint("–", periods[length-1])
			}
			runs, periods = append(runs, run), periods[length:]
		}
		if len(runs) > 0 {
			days = append(days, day+" "+strings.Join(runs, ", "))
		}
	}
	return Same(strings.Join(days, "; "))
}

// Unit returns what a measure counts, as in "gaps".
func Unit(m school.Measure) Noun {
	words := measure.Of(m)
	return Noun{words.EN.One, words.EN.Many, words.ES.One, words.ES.Many}
}
