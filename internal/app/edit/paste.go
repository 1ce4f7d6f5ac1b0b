package edit

import (
	"cmp"
	"slices"
	"strings"

	"horario/internal/app/project"
	"horario/internal/format/table"
	"horario/internal/format/workbook"
	"horario/internal/phrase"
)

// mostPastedRows keeps a paste quick, since each row looks its names up. A longer table is opened as a file.
const mostPastedRows = 5000

// paste takes cells copied from a spreadsheet. They land from the chosen cell on, as they would there. But lessons that
// come with their headings are read as a file is, in any layout, and join the others.
func (e *editor) paste(c Change) error {
	t := tableNamed(e.School, c.Table)
	if t == nil {
		return errNoSuchCell
	}
	data := []byte("sep=\t\n" + c.Text)
	copied, err := table.Read("", data)
	if err != nil {
		return err
	}
	rows := copied[0].Rows
	if len(rows) == 0 {
		return nil
	} else if len(rows) > mostPastedRows {
		return refusal("a paste may have up to %d rows; open the file instead", "se pueden pegar hasta %d filas; abra el archivo", mostPastedRows)
	}
	if t.key == "lessons" && hasHeadings(t, rows, c.Columns) {
		return e.join(data)
	}
	for _, pasted := range rows {
		row := -1
		if pasted.Number <= len(c.Rows) {
			row = c.Rows[pasted.Number-1]
		}
		if row, err = e.reach(t, row); err != nil {
			return refusal("the paste has more rows than the table", "lo pegado tiene más filas que la tabla")
		}
		if err := e.pasteRow(t, row, pasted, c.Columns); err != nil {
			return refusal("row %d of the paste: %s", "fila %d de lo pegado: %s", pasted.Number, project.Causes(err)[0])
		}
	}
	return nil
}

func (e *editor) pasteRow(t *sheet, row int, pasted table.Row, columns []string) error {
	if pasted.Cells[len(pasted.Cells)-1].Column > len(columns) {
		return refusal("it has more columns than the table", "tiene más columnas que la tabla")
	}
	for i, key := range columns[:min(pasted.Fields, len(columns))] {
		column := t.column(key)
		if column == nil || row >= t.count(e.School) {
			return errNoSuchCell
		}
		if err := column.set(e, row, pasted.At(i+1).Text); err != nil {
			return err
		}
	}
	return nil
}

// hasHeadings reports whether the first of several rows names columns, or has words where the hours would go.
func hasHeadings(t *sheet, rows []table.Row, columns []string) bool {
	named := 0
	for _, cell := range rows[0].Cells {
		if slices.ContainsFunc(t.columns, func(c *Column) bool {
			return slices.Contains([]string{singular(c.Title.EN), singular(c.Title.ES)}, singular(cell.Text))
		}) {
			named++
		}
	}
	_, err := parseNumber(rows[0].At(slices.Index(columns, "hours") + 1).Text)
	return len(rows) > 1 && (named > 1 || err != nil)
}

func singular(word string) string { return strings.TrimSuffix(table.Keyword(word), "s") }

// join adds the lessons of a table. One that the school has already takes the table's hours.
func (e *editor) join(data []byte) error {
	s := e.School
	read, notes, err := workbook.Read("", data, workbook.Options{Days: table.JoinNames(s.Days), Periods: s.Periods})
	if err != nil {
		return err
	}
	if !read.SubjectsAreTeachers() {
		e.nameTeachers()
	}
	rows, updated := map[string]int{}, 0
	for row, lesson := range s.Lessons {
		rows[lesson.Key()] = row
	}
	for _, l := range read.Lessons {
		l.Groups = append([]string{}, e.imply(groups, table.JoinNames(l.Groups))...)
		l.Teachers, l.Rooms = e.imply(teachers, table.JoinNames(l.Teachers)), e.imply(rooms, table.JoinNames(l.Rooms))
		l.AlsoRooms, l.Room = e.imply(rooms, table.JoinNames(l.AlsoRooms)), cmp.Or(e.imply(rooms, spellName(l.Room))...)
		l.Subject, _ = known(namesOf(s, subjects), table.Name{Text: l.Subject})
		row, listed := rows[l.Key()]
		if !listed {
			s.Lessons = append(s.Lessons, l)
			continue
		}
		own := &s.Lessons[row]
		if own.Hours, updated = l.Hours, updated+1; l.Sessions != nil {
			own.Sessions = l.Sessions
		}
		if l.Tags != nil {
			_ = e.setTags(row, table.JoinNames(l.Tags)) // it refuses nothing
		}
		if l.Room != "" || l.Rooms != nil {
			_ = e.setRooms(row, table.JoinNames(l.Rooms)+spellName(l.Room)) // it refuses nothing
		}
	}
	e.say("Added: %s. Already listed, and brought up to date: %d.", "Se añadió: %s. Ya estaban, y se actualizaron: %d.",
		phrase.Lesson.Count(len(read.Lessons)-updated), updated)
	e.notes = append(e.notes, notes[:max(len(notes)-1, 0)]...) // the last only counts what was read
	return nil
}
