package report

import (
	"cmp"
	"io"
	"slices"
	"strconv"
	"strings"

	"horario/internal/format/table"
	"horario/internal/report/layout"
	"horario/school"
)

// CSV writes a table with one row for each taught hour. A lesson that several groups share has one row, not one each.
func CSV(w io.Writer, s *school.School, t *school.Timetable, o Options) error {
	return writeHours(w, ',', s, t, o)
}

// TSV writes the same table as CSV, with tabs between the fields.
func TSV(w io.Writer, s *school.School, t *school.Timetable, o Options) error {
	return writeHours(w, '\t', s, t, o)
}

func writeHours(w io.Writer, separator rune, s *school.School, t *school.Timetable, o Options) error {
	v, err := newView(s, t, o)
	if err != nil {
		return err
	}
	var heading [layout.ColumnCount]string
	for c := range layout.ColumnCount {
		heading[c] = v.say(c.Word())
	}
	rows := [][]string{heading[:]}
	// The columns after the teacher's are left out where no row has anything in them.
	var used [layout.ColumnCount]bool
	rows = append(rows, v.leftOutRows()...)
	for _, p := range v.chosenPlacements() {
		rows = append(rows, v.hourRow(p))
	}
	for _, row := range rows[1:] {
		for c, text := range row {
			used[c] = used[c] || text != ""
		}
	}
	for index, row := range rows {
		rows[index] = row[:layout.RoomColumn]
		for c := layout.RoomColumn; c < layout.ColumnCount; c++ {
			if used[c] {
				rows[index] = append(rows[index], row[c])
			}
		}
	}
	return table.WriteCSV(w, separator, rows)
}

// lessonRow returns a row with only the lesson in it.
func lessonRow(l *layout.Lesson) []string {
	row := [layout.ColumnCount]string{
		layout.GroupColumn: table.JoinNames(l.Groups), layout.SubjectColumn: table.Spell(l.Subject),
		layout.TeacherColumn: table.JoinNames(l.Teachers), layout.RoomColumn: table.JoinNames(l.RoomsUsed()),
	}
	if id := l.ShownID(); id != "" {
		row[layout.IDColumn] = table.Spell(id)
	}
	return row[:]
}

func (v *view) hourRow(p school.Placement) []string {
	l := v.Lessons.Of(p)
	row := lessonRow(l)
	row[layout.DayColumn], row[layout.PeriodColumn] = table.Spell(p.Day), strconv.Itoa(p.Period)
	if slot, ok := v.Slot(p.Day, p.Period); ok {
		viewer := layout.Owner{Kind: layout.NoGroupKind}
		if len(v.Grids) == 1 {
			viewer = v.Grids[0].Owner
		}
		if times := v.BellOf(l, viewer, slot); times.Known() {
			row[layout.StartColumn], row[layout.EndColumn] = times.Start.String(), times.End.String()
		}
		row[layout.ChangeColumn] = v.changeNote(l, slot)
	}
	return row
}

// leftOutRows returns the rows with which a partial timetable begins: the verdict, and one for each hour that is left
// out, with its reasons. None has a period.
func (v *view) leftOutRows() [][]string {
	p := v.partial
	if p == nil {
		return nil
	}
	verdict := make([]string, layout.ColumnCount)
	verdict[layout.DayColumn], verdict[layout.IncompleteColumn] = v.say(layout.WordIncomplete), v.say(p.verdict())
	rows := [][]string{verdict}
	for _, m := range p.Lessons {
		l := p.lesson(m)
		if len(v.options.For) > 0 && !slices.ContainsFunc(v.Grids, func(g *layout.Grid) bool { return l.Concerns(g.Owner) }) {
			continue
		}
		var reasons []string
		positions := p.reasonsFor(m)
		for index, reason := range p.reasons {
			if len(positions) == 0 || slices.Contains(positions, index+1) {
				reasons = append(reasons, table.Tidy(reason.Message.In(v.options.Language)))
			}
		}
		for hour := range m.Hours {
			row := lessonRow(l)
			if row[layout.DayColumn] = v.say(layout.WordLeftOut); hour == 0 {
				row[layout.IncompleteColumn] = cmp.Or(layout.Printable(strings.Join(reasons, " ")), v.say(p.outlook()))
			}
			rows = append(rows, row)
		}
	}
	return rows
}

// chosenPlacements returns the placements that the options ask for, by group and then by time. Those that lie
// outside the week or have unknown names are among them.
func (v *view) chosenPlacements() []school.Placement {
	order := make(map[layout.Owner]int, len(v.Grids))
	var parts []*layout.Grid
	for index, g := range v.Grids {
		if order[g.Owner] = index; g.Kind == layout.GroupKind && v.Lessons.Whole(g.Name) != g.Name {
			parts = append(parts, g)
		}
	}
	type ranked struct{ placement, grid, slot int }
	var chosen []ranked
	for index, p := range v.Timetable.Placements {
		first, l := len(v.Grids), v.Lessons.Of(p)
		for _, g := range parts {
			if l.Concerns(g.Owner) {
				first = min(first, order[g.Owner])
			}
		}
		for who := range l.Occupies {
			if rank, wanted := order[who]; wanted {
				first = min(first, rank)
			}
		}
		if first < len(v.Grids) || len(v.options.For) == 0 {
			slot, _ := v.Slot(p.Day, p.Period)
			chosen = append(chosen, ranked{index, first, slot})
		}
	}
	slices.SortFunc(chosen, func(a, b ranked) int {
		return cmp.Or(cmp.Compare(a.grid, b.grid), cmp.Compare(a.slot, b.slot), cmp.Compare(a.placement, b.placement))
	})
	placements := make([]school.Placement, len(chosen))
	for index, item := range chosen {
		placements[index] = v.Timetable.Placements[item.placement]
	}
	return placements
}
