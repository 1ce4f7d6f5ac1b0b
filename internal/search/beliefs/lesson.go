package beliefs

import (
	"cmp"
	"math"
	"slices"

	"horario/internal/model"
)

const (
	// renewal is the part of what a lesson asks that one update replaces. More makes the beliefs swing.
	renewal = 0.7
	// faint keeps what is asked, and what is divided by, above zero.
	faint = 1e-40
)

// A lesson holds the beliefs about one lesson. Its cells are the periods that it may use, in the week's order.
type lesson struct {
	hours   int
	cells   []cell
	dayEnds []int32 // by day: the number of cells up to its end
	uses    []use
	// runs has the weight of a run, by its length up to the daily cap. Each further run of a day weighs apart more.
	runs  []float64
	apart float64
	// length is that of a session. Short lessons have at most two hours a day, in sessions of one.
	// With wholeRuns, each run is one session.
	length           int
	short, wholeRuns bool
	// scale multiplies every cell's weight. That changes no belief, and keeps the sum over the weeks within range.
	scale float64
}

type cell struct {
	slot int32
	// starts is set if a session may begin here.
	starts bool
	// joined is 1 if a run may go on into the next cell, and otherwise 0.
	joined float64
	// appeal is what the problem's choices make of the cell.
	appeal float64
	// bias is the cell's own weight: its appeal, noise, which breaks ties, and the pull of a fixed or an earlier period.
	bias float64
	// belief is the probability that the lesson is taught here.
	belief float64
}

// A use is what a lesson asks of one resource.
type use struct {
	// demand is the resource's, by slot. The lesson's part in it is asks, by cell.
	demand, asks []float64
	// part is one over the resource's capacity: several alike rooms are each asked for that part of a lesson.
	part float64
}

// update weighs a lesson's weeks by what the others ask of its resources, and renews its beliefs and what it asks.
func (w *weigher) update(l *lesson, alpha float64) {
	if len(l.uses) == 2 && l.uses[0].part+l.uses[1].part == 2 {
		w.updateUsual(l, alpha)
		return
	}
	cells := l.cells
	weights := w.weights[:len(cells)]
	for i := range weights {
		weights[i] = l.scale * cells[i].bias
	}
	for k, used := range l.uses {
		asks, rivals := used.asks[:len(cells)], w.rivals[k*len(cells):][:len(cells)]
		for i := range cells {
			rivals[i] = math.Abs(used.demand[cells[i].slot]-alpha*asks[i]) + faint
			weights[i] /= rivals[i]
		}
	}
	if !w.believe(l) {
		return
	}
	for k, used := range l.uses {
		asks, rivals := used.asks[:len(cells)], w.rivals[k*len(cells):][:len(cells)]
		for i := range cells {
			ask := (1-renewal)*asks[i] + odds(cells[i].belief*used.part, alpha)*rivals[i]
			used.demand[cells[i].slot] += ask - asks[i]
			asks[i] = ask
		}
	}
}

func odds(belief, alpha float64) float64 { return renewal*belief/(1-alpha*belief) + faint }

// updateUsual is update for a lesson of one group and one teacher, with half the divisions and passes.
func (w *weigher) updateUsual(l *lesson, alpha float64) {
	cells, scale := l.cells, l.scale
	weights := w.weights[:len(cells)]
	group, groupAsks, groupRivals := l.uses[0].demand, l.uses[0].asks[:len(cells)], w.rivals[:len(cells)]
	teacher, teacherAsks, teacherRivals := l.uses[1].demand, l.uses[1].asks[:len(cells)], w.rivals[len(cells):][:len(cells)]
	for i := range cells {
		slot := cells[i].slot
		groupRivals[i], teacherRivals[i] = math.Abs(group[slot]-alpha*groupAsks[i]), math.Abs(teacher[slot]-alpha*teacherAsks[i])
		weights[i] = scale * cells[i].bias / (groupRivals[i]*teacherRivals[i] + faint*faint)
	}
	if !w.believe(l) {
		return
	}
	for i := range cells {
		slot, keenness := cells[i].slot, odds(cells[i].belief, alpha)
		ofGroup, ofTeacher := keenness*groupRivals[i]-renewal*groupAsks[i], keenness*teacherRivals[i]-renewal*teacherAsks[i]
		group[slot], groupAsks[i] = group[slot]+ofGroup, groupAsks[i]+ofGroup
		teacher[slot], teacherAsks[i] = teacher[slot]+ofTeacher, teacherAsks[i]+ofTeacher
	}
}

// likeliest fills a week with the hours that the lesson most believes in.
func (l *lesson) likeliest(week []model.Mask, periods int) {
	ranked := slices.SortedFunc(slices.Values(l.cells), func(a, b cell) int { return cmp.Compare(b.belief, a.belief) })
	for _, c := range ranked[:min(l.hours, len(ranked))] {
		week[int(c.slot)/periods] |= model.Bit(int(c.slot) % periods)
	}
}
