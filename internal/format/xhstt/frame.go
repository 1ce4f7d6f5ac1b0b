package xhstt

import (
	"math/bits"

	"horario/school"
)

// A frame is some of a constraint's time groups, none of them empty, that have the same limits.
type frame struct {
	limits  span
	windows []week
	all     week // their union
	// per is the cheapest way for a rule to tell them apart: by their days, as periods, or else as windows.
	per school.Span
	// wholeDays is set if each is made of whole days, and oneDayEach if none has times of two days.
	wholeDays, oneDayEach bool
	// longest is the most times in one of them, and mostDays the most days.
	longest, mostDays int
	name              string // among the school's windows, once it is there
}

// everyDay reports whether the frame's windows are just the days.
func (f *frame) everyDay() bool {
	return f.per == school.PerDay && f.wholeDays && len(f.windows) == len(f.all)
}

// framesOf sorts a constraint's time groups by their limits. It also returns the sum of the empty ones' minimums.
func (in *instance) framesOf(windows []window) (frames []*frame, unmet int) {
	byLimits := map[span]*frame{}
	for _, w := range windows {
		if len(w.slots) == 0 {
			unmet = min(unmet+w.limits.least, unlimited)
			continue
		}
		f := byLimits[w.limits]
		if f == nil {
			f = &frame{limits: w.limits, all: in.weekOf(nil), wholeDays: true, oneDayEach: true}
			byLimits[w.limits], frames = f, append(frames, f)
		}
		times := in.weekOf(w.slots)
		days := bits.OnesCount64(times.days())
		f.windows, f.longest, f.mostDays = append(f.windows, times), max(f.longest, len(w.slots)), max(f.mostDays, days)
		f.oneDayEach = f.oneDayEach && days == 1
		f.wholeDays = f.wholeDays && in.allBut(times).days()&times.days() == 0
		f.all.add(times)
	}
	for _, f := range frames {
		switch {
		case f.oneDayEach && bits.OnesCount64(f.all.days()) == len(f.windows):
			f.per = school.PerDay
		case f.longest == 1 && f.all.size() == len(f.windows):
			f.per = school.PerPeriod
		default:
			f.per = school.PerWindow
		}
	}
	return frames, unmet
}

// dailyLimits returns the limits that a constraint puts on every day alike, or else none.
func (c *constraint) dailyLimits() span {
	if len(c.frames) == 1 && c.frames[0].everyDay() {
		return c.frames[0].limits
	}
	return span{0, unlimited}
}
