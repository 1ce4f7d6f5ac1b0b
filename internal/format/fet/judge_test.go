package fet

import (
	"bytes"
	"context"
	"errors"
	"flag"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"
	"time"

	"horario/internal/format/fet/fetcl"
	"horario/internal/testing/testenv"
	"horario/school"
	"horario/solve"
	"horario/verify"
)

var (
	seeds     = flag.Int("fet-seeds", 30, "how many random schools to hold against fet-cl")
	firstSeed = flag.Int("fet-first-seed", 1, "the first of their seeds")
)

const (
	// patience is for a run that should succeed, on however busy a machine.
	patience = time.Minute
	// glance is for a run that should not. fet-cl takes about 30 ms to succeed on these files, and never gives up.
	glance = 300 * time.Millisecond
)

func runFET(t *testing.T, content []byte, seed int, limit time.Duration) fetcl.Result {
	t.Helper()
	testenv.Program(t, "fet-cl")
	result, err := fetcl.Run(t.Context(), content, seed, limit)
	if err != nil {
		t.Fatal(err)
	}
	return result
}

func solved(t *testing.T, s *school.School, seed int) *school.Timetable {
	t.Helper()
	ctx, stop := context.WithTimeout(t.Context(), patience)
	defer stop()
	timetable, err := solve.Solve(ctx, s, solve.Options{Seed: uint64(seed), Workers: 1, Progress: func(p solve.Progress) {
		if p.Found {
			stop()
		}
	}})
	if err != nil || timetable.Status == school.Unknown {
		t.Fatalf("no result: %v", err)
	}
	return timetable
}

// judged returns our verdict on a locked file, as a timetable of a school.
func judged(t *testing.T, locked []byte, s *school.School, source *File) verify.Report {
	t.Helper()
	given, err := ReadTimetable("locked.fet", locked, s, source)
	if err != nil {
		t.Fatal(err)
	}
	report := verify.Check(s, given.Timetable)
	report.Findings = append(report.Findings, given.Faults...)
	return report
}

