package workbook

import (
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"horario/internal/format/table"
	"horario/school"
)

// reviewNames points out the names that look like others, or like mistakes. A misspelling splits one teacher in two,
// who may then be in two places at once, and no later check can see it.
func (r *reader) reviewNames(names *roll) {
	alike := map[string]*entry{}
	var listed []string
	for _, e := range names.entries {
		key := looseKey(e.name)
		twin := alike[key]
		if twin == nil {
			alike[key] = e
		}
		switch {
		case e.isEveryone, e.partOf != nil && !e.listed:
		case e.listed:
			listed = append(listed, e.name)
			if !e.used && e.partOf == nil && len(r.school.Lessons) > 0 {
				r.notes.addCell(e.first, school.Text{EN: "listed, but in no lesson", ES: "en la lista, pero en ninguna clase"})
			}
		case twin != nil && twin.listed && !e.quoted && names != r.subjects && table.Unaccented(e.name) == table.Unaccented(twin.name):
			r.fail(e.first, school.Textf(
				"%q differs only in its accents from %q; correct it or, if it is another, add it to the sheet %q",
				"%q solo se distingue de %q por las tildes; corríjalo o, si es otro, añádalo a la hoja %q",
				clip(e.name), clip(twin.name), clip(names.listedIn.Name)))
		case twin != nil && !e.quoted:
			r.notes.add(e.first.sheet, school.Text{
				EN: "taken as different names, though only their accents or punctuation differ",
				ES: "se toman como nombres distintos, aunque solo cambian las tildes o la puntuación",
			}, func() school.Text {
				return school.Textf("%q (%s) and %q", "%q (%s) y %q", clip(e.name), e.first.cell.Address(), clip(twin.name))
			})
		case names == r.groups && looksLikeDate(e.name):
			r.notes.addCell(e.first, school.Text{
				EN: "read as a group's name, though a spreadsheet seems to have made it a date",
				ES: "se lee como nombre de grupo, aunque parece que la hoja de cálculo lo convirtió en fecha",
			})
		case names == r.teachers && vacancy.matches(e.name):
			r.notes.addCell(e.first, school.Text{
				EN: "read as one teacher, who is never in two lessons at once (for no teacher, write a dash)",
				ES: "se lee como un solo docente, que nunca da dos clases a la vez (si no hay docente, escriba un guion)",
			})
		case names.listedIn != nil && names != r.subjects:
			r.noteUnlisted(names, e, listed)
		}
	}
}

func (r *reader) noteUnlisted(names *roll, e *entry, listed []string) {
	lead := school.Textf("not in the sheet %q, so taken as always available",
		"sin fila en la hoja %q, así que se supone disponibilidad completa", clip(names.listedIn.Name))
	r.notes.add(e.first.sheet, lead, func() school.Text {
		return school.Textf("%q (%s%s)", "%q (%s%s)", clip(e.name), e.first.cell.Address(), r.suggest(e.name, listed))
	})
}

// looseKey is equal for names that differ only in accents or punctuation, such as 6°A, 6ºA and 6-A.
func looseKey(name string) string {
	return table.Unaccented(norm.NFKC.String(strings.Map(func(r rune) rune {
		if strings.ContainsRune("°ºª.,-–_'’", r) {
			return ' '
		}
		return r
	}, name)))
}

// looksLikeDate reports whether a name is what a spreadsheet makes of 6-1 on saving it as text: 06-ene or 6/01/2027.
func looksLikeDate(name string) bool {
	const months = "ene jan feb mar abr apr may jun jul ago aug sep sept oct nov dic dec"
	parts := strings.FieldsFunc(name, func(r rune) bool { return r == '-' || r == '/' })
	isWord := func(part string) bool { return strings.TrimFunc(part, unicode.IsDigit) != "" }
	numbers := len(slices.DeleteFunc(slices.Clone(parts), isWord))
	switch len(parts) {
	case 2:
		return numbers == 1 && (among(months, keyword(parts[0])) || among(months, keyword(parts[1])))
	case 3:
		return numbers == 3 && (len(parts[0]) == 4 || len(parts[2]) == 4)
	}
	return false
}
