package readback

import (
	"bytes"
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"horario/internal/format/table"
	"horario/internal/report"
	"horario/internal/report/reporttest"
	"horario/school"
)

// An edit changes the saved workbook. Its grids have Lunes to Miércoles in B to D, and the periods in rows 4, 5, 7
// and 8.
type edit func(*excelize.File) error

// typed puts texts in cells, as in typed("6A", "B4", "Arte", "B5", "").
func typed(sheet string, cellsAndTexts ...string) edit {
	return func(f *excelize.File) (err error) {
		for pair := range slices.Chunk(cellsAndTexts, 2) {
			err = errors.Join(err, f.SetCellStr(sheet, pair[0], pair[1]))
		}
		return err
	}
}

func edited(t *testing.T, edits []edit) []byte {
	t.Helper()
	file := reporttest.OpenBook(t, reporttest.Saved(t, "version1.xlsx"))
	for _, change := range edits {
		must(t, change(file))
	}
	out, err := file.WriteToBuffer()
	must(t, err)
	return out.Bytes()
}

func without(sheet string) edit { return func(f *excelize.File) error { return f.DeleteSheet(sheet) } }

func TestEditedWorkbooks(t *testing.T) {
	moveMaths := typed("6A", "C4", "", "C8", "matemáticas ")
	maths := map[int]school.Placement{2: {Day: "Martes", Period: 4}}
	for name, c := range map[string]struct {
		edits []edit
		moved map[int]school.Placement // by index in timetable.json
		note  string
	}{
		"subject alone": {[]edit{moveMaths}, maths, `sheet "Núñez, Ana", cell C4: out of date`},
		"with teacher":  {[]edit{typed("6A", "C4", "", "C8", "Matemáticas\r\nnúñez, ana")}, maths, "out of date"},
		"teacher's sheet too": {
			[]edit{moveMaths, typed("Núñez, Ana", "C4", "", "C8", "6A\nMatemáticas\n– – –\n6B\nMatemáticas")}, maths, "out of date",
		},
		"twins swapped": {
			[]edit{typed("6B", "B4", "Arte [teatro]", "B5", "arte [Dibujo]")},
			map[int]school.Placement{10: {Day: "Lunes", Period: 2}, 11: {Day: "Lunes", Period: 1}}, "out of date",
		},
		"block split": {
			[]edit{func(f *excelize.File) error { return f.UnmergeCell("6A", "B4", "B5") }, typed("6A", "B8", "Matemáticas")},
			map[int]school.Placement{1: {Day: "Lunes", Period: 4}}, "out of date",
		},
		"block merged": {
			[]edit{typed("6A", "B4", "", "B7", "Matemáticas"), func(f *excelize.File) error { return f.MergeCell("6A", "B7", "B8") }},
			map[int]school.Placement{0: {Day: "Lunes", Period: 3}, 1: {Day: "Lunes", Period: 4}}, "out of date",
		},
		"shared lesson": {
			[]edit{typed("6A", "D4", "", "B4", "Deporte", "B7", "Matemáticas", "B8", "Matemáticas"),
				typed("6B", "D4", "Arte [dibujo]", "B4", "Deporte", "B5", "Deporte"),
				func(f *excelize.File) error { return f.UnmergeCell("6B", "D4", "D5") }, typed("6B", "D5", "Arte [teatro]")},
			map[int]school.Placement{
				0: {Day: "Lunes", Period: 3}, 1: {Day: "Lunes", Period: 4}, 8: {Day: "Lunes", Period: 1}, 9: {Day: "Lunes", Period: 2},
				10: {Day: "Miércoles", Period: 1}, 11: {Day: "Miércoles", Period: 2},
			}, "out of date",
		},
		"rows and columns inserted": {[]edit{func(f *excelize.File) error {
			return errors.Join(f.InsertRows("6A", 1, 2), f.InsertCols("6A", "A", 1), f.SetCellStr("6A", "B1", "Año 2027"))
		}}, nil, ""},
		"sheet renamed":  {[]edit{func(f *excelize.File) error { return f.SetSheetName("6A", "Sexto A") }}, nil, ""},
		"title reworded": {[]edit{typed("6A", "A1", "Nuestro horario")}, nil, ""},
		"views deleted":  {[]edit{without("Vista general"), without("Resumen"), without("Peña"), without("horario")}, nil, ""},
		"break renamed":  {[]edit{typed("6A", "A6", "Recreo")}, nil, `"Recreo" was skipped`},
		"footnote":       {[]edit{typed("6A", "B11", "Firma")}, nil, `sheet "6A", cell B11: "Firma" was skipped`},
		"parked below":   {[]edit{typed("6A", "B10", "Física")}, nil, `cell B10: "Física" was skipped`},
		"totals row":     {[]edit{typed("Vista general", "A14", "Total", "B14", "2")}, nil, "cell A14: the row was skipped"},
		"sheet added": {
			[]edit{func(f *excelize.File) error { _, err := f.NewSheet("Notas"); return err }, typed("Notas", "A1", "ojo")},
			nil, `sheet "Notas": skipped`,
		},
	} {
		t.Run(name, func(t *testing.T) {
			s, want := reporttest.Sample(t)
			for index, to := range c.moved {
				want.Placements[index].Day, want.Placements[index].Period = to.Day, to.Period
			}
			reporttest.Noted(t, readsAs(t, "t.xlsx", edited(t, c.edits), s, want), c.note)
		})
	}
}

