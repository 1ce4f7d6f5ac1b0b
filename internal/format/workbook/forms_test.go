package workbook

import (
	"bytes"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/unicode/norm"

	"horario/internal/phrase"
	"horario/school"
)

// The tables in these tests have | between their cells.
const cleanTable = `group|subject|teacher|hours
6A|Matemáticas|Núñez, Ana|5
6A|Inglés|Luis|4
6A|Arte|Luis|2
6B|Matemáticas|Núñez, Ana|5
6B|Inglés|Luis|3`

func cleanSchool() *school.School {
	lesson := func(group, subject, teacher string, hours int) school.Lesson {
		return school.Lesson{Groups: []string{group}, Subject: subject, Teachers: []string{teacher}, Hours: hours}
	}
	return &school.School{
		Days: []string{"Mon", "Tue", "Wed", "Thu", "Fri"}, Periods: 3,
		Groups:   []school.Resource{{Name: "6A"}, {Name: "6B"}},
		Teachers: []school.Resource{{Name: "Núñez, Ana"}, {Name: "Luis"}},
		Lessons: []school.Lesson{
			lesson("6A", "Matemáticas", "Núñez, Ana", 5), lesson("6A", "Inglés", "Luis", 4), lesson("6A", "Arte", "Luis", 2),
			lesson("6B", "Matemáticas", "Núñez, Ana", 5), lesson("6B", "Inglés", "Luis", 3),
		},
	}
}

// asCSV quotes only what must be, as a spreadsheet does.
func asCSV(table, separator string) []byte {
	var out bytes.Buffer
	for row := range strings.SplitSeq(table, "\n") {
		cells := strings.Split(row, "|")
		for i, cell := range cells {
			if strings.ContainsAny(cell, separator+`"`) {
				cells[i] = `"` + strings.ReplaceAll(cell, `"`, `""`) + `"`
			}
		}
		out.WriteString(strings.Join(cells, separator) + "\r\n")
	}
	return out.Bytes()
}

// book makes a workbook of names and tables, in turns.
func book(t testing.TB, sheets ...string) *excelize.File {
	t.Helper()
	file := excelize.NewFile()
	must(t, file.SetSheetName("Sheet1", sheets[0]))
	for pair := range slices.Chunk(sheets, 2) {
		_, err := file.NewSheet(pair[0])
		must(t, err)
		for i, row := range strings.Split(pair[1], "\n") {
			for j, text := range strings.Split(row, "|") {
				if number, err := strconv.Atoi(text); err == nil {
					must(t, file.SetCellValue(pair[0], address(j+1, i+1), number))
				} else if text != "" {
					must(t, file.SetCellValue(pair[0], address(j+1, i+1), text))
				}
			}
		}
	}
	return file
}

func saved(t testing.TB, file *excelize.File) []byte {
	t.Helper()
	out, err := file.WriteToBuffer()
	must(t, err)
	return out.Bytes()
}

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// assertReads checks the school, and that the notes say all of some things.
func assertReads(t *testing.T, data []byte, want *school.School, said ...string) {
	t.Helper()
	got, notes, err := Read("file", data, Options{})
	must(t, err)
	assertSame(t, got, want)
	for _, words := range said {
		if all := phrase.Join(notes, ", "); !strings.Contains(all.EN, words) || strings.Contains(all.EN+all.ES, "%!") {
			t.Errorf("the notes lack %q: %q", words, notes)
		}
	}
}

func edited(pairs ...string) string { return strings.NewReplacer(pairs...).Replace(cleanTable) }

