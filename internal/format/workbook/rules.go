package workbook

import (
	"slices"

	"horario/internal/format/table"
	"horario/school"
)

func (r *reader) readRules() {
	for rec := range r.records(r.findListing(r.sheets[&rulesSheet], ruleColumns, []*term{&measureColumn})) {
		rule := school.Rule{
			Teachers: r.namesIn(rec.at(&teachersColumn), r.teachers, r.referOrAll),
			Groups:   r.namesIn(rec.at(&groupsColumn), r.groups, r.referOrAll),
			Subjects: r.namesIn(rec.at(&subjectsColumn), r.subjects, r.referOrAll),
			Min:      r.number(rec.at(&minColumn)),
			Max:      r.number(rec.at(&maxColumn)),
			Weight:   r.number(rec.at(&weightColumn)),
		}
		if measure := r.choice(rec.at(&measureColumn), measureTerms); measure != nil {
			rule.Measure = school.Measure(measure.key)
			rule.Per = r.readSpan(rec.at(&perColumn), measure)
		}
		r.origins[item{"rules", len(r.school.Rules)}] = rec.origin()
		r.school.Rules = append(r.school.Rules, rule)
	}
}

func (r *reader) referOrAll(names *roll, name table.Name, at place) string {
	if !name.Exact && everyone.matches(name.Text) {
		if slices.ContainsFunc(names.matches(name), func(e *entry) bool { return !e.quoted }) {
			r.fail(at, school.Textf(`%q may be a name or mean every one; write * for every one, or "%[1]s" for the name`,
				`%q puede ser un nombre o significar todos; escriba * para todos, o "%[1]s" para el nombre`, clip(name.Text)))
		}
		return school.Everyone
	}
	return r.refer(names, name, at)
}

// readSpan lets the cell be blank where the measure allows only one span.
func (r *reader) readSpan(at place, measure *term) school.Span {
	only := school.Measure(measure.key).OnlySpan()
	if only != "" && at.cell.Blank() {
		return only
	}
	span := r.choice(at, spanTerms)
	if span == nil {
		return ""
	}
	if only != "" && school.Span(span.key) != only {
		r.fail(at, school.Textf("%q can be limited only per %s", "la medida %q solo se puede limitar por %s",
			measure.text(), withKey(string(only), spanTerms).text()))
	}
	return school.Span(span.key)
}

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
		link := school.Link{Lessons: r.namesIn(rec.at(&membersColumn), r.ids, r.refer), Days: r.positive(rec.at(&apartColumn))}
		if kind := r.choice(rec.at(&kindColumn), linkTerms); kind != nil {
			link.Kind = school.LinkKind(kind.key)
		}
		r.origins[item{"links", len(r.school.Links)}] = rec.origin()
		r.school.Links = append(r.school.Links, link)
	}
}
