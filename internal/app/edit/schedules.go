package edit

import (
	"slices"
	"strings"

	"horario/internal/format/table"
	"horario/internal/report/layout"
	"horario/school"
)

func schedulesSheet() *sheet {
	periods := func(key string, title, help school.Text, field func(*school.Schedule) *[]int) *Column {
		const none = "-" // a list that is given, and empty
		return &Column{
			Key: key, Title: title, Help: help,
			get: func(s *school.School, row int) string {
				if list := *field(&s.Schedules[row]); list == nil || len(list) > 0 {
					return spellNumbers(list, ", ")
				}
				return none
			},
			set: func(e *editor, row int, text string) (err error) {
				list := field(&e.School.Schedules[row])
				if *list = []int{}; table.Tidy(text) != none {
					*list, err = parsePeriods(text)
				}
				return err
			},
		}
	}
	names := func(key string, title, help school.Text, field func(*school.Schedule) *[]string) *Column {
		return &Column{
			Key: key, Type: key, Title: title, Help: help,
			get: func(s *school.School, row int) string { return table.JoinNames(*field(&s.Schedules[row])) },
			set: func(e *editor, row int, text string) error {
				list, choices := field(&e.School.Schedules[row]), e.School.Days
				if *list = nil; key == groups {
					choices = namesOf(e.School, groups)
				}
				for _, typed := range table.SplitNames(text) {
					name, _ := known(choices, typed)
					*list = append(*list, name)
				}
				return nil
			},
		}
	}
	return &sheet{
		key:    "schedules",
		count:  func(s *school.School) int { return len(s.Schedules) },
		add:    func(e *editor) { e.School.Schedules = append(e.School.Schedules, school.Schedule{}) },
		remove: func(e *editor, row int) { e.School.Schedules = slices.Delete(e.School.Schedules, row, row+1) },
		columns: []*Column{
			{
				Key: "name", Title: text("Name", "Nombre"),
				get: func(s *school.School, row int) string { return s.Schedules[row].Name },
				set: func(e *editor, row int, text string) error {
					e.School.Schedules[row].Name = table.Tidy(text)
					return nil
				},
			},
			names(groups, layout.WordGroups, text("Blank means everyone.", "En blanco, todos."),
				func(s *school.Schedule) *[]string { return &s.Groups }),
			names("days", text("Days", "Días"), text("Blank means every day.", "En blanco, todos los días."),
				func(s *school.Schedule) *[]string { return &s.Days }),
			periods("periods", text("Only in periods", "Solo en las horas"), text("As in 1-5", "Como 1-5"),
				func(s *school.Schedule) *[]int { return &s.Periods }),
			periods("breaks_after", text("Breaks after", "Descansos tras"), text("As in 2, 4. A dash means none.", "Como 2, 4. Un guion: ninguno."),
				func(s *school.Schedule) *[]int { return &s.BreaksAfter }),
			{
				Key: "bells", Title: text("Starts and ends", "Inicios y fines"),
				Help: text("One for each of its periods: 13:00-13:50; 13:50-14:40", "Uno por cada una de sus horas: 13:00-13:50; 13:50-14:40"),
				get: func(s *school.School, row int) string {
					return strings.Join(slices.DeleteFunc(slices.Clone(s.Schedules[row].Bells), func(b string) bool { return b == "" }), "; ")
				},
				set: (*editor).setScheduleBells,
			},
		},
	}
}

// setScheduleBells takes a bell for each period of the day, or for each of the schedule's own.
func (e *editor) setScheduleBells(row int, text string) error {
	given := &e.School.Schedules[row]
	given.Bells = nil
	for _, item := range items(text, ",;") {
		given.Bells = append(given.Bells, spellBell(item))
	}
	if own := given.Bells; len(own) > 0 && len(own) == len(given.Periods) && slices.Max(given.Periods) <= e.School.Periods {
		given.Bells = make([]string, e.School.Periods)
		for i, period := range given.Periods {
			given.Bells[period-1] = own[i]
		}
	}
	return nil
}
