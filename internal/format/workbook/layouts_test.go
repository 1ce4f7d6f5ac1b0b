package workbook

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"horario/internal/phrase"
	"horario/school"
)

// These are made-up sheets, laid out as schools in several countries keep their teaching load.
var layouts = map[string]struct{ table, lessons, said string }{
	"Ecuador, with ID numbers, addresses and remarks": {
		"DISTRIBUTIVO\nN°|Cédula|Docente|Correo|Categoría|Asignatura|Curso|Paralelo|Carga horaria|Observaciones\n" +
			"1|0912345678|Ana|a@x.test|G|Lengua|8vo EGB|A|6|tutora\n2|0912345679|Luis|l@x.test|F|Lengua|8vo EGB|B|6|nuevo\n" +
			"3|0912345678|Ana|a@x.test|G|Arte|8vo EGB|B|2\n4|0912345679|Luis|l@x.test|F|Arte|9no EGB|A|2",
		"8vo EGB A Lengua Ana 6; 8vo EGB B Lengua Luis 6; 8vo EGB B Arte Ana 2; 9no EGB A Arte Luis 2", `"Cédula" (B2)`},
	"Ecuador, course and section named once": {
		"Curso|Paralelo|Asignatura|Docente|Horas\n8vo|A|Lengua|Ana|6\n||Arte|Eva|2\n|B|Lengua|Luis|6\n||Arte|Eva|2",
		"8vo A Lengua Ana 6; 8vo A Arte Eva 2; 8vo B Lengua Luis 6; 8vo B Arte Eva 2", "combinadas"},
	"Peru, where Curso is the subject": {
		"Nivel|Grado|Sección|Curso|Docente|Horas pedagógicas\nPrimaria|1°|A|Arte|Ana|2\nPrimaria|1°|B|Arte|Ana|2\n" +
			"Secundaria|1°|A|Arte|Luis|3\nSecundaria|1°|B|Arte|Luis|3",
		"Primaria 1°A Arte Ana 2; Primaria 1°B Arte Ana 2; Secundaria 1°A Arte Luis 3; Secundaria 1°B Arte Luis 3", `"Curso" (D1)`},
	"Peru, grades over sections": {
		"DOCENTE|ÁREA|1°||2°||TOTAL\n||A|B|A|B\nAna|Arte|2|2|3||7\nLuis|Inglés||4||4|8",
		"1°A Arte Ana 2; 1°B Arte Ana 2; 2°A Arte Ana 3; 1°B Inglés Luis 4; 2°B Inglés Luis 4", "totales"},
	"Peru, the corner in the lower row": {
		"||Primero||Segundo\nDocente|Área|A|B|A|Jornada laboral\nAna|Arte|2|2|3|7",
		"Primero A Arte Ana 2; Primero B Arte Ana 2; Segundo A Arte Ana 3", "totales"},
	"Spain, course and group": {
		"Profesor/a|Materia|Curso|Grupo|Sesiones\nAna|Lengua|1º ESO|A|4\nLuis|Música|2º ESO|A|2\nEva|Religión|1º ESO|A; B|1",
		"1º ESO A Lengua Ana 4; 2º ESO A Música Luis 2; 1º ESO A+1º ESO B Religión Eva 1", `"Sesiones"`},
	"Spain, the group in full beside its course": {
		"Curso|Grupo|Materia|Profesor|Horas\n1º ESO|1ESO-A|Lengua|Ana|4\n1º ESO|1ESO-B|Lengua|Luis|4",
		"1ESO-A Lengua Ana 4; 1ESO-B Lengua Luis 4", `omitidas: "Curso"`},
	"Spain, a teacher and hours under each group": {
		"Materia|1º A||1º B\n|Profesor|Horas|Profesor|Horas\nLengua|Ana|4|Luis|5\nMúsica|Eva|2",
		"1º A Lengua Ana 4; 1º B Lengua Luis 5; 1º A Música Eva 2", ""},
	"Mexico, grade and group": {
		"Grado|Grupo|Turno|Asignatura|Nombre del maestro|Hrs.\n1|A|Matutino|Español|Ana|5\n1|B|Vespertino|Español|Luis|5",
		"1A Español Ana 5; 1B Español Luis 5", "(Matutino: 1; Vespertino: 2)"},
	"Mexico, semesters": {
		"Semestre|Grupo|Unidad de aprendizaje|Docente|Horas/semana\n1|A|Física|Ana|4\n3|A|Química|Ana|5",
		"1A Física Ana 4; 3A Química Ana 5", ""},
	"Argentina, year and division": {
		"Año|División|Espacio curricular|Profesor|Hs. cátedra\n1°|1|Lengua|Ana|5\n1°|2|Lengua|Luis|5\n2°|1|Lengua|Ana|4",
		"1° 1 Lengua Ana 5; 1° 2 Lengua Luis 5; 2° 1 Lengua Ana 4", ""},
	"Argentina, a word of its own for the section": {
		"Materia|Curso|Comisión|Docente|Módulos\nLengua|3ro|A|Ana|4\nLengua|3ro|B|Luis|4\nArte|3ro|B|Ana|2",
		"3ro A Lengua Ana 4; 3ro B Lengua Luis 4; 3ro B Arte Ana 2", `"Comisión"`},
	"Chile, ditto marks": {
		"Docente|Asignatura|Curso|Letra|Horas\nAna|Lenguaje|5° Básico|A|6\n\"|\"|\"|B|\"\nídem|Taller|6° Básico|A|2",
		"5° Básico A Lenguaje Ana 6; 5° Básico B Lenguaje Ana 6; 6° Básico A Taller Ana 2", "«ídem»"},
	"Chile, teacher and hours in one cell": {
		"Asignatura|1°A|1°B\nLenguaje|Ana (8)|Luis 6 h\nMúsica|-|Eva (2)", "1°A Lenguaje Ana 8; 1°B Lenguaje Luis 6; 1°B Música Eva 2", ""},
	"Colombia, subtotals and what follows the total": {
		"Docente|Asignatura|601|602|Sexto grado total|701|Asignadas|Extras|Dir. de curso|Grupo\n" +
			"Ana|Arte|2|2|4|3|7|2|601|601\nLuis|Ética|1||1|1|2||701|701",
		"601 Arte Ana 2; 602 Arte Ana 2; 701 Arte Ana 3; 601 Ética Luis 1; 701 Ética Luis 1", `"Extras"`},
	"Colombia, each teacher's total": {
		"Docente|Asignatura|6-1|6-2|T\nAna|Arte|2|2|6\nAna|Ética|1|1\nLuis|Inglés|3||3\n|Horas por curso|6|3",
		"6-1 Arte Ana 2; 6-2 Arte Ana 2; 6-1 Ética Ana 1; 6-2 Ética Ana 1; 6-1 Inglés Luis 3", `totales: "T"`},
	"Colombia, stacked matrices in two orders": {
		"PRIMARIA\nDocente|Asignatura|1|2|Horas\nAna|Arte|2|2|4\n\nBACHILLERATO\nAsignatura|Docente|6|7|8|Horas\nArte|Luis|1||3|4",
		"1 Arte Ana 2; 2 Arte Ana 2; 6 Arte Luis 1; 8 Arte Luis 3", "(1, 2, 6, 7, 8)"},
	"Colombia, teachers in the cells": {
		"ÁREA|ASIGNATURA|I.H.|Sexto|Séptimo|Observaciones\nArtes|Música|2|Ana|Luis; Eva|nueva\n|Danza|1||Ana",
		"Sexto Música Ana 2; Séptimo Música Luis+Eva 2; Séptimo Danza Ana 1", ""},
	"Colombia, crosses": {
		"Docente|Asignatura|IH|6A|6B|Total\nAna|Arte|2|x|X|4\nLuis|Ética|1||x|1", "6A Arte Ana 2; 6B Arte Ana 2; 6B Ética Luis 1", ""},
	"Colombia, a group whose hours happen to be a sum": {
		"Docente|Asignatura|9|10|11\nAna|Física|2|2|4\nLuis|Química|1|2|3",
		"9 Física Ana 2; 10 Física Ana 2; 11 Física Ana 4; 9 Química Luis 1; 10 Química Luis 2; 11 Química Luis 3", ""},
	"Colombia, totals first and with no heading": {
		"Docente|Asignatura|Asignadas|6A|6B|\nAna|Arte|4|2|2|4", "6A Arte Ana 2; 6B Arte Ana 2", "totales"},
	"Costa Rica, the section alone": {
		"Profesor|Materia|Sección|Lecciones\nAna|Cívica|7-1|2\nAna|Cívica|7-2|2", "7-1 Cívica Ana 2; 7-2 Cívica Ana 2", ""},
	"Venezuela, headings in two rows": {
		"Docente|Asignatura|Carga académica\n||Grado|Sección|Horas\nAna|Castellano|1er año|A|4\nAna|Castellano|1er año|B|4",
		"1er año A Castellano Ana 4; 1er año B Castellano Ana 4", ""},
	"England, year and form": {
		"Year|Form|Subject|Staff|Code|Periods per week\n7|X|Maths|Mr Lee|LEE|4\n8|X|Maths|Ms Roy|ROY|5",
		"7X Maths Mr Lee 4; 8X Maths Ms Roy 5", "(Mon, "},
	"the United States, grades with equal hours": {
		"Subject|Pre-K|K|1|2|Subtotal|6A|6B\nArt|2|2|2|2|8|1|1",
		"Pre-K Art  2; K Art  2; 1 Art  2; 2 Art  2; 6A Art  1; 6B Art  1", "totales"},
	"Ecuador, shared lessons written in full": {
		"Materia|Curso|Paralelo|Docente|Horas|Detalle\nArte|8vo|A|Ana|2|teoría\nArte|8vo|A|Eva|1|taller\nCoro|8vo|8vo A; 8vo B|Eva|1",
		"8vo A Arte Ana 2; 8vo A Arte Eva 1; 8vo A+8vo B Coro Eva 1", `"Detalle"`},
	"Colombia, numbered teachers and a total with a digit in its heading": {
		"Ord.|Docente|Perfil|Materia|6A|6B|P1\n1|Ana|Lic.|Arte|3|3|6\n2|Eva|Normalista|Coro|2|2|4",
		"6A Arte Ana 3; 6B Arte Ana 3; 6A Coro Eva 2; 6B Coro Eva 2", `totales: "P1"`},
	"India, class and section": {
		"S.No|Class|Section|Subject|Teacher|No. of periods\n1|VI|A|Hindi|Rao|6\n2|VI|B|Hindi|Rao|6\n3|VII|A|Hindi|Das|5",
		"VI A Hindi Rao 6; VI B Hindi Rao 6; VII A Hindi Das 5", ""},
	"two teachers for one subject, told apart only by what is theirs": {
		"Ficha|Docente|Contrato|Asignatura|Grupo|Horas\nD01|Ana|Planta|Física|6A|3\nD02|Luis|Temporal|Física|6A|2\n" +
			"D01|Ana|Planta|Arte|6A|1\nD02|Luis|Temporal|Coro|6A|1\nD01|Ana|Planta|Ética|6A|1",
		"6A Física Ana 3; 6A Física Luis 2; 6A Arte Ana 1; 6A Coro Luis 1; 6A Ética Ana 1", `"Contrato"`},
	"names that only look like lists": {
		"Grupo|Asignatura|Docente|Horas\n6-1|Arte|Ortega y Gasset|1\n6|Arte|Paz, Ana|1\n1|Arte|Ana|1\n10-A|Arte|Ana|1\n" +
			"11 Ciencias y Letras|Arte|Ana|1\n3/4|Arte|Ana|1\n\"6A-6B\"|Arte|Ana|1",
		"6-1 Arte Ortega y Gasset 1; 6 Arte Paz, Ana 1; 1 Arte Ana 1; 10-A Arte Ana 1; 11 Ciencias y Letras Arte Ana 1; " +
			"3/4 Arte Ana 1; 6A-6B Arte Ana 1", `un solo grupo`},
	"FET's activities": {
		"Students Sets|Subject|Teachers|Activity Tags|Total Duration|Split Duration|Min Days|Weight|Consecutive\n" +
			"7A|Music|T1||1\n7A+7B|Sport|T1+T2|Out|3|2+1|1|95|1\n7A|Music|T1||1\n|Meeting|T1+T2||1\n7B|Study|||1",
		"7A Music T1 2; 7A+7B Sport T1+T2 3;  Meeting T1+T2 1; 7B Study  1", "archivo .fet"},
}

