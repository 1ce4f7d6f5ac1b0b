package table

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"errors"
	"io"
	"path"
	"strconv"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"horario/school"
)

// A workbook is an open xlsx file (ECMA-376, part 1, clause 18) or ods file: a zip of XML parts.
//
// Workbooks are written with excelize, but read here as a stream. Its row reader takes broken XML for the end of a
// sheet, does not tell a date or a formula with no value from other cells, and compares merged ranges pair by pair.
type workbook struct {
	parts    map[string]*zip.File
	unpacked uint64
	shared   []string
	formats  []numberFormat // by a cell's style
	from1904 bool           // whether dates count from 1904
	count    tally
}

// A relationship leads from one part to another.
type relationship struct{ kind, part string }

func readWorkbook(data []byte) ([]Sheet, *school.Error) {
	sheets, err := new(workbook).read(data)
	if err == nil {
		return sheets, nil
	}
	if fault, ok := errors.AsType[*school.Error](err); ok {
		return nil, fault
	}
	return nil, refusal("the workbook is damaged or cut off (%v)", "el libro está dañado o incompleto (%v)",
		Tidy(err.Error()))
}

func (w *workbook) read(data []byte) ([]Sheet, error) {
	if err := w.open(data); err != nil {
		return nil, err
	}
	switch {
	case w.isEncrypted():
		return nil, hasPassword()
	case w.parts[odsContent] != nil:
		return w.readODS()
	}
	main, err := w.mainPart()
	if err != nil {
		return nil, err
	}
	related, err := w.relationships(main)
	if err != nil {
		return nil, err
	}
	sheets, parts, err := w.listSheets(main, related)
	if err != nil {
		return nil, err
	}
	texts, styles := partOfKind(related, "sharedStrings"), partOfKind(related, "styles")
	if err := w.reserve(append([]string{texts, styles}, parts...)...); err != nil {
		return nil, err
	}
	if err := w.readSharedTexts(texts); err != nil {
		return nil, err
	}
	if err := w.readFormats(styles); err != nil {
		return nil, err
	}
	for i := range sheets {
		if err := w.readSheet(&sheets[i], parts[i]); err != nil {
			return nil, err
		}
	}
	return sheets, nil
}

// open lists the parts.
func (w *workbook) open(data []byte) error {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) {
		return err
	}
	w.parts = make(map[string]*zip.File, len(archive.File))
	for _, part := range archive.File {
		w.parts[partName(part.Name)] = part
	}
	return nil
}

func (w *workbook) mainPart() (string, error) {
	if w.parts["_rels/.rels"] != nil {
		related, err := w.relationships("")
		if err != nil {
			return "", err
		}
		if main := partOfKind(related, "officeDocument"); path.Base(main) == "workbook.xml" {
			return main, nil
		}
	}
	return "", refusal("this is not an Excel workbook; in your spreadsheet program, save it as .xlsx",
		"no es un libro de Excel; en su hoja de cálculo, guárdelo como .xlsx")
}

