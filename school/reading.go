package school

import (
	"cmp"
	"errors"
	"reflect"
	"slices"
	"strings"
	"unicode/utf8"

	"horario/internal/fileio/textfile"
	"horario/internal/format/strictjson"
)

// A reading gathers the faults of one JSON file, and gives each its line.
type reading struct {
	file    string
	about   func(Path) Text // whom a path is about
	text    string
	found   []located
	unread  map[string]bool // paths whose value could not be read, or whose key was misspelt
	partial map[string]bool // the lessons, rules and so on that have such a path within them
	stopped bool            // the file was not read to its end
}

type located struct {
	err    *Error
	offset int  // -1 if the fault is of the whole file
	syntax bool // the column matters, and the path does not
}

func jsonOptions(refuseZero bool) strictjson.Options {
	return strictjson.Options{
		MaxDepth: MaxNesting, MaxItems: MaxListLength, MaxValues: MaxValues, MaxFaults: MaxErrors, RefuseZero: refuseZero,
	}
}

func (r *reading) decode(data []byte, content any, refuseZero bool) {
	if cause := r.setText(data); cause != (Text{}) {
		r.found, r.stopped = []located{{err: &Error{Cause: cause}, offset: -1}}, true
		return
	}
	faults := strictjson.Read(r.text, content, jsonOptions(refuseZero))
	r.unread, r.partial = map[string]bool{}, map[string]bool{}
	for _, fault := range faults {
		path := Path(fault.Path)
		if fault.Kind == strictjson.MissingKey && r.unread[path.String()] {
			continue
		}
		if fault.Kind != strictjson.RepeatedKey {
			r.unread[path.String()] = true
		}
		if _, index := path.Item(); index >= 0 {
			r.partial[path[:2].String()] = true
		}
		if fault.Kind == strictjson.UnknownKey {
			r.unread[path[:len(path)-1].to(Nearest(fault.Found, fault.Expected)).String()] = true
		}
		r.stopped = fault.Kind.Fatal()
		syntax := r.stopped && fault.Kind != strictjson.TooManyItems
		r.found = append(r.found, located{&Error{Path: path, Cause: causeOf(fault)}, fault.Offset, syntax})
	}
}

// setText returns why the data cannot be JSON at all, if so.
func (r *reading) setText(data []byte) Text {
	if len(data) > MaxFileSize {
		return Textf("the file is larger than the limit of %d MiB", "el archivo supera el límite de %d MiB", MaxFileSize>>20)
	}
	text, _, err := textfile.Decode(data)
	if damage, ok := errors.AsType[*textfile.Error](err); ok {
		return Textf("this is not a text file, or its encoding is damaged on line %d; save it as JSON in UTF-8",
			"no es un archivo de texto, o su codificación está dañada en la línea %d; guárdelo como JSON en UTF-8",
			damage.Line)
	}
	r.text = string(text)
	switch trimmed := strings.TrimSpace(r.text); {
	case trimmed == "":
		return Textf("the file is empty", "el archivo está vacío")
	case !strings.ContainsAny(trimmed[:1], "{/"):
		firstLine, _, _ := strings.Cut(trimmed, "\n")
		return Textf(`this is not a JSON object: it begins with %q, not with "{"`,
			`no es un objeto JSON: empieza por %q y no por "{"`, clip(strings.TrimSpace(firstLine)))
	}
	return Text{}
}

func (r *reading) isUnread(key string) bool { return r.unread[key] }

// add takes faults of meaning, but for those that only follow from a value that could not be read.
func (r *reading) add(errs ...*Error) {
	errs = slices.DeleteFunc(errs, func(err *Error) bool {
		for length := range err.Path {
			if r.unread[err.Path[:length+1].String()] {
				return true
			}
		}
		return r.partial[err.Path.String()]
	})
	if len(errs) == 0 {
		return
	}
	paths := make([][]any, len(errs))
	for i, err := range errs {
		paths[i] = err.Path
	}
	for i, offset := range strictjson.Locate(r.text, paths, jsonOptions(false)) {
		if len(paths[i]) == 0 {
			offset = -1
		}
		r.found = append(r.found, located{err: errs[i], offset: offset})
	}
}

// only returns a fault that makes all the others beside the point.
func (r *reading) only(cause Text) error { return Errors{{File: r.file, Cause: cause}} }

func (r *reading) result() error {
	if len(r.found) == 0 {
		return nil
	}
	// As unsigned numbers, the faults of the whole file come last.
	slices.SortStableFunc(r.found, func(a, b located) int { return cmp.Compare(uint(a.offset), uint(b.offset)) })
	errs := make(Errors, len(r.found))
	line, counted := 1, 0
	for i, found := range r.found {
		errs[i] = found.err
		found.err.File = r.file
		if found.offset < 0 {
			continue
		}
		line += countLines(r.text[counted:found.offset])
		counted = found.offset
		if found.syntax {
			before := r.text[:found.offset]
			column := 1 + utf8.RuneCountInString(before[strings.LastIndexAny(before, "\r\n")+1:])
			found.err.Place = Textf("line %d, column %d", "línea %d, columna %d", line, column)
		} else {
			found.err.Place = Textf("line %d, %s", "línea %d, %s", line, placeOf(found.err.Path, r.about(found.err.Path)))
		}
	}
	return errs
}

