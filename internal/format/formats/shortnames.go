package formats

import (
	"horario/internal/format/readback"
	"horario/school"
	"horario/verify"
)

// A school from FET 7 goes by its long names. The short ones are accepted too, in a timetable and on the command line.

// A renaming maps names of one kind to others. A name that it lacks stays as it is.
type renaming map[string]string

func (r renaming) of(name string) string {
	if other, has := r[name]; has {
		return other
	}
	return name
}

func (r renaming) ofAll(names []string) (others []string) {
	if names != nil {
		others = make([]string, len(names))
	}
	for i, name := range names {
		others[i] = r.of(name)
	}
	return others
}

// longNames maps a school's short names to its long ones.
type longNames struct{ days, groups, teachers, subjects, rooms renaming }

// pairNames takes two schools that differ only in their names.
func pairNames(short, long *school.School) longNames {
	n := longNames{renaming{}, renaming{}, renaming{}, renaming{}, renaming{}}
	for i, day := range short.Days {
		n.days[day] = long.Days[i]
	}
	for i, group := range short.Groups {
		n.groups[group.Name] = long.Groups[i].Name
	}
	for i, teacher := range short.Teachers {
		n.teachers[teacher.Name] = long.Teachers[i].Name
	}
	for i, lesson := range short.Lessons {
		n.subjects[lesson.Subject] = long.Lessons[i].Subject
	}
	for i, room := range short.Rooms {
		n.rooms[room.Name] = long.Rooms[i].Name
	}
	return n
}

func (n longNames) apply(t *school.Timetable) {
	for i := range t.Placements {
		p := &t.Placements[i]
		p.Day, p.Subject = n.days.of(p.Day), n.subjects.of(p.Subject)
		p.Groups, p.Teachers = n.groups.ofAll(p.Groups), n.teachers.ofAll(p.Teachers)
		p.Room, p.Takes = n.rooms.of(p.Room), n.rooms.ofAll(p.Takes)
	}
	for i := range t.Penalties {
		p := &t.Penalties[i]
		p.Day, p.Group, p.Teacher = n.days.of(p.Day), n.groups.of(p.Group), n.teachers.of(p.Teacher)
	}
	if c := t.Certificate; c != nil {
		c.Groups, c.Teachers, c.Rooms = n.prices(c.Groups, n.groups), n.prices(c.Teachers, n.teachers), n.prices(c.Rooms, n.rooms)
	}
}

func (n longNames) prices(prices school.Prices, owners renaming) school.Prices {
	renamed := school.Prices{}
	for owner, days := range prices {
		week := map[string][]int{}
		for day, periods := range days {
			week[n.days.of(day)] = periods
		}
		renamed[owners.of(owner)] = week
	}
	return renamed
}

// shortSchool returns the school under its short names, or nil if it has no others.
func (s *Source) shortSchool() *school.School {
	if s.fet == nil {
		return nil
	}
	return s.fet.WithShortNames()
}

// FullNames returns the names by which the school knows some groups, teachers and rooms.
func (s *Source) FullNames(names []string) []string {
	if len(names) > 0 {
		if short := s.shortSchool(); short != nil {
			n := pairNames(short, s.School)
			return n.rooms.ofAll(n.teachers.ofAll(n.groups.ofAll(names)))
		}
	}
	return names
}

func (s *Source) readJSON(file string, data []byte) (*school.Timetable, error) {
	t, err := school.ParseTimetable(file, data)
	if short := s.shortSchool(); short != nil && err == nil {
		pairNames(short, s.School).apply(t)
	}
	return t, err
}

// readTable reads a table or a workbook under whichever names suit it better.
func (s *Source) readTable(file string, data []byte) (*school.Timetable, []school.Text, error) {
	t, notes, err := readback.Read(file, data, s.School)
	short := s.shortSchool()
	if short == nil {
		return t, notes, err
	}
	other, otherNotes, otherErr := readback.Read(file, data, short)
	if otherErr != nil || err == nil && verify.Check(s.School, t).BrokenRules <= verify.Check(short, other).BrokenRules {
		return t, notes, err
	}
	pairNames(short, s.School).apply(other)
	return other, otherNotes, nil
}
