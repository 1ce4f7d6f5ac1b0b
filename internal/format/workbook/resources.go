package workbook

import (
	"cmp"
	"iter"
	"slices"
	"strings"

	"horario/internal/format/table"
	"horario/internal/phrase"
	"horario/school"
)

// isCross reports whether a cell holds the mark of a period that is not available.
func isCross(text string) bool {
	if text == "x" {
		return true
	}
	return slices.Contains([]string{"x", "X", "×", "✗", "✘", "✕", "❌"}, table.Tidy(text))
}

// isQuery reports whether a cell holds the mark of a period that had better be free.
func isQuery(text string) bool {
	return strings.ContainsAny(text, "?¿？") && slices.Contains([]string{"?", "¿", "¿?", "？"}, table.Tidy(text))
}

func isMark(text string) bool { return isCross(text) || isQuery(text) }

// namedRows yields the rows of a grid or a matrix, each with the cell of its name, but for totals and remarks.
func (r *reader) namedRows(sheet *table.Sheet, rows []table.Row, names int) iter.Seq2[table.Row, place] {
	return func(yield func(table.Row, place) bool) {
		for _, row := range rows {
			at := place{sheet, row.At(names)}
			label := at
			if at.cell.Blank() && row.Cells[0].Column < names {
				label.cell = row.Cells[0]
			}
			_, isTotal := totalLabel(label.cell.Text)
			switch {
			case r.halted:
				return
			case isTotal:
				r.notes.addCell(label, skippedTotals)
			case at.cell.FromLeft || row.At(names+1).FromLeft && ownCells(row, names) == 0:
				r.notes.addCell(at, skippedRemarks)
			case at.cell.FromAbove && !slices.ContainsFunc(row.Cells, func(c table.Cell) bool { return !c.FromAbove }):
			case r.sound(at) && !yield(row, at):
				return
			}
		}
	}
}

// listed yields the names that a sheet lists, each with its row and the periods that are marked there.
func (r *reader) listed(role *term, names *roll) iter.Seq2[table.Row, school.Resource] {
	return func(yield func(table.Row, school.Resource) bool) {
		g := r.grids[role]
		if g == nil {
			return
		}
		names.listedIn = g.sheet
		count := 0
		for row, at := range r.namedRows(g.sheet, g.rows, g.names) {
			r.checkMarks(g, row)
			closed, wished := r.marked(g, row, isCross), r.marked(g, row, isQuery)
			if at.cell.Blank() {
				if closed != nil || wished != nil || slices.ContainsFunc(row.Cells, func(c table.Cell) bool { return g.isSide(c.Column) }) {
					r.fail(at, missingName)
				}
				continue
			}
			listed := r.enrol(names, table.ParseName(at.cell.Text), at)
			if listed.listed {
				r.fail(at, school.Textf("%q is already in %s", "%q ya está en %s", clip(at.cell.Text), listed.first.cell.Address()))
				continue
			}
			listed.listed = true
			r.addWish(owner{role, listed.name}, wished, at)
			r.origins[item{role.key, count}] = origin{place: at, listing: &listing{columns: g.sides}}
			if count++; !yield(row, school.Resource{Name: listed.name, Unavailable: closed}) {
				return
			}
		}
	}
}

func (r *reader) readResources(role *term, names *roll) []school.Resource {
	var resources []school.Resource
	for _, resource := range r.listed(role, names) {
		resources = append(resources, resource)
	}
	return resources
}

func (r *reader) readRooms() {
	g := r.grids[&roomsSheet]
	var takes []place
	for row, listed := range r.listed(&roomsSheet, r.rooms) {
		side := func(column *term) place { return place{g.sheet, row.At(g.sides[column])} }
		room := school.Room{Name: listed.Name, Count: r.positive(side(&countColumn)), Unavailable: listed.Unavailable}
		if name, ok := r.nameIn(side(&buildingColumn)); ok {
			room.Building = r.use(r.buildings, name, side(&buildingColumn))
		}
		r.school.Rooms, takes = append(r.school.Rooms, room), append(takes, side(&takesColumn))
	}
	for i, at := range takes { // a room may name those below it
		r.school.Rooms[i].Takes = r.takes(at)
	}
}

// checkMarks refuses any mark but x and ?. Others, such as 1 or "no", could mean either thing.
func (r *reader) checkMarks(g *grid, row table.Row) {
	for _, cell := range row.Cells {
		switch at := (place{g.sheet, cell}); {
		case g.slotAt(cell.Column) == nil:
			if cell.Column > g.names && isMark(cell.Text) && g.headings.At(cell.Column).Blank() {
				r.fail(at, school.Textf("this %s has no day and period above it", "esta marca %s no tiene día y hora encima",
					clip(cell.Text)))
			}
		case r.sound(at) && !isMark(cell.Text):
			r.fail(at, school.Textf(
				`%q is not a mark: write x where the period is not available, ? for "rather not", or leave the cell blank`,
				`%q no es una marca: escriba x si la hora no está disponible, ? para "mejor no", o deje la celda vacía`,
				clip(cell.Text)))
		}
	}
}

// marked returns the periods that have one of the marks in a row.
func (r *reader) marked(g *grid, row table.Row, holdsMark func(string) bool) school.Times {
	times, marksTo := r.daysOff(g, row, holdsMark)
	for _, cell := range row.Cells {
		if s := g.slotAt(cell.Column); s != nil && holdsMark(cell.Text) {
			if last, limited := marksTo[s.day]; !limited || s.period <= last {
				times = r.closeSlot(times, s, place{g.sheet, cell})
			}
		}
	}
	return times
}

// closeSlot adds a slot to a set of periods, unless it is not in the week.
func (r *reader) closeSlot(closed school.Times, s *slot, at place) school.Times {
	switch {
	case s.day == "":
		r.fail(at, school.Textf("the day of this column, %q, is not one of the school's: %s",
			"el día de esta columna, %q, no es uno de los del colegio: %s", clip(s.label), listNames(r.school.Days)))
	case s.period > cmp.Or(r.school.Periods, school.MaxPeriods):
		r.fail(at, school.Textf("period %d is marked, but a day has only %s; clear the mark, or give the day more periods",
			"la hora %d está marcada, pero el día solo tiene %s; borre la marca o aumente las horas por día",
			s.period, phrase.Period.Count(cmp.Or(r.school.Periods, school.MaxPeriods))))
	default:
		if closed == nil {
			closed = school.Times{}
		}
		if i, found := slices.BinarySearch(closed[s.day], s.period); !found {
			closed[s.day] = slices.Insert(closed[s.day], i, s.period)
		}
		r.lastPeriod = max(r.lastPeriod, s.period)
	}
	return closed
}
