package workbook

// This file finds the names that are made of other names: a list, a part of a group, or "all". To take one for a new
// name would put the same pupils, teacher or room in two lessons at once, and no later check could see it.

import (
	"cmp"
	"maps"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"horario/internal/format/table"
	"horario/school"
)

var (
	// lastSection divides "1º ESO A" or "6-1" before its section.
	lastSection = regexp.MustCompile(`^(.*(?:\d[°ºª]?|[ .\-]))[A-Za-z]$|^(.*\d[.\-])\d{1,2}$`)
	// runOfSections divides "6AB" before its sections.
	runOfSections = regexp.MustCompile(`^(.*(?:\d[°ºª]?|[ .\-]))([A-Z]{2,8})$`)
	// personMarks and roomMarks stand between two names, and seldom within one.
	personMarks = regexp.MustCompile(`\s*[/+&\n]\s*|\s+(?:y|Y|e|and|AND|o|or|-|–)\s+`)
	roomMarks   = regexp.MustCompile(`\s*[/+&,;\n]\s*|\s+(?:y|Y|e|and|AND|o|O|u|or|OR)\s+`)
	commas      = regexp.MustCompile(`\s*,\s*`)
)

// A register tells whether a name is known, however it is punctuated.
type register map[string]*entry

func newRegister(names *roll) register {
	known := register{}
	for _, e := range names.entries {
		known[looseKey(e.name)] = e
	}
	return known
}

func (known register) has(name string) bool { return known[looseKey(name)] != nil }

func (known register) hasAll(names []string) bool { return len(names) > 1 && all(names, known.has) }

func all(names []string, test func(string) bool) bool {
	return !slices.ContainsFunc(names, func(name string) bool { return !test(name) })
}

// isOpen reports whether a name may be other than it seems. One in quotation marks, or in its own sheet, is meant.
func (e *entry) isOpen() bool { return !e.quoted && !e.listed && len(e.name) <= maxHeadingBytes }

// written returns the name with its line breaks.
func (e *entry) written() string {
	if text := strings.TrimSpace(e.first.cell.Text); table.Tidy(text) == e.name {
		return withPlainSpaces(text)
	}
	return e.name
}

// withPlainSpaces replaces the spaces that come with pasted text, such as the one that does not break.
func withPlainSpaces(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.Is(unicode.Zs, r) {
			return ' '
		}
		return r
	}, text)
}

func (r *reader) checkCompounds() {
	groups, teachers, rooms := newRegister(r.groups), newRegister(r.teachers), newRegister(r.rooms)
	hasSections := slices.ContainsFunc(r.groups.entries, func(e *entry) bool { return lastSection.MatchString(e.name) || isComplete(e.name) })
	r.checkParts(groups)
	wholes := 0
	for _, e := range r.groups.entries {
		if e.partOf == nil && (!e.isOpen() || !meansEveryone(e.name)) {
			wholes++
		}
	}
	for _, e := range r.groups.entries {
		switch {
		case !e.isOpen() || e.partOf != nil:
		case meansEveryone(e.name) && !r.ownTable && (wholes == 1 || wholes > 1 && hasWord(e.name, togetherWords)):
			e.isEveryone = true
			r.notes.addCell(e.first, school.Text{EN: "read as every group, together", ES: "se lee como todos los grupos, juntos"})
		default:
			r.checkGroup(e, groups, hasSections)
		}
	}
	for _, e := range r.teachers.entries {
		if e.isOpen() {
			r.checkTeacher(e, teachers)
		}
	}
	for _, e := range r.rooms.entries {
		if e.isOpen() {
			r.checkRoom(e, rooms)
		}
	}
}

// failCompound refuses a name, but only notes it in a table that horario wrote: there it has been one name before.
func (r *reader) failCompound(e *entry, cause school.Text) {
	if e.compound = true; r.ownTable {
		r.notes.addCell(e.first, readAsOneName)
		return
	}
	r.fail(e.first, school.Textf("%s. If it is a name of its own, write it in quotation marks",
		"%s. Si es un nombre aparte, escríbalo entre comillas", cause))
}

