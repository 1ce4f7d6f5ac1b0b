package report

import (
	"bytes"
	"strings"
	"testing"

	"horario/internal/format/readback"
	"horario/school"
	"horario/verify"
)

// The first release made up teachers as it imported a FET file, and left them out of what it printed.
func TestASchoolThatTheFirstReleaseImportedReadsItsTables(t *testing.T) {
	const name = "[FET TwoActivitiesGrouped a1]"
	s := &school.School{
		Days: []string{"Mon"}, Periods: 2, Groups: []school.Resource{{Name: "8A"}}, Teachers: []school.Resource{{Name: "T1"}, {Name: name}},
		Lessons: []school.Lesson{
			{ID: "a1", Groups: []string{"8A"}, Subject: "Art", Teachers: []string{"T1", name}, Hours: 1},
			{ID: "a2", Groups: []string{"8A"}, Subject: "Art", Teachers: []string{"T1"}, Hours: 1},
		},
		Rules: []school.Rule{{Teachers: []string{name}, Measure: school.Days, Per: school.PerWeek, Max: new(1)}},
	}
	timetable := &school.Timetable{Placements: []school.Placement{s.Lessons[0].At("Mon", 1), s.Lessons[1].At("Mon", 2)}}
	var today bytes.Buffer
	if err := CSV(&today, s, timetable, Options{}); err != nil || !strings.Contains(today.String(), name) {
		t.Fatalf("a teacher is not shown: %v", err)
	}
	for _, rows := range []string{today.String(), "Day,Period,Group,Subject,Teacher,Id\nMon,1,8A,Art,T1,a1\nMon,2,8A,Art,T1,a2\n"} {
		if back, _, err := readback.Read("rows.csv", []byte(rows), s); err != nil || !verify.Check(s, back).OK() {
			t.Errorf("%s is read back as %v: %v", rows, back, err)
		}
	}
}
