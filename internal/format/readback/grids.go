package readback

import (
	"slices"
	"strings"

	"horario/internal/format/table"
	"horario/internal/report/layout"
	"horario/school"
)

// readGrids reads a workbook's grids, and returns the sheets that are something else.
//
// The groups' sheets are the timetable. The other views are only compared with them: one that was left as it was
// written is merely out of date, but an edit there that the groups' sheets lack would be lost, and is an error.
func (r *reader) readGrids(sheets []table.Sheet) (rest []*table.Sheet) {
	known, written := newTitles(r.school), layout.Baseline{}
	var groups, views []*gridSheet
	for index := range sheets {
		sheet := &sheets[index]
		// A grid that was saved as CSV has lost all but the first hour of each merged cell.
		if len(sheet.Rows) == 0 || sheet.Separator != 0 {
			rest = append(rest, sheet)
			continue
		}
		if sheet.Rows[0].Cells[0].Text == layout.BaselineTitle {
			written.Read(sheet)
			continue
		}
		switch g, ours := r.readGrid(sheet, known); {
		case !ours:
			rest = append(rest, sheet)
		case g == nil:
		case g.overview || g.owner.Kind > layout.NoGroupKind || r.lessons.Whole(g.owner.Name) != g.owner.Name:
			views = append(views, g)
		case r.groupSheets[g.owner] != nil:
			r.fail(sheet, table.Cell{}, "this is a second sheet for the group of sheet %q; keep only one",
				"es una segunda hoja para el grupo de la hoja %q; deje solo una", r.groupSheets[g.owner].Name)
		default:
			r.groupSheets[g.owner] = g
			groups = append(groups, g)
		}
	}
	if len(groups) == 0 || len(r.errs) > 0 {
		return rest
	}
	r.placeGroups(groups)
	if len(r.errs) == 0 {
		r.compare(groups, views, written)
	}
	for _, group := range r.school.Groups {
		if r.groupSheets[layout.Owner{Kind: layout.GroupKind, Name: group.Name}] == nil {
			r.note(&table.Sheet{}, table.Cell{}, "there is no sheet for the group %q",
				"no hay ninguna hoja del grupo %q", group.Name)
		}
	}
	return rest
}

// readGrid returns a sheet's grid, if it has one that can be read, and whether it is a sheet of a timetable at all.
func (r *reader) readGrid(sheet *table.Sheet, known titles) (g *gridSheet, ours bool) {
	if _, isHours := findHeader(sheet); isHours {
		return nil, false
	}
	title, headerAt := sheet.Rows[0].Cells[0].Text, headerIndex(sheet)
	if layout.IsWord(title, layout.WordSummary) {
		return nil, true
	}
	if headerAt < 0 {
		if _, ours = known.find(title); ours || isOverview(title) {
			r.fail(sheet, table.Cell{}, "no row begins with the word %q, which marks the grid's corner",
				"ninguna fila empieza por la palabra %q, que marca la esquina de la cuadrícula", layout.WordPeriod)
			return nil, true
		}
		return nil, false
	}
	r.incomplete = r.incomplete ||
		slices.ContainsFunc(sheet.Rows[:headerAt], func(row table.Row) bool { return layout.SaysIncomplete(row.Cells[0].Text) })
	switch g, ours = r.identify(sheet, sheet.Rows[:headerAt], known); {
	case !ours:
		r.fail(sheet, table.Cell{}, "cannot tell whose grid this is; put a title such as \"Group 6A\" above it",
			"no se sabe de quién es esta cuadrícula; póngale encima un título como \"Grupo 6A\"")
		return nil, true
	case g.overview:
		r.readOverview(g, headerAt)
	default:
		r.readWeeks(g, headerAt)
	}
	return g, true
}

// A sighting is a lesson, in whatever room, in a period.
type sighting struct {
	lesson *layout.Lesson
	day    string
	period int
}

// A witness is the first cell that has a sighting, and what all the groups' sheets have of it.
type witness struct {
	sheet *gridSheet
	cell  table.Cell
	hours map[string][]*layout.Lesson // by group, each in its room
}

// placeGroups turns the groups' sheets into placements. All the groups that share a lesson must agree on its hours.
func (r *reader) placeGroups(groups []*gridSheet) {
	var order []sighting
	witnesses := map[sighting]*witness{}
	for _, g := range groups {
		labels := r.labelsOf(g.owner)
		for _, e := range g.entries {
			for _, l := range r.lessonsIn(g, e, labels) {
				seen := sighting{l.Base(), e.Day, e.Period}
				if witnesses[seen] == nil {
					order, witnesses[seen] = append(order, seen), &witness{g, e.cell, map[string][]*layout.Lesson{}}
				}
				witnesses[seen].hours[g.owner.Name] = append(witnesses[seen].hours[g.owner.Name], l)
			}
		}
	}
	for _, seen := range order {
		for _, l := range r.agreed(seen, witnesses[seen]) {
			r.placements = append(r.placements, l.At(seen.day, seen.period))
		}
	}
}