// quoteCompounds puts in quotation marks the names that would be refused where no sheet lists them.
func (s *scribe) quoteCompounds() {
	r := newReader("", Options{})
	r.ownTable = true
	spellings := map[*roll]spelling{r.groups: s.groups, r.teachers: s.teachers, r.rooms: s.rooms}
	for names, spelled := range spellings {
		for _, name := range slices.Sorted(maps.Keys(spelled)) {
			names.add(table.Name{Text: name}, place{})
		}
	}
	r.checkCompounds()
	parts := s.Parts()
	for names, spelled := range spellings {
		for _, e := range names.entries {
			// A part that is named after its group is left to be noticed when it is read.
			isPart := names == r.groups && e.seemsPartOf != nil && e.seemsPartOf.name == parts[e.name]
			if e.compound && !isPart {
				spelled[e.name] = table.Quote(e.name)
			}
		}
	}
}

const togetherWords = "together juntos juntas"

func meansEveryone(name string) bool {
	first, rest, _ := strings.Cut(name, " ")
	return (everyone.matches(first) || among("ambos ambas both varios", keyword(first))) &&
		(rest == "" || hasWord(rest, "los las the groups classes years teachers staff "+togetherWords))
}

// examples returns the beginning of a list of everyone.
func (names *roll) examples() []string {
	const enough = 2
	var first []string
	for _, e := range names.entries {
		if !meansEveryone(e.name) && e.partOf == nil && len(first) < enough {
			first = append(first, clip(e.name))
		}
	}
	return append(first, "…")
}

func (r *reader) checkGroup(e *entry, known register, hasSections bool) {
	members, sure := known.groupsIn(e.written())
	grade, isPlural := strings.CutSuffix(keyword(e.name), "s") // as Sextos is
	if meansEveryone(e.name) && r.lessons != nil {
		members, sure = []string{school.Text{EN: "all together", ES: "todos juntos"}.In(r.language)}, true
	} else if meansEveryone(e.name) || isPlural && among(gradeWords, grade) && hasSections {
		members, sure = r.groups.examples(), true
	}
	switch {
	case sure:
		r.failSeveralGroups(e, members)
	case members != nil:
		r.notes.addCell(e.first, school.Text{
			EN: "read as one group (give each group its own row or, if they take the lesson together, put ; between them)",
			ES: "se lee como un solo grupo (ponga cada grupo en su fila o, si reciben la clase juntos, sepárelos con ;)",
		})
	}
}

func (r *reader) failSeveralGroups(e *entry, members []string) {
	each := school.Text{EN: "a row", ES: "una fila"}
	if r.lessons == nil {
		each = school.Text{EN: "a column", ES: "una columna"}
	}
	r.failCompound(e, school.Textf(
		"%q names several groups. If each has the lesson by itself, write %s for each; if they share one lesson, write %s",
		"%q nombra varios grupos. Si cada uno recibe la clase por separado, escriba %s por grupo; si la reciben juntos, escriba %s",
		e.name, each, strings.Join(members, "; ")))
}

// groupsIn returns the groups that a name seems to list, and whether it surely does.
func (known register) groupsIn(name string) (members []string, sure bool) {
	if looksLikeDate(name) {
		return nil, false
	}
	if listed := withGrades(listMarks.Split(name, -1)); len(listed) > 1 {
		switch {
		case known.hasAll(listed), all(listed, isComplete), all(listed, namesGrade) && slices.ContainsFunc(listed, known.has):
			return listed, true
		case all(listed, namesGrade):
			members = listed
		}
	}
	for _, pieces := range [][]string{dashes.Split(name, -1), strings.Fields(name)} {
		// 6-1 is one group, even in a school with a group 6 and a group 1.
		if listed := withGrades(pieces); len(listed) > 1 && (all(listed, isComplete) ||
			known.hasAll(listed) && (len(pieces) > 2 || !areSections(pieces[1]) || isComplete(pieces[0]))) {
			return listed, true
		}
	}
	if parts := runOfSections.FindStringSubmatch(name); parts != nil {
		var listed []string
		for _, letter := range parts[2] {
			listed = append(listed, parts[1]+string(letter))
		}
		if known.hasAll(listed) {
			return listed, true
		}
	}
	return members, false
}

