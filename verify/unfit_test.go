package verify_test

import (
	"errors"
	"strings"
	"testing"

	"horario/school"
	"horario/verify"
)

func TestAnInvalidSchoolIsAFinding(t *testing.T) {
	for name, spoil := range map[string]func(*school.School){
		"unknown group":   func(s *school.School) { s.Lessons[0].Groups = []string{"9Z"} },
		"unknown room":    func(s *school.School) { s.Lessons[0].Room = "Lab" },
		"negative break":  func(s *school.School) { s.BreaksAfter = []int{-1} },
		"no days":         func(s *school.School) { s.Days = nil },
		"link to nothing": func(s *school.School) { s.Links = []school.Link{{Kind: school.Consecutive, Lessons: []string{"x"}}} },
	} {
		lesson := school.Lesson{Groups: []string{"6A"}, Subject: "Art", Hours: 1}
		s := &school.School{Days: []string{"Mon"}, Periods: 2, Groups: []school.Resource{{Name: "6A"}}, Lessons: []school.Lesson{lesson}}
		spoil(s)
		fault, reached := errors.AsType[*school.Error](s.Validate())
		if !reached {
			t.Fatalf("%s: errors.As reaches no fault", name)
		}
		report := verify.Check(s, &school.Timetable{Placements: []school.Placement{lesson.At("Mon", 1)}})
		if report.BrokenRules == 0 || !strings.Contains(report.Findings[0].EN, fault.Error()) {
			t.Errorf("%s: got %v, want %v", name, report.Findings, fault)
		}
	}
	if verify.Check(nil, nil).OK() {
		t.Error("nothing at all passes")
	}
}
