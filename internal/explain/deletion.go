package explain

// Deletion: take facts out of a set that cannot hold, and leave them out if the rest still cannot. Facts go many at a
// time, halved on failure, so k culprits among n facts cost about k log n tests. Since a smaller set is never harder,
// a fact once needed stays needed.

import (
	"cmp"
	"math"
	"slices"

	"horario/internal/cnf"
	"horario/internal/model"
	"horario/internal/model/eval"
	"horario/internal/search/board"
	"horario/internal/search/local"
	"horario/maxsat"
	"horario/school"
)

// A verdict says whether some facts can hold together.
type verdict uint8

const (
	undecided verdict = iota
	possible
	impossible
)

// minimise shrinks a core until it is smallest or time runs out.
func (e *explainer) minimise(c *core) {
	for e.conflicts = firstConflicts; !c.smallest() && !e.spent(); {
		if len(c.needed) == 0 {
			e.deleteOwners(c, model.Group)
			e.deleteOwners(c, model.Teacher, model.Subject)
		}
		e.deleteFacts(c)
		e.conflicts = min(e.conflicts, math.MaxInt32/conflictGrowth) * conflictGrowth
	}
}

// deleteOwners tries the core without all the lessons of each resource of some kinds.
func (e *explainer) deleteOwners(c *core, kinds ...model.Kind) {
	var units [][]fact
	unitOf := map[int]int{}
	for _, lesson := range lessonsIn(c.facts) {
		for _, used := range e.touches[lesson] {
			if !slices.Contains(kinds, e.Resources[used].Kind) {
				continue
			}
			if _, known := unitOf[used]; !known {
				unitOf[used], units = len(units), append(units, nil)
			}
			units[unitOf[used]] = append(units[unitOf[used]], fact{lessonHours, lesson})
		}
	}
	if len(units) > 1 {
		e.deleteSome(c, units)
	}
}

// deleteFacts tries the core without each fact. Short lessons go first, which leaves the fewest to name.
func (e *explainer) deleteFacts(c *core) {
	var lessons, others [][]fact
	for _, f := range c.facts {
		switch {
		case c.needed[f]:
		case f.kind == lessonHours:
			lessons = append(lessons, []fact{f})
		default:
			others = append(others, []fact{f})
		}
	}
	slices.SortStableFunc(lessons, func(a, b []fact) int {
		return cmp.Compare(e.Lessons[a[0].index].Hours, e.Lessons[b[0].index].Hours)
	})
	e.deleteSome(c, lessons)
	e.deleteSome(c, others)
}

// deleteSome takes from a core as many of the units as it can.
func (e *explainer) deleteSome(c *core, units [][]fact) {
	if len(units) == 0 || e.spent() {
		return
	}
	gone := slices.Concat(units...)
	slices.SortFunc(gone, compareFacts)
	rest := slices.DeleteFunc(slices.Clone(c.facts), func(f fact) bool { return has(gone, f.kind, f.index) })
	if len(rest) == len(c.facts) {
		return
	}
	rest = e.standing(rest)
	switch result := e.test(e.stateAll(rest)); {
	case result == impossible:
		c.facts = rest
	case len(units) > 1:
		e.deleteSome(c, units[:len(units)/2])
		e.deleteSome(c, units[len(units)/2:])
	case result == possible && len(gone) == 1:
		c.needed[gone[0]] = true
	}
}

func (e *explainer) spent() bool { return e.ctx.Err() != nil || !e.searching && e.work > countingWork }

// test decides whether some facts can hold together, within the present budget.
func (e *explainer) test(facts []school.Fact) verdict {
	e.work += len(facts) + 1
	return e.decide(e.part(facts).compile())
}

func (e *explainer) decide(p *model.Problem) verdict {
	switch {
	case len(findAll(p)) > 0:
		return impossible
	case matchingDecides(p):
		return possible
	case !e.searching:
		return undecided
	case len(p.Lessons) >= repairFrom && e.repairs(p):
		return possible
	}
	encoding, err := cnf.Encode(e.ctx, p, cnf.Options{HardOnly: true, MaxSize: cnf.ModestSize})
	if err != nil {
		return undecided // out of time, or too large: smaller parts may yet be decided
	}
	switch maxsat.NewSAT(encoding.Formula).Solve(e.ctx, e.conflicts) {
	case maxsat.Satisfiable:
		return possible
	case maxsat.Unsatisfiable:
		return impossible
	default:
		return undecided
	}
}

// repairs reports whether local search finds a timetable, in about the time that gophersat's budget would take.
func (e *explainer) repairs(p *model.Problem) bool {
	b := board.New(p, nil)
	repair := local.NewRepair(eval.New(p), b, uint64(e.conflicts), nil)
	for steps := e.conflicts / conflictsPerRepair; steps > 0 && e.ctx.Err() == nil && b.State().Best == nil && repair.Step(e.ctx); {
		steps--
	}
	return b.State().Best != nil
}

// matchingDecides reports whether a problem is no more than its resources' separate flows, so that it has a
// timetable if counting finds nothing. Pools play no part if each choice has a room that is always free.
func matchingDecides(p *model.Problem) bool {
	if len(p.Limits)+len(p.Pairs) > 0 {
		return false
	}
	alwaysFree := func(index int) bool {
		room := &p.Resources[index]
		return total(room.Closed) == 0 && len(room.Lessons)+len(room.Choosers) <= room.Capacity
	}
	return !slices.ContainsFunc(p.Lessons, func(lesson model.Lesson) bool {
		contested := 0
		for _, used := range lesson.Uses {
			if resource := &p.Resources[used]; !resource.Implied && resource.Kind != model.Pool {
				contested++
			}
		}
		housed := lesson.Roles == 0 || lesson.Optional || lesson.Roles == 1 && slices.ContainsFunc(lesson.Rooms, alwaysFree)
		return contested > 1 || lesson.Length > 1 || !housed
	})
}
