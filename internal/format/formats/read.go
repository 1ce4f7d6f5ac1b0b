// Package formats reads a school or a timetable from a file of any supported format, and picks the writer for a
// file's extension. It is the one place that knows all the formats.
package formats

import (
	"bytes"
	"io"
	"os"

	"horario/internal/format/fet"
	"horario/internal/format/readback"
	"horario/internal/format/workbook"
	"horario/internal/format/xhstt"
	"horario/school"
)

// maxFileSize is the most that is read of any input. A format's reader may have a lower limit of its own.
const maxFileSize = school.MaxFileSize

// Options settle what a school's file leaves open.
type Options struct {
	// Week sets the days and periods of a school that comes as a table.
	Week workbook.Options
	// IgnoreUnsupported leaves out, with a note, the hard constraints of a FET or XHSTT file that no school can hold.
	IgnoreUnsupported bool
	// Instance is the Id of the school, in an XHSTT archive that has several.
	Instance string
	// BlocksFirst puts the most blocks before a FET file's wishes, which otherwise come first.
	BlocksFirst bool
}

// A Source is a school, with what its file holds beyond the school.
type Source struct {
	File   string
	School *school.School
	// Language is that of a spreadsheet's headings. Other files have none.
	Language school.Language
	// One of these is set if the school came from such a file, so that a timetable can be written into it.
	fet     *fet.File
	archive *xhstt.Archive
	// spreadsheet is set for a workbook or a table of text.
	spreadsheet bool
}

// IsSpreadsheet reports whether the school came from a workbook or a table of text.
func (s *Source) IsSpreadsheet() bool { return s.spreadsheet }

// ReadSchool reads a school from a file, or from standard input. The notes say what reading assumed or left out.
// They come with an error too, since they may explain it.
func ReadSchool(file string, options Options) (_ *Source, notes []school.Text, err error) {
	data, held, err := load(file)
	if err != nil {
		return nil, nil, err
	}
	source := &Source{File: file}
	if options.Week != (workbook.Options{}) && held != textTable && held != excelFile {
		return nil, nil, fault(file, "this file sets its own week: --days and --periods are for spreadsheets and tables",
			"este archivo define su propia semana: --days y --periods son para hojas de cálculo y tablas")
	}
	if options.Instance != "" && held != xhsttFile {
		return nil, nil, notAnArchive(file, "--instance")
	}
	if options.BlocksFirst && held != fetFile {
		return nil, nil, fault(file, "--blocks-first is for a FET file, which this is not",
			"--blocks-first es para un archivo de FET, y este no lo es")
	}
	switch held {
	case jsonFile:
		source.School, err = school.Parse(file, data)
	case fetFile:
		chosen := fet.Options{IgnoreUnsupported: options.IgnoreUnsupported, BlocksFirst: options.BlocksFirst}
		if source.fet, err = fet.Read(file, data, chosen); err == nil {
			source.School, notes = source.fet.School, source.fet.Notes
		}
	case xhsttFile:
		chosen := xhstt.Options{IgnoreUnsupported: options.IgnoreUnsupported, Instance: options.Instance}
		if source.archive, notes, err = xhstt.Read(file, data, chosen); err == nil {
			source.School = source.archive.School
		}
	default:
		source.spreadsheet = true
		source.School, source.Language, notes, err = workbook.ReadWithLanguage(file, data, options.Week)
	}
	return source, notes, err
}

// A Given is a timetable that was read from a file. It need not be valid.
type Given struct {
	Timetable *school.Timetable
	// Faults are rules of the file's own format that it breaks, in ways that placements cannot show.
	Faults []school.Text
	// own is set for a solution of the school's own XHSTT instance.
	own *xhstt.Verdict
}

// ReadTimetable reads a timetable of the school, as ReadSchool reads a school. In an XHSTT archive, solution is the
// Id of a solution group; if it is empty, the last counts.
func (s *Source) ReadTimetable(file, solution string) (given Given, notes []school.Text, err error) {
	data, held, err := load(file)
	if err != nil {
		return given, nil, err
	}
	if solution != "" && held != xhsttFile {
		return given, nil, notAnArchive(file, "--solution")
	}
	switch held {
	case jsonFile:
		given.Timetable, err = s.readJSON(file, data)
	case fetFile:
		var locked *fet.Locked
		if locked, err = fet.ReadTimetable(file, data, s.School, s.fet); err == nil {
			given, notes = Given{Timetable: locked.Timetable, Faults: locked.Faults}, locked.Notes
		}
	case xhsttFile:
		var read *xhstt.Solution
		if read, notes, err = xhstt.ReadSolution(file, data, s.School, s.archive, solution); err == nil {
			given = Given{read.Timetable, read.Faults, read.Verdict}
		}
	default:
		given.Timetable, notes, err = s.readTable(file, data)
	}
	if s.fet != nil && held != fetFile && held != xhsttFile {
		earlier := given.Timetable
		if err != nil && held != jsonFile {
			earlier, _ = readback.ReadAnyNamesake(file, data, s.School)
		}
		if migrated := migrate(s.School, earlier); migrated != nil {
			return Given{Timetable: migrated}, []school.Text{migratedNote}, nil
		}
	}
	return given, notes, err
}

func notAnArchive(file, flag string) error {
	return fault(file, "%s is for an XHSTT archive, which this is not", "%s es para un archivo XHSTT, y este no lo es", flag)
}

// load returns a file's bytes and their kind.
func load(file string) ([]byte, kind, error) {
	stream := os.Stdin
	if file != StandardStream {
		var err error
		if stream, err = os.Open(file); err != nil {
			return nil, 0, ReadError(file, err)
		}
		defer stream.Close() //nolint:errcheck // nothing was written
	}
	size := int64(0)
	if info, err := stream.Stat(); err == nil && info.Mode().IsRegular() {
		size = info.Size()
	}
	if size <= maxFileSize {
		data := bytes.NewBuffer(make([]byte, 0, size+bytes.MinRead))
		var err error
		if size, err = data.ReadFrom(io.LimitReader(stream, maxFileSize+1)); err != nil {
			return nil, 0, ReadError(file, err)
		}
		if size <= maxFileSize {
			held, refusal := identify(file, data.Bytes())
			if refusal != nil {
				return nil, 0, refusal
			}
			return data.Bytes(), held, nil
		}
	}
	return nil, 0, fault(file, "the file is larger than the limit of %d MB", "el archivo supera el límite de %d MB", maxFileSize>>20)
}

func fault(file, en, es string, args ...any) *school.Error {
	return &school.Error{File: file, Cause: school.Textf(en, es, args...)}
}
