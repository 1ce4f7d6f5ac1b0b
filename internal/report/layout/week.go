package layout

import (
	"cmp"
	"slices"

	"horario/school"
)

// A Week is a timetable laid out for reading. Days and periods count from 0 in it.
type Week struct {
	School    *school.School
	Timetable *school.Timetable
	days      map[string]int
	// BreakAfter says, by period, whether the school's own breaks put one between it and the next. A schedule may
	// give a day or a group others: each grid has its Breaks.
	BreakAfter []bool
	// Bells, unless it is nil, stands in for all of the school's. It has one for each period.
	Bells []Bell
	// Cycle is the number of weeks that share the days.
	Cycle   int
	Lessons *Catalogue
	// Grids has the groups, then the lessons with no group, the teachers and the rooms.
	Grids  []*Grid
	Owners map[Owner]*Grid

	schedules map[string]*schedule
	changes   map[occurrence]change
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
	Breaks   []bool // whether one follows the slot
	Hours    [][]*Hour

	split bool // it is that of a group with parts, or of a part
}

// An Hour is a placement. All the grids that it occupies share it, so that a teacher's clash shows to the group too.
type Hour struct {
	Lesson *Lesson
	Change Change
	fault  Fault
}

// A Fault is a reason to mark an hour. An hour that has several shows the greatest.
type Fault int

// The faults, from the least up.
const (
	NoFault Fault = iota
	UnavailableFault
	RoomFault
	UnknownFault
	ClashFault
)

// A Cell is a stretch of one day in which a grid shows the same thing. Only one that has lessons is longer than a period.
type Cell struct {
	Day, Period, Length int
	Lessons             []*Lesson
	Changes             []Change // one for each lesson
	Closed              bool
	Fault               Fault
}

// Of lays out a timetable of the whole school.
func Of(s *school.School, t *school.Timetable) *Week {
	w := &Week{
		School: s, Timetable: t, Lessons: NewCatalogue(s),
		days: map[string]int{}, BreakAfter: make([]bool, s.Periods), Owners: map[Owner]*Grid{},
		Cycle: cycleOf(s), schedules: map[string]*schedule{},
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
	w.noteChanges()
	for _, placement := range t.Placements {
		// An hour outside the week has no cell. Verify reports it, and so the summary does.
		if slot, ok := w.Slot(placement.Day, placement.Period); ok {
			w.place(placement, slot)
		}
	}
	for _, g := range w.Grids {
		g.Breaks = w.breaksIn(g)
		g.markFaults()
	}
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
		w.addGrid(Owner{GroupKind, group.Name}, 1, group.Unavailable).split = len(group.Splits) > 0
	}
	if slices.ContainsFunc(s.Lessons, func(l school.Lesson) bool { return len(l.Groups) == 0 }) {
		w.addGrid(Owner{Kind: NoGroupKind}, len(s.Lessons), nil)
	}
	for _, teacher := range s.Teachers {
		w.addGrid(Owner{TeacherKind, teacher.Name}, 1, teacher.Unavailable)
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

func (w *Week) addGrid(who Owner, capacity int, unavailable school.Times) *Grid {
	slots := len(w.School.Days) * w.School.Periods
	g := &Grid{Owner: who, Capacity: capacity, Closed: make([]bool, slots), Hours: make([][]*Hour, slots)}
	if who.Kind == GroupKind {
		copy(g.Closed, w.scheduleOf(who.Name).outside)
	} else if who.Kind != RoomKind {
		copy(g.Closed, w.scheduleOf("").outside)
	}
	for day, periods := range unavailable {
		for _, period := range periods {
			if slot, ok := w.Slot(day, period); ok {
				g.Closed[slot] = true
			}
		}
	}
	w.Grids = append(w.Grids, g)
	w.Owners[who] = g
	return g
}

// place puts one hour of a lesson in the grid of everyone whom it occupies.
func (w *Week) place(p school.Placement, slot int) {
	l := w.Lessons.Of(p)
	taught := &Hour{Lesson: l}
	taught.Change, _ = w.ChangeOf(l, slot)
	switch {
	case l.Unknown:
		taught.fault = UnknownFault
	case !l.rightRoom():
		taught.fault = RoomFault
	}
	for who := range l.Occupies {
		if g := w.Owners[who]; g != nil {
			g.Hours[slot] = append(g.Hours[slot], taught)
		}
	}
}

func (g *Grid) markFaults() {
	for slot, hours := range g.Hours {
		// One order in every period lets equal cells merge, whatever the order of the placements.
		slices.SortFunc(hours, func(a, b *Hour) int {
			return cmp.Or(a.Lesson.index-b.Lesson.index, cmp.Compare(a.Lesson.Room, b.Lesson.Room), slices.Compare(a.Lesson.Takes, b.Lesson.Takes))
		})
		if g.split {
			markPupilsClashes(g.Name, hours)
		}
		for _, taught := range hours {
			switch {
			case len(hours) > g.Capacity && !g.split:
				taught.fault = ClashFault
			case g.Closed[slot]:
				taught.fault = max(taught.fault, UnavailableFault)
			}
		}
	}
}

// Cells returns a grid's cells by slot. All the periods of a run point to the same one. The lessons of a group's
// parts share a cell here; Tables sets them side by side.
func (w *Week) Cells(g *Grid) []*Cell {
	cells := make([]*Cell, len(g.Hours))
	for slot, hours := range g.Hours {
		c := w.cell(g, slot, hours)
		if c.Period > 0 && w.continues(g, cells[slot-1], c) {
			c = cells[slot-1]
			c.Length++
		}
		cells[slot] = c
	}
	return cells
}

func (w *Week) cell(g *Grid, slot int, hours []*Hour) *Cell {
	c := &Cell{Day: slot / w.School.Periods, Period: slot % w.School.Periods, Length: 1, Closed: g.Closed[slot]}
	for _, taught := range hours {
		c.Lessons, c.Changes = append(c.Lessons, taught.Lesson), append(c.Changes, taught.Change)
		c.Fault = max(c.Fault, taught.fault)
	}
	return c
}

// continues reports whether a period's cell only makes the one above it longer.
func (w *Week) continues(g *Grid, above, c *Cell) bool {
	before := c.Day*w.School.Periods + c.Period - 1
	return len(c.Lessons) > 0 && above.Period+above.Length == c.Period && !g.Breaks[before] && above.Fault == c.Fault &&
		slices.Equal(above.Lessons, c.Lessons) && slices.Equal(above.Changes, c.Changes) &&
		!slices.ContainsFunc(c.Lessons, func(l *Lesson) bool { return w.BreaksAfter(l, before) })
}
