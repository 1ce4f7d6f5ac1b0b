package workbook

// This file reads and writes the sheet of windows. A row is one window, and the rows of one name belong together.

import "horario/school"

// readWindows takes the names, for the links and rules to refer to. The periods wait for the week to be settled.
func (r *reader) readWindows() {
	index := map[string]int{}
	for rec := range r.records(r.findListing(r.sheets[&windowsSheet], windowColumns, windowColumns)) {
		at := rec.at(&nameColumn)
		name, ok := r.nameIn(at)
		if !ok {
			r.fail(at, missingName)
			continue
		}
		spelled := r.mention(r.windows, name, at)
		if _, seen := index[spelled]; !seen {
			index[spelled] = len(r.school.Windows)
			r.school.Windows, r.windowCells = append(r.school.Windows, school.Windows{Name: spelled}), append(r.windowCells, nil)
		}
		r.windowCells[index[spelled]] = append(r.windowCells[index[spelled]], rec.at(&stretchColumn))
	}
}

func (r *reader) fillWindows() {
	for i, cells := range r.windowCells {
		for _, at := range cells {
			if at.cell.Blank() {
				r.fail(at, school.Textf(`write the window's periods, as in "%s: 1-3"`, `escriba las horas de la franja, como "%s: 1-3"`,
					clip(r.school.Days[0])))
			}
			r.school.Windows[i].Times = append(r.school.Windows[i].Times, r.within(at))
		}
	}
}

// windowsIn reads the name of some windows. Validation reports one that is not known.
func (r *reader) windowsIn(at place) string {
	if name, ok := r.nameIn(at); ok {
		return r.refer(r.windows, name, at)
	}
	return ""
}

// windowRows follows windowColumns.
func (s *scribe) windowRows() [][]any {
	var rows [][]any
	for _, windows := range s.Windows {
		for _, times := range windows.Times {
			rows = append(rows, []any{s.windows[windows.Name], s.times(times, true)})
		}
	}
	return rows
}
