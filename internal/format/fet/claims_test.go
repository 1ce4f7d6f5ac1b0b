package fet

import (
	"bytes"
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"horario/internal/format/fet/export"
	"horario/internal/testing/tiny"
	"horario/school"
)

// changed returns a sample's text, with pairs of old and new text replaced.
func (s *sample) changed(t *testing.T, changes ...string) []byte {
	t.Helper()
	text := string(s.bytes())
	for ; len(changes) > 0; changes = changes[2:] {
		if !strings.Contains(text, changes[0]) {
			t.Fatalf("the sample has no %q", changes[0])
		}
		text = strings.Replace(text, changes[0], changes[1], 1)
	}
	return []byte(text)
}

func mustRead(t *testing.T, content []byte) *File {
	t.Helper()
	f, err := Read("sample.fet", content, Options{})
	if err != nil {
		t.Fatal(err)
	}
	return f
}

func TestWhatFETDiscardsRulesOutNothing(t *testing.T) {
	const apart = "MinDaysBetweenActivities Consecutive_If_Same_Day=true MinDays=1 Activity_Id="
	twins := func(inactive string) []byte {
		return newSample(1, 2).split("Students=A", 1, 1).with(apart+inactive+" Active=false", apart+"1,2").bytes()
	}
	two := newSample(1, 1).split("Students=A", 1).split("Students=B", 1)
	const again = "<Year><Name>K</Name><Group><Name>B</Name><Subgroup><Name>A1</Name></Subgroup></Group></Year></Students_List>"
	for name, c := range map[string]struct {
		content  []byte
		solvable bool
	}{
		"a repeat of an inactive constraint": {twins("1,2"), true},
		"another order is no repeat":         {twins("2,1"), false},
		"a group's second list of subgroups": {two.changed(t, "</Students_List>", again), true},
	} {
		f := mustRead(t, c.content)
		if ours := solved(t, f.School, 1).Status != school.Infeasible; ours != c.solvable || (len(f.skipped) == 1) != c.solvable {
			t.Errorf("%s: solvable is %v, with notes %v", name, ours, f.Notes)
		}
		if theirs := runFET(t, c.content, 1, patience); theirs.Successful() != c.solvable {
			t.Errorf("%s: %s", name, theirs.Output)
		}
	}
}

func TestUnknownPartsAreNamed(t *testing.T) {
	file := threeClasses(1).with("BreakTimes Break_Time=d1/h1", "ActivityEndsStudentsDay Activity_Id=1 Active=false")
	for want, changes := range map[string][]string{
		"<Colour> in <Teacher> (line ":                  {"<Name>T</Name>", "<Name>T</Name><Colour>red</Colour>"},
		"<Pupils> in <Activity>":                        {"<Id>1</Id>", "<Id>1</Id><Pupils>60</Pupils>"},
		"<Week> in <Break_Time>":                        {"<Day>d1</Day>", "<Day>d1</Day><Week>A</Week>"},
		"<b> in <Institution_Name>":                     {"Peñalara", "<b/>"},
		"<Terms_List> in <fet>":                         {"<Days_List>", "<Terms_List/><Days_List>"},
		"<Rule> in <Time_Constraints_List>":             {"<ConstraintBreakTimes>", "<Rule/><ConstraintBreakTimes>"},
		"<Number_of_Weeks> in <ConstraintBreakTimes>":   {"<Break_Time>", "<Number_of_Weeks>2</Number_of_Weeks><Break_Time>"},
		"<Odd> in <ConstraintActivityEndsStudentsDay>":  {"<Active>false", "<Odd/><Active>false"},
		"the attribute unit of <Duration>":              {"<Duration>", `<Duration unit="half">`},
		"more than one <Days_List> in <fet> (line 5)":   {"<Days_List>", "<Days_List/>\n<Days_List>"},
		"the attribute week of <ConstraintBreakTimes> ": {"<ConstraintBreakTimes>", `<ConstraintBreakTimes week="A">`},
	} {
		f := mustRead(t, file.changed(t, changes...))
		if !strings.Contains(fmt.Sprint(f.Notes), want) || !f.LeftOut.Laxer() || !f.LeftOut.Stricter() {
			t.Errorf("want %q in %v", want, f.Notes)
		}
	}
}

func TestWhatIsLeftOut(t *testing.T) {
	for constraint, want := range map[string][2]bool{ // laxer, and stricter
		"TeachersMaxHoursDaily 90% Maximum_Hours_Daily=2":            {false, false},
		"ActivityTagsNotOverlapping 0% Activity_Tag=X,N1":            {false, false},
		"ActivityTagsNotOverlapping 90% Activity_Tag=X,N1":           {true, false},
		"TeachersMaxActivityTagChangesPerDay":                        {true, false},
		"TeachersMaxGapsPerDay Max_Gaps=0 Allow_Empty_Mornings=true": {true, true},
	} {
		f, err := Read("sample.fet", threeClasses(1).with(constraint).bytes(), Options{IgnoreUnsupported: true})
		if err != nil || [2]bool{f.LeftOut.Laxer(), f.LeftOut.Stricter()} != want {
			t.Errorf("%s: %v, %+v", constraint, err, f.LeftOut)
		}
	}
}

