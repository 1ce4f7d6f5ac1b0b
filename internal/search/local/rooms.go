package local

// The moves that change only rooms. All other moves leave those to the draft's seating.

import (
	"slices"

	"horario/internal/model"
	"horario/internal/model/eval"
	"horario/internal/search/random"
)

const (
	// Annealing tries another room once in so many moves, if rooms bear on any check.
	movesPerReseat = 4
	// roomsPerVisit is how many other rooms repair tries for an hour.
	roomsPerVisit = 6
)

func pickersOf(t *eval.Tables) (pickers []int32) {
	for lesson, checks := range t.ChecksOf {
		if t.Roomed(lesson) != nil && slices.ContainsFunc(checks, func(check int32) bool { return t.Checks[check].FeelsPicks() }) {
			pickers = append(pickers, int32(lesson))
		}
	}
	return pickers
}

// A reseating is another room for one role of a stay.
type reseating struct {
	stay       model.Stay
	role, room int
}

// drawReseating returns one at random for an hour, unless the draw changes nothing.
func drawReseating(d *eval.Draft, source *random.Source, lesson, day, period int) (move reseating, ok bool) {
	if d.Roomed(lesson) == nil || day >= d.SchoolDays() {
		return move, false
	}
	original := random.Pick(source, d.Roomed(lesson))
	if move.stay = d.Seating.StayAt(original, day, period); move.stay.Periods == 0 {
		return move, false
	}
	move.role, move.room = source.Below(d.Rooming(original).Roles), model.NoRoom
	options := d.Seating.Options(move.stay, move.role)
	count := len(options)
	if move.role == 0 && d.Rooming(original).Optional {
		count++
	}
	if count < 2 {
		return move, false
	}
	if drawn := source.Below(count); drawn < len(options) {
		move.room = options[drawn]
	}
	return move, move.room != d.Seating.Room(move.stay, move.role)
}

// reseat tries another room for a random hour.
func (a *Annealer) reseat() {
	d, draw := a.draft, random.Dice(a.random.Next())
	h := hourOf(d, a.pickers[draw.Roll(len(a.pickers))], &draw)
	if move, ok := drawReseating(d, &a.random, int(h.lesson), h.day, h.period); ok {
		roomless := a.beginMove()
		d.Reseat(move.stay, move.role, move.room)
		a.judgeMove(roomless, a.allowance())
	}
}

// reseat gives an hour the best of a few other rooms, if that is no worse. It reports whether that was a gain.
func (r *Repair) reseat(lesson, day, period int) bool {
	d := r.draft
	var best reseating
	least, roomless := int64(1), len(d.Seating.Roomless)
	for range roomsPerVisit {
		if move, ok := drawReseating(d, &r.random, lesson, day, period); ok {
			d.Reseat(move.stay, move.role, move.room)
			if added := d.Move.ChecksAdded + int64(len(d.Seating.Roomless)-roomless)*barred; added < least {
				best, least = move, added
			}
			r.scan.work += 20 + 4*len(d.Move.Checks)*d.Days
			d.Undo()
		}
	}
	if least <= 0 {
		d.Reseat(best.stay, best.role, best.room)
		r.noteChecks()
		r.best.keep(d)
	}
	return least < 0
}

// feelsPicks reports whether a fault is that of a check which depends on the rooms.
func (r *Repair) feelsPicks(fault int32) bool {
	f, d := &r.faults, r.draft
	if d.Seating == nil || fault < f.firstHard || fault >= f.firstGoal {
		return false
	}
	check := int(fault-f.firstHard)%d.Terms() - d.FirstCheck
	return check >= 0 && d.Checks[check].FeelsPicks()
}

// houseRoomless deals with a stay that has no room, though no pool is overused there to say why. Another room for it
// may do, once others have made way. If not, it or one of those that hold its rooms moves to another period.
func (r *Repair) houseRoomless() {
	d := r.draft
	if d.Seating == nil || len(d.Seating.Roomless) == 0 {
		return
	}
	stay := random.Pick(&r.random, d.Seating.Roomless)
	lesson, slot := d.Joined(stay.Lesson), stay.Day*d.Periods+stay.Periods.First()
	if slices.ContainsFunc(d.Needs[lesson], func(capacity int32) bool { return d.Spare[int(capacity)*r.slots+slot] < 0 }) ||
		r.reseat(lesson, stay.Day, stay.Periods.First()) {
		return
	}
	if rivals := d.Seating.Rivals(stay); len(rivals) > 0 && r.random.Below(2) == 0 {
		lesson = d.Joined(random.Pick(&r.random, rivals))
	}
	r.evict([]int{lesson}, stay.Day, stay.Periods)
}
