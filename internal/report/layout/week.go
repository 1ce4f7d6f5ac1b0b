package layout

import (
	"slices"

	"horario/internal/format/standin"
	"horario/school"
)

// A Week is a timetable laid out for reading. Days and periods count from 0 in it.
type Week struct {
	School    *school.School
	Timetable *school.Timetable
	days      map[string]int
	// BreakAfter says, by period, whether a break lies between it and the next.
	BreakAfter []bool
	Lessons    *Catalogue
	// Grids has the groups, then the lessons with no group, the teachers and the rooms.
	Grids  []*Grid
	Owners map[Owner]*Grid
}

// A Kind says whose week a grid shows.
type Kind int

// The kinds, in the order of their grids.
const (
	GroupKind   Kind = iota
	NoGroupKind      // the lessons that no group attends, such as meetings
	TeacherKind
	SubjectKind // only where subjects stand for teachers
	RoomKind
)

// An Owner is the one whose week a grid shows. That of NoGroupKind has no name.
type Owner struct {
	Kind Kind
	Name string
}

// A Grid is one owner's week. Its slices are indexed by slot: day times periods, plus period.
type Grid struct {
	Owner
	Capacity int
	Closed   []bool
	Hours    [][]*Hour
}

// An Hour is a placement. All the grids that it occupies share it, so that a teacher's clash shows to the group too.
type Hour struct {
	Lesson *Lesson
	fault  Fault
}

// A Fault is a reason to mark an hour. An hour that has several shows the greatest.
type Fault int

// The faults, from the least up.
const (
	NoFault Fault = iota
	UnavailableFault
	UnknownFault
	ClashFault
)

// A Cell is a stretch of one day in which a grid shows the same thing. Only one that has lessons is longer than a period.
type Cell struct {
	Day, Period, Length int
	Lessons             []*Lesson
	Closed              bool
	Fault               Fault
}

// Of lays out a timetable of the whole school.
func Of(s *school.School, t *school.Timetable) *Week {
	w := &Week{
		School: s, Timetable: t, Lessons: NewCatalogue(s),
		days: map[string]int{}, BreakAfter: make([]bool, s.Periods), Owners: map[Owner]*Grid{},
	}
	for index, day := range s.Days {
		w.days[day] = index
	}
	for _, period := range s.BreaksAfter {
		if period >= 1 && period < s.Periods {
			w.BreakAfter[period-1] = true
		}
	}
	w.addGrids()
	for _, placement := range t.Placements {
		// An hour outside the week has no cell. Verify reports it, and so the summary does.
		if slot, ok := w.Slot(placement.Day, placement.Period); ok {
			w.place(w.Lessons.Of(placement), slot)
		}
	}
	w.markFaults()
	return w
}

// Slot finds a day and a period, as the files give them, in the week.
func (w *Week) Slot(day string, period int) (int, bool) {
	index, ok := w.days[day]
	return index*w.School.Periods + period - 1, ok && period >= 1 && period <= w.School.Periods
}

func (w *Week) addGrids() {
	s := w.School
	for _, group := range s.Groups {
		w.addGrid(Owner{GroupKind, group.Name}, 1, group.Unavailable)
	}
	if slices.ContainsFunc(s.Lessons, func(l school.Lesson) bool { return len(l.Groups) == 0 }) {
		w.addGrid(Owner{Kind: NoGroupKind}, len(s.Lessons), nil)
	}
	standIns := standin.Of(s)
	for _, teacher := range s.Teachers {
		if !standIns[teacher.Name] {
			w.addGrid(Owner{TeacherKind, teacher.Name}, 1, teacher.Unavailable)
		}
	}
	if s.SubjectsAreTeachers() {
		unavailable := map[string]school.Times{}
		for _, subject := range s.Subjects {
			unavailable[subject.Name] = subject.Unavailable
		}
		for _, subject := range w.Lessons.Subjects {
			w.addGrid(Owner{SubjectKind, subject}, 1, unavailable[subject])
		}
	}
	for _, room := range s.Rooms {
		w.addGrid(Owner{RoomKind, room.Name}, max(room.Count, 1), room.Unavailable)
	}
}