// Each case is a locked timetable at the edge of what a constraint means.
func TestMeaningsAgreeWithFET(t *testing.T) {
	const softDays, adjacentDays = "MinDaysBetweenActivities 95% Consecutive_If_Same_Day=false MinDays=1 ",
		"MinDaysBetweenActivities 0% Consecutive_If_Same_Day=true MinDays=1 "
	const consecutive = "TwoActivitiesConsecutive First_Activity_Id=1 Second_Activity_Id=2"
	const closedP, closedR = "RoomNotAvailableTimes Room=P Not_Available_Time=d1/h1", "RoomNotAvailableTimes Room=R Not_Available_Time=d1/h1"
	const grouped = "TwoActivitiesGrouped First_Activity_Id=1 Second_Activity_Id=2"
	const threeGrouped = "ThreeActivitiesGrouped First_Activity_Id=1 Second_Activity_Id=2 Third_Activity_Id=3"
	const minGaps = "MinGapsBetweenActivities Activity_Id=1,2 MinGaps="
	const interval = "TeacherIntervalMaxDaysPerWeek Teacher_Name=T Max_Days_Per_Week=0 Interval_Start_Hour=h2"
	const twoOpenHours = "StudentsSetNotAvailableTimes Students=A Not_Available_Time=d1/h2,d1/h4,d1/h5,d2/h1,d2/h2,d2/h3,d2/h4,d2/h5"
	const early = "StudentsSetEarlyMaxBeginningsAtSecondHour Students=A Max_Beginnings_At_Second_Hour="
	for _, c := range []struct {
		name, times string
		constraints []string
		valid       bool
	}{
		{"soft days allow two", "d1/h1 d1/h3 d2/h1", []string{softDays + "Activity_Id=1,2,3"}, true},
		{"soft days forbid three", "d1/h1 d1/h2 d1/h3", []string{softDays + "Activity_Id=1,2,3"}, false},
		{"each constraint counts its own", "d1/h1 d1/h2 d1/h3", []string{adjacentDays + "Activity_Id=1,2", adjacentDays + "Activity_Id=2,3"},
			true},
		{"adjacency is hard at any weight", "d1/h1 d1/h3", []string{adjacentDays + "Activity_Id=1,2"}, false},
		{"a break parts the adjacent", "d1/h1 d1/h3", []string{adjacentDays + "Activity_Id=1,2", "BreakTimes Break_Time=d1/h2"}, false},
		{"a break does not part the consecutive", "d1/h1 d1/h3", []string{consecutive, "BreakTimes Break_Time=d1/h2,d2/h2"}, true},
		{"unavailability parts the consecutive", "d1/h1 d1/h3",
			[]string{consecutive, "StudentsSetNotAvailableTimes Students=Y Not_Available_Time=d1/h2"}, false},
		{"unavailability is no gap", "d1/h1 d1/h3",
			[]string{"TeachersMaxGapsPerWeek Max_Gaps=0", "TeacherNotAvailableTimes Teacher=T Not_Available_Time=d1/h2"}, true},
		{"another's unavailability is a gap", "d1/h1 d1/h3",
			[]string{"TeachersMaxGapsPerWeek Max_Gaps=0", "StudentsSetNotAvailableTimes Students=A Not_Available_Time=d1/h2"}, false},
		{"a break is no gap", "d1/h1 d1/h3", []string{"StudentsMaxGapsPerWeek Max_Gaps=0", "BreakTimes Break_Time=d1/h2"}, true},
		{"no start at the third hour", "d1/h3", []string{early + "2"}, false},
		{"late starts are counted", "d1/h2 d2/h2", []string{early + "1"}, false},
		{"a closed hour is not late", "d1/h3", []string{early + "1", "StudentsSetNotAvailableTimes Students=A Not_Available_Time=d1/h2"}, true},
		{"students may not have an empty day", "d1/h1 d1/h2 d1/h3 d1/h4",
			[]string{"StudentsSetMinHoursDaily Students=A Minimum_Hours_Daily=2 Allow_Empty_Days=false"}, false},
		{"teachers may have an empty day", "d1/h1 d1/h2", []string{"TeachersMinHoursDaily Minimum_Hours_Daily=2 Allow_Empty_Days=true"}, true},
		{"a soft limit may be broken", "d1/h1 d1/h2", []string{"TeachersMaxHoursDaily 95% Maximum_Hours_Daily=1"}, true},
		{"a break does not part the grouped", "d1/h3 d1/h1", []string{grouped, "BreakTimes Break_Time=d1/h2"}, true},
		{"unavailability parts the grouped", "d1/h3 d1/h1", []string{grouped, "TeacherNotAvailableTimes Teacher=T Not_Available_Time=d1/h2"},
			false},
		{"the grouped share a day", "d1/h1 d2/h2", []string{grouped}, false},
		{"a break does not part three grouped", "d1/h4 d1/h1 d1/h3", []string{threeGrouped, "BreakTimes Break_Time=d1/h2"}, true},
		{"a free hour parts three grouped", "d1/h4 d1/h1 d1/h3", []string{threeGrouped}, false},
		{"a break is a gap between activities", "d1/h1 d1/h3", []string{minGaps + "1", "BreakTimes Break_Time=d1/h2"}, true},
		{"those that touch have no gap", "d1/h1 d1/h2", []string{minGaps + "1"}, false},
		{"the night is gap enough", "d1/h5 d2/h1", []string{minGaps + "4"}, true},
		{"a whole day is not", "d1/h1 d1/h5", []string{minGaps + "4"}, false},
		{"an interval stops before its end", "d1/h1 d1/h4", []string{interval + " Interval_End_Hour=h4"}, true},
		{"an interval with no end takes the last hour", "d1/h5", []string{interval + " Interval_End_Hour="}, false},
		{"a closed interval is still a gap", "d1/h1 d1/h4", []string{interval + " Interval_End_Hour=h4", "TeachersMaxGapsPerDay Max_Gaps=1"},
			false},
		{"a day ends at its last open hour", "d1/h3 d1/h1", []string{"ActivityEndsStudentsDay Activity_Id=1", twoOpenHours}, true},
		{"and not before", "d1/h1 d1/h3", []string{"ActivityEndsStudentsDay Activity_Id=1", twoOpenHours}, false},
		{"a filter on a subgroup takes its group's activities", "d1/h1",
			[]string{"ActivitiesPreferredTimeSlots Students_Name=A1 Preferred_Time_Slot=d2/h1"}, false},
		{"a preferred room overrides a home room", "d1/h1",
			[]string{"SubjectPreferredRoom Subject=S Room=R", "StudentsSetHomeRoom Students=A Room=P", closedP}, true},
		{"a soft preference leaves the home room hard", "d1/h1",
			[]string{"SubjectPreferredRoom 50% Subject=S Room=R", "StudentsSetHomeRoom Students=A Room=P", closedP, closedR,
				"RoomNotAvailableTimes Room=Q Not_Available_Time=d2/h1"}, false},
		{"a year's home room is not its groups'", "d1/h1", []string{"StudentsSetHomeRoom Students=Y Room=P", closedP}, true},
		{"a soft home room narrows a hard one", "d1/h1",
			[]string{"StudentsSetHomeRooms Students=A Preferred_Room=P,R", "TeacherHomeRoom 50% Teacher=T Room=P", closedP}, false},
		{"a room must seat everyone", "d1/h1", []string{"SubjectPreferredRooms Subject=S Preferred_Room=P,Small", closedP}, false},
	} {
		t.Run(c.name, func(t *testing.T) {
			times := strings.Fields(c.times)
			file := newSample(2, 5)
			for range times {
				file.split("Teacher=T Students=A", 1)
			}
			f := file.with(c.constraints...).read(t)
			locked := file.locked(times...).bytes()
			if report := judged(t, locked, f.School, f); report.OK() != c.valid {
				t.Errorf("our verdict is %v: %v", report.OK(), report.Findings)
			}
			limit := glance
			if c.valid {
				limit = patience
			}
			if result := runFET(t, locked, 1, limit); result.Successful() != c.valid {
				t.Errorf("fet-cl's verdict is %v: %s", result.Successful(), result.Output)
			}
		})
	}
}

