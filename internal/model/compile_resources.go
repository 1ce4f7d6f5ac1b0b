package model

// The resources that a school does not list: the pupils of split groups, pools of rooms, and lessons kept apart.

import (
	"fmt"
	"maps"
	"slices"
)

// share adds a resource that some lessons use. It may sort them.
func (c *compiler) share(resource Resource, lessons []int) {
	slices.Sort(lessons)
	resource.Lessons = slices.Compact(lessons)
	if resource.Closed == nil {
		resource.Closed, resource.Joined = make([]Mask, c.Days), c.joined
	}
	for _, lesson := range resource.Lessons {
		c.Lessons[lesson].Uses = append(c.Lessons[lesson].Uses, len(c.Resources))
	}
	c.Resources = append(c.Resources, resource)
}

// addPupils makes a resource of each part of a group. Parts of different splits share pupils, so it adds one for each
// way to take a part from every split or, where those would be more, from every two.
func (c *compiler) addPupils() {
	for group, given := range c.School.Groups {
		if len(given.Splits) == 0 {
			continue
		}
		whole, lessonsOf := c.Resources[group], map[string][]int{}
		for _, lesson := range c.ofParts[group] {
			for _, name := range c.School.Lessons[lesson].Groups {
				lessonsOf[name] = append(lessonsOf[name], lesson)
			}
		}
		var combine func(name string, lessons []int, splits ...[]string)
		combine = func(name string, lessons []int, splits ...[]string) {
			if len(splits) == 0 {
				c.share(Resource{Kind: Pupils, Name: name, Capacity: 1, Closed: whole.Closed, Joined: whole.Joined, Group: group}, lessons)
				return
			}
			for _, part := range splits[0] {
				combine(name, slices.Concat(lessons, lessonsOf[part]), splits[1:]...)
			}
		}
		combinations, pairs, parts := 1, 0, 0
		for _, split := range given.Splits {
			combinations, pairs, parts = min(combinations*len(split), Unlimited), pairs+parts*len(split), parts+len(split)
			for _, part := range split {
				c.named[resourceName{Group, part}] = len(c.Resources)
				combine(part, whole.Lessons, []string{part})
			}
		}
		if combinations <= pairs {
			combine("", whole.Lessons, given.Splits...)
			continue
		}
		for i, one := range given.Splits {
			for _, other := range given.Splits[:i] {
				combine("", whole.Lessons, other, one)
			}
		}
	}
}

// mostPoolWork bounds the search for the lessons of pools, which keeps compiling quick. Past it a pool has only those
// that choose from just its rooms, which is still true.
const mostPoolWork = 20_000_000

// needs returns the lists of rooms of which a lesson surely picks one.
func (c *compiler) needs(lesson int) [][]int {
	r := &c.Lessons[lesson].Rooming
	switch {
	case r.Roles == 0 || r.Optional:
		return nil
	case r.Rooms == nil:
		return c.Resources[r.Room].Takes
	case len(r.Rooms) == 1:
		return append([][]int{r.Rooms}, c.Resources[r.Rooms[0]].Takes...)
	}
	return [][]int{r.Rooms}
}

// addPools makes a resource of each choice of rooms, and of each union of those that overlap. In a period, the lessons
// that can go nowhere else are at most its rooms: Hall's condition. That is necessary, and as a rule enough.
func (c *compiler) addPools() {
	var sets [][]int
	choosers := map[string][]int{}
	add := func(rooms []int, lessons ...int) {
		key := fmt.Sprint(rooms)
		if _, known := choosers[key]; !known {
			sets = append(sets, rooms)
		}
		choosers[key] = append(choosers[key], lessons...)
	}
	for index := range c.Lessons {
		for _, rooms := range c.needs(index) {
			add(slices.Sorted(slices.Values(rooms)), index)
		}
	}
	choices := slices.Clone(sets)
	beginWith, within := map[int][]int{}, make([][]int, len(choices))
	for i, rooms := range choices {
		beginWith[rooms[0]], within[i] = append(beginWith[rooms[0]], i), slices.Clip(choosers[fmt.Sprint(rooms)])
	}
	for _, union := range connected(choices) {
		add(union)
	}
	work := 0
	for _, rooms := range sets {
		pool := Resource{Kind: Pool, Rooms: rooms, Closed: c.complement(make([]Mask, c.Days)), Joined: c.joined}
		lessons := slices.Clone(choosers[fmt.Sprint(rooms)])
		outside := func(room int) bool { _, found := slices.BinarySearch(rooms, room); return !found }
		for _, index := range rooms {
			room := &c.Resources[index]
			pool.Capacity = min(pool.Capacity+room.Capacity, Unlimited)
			for day, closed := range room.Closed {
				pool.Closed[day] &= closed
			}
			for i := 0; i < len(beginWith[index]) && work < mostPoolWork; i++ {
				choice := beginWith[index][i]
				if work++; !slices.ContainsFunc(choices[choice], outside) {
					lessons, work = append(lessons, within[choice]...), work+len(choices[choice])+len(within[choice])
				}
			}
			if work += len(room.Lessons); work < mostPoolWork {
				lessons = append(lessons, room.Lessons...)
			}
		}
		c.share(pool, lessons)
	}
}

