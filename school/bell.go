package school

import (
	"strconv"
	"strings"
)

// ParseBell reads one period's start and end, as in "07:00-07:50", in minutes after midnight. A time may also be
// written 7:05, 07.05 or 7h05. It does not check that the end follows the start.
func ParseBell(text string) (start, end int, ok bool) {
	from, to, _ := strings.Cut(strings.ReplaceAll(text, "–", "-"), "-")
	start, startOK := parseClock(from)
	end, endOK := parseClock(to)
	return start, end, startOK && endOK
}

func parseClock(text string) (int, bool) {
	text = strings.TrimSpace(text)
	split := strings.IndexAny(text, ":.h")
	if split < 1 || split > 2 || len(text) != split+3 {
		return 0, false
	}
	hours, hoursErr := strconv.ParseUint(text[:split], 10, 8)
	minutes, minutesErr := strconv.ParseUint(text[split+1:], 10, 8)
	return int(hours*60 + minutes), hoursErr == nil && minutesErr == nil && hours < 24 && minutes < 60
}
