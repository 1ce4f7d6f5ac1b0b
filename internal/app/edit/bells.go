package edit

import (
	"fmt"
	"slices"
	"strings"

	"horario/internal/format/table"
	"horario/school"
)

func periodsSheet() *sheet {
	return &sheet{
		key:   "periods",
		count: func(s *school.School) int { return s.Periods },
		columns: []*Column{
			{
				Key: "bells", Title: text("Start and end", "Inicio y fin"), Help: text("As in 07:00-07:50", "Como 07:00-07:50"),
				get: func(s *school.School, row int) string {
					if row < len(s.Bells) {
						return s.Bells[row]
					}
					return ""
				},
				set: func(e *editor, row int, text string) error {
					s := e.School
					s.Bells = append(s.Bells, make([]string, s.Periods)...)[:s.Periods]
					if s.Bells[row] = spellBell(text); strings.Join(s.Bells, "") == "" {
						s.Bells = nil
					}
					return nil
				},
			},
			{
				Key: "breaks_after", Type: "check", Title: text("Break after it", "Descanso después"),
				get: func(s *school.School, row int) string {
					if slices.Contains(s.BreaksAfter, row+1) {
						return "x"
					}
					return ""
				},
				set: func(e *editor, row int, text string) error {
					e.School.BreaksAfter = with(e.School.BreaksAfter, row+1, table.Tidy(text) != "")
					return nil
				},
			},
		},
	}
}

// with returns a sorted list of periods that has one period, or lacks it.
func with(periods []int, period int, has bool) []int {
	if periods = slices.DeleteFunc(periods, func(other int) bool { return other == period }); has {
		periods = append(periods, period)
	}
	slices.Sort(periods)
	return periods
}

// A BellsForm gives all of a day's bells from the first, as in "07:00", and the minutes of a period and of a break.
type BellsForm struct {
	First  string `json:"first"`
	Period int    `json:"period"`
	Break  int    `json:"break"`
}

func (e *editor) fillBells(form BellsForm) error {
	const midnight = 24 * 60
	s := e.School
	start, _, ok := school.ParseBell(form.First + "-" + form.First)
	s.Bells = nil
	for period := 1; period <= s.Periods; period++ {
		if !ok || form.Period < 1 || form.Break < 0 || max(form.Period, form.Break, start+form.Period) >= midnight {
			return refusal("give a first bell and minutes with which the day ends before midnight",
				"indique un primer timbre y unos minutos con los que el día termine antes de medianoche")
		}
		s.Bells = append(s.Bells, bell(start, start+form.Period))
		if start += form.Period; slices.Contains(s.BreaksAfter, period) {
			start += form.Break
		}
	}
	return nil
}

func bell(start, end int) string {
	return fmt.Sprintf("%02d:%02d-%02d:%02d", start/60, start%60, end/60, end%60)
}