func TestLayoutsOfSeveralCountries(t *testing.T) {
	for name, test := range layouts {
		t.Run(name, func(t *testing.T) {
			for _, data := range [][]byte{asCSV(test.table, ";"), saved(t, book(t, "Carga", test.table))} {
				if lessons, notes := lessonsOf(t, data); lessons != test.lessons || !strings.Contains(notes, test.said) {
					t.Errorf("got %s\nwant %s\nnotes: %s", lessons, test.lessons, notes)
				}
			}
		})
	}
}

func TestLayoutsThatCouldMeanTwoThings(t *testing.T) {
	const heads = "Grupo|Asignatura|Docente|Horas|Aula\n6A|Arte|Ana|2|Lab\n6B|Arte|Luis|2\n1º ESO A|Arte|Ana|2\n"
	refusals := map[string]string{
		"Curso|Casa|Materia|Docente|Horas\n6|Roja|Arte|Ana|2\n6|Azul|Arte|Luis|2": "" +
			`under "Casa"; if these are two groups`,
		"Ciclo|Grupo|Materia|Docente|Horas\n1º ESO|A|Arte|Ana|2\n2º ESO|A|Coro|Luis|2":                   `under "Ciclo"`,
		"Class|Set|Subject|Teacher|Hours\n7A||Art|Ana|2\n7A|1|Maths|Ana|2\n7A|2|Maths|Luis|2":            `under "Set"`,
		"Materia|Curso|Paralelo|Horas\nArte|8|A|2\nArte|8|B|2\nCoro|8||1":                                "but not in this row",
		"Materia|Curso|Paralelo|Horas\nArte|8|A|2\nArte|8|B|2\nCoro|8|A y B|1":                           "write 8A; 8B",
		"Grupo|Materia|Docente|Horas\n1A|Arte|Ana|2\n1A|Coro|Ana|1\nTARDE\n1A|Arte|Eva|2\n1A|Coro|Eva|1": `over again below "TARDE"`,
		"Docente|Materia|A|B\nAna|Arte|2|2\nSÉPTIMO\nDocente|Materia|A|B\nEva|Arte|2|2":                  `over again below "SÉPTIMO"`,
		"Materia|6A|6B||Materia|7A\nArte|2|2||Coro|1":                                                    "put a second matrix below",
		"Grado|Aula|Materia|Docente|Horas\n1|A|Arte|Ana|2\n1|B|Arte|Luis|2":                              `under "Aula"`,
		"Docente|Materia|Nivel|A|B\nAna|Arte|6|2|2\nAna|Coro|7|2|2": "" +
			`under "Nivel"; if these are two groups, give each a column`,
		"Docente|Ciclo|Materia|A|B\nAna|6|Arte|2|2\nEva|7|Arte|2|2":                                          `under "Ciclo"`,
		"Docente|Materia|Curso|Horas|Rama\nAna|Arte|8|6|1\nAna|Coro|8|6|2\nEva|Ética|8|2|1\nEva|Danza|8|3|2": `under "Rama"`,
		"Materia|IH|6A|6B\nArte|2|14|9": "" +
			"may be hours or stand for a teacher",
		"Materia|6A|6B|6A-6B\nArte|2|2\nCoro|||1": "write a column for each",
		heads + "1º ESO A/B|Coro|Ana|1":           "write 1º ESO A; 1º ESO B",
		heads + "6A|Coro|Ana / Luis|1":            "write Ana; Luis",
		heads + "6A|Coro|Ana, Luis|1":             "write Ana; Luis",
		heads + "6A|Coro|Ana|1|Patio; Sistemas":   "names several rooms",
		heads + "6A|Coro|Ana|1|Lab / Patio":       "write Lab + Patio; if any one will do, write Lab or Patio",
		"Grupo|Materia|Horas\n\"|Arte|2":          "has nothing above it",
	}
	for _, list := range []string{"6A-6B", "6A y 6B", "6A, 6B", "6A+6B", "6A 6B", "6AB", "6A/B", "6 A, B y C", "7A-7B-7C", "701-702",
		"6", "6°",
		"Todos", "Todos los grupos", "6A a 6D", "6-1, 6-2", "6-1 y 2", "Sextos", "Ambos"} {
		refusals[heads+list+"|Coro|Ana|1"] = "names several groups"
	}
	for table, want := range refusals {
		assertRefused(t, asCSV(table, ";"), want)
		assertRefused(t, saved(t, book(t, "Carga", table)), want)
	}
}

