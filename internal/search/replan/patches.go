package replan

import (
	"context"
	"math/rand/v2"
	"slices"

	"horario/internal/cnf"
	"horario/internal/model"
	"horario/maxsat"
	"horario/school"
)

const (
	// patchWork is the work in one step, in literals written. A conflict counts as conflictWork of them.
	patchWork      = 300_000
	conflictWork   = 300
	patchConflicts = 300
	// patchMaxSize keeps one patch, in literals, to a fraction of a second.
	patchMaxSize = 2_000_000
	// firstPatch is the lessons in a patch to begin with. It grows while patches are searched to the end.
	firstPatch = 25
	// mostSpent is the most moves that one patch may spend on the score, so that a limit is not spent on one block.
	mostSpent = 6
)

// Patches is the method that opens a few groups of the best timetable, around hours that have moved, and asks
// gophersat for fewer moves there, or for a higher score.
type Patches struct {
	*Plan
	random  *rand.Rand
	encoder *cnf.Encoder
	size    float64
	// spend is what a patch may add to the moves under a limit. It rises only once cheaper gains are rare.
	spend, misses int
}

// NewPatches returns the method. It has nothing to do until there is a timetable.
func NewPatches(plan *Plan, seed uint64) *Patches {
	return &Patches{Plan: plan, random: rand.New(rand.NewPCG(seed, 4)), size: firstPatch, spend: 2}
}

// Step searches a few patches.
func (p *Patches) Step(ctx context.Context) bool {
	if p.encoder == nil {
		p.encoder = cnf.NewEncoder(p.Problem)
	}
	for work := 0; work < patchWork && ctx.Err() == nil && len(p.Lessons) > 0; {
		known := p.State()
		if known.Best == nil {
			break
		}
		work += p.search(ctx, known) + len(p.Lessons)*p.Days
	}
	return len(p.Lessons) > 0
}

// search solves one patch, and returns the work that it took.
func (p *Patches) search(ctx context.Context, known State) (work int) {
	spare := max(min(p.limit-known.Moves, p.spend), 0)
	scored := p.MovesSettled(known) && (spare > 0 || p.random.IntN(2) == 0) || p.random.IntN(8) == 0
	lessons := p.choose(known.Best, spare > 0 && scored)
	taught, open, moves := known.Best.Clone(), p.NewWeek(), 0
	for _, lesson := range lessons {
		moves += p.owed[lesson] - p.kept(known.Best, lesson)
		clear(taught.Of(lesson))
		copy(open.Of(lesson), p.Lessons[lesson].Open)
	}
	encoding, err := p.encoder.Encode(ctx, cnf.Options{
		Part: cnf.Part{Taught: taught, Open: open, Lessons: lessons}, HardOnly: !scored && !p.MovesSettled(known), MaxSize: patchMaxSize,
	})
	switch {
	case err != nil:
	case scored:
		moves += spare
		err = encoding.RequireScore(ctx, encoding.Score(known.Best)+1)
	case p.MovesSettled(known): // the same score for fewer moves leaves more to spend
		moves--
		err = encoding.RequireScore(ctx, encoding.Score(known.Best))
	default:
		moves--
	}
	if err != nil {
		p.size = max(p.size/2, 1)
		return patchWork
	}
	p.limitMoves(encoding, lessons, moves)
	solver := solverNear(encoding, p.home)
	switch solver.Solve(ctx, patchConflicts) {
	case maxsat.Satisfiable:
		p.Offer(encoding.Week(solver.Model().Value), school.ByNeighbourhoods)
		p.misses = 0
	case maxsat.Unsatisfiable:
		p.size = min(p.size*1.05, float64(len(p.Lessons)))
		p.misses++
	case maxsat.Unknown:
		p.size = max(p.size/1.1, 2)
		p.misses++
	}
	if p.misses > len(p.School.Groups) {
		p.spend, p.misses = min(p.spend+1, mostSpent), 0
	}
	return encoding.Size() + conflictWork*(solver.Conflicts()+1)
}

// choose returns the lessons of a patch. It begins with one that has moved, or with any. It takes all the lessons of
// its groups, and goes on by way of their teachers and rooms to others, for choice to those that have moved too.
func (p *Patches) choose(week *model.Week, anywhere bool) []int {
	hasMoved := func(lesson int) bool { return !slices.Equal(week.Of(lesson), p.home.Of(lesson)) }
	var lessons, moved []int
	for lesson := range p.Lessons {
		if anywhere || hasMoved(lesson) {
			moved = append(moved, lesson)
		}
	}
	next, chosen := p.random.IntN(len(p.Lessons)), map[int]bool{}
	if len(moved) > 0 {
		next = pick(p.random, moved)
	}
	moved = moved[:0]
	take := func(lesson int) {
		if !chosen[lesson] {
			chosen[lesson], lessons = true, append(lessons, lesson)
			if hasMoved(lesson) {
				moved = append(moved, lesson)
			}
		}
	}
	for tries := 0; len(lessons) < int(p.size) && tries < 4*int(p.size); tries++ {
		take(next)
		for _, group := range p.Lessons[next].Groups {
			for _, lesson := range p.Resources[group].Lessons {
				take(lesson)
			}
		}
		from := pick(p.random, lessons)
		if len(moved) > 0 && p.random.IntN(4) > 0 {
			from = pick(p.random, moved)
		}
		if uses := p.Lessons[from].Uses; len(uses) > 0 {
			others := p.Resources[pick(p.random, uses)].Lessons
			for range 3 {
				if next = pick(p.random, others); hasMoved(next) && !chosen[next] {
					break
				}
			}
		}
	}
	p.takeTied(chosen, take)
	return lessons
}

// takeTied takes the lessons that must meet or follow a chosen one, since neither can move without the other.
func (p *Patches) takeTied(chosen map[int]bool, take func(lesson int)) {
	for _, link := range p.Links {
		tied := link.Kind == school.SameStart || link.Kind == school.Consecutive
		if tied && slices.ContainsFunc(link.Lessons, func(lesson int) bool { return chosen[lesson] }) {
			for _, lesson := range link.Lessons {
				take(lesson)
			}
		}
	}
}
