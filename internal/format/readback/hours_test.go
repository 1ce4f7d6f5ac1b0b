package readback

import (
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/unicode/norm"

	"horario/internal/report/reporttest"
	"horario/school"
)

func TestResavedTablesOfHours(t *testing.T) {
	s, timetable := reporttest.Sample(t)
	clean := strings.TrimPrefix(string(reporttest.Saved(t, "version1.csv")), "\ufeff")
	swap := func(pairs ...string) string { return strings.NewReplacer(pairs...).Replace(clean) }
	encoded := func(e encoding.Encoding) string {
		text, err := e.NewEncoder().String(clean)
		must(t, err)
		return text
	}
	heading, body, _ := strings.Cut(clean, "\r\n")
	lines := strings.Split(body, "\r\n")
	slices.Reverse(lines)
	semicolons := swap(`"Núñez, Ana"`, "Núñez, Ana", ",", ";")
	for name, c := range map[string]struct{ text, note string }{
		"no BOM":           {clean, ""},
		"UTF-16":           {encoded(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)), ""},
		"UTF-16BE":         {encoded(unicode.UTF16(unicode.BigEndian, unicode.UseBOM)), ""},
		"Windows-1252":     {encoded(charmap.Windows1252), ""},
		"LF":               {swap("\r", ""), ""},
		"CR":               {swap("\n", ""), ""},
		"semicolons":       {semicolons, ""},
		"sep line":         {"sep=;\r\n" + semicolons, ""},
		"tabs":             {swap(`"Núñez, Ana"`, "Núñez, Ana", ",", "\t"), ""},
		"title":            {"Horario 2027,,,\r\n\r\n" + clean, ""},
		"empty rows":       {swap("\r\n", "\r\n,,,,\r\n\r\n"), ""},
		"sorted":           {heading + "\r\n" + strings.Join(lines, "\r\n"), ""},
		"headings again":   {swap("Lunes,1,6B", heading+"\r\nLunes,1,6B"), ""},
		"other headings":   {swap(heading, "DIA,Periodo,Curso,Materia,Profesor,Salón,id,Start,End"), ""},
		"totals":           {clean + "Total,13\r\n", "row 15: skipped, since it is no taught hour"},
		"extra column":     {swap("Fin\r\n", "Fin,Notas\r\n", "10:40", "10:40,ojo"), "row 1, cell J1: this column was skipped"},
		"decimals":         {swap(",1,", `,"1,0",`, ",2,", ",2.0,"), ""},
		"stray spaces":     {swap(",6A,", ", 6A\u00a0,", "Núñez, Ana", " Núñez,  Ana", "Lunes", "Lunes "), ""},
		"decomposed":       {norm.NFD.String(clean), ""},
		"capitals":         {strings.ToUpper(clean), ""},
		"no teachers":      {swap(`"Núñez, Ana"`, "", `"Peña; Ruiz"`, ""), ""},
		"groups reordered": {swap("6A; 6B", "6B;6A"), ""},
		"another room":     {swap("Laboratorio", "Patio"), `the room "Patio" was skipped`},
		"another time":     {swap("dibujo,07:00", "dibujo,08:00"), "period 1 has another time in row 2"},
	} {
		t.Run(name, func(t *testing.T) {
			notes := readsAs(t, "t.csv", []byte(c.text), s, timetable)
			reporttest.Noted(t, notes, c.note)
			if strings.Contains(notes, "t.csv") {
				t.Errorf("the caller names the file, but so do the notes: %s", notes)
			}
		})
	}
}

func TestEditedTableOfHours(t *testing.T) {
	s, _ := reporttest.Sample(t)
	text := "subject,group,period,day\nfísica,6a,4,martes\nDeporte,6A,1,Lunes\nFísica,6A,9,Jueves\n"
	want := &school.Timetable{Placements: []school.Placement{
		s.Lessons[2].At("Martes", 4), {Day: "Lunes", Period: 1, Groups: []string{"6A"}, Subject: "Deporte"}, s.Lessons[2].At("Jueves", 9),
	}}
	reporttest.Noted(t, readsAs(t, "t.csv", []byte(text), s, want), "row 3, cell A3: the school has no lesson of Deporte")
}

func TestAmbiguousTablesOfHours(t *testing.T) {
	s, _ := reporttest.Sample(t)
	const heading = "day,period,group,subject,teacher\n"
	for text, want := range map[string]string{
		heading + "Lunes,1,6B,Arte,Ruiz":              "row 2, cell D2: this could be",
		heading + "Lunes,1.5,6A,Física,Peña":          `cell B2: "1.5" is not the number of a period`,
		heading + "Lunes,1-2,6A,Física,Peña":          `cell B2: "1-2" is not the number of a period`,
		heading + ",1,6A,Física,Peña":                 `cell A2: the column "Day" is empty`,
		heading + "Lunes,1,6A,,Peña":                  `cell D2: the column "Subject" is empty`,
		heading + "Lunes,1,6A,Matemáticas,Núñez, Ana": "cell F2: the row has more fields than the headings",
		heading + "Lunes,1,#REF!,Física,Peña":         "cell C2: the cell holds the error #REF!",
		heading + `Lunes,1,6A,Matemáticas,"Núñez`:     "is not closed",
		"Lunes,1,6A,Física,Peña\n" + heading:          "row 1: this hour is above the headings",
		"day,period,group,subject,curso\n":            `cell E1: this is a second column for "Group"`,
	} {
		_, _, err := Read("t.csv", []byte(text), s)
		reporttest.Refused(t, err, "t.csv: ", want)
	}
}
