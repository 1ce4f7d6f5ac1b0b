package workbook

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"horario/internal/format/table"
	"horario/internal/phrase"
	"horario/school"
)

// A place is a cell of a sheet. With no column it is a row, with no cell a sheet, and with no sheet the file.
type place struct {
	sheet *table.Sheet
	cell  table.Cell
}

func (r *reader) fault(at place, cause school.Text) *school.Error {
	if at.sheet == nil {
		return &school.Error{File: r.file, Cause: cause}
	}
	return at.sheet.Fault(at.cell, cause)
}

func (r *reader) fail(at place, cause school.Text) {
	if !r.halted {
		r.errs = append(r.errs, r.fault(at, cause))
	}
	if len(r.errs) == school.MaxErrors {
		r.halt(place{}, school.Textf("more errors may follow: only the first %d are listed",
			"puede haber más errores: solo se muestran los primeros %d", school.MaxErrors))
	}
}

// halt records a last fault, after which nothing more is read.
func (r *reader) halt(at place, cause school.Text) {
	if !r.halted {
		r.errs, r.halted = append(r.errs, r.fault(at, cause)), true
	}
}

// An item is an entry of one of the school's lists, by the list's JSON key; or, with index -1, a setting.
type item struct {
	list  string
	index int
}

// An origin is where an item was read: its main cell and, if it is a row of a listing, the listing.
type origin struct {
	place
	listing *listing
	// standsFor holds the columns of the keys that have none of their own in this row.
	standsFor map[string]*term
}

// validate gives the faults of the finished school the places that they came from.
func (r *reader) validate() {
	faults, _ := errors.AsType[school.Errors](r.school.Validate())
	for _, fault := range faults {
		r.errs = append(r.errs, r.fault(r.locate(fault.Path), fault.Cause))
	}
}

func (r *reader) locate(path school.Path) place {
	list, index := path.Item()
	from, ok := r.origins[item{list, index}]
	if !ok {
		if from, ok = r.origins[item{list, -1}]; !ok {
			return place{sheet: r.sheets[withKey(list, sheetTerms[2:])]}
		}
	}
	if list == "groups" && len(path) > 3 && path[2] == any("splits") {
		if way, ok := path[3].(int); ok {
			return r.groups.exact[r.school.Groups[index].Name].splits[way].at
		}
	}
	if list == "windows" && len(path) > 3 {
		if window, ok := path[3].(int); ok {
			return r.windowCells[index][window]
		}
	}
	if from.listing == nil || len(path) < 3 {
		return from.place
	}
	key, _ := path[2].(string)
	if column := from.standsFor[key]; column != nil {
		from.cell.Column = from.listing.columns[column]
		return from.place
	}
	if key == "of" && len(path) > 3 && path[3] != any("subjects") {
		key = fmt.Sprint(key, ".", path[3])
	}
	for column, number := range from.listing.columns {
		if key != "" && key == column.key || list == "incompatible" && path[2] == any(slices.Index(pairColumns, column)) {
			from.cell.Column = number
		}
	}
	return from.place
}

// A notebook holds what is to be said aloud. The cases of one note on one sheet are gathered in one line.
type notebook struct {
	notes []*note
	index map[topic]*note
}

type topic struct {
	sheet string
	lead  school.Text
}

type note struct {
	topic
	examples []school.Text
	count    int
}

func (n *notebook) say(text school.Text) { n.notes = append(n.notes, &note{topic: topic{lead: text}}) }

// add records one case. The lead must read well before one case or many.
func (n *notebook) add(sheet *table.Sheet, lead school.Text, example func() school.Text) {
	about := topic{lead: lead}
	if sheet != nil {
		about.sheet = sheet.Name
	}
	if n.index == nil {
		n.index = map[topic]*note{}
	}
	if n.index[about] == nil {
		n.index[about] = &note{topic: about}
		n.notes = append(n.notes, n.index[about])
	}
	gathered := n.index[about]
	if gathered.count++; gathered.count <= fewExamples {
		gathered.examples = append(gathered.examples, example())
	}
}

// addCell records a case that is a cell, shown by its text and address.
func (n *notebook) addCell(at place, lead school.Text) {
	n.add(at.sheet, lead, func() school.Text {
		if at.cell.Text == "" {
			return phrase.Same(at.cell.Address())
		}
		return school.Textf("%q (%s)", "%q (%s)", clip(at.cell.Text), at.cell.Address())
	})
}

