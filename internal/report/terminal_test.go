package report

import (
	"slices"
	"strings"
	"testing"
	"unicode"

	"github.com/rivo/uniseg"

	"horario/internal/report/reporttest"
	"horario/school"
)

func TestTerminalGrid(t *testing.T) {
	s, timetable := reporttest.Sample(t)
	const want = `6B  (7 hours · 2 blocks)
┌───┬───────────────┬───────────────┬───────────────┐
│   │ Lunes         │ Martes        │ Miércoles     │
├───┼───────────────┼───────────────┼───────────────┤
│ 1 │ Arte [dibujo] │               │ Deporte       │
│   │ Ruiz          │               │ Peña + Ruiz   │
├───┼───────────────┼───────────────┤ + 6A          │
│ 2 │ Arte [teatro] │               │ (Cancha)      │
│   │ Ruiz          │               │               │
╞═══╪════ Break ════╪═══════════════╪═══════════════╡
│ 3 │ Matemáticas   │               │               │
│   │ Núñez, Ana    │               │               │
├───┤               ├───────────────┼───────────────┤
│ 4 │               │ Matemáticas   │░░░░░░░░░░░░░░░│
│   │               │ Núñez, Ana    │░░░░░░░░░░░░░░░│
└───┴───────────────┴───────────────┴───────────────┘

`
	if got := string(render(t, Terminal, s, timetable, Options{For: []string{"6b"}})); got != want {
		t.Errorf("got\n%swant\n%s", got, want)
	}
}

// gridWidths returns the distinct widths of the lines that grids are drawn in.
func gridWidths(text string) []int {
	var widths []int
	for line := range strings.Lines(text) {
		if strings.ContainsRune("┌│├╞└", []rune(line)[0]) {
			widths = append(widths, uniseg.StringWidth(line))
		}
	}
	slices.Sort(widths)
	return slices.Compact(widths)
}

func TestTerminalAlignsAndDisarmsOddNames(t *testing.T) {
	for pair := range slices.Chunk(oddNames, 2) {
		s, timetable := schoolNamed(pair[0], pair[len(pair)-1]+"!")
		text := string(render(t, Terminal, s, timetable, Options{Bells: sampleBells}))
		if len(gridWidths(text)) != 1 {
			t.Errorf("ragged:\n%s", text)
		}
		if strings.ContainsFunc(text, func(r rune) bool { return r != '\n' && unicode.IsControl(r) || r == '\u202e' }) {
			t.Errorf("a control character in %q", text)
		}
	}
}

func TestTerminalFitsItsWidth(t *testing.T) {
	s, timetable := fullSchool(t, 2)
	text := string(render(t, Terminal, s, timetable, Options{Width: 80, Language: school.Spanish}))
	if widths := gridWidths(text); len(widths) != 1 || widths[0] > 80 {
		t.Errorf("widths %v in\n%s", widths, text)
	}
	reporttest.Contains(t, text, "6-A  (35 horas · 15 bloques)", "6-B", "Descanso", "│ Castellana ")
}

func TestFaultsAreMarked(t *testing.T) {
	s, timetable := reporttest.Sample(t)
	timetable.Placements = []school.Placement{
		s.Lessons[0].At("Lunes", 1), s.Lessons[1].At("Lunes", 1), s.Lessons[0].At("Martes", 2),
		{Day: "Lunes", Period: 4, Groups: []string{"6A"}, Subject: "Latín"}, s.Lessons[0].At("Jueves", 1),
	}
	reporttest.Contains(t, string(render(t, Terminal, s, timetable, Options{For: []string{"6A"}})),
		"!! Clash", "!! Unavailable", "!! Unknown lesson", "Latín")
	reporttest.Contains(t, string(render(t, HTML, s, timetable, Options{})), "<em>Clash</em>", "Not a valid timetable", "Jueves")
}

func TestChoosingGrids(t *testing.T) {
	s, timetable := reporttest.Sample(t)
	s.Rooms = append(s.Rooms, school.Room{Name: "6A"})
	for name, want := range map[string]int{"6A": 2, "group:6A": 1, "aula: 6a": 1, "núñez,ana": 1} {
		if got := strings.Count(string(render(t, Terminal, s, timetable, Options{For: []string{name}})), "┌"); got != want {
			t.Errorf("%q gives %d grids, want %d", name, got, want)
		}
	}
	reporttest.Refused(t, Options{For: []string{"Ruis"}}.Check(s), `--for: `, `did you mean "Ruiz"?`)
}