func merged(t *testing.T, table string, ranges ...string) []byte {
	t.Helper()
	file := book(t, "Carga", table)
	for _, cells := range ranges {
		first, last, _ := strings.Cut(cells, ":")
		must(t, file.MergeCell("Carga", first, last))
	}
	return saved(t, file)
}

func TestMergedHeadingsAndHours(t *testing.T) {
	for want, data := range map[string][]byte{
		"6°A Arte Ana 5; 6°B Arte Ana 5; 7°A Arte Ana 4": merged(t,
			"Docente|Asignatura|6°||7°\n||A|B|A\nAna|Arte|5|5|4", "A1:A2", "B1:B2", "C1:D1"),
		"6A Arte Ana 2; 7A Arte Ana 3": merged(t,
			"Docente|Asignatura|Grupos||Horas\n||6A|7A\nAna|Arte|2|3|5", "A1:A2", "B1:B2", "C1:D1", "E1:E2"),
		"8A Arte Ana 2; 8B Arte Ana 3": merged(t,
			"Docente|Asignatura|Curso||Horas\nAna|Arte|8|A|2\n|||B|3", "C1:D1", "A2:A3", "B2:B3", "C2:C3"),
	} {
		if got, _ := lessonsOf(t, data); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
	const ambiguous = `one "10" is merged over several lessons`
	assertRefused(t, merged(t, "Docente|Asignatura|Grupo|Horas\nAna|Arte|6A|10\n||6B", "A2:A3", "B2:B3", "D2:D3"), ambiguous)
	assertRefused(t, merged(t, "Docente|Asignatura|6A|6B\nAna|Arte|10", "C2:D2"), ambiguous)
	assertRefused(t, merged(t, "Docente|Asignatura|Curso|Letra|Horas\nAna|Arte|6|A|10\n|||B", "A2:A3", "B2:B3", "C2:C3", "E2:E3"), ambiguous)
}

// The first release wrote such names with no quotation marks.
func TestASavedTableKeepsItsCompoundNames(t *testing.T) {
	const rows = "6A,Art,Ana,1\r\n6B,Art,Ana,1\r\n6A-6B,Art,Ana,1\r\n"
	s, notes, err := Read("file", []byte("\ufeffGroup,Subject,Teacher,Hours\r\n"+rows), Options{})
	if must(t, err); len(s.Groups) != 3 || !strings.Contains(phrase.Join(notes, ", ").EN, `seems to hold others: "6A-6B"`) {
		t.Errorf("got %v, %v", s.Groups, notes)
	}
	lessonsRoundTrip(t, s, school.Spanish)
	roundTrip(t, s, school.Spanish)
}

func TestSeveralDaysInACell(t *testing.T) {
	for text, want := range map[string]string{
		"lunes y martes":         "map[Lunes:[1 2 3] Martes:[1 2 3]]",
		"Lunes: 1, Martes: 2":    "map[Lunes:[1] Martes:[2]]",
		"lun 1 y 3 y mar 2-3":    "map[Lunes:[1 3] Martes:[2 3]]",
		"de lunes a miércoles":   "map[Lunes:[1 2 3] Martes:[1 2 3] Miércoles:[1 2 3]]",
		"Mon and Wed: 2, Friday": "map[Lunes:[2] Miércoles:[2] Viernes:[1 2 3]]",
		"lunes, martes 1":        "refused", "martes a lunes": "refused", "lunes y fiesta": "refused",
	} {
		got := "refused"
		if s, _, err := Read("file", []byte("grupo;materia;horas;no disponible\n6A;Arte;1;"+text), Options{Periods: 3}); err == nil {
			got = fmt.Sprint(s.Lessons[0].Unavailable)
		}
		if got != want {
			t.Errorf("%s: got %s, want %s", text, got, want)
		}
	}
}

func TestAWholeDayOffStaysWhole(t *testing.T) {
	s := cleanSchool()
	s.Teachers[0].Unavailable = school.Times{"Mon": {1, 2, 3}, "Tue": {1, 2}}
	s.Lessons[0].Unavailable = school.Times{"Fri": {1, 2, 3}}
	edit := func(edits ...any) []byte {
		file, err := excelize.OpenReader(bytes.NewReader(written(t, s, school.English)))
		must(t, err)
		for e := range slices.Chunk(edits, 3) {
			must(t, file.SetCellValue(e[0].(string), e[1].(string), e[2]))
		}
		return saved(t, file)
	}
	byHand := []any{"Lessons", "J3", "Fri: 1-3"}
	for column := 5; column <= 11; column++ {
		byHand = append(byHand, "Teachers", address(column, 4), "")
	}
	for i, test := range []struct {
		data          []byte
		flag, periods int
	}{{edit(), 12, 12}, {edit(), 2, 2}, {edit("Settings", "B5", 6), 0, 6}, {edit(byHand...), 6, 6}} {
		got, _, err := Read("file", test.data, Options{Periods: test.flag})
		must(t, err)
		if off := got.Teachers[0].Unavailable; len(off["Mon"]) != test.periods || len(off["Tue"]) != 2 ||
			len(got.Lessons[0].Unavailable["Fri"]) != test.periods {
			t.Errorf("case %d: got %v and %v", i, off, got.Lessons[0].Unavailable)
		}
	}
	longer := *s
	longer.Periods, longer.Lessons = 4, slices.Clone(s.Lessons)
	assertReads(t, edit(append(byHand, "Settings", "B5", 4)...), &longer, "marked up to period 3, and free after it")

	// To free one period of such a day takes no more than clearing its mark.
	freed := edit("Teachers", "C4", "")
	s.Teachers[0].Unavailable["Mon"] = []int{1, 3}
	assertReads(t, freed, s)
}
