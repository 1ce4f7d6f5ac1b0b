package school_test

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"
	"unicode/utf8"

	"horario/internal/model"
	"horario/internal/testing/testenv"
	"horario/internal/testing/tiny"
	"horario/school"
	"horario/verify"
)

// saved returns one of the files that every later release must still open. Never change them.
func saved(t testing.TB, name string) []byte {
	t.Helper()
	data, err := os.ReadFile("testdata/v1/" + name + ".json")
	if err != nil {
		t.Fatal(err)
	}
	return data
}

// changed returns the saved school, with pairs of old and new text replaced.
func changed(t *testing.T, changes ...string) []byte {
	t.Helper()
	return replaced(t, saved(t, "school"), changes...)
}

func replaced(t *testing.T, data []byte, changes ...string) []byte {
	t.Helper()
	for ; len(changes) > 0; changes = changes[2:] {
		if !bytes.Contains(data, []byte(changes[0])) {
			t.Fatalf("the saved school has no %q", changes[0])
		}
		data = bytes.Replace(data, []byte(changes[0]), []byte(changes[1]), 1)
	}
	return data
}

func mustParse(t testing.TB, data []byte) *school.School {
	t.Helper()
	s, err := school.Parse("in.json", data)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func written(t testing.TB, value interface{ WriteJSON(io.Writer) error }) []byte {
	t.Helper()
	var text bytes.Buffer
	if err := value.WriteJSON(&text); err != nil {
		t.Fatal(err)
	}
	return text.Bytes()
}

func TestVersion1FilesStillOpen(t *testing.T) {
	s := mustParse(t, saved(t, "school"))
	timetable, err := school.ParseTimetable("in.json", saved(t, "timetable"))
	if err != nil {
		t.Fatal(err)
	}
	if report := verify.Check(s, timetable); !report.OK() {
		t.Error(report.Findings)
	}
	if got := written(t, s); !bytes.Equal(got, saved(t, "school")) {
		t.Errorf("the school is written as\n%s", got)
	}
	if got := written(t, timetable); !bytes.Equal(got, saved(t, "timetable")) {
		t.Errorf("the timetable is written as\n%s", got)
	}
}

func TestSharedSchoolsReadAsEncodingJSONDoes(t *testing.T) {
	files, _ := filepath.Glob(filepath.Join(testenv.Shared(t, "schools"), "*.json"))
	if len(files) == 0 {
		t.Fatal("no schools")
	}
	for _, file := range files {
		var want school.School
		data, err := os.ReadFile(file)
		if err != nil || json.Unmarshal(data, &want) != nil || !reflect.DeepEqual(mustParse(t, data), &want) {
			t.Errorf("%s is misread (%v)", file, err)
		}
	}
}

func TestRandomSchoolsSurviveWriting(t *testing.T) {
	schema := compileSchema(t, "school")
	for seed := range 200 {
		s := tiny.School(seed, tiny.Extended)
		data := written(t, s)
		if again := mustParse(t, data); !reflect.DeepEqual(again, s) || conforms(schema, data) != nil {
			t.Fatalf("read back as %+v (%v):\n%s", again, conforms(schema, data), data)
		}
	}
}

func TestOneErrorForOneFault(t *testing.T) {
	for _, c := range [][3]string{
		{`"version": 1`, `"version": 3, "novelty": 1`, "in.json: the file is of version 3, and this horario reads up to version 2"},
		{`"version": 1`, `"version": 0`, "line 2, version: there is no version 0"},
		{`"version": 1,`, ``, `line 1, version: the key "version" is missing`},
		{`"periods"`, `"Periods"`, `line 5, Periods: unknown key "Periods"; did you mean "periods"?`},
		{`"days"`, `"dais"`, `unknown key "dais"; did you mean "days"?`},
		{`"groups": [`, `"grupos": [`, `did you mean "groups"?`},
		{`"periods": 5`, `"periods": 5, "periods": 6`, `the key "periods" is given twice`},
		{`"periods": 5`, `"periods": "5"`, `expected a whole number, but found the text "5"`},
		{`"periods": 5`, `"periods": 5.5`, `expected a whole number, but found 5.5`},
		{`"periods": 5`, `"periods": 1e99`, `the number 1e99 is too large`},
		{`"periods": 5`, `"periods": 61`, `61 is above the limit of 60`},
		{`"periods": 5`, `"periods": 05`, `line 5, column 14: expected a value`},
		{`"periods": 5,`, `"periods": 5`, `line 6, column 3: expected "," or "}"`},
		{`"periods": 5,`, `"periods": 5, // a day`, `JSON allows no comments`},
		{`"periods"`, `“periods”`, `straight double quotes`},
		{`"periods":`, `"periods"`, `expected ":"`},
		{`"periods"`, `periods`, `expected a key in double quotes`},
		{`"Lab", "count"`, `"L\ab", "count"`, `holds a tab or a lone \`},
		{`[3]`, `[3,]`, `line 6, column 21: remove this comma`},
		{`[3]`, `[6]`, `breaks_after[0]: there is no period 6: they run from 1 to 5`},
		{`[3]`, `3`, `expected a list in [ ], but found 3`},
		{"]\n}", "]\n} {}", `more text after`},
		{"]\n}", "]", `the file ends too soon`},
		{`"block_weight": 2`, `"block_weight": null`, `expected a whole number, but found null`},
		{`"block_weight": 2`, `"block_weight": -1`, `must be at least 0, not -1`},
		{`"max_per_day": 3`, `"max_per_day": 0`, `line 7, max_per_day: must be at least 1, not 0`},
		{`"max_per_day": 2`, `"max_per_day": 0`, `lessons[0].max_per_day, Física in 6A (T01): must be at least 1`},
		{`"count": 2`, `"count": 0`, `rooms[0].count, Lab: must be at least 1`},
		{`"hours": 3`, `"hours": 0`, `must be at least 1`},
		{`"hours": 3, `, ``, `the key "hours" is missing`},
		{`"length": 2`, `"length": 0`, `must be at least 1`},
		{`"length": 2`, `"length": 3`, `4 h cannot be split into sessions of 3 h`},
		{`"Tue", "Fri"]`, `"Tue", "Fri", "Tue"]`, `days[3]: "Tue" is listed twice`},
		{`{"name": "6A"}`, `{"name": "6A"}, {"name": " "}`, `the name is empty`},
		{`{"name": "6A"}`, `{"name": "6A"}, {"name": "*"}`, `"*" cannot be a name`},
		{`{"name": "6A"}`, `{"name": "6A"}, "8C"`, `expected an object in { }`},
		{`{"Tue": [5]}`, `{"Tuesday": [5]}`, `teachers[0].unavailable.Tuesday, T01: unknown day "Tuesday"; did you mean "Tue"?`},
		{`{"Tue": [5]}`, `{"Tue": [5], "Tue": [1]}`, `the key "Tue" is given twice`},
		{`{"Tue": [5]}`, `{"Tue": [0]}`, `there is no period 0`},
		{`{"Tue": [1]}`, `{"Tue": [1, 1]}`, `period 1 is listed twice`},
		{`"room": "Lab"`, `"room": "Gym"`, `unknown room "Gym"; the choices are: Lab`},
		{`["6A", "7B"]`, `["6A", "7b"]`, `line 25, lessons[1].groups[1], Sport in 6A, 7b (T01, T02): unknown group "7b"; did you mean "7B"?`},
		{`["6A", "7B"]`, `["6A", "6A"]`, `"6A" is listed twice`},
		{`["6A", "7B"]`, `[]`, `a lesson needs a group, unless it has an id`},
		{`"lessons": [`, `"lessons": [{"groups": ["7B", "6A"], "subject": "Sport", "teachers": ["T02", "T01"], "hours": 2},`, `earlier lesson`},
		{`["Art", "Meeting"]`, `["Art", "Meting"]`, `no lesson has the subject "Meting"; did you mean "Meeting"?`},
		{`["Art", "Meeting"]`, `["Art", "Art"]`, `"Art" is listed twice`},
		{`["Art", "Meeting"]`, `["Art"]`, `exactly 2 items`},
		{`"gaps"`, `"gap"`, `unknown measure "gap"; did you mean "gaps"?`},
		{`"gaps"`, `"longest_run"`, `"longest_run" can be limited only per "day"`},
		{`"per": "week", `, ``, `say whether the limit is per "day" or per "week"`},
		{`"max": 0, `, ``, `a rule needs a min, a max or both`},
		{`"max": 0`, `"min": "0"`, `expected a whole number`},
		{`"min": 1`, `"min": 2`, `the min, 2, is above the max, 1`},
		{`"weight": 3`, `"weight": 1000001`, `above the limit of 1000000`},
		{`"teachers": ["*"], `, ``, `the rule names no teachers, groups or subjects`},
		{`["*"]`, `["*"], "groups": ["6A"]`, `cannot also name groups`},
		{`["*"]`, `["T01", "*"]`, `must stand alone`},
		{`["art", "staff"]`, `["art", "staf"]`, `no lesson has the id "staf"`},
		{`["art", "staff"]`, `["art"]`, `takes at least two lessons`},
		{`"no_overlap"`, `"no_overlap", "days": 1`, `only "days_apart" and "days_within" take a number of days`},
		{`, "days": 2`, ``, `say how many days apart`},
		{`"name": "A`, `"x": ` + strings.Repeat("[", 5) + strings.Repeat("]", 5) + `, "name": "A`, `unknown key "x"`},
	} {
		_, err := school.Parse("in.json", changed(t, c[0], c[1]))
		errs, _ := errors.AsType[school.Errors](err)
		if len(errs) != 1 || !strings.Contains(err.Error(), c[2]) || strings.Contains(errs.In(school.Spanish)+err.Error(), "%!") {
			t.Errorf("%s → %s: got %v, want only %q", c[0], c[1], err, c[2])
		}
	}
}

func TestAllErrorsAtOnceInOrder(t *testing.T) {
	data := changed(t, `"gaps"`, `"x"`, `"hours": 3`, `"hours": true`, `[3]`, `[9]`)
	for _, lineEnd := range []string{"\n", "\r\n", "\r"} {
		_, err := school.Parse("in.json", bytes.ReplaceAll(data, []byte("\n"), []byte(lineEnd)))
		errs, _ := errors.AsType[school.Errors](err)
		var places []string
		for _, err := range errs {
			places = append(places, err.Place.EN[:7]+fmt.Sprint([]any(err.Path)))
		}
		if got := strings.Join(places, " "); got != "line 6,[breaks_after 0] line 24[lessons 0 hours] line 33[rules 0 measure]" {
			t.Errorf("got %s", got)
		}
	}
}

func TestWholeFileErrors(t *testing.T) {
	for want, data := range map[string]string{
		"the file is empty":        " \n",
		"not a text file":          "PK\x03\x04\x00\x00\xff",
		`begins with "group,hours`: "group,hours\n",
		"this is a timetable":      string(saved(t, "timetable")),
		"limit of 32 levels":       `{"x":` + strings.Repeat("[", 1e6),
		"limit of 500000 items":    `{"breaks_after":[` + strings.Repeat("1,", 1e6),
		"only the first 1000":      `{"lessons":[` + strings.Repeat("{},", 1e5),
		"limit of 64 MiB":          strings.Repeat(" ", school.MaxFileSize+1),
	} {
		if _, err := school.Parse("in.json", []byte(data)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %.200v, want %q", err, want)
		}
	}
}

func TestHarmlessVariations(t *testing.T) {
	want := mustParse(t, saved(t, "school"))
	for _, data := range [][]byte{
		changed(t, "{", "\ufeff{"),
		changed(t, "Física", `F\u00edsica`),
		changed(t, `"periods": 5`, `"periods": 5.0`),
		bytes.ReplaceAll(saved(t, "school"), []byte("í"), []byte{0xed}),
	} {
		if !reflect.DeepEqual(mustParse(t, data), want) {
			t.Errorf("misread:\n%s", data)
		}
	}
	if s := mustParse(t, changed(t, `"gaps", "per": "week"`, `"days"`)); s.Rules[0].Per != school.PerWeek {
		t.Errorf("days are per %q", s.Rules[0].Per)
	}
	// These are impossible or idle, and no fault of form.
	mustParse(t, changed(t, `"hours": 3`, `"hours": 99`, `{"Tue": [1]}`, `{"Tue": [4, 5]}`, `"weight": 3`, `"weight": 0`,
		`{"Fri": [5]}`, `{"Fri": []}`))
}

func TestNoTeachersDiffersFromNone(t *testing.T) {
	const file = `{"version": 1, "days": ["Mon"], "periods": 1, "groups": [], "lessons": []%s}`
	for more, want := range map[string]bool{``: true, `, "teachers": []`: false} {
		s := mustParse(t, fmt.Appendf(nil, file, more))
		if s.SubjectsAreTeachers() != want || mustParse(t, written(t, s)).SubjectsAreTeachers() != want {
			t.Errorf("with %q, subjects are not teachers = %v", more, want)
		}
	}
	_, err := school.Parse("", fmt.Appendf(nil, file, `, "rules": [{"teachers": ["*"], "measure": "days", "max": 1}]`))
	if err == nil || !strings.Contains(err.Error(), `has no "teachers" list`) {
		t.Errorf("got %v", err)
	}
}

func TestTimetableFiles(t *testing.T) {
	for data, want := range map[string]string{
		`{"placements": []}`:                     "<nil>",
		`{"version": 1, "status": "infeasible"}`: "<nil>",
		`{}`:                                     `the key "placements" is missing`,
		`{"version": 3, "placements": []}`:       "of version 3",
		`{"status": "optmal", "placements": []}`: `did you mean "optimal"?`,
		`{"placements": [{"day": "Mon"}]}`:       `placements[0].period: the key "period" is missing`,
		string(saved(t, "school")):               "this is a school, not a timetable",
	} {
		if _, err := school.ParseTimetable("in.json", []byte(data)); !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("%s: got %v, want %q", data, err, want)
		}
	}
}

func TestNamesCannotCommandATerminal(t *testing.T) {
	data := changed(t, `"Meeting", "teachers"`, `"Meeting", "id": "\u001b[2J\n", "\u009b": 1, "teachers"`, `"id": "staff", `, ``)
	_, err := school.Parse("in.json", data)
	if errs, _ := errors.AsType[school.Errors](err); errs == nil || strings.ContainsAny(errs[0].Error(), "\x1b\u009b\n") {
		t.Errorf("got %q", err)
	}
}

func FuzzParse(f *testing.F) {
	f.Add(saved(f, "school"))
	f.Add(written(f, tiny.School(1, tiny.Paper)))
	f.Fuzz(func(t *testing.T, data []byte) {
		s, err := school.Parse("in.json", data)
		if err != nil {
			checkMessages(t, err)
			return
		}
		if data[0] == '{' && utf8.Valid(data) && !bytes.Contains(data, []byte{0}) && !json.Valid(data) {
			t.Error("this is not JSON")
		}
		if text := written(t, s); !bytes.Equal(written(t, mustParse(t, text)), text) {
			t.Errorf("this does not read back:\n%s", text)
		}
		model.Compile(s).SimpleBound()
		verify.Check(s, &school.Timetable{Certificate: &school.Certificate{Scale: 1}})
	})
}

func FuzzParseTimetable(f *testing.F) {
	s := mustParse(f, saved(f, "school"))
	f.Add(saved(f, "timetable"))
	f.Add([]byte(`{"status": "infeasible", "warnings": [{"kind": "no_lesson", "message": {"en": "", "es": ""}}]}`))
	f.Fuzz(func(t *testing.T, data []byte) {
		timetable, err := school.ParseTimetable("in.json", data)
		if err != nil {
			checkMessages(t, err)
			return
		}
		if _, err := school.ParseTimetable("out.json", written(t, timetable)); err != nil {
			t.Errorf("this does not read back: %v", err)
		}
		const optimum = 6
		if report := verify.Check(s, timetable); report.Bound != nil && *report.Bound < optimum {
			t.Errorf("a false bound of %d is confirmed", *report.Bound)
		}
	})
}

func checkMessages(t *testing.T, err error) {
	t.Helper()
	errs, _ := errors.AsType[school.Errors](err)
	if len(errs) == 0 || errs[0].File == "" || errs[0].Cause.EN == "" || errs[0].Cause.ES == "" {
		t.Errorf("a poor error: %#v", err)
	}
}