func TestResavedTablesGiveTheSameSchool(t *testing.T) {
	for name, form := range map[string]struct{ table, said string }{
		"clean":        {cleanTable, "3 periods, which the fullest group needs (6A, 11 h)"},
		"title":        {"Load for 2027, main site|||\nGroup|draft||\n|||\n" + cleanTable, `above the headings: "Load for 2027, main site" (A1)`},
		"empty rows":   {"\n" + edited("\n", "\n|||\n\n") + "\n | |\n", "5 days"},
		"indented":     {"|" + edited("\n", "\n|"), ""},
		"headings":     {edited("group|subject|teacher|hours", " GROUP |Subject:|Teacher(s)|Hours (per week)"), ""},
		"headed twice": {edited("\n6B|Mat", "\ngroup|subject|teacher|hours\n6B|Mat"), ""},
		"total":        {cleanTable + "\nTOTAL|||19", `totals: "TOTAL" (A7)`},
		"late total":   {cleanTable + "\n||Total de horas:|19", "totals"},
		"bare total":   {cleanTable + "\n|||19", `totals: "19" (D7)`},
		"subtotals":    {edited("\n6B|Mat", "\n6A Total|||11\n6B|Mat") + "\n6B|Total 6B||8\nGrand Total|||19", "(A5), \"Total 6B\" (B8)"},
		"remarks":      {edited("\n6B|Mat", "\nAfternoon|||\n6B|Mat") + "\nSigned by the head", `remarks: "Afternoon" (A5)`},
		"no hours":     {cleanTable + "\n6B|Arte|Eva|0\n6B|Latín|Eva|-", `no hours: "0" (D7), "-" (D8)`},
		"extra columns": {"No.|" + edited("hours", "hours|Notes", "\n", "\n7|", "|5", "|5|see, below", "|4", "|4|", "|2", "|2|", "|3", "|3|"),
			`columns skipped: "No." (A1), "Notes" (F1)`},
		"numbers":    {edited("|5", "|5,0", "|4", "|4 h", "|2", "|2.00", "|3", "|3horas"), ""},
		"spaces":     {edited("|", " | ", ", ", ",\u00a0 ", "Luis|2", "Luis\u200b|2"), ""},
		"decomposed": {strings.Replace(cleanTable, "Matemáticas|Núñez", norm.NFD.String("Matemáticas|Núñez"), 1), ""},
		"capitals": {edited("6A|Mat", "6 a|Mat", "Luis|4", "LUIS|4", "6B|Matemáticas|Núñez, Ana", "6B|MATEMÁTICAS|núñez,ana"),
			`"6 a" (A2) = "6A"`},
		"unmerged": {edited("6A|I", "|I", "6A|A", "|A", "6B|I", "|I"), "as if merged: A3, A4, A6"},
		"sections": {edited("6A|M", "6A|||\n|M", "6B|M", "6B|||\n|M", "6A|", "|", "6B|", "|"), "as if merged"},
		"any order": {"hours|teacher|group|subject\n5|Núñez, Ana|6A|Matemáticas\n4|Luis|6A|Inglés\n2|Luis|6A|Arte\n" +
			"5|Núñez, Ana|6B|Matemáticas\n3|Luis|6B|Inglés", ""},
	} {
		t.Run(name, func(t *testing.T) {
			for _, separator := range []string{",", ";", "\t"} {
				assertReads(t, asCSV(form.table, separator), cleanSchool(), form.said)
			}
			assertReads(t, saved(t, book(t, "Hoja1", form.table)), cleanSchool(), form.said)
		})
	}
}

func TestEncodingsAndSeparators(t *testing.T) {
	for name, saved := range map[string]encoding.Encoding{
		"UTF-8": unicode.UTF8, "BOM": unicode.UTF8BOM, "Windows-1252": charmap.Windows1252,
		"UTF-16LE":     unicode.UTF16(unicode.LittleEndian, unicode.UseBOM),
		"UTF-16BE":     unicode.UTF16(unicode.BigEndian, unicode.UseBOM),
		"UTF-16, bare": unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM),
	} {
		t.Run(name, func(t *testing.T) {
			for _, separator := range []string{",", ";", "\t"} {
				for _, opening := range []string{"", "sep=" + separator + "\r\n"} {
					for _, ending := range []string{"\r\n", "\n", "\r"} {
						text := strings.ReplaceAll(opening+string(asCSV(cleanTable, separator)), "\r\n", ending)
						data, err := saved.NewEncoder().Bytes([]byte(text))
						must(t, err)
						assertReads(t, data, cleanSchool())
					}
				}
			}
		})
	}
}

