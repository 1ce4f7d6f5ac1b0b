package fet

import (
	"strconv"
	"strings"
)

// identity returns what makes FET take a constraint for a repeat of an earlier one, or "" if it never does. FET discards
// a repeat as it opens the file, even if the earlier one is inactive.
func identity(e *element) string {
	parts := []string{e.name}
	switch e.name {
	case "ConstraintBreakTimes", "ConstraintTeacherNotAvailableTimes", "ConstraintStudentsSetNotAvailableTimes":
		parts = append(parts, e.child("Teacher", "Students").text)
	case "ConstraintMinDaysBetweenActivities", "ConstraintMinHalfDaysBetweenActivities":
		parts = append(parts, strconv.FormatBool(!isFalse(e.child("Consecutive_If_Same_Day"))))
		for _, number := range append(e.all("Activity_Id"), e.child("MinDays"), e.child("Weight_Percentage")) { // the order counts
			value, _ := strconv.ParseFloat(strings.TrimSpace(number.text), 64) // the constraint's reader reports a bad one
			parts = append(parts, strconv.FormatFloat(value, 'g', -1, 64))
		}
	default:
		return ""
	}
	return strings.Join(parts, "\x00")
}
