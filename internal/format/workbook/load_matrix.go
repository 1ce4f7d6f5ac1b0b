package workbook

// This file reads the lessons of a matrix of hours. A cell holds the hours, or else the teacher or an x, and then the
// hours stand in a column of their own.

import (
	"regexp"
	"slices"
	"unicode"

	"horario/internal/format/table"
	"horario/school"
)

// teacherAndHours matches "Ana (4)" and "Ana 4 h".
var teacherAndHours = regexp.MustCompile(`(?s)^(.*?\pL.*?)[\s,:\-]*(?:\((\d+ ?\pL*)\)|\s(\d+ ?(?i:h|hs|hrs?|horas?|hours?)\.?))\s*$`)

// A matrixReader follows a sheet's matrices down.
type matrixReader struct {
	*reader
	layout  *loadMatrix
	columns map[int]*matrixGroup
	// taughtIn is the matrix in which each group first had each subject.
	taughtIn map[[2]string]*loadMatrix
	// lessonRows has the lessons of the current matrix, as rows of the table that side describes.
	lessonRows []lessonRow
	side       *listing
	title      table.Cell // the last between two matrices
}

type matrixGroup struct {
	groupColumns
	names []string
	// sum adds the hours of the rows so far, and lessons counts them.
	sum, lessons int
}

func (r *reader) readMatrixT() {
	sheet := r.sheets[&matrixT]
	if sheet == nil {
		return
	}
	matrices := findLoadMatrices(sheet, true)
	if matrices == nil {
		r.failUnnamedMatrix(sheet)
		return
	}
	m := matrixReader{reader: r, taughtIn: map[[2]string]*loadMatrix{}}
	for _, m.layout = range matrices {
		if m.readHeads(); len(r.errs) == 0 {
			m.readRows()
			m.checkSideColumns()
		}
	}
	r.notes.say(school.Textf("the matrix T was read with subjects in its rows and groups in its columns (%s)",
		"la matriz T se leyó con las asignaturas en las filas y los grupos en las columnas (%s)", listNames(r.groups.all())))
}

func (m *matrixReader) readHeads() {
	m.skipTitles(m.layout.sheet, m.layout.titles)
	if !m.layout.foreign.Blank() {
		m.fail(place{m.layout.sheet, m.layout.foreign}, school.Textf(
			"a matrix with a column for each group cannot also have this column %q; put a second matrix below the first, "+
				"or write a row for each lesson, under %s",
			"una matriz con una columna por grupo no puede tener además esta columna %q; ponga una segunda matriz debajo de la primera, "+
				"o escriba una fila por clase, bajo %s", clip(m.layout.foreign.Text), listTerms(lessonColumns[:4])))
		return
	}
	m.columns = map[int]*matrixGroup{}
	read := map[int]bool{m.layout.subjects: true, m.layout.teachers: true, m.layout.hours: true, m.layout.rooms: true}
	graded := most(m.layout.groups, func(c groupColumns) bool { return namesGrade(c.head.Text) })
	seen := map[string]table.Cell{}
	for _, c := range m.layout.groups {
		at := place{m.layout.sheet, c.head}
		if c.head.Blank() {
			m.checkUnheaded(m.layout.sheet, m.layout.rows, c.head.Column)
			continue
		}
		key := table.Fold(c.head.Text)
		if table.ParseName(c.head.Text).Exact {
			key = c.head.Text
		}
		if first, twice := seen[key]; twice {
			m.fail(at, school.Textf("%q is already in %s", "%q ya está en %s", clip(c.head.Text), first.Address()))
		}
		if graded && !namesGrade(c.head.Text) {
			m.notes.addCell(at, school.Text{
				EN: "read as a group, though not named like the others", ES: "se lee como un grupo, aunque su nombre no se parece a los demás",
			})
		}
		seen[key], read[c.head.Column], read[c.teachers] = c.head, true, true
		m.columns[c.head.Column] = &matrixGroup{groupColumns: c, names: m.namesIn(at, m.groups, m.mention)}
	}
	for _, head := range m.layout.sums {
		read[head.Column] = true
		m.notes.addCell(place{m.layout.sheet, head}, school.Text{EN: "columns skipped as totals", ES: "columnas omitidas por ser totales"})
	}
	m.lessonRows = nil
	m.side = &listing{sheet: m.layout.sheet, heads: m.layout.heads, columns: map[*term]int{&subjectColumn: m.layout.subjects}}
	m.skipColumns(m.layout.sheet, m.layout.heads, m.layout.rows, func(column int) bool { return read[column] })
	m.layout.rows = m.withoutDittos(m.layout.sheet, m.layout.rows, func(column int) bool { return read[column] })
}

