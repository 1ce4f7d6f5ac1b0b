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
		case g.overview || g.owner.Kind > layout.NoGroupKind:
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
		if _, ours = known.find(title); ours || layout.IsWord(title, layout.WordOverview) {
			r.fail(sheet, table.Cell{}, "no row begins with the word %q, which marks the grid's corner",
				"ninguna fila empieza por la palabra %q, que marca la esquina de la cuadrícula", layout.WordPeriod)
			return nil, true
		}
		return nil, false
	}
	switch g, ours = r.identify(sheet, sheet.Rows[:headerAt], known); {
	case !ours:
		r.fail(sheet, table.Cell{}, "cannot tell whose grid this is; put a title such as \"Group 6A\" above it",
			"no se sabe de quién es esta cuadrícula; póngale encima un título como \"Grupo 6A\"")
		return nil, true
	case g.overview:
		r.readOverview(g, headerAt)
	default:
		r.readWeek(g, headerAt)
	}
	return g, true
}

// A sighting is a lesson in a period.
type sighting struct {
	lesson *layout.Lesson
	day    string
	period int
}

// placeGroups turns the groups' sheets into placements. All the groups that share a lesson must agree on its hours.
func (r *reader) placeGroups(groups []*gridSheet) {
	type witness struct {
		sheet *gridSheet
		cell  table.Cell
		times map[string]int // by group
	}
	var order []sighting
	witnesses := map[sighting]*witness{}
	for _, g := range groups {
		labels := labelsOf(g.owner, r.attended[g.owner.Name])
		for _, e := range g.entries {
			for _, l := range r.lessonsIn(g, e, labels) {
				seen := sighting{l, e.Day, e.Period}
				if witnesses[seen] == nil {
					order, witnesses[seen] = append(order, seen), &witness{g, e.cell, map[string]int{}}
				}
				witnesses[seen].times[g.owner.Name]++
			}
		}
	}
	for _, seen := range order {
		w := witnesses[seen]
		times := w.times[w.sheet.owner.Name]
		for range times {
			r.placements = append(r.placements, seen.lesson.At(seen.day, seen.period))
		}
		for _, group := range seen.lesson.Groups {
			if other := r.groupSheets[layout.Owner{Kind: layout.GroupKind, Name: group}]; other != nil && w.times[group] != times {
				r.fail(w.sheet.Sheet, w.cell, "%s is here, but not in %s; a shared lesson must move in all its groups' sheets",
					"aquí está %s, pero no en la %s; una clase compartida debe moverse en las hojas de todos sus grupos",
					seen.lesson.Describe(), other.Place(other.cellAt(seen.day, seen.period)))
				break
			}
		}
	}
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
	_, swatches := v.Lessons.Swatches()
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
			case e.shows(c, swatches):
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
		placed[v.Lessons.Of(p)]++
	}
	for _, g := range groups {
		grid := v.Owners[g.owner]
		for _, e := range g.entries {
			above, ok := v.Slot(e.Day, e.Period-1)
			if grid == nil || !ok || len(e.lines) > 0 || len(grid.Hours[above]) != 1 {
				continue
			}
			if l := grid.Hours[above][0].Lesson; placed[l] < l.Hours && written[e.Digest(layout.SheetLabel(l, g.owner))] {
				r.note(g.Sheet, e.cell, "this was an hour of %.40q, and is now empty; if the block was unmerged, type it again",
					"era una hora de %.40q y ahora está vacía; si se separaron las celdas del bloque, escríbala de nuevo", l.Subject)
			}
		}
	}
}

// shows reports whether an entry gives a cell's lessons: as they are written, or by some of those lines alone.
func (e entry) shows(c *layout.Cell, swatches map[string]*layout.Swatch) bool {
	if len(e.lines) == 0 || len(c.Lessons) == 0 {
		return len(e.lines) == 0 && len(c.Lessons) == 0
	}
	lines, typed := layout.SheetLines(e.Owner, c), table.Fold(strings.Join(e.lines, " "))
	if typed == table.Fold(strings.Join(lines, " ")) || e.Overview && typed == table.Fold(layout.ShortText(c, swatches)) {
		return true
	}
	return len(c.Lessons) == 1 && !slices.ContainsFunc(e.lines, func(line string) bool {
		return !slices.ContainsFunc(lines, func(other string) bool { return table.Fold(other) == table.Fold(line) })
	})
}

func quoteLines(lines []string) school.Text {
	if len(lines) == 0 {
		return school.Text{EN: "nothing", ES: "un espacio vacío"}
	}
	return school.Textf("%.80q", "%.80q", strings.Join(lines, ", "))
}
