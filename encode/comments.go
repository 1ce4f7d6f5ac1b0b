package encode

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"horario/internal/cnf/fingerprint"
	"horario/internal/model"
	"horario/maxsat"
)

// Names are quoted in ASCII, so that none can end a comment, pass for the offset or upset a solver's parser.

func (f *Formula) comments() []string {
	s := f.problem.School
	lines := []string{"A school timetable, encoded by horario. `horario decode SCHOOL ANSWER` reads a solver's answer."}
	if s.Name != "" {
		lines = append(lines, fmt.Sprintf("school %+q", s.Name))
	}
	lines = append(lines, "cardinality "+string(f.options.Cardinality))
	if f.options.AtLeast != nil {
		lines = append(lines, fmt.Sprintf("at-least %d", *f.options.AtLeast))
	}
	if f.options.Format != maxsat.CNF {
		lines = append(lines, fmt.Sprintf("offset %d", f.Offset), "An optimal model's score is the offset less its cost.")
	}
	lines = append(lines,
		fmt.Sprintf("The first %d variables are true where a lesson is taught. Counters and gates follow.", f.cells.Count()),
		fmt.Sprintf("The last %d are fixed: they tie a model to this school, and show that it is whole.", fingerprint.Size),
		"Below, each day of each lesson lists an entry per period: its variable, + if fixed, or - if unavailable.")
	if count := f.cells.RoomCount(); count > 0 {
		lines = append(lines, fmt.Sprintf("After the first, %d variables are true where an hour takes a room that its lesson may choose. "+
			"They are listed in the same way, for each room, and then for each list that a room takes.", count))
		for index, room := range s.Rooms {
			lines = append(lines, fmt.Sprintf("room %d %+q", index+1, room.Name))
		}
	}
	for day, name := range s.Days {
		lines = append(lines, fmt.Sprintf("day %d %+q", day+1, name))
	}
	firstRoom := slices.IndexFunc(f.problem.Resources, func(r model.Resource) bool { return r.Kind == model.Room })
	for index, lesson := range s.Lessons {
		lines = append(lines, fmt.Sprintf("lesson %d %+q", index+1, lesson.Describe().EN))
		for day := range s.Days {
			lines = append(lines, f.dayComment(fmt.Sprintf("lesson %d day %d:", index+1, day+1), func(period int) maxsat.Lit {
				return f.cells.Cell(index, day, period)
			}))
			for i, offer := range f.cells.Offers(index) {
				heading := fmt.Sprintf("lesson %d day %d room %d:", index+1, day+1, offer.Room-firstRoom+1)
				if offer.Role > 0 {
					heading = fmt.Sprintf("lesson %d day %d list %d room %d:", index+1, day+1, offer.Role, offer.Room-firstRoom+1)
				}
				lines = append(lines, f.dayComment(heading, func(period int) maxsat.Lit {
					return f.cells.Pick(model.Hour{Lesson: index, Day: day, Period: period}, i)
				}))
			}
		}
	}
	return lines
}

func (f *Formula) dayComment(heading string, literal func(period int) maxsat.Lit) string {
	var line strings.Builder
	line.WriteString(heading)
	for period := range f.problem.Periods {
		switch cell := literal(period); cell {
		case maxsat.True:
			line.WriteString(" +")
		case maxsat.False:
			line.WriteString(" -")
		default:
			line.WriteString(" " + strconv.Itoa(int(cell)))
		}
	}
	return line.String()
}
