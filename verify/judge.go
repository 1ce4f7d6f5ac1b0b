package verify

import (
	"iter"
	"math/bits"

	"horario/school"
)

// A periodSet is some of a day's periods: bit p is period p, counted from 1 as in the school.
type periodSet uint64

func setOf(periods []int) (set periodSet) {
	for _, period := range periods {
		set |= 1 << period
	}
	return set
}

// stretch returns some periods in a row.
func stretch(first, length int) periodSet { return periodSet(1<<length-1) << first }

func (set periodSet) has(period int) bool { return set>>period&1 != 0 }

func (set periodSet) first() int { return bits.TrailingZeros64(uint64(set)) }

func (set periodSet) size() int { return bits.OnesCount64(uint64(set)) }

func (set periodSet) all() iter.Seq[int] {
	return func(yield func(int) bool) {
		for set != 0 && yield(set.first()) {
			set &= set - 1
		}
	}
}

// A week has a set of periods for each day.
type week []periodSet

func (w week) add(other week) {
	for day, set := range other {
		w[day] |= set
	}
}

func (w week) size() (periods int) {
	for _, set := range w {
		periods += set.size()
	}
	return periods
}

type kind int

const (
	group kind = iota
	teacher
	subject
	room
	kinds
)

// A resource is a group, a part of one, a teacher, a subject or a room.
type resource struct {
	kind kind
	name string
	// count is how many of its lessons may be taught at once. It is 0 for a subject that does not stand for its
	// teacher, which has no such limit.
	count          int
	closed, breaks week
	// lessons are those that name it and, for a part, those that name its whole group.
	lessons []*lesson

	// A split group has its parts, and in attended the lessons that name it or any of them.
	parts    []*resource
	attended []*lesson
	// A part has its whole group, and the position of its split there.
	whole *resource
	split int

	// A room has the lessons that must pick it or another, and each one that took it up by a pick, with just the hours
	// that it has there.
	offeredTo, guests []*lesson
	building          string
	takes             [][]string
	// A pool has its rooms.
	rooms []*resource
}

// busyWith returns the lessons that make the resource busy, for a rule.
func (r *resource) busyWith() []*lesson {
	if r.parts != nil {
		return r.attended
	}
	return r.lessons
}

type lesson struct {
	*school.Lesson
	number int         // its position in the school, from 1
	uses   []*resource // those that it names, its groups first, but for a choice of rooms
	pays   []*resource // those, and the parts of its whole groups
	closed week        // when it, or anything that it uses, is unavailable
	breaks week        // the periods that a break follows, for any of its groups
	taught week
	starts week               // the first periods of its sessions
	picked map[*resource]week // its hours in each of the rooms that were picked for it
	hours  []hour             // in the order of time, once its sessions are cut
}

// An hour is one period of a lesson.
type hour struct {
	lesson      *lesson
	day, period int
	session     int // the first period of its session
	// room is the lesson's own or its pick, or nil. takes has the picks for a room that is made of others.
	room      *resource
	takes     []*resource
	misplaced bool // its rooms have been found at fault
}

// A judge holds a school with its names looked up, and the report so far.
type judge struct {
	Report
	mostFindings int
	partial      bool // whether lessons may lack hours

	school *school.School
	days   map[string]int
	// shut and breaks are what the schedules say of teachers, and of lessons with no group.
	shut, breaks week
	named        [kinds]map[string]*resource
	ofKind       [kinds][]*resource // the parts of groups are not among them
	lessons      []*lesson
	byID         map[string]*lesson
	tagged       map[string][]*lesson
	windows      map[string][]window
	blank        week // memory that new weeks are cut from
}

func newJudge(s *school.School) *judge {
	j := &judge{mostFindings: maxFindings, school: s, days: map[string]int{}, named: [kinds]map[string]*resource{{}, {}, {}, {}}}
	for day, name := range s.Days {
		j.days[name] = day
	}
	j.byID, j.tagged, j.windows = map[string]*lesson{}, map[string][]*lesson{}, map[string][]window{}
	for _, given := range s.Windows {
		for _, times := range given.Times {
			j.windows[given.Name] = append(j.windows[given.Name], j.windowOf(times))
		}
	}
	j.shut, j.breaks = j.scheduleOf("")
	subjectCount := 0
	if s.SubjectsAreTeachers() {
		subjectCount = 1
	}
	for _, given := range s.Groups {
		j.addGroup(given)
	}
	for _, r := range s.Teachers {
		j.addResource(teacher, r.Name, 1, r.Unavailable).closed.add(j.shut)
	}
	for _, r := range s.Subjects {
		j.addResource(subject, r.Name, subjectCount, r.Unavailable)
	}
	for _, r := range s.Rooms {
		added := j.addResource(room, r.Name, max(r.Count, 1), r.Unavailable)
		added.building, added.takes = r.Building, r.Takes
	}
	for i := range s.Lessons {
		if name := s.Lessons[i].Subject; j.named[subject][name] == nil {
			j.addResource(subject, name, subjectCount, nil)
		}
		j.addLesson(&s.Lessons[i])
	}
	return j
}

