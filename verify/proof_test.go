package verify_test

import (
	"fmt"
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"horario/internal/testing/tiny"
	"horario/school"
	"horario/verify"
)

// A forger makes up proofs for a school, sound or not.
type forger struct {
	*rand.Rand
	*school.School
}

func (f forger) positions(count int) []int {
	var some []int
	for position := 1; position <= count; position++ {
		if f.IntN(3) == 0 {
			some = append(some, position)
		}
	}
	return some
}

func (f forger) week() map[string][]int {
	days, lowest := map[string][]int{}, -f.IntN(8)/7
	for _, day := range f.Days {
		for range f.Periods {
			days[day] = append(days[day], lowest+f.IntN(2-lowest))
		}
	}
	return days
}

func (f forger) prices() school.PeriodPrices {
	prices := school.PeriodPrices{Groups: school.Prices{}, Teachers: school.Prices{}}
	for _, position := range f.positions(len(f.Groups)) {
		prices.Groups[f.Groups[position-1].Name] = f.week()
	}
	for _, position := range f.positions(len(f.Teachers)) {
		prices.Teachers[f.Teachers[position-1].Name] = f.week()
	}
	if f.IntN(4) == 0 {
		prices.Apart = []school.ApartPrices{{Lessons: []int{1 + f.IntN(2), 1 + f.IntN(len(f.Lessons))}, Prices: f.week()}}
	}
	for _, name := range slices.Sorted(maps.Keys(f.Parts())) {
		if f.IntN(6) == 0 {
			prices.Groups[name] = f.week()
		}
	}
	if len(f.Rooms) > 0 {
		prices.Pools = []school.PoolPrices{{Prices: f.week()}}
		for _, room := range f.Rooms[f.IntN(2):] {
			prices.Pools[0].Rooms = append(prices.Pools[0].Rooms, room.Name)
		}
	}
	return prices
}

func (f forger) weeks() *school.WeeksProof {
	proof := &school.WeeksProof{Scale: 1 + f.IntN(2), PeriodPrices: f.prices()}
	pack := func(week school.ResourceWeek) {
		week.Rules, week.Packed = f.positions(f.IntN(len(f.Rules)+1)), f.Days[:f.IntN(len(f.Days)+1)]
		proof.Resources = append(proof.Resources, week)
	}
	for _, position := range f.positions(len(f.Groups)) {
		pack(school.ResourceWeek{Group: f.Groups[position-1].Name})
	}
	for _, position := range f.positions(len(f.Teachers)) {
		pack(school.ResourceWeek{Teacher: f.Teachers[position-1].Name})
	}
	for _, position := range f.positions(len(f.Lessons)) {
		proof.Lessons = append(proof.Lessons, school.LessonWeek{
			Lesson: position, Rules: f.positions(f.IntN(len(f.Rules) + 1)),
			Days: map[string][]school.DayPrice{f.Days[0]: {{Hours: f.IntN(3), Price: f.IntN(5) - 2}}},
		})
	}
	return proof
}

func TestNoForgedProofIsBelieved(t *testing.T) {
	tight := 0
	for seed := range manySchools {
		s := anyLevel(seed)
		best, feasible := tiny.Best(s)
		if !feasible {
			continue
		}
		f := forger{rand.New(rand.NewPCG(uint64(seed), 0)), s}
		for range 10 {
			proof := &school.Proof{Weeks: f.weeks()}
			if bound := verify.Check(s, &school.Timetable{Proof: proof}).Bound; bound != nil && *bound < best.Score {
				t.Fatalf("school %d scores %d, but %+v gives %d", seed, best.Score, proof.Weeks, *bound)
			} else if bound != nil && *bound == best.Score {
				tight++
			}
		}
		refutations := []school.Refutation{{}, {Prices: new(f.prices())}, {Prices: new(f.prices())}, {Link: 1}, {Link: 2}, {Link: -1}}
		for i := range len(s.Lessons) + 1 {
			refutations = append(refutations, school.Refutation{Lesson: i + 1})
		}
		for _, r := range slices.Concat(s.Groups, s.Teachers) {
			refutations = append(refutations, school.Refutation{Group: r.Name}, school.Refutation{Teacher: r.Name})
		}
		for part := range s.Parts() {
			refutations = append(refutations, school.Refutation{Group: part})
		}
		for _, named := range slices.Clone(refutations[6:]) {
			if named.Rule = f.IntN(len(s.Rules) + 1); named.Rule > 0 && s.Rules[named.Rule-1].Weight == nil {
				refutations = append(refutations, named)
			}
		}
		for _, refutation := range refutations {
			report := verify.Strict(s, &school.Timetable{Status: school.Infeasible, Proof: &school.Proof{Refutation: &refutation}})
			if report.OK() || report.Refuted || strings.Contains(report.Findings[0].ES+report.Findings[0].EN, "%!") {
				t.Fatalf("school %d has a timetable, but of %+v verify says %v", seed, refutation, report.Findings)
			}
		}
	}
	if tight == 0 {
		t.Error("no forged proof came near enough to test anything")
	}
}