func countLines(text string) int {
	return strings.Count(text, "\n") + strings.Count(text, "\r") - strings.Count(text, "\r\n")
}

func causeOf(fault strictjson.Fault) Text {
	found := clip(fault.Found)
	switch fault.Kind {
	case strictjson.Syntax:
		return syntaxCause(found, fault.Expected)
	case strictjson.CutOff:
		return Textf("the file ends too soon: it was cut off, or a closing bracket is missing",
			"el archivo termina antes de tiempo: está cortado o falta cerrar un corchete o una llave")
	case strictjson.TrailingComma:
		return Textf("remove this comma: none may follow the last item", "quite esta coma: no va tras el último elemento")
	case strictjson.BadString:
		return Textf(`this text lacks its closing quote, or holds a tab or a lone \`,
			`a este texto le faltan las comillas de cierre, o contiene un tabulador o una \ suelta`)
	case strictjson.TrailingData:
		return Textf(`there is more text after the closing "}"`, `hay más texto después de la "}" final`)
	case strictjson.TooDeep:
		return Textf("lists and objects nest deeper than the limit of %d levels",
			"las listas y los objetos se anidan más allá del límite de %d niveles", MaxNesting)
	case strictjson.TooManyItems:
		return Textf("the list is longer than the limit of %d items", "la lista supera el límite de %d elementos", MaxListLength)
	case strictjson.TooManyValues:
		return Textf("the file holds more than the limit of %d values", "el archivo supera el límite de %d valores", MaxValues)
	case strictjson.TooManyFaults:
		return tooManyErrors()
	case strictjson.UnknownKey:
		return Textf("unknown key %q%s", "clave desconocida: %q%s", found, didYouMean(fault.Found, fault.Expected))
	case strictjson.RepeatedKey:
		return Textf("the key %q is given twice", "la clave %q aparece dos veces", found)
	case strictjson.MissingKey:
		return missingKey(found)
	case strictjson.WrongLength:
		return Textf("the list must have exactly %d items", "la lista debe tener exactamente %d elementos", fault.Length)
	case strictjson.OutOfRange:
		return Textf("the number %s is too large", "el número %s es demasiado grande", found)
	case strictjson.Zero:
		return tooSmall(0, 1)
	default:
		return Textf("expected %s, but found %s", "se esperaba %s, pero hay %s", kindName(fault.Want), valueName(found))
	}
}

func missingKey(key string) Text { return Textf("the key %q is missing", "falta la clave %q", key) }

func tooManyErrors() Text {
	return Textf("more errors may follow: only the first %d are listed",
		"puede haber más errores: solo se muestran los primeros %d", MaxErrors)
}

func syntaxCause(found string, expected []string) Text {
	switch {
	case found == "/" || found == "#":
		return Textf("JSON allows no comments", "JSON no admite comentarios")
	case strings.ContainsAny(found, "'“”‘’«»"):
		return Textf(`text must stand in straight double quotes ("), not %s`,
			`el texto va entre comillas dobles rectas ("), no %s`, found)
	case len(expected) == 0:
		return Textf("expected a value (a number, text in double quotes, a list or an object), but found %q",
			"se esperaba un valor (un número, un texto entre comillas dobles, una lista o un objeto), pero hay %q", found)
	case expected[0] == `"`:
		return Textf("expected a key in double quotes, but found %q",
			"se esperaba una clave entre comillas dobles, pero hay %q", found)
	case len(expected) == 1:
		return Textf("expected %q, but found %q", "se esperaba %q, pero hay %q", expected[0], found)
	}
	return Textf("expected %q or %q, but found %q", "se esperaba %q o %q, pero hay %q", expected[0], expected[1], found)
}

func kindName(kind reflect.Kind) Text {
	switch kind {
	case reflect.String:
		return Textf("text in double quotes", "un texto entre comillas dobles")
	case reflect.Int:
		return Textf("a whole number", "un número entero")
	case reflect.Bool:
		return Textf("true or false", "true o false")
	case reflect.Slice, reflect.Array:
		return Textf("a list in [ ]", "una lista entre [ ]")
	case reflect.Struct, reflect.Map:
		return Textf("an object in { }", "un objeto entre { }")
	}
	return Textf("another kind of value", "otro tipo de valor")
}

func valueName(written string) Text {
	switch written[0] {
	case '[':
		return Textf("a list", "una lista")
	case '{':
		return Textf("an object", "un objeto")
	case '"':
		return Textf("the text %s", "el texto %s", written)
	}
	return Text{EN: written, ES: written}
}
