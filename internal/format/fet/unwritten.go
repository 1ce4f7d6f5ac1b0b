package fet

import (
	"slices"
	"strings"

	"horario/school"
)

// refuseNewKeys names the keys of version 2 that a school has and that bear on its timetables. Write has no way to say
// them, and a file without them would be another school.
func refuseNewKeys(s *school.School) error {
	plain := *s
	if plain.Bells = nil; plain.FileVersion() == school.Version {
		return nil
	}
	var keys []string
	note := func(key string, used bool) {
		if used && !slices.Contains(keys, key) {
			keys = append(keys, key)
		}
	}
	note("schedules", len(s.Schedules) > 0)
	note("weeks", s.Weeks > 0)
	note("groups[].splits", len(s.Parts()) > 0)
	for _, lesson := range s.Lessons {
		note("lessons[].rooms", len(lesson.Rooms) > 0)
		note("lessons[].also_rooms", len(lesson.AlsoRooms) > 0)
		note("lessons[].sessions", len(lesson.Sessions) > 0)
	}
	for _, rule := range s.Rules {
		note("rules[].of", rule.Of != nil)
		note("rules[].within", rule.Within != nil)
		note("rules[].cost", rule.Cost != "")
	}
	for _, link := range s.Links {
		note("links[].weight", link.Weight != nil)
	}
	return school.Errors{{Cause: school.Textf("horario cannot write these keys of the school in a FET file: %s",
		"horario no puede escribir estas claves del colegio en un archivo de FET: %s", strings.Join(keys, ", "))}}
}
