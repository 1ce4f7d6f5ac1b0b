package layout

import (
	"slices"

	"horario/school"
)

// A Load sums up an owner's days.
type Load struct{ Hours, Blocks, Days, Gaps int }

// Load counts a grid's hours, blocks, days and gaps over the whole cycle.
func (w *Week) Load(g *Grid) Load { return w.LoadOver(g, Span{0, len(w.School.Days)}) }

// LoadOver is Load for some of the days. A period in which several parts of a group are taught is one hour of the group's.
func (w *Week) LoadOver(g *Grid, days Span) Load {
	var total Load
	for day := days.First; day < days.End(); day++ {
		started, free := false, 0
		var runs map[*Lesson]int // the length so far of each lesson's run
		for period := range w.School.Periods {
			slot := day*w.School.Periods + period
			hours := g.Hours[slot]
			switch {
			case len(hours) == 0:
				if runs = nil; started && !g.Closed[slot] {
					free++
				}
				continue
			case g.split:
				total.Hours++
			default:
				total.Hours += len(hours)
			}
			total.Gaps += free
			started, free = true, 0
			runs = total.extend(runs, hours)
			for l := range runs {
				if w.BreaksAfter(l, slot) {
					delete(runs, l)
				}
			}
		}
		if started {
			total.Days++
		}
	}
	return total
}

// extend returns the runs after one more period, and counts the blocks that it completes.
func (l *Load) extend(runs map[*Lesson]int, hours []*Hour) map[*Lesson]int {
	longer := make(map[*Lesson]int, len(hours))
	for _, taught := range hours {
		if lesson := taught.Lesson.Base(); longer[lesson] == 0 {
			longer[lesson] = runs[lesson] + 1
			l.Blocks += runs[lesson] % 2
		}
	}
	return longer
}

// Unplaced counts the hours that the school's lessons lack among some placements. It returns nil if they lack none.
func (c *Catalogue) Unplaced(placements []school.Placement) *school.Unplaced {
	placed := map[int]int{}
	for _, p := range placements {
		placed[c.Of(p).index]++
	}
	var lacking school.Unplaced
	for index, l := range c.All {
		if hours := l.Hours - placed[index]; hours > 0 {
			lacking.Hours += hours
			lacking.Lessons = append(lacking.Lessons, school.Missing{
				Lesson: index + 1, ID: l.ID, Groups: l.Groups, Subject: l.Subject, Teachers: l.Teachers, Hours: hours,
			})
		}
	}
	if lacking.Hours == 0 {
		return nil
	}
	return &lacking
}

// Concerns reports whether an owner's grid would show the lesson, in any room of its choice.
func (l *Lesson) Concerns(who Owner) bool {
	switch {
	case who.Kind == GroupKind:
		return l.sharesPupils(who.Name)
	case who.Kind == RoomKind && slices.Contains(l.MayPick(), who.Name):
		return true
	}
	for occupied := range l.Occupies {
		if occupied == who {
			return true
		}
	}
	return false
}
