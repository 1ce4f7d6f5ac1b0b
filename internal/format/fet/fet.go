// Package fet reads and writes the files of FET, the timetabling program.
//
// Reading goes in four steps. The file's lists become activities, teachers, subgroups and rooms (lists.go). Each
// constraint narrows those, or becomes limits and ties on them (constraints.go, demands.go). Activities that nothing
// tells apart then merge into lessons, and subgroups into groups (lessons.go, groups.go). Last, the limits and ties
// become rules and links, weighed as FET counts its soft conflicts (rules.go, links.go, weights.go). What FET never
// breaks is kept exactly, or else counted as unsupported.
package fet

import (
	"errors"
	"slices"

	"horario/internal/format/leftout"
	"horario/school"
)

// Options says how to read a file.
type Options struct {
	// IgnoreUnsupported leaves out, with a note, the hard constraints that a school cannot express.
	IgnoreUnsupported bool
	// BlocksFirst puts the most blocks before the fewest soft conflicts.
	BlocksFirst bool

	shortNames bool
}

// A File is a FET file, and the school that it describes.
type File struct {
	School *school.School
	// Notes say what was left out or read in a way that the user should know of.
	Notes []school.Text
	// LeftOut is what the school lacks of the file.
	LeftOut leftout.Parts
	// Order is the one that the school's weights give to its aims.
	Order Order

	*data
	lessons [][]*activity // by the school's lesson
	fixed   []slots       // by lesson

	taught, tagged         []int // how many activities have each subject, and each tag
	roomsInUse, tagsInUse  []bool
	countsBuildings        bool
	divisions, windowNames roll
	tagNames               roll
	madeTags               map[string]string // by the lessons that have one

	stakes []stake
	// A penalty of scale stands for soft conflicts of one unit.
	unit  price
	scale int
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
	f := &File{data: d, School: &school.School{Name: d.institution}}
	for _, step := range []func(){
		d.readConstraints, d.settleRooms, d.settleRoomRuns, d.settleCharges, d.settleJoints, d.settleEdges,
		d.settleWeek, d.settleSequences,
		f.addWeek, f.addTeachers, f.addGroups, f.countUses, f.addLessons, f.addDemands, f.addRooms, f.nameLessons,
		func() { f.weigh(options.BlocksFirst) },
	} {
		if step(); !d.sound() {
			return nil, d.errs
		}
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

func (f *File) countUses() {
	f.taught, f.tagged = make([]int, len(f.subjects.names)), make([]int, len(f.tags.names))
	for _, a := range f.activities {
		f.taught[a.subject]++
		for _, tag := range a.tags {
			f.tagged[tag]++
		}
	}
	f.roomsInUse, f.tagsInUse, f.madeTags = make([]bool, len(f.rooms)), make([]bool, len(f.tagged)), map[string]string{}
	for tag := range f.tagged {
		f.tagNames.add(f.tags.label(tag))
	}
}

func (f *File) addDemands() {
	f.ties = slices.Concat(f.ties, f.bundleTies(), f.edgeTies())
	f.capLessons()
	f.addIncompatible()
	f.addAttendeeRules()
	f.addLessonRules()
	f.addJointRules()
	f.addLinks()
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
