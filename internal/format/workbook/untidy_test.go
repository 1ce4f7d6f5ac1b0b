package workbook

import (
	"strings"
	"testing"

	"horario/internal/phrase"
)

// These are made-up sheets, laid out as schools in Colombia keep their teaching load.

// lessonsOf returns the lessons of a file in brief, and its notes in Spanish.
func lessonsOf(t *testing.T, data []byte) (lessons, notes string) {
	t.Helper()
	s, said, err := Read("file", data, Options{})
	must(t, err)
	var all []string
	for _, l := range s.Lessons {
		all = append(all, strings.Join(l.Groups, "+")+" "+l.Subject+" "+strings.Join(l.Teachers, "+")+" "+spellPeriods([]int{l.Hours}))
	}
	return strings.Join(all, "; "), phrase.Join(said, ", ").ES
}

func TestSheetsAsSchoolsKeepThem(t *testing.T) {
	const usual = "6A Álgebra Ana 4; 7A Álgebra Ana 5; 7A Arte Luis 2"
	for name, test := range map[string]struct{ table, lessons, said string }{
		"by grade and area": {
			"INSTITUCIÓN EDUCATIVA\nASIGNACIÓN ACADÉMICA 2027\n\nN°|APELLIDOS Y NOMBRES|ÁREA|GRADO|I.H.|TOTAL\n" +
				"1|Ana|Álgebra|6A|4|9\n||Álgebra|7A|5|\n2|Luis|Arte|7A|2|2\n\nVo. Bo. Rectoría",
			usual, `se lee como la columna "Grupo": "GRADO" (D4)`},
		"area beside subject": {
			"Grado|Curso|Área|Asignatura|Docente responsable|Nº de horas\n6|6A|Mat|Álgebra|Ana|4\n" +
				"Séptimo\n7|7A|Mat|Álgebra|Ana|5\n7|7A|Artes|Arte|Luis|2",
			usual, `columnas omitidas: "Grado" (A1), "Área" (C1)`},
		"grade and letter": {
			"Sede|Grado|Grupo|Asignatura|Docente|Horas\nNorte|6|A|Álgebra|Ana|4\nNorte|7|A|Álgebra|Ana|5\nnorte||A|Arte|Luis|2",
			usual, `cada grupo se nombra con su "Grado": "6A"`},
		"grade and number": {
			"Grado|Grupo|Asignatura|Docente|Horas\n6|1|Arte|Ana|4\n6|1; 2|Coro|Ana|1\nOnce|1|Arte|Ana|5\nJardín||Arte|Ana|2",
			"6-1 Arte Ana 4; 6-1+6-2 Coro Ana 1; Once 1 Arte Ana 5; Jardín Arte Ana 2", `"6-1"`},
		"a column for each group": {
			"ASIGNACIÓN 2027\nN°|DOCENTE|ASIGNATURA|6A|7A|TOTAL|Notas\n1|Ana|Álgebra|4|5|9|nueva\n" +
				"|Primaria\n2|Luis|Arte||2|2\n|TOTAL||4|7|11",
			usual, `por ser totales: "TOTAL" (B6)`},
		"teachers named once": {
			"N°|Docente|Asignatura|6A|7A\n1|Ana|Álgebra|4\n||Álgebra||5\n2|Luis|Comité\n||Arte||2",
			usual, "como si estuvieran combinadas: B3, B5"},
		"groups under a label": {
			"ASIGNATURA|DOCENTE|CURSOS||TOTAL\n||6A|7A|\nÁlgebra|Ana|4|5|9\nArte|Luis|-|2|2",
			usual, "los grupos en las columnas (6A, 7A)"},
	} {
		t.Run(name, func(t *testing.T) {
			for _, data := range [][]byte{asCSV(test.table, ";"), saved(t, book(t, "Portada", "Año 2027", "Carga", test.table))} {
				if lessons, notes := lessonsOf(t, data); lessons != test.lessons || !strings.Contains(notes, test.said) {
					t.Errorf("got %s\nwant %s\nnotes: %s", lessons, test.lessons, notes)
				}
			}
		})
	}
}

func TestAMatrixWithMergedTeachers(t *testing.T) {
	file := book(t, "Carga", "DOCENTE|ASIGNATURA|GRADOS||TOTAL\n||601|701\nAna|Álgebra|4|5|10\n|Geometría|1\nLuis|Álgebra|2||2")
	for _, merged := range []string{"A1:A2", "B1:B2", "C1:D1", "E1:E2", "A3:A4", "E3:E4"} {
		first, last, _ := strings.Cut(merged, ":")
		must(t, file.MergeCell("Carga", first, last))
	}
	const want = "601 Álgebra Ana 4; 701 Álgebra Ana 5; 601 Geometría Ana 1; 601 Álgebra Luis 2"
	if got, _ := lessonsOf(t, saved(t, file)); got != want {
		t.Errorf("got %s", got)
	}
}

func TestAListOfStaffBesideTheLessons(t *testing.T) {
	staff := "N°|APELLIDOS Y NOMBRES|Teléfono\n1|Núñez, Ana|555\n2|Luis|556"
	assertReads(t, saved(t, book(t, "Carga", cleanTable, "Docentes", staff)), cleanSchool(), `skipped: "N°" (A1), "Teléfono" (C1)`)
}

func TestUntidySheetsThatCouldMeanTwoThings(t *testing.T) {
	for want, table := range map[string]string{
		`B3: "6A" has "Mañana" (A2) and "Tarde" (A3) under "Jornada"`: "Jornada|Curso|Materia|Horas\nMañana|6A|Arte|2\nTarde|6A|Coro|2",
		`B3: "Multigrado" has "1" (A2) and "2" (A3)`:                  "Grado|Grupo|Materia|Horas\n1|Multigrado|Arte|2\n2|Multigrado|Coro|2",
		`A3: this blank may mean "Ana"`:                               "Docente|Asignatura|6A|6B\nAna|Arte|2|2\n|Coro|1|1",
		`C2: "n/a" is not a whole number`:                             "Docente|Asignatura|6A|6B\nAna|Arte|n/a|2\nAna|Coro|1|1",
		"C3: the group is missing":                                    "Docente|Asignatura|Curso|Horas\nAna|Arte|6A|2\nLuis|Comité||1",
		`row 1: the column "Hours" is missing`:                        "Asignatura|Docente|Grado|Tiempo\nArte|Ana|6|2",
		`row 1: the column "Group" is missing`:                        "Asignatura|Docente|Tiempo\nArte|Ana|2",
	} {
		assertRefused(t, asCSV(table, ";"), want)
		assertRefused(t, saved(t, book(t, "Carga", table)), want)
	}
}