func (m *matrixReader) readRows() {
	subjects, teachers := m.layout.subjects, m.layout.teachers
	var named table.Row // the last that named a teacher
	title := m.title
	for row, at := range m.namedRows(m.layout.sheet, m.layout.rows, subjects) {
		teacher := place{m.layout.sheet, row.At(teachers)}
		entries := slices.DeleteFunc(slices.Clone(row.Cells), func(c table.Cell) bool { return m.columns[c.Column] == nil })
		if !teacher.cell.Blank() {
			named = row
		}
		switch {
		case m.addsUp(row, entries):
			m.notes.addCell(place{m.layout.sheet, row.Cells[0]}, skippedTotals)
			continue
		case at.cell.Blank() && len(entries) > 0 && (ownCells(row, 0) > 1 || isEntry(entries[0])):
			m.fail(at, missingSubject)
			continue
		case at.cell.Blank():
			m.notes.addCell(place{m.layout.sheet, row.Cells[0]}, skippedRemarks)
			m.title = row.Cells[0]
			continue
		case teachers == 0 || !teacher.cell.Blank() || len(entries) == 0:
		case teachers < subjects:
			teacher = m.teacherAbove(row, named, teacher)
		default:
			m.notes.addCell(teacher, withoutTeacher)
		}
		subject := m.enrol(m.subjects, table.ParseName(at.cell.Text), at)
		for _, cell := range entries {
			if !m.halted {
				m.readEntry(row, place{m.layout.sheet, cell}, subject, teacher, title)
			}
		}
		if !subject.used {
			m.notes.addCell(at, skippedEmpty)
		}
	}
}

// addsUp reports whether a row with no label of a total still holds the sums of the columns.
func (m *matrixReader) addsUp(row table.Row, entries []table.Cell) bool {
	lessons := 0
	for _, cell := range entries {
		group := m.columns[cell.Column]
		if number, ok := table.Whole(cell.Text); !ok || number != group.sum {
			return false
		}
		lessons = max(lessons, group.lessons)
	}
	for column, group := range m.columns {
		if lessons > 1 && group.sum > 0 && row.At(column).Blank() {
			return false
		}
	}
	isLast := row.Number == m.layout.rows[len(m.layout.rows)-1].Number
	label, teachers := row.At(m.layout.subjects), m.layout.teachers
	unlike := label.Blank() || namesHours(label.Text) || teachers > 0 && row.At(teachers).Blank() && len(entries) > 1 && isLast
	return lessons > 1 && unlike || lessons > sureSums && len(entries) > 1 && isLast
}

