package workbook

import (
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

func (r *reader) readLinks() {
	for rec := range r.records(r.findListing(r.sheets[&linksSheet], linkColumns, linkColumns[:2])) {
		link := school.Link{
			Lessons: r.namesIn(rec.at(&membersColumn), r.ids, r.refer),
			Days:    r.positive(rec.at(&apartColumn)), Weight: r.number(rec.at(&weightColumn)),
		}
		if kind := r.choice(rec.at(&kindColumn), linkTerms); kind != nil {
			link.Kind = school.LinkKind(kind.key)
		}
		r.origins[item{"links", len(r.school.Links)}] = rec.origin()
		r.school.Links = append(r.school.Links, link)
	}
}
