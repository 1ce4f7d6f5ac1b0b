package report

import (
	"strings"
	"unicode"

	"horario/internal/report/layout"
)

// parseBells reads one range of times for each period. It returns nil for no text.
func parseBells(text string, periods int) ([]layout.Bell, error) {
	items := splitItems(text)
	if len(items) == 0 {
		return nil, nil
	}
	var bells []layout.Bell
	for index, item := range items {
		bell, ok := layout.ParseBell(item)
		switch {
		case !ok:
			return nil, flagError("bells", "%q is not a period's start and end, such as 07:00-07:50",
				"%q no es el inicio y el fin de una hora de clase, como 07:00-07:50", item)
		case bell.End <= bell.Start:
			return nil, flagError("bells", "%q must end after it starts; write 1 p.m. as 13:00",
				"%q debe terminar después de empezar; escriba la 1 p. m. como 13:00", item)
		case index > 0 && bell.Start < bells[index-1].End:
			return nil, flagError("bells", "%q starts before %q ends; write 1 p.m. as 13:00",
				"%q empieza antes de que termine %q; escriba la 1 p. m. como 13:00", item, items[index-1])
		}
		bells = append(bells, bell)
	}
	if len(bells) != periods {
		return nil, flagError("bells", "give one range of times for each period and none for breaks: %d in all, not %d",
			"indique un intervalo por cada hora de clase y ninguno para los descansos: %d en total, no %d", periods, len(bells))
	}
	return bells, nil
}

// splitItems splits a flag's list at commas and semicolons.
func splitItems(text string) []string {
	var items []string
	for item := range strings.FieldsFuncSeq(text, func(r rune) bool { return r == ',' || r == ';' }) {
		if item = strings.TrimFunc(item, unicode.IsSpace); item != "" {
			items = append(items, item)
		}
	}
	return items
}
