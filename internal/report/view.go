package report

import (
	"slices"

	"horario/internal/format/standin"
	"horario/school"
)

// A view is a timetable laid out for reading. Days and periods count from 0 in it.
type view struct {
	school    *school.School
	timetable *school.Timetable
	options   Options
	days      map[string]int
	bells     []bell // nil if none were given
	// breakAfter says, by period, whether a break lies between it and the next.
	breakAfter []bool
	lessons    *catalogue
	// grids has the groups, then the lessons with no group, the teachers and the rooms, as far as options.For wants.
	grids  []*grid
	owners map[owner]*grid // all the grids, wanted or not
}

// A kind says whose week a grid shows.
type kind int

const (
	groupKind   kind = iota
	noGroupKind      // the lessons that no group attends, such as meetings
	teacherKind
	subjectKind // only where subjects stand for teachers
	roomKind
)

// An owner is the one whose week a grid shows. That of noGroupKind has no name.
type owner struct {
	kind kind
	name string
}

// A grid is one owner's week. Its slices are indexed by slot: day times periods, plus period.
type grid struct {
	owner
	capacity int
	closed   []bool
	hours    [][]*hour
}

// An hour is a placement. All the grids that it occupies share it, so that a teacher's clash shows to the group too.
type hour struct {
	lesson *lesson
	fault  fault
}

// A fault is a reason to mark an hour. An hour that has several shows the greatest.
type fault int

const (
	noFault fault = iota
	unavailableFault
	unknownFault
	clashFault
)

// A cell is a stretch of one day in which a grid shows the same thing. Only one that has lessons is longer than a period.
type cell struct {
	day, period, length int
	lessons             []*lesson
	closed              bool
	fault               fault
}

func newView(s *school.School, t *school.Timetable, o Options) (*view, error) {
	v := layOut(s, t, o)
	var bellsErr, forErr error
	v.bells, bellsErr = parseBells(o.Bells, s.Periods)
	if len(o.For) > 0 {
		v.grids, forErr = v.choose(o.For)
	}
	return v, joinErrors(bellsErr, forErr)
}

// layOut builds the view of the whole school, with no bell times.
func layOut(s *school.School, t *school.Timetable, o Options) *view {
	v := &view{
		school: s, timetable: t, options: o, lessons: newCatalogue(s),
		days: map[string]int{}, breakAfter: make([]bool, s.Periods), owners: map[owner]*grid{},
	}
	for index, day := range s.Days {
		v.days[day] = index
	}
	for _, period := range s.BreaksAfter {
		if period >= 1 && period < s.Periods {
			v.breakAfter[period-1] = true
		}
	}
	v.addGrids()
	for _, placement := range t.Placements {
		// An hour outside the week has no cell. Verify reports it, and so the summary does.
		if slot, ok := v.slot(placement.Day, placement.Period); ok {
			v.place(v.lessons.of(placement), slot)
		}
	}
	v.markFaults()
	return v
}

// slot finds a day and a period, as the files give them, in the week.
func (v *view) slot(day string, period int) (int, bool) {
	index, ok := v.days[day]
	return index*v.school.Periods + period - 1, ok && period >= 1 && period <= v.school.Periods
}

func (v *view) addGrids() {
	s := v.school
	for _, group := range s.Groups {
		v.addGrid(owner{groupKind, group.Name}, 1, group.Unavailable)
	}
	if slices.ContainsFunc(s.Lessons, func(l school.Lesson) bool { return len(l.Groups) == 0 }) {
		v.addGrid(owner{kind: noGroupKind}, len(s.Lessons), nil)
	}
	for _, teacher := range s.Teachers {
		if !standin.Is(teacher.Name) {
			v.addGrid(owner{teacherKind, teacher.Name}, 1, teacher.Unavailable)
		}
	}
	if s.SubjectsAreTeachers() {
		unavailable := map[string]school.Times{}
		for _, subject := range s.Subjects {
			unavailable[subject.Name] = subject.Unavailable
		}
		for _, subject := range v.lessons.subjects {
			v.addGrid(owner{subjectKind, subject}, 1, unavailable[subject])
		}
	}
	for _, room := range s.Rooms {
		v.addGrid(owner{roomKind, room.Name}, max(room.Count, 1), room.Unavailable)
	}
}

