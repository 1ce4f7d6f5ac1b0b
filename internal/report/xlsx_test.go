package report

import (
	"archive/zip"
	"bytes"
	"fmt"
	"io/fs"
	"regexp"
	"slices"
	"strings"
	"testing"
	"unicode/utf16"

	"github.com/xuri/excelize/v2"

	"horario/internal/format/readback"
	"horario/internal/report/reporttest"
	"horario/school"
)

func valueAt(t *testing.T, file *excelize.File, sheet, cell string) string {
	t.Helper()
	value, err := file.GetCellValue(sheet, cell)
	must(t, err)
	return value
}

func fillAt(t *testing.T, file *excelize.File, sheet, cell string) string {
	t.Helper()
	id, err := file.GetCellStyle(sheet, cell)
	must(t, err)
	look, err := file.GetStyle(id)
	must(t, err)
	return fmt.Sprint(look.Fill.Pattern, look.Fill.Color)
}

func TestWorkbookViews(t *testing.T) {
	s, timetable := reporttest.Sample(t)
	file := reporttest.OpenBook(t, render(t, XLSX, s, timetable, Options{}))
	want := []string{
		"Overview", "Summary", "Master sheet", "6A", "6B", "No group", "Núñez, Ana", "Peña", "Ruiz", "Laboratorio", "Cancha", "horario",
	}
	if got := file.GetSheetList(); !slices.Equal(got, want) {
		t.Fatalf("sheets %q", got)
	}
	for _, c := range [][3]string{
		{"6A", "D4", "Deporte\nPeña + Ruiz\n+ 6B\n(Cancha)"}, {"6A", "A6", "Break"}, {"Peña", "C7", "6A\nFísica\n(Laboratorio)"},
		{"Cancha", "D4", "6A + 6B\nDeporte\nPeña + Ruiz"}, {"Overview", "B5", "Mat"},
		{"6B", "A2", "Escuela inventada · 7 hours · 2 blocks · shaded: unavailable"},
	} {
		if got := valueAt(t, file, c[0], c[1]); got != c[2] {
			t.Errorf("%s!%s is %q, want %q", c[0], c[1], got, c[2])
		}
	}
	merged, err := file.GetMergeCells("6A")
	must(t, err)
	var ranges []string
	for _, m := range merged {
		ranges = append(ranges, m[0])
	}
	// The two hours of Física have the break between them.
	if slices.Sort(ranges); !slices.Equal(ranges, []string{"A6:D6", "B4:B5", "D4:D5"}) {
		t.Errorf("merged %q", ranges)
	}
	maths := fillAt(t, file, "6A", "B4")
	if maths != fillAt(t, file, "Núñez, Ana", "B7") || maths != fillAt(t, file, "Overview", "B5") || maths == fillAt(t, file, "6A", "C5") {
		t.Error("a subject must have one colour, of its own")
	}
	if fillAt(t, file, "6B", "D8") == fillAt(t, file, "6B", "D7") {
		t.Error("an unavailable period looks free")
	}
	if _, target, err := file.GetCellHyperLink("Overview", "A6"); target != "'6B'!A1" {
		t.Errorf("the overview links to %q, %v", target, err)
	}
	if visible, _ := file.GetSheetVisible("horario"); visible {
		t.Error("the baseline shows")
	}
	for _, sheet := range want[3 : len(want)-1] {
		layout, err := file.GetPageLayout(sheet)
		must(t, err)
		properties, err := file.GetSheetProps(sheet)
		must(t, err)
		if *layout.Orientation != "landscape" || *layout.FitToWidth != 1 || *layout.FitToHeight != 1 || !*properties.FitToPage {
			t.Errorf("%s does not print on one page", sheet)
		}
	}
}

// Programs that stream a workbook trust its dimension, and the order of its parts (ECMA-376, CT_Worksheet).
func TestSheetsXML(t *testing.T) {
	s, timetable := reporttest.Sample(t)
	data := render(t, XLSX, s, timetable, Options{})
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	must(t, err)
	overview, err := fs.ReadFile(archive, "xl/worksheets/sheet1.xml")
	must(t, err)
	inOrder := []string{
		"<sheetPr", `<dimension ref="A1:M13"`, "<sheetViews", `<col min="1" `, `<col min="2" `, "<sheetData", "<mergeCells",
		"<hyperlinks", "<printOptions", "<pageMargins", "<pageSetup",
	}
	if !regexp.MustCompile(strings.Join(inOrder, ".*")).Match(overview) {
		t.Errorf("want %q, in that order, in\n%s", inOrder, regexp.MustCompile("<row.*</row>").ReplaceAll(overview, nil))
	}
}

