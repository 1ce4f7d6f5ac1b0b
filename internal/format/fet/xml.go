package fet

import (
	"strings"

	"horario/internal/format/xmltree"
	"horario/school"
)

// An element is one of the file's. It remembers whether it was read, so that no part of a constraint is passed over
// unnoticed. Its text keeps the space around it, which FET takes as part of a name.
type element struct {
	name, text string
	children   []*element
	start      int  // offset of the start tag
	end        int  // offset of the end tag
	read       bool // whether the reader has taken it into account
}

// all returns the children that have one of the names. FET has renamed some elements between its versions.
func (e *element) all(names ...string) []*element {
	var found []*element
	for _, child := range e.children {
		for _, name := range names {
			if child.name == name {
				child.read = true
				found = append(found, child)
			}
		}
	}
	return found
}

// child returns the last child that has one of the names, which is the one that FET heeds, or else an empty element.
func (e *element) child(names ...string) *element {
	if found := e.all(names...); len(found) > 0 {
		return found[len(found)-1]
	}
	return &element{name: names[0], start: e.start}
}

// items returns the items of a list, which a file may give in several parts.
func (e *element) items(list, item string) []*element {
	var found []*element
	for _, part := range e.all(list) {
		found = append(found, part.all(item)...)
	}
	return found
}

func (e *element) blank() bool { return strings.TrimSpace(e.text) == "" }

// A document is a FET file as text in UTF-8, and as a tree.
type document struct {
	*xmltree.Document
	root    *element
	version string
	unknown []xmltree.Unknown
}

func parse(file string, content []byte) (*document, error) {
	if len(content) > MaxFileSize {
		return nil, school.Errors{{File: file, Cause: school.Textf("the file is larger than the limit of %d MiB",
			"el archivo supera el límite de %d MiB", MaxFileSize>>20)}}
	}
	tree, err := xmltree.Parse(file, content, "fet")
	if err != nil {
		return nil, err
	}
	doc := &document{Document: tree, root: newElement(tree.Root), version: tree.Root.Attribute("version")}
	doc.unknown = grammar.Unknowns(tree.Root, "fet")
	tree.Root = nil // so that one tree is kept, not two
	return doc, nil
}

func newElement(from *xmltree.Element) *element {
	e := &element{name: from.Name, text: from.RawText(), start: from.Start, end: from.End, children: make([]*element, len(from.Children))}
	for i, child := range from.Children {
		e.children[i] = newElement(child)
	}
	return e
}

// clip shortens text from the file that goes into a message or a name.
func clip(text string) string {
	const most = 80
	characters := 0
	for at := range text {
		if characters++; characters > most {
			return text[:at] + "…"
		}
	}
	return text
}
