package layout

import "horario/school"

// A Change says how an hour differs from the earlier timetable that this one was made from.
type Change int

// The changes.
const (
	Unchanged  Change = iota
	Moved             // it was in another period
	Added             // its lesson gained it
	Reassigned        // it was in this period, with other teachers or groups
)

// ShortChangeMark follows a changed cell's text in the overview and the master sheet.
const ShortChangeMark = "*"

// Word names the change.
func (c Change) Word() school.Text {
	return [...]school.Text{
		Moved: {EN: "Moved", ES: "Movida"}, Added: {EN: "New", ES: "Nueva"}, Reassigned: {EN: "Reassigned", ES: "Reasignada"},
	}[c]
}

// Changed reports whether any of a cell's hours has changed.
func (c *Cell) Changed() bool {
	for _, change := range c.Changes {
		if change != Unchanged {
			return true
		}
	}
	return false
}

// An occurrence is a lesson, by its index, in a slot.
type occurrence struct{ lesson, slot int }

type change struct {
	kind Change
	from *school.Placement
}

func (w *Week) noteChanges() {
	replan := w.Timetable.Replan
	if replan == nil {
		return
	}
	w.changes = map[occurrence]change{}
	for kind, moves := range [...][]school.Move{Moved: replan.Moves, Added: replan.Added, Reassigned: replan.Reassigned} {
		for _, move := range moves {
			if move.To == nil {
				continue
			}
			slot, inWeek := w.Slot(move.To.Day, move.To.Period)
			if l := w.Lessons.ByKey[move.To.Key()]; l != nil && inWeek {
				w.changes[occurrence{l.index, slot}] = change{Change(kind), move.From}
			}
		}
	}
}

// ChangeOf returns what became of a lesson's hour in a slot, and the earlier hour if it has one.
func (w *Week) ChangeOf(l *Lesson, slot int) (Change, *school.Placement) {
	found := w.changes[occurrence{l.index, slot}]
	return found.kind, found.from
}

// HasChanges reports whether any hour is marked as changed.
func (w *Week) HasChanges() bool { return len(w.changes) > 0 }
