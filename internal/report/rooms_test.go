package report

import (
	"slices"
	"strings"
	"testing"

	"horario/internal/format/readback"
	"horario/internal/report/reporttest"
	"horario/school"
	"horario/verify"
)

func TestWhatARoomTakesUpIsShown(t *testing.T) {
	s := reporttest.Campus(t)
	robotics := s.Lessons[1].At("Mon", 1)
	robotics.Takes = []string{"Lab 2", "Store"}
	timetable := &school.Timetable{Placements: []school.Placement{robotics, s.Lessons[3].At("Tue", 1)}}
	for name, want := range map[string][]string{
		"6A": {"(Workshop + Lab 2 + Store)"}, "6B": {"(–)"}, "Lab 2": {"Robotics", "(+ Workshop + Store)"},
	} {
		page := string(render(t, HTML, s, timetable, Options{For: []string{name}}))
		reporttest.Contains(t, strings.ReplaceAll(page, "&#43;", "+"), want...)
		if strings.Contains(page, "Room not right") {
			t.Errorf("%s has a fault", name)
		}
	}
	timetable.Placements[0].Takes = []string{"Gym", "Store"}
	reporttest.Contains(t, string(render(t, HTML, s, timetable, Options{For: []string{"6A"}})), "Room not right")
}

func TestTypedRoomsAreTakenUpInTheOrderOfTheLists(t *testing.T) {
	s := reporttest.Campus(t)
	for typed, want := range map[string][]string{
		"6A,Robotics,store; lab 2":     {"", "Lab 2", "Store"},
		"6A,Robotics,Lab 1":            {"", "Lab 1", "Store"},
		"6A,Robotics,Gym":              {"", "Gym"},
		"6B,Art,Store; Lab 1;Workshop": {"Workshop", "Lab 1", "Store"},
		"6B,Art,":                      {""},
	} {
		timetable, _, err := readback.Read("t.csv", []byte("Day,Period,Group,Subject,Room\nMon,1,"+typed+"\n"), s)
		if err != nil {
			t.Fatal(err)
		}
		if p := timetable.Placements[0]; !slices.Equal(append([]string{p.Room}, p.Takes...), want) {
			t.Errorf("%s: got %+v", typed, p)
		}
	}
}

func TestPenaltiesSayTheRulesThatTheyNeed(t *testing.T) {
	s := reporttest.Campus(t)
	s.Lessons, s.Links = s.Lessons[3:], s.Links[2:]
	s.Rules = s.Rules[3:]
	art, maths := s.Lessons[0], s.Lessons[1]
	timetable := &school.Timetable{Placements: []school.Placement{
		art.At("Mon", 1), art.At("Mon", 2), art.At("Tue", 1), maths.At("Mon", 3), maths.At("Mon", 4), maths.At("Wed", 1), maths.At("Wed", 2),
	}}
	for i := 3; i < len(timetable.Placements); i++ {
		timetable.Placements[i].Room = "Studio"
	}
	reporttest.Contains(t, reporttest.English(Penalties(s, verify.Check(s, timetable).Penalties)),
		`Rule 1. 6B: at least 2 hours in each window of "half-days" (a wish, of weight 1)`,
		"Rule 3. Art in 6B (Eva, id art) in the room Studio: at least 4 lesson hours a week (a wish, of weight 3)",
		"link 1 is not kept: the sessions of Art in 6B (Eva, id art) should be on the same day (costs 1)", "(costs 12)")
}
