package workbook

// This file finds the columns that say which group a row means, beside the group's own: an 8 A is not an 8 B, nor the
// morning's 6A the afternoon's. A heading is only a hint. What decides is how the column's values fall among the rows.

import (
	"slices"
	"strings"

	"horario/internal/format/table"
	"horario/internal/phrase"
	"horario/school"
)

// A namePart is a column whose text goes before or after the group's own.
type namePart struct {
	column *term
	before bool
	texts  map[int]table.Cell // by row, with the blanks that continue the cell above filled in
}

// findSections joins to the groups' names the columns that divide them, and refuses those that may.
func (l *lessonsReader) findSections(records []record) {
	rows := l.lessonRows(records)
	for _, c := range l.sideColumns(l.lessons, rows) {
		c.compare(rows)
		switch {
		case len(l.errs) > 0:
			return
		case c.kind == &groupColumn && c.holdsWholeNames(rows):
			l.lessons.columns[&groupColumn] = c.head.Column
			rows = l.lessonRows(records)
		case c.twin == 0 && c.completesNames(rows), c.twin > 0 && l.divides(c, rows):
			l.join(c, rows)
		case c.twin == 0 && c.kind == &shiftColumn:
			if l.takeShifts(c, rows) {
				l.lessons.columns[&shiftColumn] = c.head.Column
			}
		}
	}
	if len(l.parts) > 0 && len(rows) > 0 {
		var heads []string
		for _, part := range l.parts {
			heads = append(heads, headingName(l.lessons.heads.At(l.lessons.columns[part.column])))
		}
		l.notes.add(l.lessons.sheet, school.Textf("each group is named with its %s", "cada grupo se nombra con su %s", listNames(heads)),
			func() school.Text { return phrase.Same(table.Quote(clip(rows[0].group.cell.Text))) })
	}
	l.checkTitles(rows)
}

func headingName(head table.Cell) string {
	if head.Blank() || head.FromLeft {
		return table.ColumnName(head.Column)
	}
	return table.Quote(clip(head.Text))
}

// lessonRows returns the rows that have hours and are no totals. A blank name is taken to continue the one above.
func (l *lessonsReader) lessonRows(records []record) []lessonRow {
	var rows []lessonRow
	var last lessonRow
	for _, rec := range records {
		last.record = rec
		isTotal := slices.ContainsFunc(rec.row.Cells, func(c table.Cell) bool {
			isLabel, pure := totalLabel(c.Text)
			return pure || isLabel && rec.at(&subjectColumn).cell.Blank()
		})
		if isTotal {
			continue
		}
		if at := rec.at(&groupColumn); !at.cell.Blank() {
			last.group, last.groupKey = at, table.Fold(at.cell.Text)
		}
		for column, key := range map[*term]*string{&subjectColumn: &last.subject, &teacherColumn: &last.teacher} {
			if cell := rec.at(column).cell; !cell.Blank() {
				*key = table.Fold(cell.Text)
			}
		}
		if hours := rec.at(&hoursColumn).cell; isNumber(hours) && len(rec.row.Cells) > 1 {
			last.hours = hours.Text
			rows = append(rows, last)
		}
	}
	return rows
}

// divides reports whether a column, which has several values for one group, belongs in the groups' names. Where that
// cannot be told, it refuses the file or notes the column.
func (l *lessonsReader) divides(c *sideColumn, rows []lessonRow) bool {
	letters, sections := most(c.texts, areLetters), most(c.texts, areSections)
	// The sections of a grade have much the same subjects.
	parallel := 2*c.repeated > c.divided
	complete := len(l.parts) > 0 && !l.parts[0].before || groupsAre(rows, isComplete)
	switch c.kind {
	case &sectionColumn:
		return true
	case &gradeColumn, &levelColumn, &groupColumn:
		if groupsAre(rows, areSections) || c.kind == &groupColumn && sections && !complete || parallel && c.blanks == 0 {
			return true
		}
	case &roomColumn:
		if !parallel || complete || c.blanks > 0 || !sections && !most(c.texts, namesGrade) {
			return false
		}
	case nil:
		distance := c.head.Column - l.lessons.columns[&groupColumn]
		beside, recurs := distance == 1 || distance == -1, len(c.texts) < len(rows)-c.blanks
		switch {
		case c.holdsRemarks(rows), !parallel && c.describesOthers(rows):
			return false
		case c.isLettered() && !complete && (parallel && (beside || !c.describesOthers(rows)) || beside && c.blanks == 0):
			return true
		case parallel, c.repeated > 0 && (sections || recurs && !complete), letters && recurs:
		case groupsAre(rows, areLetters) && most(c.texts, namesGrade), recurs && !complete && (sections || beside && c.blanks == 0):
		default:
			if recurs {
				l.notes.addCell(place{l.lessons.sheet, c.head}, school.Textf(
					"skipped, though one group has several values there (if they tell groups apart, head the column %q)",
					"se omite, aunque un mismo grupo tiene ahí varios valores (si distinguen grupos, titule la columna %q)",
					sectionColumn.text()))
			}
			return false
		}
	}
	first, another := c.cells[c.twinOf], c.cells[c.twin]
	l.fail(rows[c.twin].at(&groupColumn), school.Textf(
		"%q has %q (%s) and %q (%s) under %s; if these are two groups, head that column %q, and it will be part of "+
			"their names; if they are one, remove the column",
		"%q tiene %q (%s) y %q (%s) en %s; si son dos grupos, titule esa columna %q y formará parte de "+
			"sus nombres; si son uno solo, quite la columna",
		clip(rows[c.twin].group.cell.Text), clip(first.Text), first.Address(), clip(another.Text), another.Address(),
		headingName(c.head), sectionColumn.text()))
	return false
}

