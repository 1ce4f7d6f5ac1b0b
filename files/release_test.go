package files_test

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"horario/files"
	"horario/school"
	"horario/verify"
)

// The first release saved the files in testdata/release, of made-up schools, and they are never to be written again.
// NAME.school.* are one school and NAME.timetable.* one timetable of it. Where a format cannot hold all of a school,
// the .read.json beside it is what that release read from it. Only archive.school.xml was typed: it saved no such file.

func released(name string) string { return filepath.Join("testdata", "release", name) }

func eachReleased(t *testing.T, pattern string, count int, test func(t *testing.T, name, stem string)) {
	t.Helper()
	names, _ := filepath.Glob(released(pattern))
	if len(names) != count {
		t.Fatalf("%d files match %s, not %d", len(names), pattern, count)
	}
	for _, name := range names {
		stem, _, _ := strings.Cut(name, ".")
		t.Run(filepath.Base(name), func(t *testing.T) { test(t, name, stem) })
	}
}

// sameJSON checks that write gives every key and value of a saved file, and no other.
func sameJSON(t *testing.T, write func(io.Writer) error, name string) {
	t.Helper()
	var written bytes.Buffer
	var got, want any
	saved, err := os.ReadFile(name)
	must(t, err)
	must(t, write(&written))
	must(t, json.Unmarshal(written.Bytes(), &got))
	must(t, json.Unmarshal(saved, &want))
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got\n%s\nwant\n%s", &written, saved)
	}
}

func hourOf(p school.Placement) string {
	return fmt.Sprint(p.Day, " ", p.Period, p.Groups, p.Subject)
}

func hoursOf(t *school.Timetable) (hours []string) {
	for _, p := range t.Placements {
		hours = append(hours, hourOf(p))
	}
	slices.Sort(hours)
	return hours
}

func TestReleasedSchoolsOpenWhole(t *testing.T) {
	whole := func(t *testing.T, name, stem string) {
		sameJSON(t, open(t, name).School.WriteJSON, stem+".school.json")
	}
	eachReleased(t, "*.school.json", 2, whole)
	eachReleased(t, "*.school*.xlsx", 3, whole)
	eachReleased(t, "*.school*.?sv", 3, func(t *testing.T, name, _ string) {
		sameJSON(t, open(t, name).School.WriteJSON, name+".read.json")
	})
}

// One FET file can be put as several schools, so the test is that it allows and forbids what it did: the saved
// timetable, and each move of one of its hours.
func TestReleasedFETSchoolsMeanTheSame(t *testing.T) {
	eachReleased(t, "*.school.fet", 2, func(t *testing.T, name, stem string) {
		verdicts := func(file *files.File) map[string]bool {
			timetable := &school.Timetable{Placements: openTimetable(t, file, stem+".timetable.fet").Placements}
			valid := map[string]bool{}
			for index, p := range timetable.Placements {
				for _, day := range file.School.Days {
					for period := 1; period <= file.School.Periods; period++ {
						timetable.Placements[index].Day, timetable.Placements[index].Period = day, period
						valid[fmt.Sprint(hourOf(p), " to ", day, period)] = verify.Check(file.School, timetable).OK()
					}
				}
				timetable.Placements[index] = p
			}
			if !verify.Check(file.School, timetable).OK() {
				t.Error("the saved timetable is not valid")
			}
			return valid
		}
		if got, want := verdicts(open(t, name)), verdicts(open(t, name+".read.json")); !reflect.DeepEqual(got, want) {
			t.Errorf("got\n%v\nwant\n%v", got, want)
		}
	})
}

func TestReleasedTimetablesOpenWhole(t *testing.T) {
	eachReleased(t, "*.timetable.*", 12, func(t *testing.T, name, stem string) {
		schoolName := stem + ".school.json"
		if filepath.Base(stem) == "archive" {
			schoolName = stem + ".school.xml"
		}
		file := open(t, schoolName)
		given, _, err := file.OpenTimetable(name, "")
		must(t, err)
		got, want := given.Timetable, openTimetable(t, file, stem+".timetable.json")
		if verdict := given.Verdict; !verdict.OK() || verdict.Score != *want.Score {
			t.Errorf("it scores %d, not %d: %v", verdict.Score, *want.Score, verdict.Findings)
		}
		if !slices.Equal(hoursOf(got), hoursOf(want)) {
			t.Errorf("got %q, want %q", hoursOf(got), hoursOf(want))
		}
	})
}

// Beside its placements, a result has claims, a certificate, penalties, reasons and moves.
func TestReleasedResultsKeepEveryKey(t *testing.T) {
	file := open(t, released("paper.school.json"))
	whole := func(t *testing.T, name, _ string) { sameJSON(t, openTimetable(t, file, name).WriteJSON, name) }
	eachReleased(t, "*.timetable.json", 3, whole)
	eachReleased(t, "*.result.json", 2, whole)
}
