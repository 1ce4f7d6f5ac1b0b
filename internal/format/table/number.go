package table

import (
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"
)

// Whole reads a whole number as people write one: "5", "5,0", "5.00", "5 h", "5 horas", "5E+00". It refuses a
// fraction, and "1.000", which is one in some countries and a thousand in others.
func Whole(text string) (int, bool) {
	text = strings.TrimPrefix(norm.NFKC.String(Tidy(text)), "'")
	end := strings.LastIndexAny(text, "0123456789") + 1
	if unit := text[end:]; unit != "" && (!isHourUnit(Keyword(unit)) || strings.Contains(unit, ";")) {
		return 0, false
	}
	if strings.Contains(text[:end], "E+") { // as a cell in the scientific format is saved
		number, err := strconv.ParseFloat(strings.Replace(text[:end], ",", ".", 1), 64)
		return int(number), err == nil && number == float64(int32(number))
	}
	digits, fraction, _ := strings.Cut(strings.Replace(text[:end], ",", ".", 1), ".")
	number, err := strconv.Atoi(digits)
	mayBeThousands := len(fraction) == 3 && number != 0
	if err != nil || strings.Trim(fraction, "0") != "" || mayBeThousands {
		return 0, false
	}
	return number, true
}

func isHourUnit(keyword string) bool {
	switch keyword {
	case "h", "hr", "hrs", "hs", "hora", "horas", "hour", "hours", "period", "periods", "periodo", "periodos",
		"hsem", "hsemana", "horassemanales", "hweek":
		return true
	}
	return false
}
