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
}

const (
	// shownDigits is Excel's precision. It shows a sum that came to 4.999999999999999 as 5.
	shownDigits = 15
	// maxFormatCode is the longest number format that Excel allows.
	maxFormatCode = 255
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
	case n == 2:
		return numberFormat{decimals: 2}
	case 14 <= n && n <= 22, 27 <= n && n <= 36, 45 <= n && n <= 47, 50 <= n && n <= 58:
		return numberFormat{date: true}
	}
	return numberFormat{}
}

func parseFormat(code string) numberFormat {
	code = code[:min(len(code), maxFormatCode)]
	if before, after, _ := strings.Cut(code, "."); strings.Trim(before+after, "0") == "" {
		if len(after) == 3 { // 5.000 would read as a thousand's separator
			after = ""
		}
		return numberFormat{digits: len(before), decimals: len(after)}
	}
	for i := 0; i < len(code); i++ {
		switch code[i] {
		case '\\', '_', '*': // the next character is shown, or only takes room
			i++
		case '"':
			i += strings.IndexByte(code[i+1:], '"') + 1
		case '[':
			i += strings.IndexByte(code[i+1:], ']') + 1
		case 'd', 'm', 'y', 'h', 's', 'D', 'M', 'Y', 'H', 'S':
			return numberFormat{date: true}
		}
	}
	return numberFormat{}
}

// showNumber returns a stored number as text. It adds the zeros that the cell's style shows, but never rounds to it.
func (w *workbook) showNumber(value, style string) (string, flaw) {
	number, err := strconv.ParseFloat(strings.TrimSpace(value), 64)
	if err != nil || math.IsNaN(number) || math.Abs(number) >= 1e15 {
		return value, sound
	}
	var format numberFormat
	if index, _ := strconv.Atoi(style); index >= 0 && index < len(w.formats) {
		format = w.formats[index]
	}
	if format.date {
		return w.showDate(number), dated
	}
	number, _ = strconv.ParseFloat(strconv.FormatFloat(number, 'g', shownDigits, 64), 64)
	whole, fraction, _ := strings.Cut(strconv.FormatFloat(number, 'f', -1, 64), ".")
	if number >= 0 {
		whole = strings.Repeat("0", max(format.digits-len(whole), 0)) + whole
	}
	if fraction += strings.Repeat("0", max(format.decimals-len(fraction), 0)); fraction != "" {
		return whole + "." + fraction, sound
	}
	return whole, sound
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
