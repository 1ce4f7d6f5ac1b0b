package report

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"horario/internal/format/table"
)

// A swatch is how a subject looks, in every grid and every format.
type swatch struct {
	subject string
	index   int
	short   string // its name in the overview; no other subject's is the same
	tint    int    // an index into the palette
}

// A tint is a pair of colours, as RRGGBB: a fill that is light enough for black text even in grey, and a dark edge.
type tint struct{ fill, edge string }

const (
	// paletteSize is how many subjects get a colour to themselves. The eye tells no more apart.
	paletteSize = 48
	// goldenAngle, in degrees, keeps each new hue as far as it can be from those before it.
	goldenAngle = 137.508
	firstHue    = 250
	// huesPerShade is how many hues stay distinct at one lightness. The next ones get another.
	huesPerShade = 8
	// longestShort is the width of the longest subject that the overview shows whole.
	longestShort = 5
)

// swatches returns a swatch for each subject, the timetable's own too, in the order of their first lessons. Thus
// a subject keeps its colour from one timetable of a school to the next.
func (c *catalogue) swatches() (inOrder []*swatch, bySubject map[string]*swatch) {
	bySubject = map[string]*swatch{}
	taken := map[string]int{}
	for _, l := range c.all {
		if bySubject[l.Subject] == nil {
			index := len(inOrder)
			look := &swatch{l.Subject, index, abbreviate(table.Tidy(Printable(l.Subject)), taken), index % paletteSize}
			inOrder, bySubject[l.Subject] = append(inOrder, look), look
		}
	}
	return inOrder, bySubject
}

// legend returns the swatches in alphabetical order, or none if the overview shows every name whole.
func legend(swatches []*swatch) []*swatch {
	if !slices.ContainsFunc(swatches, func(look *swatch) bool { return look.short != look.subject }) {
		return nil
	}
	keys := make([]string, len(swatches))
	for _, look := range swatches {
		keys[look.index] = table.Keyword(look.short)
	}
	return slices.SortedStableFunc(slices.Values(swatches), func(a, b *swatch) int {
		return strings.Compare(keys[a.index], keys[b.index])
	})
}

// shortText returns what the overview shows for a cell.
func shortText(c *cell, swatches map[string]*swatch) string {
	shorts := make([]string, len(c.lessons))
	for index, l := range c.lessons {
		shorts[index] = swatches[l.Subject].short
	}
	return strings.Join(shorts, " / ")
}

// abbreviate returns a short name that is not yet taken, and takes it. The map counts how often each was wanted.
func abbreviate(subject string, taken map[string]int) string {
	choices := shortNames(subject)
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

// shortNames proposes "Mat" and "Mate" for Matemáticas, "EFís" for Educación Física, and "Ing2" for Inglés 2.
func shortNames(subject string) []string {
	words := strings.FieldsFunc(subject, func(r rune) bool { return !unicode.In(r, unicode.L, unicode.N, unicode.M) })
	if width(subject) <= longestShort || len(words) == 0 {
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
	if width(last) < 3 {
		return []string{prefix(first, 4-width(last)) + last}
	}
	return []string{prefix(first, 1) + prefix(last, 3), prefix(first, 2) + prefix(last, 2)}
}

// tintAt returns the palette's colours at an index.
func tintAt(index int) tint {
	shades := [...]struct{ lightness, chroma float64 }{{0.89, 0.075}, {0.835, 0.09}, {0.94, 0.04}}
	shade := shades[index/huesPerShade%len(shades)]
	hue := firstHue + goldenAngle*float64(index)
	return tint{fill: oklch(shade.lightness, shade.chroma, hue), edge: oklch(shade.lightness-0.27, shade.chroma+0.05, hue)}
}

// oklch converts a colour from Björn Ottosson's Oklab space, in which equal lightness looks equal at every hue, to
// sRGB. A colour that sRGB lacks is clipped to it.
func oklch(lightness, chroma, hue float64) string {
	sine, cosine := math.Sincos(hue * math.Pi / 180)
	a, b := chroma*cosine, chroma*sine
	cube := func(x float64) float64 { return x * x * x }
	long := cube(lightness + 0.3963377774*a + 0.2158037573*b)
	medium := cube(lightness - 0.1055613458*a - 0.0638541728*b)
	short := cube(lightness - 0.0894841775*a - 1.2914855480*b)
	channel := func(linear float64) int {
		linear = min(max(linear, 0), 1)
		return int(math.Round(255 * max(1.055*math.Pow(linear, 1/2.4)-0.055, 0)))
	}
	return fmt.Sprintf("%02X%02X%02X",
		channel(4.0767416621*long-3.3077115913*medium+0.2309699292*short),
		channel(-1.2684380046*long+2.6097574011*medium-0.3413193965*short),
		channel(-0.0041960863*long-0.7034186147*medium+1.7076147010*short))
}
