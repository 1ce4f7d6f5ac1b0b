package cnf

// The units of the limits that have scopes.

import (
	"maps"
	"slices"

	"horario/internal/model"
)

func (e *Encoding) measureScopes(limit *model.Limit) {
	for _, scope := range limit.Scopes {
		var units, busy []lit
		for _, stretch := range scope {
			units = append(units, e.unitsOfStretch(limit, stretch)...)
			for i := 0; i < len(stretch) && limit.Min > 0 && !limit.EvenEmpty; i++ {
				busy = append(busy, e.busyIn(limit, stretch[i])...)
			}
		}
		applies := True
		if !limit.EvenEmpty {
			applies = e.or(busy...)
		}
		e.keepWithin(limit, slices.DeleteFunc(units, func(unit lit) bool { return unit == False }), applies)
	}
}

func (e *Encoding) unitsOfStretch(limit *model.Limit, stretch model.Stretch) (units []lit) {
	switch piece := stretch[0]; limit.Measure {
	case model.Load, model.Starts, model.Sessions:
		e.eachHour(limit, piece, func(i int, hour model.Hour) { units = append(units, e.counted(limit, i, hour, piece.Periods)) })
		return units
	case model.RoomChanges, model.BuildingChanges:
		return e.changes(limit, piece)
	}
	// Each of these has units that any piece can make true: a tag, a room, a length of run, or to be busy at all.
	causes := map[int][]lit{}
	for _, piece := range stretch {
		if limit.Measure.OfMask() {
			for i, unit := range e.unitsOfBusy(limit, piece.Day, e.busyIn(limit, piece), limit.Closed[piece.Day]|^piece.Periods) {
				causes[i] = append(causes[i], unit)
			}
			continue
		}
		e.eachHour(limit, piece, func(i int, hour model.Hour) {
			e.eachLabel(limit, i, hour, func(label int, has lit) { causes[label] = append(causes[label], has) })
		})
	}
	for _, key := range slices.Sorted(maps.Keys(causes)) {
		units = append(units, e.or(causes[key]...))
	}
	return units
}

// eachHour calls visit with each hour of a piece in which one of a limit's lessons may be taught, and that one's place among them.
func (e *Encoding) eachHour(limit *model.Limit, piece model.Piece, visit func(i int, hour model.Hour)) {
	e.writer.spend(len(limit.Lessons))
	for i, lesson := range limit.Lessons {
		for period := range (e.possible(lesson, piece.Day) & piece.Periods).All() {
			visit(i, model.Hour{Lesson: lesson, Day: piece.Day, Period: period})
		}
	}
}

// seen returns whether an hour of one of a limit's lessons is taught, and takes up a room that the limit asks for.
func (e *Encoding) seen(limit *model.Limit, i int, hour model.Hour) lit {
	if limit.Rooms == nil || slices.ContainsFunc(limit.Roomings[i].Always, func(room int) bool { return lists(limit, room) }) {
		return e.Cell(hour.Lesson, hour.Day, hour.Period)
	}
	var picks []lit
	e.eachPick(hour, func(offer Offer, pick lit) {
		if lists(limit, offer.Room) {
			picks = append(picks, pick)
		}
	})
	return e.or(picks...)
}

func lists(limit *model.Limit, room int) bool {
	_, found := slices.BinarySearch(limit.Rooms, room)
	return found
}

// busyIn returns, by period, whether a limit sees any hour in it, within a piece.
func (e *Encoding) busyIn(limit *model.Limit, piece model.Piece) []lit {
	if limit.Rooms == nil {
		busy := e.busy(limit, piece.Day)
		for period := range (e.problem.WholeDay() &^ piece.Periods).All() {
			busy[period] = False
		}
		return busy
	}
	hours, busy := make([][]lit, e.problem.Periods), slices.Repeat([]lit{False}, e.problem.Periods)
	e.eachHour(limit, piece, func(i int, hour model.Hour) { hours[hour.Period] = append(hours[hour.Period], e.seen(limit, i, hour)) })
	for period := range piece.Periods.All() {
		busy[period] = e.or(hours[period]...)
	}
	return busy
}

