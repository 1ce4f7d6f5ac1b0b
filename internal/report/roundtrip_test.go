package report

import (
	"cmp"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"horario/internal/report/layout"
	"horario/internal/report/reporttest"
	"horario/internal/testing/tiny"
	"horario/school"
)

func TestRoundTrip(t *testing.T) {
	for file, write := range readable {
		s, timetable := reporttest.Sample(t)
		for _, o := range []Options{{}, {Language: school.Spanish, Bells: sampleBells}} {
			reporttest.Noted(t, readsAs(t, file, render(t, write, s, timetable, o), s, timetable), "")
		}
		s, timetable = reporttest.Levels(t)
		for _, o := range []Options{{}, {Language: school.Spanish, For: []string{"9A", "9A francés", "3B", "Adultos"}}} {
			reporttest.Noted(t, readsAs(t, file, render(t, write, s, timetable, o), s, timetable), "")
		}
	}
}

// Hours thrown anywhere make clashes, doubled hours and hours in closed periods. Verify must get them all back.
func TestRoundTripOfRandomTimetables(t *testing.T) {
	for seed := range 140 {
		s := tiny.School(seed, min(tiny.Features(seed%int(tiny.General+2)), tiny.General))
		random := rand.New(rand.NewPCG(uint64(seed), 0))
		timetable := &school.Timetable{}
		for _, l := range s.Lessons {
			for range l.Hours {
				p := l.At(s.Days[random.IntN(len(s.Days))], 1+random.IntN(s.Periods))
				if len(l.Rooms) > 0 && (!l.RoomOptional || random.IntN(3) > 0) {
					p.Room = l.Rooms[random.IntN(len(l.Rooms))]
				}
				for _, list := range layout.NewCatalogue(s).MadeOf(cmp.Or(p.Room, l.Room)) {
					p.Takes = append(p.Takes, list[random.IntN(len(list))])
				}
				timetable.Placements = append(timetable.Placements, p)
			}
		}
		for _, drawing := range strings.Split(string(render(t, Terminal, s, timetable, Options{})), "\n\n") {
			if len(gridWidths(drawing)) > 1 {
				t.Errorf("ragged:\n%s", drawing)
			}
		}
		for _, file := range []string{"t.csv", "t.xlsx"} {
			reporttest.Noted(t, readsAs(t, file, render(t, readable[file], s, timetable, Options{}), s, timetable), "")
		}
		if t.Failed() {
			t.Fatalf("seed %d", seed)
		}
	}
}

// oddNames could each be taken for a formula, markup, a number, a mark or a word of ours, or for the one beside it.
var oddNames = []string{
	"=1+2", "<b>R&D</b>", "+57", "-x", "@a", "'=1", "'a'", `"B"`, `Aula "B"`, "a;b", "a,b", "a + b", "+ a", "(a)", "a [b]",
	"007", "1e3", "6-1", "TRUE", "#REF!", "_x000D_", "a\nb", "a\tb", "\x1b[2J", "\u202eab", `a\b`, "a/b", "a:b", "a?b",
	"Ana", "ana", " Ana", "Ana ", "A na", "é", "e\u0301", "数学", "😀", "History", "Overview", "Summary", "horario",
	"Period", "Day", "Break", "No group", "Sin grupo", "– – –", "⚠ Clash", "…", "\u200b", "sep=;",
	"→ Moved", "[07:00–07:50]", "Master sheet", "INCOMPLETE", "Left out", "Week 1 of 2",
	strings.Repeat("largo ", 10) + "1", strings.Repeat("largo ", 10) + "2",
}

// schoolNamed returns a school in which two names each stand for a day, group, teacher, subject, room and ID.
func schoolNamed(a, b string) (*school.School, *school.Timetable) {
	both := []school.Resource{{Name: a}, {Name: b}}
	s := &school.School{
		Name: a, Days: []string{a, b}, Periods: 4, Groups: both, Teachers: both, Rooms: []school.Room{{Name: a}, {Name: b}},
		Lessons: []school.Lesson{
			{Groups: []string{a}, Subject: a, Teachers: []string{a}, Hours: 2, Room: a},
			{Groups: []string{a}, Subject: b, Teachers: []string{a}, Hours: 1, Room: b},
			{Groups: []string{b}, Subject: b, Teachers: []string{b}, Hours: 1},
			{Groups: []string{a, b}, Subject: a, Teachers: []string{a, b}, Hours: 1, ID: a},
			{Groups: []string{a, b}, Subject: a, Teachers: []string{a, b}, Hours: 1, ID: b},
		},
	}
	whole := a + layout.NameSeparator + b
	s.Rooms = append(s.Rooms, school.Room{Name: whole, Takes: [][]string{{a, b}, {a, b}}})
	s.Lessons[2].Hours, s.Lessons[2].Rooms, s.Lessons[2].RoomOptional = 2, []string{whole, a}, true
	l := s.Lessons
	inBoth := l[2].At(a, 4)
	inBoth.Room, inBoth.Takes = whole, []string{b, a}
	return s, &school.Timetable{Placements: []school.Placement{
		inBoth, l[0].At(a, 1), l[0].At(a, 2), l[1].At(b, 1), l[2].At(a, 1), l[3].At(b, 3), l[4].At(b, 4),
	}}
}

func FuzzNamesReadBack(f *testing.F) {
	for index, name := range oddNames {
		f.Add(name, oddNames[(index+1)%len(oddNames)])
	}
	f.Fuzz(func(t *testing.T, a, b string) {
		s, timetable := schoolNamed(a, b)
		if s.Validate() != nil {
			t.Skip()
		}
		for _, file := range []string{"t.csv", "t.xlsx"} {
			reporttest.Noted(t, readsAs(t, file, render(t, readable[file], s, timetable, Options{}), s, timetable), "")
		}
		if t.Failed() {
			t.Logf("names %q and %q", a, b)
		}
	})
}

// A cell cuts a long list of groups short, unless that would make two lessons look alike.
func TestLongListsReadBack(t *testing.T) {
	s := &school.School{Days: []string{"Mon"}, Periods: 3}
	var names []string
	for index := range 7 {
		names = append(names, fmt.Sprint("G", index))
		s.Groups = append(s.Groups, school.Resource{Name: names[index]})
	}
	s.Lessons = []school.Lesson{
		{Groups: names, Subject: "Assembly", Hours: 1},
		{Groups: names[:6], Subject: "Choir", Hours: 1},
		{Groups: slices.Concat(names[:5], names[6:]), Subject: "Choir", Hours: 1},
	}
	timetable := &school.Timetable{}
	for index, l := range s.Lessons {
		timetable.Placements = append(timetable.Placements, l.At("Mon", index+1))
	}
	reporttest.Contains(t, string(render(t, Terminal, s, timetable, Options{For: []string{"G0"}})),
		"+ G1 + G2 … +4", "+ G1 + G2 + G3 + G4 + G6")
	reporttest.Noted(t, readsAs(t, "t.xlsx", render(t, XLSX, s, timetable, Options{}), s, timetable), "")
}

// A replanning reads last term's file against this term's school.
func TestEarlierSchoolsHoursAreKept(t *testing.T) {
	for file, write := range readable {
		s, timetable := reporttest.Sample(t)
		data := render(t, write, s, timetable, Options{})
		s.Teachers[0].Name = "Vega"
		s.Lessons[0].Teachers, s.Lessons[1].Teachers = []string{"Vega"}, []string{"Vega"}
		s.Lessons[2].Subject = "Química"
		reporttest.Contains(t, readsAs(t, file, data, s, timetable),
			"the school has no lesson of Física", "the school has no lesson of Matemáticas")
	}
}
