package files

import (
	"crypto/sha256"

	"horario/internal/format/formats"
	"horario/school"
	"horario/verify"
)

// Options settle what a school's file leaves open. The zero value suits most files.
type Options struct {
	// Days and Periods set the week of a spreadsheet. Days is a number, or names between commas.
	Days    string
	Periods int
	// IgnoreUnsupported leaves out, with a note, the hard constraints of a FET or XHSTT file that no school can hold.
	IgnoreUnsupported bool
	// Instance is the Id of the school, in an XHSTT archive that has several.
	Instance string
	// BlocksFirst puts the most blocks before a FET file's wishes, which otherwise come first.
	BlocksFirst bool
}

// A File is a school, with what its file holds beyond the school. For one made in Go, use &File{School: s}.
type File struct {
	// School may be changed. From then on it is saved by itself, and no longer into the FET or XHSTT file that it came from.
	School *school.School

	opened *formats.Source
	digest [sha256.Size]byte // of the school, as it was opened
}

// Open reads a valid school. The notes come with an error too, since they may explain it.
func Open(name string, options Options) (_ *File, notes []school.Text, err error) {
	chosen := formats.Options{IgnoreUnsupported: options.IgnoreUnsupported, BlocksFirst: options.BlocksFirst, Instance: options.Instance}
	chosen.Week.Days, chosen.Week.Periods = options.Days, options.Periods
	source, notes, err := formats.ReadSchool(name, chosen)
	if err != nil {
		return nil, notes, err
	}
	return &File{School: source.School, opened: source, digest: digestOf(source.School)}, notes, nil
}

// A Timetable is what a timetable's file holds. It need not be valid.
type Timetable struct {
	*school.Timetable
	// Verdict is that of verify.Check, and also has what placements cannot show, such as a FET file's rooms.
	Verdict verify.Report
	// Remarks say what the verdict lacks of the school's file. With any, a score that meets its bound may not be the best.
	Remarks []school.Text
}

// OpenTimetable reads a timetable of the school. In an XHSTT archive, solution is the Id of a solution group, or empty
// for the last. For other files it must be empty.
func (f *File) OpenTimetable(name, solution string) (_ Timetable, notes []school.Text, err error) {
	source, err := f.source()
	if err != nil {
		return Timetable{}, nil, err
	}
	given, notes, err := source.ReadTimetable(name, solution)
	if err != nil {
		return Timetable{}, notes, err
	}
	verdict := source.Judge(given)
	return Timetable{Timetable: given.Timetable, Verdict: verdict.Report, Remarks: verdict.Remarks}, notes, nil
}

// Qualify returns a result of package solve with only those claims that hold of the whole file. A FET or XHSTT file
// may have more than its school holds: the result is then not called optimal, and its warnings say what it lacks.
func (f *File) Qualify(t *school.Timetable) *school.Timetable {
	source, err := f.source()
	if t == nil || err != nil {
		return t
	}
	return source.Qualify(t)
}

// source returns the school as it now stands, if that is valid.
func (f *File) source() (*formats.Source, error) {
	if f.School == nil {
		return nil, &school.Error{Cause: school.Textf("there is no school", "no hay ningún colegio")}
	}
	if err := f.School.Validate(); err != nil {
		return nil, err
	}
	if f.opened == nil {
		return &formats.Source{School: f.School}, nil
	}
	if digestOf(f.School) != f.digest {
		return &formats.Source{File: f.opened.File, School: f.School, Language: f.opened.Language}, nil
	}
	source := *f.opened
	source.School = f.School
	return &source, nil
}

func digestOf(s *school.School) [sha256.Size]byte {
	hash := sha256.New()
	_ = s.WriteJSON(hash) // a hash takes all that it is given
	return [sha256.Size]byte(hash.Sum(nil))
}
