package school

import (
	"cmp"
	"slices"
)

func (v *validator) checkCycle() {
	v.checkOptional(top("weeks"), v.Weeks, MaxWeeks)
	if v.Weeks > 1 && v.Weeks <= MaxWeeks && len(v.Days)%v.Weeks != 0 {
		v.fail(top("weeks"), Textf("%d days cannot be shared equally among %d weeks; list the days of every week",
			"no se puede repartir %d días por igual entre %d semanas; enumere los días de todas las semanas", len(v.Days), v.Weeks))
	}
}

func (v *validator) checkSchedules() {
	if v.given(len(v.Bells), v.Bells != nil) {
		v.checkBells(top("bells"), v.Bells, false)
	}
	for i, schedule := range v.Schedules {
		if schedule.Name != "" {
			v.checkName(spot{"schedules", i, "name"}, schedule.Name)
		}
		groups := spot{"schedules", i, "groups"}
		if everyone := slices.Index(schedule.Groups, Everyone); everyone >= 0 {
			v.fail(groups, Textf("for a schedule that holds for everyone, name no group",
				"para una jornada que valga para todos, no nombre ningún grupo"), everyone)
		} else {
			v.checkNames(groups, &v.groups, schedule.Groups)
		}
		for position, name := range schedule.Groups {
			if whole, isPart := v.parts[name]; isPart {
				v.fail(groups, Textf("%q is a part of %q, and follows that group's schedule; name whole groups",
					"%q es una parte de %q y sigue la jornada de ese grupo; nombre grupos enteros", clip(name), clip(whole)), position)
			}
		}
		v.checkNames(spot{"schedules", i, "days"}, &v.days, schedule.Days)
		v.checkPeriods(spot{"schedules", i, "periods"}, schedule.Periods)
		v.checkPeriods(spot{"schedules", i, "breaks_after"}, schedule.BreaksAfter)
		switch {
		case schedule.Bells != nil:
			v.checkBells(spot{"schedules", i, "bells"}, schedule.Bells, true)
		case schedule.Periods == nil && schedule.BreaksAfter == nil:
			v.fail(spot{list: "schedules", index: i}, Textf("a schedule needs periods, breaks or bells",
				"una jornada necesita horas, descansos o timbres"))
		}
	}
}

func (v *validator) checkBells(at spot, bells []string, mayBeBlank bool) {
	if len(bells) != v.Periods {
		if v.Periods > 0 && v.Periods <= MaxPeriods {
			v.fail(at, Textf("give one range of times for each period and none for breaks: %d in all, not %d",
				"indique un intervalo por cada hora de clase y ninguno para los descansos: %d en total, no %d", v.Periods, len(bells)))
		}
		return
	}
	before, ended := "", 0
	for i, bell := range bells {
		switch start, end, ok := ParseBell(bell); {
		case bell == "" && mayBeBlank:
		case !ok:
			v.fail(at, Textf("%q is not a period's start and end, such as 07:00-07:50",
				"%q no es el inicio y el fin de una hora de clase, como 07:00-07:50", clip(bell)), i)
		case end <= start:
			v.fail(at, Textf("%q must end after it starts; write 1 p.m. as 13:00",
				"%q debe terminar después de empezar; escriba la 1 p. m. como 13:00", clip(bell)), i)
		case start < ended:
			v.fail(at, Textf("%q starts before %q ends; write 1 p.m. as 13:00",
				"%q empieza antes de que termine %q; escriba la 1 p. m. como 13:00", clip(bell), clip(before)), i)
		default:
			before, ended = bell, end
		}
	}
}

// A dayOnClock is the periods in which some groups are taught on one day, with their times.
type dayOnClock struct {
	schedule int // the one that gives the bells, or -1 for the school's own
	periods  []periodOnClock
}

type periodOnClock struct {
	number, start, end int
	schedule           int
	group              string // one that has it, or "" for lessons with no group
}

// checkClocks checks, in a school that is otherwise sound, the bells that each group ends up with on each day.
func (v *validator) checkClocks() {
	if !slices.ContainsFunc(v.Schedules, func(s Schedule) bool { return s.Bells != nil }) {
		return
	}
	sharers := v.sharers()
	for _, day := range v.Days {
		clocks := v.lessonClocks(day)
		for i := 0; i < len(sharers) && len(v.errs) == 0; i++ {
			v.checkOverlap(sharers[i], clocks, day)
		}
		if len(v.errs) > 0 { // the other days would mostly repeat it
			return
		}
	}
}

// clocksOn returns the day of each whole group, and of "". Those with the same schedules get the same pointer.
func (v *validator) clocksOn(day string) map[string]*dayOnClock {
	type source struct {
		periods *int
		bells   *string
	}
	known, clocks := map[source]*dayOnClock{}, make(map[string]*dayOnClock, len(v.Groups)+1)
	for _, group := range append([]Resource{{}}, v.Groups...) {
		own := v.ScheduleOf(group.Name, day)
		if len(own.Bells) == 0 || own.Periods != nil && len(own.Periods) == 0 {
			continue
		}
		from := source{bells: &own.Bells[0]}
		if own.Periods != nil {
			from.periods = &own.Periods[0]
		}
		if known[from] == nil {
			known[from] = v.newClock(own, group.Name, day)
		}
		clocks[group.Name] = known[from]
	}
	return clocks
}

