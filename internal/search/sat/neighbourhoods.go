package sat

import (
	"context"
	"math/rand/v2"

	"horario/internal/cnf"
	"horario/internal/model"
	"horario/internal/search/board"
	"horario/maxsat"
	"horario/school"
)

const (
	// stepWork is the work in one step, in literals written. A conflict counts as conflictWork of them.
	stepWork     = 300_000
	conflictWork = 300
	// A small school, which gophersat would sooner settle whole, gets shorter steps.
	leastStepWork, workPerCell = 15_000, 200
	// conflictBudget is what one question about a neighbourhood may take.
	conflictBudget = 300
	// mostMisses is how often in a row the walk may find no new lesson before it ends.
	mostMisses = 50
	// neighbourhoodMaxSize keeps one neighbourhood, in literals, to a fraction of a second.
	neighbourhoodMaxSize = 2_000_000
	firstSize            = 20
)

// Neighbourhoods is the method that improves the best timetable by large neighbourhood search. It takes some lessons
// around a flaw off a few days, and asks gophersat to put them back with a better score.
type Neighbourhoods struct {
	problem *model.Problem
	board   *board.Board
	random  *rand.Rand
	grain   int

	encoder *cnf.Encoder
	shares  []model.Share
	tied    [][]int // by lesson: its links that make lessons move together
	shapes  []*shape

	// week is the timetable at hand: the board's best, or one of the same score.
	week  *model.Week
	score int
	flaws []flaw

	open   *model.Week // scratch, for the lessons in play
	chosen []bool      // scratch, by lesson
}

// A shape is a kind of neighbourhood. Its size grows while it is searched to the end, and shrinks while it is not.
type shape struct {
	byGroup bool
	days    int
	size    float64 // in lessons
}

// NewNeighbourhoods returns the method. It has nothing to do until the board has a timetable.
func NewNeighbourhoods(p *model.Problem, b *board.Board, seed uint64) *Neighbourhoods {
	return &Neighbourhoods{problem: p, board: b, random: rand.New(rand.NewPCG(seed, 2))}
}

func (n *Neighbourhoods) prepare() {
	p := n.problem
	n.encoder, n.shares, n.grain = cnf.NewEncoder(p), p.Shares(), p.Grain()
	n.open, n.chosen, n.tied = p.NewWeek(), make([]bool, len(p.Lessons)), make([][]int, len(p.Lessons))
	for index, pair := range p.Pairs {
		if pair.Ties() {
			for _, lesson := range pair.Lessons {
				n.tied[lesson] = append(n.tied[lesson], index)
			}
		}
	}
	for _, days := range []int{2, 3, p.Days} {
		for _, byGroup := range []bool{true, false} {
			n.shapes = append(n.shapes, &shape{byGroup: byGroup, days: min(days, p.Days), size: firstSize})
		}
	}
}

// Step searches a few neighbourhoods.
func (n *Neighbourhoods) Step(ctx context.Context) bool {
	most := min(stepWork, leastStepWork+workPerCell*len(n.problem.Lessons)*n.problem.Slots())
	for work := 0; work < most && ctx.Err() == nil; {
		state := n.board.State()
		if state.Settled() || state.Best == nil {
			return !state.Settled()
		}
		if n.encoder == nil {
			n.prepare()
		}
		if n.week == nil || state.Score > n.score {
			n.week, n.score = state.Best.Clone(), state.Score
		}
		target, found := n.nextFlaw()
		if !found {
			return false
		}
		work += n.search(ctx, target, pick(n.random, n.shapes))
		if n.score > state.Score {
			n.board.Offer(n.week.Clone(), school.ByNeighbourhoods)
		}
	}
	return !n.board.State().Settled()
}

// search solves one neighbourhood, and returns the work that it took.
func (n *Neighbourhoods) search(ctx context.Context, target flaw, shape *shape) (work int) {
	culprits := n.culprits(target)
	n.random.Shuffle(len(culprits), func(i, j int) { culprits[i], culprits[j] = culprits[j], culprits[i] })
	days := n.chooseDays(culprits, shape.days)
	lessons := n.chooseLessons(culprits[0].Lesson, days, shape.byGroup, int(shape.size))

	encoding, err := n.encode(ctx, lessons, days)
	if err != nil {
		shape.size = max(shape.size/2, 1)
		return stepWork
	}
	solver := maxsat.NewSAT(encoding.Formula)
	for _, lit := range encoding.Lits(n.week) {
		if lit > 0 {
			solver.Prefer(lit, 0)
		}
	}
	for _, cost := range encoding.Costs() {
		solver.Prefer(-cost.Lit, 0)
	}
	score := encoding.Score(n.week)
	least := score + n.grain
	// At times an equal score will do, with a culprit moved: that crosses plateaus, and frees a budget.
	if n.random.IntN(2) == 0 || target.choice != nil && target.choice.Weight == 0 {
		least = score
		encoding.Formula.Add(-encoding.Cell(culprits[0].Lesson, culprits[0].Day, culprits[0].Period))
	}
	status := maxsat.Satisfiable
	moved := false
	for status == maxsat.Satisfiable && encoding.RequireScore(ctx, least) == nil {
		if status = solver.Solve(ctx, conflictBudget); status == maxsat.Satisfiable {
			moved = true
			encoding.Fill(n.week, solver.Model().Value)
			gain := encoding.Score(n.week) - score
			score, n.score = score+gain, n.score+gain
			least = score + n.grain
			if gain == 0 {
				break
			}
		}
	}
	switch {
	case status == maxsat.Unknown:
		shape.size = max(shape.size/1.1, 2)
	case !moved:
		shape.size = min(shape.size*1.05, float64(len(n.problem.Lessons)))
	}
	return encoding.Size() + conflictWork*(solver.Conflicts()+1)
}

// encode opens the lessons on the days, in the periods that the other lessons leave them.
func (n *Neighbourhoods) encode(ctx context.Context, lessons, days []int) (*cnf.Encoding, error) {
	p := n.problem
	lifted := make([]model.Mask, 0, len(lessons)*len(days))
	for _, lesson := range lessons {
		clear(n.open.Of(lesson))
		for _, day := range days {
			lifted = append(lifted, n.week.Of(lesson)[day])
			n.week.Of(lesson)[day] = 0
		}
	}
	for _, day := range days {
		busy := map[int]model.Mask{}
		for _, lesson := range lessons {
			free := p.WholeDay()
			for _, used := range p.Lessons[lesson].Uses {
				taken, known := busy[used]
				if resource := &p.Resources[used]; !known && resource.Capacity == 1 && day < p.SchoolDays() {
					taken = n.week.Busy(resource.Lessons, day)
					busy[used] = taken
				}
				free &^= taken
			}
			n.open.Of(lesson)[day] = free
		}
	}
	part := cnf.Part{Taught: n.week, Open: n.open, Lessons: lessons}
	encoding, err := n.encoder.Encode(ctx, cnf.Options{Part: part, MaxSize: neighbourhoodMaxSize})
	for i, lesson := range lessons {
		for j, day := range days {
			n.week.Of(lesson)[day] = lifted[i*len(days)+j]
		}
	}
	return encoding, err
}

func pick[T any](random *rand.Rand, from []T) T { return from[random.IntN(len(from))] }
