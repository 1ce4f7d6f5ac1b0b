package workbook

import (
	"math/rand/v2"
	"strings"
	"testing"
	"unicode/utf8"

	"horario/internal/format/table"
	"horario/internal/testing/tiny"
)

// sampleBooks are written as sheetsOf reads them.
var sampleBooks = []string{
	"Lessons\n" + cleanTable + "\nTotal|||19",
	"Lessons\ngroup|subject|hours|fixed|starts|lesson id\nA; B|Art|2|Mon: 1-2; \"Tue\"|never|a\fSettings\nDays|Mon-Wed\nBreaks after|1, 2" +
		"\fRooms\nRoom|Count|Mon||Tue\n||1|2|1|2\nLab|2|x\fRules\nGroups|Measure|Per|Max\nall|gaps|day|0" +
		"\fLinks\nKind|Lessons|Days\ndays apart|a|1",
	"T\n|6|7\nArt|2|3\nMusic|0|4\fI\n|Art\nMusic|1\fIH\n|1|2|3|4|5\nArt|1|0|1|1|1",
	"Load\nSede|Grado|Grupo|Área|Nombres y apellidos|IH\nSur|6|A|Arte|Ana|2\n|7|A|Arte|Por asignar|2\nTotal|||||5",
	"Load\nDocente|Asignatura|Cursos|<Cursos|Total\n^Docente|^Asignatura|6A|6B\nAna|Arte|2|3|5\n^Ana|Coro|1",
	"Load\nCurso|Paralelo|Casa|Materia|Docente|Horas\n8|A|Roja|Arte|Ana|2\n\"|B|Azul|Arte|Ana y Luis|2\nTarde\n8|A y B|1|Coro|Todos|1",
	"Load\nÁrea|IH|6°|<6°|Carga\n^Área|^IH|A|B\nArte|2|Ana|Luis (3)|5\nÁrea|Docente|7|8\nCoro|Eva|x|2",
}

// FuzzRead takes the sheets as text, which a fuzzer can change with more effect than a zip file.
func FuzzRead(f *testing.F) {
	for _, text := range sampleBooks {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		r := newReader("file", Options{})
		if s, _, err := r.read(sheetsOf(text)); err == nil {
			must(t, s.Validate())
		}
		if s, _, err := Read("file", []byte(text), Options{}); err == nil {
			must(t, s.Validate())
		}
	})
}

// This changes whole cells, as a person does and a fuzzer seldom.
func TestMistakesOfTheHandEndInASchoolOrAMessage(t *testing.T) {
	words := strings.FieldsFunc(strings.Join(sampleBooks, "|"), func(r rune) bool { return strings.ContainsRune("|\n\f", r) })
	for seed := range 25 * *seeds {
		random := rand.New(rand.NewPCG(uint64(seed), 0))
		cells := strings.Split(strings.NewReplacer("\n", "|\n|", "\f", "|\f|").Replace(sampleBooks[seed%len(sampleBooks)]), "|")
		for range 1 + random.IntN(5) {
			at, word := random.IntN(len(cells)), words[random.IntN(len(words))]
			choices := []string{"", "", word, word, "<" + word, "^" + word, "\n", cells[at] + "|" + word, cells[at] + "|"}
			cells[at] = choices[random.IntN(len(choices))]
		}
		text := strings.NewReplacer("|\n|", "\n", "|\f|", "\f").Replace(strings.Join(cells, "|"))
		s, _, err := newReader("file", Options{}).read(sheetsOf(text))
		if err == nil {
			must(t, s.Validate())
		} else if strings.Contains(err.Error(), "%!") || strings.Contains(err.Error(), "lessons[") {
			t.Errorf("%q: %v", text, err)
		}
	}
}

func FuzzNamesComeBack(f *testing.F) {
	f.Add(1, "Ana", "ana", "a; b")
	f.Add(2, "1", "Total", `"`)
	f.Fuzz(func(t *testing.T, seed int, a, b, c string) {
		if s := renamed(t, tiny.School(seed, tiny.Extended), []string{a, b, c}); s.Validate() == nil && utf8.ValidString(a) {
			roundTrip(t, s, languages[seed&1])
			lessonsRoundTrip(t, s, languages[seed&1])
		}
	})
}

// sheetsOf reads sheets between form feeds, each with its name on its first line. A cell that begins with < or ^
// continues a merged one.
func sheetsOf(text string) (sheets []table.Sheet) {
	for part := range strings.SplitSeq(text, "\f") {
		lines := strings.Split(part, "\n")
		sheet := table.Sheet{Name: lines[0]}
		for i, line := range lines[1:] {
			row := table.Row{Number: i + 1}
			for j, text := range strings.Split(line, "|") {
				cell := table.Cell{Text: strings.TrimLeft(text, "<^"), Row: i + 1, Column: j + 1}
				cell.FromLeft, cell.FromAbove = j > 0 && strings.HasPrefix(text, "<"), i > 0 && strings.HasPrefix(text, "^")
				if !cell.Blank() {
					row.Cells = append(row.Cells, cell)
				}
			}
			if row.Cells != nil {
				sheet.Rows = append(sheet.Rows, row)
			}
		}
		sheets = append(sheets, sheet)
	}
	return sheets
}
