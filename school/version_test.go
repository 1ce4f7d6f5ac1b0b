package school_test

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"reflect"
	"strings"
	"testing"

	"horario/school"
)

// savedV2 is like saved, for version 2, with pairs of old and new text replaced.
func savedV2(t *testing.T, name string, changes ...string) []byte {
	t.Helper()
	data, err := os.ReadFile("testdata/v2/" + name + ".json")
	if err != nil {
		t.Fatal(err)
	}
	return replaced(t, data, changes...)
}

func TestVersion2FilesStillOpen(t *testing.T) {
	s := mustParse(t, savedV2(t, "school"))
	timetable, err := school.ParseTimetable("in.json", savedV2(t, "timetable"))
	if err != nil {
		t.Fatal(err)
	}
	for name, got := range map[string][]byte{"school": written(t, s), "timetable": written(t, timetable)} {
		if err := conforms(compileSchema(t, name), got); err != nil || !bytes.Equal(got, savedV2(t, name)) {
			t.Errorf("the %s is written as\n%s\n%v", name, got, err)
		}
	}
}

func TestEachNewKeyNeedsVersion2(t *testing.T) {
	for key, change := range map[string][2]string{
		"bells":      {`"periods": 5`, `"periods": 5, "bells": ["7:00-8:00", "8:00-9:00", "9.00 – 10.00", "10h00-11h00", "11:00-12:00"]`},
		"schedules":  {`"periods": 5`, `"periods": 5, "schedules": [{"breaks_after": []}]`},
		"weeks":      {`"periods": 5`, `"periods": 5, "weeks": 3`},
		"splits":     {`{"name": "6A"}`, `{"name": "6A", "splits": [["a", "b"]]}`},
		"rooms":      {`"room": "Lab"`, `"rooms": ["Lab"]`},
		"also_rooms": {`"room": "Lab"`, `"also_rooms": ["Lab"]`},
		"sessions":   {`"hours": 3`, `"hours": 3, "sessions": [1, 2]`},
		"of":         {`"weight": 3`, `"weight": 3, "of": {"subjects": ["*"]}`},
		"within":     {`"weight": 3`, `"weight": 3, "within": {}`},
		"cost":       {`"weight": 3`, `"weight": 3, "cost": "linear"`},
		"weight":     {`"days": 2`, `"days": 2, "weight": 0`},
	} {
		_, err := school.Parse("in.json", changed(t, change[0], change[1]))
		if want := fmt.Sprintf("the key %q belongs to version 2", key); !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("got %v, want %q", err, want)
		}
		s := mustParse(t, changed(t, change[0], change[1], `"version": 1`, `"version": 2`))
		if again := mustParse(t, written(t, s)); s.FileVersion() != 2 || !reflect.DeepEqual(s, again) {
			t.Errorf("%s: version %d, read back as %+v", key, s.FileVersion(), again)
		}
	}
	if s := mustParse(t, changed(t, `"version": 1`, `"version": 2`)); !bytes.Equal(written(t, s), saved(t, "school")) {
		t.Error("a school with no new key is not written as version 1")
	}
}

func TestVersionOfATimetable(t *testing.T) {
	for _, c := range []struct {
		want      int
		timetable school.Timetable
	}{
		{1, school.Timetable{Status: school.Infeasible}},
		{2, school.Timetable{Status: school.Infeasible, Version: 2}},
		{1, school.Timetable{Status: school.Partial, Placements: []school.Placement{}, LeftOut: &school.Unplaced{Hours: 1}}},
		{2, school.Timetable{Placements: []school.Placement{{Room: "Lab"}}}},
	} {
		if read, err := school.ParseTimetable("", written(t, &c.timetable)); err != nil || read.Version != c.want {
			t.Errorf("%+v is read back as %+v (%v)", c.timetable, read, err)
		}
	}
	_, err := school.ParseTimetable("", savedV2(t, "timetable", `"version": 2`, `"version": 1`))
	if !strings.Contains(fmt.Sprint(err), `penalties[1].link: the key "link" belongs to version 2`) {
		t.Errorf("got %v", err)
	}
}