func (w *Week) addGrid(who Owner, capacity int, unavailable school.Times) {
	slots := len(w.School.Days) * w.School.Periods
	g := &Grid{Owner: who, Capacity: capacity, Closed: make([]bool, slots), Hours: make([][]*Hour, slots)}
	for day, periods := range unavailable {
		for _, period := range periods {
			if slot, ok := w.Slot(day, period); ok {
				g.Closed[slot] = true
			}
		}
	}
	w.Grids = append(w.Grids, g)
	w.Owners[who] = g
}

// place puts one hour of a lesson in the grid of everyone whom it occupies.
func (w *Week) place(l *Lesson, slot int) {
	taught := &Hour{Lesson: l}
	if l.Unknown {
		taught.fault = UnknownFault
	}
	for who := range l.Occupies {
		if g := w.Owners[who]; g != nil {
			g.Hours[slot] = append(g.Hours[slot], taught)
		}
	}
}

func (w *Week) markFaults() {
	for _, g := range w.Grids {
		for slot, hours := range g.Hours {
			// One order in every period lets equal cells merge, whatever the order of the placements.
			slices.SortFunc(hours, func(a, b *Hour) int { return a.Lesson.index - b.Lesson.index })
			for _, taught := range hours {
				switch {
				case len(hours) > g.Capacity:
					taught.fault = ClashFault
				case g.Closed[slot]:
					taught.fault = max(taught.fault, UnavailableFault)
				}
			}
		}
	}
}

// Cells returns a grid's cells by slot. All the periods of a run point to the same one.
func (w *Week) Cells(g *Grid) []*Cell {
	cells := make([]*Cell, len(g.Hours))
	for slot, hours := range g.Hours {
		c := &Cell{Day: slot / w.School.Periods, Period: slot % w.School.Periods, Length: 1, Closed: g.Closed[slot]}
		for _, taught := range hours {
			c.Lessons = append(c.Lessons, taught.Lesson)
			c.Fault = max(c.Fault, taught.fault)
		}
		if c.Period > 0 && !w.BreakAfter[c.Period-1] && len(hours) > 0 {
			if above := cells[slot-1]; above.Fault == c.Fault && slices.Equal(above.Lessons, c.Lessons) {
				above.Length++
				c = above
			}
		}
		cells[slot] = c
	}
	return cells
}

// A Load sums up an owner's week.
type Load struct{ Hours, Blocks, Days, Gaps int }

// Load counts a grid's hours, blocks, days and gaps.
func (w *Week) Load(g *Grid) Load {
	var total Load
	for day := range w.School.Days {
		started, free := false, 0
		var runs map[*Lesson]int // the length so far of each lesson's run
		for period := range w.School.Periods {
			slot := day*w.School.Periods + period
			if len(g.Hours[slot]) == 0 {
				if runs = nil; started && !g.Closed[slot] {
					free++
				}
				continue
			}
			total.Hours += len(g.Hours[slot])
			total.Gaps += free
			started, free = true, 0
			runs = total.extend(runs, g.Hours[slot])
			if w.BreakAfter[period] {
				runs = nil
			}
		}
		if started {
			total.Days++
		}
	}
	return total
}

// extend returns the runs after one more period, and counts the blocks that it completes.
func (l *Load) extend(runs map[*Lesson]int, hours []*Hour) map[*Lesson]int {
	longer := make(map[*Lesson]int, len(hours))
	for _, taught := range hours {
		if longer[taught.Lesson] == 0 {
			longer[taught.Lesson] = runs[taught.Lesson] + 1
			l.Blocks += runs[taught.Lesson] % 2
		}
	}
	return longer
}
