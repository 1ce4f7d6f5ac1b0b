package workbook

import (
	"slices"
	"strings"

	"horario/internal/format/table"
	"horario/school"
)

// A lessonsReader follows the lessons' table down, for the rows whose meaning depends on those above.
type lessonsReader struct {
	*reader
	// A merged cell, saved as CSV, leaves its text in its first row and blanks below. above holds the last text of
	// each column in which a blank means that.
	above      map[*term]*place
	teacherRow table.Row // the last that named a teacher, where they head their rows
	// The hours of all the rows so far, and of those since the last total.
	hours, hoursSinceTotal int
	namesTeachers          bool
	// parts are the columns that complete the groups' names, and partsAbove their texts in the last lesson.
	parts      []namePart
	partsAbove map[int]string
}

func (r *reader) readLessons() {
	l := lessonsReader{reader: r, above: map[*term]*place{}, partsAbove: map[int]string{}}
	if r.lessons.isFETExport() {
		r.skipColumns(r.lessons.sheet, r.lessons.heads, r.lessons.body(), r.lessons.reads)
		l.readFETExport()
		return
	}
	var records []record
	for _, row := range r.withoutDittos(r.lessons.sheet, r.lessons.body(), r.lessons.reads) {
		// A row that is merged with the one above in every column that is read may still have its own section.
		if rec := (record{r.lessons, row}); rec.readsAny() && !rec.repeatsHeadings() {
			records = append(records, rec)
		}
		if len(records) > 2*school.MaxLessons { // each lesson may have its total
			r.haltAtLessons(r.lessons.sheet)
			return
		}
	}
	if l.survey(records); l.halted {
		return
	}
	if l.findSections(records); len(l.errs) > 0 {
		return
	}
	r.skipColumns(r.lessons.sheet, r.lessons.heads, r.lessons.body(), r.lessons.reads)
	for _, rec := range records {
		if r.halted || !rec.saysSomething() || l.overflows(rec) || l.isTotal(rec) {
			continue
		}
		if !rec.at(&teacherColumn).cell.Blank() {
			l.teacherRow = rec.row
		}
		if !l.isRemark(rec) {
			l.read(rec)
		}
	}
}

func (r *reader) haltAtLessons(sheet *table.Sheet) {
	r.halt(place{sheet: sheet}, school.Textf("the table is past the limit of %d lessons",
		"la tabla supera el límite de %d clases", school.MaxLessons))
}

// survey counts the spellings, and finds the columns that name each thing once, above its rows.
func (l *lessonsReader) survey(records []record) {
	leftmost := &groupColumn
	for _, column := range []*term{&subjectColumn, &teacherColumn} {
		if l.lessons.has(column) && l.lessons.columns[column] < l.lessons.columns[leftmost] {
			leftmost = column
		}
	}
	var tally nameTally
	for column, names := range map[*term]*roll{
		&groupColumn: l.groups, &subjectColumn: l.subjects, &teacherColumn: l.teachers, &roomColumn: l.rooms,
	} {
		repeats, last := false, ""
		for _, rec := range records {
			text := rec.at(column).cell.Text
			repeats, last = repeats || text != "" && text == last && len(rec.filled()) > 1, text
			if l.countNames(&tally, 1+strings.Count(text, ";"), text, place{sheet: rec.sheet}); l.halted {
				return
			}
			for _, name := range table.SplitNames(text) {
				names.vote(name)
				l.namesTeachers = l.namesTeachers || column == &teacherColumn
			}
		}
		heads := column == &groupColumn && l.lessons.columns[column] < l.lessons.columns[&subjectColumn]
		if !repeats && (heads || column == leftmost) {
			l.above[column] = &place{}
		}
	}
}

// overflows refuses a row that a comma in a name or a number has split into more fields than there are headings.
func (l *lessonsReader) overflows(rec record) bool {
	width := rec.heads.Fields
	if rec.row.Fields <= width || len(rec.row.Cells) < 2 {
		return false
	}
	last := rec.row.Cells[len(rec.row.Cells)-1]
	spaced := func(c table.Cell) bool { return strings.HasPrefix(c.Text, " ") }
	if last.Column <= width && !slices.ContainsFunc(rec.row.Cells[1:], spaced) || rec.sheet.Separator == '\t' {
		return false
	}
	l.fail(place{rec.sheet, last}, school.Textf(
		`the row has %d fields and the headings %d; a cell with %q in it must stand in quotation marks, as in "a%[4]c b"`,
		`la fila tiene %d campos y los encabezados, %d; una celda que contenga %q debe ir entre comillas, como "a%[4]c b"`,
		rec.row.Fields, width, string(rec.sheet.Separator), rec.sheet.Separator))
	return true
}