// agreed returns the hours of a sighting on which the groups' sheets agree. One sheet is enough to name a room.
func (r *reader) agreed(seen sighting, w *witness) []*layout.Lesson {
	hours := w.hours[w.sheet.owner.Name]
	for _, group := range seen.lesson.Attending() {
		other := r.groupSheets[layout.Owner{Kind: layout.GroupKind, Name: group}]
		if other == nil || other == w.sheet {
			continue
		}
		if len(w.hours[group]) != len(hours) {
			r.fail(w.sheet.Sheet, w.cell, "%s is here, but not in %s; a shared lesson must move in all its groups' sheets",
				"aquí está %s, pero no en la %s; una clase compartida debe moverse en las hojas de todos sus grupos",
				seen.lesson.Describe(), other.Place(other.cellAt(seen.day, seen.period)))
			return nil
		}
		for index, l := range w.hours[group] {
			if hours[index] == seen.lesson {
				hours[index] = l
			} else if l != seen.lesson && l != hours[index] {
				r.fail(w.sheet.Sheet, w.cell, "%s is in %.40q here, but in %.40q in %s; a shared lesson has the same room in all its groups' sheets",
					"aquí %s está en %.40q, pero en %.40q en la %s; una clase compartida tiene la misma aula en las hojas de todos sus grupos",
					seen.lesson.Describe(), pickedRooms(hours[index]), pickedRooms(l), other.Place(other.cellAt(seen.day, seen.period)))
				return nil
			}
		}
	}
	return hours
}

// cellAt returns the cell of a day and period, or the zero Cell if the grid has none.
func (g *gridSheet) cellAt(day string, period int) table.Cell {
	for _, e := range g.entries {
		if e.Day == day && e.Period == period {
			return e.cell
		}
	}
	return table.Cell{}
}

// compare checks the other views against the placements.
func (r *reader) compare(groups, views []*gridSheet, written layout.Baseline) {
	v := layout.Of(r.school, &school.Timetable{Placements: r.placements})
	v.PartGrids()
	_, swatches := v.Lessons.Swatches()
	shortGroups := v.ShortGroups()
	edited := func(e entry) bool { return !written[e.Digest(e.lines)] }
	groupsEdited := slices.ContainsFunc(groups, func(g *gridSheet) bool { return slices.ContainsFunc(g.entries, edited) })
	r.noteUnmerged(v, groups, written)
	cells := map[layout.Owner][]*layout.Cell{}
	for _, g := range views {
		noted := false
		for _, e := range g.entries {
			c := &layout.Cell{}
			if slot, ok := v.Slot(e.Day, e.Period); ok && v.Owners[e.Owner] != nil {
				if cells[e.Owner] == nil {
					cells[e.Owner] = v.Cells(v.Owners[e.Owner])
				}
				c = cells[e.Owner][slot]
			}
			switch {
			case e.shows(c):
			case g.overview && e.abbreviates(layout.ShortText(c, swatches)):
			case g.master && e.abbreviates(layout.MasterLines(e.Owner, c, swatches, shortGroups)...):
			case e.narrow && len(e.lines) == 0 && !edited(e): // the lane of a part that is free
			case edited(e):
				r.fail(g.Sheet, e.cell, "this cell has %s, but by the groups' sheets it would have %s; "+
					"the timetable is read from those, so make the change there",
					"esta celda tiene %s, pero según las hojas de los grupos tendría %s; "+
						"el horario se lee de ellas, así que haga allí el cambio",
					quoteLines(e.lines), quoteLines(layout.SheetLines(e.Owner, c)))
			case groupsEdited && !noted:
				noted = true
				r.note(g.Sheet, e.cell, "out of date since a group's sheet was edited; horario show redraws it",
					"quedó desactualizada al editar la hoja de un grupo; horario show la vuelve a dibujar")
			}
		}
	}
}

// noteUnmerged says why a lesson is short of an hour, where its block was unmerged and left a cell empty.
func (r *reader) noteUnmerged(v *layout.Week, groups []*gridSheet, written layout.Baseline) {
	placed := map[*layout.Lesson]int{}
	for _, p := range r.placements {
		placed[v.Lessons.Of(p).Base()]++
	}
	for _, g := range groups {
		grid := v.Owners[g.owner]
		for _, e := range g.entries {
			above, ok := v.Slot(e.Day, e.Period-1)
			if grid == nil || !ok || len(e.lines) > 0 {
				continue
			}
			for _, taught := range grid.Hours[above] {
				l := taught.Lesson
				if placed[l.Base()] < l.Hours && written[e.Digest(layout.SheetLabel(l, g.owner))] &&
					!slices.ContainsFunc(grid.Hours[min(above+1, len(grid.Hours)-1)], func(h *layout.Hour) bool { return h.Lesson == l }) {
					r.note(g.Sheet, e.cell, "this was an hour of %.40q, and is now empty; if the block was unmerged, type it again",
						"era una hora de %.40q y ahora está vacía; si se separaron las celdas del bloque, escríbala de nuevo", l.Subject)
				}
			}
		}
	}
}

// abbreviates reports whether an entry of an overview has some short names, marked as changed or not.
func (e entry) abbreviates(shorts ...string) bool {
	typed, want := table.Fold(strings.Join(e.lines, " ")), table.Fold(strings.Join(shorts, " "))
	return want != "" && (typed == want || typed == want+layout.ShortChangeMark)
}

// shows reports whether an entry gives a cell's lessons: as they are written, or by some of those lines alone.
func (e entry) shows(c *layout.Cell) bool {
	if len(e.lines) == 0 || len(c.Lessons) == 0 {
		return len(e.lines) == 0 && len(c.Lessons) == 0
	}
	lines, typed := layout.SheetLines(e.Owner, c), table.Fold(strings.Join(e.lines, " "))
	if typed == table.Fold(strings.Join(lines, " ")) {
		return true
	}
	return (len(c.Lessons) == 1 || e.narrow) && !slices.ContainsFunc(e.lines, func(line string) bool {
		return !slices.ContainsFunc(lines, func(other string) bool { return table.Fold(other) == table.Fold(line) })
	})
}

func quoteLines(lines []string) school.Text {
	if len(lines) == 0 {
		return school.Text{EN: "nothing", ES: "un espacio vacío"}
	}
	return school.Textf("%.80q", "%.80q", strings.Join(lines, ", "))
}
