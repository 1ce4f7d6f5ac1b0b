package formats

import (
	"bytes"
	"path/filepath"
	"regexp"
	"strings"

	"horario/school"
)

// A kind is what a file holds.
type kind int

const (
	plainText kind = iota // nothing that marks it as any other
	jsonFile
	textTable
	excelFile
	fetFile
	xhsttFile
)

// openingSize is how much of a file is searched for its marks: enough to get past a long comment at the head of XML.
const openingSize = 16 << 10

// identify returns how to read a file. Its extension and its content must not disagree; where only one of them says
// anything, that one decides.
func identify(file string, data []byte) (kind, *school.Error) {
	opening := openingText(data)
	if len(bytes.TrimSpace(opening)) == 0 && len(data) <= openingSize && bytes.Count(data, []byte{0}) <= len(data)/2 {
		return 0, fault(file, "the file is empty", "el archivo está vacío")
	}
	named, held := kindNamed(file), kindHeld(opening)
	if advice := otherProgram(file, opening, held); advice != (school.Text{}) {
		return 0, &school.Error{File: file, Cause: advice}
	}
	if what, foreign := foreignFormat(opening); foreign && held != fetFile && held != xhsttFile {
		return 0, fault(file, "this is %s; horario reads .xlsx, .ods, .csv, .tsv, .json, .fet and XHSTT's .xml",
			"esto es %s; horario lee .xlsx, .ods, .csv, .tsv, .json, .fet y el .xml de XHSTT", what)
	}
	switch {
	case held == plainText && named == plainText:
		return textTable, nil
	case held == plainText:
		return named, nil
	case named == plainText || named == held || named == xhsttFile && held == fetFile: // FET's files are XML too
		return held, nil
	}
	what, extension := held.describe()
	return 0, fault(file, "in spite of its name, this is %s; rename it to end in %s",
		"a pesar de su nombre, esto es %s; cámbiele la extensión a %s", what, extension)
}

func extension(file string) string { return strings.ToLower(filepath.Ext(file)) }

func kindNamed(file string) kind {
	switch extension(file) {
	case ".json":
		return jsonFile
	case ".csv", ".tsv":
		return textTable
	case ".xlsx", ".xlsm", ".ods":
		return excelFile
	case ".fet":
		return fetFile
	case ".xml":
		return xhsttFile
	}
	return plainText
}

// openingText returns the start of a file with no byte-order mark, zero bytes or leading space, so that ASCII marks
// can be found in UTF-16 too.
func openingText(data []byte) []byte {
	opening := bytes.ReplaceAll(data[:min(len(data), openingSize)], []byte{0}, nil)
	for _, mark := range []string{"\xef\xbb\xbf", "\xff\xfe", "\xfe\xff"} {
		opening = bytes.TrimPrefix(opening, []byte(mark))
	}
	return bytes.TrimLeft(opening, " \t\r\n")
}

func kindHeld(opening []byte) kind {
	begins := func(mark string) bool { return bytes.HasPrefix(opening, []byte(mark)) }
	has := func(mark string) bool { return bytes.Contains(opening, []byte(mark)) }
	firstLine, _, _ := bytes.Cut(opening, []byte("\n"))
	switch {
	case begins("PK\x03\x04"):
		return excelFile
	case begins("{") && bytes.HasPrefix(bytes.TrimSpace(opening[1:]), []byte(`"`)):
		return jsonFile
	case begins("<") && has("<HighSchoolTimetableArchive"):
		return xhsttFile
	case begins("<") && (has("<fet ") || has("<fet>") || has("<FET ") || has("<FET>")):
		return fetFile
	case bytes.ContainsAny(firstLine, ",;\t") && !bytes.ContainsAny(opening, "{[<\x01\x02\x03"):
		return textTable
	}
	return plainText
}

func (k kind) describe() (what school.Text, extension string) {
	switch k {
	case jsonFile:
		return school.Textf("a JSON file", "un archivo JSON"), ".json"
	case excelFile:
		return school.Textf("an Excel workbook or another zip file", "un libro de Excel u otro archivo zip"), ".xlsx"
	case fetFile:
		return school.Textf("a FET file", "un archivo de FET"), ".fet"
	case xhsttFile:
		return school.Textf("an XHSTT archive", "un archivo XHSTT"), ".xml"
	}
	return school.Textf("a table of plain text", "una tabla de texto"), ".csv"
}

