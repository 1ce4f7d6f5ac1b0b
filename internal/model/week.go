package model

import (
	"slices"

	"horario/school"
)

// A Week holds a set of periods for each lesson and day: as a rule, those in which the lesson is taught.
type Week struct {
	days  int
	masks []Mask
}

// NewWeek returns a week with every set empty.
func (p *Problem) NewWeek() *Week {
	return &Week{days: p.Days, masks: make([]Mask, len(p.Lessons)*p.Days)}
}

// Of returns one lesson's masks, by day. To write to them changes the week.
func (w *Week) Of(lesson int) []Mask { return w.masks[lesson*w.days : (lesson+1)*w.days] }

// Clone returns a copy of w.
func (w *Week) Clone() *Week { return &Week{days: w.days, masks: slices.Clone(w.masks)} }

// Busy returns the periods of a day in which any of the lessons is taught.
func (w *Week) Busy(lessons []int, day int) Mask {
	var busy Mask
	for _, lesson := range lessons {
		busy |= w.masks[lesson*w.days+day]
	}
	return busy
}

// Placements returns the hours of w in the school's names, by day, period and lesson.
func (p *Problem) Placements(w *Week) []school.Placement {
	bySlot := make([][]int, p.Slots())
	hours := 0
	for lesson := range p.Lessons {
		for day, mask := range w.Of(lesson) {
			for period := range mask.All() {
				bySlot[day*p.Periods+period] = append(bySlot[day*p.Periods+period], lesson)
				hours++
			}
		}
	}
	placements := make([]school.Placement, 0, hours)
	for slot, lessons := range bySlot {
		for _, lesson := range lessons {
			placements = append(placements, p.School.Lessons[lesson].At(p.School.Days[slot/p.Periods], slot%p.Periods+1))
		}
	}
	return placements
}

// Blocks returns the number of a lesson's blocks in w.
func (p *Problem) Blocks(w *Week, lesson int) int {
	blocks := 0
	for _, mask := range w.Of(lesson) {
		blocks += mask.Blocks(p.Joined)
	}
	return blocks
}

// Excess returns by how many units w lies outside a limit.
func (p *Problem) Excess(w *Week, limit *Limit) int {
	sum, excess := 0, 0
	for day := range p.Days {
		if busy := w.Busy(limit.Lessons, day); busy != 0 {
			value := limit.Measure.Of(busy, limit.Closed[day], p.Joined)
			sum += value
			excess += limit.Excess(value)
		}
	}
	if limit.Weekly {
		return limit.Excess(sum)
	}
	return excess
}

// Score returns the score of w, which it takes to be a valid timetable.
func (p *Problem) Score(w *Week) int {
	score := 0
	for index := range p.Lessons {
		score += p.Lessons[index].BlockWeight * p.Blocks(w, index)
	}
	for index := range p.Limits {
		if limit := &p.Limits[index]; !limit.Hard {
			score -= limit.Weight * p.Excess(w, limit)
		}
	}
	return score
}
