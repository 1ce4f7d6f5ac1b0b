package layout

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/rivo/uniseg"
)

// Printable returns text with a visible stand-in for each character that could move a terminal's cursor, break a
// line, reverse the text around it, or be refused by XML. So it does for a text that would show nothing at all.
func Printable(text string) string {
	unseen := !strings.ContainsFunc(text, func(r rune) bool { return unicode.IsPrint(r) && r != ' ' })
	if !unseen && utf8.ValidString(text) && !strings.ContainsFunc(text, unprintable) {
		return text
	}
	var safe strings.Builder
	for _, r := range text {
		switch {
		case r < ' ':
			safe.WriteRune('␀' + r) // Unicode has a picture of each, in the same order
		case unprintable(r) || unseen && r != ' ':
			fmt.Fprintf(&safe, "<U+%04X>", r)
		default:
			safe.WriteRune(r)
		}
	}
	return safe.String()
}

func unprintable(r rune) bool {
	const (
		lineSeparator, rightToLeftOverride = 0x2028, 0x202E
		firstIsolate, lastIsolate          = 0x2066, 0x2069
	)
	return unicode.IsControl(r) || r >= lineSeparator && r <= rightToLeftOverride ||
		r >= firstIsolate && r <= lastIsolate || r == 0xFFFE || r == 0xFFFF
}

// Width returns the number of a terminal's columns that text takes.
func Width(text string) int {
	for index := range len(text) {
		if text[index] >= utf8.RuneSelf {
			return uniseg.StringWidth(text)
		}
	}
	return len(text)
}

// Wrap breaks text into lines of at most some columns: at a space if there is one, and never within a character.
func Wrap(text string, columns int) []string {
	if Width(text) <= columns {
		return []string{text}
	}
	var lines []string
	for text != "" {
		end := len(prefix(text, columns))
		if end < len(text) {
			if space := strings.LastIndexByte(text[:end+1], ' '); space > 0 {
				end = space
			}
		}
		lines = append(lines, text[:end])
		text = strings.TrimLeft(text[end:], " ")
	}
	return lines
}

// prefix returns as much of the start of text as fits in some columns, and at least one character.
func prefix(text string, columns int) string {
	end := 0
	for state := -1; end < len(text); {
		var cluster string
		var clusterWidth int
		cluster, _, clusterWidth, state = uniseg.FirstGraphemeClusterInString(text[end:], state)
		if columns -= clusterWidth; columns < 0 && end > 0 {
			break
		}
		end += len(cluster)
	}
	return text[:end]
}
