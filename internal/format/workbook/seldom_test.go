package workbook

import (
	"bytes"
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"horario/internal/phrase"
	"horario/internal/report/reporttest"
	"horario/school"
)

func opened(t *testing.T, s *school.School, language school.Language) *excelize.File {
	t.Helper()
	file, err := excelize.OpenReader(bytes.NewReader(written(t, s, language)))
	must(t, err)
	return file
}

func TestSeldomColumnsAppearOnlyWhereUsed(t *testing.T) {
	simple, full := opened(t, Template(school.Spanish), school.Spanish), opened(t, reporttest.Campus(t), school.Spanish)
	has := func(file *excelize.File, c seldomColumn) bool {
		rows, err := file.GetRows(c.sheet.es)
		must(t, err)
		return slices.Contains(rows[headingRow-1], c.column.es)
	}
	for _, c := range seldomColumns {
		// The one rule of that school with a margin is in the words of the list.
		if has(simple, c) || has(full, c) != (c.column != &closerColumn) {
			t.Errorf("%s in %s: the template %t, the other %t", c.column.es, c.sheet.es, has(simple, c), has(full, c))
		}
		if max(len(c.en), len(c.es)) > 255 {
			t.Errorf("the tip of %s is too long for Excel", c.column.en)
		}
	}
	if slices.Contains(simple.GetSheetList(), windowsSheet.es) {
		t.Error("the template has a sheet of windows")
	}
	for at, want := range map[string]string{
		"Aulas!D4": "Lab 1 o Lab 2 + Store", "Franjas!B4": "Mon: 5, 6", "Reglas!D3": "N horas para cambiar de edificio", "Vínculos!D5": "0",
	} {
		sheet, cell, _ := strings.Cut(at, "!")
		if got, _ := full.GetCellValue(sheet, cell); got != want {
			t.Errorf("%s: got %q, want %q", at, got, want)
		}
	}
}

func TestSeldomColumnsAsACoordinatorAddsThem(t *testing.T) {
	assertMeans(t, saved(t, book(t,
		"Clases", "Grupo|Asignatura|Docente|Horas|Aula|Etiquetas|Aula opcional|Id de clase\n"+
			"6A|Mate|Ana|4|Sala 1|difícil|x|m\n6A|Arte|Luis|2|Taller|Difícil; taller|no|a",
		"Ajustes", "Días|lunes; viernes\nHoras por día|4",
		"Aulas", "Aula|Edificio|Ocupa además\nTaller|Norte|sala 1, 2 o 3 + Almacén\nSala 1|norte\nSala 2\nSala 3\nAlmacén",
		"Franjas", "Nombre|Estas horas\nmitades|1 a 2\nMitades|lunes: 3-4; viernes",
		"Reglas", "Docentes|Regla|Medida|Por|Máximo|Solo con etiquetas|Franjas|Tolerancia\n"+
			"Ana|jornada de máximo 3 horas\n||carga|franja|2|DIFÍCIL|mitades|1",
		"Vínculos", "Tipo|Ids de las clases|Otras clases|Horas entre ellas\nhoras de separación|m|a|0",
	)), Options{},
		`"windows":[{"name":"mitades","times":[{"lunes":[1,2],"viernes":[1,2]},{"lunes":[3,4],"viernes":[1,2,3,4]}]}]`,
		`"building":"Norte","takes":[["Sala 1","Sala 2","Sala 3"],["Almacén"]]},{"name":"Sala 1","building":"Norte"}`,
		`"rooms":["Sala 1"],"room_optional":true,"tags":["difícil"]`, `"tags":["difícil","taller"]`, `"measure":"span","per":"day","max":3`,
		`{"of":{"tags":["difícil"]},"measure":"load","per":"window","windows":"mitades","max":2,"allowance":1}`,
		`{"kind":"periods_apart","lessons":["m"],"others":["a"]}`)
	assertMeans(t, saved(t, book(t, "Clases", "Grupo|Asignatura|Horas\n6A|Mate|4", "Franjas", "Nombre|Desde|Hasta\nPrimera|7|8")),
		Options{}, `sheets skipped: "Franjas"`)
}

func TestFaultsInSeldomColumnsNameTheirCell(t *testing.T) {
	campus := written(t, reporttest.Campus(t), school.English)
	for _, test := range []struct {
		sheet, cell string
		value       any
		want        string
	}{
		{"Lessons", "O6", "maybe", `"maybe" is not one of: yes, no`},
		{"Lessons", "Q3", 1, "must be at least 2"},
		{"Rooms", "D4", "Lab 1 and Store", "cannot read"},
		{"Rooms", "D4", "Lab 1, Store", "cannot read"},
		{"Rooms", "D4", "Lab 1 + Stor", `"Stor"`},
		{"Windows", "A4", "", "the name is missing"},
		{"Windows", "B4", "", "write the window's periods"},
		{"Windows", "B5", "Tue: 9", "there is no period 9"},
		{"Rules", "N8", "arts", `"arts"`},
		{"Rules", "O7", "hart", `no lesson has the tag "hart"`},
		{"Rules", "P8", "Studi", `"Studi"`},
		{"Rules", "Q5", "halves", `"halves"`},
		{"Rules", "Q4", "half-days", "must be blank"},
		{"Rules", "R5", "yes", "needs a min"},
		{"Links", "C3", "theory", `"theory"`},
		{"Links", "E4", "", "needs a number"},
		{"Links", "F3", "half-days", "windows"},
		{"Links", "H4", "squared", "square"},
	} {
		file, err := excelize.OpenReader(bytes.NewReader(campus))
		must(t, err)
		must(t, file.SetCellValue(test.sheet, test.cell, test.value))
		data := saved(t, file)
		assertRefused(t, data, fmt.Sprintf("sheet %q, cell %s: ", test.sheet, test.cell))
		assertRefused(t, data, test.want)
	}
}

func TestListsPastACellAreCarriedOver(t *testing.T) {
	s := reporttest.Campus(t)
	for i := range 100 {
		id := fmt.Sprint(i, strings.Repeat(" é…", 300))
		s.Lessons = append(s.Lessons, school.Lesson{ID: id, Groups: []string{}, Subject: "Meeting", Hours: 1})
		s.Rules[5].Of.Lessons, s.Links[0].Others = append(s.Rules[5].Of.Lessons, id), append(s.Links[0].Others, id)
		if i < 40 {
			s.Rooms, s.Lessons[4].Rooms = append(s.Rooms, school.Room{Name: id}), append(s.Lessons[4].Rooms, id)
			s.Rules[5].Of.Rooms = append(s.Rules[5].Of.Rooms, id)
		}
	}
	roundTrip(t, s, school.Spanish)
	lessonsRoundTrip(t, s, school.Spanish)

	s.Rooms[0].Takes[0] = s.Lessons[4].Rooms[2:]
	if err := Write(io.Discard, s, school.English); err == nil || !strings.Contains(err.Error(), "limit of 32767 characters") {
		t.Errorf("a list too long for a cell of a grid: %v", err)
	}
}

func TestATableSaysWhatItLacksOfRoomsAndWindows(t *testing.T) {
	lost, err := WriteLessons(io.Discard, reporttest.Campus(t), school.English, ',')
	must(t, err)
	reporttest.Contains(t, phrase.Join(lost, "").EN, "the rooms' buildings", "which rooms are made of others", "the windows")
}
