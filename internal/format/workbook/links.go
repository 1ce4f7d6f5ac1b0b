package workbook

import (
	"cmp"

	"horario/internal/format/table"
	"horario/school"
)

func (r *reader) readIncompatible() {
	for rec := range r.records(r.findListing(r.sheets[&pairsSheet], pairColumns, pairColumns)) {
		var pair [2]string
		for i, column := range pairColumns {
			switch at := rec.at(column); {
			case at.cell.Blank():
				r.fail(at, missingSubject)
			case r.sound(at):
				pair[i] = r.refer(r.subjects, table.ParseName(at.cell.Text), at)
			}
		}
		r.origins[item{"incompatible", len(r.school.Incompatible)}] = rec.origin()
		r.school.Incompatible = append(r.school.Incompatible, pair)
	}
}

// linkNumbers has the column of each kind's number, where that may be 0. A blank is then not taken for it.
var linkNumbers = map[school.LinkKind]*term{
	school.DaysWithin: &apartColumn, school.PeriodsApart: &betweenColumn, school.PeriodsWithin: &betweenColumn,
}

func (r *reader) readLinks() {
	for rec := range r.records(r.findListing(r.sheets[&linksSheet], linkColumns, linkColumns[:2])) {
		link := school.Link{
			Lessons: r.namesIn(rec.at(&membersColumn), r.ids, r.refer), Others: r.namesIn(rec.at(&othersColumn), r.ids, r.refer),
			Windows: r.windowsIn(rec.at(&windowsColumn)), Weight: r.number(rec.at(&weightColumn)), Cost: r.cost(rec.at(&costColumn)),
		}
		if kind := r.choice(rec.at(&kindColumn), linkTerms); kind != nil {
			link.Kind = school.LinkKind(kind.key)
		}
		number := func(column *term) int {
			at := rec.at(column)
			if linkNumbers[link.Kind] != column {
				return r.positive(at)
			}
			if isNone(at.cell.Text) {
				r.fail(at, school.Textf("this kind of link needs a number under %q, which may be 0",
					"este tipo de vínculo necesita un número en %q, que puede ser 0", column.text()))
			}
			return *cmp.Or(r.number(at), new(0))
		}
		link.Days, link.Periods = number(&apartColumn), number(&betweenColumn)
		r.origins[item{"links", len(r.school.Links)}] = rec.origin()
		r.school.Links = append(r.school.Links, link)
	}
}

// linkRows follows linkColumns.
func (s *scribe) linkRows() [][]any {
	var rows [][]any
	for _, link := range s.links {
		cells := map[*term]any{
			&kindColumn: withKey(string(link.Kind), linkTerms).in(s.language), &membersColumn: s.ids.list(link.Lessons),
			&othersColumn: textCell(s.ids.list(link.Others)), &apartColumn: positiveCell(link.Days), &betweenColumn: positiveCell(link.Periods),
			&windowsColumn: textCell(s.windows[link.Windows]), &weightColumn: optionalCell(link.Weight), &costColumn: s.costCell(link.Cost),
		}
		if column := linkNumbers[link.Kind]; column != nil && cells[column] == nil {
			cells[column] = 0
		}
		rows = append(rows, inOrder(linkColumns, cells))
	}
	return rows
}
