package edit

import (
	"slices"
	"strconv"
	"strings"

	"horario/internal/app/project"
	"horario/internal/format/table"
	"horario/internal/phrase"
	"horario/school"
)

func settingsSheet() *sheet {
	return &sheet{
		key:   "settings",
		count: func(*school.School) int { return 1 },
		columns: []*Column{
			{
				Key: "name", Title: text("School's name", "Nombre del colegio"),
				get: func(s *school.School, _ int) string { return s.Name },
				set: func(e *editor, _ int, text string) error {
					e.School.Name = table.Tidy(text)
					return nil
				},
			},
			{
				Key: "days", Title: text("Days", "Días"), Help: text("With a semicolon between them.", "Separados por punto y coma."),
				get: func(s *school.School, _ int) string { return table.JoinNames(s.Days) },
				set: func(e *editor, _ int, text string) error { return e.setDays(parseDays(text)) },
			},
			{
				Key: "periods", Type: "number", Title: text("Periods a day", "Horas por día"),
				Help: text("Those of the longest day, without the breaks.", "Las del día más largo, sin contar los descansos."),
				get:  func(s *school.School, _ int) string { return strconv.Itoa(s.Periods) },
				set:  func(e *editor, _ int, text string) error { return e.setPeriods(text) },
			},
			numberColumn("max_per_day", text("Most hours of a lesson on one day", "Máximo de horas de una clase al día"),
				text("Blank means 2.", "En blanco, 2."), func(s *school.School, _ int) *int { return &s.MaxPerDay }),
			{
				Key: "block_weight", Type: "number", Title: text("Points for a block", "Puntos por bloque"),
				Help: text("A block is two hours of a lesson in a row. With 0, blocks are not sought.",
					"Un bloque son dos horas seguidas de una clase. Con 0, no se buscan bloques."),
				get: func(s *school.School, _ int) string { return strconv.Itoa(s.BlockValue()) },
				set: func(e *editor, _ int, text string) error {
					weight, err := parseNumber(text)
					if e.School.BlockWeight = &weight; table.Tidy(text) == "" || weight == school.DefaultBlockWeight {
						e.School.BlockWeight = nil
					}
					return err
				},
			},
			numberColumn("weeks", text("Weeks in the cycle", "Semanas del ciclo"),
				text("Blank means 1. For weeks A and B write 2, list the days of both, and give the hours of both together.",
					"En blanco, 1. Para semanas A y B escriba 2, ponga los días de ambas y dé las horas de las dos juntas."),
				func(s *school.School, _ int) *int { return &s.Weeks }),
		},
	}
}

// parseDays takes commas too, where there is no semicolon.
func parseDays(text string) []string {
	if !strings.ContainsAny(text, `;"`) {
		text = strings.ReplaceAll(text, ",", ";")
	}
	return parseNames(text)
}

// setDays takes a new name in the place of an old one as a new name for that day.
func (e *editor) setDays(days []string) error {
	if len(days) == 0 || len(days) > school.MaxDays || len(slices.Compact(slices.Sorted(slices.Values(days)))) < len(days) {
		return refusal("list from 1 to %d days, each with a name of its own", "escriba de 1 a %d días, cada uno con su nombre", school.MaxDays)
	}
	s, to := e.School, map[string]string{}
	was := s.Days
	for i, day := range was {
		if slices.Contains(days, day) {
			to[day] = day
		} else if i < len(days) && !slices.Contains(was, days[i]) {
			to[day] = days[i]
		}
	}
	s.Days = days
	s.Schedules = slices.DeleteFunc(s.Schedules, func(given school.Schedule) bool {
		return len(given.Days) > 0 && !slices.ContainsFunc(given.Days, func(day string) bool { return to[day] != "" })
	})
	for i := range s.Schedules {
		var kept []string
		for _, day := range s.Schedules[i].Days {
			if to[day] != "" {
				kept = append(kept, to[day])
			}
		}
		s.Schedules[i].Days = kept
	}
	e.reshape(to, func(day int) int { return slices.Index(days, to[was[day]]) })
	return nil
}

func (e *editor) setPeriods(text string) error {
	periods, err := parseNumber(text)
	if err != nil || periods < 1 || periods > school.MaxPeriods {
		return refusal("a day has from 1 to %d periods", "un día tiene de 1 a %d horas", school.MaxPeriods)
	}
	s, same := e.School, map[string]string{}
	past := func(period int) bool { return period > periods }
	fit := func(bells []string) []string {
		if bells == nil {
			return nil
		}
		return append(bells, make([]string, periods)...)[:periods]
	}
	s.Periods, s.BreaksAfter, s.Bells = periods, slices.DeleteFunc(s.BreaksAfter, past), fit(s.Bells)
	for i := range s.Schedules {
		given := &s.Schedules[i]
		given.Periods, given.BreaksAfter = slices.DeleteFunc(given.Periods, past), slices.DeleteFunc(given.BreaksAfter, past)
		given.Bells = fit(given.Bells)
	}
	for _, day := range s.Days {
		same[day] = day
	}
	e.reshape(same, func(day int) int { return day })
	return nil
}

// reshape carries all that names a period over to the school's new week, by each day's new name and new position.
// What the week no longer has is dropped.
func (e *editor) reshape(to map[string]string, position func(day int) int) {
	s, dropped := e.School, 0
	s.Rules = slices.DeleteFunc(s.Rules, func(rule school.Rule) bool { // those that are left with no period to look at
		lost := false
		for day, periods := range rule.Within {
			if lost = lost || len(periods) > 0; to[day] != "" && slices.ContainsFunc(periods, func(p int) bool { return p <= s.Periods }) {
				return false
			}
		}
		return lost
	})
	for _, times := range allTimes(s) {
		if *times == nil {
			continue
		}
		kept := school.Times{}
		for day, periods := range *times {
			within := slices.DeleteFunc(slices.Clone(periods), func(period int) bool { return period > s.Periods || to[day] == "" })
			if dropped += len(periods) - len(within); len(within) > 0 {
				kept[to[day]] = within
			}
		}
		*times = kept
	}
	e.dropEmptyWindows()
	var hours []project.Hour
	for _, hour := range e.Hours {
		if hour.Day, hour.Was = position(hour.Day), nil; hour.In(s) {
			hours = append(hours, hour)
		}
	}
	if dropped > 0 {
		e.say("Marks on periods that the week no longer has were dropped: %d.",
			"Se quitaron las marcas de horas que la semana ya no tiene: %d.", dropped)
	}
	if lost := len(e.Hours) - len(hours); lost > 0 {
		e.say("Left without a period in the timetable: %s.", "Sin sitio en el horario: %s.", phrase.Hour.Count(lost))
	}
	e.Hours = hours
}

func allTimes(s *school.School) []*school.Times {
	var all []*school.Times
	for _, list := range [][]school.Resource{s.Groups, s.Teachers, s.Subjects} {
		for i := range list {
			all = append(all, &list[i].Unavailable)
		}
	}
	for i := range s.Rooms {
		all = append(all, &s.Rooms[i].Unavailable)
	}
	for i := range s.Lessons {
		all = append(all, &s.Lessons[i].Fixed, &s.Lessons[i].Unavailable, &s.Lessons[i].Starts)
	}
	for i := range s.Rules {
		all = append(all, &s.Rules[i].Within)
	}
	for _, windows := range s.Windows {
		for i := range windows.Times {
			all = append(all, &windows.Times[i])
		}
	}
	return all
}
