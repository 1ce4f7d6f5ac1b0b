// Package leftout describes what a school lacks of the file that it was imported from. A search proves things of the
// school; these parts decide which of them are true of the file too.
package leftout

import "horario/school"

// Parts names what was left out. Each field is a short list in words, and is empty if nothing of its sort was.
type Parts struct {
	// Hard constraints: a timetable of the school may be none of the file's. A bound still holds.
	Hard school.Text
	// Soft constraints: the file may score a timetable lower. A bound still holds.
	Soft school.Text
	// Freedoms are what the file allows, or may allow, and the school does not. Then no bound holds, and neither
	// does a proof that there is no timetable.
	Freedoms school.Text
	// Unknown elements and attributes, which may be any of the above.
	Unknown school.Text
}

// Whole reports whether the school is all of the file.
func (p Parts) Whole() bool { return p == Parts{} }

// Laxer reports whether the school may accept a timetable that the file rejects, or score it higher.
func (p Parts) Laxer() bool { return p.Hard.EN+p.Soft.EN+p.Unknown.EN != "" }

// Stricter reports whether the file may have timetables that the school lacks.
func (p Parts) Stricter() bool { return p.Freedoms.EN+p.Unknown.EN != "" }
