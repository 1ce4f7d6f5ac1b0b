package explain

import (
	"context"
	"slices"

	"horario/internal/model"
	"horario/internal/search/board"
	"horario/school"
)

// A spot is some lessons among which an impossibility often lies: those of a link, a rule, a group, a teacher or a room.
type spot struct {
	lessons  []int
	resource int // or nobody
}

// spots lists those of the links and of the rules that hold once, which are small, and then those of the resources.
func (c *catalogue) spots() (spots []spot) {
	for _, link := range c.School.Links {
		if link.Weight == nil {
			var lessons []int
			for _, id := range slices.Concat(link.Lessons, link.Others) {
				lessons = append(lessons, c.byID[id])
			}
			spots = append(spots, spot{lessons, nobody})
		}
	}
	for _, limit := range c.ruled {
		if holdsOnce(&c.School.Rules[limit.Rule]) {
			spots = append(spots, spot{limit.Lessons, nobody})
		}
	}
	for index := range c.Resources {
		if c.Resources[index].Kind != model.Pupils { // its group's lessons have them all
			spots = append(spots, spot{c.touchedBy[index], index})
		}
	}
	return spots
}

// A Probe is the method that puts each spot of a school to gophersat alone. It refutes a school whose fault is local,
// however large the whole formula would be.
type Probe struct {
	problem *model.Problem
	board   *board.Board
	// The rest is made in the first step.
	explainer *explainer
	left      []spot
}

// NewProbe returns the method, for a problem that has no timetable unless its school has one.
func NewProbe(p *model.Problem, b *board.Board) *Probe { return &Probe{problem: p, board: b} }

// stepWork is how many facts a step puts to the test: those of a few groups, or of many links.
const stepWork = 500

// Step tests some spots.
func (m *Probe) Step(ctx context.Context) bool {
	if m.explainer == nil {
		m.explainer = &explainer{catalogue: newCatalogue(m.problem), searching: true, conflicts: firstConflicts}
		m.left = m.explainer.spots()
	}
	e := m.explainer
	for e.ctx, e.work = ctx, 0; len(m.left) > 0 && e.work < stepWork && !e.spent(); m.left = m.left[1:] {
		if e.test(e.stateAll(e.around(m.left[0].lessons, m.left[0].resource))) == impossible {
			m.board.Refute(school.ByGophersat, nil)
			return false
		}
	}
	return len(m.left) > 0
}
