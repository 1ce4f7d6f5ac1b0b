package workbook

import (
	"slices"
	"strings"

	"horario/internal/fileio/textfile"
	"horario/internal/format/table"
	"horario/internal/phrase"
	"horario/school"
)

// sortSheets gives each sheet its role, by its name. Only the lessons are also looked for under any other name.
func (r *reader) sortSheets(sheets []table.Sheet) {
	var others []*table.Sheet
	for i := range sheets {
		sheet := &sheets[i]
		joinCarried(sheet)
		if sheet.Encoding == textfile.Windows1252 {
			r.notes.say(school.Textf("the file is not in UTF-8, so it was read as Windows-1252; check the accents",
				"el archivo no está en UTF-8 y se leyó como Windows-1252; revise las tildes"))
		}
		switch role := lookUp(sheet.Name, sheetTerms); {
		case len(sheet.Rows) == 0 || role == &startSheet && !holdsLessons(sheet):
		case role == nil || role == &startSheet || isSchoolsOwn(sheet, role):
			others = append(others, sheet)
		case r.sheets[role] != nil:
			r.failTwoSheets(r.sheets[role], sheet)
		default:
			r.sheets[role] = sheet
		}
	}
	if r.sheets[&lessonsSheet] == nil && r.sheets[&matrixT] == nil {
		r.findLessons(others)
	}
	if lessons, matrix := r.sheets[&lessonsSheet], r.sheets[&matrixT]; lessons != nil && matrix != nil {
		r.failTwoSheets(lessons, matrix)
	}
	for _, sheet := range others {
		if len(r.errs) == 0 && sheet != r.sheets[&lessonsSheet] && sheet != r.sheets[&matrixT] {
			r.notes.add(nil, school.Text{EN: "sheets skipped", ES: "hojas omitidas"},
				func() school.Text { return phrase.Same(table.Quote(clip(sheet.Name))) })
		}
	}
	if sheet := r.sheets[&lessonsSheet]; sheet != nil && len(r.errs) == 0 {
		if r.lessons = r.accept(lessonHeadings(sheet), lessonColumns, neededLessonColumns); r.lessons != nil {
			r.language = r.lessons.language()
		}
	}
	if sheet := r.sheets[&matrixT]; sheet != nil {
		r.language = bestHeadings(sheet, []*term{&subjectColumn, &areaColumn}).language()
	}
}

// isSchoolsOwn reports whether a sheet only happens to be called Splits, Schedules or Windows, as one could be in the first version.
func isSchoolsOwn(sheet *table.Sheet, role *term) bool {
	switch {
	case strings.HasPrefix(sheet.Rows[0].Cells[0].Text, remarkMark):
		return false
	case role == &splitsSheet:
		return !bestHeadings(sheet, splitColumns).has(&partsColumn)
	case role == &windowsSheet:
		return !bestHeadings(sheet, windowColumns).has(&stretchColumn)
	case role == &shiftsSheet:
		l := bestHeadings(sheet, scheduleColumns)
		return holdsLessons(sheet) || len(l.columns) < 2 || len(l.missing(scheduleColumns[3:])) == len(scheduleColumns[3:])
	}
	return false
}

func (r *reader) failTwoSheets(first, second *table.Sheet) {
	r.fail(place{sheet: second}, school.Textf(
		"this sheet and %q hold the same kind of table; join them, or remove one",
		"esta hoja y %q contienen el mismo tipo de tabla; únalas o quite una", clip(first.Name)))
}

func holdsLessons(sheet *table.Sheet) bool {
	l := lessonHeadings(sheet)
	if len(l.missing(neededLessonColumns)) > 0 {
		return false
	}
	// Over a matrix's columns may stand "Groups", and over its total "Hours".
	body := l.body()
	return len(body) == 0 || !continuesHeadings(l.heads, body[0], l.columns[&subjectColumn]) || !looksLikeMatrixT(sheet)
}

func those(sheets []*table.Sheet, are func(*table.Sheet) bool) []*table.Sheet {
	return slices.DeleteFunc(slices.Clone(sheets), func(s *table.Sheet) bool { return !are(s) })
}

// findLessons takes the one sheet that has the lessons' headings, or else a matrix of hours, or else the sheet that
// comes nearest.
func (r *reader) findLessons(others []*table.Sheet) {
	// A school may well call its table of lessons "Teachers".
	candidates := slices.Clone(others)
	for _, role := range []*term{&teachersSheet, &groupsSheet, &subjectsSheet, &matrixIH} {
		if sheet := r.sheets[role]; sheet != nil && holdsLessons(sheet) {
			candidates = append(candidates, sheet)
			delete(r.sheets, role)
		}
	}
	found, role := those(candidates, holdsLessons), &lessonsSheet
	if len(found) == 0 {
		found, role = those(candidates, looksLikeMatrixT), &matrixT
	}
	if shown := those(found, func(s *table.Sheet) bool { return !s.Hidden }); len(shown) > 0 {
		found = shown
	}
	switch {
	case len(found) > 1:
		r.fail(place{sheet: found[1]}, school.Textf(
			"this sheet and %q both hold lessons; join them in one, or name the right one %q",
			"esta hoja y %q contienen clases; únalas en una, o llame %q a la correcta",
			clip(found[0].Name), role.text()))
	case len(found) == 1:
		r.sheets[role] = found[0]
	case len(candidates) > 0:
		r.sheets[&lessonsSheet] = slices.MaxFunc(candidates, func(a, b *table.Sheet) int {
			return len(bestHeadings(a, lessonColumns).columns) - len(bestHeadings(b, lessonColumns).columns)
		})
	case len(r.sheets) == 0:
		r.fail(place{}, school.Textf("the file is empty", "el archivo está vacío"))
	default:
		r.fail(place{}, school.Textf("there is no sheet %q, nor a matrix T", "no hay una hoja %q ni una matriz T",
			lessonsSheet.text()))
	}
}
