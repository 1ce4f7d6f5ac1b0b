package eval

import (
	"math"
	"slices"

	"horario/internal/model"
	"horario/school"
)

// joinLessons makes one lesson of those that some of the pairs start together, and that last alike.
// It returns the smaller problem and, for each of the original's lessons, the one that stands for it.
func joinLessons(original *model.Problem, pairs []model.Pair) (*model.Problem, []int) {
	lessons := slices.Clone(original.Lessons)
	leader := make([]int, len(lessons))
	for lesson := range leader {
		leader[lesson] = lesson
	}
	find := func(lesson int) int {
		for leader[lesson] != lesson {
			lesson, leader[lesson] = leader[lesson], leader[leader[lesson]]
		}
		return lesson
	}
	// A day's value has eight bits for the hours that are spent, by all the lessons that one stands for.
	joins, sizes := 0, slices.Repeat([]int{1}, len(lessons))
	fit := func(a, b int) bool {
		return len(original.Choices) == 0 || (sizes[a]+sizes[b])*original.Periods <= math.MaxInt8
	}
	for _, pair := range pairs {
		for i := 1; i < len(pair.Lessons) && pair.Kind == school.SameStart && pair.Hard; i++ {
			for _, earlier := range pair.Lessons[:i] {
				if a, b := find(earlier), find(pair.Lessons[i]); a != b && fit(a, b) && joinable(original, &lessons[a], &lessons[b]) {
					lessons[a], leader[b] = join(&lessons[a], &lessons[b], len(original.School.Groups)), a
					joins, sizes[a] = joins+1, sizes[a]+sizes[b]
					break
				}
			}
		}
	}
	if joins == 0 {
		return original, leader
	}
	p, joinedTo := *original, make([]int, len(lessons))
	p.Lessons = nil
	for lesson := range lessons {
		if leader[lesson] == lesson {
			joinedTo[lesson] = len(p.Lessons)
			p.Lessons = append(p.Lessons, lessons[lesson])
		}
	}
	for lesson := range lessons {
		joinedTo[lesson] = joinedTo[find(lesson)]
	}
	renumber(&p, joinedTo)
	return &p, joinedTo
}

// joinable lets two lessons share a resource that serves several. The joined lesson then uses it twice.
func joinable(p *model.Problem, a, b *model.Lesson) bool {
	share := slices.ContainsFunc(a.Uses, func(resource int) bool {
		return p.Resources[resource].Capacity == 1 && slices.Contains(b.Uses, resource)
	})
	alike := a.Hours == b.Hours && a.Length == b.Length && a.MaxLength == b.MaxLength &&
		slices.Equal(a.Sessions, b.Sessions) && slices.Equal(a.Joined, b.Joined)
	return alike && !share
}

func join(a, b *model.Lesson, groups int) model.Lesson {
	both := model.Lesson{
		Hours: a.Hours, Length: a.Length, MaxLength: a.MaxLength, Sessions: a.Sessions, Joined: a.Joined,
		Cap: min(a.Cap, b.Cap), BlockWeight: a.BlockWeight + b.BlockWeight,
		Uses: slices.Sorted(slices.Values(slices.Concat(a.Uses, b.Uses))),
	}
	attending, _ := slices.BinarySearch(both.Uses, groups)
	both.Groups = both.Uses[:attending]
	for day := range a.Open {
		both.Open = append(both.Open, a.Open[day]&b.Open[day])
		both.Starts = append(both.Starts, a.Starts[day]&b.Starts[day])
		both.Usable = append(both.Usable, a.Usable[day]&b.Usable[day])
		both.Fixed = append(both.Fixed, a.Fixed[day]|b.Fixed[day])
	}
	return both
}

// renumber gives p resources and constraints of its own, which name the joined lessons.
func renumber(p *model.Problem, joinedTo []int) {
	renumbered := func(lessons []int) []int {
		lessons = slices.Clone(lessons)
		for i, lesson := range lessons {
			lessons[i] = joinedTo[lesson]
		}
		return lessons
	}
	p.Resources, p.Limits = slices.Clone(p.Resources), slices.Clone(p.Limits)
	for i := range p.Resources {
		p.Resources[i].Lessons = renumbered(p.Resources[i].Lessons)
	}
	for i := range p.Limits {
		p.Limits[i].Lessons = renumbered(p.Limits[i].Lessons)
	}
	p.Choices = slices.Clone(p.Choices)
	for i := range p.Choices {
		p.Choices[i].Lesson = joinedTo[p.Choices[i].Lesson]
	}
	pairs := p.Pairs
	p.Pairs = nil
	for _, pair := range pairs {
		pair.Lessons = renumbered(pair.Lessons)
		if pair.Kind != school.SameStart || slices.Min(pair.Lessons) != slices.Max(pair.Lessons) {
			p.Pairs = append(p.Pairs, pair)
		}
	}
}
