package report

import (
	"cmp"
	"io"
	"slices"
	"strconv"

	"horario/internal/format/table"
	"horario/school"
)

// A column is one of those in the table of hours.
type column int

const (
	dayColumn column = iota
	periodColumn
	groupColumn
	subjectColumn
	teacherColumn
	roomColumn
	idColumn
	startColumn
	endColumn
	columnCount
)

func (c column) word() school.Text {
	return [columnCount]school.Text{
		wordDay, wordPeriod, wordGroup, wordSubject, wordTeacher, wordRoom, verbatim("ID"),
		{EN: "Start", ES: "Inicio"}, {EN: "End", ES: "Fin"},
	}[c]
}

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
	var heading [columnCount]string
	for c := range columnCount {
		heading[c] = v.say(c.word())
	}
	rows := [][]string{heading[:]}
	// The columns after the teacher's are left out where no row has anything in them.
	var used [columnCount]bool
	for _, p := range v.chosenPlacements() {
		row := v.hourRow(p)
		for c, text := range row {
			used[c] = used[c] || text != ""
		}
		rows = append(rows, row)
	}
	for index, row := range rows {
		rows[index] = row[:roomColumn]
		for c := roomColumn; c < columnCount; c++ {
			if used[c] {
				rows[index] = append(rows[index], row[c])
			}
		}
	}
	return table.WriteCSV(w, separator, rows)
}

func (v *view) hourRow(p school.Placement) []string {
	l := v.lessons.of(p)
	optional := func(name string) string {
		if name == "" {
			return ""
		}
		return table.Spell(name)
	}
	row := [columnCount]string{
		dayColumn: table.Spell(p.Day), periodColumn: strconv.Itoa(p.Period),
		groupColumn: table.JoinNames(l.Groups), subjectColumn: table.Spell(l.Subject),
		teacherColumn: table.JoinNames(l.people), roomColumn: optional(l.Room), idColumn: optional(l.shownID()),
	}
	if p.Period >= 1 && p.Period <= len(v.bells) {
		times := v.bells[p.Period-1]
		row[startColumn], row[endColumn] = times.start.String(), times.end.String()
	}
	return row[:]
}

// chosenPlacements returns the placements that the options ask for, by group and then by time. Those that lie
// outside the week or have unknown names are among them.
func (v *view) chosenPlacements() []school.Placement {
	order := make(map[owner]int, len(v.grids))
	for index, g := range v.grids {
		order[g.owner] = index
	}
	type ranked struct{ placement, grid, slot int }
	var chosen []ranked
	for index, p := range v.timetable.Placements {
		first := len(v.grids)
		for who := range v.lessons.of(p).occupies {
			if rank, wanted := order[who]; wanted {
				first = min(first, rank)
			}
		}
		if first < len(v.grids) || len(v.options.For) == 0 {
			slot, _ := v.slot(p.Day, p.Period)
			chosen = append(chosen, ranked{index, first, slot})
		}
	}
	slices.SortFunc(chosen, func(a, b ranked) int {
		return cmp.Or(cmp.Compare(a.grid, b.grid), cmp.Compare(a.slot, b.slot), cmp.Compare(a.placement, b.placement))
	})
	placements := make([]school.Placement, len(chosen))
	for index, item := range chosen {
		placements[index] = v.timetable.Placements[item.placement]
	}
	return placements
}
