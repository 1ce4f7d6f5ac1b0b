package fet

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"strings"
	"testing"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"horario/internal/format/fet/export"
	"horario/school"
)

// brief writes a value as JSON without quotes, to be compared at a glance.
func brief(t *testing.T, value any) string {
	t.Helper()
	text, err := json.Marshal(value)
	if err != nil {
		t.Fatal(err)
	}
	return strings.ReplaceAll(string(text), `"`, "")
}

func TestActivitiesBecomeLessons(t *testing.T) {
	const (
		mine, yours = "Teacher=T Students=C", "Teacher=U Students=B"
		inC, inB    = "groups:[C],subject:S,teachers:[T]", "groups:[B],subject:S,teachers:[U]"
		hardDays    = "MinDaysBetweenActivities Consecutive_If_Same_Day=true MinDays=1 Activity_Id="
		softDays    = "MinDaysBetweenActivities 95% Consecutive_If_Same_Day=false MinDays=1 Activity_Id="
	)
	for _, c := range []struct {
		name           string
		file           *sample
		lessons, links string
	}{
		{"free hours have no cap", newSample(3, 5).split(mine, 1, 1, 1).split(mine, 1), "[{" + inC + ",hours:4,max_per_day:4}]", "null"},
		{"one a day is a cap", newSample(3, 5).split(mine, 1, 1, 1).with(hardDays + "1,2,3"), "[{" + inC + ",hours:3,max_per_day:1}]", "null"},
		{"a wish for one a day allows two", newSample(3, 5).split(mine, 1, 1, 1).with(softDays + "1,2,3"), "[{id:a1," + inC + ",hours:3}]",
			"[{kind:days_apart,lessons:[a1],days:1,weight:2,cost:linear}]"},
		{"lengths differ", newSample(3, 5).split(mine, 2, 2, 1).with(hardDays + "1,2,3"),
			"[{id:a1," + inC + ",hours:4,length:2},{id:a3," + inC + ",hours:1}]", "[{kind:days_apart,lessons:[a1,a3],days:1}]"},
		{"a pinned hour stays in its lesson", newSample(3, 5).split(mine, 1, 1).locked("d2/h3"), "[{" + inC + ",hours:2,fixed:{d2:[3]}}]",
			"null"},
		{"hours pinned together stay apart", newSample(3, 5).split(mine, 1, 1).locked("d2/h3", "d2/h3"),
			"[{id:a1," + inC + ",hours:1,fixed:{d2:[3]}},{id:a2," + inC + ",hours:1,fixed:{d2:[3]}}]", "null"},
		{"partners merge in step", newSample(3, 5).split(mine, 1, 1).split(yours, 1, 1).
			with("ActivitiesSameStartingTime Activity_Id=1,3", "ActivitiesSameStartingTime Activity_Id=2,4"),
			"[{id:a1," + inC + ",hours:2},{id:a3," + inB + ",hours:2}]", "[{kind:same_start,lessons:[a1,a3]}]"},
		{"an hour with a partner differs from one without", newSample(3, 5).split(mine, 1, 1).split(yours, 1).
			with("TwoActivitiesConsecutive First_Activity_Id=3 Second_Activity_Id=1"),
			"[{id:a1," + inC + ",hours:1},{id:a3," + inB + ",hours:1},{id:a2," + inC + ",hours:1}]", "[{kind:consecutive,lessons:[a3,a1]}]"},
		{"what is inactive counts for nothing", newSample(3, 5).split(mine, 1).split(yours+" Active=false", 1).
			with("ActivitiesSameStartingTime Activity_Id=1,2", "ActivityEndsStudentsDay Activity_Id=2",
				"ActivityEndsStudentsDay Activity_Id=1 Active=false"),
			"[{" + inC + ",hours:1}]", "null"},
		{"activities of nobody may coincide", newSample(1, 1).split("", 1, 1),
			"[{id:a1,groups:[],subject:S,hours:1},{id:a2,groups:[],subject:S,hours:1}]", "null"},
		{"alike subgroups are one group", newSample(3, 5).split("Students=Y", 1).split("Students=A", 1),
			"[{groups:[A,B],subject:S,hours:1},{groups:[A],subject:S,hours:1}]", "null"},
		{"unlike subgroups are not", newSample(3, 5).split("Students=A", 1).split("Students=A2", 1),
			"[{groups:[A1,A2],subject:S,hours:1},{groups:[A2],subject:S,hours:1}]", "null"},
	} {
		t.Run(c.name, func(t *testing.T) {
			s := c.file.read(t).School
			if lessons := brief(t, s.Lessons); lessons != c.lessons {
				t.Errorf("lessons are\n%s, not\n%s", lessons, c.lessons)
			}
			if links := brief(t, s.Links); links != c.links {
				t.Errorf("links are %s, not %s", links, c.links)
			}
		})
	}
}

