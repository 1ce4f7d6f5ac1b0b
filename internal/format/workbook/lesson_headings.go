package workbook

// This file finds the headings of a table of lessons, where they are not quite ours.

import (
	"slices"

	"horario/internal/format/table"
)

// lessonHeadings is bestHeadings for a table of lessons. Its headings may take two rows, and a column that is missing
// may go by another name. A second column of groups is left to findSections.
func lessonHeadings(sheet *table.Sheet) *listing {
	best := bestHeadings(sheet, lessonColumns, neededLessonColumns...)
	if len(best.columns) == 0 {
		return best
	}
	best.findStandIns()
	for _, top := range []int{best.heading, best.heading - 1} {
		if top < 0 || top+1 == len(sheet.Rows) || slices.ContainsFunc(sheet.Rows[top+1].Cells, isNumber) {
			continue
		}
		l := listingUnder(sheet, overlaid(sheet.Rows[top+1], sheet.Rows[top]), top, top+1, lessonColumns)
		if l.findStandIns(); l.isBetter(best, neededLessonColumns) && len(l.missing(neededLessonColumns)) == 0 {
			best = l
		}
	}
	best.twice = slices.DeleteFunc(best.twice, func(pair [2]table.Cell) bool {
		return lookUp(pair[0].Text, lessonColumns) == &groupColumn
	})
	return best
}

func (l *listing) findStandIns() {
	l.findCourse()
	for _, pair := range standIns {
		if head, found := l.headingOf(pair[0]); found {
			l.standIn(pair[1], head)
		}
	}
	if heads := l.unread(namesTeachers); len(heads) == 1 {
		l.standIn(&teacherColumn, heads[0])
	}
	for _, head := range l.unread(func(text string) bool { return hasWord(text, sessionWords) }) {
		hasSessions := func(row table.Row) bool { return looksLikeSessions(row.At(head.Column).Text) }
		if l.has(&hoursColumn) && slices.ContainsFunc(l.body(), hasSessions) {
			l.standIn(&sessionsColumn, head)
		}
	}
	// With no column of groups, a column of hours is more likely the total of a matrix.
	hours := l.unread(func(text string) bool { return namesHours(text) && !hasWord(text, otherSpanWords) })
	if len(hours) > 1 {
		hours = slices.DeleteFunc(hours, func(head table.Cell) bool {
			isTotal, _ := totalLabel(head.Text)
			return isTotal || !hasWord(head.Text, weekWords)
		})
	}
	if len(hours) == 1 && l.has(&groupColumn) {
		l.standIn(&hoursColumn, hours[0])
	}
}

// findCourse reads Curso or Class as the subject, as it is in Peru and the United States, where there is no other
// subject, another column has the groups, and its own cells are no grades.
func (l *listing) findCourse() {
	courses := slices.DeleteFunc(slices.Clone(l.heads.Cells), func(c table.Cell) bool {
		return !among("curso cursos course class", keyword(c.Text))
	})
	_, hasArea := l.headingOf(&areaColumn)
	if l.has(&subjectColumn) || hasArea || len(courses) == 0 {
		return
	}
	course, body := courses[0], l.body()
	groups := slices.DeleteFunc(slices.Clone(l.heads.Cells), func(c table.Cell) bool {
		return c.Column == course.Column || lookUp(c.Text, []*term{&groupColumn, &gradeColumn, &sectionColumn}) == nil
	})
	hasGrade := func(row table.Row) bool { return namesGrade(row.At(course.Column).Text) }
	if len(groups) == 0 || most(body[:min(len(body), headingRows)], hasGrade) {
		return
	}
	delete(l.columns, &groupColumn)
	l.standIn(&subjectColumn, course)
	for _, head := range groups {
		if !l.has(&groupColumn) && lookUp(head.Text, lessonColumns) != nil {
			l.columns[&groupColumn] = head.Column
		}
	}
}

// namesTeachers reports whether a heading is such as "Apellidos y nombres del docente".
func namesTeachers(text string) bool {
	return hasWord(text, "teacher docente profesor maestro") && hasWord(text, "name nombre nombres apellidos")
}

func (l *listing) unread(test func(heading string) bool) []table.Cell {
	return slices.DeleteFunc(slices.Clone(l.heads.Cells[:min(len(l.heads.Cells), headingColumns)]), func(c table.Cell) bool {
		return c.FromLeft || l.reads(c.Column) || !test(c.Text)
	})
}

func (l *listing) standIn(column *term, head table.Cell) {
	if !l.has(column) {
		l.columns[column], l.stoodIn = head.Column, append(l.stoodIn, column)
	}
}
