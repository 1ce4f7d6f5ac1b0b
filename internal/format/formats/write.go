package formats

import (
	"io"
	"os"
	"strings"
	"time"

	"horario/internal/format/fet/export"
	"horario/internal/format/workbook"
	"horario/internal/report"
	"horario/school"
	"horario/verify"
)

// A SchoolWriter writes a school in one format, and returns what that format could not hold.
type SchoolWriter func(w io.Writer, s *Source, language school.Language) (lost []school.Text, err error)

// A TimetableWriter writes a timetable of one school in one format.
type TimetableWriter struct {
	// Write returns what the format could not hold.
	Write func(w io.Writer, t *school.Timetable) (lost []school.Text, err error)
	// Readable says that ReadTimetable gets every placement back from the file.
	Readable bool
}

// SchoolWriterFor picks a format by a file's extension.
func SchoolWriterFor(file string) (SchoolWriter, error) {
	lessons := func(separator rune) SchoolWriter {
		return func(w io.Writer, s *Source, language school.Language) ([]school.Text, error) {
			return workbook.WriteLessons(w, s.School, language, separator)
		}
	}
	switch outputExtension(file) {
	case ".json":
		return func(w io.Writer, s *Source, _ school.Language) ([]school.Text, error) {
			return nil, s.School.WriteJSON(w)
		}, nil
	case ".xlsx":
		return func(w io.Writer, s *Source, language school.Language) ([]school.Text, error) {
			return nil, workbook.Write(w, s.School, language)
		}, nil
	case ".csv":
		return lessons(','), nil
	case ".tsv":
		return lessons('\t'), nil
	case ".fet":
		return func(w io.Writer, s *Source, _ school.Language) ([]school.Text, error) { return s.writeFET(w, nil) }, nil
	}
	return nil, fault(file, "the name of a school's file must end in one of %s",
		"el nombre del archivo de un colegio debe terminar en una de estas extensiones: %s", ".xlsx, .json, .csv, .tsv, .fet")
}

// TimetableWriterFor picks a format by a file's extension, and checks that it has all that it will need.
func (s *Source) TimetableWriterFor(file string, options report.Options) (TimetableWriter, error) {
	options.Weighing = s.Weighing
	type reporter func(io.Writer, *school.School, *school.Timetable, report.Options) error
	reporting := func(write reporter, readable bool) TimetableWriter {
		return TimetableWriter{
			Write: func(w io.Writer, t *school.Timetable) ([]school.Text, error) {
				return nil, write(w, s.School, t, options)
			},
			Readable: readable && len(options.For) == 0,
		}
	}
	switch outputExtension(file) {
	case ".json":
		return TimetableWriter{Write: writeJSON, Readable: true}, nil
	case ".html", ".htm":
		return reporting(report.HTML, false), nil
	case ".xlsx":
		return reporting(report.XLSX, true), options.CheckWorkbook(s.School)
	case ".csv":
		return reporting(report.CSV, true), nil
	case ".tsv":
		return reporting(report.TSV, true), nil
	case ".txt":
		return reporting(report.Text, false), nil
	case ".ics":
		options.Earlier = earlierCalendar(file)
		return reporting(report.Calendar, false), options.CheckCalendar(s.School)
	case ".fet":
		return TimetableWriter{Write: s.writeFET}, nil
	case ".xml":
		if s.archive == nil {
			return TimetableWriter{}, fault(file, "a solution in XHSTT needs a school that comes from an XHSTT archive",
				"una solución en XHSTT necesita un colegio que venga de un archivo XHSTT")
		}
		return TimetableWriter{Write: s.writeXHSTT}, nil
	case ".pdf":
		return TimetableWriter{}, fault(file, "for a PDF, write an .html file and print it from a browser",
			"para obtener un PDF, escriba un archivo .html e imprímalo desde el navegador")
	}
	return TimetableWriter{}, fault(file, "the name of a timetable's file must end in one of %s",
		"el nombre del archivo de un horario debe terminar en una de estas extensiones: %s",
		".html, .xlsx, .json, .csv, .tsv, .txt, .ics, .fet, .xml")
}

func writeJSON(w io.Writer, t *school.Timetable) ([]school.Text, error) { return nil, t.WriteJSON(w) }

// writeFET writes the school for FET, locked to the timetable unless that is nil.
func (s *Source) writeFET(w io.Writer, t *school.Timetable) ([]school.Text, error) {
	if err := s.requireValid(t); err != nil {
		return nil, err
	}
	if s.fet != nil {
		return nil, s.fet.WriteLocked(w, t)
	}
	return export.Write(w, s.School, t)
}

func (s *Source) writeXHSTT(w io.Writer, t *school.Timetable) ([]school.Text, error) {
	if t.Status != school.Partial || !verify.Check(s.School, t).OnlyLeftOut { // a solution can have pieces with no time
		if err := s.requireValid(t); err != nil {
			return nil, err
		}
	}
	return nil, s.archive.Write(w, t, time.Now())
}

// requireValid guards the formats that have no way to mark a fault.
func (s *Source) requireValid(t *school.Timetable) error {
	if t != nil && verify.Check(s.School, t).BrokenRules > 0 {
		return fault("", "this format takes only a valid timetable", "este formato solo admite un horario válido")
	}
	return nil
}

// IsJSON reports whether an output is written as JSON.
func IsJSON(file string) bool { return outputExtension(file) == ".json" }

// outputExtension returns the extension that picks an output's format. A stream or a device has none, and gets JSON.
func outputExtension(file string) string {
	if extension(file) == "" && (file == StandardStream || file == os.DevNull || strings.HasPrefix(file, "/dev/")) {
		return ".json"
	}
	return extension(file)
}

// IsCalendar reports whether an output is written as iCalendar.
func IsCalendar(file string) bool { return extension(file) == ".ics" }