// randomSample returns a small file that uses a few of the supported constraints.
func randomSample(seed int) *sample {
	random := rand.New(rand.NewPCG(uint64(seed), 0))
	oneOf := func(choices string) string {
		list := strings.Split(choices, "|")
		return list[random.IntN(len(list))]
	}
	s := newSample(3, 5)
	s.mode = oneOf("|Official|Terms")
	times := func(count int) string {
		var list []string
		for _, at := range random.Perm(s.days * s.hours)[:count] {
			list = append(list, fmt.Sprintf("d%d/h%d", at/s.hours+1, at%s.hours+1))
		}
		return strings.Join(list, ",")
	}
	var splits [][]string
	for range 3 + random.IntN(3) {
		durations := [][]int{{1}, {2}, {1, 1}, {1, 1}, {1, 1, 1}, {2, 1}, {2, 2}, {2, 1, 1}, {1, 1, 1, 1}, {2, 1, 1, 1}}[random.IntN(10)]
		s.split(oneOf("Teacher=T|Teacher=U|Teacher=V|Teacher=T,U|")+" "+oneOf("Subject=S|Subject=Z")+" "+oneOf("||Activity_Tag=X")+" "+
			oneOf("Students=A|Students=A|Students=B|Students=C|Students=A1|Students=Y|Students=A2,C|"), durations...)
		ids := numbered("", s.activities)[s.activities-len(durations):]
		if splits = append(splits, ids); len(ids) > 1 && random.IntN(3) > 0 {
			s.with("MinDaysBetweenActivities " + oneOf("|95% |0% ") + oneOf("Consecutive_If_Same_Day=true|Consecutive_If_Same_Day=false") +
				" Activity_Id=" + strings.Join(ids, ",") + oneOf(" MinDays=1| MinDays=1| MinDays=2"))
		}
	}
	for range 2 + random.IntN(4) {
		order := random.Perm(len(splits))
		one, other := splits[order[0]], splits[order[1]]
		id, students, teacher := oneOf(strings.Join(one, "|")), oneOf("Students=Y|Students=A|Students=A1|Students=C"), oneOf("T|U|V")
		partners := func(format string) (constraints []string) {
			for i := range min(len(one), len(other)) {
				constraints = append(constraints, fmt.Sprintf(format, one[i], other[i]))
			}
			return constraints
		}
		choices := [][]string{
			partners("ActivitiesSameStartingTime Activity_Id=%s,%s"),
			partners("TwoActivitiesConsecutive First_Activity_Id=%s Second_Activity_Id=%s"),
			partners("TwoActivitiesGrouped First_Activity_Id=%s Second_Activity_Id=%s"),
			partners("ActivitiesSameStartingDay Activity_Id=%s,%s"),
			{"MinGapsBetweenActivities Activity_Id=" + strings.Join(one, ",") + "," + other[0] + oneOf(" MinGaps=1| MinGaps=1| MinGaps=4")},
			{oneOf("Teachers|Students") + "ActivityTagMaxHoursDaily Activity_Tag=X Maximum_Hours_Daily=" + oneOf("1|2|3")},
			{oneOf("Teachers|Students") + "ActivityTagMaxHoursContinuously Activity_Tag=X Maximum_Hours_Continuously=" + oneOf("1|2")},
			{"StudentsSetIntervalMaxDaysPerWeek " + students +
				oneOf(" Interval_Start_Hour=h4 Interval_End_Hour= Max_Days_Per_Week=0| Interval_Start_Hour=h1 Interval_End_Hour= Max_Days_Per_Week=2")},
			{"ActivitiesNotOverlapping Activity_Id=" + strings.Join(one, ",") + "," + other[0]},
			{"MinDaysBetweenActivities " + oneOf("|90% ") + oneOf("Consecutive_If_Same_Day=true|Consecutive_If_Same_Day=false") +
				" MinDays=1 Activity_Id=" + id + "," + strings.Join(other, ",")},
			{"BreakTimes Break_Time=" + oneOf("d1/h3,d2/h3,d3/h3|"+times(2))},
			{"TeacherNotAvailableTimes Teacher=" + teacher + " Not_Available_Time=" + times(4)},
			{"StudentsSetNotAvailableTimes " + students + " Not_Available_Time=" + times(3)},
			{"ActivityPreferredStartingTime Activity_Id=" + id + oneOf(" Preferred_Day=d2| Preferred_Hour=h2| Preferred_Day=d1 Preferred_Hour=h2")},
			{"ActivityPreferredTimeSlots Activity_Id=" + id + " Preferred_Time_Slot=" + times(9)},
			{"ActivitiesPreferredStartingTimes " +
				oneOf("Subject_Name=S|Students_Name=A1|Students_Name=Y|Teacher_Name=T|Activity_Tag_Name=X|Duration=2") +
				" Preferred_Starting_Time=" + times(10)},
			{"SubactivitiesPreferredTimeSlots Component_Number=" + oneOf("1|2") + " Preferred_Time_Slot=" + times(10)},
			{oneOf("TeachersMaxGapsPerWeek|TeachersMaxGapsPerDay|StudentsMaxGapsPerWeek|StudentsMaxGapsPerDay") + oneOf(" Max_Gaps=0| Max_Gaps=1")},
			{oneOf("TeachersMaxHoursDaily|StudentsMaxHoursDaily") + " Maximum_Hours_Daily=3"},
			{oneOf("TeachersMaxHoursContinuously|StudentsMaxHoursContinuously") + " Maximum_Hours_Continuously=2"},
			{"TeachersMinHoursDaily Minimum_Hours_Daily=2 Allow_Empty_Days=true"},
			{"StudentsSetMinHoursDaily " + students +
				oneOf(" Minimum_Hours_Daily=1 Allow_Empty_Days=false| Minimum_Hours_Daily=2 Allow_Empty_Days=true")},
			{oneOf("TeacherMaxDaysPerWeek Max_Days_Per_Week=2|TeacherMinDaysPerWeek Minimum_Days_Per_Week=2") + " Teacher_Name=" + teacher},
			{"StudentsEarlyMaxBeginningsAtSecondHour Max_Beginnings_At_Second_Hour=" + oneOf("0|1|2")},
			{"SubjectPreferredRooms " + oneOf("||80% ") + oneOf("Subject=S|Subject=Z") +
				oneOf(" Preferred_Room=P,Q| Preferred_Room=P,Q,Small| Preferred_Room=Q,R")},
			{"SubjectPreferredRooms Subject=S Preferred_Room=P,Q", "SubjectPreferredRooms Subject=Z " +
				oneOf("Preferred_Room=P,Q|Preferred_Room=P,Q,R")},
			{"ActivityTagPreferredRoom Activity_Tag=X Room=P"},
			{oneOf("TeacherHomeRoom Teacher=T Room=P|StudentsSetHomeRooms Students=A Preferred_Room=P,Q|StudentsSetHomeRoom Students=C Room=Q")},
			{"RoomNotAvailableTimes " + oneOf("Room=P|Room=Q") + " Not_Available_Time=" + times(4)},
		}
		s.with(choices[random.IntN(len(choices))]...)
	}
	return s
}

