// Package xmltree reads an XML file into a tree whose elements know where they stand in the text, so that errors can
// give their line, and additions can be spliced into a file that otherwise stays as it was.
package xmltree

import (
	"bytes"
	"encoding/xml"
	"errors"
	"io"
	"regexp"
	"strings"
	"sync"
	"unicode/utf8"

	"golang.org/x/text/encoding/htmlindex"

	"horario/internal/fileio/textfile"
	"horario/school"
)

// These limits keep parsing to about 2 s, and bound the tree's memory, which is many times the text's. Tags and
// attributes are counted beforehand, by the characters "<" and "=", so that the refusal comes at once.
const (
	MaxFileSize   = 32 << 20
	MaxTags       = 1_500_000
	MaxAttributes = 1_000_000
)

// An Element is one of a document's. The methods that read one treat nil as an empty element.
type Element struct {
	Name       string
	Attributes []xml.Attr
	Children   []*Element
	text       string
	// Start and End are the offsets of the start tag and the end tag. In <a/>, End lies just after the tag.
	Start, End int
}

// Text returns the text of an element that has no children, without the space around it.
func (e *Element) Text() string { return strings.TrimSpace(e.RawText()) }

// RawText returns that text with the space around it.
func (e *Element) RawText() string {
	if e == nil {
		return ""
	}
	return e.text
}

// Attribute returns an attribute's value, or "".
func (e *Element) Attribute(name string) string {
	if e != nil {
		for _, attribute := range e.Attributes {
			if attribute.Name.Local == name {
				return attribute.Value
			}
		}
	}
	return ""
}

// Child returns the first child of that name, or nil.
func (e *Element) Child(name string) *Element {
	if e != nil {
		for _, child := range e.Children {
			if child.Name == name {
				return child
			}
		}
	}
	return nil
}

// All returns the elements that a path of names leads to. The name "*" is any.
func (e *Element) All(path ...string) []*Element {
	if e == nil {
		return nil
	}
	var found []*Element
	for _, child := range e.Children {
		switch {
		case child.Name != path[0] && path[0] != "*":
		case len(path) == 1:
			found = append(found, child)
		default:
			found = append(found, child.All(path[1:]...)...)
		}
	}
	return found
}

// A Document is a file as a tree, and as text in UTF-8 whose declaration says so.
type Document struct {
	File string
	Text []byte
	Root *Element
}

// Fault returns an error at an offset in the text, or of the whole file if that is negative.
func (d *Document) Fault(offset int, cause school.Text) *school.Error {
	err := &school.Error{File: d.File, Cause: cause}
	if offset >= 0 {
		err.Place = school.Textf("line %d", "línea %d", 1+bytes.Count(d.Text[:offset], []byte("\n")))
	}
	return err
}

// Parse reads a file whose top element must have the name root. The error is a school.Errors.
func Parse(file string, data []byte, root string) (*Document, error) {
	d := &Document{File: file}
	offset, cause := -1, d.setText(data)
	if cause == (school.Text{}) {
		offset, cause = d.build(root)
	}
	if cause != (school.Text{}) {
		return nil, school.Errors{d.Fault(offset, cause)}
	}
	return d, nil
}

var declaration = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^\s*<\?xml[^>]{0,100}encoding\s*=\s*["']([\w.:-]{1,40})["']`)
})

// setText heeds a declared encoding only in a file that is not Unicode, as editors convert a file and leave that be.
func (d *Document) setText(data []byte) school.Text {
	if len(data) > MaxFileSize {
		return school.Textf("the file is larger than the limit of %d MiB", "el archivo supera el límite de %d MiB", MaxFileSize>>20)
	}
	if bytes.Count(data, []byte("<")) > MaxTags || bytes.Count(data, []byte("=")) > MaxAttributes {
		return school.Textf("the file is past the limit of %d tags and %d attributes",
			"el archivo supera el límite de %d etiquetas y %d atributos", MaxTags, MaxAttributes)
	}
	text, _, err := textfile.Decode(data)
	if declared := declaration().FindSubmatch(data); declared != nil && !utf8.Valid(data) {
		label := strings.ToLower(string(declared[1]))
		if encoding, unknown := htmlindex.Get(label); unknown == nil && !strings.HasPrefix(label, "utf") {
			text, err = encoding.NewDecoder().Bytes(data)
		}
	}
	if err != nil {
		return school.Textf("this is not a text file, or its encoding is damaged",
			"no es un archivo de texto, o su codificación está dañada")
	}
	if len(bytes.TrimSpace(text)) == 0 {
		return school.Textf("the file is empty", "el archivo está vacío")
	}
	if d.Text = text; declaration().Match(text) {
		at := declaration().FindSubmatchIndex(text)
		d.Text = bytes.Join([][]byte{text[:at[2]], text[at[3]:]}, []byte("UTF-8"))
	}
	return school.Text{}
}

// build makes the tree, or returns where and why it cannot.
func (d *Document) build(root string) (offset int, cause school.Text) {
	decoder := xml.NewDecoder(bytes.NewReader(d.Text))
	var open []*Element
	var text []byte
	for {
		offset = int(decoder.InputOffset())
		token, err := decoder.Token()
		if err != nil {
			return d.ending(offset, err, root)
		}
		switch token := token.(type) {
		case xml.StartElement:
			element := &Element{Name: token.Name.Local, Attributes: token.Attr, Start: offset}
			switch {
			case len(open) == school.MaxNesting:
				return offset, school.Textf("elements nest deeper than the limit of %d levels",
					"los elementos se anidan más allá del límite de %d niveles", school.MaxNesting)
			case len(open) > 0:
				parent := open[len(open)-1]
				parent.Children = append(parent.Children, element)
			case d.Root != nil:
				return offset, school.Textf("the file goes on after </%s>", "el archivo continúa después de </%s>", root)
			case element.Name != root:
				return offset, school.Textf("the file begins with <%.60s>, not <%s>", "el archivo empieza por <%.60s> y no por <%s>",
					element.Name, root)
			default:
				d.Root = element
			}
			open, text = append(open, element), text[:0]
		case xml.CharData:
			text = append(text, token...)
		case xml.EndElement:
			element := open[len(open)-1]
			if element.End = offset; len(element.Children) == 0 {
				element.text = string(text)
			}
			open = open[:len(open)-1]
		}
	}
}

// ending judges the error with which the tokens ended.
func (d *Document) ending(offset int, err error, root string) (int, school.Text) {
	detail := err.Error()
	if syntax, ok := errors.AsType[*xml.SyntaxError](err); ok {
		detail = syntax.Msg
	}
	switch {
	case d.Root == nil:
		return -1, school.Textf("this is not XML that begins with <%s>", "no es un XML que empiece por <%s>", root)
	case errors.Is(err, io.EOF):
		return -1, school.Text{}
	case strings.HasPrefix(detail, "unexpected EOF"):
		return -1, school.Textf("the file is cut off: it ends before </%s>", "el archivo está cortado: termina antes de </%s>", root)
	}
	return offset, school.Textf("the XML is damaged (%.120s)", "el XML está dañado (%.120s)", detail)
}
