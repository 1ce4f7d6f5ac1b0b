package edit

import (
	"slices"
	"strings"

	"horario/school"
)

// A Load holds the periods that someone's lessons need, at the least, against those that it has.
type Load struct {
	Hours int `json:"hours"`
	// Periods is -1 where there is no limit, as for a subject.
	Periods int `json:"periods"`
}

// loads returns the load of each group, teacher, subject and room, by its row.
func loads(s *school.School) map[string][]Load {
	hours := map[string]map[string]int{groups: {}, teachers: {}, subjects: {}, rooms: {}}
	for _, l := range s.Lessons {
		for kind, names := range map[string][]string{
			teachers: l.Teachers, subjects: {l.Subject}, rooms: append([]string{l.Room}, l.AlsoRooms...),
		} {
			for _, name := range names {
				hours[kind][name] += l.Hours
			}
		}
	}
	attended, wholes := map[string][]school.Lesson{}, s.Parts()
	for _, l := range s.Lessons {
		var seen []string
		for _, name := range l.Groups {
			if whole, isPart := wholes[name]; isPart {
				name = whole
			}
			if !slices.Contains(seen, name) {
				seen, attended[name] = append(seen, name), append(attended[name], l)
			}
		}
	}
	for _, group := range s.Groups {
		hours[groups][group.Name] = pupilHours(group, attended[group.Name])
	}
	all, grids := map[string][]Load{}, marks(s)
	for kind := range hours {
		for row, name := range rowNames(s, kind) {
			grid := grids[kind][row]
			load := Load{Hours: hours[kind][name], Periods: strings.Count(grid, string(Open)) + strings.Count(grid, string(RatherNot))}
			switch {
			case kind == rooms:
				load.Periods *= max(s.Rooms[row].Count, 1)
			case kind == subjects && !s.SubjectsAreTeachers():
				load.Periods = -1
			}
			all[kind] = append(all[kind], load)
		}
	}
	return all
}

// pupilHours returns the hours of one of a group's pupils: the one who is in the busiest part of each split.
func pupilHours(group school.Resource, lessons []school.Lesson) int {
	own := []string{group.Name}
	count := func(names ...string) int {
		hours := 0
		for _, l := range lessons {
			if slices.ContainsFunc(l.Groups, func(name string) bool { return slices.Contains(names, name) }) {
				hours += l.Hours
			}
		}
		return hours
	}
	for _, split := range group.Splits {
		if len(split) > 0 {
			own = append(own, slices.MaxFunc(split, func(a, b string) int { return count(a) - count(b) }))
		}
	}
	return count(own...)
}