// What we find, FET must accept, or we are laxer. What FET finds, we must accept, or we are stricter.
func TestRandomFilesAgreeWithFET(t *testing.T) {
	agreed := 0
	for seed := *firstSeed; seed < *firstSeed+*seeds; seed++ {
		content := randomSample(seed).bytes()
		f, err := Read("random.fet", content, Options{})
		if unsupported := new(UnsupportedError); errors.As(err, &unsupported) {
			continue
		}
		theirs := runFET(t, content, seed, glance)
		if err != nil {
			if theirs.Successful() {
				t.Errorf("seed %d: FET solves what we take for a fault: %v", seed, err)
			}
			continue
		}
		if theirs.Successful() {
			if report := judged(t, theirs.Locked, f.School, f); !report.OK() {
				t.Errorf("seed %d: we reject FET's timetable: %v", seed, report.Findings)
			}
		}
		ours := solved(t, f.School, seed)
		if ours.Status == school.Infeasible || !theirs.Successful() && !theirs.TimedOut {
			continue // FET also refuses some files for their form, such as two home rooms for one teacher
		}
		var locked bytes.Buffer
		if err := f.WriteLocked(&locked, ours); err != nil {
			t.Fatal(err)
		}
		if verdict := runFET(t, locked.Bytes(), seed, patience/10); !verdict.Successful() {
			t.Errorf("seed %d: FET rejects our timetable: %s", seed, verdict.Output)
		}
		agreed++
	}
	if t.Logf("%d of %d files had a timetable", agreed, *seeds); agreed < *seeds/4 {
		t.Error("too few of the files test anything")
	}
}

// This is why the mode is refused, though a file in it may have only the usual kinds of constraint.
func TestBlockPlanningHasClashesAcrossDays(t *testing.T) {
	file := newSample(2, 4).split("Students=A", 1, 1).locked("d1/h1", "d2/h1")
	if !runFET(t, file.bytes(), 1, patience).Successful() {
		t.Error("fet-cl rejects it in the usual mode")
	}
	if file.mode = "Block_Planning"; runFET(t, file.bytes(), 1, glance).Successful() {
		t.Error("fet-cl accepts it in Block-planning")
	}
}