// With one lesson, nothing is relaxed: a proof that lists all its rules gives the optimum, packed or not.
func TestWeeksOfOneLessonAreExact(t *testing.T) {
	exact := 0
	for seed := range manySchools / 2 {
		s := anyLevel(seed)
		s.Lessons, s.Links, s.Incompatible = s.Lessons[:1], nil, nil
		s.Lessons[0].Rooms, s.Lessons[0].RoomOptional = nil, false
		for i := range s.Rooms {
			s.Rooms[i].Takes = nil
		}
		s.Rules = slices.DeleteFunc(s.Rules, func(r school.Rule) bool {
			counted := []school.Measure{school.Hours, school.Days, school.Gaps, school.LateStart, school.Runs, school.LongestRun, school.Blocks}
			return r.Per == school.PerWeek && s.Weeks > 1 || r.Per == school.PerPeriod || r.Windows != "" || !slices.Contains(counted, r.Measure)
		})
		week := school.LessonWeek{Lesson: 1}
		for i, rule := range s.Rules {
			s.Rules[i] = school.Rule{
				Subjects: []string{"*"}, Measure: rule.Measure, Per: rule.Per, Min: rule.Min, Max: rule.Max, Weight: rule.Weight,
			}
			if week.Rules = append(week.Rules, i+1); rule.Within != nil {
				s.Rules[i].Within, s.Rules[i].Measure, s.Rules[i].Min, s.Rules[i].Max = rule.Within, school.Hours, nil, new(0)
			}
		}
		best, feasible := tiny.Best(s)
		proof := &school.WeeksProof{Scale: 3, Lessons: []school.LessonWeek{week}}
		report := verify.Check(s, &school.Timetable{Proof: &school.Proof{Weeks: proof}})
		if feasible != (report.Bound != nil) || feasible && *report.Bound != best.Score {
			t.Fatalf("school %d scores %d (%v), but verify says %+v", seed, best.Score, feasible, report)
		}
		if teachers := s.Lessons[0].Teachers; feasible && len(teachers) > 0 && len(s.Days) == 1 && s.Periods <= 12 {
			proof.Resources = []school.ResourceWeek{{Teacher: teachers[0], Packed: s.Days}}
			s.Rules = slices.DeleteFunc(s.Rules, func(r school.Rule) bool { return r.Per == school.PerWeek })
			proof.Lessons[0].Rules = week.Rules[:len(s.Rules)]
			best, _ = tiny.Best(s)
			if bound := verify.Check(s, &school.Timetable{Proof: &school.Proof{Weeks: proof}}).Bound; bound == nil || *bound != best.Score {
				t.Fatalf("school %d scores %d, but packed it has the bound %v", seed, best.Score, bound)
			}
			exact++
		}
	}
	if exact == 0 {
		t.Error("no day was packed")
	}
}

func TestProofsPastTheLimitsAreRefused(t *testing.T) {
	s := &school.School{Periods: school.MaxPeriods, MaxPerDay: school.MaxPeriods, Groups: []school.Resource{{Name: "A"}}}
	for day := range school.MaxDays {
		s.Days = append(s.Days, fmt.Sprint("D", day))
	}
	s.Lessons = []school.Lesson{{Groups: []string{"A"}, Subject: "Art", Hours: 1000}}
	for _, measure := range []school.Measure{school.Gaps, school.LateStart, school.Runs, school.Blocks} {
		s.Rules = append(s.Rules, school.Rule{Groups: []string{"A"}, Measure: measure, Per: school.PerWeek, Max: new(999), Weight: new(1)})
	}
	for name, proof := range map[string]school.WeeksProof{
		"states": {Scale: 1, Resources: []school.ResourceWeek{{Group: "A", Rules: []int{1, 2, 3, 4}}}},
		"sets":   {Scale: 1, Resources: []school.ResourceWeek{{Group: "A", Packed: []string{"D0"}}}},
		"scale":  {Scale: math.MaxInt},
		"price":  {Scale: 1, PeriodPrices: school.PeriodPrices{Groups: school.Prices{"A": {"D0": {math.MaxInt, math.MaxInt}}}}},
		"day":    {Scale: 1, Lessons: []school.LessonWeek{{Lesson: 1, Days: map[string][]school.DayPrice{"D0": {{Price: math.MinInt}}}}}},
	} {
		if report := verify.Check(s, &school.Timetable{Proof: &school.Proof{Weeks: &proof}}); !report.ProofTooLarge || report.Bound != nil {
			t.Errorf("%s: verify finds %v", name, report.Findings)
		}
	}
}