func TestSpanishHeadingsNameTheDaysInSpanish(t *testing.T) {
	want := cleanSchool()
	want.Days = []string{"Lunes", "Martes", "Miércoles", "Jueves", "Viernes"}
	for _, headings := range []string{"grupo|asignatura|docente|horas", "CURSO|Materia|Profesor(a)|Intensidad horaria"} {
		assertReads(t, asCSV(edited("group|subject|teacher|hours", headings), ";"), want, "5 days (Lunes, ")
	}
}

func TestOptionsSetTheWeek(t *testing.T) {
	for days, want := range map[string]string{
		"6": "Mon Tue Wed Thu Fri Sat", "L, M ,X": "L M X", "a,b; c": "a,b c", "Tue-Thu": "Tue Wed Thu", "lun mar vie": "lun mar vie",
	} {
		s, notes, err := Read("file", asCSV(cleanTable, ","), Options{Days: days, Periods: 8})
		must(t, err)
		if got := strings.Join(s.Days, " "); got != want || s.Periods != 8 ||
			phrase.Join(notes, ", ").EN != "read 2 groups, 2 teachers, 5 lessons and 19 hours a week" {
			t.Errorf("%q: got %s, %d periods, %v", days, got, s.Periods, notes)
		}
	}
	s, _, err := Read("file", asCSV(cleanTable, ","), Options{Days: "2"})
	if must(t, err); s.Periods != 6 {
		t.Errorf("11 hours in 2 days: got %d periods", s.Periods)
	}
}

func TestMergedCells(t *testing.T) {
	file := book(t, "Load", "Load for 2027\ngroup|subject|teacher|hours\n\n6A|Matemáticas|Núñez, Ana|5\n|Inglés|Luis|4\n|Arte||2\n"+
		"Afternoon\n6B|Matemáticas|Núñez, Ana|5\n|Inglés|Luis|3\n\nTotal|||19")
	for _, merged := range []string{"A1:D1", "A2:A3", "B2:B3", "C2:C3", "D2:D3", "A4:A6", "C5:C6", "A7:D7", "A8:A10", "B9:B10",
		"C9:C10", "D9:D10", "A11:C11"} {
		first, last, _ := strings.Cut(merged, ":")
		must(t, file.MergeCell("Load", first, last))
	}
	assertReads(t, saved(t, file), cleanSchool(), `remarks: "Afternoon" (A7)`, `totals: "Total" (A11)`)
}

// LibreOffice saved these. The first has formulas for hours, for a name and for a total; the second is our own.
func TestFilesSavedByAnotherProgram(t *testing.T) {
	for name, want := range map[string]*school.School{"formulas.xlsx": cleanSchool(), "everything-resaved.xlsx": everything(t)} {
		data, err := os.ReadFile("testdata/" + name)
		must(t, err)
		assertReads(t, data, want)
	}
}

// These files are never written again: every release must still read them.
func TestVersion1Files(t *testing.T) {
	for _, name := range []string{"version1-en.xlsx", "version1-es.xlsx"} {
		data, err := os.ReadFile("testdata/" + name)
		must(t, err)
		assertReads(t, data, everything(t))
	}
}

// So are these. LibreOffice saved the last.
func TestVersion2Files(t *testing.T) {
	for _, name := range []string{"version2-en.xlsx", "version2-es.xlsx", "everything2-resaved.xlsx"} {
		data, err := os.ReadFile("testdata/" + name)
		must(t, err)
		assertReads(t, data, everything2(t))
	}
}

