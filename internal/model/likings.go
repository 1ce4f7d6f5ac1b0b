package model

import (
	"cmp"
	"slices"
)

// Likings have the order in which each lesson tries its main rooms. They are read-only, so goroutines may share them.
type Likings struct {
	problem   *Problem
	firstRoom int // among the resources
	// liked has each lesson's choice: the rooms that its wishes favour first, and among those the ones in least demand.
	// favourites has how many of them tie for the first place by its wishes.
	liked      [][]int
	favourites []int
}

// Likings returns the problem's.
func (p *Problem) Likings() *Likings {
	l := &Likings{problem: p, liked: make([][]int, len(p.Lessons)), favourites: make([]int, len(p.Lessons))}
	l.firstRoom = max(slices.IndexFunc(p.Resources, func(r Resource) bool { return r.Kind == Room }), 0)
	demand, wishes := make([]float64, len(p.Resources)), make([][]*Limit, len(p.Lessons))
	for index := range p.Lessons {
		lesson := &p.Lessons[index]
		for _, rooms := range [2][]int{lesson.Rooms, lesson.Always} {
			for _, room := range rooms {
				demand[room] += float64(lesson.Hours) / float64(len(rooms))
			}
		}
	}
	for index := range p.Limits {
		if limit := &p.Limits[index]; limit.Rooms != nil && limit.Within == nil && len(limit.Lessons) == 1 {
			wishes[limit.Lessons[0]] = append(wishes[limit.Lessons[0]], limit)
		}
	}
	for index := range p.Lessons {
		cost := func(room int) (cost int) {
			for _, wish := range wishes[index] {
				if _, listed := slices.BinarySearch(wish.Rooms, room); listed && wish.Max == 0 || !listed && wish.Min > 0 {
					cost += cmp.Or(wish.Weight, Unlimited)
				}
			}
			return cost
		}
		rooms := slices.Clone(p.Lessons[index].Rooms)
		slices.SortStableFunc(rooms, func(a, b int) int { return cmp.Or(cost(a)-cost(b), cmp.Compare(demand[a], demand[b])) })
		for l.liked[index] = rooms; l.favourites[index] < len(rooms) && cost(rooms[l.favourites[index]]) == cost(rooms[0]); {
			l.favourites[index]++
		}
	}
	return l
}
