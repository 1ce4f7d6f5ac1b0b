package export_test

import (
	"math/rand/v2"
	"slices"
	"strconv"

	"horario/internal/testing/tiny"
	"horario/school"
)

// randomSchool returns a tiny school. Few of its own rules and links are such as FET has, so most get others instead.
func randomSchool(seed int) *school.School {
	s := tiny.School(seed, []tiny.Features{tiny.General, tiny.Version2, tiny.General, tiny.Extended, tiny.General}[seed%5])
	random := rand.New(rand.NewPCG(uint64(seed), 1))
	if random.IntN(4) == 0 {
		return s
	}
	s.Rules, s.Links = nil, nil
	for i := range s.Lessons {
		s.Lessons[i].ID = "l" + strconv.Itoa(i)
		s.Lessons[i].Tags = []string{oneOf(random, "x", "y")}
	}
	for wanted := 1 + random.IntN(3); len(s.Rules)+len(s.Links) < wanted; {
		more := *s
		if random.IntN(4) == 0 {
			more.Links = append(slices.Clip(s.Links), randomLink(random, s))
		} else {
			more.Rules = append(slices.Clip(s.Rules), randomRule(random, s))
		}
		if more.Validate() == nil {
			s = &more
		}
	}
	return s
}

func oneOf[T any](random *rand.Rand, choices ...T) T { return choices[random.IntN(len(choices))] }

func randomWeight(random *rand.Rand) *int { return oneOf(random, nil, nil, nil, nil, new(1), new(3)) }

func randomLink(random *rand.Rand, s *school.School) school.Link {
	one, other := oneOf(random, s.Lessons...).ID, oneOf(random, s.Lessons...).ID
	link := oneOf(random, school.Link{Lessons: []string{one}}, school.Link{Lessons: []string{one, other}},
		school.Link{Lessons: []string{one}, Others: []string{other}})
	link.Weight = randomWeight(random)
	switch link.Kind = oneOf(random, school.DaysApart, school.DaysWithin, school.PeriodsApart, school.PeriodsWithin, school.PeriodsAfter,
		school.SamePeriod, school.Before, school.BeforeIfSameDay, school.SameStart, school.Consecutive, school.NoOverlap,
		school.AdjacentIfSameDay); link.Kind {
	case school.DaysApart, school.DaysWithin:
		link.Days = random.IntN(3)
	case school.PeriodsApart, school.PeriodsWithin, school.PeriodsAfter:
		link.Periods = random.IntN(3)
	}
	return link
}

func randomRule(random *rand.Rand, s *school.School) school.Rule {
	l := oneOf(random, s.Lessons...)
	rule := oneOf(random, school.Rule{Teachers: l.Teachers}, school.Rule{Teachers: l.Teachers}, school.Rule{Groups: l.Groups},
		school.Rule{Groups: []string{school.Everyone}}, school.Rule{Subjects: []string{l.Subject}}, school.Rule{})
	rule.Measure = oneOf(random, school.Hours, school.Hours, school.Days, school.Days, school.Gaps, school.LateStart, school.Runs,
		school.LongestRun, school.DaySpan, school.Load, school.Starts, school.Sessions, school.Tags, school.Rooms, school.RoomChanges,
		school.BuildingChanges)
	rule.Per, rule.Weight = oneOf(random, school.PerDay, school.PerDay, school.PerWeek, school.PerWeek, school.PerPeriod), randomWeight(random)
	if random.IntN(3) == 0 {
		rule.Of = oneOf(random, &school.Selection{Subjects: []string{l.Subject}}, &school.Selection{Tags: []string{"x", "y"}},
			&school.Selection{Tags: l.Tags}, &school.Selection{Lessons: []string{l.ID}, Rooms: l.Rooms[:len(l.Rooms)/2]})
	}
	if random.IntN(4) == 0 {
		rule.Within = school.Times{}
		first := 1 + random.IntN(s.Periods)
		for _, day := range s.Days[oneOf(random, 0, 0, 1):] {
			rule.Within[day] = slices.Compact([]int{first, min(first+1, s.Periods)})
		}
	}
	if len(s.Windows) > 0 && random.IntN(5) == 0 {
		rule.Windows, rule.Per = oneOf(random, s.Windows...).Name, oneOf(random, rule.Per, school.PerWindow)
	}
	if random.IntN(3) == 0 {
		rule.Min, rule.EvenEmpty = new(oneOf(random, 1, 2, l.Hours, len(s.Days))), random.IntN(3) == 0
	} else {
		rule.Max = new(oneOf(random, 0, 1, 1, 2))
	}
	switch rule.Measure {
	case school.RoomChanges, school.BuildingChanges:
		rule.Min, rule.Max, rule.CloserThan = nil, new(oneOf(random, 0, 0, 1)), random.IntN(3)
	case school.DaySpan:
		rule.Allowance = random.IntN(2)
	}
	return rule
}