func (v *view) addGrid(who owner, capacity int, unavailable school.Times) {
	slots := len(v.school.Days) * v.school.Periods
	g := &grid{owner: who, capacity: capacity, closed: make([]bool, slots), hours: make([][]*hour, slots)}
	for day, periods := range unavailable {
		for _, period := range periods {
			if slot, ok := v.slot(day, period); ok {
				g.closed[slot] = true
			}
		}
	}
	v.grids = append(v.grids, g)
	v.owners[who] = g
}

// place puts one hour of a lesson in the grid of everyone whom it occupies.
func (v *view) place(l *lesson, slot int) {
	taught := &hour{lesson: l}
	if l.unknown {
		taught.fault = unknownFault
	}
	for who := range l.occupies {
		if g := v.owners[who]; g != nil {
			g.hours[slot] = append(g.hours[slot], taught)
		}
	}
}

func (v *view) markFaults() {
	for _, g := range v.grids {
		for slot, hours := range g.hours {
			// One order in every period lets equal cells merge, whatever the order of the placements.
			slices.SortFunc(hours, func(a, b *hour) int { return a.lesson.index - b.lesson.index })
			for _, taught := range hours {
				switch {
				case len(hours) > g.capacity:
					taught.fault = clashFault
				case g.closed[slot]:
					taught.fault = max(taught.fault, unavailableFault)
				}
			}
		}
	}
}

// cells returns a grid's cells by slot. All the periods of a run point to the same one.
func (v *view) cells(g *grid) []*cell {
	cells := make([]*cell, len(g.hours))
	for slot, hours := range g.hours {
		c := &cell{day: slot / v.school.Periods, period: slot % v.school.Periods, length: 1, closed: g.closed[slot]}
		for _, taught := range hours {
			c.lessons = append(c.lessons, taught.lesson)
			c.fault = max(c.fault, taught.fault)
		}
		if c.period > 0 && !v.breakAfter[c.period-1] && len(hours) > 0 {
			if above := cells[slot-1]; above.fault == c.fault && slices.Equal(above.lessons, c.lessons) {
				above.length++
				c = above
			}
		}
		cells[slot] = c
	}
	return cells
}

// A load sums up an owner's week.
type load struct{ hours, blocks, days, gaps int }

func (v *view) load(g *grid) load {
	var total load
	for day := range v.school.Days {
		started, free := false, 0
		var runs map[*lesson]int // the length so far of each lesson's run
		for period := range v.school.Periods {
			slot := day*v.school.Periods + period
			if len(g.hours[slot]) == 0 {
				if runs = nil; started && !g.closed[slot] {
					free++
				}
				continue
			}
			total.hours += len(g.hours[slot])
			total.gaps += free
			started, free = true, 0
			runs = total.extend(runs, g.hours[slot])
			if v.breakAfter[period] {
				runs = nil
			}
		}
		if started {
			total.days++
		}
	}
	return total
}

// extend returns the runs after one more period, and counts the blocks that it completes.
func (l *load) extend(runs map[*lesson]int, hours []*hour) map[*lesson]int {
	longer := make(map[*lesson]int, len(hours))
	for _, taught := range hours {
		if longer[taught.lesson] == 0 {
			longer[taught.lesson] = runs[taught.lesson] + 1
			l.blocks += runs[taught.lesson] % 2
		}
	}
	return longer
}

// gridsOf returns the wanted grids of some kinds.
func (v *view) gridsOf(kinds ...kind) []*grid {
	var grids []*grid
	for _, g := range v.grids {
		if slices.Contains(kinds, g.kind) {
			grids = append(grids, g)
		}
	}
	return grids
}

// say puts a message in the report's language, fit to print.
func (v *view) say(text school.Text) string { return Printable(text.In(v.options.Language)) }
