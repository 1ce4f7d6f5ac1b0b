package encode

import (
	"fmt"
	"strconv"
	"strings"

	"horario/internal/cnf/fingerprint"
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
	for day, name := range s.Days {
		lines = append(lines, fmt.Sprintf("day %d %+q", day+1, name))
	}
	for index, lesson := range s.Lessons {
		lines = append(lines, fmt.Sprintf("lesson %d %+q", index+1, lesson.Describe().EN))
		for day := range s.Days {
			lines = append(lines, f.dayComment(index, day))
		}
	}
	return lines
}

func (f *Formula) dayComment(lesson, day int) string {
	var line strings.Builder
	fmt.Fprintf(&line, "lesson %d day %d:", lesson+1, day+1)
	for period := range f.problem.Periods {
		switch cell := f.cells.Cell(lesson, day, period); cell {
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
