package workbook

import (
	"bytes"
	"encoding/json"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"horario/internal/phrase"
	"horario/school"
)

// assertMeans checks that the school in some sheets has each piece of JSON, or draws each note.
func assertMeans(t *testing.T, data []byte, options Options, pieces ...string) {
	t.Helper()
	s, notes, err := Read("file", data, options)
	if err != nil {
		t.Errorf("%v\nwant %s", err, pieces)
		return
	}
	text, err := json.Marshal(s)
	must(t, err)
	said := phrase.Join(notes, "\n")
	for _, piece := range pieces {
		if !strings.Contains(string(text)+said.EN, piece) || strings.Contains(said.EN+said.ES, "%!") {
			t.Errorf("no %s in\n%s\n%s", piece, text, said.EN)
		}
	}
	roundTrip(t, s, school.Spanish)
}

func TestRoomsInACell(t *testing.T) {
	for cell, want := range map[string]string{
		"Lab o Anexo":           `"rooms":["Lab","Anexo"]`,
		"Lab\u00a0o\u00a0Anexo": `"rooms":["Lab","Anexo"]`,
		"LAB O ANEXO":           `"rooms":["Lab","ANEXO"]`,
		"Sala 1, 2 o 3":         `"rooms":["Sala 1","Sala 2","Sala 3"]`,
		"Lab + Sistemas":        `"room":"Lab","also_rooms":["Sistemas"]`,
		"Sistemas, Patio y lab": `"room":"Sistemas","also_rooms":["Patio","Lab"]`,
		"Lab or Annex + Store":  `"rooms":["Lab","Annex"],"also_rooms":["Store"]`,
		"Ciencia y Tecnología":  `"room":"Ciencia y Tecnología"`,
		`"Lab o Anexo"`:         `"room":"Lab o Anexo"`,
	} {
		table := "Grupo|Asignatura|Docente|Horas|Aula\n6A|Arte|Ana|1|Lab\n6B|Arte|Ana|1|Lab\n6A|Física|Ana|2|" + cell
		assertMeans(t, saved(t, book(t, "Carga", table)), Options{}, want)
	}
	// The first release wrote these as one name.
	assertMeans(t, []byte("\ufeffGroup,Subject,Hours,Room\r\n6A,Art,1,Lab or Annex\r\n"), Options{}, `"room":"Lab or Annex"`)
	assertMeans(t, saved(t, book(t, "Lessons", "Group|Subject|Hours|Room\n6A|Art|1|A + B", "Rooms", "Room\nA + B")), Options{},
		`"room":"A + B"`)
}