func TestTheTemplateAsACoordinatorEditsIt(t *testing.T) {
	file, err := excelize.OpenReader(bytes.NewReader(written(t, everything(t), school.Spanish)))
	must(t, err)
	must(t, file.SetCellValue("Ajustes", "B5", "8"))
	must(t, file.SetCellValue("Docentes", "I5", "X"))
	must(t, file.SetSheetRow("Clases", "A9", &[]any{"6 b", "Chess", "Eva", 2, nil, nil, nil, nil, "lunes 1-2", "Wed"}))
	must(t, file.SetSheetRow("Reglas", "A6", &[]any{"luis", nil, nil, nil, nil, nil, nil, "Horas seguidas", nil, nil, 3}))
	must(t, file.DeleteSheet("Vínculos"))
	_, err = file.NewSheet("Teléfonos")
	must(t, err)
	must(t, file.SetCellValue("Teléfonos", "A1", "Luis"))

	want := everything(t)
	want.Periods, want.Links = 8, nil
	want.Teachers[1].Unavailable = school.Times{"Mon": {8}}
	want.Teachers = append(want.Teachers, school.Resource{Name: "Eva"})
	want.Lessons = append(want.Lessons, school.Lesson{
		Groups: []string{"6B"}, Subject: "Chess", Teachers: []string{"Eva"}, Hours: 2,
		Fixed: school.Times{"Mon": {1, 2}}, Unavailable: school.Times{"Wed": {1, 2, 3, 4, 5, 6, 7, 8}},
	})
	want.Rules = append(want.Rules, school.Rule{Teachers: []string{"Luis"}, Measure: school.LongestRun, Per: school.PerDay, Max: new(3)})
	assertReads(t, saved(t, file), want, `sheets skipped: "Teléfonos"`,
		`not in the sheet "Docentes", so taken as always available: "Eva" (C9)`)
}

func TestAGridOfOnesOwn(t *testing.T) {
	want := cleanSchool()
	want.Days, want.Periods = []string{"Mon", "Tue"}, 3
	want.Teachers[1].Unavailable = school.Times{"Mon": {3}, "Tue": {1}}
	const rows = "\nNúñez, Ana\nluis|||x|X|||555"
	for name, headings := range map[string]string{
		"two rows":     "Teacher|Mon|||Tue|||Phone\n|1|2|3|1|2|3",
		"name below":   "|Mon|||Tue\nName|1|2|3|1|2|3|Phone",
		"blank corner": "Teachers\n|Mon|||Tue|||Phone\n|1ª|2ª|3ª|1ª|2ª|3ª",
		"one row":      "Teachers|Mon 1|Mon 2|Mon 3|Tue-1|Tue-2|Tue-3|Phone",
	} {
		t.Run(name, func(t *testing.T) {
			data := saved(t, book(t, "Lessons", edited("Luis|4", "luis|4"), "Teachers", headings+strings.Replace(rows, "luis", "Luis", 1)))
			assertReads(t, data, want, `columns skipped: "Phone"`, "the days are those of the sheet")
		})
	}
}