// scheduleOf returns the periods that a whole group does not have, and those that a break follows.
func (j *judge) scheduleOf(name string) (shut, breaks week) {
	shut, breaks = j.weekOf(nil), j.weekOf(nil)
	for day, dayName := range j.school.Days {
		schedule := j.school.ScheduleOf(name, dayName)
		if breaks[day] = setOf(schedule.BreaksAfter); schedule.Periods != nil {
			shut[day] = stretch(1, j.school.Periods) &^ setOf(schedule.Periods)
		}
	}
	return shut, breaks
}

func (j *judge) addResource(k kind, name string, count int, unavailable school.Times) *resource {
	r := &resource{kind: k, name: name, count: count, closed: j.weekOf(unavailable), breaks: j.breaks}
	j.ofKind[k], j.named[k][name] = append(j.ofKind[k], r), r
	return r
}

func (j *judge) addGroup(given school.Resource) {
	r := j.addResource(group, given.Name, 1, given.Unavailable)
	if len(j.school.Schedules) > 0 {
		shut, breaks := j.scheduleOf(given.Name)
		r.closed.add(shut)
		r.breaks = breaks
	}
	for split, names := range given.Splits {
		for _, name := range names {
			part := &resource{kind: group, name: name, count: 1, closed: r.closed, breaks: r.breaks, whole: r, split: split}
			r.parts, j.named[group][name] = append(r.parts, part), part
		}
	}
}

func (j *judge) addLesson(given *school.Lesson) {
	l := &lesson{
		Lesson: given, number: len(j.lessons) + 1, uses: make([]*resource, 0, len(given.Groups)+len(given.Teachers)+2),
		closed: j.weekOf(given.Unavailable), breaks: j.breaks, taught: j.weekOf(nil), starts: j.weekOf(nil),
	}
	use := func(k kind, names ...string) {
		for _, name := range names {
			r := j.named[k][name]
			l.uses, r.lessons = append(l.uses, r), append(r.lessons, l)
			l.closed.add(r.closed)
		}
	}
	use(group, l.Groups...)
	use(teacher, l.Teachers...)
	use(subject, l.Subject)
	if l.Room != "" {
		use(room, l.Room)
	}
	use(room, l.AlsoRooms...)
	for i := 0; i < len(l.Rooms) && !l.RoomOptional; i++ {
		r := j.named[room][l.Rooms[i]]
		r.offeredTo = append(r.offeredTo, l)
	}
	for _, tag := range l.Tags {
		j.tagged[tag] = append(j.tagged[tag], l)
	}
	if l.ID != "" {
		j.byID[l.ID] = l
	}
	if len(l.Groups) == 0 {
		l.closed.add(j.shut)
	} else if len(j.school.Schedules) > 0 {
		l.breaks = j.weekOf(nil)
		for _, r := range l.groups() {
			l.breaks.add(r.breaks)
		}
	}
	l.joinParts()
	j.lessons = append(j.lessons, l)
}

func (j *judge) weekOf(times school.Times) week {
	const weeksAtOnce = 256
	days := len(j.school.Days)
	if len(j.blank) < days {
		j.blank = make(week, weeksAtOnce*days)
	}
	w := j.blank[:days:days]
	j.blank = j.blank[days:]
	for day, periods := range times {
		w[j.days[day]] = setOf(periods)
	}
	return w
}

// runs yields the first period and the length of each unbroken stretch of a day's periods.
func runs(busy, breaks periodSet) iter.Seq2[int, int] {
	return func(yield func(first, length int) bool) {
		length := 0
		for period := range busy.all() {
			if length++; busy.has(period+1) && !breaks.has(period) {
				continue
			}
			if !yield(period-length+1, length) {
				return
			}
			length = 0
		}
	}
}