// isTotal reports whether the row is a sum: labelled as one and no whole lesson, or a bare number that adds up.
func (l *lessonsReader) isTotal(rec record) bool {
	blank := func(column *term) bool { return rec.at(column).cell.Blank() }
	partial := blank(&groupColumn) || blank(&subjectColumn) || l.namesTeachers && blank(&teacherColumn)
	if filled := rec.filled(); len(filled) == 1 && !blank(&hoursColumn) {
		sum, ok := table.Whole(filled[0].Text)
		if ok && (sum == l.hours || sum == l.hoursSinceTotal) {
			return l.skipTotal(rec, filled[0])
		}
	}
	for _, cell := range rec.row.Cells {
		isLabel, pure := totalLabel(cell.Text)
		switch {
		case !isLabel || cell.FromAbove:
		case !rec.reads(cell.Column):
			if blank(&subjectColumn) {
				return l.skipTotal(rec, cell)
			}
		case pure || blank(&subjectColumn) || partial && l.totalsAGroup(cell.Text):
			return l.skipTotal(rec, cell)
		}
	}
	return false
}

// totalsAGroup reports whether a label is such as "Total 6A".
func (l *lessonsReader) totalsAGroup(label string) bool {
	rest := slices.DeleteFunc(strings.Fields(label), func(word string) bool {
		return among(totalWords, keyword(word)) || among(totalFillers, keyword(word))
	})
	return len(l.groups.matches(table.Name{Text: strings.Join(rest, " ")})) > 0
}

// skipTotal also checks the sum: one that does not add up shows a row that was lost or misread.
func (l *lessonsReader) skipTotal(rec record, label table.Cell) bool {
	l.notes.addCell(place{rec.sheet, label}, skippedTotals)
	at := rec.at(&hoursColumn)
	// A total that directly follows another may sum any number of them.
	if sum, ok := table.Whole(at.cell.Text); ok && sum != l.hours && sum != l.hoursSinceTotal && l.hoursSinceTotal > 0 {
		l.notes.add(rec.sheet, school.Text{EN: "totals that do not add up", ES: "totales que no cuadran"}, func() school.Text {
			return school.Textf("%s says %d, and the rows above give %d", "%s dice %d y las filas de arriba suman %d",
				at.cell.Address(), sum, l.hoursSinceTotal)
		})
	}
	l.hoursSinceTotal = 0
	return true
}

// isRemark reports whether the row is one lone text, such as "Primary" or "Signed: …". It may name the group of the
// rows below.
func (l *lessonsReader) isRemark(rec record) bool {
	filled := rec.filled()
	if len(filled) > 1 || !rec.at(&hoursColumn).cell.Blank() && rec.row.At(filled[0].Column+1).Text != filled[0].Text {
		return false
	}
	if rec.row.Fields > 1 && rec.row.Fields < rec.heads.Fields {
		return false // cut off, more likely
	}
	for column, above := range l.above {
		if at := rec.at(column); !at.cell.Blank() {
			*above = at
		}
	}
	l.notes.addCell(place{rec.sheet, filled[0]}, skippedRemarks)
	return true
}

// inherited returns the record's cell in a column or, if it is blank there and may, the last one above.
func (l *lessonsReader) inherited(rec record, column *term) place {
	at, above := rec.at(column), l.above[column]
	switch {
	case above == nil:
	case !at.cell.Blank():
		*above = at
	case above.sheet != nil && rec.at(&idColumn).cell.Blank():
		l.notes.addCell(at, readAsAbove)
		return *above
	}
	return at
}

