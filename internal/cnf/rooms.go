package cnf

import (
	"maps"
	"math"
	"slices"

	"horario/internal/model"
	"horario/maxsat"
)

// An Offer is a room that a lesson may pick, in one of the roles of its model.Rooming.
type Offer struct{ Role, Room int }

// mains returns the rooms that may be a lesson's main one.
func mains(r *model.Rooming) []int {
	if r.Rooms == nil && r.Room != model.NoRoom {
		return []int{r.Room}
	}
	return r.Rooms
}

func offersOf(p *model.Problem, r *model.Rooming) (offers []Offer) {
	for _, room := range r.Rooms {
		offers = append(offers, Offer{0, room})
	}
	for role := 1; role < r.Roles; role++ {
		var rooms []int
		for _, main := range mains(r) {
			rooms = append(rooms, p.Options(r, role, main)...)
		}
		slices.Sort(rooms)
		for _, room := range slices.Compact(rooms) {
			offers = append(offers, Offer{role, room})
		}
	}
	return offers
}

// numberRooms gives a variable to each room that a possible cell could pick, unless other lessons are known to fill it.
func (c *Cells) numberRooms() {
	p := c.problem
	if !p.ChoosesRooms() {
		return
	}
	c.offers = map[int][]Offer{}
	full := c.bookKnownRooms()
	for _, index := range c.lessons {
		if p.Lessons[index].Roles == 0 {
			continue
		}
		offers := offersOf(p, &p.Lessons[index].Rooming)
		c.offers[index] = offers
		for day := 0; day < p.SchoolDays() && c.count+c.roomCount <= MaxSize; day++ { // past that there is no formula
			on := c.day(index, day)
			on.picks = make([]cellSet, len(offers))
			for i, offer := range offers {
				open := on.possible() &^ p.Resources[offer.Room].Closed[day]
				if taken := full[offer.Room]; taken != nil {
					open &^= taken[day]
				}
				on.picks[i] = cellSet{open: open, first: lit(c.count + c.roomCount + 1)}
				c.roomCount += open.Count()
			}
		}
	}
}

// bookKnownRooms fills booked, and returns by room and day the periods in which that leaves no place.
func (c *Cells) bookKnownRooms() (full map[int][]model.Mask) {
	p := c.problem
	c.booked, full = map[int][]int{}, map[int][]model.Mask{}
	book := func(room, day, period int) {
		if room == model.NoRoom || p.Resources[room].Choosers == nil {
			return
		}
		if c.booked[room] == nil {
			c.booked[room], full[room] = make([]int, p.Slots()), make([]model.Mask, p.Days)
		}
		if c.booked[room][day*p.Periods+period]++; c.booked[room][day*p.Periods+period] >= p.Resources[room].Capacity {
			full[room][day] |= model.Bit(period)
		}
	}
	for index := range p.Lessons {
		r := &p.Lessons[index].Rooming
		if r.Roles+len(r.Always) == 0 || c.week(index) != nil {
			continue
		}
		for day, taught := range c.known.Of(index)[:p.SchoolDays()] {
			for period := range taught.All() {
				for _, room := range r.Always {
					book(room, day, period)
				}
				for role := range r.Roles {
					book(c.known.Pick(r, day, period, role), day, period)
				}
			}
		}
	}
	return full
}

// RoomCount returns the number of variables that pick rooms. They follow the placement variables.
func (c *Cells) RoomCount() int { return c.roomCount }

// Offers returns what a lesson in play may pick, by role.
func (c *Cells) Offers(lesson int) []Offer { return c.offers[lesson] }

// Pick returns the literal that says that an hour, on one of the school's days, takes one of its lesson's Offers.
func (c *Cells) Pick(hour model.Hour, offer int) maxsat.Lit {
	return c.day(hour.Lesson, hour.Day).picks[offer].cell(hour.Period)
}

// eachPick calls visit with each room that any lesson's hour may pick, and the literal that says that it does.
func (c *Cells) eachPick(hour model.Hour, visit func(Offer, lit)) {
	if week := c.week(hour.Lesson); week != nil {
		for i, offer := range c.offers[hour.Lesson] {
			if pick := week[hour.Day].picks[i].cell(hour.Period); pick != False {
				visit(offer, pick)
			}
		}
		return
	}
	r := &c.problem.Lessons[hour.Lesson].Rooming
	for role := 0; role < r.Roles && c.known.Of(hour.Lesson)[hour.Day].Has(hour.Period); role++ {
		if room := c.known.Pick(r, hour.Day, hour.Period, role); room != model.NoRoom {
			visit(Offer{role, room}, True)
		}
	}
}

// fillRooms gives a lesson's hours on a day the rooms that holds says.
func (c *Cells) fillRooms(week *model.Week, lesson, day int, holds func(maxsat.Lit) bool) {
	r := &c.problem.Lessons[lesson].Rooming
	for period := range week.Of(lesson)[day].All() {
		for role := range r.Roles {
			week.SetPick(r, day, period, role, model.NoRoom)
		}
		c.eachPick(model.Hour{Lesson: lesson, Day: day, Period: period}, func(offer Offer, pick lit) {
			if holds(pick) {
				week.SetPick(r, day, period, offer.Role, offer.Room)
			}
		})
	}
}

