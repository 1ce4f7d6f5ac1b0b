package bound

import (
	"testing"

	"horario/internal/model"
	"horario/internal/search/board"
	"horario/internal/testing/testenv"
)

func BenchmarkWeeksUntilConverged(b *testing.B) {
	for _, number := range "1234567" {
		name := "brazil-" + string(number) + "-rules"
		b.Run(name, func(b *testing.B) {
			p := model.Compile(testenv.School(b, name))
			for b.Loop() {
				known := board.New(p, nil)
				converge(b, NewWeeks(p, known))
				b.ReportMetric(float64(known.State().Bound), "bound")
			}
		})
	}
}