func (l *lessonsReader) read(rec record) {
	faults := len(l.errs)
	groups, subject, hoursAt := l.groupsOf(rec), l.inherited(rec, &subjectColumn), rec.at(&hoursColumn)
	if looksLikeSessions(hoursAt.cell.Text) {
		l.fail(hoursAt, school.Textf("%q is not a whole number; write the sum here and, if those are its sessions, %[1]s in a column %[2]q",
			"%q no es un número entero; escriba aquí la suma y, si esas son sus sesiones, %[1]s en una columna %[2]q",
			clip(hoursAt.cell.Text), sessionsColumn.text()))
		return
	}
	hours := l.number(hoursAt)
	switch {
	case len(l.errs) > faults:
		return
	case hoursAt.cell.Blank():
		l.fail(hoursAt, missingHours)
		return
	case hours == nil || *hours == 0:
		l.notes.addCell(hoursAt, skippedEmpty)
		return
	case groups.cell.FromAbove && subject.cell.FromAbove && hoursAt.cell.FromAbove:
		l.fail(rec.origin().place, school.Textf(
			"the group, subject and hours are merged with the row above; write a shared lesson in one row, as in Ana; Luis",
			"el grupo, la asignatura y las horas están combinados con la fila de arriba; "+
				"escriba una clase compartida en una sola fila, como Ana; Luis"))
		return
	case hoursAt.cell.FromAbove:
		l.fail(hoursAt, mergedHours(hoursAt.cell))
		return
	}
	l.hours, l.hoursSinceTotal = l.hours+*hours, l.hoursSinceTotal+*hours

	lesson := school.Lesson{Hours: *hours, Groups: append([]string{}, l.namesIn(groups, l.groups, l.use)...)}
	if name, ok := l.nameIn(rec.at(&idColumn)); ok {
		lesson.ID = l.use(l.ids, name, rec.at(&idColumn))
	} else if groups.cell.Blank() {
		l.fail(groups, school.Textf("the group is missing", "falta el grupo"))
	}
	if subject.cell.Blank() {
		l.fail(subject, missingSubject)
	} else if l.sound(subject) {
		lesson.Subject = l.use(l.subjects, table.ParseName(subject.cell.Text), subject)
	}
	lesson.Teachers = l.readTeachers(rec)
	l.readLessonRooms(&lesson, rec.at(&roomColumn))
	lesson.RoomOptional, lesson.RoomPerSession = l.isYes(rec.at(&roomOptionalColumn)), l.isYes(rec.at(&roomPerSessionColumn))
	if lesson.RoomOptional && lesson.Room != "" { // a choice between it and none
		lesson.Room, lesson.Rooms = "", []string{lesson.Room}
	}
	lesson.Tags, lesson.MaxLength = l.namesIn(rec.at(&tagsColumn), l.tags, l.use), l.positive(rec.at(&maxLengthColumn))
	l.joinBand(&lesson, rec.at(&bandColumn))
	lesson.Sessions = l.sessions(rec.at(&sessionsColumn))
	lesson.MaxPerDay, lesson.Length = l.positive(rec.at(&capColumn)), l.positive(rec.at(&lengthColumn))
	lesson.Fixed, lesson.Unavailable = l.times(rec.at(&fixedColumn)), l.times(rec.at(&closedColumn))
	if at := rec.at(&startsColumn); l.isNever(at) {
		lesson.Starts = school.Times{}
	} else {
		lesson.Starts = l.times(at)
	}
	l.addLesson(lesson, rec.origin())
}

var roomKeys = map[string]*term{"rooms": &roomColumn, "also_rooms": &roomColumn}

func (r *reader) addLesson(lesson school.Lesson, from origin) {
	if len(r.school.Lessons) == school.MaxLessons {
		r.haltAtLessons(from.sheet)
	}
	from.standsFor = roomKeys
	r.origins[item{"lessons", len(r.school.Lessons)}] = from
	r.school.Lessons = append(r.school.Lessons, lesson)
}

func (l *lessonsReader) readTeachers(rec record) []string {
	at := rec.at(&teacherColumn)
	switch {
	case !at.cell.Blank():
	case l.above[&teacherColumn] != nil:
		at = l.teacherAbove(rec.row, l.teacherRow, at)
	case rec.has(&teacherColumn) && (l.ownTeachers == nil || !*l.ownTeachers):
		l.notes.addCell(at, withoutTeacher)
	}
	return l.namesIn(at, l.teachers, l.use)
}

// teacherAbove returns the cell that a blank stands for, in a table that names each teacher once, in their first row.
// The blank may mean that teacher or none, unless the cells to its left, such as the teacher's number, are blank too.
func (r *reader) teacherAbove(row, named table.Row, at place) place {
	above := place{at.sheet, named.At(at.cell.Column)}
	switch {
	case above.cell.Blank():
		r.notes.addCell(at, withoutTeacher)
	case named.Cells[0].Column < at.cell.Column && row.Cells[0].Column > at.cell.Column:
		r.notes.addCell(at, readAsAbove)
		return above
	default:
		var advice school.Text
		if at.sheet.Separator != 0 {
			advice = school.Text{
				EN: ". If the cells were merged, save the file as .xlsx", ES: ". Si eran celdas combinadas, guarde el archivo como .xlsx",
			}
		}
		r.fail(at, school.Textf(
			"this blank may mean %q, as above, or no teacher; write the name, or a dash for none%s",
			"esta celda vacía puede ser %q, como arriba, o ningún docente; escriba el nombre, o un guion si no hay%s",
			clip(above.cell.Text), advice))
	}
	return at
}
