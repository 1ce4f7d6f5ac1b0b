package model

import (
	"slices"
)

// A Piece is some periods of one day.
type Piece struct {
	Day     int
	Periods Mask
}

// A Stretch is what a measure is read off. It has several pieces only for Days, which is 1 if any is busy; for
// LongestRun, which is the greatest; and for Tags and Rooms, which count the different ones in all.
type Stretch []Piece

// A Scope is what a limit's bounds hold for: the sum over some stretches.
type Scope []Stretch

// A Reading is what a limit finds in a stretch, or in a scope.
type Reading struct {
	Value int32
	Busy  bool
}

// Outside returns by how many units a scope lies outside the limit, given the readings of its stretches.
func (l *Limit) Outside(stretches []Reading) int {
	sum, counts := 0, l.EvenEmpty
	for _, reading := range stretches {
		sum, counts = sum+int(reading.Value), counts || reading.Busy
	}
	if !counts {
		return 0
	}
	return l.Excess(sum)
}

// Read returns what a limit that has Scopes finds in one of their stretches.
func (p *Problem) Read(w *Week, limit *Limit, stretch Stretch) (reading Reading) {
	var scratch [16]int
	value, labels := 0, scratch[:0]
	for _, piece := range stretch {
		var busy Mask
		var where whereabouts
		for i, lesson := range limit.Lessons {
			taught := w.masks[lesson*w.days+piece.Day]
			picked := taught & piece.Periods
			if picked != 0 && limit.Rooms != nil {
				picked = w.inRooms(limit.Roomings[i], piece.Day, picked, limit.Rooms)
			}
			if picked == 0 {
				continue
			}
			switch busy |= picked; limit.Measure {
			case Load:
				value += picked.Count()
			case Starts, Sessions:
				starts, _ := p.Lessons[lesson].Cut(piece.Day, taught)
				value += limit.Measure.OfSessions(taught, starts, picked)
			case Tags:
				for _, tag := range limit.Tags[i] {
					labels = withLabel(labels, tag)
				}
			case Rooms, RoomChanges, BuildingChanges:
				for ; picked != 0; picked &= picked - 1 {
					if label := p.labelOf(w, limit, i, piece.Day, picked.First()); label != NoRoom {
						labels = withLabel(labels, label)
						where = where.with(slices.Index(labels, label), picked&-picked)
					}
				}
			}
		}
		switch reading.Busy = reading.Busy || busy != 0; {
		case limit.Measure == RoomChanges || limit.Measure == BuildingChanges:
			value, labels = value+where.changes(limit.CloserThan), labels[:0]
		case limit.Measure.OfMask():
			value = max(value, limit.Measure.Of(busy, limit.Closed[piece.Day]|^piece.Periods, limit.Joined[piece.Day], 0))
		default:
			value = max(value, len(labels))
		}
	}
	reading.Value = int32(value)
	return reading
}

func withLabel(labels []int, label int) []int {
	if slices.Contains(labels, label) {
		return labels
	}
	return append(labels, label)
}

// labelOf returns the main room of an hour of one of a limit's lessons, or that room's building, or else NoRoom.
func (p *Problem) labelOf(w *Week, limit *Limit, i, day, period int) int {
	room := w.mainRoom(limit.Roomings[i], day, period)
	if room != NoRoom && limit.Measure == BuildingChanges {
		return p.Resources[room].Building
	}
	return room
}

// whereabouts has the periods of a day that are spent in each room or building. The first few need no allocation.
type whereabouts struct {
	few  [4]Mask
	more []Mask
}

func (w whereabouts) with(place int, periods Mask) whereabouts {
	if place < len(w.few) {
		w.few[place] |= periods
		return w
	}
	for place-len(w.few) >= len(w.more) {
		w.more = append(w.more, 0)
	}
	w.more[place-len(w.few)] |= periods
	return w
}

// changes counts the periods whose places differ from those of the last one that had any.
func (w whereabouts) changes(closerThan int) (changes int) {
	if w.few[1] == 0 {
		return 0
	}
	var scratch [16]Mask
	places, somewhere := append(append(scratch[:0], w.few[:]...), w.more...), Mask(0)
	for _, periods := range places {
		somewhere |= periods
	}
	for rest := somewhere; rest&(rest-1) != 0; rest &= rest - 1 {
		from, to := rest.First(), (rest & (rest - 1)).First()
		if (closerThan == 0 || to-from <= closerThan) && slices.ContainsFunc(places, func(m Mask) bool { return m.Has(from) != m.Has(to) }) {
			changes++
		}
	}
	return changes
}

// scopedExcess is Excess for a limit that has Scopes.
func (p *Problem) scopedExcess(w *Week, limit *Limit) int {
	var readings []Reading
	units := 0
	for _, scope := range limit.Scopes {
		readings = readings[:0]
		for _, stretch := range scope {
			readings = append(readings, p.Read(w, limit, stretch))
		}
		units += limit.Outside(readings)
	}
	return max(units-limit.Allowance, 0)
}

// MostExcess returns at least the units by which any week lies outside a limit.
func (p *Problem) MostExcess(limit *Limit) int {
	if limit.Scopes == nil {
		return (limit.Min + p.Periods) * p.Days
	}
	most := limit.Min * len(limit.Scopes)
	for _, scope := range limit.Scopes {
		for _, stretch := range scope {
			for _, piece := range stretch {
				most += piece.Periods.Last() - piece.Periods.First() + 1
			}
		}
	}
	if !limit.Measure.OfMask() {
		most *= max(len(limit.Lessons), 1)
	}
	for _, tags := range limit.Tags {
		most += len(tags) * len(limit.Scopes)
	}
	return most
}
