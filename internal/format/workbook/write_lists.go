package workbook

// This file gives the workbook its drop-down lists, and the tips on its headings.

import (
	"fmt"
	"slices"

	"github.com/xuri/excelize/v2"

	"horario/school"
)

// offer gives the cells of a column the drop-down that suits its heading, if any does.
func (w *writer) offer(sheet, heading *term, cells string) {
	switch heading {
	case &groupColumn, &groupsColumn, &shiftGroupsColumn:
		w.offerNames(cells, &groupsSheet, "A", firstGridRow, len(w.Groups))
	case &teacherColumn, &teachersColumn:
		w.offerNames(cells, &teachersSheet, "A", firstGridRow, len(w.Teachers))
	case &roomColumn, &ofRoomsColumn:
		w.offerNames(cells, &roomsSheet, "A", firstGridRow, len(w.Rooms))
	case &subjectColumn, &subjectsColumn, &otherColumn, &ofColumn:
		if sheet != &lessonsSheet {
			w.offerNames(cells, &lessonsSheet, "B", headingRow+1, len(w.Lessons))
		}
	case &ruleColumn: // too long for a list that is written out
		w.offerRange(cells, &startSheet, "A", w.catalogueRow, w.catalogueRow+len(plainTerms)-1)
	case &costColumn:
		w.offerChoices(cells, slices.DeleteFunc(slices.Clone(costTerms), func(cost *term) bool {
			return sheet == &linksSheet && cost.key == string(school.Square)
		}))
	case &roomOptionalColumn, &roomPerSessionColumn, &evenEmptyColumn:
		w.offerChoices(cells, []*term{&yes, &no})
	case &measureColumn:
		w.offerChoices(cells, measureTerms)
	case &perColumn:
		w.offerChoices(cells, spanTerms)
	case &kindColumn:
		w.offerChoices(cells, linkTerms)
	}
}

// offerNames lists the names in a column of another sheet. Anything else may still be typed, such as "6A; 6B".
func (w *writer) offerNames(cells string, sheet *term, column string, firstRow, count int) {
	w.offerRange(cells, sheet, column, firstRow, firstRow+count+spareRows)
}

func (w *writer) offerRange(cells string, sheet *term, column string, firstRow, lastRow int) {
	list := excelize.NewDataValidation(true)
	list.SetSqref(cells)
	list.SetSqrefDropList(fmt.Sprintf("'%s'!$%[2]s$%[3]d:$%[2]s$%[4]d", sheet.in(w.language), column, firstRow, lastRow))
	w.keep(w.file.AddDataValidation(w.sheet, list))
}

// mostWarningBytes keeps a drop-down's warning within what Excel takes.
const mostWarningBytes = 225

// offerChoices lists some terms, and warns of anything else.
func (w *writer) offerChoices(cells string, choices []*term) {
	var words []string
	for _, choice := range choices {
		words = append(words, choice.in(w.language))
	}
	list := excelize.NewDataValidation(true)
	list.SetSqref(cells)
	w.keep(list.SetDropList(words))
	warning := school.Textf("Leave it blank, or choose one of: %s", "Déjela en blanco o elija una opción: %s", listTerms(choices))
	if len(warning.In(w.language)) > mostWarningBytes {
		warning = school.Textf("Leave it blank, or choose from the list", "Déjela en blanco o elija una opción de la lista")
	}
	list.SetError(excelize.DataValidationErrorStyleWarning, "horario", warning.In(w.language))
	w.keep(w.file.AddDataValidation(w.sheet, list))
}

// explain shows what a column is for when its heading is clicked.
func (w *writer) explain(cell string, sheet, heading *term) {
	means, seldom := seldomMeaning(sheet, heading)
	if !seldom {
		means = meaning(heading)
	}
	if tip := means.In(w.language); tip != "" {
		prompt := excelize.NewDataValidation(true)
		prompt.SetSqref(cell)
		prompt.SetInput(heading.in(w.language), tip)
		w.keep(w.file.AddDataValidation(w.sheet, prompt))
	}
}
