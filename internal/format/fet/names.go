package fet

import (
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"horario/school"
)

// A roll holds the names in one of the file's lists.
type roll struct {
	names []string
	index map[string]int
	// long has what is shown in place of some names: FET 7's Long_Name.
	long map[string]string
}

// add returns the name's index, and whether it is new.
func (r *roll) add(name string) (int, bool) {
	if index, known := r.index[name]; known {
		return index, false
	}
	if r.index == nil {
		r.index = map[string]int{}
	}
	r.index[name] = len(r.names)
	r.names = append(r.names, name)
	return len(r.names) - 1, true
}

// addNamed adds the name of an element such as a Teacher, with its long name.
func (r *roll) addNamed(e *element) (int, bool) {
	name := e.child("Name").text
	index, isNew := r.add(name)
	long := strings.Join(strings.Fields(e.child("Long_Name").text), " ")
	if isNew && long != "" && long != name && long != school.Everyone && utf8.RuneCountInString(long+name) < school.MaxNameLength/2 {
		if r.long == nil {
			r.long = map[string]string{}
		}
		r.long[name] = long
	}
	return index, isNew
}

// addUnique adds the name, with a number after it if it is taken, and returns what it added.
func (r *roll) addUnique(name string) string {
	unique := name
	for number := len(r.names) + 1; ; number++ {
		if _, isNew := r.add(unique); isNew {
			return unique
		}
		unique = name + " (" + strconv.Itoa(number) + ")"
	}
}

// settleLongNames makes sure that no two things are shown alike, as FET lets long names repeat. One that does gets its
// short name after it. If even that tells nothing apart, the list keeps its short names.
func (r *roll) settleLongNames() {
	uses := func() map[string]int {
		uses := map[string]int{}
		for index := range r.names {
			uses[r.label(index)]++
		}
		return uses
	}
	before := uses()
	for name, long := range r.long {
		if _, isName := r.index[long]; isName || before[long] > 1 {
			r.long[name] = long + " (" + name + ")"
		}
	}
	if len(uses()) < len(r.names) {
		r.long = nil
	}
}

// label returns what the school calls a thing: its long name, or else its name.
func (r *roll) label(index int) string {
	name := r.names[index]
	if long, has := r.long[name]; has {
		return long
	}
	return shown(name)
}

// shown returns a name that a school can have. FET also allows a blank one and "*".
func shown(name string) string {
	if strings.TrimSpace(name) == "" || name == school.Everyone {
		return "«" + name + "»"
	}
	return name
}

func (r *roll) labels(indexes []int) []string {
	names := make([]string, len(indexes))
	for i, index := range indexes {
		names[i] = r.label(index)
	}
	return names
}

// byLabel returns each name by its label.
func (r *roll) byLabel() map[string]string {
	names := make(map[string]string, len(r.names))
	for index, name := range r.names {
		names[r.label(index)] = name
	}
	return names
}

// shownRolls returns the lists whose names a school shows.
func (d *data) shownRolls() []*roll {
	return []*roll{&d.days, &d.subjects, &d.teacherNames, &d.setNames, &d.roomNames, &d.realDays}
}

// nameAs makes a locked file call things what its school does. That may have come from a file with other long names,
// or with none.
func (d *data) nameAs(s *school.School, source *File) {
	var subjects, rooms []string
	for _, lesson := range s.Lessons {
		subjects = append(subjects, lesson.Subject)
	}
	for _, room := range s.Rooms {
		rooms = append(rooms, room.Name)
	}
	used := [][]string{s.Days, subjects, namesOf(s.Teachers), namesOf(s.Groups), rooms, s.Days} // as in shownRolls
	for i, r := range d.shownRolls() {
		if source != nil {
			r.long = source.shownRolls()[i].long
		} else if slices.ContainsFunc(used[i], func(name string) bool { return r.long[name] != "" }) {
			r.long = nil
		}
	}
}

// WithShortNames returns the school with no long names: the same things in the same order, as FET's constraints call
// them. It is nil if the file has no long names.
func (f *File) WithShortNames() *school.School {
	if !slices.ContainsFunc(f.shownRolls(), func(r *roll) bool { return len(r.long) > 0 }) {
		return nil
	}
	short, err := Read(f.File, f.Text, Options{IgnoreUnsupported: true, BlocksFirst: f.Order == BlocksFirst, shortNames: true})
	if err != nil {
		return nil
	}
	return short.School
}