// encodeRooms gives each hour of a lesson the rooms that it must pick, and each stay the same throughout.
func (e *Encoding) encodeRooms(index int) {
	lesson := &e.problem.Lessons[index]
	for day := 0; day < e.problem.SchoolDays() && lesson.Roles > 0; day++ {
		on := e.day(index, day)
		for period := range on.possible().All() {
			byRole := make([][]lit, lesson.Roles)
			e.eachPick(model.Hour{Lesson: index, Day: day, Period: period}, func(offer Offer, pick lit) {
				byRole[offer.Role] = append(byRole[offer.Role], pick)
			})
			for _, picks := range byRole {
				e.oneAtMostIf(on.cell(period), picks)
			}
			if lesson.Rooms != nil && !lesson.Optional {
				e.add(append(byRole[0], -on.cell(period))...)
			}
			if lesson.Roles > 1 {
				e.encodeTakes(index, day, period)
			}
		}
		e.encodeStays(index, day)
	}
}

// encodeTakes has an hour pick from just the lists of its main room, and no room twice.
func (e *Encoding) encodeTakes(index, day, period int) {
	on, r := e.day(index, day), &e.problem.Lessons[index].Rooming
	picks, reasons, ofRoom := map[Offer]lit{}, map[Offer][]lit{}, map[int][]lit{}
	for i, offer := range e.offers[index] {
		picks[offer] = on.picks[i].cell(period)
		ofRoom[offer.Room] = append(ofRoom[offer.Room], picks[offer])
	}
	for _, main := range mains(r) {
		inMain := on.cell(period)
		if r.Rooms != nil {
			inMain = picks[Offer{0, main}]
		}
		for i, list := range e.problem.Resources[main].Takes {
			clause := []lit{-inMain}
			for _, room := range list {
				offer := Offer{i + 1, room}
				clause, reasons[offer] = append(clause, picks[offer]), append(reasons[offer], inMain)
			}
			e.add(clause...)
		}
	}
	for _, offer := range e.offers[index][len(r.Rooms):] {
		e.add(append(reasons[offer], -picks[offer])...)
		e.card.AtMostOne(ofRoom[offer.Room])
		delete(ofRoom, offer.Room)
	}
}

// encodeStays passes each pick on to the next hour of its run or session.
func (e *Encoding) encodeStays(index, day int) {
	lesson, on := &e.problem.Lessons[index], e.day(index, day)
	if min(lesson.Cap, lesson.Hours) < 2 || lesson.PerSession && lesson.Longest() == 1 {
		return
	}
	for period := range on.possible().Fits(2, lesson.Joined[day]).All() {
		stays := on.cell(period + 1)
		if lesson.PerSession {
			stays = e.and(stays, -e.startsOn(index, day)[period+1])
		}
		housed := []lit{-stays, -on.cell(period)}
		for i := range on.picks {
			if pick := on.picks[i].cell(period); pick != False {
				e.add(-stays, -pick, on.picks[i].cell(period+1))
				if i < len(lesson.Rooms) {
					housed = append(housed, pick)
				}
			}
		}
		if lesson.Optional { // to have no room is passed on too
			roomless := e.writer.NewVar()
			e.add(append(housed, roomless)...)
			for i := range lesson.Rooms {
				e.add(-roomless, -on.picks[i].cell(period+1))
			}
		}
	}
}

// encodeChosenRooms keeps each room that some lessons may pick within its capacity.
func (e *Encoding) encodeChosenRooms() {
	p := e.problem
	for slot := 0; slot < p.SchoolDays()*p.Periods && p.ChoosesRooms(); slot++ {
		users := map[int][]lit{}
		for _, lesson := range e.lessons {
			hour := model.Hour{Lesson: lesson, Day: slot / p.Periods, Period: slot % p.Periods}
			if !e.possible(lesson, hour.Day).Has(hour.Period) {
				continue
			}
			for _, room := range p.Lessons[lesson].Always {
				if p.Resources[room].Choosers != nil {
					users[room] = append(users[room], e.Cell(lesson, hour.Day, hour.Period))
				}
			}
			e.eachPick(hour, func(offer Offer, pick lit) { users[offer.Room] = append(users[offer.Room], pick) })
		}
		for _, room := range slices.Sorted(maps.Keys(users)) {
			left := p.Resources[room].Capacity
			if booked := e.booked[room]; booked != nil {
				left -= booked[slot]
			}
			if left == 1 && !slices.Contains(users[room], True) {
				e.oneAtMostIf(True, users[room])
			} else {
				e.card.Between(users[room], 0, left)
			}
		}
	}
}

// gridFrom is the shortest list that is smaller as a grid than as a chain.
const gridFrom = 20

// oneAtMostIf lets one of some variables be true if condition is, and else none. A long list is laid out as a grid, of
// which one row and one column may be in use (Chen, 2010).
func (e *Encoding) oneAtMostIf(condition lit, variables []lit) {
	if len(variables) < gridFrom {
		for i := 0; i < len(variables) && condition != True; i++ {
			e.add(-variables[i], condition)
		}
		e.card.AtMostOne(variables)
		return
	}
	width := int(math.Ceil(math.Sqrt(float64(len(variables)))))
	rows, columns := e.newVars((len(variables)+width-1)/width), e.newVars(width)
	for i, variable := range variables {
		e.add(-variable, rows[i/width])
		e.add(-variable, columns[i%width])
	}
	e.oneAtMostIf(condition, rows)
	e.oneAtMostIf(True, columns)
}

func (e *Encoding) newVars(count int) []lit {
	variables := make([]lit, count)
	for i := range variables {
		variables[i] = e.writer.NewVar()
	}
	return variables
}