func TestVirtualRoomsInBlockPlanningAreInDoubt(t *testing.T) {
	for room, doubt := range map[string]bool{"P": false, "Both": true} {
		file := threeClasses(1).with("SubjectPreferredRoom Subject=S Room=" + room)
		if file.mode = "Block_Planning"; file.read(t).LeftOut.Stricter() != doubt {
			t.Errorf("with the room %s, the doubt is not %v", room, doubt)
		}
	}
}

func TestBothSpellingsOfAnActivitysSize(t *testing.T) {
	for _, size := range []string{"Number_Of_Students=3", "Number_of_Students=3"} {
		newSample(1, 1).split("Students=A "+size, 1).with("SubjectPreferredRoom Subject=S Room=Small").read(t)
	}
}

func TestLongNames(t *testing.T) {
	long := func(name, long string) []string {
		return []string{"<Name>" + name + "</Name>", "<Name>" + name + "</Name><Long_Name>" + long + "</Long_Name>"}
	}
	var changes []string
	for _, pair := range [][2]string{
		{"d1", "Monday"}, {"T", "Ana"}, {"U", "Ana"}, {"V", " Eva\nLuna "}, {"S", "Z"}, {"A", "Sixth A"}, {"P", "Lab"},
	} {
		changes = append(changes, long(pair[0], pair[1])...)
	}
	file := threeClasses(1).with("SubjectPreferredRoom Subject=Z Room=P")
	f, plain := mustRead(t, file.changed(t, changes...)), file.read(t)
	const want = "[Monday,d2][{groups:[Sixth A],subject:Z (S),teachers:[Ana (T)],hours:1}," +
		"{groups:[B],subject:Z (S),teachers:[Ana (U)],hours:1}," +
		"{groups:[C],subject:Z,teachers:[Eva Luna],hours:1,room:Lab}]"
	if got := brief(t, f.School.Days) + brief(t, f.School.Lessons); got != want {
		t.Errorf("got %s", got)
	}
	if brief(t, f.WithShortNames()) != brief(t, plain.School) || plain.WithShortNames() != nil {
		t.Error("the short names give another school")
	}
	file.locked("d1/h1", "d1/h1", "d1/h2")
	for name, report := range map[string]interface{ OK() bool }{
		"a locked file with no long names": judged(t, file.bytes(), f.School, f),
		"a school converted with them":     judged(t, file.changed(t, changes...), f.School, nil),
		"a school converted without":       judged(t, file.changed(t, changes...), plain.School, nil),
	} {
		if !report.OK() {
			t.Errorf("%s: %v", name, report)
		}
	}
}

func TestGivenRoomsAreJudged(t *testing.T) {
	file := func() *sample {
		return threeClasses(1).with("SubjectPreferredRooms Subject=S Preferred_Room=P,Q,Small",
			"RoomNotAvailableTimes Room=R Not_Available_Time=d1/h2")
	}
	f := file().read(t)
	for _, c := range []struct{ rooms, third, want string }{
		{"P Q R", "d1/h1", ""},
		{"Q P", "d1/h2", ""},
		{"P P", "d1/h2", "P is used by 2 lessons on d1, period 1"},
		{"P Q Q", "d1/h1", "are both in room Q"},
		{"P R", "d1/h2", "is in room R, which its constraints do not allow"},
		{"P Small", "d1/h2", "has 10 students in room Small, which seats 5"},
		{"P Q R", "d1/h2", "period 2, when that room is unavailable"},
		{"P", "d1/h2", "S in B (U)"},
	} {
		locked := file().locked("d1/h1", "d1/h1", c.third)
		for index, room := range strings.Fields(c.rooms) {
			locked.spaces.LockRoom(index+1, room)
		}
		report := judged(t, locked.bytes(), f.School, f)
		if !strings.Contains(fmt.Sprint(report.Findings), c.want) || report.OK() != (c.want == "") {
			t.Errorf("%s: want %q, got %v", c.rooms, c.want, report.Findings)
		}
	}
}

func TestWhatWeWriteWeRead(t *testing.T) {
	const schools = 500
	for seed := range schools {
		s := tiny.School(seed, tiny.Extended)
		if seed%2 == 0 && !s.SubjectsAreTeachers() {
			s.Lessons = append(s.Lessons, school.Lesson{ID: "club", Groups: []string{}, Subject: "Club", Hours: 2 + seed%5, MaxPerDay: 1 + seed%3})
		}
		if slices.ContainsFunc(s.Lessons, func(l school.Lesson) bool { return l.Length > s.Periods }) {
			continue // an activity that is longer than the day is a fault in a FET file
		}
		var written bytes.Buffer
		if _, err := export.Write(&written, s, nil); err != nil {
			t.Fatal(err)
		}
		f := mustRead(t, written.Bytes())
		// FET counts each run that is too long, where the school counted each day with one.
		maps.DeleteFunc(f.underweighed, func(kind school.Text, _ int) bool { return strings.HasPrefix(kind.EN, "MaxHoursContinuously") })
		if !f.leftOut().Whole() {
			t.Errorf("seed %d: %+v", seed, f.LeftOut)
		}
	}
}
