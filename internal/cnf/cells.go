package cnf

import (
	"horario/encode/card"
	"horario/internal/model"
	"horario/maxsat"
)

// A cellSet is the periods of a day in which something is known to be so, and those that have a variable.
type cellSet struct {
	taught, open model.Mask
	first        lit // the variable of the first open cell; those of the others follow it
}

// A lessonDay is one lesson on one day.
type lessonDay struct {
	cellSet
	picks []cellSet // beside the lesson's offers

	// The rest is made on first use.
	hours        *card.Counter
	starts, ends []lit
	blocks       *dayBlocks
}

func (s *cellSet) possible() model.Mask { return s.taught | s.open }

func (s *cellSet) cell(period int) lit {
	switch {
	case s.open.Has(period):
		return s.first + lit((s.open & (model.Bit(period) - 1)).Count())
	case s.taught.Has(period):
		return True
	}
	return False
}

// Cells is the first part of an encoding: the placement variables, from 1 up, by lesson, day and period.
type Cells struct {
	problem          *model.Problem
	known            *model.Week
	lessons          []int       // those in play
	place            map[int]int // of each in lessons; nil if all are in play
	days             []lessonDay // by place, then day
	count, roomCount int
	offers           map[int][]Offer // by lesson in play that picks rooms
	booked           map[int][]int   // by room and slot: what the lessons that are not in play take, of the rooms that some pick
	broken           bool            // a known cell goes against a lesson's availability or fixed hours
}

// NewCells numbers the open cells. With the zero Part, the numbering depends on the school alone.
func NewCells(p *model.Problem, part Part) *Cells {
	c := &Cells{problem: p, known: part.Taught, lessons: part.Lessons}
	if part.Lessons == nil {
		c.lessons = upTo(len(p.Lessons))
	} else {
		c.place = make(map[int]int, len(c.lessons))
		for place, lesson := range c.lessons {
			c.place[lesson] = place
		}
	}
	c.days = make([]lessonDay, 0, len(c.lessons)*p.Days)
	for _, index := range c.lessons {
		lesson := &p.Lessons[index]
		for day, fixed := range lesson.Fixed {
			usable := lesson.Usable[day]
			taught, open := model.Mask(0), usable
			if part.Taught != nil {
				taught = part.Taught.Of(index)[day]
			}
			if part.Open != nil {
				open &= part.Open.Of(index)[day]
			}
			c.broken = c.broken || taught&^usable != 0 || fixed&^(taught|open) != 0
			taught |= fixed
			open &^= taught
			c.days = append(c.days, lessonDay{cellSet: cellSet{taught: taught, open: open, first: lit(c.count + 1)}})
			c.count += open.Count()
		}
	}
	c.numberRooms()
	return c
}

// Count returns the number of placement variables.
func (c *Cells) Count() int { return c.count }

// Cell returns the literal that says that a lesson is taught in a period: True or False, if that is known.
func (c *Cells) Cell(lesson, day, period int) maxsat.Lit { return c.day(lesson, day).cell(period) }

// Week returns the timetable in which an open cell is taught if holds says so of its variable.
func (c *Cells) Week(holds func(maxsat.Lit) bool) *model.Week {
	week := c.problem.NewWeek()
	if c.known != nil {
		week = c.known.Clone()
	}
	c.Fill(week, holds)
	return week
}

// Fill is like Week, but writes the lessons in play alone, into week.
func (c *Cells) Fill(week *model.Week, holds func(maxsat.Lit) bool) {
	for _, lesson := range c.lessons {
		masks := week.Of(lesson)
		for day, cells := range c.week(lesson) {
			masks[day] = cells.taught
			for period := range cells.open.All() {
				if holds(cells.cell(period)) {
					masks[day] |= model.Bit(period)
				}
			}
			if cells.picks != nil {
				c.fillRooms(week, lesson, day, holds)
			}
		}
	}
}

// Lits returns, for each open cell, the literal that week makes true.
func (c *Cells) Lits(week *model.Week) []maxsat.Lit {
	lits := make([]lit, 0, c.count)
	for _, lesson := range c.lessons {
		for day, cells := range c.week(lesson) {
			for period := range cells.open.All() {
				if week.Of(lesson)[day].Has(period) {
					lits = append(lits, cells.cell(period))
				} else {
					lits = append(lits, -cells.cell(period))
				}
			}
		}
	}
	return lits
}

// week returns a lesson's days, or nil if it is not in play.
func (c *Cells) week(lesson int) []lessonDay {
	place, inPlay := lesson, true
	if c.place != nil {
		place, inPlay = c.place[lesson]
	}
	if !inPlay {
		return nil
	}
	return c.days[place*c.problem.Days : (place+1)*c.problem.Days]
}

func (c *Cells) day(lesson, day int) *lessonDay {
	if week := c.week(lesson); week != nil {
		return &week[day]
	}
	return &lessonDay{cellSet: cellSet{taught: c.known.Of(lesson)[day]}}
}

// possible returns the periods of a day in which a lesson is or may be taught.
func (c *Cells) possible(lesson, day int) model.Mask {
	if week := c.week(lesson); week != nil {
		return week[day].possible()
	}
	return c.known.Of(lesson)[day]
}

// split parts lessons into the weeks of those in play, and the indexes of the others.
func (c *Cells) split(lessons []int) (inPlay [][]lessonDay, others []int) {
	for _, lesson := range lessons {
		if week := c.week(lesson); week != nil {
			inPlay = append(inPlay, week)
		} else {
			others = append(others, lesson)
		}
	}
	return inPlay, others
}

func upTo(n int) []int {
	indexes := make([]int, n)
	for i := range indexes {
		indexes[i] = i
	}
	return indexes
}
