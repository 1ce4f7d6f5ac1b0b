package xhstt

import (
	"cmp"
	"fmt"
	"slices"

	"horario/school"
)

// An event that is cut byParts has a lesson of one hour, and others of two that are a double wherever they touch. That
// leaves the cut to the timetable. Its hours are odd, so are its singles, and those can always pair off without touching.

// mayBeInParts reports whether several lessons can stand for the event.
func (t *translator) mayBeInParts(e *event) bool {
	return e.lengths.most == 2 && e.hours%2 == 1 && !e.indivisible && e.keepsFromItself() && len(e.choices) == 0 &&
		len(t.barredStarts(e)) == 0
}

// divide leaves an event's lesson one hour, and gives it the others. Taken has the subjects that are in use.
func (t *translator) divide(e *event, taken map[string]bool) {
	e.lesson.Hours = 1
	for number := 2; len(e.more) < e.hours/2; number++ {
		name, id := fmt.Sprintf("%.900s (%d)", e.name, number), fmt.Sprintf("%.900s (%d)", e.id, number)
		if !taken[name] && !taken[id] {
			taken[name], taken[id] = true, true
			e.more = append(e.more, &lesson{Lesson: school.Lesson{Subject: name, Hours: 2}, id: id, events: []*event{e}, closed: t.weekOf(nil)})
		}
	}
}

// lessonsFor returns the lesson that has each of the event's pieces.
func (e *event) lessonsFor(pieces []piece) []*lesson {
	lessons := slices.Repeat([]*lesson{e.lesson}, len(pieces))
	var singles []int
	free := e.more
	for i, p := range pieces {
		switch {
		case p.start == nil || len(free) == 0:
		case p.length == 1:
			singles = append(singles, i)
		default:
			lessons[i], free = free[0], free[1:]
		}
	}
	slices.SortFunc(singles, func(a, b int) int { return cmp.Compare(pieces[a].start.index, pieces[b].start.index) })
	half := len(singles) / 2 // the single in the middle lies between each pair
	for i := range min(half, len(free)) {
		lessons[singles[i]], lessons[singles[len(singles)-half+i]] = free[i], free[i]
	}
	return lessons
}
