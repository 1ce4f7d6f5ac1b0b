package export_test

import (
	"bytes"
	"flag"
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"horario/internal/format/fet"
	"horario/internal/format/fet/export"
	"horario/internal/format/fet/fetcl"
	"horario/internal/testing/testenv"
	"horario/internal/testing/tiny"
	"horario/school"
	"horario/verify"
)

var (
	seeds     = flag.Int("fet-seeds", 60, "how many random schools to hold against fet-cl")
	firstSeed = flag.Int("fet-first-seed", 1, "the first of their seeds")
)

const (
	// patience is for a run that should succeed.
	patience = 3 * time.Second
	// glance is for a run that should not. fet-cl takes about 20 ms to succeed on these files, and never gives up.
	glance = 100 * time.Millisecond
)

func written(t *testing.T, s *school.School, timetable *school.Timetable) (content []byte, lost string) {
	t.Helper()
	var file bytes.Buffer
	texts, err := export.Write(&file, s, timetable)
	if err != nil {
		t.Fatal(err)
	}
	return file.Bytes(), fmt.Sprint(texts)
}

func runFET(t *testing.T, content []byte, limit time.Duration) fetcl.Result {
	t.Helper()
	testenv.Program(t, "fet-cl")
	result, err := fetcl.Run(t.Context(), content, 1, limit)
	if err != nil {
		t.Fatal(err)
	}
	return result
}

func readBack(t *testing.T, locked []byte, s *school.School) verify.Report {
	t.Helper()
	given, err := fet.ReadTimetable("locked.fet", locked, s, nil)
	if err != nil {
		t.Fatal(err)
	}
	report := verify.Check(s, given.Timetable)
	report.Findings = append(report.Findings, given.Faults...)
	return report
}

var unwritten = regexp.MustCompile(`cannot express all of (rule|link)s? (\d+)`)

// expressible returns a school less the hard rules and links that FET cannot express, or nil if more is lost.
func expressible(t *testing.T, s *school.School) *school.School {
	t.Helper()
	less := *s
	less.Rules, less.Links = slices.Clone(s.Rules), slices.Clone(s.Links)
	for {
		_, lost := written(t, &less, nil)
		found := unwritten.FindStringSubmatch(lost)
		switch {
		case found == nil && strings.Contains(lost, "cannot express"):
			return nil
		case found == nil:
			return &less
		}
		if number, _ := strconv.Atoi(found[2]); found[1] == "rule" {
			less.Rules = slices.Delete(less.Rules, number-1, number)
		} else {
			less.Links = slices.Delete(less.Links, number-1, number)
		}
	}
}

// someTimetable returns one of a school's first timetables that suits, at random, or nil.
func someTimetable(s *school.School, seed int, suits func(*school.Timetable) bool) (chosen *school.Timetable) {
	const mostTimes, mostRooms = 150, 6
	random, tried, suited := rand.New(rand.NewPCG(uint64(seed), 0)), 0, 0
	for times := range tiny.All(s) {
		rooms := 0
		for choice := range times.RoomChoices() {
			if timetable := (&school.Timetable{Placements: choice.Placements()}); suits(timetable) {
				if suited++; random.IntN(suited) == 0 {
					chosen = timetable
				}
			}
			if rooms++; rooms == mostRooms {
				break
			}
		}
		if tried++; tried == mostTimes {
			break
		}
	}
	return chosen
}

func eachSchool(t *testing.T, test func(t *testing.T, s *school.School, seed int) (tested bool)) {
	t.Helper()
	testenv.Program(t, "fet-cl")
	tested := 0
	for seed := *firstSeed; seed < *firstSeed+*seeds; seed++ {
		t.Run(strconv.Itoa(seed), func(t *testing.T) {
			s := randomSchool(seed)
			if test(t, s, seed) {
				tested++
			}
			if t.Failed() {
				var text bytes.Buffer
				t.Log(s.WriteJSON(&text), text.String())
			}
		})
	}
	if t.Logf("%d of %d tested", tested, *seeds); tested < *seeds/12 {
		t.Error("too few of the schools test anything")
	}
}