// untisExport matches the names that Untis gives its text exports, which have no headings to know them by.
var untisExport = regexp.MustCompile(`(?i)^GPU\d{3}\.(txt|csv|dif)$`)

// otherProgram says what to do with a file that may well hold a school, in a format that is not read.
func otherProgram(file string, opening []byte, held kind) school.Text {
	if held == fetFile || held == xhsttFile || held == jsonFile {
		return school.Text{}
	}
	lower, ending := bytes.ToLower(opening), extension(file)
	inXML := func(mark string) bool {
		return bytes.HasPrefix(lower, []byte("<")) && bytes.Contains(lower, []byte(mark))
	}
	timetabler := func(what school.Text) school.Text {
		return school.Textf(
			"this is %s, which horario does not read; copy that program's list of lessons into a spreadsheet, "+
				"under the headings Group, Subject, Teacher and Hours, and save it as .xlsx or .csv",
			"esto es %s, que horario no lee; copie la lista de clases de ese programa en una hoja de cálculo, "+
				"bajo los encabezados Grupo, Asignatura, Docente y Horas, y guárdela como .xlsx o .csv", what)
	}
	switch {
	case bytes.HasPrefix(opening, []byte("\xd0\xcf\x11\xe0")):
		return school.Textf(
			"this is an old Office file (.xls), or a workbook with a password; "+
				"open it in Excel or LibreOffice and save it as .xlsx, with no password",
			"esto es un archivo antiguo de Office (.xls) o un libro con contraseña; "+
				"ábralo en Excel o LibreOffice y guárdelo como .xlsx, sin contraseña")
	case ending == ".xls" && inXML("<"), inXML("urn:schemas-microsoft-com:office:spreadsheet"), inXML("<office:document"):
		return school.Textf(
			"this is a spreadsheet saved as a web page or as XML (.xls, .xml, .fods); open it in Excel or LibreOffice and save it as .xlsx",
			"esto es una hoja de cálculo guardada como página web o como XML (.xls, .xml, .fods); "+
				"ábrala en Excel o LibreOffice y guárdela como .xlsx")
	case ending == ".roz", inXML("<timetable") && (inXML("asc timetables") || inXML("ascttversion") || inXML("importtype=")):
		return timetabler(school.Textf("an aSc Timetables file or export", "un archivo o una exportación de aSc Horarios"))
	case ending == ".gpn", ending == ".untis", untisExport.MatchString(filepath.Base(file)), inXML("<document") && inXML("untis"):
		return timetabler(school.Textf("an Untis file or export", "un archivo o una exportación de Untis"))
	case ending == ".ghc", ending == ".xghc", inXML("<datosghc"):
		return timetabler(school.Textf("a Peñalara GHC file or export", "un archivo o una exportación de GHC, de Peñalara"))
	}
	return school.Text{}
}

// foreignFormat names the kinds of file that are most often given by mistake.
func foreignFormat(opening []byte) (what school.Text, foreign bool) {
	const longestMark = 32
	head := bytes.ToLower(opening[:min(len(opening), longestMark)])
	for _, format := range []struct {
		marks  []string
		en, es string
	}{
		{[]string{"%PDF-"}, "a PDF document", "un documento PDF"},
		{[]string{"<!doctype html", "<html"}, "a web page", "una página web"},
		{[]string{"BEGIN:VCALENDAR"}, "a calendar", "un calendario"},
		{[]string{"\x89PNG", "\xff\xd8\xff", "GIF89a"}, "a picture", "una imagen"},
		{[]string{"\x1f\x8b", "\xfd7zXZ", "7z\xbc\xaf", "Rar!\x1a"}, "a compressed file", "un archivo comprimido"},
		{[]string{"p wcnf ", "p cnf ", "c horario", "c offset "}, "a formula for a solver", "una fórmula para un resolutor"},
	} {
		for _, mark := range format.marks {
			if bytes.HasPrefix(opening, []byte(mark)) || bytes.HasPrefix(head, []byte(mark)) {
				return school.Text{EN: format.en, ES: format.es}, true
			}
		}
	}
	return what, false
}
