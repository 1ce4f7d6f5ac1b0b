package layout

import (
	"regexp"
	"slices"
	"strings"

	"horario/school"
)

// The marks in a workbook's cell, each on a line of its own. Reading the cell back relies on them.
const (
	WarningMark   = "⚠ "    // before the name of a fault
	ChangeMark    = "→ "    // before the name of a change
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
		if line == LessonDivider || line == OmittedMark || IsRemark(line) {
			lines[index] = `"` + line + `"`
		}
	}
	return lines
}

// TimesLine returns the line that gives a cell's own times.
func TimesLine(b Bell) string { return "[" + b.String() + "]" }

var timesLine = regexp.MustCompile(`^\[\d\d:\d\d–\d\d:\d\d\]$`)

// IsRemark reports whether a line of a cell is no part of a lesson's label: it names a fault or a change, or gives times.
func IsRemark(line string) bool {
	if word, marked := strings.CutPrefix(line, ChangeMark); marked {
		return slices.ContainsFunc([]Change{Moved, Added, Reassigned}, func(c Change) bool { return IsWord(word, c.Word()) })
	}
	return IsWarning(line) || timesLine.MatchString(line)
}

// IsWarning reports whether a line of a cell names a fault.
func IsWarning(line string) bool {
	word, marked := strings.CutPrefix(line, WarningMark)
	return marked && slices.ContainsFunc([]Fault{UnavailableFault, RoomFault, UnknownFault, ClashFault},
		func(f Fault) bool { return IsWord(word, f.Word()) })
}

// SaysIncomplete reports whether a caption begins with the mark of a partial timetable.
func SaysIncomplete(caption string) bool {
	rest, marked := strings.CutPrefix(caption, WarningMark)
	word, _, _ := strings.Cut(rest, ":")
	return marked && IsWord(word, WordIncomplete)
}
