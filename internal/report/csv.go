package report

import (
	"cmp"
	"io"
	"slices"
	"strconv"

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
	for _, p := range v.chosenPlacements() {
		row := v.hourRow(p)
		for c, text := range row {
			used[c] = used[c] || text != ""
		}
		rows = append(rows, row)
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

func (v *view) hourRow(p school.Placement) []string {
	l := v.Lessons.Of(p)
	optional := func(name string) string {
		if name == "" {
			return ""
		}
		return table.Spell(name)
	}
	row := [layout.ColumnCount]string{
		layout.DayColumn: table.Spell(p.Day), layout.PeriodColumn: strconv.Itoa(p.Period),
		layout.GroupColumn: table.JoinNames(l.Groups), layout.SubjectColumn: table.Spell(l.Subject),
		layout.TeacherColumn: table.JoinNames(l.People), layout.RoomColumn: optional(l.Room), layout.IDColumn: optional(l.ShownID()),
	}
	if p.Period >= 1 && p.Period <= len(v.bells) {
		times := v.bells[p.Period-1]
		row[layout.StartColumn], row[layout.EndColumn] = times.start.String(), times.end.String()
	}
	return row[:]
}

// chosenPlacements returns the placements that the options ask for, by group and then by time. Those that lie
// outside the week or have unknown names are among them.
func (v *view) chosenPlacements() []school.Placement {
	order := make(map[layout.Owner]int, len(v.Grids))
	for index, g := range v.Grids {
		order[g.Owner] = index
	}
	type ranked struct{ placement, grid, slot int }
	var chosen []ranked
	for index, p := range v.Timetable.Placements {
		first := len(v.Grids)
		for who := range v.Lessons.Of(p).Occupies {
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
