package fet

import (
	"fmt"
	"strings"
	"testing"

	"horario/school"
	"horario/solve"
	"horario/verify"
)

// Each of three lessons can have a block. Two of those go against a wish, and the third only has to be in the right place.
func TestEitherAimComesFirst(t *testing.T) {
	file := newSample(4, 2).split("Students=A", 1, 1).split("Students=A Subject=Z", 1, 1).split("Students=B", 1, 1).with(
		"MinDaysBetweenActivities 0.5% Consecutive_If_Same_Day=true MinDays=1 Activity_Id=1,2",
		"MinDaysBetweenActivities 95% Consecutive_If_Same_Day=true MinDays=1 Activity_Id=3,4",
		"ActivitiesPreferredTimeSlots 30% Students_Name=B Preferred_Time_Slot=d3/h1,d3/h2,d4/h1")
	for blocksFirst, want := range map[bool]string{
		false: "1 [Soft conflicts, as FET counts them: 0. The file's wishes come first",
		true:  "3 [Soft conflicts, as FET counts them: 0.955. Blocks come first",
	} {
		f, err := Read("sample.fet", file.bytes(), Options{BlocksFirst: blocksFirst})
		if err != nil {
			t.Fatal(err)
		}
		best, err := solve.Solve(t.Context(), f.School, solve.Options{Seed: 1, Workers: 1})
		if err != nil || best.Status != school.Optimal {
			t.Fatal(best, err)
		}
		report := verify.Check(f.School, best)
		if got := fmt.Sprint(report.Blocks, " ", f.Weighing(report.Penalty)); !strings.HasPrefix(got, want) {
			t.Errorf("got %s, not %s", got, want)
		}
	}
}
