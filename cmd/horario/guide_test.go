//go:build unix

package main

import (
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"horario/internal/testing/testenv"
	"horario/school"
)

// A form is the template, being filled in by its headings.
type form struct {
	*testing.T
	file *excelize.File
}

func (f form) must(err error) {
	f.Helper()
	if err != nil {
		f.Fatal(err)
	}
}

// fill replaces a sheet's rows with some that have a cell for each of the headings, between bars.
func (f form) fill(sheet string, first int, headings string, rows ...string) {
	f.Helper()
	old, err := f.file.GetRows(sheet)
	f.must(err)
	for range old[first-1:] {
		f.must(f.file.RemoveRow(sheet, first))
	}
	for i, row := range rows {
		for j, text := range strings.Split(row, "|") {
			f.set(sheet, 1+slices.Index(old[1], strings.Split(headings, "|")[j]), first+i, strings.TrimSpace(text))
		}
	}
}

func (f form) set(sheet string, column, row int, text string) {
	f.Helper()
	cell, err := excelize.CoordinatesToCellName(column, row)
	f.must(err)
	f.must(f.file.SetCellValue(sheet, cell, text))
}

// fillAsTheGuideSays writes a made-up school that has each of the guide's examples. The rules are the guide's own rows.
func (f form) fillAsTheGuideSays(guide string) {
	const firstRow, firstGridRow, fridayColumn = 3, 4, 42
	f.fill("Docentes", firstGridRow, "Docente", "Ana", "Luis", "Eva", "Iván")
	for period := range 6 {
		f.set("Docentes", fridayColumn+period, firstGridRow, "?")
	}
	f.fill("Grupos", firstGridRow, "Grupo", "9A", "9B")
	f.fill("Subgrupos", firstRow, "Grupo|Subgrupos", "9A|9A Francés; 9A Alemán")
	f.fill("Aulas", firstGridRow, "Aula", "Laboratorio 1", "Laboratorio 2")
	f.fill("Clases", firstRow, "Grupo|Asignatura|Docente|Horas|Aula|Reparto|A la vez",
		"9A Francés|Francés|Ana|3|||Idiomas 9", "9A Alemán|Alemán|Eva|3|||Idiomas 9", "9B|Francés|Ana|4",
		"9A|Álgebra|Luis|4", "9A|Geometría|Luis|3", "9B|Álgebra|Luis|2", "9B|Geometría|Eva|4",
		"9A|Química|Iván|4|Laboratorio 1 o Laboratorio 2", "9B|Física|Eva|4|Laboratorio 1 o Laboratorio 2",
		"9A|Lengua|Ana|5||2+2+1", "9B|Lengua|Iván|5||2+2+1", "9A|Sociales|Iván|2")
	var table []string
	_, rest, _ := strings.Cut(guide, "| Para decir… | Docentes")
	rest, _, _ = strings.Cut("| | Docentes"+rest, "\n\n")
	for line := range strings.SplitSeq(rest, "\n") {
		table = append(table, strings.Trim(strings.SplitN(strings.TrimSuffix(line, "|"), "|", 3)[2], " "))
	}
	f.fill("Reglas", firstRow, strings.ReplaceAll(table[0], " | ", "|"), table[2:]...)
}

func TestTheGuidesExamplesAreSolvedAndPrinted(t *testing.T) {
	t.Parallel()
	folder, f := t.TempDir(), form{T: t}
	read := func(path ...string) []byte {
		data, err := os.ReadFile(filepath.Join(path...))
		f.must(err)
		return data
	}
	runLine(t, folder, "horario init colegio.xlsx --lang es")
	var err error
	f.file, err = excelize.OpenFile(filepath.Join(folder, "colegio.xlsx"))
	f.must(err)
	f.fillAsTheGuideSays(string(read(testenv.Root(t), "docs", "guia.md")))
	f.must(f.file.Save())
	runLine(t, folder, "horario solve colegio.xlsx -o horario.html -o horario.xlsx -o horario.json --lang es --time 10s")
	runLine(t, folder, "horario verify colegio.xlsx horario.xlsx")
	timetable, err := school.ParseTimetable("horario.json", read(folder, "horario.json"))
	f.must(err)
	checkTheGuidesSentences(t, timetable.Placements)
	page := string(read(folder, "horario.html"))
	for _, text := range []string{"Francés", "Alemán", "Laboratorio ", "07:00"} {
		if !strings.Contains(page, text) {
			t.Errorf("the pages have no %q", text)
		}
	}
}

func checkTheGuidesSentences(t *testing.T, placements []school.Placement) {
	type hour struct {
		day    string
		period int
	}
	type groupDay struct{ group, day string }
	taught, busy, maths, language := map[string][]hour{}, map[groupDay][]int{}, map[groupDay]int{}, map[string]int{}
	for _, p := range placements {
		at := groupDay{strings.Fields(p.Groups[0])[0], p.Day}
		taught[p.Groups[0]], busy[at] = append(taught[p.Groups[0]], hour{p.Day, p.Period}), append(busy[at], p.Period)
		switch {
		case p.Teachers[0] == "Ana" && p.Day == "Viernes":
			t.Errorf("Ana teaches on Friday: %v", p)
		case p.Subject == "Química" && !strings.HasPrefix(p.Room, "Laboratorio "):
			t.Errorf("in no laboratory: %v", p)
		case p.Subject == "Álgebra" || p.Subject == "Geometría":
			maths[at]++
		case p.Subject == "Lengua" && at.group == "9A":
			language[p.Day]++
		}
	}
	if french := taught["9A Francés"]; len(french) != 3 || !slices.Equal(french, taught["9A Alemán"]) {
		t.Errorf("French is at %v, and German at %v", french, taught["9A Alemán"])
	}
	if days := slices.Sorted(maps.Values(language)); !slices.Equal(days, []int{1, 2, 2}) {
		t.Errorf("2+2+1 came as %v", language)
	}
	for at, periods := range busy {
		if slices.Contains(periods, 4) && slices.Contains(periods, 5) || maths[at] > 2 {
			t.Errorf("%v has periods %v, and %d hours of maths", at, periods, maths[at])
		}
	}
}