func TestAmbiguousWorkbooks(t *testing.T) {
	s, _ := reporttest.Sample(t)
	for want, change := range map[string]edit{
		`sheet "Peña", cell B4: this cell has "6A, Física", but`:    typed("Peña", "B4", "6A\nFísica"),
		`sheet "Núñez, Ana", cell C4: this cell has nothing, but`:   typed("Núñez, Ana", "C4", ""),
		`sheet "Vista general", cell B5: this cell has "Fís", but`:  typed("Vista general", "B5", "Fís"),
		`but not in sheet "6B", cell B7; a shared lesson must move`: typed("6A", "B7", "Deporte"),
		`sheet "6B", cell C4: this could be`:                        typed("6B", "C4", "Arte"),
		`cell B7: cannot tell what "ojo" is`:                        typed("6A", "B7", "Física\nPeña\nojo"),
		`cell A8: period 3 is here twice`:                           typed("6A", "A8", "3"),
		`cell C3: the day "Lunes" is here twice`:                    typed("6A", "C3", "lunes"),
		`cell C5: "Física" is in a row that has no period's number`: typed("6A", "A5", ""),
		`sheet "6A": no row begins with the word "Period"`:          typed("6A", "A3", ""),
		`the title says "Grupo 6B", but the sheet has the name`:     typed("6A", "A1", "Grupo 6B"),
		`cell B7: the formula was saved without its value`: func(f *excelize.File) error {
			return f.SetCellFormula("6A", "B7", "C4")
		},
		`sheet "Copia": this is a second sheet for the group`: func(f *excelize.File) error {
			from, _ := f.GetSheetIndex("6A")
			to, err := f.NewSheet("Copia")
			return errors.Join(err, f.CopySheet(from, to))
		},
	} {
		t.Run(want, func(t *testing.T) {
			_, _, err := Read("t.xlsx", edited(t, []edit{change}), s)
			reporttest.Refused(t, err, "t.xlsx: ", want)
		})
	}
}

func TestUnmergedBlockIsSaid(t *testing.T) {
	s, want := reporttest.Sample(t)
	want.Placements = slices.Delete(want.Placements, 1, 2)
	data := edited(t, []edit{func(f *excelize.File) error { return f.UnmergeCell("6A", "B4", "B5") }})
	reporttest.Noted(t, readsAs(t, "t.xlsx", data, s, want), `sheet "6A", cell B5: this was an hour of "Matemáticas", and is now empty`)
}

