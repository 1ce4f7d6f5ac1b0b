package eval

import (
	"slices"

	"horario/internal/model"
	"horario/school"
)

// joinLessons makes one lesson of those that start together and last alike, so that one move carries them all.
// It returns the smaller problem and, for each of the original's lessons, the one that stands for it.
func joinLessons(original *model.Problem) (*model.Problem, []int) {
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
	joins := 0
	for _, link := range original.Links {
		for i := 1; i < len(link.Lessons) && link.Kind == school.SameStart; i++ {
			for _, earlier := range link.Lessons[:i] {
				if a, b := find(earlier), find(link.Lessons[i]); a != b && joinable(&lessons[a], &lessons[b]) {
					lessons[a], leader[b] = join(&lessons[a], &lessons[b], len(original.School.Groups)), a
					joins++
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

func joinable(a, b *model.Lesson) bool {
	share := slices.ContainsFunc(a.Uses, func(resource int) bool { return slices.Contains(b.Uses, resource) })
	return a.Hours == b.Hours && a.Length == b.Length && !share
}

func join(a, b *model.Lesson, groups int) model.Lesson {
	both := model.Lesson{
		Hours: a.Hours, Length: a.Length, Cap: min(a.Cap, b.Cap), BlockWeight: a.BlockWeight + b.BlockWeight,
		Uses: slices.Sorted(slices.Values(slices.Concat(a.Uses, b.Uses))),
	}
	attending, _ := slices.BinarySearch(both.Uses, groups)
	both.Groups = both.Uses[:attending]
	for day := range a.Open {
		both.Open = append(both.Open, a.Open[day]&b.Open[day])
		both.Starts = append(both.Starts, a.Starts[day]&b.Starts[day])
		both.Fixed = append(both.Fixed, a.Fixed[day]|b.Fixed[day])
	}
	return both
}

// renumber gives p resources, limits and links of its own, which name the joined lessons.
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
	links := p.Links
	p.Links = nil
	for _, link := range links {
		link.Lessons = renumbered(link.Lessons)
		if link.Kind != school.SameStart || slices.Min(link.Lessons) != slices.Max(link.Lessons) {
			p.Links = append(p.Links, link)
		}
	}
}
