// Package fet reads and writes the files of FET, the timetabling program.
//
// Reading goes in three steps. The file's lists become activities, teachers, subgroups and rooms (lists.go). Each
// constraint narrows those, or ties activities together (constraints.go). Activities that nothing tells apart then
// merge into lessons, and subgroups into groups (lessons.go, groups.go). What FET never breaks is kept exactly, or
// else counted as unsupported.
package fet

import (
	"errors"

	"horario/internal/format/leftout"
	"horario/school"
)

// Options says how to read a file.
type Options struct {
	// IgnoreUnsupported leaves out, with a note, the hard constraints that a school cannot express.
	IgnoreUnsupported bool

	shortNames bool
}

// A File is a FET file, and the school that it describes.
type File struct {
	School *school.School
	// Notes say what was left out or read in a way that the user should know of.
	Notes []school.Text
	// LeftOut is what the school lacks of the file.
	LeftOut leftout.Parts

	*data
	lessons    [][]*activity // by the school's lesson
	fixed      []slots       // by lesson
	periods    []int         // by FET's hour: the school's period, or 0 for a break that is none
	roomsInUse roll
	standIns   []string
}

// Read imports a FET file. Faults in the file are a school.Errors. Hard constraints that cannot be kept are an
// *UnsupportedError, which unwraps to a school.Errors.
func Read(file string, content []byte, options Options) (*File, error) {
	d, err := readLists(file, content)
	if err != nil {
		return nil, err
	}
	if options.shortNames {
		for _, r := range d.shownRolls() {
			r.long = nil
		}
	}
	d.readConstraints()
	if d.sound() {
		d.settleEndings()
		d.settleSpreads()
		d.settleRooms()
	}
	if !d.sound() {
		return nil, d.errs
	}
	f := &File{data: d}
	f.build()
	if !d.sound() {
		return nil, d.errs
	}
	if len(d.unsupported) > 0 && !options.IgnoreUnsupported {
		return nil, &UnsupportedError{File: file, Kinds: d.unsupported.sorted()}
	}
	if err := f.School.Validate(); err != nil {
		return nil, inFile(file, err)
	}
	f.Notes, f.LeftOut = f.notes(), f.leftOut()
	return f, nil
}

func (f *File) build() {
	f.School = &school.School{Name: f.institution}
	f.addWeek()
	f.addTeachers()
	f.addGroups()
	f.addLessons()
	f.addSelections()
	f.addIncompatible()
	f.addLinks()
	f.addStandIns()
	f.addRules()
	f.nameLessons()
}

// inFile names the file in the faults of a school that was built from it.
func inFile(file string, err error) error {
	var errs school.Errors
	if errors.As(err, &errs) {
		for _, fault := range errs {
			fault.File = file
		}
	}
	return err
}