func TestOneWarningNamesAllOfAKind(t *testing.T) {
	s := &school.School{
		Days: []string{"Mon", "Tue"}, Periods: 4, BlockWeight: new(0), Groups: []school.Resource{{Name: "6A"}},
		Lessons: []school.Lesson{{ID: "art", Groups: []string{"6A"}, Subject: "Art", Hours: 3}},
		Links:   []school.Link{{Kind: school.PeriodsWithin, Lessons: []string{"art"}}},
	}
	for _, weight := range []*int{nil, new(1), nil} {
		s.Rules = append(s.Rules, school.Rule{Groups: []string{"6A"}, Measure: school.Blocks, Per: school.PerWeek, Min: new(1), Weight: weight})
	}
	_, lost := written(t, s, nil)
	for _, want := range []string{
		"all of rules 1, 3 (blocks per week)", "wish, so the file leaves out rule 2 (", "all of link 1 (periods_within)",
	} {
		if !strings.Contains(lost, want) {
			t.Errorf("%q is not in %s", want, lost)
		}
	}
}

// One activity has one room, and FET refuses a file that limits its rooms.
func TestALimitOnTheRoomsOfOneActivityIsNotWritten(t *testing.T) {
	s := &school.School{
		Days: []string{"Mon"}, Periods: 2, Groups: []school.Resource{{Name: "6A"}}, Rooms: []school.Room{{Name: "Lab"}, {Name: "Gym"}},
		Lessons: []school.Lesson{{Groups: []string{"6A"}, Subject: "Art", Hours: 2, Length: 2, Rooms: []string{"Lab", "Gym"}}},
		Rules:   []school.Rule{{Groups: []string{"6A"}, Measure: school.Rooms, Per: school.PerWeek, Max: new(1)}},
	}
	content, lost := written(t, s, nil)
	if result := runFET(t, content, patience); !result.Successful() || unwritten.MatchString(lost) {
		t.Error(lost, result.Output)
	}
}

func TestFETAcceptsLockedFiles(t *testing.T) {
	eachSchool(t, func(t *testing.T, s *school.School, seed int) bool {
		timetable := someTimetable(s, seed, func(*school.Timetable) bool { return true })
		if timetable == nil {
			return false
		}
		locked, _ := written(t, s, timetable)
		if verdict := runFET(t, locked, patience); !verdict.Successful() {
			t.Errorf("FET rejects %v: %s", timetable.Placements, verdict.Output)
		}
		return true
	})
}

func TestFETRejectsWhatBreaksAWrittenRule(t *testing.T) {
	eachSchool(t, func(t *testing.T, s *school.School, seed int) bool {
		if s = expressible(t, s); s == nil {
			return false
		}
		free := *s
		free.Rules, free.Links = nil, nil
		var timetable *school.Timetable
		for most := 1; most <= 2 && timetable == nil; most++ {
			timetable = someTimetable(&free, seed, func(timetable *school.Timetable) bool {
				findings := len(verify.Check(s, timetable).Findings)
				return findings > 0 && findings <= most
			})
		}
		if timetable == nil {
			return false
		}
		locked, _ := written(t, s, timetable)
		// FET may give a room to an activity that is locked to none.
		if verdict := runFET(t, locked, glance); verdict.Successful() && !readBack(t, verdict.Locked, s).OK() {
			t.Errorf("FET accepts %v, though: %v", timetable.Placements, verify.Check(s, timetable).Findings)
		}
		return true
	})
}

func TestFETsTimetablesAreValid(t *testing.T) {
	eachSchool(t, func(t *testing.T, s *school.School, _ int) bool {
		if s = expressible(t, s); s == nil {
			return false
		}
		content, _ := written(t, s, nil)
		theirs := runFET(t, content, glance)
		if strings.Contains(theirs.Output, "error in data") && someTimetable(s, 0, func(*school.Timetable) bool { return true }) != nil {
			t.Errorf("FET refuses a school that has a timetable: %s", theirs.Output)
		}
		if theirs.Successful() {
			if report := readBack(t, theirs.Locked, s); !report.OK() {
				t.Errorf("something was lost but not named: %v", report.Findings)
			}
		}
		return theirs.Successful()
	})
}
