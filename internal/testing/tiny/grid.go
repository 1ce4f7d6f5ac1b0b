package tiny

import (
	"iter"
	"math/bits"
	"slices"

	"horario/school"
)

// A grid is a school, with its slots laid end to end.
type grid struct {
	*school.School
	slots  int
	goesOn []week // by lesson: the slots that a run may go on from
	rooms  map[string]*place
	// picking has the lessons that pick rooms.
	picking []int
	spare   []booking // for chooseRooms to use again
	// roomChecks are the rules that depend on which rooms are picked.
	roomChecks []roomCheck
}

func newGrid(s *school.School) *grid {
	g := &grid{School: s, slots: len(s.Days) * s.Periods}
	if g.slots > 64 {
		panic("tiny: the week has more than 64 periods")
	}
	for _, lesson := range s.Lessons {
		_, goesOn := g.scheduleOf(lesson.Groups...)
		g.goesOn = append(g.goesOn, goesOn)
	}
	g.notePlaces()
	return g
}

// scheduleOf returns the slots that some groups or parts lack, and those that a run may go on from in all of them.
// With no group, it is the teachers' schedule.
func (g *grid) scheduleOf(groups ...string) (lacking, goesOn week) {
	if len(groups) == 0 {
		groups = []string{""}
	}
	var ends week
	for _, name := range groups {
		whole, _ := g.splitOf(name)
		for day, dayName := range g.Days {
			var periods []int
			breaks := g.BreaksAfter
			for _, s := range g.Schedules {
				holds := (len(s.Groups) == 0 || slices.Contains(s.Groups, whole)) && (len(s.Days) == 0 || slices.Contains(s.Days, dayName))
				if holds && s.Periods != nil {
					periods = s.Periods
				}
				if holds && s.BreaksAfter != nil {
					breaks = s.BreaksAfter
				}
			}
			for period := 1; period <= g.Periods; period++ {
				slot := week(1) << (day*g.Periods + period - 1)
				if periods != nil && !slices.Contains(periods, period) {
					lacking |= slot
				}
				if period == g.Periods || slices.Contains(breaks, period) {
					ends |= slot
				}
			}
		}
	}
	return lacking, ^ends
}

// splitOf returns the whole group of a part, and which of its splits has the part. For any other name it is -1.
func (g *grid) splitOf(name string) (whole string, split int) {
	for _, group := range g.Groups {
		for split, parts := range group.Splits {
			if slices.Contains(parts, name) {
				return group.Name, split
			}
		}
	}
	return name, -1
}

// sharePupils reports whether two groups or parts do.
func (g *grid) sharePupils(one, other string) bool {
	whole, split := g.splitOf(one)
	otherWhole, otherSplit := g.splitOf(other)
	return one == other || whole == otherWhole && split != otherSplit
}

// makesBusy reports whether a lesson makes a group or a part busy, for a rule.
func (g *grid) makesBusy(lesson school.Lesson, name string) bool {
	whole, _ := g.splitOf(name)
	return slices.ContainsFunc(lesson.Groups, func(taught string) bool {
		taughtWhole, _ := g.splitOf(taught)
		return taught == name || taught == whole || taughtWhole == name
	})
}

// groupsIn returns the groups and parts that a rule's list means.
func (g *grid) groupsIn(list []string) (groups []string) {
	if !slices.Contains(list, school.Everyone) {
		return list
	}
	for _, group := range g.Groups {
		groups = append(groups, group.Name)
	}
	return groups
}

func (g *grid) day(w week, day int) uint64 {
	return uint64(w) >> (day * g.Periods) & (1<<g.Periods - 1)
}

func (g *grid) weekOf(times school.Times) week {
	var w week
	for day, periods := range times {
		for _, period := range periods {
			w |= 1 << (slices.Index(g.Days, day)*g.Periods + period - 1)
		}
	}
	return w
}

// firstRun returns the first run of a lesson's week, which is not empty.
func (g *grid) firstRun(lesson int, w week) week {
	run := w & -w
	for last := run; last&g.goesOn[lesson] != 0 && w&(last<<1) != 0; last <<= 1 {
		run |= last << 1
	}
	return run
}

// firstSession is like firstRun. A run's sessions are cut from its start.
func (g *grid) firstSession(lesson int, w week) week {
	given, run := &g.Lessons[lesson], g.firstRun(lesson, w)
	if len(given.Sessions) > 0 {
		return run
	}
	return run & ((1<<max(given.Length, given.MaxLength, 1) - 1) << run.first())
}

// sessions cuts a lesson's week into its sessions.
func (g *grid) sessions(lesson int, w week) iter.Seq[week] {
	return func(yield func(week) bool) {
		for w != 0 {
			session := g.firstSession(lesson, w)
			if w &^= session; !yield(session) {
				return
			}
		}
	}
}