func (n *notebook) texts() []school.Text {
	var texts []school.Text
	for _, gathered := range n.notes {
		text := gathered.lead
		if gathered.count > 0 {
			text = school.Textf("%s: %s", "%s: %s", text, phrase.Join(gathered.examples, ", "))
		}
		if more := gathered.count - len(gathered.examples); more > 0 {
			text = school.Textf("%s %s", "%s %s", text, phrase.AndMore(more))
		}
		if gathered.sheet != "" {
			text = school.Textf("sheet %q: %s", "hoja %q: %s", clip(gathered.sheet), text)
		}
		texts = append(texts, text)
	}
	return texts
}

// What several sheets say.
var (
	missingName    = school.Text{EN: "the name is missing", ES: "falta el nombre"}
	missingSubject = school.Text{EN: "the subject is missing", ES: "falta la asignatura"}
	missingHours   = school.Text{EN: "the hours are missing", ES: "faltan las horas"}
	unheadedNumber = school.Text{EN: "this number's column has no heading", ES: "la columna de este número no tiene encabezado"}
	readAsOneName  = school.Text{
		EN: "read as one name, though it seems to hold others", ES: "se lee como un solo nombre, aunque parece contener otros",
	}
	readAsAbove = school.Text{
		EN: "blank cells read as the one above, as if merged",
		ES: "celdas vacías leídas como la de arriba, como si estuvieran combinadas",
	}
	withoutTeacher = school.Text{
		EN: "read as lessons with no teacher (a dash says that this is meant)",
		ES: "se leen como clases sin docente (un guion indica que es a propósito)",
	}
	skippedEmpty   = school.Text{EN: "rows skipped, having no hours", ES: "filas omitidas por no tener horas"}
	skippedColumns = school.Text{EN: "columns skipped", ES: "columnas omitidas"}
	skippedTitles  = school.Text{EN: "rows skipped, above the headings", ES: "filas omitidas, encima de los encabezados"}
	skippedTotals  = school.Text{EN: "rows skipped as totals", ES: "filas omitidas por ser totales"}
	skippedRemarks = school.Text{EN: "rows skipped as titles or remarks", ES: "filas omitidas por ser títulos o notas"}
)

func mergedHours(cell table.Cell) school.Text {
	return school.Textf(
		"one %q is merged over several lessons, and may be the hours of each, their sum, or one lesson that they share; "+
			"give each its own hours, or write a shared lesson once, with its groups as in 6A; 6B",
		"un mismo %q está combinado sobre varias clases, y puede ser las horas de cada una, su suma o una clase compartida; "+
			"dé a cada una sus horas, o escriba la clase compartida una sola vez, con sus grupos como 6A; 6B", clip(cell.Text))
}

// remarkMark begins the advice that we write above a table. It is skipped without a note.
const remarkMark = "» "

func (r *reader) skipTitles(sheet *table.Sheet, rows []table.Row) {
	for _, row := range rows {
		first := row.Cells[0]
		if !first.FromAbove && !strings.HasPrefix(first.Text, remarkMark) {
			r.notes.addCell(place{sheet, first}, skippedTitles)
		}
	}
}

// suggest returns the end of a message about an unknown name: the nearest known one, if any is near.
func (r *reader) suggest(name string, known []string) school.Text {
	if r.suggestions++; r.suggestions > maxSuggestions {
		return school.Text{}
	}
	if nearest := school.Nearest(clip(name), known); nearest != "" {
		return school.Textf("; did you mean %q?", "; ¿quiso decir %q?", clip(nearest))
	}
	return school.Text{}
}

// listNames returns the first few names, for a message.
func listNames(names []string) string {
	const aWeek = 7
	shown := slices.Clone(names[:min(len(names), aWeek+1)])
	for i, name := range shown {
		shown[i] = clip(name)
	}
	return phrase.First(shown, aWeek, ", ")
}

// clip shortens a text from the file to what a message can bear.
func clip(text string) string {
	if len(text) > maxQuotedBytes {
		end := maxQuotedBytes
		for end > 0 && !utf8.RuneStart(text[end]) {
			end--
		}
		text = text[:end] + "…"
	}
	return table.Tidy(text)
}
