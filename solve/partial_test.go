package solve_test

import (
	"context"
	"reflect"
	"testing"

	"horario/instances"
	"horario/internal/testing/testenv"
	"horario/internal/testing/tiny"
	"horario/school"
	"horario/solve"
	"horario/verify"
)

func TestPartialLeavesOutTheFewestHours(t *testing.T) {
	t.Parallel()
	partial, schools := 0, 2500
	if testing.Short() {
		schools = 100
	}
	for seed := range schools {
		s := tiny.School(seed, []tiny.Features{tiny.Paper, tiny.Contract, tiny.Extended, tiny.Version2, tiny.General, tiny.LongDays}[seed%6])
		if tiny.Feasible(s) {
			continue
		}
		want, possible := tiny.FewestLeftOut(s)
		options := solve.Options{Engine: []solve.Engine{solve.Auto, solve.SAT}[seed/6%2], Workers: 1, Partial: true, Tidy: seed%50 == 0}
		if seed%7 == 0 {
			options.From = &school.Timetable{Placements: []school.Placement{s.Lessons[0].At(s.Days[0], 1)}}
		}
		got := mustSolve(t, s, options)
		switch left := got.LeftOut; {
		case !possible && got.Status == school.Infeasible:
		case !possible || got.Status != school.Partial || left.Hours != want || left.Needed != want || !left.Least || len(got.Reasons) == 0:
			t.Fatalf("school %d: %s, leaving out %+v; want %d, %t", seed, got.Status, left, want, possible)
		case verify.Check(s, got).OK():
			t.Fatalf("school %d: verify calls a partial timetable valid", seed)
		default:
			partial++
		}
	}
	if partial < schools/8 {
		t.Errorf("only %d partial timetables", partial)
	}
}

func TestPartialOfARealSchoolThatIsTwoHoursOver(t *testing.T) {
	s := generated(t, instances.Options{Groups: 20, Periods: 7, Seed: 1})
	s.Groups[3].Unavailable = school.Times{s.Days[0]: {1, 7}}
	got := mustSolve(t, s, solve.Options{Partial: true})
	if left := got.LeftOut; got.Status != school.Partial || left.Hours != 2 || !left.Least || len(got.Placements) != 20*35-2 {
		t.Errorf("%s, leaving out %+v", got.Status, left)
	}
	if blocks := verify.Check(s, got).Blocks; blocks < 280 {
		t.Errorf("the hours that are placed have only %d blocks", blocks)
	}
}

// untidiness returns the free periods before the groups' last lessons of the day, and the teachers' gaps.
func untidiness(s *school.School, t *school.Timetable) (pupils, teachers int) {
	count := func(rules ...school.Rule) int {
		judged := *s
		for _, rule := range rules {
			rule.Per, rule.Max, rule.Weight = school.PerWeek, new(0), new(1)
			judged.Rules = append(judged.Rules[:len(judged.Rules):len(judged.Rules)], rule)
		}
		placed := &school.Timetable{Placements: t.Placements}
		return verify.Check(&judged, placed).Penalty - verify.Check(s, placed).Penalty
	}
	all := []string{school.Everyone}
	return count(school.Rule{Groups: all, Measure: school.Gaps}, school.Rule{Groups: all, Measure: school.LateStart}),
		count(school.Rule{Teachers: all, Measure: school.Gaps})
}

func TestTidyCostsNoScoreAndRepeats(t *testing.T) {
	testenv.Long(t)
	s := generated(t, instances.Options{Groups: 6, Periods: 7, Seed: 1})
	s.Lessons = s.Lessons[2:] // the first group has a short week
	plain := mustSolve(t, s, solve.Options{Workers: 1})
	tidy := mustSolve(t, s, solve.Options{Workers: 1, Tidy: true})
	if outcome(tidy) != outcome(plain) || *tidy.Bound != *plain.Bound {
		t.Errorf("%s became %s", outcome(plain), outcome(tidy))
	}
	_, before := untidiness(s, plain)
	if pupils, teachers := untidiness(s, tidy); pupils > 0 || teachers > before/2 {
		t.Errorf("pupils wait %d periods, and teachers %d, of %d before", pupils, teachers, before)
	}
	again, err := solve.Solve(context.Background(), s, solve.Options{Workers: 1, Tidy: true})
	if err != nil || !reflect.DeepEqual(again.Placements, tidy.Placements) {
		t.Errorf("the same seed gave another timetable, or %v", err)
	}
	if kept := mustSolve(t, s, solve.Options{From: plain, Tidy: true}); kept.Replan.Moved != 0 {
		t.Errorf("tidying moved %d hours of an earlier timetable", kept.Replan.Moved)
	}
}
