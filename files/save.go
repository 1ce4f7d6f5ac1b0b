package files

import (
	"cmp"
	"io"
	"os"

	"horario/internal/fileio/atomicfile"
	"horario/internal/format/formats"
	"horario/internal/report"
	"horario/school"
)

// A Report says how to show a timetable. The zero value shows all of it. Each text is written as for the command's
// flag of the same name, and a calendar needs For, Bells and Term.
type Report struct {
	// Language is empty for that of the school's spreadsheet, or else English.
	Language school.Language
	// Solved says that the timetable comes straight from package solve. Otherwise a report calls its bound proven only
	// if its certificate checks.
	Solved bool
	// For names the groups, teachers and rooms to show.
	For []string
	// Bells gives each period's times, as in "07:00-07:50,07:50-08:40".
	Bells string
	// Term and Holidays give a calendar's dates, as in "2027-01-25..2027-06-18" and "2027-03-22..2027-03-26,2027-05-17".
	Term, Holidays string
	// Zone is the school's time zone, as in "America/Bogota".
	Zone string
	// Weekdays says which days of the week the school's are, as in "mon,tue", where their names do not.
	Weekdays string
}

// Save writes the school in the format that name's extension picks. With no language, a spreadsheet is written in
// that of the one that was opened. The file is written whole or not at all, and a school that it held is kept beside it.
func (f *File) Save(name string, language school.Language) (notes []school.Text, err error) {
	source, err := f.source()
	if err != nil {
		return nil, err
	}
	write, err := formats.SchoolWriterFor(name)
	if err != nil {
		return nil, err
	}
	language = cmp.Or(language, source.Language, school.English)
	return save(name, language, func(w io.Writer) ([]school.Text, error) { return write(w, source, language) })
}

// SaveTimetable writes a timetable of the school, as Save writes the school, and with its claims qualified.
// It refuses the school's own file.
func (f *File) SaveTimetable(name string, t *school.Timetable, r Report) (notes []school.Text, err error) {
	source, err := f.source()
	switch {
	case err != nil:
		return nil, err
	case t == nil:
		return nil, &school.Error{File: name, Cause: school.Textf("there is no timetable to save", "no hay ningún horario que guardar")}
	case source.File != "" && atomicfile.Same(name, source.File):
		return nil, formats.InputError(name, source.File)
	}
	language := cmp.Or(r.Language, source.Language, school.English)
	writer, err := source.TimetableWriterFor(name, report.Options{
		Language: language, Solved: r.Solved, For: source.FullNames(r.For), Bells: r.Bells,
		Term: r.Term, Holidays: r.Holidays, Zone: r.Zone, Weekdays: r.Weekdays,
	})
	if err != nil {
		return nil, err
	}
	return save(name, language, func(w io.Writer) ([]school.Text, error) { return writer.Write(w, source.Qualify(t)) })
}

// save gathers what the format could not hold, and where an earlier school is kept.
func save(name string, language school.Language, write func(io.Writer) ([]school.Text, error)) ([]school.Text, error) {
	if name == formats.StandardStream {
		return write(os.Stdout)
	}
	var lost []school.Text
	kept, err := formats.Save(name, language, func(w io.Writer) (err error) {
		lost, err = write(w)
		return err
	})
	return append(lost, kept...), err
}
