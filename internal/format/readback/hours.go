package readback

import (
	"horario/internal/format/table"
	"horario/internal/report/layout"
	"horario/school"
)

// A header is the row that names the columns of a table of hours.
type header struct {
	table.Row
	index int                     // among the sheet's rows
	at    [layout.ColumnCount]int // each column's place, or 0 if the table lacks it
}

// columnNamed returns the column that a heading stands for. A person may have reworded it.
func columnNamed(heading string) (layout.Column, bool) {
	switch table.Keyword(heading) {
	case "day", "dia":
		return layout.DayColumn, true
	case "period", "hour", "hora", "periodo":
		return layout.PeriodColumn, true
	case "group", "groups", "grupo", "grupos", "curso", "cursos":
		return layout.GroupColumn, true
	case "subject", "asignatura", "materia":
		return layout.SubjectColumn, true
	case "teacher", "teachers", "docente", "docentes", "profesor", "profesora", "profesores":
		return layout.TeacherColumn, true
	case "room", "aula", "salon", "sala":
		return layout.RoomColumn, true
	case "id":
		return layout.IDColumn, true
	case "start", "inicio":
		return layout.StartColumn, true
	case "end", "fin":
		return layout.EndColumn, true
	case "replanned", "replanificada":
		return layout.ChangeColumn, true
	case "incomplete", "incompleto":
		return layout.IncompleteColumn, true
	}
	return 0, false
}

// findHeader returns the first row that names the columns which no table of hours can do without.
func findHeader(sheet *table.Sheet) (header, bool) {
	for index, row := range sheet.Rows {
		h := header{Row: row, index: index}
		for _, cell := range row.Cells {
			if c, ok := columnNamed(cell.Text); ok && h.at[c] == 0 {
				h.at[c] = cell.Column
			}
		}
		if h.at[layout.DayColumn] > 0 && h.at[layout.PeriodColumn] > 0 && h.at[layout.GroupColumn] > 0 && h.at[layout.SubjectColumn] > 0 {
			return h, true
		}
	}
	return header{}, false
}

// An hoursReader reads a table with one row for each taught hour.
type hoursReader struct {
	*reader
	header
	sheet *table.Sheet
	// seen has the columns that are read, or that a note has called skipped.
	seen map[int]bool
	// times has the first time that the table gives for each bell.
	times map[bell]table.Cell
}

// A bell is the start or the end of a period. In a school with schedules, each day and set of groups has its own.
type bell struct {
	day, groups string
	period      int
	column      layout.Column
}

func (r *reader) readHours(sheet *table.Sheet, h header) {
	hours := &hoursReader{reader: r, header: h, sheet: sheet, seen: map[int]bool{}, times: map[bell]table.Cell{}}
	for _, cell := range h.Cells {
		c, ok := columnNamed(cell.Text)
		if ok && h.at[c] != cell.Column && !cell.FromLeft {
			r.fail(sheet, cell, "this is a second column for %q", "es una segunda columna de %q", c.Word())
		}
		hours.seen[cell.Column] = ok
	}
	for index, row := range sheet.Rows {
		switch {
		case index > h.index:
			hours.readRow(row)
		case index < h.index && hours.looksLikeHour(row):
			r.fail(sheet, table.Cell{Row: row.Number}, "this hour is above the headings; move it below them",
				"esta hora está encima de los encabezados; póngala debajo de ellos")
		}
	}
}

func (h *hoursReader) cell(row table.Row, c layout.Column) table.Cell { return row.At(h.at[c]) }

func (h *hoursReader) looksLikeHour(row table.Row) bool {
	_, isDay := h.days.find(h.cell(row, layout.DayColumn).Text)
	_, isNumber := table.Whole(h.cell(row, layout.PeriodColumn).Text)
	return isDay && isNumber
}

