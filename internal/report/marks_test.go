package report

import (
	"maps"
	"slices"
	"strings"
	"testing"

	"horario/internal/format/readback"
	"horario/internal/report/layout"
	"horario/internal/report/reporttest"
	"horario/school"
)

// partialLevels leaves out the one hour of Alemán.
func partialLevels(t *testing.T) (*school.School, *school.Timetable) {
	t.Helper()
	s, timetable := reporttest.Levels(t)
	l := s.Lessons[1]
	timetable.Placements = slices.Delete(timetable.Placements, 2, 3)
	timetable.Status = school.Partial
	timetable.LeftOut = &school.Unplaced{Hours: 1, Needed: 1, Least: true, Lessons: []school.Missing{
		{Lesson: 2, Groups: l.Groups, Subject: l.Subject, Teachers: l.Teachers, Hours: 1},
	}}
	timetable.Reasons = []school.Reason{{
		Facts:   []school.Fact{{Kind: school.FactLesson, Lesson: 2}},
		Message: school.Textf("Peña is never free.\n  Free a period.", "Peña nunca está libre.\n  Libere una hora."),
	}}
	return s, timetable
}

// workbookText returns all that a workbook's sheets say.
func workbookText(t *testing.T, data []byte) string {
	t.Helper()
	file := reporttest.OpenBook(t, data)
	var cells []string
	for _, sheet := range file.GetSheetList() {
		rows, err := file.GetRows(sheet)
		must(t, err)
		cells = append(cells, slices.Concat(rows...)...)
	}
	return strings.Join(cells, "\n")
}

// everyReport returns the text of each format, by its name.
func everyReport(t *testing.T, s *school.School, timetable *school.Timetable, o Options) map[string]string {
	t.Helper()
	texts := map[string]string{"xlsx": workbookText(t, render(t, XLSX, s, timetable, o))}
	for name, write := range map[string]writer{"txt": Text, "html": HTML, "csv": CSV} {
		texts[name] = string(render(t, write, s, timetable, o))
	}
	o.For, o.Term = []string{"9A"}, "2027-03-01..2027-03-05"
	data := render(t, Calendar, s, timetable, o)
	parseCalendar(t, data)
	texts["ics"] = strings.ReplaceAll(string(data), "\r\n ", "")
	return texts
}

func TestEveryReportMarksAPartialTimetable(t *testing.T) {
	s, timetable := partialLevels(t)
	for _, chosen := range [][]string{nil, {"9A"}} {
		for name, text := range everyReport(t, s, timetable, Options{Solved: true, For: chosen}) {
			t.Run(name, func(t *testing.T) {
				reporttest.Contains(t, text, "INCOMPLETE: 1 hour is left out", "proven the fewest possible", "Alemán", "Peña is never free.")
				lacks(t, text, "Score", "Blocks of two", " bound", "not proven", "valid timetable", "Faults", "␊")
			})
		}
	}
	reporttest.Contains(t, textFor(t, s, timetable, "Peña"), "Missing here: 1 hour of Alemán in 9A alemán (Peña)")
	lacks(t, textFor(t, s, timetable, "Ruiz"), "Missing here")
}

func TestOnlyAProofMakesTheNumberLeast(t *testing.T) {
	s, timetable := partialLevels(t)
	check := func(o Options, want string) {
		t.Helper()
		verdict, details := Summary(s, timetable, o)
		reporttest.Contains(t, reporttest.English(append(details, verdict)), want)
	}
	check(Options{}, "the fewest possible according to the file, which is not confirmed")
	timetable.LeftOut.Least, timetable.LeftOut.Needed, timetable.Reasons = false, 0, nil
	check(Options{Solved: true}, "INCOMPLETE: 1 hour is left out, not proven the fewest possible")
	check(Options{Solved: true}, "none was ruled out")
	timetable.Placements[0].Period = 3
	check(Options{}, "INCOMPLETE: 1 hour is left out, and it also has")
}

func TestAPartialTimetableReadsBackAsOne(t *testing.T) {
	s, timetable := partialLevels(t)
	for file, write := range readable {
		data := render(t, write, s, timetable, Options{Language: school.Spanish})
		reporttest.Noted(t, readsAs(t, file, data, s, timetable), "")
		got, _, err := readback.Read(file, data, s)
		must(t, err)
		if got.Status != school.Partial || got.LeftOut.Hours != 1 || got.LeftOut.Least {
			t.Errorf("%s: %s, %+v", file, got.Status, got.LeftOut)
		}
		// The school has since dropped the lesson.
		fewer := *s
		fewer.Lessons = slices.Delete(slices.Clone(s.Lessons), 1, 2)
		if got, _, err = readback.Read(file, data, &fewer); err != nil || got.Status != "" || got.LeftOut != nil {
			t.Errorf("%s: %+v, %v", file, got, err)
		}
	}
}

func TestMovedHoursAreMarkedInWords(t *testing.T) {
	s, timetable := reporttest.Levels(t)
	from := s.Lessons[1].At("Viernes", 1)
	timetable.Replan = &school.Replan{Moved: 1, Moves: []school.Move{{From: &from, To: &timetable.Placements[2]}}}
	texts := everyReport(t, s, timetable, Options{})
	// The group's grid and the teacher's have the word, and the two overviews the mark.
	for name, want := range map[string]map[string]int{
		"txt": {"→ Moved": 1}, "html": {"<mark>→ Moved": 2, "Ale*": 2}, "xlsx": {"→ Moved": 2, "Ale*": 2},
		"csv": {"Moved from Viernes, period 1": 1}, "ics": {`Moved from Viernes\, period 1`: 1},
	} {
		for mark, times := range want {
			if got := strings.Count(texts[name], mark); got != times {
				t.Errorf("%s has %q %d times, want %d", name, mark, got, times)
			}
		}
	}
	for file, write := range readable {
		reporttest.Noted(t, readsAs(t, file, render(t, write, s, timetable, Options{}), s, timetable), "")
	}
}

func TestShortNamesOfGroups(t *testing.T) {
	want := map[string]string{
		"1º ESO A": "1EA", "1º Bachillerato A": "1BA", "Grado 10 B": "G10B", "Sexto A": "SexA", "Séptimo A": "SépA", "10-2": "10-2",
	}
	s := &school.School{Days: []string{"Mon"}, Periods: 1}
	for name := range want {
		s.Groups = append(s.Groups, school.Resource{Name: name})
	}
	if got := layout.Of(s, &school.Timetable{}).ShortGroups(); !maps.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}

func TestMasterSheet(t *testing.T) {
	s, timetable := reporttest.Levels(t)
	file := reporttest.OpenBook(t, render(t, XLSX, s, timetable, Options{}))
	for cell, want := range map[string]string{
		"A5": "Ana", "B5": "9A\nFra", "H5": "9A+3B\nCoro", "F7": "Adu\nLen", "B9": "Adu", "C9": " Adultos",
	} {
		if got := valueAt(t, file, "Master sheet", cell); got != want {
			t.Errorf("%s is %q, want %q", cell, got, want)
		}
	}
}