// connected returns the unions of the sets that overlap, each in rising order.
func connected(sets [][]int) (unions [][]int) {
	setsWith, seenSet, seenItem := map[int][]int{}, make([]bool, len(sets)), map[int]bool{}
	for index, set := range sets {
		for _, item := range set {
			setsWith[item] = append(setsWith[item], index)
		}
	}
	for _, first := range slices.Sorted(maps.Keys(setsWith)) {
		if seenItem[first] {
			continue
		}
		union := []int{first}
		seenItem[first] = true
		for i := 0; i < len(union); i++ { //nolint:intrange // it grows meanwhile
			for _, set := range setsWith[union[i]] {
				for j := 0; !seenSet[set] && j < len(sets[set]); j++ {
					if item := sets[set][j]; !seenItem[item] {
						seenItem[item], union = true, append(union, item)
					}
				}
				seenSet[set] = true
			}
		}
		slices.Sort(union)
		unions = append(unions, union)
	}
	return unions
}

// addIncompatible turns pairs of subjects into resources. A subject's lessons may meet one another, so it is first
// split into sets whose lessons cannot; each set of the one subject then shares a resource with each of the other.
func (c *compiler) addIncompatible() {
	for _, pair := range c.School.Incompatible {
		others := c.exclusiveSets(c.bySubject[pair[1]])
		for _, one := range c.exclusiveSets(c.bySubject[pair[0]]) {
			for _, other := range others {
				c.share(Resource{Kind: Exclusion, Capacity: 1}, slices.Concat(one, other))
			}
		}
	}
}

// exclusiveSets splits lessons by who teaches them or, failing that, by who attends.
func (c *compiler) exclusiveSets(lessons []int) [][]int {
	var sets [][]int
	setOf := map[int]int{}
	for _, index := range lessons {
		lesson := &c.Lessons[index]
		key := -1 - index
		for _, used := range lesson.Uses {
			if c.Resources[used].Kind <= Subject {
				key = used
			}
		}
		set, known := setOf[key]
		if !known {
			set, setOf[key] = len(sets), len(sets)
			sets = append(sets, nil)
		}
		sets[set] = append(sets[set], index)
	}
	return sets
}

// maxRivals bounds the search for a resource that implies another, which keeps compiling linear. To miss one costs
// only speed.
const maxRivals = 64

// markImplied finds the resources with room for all their lessons, and those whose lessons all use some other
// resource of capacity 1. Of two with the same lessons, the earlier stays.
func (p *Problem) markImplied() {
	for index := range p.Resources {
		resource := &p.Resources[index]
		if resource.Kind == Pool { // some of its rooms may be closed
			continue
		}
		if len(resource.Lessons) <= resource.Capacity {
			resource.Implied = true
			continue
		}
		rivals := p.Lessons[resource.Lessons[0]].Uses
		resource.Implied = slices.ContainsFunc(rivals[:min(len(rivals), maxRivals)], func(other int) bool {
			rival := &p.Resources[other]
			larger := len(rival.Lessons) > len(resource.Lessons) || len(rival.Lessons) == len(resource.Lessons) && other < index
			return rival.Capacity == 1 && rival.Kind != Pool && larger && p.allUse(resource.Lessons, other)
		})
	}
}

func (p *Problem) allUse(lessons []int, resource int) bool {
	for _, lesson := range lessons {
		if _, uses := slices.BinarySearch(p.Lessons[lesson].Uses, resource); !uses {
			return false
		}
	}
	return true
}
