package school

import "slices"

// A Schedule is the shape of the day for some groups on some days: a level's bells, a shift, a short Friday. What it
// leaves nil stays as the school, or an earlier schedule, has it.
type Schedule struct {
	Name string `json:"name,omitempty"`
	// Groups are whole groups, whose parts follow them. With none, the schedule is for everyone, teachers included.
	Groups []string `json:"groups,omitempty"`
	// Days are those on which it holds; with none, all.
	Days []string `json:"days,omitempty"`
	// Periods are the only ones in which its groups are taught. The others are unavailable to them.
	Periods     []int `json:"periods,omitzero"`
	BreaksAfter []int `json:"breaks_after,omitzero"`
	// Bells has one entry for each period of the school's day. That of a period outside Periods may be "".
	Bells []string `json:"bells,omitzero"`
}

// ScheduleOf returns the periods, breaks and bells of a whole group on one day. With the group "", it returns those
// that hold for teachers, and for lessons with no group. Periods is nil if there are all of them.
//
// A lesson of several groups has the breaks of each.
func (s *School) ScheduleOf(group, day string) Schedule {
	result := Schedule{BreaksAfter: s.BreaksAfter, Bells: s.Bells}
	for _, given := range s.Schedules {
		if len(given.Groups) > 0 && !slices.Contains(given.Groups, group) || len(given.Days) > 0 && !slices.Contains(given.Days, day) {
			continue
		}
		if given.Periods != nil {
			result.Periods = given.Periods
		}
		if given.BreaksAfter != nil {
			result.BreaksAfter = given.BreaksAfter
		}
		if given.Bells != nil {
			result.Bells = given.Bells
		}
	}
	return result
}
