package workbook

import (
	"bytes"
	"fmt"
	"testing"

	"horario/instances"
	"horario/school"
)

// A large school, and one ten times its size: the time and the memory should grow no faster.
func BenchmarkSizes(b *testing.B) {
	for _, groups := range []int{40, 400} {
		s, err := instances.Generate(instances.Options{Groups: groups, Periods: 7})
		must(b, err)
		var csv bytes.Buffer
		_, err = WriteLessons(&csv, s, school.English, ',')
		must(b, err)
		for name, data := range map[string][]byte{"csv": csv.Bytes(), "xlsx": written(b, s, school.English)} {
			b.Run(fmt.Sprintf("read-%s/%d", name, groups), func(b *testing.B) {
				b.ReportAllocs()
				for b.Loop() {
					_, _, err := Read("file", data, Options{})
					must(b, err)
				}
			})
		}
		b.Run(fmt.Sprintf("write-xlsx/%d", groups), func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				written(b, s, school.English)
			}
		})
	}
}
