package files_test

import (
	"context"
	"fmt"
	"log"
	"os"
	"path/filepath"

	"horario/files"
	"horario/instances"
	"horario/school"
	"horario/solve"
)

// A made-up school goes into a workbook, and its timetable into another.
func Example() {
	check := func(notes []school.Text, err error) {
		for _, note := range notes {
			fmt.Println(note)
		}
		if err != nil {
			log.Fatal(err)
		}
	}
	folder, err := os.MkdirTemp("", "example")
	check(nil, err)
	defer func() { _ = os.RemoveAll(folder) }()
	schoolName, timetableName := filepath.Join(folder, "school.xlsx"), filepath.Join(folder, "timetable.xlsx")

	made := &files.File{School: instances.Example()}
	check(made.Save(schoolName, school.Spanish))

	file, notes, err := files.Open(schoolName, files.Options{})
	check(notes, err)
	timetable, err := solve.Solve(context.Background(), file.School, solve.Options{})
	check(nil, err)
	check(file.SaveTimetable(timetableName, timetable, files.Report{Solved: true}))

	saved, notes, err := file.OpenTimetable(timetableName, "")
	check(notes, err)
	fmt.Println(saved.Verdict.OK(), saved.Verdict.Blocks)
	// Output:
	// read 6 groups, 13 teachers, 84 lessons and 210 hours a week
	// true 90
}
