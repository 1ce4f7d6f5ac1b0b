package fet

import (
	"slices"
	"strings"

	"horario/internal/format/fet/export"
	"horario/internal/format/fet/markup"
	"horario/school"
)

// A Locked is the timetable in a FET file.
type Locked struct {
	Timetable *school.Timetable
	// Faults are those of the activities' rooms, which placements cannot show.
	Faults []school.Text
	// Notes say what was not read, or not judged.
	Notes []school.Text
}

// ReadTimetable reads a FET file in which every activity is locked, as a timetable of s. Where s was read from a
// FET file, source is that file, and activities are matched by their Ids. Otherwise source is nil, and they are
// matched by their students, subject and teachers. Only rooms that placements cannot show are judged here.
func ReadTimetable(file string, content []byte, s *school.School, source *File) (*Locked, error) {
	d, err := readLists(file, content)
	if err != nil {
		return nil, err
	}
	if d.readConstraints(); d.sound() {
		d.checkLocked()
	}
	d.periods = d.periodsIn(s)
	if !d.sound() {
		return nil, d.errs
	}
	d.nameAs(s, source)
	m := matcher{
		File:   &File{data: d, School: &school.School{}},
		target: s, source: source, namesakes: map[string][]int{},
	}
	if source == nil {
		m.exported = export.RoomsOf(s)
	}
	m.addWeek()
	m.addGroups()
	for index, lesson := range s.Lessons {
		k := bare(lesson).Key()
		m.namesakes[k] = append(m.namesakes[k], index)
	}
	t := &school.Timetable{Placements: []school.Placement{}}
	shown := make([]bool, len(d.activities))
	for _, a := range d.activities {
		hours := d.periods[a.pin.hour:min(a.pin.hour+a.duration, len(d.periods))]
		if len(hours) < a.duration || slices.Contains(hours, 0) {
			d.fail(a.source, school.Textf("activity %d is locked where it runs into a break or past the end of the day",
				"la actividad %d está fijada donde invade un recreo o pasa del final del día", a.id))
			continue
		}
		day, first := m.placeIn(*a.pin)
		lesson, index := m.lessonFor(a, day, first)
		p := lesson.At(day, first)
		shown[a.index] = m.giveRooms(&p, a, lesson)
		if m.renameExportedRooms(&p, a, index) {
			shown[a.index] = false
		}
		for p.Period = first; p.Period < first+a.duration; p.Period++ {
			t.Placements = append(t.Placements, p)
		}
	}
	if !d.sound() {
		return nil, d.errs
	}
	faults, notes := m.judgeRooms(shown)
	return &Locked{t, faults, append(d.Notes(d.unknown), notes...)}, nil
}

// placeIn returns the school's day and period for an hour. Real days go by their order, since FET 7 makes up names for
// them where an older file had none.
func (m *matcher) placeIn(at slot) (day string, period int) {
	index, period := m.place(at)
	if m.halfDays && len(m.target.Days) == len(m.realDays.names) {
		return m.target.Days[index], period
	}
	return m.dayNames().label(index), period
}

func (d *data) checkLocked() {
	loose := slices.DeleteFunc(slices.Clone(d.activities), func(a *activity) bool { return a.pin != nil })
	if len(loose) > 0 {
		d.fail(loose[0].source, school.Textf(
			"this is not a timetable: activity %d is not locked to a day and hour (unlocked: %d of %d); "+
				"FET saves a timetable as a file whose name ends in _data_and_timetable.fet",
			"no es un horario: la actividad %d no está fijada a un día y una hora (sin fijar: %d de %d); "+
				"FET guarda el horario en un archivo cuyo nombre termina en _data_and_timetable.fet",
			loose[0].id, len(loose), len(d.activities)))
	}
	for _, a := range d.activities {
		if a.pinnedTwice {
			d.fail(a.source, school.Textf("activity %d is locked to two different times", "la actividad %d está fijada a dos horas distintas", a.id))
		}
	}
}

// periodsIn returns the school's period for each of the file's hours. Where the school has fewer, the hours that are
// a break on every day get 0.
func (d *data) periodsIn(s *school.School) []int {
	hours := len(d.hours.names) * d.daysPerRealDay()
	periods := d.numberHours(hours > s.Periods && !d.halfDays)
	if hours != s.Periods && (d.halfDays || slices.Max(periods) != s.Periods) {
		d.fail(d.root.child("Hours_List"), school.Textf("the day has %d h here, but %d h in the school",
			"el día tiene aquí %d h, pero %d h en el colegio", hours, s.Periods))
	}
	return periods
}

// A matcher finds the lessons of a school to which a locked file's activities belong.
type matcher struct {
	*File
	target    *school.School
	source    *File
	namesakes map[string][]int       // by their key less the id
	offered   map[string]school.Room // the target's, by name
	exported  *export.Rooms          // the target's, as a FET file of it names them
}

// bare returns a lesson as an activity describes it: with no id, and only people as its teachers.
func bare(lesson school.Lesson) school.Lesson {
	lesson.ID = ""
	lesson.Teachers = markup.People(lesson.Teachers)
	return lesson
}

// lessonFor returns the activity's lesson, and its index. One that the school lacks is as the file describes it, at -1.
func (m *matcher) lessonFor(a *activity, day string, period int) (school.Lesson, int) {
	described := m.describe(a)
	if m.target.SubjectsAreTeachers() {
		described.Teachers = nil
	}
	if m.source != nil {
		if same := m.source.byID[a.id]; same != nil && described.Key() == m.source.describe(same).Key() {
			return m.source.School.Lessons[same.lesson], same.lesson
		}
	}
	candidates := m.namesakes[bare(described).Key()]
	if len(candidates) == 0 { // the school may have been converted from FET, and so name its groups as Read does
		described.Groups = m.groupNames(a)
		candidates = m.namesakes[bare(described).Key()]
	}
	if len(candidates) == 0 || !m.afford(len(candidates)) {
		return described, -1
	}
	marked, _ := strings.CutPrefix(a.mark, markup.LessonMark)
	for _, fits := range []func(school.Lesson) bool{
		func(school.Lesson) bool { return true },
		func(l school.Lesson) bool { return l.ID == marked },
		func(l school.Lesson) bool { return l.ID == idOf(a) },
		func(l school.Lesson) bool { return slices.Contains(l.Fixed[day], period) },
		func(l school.Lesson) bool { return l.SessionLength() == a.duration },
	} {
		if fitting := slices.DeleteFunc(slices.Clone(candidates), func(l int) bool { return !fits(m.target.Lessons[l]) }); len(fitting) == 1 {
			return m.target.Lessons[fitting[0]], fitting[0]
		}
	}
	m.fail(a.source, school.Textf("activity %d could belong to any of %d lessons; give the FET file that it comes from as the school",
		"la actividad %d podría ser de cualquiera de %d clases; indique como colegio el archivo de FET del que procede", a.id, len(candidates)))
	return described, -1
}

// describe returns an activity's students, subject and teachers, as the file names them.
func (d *data) describe(a *activity) school.Lesson {
	return school.Lesson{
		Groups: d.setNames.labels(a.sets), Subject: d.subjects.label(a.subject), Teachers: d.teacherNames.labels(a.teachers),
	}
}