func TestVersion2InATable(t *testing.T) {
	const heads = "Grupo|Asignatura|Docente|Horas"
	for table, want := range map[string][]string{
		heads + "|Reparto\n6A|Arte|Ana|5|2+2+1":                 {`"sessions":[2,2,1]`, `"periods":2`},
		heads + "|Sesiones\n6A|Arte|Ana|5|3 + 2\n6A|Coro|Ana|2": {`"sessions":[3,2]`, `"periods":3`},
		heads + "\n6A|Arte|Ana|5\nTodos|Coro|Eva|1\n6A (grupo 1)|Lab|Luis|2": {
			`"splits":[["6A (grupo 1)","6A (sin grupo 1)"]]`, `{"groups":["6A"],"subject":"Coro"`, "read 1 group,"},
		heads + "\n6A|Arte|Ana|1\n6B|Arte|Ana|1\ntodos juntos|Coro|Eva|1": {`{"groups":["6A","6B"],"subject":"Coro"`},
		heads + "\n6A|Arte|Ana|5\n6A (grupo 1)|Lab|Luis|5\n6A (grupo 2)|Lab|Eva|5": {
			`"splits":[["6A (grupo 1)","6A (grupo 2)"]]`, `"periods":2`},
		heads + "\n6A|Arte|Ana|5\n6A Francés|Francés|Luis|5\n6A Refuerzo|Lengua|Eva|5": {
			`["6A Francés","6A (sin Francés)"],["6A Refuerzo",`, `"periods":3`, "taken to share pupils"},
		heads + "|A la vez\n6A|Arte|Ana|5\n6A Francés|Francés|Luis|2|Idiomas\n6A Alemán|Alemán|Eva|2|idiomas": {
			`"splits":[["6A Francés","6A Alemán"]]`, `{"kind":"same_start","lessons":["Idiomas 1","Idiomas 2"]}`},
		heads + "|Jornada\n604|Arte|Ana|10|Tarde\n601|Arte|Ana|15|Mañana\n701|Arte|Eva|2|Única": {
			`[{"name":"Mañana","groups":["601"],"periods":[1,2,3]},{"name":"Tarde","groups":["604"],"periods":[4,5]}]`},
		heads + "|Turno\n604|Arte|Ana|2|Rojo\n601|Arte|Ana|2|Azul":                 {"share the same periods"},
		"Docente|Jornada|Asignatura|601|604\nAna|Mañana|Arte|5\nEva|Tarde|Arte||5": {`{"name":"Tarde","groups":["604"],"periods":[2]}`},
		"Students Sets|Subject|Teachers|Total Duration|Split Duration\n7A|Art|T1|3|2+1\n7A|Art|T1|1\n7A|Sport|T1|1\n" +
			"7A|Maths|T2|6|1+1+1+1+1+1": {`"hours":4,"sessions":[2,1,1]`, `"hours":1}`, `"hours":6,"max_per_day":2}`},
	} {
		assertMeans(t, asCSV(table, ";"), Options{}, want...)
		assertMeans(t, saved(t, book(t, "Carga", table)), Options{}, want...)
	}
	shifts := asCSV(heads+"|Jornada\n604|Arte|Ana|10|Tarde\n601|Arte|Ana|15|Mañana", ";")
	assertMeans(t, shifts, Options{Periods: 8}, `"periods":[1,2,3,4]`, `"periods":[5,6,7,8]`)
	if _, _, err := Read("file", shifts, Options{Periods: 3}); err == nil || !strings.Contains(err.Error(), "need 5 periods") {
		t.Errorf("too short a day: %v", err)
	}
}

