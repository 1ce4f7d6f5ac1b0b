package report

import (
	"bytes"
	"errors"
	"strings"
	"testing"

	"horario/internal/format/readback"
	"horario/internal/format/standin"
	"horario/school"
	"horario/verify"
)

func TestStandInsAreLeftOutAndReadBack(t *testing.T) {
	name := standin.Name("TwoActivitiesGrouped a1")
	s := &school.School{
		Days: []string{"Mon"}, Periods: 2, Groups: []school.Resource{{Name: "8A"}}, Teachers: []school.Resource{{Name: "T1"}, {Name: name}},
		Lessons: []school.Lesson{
			{ID: "a1", Groups: []string{"8A"}, Subject: "Art", Teachers: []string{"T1", name}, Hours: 1},
			{ID: "a2", Groups: []string{"8A"}, Subject: "Art", Teachers: []string{"T1"}, Hours: 1},
		},
		Rules: []school.Rule{{Teachers: []string{name}, Measure: school.Days, Per: school.PerWeek, Max: new(1)}},
	}
	timetable := &school.Timetable{Placements: []school.Placement{s.Lessons[0].At("Mon", 1), s.Lessons[1].At("Mon", 2)}}
	var page, rows bytes.Buffer
	if err := errors.Join(HTML(&page, s, timetable, Options{}), CSV(&rows, s, timetable, Options{})); err != nil {
		t.Fatal(err)
	}
	if strings.Contains(page.String()+rows.String(), "Grouped") {
		t.Error("the stand-in is shown")
	}
	if back, _, err := readback.Read("rows.csv", rows.Bytes(), s); err != nil || !verify.Check(s, back).OK() {
		t.Errorf("read back as %v: %v", back, err)
	}
}

func TestANameIsNotAType(t *testing.T) {
	for name, rules := range map[string][]school.Rule{
		"[FET Ana]":                             {{Teachers: []string{"[FET Ana]"}, Measure: school.Days, Per: school.PerWeek, Max: new(1)}},
		standin.Name("TwoActivitiesGrouped a1"): nil,
	} {
		s := &school.School{
			Days: []string{"Mon"}, Periods: 1, Groups: []school.Resource{{Name: "8A"}}, Teachers: []school.Resource{{Name: name}},
			Lessons: []school.Lesson{{Groups: []string{"8A"}, Subject: "Art", Teachers: []string{name}, Hours: 1}}, Rules: rules,
		}
		var rows bytes.Buffer
		err := CSV(&rows, s, &school.Timetable{Placements: []school.Placement{s.Lessons[0].At("Mon", 1)}}, Options{For: []string{name}})
		if err != nil || !strings.Contains(rows.String(), name) {
			t.Errorf("%s is not shown: %v", name, err)
		}
	}
}
