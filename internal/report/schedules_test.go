package report

import (
	"slices"
	"strings"
	"testing"

	"horario/internal/report/reporttest"
	"horario/school"
)

func textFor(t *testing.T, s *school.School, timetable *school.Timetable, name string) string {
	t.Helper()
	return string(render(t, Terminal, s, timetable, Options{For: []string{name}}))
}

func lacks(t *testing.T, text string, unwanted ...string) {
	t.Helper()
	for _, word := range unwanted {
		if strings.Contains(text, word) {
			t.Errorf("%q in:\n%.3000s", word, text)
		}
	}
}

// Monday has parts side by side, and a break that Friday's block runs across, at times of its own.
func TestSplitGroupWithAShortDay(t *testing.T) {
	s, timetable := reporttest.Levels(t)
	timetable.Placements = slices.DeleteFunc(timetable.Placements, func(p school.Placement) bool { return p.Day == "Martes" })
	const want = `9A  (6 hours · 3 blocks)
┌─────────┬─────────────────────────┬─────────────┬─────────────┐
│         │ Lunes                   │ Martes      │ Viernes     │
├─────────┼────────────┬────────────┼─────────────┼─────────────┤
│ 1 07:00 │ Francés    │ Alemán     │             │             │
│   07:50 │ 9A francés │ 9A alemán  │             │             │
│         │ Ana        │ Peña       │             │             │
├─────────┤            ├────────────┼─────────────┼─────────────┤
│ 2 07:50 │            │            │             │ Matemáticas │
│   08:40 │            │            │             │ Ana         │
├─────────╪═════════ Break ═════════╪═════════════╡ 07:40–09:30 │
│ 3 09:00 │ Matemáticas             │             │             │
│   09:50 │ Ana                     │             │             │
├─────────┤                         ├─────────────┼─────────────┤
│ 4 09:50 │                         │             │░░░░░░░░░░░░░│
│   10:40 │                         │             │░░░░░░░░░░░░░│
└─────────┴─────────────────────────┴─────────────┴─────────────┘

`
	if got := textFor(t, s, timetable, "9A"); got != want {
		t.Errorf("got\n%swant\n%s", got, want)
	}
}

func TestPartsGoOneBelowAnotherOnANarrowTerminal(t *testing.T) {
	s, timetable := reporttest.Levels(t)
	for _, width := range []int{60, 80, 100} {
		text := string(render(t, Terminal, s, timetable, Options{For: []string{"9A"}, Width: width}))
		if widths := gridWidths(text); len(widths) != 1 || widths[0] > width || strings.Contains(text, "– – –") != (width < 80) {
			t.Errorf("in %d columns:\n%s", width, text)
		}
	}
}

func TestAPartHasItsPupilsHours(t *testing.T) {
	s, timetable := reporttest.Levels(t)
	o := Options{For: []string{"9a francés"}, Term: "2027-03-01..2027-03-05"}
	for _, write := range []writer{Terminal, CSV, HTML, Calendar} {
		text := string(render(t, write, s, timetable, o))
		reporttest.Contains(t, text, "Francés", "Matemáticas", "Coro", "9A lab 2")
		lacks(t, text, "Alemán", "Lengua", "Clash")
	}
}

func TestPartsOfDifferentSplitsClash(t *testing.T) {
	s, _ := reporttest.Levels(t)
	s.Lessons[2].Rooms = nil
	for other, clashes := range map[int]bool{1: false, 2: true, 4: true, 0: true} {
		s.Lessons[other].Teachers = nil
		timetable := &school.Timetable{Placements: []school.Placement{s.Lessons[0].At("Lunes", 1), s.Lessons[other].At("Lunes", 1)}}
		if text := textFor(t, s, timetable, "9A"); strings.Contains(text, "Clash") != clashes {
			t.Errorf("a clash is %t, but:\n%s", clashes, text)
		}
	}
}

func TestRoomsFollowThePick(t *testing.T) {
	s, timetable := reporttest.Levels(t)
	reporttest.Contains(t, textFor(t, s, timetable, "Anexo"), "(4 hours)", "Coro", "9A lab 1", "(+ Almacén)")
	reporttest.Contains(t, textFor(t, s, timetable, "Almacén"), "(2 hours)", "9A lab 1")
	lacks(t, textFor(t, s, timetable, "Laboratorio"), "Coro", "9A lab 1")
	reporttest.Contains(t, string(render(t, Calendar, s, timetable, Options{For: []string{"Ruiz"}, Term: "2027-03-01..2027-03-05"})),
		"LOCATION:Anexo + Almacén\r\n")
	timetable.Placements[3].Room, timetable.Placements[4].Room = "", "Laboratorio"
	reporttest.Contains(t, textFor(t, s, timetable, "Ruiz"), "!! Room not right", "!! Clash")
}

func TestShiftsAndLevelsKeepTheirOwnTimes(t *testing.T) {
	s, timetable := reporttest.Levels(t)
	afternoon := textFor(t, s, timetable, "Adultos")
	reporttest.Contains(t, afternoon, "│ 5 14:00 │")
	lacks(t, afternoon, "│ 4 ", "░")
	reporttest.Contains(t, textFor(t, s, timetable, "3B"), "(4 hours · 1 block)", "│ 2 08:00 │")
	// In period 3 Ruiz has the primary school on Monday, and the secondary on Tuesday.
	reporttest.Contains(t, textFor(t, s, timetable, "Ruiz"), "│ 3 08:50 │", "09:00–10:40")
	o := Options{For: []string{"Ruiz"}, Term: "2027-03-01..2027-03-05", Zone: "UTC"}
	want := []string{"03-01 08:00 1h40m0s Lengua · 3B", "03-01 14:00 1h40m0s Lengua · Adultos", "03-02 09:00 1h40m0s Física · 9A lab 1"}
	if got := occurrences(t, render(t, Calendar, s, timetable, o)); !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
	o.Bells = "1:00-2:00,2:00-3:00,3:00-4:00,4:00-5:00,5:00-6:00,6:00-7:00"
	if got := occurrences(t, render(t, Calendar, s, timetable, o)); got[0] != "03-01 02:00 2h0m0s Lengua · 3B" {
		t.Errorf("--bells must override the school's: %q", got)
	}
	s.Bells, o.Bells = nil, ""
	reporttest.Refused(t, o.CheckCalendar(s), "the school has none for Física in 9A lab 1 (Ruiz) on Lunes, period 1")
	o.For = []string{"3B"}
	must(t, o.CheckCalendar(s))
}