func (h *hoursReader) readRow(row table.Row) {
	day, periodCell, subject := h.cell(row, layout.DayColumn), h.cell(row, layout.PeriodColumn), h.cell(row, layout.SubjectColumn)
	if c, ok := columnNamed(periodCell.Text); ok && c == layout.PeriodColumn && day.Text == h.At(day.Column).Text {
		return // the headings again, where two tables were joined
	}
	if periodCell.Blank() && (layout.IsWord(day.Text, layout.WordIncomplete) || layout.IsWord(day.Text, layout.WordLeftOut)) {
		h.incomplete = true
		return
	}
	if _, isDay := h.days.find(day.Text); !isDay && (subject.Blank() || subject.FromLeft) && h.isRemark(row) {
		h.note(h.sheet, table.Cell{Row: row.Number}, "skipped, since it is no taught hour",
			"se omitió, porque no es una hora de clase")
		return
	}
	if !h.checkCells(row) {
		return
	}
	period, ok := table.Whole(periodCell.Text)
	if !ok {
		h.fail(h.sheet, periodCell, "%.40q is not the number of a period", "%.40q no es el número de una hora de clase",
			periodCell.Text)
		return
	}
	m := mention{Lesson: school.Lesson{
		ID:      h.ids.spelled(table.ParseName(h.cell(row, layout.IDColumn).Text)),
		Subject: h.subjects.spelled(table.ParseName(subject.Text)),
		Groups:  h.groups.list(h.cell(row, layout.GroupColumn)), Teachers: h.teachers.list(h.cell(row, layout.TeacherColumn)),
	}, rooms: h.rooms.list(h.cell(row, layout.RoomColumn))}
	m.anyTeachers = len(m.Teachers) == 0 && h.lessons.ByKey[m.Key()] == nil
	if l := h.resolve(h.sheet, subject, m); l != nil {
		h.placements = append(h.placements, l.At(h.days.spelled(table.ParseName(day.Text)), period))
	}
	h.checkTimes(row, period)
}

// isRemark reports whether a row with no day and no subject is a total or a footnote, and not an hour half typed.
func (h *hoursReader) isRemark(row table.Row) bool {
	_, isGroup := h.groups.find(h.cell(row, layout.GroupColumn).Text)
	return !isGroup
}

// checkCells reports whether the row has what an hour needs, and no cell that is out of place.
func (h *hoursReader) checkCells(row table.Row) bool {
	for _, c := range []layout.Column{layout.DayColumn, layout.PeriodColumn, layout.SubjectColumn} {
		if cell := h.cell(row, c); cell.Blank() {
			h.fail(h.sheet, cell, "the column %q is empty here", "falta el dato de la columna %q", c.Word())
			return false
		}
	}
	for _, cell := range row.Cells {
		switch {
		case h.Fields > 0 && cell.Column > h.Fields:
			h.fail(h.sheet, cell, "the row has more fields than the headings; put a name that holds %q in quotation marks",
				"la fila tiene más campos que los encabezados; ponga entre comillas el nombre que contenga %q", h.sheet.Separator)
			return false
		case !h.seen[cell.Column]:
			h.seen[cell.Column] = true
			h.note(h.sheet, h.At(cell.Column), "this column was skipped", "se omitió esta columna")
		}
	}
	for c := range layout.StartColumn {
		if !h.trusts(h.sheet, h.cell(row, c)) {
			return false
		}
	}
	return true
}

// checkTimes makes sure that nobody moves an hour by changing its times, and takes it for done.
func (h *hoursReader) checkTimes(row table.Row, period int) {
	for _, c := range []layout.Column{layout.StartColumn, layout.EndColumn} {
		cell, key := h.cell(row, c), bell{period: period, column: c}
		if len(h.school.Schedules) > 0 {
			key.day, key.groups = table.Fold(h.cell(row, layout.DayColumn).Text), table.Fold(h.cell(row, layout.GroupColumn).Text)
		}
		switch first, ok := h.times[key]; {
		case cell.Blank():
		case !ok:
			h.times[key] = cell
		case table.Fold(first.Text) != table.Fold(cell.Text):
			h.note(h.sheet, cell, "period %d has another time in row %d; the times were skipped, and the period's number counts",
				"la hora %d tiene otro horario en la fila %d; se omitieron el inicio y el fin, y vale el número de la hora",
				period, first.Row)
			return
		}
	}
}

func (s *spellings) spelled(name table.Name) string {
	if name.Exact {
		return name.Text
	}
	found, _ := s.find(name.Text)
	return found
}

func (s *spellings) list(cell table.Cell) []string {
	var names []string
	for _, name := range table.SplitNames(cell.Text) {
		names = append(names, s.spelled(name))
	}
	return names
}
