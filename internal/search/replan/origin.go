// Package replan has what is particular to replanning: the earlier timetable laid over today's school, a search that
// proves small repairs least and best, and the report of what moved. For the rest, an hour away from its earlier
// periods is one more cost, which the ordinary methods lower or keep within a budget. docs/replanning.md has the result.
package replan

import (
	"cmp"
	"slices"

	"horario/internal/model"
	"horario/school"
)

// An Origin is the earlier timetable, laid over the school as it is now.
type Origin struct {
	problem *model.Problem
	// Home has each lesson's earlier periods, whether or not it may still use them, and their rooms. Away has the
	// others. A timetable moves base hours more than it has there.
	Home, Away *model.Week
	base       int
	// owed has, by lesson, how many of its earlier hours it still has. Each that is not in a home period has moved.
	owed []int
	// earlier has each lesson's placements, with those that name no period of the week; orphans belong to no lesson.
	earlier  [][]school.Placement
	orphans  []school.Placement
	dayIndex map[string]int
}

// NewOrigin matches earlier placements with a problem's lessons.
func NewOrigin(p *model.Problem, placements []school.Placement) *Origin {
	o := &Origin{
		problem: p, Home: p.NewWeek(), owed: make([]int, len(p.Lessons)),
		earlier: make([][]school.Placement, len(p.Lessons)), dayIndex: map[string]int{},
	}
	for day, name := range p.School.Days {
		o.dayIndex[name] = day
	}
	o.orphans = slices.Clone(placements)
	slices.SortStableFunc(o.orphans, func(a, b school.Placement) int { return cmp.Compare(o.slotOf(a), o.slotOf(b)) })
	// A lesson is known by ever less: it may have been given another teacher, another ID, or other groups.
	o.match(func(l school.Placement) school.Placement { return l })
	o.match(func(l school.Placement) school.Placement { l.Teachers = nil; return l })
	o.match(func(l school.Placement) school.Placement { l.ID = ""; return l })
	o.match(func(l school.Placement) school.Placement { l.ID, l.Teachers = "", nil; return l })
	o.match(func(l school.Placement) school.Placement {
		if l.ID != "" {
			l.Groups, l.Teachers = nil, nil
		}
		return l
	})
	for lesson, hours := range o.earlier {
		o.owed[lesson] = min(len(hours), p.Lessons[lesson].Hours)
		for _, hour := range hours {
			if slot := o.slotOf(hour); slot < p.Slots() {
				o.Home.Of(lesson)[slot/p.Periods] |= model.Bit(slot % p.Periods)
				o.keepRooms(lesson, slot, hour)
			}
		}
	}
	o.addAway()
	return o
}

// keepRooms enters those of an earlier hour's rooms that its lesson may still pick.
func (o *Origin) keepRooms(lesson, slot int, hour school.Placement) {
	p, r := o.problem, &o.problem.Lessons[lesson].Rooming
	main := r.Room
	for role := 0; role < r.Roles && role <= len(hour.Takes); role++ {
		name := hour.Room
		if role > 0 {
			name = hour.Takes[role-1]
		}
		for _, room := range p.Options(r, role, main) {
			if p.Resources[room].Name != name {
				continue
			}
			if o.Home.SetPick(r, slot/p.Periods, slot%p.Periods, role, room); role == 0 {
				main = room
			}
		}
	}
}

// slotOf returns a placement's slot, or the number of slots if the week has no such period.
func (o *Origin) slotOf(hour school.Placement) int {
	day, known := o.dayIndex[hour.Day]
	if !known || hour.Period < 1 || hour.Period > o.problem.Periods {
		return o.problem.Slots()
	}
	return day*o.problem.Periods + hour.Period - 1
}

// match gives orphans to the lessons that have no earlier hour yet, and that they are like once blurred.
func (o *Origin) match(blur func(school.Placement) school.Placement) {
	if len(o.orphans) == 0 {
		return
	}
	lessonsLike := map[string][]int{}
	for index, lesson := range o.problem.School.Lessons {
		if o.earlier[index] == nil {
			key := blur(lesson.At("", 0)).Key()
			lessonsLike[key] = append(lessonsLike[key], index)
		}
	}
	var keys []string
	hoursLike := map[string][]school.Placement{}
	o.orphans = slices.DeleteFunc(o.orphans, func(hour school.Placement) bool {
		key := blur(hour).Key()
		if lessonsLike[key] == nil {
			return false
		}
		if hoursLike[key] == nil {
			keys = append(keys, key)
		}
		hoursLike[key] = append(hoursLike[key], hour)
		return true
	})
	for _, key := range keys {
		o.share(hoursLike[key], lessonsLike[key])
	}
}

// share deals hours out to lessons that they could all belong to. An earlier lesson goes whole to one of its size.
// The other hours go in the week's order, and the last lesson takes what is left.
func (o *Origin) share(hours []school.Placement, lessons []int) {
	last := lessons[len(lessons)-1]
	if len(lessons) > 1 {
		sizes, bySize, heirs := map[string]int{}, map[int][]int{}, map[string]int{}
		for _, hour := range hours {
			sizes[hour.Key()]++
		}
		for _, lesson := range lessons {
			bySize[o.problem.Lessons[lesson].Hours] = append(bySize[o.problem.Lessons[lesson].Hours], lesson)
		}
		hours = slices.DeleteFunc(hours, func(hour school.Placement) bool {
			key := hour.Key()
			heir, known := heirs[key]
			if free := bySize[sizes[key]]; !known && len(free) > 0 {
				heir, known = free[0], true
				heirs[key], bySize[sizes[key]] = heir, free[1:]
			}
			if known {
				o.earlier[heir] = append(o.earlier[heir], hour)
			}
			return known
		})
	}
	for _, lesson := range lessons {
		if taken := min(len(hours), o.problem.Lessons[lesson].Hours); o.earlier[lesson] == nil && taken > 0 {
			o.earlier[lesson], hours, last = slices.Clone(hours[:taken]), hours[taken:], lesson
		}
	}
	o.earlier[last] = append(o.earlier[last], hours...)
}

// addAway works out Away and base. A lesson with no earlier period loses what it owes wherever it goes.
func (o *Origin) addAway() {
	p := o.problem
	o.Away = p.NewWeek()
	for lesson, owed := range o.owed {
		if o.base += owed; slices.Max(o.Home.Of(lesson)) == 0 {
			continue
		}
		o.base -= p.Lessons[lesson].Hours
		for day, home := range o.Home.Of(lesson) {
			o.Away.Of(lesson)[day] = p.WholeDay() &^ home
		}
	}
}

// Moves returns the moves that a score stands for, in the problem of the fewest hours in Away.
func (o *Origin) Moves(score int) int { return max(o.base-score, 0) }

// Score is the reverse of Moves. Its negative is the hours that so many moves may have in Away.
func (o *Origin) Score(moves int) int { return o.base - moves }

// Moved returns how many hours a timetable moves.
func (o *Origin) Moved(week *model.Week) int {
	return o.Moves(-o.problem.Within(o.Away, 0).Spent(week))
}

// Forced reports whether a timetable with no hour in Away leaves no choice of periods.
func (o *Origin) Forced() bool {
	for lesson := range o.problem.Lessons {
		homes := 0
		for _, home := range o.Home.Of(lesson) {
			homes += home.Count()
		}
		if homes != o.problem.Lessons[lesson].Hours {
			return false
		}
	}
	return true
}
