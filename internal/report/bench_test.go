package report

import (
	"fmt"
	"io"
	"testing"

	"horario/internal/format/readback"
)

// The time and memory for each hour should be about the same at both sizes.
var benchmarkSizes = []int{40, 400}

func BenchmarkWrite(b *testing.B) {
	calendar := Options{
		For: []string{"6-A"}, Term: "2027-01-25..2027-11-26", Zone: "Europe/Madrid",
		Bells: sampleBells + ",11:00-11:50,11:50-12:40,12:40-13:30",
	}
	for _, format := range []struct {
		name    string
		write   writer
		options Options
	}{
		{"txt", Terminal, Options{}}, {"html", HTML, Options{}}, {"xlsx", XLSX, Options{}},
		{"csv", CSV, Options{}}, {"ics", Calendar, calendar},
	} {
		for _, groups := range benchmarkSizes {
			b.Run(fmt.Sprintf("%s/groups=%d", format.name, groups), func(b *testing.B) {
				s, timetable := fullSchool(b, groups)
				b.ReportAllocs()
				for b.Loop() {
					must(b, format.write(io.Discard, s, timetable, format.options))
				}
			})
		}
	}
}

func BenchmarkRead(b *testing.B) {
	for _, file := range []string{"t.csv", "t.xlsx"} {
		for _, groups := range benchmarkSizes {
			b.Run(fmt.Sprintf("%s/groups=%d", file[len("t."):], groups), func(b *testing.B) {
				s, timetable := fullSchool(b, groups)
				data := render(b, readable[file], s, timetable, Options{})
				b.ReportAllocs()
				for b.Loop() {
					_, _, err := readback.Read(file, data, s)
					must(b, err)
				}
			})
		}
	}
}
