package readback

import (
	"bytes"
	"slices"
	"testing"

	"horario/internal/report"
	"horario/internal/report/reporttest"
	"horario/school"
)

// In the sheet of 9A each day has six columns, from B, H and N. The periods are in rows 4, 5, 7 and 8.
func TestEditedPartsAndRooms(t *testing.T) {
	inLaboratory := func(placements []school.Placement) {
		placements[slices.IndexFunc(placements, func(p school.Placement) bool { return p.Subject == "Coro" })].Room = "Laboratorio"
	}
	for name, c := range map[string]struct {
		edits   []edit
		change  func([]school.Placement)
		refusal string
	}{
		"a part's lesson by its subject": {
			edits: []edit{typed("9A", "E4", "", "E5", "alemán")}, change: func(p []school.Placement) { p[2].Period = 2 },
		},
		"by its part or its teacher": {edits: []edit{typed("9A", "H7", "física\n9a lab 1\n(anexo)", "J7", "Física\nPeña")}},
		"by neither":                 {edits: []edit{typed("9A", "H7", "Física")}, refusal: "give the part of the group"},
		"two rooms of a choice":      {edits: []edit{typed("9A", "H7", "Física\nRuiz\n(Anexo + Laboratorio)")}, refusal: "only one of"},
		"a room in one sheet": {
			edits: []edit{typed("9A", "H4", "Coro"), typed("3B", "C4", "Coro\n(Laboratorio)")}, change: inLaboratory,
		},
		"rooms that disagree":   {edits: []edit{typed("3B", "C4", "Coro\n(Laboratorio)")}, refusal: "has the same room in all"},
		"only the master sheet": {edits: []edit{typed("Master sheet", "B7", "3B")}, refusal: `sheet "Master sheet", cell B7`},
	} {
		t.Run(name, func(t *testing.T) {
			s, want := reporttest.Levels(t)
			var written bytes.Buffer
			must(t, report.XLSX(&written, s, want, report.Options{}))
			file := reporttest.OpenBook(t, written.Bytes())
			for _, change := range c.edits {
				must(t, change(file))
			}
			saved, err := file.WriteToBuffer()
			must(t, err)
			got, _, err := Read("t.xlsx", saved.Bytes(), s)
			if c.refusal != "" {
				reporttest.Refused(t, err, c.refusal)
				return
			}
			must(t, err)
			if c.change != nil {
				c.change(want.Placements)
			}
			reporttest.SameHours(t, name, got, want)
		})
	}
}
