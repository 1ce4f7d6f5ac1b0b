package school_test

import (
	"os"
	"testing"

	"horario/internal/testing/testenv"
	"horario/school"
)

func BenchmarkParse(b *testing.B) {
	for _, name := range []string{"contract-g40-h7", "contract-g200-h7"} {
		data, err := os.ReadFile(testenv.Shared(b, "schools/"+name+".json"))
		if err != nil {
			b.Fatal(err)
		}
		b.Run(name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				if _, err := school.Parse(name, data); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