func TestVersion2AsACoordinatorTypesIt(t *testing.T) {
	const lessons = "Grupo|Asignatura|Docente|Horas\n6A|Mate|Ana|4\n6B|Arte|Luis|2"
	const week, rules = "Días|lunes; viernes\nHoras por día|4", "Docentes|Grupos|Asignaturas|Regla|Número N|Estas horas|Peso\n"
	for _, test := range []struct {
		sheets, want []string
	}{
		{[]string{"Ajustes", week, "Docentes", "Docente|Lunes 1|Lunes 2|Viernes 1\nAna|x|?|¿?\nLuis|?",
			"Reglas", rules + "Luis|||evitar las horas marcadas con ?|||7"},
			[]string{`"within":{"lunes":[1]},"max":0,"weight":7},{"teachers":["Ana"]`, `{"lunes":[2],"viernes":[1]},"max":0,"weight":2}`}},
		{[]string{"Ajustes", week, "Reglas", rules + "||Mate|Máximo 2 horas al día\n|todos||almuerzo||3 o 4\nAna|||día libre\n||Mate|temprano"},
			[]string{`"of":{"subjects":["Mate"]},"measure":"hours","per":"day","max":2`, `{"lunes":[3,4],"viernes":[3,4]},"max":1`,
				`"measure":"days","per":"week","max":1`, `{"lunes":[3,4],"viernes":[3,4]},"max":0`}},
		{[]string{"Ajustes", week + "\nTimbres|7:00 a 7:50, 7.50-8.40, 13:00 – 13:50; 14:00-14:50",
			"Jornadas", "Grupos|Días|Horas|Descansos tras|Timbres\n6B||3 a 4||13:00-13:45; 14:00-14:45\ntodos|vie||-"},
			[]string{`"bells":["07:00-07:50","07:50-08:40","13:00-13:50",`, `"bells":["","","13:00-13:45","14:00-14:45"]`,
				`{"days":["viernes"],"breaks_after":[]}`}},
		{[]string{"Ajustes", week + "\nSemanas del ciclo|2", "Docentes", "Docente|Lunes 1|lunes B 2\nAna|x|x\nLuis",
			"Reglas", rules + "Luis|||evitar||viernes", "Jornadas", "Días|Horas\nviernes|1-3"},
			[]string{`"days":["lunes A","viernes A","lunes B","viernes B"]`, `"unavailable":{"lunes A":[1],"lunes B":[1,2]}`,
				`"within":{"viernes A":[1,2,3,4],"viernes B":[1,2,3,4]}`, `{"days":["viernes A","viernes B"],`, "6 hours every 2 weeks"}},
		{[]string{"Grupos", "Grupo\n6A\n6A uno\n6B", "Subgrupos", "Grupo|Subgrupos\n6A|6A uno; 6A dos"},
			[]string{`"groups":[{"name":"6A","splits":[["6A uno","6A dos"]]},{"name":"6B"}]`}},
		{[]string{"Jornadas", "Fecha|Actividad\n3 de mayo|Deportiva",
			"Reglas", "Regla|Docentes|Medida|Por|Máximo\nla del rector|Ana|horas|día|3"},
			[]string{`sheets skipped: "Jornadas"`, `"per":"day","max":3`}},
	} {
		assertMeans(t, saved(t, book(t, append([]string{"Clases", lessons}, test.sheets...)...)), Options{}, test.want...)
	}
}

func TestVersion2IsWrittenInASchoolsWords(t *testing.T) {
	file, err := excelize.OpenReader(bytes.NewReader(written(t, everything2(t), school.Spanish)))
	must(t, err)
	for at, want := range map[string]string{
		"Docentes!D4": "?", "Docentes!U5": "?", "Asignaturas!AA4": "?", "Subgrupos!B3": "9A French; 9A German",
		"Clases!F3": "1+2", "Clases!G4": "Languages", "Clases!M4": "", "Clases!E5": "Lab o Annex + Store", "Vínculos!A4": "",
		"Reglas!D3": "evitar las horas marcadas con ?", "Reglas!D5": "máximo N horas al día", "Reglas!F7": "4, 5", "Reglas!A9": "",
		"Jornadas!F3": "13:00-13:45; 13:50-14:35; 15:00-15:45", "Ajustes!B12": "2",
	} {
		sheet, cell, _ := strings.Cut(at, "!")
		if got, _ := file.GetCellValue(sheet, cell); got != want {
			t.Errorf("%s: got %q, want %q", at, got, want)
		}
	}
}

func TestTheListOfRulesOffersTheWholeCatalogue(t *testing.T) {
	file, err := excelize.OpenReader(bytes.NewReader(written(t, Template(school.Spanish), school.Spanish)))
	must(t, err)
	lists, err := file.GetDataValidations("Reglas")
	must(t, err)
	for _, list := range lists {
		if strings.HasPrefix(list.Sqref, "D3:") {
			first, last, _ := strings.Cut(strings.NewReplacer("'Inicio'!", "", "$", "").Replace(list.Formula1), ":")
			for cell, want := range map[string]*term{first: plainTerms[0], last: &markedRule} {
				if got, _ := file.GetCellValue("Inicio", cell); got != want.es {
					t.Errorf("%s: got %q, want %q", cell, got, want.es)
				}
			}
			return
		}
	}
	t.Error("no list")
}

func TestAnotherLengthOfDayLeavesTheBellsOut(t *testing.T) {
	assertMeans(t, written(t, Template(school.English), school.English), Options{Periods: 8},
		"the bells are left out", `"within":{"Fri":[1,2,3,4,5,6,7,8]}`)
}
