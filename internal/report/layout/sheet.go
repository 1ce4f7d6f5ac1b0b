package layout

import (
	"slices"
	"strings"

	"horario/school"
)

// The marks in a workbook's cell, each on a line of its own. Reading the cell back relies on them.
const (
	WarningMark   = "⚠ "    // before the name of a fault
	LessonDivider = "– – –" // between two lessons
)

// SheetTitle returns the title of an owner's sheet, such as "Group 6A".
func SheetTitle(who Owner, language school.Language) string {
	if who.Kind == NoGroupKind {
		return WordNoGroup.In(language)
	}
	return who.Kind.Word().In(language) + " " + Printable(who.Name)
}

// SheetLines returns the lines that give a cell's lessons.
func SheetLines(viewer Owner, c *Cell) []string {
	var lines []string
	for index, l := range c.Lessons {
		if index > 0 {
			lines = append(lines, LessonDivider)
		}
		lines = append(lines, SheetLabel(l, viewer)...)
	}
	return lines
}

// SheetLabel returns a lesson's label, with quotation marks around a name that would be read as one of our marks.
func SheetLabel(l *Lesson, viewer Owner) []string {
	lines := l.Label(viewer)
	for index, line := range lines {
		if line == LessonDivider || line == OmittedMark || IsWarning(line) {
			lines[index] = `"` + line + `"`
		}
	}
	return lines
}

// IsWarning reports whether a line of a cell names a fault.
func IsWarning(line string) bool {
	word, marked := strings.CutPrefix(line, WarningMark)
	return marked && slices.ContainsFunc([]Fault{UnavailableFault, UnknownFault, ClashFault},
		func(f Fault) bool { return IsWord(word, f.Word()) })
}
