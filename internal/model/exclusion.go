package model

import "slices"

// addIncompatible turns pairs of subjects into resources. A subject's lessons may meet one another, so it is first
// split into sets whose lessons cannot; each set of the one subject then shares a resource with each of the other.
func (c *compiler) addIncompatible() {
	for _, pair := range c.School.Incompatible {
		others := c.exclusiveSets(c.bySubject[pair[1]])
		for _, one := range c.exclusiveSets(c.bySubject[pair[0]]) {
			for _, other := range others {
				c.addExclusion(slices.Concat(one, other))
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

func (c *compiler) addExclusion(lessons []int) {
	slices.Sort(lessons)
	for _, lesson := range lessons {
		c.Lessons[lesson].Uses = append(c.Lessons[lesson].Uses, len(c.Resources))
	}
	c.Resources = append(c.Resources, Resource{Kind: Exclusion, Capacity: 1, Closed: make([]Mask, c.Days), Lessons: lessons})
}

// maxRivals bounds the search for a resource that implies another, which keeps compiling linear. To miss one costs
// only speed.
const maxRivals = 64

// markImplied finds the resources with room for all their lessons, and those whose lessons all use some other
// resource of capacity 1. Of two with the same lessons, the earlier stays.
func (p *Problem) markImplied() {
	for index := range p.Resources {
		resource := &p.Resources[index]
		if len(resource.Lessons) <= resource.Capacity {
			resource.Implied = true
			continue
		}
		rivals := p.Lessons[resource.Lessons[0]].Uses
		resource.Implied = slices.ContainsFunc(rivals[:min(len(rivals), maxRivals)], func(other int) bool {
			rival := &p.Resources[other]
			larger := len(rival.Lessons) > len(resource.Lessons) || len(rival.Lessons) == len(resource.Lessons) && other < index
			return rival.Capacity == 1 && larger && p.allUse(resource.Lessons, other)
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
