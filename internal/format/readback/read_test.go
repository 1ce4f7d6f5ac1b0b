package readback

import (
	"errors"
	"io"
	"strings"
	"testing"

	"horario/internal/report"
	"horario/internal/report/reporttest"
	"horario/school"
	"horario/verify"
)

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// readsAs checks that a file gives a timetable, and returns the notes.
func readsAs(t testing.TB, file string, data []byte, s *school.School, want *school.Timetable) string {
	t.Helper()
	got, notes, err := Read(file, data, s)
	must(t, err)
	reporttest.SameHours(t, file, got, want)
	return reporttest.English(notes)
}

// The saved files were written by the first release. Never write them again.
func TestVersion1FilesOpen(t *testing.T) {
	s, timetable := reporttest.Sample(t)
	for _, file := range []string{"version1.csv", "version1.xlsx", "version1-libreoffice.xlsx"} {
		reporttest.Noted(t, readsAs(t, file, reporttest.Saved(t, file), s, timetable), "")
	}
}

func TestWhatIsNoTimetable(t *testing.T) {
	s, _ := reporttest.Sample(t)
	book := reporttest.Saved(t, "version1.xlsx")
	for _, c := range []struct{ file, data, want string }{
		{"t.csv", "", "the file is empty"},
		{"t.csv", "group,subject,teacher,hours\n6A,Física,Peña,2\n", "there is no timetable here"},
		{"t.csv", "Grupo 6A\nHora,Lunes,Martes\n1,Matemáticas,Física\n", "there is no timetable here"},
		{"t.xlsx", string(book[:len(book)/2]), ""},
	} {
		_, _, err := Read(c.file, []byte(c.data), s)
		reporttest.Refused(t, err, c.file+": ", c.want)
	}
}

func TestMessagesAreCapped(t *testing.T) {
	s, _ := reporttest.Sample(t)
	_, _, err := Read("t.csv", []byte("day,period,group,subject\n"+strings.Repeat("Lunes,x,6A,Física\n", 100)), s)
	reporttest.Refused(t, err, "t.csv: and 70 more")
}

func FuzzRead(f *testing.F) {
	s, _ := reporttest.Sample(f)
	f.Add(reporttest.Saved(f, "version1.csv"))
	f.Add(reporttest.Saved(f, "version1.xlsx"))
	f.Add([]byte("sep=;\nHorario\nday;period;group;subject;id\nlunes;1,0;\"6a; 6B\";deporte\nMartes;9;6B;Arte;x\nTotal;2\n"))
	f.Fuzz(func(t *testing.T, data []byte) {
		timetable, _, err := Read("t.csv", data, s)
		checkRead(t, s, timetable, err)
	})
}

// checkRead checks that a refusal names the file, and that whatever was read can be judged and shown.
func checkRead(t *testing.T, s *school.School, timetable *school.Timetable, err error) {
	t.Helper()
	if err != nil {
		if errs, ok := errors.AsType[school.Errors](err); !ok || errs[0].File == "" || errs[0].Cause.ES == "" {
			t.Fatalf("a bare error: %v", err)
		}
		return
	}
	verify.Check(s, timetable)
	must(t, report.Terminal(io.Discard, s, timetable, report.Options{}))
	must(t, report.CSV(io.Discard, s, timetable, report.Options{}))
}
