package explain

import (
	"cmp"
	"slices"
	"testing"

	"horario/internal/model"
	"horario/internal/testing/tiny"
	"horario/school"
	"horario/verify"
)

func refutes(s *school.School, refutation *school.Refutation) verify.Report {
	return verify.Strict(s, &school.Timetable{Status: school.Infeasible, Proof: &school.Proof{Refutation: refutation}})
}

// Whatever counting finds, verify must confirm; and it must confirm none of those proofs of a school that has a timetable.
func TestVerifyConfirmsEveryRefutationAndNoOther(t *testing.T) {
	seen := map[any]bool{}
	for seed := range tinySchools {
		s := tinySchool(seed)
		p := model.Compile(s)
		refutation := Refute(p)
		if refutation == nil {
			continue
		}
		if report := refutes(s, refutation); !report.OK() || !report.Refuted {
			t.Fatalf("seed %d: %+v: %v", seed, findAll(p)[0], report.Findings)
		}
		seen[findAll(p)[0].kind] = true
		for way, used := range map[string]bool{
			"prices": refutation.Prices != nil, "apart": refutation.Prices != nil && refutation.Prices.Apart != nil,
			"lesson": refutation.Lesson > 0, "teacher": refutation.Teacher != "", "group": refutation.Group != "", "link": refutation.Link > 0,
			"rule": refutation.Rule > 0, "pools": refutation.Prices != nil && refutation.Prices.Pools != nil,
		} {
			if used {
				seen[way] = true
			}
		}
		for _, eased := range easier(s) {
			if eased.Validate() == nil && refutes(eased, refutation).Refuted && tiny.Feasible(eased) {
				t.Fatalf("seed %d: its proof also refutes %+v, which has a timetable", seed, eased)
			}
		}
	}
	const countedKinds, ways = 5, 8
	if len(seen) != countedKinds+ways {
		t.Errorf("only these came up: %v", seen)
	}
}

func TestNoRuleRefutesAPossibleSchool(t *testing.T) {
	for seed := range tinySchools / 2 {
		s := tinySchool(seed)
		if len(s.Rules) == 0 || !tiny.Feasible(s) {
			continue
		}
		var forged []school.Refutation
		for index := range s.Lessons {
			forged = append(forged, school.Refutation{Lesson: index + 1})
		}
		for _, resource := range model.Compile(s).Resources {
			forged = append(forged, school.Refutation{Group: resource.Name}, school.Refutation{Teacher: resource.Name})
		}
		for _, refutation := range forged {
			for refutation.Rule = 0; refutation.Rule <= len(s.Rules)+1; refutation.Rule++ {
				if refutes(s, &refutation).Refuted {
					t.Fatalf("seed %d has a timetable, but %+v is confirmed", seed, refutation)
				}
			}
		}
	}
}

// easier returns copies of a school that each lack something, and so lie just on either side of possible.
func easier(s *school.School) []*school.School {
	var schools []*school.School
	add := func(change func(*school.School)) {
		eased := *s
		eased.Lessons = append([]school.Lesson(nil), s.Lessons...)
		change(&eased)
		schools = append(schools, &eased)
	}
	add(func(s *school.School) { s.Rules = nil })
	add(func(s *school.School) { s.Links = nil })
	add(func(s *school.School) { s.Incompatible = nil })
	add(func(s *school.School) { s.Schedules = nil })
	for i, rule := range s.Rules {
		for _, change := range []func(*school.Rule){
			func(r *school.Rule) { r.Weight = new(1) },
			func(r *school.Rule) { r.Within, r.Of = nil, nil },
			func(r *school.Rule) { r.Min, r.Max = nil, new(*cmp.Or(rule.Max, new(0))+1) },
		} {
			add(func(s *school.School) { s.Rules = slices.Clone(s.Rules); change(&s.Rules[i]) })
		}
	}
	for i := range s.Lessons {
		add(func(s *school.School) { s.Lessons[i].Sessions, s.Lessons[i].Rooms = nil, nil })
		add(func(s *school.School) { s.Lessons[i].Hours -= s.Lessons[i].SessionLength() })
		add(func(s *school.School) { s.Lessons[i].Fixed, s.Lessons[i].Starts = nil, nil })
	}
	return schools
}
