package fet

import (
	"bytes"
	"fmt"
	"strings"
	"testing"

	"horario/internal/testing/tiny"
	"horario/school"
)

func TestLockingOnlyAdds(t *testing.T) {
	original := threeClasses(2, 1).with("SubjectPreferredRooms Subject=S Preferred_Room=P,Q",
		"SubjectPreferredRooms Subject=Z Preferred_Room=P,Q").
		locked("d2/h2")
	f := original.read(t)
	var locked bytes.Buffer
	if err := f.WriteLocked(&locked, solved(t, f.School, 1)); err != nil {
		t.Fatal(err)
	}
	rest := locked.String()
	for line := range strings.Lines(string(original.bytes())) {
		var found bool
		if _, rest, found = strings.Cut(rest, strings.TrimSpace(line)); !found {
			t.Fatalf("the line %q is lost", line)
		}
	}
	for _, lock := range []string{"<ConstraintActivityPreferredStartingTime>", "<ConstraintActivityPreferredRoom>"} {
		if count := strings.Count(locked.String(), lock); count != original.activities {
			t.Errorf("%d of %s for %d activities", count, lock, original.activities)
		}
	}
	if report := judged(t, locked.Bytes(), f.School, f); !report.OK() {
		t.Error(report.Findings)
	}
}

func TestOnlyALockedFileIsATimetable(t *testing.T) {
	f := threeClasses(2).read(t)
	for want, file := range map[string]*sample{
		"activity 3 is not locked to a day and hour (unlocked: 1 of 3)": threeClasses(2).locked("d1/h1", "d1/h1"),
		"activity 1 is locked to two different times":                   threeClasses(2).locked("d1/h1", "d1/h1", "d1/h1").locked("d2/h1"),
		"past the end of the day":                                       threeClasses(2).locked("d1/h4", "d1/h1", "d1/h1"),
		"the day has 5 h here, but 4 h in the school":                   newSample(2, 5).split("Students=A", 1).locked("d1/h1"),
	} {
		if _, err := ReadTimetable("locked.fet", file.bytes(), f.School, f); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("want %q, got: %v", want, err)
		}
	}
	if err := f.WriteLocked(new(bytes.Buffer), &school.Timetable{}); err == nil {
		t.Error("an empty timetable was locked")
	}
}

// A school that loses nothing on its way to FET must come back with just the same timetables.
func TestWrittenSchoolsComeBackTheSame(t *testing.T) {
	const schools = 400
	count := func(s *school.School) (timetables, blocks int) {
		for timetable := range tiny.All(s) {
			timetables, blocks = timetables+1, blocks+timetable.Blocks
		}
		return timetables, blocks
	}
	compared := 0
	for seed := range schools {
		s := tiny.School(seed, tiny.Extended)
		var written bytes.Buffer
		lost, err := Write(&written, s, nil)
		if err != nil {
			t.Fatal(err)
		}
		f, err := Read("written.fet", written.Bytes(), Options{IgnoreUnsupported: true})
		if err != nil {
			if tiny.Feasible(s) {
				t.Errorf("seed %d: %v", seed, err)
			}
			continue
		}
		if strings.Contains(fmt.Sprint(lost), "cannot express") || len(f.unsupported) > 0 || len(f.School.Lessons) != len(s.Lessons) {
			if tiny.Feasible(s) && !tiny.Feasible(f.School) {
				t.Errorf("seed %d: the school came back impossible", seed)
			}
			continue
		}
		timetables, blocks := count(s)
		if timetablesNow, blocksNow := count(f.School); timetablesNow != timetables || blocksNow != blocks {
			t.Errorf("seed %d: %d timetables with %d blocks became %d with %d", seed, timetables, blocks, timetablesNow, blocksNow)
		}
		compared++
	}
	if t.Logf("%d of %d compared", compared, schools); compared < schools/2 {
		t.Error("too few of the schools test anything")
	}
}

func TestWriteNamesWhatIsLost(t *testing.T) {
	s := threeClasses(1).read(t).School
	s.Rules = []school.Rule{
		{Teachers: []string{"*"}, Measure: school.Gaps, Per: school.PerWeek, Max: new(1)},
		{Teachers: []string{"*"}, Measure: school.Gaps, Per: school.PerWeek, Max: new(0), Weight: new(3)},
		{Groups: []string{"*"}, Measure: school.Runs, Per: school.PerDay, Max: new(1)},
	}
	lost, err := Write(new(bytes.Buffer), s, nil)
	if err != nil || len(lost) != 3 {
		t.Fatalf("got %v, %v", lost, err)
	}
	for i, want := range []string{"as many blocks as possible", "rule 2 (gaps per week), which has a weight", "rule 3 (runs per day)"} {
		if !strings.Contains(lost[i].EN, want) {
			t.Errorf("want %q in: %s", want, lost[i])
		}
	}
}

func TestOneRunADayIsWritten(t *testing.T) {
	s := newSample(2, 4).split("Teacher=T Students=C", 1, 1, 1).read(t).School
	s.BlockWeight, s.Lessons[0].MaxPerDay = new(0), 2
	s.Rules = []school.Rule{{Subjects: []string{"*"}, Measure: school.Runs, Per: school.PerDay, Max: new(1)}}
	var written bytes.Buffer
	if lost, err := Write(&written, s, nil); err != nil || len(lost) > 0 {
		t.Fatalf("got %v, %v", lost, err)
	}
	f, err := Read("written.fet", written.Bytes(), Options{})
	if want := "[{kind:adjacent_if_same_day,lessons:[a1]}]"; err != nil || brief(t, f.School.Links) != want {
		t.Errorf("got %v, %v", f, err)
	}
}
