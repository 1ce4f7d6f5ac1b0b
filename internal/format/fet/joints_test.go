package fet

import (
	"slices"
	"testing"

	"horario/school"
	"horario/verify"
)

// A placed activity has a day, a first hour and the hour after its last, all from 0.
type placed struct{ day, start, end int }

// everyWeek calls visit with each way to place activities of some durations, none on top of another.
func everyWeek(days, hours int, durations []int, week []placed, visit func([]placed)) {
	if len(week) == len(durations) {
		visit(week)
		return
	}
	for day := range days {
		for start := 0; start+durations[len(week)] <= hours; start++ {
			next := placed{day, start, start + durations[len(week)]}
			if !slices.ContainsFunc(week, func(p placed) bool { return p.day == day && p.start < next.end && start < p.end }) {
				everyWeek(days, hours, durations, append(week, next), visit)
			}
		}
	}
}

// Each case states a constraint directly, and every week of one class must get the same verdict from the school.
func TestJointsAreExact(t *testing.T) {
	perDay := func(week []placed, most int, weigh func(placed) int) bool {
		totals := map[int]int{}
		return !slices.ContainsFunc(week, func(p placed) bool { totals[p.day] += weigh(p); return totals[p.day] > most })
	}
	twoADay := func(week []placed) bool { return perDay(week, 2, func(placed) int { return 1 }) }
	touch := func(one, other placed) bool { return one.day == other.day && one.end == other.start }
	noneTouch := func(week []placed) bool {
		return !slices.ContainsFunc(week, func(one placed) bool {
			return slices.ContainsFunc(week, func(other placed) bool { return touch(one, other) })
		})
	}
	busy := func(week []placed, day, hour int) bool {
		return slices.ContainsFunc(week, func(p placed) bool { return p.day == day && p.start <= hour && hour < p.end })
	}
	const wish = "MinDaysBetweenActivities 95% Consecutive_If_Same_Day=false MinDays=1 Activity_Id="
	for _, c := range []struct {
		constraint    string
		days, hours   int
		tagged, plain []int // durations
		holds         func([]placed) bool
	}{
		{wish + "1,2,3,4", 2, 5, nil, []int{2, 2, 1, 1}, twoADay},
		{wish + "1,2,3,4", 2, 4, nil, []int{2, 1, 1, 1}, twoADay},
		{wish + "1,2,3,4", 2, 6, nil, []int{3, 3, 2, 1}, twoADay},
		{"MinGapsBetweenActivities MinGaps=1 Activity_Id=1,2,3,4", 2, 5, nil, []int{3, 1, 2, 1}, noneTouch},
		{"ActivitiesSameStartingDay Activity_Id=1,2", 2, 3, nil, []int{2, 1, 1}, func(week []placed) bool { return week[0].day == week[1].day }},
		{"TwoActivitiesGrouped First_Activity_Id=1 Second_Activity_Id=2", 2, 4, nil, []int{2, 1, 1},
			func(week []placed) bool { return touch(week[0], week[1]) || touch(week[1], week[0]) }},
		{"TeachersActivityTagMaxHoursDaily Activity_Tag_Name=X Maximum_Hours_Daily=2", 2, 4, []int{2, 1, 1}, []int{1},
			func(week []placed) bool { return perDay(week[:3], 2, func(p placed) int { return p.end - p.start }) }},
		{"StudentsActivityTagMaxHoursDaily Activity_Tag=X Maximum_Hours_Daily=1", 2, 3, []int{1, 1}, []int{1},
			func(week []placed) bool { return week[0].day != week[1].day }},
		{"StudentsActivityTagMaxHoursContinuously Activity_Tag=X Maximum_Hours_Continuously=1", 2, 3, []int{1, 1}, []int{1},
			func(week []placed) bool { return noneTouch(week[:2]) }},

		// These are FET 7's, so fet-cl 6 cannot judge them.
		{"TeacherMaxHoursDailyInInterval Teacher=T Interval_Start_Hour=h2 Interval_End_Hour=h4 Maximum_Hours_Daily=1", 2, 4, nil, []int{2, 1},
			func(week []placed) bool {
				return perDay(week, 1, func(p placed) int { return max(min(p.end, 3)-max(p.start, 1), 0) })
			}},
		{"TeachersNoTwoConsecutiveDays", 3, 2, nil, []int{1, 1},
			func(week []placed) bool { return week[0].day-week[1].day != 1 && week[1].day-week[0].day != 1 }},
		{"ActivitiesMaxHourlySpan Activity_Id=1,2 MaxHourlySpan=3", 2, 5, nil, []int{2, 1},
			func(week []placed) bool {
				return week[0].day != week[1].day || max(week[0].end, week[1].end)-min(week[0].start, week[1].start) <= 3
			}},
		{"StudentsPairOfMutuallyExclusiveTimeSlots First_Time_Slot=d1/h3 Second_Time_Slot=d2/h1", 2, 3, nil, []int{2, 1},
			func(week []placed) bool { return !busy(week, 0, 2) || !busy(week, 1, 0) }},
		{"TeachersPairOfMutuallyExclusiveSetsOfTimeSlots Selected_Time_Slot_in_First_Set=d1/h1,d2/h1 Selected_Time_Slot_in_Second_Set=d1/h3",
			2, 3, nil, []int{1, 1}, func(week []placed) bool { return !busy(week, 0, 0) && !busy(week, 1, 0) || !busy(week, 0, 2) }},
	} {
		file := func() *sample {
			return newSample(c.days, c.hours).split("Teacher=T Students=A Activity_Tag=X", c.tagged...).
				split("Teacher=T Students=A", c.plain...).with(c.constraint)
		}
		f := file().read(t)
		verdicts := map[bool]int{}
		everyWeek(c.days, c.hours, slices.Concat(c.tagged, c.plain), nil, func(week []placed) {
			timetable := f.timetableOf(week)
			valid := verify.Check(f.School, timetable).OK()
			if verdicts[valid]++; valid != c.holds(week) {
				t.Fatalf("%s: the verdict on %v is %v", c.constraint, week, valid)
			}
		})
		if len(verdicts) < 2 {
			t.Errorf("%s: the verdicts are all alike: %v", c.constraint, verdicts)
		}
	}
}

func (f *File) timetableOf(week []placed) *school.Timetable {
	t := &school.Timetable{}
	for index, p := range week {
		for hour := p.start; hour < p.end; hour++ {
			t.Placements = append(t.Placements, f.School.Lessons[f.activities[index].lesson].At(f.School.Days[p.day], hour+1))
		}
	}
	return t
}

func TestAnInactiveActivityVoidsItsGrouping(t *testing.T) {
	file := newSample(2, 4).split("Teacher=T", 1).split("Teacher=T", 1).split("Teacher=T Active=false", 1).
		with("ThreeActivitiesGrouped First_Activity_Id=1 Second_Activity_Id=2 Third_Activity_Id=3")
	f := file.read(t)
	locked := file.locked("d1/h1", "d2/h3").bytes()
	if ours, theirs := judged(t, locked, f.School, f), runFET(t, locked, 1, patience); !ours.OK() || !theirs.Successful() {
		t.Errorf("we find %v, and fet-cl says: %s", ours.Findings, theirs.Output)
	}
}
