package report

import (
	"bytes"
	"fmt"
	"io"
	"testing"

	"horario/internal/format/readback"
	"horario/internal/report/reporttest"
	"horario/school"
	"horario/verify"
)

type writer func(io.Writer, *school.School, *school.Timetable, Options) error

// readable has the formats that Read takes back, by a file's name.
var readable = map[string]writer{"t.csv": CSV, "t.tsv": TSV, "t.xlsx": XLSX}

const sampleBells = "7:00-7:50,7:50-8:40,9:00-9:50,9:50-10:40"

// fullSchool returns a made-up school whose groups are busy all week, with about three teachers to each group.
func fullSchool(t testing.TB, groups int) (*school.School, *school.Timetable) {
	t.Helper()
	subjects := []string{
		"Matemáticas", "Lengua Castellana", "Inglés", "Biología", "Historia", "Educación Física", "Trigonometría",
		"Informática", "Química", "Ciencias Políticas", "Ética", "Música", "Religión", "Artes", "Filosofía",
	}
	s := &school.School{
		Name: "Colegio inventado", Days: []string{"Lunes", "Martes", "Miércoles", "Jueves", "Viernes"},
		Periods: 7, BreaksAfter: []int{4},
	}
	timetable := &school.Timetable{}
	days := len(s.Days)
	for group := range groups {
		name := fmt.Sprintf("%d-%c", 6+group/days, 'A'+group%days)
		s.Groups = append(s.Groups, school.Resource{Name: name})
		// Five groups share their teachers, and take each subject on different days.
		for index, subject := range subjects {
			teacher := fmt.Sprintf("Hernández, Ana %d", group/days*len(subjects)+index)
			if group%days == 0 {
				s.Teachers = append(s.Teachers, school.Resource{Name: teacher})
			}
			l := school.Lesson{Groups: []string{name}, Subject: subject, Teachers: []string{teacher}}
			for _, period := range [][]int{{1, 2}, {3, 4}, {5, 6, 7}}[index/days] {
				day := (index + group + period/7) % days
				l.Hours++
				timetable.Placements = append(timetable.Placements, l.At(s.Days[day], period))
			}
			s.Lessons = append(s.Lessons, l)
		}
	}
	must(t, s.Validate())
	if report := verify.Check(s, timetable); !report.OK() {
		t.Fatal(report.Findings[0])
	}
	return s, timetable
}

func render(t testing.TB, write writer, s *school.School, timetable *school.Timetable, o Options) []byte {
	t.Helper()
	var out bytes.Buffer
	must(t, write(&out, s, timetable, o))
	return out.Bytes()
}

// readsAs checks that a file gives a timetable, and returns the notes.
func readsAs(t testing.TB, file string, data []byte, s *school.School, want *school.Timetable) string {
	t.Helper()
	got, notes, err := readback.Read(file, data, s)
	must(t, err)
	reporttest.SameHours(t, file, got, want)
	return reporttest.English(notes)
}

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