func TestOneErrorForOneFaultOfVersion2(t *testing.T) {
	many := func(item string, count int) string {
		items := make([]string, count)
		for i := range items {
			items[i] = strings.ReplaceAll(item, "#", fmt.Sprint(i+1))
		}
		return strings.Join(items, ", ")
	}
	const dearRule = `{"subjects": ["*"], "measure": "hours", "per": "day", "min": 10000, "weight": 1000000, "cost": "square"}`
	const lab = `["9A lab 1", "9A lab 2"]`
	for _, c := range [][3]string{
		{`, "09:50-10:40"`, ``, `line 6, bells: give one range of times for each period and none for breaks: 4 in all, not 3`},
		{`"07:00-07:50"`, `"7 to 8"`, `bells[0]: "7 to 8" is not a period's start and end`},
		{`"07:00-07:50"`, `""`, `bells[0]: "" is not a period's`},
		{`"09:50-10:40"`, `"12:50-01:40"`, `must end after it starts`},
		{`"07:50-08:40"`, `"07:40-08:40"`, `bells[1]: "07:40-08:40" starts before "07:00-07:50" ends`},
		{`"08:00-08:45"`, `""`, `schedules[0].bells[1], Juniors: period 2 has no times, but is open to 6A on Fri A`},
		{`"07:00-07:45"`, `"07:00-07:55"`, `period 1 of 6A overlaps period 2 of 9A francés on the clock, and they share T1`},
		{`"groups": ["6A"], "days"`, `"groups": ["9A German"], "days"`, `is a part of "9A"`},
		{`"groups": ["6A"], "days"`, `"groups": ["*"], "days"`, `name no group`},
		{`"groups": ["6A"], "days"`, `"groups": ["6a"], "days"`, `did you mean "6A"?`},
		{`["Fri A", "Fri B"]`, `["Fri A", "Fri C"]`, `schedules[0].days[1], Juniors: unknown day`},
		{`[1, 2, 3],`, `[1, 2, 5],`, `there is no period 5`},
		{`"breaks_after": [1]`, `"breaks_after": [0]`, `there is no period 0`},
		{`"schedules": [`, `"schedules": [{"name": "x"},`, `needs periods, breaks or bells`},
		{`"schedules": [`, `"schedules": [` + many(`{"periods": [1]}`, 100) + `,`, `101 schedules, above the limit of 100`},
		{`"weeks": 2`, `"weeks": 3`, `4 days cannot be shared equally among 3 weeks`},
		{`"weeks": 2`, `"weeks": 0`, `must be at least 1`},
		{`"weeks": 2`, `"weeks": 13`, `above the limit of 12`},
		{lab, `["9A lab 1"]`, `groups[1].splits[1], 9A: a split needs at least two parts`},
		{lab, `["9A lab 1", "6A"]`, `splits[1][1], 9A: "6A" is already the name`},
		{lab, `["9A lab 1", "9A German"]`, `is already the name`},
		{lab, `["9A lab 1", "*"]`, `"*" cannot be a name`},
		{lab, many(`["a#", "b#"]`, 20), `21 splits, above the limit of 20`},
		{lab, `[` + many(`"a#"`, 101) + `]`, `101 parts, above the limit of 100`},
		{lab, many(`[`+strings.ReplaceAll(many(`"@-#"`, 100), "@", "#")+`]`, 6), `combinations of parts`},
		{`{"name": "T1"}`, `{"name": "T1", "splits": [["a", "b"]]}`, `only a group can be split`},
		{`["Lab", "Annex"]`, `[]`, `no room to choose from`},
		{`["Lab", "Annex"]`, `["Lab", "Anex"]`, `rooms[1], Physics in 9A lab 1 (T2): unknown room "Anex"`},
		{`["Lab", "Annex"]`, `["Lab", "Lab"]`, `listed twice`},
		{`["Lab", "Annex"]`, `["Annex"], "room": "Lab"`, `not both`},
		{`["Lab", "Annex"]`, `[` + many(`"r#"`, 1001) + `]`, `above the limit of 1000`},
		{`["Store"]`, `["Lab"]`, `also_rooms[0], Physics in 9A lab 1 (T2): the lesson names the room "Lab" twice`},
		{`["Store"]`, `["Stor"]`, `unknown room`},
		{`[2, 1]`, `[2, 2]`, `the sessions add up to 4 h, but the lesson has 3 h`},
		{`[2, 1]`, `[]`, `add up to 0 h`},
		{`[2, 1]`, `[3, 0]`, `sessions[1], French in 9A francés (T1, id fr): must be at least 1`},
		{`[2, 1]`, `[2, 1], "length": 1`, `not both`},
		{`[2, 1]`, `[` + many(`1`, 61) + `]`, `61 sessions, above the limit of 60`},
		{`3, "sessions": [2, 1]`, `66, "sessions": [` + many(`#`, 11) + `]`, `above the limit of 1024`},
		{`{"Fri A": [1, 2, 3, 4]}`, `{"Fri": [1]}`, `rules[0].within.Fri: unknown day`},
		{`"square"`, `"squared"`, `did you mean "square"?`},
		{`"weight": 2, `, ``, `a cost needs a weight`},
		{`["French", "German"]`, `["French", "Germn"]`, `rules[1].of.subjects[1]: no lesson has the subject`},
		{`{"subjects": ["French", "German"]}`, `{}`, `say which "subjects", "lessons", "tags" or "rooms" count`},
		{`"of":`, `"subjects": ["Art"], "of":`, `"of" goes with teachers or groups`},
		{`"weight": 3`, `"weight": -1`, `links[0].weight: must be at least 0`},
		{`"rules": [`, `"rules": [` + many(dearRule, 400) + `,`, `could reach the limit of 1000000000000000000`},
	} {
		_, err := school.Parse("in.json", savedV2(t, "school", c[0], c[1]))
		errs, _ := errors.AsType[school.Errors](err)
		if len(errs) != 1 || !strings.Contains(err.Error(), c[2]) || strings.Contains(errs.In(school.Spanish)+err.Error(), "%!") {
			t.Errorf("%s → %.80s: got %.400v, want only %q", c[0], c[1], err, c[2])
		}
	}
}

func TestBellsMayOverlapWhereNothingIsShared(t *testing.T) {
	mustParse(t, savedV2(t, "school", `"07:00-07:45"`, `"07:00-07:55"`, `"Art", "teachers": ["T1"]`, `"Art"`))
}

func TestAccentsAreJoinedInNewKeys(t *testing.T) {
	for _, name := range []string{"9A German", "Annex", "Store", "French", "Fri A", "6A"} {
		joined := bytes.ReplaceAll(savedV2(t, "school"), []byte(`"`+name+`"`), []byte(`"é"`))
		mixed := bytes.Replace(joined, []byte(`"é"`), []byte("\"e\u0301\""), bytes.Count(joined, []byte(`"é"`))-1)
		other := bytes.Replace(bytes.ReplaceAll(joined, []byte(`"é"`), []byte("\"e\u0301\"")), []byte("\"e\u0301\""), []byte(`"é"`), 1)
		if want := mustParse(t, joined); !reflect.DeepEqual(mustParse(t, mixed), want) || !reflect.DeepEqual(mustParse(t, other), want) {
			t.Errorf("the accents of %s are not joined", name)
		}
	}
}
