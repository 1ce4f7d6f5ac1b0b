package cnf

import "horario/internal/model"

var resourceNames = [...]string{
	model.Group: "groups", model.Teacher: "teachers", model.Subject: "subjects", model.Room: "rooms",
	model.Pupils: "groups", model.Pool: "rooms", model.Exclusion: "lessons kept apart",
}

// encodeResource keeps a resource within its capacity in each period. If its lessons need all the room that it has,
// it also says that each period is full. That is implied, but only by a pigeonhole argument, which no clause
// learning finds in good time.
func (e *Encoding) encodeResource(index int) {
	p, resource := e.problem, &e.problem.Resources[index]
	if roomy(p, resource) {
		return
	}
	inPlay, others := e.split(resource.Lessons)
	room := make([]int, p.Slots()) // what the lessons in play may take
	for slot := range room {
		room[slot] = p.Supply(resource, slot/p.Periods, slot%p.Periods)
	}
	spare := -p.HoursOf(resource.Lessons)
	for _, lesson := range others {
		spare += p.Lessons[lesson].Hours
		for day, taught := range e.known.Of(lesson) {
			for period := range taught.All() {
				room[day*p.Periods+period]--
			}
		}
	}
	cells := make([]lit, 0, len(inPlay))
	cellsIn := func(slot int) []lit {
		cells = cells[:0]
		for _, week := range inPlay {
			if cell := week[slot/p.Periods].cell(slot % p.Periods); cell != False {
				cells = append(cells, cell)
			}
		}
		return cells
	}
	for slot := range room {
		room[slot] = min(room[slot], len(cellsIn(slot)))
		spare += room[slot]
	}
	e.writer.spend(len(room))
	if spare < 0 {
		e.add()
		return
	}
	for slot, most := range room {
		least := max(most-spare, 0)
		if resource.Implied {
			most = len(inPlay)
		}
		e.card.Between(cellsIn(slot), least, most)
	}
}

// A pool of more than smallPool rooms has long counters. They are worth writing only if it is more than tightPool full.
const smallPool, tightPool = 4, 0.75

// roomy reports whether a resource is a large pool with places to spare. Its limit follows from those of its rooms.
func roomy(p *model.Problem, resource *model.Resource) bool {
	if resource.Kind != model.Pool || resource.Capacity <= smallPool {
		return false
	}
	supply := 0
	for slot := range p.SchoolDays() * p.Periods {
		supply += p.Supply(resource, slot/p.Periods, slot%p.Periods)
	}
	return float64(p.HoursOf(resource.Lessons)) <= tightPool*float64(supply)
}