func threeClasses(durations ...int) *sample {
	return newSample(2, 4).split("Teacher=T Students=A", durations...).split("Teacher=U Students=B", 1).
		split("Teacher=V Students=C Subject=Z", 1)
}

func TestChoicesOfRoom(t *testing.T) {
	for constraint, want := range map[string]string{
		"SubjectPreferredRooms Subject=Z Preferred_Room=P,Q":     "rooms:[P,Q]} [{name:P},{name:Q}]",
		"SubjectPreferredRooms Subject=Z Preferred_Room=P,Small": "room:P} [{name:P}]",
		"SubjectPreferredRoom 90% Subject=Z Room=P":              "rooms:[P],room_optional:true} [{name:P}]",
		"SubjectPreferredRoom Subject=Z Room=Both":               "room:Both} [{name:P},{name:Q},{name:R},{name:Both,takes:[[P,Q],[Q,R]]}]",
	} {
		s := threeClasses(1).with(constraint).read(t).School
		if _, got, _ := strings.Cut(brief(t, s.Lessons[2])+" "+brief(t, s.Rooms), "hours:1,"); got != want {
			t.Errorf("%s gives %s, not %s", constraint, got, want)
		}
	}
}

func TestUnsupportedIsRefusedOrNamed(t *testing.T) {
	future := threeClasses(1)
	future.mode = "Exams"
	for _, c := range []struct {
		file *sample
		kind string
	}{
		{threeClasses(1).with("OfTheFuture", "OfTheFuture"), "OfTheFuture: 2"},
		{threeClasses(1).with("TeachersMaxGapsPerDay Max_Gaps=1 Allow_One_Day_Exception=true"),
			"TeachersMaxGapsPerDay with <Allow_One_Day_Exception>: 1"},
		{future, `the mode "Exams": 1`},
		{threeClasses(1).with("TeachersMaxMorningsPerWeek Max_Mornings_Per_Week=1"), "TeachersMaxMorningsPerWeek: 1"},
		{threeClasses(2).with("SubjectPreferredRooms Subject=S Preferred_Room=P,Q", "ActivitiesSameRoomIfConsecutive Activity_Id=1,2"),
			"ActivitiesSameRoomIfConsecutive, for longer activities that could overlap: 1"},
	} {
		_, err := Read("sample.fet", c.file.bytes(), Options{})
		var faults school.Errors
		if !errors.As(err, &faults) || !strings.Contains(err.Error(), c.kind) || !strings.Contains(faults.In(school.Spanish), "no se admiten") {
			t.Errorf("want a refusal for %q, got: %v", c.kind, err)
		}
		f, err := Read("sample.fet", c.file.bytes(), Options{IgnoreUnsupported: true})
		if err != nil || !strings.Contains(fmt.Sprint(f.Notes), c.kind) {
			t.Errorf("want a note of %q, got: %v, %v", c.kind, f, err)
		}
	}
}

func TestNotes(t *testing.T) {
	later := threeClasses(1)
	later.version = "8.0.0"
	for _, c := range []struct {
		file *sample
		note string
	}{
		{threeClasses(1), "[]"},
		{later, `from FET "8.0.0"`},
		{threeClasses(1).with("OfTheFuture 90% "),
			"not weighed, so the timetable may break them:\n  OfTheFuture: 1"},
		{threeClasses(1).with("ThreeActivitiesGrouped 90% First_Activity_Id=1 Second_Activity_Id=2 Third_Activity_Id=3"),
			"may cost less here than in FET:\n  ThreeActivitiesGrouped: 1"},
		{threeClasses(1).with("BreakTimes Break_Time=d1/h1", "BreakTimes Break_Time=d1/h2"), "as FET skips them:\n  BreakTimes"},
		{threeClasses(1).with("ActivitiesNotOverlapping Activity_Id=1,2,99"), "that no activity has: 1"},
		{threeClasses(1, 1).with("ActivityPreferredStartingTime Activity_Id=1 Preferred_Day=d1"), "no block spans two lessons"},
		{threeClasses(1, 1, 1).with("MinDaysBetweenActivities 95% Consecutive_If_Same_Day=false MinDays=1 Activity_Id=1,2,3"),
			"at most two of its activities a day (FET's limit since version 6.4)"},
	} {
		if notes := fmt.Sprint(c.file.read(t).Notes); !strings.Contains(notes, c.note) {
			t.Errorf("want %q in: %s", c.note, notes)
		}
	}
}