func TestSheetNamesAreLegalAndDistinct(t *testing.T) {
	s, timetable := &school.School{Days: []string{"Mon"}, Periods: 1}, &school.Timetable{}
	for _, name := range slices.Concat(oddNames, []string{"Ana (2)", "[]", "'", strings.Repeat("😀", 20), "ß", "SS"}) {
		l := school.Lesson{Groups: []string{name}, Subject: name, Hours: 1}
		s.Groups, s.Lessons = append(s.Groups, school.Resource{Name: name}), append(s.Lessons, l)
		timetable.Placements = append(timetable.Placements, l.At("Mon", 1))
	}
	data := render(t, XLSX, s, timetable, Options{})
	reporttest.Noted(t, readsAs(t, "t.xlsx", data, s, timetable), "")
	file := reporttest.OpenBook(t, data)
	taken := map[string]bool{"HISTORY": true}
	for _, name := range file.GetSheetList() {
		key := strings.ToUpper(name)
		if units := len(utf16.Encode([]rune(name))); taken[key] || units < 1 || units > 31 ||
			strings.ContainsAny(name, `:\/?*[]`) || strings.Trim(name, "'") != name {
			t.Errorf("Excel refuses the sheet %q", name)
		}
		taken[key] = true
	}
	if want := 2*len(s.Groups) + 4; len(file.GetSheetList()) != want {
		t.Errorf("%d sheets, want %d", len(file.GetSheetList()), want)
	}
	for sheet, want := range map[string]string{"=1+2": "=1+2", "<b>R&D<-b>": "<b>R&D</b>", "007": "007", "-x000D_": "_x000D_"} {
		if formula, _ := file.GetCellFormula(sheet, "B4"); formula != "" || valueAt(t, file, sheet, "B4") != want {
			t.Errorf("%q became %q, with the formula %q", want, valueAt(t, file, sheet, "B4"), formula)
		}
	}
}

func TestCellsKeepToExcelsLimits(t *testing.T) {
	for _, subject := range []string{"Arte", strings.Repeat("é", school.MaxNameLength)} {
		s := &school.School{Days: []string{"Mon"}, Periods: 1, Teachers: []school.Resource{}, Rooms: []school.Room{{Name: "Hall", Count: 100}}}
		timetable := &school.Timetable{}
		for index := range 100 {
			l := school.Lesson{Groups: []string{fmt.Sprint("G", index)}, Subject: subject, Hours: 1, Room: "Hall"}
			s.Groups, s.Lessons = append(s.Groups, school.Resource{Name: l.Groups[0]}), append(s.Lessons, l)
			timetable.Placements = append(timetable.Placements, l.At("Mon", 1))
		}
		data := render(t, XLSX, s, timetable, Options{})
		file := reporttest.OpenBook(t, data)
		text := valueAt(t, file, "Hall", "B4")
		height, err := file.GetRowHeight("Hall", 4)
		must(t, err)
		if feeds := strings.Count(text, "\n"); len([]rune(text)) > 32767 || feeds > 253 || height > 409 || !strings.HasSuffix(text, "…") {
			t.Errorf("%d characters and %d line feeds, %v points high", len([]rune(text)), feeds, height)
		}
		reporttest.Noted(t, readsAs(t, "t.xlsx", data, s, timetable), "")
		// The timetable is read from a group's sheet, so there nothing may be missing.
		timetable.Placements = slices.Repeat(timetable.Placements[:1], 200)
		_, _, err = readback.Read("t.xlsx", render(t, XLSX, s, timetable, Options{For: []string{"G0"}}), s)
		reporttest.Refused(t, err, "more than a cell can hold")
	}
}

func TestTooManySheets(t *testing.T) {
	s, _ := reporttest.Sample(t)
	for index := range mostGridSheets {
		s.Teachers = append(s.Teachers, school.Resource{Name: fmt.Sprint("T", index)})
	}
	reporttest.Refused(t, Options{}.CheckWorkbook(s), "past the limit of 4000")
	must(t, Options{For: []string{"6A"}}.CheckWorkbook(s))
}
