package replan

import (
	"cmp"
	"slices"

	"horario/internal/model"
	"horario/school"
)

// An origin is the earlier timetable, laid over the school as it is now.
type origin struct {
	*model.Problem
	// home has each lesson's earlier periods, whether or not it may still use them.
	home *model.Week
	// owed has, by lesson, how many of its earlier hours it still has. Each that is not in a home period has moved.
	owed []int
	// earlier has each lesson's placements, with those that name no period of the week; orphans belong to no lesson.
	earlier  [][]school.Placement
	orphans  []school.Placement
	dayIndex map[string]int
}

func newOrigin(p *model.Problem, placements []school.Placement) *origin {
	o := &origin{
		Problem: p, home: p.NewWeek(), owed: make([]int, len(p.Lessons)),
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
				o.home.Of(lesson)[slot/p.Periods] |= model.Bit(slot % p.Periods)
			}
		}
	}
	return o
}

// slotOf returns a placement's slot, or the number of slots if the week has no such period.
func (o *origin) slotOf(hour school.Placement) int {
	day, known := o.dayIndex[hour.Day]
	if !known || hour.Period < 1 || hour.Period > o.Periods {
		return o.Slots()
	}
	return day*o.Periods + hour.Period - 1
}

// match gives orphans to the lessons that have no earlier hour yet, and that they are like once blurred.
func (o *origin) match(blur func(school.Placement) school.Placement) {
	if len(o.orphans) == 0 {
		return
	}
	lessonsLike := map[string][]int{}
	for index, lesson := range o.School.Lessons {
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
func (o *origin) share(hours []school.Placement, lessons []int) {
	last := lessons[len(lessons)-1]
	if len(lessons) > 1 {
		sizes, bySize, heirs := map[string]int{}, map[int][]int{}, map[string]int{}
		for _, hour := range hours {
			sizes[hour.Key()]++
		}
		for _, lesson := range lessons {
			bySize[o.Lessons[lesson].Hours] = append(bySize[o.Lessons[lesson].Hours], lesson)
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
		if taken := min(len(hours), o.Lessons[lesson].Hours); o.earlier[lesson] == nil && taken > 0 {
			o.earlier[lesson], hours, last = slices.Clone(hours[:taken]), hours[taken:], lesson
		}
	}
	o.earlier[last] = append(o.earlier[last], hours...)
}

// kept returns how many of a lesson's hours are at home in week.
func (o *origin) kept(week *model.Week, lesson int) int {
	kept := 0
	for day, home := range o.home.Of(lesson) {
		kept += (home & week.Of(lesson)[day]).Count()
	}
	return kept
}

// moves returns how many hours a valid timetable has moved.
func (o *origin) moves(week *model.Week) int {
	moves := 0
	for lesson, owed := range o.owed {
		moves += owed - o.kept(week, lesson)
	}
	return moves
}