// counted returns whether an hour adds to Load, Starts or Sessions. A session counts by its first hour within the periods.
func (e *Encoding) counted(limit *model.Limit, i int, hour model.Hour, periods model.Mask) lit {
	after := hour.Period // its session must begin from here on
	if limit.Measure == model.Sessions {
		after = (periods & model.Span(0, hour.Period)).Last() + 1
	}
	if limit.Measure == model.Load || after <= max(hour.Period-e.problem.Lessons[hour.Lesson].Longest()+1, 0) { // as any does
		return e.seen(limit, i, hour)
	}
	begins := e.or(e.startsOn(hour.Lesson, hour.Day)[after : hour.Period+1]...)
	if begins == False || after == hour.Period && limit.Rooms == nil {
		return begins
	}
	return e.and(begins, e.seen(limit, i, hour))
}

// eachLabel calls visit with each tag, main room or building that an hour may have, and whether the limit sees it with that.
func (e *Encoding) eachLabel(limit *model.Limit, i int, hour model.Hour, visit func(label int, has lit)) {
	seen := e.seen(limit, i, hour)
	if limit.Measure == model.Tags {
		for _, tag := range limit.Tags[i] {
			visit(tag, seen)
		}
		return
	}
	inRoom := func(label int, has lit) {
		if limit.Measure == model.BuildingChanges {
			label = e.problem.Resources[label].Building
		}
		if label != model.NoRoom {
			visit(label, has)
		}
	}
	if room := limit.Roomings[i].Room; room != model.NoRoom {
		inRoom(room, seen)
	}
	e.eachPick(hour, func(offer Offer, pick lit) {
		switch {
		case offer.Role > 0:
		case limit.Rooms == nil || lists(limit, offer.Room):
			inRoom(offer.Room, pick)
		default:
			inRoom(offer.Room, e.and(pick, seen))
		}
	})
}

// changes returns, for each period of a piece, whether its rooms or buildings differ from the last ones before it.
func (e *Encoding) changes(limit *model.Limit, piece model.Piece) (units []lit) {
	causes := map[int][][]lit{} // by label and period
	e.eachHour(limit, piece, func(i int, hour model.Hour) {
		e.eachLabel(limit, i, hour, func(label int, has lit) {
			if causes[label] == nil {
				causes[label] = make([][]lit, e.problem.Periods)
			}
			causes[label][hour.Period] = append(causes[label][hour.Period], has)
		})
	})
	labels := slices.Sorted(maps.Keys(causes))
	if len(labels) < 2 {
		return nil
	}
	now, last := make([]lit, len(labels)), slices.Repeat([]lit{False}, len(labels))
	somewhere := slices.Repeat([]lit{False}, e.problem.Periods)
	for period := range piece.Periods.All() {
		for i, label := range labels {
			now[i] = e.or(causes[label][period]...)
		}
		somewhere[period] = e.or(now...)
		from := 0
		if limit.CloserThan > 0 {
			from = max(period-limit.CloserThan, 0)
		}
		if recent := e.or(somewhere[from:period]...); recent != False {
			units = append(units, e.and(somewhere[period], recent, e.differ(now, last, limit.Overlaps)))
		}
		for i := 0; i < len(labels) && period < piece.Periods.Last(); i++ {
			last[i] = e.or(now[i], e.and(last[i], -somewhere[period]))
		}
	}
	return units
}

// differ returns whether two sets that are not empty do. Unless several is set, each has one member.
func (e *Encoding) differ(one, other []lit, several bool) lit {
	var ways []lit
	for i := range one {
		if ways = append(ways, e.and(one[i], -other[i])); several {
			ways = append(ways, e.and(-one[i], other[i]))
		}
	}
	return e.or(ways...)
}
