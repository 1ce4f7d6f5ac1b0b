package workbook

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

type loadRow struct{ number, grade, section, subject, teacher, hours int }

// randomLoad has some subjects shared by two teachers, which is what a hidden section looks like.
func randomLoad(random *rand.Rand) (rows []loadRow, groups int) {
	grades, sections, subjects, teachers := 1+random.IntN(5), 2+random.IntN(2), 4+random.IntN(6), 4+random.IntN(9)
	for i := range grades * sections * subjects {
		row := loadRow{len(rows) + 1, 6 + i/subjects/sections, i / subjects % sections, i % subjects, random.IntN(teachers), 1 + random.IntN(4)}
		if rows = append(rows, row); i%subjects == 0 && random.IntN(4) == 0 {
			row.number, row.teacher = row.number+1, (row.teacher+1)%teachers
			rows = append(rows, row)
		}
	}
	return rows, grades * sections
}

// extraColumns say nothing of the groups. No heading here is a word that the reader knows.
var extraColumns = map[string]func(loadRow) any{
	"Consecutivo": func(r loadRow) any { return r.number },
	"Legajo":      func(r loadRow) any { return r.teacher + 1 },
	"Carné":       func(r loadRow) any { return 52_000_000 + 7919*r.teacher },
	"Contacto":    func(r loadRow) any { return fmt.Sprintf("d%d@x.test", r.teacher) },
	"Sexo":        func(r loadRow) any { return string("MF"[r.teacher%2]) },
	"Vínculo":     func(r loadRow) any { return []string{"Planta", "Temporal"}[r.teacher%2] },
	"Tipo":        func(r loadRow) any { return string("TP"[r.subject%2]) },
	"Clave":       func(r loadRow) any { return fmt.Sprintf("M%d%d", r.grade, r.subject) },
	"Alumnos":     func(r loadRow) any { return 20 + r.grade + r.section },
	"Anual":       func(r loadRow) any { return 40 * r.hours },
	"Estado":      func(r loadRow) any { return []string{"Listo", "Pendiente", "Listo"}[r.number*r.number%7%3] },
	"Detalle":     func(r loadRow) any { return []string{"nuevo", "", "", "", "", "por confirmar", ""}[r.number%7] },
}

func TestOnlyTheColumnsThatDivideGroupsDo(t *testing.T) {
	for seed := range *seeds / 2 {
		random := rand.New(rand.NewPCG(uint64(seed), 1))
		rows, groups := randomLoad(random)
		if seed%2 == 0 {
			slices.SortStableFunc(rows, func(a, b loadRow) int { return a.teacher - b.teacher })
		}
		type column struct {
			head string
			cell func(loadRow) any
		}
		for head, extra := range extraColumns {
			columns := []column{
				{"Materia", func(r loadRow) any { return fmt.Sprint("S", r.subject) }},
				{"Docente", func(r loadRow) any { return fmt.Sprint("T", r.teacher) }},
				{"Horas", func(r loadRow) any { return r.hours }}, {head, extra},
				{"Curso", func(r loadRow) any { return r.grade }}, {"Línea", func(r loadRow) any { return string("ABC"[r.section]) }},
			}
			switch seed % 3 {
			case 1:
				columns = append(columns[:4], column{"Curso", func(r loadRow) any { return 100*r.grade + r.section + 1 }})
			case 2:
				columns = append(columns[:4], column{"Curso", func(r loadRow) any { return fmt.Sprint(r.grade, "-", r.section+1) }})
			}
			random.Shuffle(len(columns), func(i, j int) { columns[i], columns[j] = columns[j], columns[i] })
			var text strings.Builder
			for _, c := range columns {
				text.WriteString(c.head + ";")
			}
			for _, row := range rows {
				text.WriteString("\n")
				for _, c := range columns {
					fmt.Fprint(&text, c.cell(row), ";")
				}
			}
			if s, _, err := Read("file", []byte(text.String()), Options{}); err != nil {
				t.Errorf("seed %d, %s: %.200v", seed, head, err)
			} else if len(s.Groups) != groups || len(s.Lessons) != len(rows) {
				t.Errorf("seed %d, %s: %d groups, want %d", seed, head, len(s.Groups), groups)
			}
		}
	}
}
