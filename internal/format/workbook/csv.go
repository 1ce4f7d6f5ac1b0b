package workbook

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"horario/internal/format/table"
	"horario/internal/phrase"
	"horario/school"
)

// WriteLessons writes a valid school's lessons as CSV or TSV, with the columns that they need. It returns a warning
// for whatever else the school has, which such a table cannot hold.
func WriteLessons(w io.Writer, s *school.School, language school.Language, separator rune) (lost []school.Text, err error) {
	scribe := newScribe(s, language)
	scribe.isTable = true
	scribe.quoteCompounds()
	cells := carryOver(scribe.lessonRows())
	if err := checkCells(cells); err != nil {
		return nil, err
	}
	rows := make([][]string, 1+len(cells))
	for column, heading := range lessonColumns {
		used := slices.ContainsFunc(cells, func(row []any) bool { return row[column] != nil })
		if !used && !slices.Contains(neededLessonColumns, heading) {
			continue
		}
		rows[0] = append(rows[0], heading.in(language))
		for i, row := range cells {
			text := ""
			if row[column] != nil {
				text = fmt.Sprint(row[column])
			}
			rows[i+1] = append(rows[i+1], text)
		}
	}
	if err := table.WriteCSV(w, separator, rows); err != nil {
		return nil, err
	}
	return scribe.leftOut(), nil
}

// isOwnTable reports whether a file begins, to the byte, as WriteLessons begins one.
func isOwnTable(data []byte) bool {
	const longestHeadings = 300
	opening, marked := strings.CutPrefix(string(data[:min(len(data), longestHeadings)]), "\ufeff")
	line, _, ended := strings.Cut(opening, "\r\n")
	heads := strings.Split(strings.ReplaceAll(line, "\t", ","), ",")
	return marked && ended && slices.ContainsFunc([]school.Language{school.English, school.Spanish}, func(language school.Language) bool {
		rest := heads
		for _, column := range lessonColumns {
			if len(rest) > 0 && rest[0] == column.in(language) {
				rest = rest[1:]
			}
		}
		return len(rest) == 0
	})
}

// leftOut names what would be missing or different if the lessons' table were read back.
func (s *scribe) leftOut() []school.Text {
	var parts []school.Text
	add := func(lost bool, en, es string, args ...any) {
		if lost {
			parts = append(parts, school.Textf(en, es, args...))
		}
	}
	usualDays := slices.EqualFunc(s.Days, defaultDayNames(defaultDays, s.language),
		func(day string, usual table.Name) bool { return day == usual.Text })
	needed, _, _ := neededPeriods(s.School)
	add(s.Name != "", "the school's name", "el nombre del colegio")
	add(!usualDays, "the days (give --days %q)", "los días (indique --days %q)", s.week())
	add(s.Periods != needed, "the periods of a day (give --periods %d)", "las horas por día (indique --periods %d)", s.Periods)
	add(len(s.BreaksAfter) > 0, "the breaks", "los descansos")
	add(len(s.Bells) > 0, "the bells", "los timbres")
	add(len(s.Schedules) > 0, "the shifts and other schedules", "las jornadas")
	add(s.Weeks > 1, "the cycle of %d weeks", "el ciclo de %d semanas", s.Weeks)
	add(len(s.Parts()) > 0, "which groups are parts of others", "qué grupos son subgrupos de otros")
	add(s.MaxPerDay != 0 && s.MaxPerDay != school.DefaultMaxPerDay, "the school's max per day", "el máximo por día del colegio")
	add(s.BlockValue() != school.DefaultBlockWeight, "the weight of a block", "el peso de un bloque")
	add(anyUnavailable(s.Teachers), "the teachers' unavailable periods", "las horas no disponibles de los docentes")
	add(anyUnavailable(s.Groups), "the groups' unavailable periods", "las horas no disponibles de los grupos")
	add(anyUnavailable(s.Subjects), "the subjects' unavailable periods", "las horas no disponibles de las asignaturas")
	add(anyUnavailable(roomResources(s.Rooms)), "the rooms' unavailable periods", "las horas no disponibles de las aulas")
	add(slices.ContainsFunc(s.Rooms, func(room school.Room) bool { return room.Count > 1 }),
		"how many rooms there are of each kind", "la cantidad de aulas de cada tipo")
	add(slices.ContainsFunc(s.Rooms, func(room school.Room) bool { return room.Building != "" }),
		"the rooms' buildings", "los edificios de las aulas")
	add(slices.ContainsFunc(s.Rooms, func(room school.Room) bool { return len(room.Takes) > 0 }),
		"which rooms are made of others", "qué aulas están formadas por otras")
	add(len(s.Windows) > 0, "the windows", "las franjas")
	add(len(s.Incompatible) > 0, "the incompatible subjects", "las asignaturas incompatibles")
	add(len(s.Rules) > 0, "the rules", "las reglas")
	add(len(s.links) > 0, "the links between lessons", "los vínculos entre clases")
	idle := idleNames(s.School)
	add(len(idle) > 0, "the names with no lesson (%s)", "los nombres sin clases (%s)", listNames(idle))
	if len(parts) == 0 {
		return nil
	}
	return []school.Text{school.Textf("a table of lessons cannot hold %s; an .xlsx or .json file keeps everything",
		"en una tabla de clases se pierde lo siguiente: %s; un archivo .xlsx o .json lo conserva todo", phrase.Join(parts, ", "))}
}

func anyUnavailable(resources []school.Resource) bool {
	return slices.ContainsFunc(resources, func(r school.Resource) bool { return len(r.Unavailable) > 0 })
}

// idleNames returns the groups, teachers and rooms that are in no lesson.
func idleNames(s *school.School) []string {
	groups, teachers, rooms := map[string]bool{}, map[string]bool{}, map[string]bool{}
	for _, lesson := range s.Lessons {
		for _, name := range lesson.Groups {
			groups[name] = true
		}
		for _, name := range lesson.Teachers {
			teachers[name] = true
		}
		for _, name := range roomsOf(lesson) {
			rooms[name] = true
		}
	}
	idle := func(resources []school.Resource, used map[string]bool) []string {
		return slices.DeleteFunc(resourceNames(resources), func(name string) bool { return used[name] })
	}
	return slices.Concat(idle(s.Groups, groups), idle(s.Teachers, teachers), idle(roomResources(s.Rooms), rooms))
}
