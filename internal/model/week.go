package model

import (
	"slices"

	"horario/school"
)

// A Week holds a set of periods for each lesson and day: as a rule, those in which the lesson is taught.
type Week struct {
	days  int
	masks []Mask
	// picks has each role's room less unset, by lesson that picks and slot. It is nil until one is set, and then has allPicks.
	picks             []int32
	periods, allPicks int
	// usual, in the week of a seating, has the main room that each lesson is taken to have in an hour that is only being tried.
	usual []int
}

// An Hour is one lesson in one period.
type Hour struct{ Lesson, Day, Period int }

// NewWeek returns a week with every set empty.
func (p *Problem) NewWeek() *Week { return p.WeekOn(make([]Mask, len(p.Lessons)*p.Days)) }

// WeekOn returns the week that some masks hold, by lesson and day. It does not copy them.
func (p *Problem) WeekOn(masks []Mask) *Week {
	return &Week{days: p.Days, masks: masks, periods: p.Periods, allPicks: p.picks}
}

// Of returns one lesson's masks, by day. To write to them changes the week.
func (w *Week) Of(lesson int) []Mask { return w.masks[lesson*w.days : (lesson+1)*w.days] }

// Clone returns a copy of w.
func (w *Week) Clone() *Week {
	clone := *w
	clone.masks, clone.picks, clone.usual = slices.Clone(w.masks), slices.Clone(w.picks), nil
	return &clone
}

// Shortened returns a copy of w with only its first days.
func (w *Week) Shortened(days int) *Week {
	short := &Week{days: days, picks: slices.Clone(w.picks), periods: w.periods, allPicks: w.allPicks}
	for first := 0; first < len(w.masks); first += w.days {
		short.masks = append(short.masks, w.masks[first:first+days]...)
	}
	return short
}

// Busy returns the periods of a day in which any of the lessons is taught.
func (w *Week) Busy(lessons []int, day int) Mask {
	var busy Mask
	for _, lesson := range lessons {
		busy |= w.masks[lesson*w.days+day]
	}
	return busy
}

// Timetable returns the hours of w on the school's days, in the school's names, by day, period and lesson.
func (p *Problem) Timetable(w *Week) *school.Timetable {
	bySlot := make([][]int, p.SchoolDays()*p.Periods)
	hours := 0
	for lesson := range p.Lessons {
		for day, mask := range w.Of(lesson)[:p.SchoolDays()] {
			for period := range mask.All() {
				bySlot[day*p.Periods+period] = append(bySlot[day*p.Periods+period], lesson)
				hours++
			}
		}
	}
	placements := make([]school.Placement, 0, hours)
	for slot, lessons := range bySlot {
		for _, lesson := range lessons {
			placements = append(placements, p.Placement(w, Hour{lesson, slot / p.Periods, slot % p.Periods}))
		}
	}
	return &school.Timetable{Version: p.Version(), Placements: placements}
}

// Version returns the Version of the school's timetables.
func (p *Problem) Version() int {
	if version := p.School.FileVersion(); version > school.Version {
		return version
	}
	return 0
}

// Placement returns one of the hours of w in the school's names.
func (p *Problem) Placement(w *Week, hour Hour) school.Placement {
	placement := p.School.Lessons[hour.Lesson].At(p.School.Days[hour.Day], hour.Period+1)
	r := &p.Lessons[hour.Lesson].Rooming
	if r.Roles == 0 || hour.Day >= p.SchoolDays() {
		return placement
	}
	for role := range r.Roles {
		switch room := w.Pick(r, hour.Day, hour.Period, role); {
		case room == NoRoom:
		case role == 0:
			placement.Room = p.Resources[room].Name
		default:
			placement.Takes = append(placement.Takes, p.Resources[room].Name)
		}
	}
	return placement
}

// Blocks returns the number of a lesson's blocks in w.
func (p *Problem) Blocks(w *Week, lesson int) int {
	blocks := 0
	for day, mask := range w.Of(lesson) {
		blocks += mask.Blocks(p.Lessons[lesson].Joined[day])
	}
	return blocks
}

// Hours returns how many hours of w lie in the choice's periods.
func (c *Choice) Hours(w *Week) int {
	hours := 0
	for day, mask := range w.Of(c.Lesson) {
		hours += (mask & c.Periods[day]).Count()
	}
	return hours
}

// Spent returns how many hours of w count against the budget.
func (p *Problem) Spent(w *Week) int {
	spent := 0
	for index := range p.Choices {
		spent += p.Choices[index].Hours(w)
	}
	return spent
}

// Broken returns how far a pair is from holding in w.
func (p *Problem) Broken(w *Week, pair *Pair) int { return p.Violation(w, pair, 0, p.SchoolDays()) }

// KeepsLimits reports whether w lies within every hard limit.
func (p *Problem) KeepsLimits(w *Week) bool {
	for index := range p.Limits {
		if limit := &p.Limits[index]; limit.Hard && p.Excess(w, limit) > 0 {
			return false
		}
	}
	return true
}

// Score returns the score of w, which it takes to be a valid timetable.
func (p *Problem) Score(w *Week) int {
	score := 0
	for index := range p.Lessons {
		score += p.Lessons[index].BlockWeight * p.Blocks(w, index)
	}
	for index := range p.Choices {
		score -= p.Choices[index].Weight * p.Choices[index].Hours(w)
	}
	for index := range p.Limits {
		if limit := &p.Limits[index]; !limit.Hard {
			score -= limit.Penalty(p.Excess(w, limit))
		}
	}
	for index := range p.Pairs {
		if pair := &p.Pairs[index]; !pair.Hard {
			score -= pair.Penalty(p.Broken(w, pair))
		}
	}
	return score
}
