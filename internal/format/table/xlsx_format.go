package table

import (
	"math"
	"strconv"
	"strings"
	"time"
)

// A numberFormat is what matters here of the way that a cell shows a number.
type numberFormat struct {
	date bool
	// The least digits before and after the point. They tell the groups 6.10 and 6.1 apart, and keep 0601 whole.
	digits, decimals int
	// inserted is what the format shows among a whole number's digits, before the last insertedAt of them: 0"."00
	// shows 610 as 6.10.
	inserted   string
	insertedAt int
}

const (
	// shownDigits is Excel's precision. It shows a sum that came to 4.999999999999999 as 5.
	shownDigits = 15
	// maxFormatCode is the longest number format that Excel allows.
	maxFormatCode = 255
	// thousandsDigits is how many digits follow a separator of thousands.
	thousandsDigits = 3
)

func (w *workbook) readFormats(part string) error {
	if part == "" {
		return nil
	}
	custom := map[string]numberFormat{}
	return w.walk(part, func(e *element) error {
		switch id := e.attribute("numFmtId"); {
		case e.name == "numFmt" && e.parent == "numFmts":
			custom[id] = parseFormat(e.attribute("formatCode"))
		case e.name == "xf" && e.parent == "cellXfs":
			format, ok := custom[id]
			if !ok {
				format = builtInFormat(id)
			}
			w.formats = append(w.formats, format)
		}
		return nil
	})
}

// builtInFormat follows the list in ECMA-376, part 1, 18.8.30.
func builtInFormat(id string) numberFormat {
	switch n, _ := strconv.Atoi(id); {
	case n == 2, n == 4, n == 7, n == 8, n == 39, n == 40, n == 43, n == 44:
		return numberFormat{decimals: 2}
	case 14 <= n && n <= 22, 27 <= n && n <= 36, 45 <= n && n <= 47, 50 <= n && n <= 58:
		return numberFormat{date: true}
	}
	return numberFormat{}
}

// parseFormat reads the first section of a format, which is that of positive numbers (18.8.31).
func parseFormat(code string) numberFormat {
	code = code[:min(len(code), maxFormatCode)]
	var format numberFormat
	begun, pastPoint, scaled := false, false, false
	literal := "" // since the last digit
	for i := 0; i < len(code) && code[i] != ';'; i++ {
		switch c := code[i]; c {
		case '_', '*': // the next character only takes room
			i++
		case '\\':
			i++
			literal += code[i:min(i+1, len(code))]
		case '"':
			text, _, _ := strings.Cut(code[i+1:], `"`)
			literal, i = literal+text, i+len(text)+1
		case '[':
			i += strings.IndexByte(code[i+1:], ']') + 1
		case '-':
			literal += "-"
		case 'd', 'm', 'y', 'h', 's', 'D', 'M', 'Y', 'H', 'S':
			return numberFormat{date: true}
		case '%', 'E', 'e', '/':
			scaled = true
		case '.':
			pastPoint = true
		case '0', '#', '?':
			if begun && literal != "" && !pastPoint {
				format.inserted, format.insertedAt = literal, 0
			}
			begun, literal = true, ""
			format.insertedAt++
			if c == '0' && pastPoint {
				format.decimals++
			} else if c == '0' {
				format.digits++
			}
		}
	}
	if scaled {
		return numberFormat{}
	}
	return format
}

// showNumber returns a stored number as text, in a cell's style.
func (w *workbook) showNumber(value, style string) (string, flaw) {
	number, ok := parseNumber(value)
	if !ok {
		return value, sound
	}
	var format numberFormat
	if index, _ := strconv.Atoi(style); index >= 0 && index < len(w.formats) {
		format = w.formats[index]
	}
	if format.date {
		return w.showDate(number), dated
	}
	return format.show(number), sound
}

func parseNumber(value string) (float64, bool) {
	number, err := strconv.ParseFloat(strings.TrimSpace(value), 64)
	return number, err == nil && math.Abs(number) < 1e15
}

// show adds the zeros that the format shows, but never rounds to it.
func (f numberFormat) show(number float64) string {
	number, _ = strconv.ParseFloat(strconv.FormatFloat(number, 'g', shownDigits, 64), 64)
	whole, fraction, _ := strings.Cut(strconv.FormatFloat(number, 'f', -1, 64), ".")
	if number >= 0 {
		whole = strings.Repeat("0", max(f.digits-len(whole), 0)) + whole
	}
	if fraction != "" || f.decimals != thousandsDigits { // 5.000 would read as five thousand
		fraction += strings.Repeat("0", max(f.decimals-len(fraction), 0))
	}
	switch at := len(whole) - f.insertedAt; {
	case fraction != "":
		return whole + "." + fraction
	case f.inserted != "" && at > 0:
		return whole[:at] + f.inserted + whole[at:]
	}
	return whole
}

func (w *workbook) showDate(days float64) string {
	epoch := time.Date(1899, time.December, 30, 0, 0, 0, 0, time.UTC)
	if w.from1904 {
		epoch = time.Date(1904, time.January, 1, 0, 0, 0, 0, time.UTC)
	}
	const secondsPerDay = 24 * 60 * 60
	moment := epoch.AddDate(0, 0, int(days)).Add(time.Duration(math.Round(math.Mod(days, 1)*secondsPerDay)) * time.Second)
	if days < 1 {
		return moment.Format("15:04")
	}
	return moment.Format(time.DateOnly)
}
