package model

import "slices"

// triesPerRun is how often, on average, a run may be moved before the rooms of its day are given up.
const triesPerRun = 30

// A run is some consecutive hours of a lesson that has a choice of rooms, on the day at hand.
type run struct {
	Hour    // its first
	periods Mask
	// ousted counts the times that it had to give way.
	ousted int
}

// PickRooms gives a room to each run in w that has a choice, or returns the first hour of one that it could not place.
// Each goes in turn to the room where the fewest others have to make way, and those then do the same. Giving way makes
// a run harder to move again, so the search does not go round in circles. It may miss a way that exists.
//
// A run keeps the room that its first hour has in earlier where it can, unless that is nil.
func (p *Problem) PickRooms(w, earlier *Week) (stuck Hour, ok bool) {
	var liked map[Hour]int
	if earlier != nil {
		liked = earlier.rooms
	}
	w.rooms = nil
	for day := range p.SchoolDays() {
		var waiting []*run
		for index := range p.Lessons {
			lesson := &p.Lessons[index]
			for rest := w.Of(index)[day]; lesson.Rooms != nil && rest != 0; {
				first := rest.First()
				periods := Span(first, (^((rest >> 1 & lesson.Joined[day]) >> first)).First()+1)
				waiting, rest = append(waiting, &run{Hour: Hour{index, day, first}, periods: periods}), rest&^periods
			}
		}
		// Among alike rooms, runs in the order of their starts never have to make way.
		slices.SortStableFunc(waiting, func(a, b *run) int { return a.Period - b.Period })
		guests := map[int][]*run{}
		for tries := triesPerRun * len(waiting); len(waiting) > 0; tries-- {
			next := waiting[0]
			room, inTheWay, found := p.easiestRoom(w, next, guests, liked)
			if !found || tries == 0 {
				return next.Hour, false
			}
			for _, other := range inTheWay {
				other.ousted++
			}
			guests[room] = append(slices.DeleteFunc(guests[room], func(r *run) bool { return slices.Contains(inTheWay, r) }), next)
			waiting = append(waiting[1:], inTheWay...)
		}
		for room, runs := range guests {
			for _, r := range runs {
				for period := range r.periods.All() {
					w.SetRoom(Hour{r.Lesson, day, period}, room)
				}
			}
		}
	}
	return Hour{}, true
}

func (p *Problem) easiestRoom(w *Week, r *run, guests map[int][]*run, liked map[Hour]int) (best int, inTheWay []*run, found bool) {
	least := 0
	before, had := liked[r.Hour]
	for _, room := range p.Lessons[r.Lesson].Rooms {
		others, possible := p.inTheWay(w, r, &p.Resources[room], guests[room])
		trouble := 0
		if had && room != before {
			trouble++
		}
		for _, other := range others {
			trouble += 2 + other.ousted
		}
		if possible && (!found || trouble < least) {
			best, inTheWay, found, least = room, others, true, trouble
		}
		if found && least == 0 {
			break
		}
	}
	return best, inTheWay, found
}

// inTheWay returns the guests of a room that would have to leave for a run, unless even that would not do.
func (p *Problem) inTheWay(w *Week, r *run, room *Resource, guests []*run) (others []*run, possible bool) {
	for period := range r.periods.All() {
		free := p.Supply(room, r.Day, period)
		for _, lesson := range room.Lessons {
			if w.Of(lesson)[r.Day].Has(period) {
				free--
			}
		}
		if free <= 0 {
			return nil, false
		}
		var meekest *run
		for _, guest := range guests {
			if guest.periods.Has(period) && !slices.Contains(others, guest) {
				if free--; meekest == nil || guest.ousted < meekest.ousted {
					meekest = guest
				}
			}
		}
		if free <= 0 {
			others = append(others, meekest)
		}
	}
	return others, true
}

// ChoosesRooms reports whether any lesson has a choice of rooms.
func (p *Problem) ChoosesRooms() bool {
	return slices.ContainsFunc(p.Resources, func(r Resource) bool { return r.Kind == Pool })
}