func (m *matrixReader) readEntry(row table.Row, at place, subject *entry, teachers place, title table.Cell) {
	group, hoursAt := m.columns[at.cell.Column], at
	if group.teachers > 0 {
		if teachers.cell = row.At(group.teachers); teachers.cell.Blank() && isNumber(at.cell) {
			m.notes.addCell(teachers, withoutTeacher)
		}
	}
	inCell := m.layout.teachers == 0 && group.teachers == 0 && !isEntry(at.cell) &&
		slices.ContainsFunc([]rune(at.cell.Text), unicode.IsLetter)
	switch parts := teacherAndHours.FindStringSubmatch(at.cell.Text[:min(len(at.cell.Text), maxHeadingBytes)]); {
	case inCell && parts != nil:
		teachers = at
		teachers.cell.Text, hoursAt.cell.Text = parts[1], parts[2]+parts[3]
	case m.layout.hours > 0 && (inCell || isCross(at.cell.Text)):
		if hoursAt.cell = row.At(m.layout.hours); hoursAt.cell.Blank() {
			m.fail(hoursAt, missingHours)
		}
		if inCell {
			teachers = at
		}
	case (at.cell.FromLeft || at.cell.FromAbove) && isNumber(at.cell):
		m.fail(at, mergedHours(at.cell))
		return
	case m.layout.hours > 0 && !m.agreesWithHours(row, at.cell):
		m.fail(at, school.Textf(
			"%q may be hours or stand for a teacher, since %s gives other hours; write the teacher's name, or remove the column of hours",
			"%q puede ser las horas o indicar un docente, pues %s da otras horas; escriba el nombre del docente o quite la columna de horas",
			clip(at.cell.Text), row.At(m.layout.hours).Address()))
		return
	}
	hours := m.number(hoursAt)
	if hours == nil || *hours == 0 {
		return
	}
	lesson := school.Lesson{
		Groups: slices.Clone(group.names), Subject: subject.name, Teachers: m.namesIn(teachers, m.teachers, m.use), Hours: *hours,
	}
	m.readLessonRooms(&lesson, place{m.layout.sheet, row.At(m.layout.rooms)})
	for _, name := range group.names {
		m.groups.exact[name].used = true
		key := [2]string{name, subject.name}
		if earlier := m.taughtIn[key]; earlier == nil {
			m.taughtIn[key] = m.layout
		} else if earlier != m.layout {
			if title.Blank() {
				title = m.layout.heads.At(m.layout.subjects)
			}
			m.halt(at, twiceUnderTitles(name, title))
		}
	}
	subject.used, group.sum, group.lessons = true, group.sum+*hours, group.lessons+1
	m.addLesson(lesson, origin{place: at})
	side := table.Row{Number: row.Number}
	for _, cell := range row.Cells {
		if cell.Column >= m.layout.groups[0].head.Column || len(side.Cells) == mostJudgedColumns {
			break
		}
		if cell.Column != m.layout.teachers && cell.Column != m.layout.hours && cell.Column != m.layout.rooms {
			side.Cells = append(side.Cells, cell)
		}
	}
	m.lessonRows = append(m.lessonRows, lessonRow{
		record: record{m.side, side}, group: place{at.sheet, group.head}, groupKey: group.head.Text, subject: subject.name,
		teacher: teachers.cell.Text, hours: hoursAt.cell.Text,
	})
}

// checkSideColumns refuses a column at the matrix's side, such as the grade, that makes several groups of one column.
func (m *matrixReader) checkSideColumns() {
	rows := m.lessonRows
	for _, c := range m.sideColumns(m.side, rows) {
		c.compare(rows)
		gradesOfLetters := groupsAre(rows, areLetters) && most(c.texts, namesGrade) && c.head.Column > 1
		if c.twin == 0 && c.kind == &shiftColumn {
			m.takeShifts(c, rows)
		}
		if c.twin == 0 ||
			c.kind == nil && (c.holdsRemarks(rows) || 2*c.repeated <= c.divided && (!gradesOfLetters || c.describesOthers(rows))) {
			continue
		}
		first, another := c.cells[c.twinOf], c.cells[c.twin]
		m.fail(rows[c.twin].group, school.Textf(
			"%q has %q (%s) and %q (%s) under %s; if these are two groups, give each a column with its full name; "+
				"if they are one, remove %[6]s",
			"%q tiene %q (%s) y %q (%s) en %s; si son dos grupos, dé a cada uno una columna con su nombre completo; "+
				"si son uno solo, quite %[6]s",
			clip(rows[c.twin].group.cell.Text), clip(first.Text), first.Address(), clip(another.Text), another.Address(), headingName(c.head)))
		return
	}
}

// agreesWithHours reports whether a number in a group's column can be hours, beside a column that gives the row's:
// those of each group, of all, or of the teacher.
func (m *matrixReader) agreesWithHours(row table.Row, cell table.Cell) bool {
	stated, isStated := table.Whole(row.At(m.layout.hours).Text)
	number, ok := table.Whole(cell.Text)
	if !isStated || !ok || number == 0 || number == stated || m.layout.teachers > 0 && number > 1 {
		return true
	}
	sum := 0
	for _, other := range row.Cells {
		if number, ok := table.Whole(other.Text); ok && m.columns[other.Column] != nil {
			sum += number
		}
	}
	return sum == stated
}
