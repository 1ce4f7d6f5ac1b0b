package fet

import (
	"bytes"
	"strings"
	"testing"

	"horario/internal/format/fet/export"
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

// A file that was written from a school has a room for each of a counted one, and virtual rooms for several at once.
func TestExportedRoomsAreReadBack(t *testing.T) {
	s, err := school.Parse("rooms.json", []byte(`{"version": 2, "days": ["d"], "periods": 1,
		"groups": [{"name": "A"}, {"name": "B"}, {"name": "C"}], "teachers": [],
		"rooms": [{"name": "Lab", "count": 2}, {"name": "Yard"}, {"name": "Van"}, {"name": "Hall", "takes": [["Lab", "Yard"]]}],
		"lessons": [{"groups": ["A"], "subject": "S", "hours": 1, "rooms": ["Lab", "Yard"], "also_rooms": ["Van"]},
			{"groups": ["B"], "subject": "S", "hours": 1, "rooms": ["Lab", "Van"]},
			{"groups": ["C"], "subject": "S", "hours": 1, "room": "Hall"}]}`))
	if err != nil {
		t.Fatal(err)
	}
	timetable := solved(t, s, 1)
	var locked bytes.Buffer
	if _, err := export.Write(&locked, s, timetable); err != nil {
		t.Fatal(err)
	}
	given, err := ReadTimetable("locked.fet", locked.Bytes(), s, nil)
	if err != nil || len(given.Faults) > 0 || brief(t, given.Timetable.Placements) != brief(t, timetable.Placements) {
		t.Errorf("%v is read back as %+v, %v", timetable.Placements, given, err)
	}
}
