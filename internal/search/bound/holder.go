package bound

import (
	"cmp"
	"slices"

	"horario/internal/problem"
	"horario/internal/tariff"
)

// A holder is a teacher, or at times a group, with lessons that no other holder has. No two of them can meet.
type holder struct {
	lessons []int
	// days has, by day, the sets of periods in which the holder may be busy.
	days   [][]option
	shapes shapes
	graph  *weekGraph
}

// An option is a set of periods on one day, for a lesson or a holder.
type option struct {
	mask  problem.Mask
	shape int32
	worth int64 // blocks less penalty
}

// A member is a lesson, as the relaxation sees it.
type member struct {
	days   [][]option
	shapes shapes
	graph  *weekGraph
	// firstPrice is where the prices of its shapes begin, and pays has where those of its resources do.
	firstPrice int
	pays       []int
}

// chooseHolders splits the lessons among resources of capacity 1. Those with the weightiest rules choose first,
// since a holder's rules count only if it has all its lessons; then come teachers. It returns each holder's track,
// or -1, and the resources that need no price because a holder keeps their lessons apart.
func chooseHolders(t *tariff.Tariff) (holders []holder, tracks []int, held []bool) {
	trackOf, stake := slices.Repeat([]int{-1}, len(t.Resources)), make([]int, len(t.Resources))
	for index, track := range t.Tracks {
		if track.Resource >= 0 {
			trackOf[track.Resource] = index
		}
	}
	for _, limit := range t.Limits {
		if limit.Resource >= 0 {
			stake[limit.Resource] += 2 * max(limit.Weight, 1)
		}
	}
	var order []int
	for index, resource := range t.Resources {
		if resource.Kind == problem.Teacher || resource.Kind == problem.Subject {
			stake[index]++
		}
		if resource.Capacity == 1 {
			order = append(order, index)
		}
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(stake[b], stake[a]) })
	taken, held := make([]bool, len(t.Lessons)), make([]bool, len(t.Resources))
	add := func(lessons []int, track int) {
		for _, lesson := range lessons {
			taken[lesson] = true
		}
		holders, tracks = append(holders, holder{lessons: lessons}), append(tracks, track)
	}
	for _, index := range order {
		lessons := t.Resources[index].Lessons
		if len(lessons) > 0 && !slices.ContainsFunc(lessons, func(lesson int) bool { return taken[lesson] }) {
			held[index] = true
			add(lessons, trackOf[index])
		}
	}
	for lesson := range t.Lessons {
		if !taken[lesson] {
			add([]int{lesson}, -1)
		}
	}
	return holders, tracks, held
}

// listOptions returns the subsets of open that include fixed and break no hard rule of a track's day, which may be
// -1 for a track with no rules. It numbers their shapes as one more day.
func listOptions(t *tariff.Tariff, track, day int, open, fixed problem.Mask, shapes *shapes) []option {
	var options []option
	for mask := open; ; mask = (mask - 1) & open {
		var price tariff.Price
		if track >= 0 {
			price = t.Prices[track*t.Days+day].Of(mask)
		}
		if price.Broken == 0 && mask&fixed == fixed {
			number := shapes.number(shape{hours: mask.Count(), sums: price.Sums})
			options = append(options, option{mask: mask, shape: number, worth: -price.Cost * pointValue})
		}
		if mask == 0 {
			shapes.endDay()
			return options
		}
	}
}

func newMember(t *tariff.Tariff, lesson int) member {
	var m member
	hours := t.Lessons[lesson].Hours
	for day, fixed := range t.Lessons[lesson].Fixed {
		options := listOptions(t, lesson, day, t.Usable(lesson, day), fixed, &m.shapes)
		m.days = append(m.days, slices.DeleteFunc(options, func(o option) bool { return o.mask.Count() > hours }))
	}
	m.graph = newWeekGraph(&m.shapes, hours, &t.Tracks[lesson], pointValue)
	return m
}

func (h *holder) layOut(t *tariff.Tariff, track int) {
	hours := 0
	for _, lesson := range h.lessons {
		hours += t.Lessons[lesson].Hours
	}
	for day := range t.Days {
		var open problem.Mask
		for _, lesson := range h.lessons {
			open |= t.Usable(lesson, day)
		}
		h.days = append(h.days, listOptions(t, track, day, open, 0, &h.shapes))
	}
	var rules *tariff.Track
	if track >= 0 {
		rules = &t.Tracks[track]
	}
	h.graph = newWeekGraph(&h.shapes, hours, rules, pointValue)
}
