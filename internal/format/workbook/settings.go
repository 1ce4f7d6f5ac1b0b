package workbook

import (
	"slices"

	"horario/internal/format/table"
	"horario/school"
)

// readSettings reads a setting from each row: its name, and its value in the next column. Headings are optional.
func (r *reader) readSettings() {
	sheet := r.sheets[&settingsSheet]
	if sheet == nil {
		return
	}
	rows, labels := sheet.Rows, leftmost(sheet.Rows)
	values, meanings := labels+1, 0
	if l := bestHeadings(sheet, settingColumns); l.has(&settingColumn) && l.has(&valueColumn) {
		r.skipTitles(sheet, rows[:l.heading])
		rows, labels, values, meanings = rows[l.heading+1:], l.columns[&settingColumn], l.columns[&valueColumn], l.columns[&meaningColumn]
	}
	r.skipColumns(sheet, table.Row{}, rows, func(column int) bool { return slices.Contains([]int{labels, values, meanings}, column) })
	faults := len(r.errs)
	for _, row := range rows {
		label, value := place{sheet, row.At(labels)}, place{sheet, row.At(values)}
		setting := lookUp(label.cell.Text, settingTerms)
		switch {
		case r.halted:
			return
		case setting == nil && (value.cell.Blank() || value.cell.FromLeft):
			r.notes.addCell(place{sheet, row.Cells[0]}, skippedRemarks)
		case setting == nil:
			r.choice(label, settingTerms)
		case r.origins[item{setting.key, -1}].sheet != nil:
			r.fail(label, school.Textf("%q is set twice", "%q aparece dos veces", clip(label.cell.Text)))
		default:
			r.origins[item{setting.key, -1}] = origin{place: value}
			if setting == &versionSetting && r.isNewer(value, faults) {
				return
			}
			if !value.cell.Blank() && r.sound(value) {
				r.readSetting(setting, value)
			}
		}
	}
}

// isNewer refuses a file of a later version, whose other faults are then beside the point.
func (r *reader) isNewer(at place, faults int) bool {
	version := r.positive(at)
	if version > school.LatestVersion {
		r.errs = r.errs[:faults]
		r.halt(at, school.Textf(
			"the file is of version %d, and this horario reads up to version %d; get a newer horario",
			"el archivo es de la versión %d y este horario lee hasta la %d; instale un horario más reciente",
			version, school.LatestVersion))
	}
	return r.halted
}

func (r *reader) readSetting(setting *term, at place) {
	s := &r.school
	switch setting {
	case &nameSetting:
		s.Name = table.ParseName(at.cell.Text).Text
	case &daysSetting:
		r.setDays(at.cell.Text, at)
	case &periodsSetting:
		s.Periods = r.positive(at)
	case &breaksSetting:
		if breaks := r.breaks(at); len(breaks) > 0 {
			s.BreaksAfter = breaks
		}
	case &bellsSetting:
		if bells := r.bells(at); len(bells) > 0 {
			s.Bells = bells
		}
	case &weeksSetting:
		s.Weeks = r.positive(at)
	case &capSetting:
		s.MaxPerDay = r.positive(at)
	case &blockSetting:
		s.BlockWeight = r.number(at)
	case &ownTeachersSetting:
		r.ownTeachers = new(r.choice(at, []*term{&yes, &no}) == &yes)
	}
}

// leftmost returns the first column in which any of the rows has something.
func leftmost(rows []table.Row) int {
	column := 0
	for _, row := range rows {
		if first := row.Cells[0].Column; column == 0 || first < column {
			column = first
		}
	}
	return column
}