// wholeDay returns a day's slots.
func (g *grid) wholeDay(day int) week { return (1<<g.Periods - 1) << (day * g.Periods) }

// windows returns the school's windows of a name or, for "", the days.
func (g *grid) windows(name string) (windows []week) {
	for day := 0; day < len(g.Days) && name == ""; day++ {
		windows = append(windows, g.wholeDay(day))
	}
	for _, named := range g.Windows {
		for i := 0; i < len(named.Times) && named.Name == name; i++ {
			windows = append(windows, g.weekOf(named.Times[i]))
		}
	}
	return windows
}

func (g *grid) blocks(lesson int, w week) int {
	blocks := 0
	for w != 0 {
		first := w & -w
		if w &^= first; first&g.goesOn[lesson] != 0 && w&(first<<1) != 0 {
			w &^= first << 1
			blocks++
		}
	}
	return blocks
}

func (g *grid) unavailable(resources []school.Resource, name string) week {
	for _, resource := range resources {
		if resource.Name == name {
			return g.weekOf(resource.Unavailable)
		}
	}
	return 0
}

func (g *grid) closedToGroup(name string) week {
	whole, _ := g.splitOf(name)
	lacking, _ := g.scheduleOf(name)
	return lacking | g.unavailable(g.Groups, whole)
}

func (g *grid) closedToTeacher(name string) week {
	lacking, _ := g.scheduleOf()
	return lacking | g.unavailable(g.Teachers, name)
}

func (g *grid) closedTo(lesson school.Lesson) week {
	closed, _ := g.scheduleOf(lesson.Groups...)
	closed |= g.weekOf(lesson.Unavailable) | g.unavailable(g.Subjects, lesson.Subject)
	for _, name := range lesson.Groups {
		closed |= g.closedToGroup(name)
	}
	for _, name := range lesson.Teachers {
		closed |= g.closedToTeacher(name)
	}
	for _, room := range g.Rooms {
		if needs(lesson, room) {
			closed |= g.weekOf(room.Unavailable)
		}
	}
	return closed
}

// weeksOf returns the weeks that a lesson could have if it were alone, built session by session. With partial, it may
// lack some of its sessions.
func (g *grid) weeksOf(index int, partial bool) []week {
	lesson := g.Lessons[index]
	closed, fixed, starts := g.closedTo(lesson), g.weekOf(lesson.Fixed), g.weekOf(lesson.Starts)
	dailyCap, lengths := g.DailyCap(lesson), slices.Sorted(slices.Values(lesson.Sessions))
	if len(lengths) == 0 {
		lengths = slices.Repeat([]int{lesson.SessionLength()}, lesson.Hours/lesson.SessionLength())
	}
	var weeks []week
	var grow func(w week, from int, left []int)
	grow = func(w week, from int, left []int) {
		if len(left) == 0 && w&fixed == fixed || partial && (w&^fixed).size() <= lesson.Hours-fixed.size() {
			weeks = append(weeks, w)
		}
		for i, length := range left {
			if i > 0 && length == left[i-1] {
				continue
			}
			rest := left[1:]
			if i > 0 {
				rest = slices.Concat(left[:i], left[i+1:])
			}
			for slot := from; slot+length <= g.slots; slot++ {
				session, day, next := week(1<<length-1)<<slot, slot/g.Periods, slot+length
				if len(lesson.Sessions) > 0 {
					next = (day + 1) * g.Periods
				}
				unbroken := session&(session>>1)&^g.goesOn[index] == 0
				if unbroken && session&closed == 0 && (lesson.Starts == nil || starts.has(slot)) &&
					bits.OnesCount64(g.day(w|session, day)) <= dailyCap {
					grow(w|session, next, rest)
				}
			}
		}
	}
	grow(0, 0, lengths)
	return weeks
}

// exclude reports whether two lessons may never share a period.
func (g *grid) exclude(a, b school.Lesson) bool {
	for _, one := range a.Groups {
		if slices.ContainsFunc(b.Groups, func(other string) bool { return g.sharePupils(one, other) }) {
			return true
		}
	}
	return slices.ContainsFunc(a.Teachers, func(name string) bool { return slices.Contains(b.Teachers, name) }) ||
		g.SubjectsAreTeachers() && a.Subject == b.Subject ||
		slices.Contains(g.Incompatible, [2]string{a.Subject, b.Subject}) ||
		slices.Contains(g.Incompatible, [2]string{b.Subject, a.Subject})
}

func (g *grid) lessonsWhere(wanted func(school.Lesson) bool) []int {
	var lessons []int
	for i, lesson := range g.Lessons {
		if wanted(lesson) {
			lessons = append(lessons, i)
		}
	}
	return lessons
}
