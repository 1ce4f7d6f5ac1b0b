package board

import "horario/internal/model"

// Deductions list more of what prices say of all the timetables with some score, beyond the cells that they rule out.
type Deductions struct {
	// Busy has periods in which a resource is in use.
	Busy []ResourceSlot
	// Days has days that a lesson does not have, and Splits ways in which its hours are not shared among the days.
	Days   []LessonDay
	Splits []Split
}

// Size returns the number of deductions.
func (d Deductions) Size() int { return len(d.Busy) + len(d.Days) + len(d.Splits) }

// A ResourceSlot is one period of a resource's week.
type ResourceSlot struct{ Resource, Day, Period int }

// A LessonDay is a lesson's being taught in just these periods of a day.
type LessonDay struct {
	Lesson, Day int
	Periods     model.Mask
}

// A Split is a lesson's hours by day.
type Split struct {
	Lesson int
	Hours  []int
}