func TestMissingGroupSheetIsSaid(t *testing.T) {
	s, timetable := reporttest.Sample(t)
	var written bytes.Buffer
	must(t, report.XLSX(&written, s, timetable, report.Options{For: []string{"6A"}}))
	_, notes, err := Read("t.xlsx", written.Bytes(), s)
	must(t, err)
	reporttest.Noted(t, reporttest.English(notes), `there is no sheet for the group "6B"`)
}

func TestTableOfHoursSavedAsWorkbook(t *testing.T) {
	s, _ := reporttest.Sample(t)
	file := excelize.NewFile()
	must(t, errors.Join(
		file.SetSheetRow("Sheet1", "B2", &[]any{"Día", "Hora", "Grupo", "Asignatura"}),
		file.SetSheetRow("Sheet1", "B3", &[]any{"Martes", 2, "6A", "Física"}),
		file.SetSheetRow("Sheet1", "B4", &[]any{nil, 3.0, "6A"}),
		file.MergeCell("Sheet1", "B3", "B4"), file.MergeCell("Sheet1", "E3", "E4")))
	out, err := file.WriteToBuffer()
	must(t, errors.Join(err, file.Close()))
	want := &school.Timetable{Placements: []school.Placement{s.Lessons[2].At("Martes", 2), s.Lessons[2].At("Martes", 3)}}
	reporttest.Noted(t, readsAs(t, "t.xlsx", out.Bytes(), s, want), "")
}

func TestGridsPastTheLimit(t *testing.T) {
	s, _ := reporttest.Sample(t)
	periods := table.Row{Number: 3, Cells: []table.Cell{{Text: "Period", Row: 3, Column: 1}}}
	sheet := table.Sheet{File: "t.xlsx", Name: "Overview"}
	for index := range 2000 {
		periods.Cells = append(periods.Cells, table.Cell{Text: "1", Row: 3, Column: index + 2})
		sheet.Rows = append(sheet.Rows, table.Row{Number: index + 2, Cells: []table.Cell{{Text: "6A", Row: index + 2, Column: 1}}})
	}
	sheet.Rows[1] = periods
	_, _, err := newReader(s).readSheets("t.xlsx", []table.Sheet{sheet})
	reporttest.Refused(t, err, "t.xlsx", "past the limit of 1500000 cells")
}

// FuzzReadGrids reaches the grids' reader, which a damaged zip file seldom does. Its input is a workbook as text:
// a form feed ends a sheet, whose first line is its name, a semicolon ends a row, and a bar ends a cell.
func FuzzReadGrids(f *testing.F) {
	s, _ := reporttest.Sample(f)
	f.Add("6A;Group 6A;Period|Lunes|Martes;1|Deporte\nPeña + Ruiz\n+ 6B\n(Cancha)|Física;Break;2 07:50||⚠ Clash\nA\n– – –\nB [c]")
	f.Add("6B;Hora|Lunes;1|Arte [teatro]\fx;Teacher Ruiz;Period|Lunes;1|6B\fOverview;Day|Lunes;Period|1|2;6B|Arte;|Arte")
	f.Add("x;No group;Period|Martes;3|Reunión\nPeña + Ruiz … +3\fhorario;horario baseline 1;#abcdefgh\fSummary;Summary")
	f.Fuzz(func(t *testing.T, text string) {
		var sheets []table.Sheet
		for sheetText := range strings.SplitSeq(text, "\f") {
			rows := strings.Split(sheetText, ";")
			sheet := table.Sheet{File: "t.xlsx", Name: rows[0]}
			for number := 1; number < len(rows); number++ {
				row := table.Row{Number: number}
				for index, text := range strings.Split(rows[number], "|") {
					if cell := (table.Cell{Text: text, Row: number, Column: index + 1}); !cell.Blank() {
						row.Cells = append(row.Cells, cell)
					}
				}
				if len(row.Cells) > 0 {
					sheet.Rows = append(sheet.Rows, row)
				}
			}
			sheets = append(sheets, sheet)
		}
		timetable, _, err := newReader(s).readSheets("t.xlsx", sheets)
		checkRead(t, s, timetable, err)
	})
}
