package cnf

import (
	"slices"

	"horario/internal/model"
	"horario/maxsat"
)

// numberRooms gives a variable to each room that a possible cell of a lesson with a choice could take.
func (c *Cells) numberRooms() {
	p := c.problem
	for _, index := range c.lessons {
		rooms := p.Lessons[index].Rooms
		for day := 0; day < p.SchoolDays() && rooms != nil; day++ {
			on := c.day(index, day)
			on.rooms = make([]cellSet, len(rooms))
			for i, room := range rooms {
				on.rooms[i] = cellSet{open: on.possible() &^ p.Resources[room].Closed[day], first: lit(c.count + c.roomCount + 1)}
				c.roomCount += on.rooms[i].open.Count()
			}
		}
	}
}

// RoomCount returns the number of variables that pick rooms. They follow the placement variables.
func (c *Cells) RoomCount() int { return c.roomCount }

// Room returns the literal that says that an hour takes one of the rooms that its lesson chooses from.
func (c *Cells) Room(hour model.Hour, room int) maxsat.Lit {
	on := c.day(hour.Lesson, hour.Day)
	if on.rooms != nil {
		return on.rooms[slices.Index(c.problem.Lessons[hour.Lesson].Rooms, room)].cell(hour.Period)
	}
	if c.known.Pick(&c.problem.Lessons[hour.Lesson].Rooming, hour.Day, hour.Period, 0) == room && on.taught.Has(hour.Period) {
		return True
	}
	return False
}

// encodeRooms gives each hour of a lesson with a choice just one room, and each run the same throughout.
func (e *Encoding) encodeRooms(index int) {
	lesson := &e.problem.Lessons[index]
	picks := make([]lit, len(lesson.Rooms))
	for day := 0; day < e.problem.SchoolDays() && lesson.Rooms != nil; day++ {
		on := e.day(index, day)
		for period := range on.possible().All() {
			for i := range picks {
				picks[i] = on.rooms[i].cell(period)
				if e.add(-picks[i], on.cell(period)); lesson.Joined[day].Has(period) {
					e.add(-picks[i], -on.cell(period+1), on.rooms[i].cell(period+1))
				}
			}
			e.add(append(slices.Clone(picks), -on.cell(period))...)
			e.card.AtMostOne(picks)
		}
	}
}

// encodeChosenRoom keeps a room that some lessons may pick within its capacity.
func (e *Encoding) encodeChosenRoom(index int) {
	p, room := e.problem, &e.problem.Resources[index]
	var users []lit
	for slot := 0; slot < p.SchoolDays()*p.Periods && room.Choosers != nil; slot++ {
		day, period := slot/p.Periods, slot%p.Periods
		users = users[:0]
		for _, lesson := range room.Lessons {
			users = append(users, e.Cell(lesson, day, period))
		}
		for _, lesson := range room.Choosers {
			users = append(users, e.Room(model.Hour{Lesson: lesson, Day: day, Period: period}, index))
		}
		e.writer.spend(len(users))
		e.card.Between(users, 0, room.Capacity)
	}
}