// partName returns the one spelling of a part's name. Letter case does not count, and some writers use backslashes.
func partName(name string) string {
	return strings.TrimPrefix(path.Clean(strings.ToLower(strings.ReplaceAll(name, `\`, "/"))), "/")
}

// reserve counts parts against the limit before any is unpacked. archive/zip fails a part that outgrows its word.
func (w *workbook) reserve(names ...string) error {
	for _, name := range names {
		if part := w.parts[name]; part != nil {
			w.unpacked += min(part.UncompressedSize64, maxUnpackedBytes+1)
		}
	}
	if w.unpacked > maxUnpackedBytes {
		return pastLimit(maxUnpackedBytes>>20, "MB once unpacked", "MB una vez descomprimido")
	}
	return nil
}

// relationships returns, by their ids, the parts that a part leads to; for "", those that the file starts from.
func (w *workbook) relationships(from string) (map[string]relationship, error) {
	folder, base := path.Split(from)
	name := folder + "_rels/" + base + ".rels"
	if err := w.reserve(name); err != nil {
		return nil, err
	}
	related := map[string]relationship{}
	return related, w.walk(name, func(e *element) error {
		if e.name == "Relationship" {
			target := e.attribute("Target")
			if !strings.HasPrefix(target, "/") {
				target = folder + target
			}
			related[e.attribute("Id")] = relationship{path.Base(e.attribute("Type")), partName(target)}
		}
		return nil
	})
}

func partOfKind(related map[string]relationship, kind string) string {
	part := ""
	for _, r := range related {
		if r.kind == kind {
			part = max(part, r.part) // whatever the map's order
		}
	}
	return part
}

// listSheets returns the sheets of cells, still empty, and the part that holds each.
func (w *workbook) listSheets(main string, related map[string]relationship) (sheets []Sheet, parts []string, err error) {
	if err := w.reserve(main); err != nil {
		return nil, nil, err
	}
	err = w.walk(main, func(e *element) error {
		switch {
		case e.name == "workbookPr" && e.parent == "workbook":
			w.from1904, _ = strconv.ParseBool(e.attribute("date1904"))
		case e.name == "sheet" && related[e.attribute("id")].kind != "chartsheet":
			if len(sheets) == maxSheets {
				return pastLimit(maxSheets, "sheets", "hojas")
			}
			hidden := strings.HasSuffix(strings.ToLower(e.attribute("state")), "hidden")
			sheets = append(sheets, Sheet{Name: unescape(e.attribute("name")), Hidden: hidden})
			parts = append(parts, related[e.attribute("id")].part)
		}
		return nil
	})
	return sheets, parts, err
}

func (w *workbook) readSharedTexts(part string) error {
	if part == "" {
		return nil
	}
	var runs strings.Builder
	return w.walk(part, func(e *element) error {
		switch {
		case e.isTextRun():
			runs.Write(e.text)
		case e.name == "si":
			if len(w.shared) == MaxCells {
				return pastLimit(MaxCells, "cells", "celdas")
			}
			w.shared = append(w.shared, unescape(runs.String()))
			runs.Reset()
		}
		return nil
	})
}

// An element is one of a part's XML elements, seen as it closes.
type element struct {
	name, parent string
	attributes   []xml.Attr
	text         []byte
	outer        *element
	hasChildren  bool
}

func (e *element) attribute(name string) string {
	for _, attribute := range e.attributes {
		if attribute.Name.Local == name && attribute.Name.Space != "xmlns" {
			return attribute.Value
		}
	}
	return ""
}

// isTextRun reports whether the element holds a piece of a cell's text, as opposed to a guide to its pronunciation.
func (e *element) isTextRun() bool { return e.name == "t" && e.parent != "rPh" }

// walk visits each element of a part as it closes, so after its children.
func (w *workbook) walk(name string, visit func(*element) error) error {
	part := w.parts[name]
	if part == nil {
		return refusal("the workbook is damaged: its part %q is missing", "el libro está dañado: falta su parte %q", name)
	}
	content, err := part.Open()
	if err != nil {
		return err
	}
	defer content.Close() //nolint:errcheck // it was only read
	rationed := &rationedReader{Reader: content}
	decoder := xml.NewDecoder(rationed)
	var open [maxNesting + 1]element
	for depth := 0; ; {
		rationed.used = 0
		token, err := decoder.RawToken()
		switch {
		case errors.Is(err, io.EOF) && depth == 0 && open[1].name != "":
			return nil
		case err != nil:
			return err
		}
		switch token := token.(type) {
		case xml.StartElement:
			if depth++; depth > maxNesting {
				return pastLimit(maxNesting, "levels of nesting", "niveles de anidamiento")
			}
			outer := &open[depth-1]
			open[depth] = element{name: token.Name.Local, parent: outer.name, attributes: token.Attr, text: open[depth].text[:0], outer: outer}
			outer.hasChildren = true
		case xml.CharData:
			open[depth].text = append(open[depth].text, token...)
		case xml.EndElement:
			if depth == 0 || token.Name.Local != open[depth].name {
				return errors.New("XML: </" + token.Name.Local + ">")
			}
			if err := visit(&open[depth]); err != nil {
				return err
			}
			depth--
		}
	}
}

// A rationedReader fails once it has given more than maxTokenBytes since used was last cleared.
type rationedReader struct {
	io.Reader
	used int
}

func (r *rationedReader) Read(p []byte) (int, error) {
	if r.used > maxTokenBytes {
		return 0, pastLimit(maxTokenBytes>>20, "MB in one piece of XML", "MB en un solo fragmento de XML")
	}
	n, err := r.Reader.Read(p)
	r.used += n
	return n, err
}

// unescape undoes the _x000D_ spelling of the characters that XML cannot hold.
func unescape(text string) string {
	if !strings.Contains(text, "_x") {
		return text
	}
	const width = len("_x000D_")
	var units []uint16
	for i := 0; i < len(text); {
		if rest := text[i:]; len(rest) >= width && rest[:2] == "_x" && rest[width-1] == '_' {
			if unit, err := strconv.ParseUint(rest[2:width-1], 16, 16); err == nil {
				units, i = append(units, uint16(unit)), i+width
				continue
			}
		}
		r, size := utf8.DecodeRuneInString(text[i:])
		units, i = utf16.AppendRune(units, r), i+size
	}
	return string(utf16.Decode(units))
}
