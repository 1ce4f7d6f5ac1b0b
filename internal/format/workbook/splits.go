package workbook

// This file finds the parts of split groups: those that their sheet declares, and those that only their names show.

import (
	"regexp"
	"slices"
	"strings"

	"horario/internal/format/table"
	"horario/internal/phrase"
	"horario/school"
)

// A split is one way to divide a group.
type split struct {
	parts []string
	at    place
}

func (r *reader) readSplits() {
	for rec := range r.records(r.findListing(r.sheets[&splitsSheet], splitColumns, splitColumns)) {
		groupAt, partsAt := rec.at(&groupColumn), rec.at(&partsColumn)
		groups := r.namesIn(groupAt, r.groups, r.mention)
		if len(groups) != 1 {
			r.fail(groupAt, school.Textf("write one group here, and a row for each way in which it is split",
				"escriba aquí un solo grupo, y una fila por cada forma de dividirlo"))
			continue
		}
		whole := r.groups.exact[groups[0]]
		if whole.partOf != nil {
			r.fail(groupAt, school.Textf("%q is a part of %q, and a part cannot be split again; list the smaller parts under %[2]q",
				"%q es un subgrupo de %q y no se puede dividir otra vez; anote los subgrupos menores en %[2]q",
				clip(whole.name), clip(whole.partOf.name)))
			continue
		}
		parts := r.namesIn(partsAt, r.groups, func(names *roll, name table.Name, at place) string {
			part := r.enrol(names, name, at)
			r.declarePart(part, whole, at)
			return part.name
		})
		if len(parts) < 2 {
			r.fail(partsAt, school.Textf("name its parts with semicolons between them, as in %s French; %[1]s German",
				"nombre sus subgrupos separados por punto y coma, como %s Francés; %[1]s Alemán", clip(whole.name)))
		}
		whole.splits = append(whole.splits, split{parts, partsAt})
	}
}

func (r *reader) declarePart(part, whole *entry, at place) {
	if part == whole || part.partOf != nil || part.splits != nil {
		r.fail(at, school.Textf("%q is already a split group or a part of one; give each part a name of its own, such as %q",
			"%q ya es un grupo dividido o un subgrupo; dé a cada subgrupo un nombre propio, como %q",
			clip(part.name), clip(whole.name+" "+part.name)))
		return
	}
	// A part may have a row among the groups, for its wishes or for the drop-down list.
	isMarked := func(g school.Resource) bool { return g.Name == part.name && g.Unavailable != nil }
	if part.listed && slices.ContainsFunc(r.school.Groups, isMarked) {
		r.fail(part.first, school.Textf("%q is a part of %q, and has its periods; clear the x here, and write them in its lessons under %q",
			"%q es un subgrupo de %q y tiene sus mismas horas; borre aquí las x y anótelas en sus clases, en %q",
			clip(part.name), clip(whole.name), closedColumn.text()))
	}
	part.partOf, part.listed, whole.used = whole, true, true
}

// numberedPart divides "(grupo 1)" or "lab B" before its number or letter.
var numberedPart = regexp.MustCompile(`^(.*?)(?:\d{1,2}|(?:^|[ (\-])[A-Za-z])\W*$`)

// inferSplits makes parts of the groups that are named after a whole one. Two are in one split, and so may be taught at
// once, only where the table shows that they share no pupils: they differ in a number, or are in one band.
func (r *reader) inferSplits(whole *entry, parts []*entry) {
	for whole.partOf != nil {
		whole = whole.partOf
	}
	var kinds []string
	alike := map[string][]*entry{}
	for _, part := range parts {
		kind := "name " + part.name
		if match := numberedPart.FindStringSubmatch(part.name); match != nil {
			kind = "stem " + looseKey(match[1])
		} else if part.band != nil {
			kind = "band " + part.band.label
		}
		if alike[kind] == nil {
			kinds = append(kinds, kind)
		}
		alike[kind], part.partOf = append(alike[kind], part), whole
	}
	for _, kind := range kinds {
		added := split{at: alike[kind][0].first}
		for _, part := range alike[kind] {
			added.parts = append(added.parts, part.name)
		}
		r.notes.add(added.at.sheet, school.Text{
			EN: "read as parts of a group, never taught while the whole group is",
			ES: "se leen como subgrupos, que nunca tienen clase a la vez que su grupo entero",
		}, func() school.Text {
			return school.Textf("%s (of %s)", "%s (de %s)", phrase.And(phrase.Names(added.parts)), clip(whole.name))
		})
		if len(added.parts) == 1 {
			rest := r.groups.add(table.Name{Text: r.nameForRest(whole.name, added.parts[0]), Exact: true}, added.at)
			rest.partOf, added.parts = whole, append(added.parts, rest.name)
		}
		whole.splits = append(whole.splits, added)
	}
	if len(whole.splits) > 1 {
		r.notes.add(nil, school.Textf(
			"taken to share pupils, so never taught at once (if they share none, list them in one row of the workbook's sheet %q, "+
				"or give their lessons one word in a column %q)",
			"se supone que comparten estudiantes y nunca tienen clase a la vez (si no es así, anótelos en una misma fila de la "+
				"hoja %q del libro, o dé a sus clases una misma palabra en una columna %q)", splitsSheet.text(), bandColumn.text()),
			func() school.Text {
				return school.Textf("%q and %q", "%q y %q", whole.splits[0].parts[0], whole.splits[len(whole.splits)-1].parts[0])
			})
	}
}

// nameForRest names the pupils of a group who are not in its one known part.
func (r *reader) nameForRest(whole, part string) string {
	own := strings.Trim(strings.TrimPrefix(part, whole), " ()-")
	name := school.Textf("%s (not %s)", "%s (sin %s)", whole, own).In(r.language)
	for len(r.groups.matches(table.Name{Text: name})) > 0 {
		name += "'"
	}
	return name
}

// settleGroups lists the whole groups, each with its splits, and gives the lessons of everyone their groups.
func (r *reader) settleGroups() {
	s := &r.school
	closed := map[string]school.Times{}
	for _, group := range s.Groups {
		closed[group.Name] = group.Unavailable
	}
	s.Groups = []school.Resource{}
	for _, e := range r.groups.entries {
		if e.partOf != nil || e.isEveryone {
			continue
		}
		group := school.Resource{Name: e.name, Unavailable: closed[e.name]}
		for _, way := range e.splits {
			group.Splits = append(group.Splits, way.parts)
		}
		r.origins[item{"groups", len(s.Groups)}] = origin{place: e.first}
		s.Groups = append(s.Groups, group)
	}
	for i, lesson := range s.Lessons {
		if slices.ContainsFunc(lesson.Groups, func(name string) bool { return r.groups.exact[name].isEveryone }) && !r.halted {
			s.Lessons[i].Groups = resourceNames(s.Groups)
			r.countNames(&r.namesRead, len(s.Groups), "", r.origins[item{"lessons", i}].place)
		}
	}
}

func (s *scribe) splitRows() [][]any {
	var rows [][]any
	for _, group := range s.Groups {
		for _, parts := range group.Splits {
			rows = append(rows, []any{s.groups[group.Name], s.groups.list(parts)})
		}
	}
	return rows
}