func (v *validator) newClock(own Schedule, group, day string) *dayOnClock {
	givesBells := func(s Schedule) bool { return s.Bells != nil && &s.Bells[0] == &own.Bells[0] }
	clock := &dayOnClock{schedule: slices.IndexFunc(v.Schedules, givesBells)}
	for i, bell := range own.Bells {
		switch start, end, ok := ParseBell(bell); {
		case own.Periods != nil && !slices.Contains(own.Periods, i+1):
		case ok:
			clock.periods = append(clock.periods, periodOnClock{number: i + 1, start: start, end: end, schedule: clock.schedule})
		default:
			v.fail(spot{"schedules", clock.schedule, "bells"}, Textf(
				"period %d has no times, but is open to %s on %s; give its times, or leave it out of the schedule's periods",
				"la hora %d no tiene inicio ni fin, pero está abierta a %s el día %s; indíquelos, o quítela de las horas de la jornada",
				i+1, groupOrNone(group), clip(day)), i)
		}
	}
	return clock
}

func groupOrNone(group string) Text {
	if group == "" {
		return Textf("lessons with no group", "las clases sin grupo")
	}
	return Text{EN: clip(group), ES: clip(group)}
}

// A sharer is a teacher, a room or a lesson, with the positions of its lessons.
type sharer struct {
	name    string // empty for a lesson
	lessons []int
}

func (v *validator) sharers() []*sharer {
	var all []*sharer
	byName := map[[2]string]*sharer{}
	for i, lesson := range v.Lessons {
		if len(lesson.Groups) > 1 {
			all = append(all, &sharer{lessons: []int{i}})
		}
		share := func(kind string, names ...string) {
			for _, name := range names {
				key := [2]string{kind, name}
				if byName[key] == nil {
					byName[key] = &sharer{name: name}
					all = append(all, byName[key])
				}
				byName[key].lessons = append(byName[key].lessons, i)
			}
		}
		share("teacher", lesson.Teachers...)
		share("room", slices.Concat(lesson.Rooms, lesson.AlsoRooms)...)
		if lesson.Room != "" {
			share("room", lesson.Room)
		}
		share("room", v.mayTake(&lesson)...)
		if v.SubjectsAreTeachers() {
			share("subject", lesson.Subject)
		}
	}
	return all
}

// A groupClock is a dayOnClock, and one group that has it.
type groupClock struct {
	*dayOnClock
	group string
}

// lessonClocks returns, by lesson, the different days that its groups have.
func (v *validator) lessonClocks(day string) [][]groupClock {
	clocks, byLesson := v.clocksOn(day), make([][]groupClock, len(v.Lessons))
	for i, lesson := range v.Lessons {
		groups := lesson.Groups
		if len(groups) == 0 {
			groups = []string{""}
		}
		for _, name := range groups {
			clock := clocks[cmp.Or(v.parts[name], name)]
			if clock != nil && !slices.ContainsFunc(byLesson[i], func(c groupClock) bool { return c.dayOnClock == clock }) {
				byLesson[i] = append(byLesson[i], groupClock{clock, name})
			}
		}
	}
	return byLesson
}

// checkOverlap refuses what the solver could not see: lessons clash only if their periods have the same number.
func (v *validator) checkOverlap(shared *sharer, clocks [][]groupClock, day string) {
	var periods []periodOnClock
	seen := map[*dayOnClock]bool{}
	for _, lesson := range shared.lessons {
		for _, clock := range clocks[lesson] {
			for i := 0; i < len(clock.periods) && !seen[clock.dayOnClock]; i++ {
				periods = append(periods, clock.periods[i])
				periods[len(periods)-1].group = clock.group
			}
			seen[clock.dayOnClock] = true
		}
	}
	slices.SortStableFunc(periods, func(a, b periodOnClock) int { return a.start - b.start })
	var last periodOnClock // of those so far, the one that ends last; any other that is still going on has its number
	for _, next := range periods {
		if next.start < last.end && next.number != last.number {
			name := Text{EN: clip(shared.name), ES: clip(shared.name)}
			if shared.name == "" {
				name = v.Lessons[shared.lessons[0]].Describe()
			}
			v.fail(spot{"schedules", max(last.schedule, next.schedule), "bells"}, Textf(
				"on %s, period %d of %s overlaps period %d of %s on the clock, and they share %s; periods that overlap must have the same number",
				"el día %s, la hora %d de %s se solapa en el reloj con la hora %d de %s, y comparten %s; "+
					"las horas que se solapan deben tener el mismo número",
				clip(day), last.number, groupOrNone(last.group), next.number, groupOrNone(next.group), name))
			return
		}
		if next.end > last.end {
			last = next
		}
	}
}
