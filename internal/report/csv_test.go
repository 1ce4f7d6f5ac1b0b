package report

import (
	"bytes"
	"encoding/csv"
	"strings"
	"testing"

	"horario/internal/report/reporttest"
	"horario/school"
)

// strictRows parses RFC 4180 with the standard library, which refuses a stray quotation mark or a short row.
func strictRows(t *testing.T, data []byte) [][]string {
	t.Helper()
	text, marked := bytes.CutPrefix(data, []byte("\ufeff"))
	rows, err := csv.NewReader(bytes.NewReader(text)).ReadAll()
	must(t, err)
	if !marked || bytes.Count(text, []byte("\r\n")) != len(rows) {
		t.Errorf("Excel needs a byte-order mark, and RFC 4180 a CRLF after each row: %q", data)
	}
	return rows
}

func TestCSV(t *testing.T) {
	s, timetable := reporttest.Sample(t)
	if rows := strictRows(t, render(t, CSV, s, timetable, Options{})); len(rows) != 1+len(timetable.Placements) {
		t.Errorf("%d rows for %d hours", len(rows), len(timetable.Placements))
	}
	const want = "\ufeffDía,Hora,Grupo,Asignatura,Docente,Aula,Inicio,Fin\r\n" +
		"Miércoles,1,\"6A; 6B\",Deporte,\"Peña; Ruiz\",Cancha,07:00,07:50\r\n" +
		"Miércoles,2,\"6A; 6B\",Deporte,\"Peña; Ruiz\",Cancha,07:50,08:40\r\n"
	o := Options{For: []string{"Cancha"}, Bells: sampleBells, Language: school.Spanish}
	if got := string(render(t, CSV, s, timetable, o)); got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestCSVHoldsNoFormula(t *testing.T) {
	for _, name := range oddNames {
		s, timetable := schoolNamed(name, "b")
		for _, row := range strictRows(t, render(t, CSV, s, timetable, Options{})) {
			for _, field := range row {
				if strings.IndexAny(field, "=+-@\t\r") == 0 {
					t.Errorf("Excel would compute %q", field)
				}
			}
		}
	}
}
