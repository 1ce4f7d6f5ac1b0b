// Package reporttest has the sample school and the checks that the tests of report and readback share.
package reporttest

import (
	"bytes"
	"embed"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"horario/school"
)

//go:embed testdata
var testdata embed.FS

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// Saved returns one of the sample's files.
func Saved(t testing.TB, name string) []byte {
	t.Helper()
	data, err := testdata.ReadFile("testdata/" + name)
	must(t, err)
	return data
}

// SameHours checks that a file gave the timetable that it should.
func SameHours(t testing.TB, file string, got, want *school.Timetable) {
	t.Helper()
	if !slices.Equal(hoursOf(got), hoursOf(want)) {
		t.Errorf("%s gives\n%s\nwant\n%s", file, strings.Join(hoursOf(got), "\n"), strings.Join(hoursOf(want), "\n"))
	}
}

// Sample returns a made-up school with a break, rooms, a shared lesson, twin lessons, a meeting and a penalty.
func Sample(t testing.TB) (*school.School, *school.Timetable) {
	t.Helper()
	s, err := school.Parse("school.json", Saved(t, "school.json"))
	must(t, err)
	timetable, err := school.ParseTimetable("timetable.json", Saved(t, "timetable.json"))
	must(t, err)
	return s, timetable
}

// Levels returns a made-up school of version 2, with two splits, a choice of rooms, a short day and an afternoon shift.
// Each lesson's fixed periods are its timetable, and it is taught in the last room of its choice.
func Levels(t testing.TB) (*school.School, *school.Timetable) {
	t.Helper()
	s, err := school.Parse("levels.json", Saved(t, "levels.json"))
	must(t, err)
	timetable := &school.Timetable{}
	for index, l := range s.Lessons {
		for _, day := range s.Days {
			for _, period := range l.Fixed[day] {
				p := l.At(day, period)
				if len(l.Rooms) > 0 {
					p.Room = l.Rooms[len(l.Rooms)-1]
				}
				timetable.Placements = append(timetable.Placements, p)
			}
		}
		s.Lessons[index].Fixed = nil
	}
	return s, timetable
}

// Campus returns a made-up school with windows, tags, buildings, a room made of others, an optional room, and rules and
// links that use them.
func Campus(t testing.TB) *school.School {
	t.Helper()
	s, err := school.Parse("campus.json", Saved(t, "campus.json"))
	must(t, err)
	return s
}

// hoursOf lists a timetable's placements in a form that does not depend on their order.
func hoursOf(timetable *school.Timetable) []string {
	var hours []string
	for _, p := range timetable.Placements {
		hours = append(hours, fmt.Sprintf("%q %d %q %q %q %q %q %q",
			p.Day, p.Period, p.Room, p.Takes, p.Subject, p.ID, slices.Sorted(slices.Values(p.Groups)), slices.Sorted(slices.Values(p.Teachers))))
	}
	slices.Sort(hours)
	return hours
}

// English returns the texts in English, a line each.
func English(texts []school.Text) string {
	var lines []string
	for _, text := range texts {
		lines = append(lines, text.EN)
	}
	return strings.Join(lines, "\n")
}

// Contains checks that a text has each of some others.
func Contains(t testing.TB, text string, wanted ...string) {
	t.Helper()
	for _, want := range wanted {
		if !strings.Contains(text, want) {
			t.Errorf("no %q in:\n%.3000s", want, text)
		}
	}
}

// Refused checks that there is an error, with some texts in it.
func Refused(t testing.TB, err error, wanted ...string) {
	t.Helper()
	if err == nil {
		t.Fatalf("no error; want one with %q", wanted)
	}
	Contains(t, err.Error(), wanted...)
}

// Noted checks that the notes have some text, or that there are none if it is empty.
func Noted(t testing.TB, notes, want string) {
	t.Helper()
	if want == "" && notes != "" {
		t.Errorf("needless notes:\n%s", notes)
	}
	Contains(t, notes, want)
}

// OpenBook opens a workbook until the test ends.
func OpenBook(t testing.TB, data []byte) *excelize.File {
	t.Helper()
	file, err := excelize.OpenReader(bytes.NewReader(data))
	must(t, err)
	t.Cleanup(func() { must(t, file.Close()) })
	return file
}
