package instances

import (
	"bytes"
	"reflect"
	"strings"
	"testing"

	"horario/internal/model"
	"horario/school"
	"horario/verify"
)

func checkHidden(t *testing.T, options Options) *school.School {
	t.Helper()
	s, g, err := generate(options)
	if err != nil {
		t.Fatalf("%+v: %v", options, err)
	}
	var timetable school.Timetable
	hours := 0 // of the groups, in which two electives at once count as one
	for i, l := range g.lessons {
		for at, run := range g.runs(l.taught) {
			for _, period := range periodsOf(run.periods) {
				placement := s.Lessons[i].At(s.Days[run.day], period+1)
				if l.rooms != nil {
					placement.Room = l.rooms[at]
				}
				timetable.Placements, hours = append(timetable.Placements, placement), hours+1-l.part
			}
		}
	}
	report := verify.Check(s, &timetable)
	if !report.OK() || hours != options.Groups*days*options.Periods {
		t.Fatalf("%+v: %d hours, %v", options, hours, report.Findings)
	}
	if options.Kind == Realistic {
		return s
	}
	if bound := model.Compile(s).SimpleBound(); options.Kind != Scattered && report.Blocks != bound {
		t.Fatalf("%+v: %d blocks hidden, and a simple bound of %d", options, report.Blocks, bound)
	}
	return s
}

func TestEverySchoolHasATimetable(t *testing.T) {
	for _, kind := range []Kind{Contract, Planted, Scattered, Realistic} {
		for _, groups := range []int{1, 2, 3, 4, 5, 6, 7, 13, 20, 29, 40} {
			for _, periods := range []int{1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 12, 25, school.MaxPeriods} {
				checkHidden(t, Options{Groups: groups, Periods: periods, Kind: kind, Seed: uint64(groups * periods)})
			}
		}
	}
	checkHidden(t, Options{Groups: 2000, Periods: 7})
	checkHidden(t, Options{Groups: 100, Periods: 7, Teachers: 170, Away: 14, Kind: Planted})
}

func TestARealisticSchoolHasAllThatItPromises(t *testing.T) {
	for _, groups := range []int{6, 40, 400, 2000} {
		s := checkHidden(t, Options{Groups: groups, Periods: 7, Kind: Realistic, Seed: 1})
		splits, choices, sessions := 0, 0, 0
		for _, group := range s.Groups {
			splits += len(group.Splits)
		}
		for _, l := range s.Lessons {
			choices, sessions = choices+min(len(l.Rooms), 1), sessions+min(len(l.Sessions), 1)
		}
		if min(splits, choices, sessions) < groups || len(s.BreaksAfter) != 1 || len(s.Rules) < 2 || s.Rules[1].Within == nil {
			t.Errorf("%d groups have %d splits, %d choices of room, %d lessons in sessions and %d rules",
				groups, splits, choices, sessions, len(s.Rules))
		}
	}
}

func TestThePapersSizes(t *testing.T) {
	for _, want := range []struct{ groups, teachers, away int }{{6, 12, 14}, {20, 39, 14}, {40, 128, 6}} {
		s := checkHidden(t, Options{Groups: want.groups, Periods: 9, Kind: Planted})
		away := 0
		for _, teacher := range s.Teachers {
			for _, periods := range teacher.Unavailable {
				away += len(periods)
			}
		}
		if off := away - want.away*want.teachers; len(s.Teachers) != want.teachers || max(off, -off) > want.teachers {
			t.Errorf("%d teachers, away %d periods in all; want %+v", len(s.Teachers), away, want)
		}
	}
}

func TestSeedDecides(t *testing.T) {
	lessons := func(seed uint64) []school.Lesson {
		return checkHidden(t, Options{Groups: 6, Periods: 7, Seed: seed}).Lessons
	}
	if first := lessons(1); !reflect.DeepEqual(first, lessons(1)) || reflect.DeepEqual(first, lessons(2)) {
		t.Error("the school does not follow the seed")
	}
}

func TestBadOptions(t *testing.T) {
	for want, options := range map[string]Options{
		"periods must be from 1 to 60": {Groups: 6, Periods: 61},
		"groups must be from 1 to":     {Groups: 1 << 30, Periods: 7},
		"teachers must be from 6 to":   {Groups: 6, Periods: 7, Teachers: 5},
		"away must be from 0 to 35":    {Groups: 6, Periods: 7, Away: -1},
		"unknown kind":                 {Groups: 6, Periods: 7, Kind: "loose"},
		"a staff of 6 is too small":    {Groups: 6, Periods: 7, Teachers: 6},
	} {
		if _, err := Generate(options); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%+v: got %v, want %q", options, err, want)
		}
	}
}

func TestExampleIsSavedAsWeWriteIt(t *testing.T) {
	var written bytes.Buffer
	if err := Example().WriteJSON(&written); err != nil || !bytes.Equal(written.Bytes(), example) {
		t.Errorf("error %v, text:\n%s", err, &written)
	}
}

func BenchmarkGenerate2000(b *testing.B) {
	for b.Loop() {
		if _, err := Generate(Options{Groups: 2000, Periods: 7}); err != nil {
			b.Fatal(err)
		}
	}
}
