package fet

import (
	"context"
	"slices"
	"strings"
	"testing"
	"time"

	"horario/internal/format/fet/fetcl"
	"horario/internal/testing/testenv"
	"horario/school"
	"horario/solve"
	"horario/verify"
)

const (
	// patience is for a run that should succeed, on however busy a machine.
	patience = time.Minute
	// glance is for a run that should not. fet-cl takes about 30 ms to succeed on these files, and never gives up.
	glance = 100 * time.Millisecond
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

// Each case is a locked timetable of half-days, in which each activity has the tag X.
func TestHalfDaysAgreeWithFET(t *testing.T) {
	const gaps, tagMin = "TeachersMaxGapsPerRealDay Allow_One_Day_Exception_of_Plus_One=true Max_Gaps=",
		"TeachersActivityTagMinHoursDaily Activity_Tag_Name=X Minimum_Hours_Daily=1 Allow_Empty_Days=false"
	for _, c := range []struct {
		name, times, constraint string
		valid                   bool
	}{
		{"an order holds within a half-day", "d2/h1 d1/h1", "TwoActivitiesOrderedIfSameDay First_Activity_Id=1 Second_Activity_Id=2", true},
		{"one day may have a gap more", "d1/h1 d2/h1", gaps + "1", true},
		{"if another has one fewer", "d1/h1 d2/h1 d3/h1 d3/h3", gaps + "1", false},
		{"a tag's min is for those who have it", "d1/h1 d2/h1 d3/h1 d4/h1", tagMin, true},
		{"and for each half-day", "d1/h1 d1/h2 d3/h1 d4/h1", tagMin, false},
	} {
		t.Run(c.name, func(t *testing.T) {
			times := strings.Fields(c.times)
			file := newSample(4, 3).split("Teacher=T Activity_Tag=X", slices.Repeat([]int{1}, len(times))...).with(c.constraint)
			file.mode = halves
			holdLocked(t, file, times, c.valid)
		})
	}
}

func TestBlockPlanningHasClashesAcrossDays(t *testing.T) {
	for fields, clashes := range map[string]bool{"Students=A": true, "Subject=Z": true, "Teacher=T": false} {
		for _, mode := range []string{"Official", "Block_Planning"} {
			file := newSample(2, 4).split(fields, 1, 1).split("Subject=Z", 1).with("SubjectPreferredRoom Subject=Z Room=P")
			file.mode = mode
			holdLocked(t, file, []string{"d1/h1", "d2/h1", "d1/h3"}, !clashes || mode == "Official")
		}
	}
}

// holdLocked locks a file's activities, and wants one verdict from both judges.
func holdLocked(t *testing.T, file *sample, times []string, valid bool) {
	t.Helper()
	f := file.read(t)
	locked := file.locked(times...).bytes()
	if report := judged(t, locked, f.School, f); report.OK() != valid {
		t.Errorf("our verdict is %v: %v", report.OK(), report.Findings)
	}
	limit := glance
	if valid {
		limit = patience / 20
	}
	if result := runFET(t, locked, 1, limit); result.Successful() != valid {
		t.Errorf("fet-cl's verdict is %v: %s", result.Successful(), result.Output)
	}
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
	const within = "TeacherIntervalMaxDaysPerWeek Teacher_Name=T Max_Days_Per_Week=0 Interval_Start_Hour=h2"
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
		{"rest goes on through the night", "d1/h5 d2/h2", []string{"TeachersMinRestingHours Minimum_Resting_Hours=2 Circular=false"}, false},
		{"the grouped share a day", "d1/h1 d2/h2", []string{grouped}, false},
		{"a break does not part three grouped", "d1/h4 d1/h1 d1/h3", []string{threeGrouped, "BreakTimes Break_Time=d1/h2"}, true},
		{"a free hour parts three grouped", "d1/h4 d1/h1 d1/h3", []string{threeGrouped}, false},
		{"a break is a gap between activities", "d1/h1 d1/h3", []string{minGaps + "1", "BreakTimes Break_Time=d1/h2"}, true},
		{"those that touch have no gap", "d1/h1 d1/h2", []string{minGaps + "1"}, false},
		{"the night is gap enough", "d1/h5 d2/h1", []string{minGaps + "4"}, true},
		{"a whole day is not", "d1/h1 d1/h5", []string{minGaps + "4"}, false},
		{"an interval stops before its end", "d1/h1 d1/h4", []string{within + " Interval_End_Hour=h4"}, true},
		{"an interval with no end takes the last hour", "d1/h5", []string{within + " Interval_End_Hour="}, false},
		{"a closed interval is still a gap", "d1/h1 d1/h4", []string{within + " Interval_End_Hour=h4", "TeachersMaxGapsPerDay Max_Gaps=1"},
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
			holdLocked(t, file.with(c.constraints...), times, c.valid)
		})
	}
}