func TestThePapersMatrices(t *testing.T) {
	lesson := func(group, subject string, hours int) school.Lesson {
		return school.Lesson{Groups: []string{group}, Subject: subject, Hours: hours}
	}
	want := &school.School{
		Days: []string{"Mon", "Tue", "Wed", "Thu", "Fri"}, Periods: 2,
		Groups:       []school.Resource{{Name: "6"}, {Name: "7"}},
		Subjects:     []school.Resource{{Name: "Art", Unavailable: school.Times{"Mon": {1}, "Fri": {2}}}},
		Lessons:      []school.Lesson{lesson("6", "Art", 2), lesson("7", "Art", 3), lesson("7", "Music", 4)},
		Incompatible: [][2]string{{"Art", "Music"}},
	}
	ts := []string{
		"|6|7\nArt|2|3\nMusic|0|4\nLatin|0|0",
		"Hours|2027\nSubject|6|7|Total|Notes\nArt|2|3 h|5|new\nMusic||4|4\nLatin|-|-\nTotal|2|7|9",
		"Matrix T\n|Groups\nSubject|6|7\nArt|2|3\nMusic|0|4\nLatin",
	}
	is := []string{
		"|Art|Music|Latin\nArt|1|1|1\nMusic|1|1|0\nLatin|1|0|1",
		"Subject|Art|Music\nArt|0|1\nMusic|0|0",
		"I|art|music\nArt|-|x",
	}
	const rows = "\nArt|0|1|1|1|1|1|1|1|1|0\nMusic|1|1|1|1|1|1|1|1|1|1"
	ihs := []string{
		"|Mon||Tue||Wed||Thu||Fri\n|1|2|1|2|1|2|1|2|1|2" + rows,
		"Subject|Mon 1|Mon 2|Tue 1|Tue 2|Wed 1|Wed 2|Thu 1|Thu 2|Fri 1|Fri 2" + strings.ReplaceAll(rows, "0", ""),
		"IH|1|2|3|4|5|6|7|8|9|10" + rows,
	}
	for i := range ts {
		t.Run(strconv.Itoa(i), func(t *testing.T) {
			assertReads(t, saved(t, book(t, "T", ts[i], "I", is[i], "IH", ihs[i])), want,
				`no hours: "Latin"`, "each subject stands for its teacher", `2 periods, as in the sheet "IH"`)
		})
	}
	want.Subjects, want.Incompatible = nil, nil
	assertReads(t, asCSV("subject|6|7\nArt|2|3\nMusic|0|4", ","), want, "subjects in its rows")
}

func TestLikelyMistakesAreSaidAloud(t *testing.T) {
	for row, said := range map[string]string{
		"6°B|Arte|Eva|1":            `or punctuation differ: "6°B" (A7) and "6B"`,
		"６B|Arte|Eva|1":             `and "6B"`,
		"3° y 4°|Arte|Eva|1":        `read as one group`,
		"06-ene|Arte|Eva|1":         `made it a date: "06-ene" (A7)`,
		"6/01/2027|Arte|Eva|1":      `made it a date`,
		"6B|Arte|Por asignar|1":     `read as one teacher`,
		"6B|Arte|Eva|1\nTotal|||21": `D8 says 21, and the rows above give 20`,
		"6B|Arte|Nunez, Ana|1":      `or punctuation differ: "Nunez, Ana" (C7) and "Núñez, Ana"`,
		"6B|Coro|Eva / Paz|1":       `put ; between them): "Eva / Paz" (C7)`,
		"6B|Arte||1":                "no teacher (a dash says that this is meant): C7",
		"6B|Total fitness|Eva|1":    "(6A, 11 h)",
	} {
		s, notes, err := Read("file", asCSV(cleanTable+"\n"+row, ","), Options{})
		if must(t, err); len(s.Lessons) != 6 || !strings.Contains(phrase.Join(notes, ", ").EN, said) {
			t.Errorf("%s: %d lessons, %q", row, len(s.Lessons), notes)
		}
	}
}

func TestLessonsAsCSVNameWhatTheyLose(t *testing.T) {
	var out bytes.Buffer
	lost, err := WriteLessons(&out, cleanSchool(), school.English, ',')
	want := asCSV(edited("group|subject|teacher|hours", "Group|Subject|Teacher|Hours"), ",")
	if must(t, err); lost != nil || out.String() != "\ufeff"+string(want) {
		t.Errorf("got %q, losing %v", &out, lost)
	}
	s := everything(t)
	s.Teachers = append(s.Teachers, school.Resource{Name: "Idle"})
	lost, err = WriteLessons(&out, s, school.English, ',')
	must(t, err)
	for _, words := range []string{"name", `--days "Mon; Tue; Wed"`, "--periods 6", "breaks", "max per day", "weight", "teachers'",
		"groups'", "subjects'", "rooms'", "how many", "incompatible", "rules", "links", "Idle"} {
		if !strings.Contains(phrase.Join(lost, ", ").EN, words) {
			t.Errorf("%q is not in %v", words, lost)
		}
	}
}