func TestFaults(t *testing.T) {
	good := string(threeClasses(1).with("TeacherMaxDaysPerWeek Teacher_Name=T Max_Days_Per_Week=1").bytes())
	changed := func(from, to string) string { return strings.Replace(good, from, to, 1) }
	// Each of these constraints is short, but speaks of every activity.
	heavy := newSample(2, 4)
	for range 6000 {
		heavy.split("Teacher=T", 1).with("SubjectPreferredRoom Subject=Z Room=P")
	}
	for content, want := range map[string]string{
		"":                                    "is empty",
		good[:len(good)/2]:                    "cut off",
		"<html/>":                             "not <fet>",
		"<fet>" + strings.Repeat("<a>", 99):   "nest deeper than the limit",
		strings.Repeat(" ", MaxFileSize+1):    "larger than the limit of 16 MiB",
		string(heavy.bytes()):                 "in more ways than the limit",
		string(newSample(61, 4).bytes()):      "<Days_List> has 61 entries, above the limit of 60",
		string(newSample(2, 4).bytes()):       "no active activity",
		"<fet/>":                              "<Days_List> is missing",
		changed("6.8.5", "4.2.0"):             "save it in FET 5 or 6",
		changed("<Name>d2", "<Name>d1"):       `line 10: "d1" is listed twice`,
		changed("<Name>B<", "<Name>W<"):       "two different kinds",
		changed("<Id>2", "<Id>1"):             "two activities have the Id 1",
		changed("<Duration>1", "<Duration>5"): "activity 1 lasts 5 h",
		changed("<Teacher_Name>T", "<Teacher_Name>Nobody"):                                `<Teacher_Name> names "Nobody"`,
		changed("Week>1", "Week>-1"):                                                      "must be a whole number",
		changed("Percentage>100", "Percentage>NaN"):                                       "from 0 to 100",
		changed("<Active>true", "<Active>perhaps"):                                        "true or false",
		string(threeClasses(1).with("SubjectPreferredRoom Subject=S Room=Small").bytes()): "no room suits activity 1",
	} {
		_, err := Read("bad.fet", []byte(content), Options{IgnoreUnsupported: true})
		if err == nil || !strings.HasPrefix(err.Error(), "bad.fet: ") || !strings.Contains(err.Error(), want) {
			t.Errorf("want %q, got: %v", want, err)
		}
	}
}

func TestEncodingsGiveTheSameSchoolAndLocks(t *testing.T) {
	clean := threeClasses(1).bytes()
	utf16, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().Bytes(clean)
	latin, _ := charmap.ISO8859_15.NewEncoder().Bytes(bytes.Replace(clean, []byte("UTF-8"), []byte("ISO-8859-15"), 1))
	var want bytes.Buffer
	for _, content := range [][]byte{clean, append([]byte("\ufeff"), clean...), utf16, latin} {
		f, err := Read("sample.fet", content, Options{})
		if err != nil {
			t.Fatal(err)
		}
		var locked bytes.Buffer
		if err := f.WriteLocked(&locked, solved(t, f.School, 1)); err != nil {
			t.Fatal(err)
		}
		if want.Len() == 0 {
			want = locked
		}
		if f.School.Name != "Colegio Inventado Peñalara" || locked.String() != want.String() {
			t.Errorf("a file that begins %q gives another result", content[:50])
		}
	}
}

func TestBlankNamesAreShown(t *testing.T) {
	f, err := Read("sample.fet", bytes.ReplaceAll(threeClasses(1).bytes(), []byte(">Z<"), []byte("> <")), Options{})
	if err != nil || f.School.Lessons[2].Subject != "« »" {
		t.Errorf("got %v, %v", f, err)
	}
}

func FuzzRead(f *testing.F) {
	for seed := range 12 {
		f.Add(randomSample(seed).bytes())
	}
	f.Add(threeClasses(2).locked("d1/h1", "d2/h2", "d2/h4").with("BreakTimes Break_Time=d1/h3,d2/h3").bytes())
	f.Add([]byte(`<fet><Days_List><Name>d</Name></Days_List><Hours_List><Number>1</Number><Name>a</Name><Name>b</Name></Hours_List></fet>`))
	f.Fuzz(func(t *testing.T, content []byte) {
		file, err := Read("fuzz.fet", content, Options{IgnoreUnsupported: true})
		if err != nil {
			if !errors.As(err, new(school.Errors)) {
				t.Fatalf("not a fault of input: %v", err)
			}
			return
		}
		if given, err := ReadTimetable("fuzz.fet", content, file.School, file); err == nil {
			_ = file.WriteLocked(new(bytes.Buffer), given.Timetable) // it may refuse, for the timetable need not be valid
		}
		_, _ = ReadTimetable("fuzz.fet", content, file.School, nil)
		if _, err := export.Write(new(bytes.Buffer), file.School, nil); err != nil {
			t.Fatal(err)
		}
	})
}
