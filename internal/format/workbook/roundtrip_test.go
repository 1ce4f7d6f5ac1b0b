package workbook

import (
	"bytes"
	"encoding/json"
	"flag"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"horario/instances"
	_ "horario/internal/heap" // or collecting small workbooks takes much of the time
	"horario/internal/report/reporttest"
	"horario/internal/testing/testenv"
	"horario/internal/testing/tiny"
	"horario/school"
)

var seeds = flag.Int("seeds", 40, "how many random schools make the round trip")

var languages = []school.Language{school.English, school.Spanish}

func asJSON(t testing.TB, s *school.School) string {
	t.Helper()
	var out strings.Builder
	if err := s.WriteJSON(&out); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

// written is Write less its reading of the workbook, which the tests do themselves.
func written(t testing.TB, s *school.School, language school.Language) []byte {
	t.Helper()
	content, err := build(s, language)
	if err != nil {
		t.Fatalf("%v\n%s", err, asJSON(t, s))
	}
	return content
}

func assertSame(t testing.TB, got, want *school.School) {
	t.Helper()
	if got, want := asJSON(t, got), asJSON(t, want); got != want {
		lines := strings.Split(want, "\n")
		wrong := slices.DeleteFunc(strings.Split(got, "\n"), func(line string) bool { return slices.Contains(lines, line) })
		t.Fatalf("got the lines\n%s\nwant\n%s", strings.Join(wrong, "\n"), want)
	}
}

func roundTrip(t testing.TB, s *school.School, language school.Language) []school.Text {
	t.Helper()
	back, notes, err := Read("school.xlsx", written(t, s, language), Options{})
	if err != nil {
		t.Fatalf("%v\n%s", err, asJSON(t, s))
	}
	assertSame(t, back, s)
	return notes
}

func TestTheTemplateIsReadWithNoNoteButItsCounts(t *testing.T) {
	for _, language := range languages {
		for _, s := range []*school.School{instances.Example(), Template(language)} {
			var out bytes.Buffer
			must(t, Write(&out, s, language))
			back, notes, err := Read("school.xlsx", out.Bytes(), Options{})
			must(t, err)
			if assertSame(t, back, s); !slices.Equal(notes, []school.Text{summary(s)}) {
				t.Errorf("%s: %v", language, notes)
			}
		}
	}
}

func TestRandomSchoolsComeBack(t *testing.T) {
	for seed := range *seeds {
		roundTrip(t, tiny.School(seed, tiny.Extended), languages[seed%2])
		for _, language := range languages {
			roundTrip(t, tiny.School(seed, tiny.Version2), language)
		}
		roundTrip(t, tiny.School(seed, tiny.General), languages[seed%2])
	}
}

// awkwardNames holds twins side by side, so that a school which takes a stretch of it has some.
var awkwardNames = []string{
	"Núñez, Ana", "núñez, ana", "Nu\u0301n\u0303ez, Ana", "Nunez, Ana", "6A", "6a", "6 A", " 6A", "6A ", "6  A", "6\u00a0A",
	"a;b", ";", "a; b", "a", "b", "a, b", "=1+2", "'=1+2", "+1", "-1", "@x", "<b>R&D</b>", `"`, `""`, `"a"`, `"a`, `a"`, `a\`,
	`\n`, "a\nb", "a\r\nb", "a\tb", "\x00", "\u200b", "\ufeffa", "\uffff", "_x000D_", "_x005F_x0041_", `\_x0041_`,
	"1", "01", "1.0", "1,0", "2", "6-1", "1e3", "5 h", "TRUE", "#N/A", "#REF!", "x", "X", "-", "—", "(none)", "ninguno", "never",
	"all", "Todos", "Total", "total 6A", "Suma", "Grand total", "Group", "Subject", "Teacher", "Docente (a)", "Name", "Hours",
	"How many", "Cantidad", "Mon", "mon", "Monday", "Lunes", "Mon 1", "Mon: 1", "Mon-Fri", "Day 1", ":", "» a", "sep=;",
	"A or B", "A", "B", "a o b", "Lab 1", "3", "or", "A + B", "R and D", "one of: A", `x or "B"`, "?", "todos juntos", "4, 5",
	"数学", "رياضيات", "🎨", "ß", "SS", "İ", strings.Repeat("é;", 500),
}

// renamed returns the school with each name replaced by the next of those given, kind by kind.
func renamed(t testing.TB, s *school.School, names []string) *school.School {
	t.Helper()
	var copied school.School
	if err := json.Unmarshal([]byte(asJSON(t, s)), &copied); err != nil {
		t.Fatal(err)
	}
	s = &copied
	taken := map[string][]string{}
	rename := func(kind string, name *string) {
		if *name == "" || *name == school.Everyone {
			return
		}
		if !slices.Contains(taken[kind], *name) {
			taken[kind] = append(taken[kind], *name)
		}
		if i := slices.Index(taken[kind], *name); i < len(names) {
			*name = names[i]
		}
	}
	renameAll := func(kind string, list []string) {
		for i := range list {
			rename(kind, &list[i])
		}
	}
	renameDays := func(times *school.Times) {
		if old := *times; old != nil {
			*times = school.Times{}
			for day, periods := range old {
				rename("day", &day)
				(*times)[day] = periods
			}
		}
	}
	s.Name = names[0]
	renameAll("day", s.Days)
	for kind, resources := range map[string][]school.Resource{"group": s.Groups, "teacher": s.Teachers, "subject": s.Subjects} {
		for i := range resources {
			rename(kind, &resources[i].Name)
			renameDays(&resources[i].Unavailable)
			for _, parts := range resources[i].Splits {
				renameAll(kind, parts)
			}
		}
	}
	for i := range s.Rooms {
		rename("room", &s.Rooms[i].Name)
		rename("building", &s.Rooms[i].Building)
		renameDays(&s.Rooms[i].Unavailable)
		for _, list := range s.Rooms[i].Takes {
			renameAll("room", list)
		}
	}
	for i, windows := range s.Windows {
		rename("windows", &s.Windows[i].Name)
		for j := range windows.Times {
			renameDays(&windows.Times[j])
		}
	}
	for i := range s.Lessons {
		l := &s.Lessons[i]
		rename("id", &l.ID)
		rename("subject", &l.Subject)
		rename("room", &l.Room)
		renameAll("tag", l.Tags)
		renameAll("room", l.Rooms)
		renameAll("room", l.AlsoRooms)
		renameAll("group", l.Groups)
		renameAll("teacher", l.Teachers)
		renameDays(&l.Fixed)
		renameDays(&l.Unavailable)
		renameDays(&l.Starts)
	}
	for i := range s.Incompatible {
		renameAll("subject", s.Incompatible[i][:])
	}
	for i, schedule := range s.Schedules {
		rename("schedule", &s.Schedules[i].Name)
		renameAll("group", schedule.Groups)
		renameAll("day", schedule.Days)
	}
	for i, rule := range s.Rules {
		if renameDays(&s.Rules[i].Within); rule.Of != nil {
			renameAll("subject", rule.Of.Subjects)
			renameAll("id", rule.Of.Lessons)
			renameAll("tag", rule.Of.Tags)
			renameAll("room", rule.Of.Rooms)
		}
		rename("windows", &s.Rules[i].Windows)
		renameAll("group", rule.Groups)
		renameAll("teacher", rule.Teachers)
		renameAll("subject", rule.Subjects)
	}
	for i, link := range s.Links {
		renameAll("id", link.Lessons)
		renameAll("id", link.Others)
		rename("windows", &s.Links[i].Windows)
	}
	return s
}

// everything is a school that uses each key, and each of its first names in every kind of cell.
func everything(t testing.TB) *school.School { return fromTestdata(t, "everything.json") }

// everything2 does the same for the keys of version 2.
func everything2(t testing.TB) *school.School { return fromTestdata(t, "everything2.json") }

func fromTestdata(t testing.TB, name string) *school.School {
	t.Helper()
	data, err := os.ReadFile(filepath.Join("testdata", name))
	must(t, err)
	s, err := school.Parse(name, data)
	must(t, err)
	return s
}

func TestAwkwardNamesComeBack(t *testing.T) {
	for i := range awkwardNames {
		schools := []*school.School{everything(t), everything2(t)}
		if i%5 == 0 || *seeds > len(awkwardNames) { // it has six rooms, and so as many names at a time
			schools = append(schools, reporttest.Campus(t))
		}
		for _, s := range schools {
			s = renamed(t, s, slices.Concat(awkwardNames[i:], awkwardNames[:i]))
			roundTrip(t, s, languages[i%2])
			lessonsRoundTrip(t, s, languages[i%2])
		}
	}
	for seed := range *seeds {
		names := slices.Clone(awkwardNames)
		rand.New(rand.NewPCG(uint64(seed), 0)).Shuffle(len(names), func(i, j int) { names[i], names[j] = names[j], names[i] })
		s := renamed(t, tiny.School(seed, []tiny.Features{tiny.Extended, tiny.Version2, tiny.General}[seed/2%3]), names)
		roundTrip(t, s, languages[seed%2])
		lessonsRoundTrip(t, s, languages[seed%2])
	}
}

// lessonsRoundTrip checks that a CSV file keeps the lessons, given the week that it cannot hold.
func lessonsRoundTrip(t testing.TB, s *school.School, language school.Language) {
	t.Helper()
	for _, separator := range ",;\t" {
		var out bytes.Buffer
		if _, err := WriteLessons(&out, s, language, separator); err != nil {
			t.Fatal(err)
		}
		back, _, err := Read("lessons.csv", out.Bytes(), Options{Days: newScribe(s, language).week(), Periods: s.Periods})
		if err != nil {
			t.Fatalf("%v\n%s", err, &out)
		}
		want := *back
		want.Days, want.Lessons = s.Days, s.Lessons
		if back.Links != nil {
			want.Links = s.Links[len(s.Links)-len(back.Links):]
		}
		assertSame(t, back, &want)
		if back.SubjectsAreTeachers() != s.SubjectsAreTeachers() {
			t.Fatalf("teachers: got %v, want %v", back.Teachers, s.Teachers)
		}
	}
}

func TestWhatIsLeftOutStaysApartFromWhatIsEmpty(t *testing.T) {
	const week = `"version": 1, "days": ["Mon"], "periods": 3, `
	const lesson = `"groups": [{"name": "A"}], "lessons": [{"groups": ["A"], "subject": "Art", "hours": 1%s}]`
	for _, text := range []string{
		fmt.Sprintf(lesson, ""),
		fmt.Sprintf(lesson, "") + `, "teachers": []`,
		fmt.Sprintf(lesson, "") + `, "teachers": [{"name": "Idle"}], "subjects": [{"name": "Untaught"}]`,
		fmt.Sprintf(lesson, "") + `, "block_weight": 0, "name": " "`,
		fmt.Sprintf(lesson, "") + `, "block_weight": 1, "max_per_day": 2, "rooms": [{"name": "Lab", "count": 1}]`,
		fmt.Sprintf(lesson, `, "starts": {}, "length": 1`),
		`"groups": [], "lessons": []`,
	} {
		s, err := school.Parse("", []byte("{"+week+text+"}"))
		if err != nil {
			t.Fatal(err)
		}
		roundTrip(t, s, school.English)
	}
}

func TestTheLongestWeekComesBack(t *testing.T) {
	s := everything(t)
	for s.Periods = school.MaxPeriods; len(s.Days) < school.MaxDays; {
		s.Days = append(s.Days, fmt.Sprint(len(s.Days)))
	}
	s.Teachers[0].Unavailable[s.Days[school.MaxDays-1]] = []int{school.MaxPeriods}
	roundTrip(t, s, school.Spanish)
}

func TestSharedSchoolsComeBack(t *testing.T) {
	for _, folder := range []string{"schools", "cases"} {
		files, err := filepath.Glob(filepath.Join(testenv.Shared(t, folder), "*.json"))
		if err != nil || len(files) == 0 {
			t.Fatalf("no schools in %s: %v", folder, err)
		}
		for i, file := range files {
			data, err := os.ReadFile(file)
			if err != nil {
				t.Fatal(err)
			}
			s, err := school.Parse(file, data)
			if err != nil {
				t.Fatal(err)
			}
			roundTrip(t, s, languages[i%2])
		}
	}
}