// withGrades gives each bare section of a list the grade of the name before: 6A, B becomes 6A, 6B.
func withGrades(pieces []string) []string {
	names := slices.Clone(pieces)
	for i := 1; i < len(names); i++ {
		switch parts := lastSection.FindStringSubmatch(names[i-1]); {
		case parts == nil:
		case parts[1] != "" && letterSection.MatchString(names[i]), parts[2] != "" && numberSection.MatchString(names[i]):
			names[i] = parts[1] + parts[2] + names[i]
		}
	}
	return names
}

// checkParts finds the groups whose name is another's and more: 6A (lab 1) beside 6A, or 6A and 6B beside 6.
func (r *reader) checkParts(known register) {
	sections, parts := map[*entry][]string{}, map[*entry][]*entry{}
	for _, e := range r.groups.entries {
		whole, rest := known.wholeOf(e)
		if whole == nil || e.partOf != nil || meansEveryone(whole.name) {
			continue
		}
		if _, isList := known.groupsIn(e.written()); isList {
			continue
		}
		switch {
		case isComplete(whole.name) || strings.HasPrefix(rest, "(") || hasWord(rest, partWords):
			switch {
			case !e.isOpen() || e.splits != nil:
			case r.ownTable:
				e.seemsPartOf = whole
				r.failCompound(e, school.Text{})
			case whole.splits != nil || whole.partOf != nil:
				r.failUndeclaredPart(e, cmp.Or(whole.partOf, whole))
			default:
				parts[whole] = append(parts[whole], e)
			}
		case areSections(strings.TrimLeft(rest, "-. ")):
			sections[whole] = append(sections[whole], e.name)
		}
	}
	// The shorter names first, so that a part of a part goes to the whole.
	byLength := func(a, b *entry) int { return len(a.name) - len(b.name) }
	for _, whole := range slices.SortedStableFunc(slices.Values(r.groups.entries), byLength) {
		if len(parts[whole]) > 0 {
			r.inferSplits(whole, parts[whole])
		}
	}
	for _, e := range r.groups.entries {
		switch members := sections[e]; {
		case !e.isOpen():
		case len(members) > 1:
			r.failSeveralGroups(e, members[:min(len(members), mostSections)])
		case len(members) == 1:
			r.notes.add(e.first.sheet, school.Text{
				EN: "taken as groups with no pupils in common", ES: "se toman como grupos sin estudiantes en común",
			}, func() school.Text { return school.Textf("%q and %q", "%q y %q", e.name, members[0]) })
		}
	}
}

// wholeOf returns the longest known name that a name begins with, up to the end of a word or a number, and the rest.
func (known register) wholeOf(e *entry) (whole *entry, rest string) {
	shape := func(b byte) int {
		switch {
		case isDigit(b):
			return 1
		case strings.IndexByte(" -.([/_:", b) >= 0:
			return 0
		}
		return 2
	}
	for end := len(e.name) - 1; end > 0 && len(e.name) <= maxHeadingBytes; end-- {
		if before := shape(e.name[end-1]); before != 0 && before != shape(e.name[end]) {
			rest = strings.TrimSpace(e.name[end:])
			if whole = known[looseKey(e.name[:end])]; whole != nil && whole != e && looseKey(rest) != "" {
				return whole, strings.TrimLeft(rest, "°ºª")
			}
		}
	}
	return nil, ""
}

// failUndeclaredPart refuses a name that is more likely a slip than a further part of a group that lists its own.
func (r *reader) failUndeclaredPart(e, whole *entry) {
	r.failCompound(e, school.Textf("%q seems to be a part of %q, but is not among its parts in the sheet %q: %s",
		"%q parece un subgrupo de %q, pero no está entre los suyos en la hoja %q: %s",
		e.name, whole.name, splitsSheet.text(), listNames(whole.splits[0].parts)))
}

