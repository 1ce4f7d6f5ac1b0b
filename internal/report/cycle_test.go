package report

import (
	"slices"
	"strings"
	"testing"

	"horario/internal/report/layout"
	"horario/internal/report/reporttest"
	"horario/school"
)

func fortnight(weeks int, days ...string) (*school.School, *school.Timetable) {
	s := &school.School{
		Days: days, Weeks: weeks, Periods: 1, Groups: []school.Resource{{Name: "7A"}},
		Lessons: []school.Lesson{{Groups: []string{"7A"}, Subject: "A", Hours: 1}, {Groups: []string{"7A"}, Subject: "B", Hours: 1}},
	}
	return s, &school.Timetable{Placements: []school.Placement{s.Lessons[0].At(days[0], 1), s.Lessons[1].At(days[len(days)/2], 1)}}
}

func TestCyclesByName(t *testing.T) {
	for names, want := range map[string]int{
		"A Mon,A Tue,B Mon,B Tue": 2, "Lunes 1,Martes 1,Lunes 2,Martes 2": 2, "Mon1,Sat1,Mon2,Sat2,Mon3,Sat3": 3,
		"S1 Lun,S1 Mar,S2 Lun,S2 Mar": 2, "Week A Mon,Week A Wed,Week B Mon,Week B Wed": 2, "Mon,Tue": 1,
		"Mon AM,Tue AM,Mon PM,Tue PM": 0, "Mon A,Mon B,Tue A,Tue B": 0, "Day 1,Day 2,Day 3,Day 4": 0, "1,2,3,4": 0,
	} {
		if _, got := layout.RecogniseCycle(strings.Split(names, ","), 0); got != want {
			t.Errorf("%s: %d weeks, want %d", names, got, want)
		}
	}
}

// The Mondays of March 2027 are the 1st, 8th, 15th, 22nd and 29th.
func TestEventsComeEverySecondWeek(t *testing.T) {
	for _, c := range []struct {
		Options
		want string
	}{
		{Options{Term: "2027-03-01..2027-03-31"}, "01A 08B 15A 22B 29A"},
		{Options{Term: "2027-02-27..2027-03-31"}, "01A 08B 15A 22B 29A"},
		{Options{Term: "2027-03-02..2027-03-31"}, "08B 15A 22B 29A"},
		{Options{Term: "2027-03-01..2027-03-31", FirstWeek: 2}, "01B 08A 15B 22A 29B"},
		{Options{Term: "2027-03-01..2027-03-31", Holidays: "2027-03-15..2027-03-19"}, "01A 08B 22B 29A"},
		{Options{Term: "2027-03-01..2027-03-31", Holidays: "2027-03-15..2027-03-19", PauseCycle: true}, "01A 08B 22A 29B"},
		{Options{Term: "2027-03-01..2027-03-31", Holidays: "2027-03-15", PauseCycle: true}, "01A 08B 22B 29A"},
	} {
		for _, stated := range []int{0, 2} {
			s, timetable := fortnight(stated, "A Mon", "A Tue", "B Mon", "B Tue")
			c.For, c.Bells, c.Zone = []string{"7A"}, "8:00-9:00", "Europe/Madrid"
			data := render(t, Calendar, s, timetable, c.Options)
			var got []string
			for _, event := range occurrences(t, data) {
				got = append(got, event[3:5]+event[len(event)-1:])
			}
			if strings.Join(got, " ") != c.want || !c.PauseCycle && strings.Count(string(data), "INTERVAL=2") != 2 {
				t.Errorf("%+v: got %q in\n%s", c, got, data)
			}
		}
	}
}

func TestCycleOptions(t *testing.T) {
	s, timetable := fortnight(2, "Day 1", "Day 2", "Day 3", "Day 4")
	o := Options{For: []string{"7A"}, Bells: "8:00-9:00", Term: "2027-03-01..2027-03-14", Zone: "UTC"}
	reporttest.Refused(t, o.CheckCalendar(s), "--weekdays: cannot tell")
	for _, o.Weekdays = range []string{"tue,wed", "tue,wed,tue,wed"} {
		got := occurrences(t, render(t, Calendar, s, timetable, o))
		if !slices.Equal(got, []string{"03-02 08:00 1h0m0s A", "03-09 08:00 1h0m0s B"}) {
			t.Errorf("%s: got %q", o.Weekdays, got)
		}
	}
	o.FirstWeek = 3
	reporttest.Refused(t, o.CheckCalendar(s), "--first-week: the school's timetable has no week 3")
}

func TestEachWeekHasItsGrid(t *testing.T) {
	s, timetable := fortnight(2, "Day 1", "Day 2", "Day 3", "Day 4")
	reporttest.Contains(t, textFor(t, s, timetable, "7A"), "7A  (Week 1 of 2 · 1 hour · 0 blocks)", "│   │ Day 3    │ Day 4    │")
	reporttest.Contains(t, string(render(t, HTML, s, timetable, Options{})), `id="group-1"`, `id="group-1-week-2"`)
	for _, language := range []school.Language{school.English, school.Spanish} {
		reporttest.Noted(t, readsAs(t, "t.xlsx", render(t, XLSX, s, timetable, Options{Language: language}), s, timetable), "")
	}
}
