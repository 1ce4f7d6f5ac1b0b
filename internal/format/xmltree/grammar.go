package xmltree

import (
	"encoding/xml"
	"strings"

	"horario/internal/phrase"
	"horario/school"
)

// mostUnknown is how many kinds of unknown part are named. To give each its line takes a pass over the text.
const mostUnknown = 20

// A Grammar says which attributes and children a format gives each type of element. A type's entry is a list of words:
//
//	@Id       an attribute
//	Name      a child that holds only text
//	Day:day   a child of the type "day"
//	Day?:day  the same, of which the reader heeds only one
//	Rule*:day any other child whose name begins so; a type may have one such word
//
// A child of the type "skip" is not looked into.
type Grammar map[string]string

// An Unknown is an element or an attribute that a grammar does not provide for, with all others like it.
type Unknown struct {
	Parent, Name        string
	attribute, repeated bool
	first, count        int // the offset of the first, and how many there are
}

type production struct {
	kind   string
	once   bool
	prefix string // of the names that a word with * takes
}

// Unknowns returns all that the grammar does not provide for in an element of some type, at any depth.
func (g Grammar) Unknowns(element *Element, kind string) []Unknown {
	s := survey{productions: map[string]map[string]production{}, places: map[Unknown]int{}}
	for kind, words := range g {
		s.productions[kind] = map[string]production{}
		for word := range strings.FieldsSeq(words) {
			name, childKind, _ := strings.Cut(word, ":")
			name, once := strings.CutSuffix(name, "?")
			prefix, open := strings.CutSuffix(name, "*")
			if open {
				name = "*"
			}
			s.productions[kind][name] = production{childKind, once, prefix}
		}
	}
	s.visit(element, kind)
	return s.found
}

type survey struct {
	productions map[string]map[string]production
	found       []Unknown
	places      map[Unknown]int // in found
}

func (s *survey) add(u Unknown, offset int) {
	place, seen := s.places[u]
	if !seen {
		place = len(s.found)
		s.places[u], u.first = place, offset
		s.found = append(s.found, u)
	}
	s.found[place].count++
}

func (s *survey) visit(e *Element, kind string) {
	if kind == "skip" {
		return
	}
	allowed := s.productions[kind]
	for _, attribute := range e.Attributes {
		if _, known := allowed["@"+attribute.Name.Local]; !known && !isPlumbing(attribute.Name) {
			s.add(Unknown{Parent: e.Name, Name: attribute.Name.Local, attribute: true}, e.Start)
		}
	}
	seen := map[string]bool{}
	for _, child := range e.Children {
		rule, known := allowed[child.Name]
		if !known {
			rule, known = allowed["*"]
			known = known && strings.HasPrefix(child.Name, rule.prefix)
		}
		if !known || seen[child.Name] {
			s.add(Unknown{Parent: e.Name, Name: child.Name, repeated: known}, child.Start)
			continue
		}
		if rule.once {
			seen[child.Name] = true
		}
		s.visit(child, rule.kind)
	}
}

// isPlumbing reports whether an attribute belongs to XML itself: it declares a namespace, or names a schema.
func isPlumbing(name xml.Name) bool {
	return name.Space == "xmlns" || name == xml.Name{Local: "xmlns"} ||
		name.Space != "" && (name.Local == "schemaLocation" || name.Local == "noNamespaceSchemaLocation")
}

// List names unknown parts of the document, each with its line. It is empty if there are none.
func (d *Document) List(unknowns []Unknown) school.Text {
	var items []school.Text
	for _, u := range unknowns[:min(len(unknowns), mostUnknown)] {
		what := school.Textf("<%.60s> in <%.60s>", "<%.60s> en <%.60s>", u.Name, u.Parent)
		switch {
		case u.attribute:
			what = school.Textf("the attribute %.60s of <%.60s>", "el atributo %.60s de <%.60s>", u.Name, u.Parent)
		case u.repeated:
			what = school.Textf("more than one %s", "más de un %s", what)
		}
		place := d.Fault(u.first, school.Text{}).Place
		if u.count > 1 {
			place = school.Textf("%s, %s", "%s, %s", place, phrase.AndMore(u.count-1))
		}
		items = append(items, school.Textf("%s (%s)", "%s (%s)", what, place))
	}
	if len(unknowns) > mostUnknown {
		items = append(items, phrase.AndMore(len(unknowns)-mostUnknown))
	}
	return phrase.Join(items, "; ")
}

// Notes tells the user of unknown parts of the document, if it has any.
func (d *Document) Notes(unknowns []Unknown) []school.Text {
	if len(unknowns) == 0 {
		return nil
	}
	return []school.Text{school.Textf("horario does not know these parts of the file, and goes on without them: %s",
		"horario no conoce estas partes del archivo, y continúa sin ellas: %s", d.List(unknowns))}
}