func (r *reader) checkTeacher(e *entry, known register) {
	members := personMarks.Split(e.written(), -1)
	if len(members) == 1 && known.hasAll(commas.Split(e.name, -1)) {
		members = commas.Split(e.name, -1)
	}
	if meansEveryone(e.name) {
		members = r.teachers.examples()
	}
	switch {
	case len(members) > 1 && slices.ContainsFunc(members, known.has), meansEveryone(e.name):
		r.failCompound(e, school.Textf(
			"%q names several teachers. If they teach it together, write %s; if they divide its hours, write a row for each",
			"%q nombra a varios docentes. Si la dan juntos, escriba %s; si se reparten las horas, escriba una fila por docente",
			e.name, strings.Join(members, "; ")))
	case len(members) > 1 && !vacancy.matches(e.name) && !strings.Contains(e.written(), "\n"):
		r.notes.addCell(e.first, school.Text{
			EN: "read as one name (to list several, put ; between them)",
			ES: "se lee como un solo nombre (para indicar varios, sepárelos con ;)",
		})
	}
}

func (r *reader) checkRoom(e *entry, known register) {
	switch members := roomMarks.Split(e.written(), -1); {
	case len(members) < 2:
	case strings.Contains(e.name, ";") || hasWord(e.name, "o or") || slices.ContainsFunc(members, known.has):
		r.failCompound(e, school.Textf("%q names several rooms. If it needs them all at once, write %s; if any one will do, write %s",
			"%q nombra varias aulas. Si las necesita todas a la vez, escriba %s; si le sirve cualquiera, escriba %s", e.name,
			strings.Join(members, " + "), school.Text{EN: strings.Join(members, " or "), ES: strings.Join(members, " o ")}))
	default:
		r.notes.addCell(e.first, readAsOneName)
	}
}

// isDitto reports whether a cell says "the same as above".
func isDitto(text string) bool {
	const longest = 16
	if len(text) > longest {
		return false
	}
	marks := strings.Trim(text, " \u00a0-–")
	return marks != "" && strings.Trim(marks, `"'“”„‘’″〃´¨ `) == "" ||
		strings.ContainsAny(text, "dD") && among("idem ditto", keyword(text))
}

// withoutDittos returns a table's rows with the cell above in the place of each ditto mark.
func (r *reader) withoutDittos(sheet *table.Sheet, rows []table.Row, reads func(column int) bool) []table.Row {
	rows = slices.Clone(rows)
	above := map[int]table.Cell{}
	for i, row := range rows {
		for j, cell := range row.Cells {
			if r.ownTable || !isDitto(cell.Text) || r.isListed(cell.Text) {
				above[cell.Column] = cell
				continue
			}
			meant, found := above[cell.Column]
			if !found {
				if reads(cell.Column) {
					r.fail(place{sheet, cell}, school.Textf("this ditto mark has nothing above it", "estas comillas de «ídem» no tienen nada encima"))
				}
				continue
			}
			if &rows[i].Cells[0] == &row.Cells[0] {
				rows[i].Cells = slices.Clone(row.Cells)
			}
			meant.Row, meant.FromAbove, meant.FromLeft = cell.Row, cell.FromAbove, cell.FromLeft
			rows[i].Cells[j] = meant
			r.notes.addCell(place{sheet, table.Cell{Row: cell.Row, Column: cell.Column}},
				school.Text{EN: "ditto marks read as the cell above", ES: "marcas de «ídem» leídas como la celda de arriba"})
		}
	}
	return rows
}

func (r *reader) isListed(text string) bool {
	return slices.ContainsFunc([]*roll{r.groups, r.teachers, r.subjects, r.rooms}, func(names *roll) bool {
		return slices.ContainsFunc(names.matches(table.ParseName(text)), func(e *entry) bool { return e.listed })
	})
}