// join makes a column a part of the groups' names.
func (l *lessonsReader) join(c *sideColumn, rows []lessonRow) {
	part := namePart{column: &term{}, texts: map[int]table.Cell{}}
	switch {
	case most(c.texts, areLetters):
	case groupsAre(rows, areLetters), c.kind == &gradeColumn, c.kind == &levelColumn:
		part.before = true
	case c.kind != &sectionColumn:
		part.before = c.head.Column < l.lessons.columns[&groupColumn]
	}
	l.lessons.columns[part.column] = c.head.Column
	named := map[string]bool{}
	for i, row := range rows {
		named[row.groupKey] = named[row.groupKey] || c.keys[i] != ""
	}
	for i := range rows {
		row, own := &rows[i], rows[i].at(part.column)
		switch cell := c.cells[i]; {
		case c.keys[i] == "" && named[row.groupKey], everyone.matches(cell.Text):
			l.fail(own, school.Textf(
				"%q is divided by the column %s, but not in this row; write a row for each of its groups or, "+
					"for a lesson that they take together, list them here, as in %s",
				"%q se divide según la columna %s, pero no en esta fila; escriba una fila por cada uno de sus grupos o, "+
					"si reciben la clase juntos, enumérelos aquí, como %s",
				clip(row.group.cell.Text), headingName(c.head), strings.Join(c.texts[:min(len(c.texts), 2)], "; ")))
		case c.keys[i] != "" && l.sound(place{own.sheet, cell}):
			if own.cell.Blank() {
				l.notes.addCell(own, readAsAbove)
			}
			part.texts[row.row.Number] = cell
			row.group.cell.Text = part.joinTo(row.group.cell.Text, cell.Text)
			row.groupKey += "\n" + c.keys[i]
		}
	}
	l.parts = append(l.parts, part)
}

// joinTo returns the list of some groups, each with each of the part's names.
func (p namePart) joinTo(groups, text string) string {
	own := table.SplitNames(clip(groups))
	if own == nil || isNone(groups) { // the grade has a single group
		own = []table.Name{{}}
	}
	var names []string
	for _, group := range own {
		for _, name := range table.SplitNames(clip(text)) {
			grade, section := group.Text, name.Text
			if p.before {
				grade, section = section, grade
			}
			if isComplete(section) && strings.HasPrefix(section, grade) && !numberedGroup.MatchString(section) {
				grade = "" // written in full already
			}
			names = append(names, joinGrade(grade, section))
		}
	}
	return strings.Join(names, "; ")
}

// groupsOf returns the cell of a row's groups, with their names in full.
func (l *lessonsReader) groupsOf(rec record) place {
	for i, part := range l.parts {
		// A new grade does not take over the section of the one before.
		cell := part.texts[rec.row.Number]
		if above := l.above[&groupColumn]; above != nil && part.before && cell.Text != l.partsAbove[i] {
			*above = place{}
		}
		l.partsAbove[i] = cell.Text
	}
	groups := l.inherited(rec, &groupColumn)
	for _, part := range l.parts {
		if cell, ok := part.texts[rec.row.Number]; ok && (part.before || !groups.cell.Blank()) {
			groups.cell.Text, groups.cell.FromAbove = part.joinTo(groups.cell.Text, cell.Text), groups.cell.FromAbove && cell.FromAbove
		}
	}
	return groups
}

// checkTitles refuses a group that has most of its subjects over again below a title, such as "Afternoon": the title
// divides the groups as a column would.
func (l *lessonsReader) checkTitles(rows []lessonRow) {
	type lesson struct{ group, subject string }
	var title table.Cell
	titleOf, subjects, again := map[lesson]int{}, map[string]int{}, map[string]int{}
	var twins []lessonRow
	titles, next := map[int]table.Cell{}, l.lessons.heading+1
	for _, row := range rows {
		for all := l.lessons.sheet.Rows; all[next].Number < row.row.Number; next++ {
			if first := all[next].Cells[0]; ownCells(all[next], 0) == 1 && !isNumber(first) {
				title = first
			}
		}
		of := lesson{row.groupKey, row.subject}
		if first, seen := titleOf[of]; !seen {
			titleOf[of] = title.Row
			subjects[row.groupKey]++
		} else if first != title.Row {
			again[row.groupKey]++
			twins, titles[row.row.Number] = append(twins, row), title
		}
	}
	for _, row := range twins {
		if count, title := again[row.groupKey], titles[row.row.Number]; count > 1 && 2*count > subjects[row.groupKey] {
			l.fail(row.at(&groupColumn), twiceUnderTitles(row.group.cell.Text, title))
			return
		}
	}
}

func twiceUnderTitles(group string, title table.Cell) school.Text {
	return school.Textf(
		"%q has its subjects over again below %q (%s); if that is another group, give it a name of its own, and if not, "+
			"join the rows in one table",
		"%q vuelve a tener sus asignaturas debajo de %q (%s); si es otro grupo, dele un nombre propio; si no, "+
			"una las filas en una sola tabla", clip(group), clip(title.Text), title.Address())
}
