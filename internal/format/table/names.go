package table

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/cases"
	"golang.org/x/text/unicode/norm"
)

// isInvisible reports the marks that come along with pasted text: zero-width spaces, byte-order and direction marks
// and soft hyphens. The joiners are not among them, since they are spelling in some scripts.
func isInvisible(r rune) bool {
	return r == '\u200b' || r == '\ufeff' || r == '\u00ad' || r == '\u200e' || r == '\u200f' || r == '\u2060'
}

func isBlank(r rune) bool { return unicode.IsSpace(r) || unicode.IsControl(r) || isInvisible(r) }

// Tidy returns a text as its writer meant it: accents composed, no spaces around it, and single spaces within.
func Tidy(text string) string {
	visible := strings.Map(func(r rune) rune {
		if isInvisible(r) {
			return -1
		}
		return r
	}, text)
	return norm.NFC.String(strings.Join(strings.FieldsFunc(visible, isBlank), " "))
}

// Fold returns a key that is equal for names that differ only in letter case, spacing or the composition of their
// accents. Accents themselves count: Peña is not Pena. So does a space between digits: "1 11" is not "11 1".
func Fold(name string) string {
	tidy := Tidy(name)
	key := make([]byte, 0, len(tidy))
	ascii := true
	for i := range len(tidy) {
		if tidy[i] != ' ' || isDigit(tidy[i-1]) && isDigit(tidy[i+1]) {
			key = append(key, tidy[i])
		}
		ascii = ascii && tidy[i] < utf8.RuneSelf
	}
	if ascii {
		return strings.ToLower(string(key))
	}
	return norm.NFC.String(cases.Fold().String(string(key)))
}

// Unaccented returns a key that is equal for names that Fold joins, and for those that differ only in accents.
func Unaccented(name string) string {
	return strings.Map(func(r rune) rune {
		if r >= utf8.RuneSelf && unicode.Is(unicode.Mn, r) {
			return -1
		}
		return r
	}, norm.NFD.String(Fold(name)))
}

func isDigit(b byte) bool { return '0' <= b && b <= '9' }

// Keyword returns a looser key than Fold, for headings and other words of ours: lower-case letters and digits alone,
// with no accents. "Máx. por día" gives "maxpordia".
func Keyword(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, norm.NFKD.String(text))
}

// A Name is one read from a cell. It is Exact if it stood in quotation marks, and then it is neither tidied nor to
// be folded.
type Name struct {
	Text  string
	Exact bool
}

// Quote returns a name in the quotation marks that make it exact, with Go's backslash escapes.
func Quote(name string) string {
	quoted := strconv.Quote(name)
	if unescape(quoted) != quoted { // a workbook would take _x0041_ for an A
		return strings.ReplaceAll(quoted, "_x", `\u005fx`)
	}
	return quoted
}

// Spell returns a name as a cell must hold it for ParseName or SplitNames to give it back: as it is or, if it has a
// semicolon or odd spacing, in quotation marks.
func Spell(name string) string {
	if name == "" || name != Tidy(name) || name[0] == '"' || strings.ContainsAny(name, ";\ufffe\uffff") ||
		name != unescape(name) {
		return Quote(name)
	}
	return name
}

// JoinNames returns the cell that lists some names.
func JoinNames(names []string) string {
	spelled := make([]string, len(names))
	for i, name := range names {
		spelled[i] = Spell(name)
	}
	return strings.Join(spelled, "; ")
}

// ParseName reads a cell that holds one name.
func ParseName(text string) Name {
	if name, rest, ok := CutQuoted(text); ok && rest == "" {
		return name
	}
	return Name{Text: Tidy(text)}
}

// SplitNames reads a cell that lists names between semicolons. A comma is part of a name.
func SplitNames(text string) []Name {
	var names []Name
	for text != "" {
		if name, rest, ok := CutQuoted(text); ok && (rest == "" || rest[0] == ';') {
			names, text = append(names, name), rest
			continue
		}
		var item string
		item, text, _ = strings.Cut(text, ";")
		if item = Tidy(item); item != "" {
			names = append(names, Name{Text: item})
		}
	}
	return names
}

// CutQuoted reads the exact name that a text begins with, if any.
func CutQuoted(text string) (name Name, rest string, ok bool) {
	text = strings.TrimLeftFunc(text, isBlank)
	if !strings.HasPrefix(text, `"`) {
		return Name{}, "", false
	}
	quoted, err := strconv.QuotedPrefix(text)
	if err != nil {
		return Name{}, "", false
	}
	exact, err := strconv.Unquote(quoted)
	return Name{Text: exact, Exact: true}, strings.TrimLeftFunc(text[len(quoted):], isBlank), err == nil
}
