package replan_test

import (
	"fmt"
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"horario/internal/model"
	"horario/internal/model/eval"
	"horario/internal/search/board"
	"horario/internal/search/bound"
	"horario/internal/search/local"
	"horario/internal/search/replan"
	"horario/internal/search/sat"
	"horario/internal/testing/tiny"
	"horario/school"
	"horario/solve"
	"horario/verify"
)

// A trial is a tiny school with an earlier timetable, and what brute force says of them.
type trial struct {
	school   *school.School
	from     []school.Placement
	maxMoves *int
	// homes has the earlier periods by lesson and day, and owed how many earlier hours each lesson still has.
	homes [][]uint64
	owed  []int

	feasible bool
	least    int // the fewest moves
	score    int // the best within maxMoves, or else within least
	optimum  int
}

// newTrial starts from a valid timetable or from noise, and then shifts, doubles and drops some of the hours.
func newTrial(seed int) *trial {
	levels := []tiny.Features{tiny.Paper, tiny.Contract, tiny.Extended, tiny.Extended, tiny.Version2, tiny.General, tiny.LongDays}
	s := tiny.School(seed, levels[seed%len(levels)])
	random := rand.New(rand.NewPCG(uint64(seed), 0))
	c := &trial{school: s, least: math.MaxInt, score: math.MinInt, optimum: math.MinInt}
	var all []tiny.Timetable
	all = slices.AppendSeq(all, tiny.All(s))
	c.feasible = len(all) > 0
	noise, base := 1.0, tiny.Timetable{}
	if c.feasible && random.IntN(4) > 0 {
		noise, base = 0.15*float64(random.IntN(4)), all[random.IntN(len(all))]
	}
	for index, lesson := range s.Lessons {
		var slots [][2]int
		for day := 0; day < len(s.Days) && noise < 1; day++ {
			for period := range model.Mask(base.Taught(index, day)).All() {
				slots = append(slots, [2]int{day, period})
			}
		}
		size := lesson.Hours
		if random.Float64() < noise/2 {
			size = max(size+random.IntN(5)-2, 0)
		}
		homes := make([]uint64, len(s.Days))
		for hour := range size {
			slot := [2]int{random.IntN(len(s.Days)), random.IntN(s.Periods + 1)} // the day may have been longer
			if hour < len(slots) && random.Float64() >= noise {
				slot = slots[hour]
			}
			homes[slot[0]] |= 1 << slot[1]
			c.from = append(c.from, lesson.At(s.Days[slot[0]], slot[1]+1))
		}
		c.homes, c.owed = append(c.homes, homes), append(c.owed, min(size, lesson.Hours))
	}
	if random.IntN(2) == 0 {
		c.maxMoves = new(random.IntN(7))
	}
	c.weigh(all)
	return c
}

func (c *trial) weigh(all []tiny.Timetable) {
	for _, timetable := range all {
		c.least, c.optimum = min(c.least, c.moves(timetable.Taught)), max(c.optimum, timetable.Score)
	}
	allowed := c.least
	if c.maxMoves != nil {
		allowed = *c.maxMoves
	}
	for _, timetable := range all {
		if c.moves(timetable.Taught) <= allowed {
			c.score = max(c.score, timetable.Score)
		}
	}
}

func (c *trial) moves(taught func(lesson, day int) uint64) int {
	moves := 0
	for lesson, homes := range c.homes {
		moves += c.owed[lesson]
		for day, home := range homes {
			moves -= bits.OnesCount64(home & taught(lesson, day))
		}
	}
	return moves
}

func (c *trial) reachable() bool { return c.feasible && (c.maxMoves == nil || c.least <= *c.maxMoves) }

func TestEveryEngineAgreesWithBruteForce(t *testing.T) {
	outcomes, unproven := map[string]int{}, 0
	for seed := range 500 {
		c := newTrial(seed)
		engine := []solve.Engine{solve.Auto, solve.SAT, solve.Local}[seed%3]
		if p := model.Compile(c.school); engine == solve.Local && (p.SimpleBound() > c.optimum || p.ChoosesRooms()) {
			engine = solve.Auto // local search might never prove the bound, or that there is no timetable
		}
		got, err := solve.Solve(t.Context(), c.school, solve.Options{
			Engine: engine, Workers: 1 + seed%5/4, From: &school.Timetable{Placements: c.from}, MaxMoves: c.maxMoves,
		})
		if err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		switch r := got.Replan; {
		case !c.feasible:
			if outcomes["impossible"]++; got.Status != school.Infeasible || len(got.Reasons) == 0 || r != nil {
				t.Errorf("an impossible school gave %+v", got)
			}
			if got.Proof != nil && !verify.Strict(c.school, got).OK() {
				t.Errorf("its proof is wrong: %+v", got.Proof)
			}
		case !c.reachable():
			if outcomes["too far"]++; got.Status != school.Unknown || got.Placements != nil || r.Needed <= *c.maxMoves || r.Needed > c.least {
				t.Errorf("%d moves are needed, of %d: %s, %+v", c.least, *c.maxMoves, got.Status, r)
			}
		default:
			if got.Status == school.Infeasible || r == nil {
				t.Fatalf("seed %d, engine %s: a school with a timetable gave %+v", seed, engine, got)
			}
			outcomes[fmt.Sprint(got.Status, r.Moved > 0, c.maxMoves != nil)]++
			c.checkResult(t, got)
			if c.score == c.optimum && got.Status != school.Optimal {
				unproven++
			}
		}
		if t.Failed() {
			t.Fatalf("seed %d, engine %s", seed, engine)
		}
	}
	if len(outcomes) != 10 || unproven > 10 { // the school's bound gets only a second, once the moves are settled
		t.Errorf("%d optima were not proven, and these came up: %v", unproven, outcomes)
	}
}

func (c *trial) checkResult(t *testing.T, got *school.Timetable) {
	t.Helper()
	r := got.Replan
	if report := verify.Check(c.school, got); !report.OK() {
		t.Fatal(report.Findings)
	}
	moved := c.moves(func(lesson, day int) (periods uint64) {
		for _, hour := range got.Placements {
			if hour.Key() == c.school.Lessons[lesson].Key() && hour.Day == c.school.Days[day] {
				periods |= 1 << (hour.Period - 1)
			}
		}
		return periods
	})
	if r.Moved != moved || len(r.Moves) != moved || r.Needed > c.least || r.Least && moved != c.least {
		t.Errorf("%d hours moved, and %d must: %+v", moved, c.least, r)
	}
	if c.maxMoves == nil && !r.Least || c.maxMoves != nil && moved > *c.maxMoves || *got.Score != c.score || !r.Best {
		t.Errorf("score %d, want %d: %+v", *got.Score, c.score, r)
	}
	optimal := got.Status == school.Optimal
	if *got.Bound < c.optimum || optimal != (*got.Score == *got.Bound) {
		t.Errorf("%s, score %d, bound %d, where the school's best is %d", got.Status, *got.Score, *got.Bound, c.optimum)
	}
	if len(c.from)+len(r.Added)-len(r.Dropped) != len(got.Placements) {
		t.Errorf("%d hours became %d: %+v", len(c.from), len(got.Placements), r)
	}
	if r.Message.EN == r.Message.ES || strings.Contains(fmt.Sprint(r), "%!") {
		t.Errorf("badly worded: %+v", r)
	}
}

// A soloist is a method that gets some steps on each of some trials: first on the problem of the fewest moves, and then
// on that of the best score within them.
type soloist struct {
	name string
	// make is nil for branching, which works on both problems at once.
	make         func(*model.Problem, *board.Board) board.Method
	seeds, steps int
	// exact methods prove their answer. Of the others, only this share of the answers must be the best.
	exact bool
	share float64
}

// findsBest runs the method, after others have been there or not, and fails the test on a false claim.
func (m soloist) findsBest(t *testing.T, c *trial, seed int) bool {
	t.Helper()
	p := model.Compile(c.school)
	origin, limit := replan.NewOrigin(p, c.from), 0
	if c.maxMoves != nil {
		limit = *c.maxMoves
	}
	nearest := p.Fewest(origin.Away)
	fewest := board.New(nearest, nil)
	if !m.exact || seed%3 == 0 { // another method has been there first
		sat.NewWhole(nearest, fewest).Step(t.Context())
	}
	if m.exact && seed%2 == 0 {
		bound.NewPrices(nearest, fewest).Step(t.Context())
	}
	branching := replan.NewBranching(origin, fewest, limit)
	work := func(q *model.Problem, b *board.Board, enough int) board.State {
		method := board.Method(branching)
		if m.make != nil {
			method = m.make(q, b)
		}
		for steps := m.steps; steps > 0 && !b.State().Settled() && (m.exact || b.State().Score < enough) && method.Step(t.Context()); {
			steps--
		}
		known := b.State()
		if known.Infeasible || known.Best == nil || !verify.Check(c.school, p.Timetable(known.Best)).OK() {
			t.Fatalf("seed %d: not a timetable: %+v", seed, known)
		}
		return known
	}
	near := work(nearest, fewest, origin.Score(max(c.least, limit)))
	if needed := origin.Moves(near.Bound); needed > c.least || m.exact && (needed != c.least || origin.Moves(near.Score) != c.least) {
		t.Fatalf("seed %d: %d moves, of which %d are said to be needed; want %d", seed, origin.Moves(near.Score), needed, c.least)
	}
	moves := max(c.least, limit)
	if origin.Moves(near.Score) > moves {
		return false
	}
	budgeted := p.Within(origin.Away, -origin.Score(moves))
	within := board.New(budgeted, nil)
	within.Offer(near.Best, "")
	branching.Within(within, moves)
	best := work(budgeted, within, c.score)
	if origin.Moved(best.Best) > moves || best.Bound < c.score || m.exact && (best.Score != c.score || !best.Settled()) {
		t.Fatalf("seed %d: got %+v, want score %d within %d moves", seed, best, c.score, moves)
	}
	return best.Score == c.score
}

// Together the methods hide each other's faults, since the first to finish answers for all.
func TestEachMethodAlone(t *testing.T) {
	for _, m := range []soloist{
		{"branching", nil, 800, 1000, true, 1},
		{"whole", func(p *model.Problem, b *board.Board) board.Method { return sat.NewWhole(p, b) }, 500, 1000, true, 1},
		{"annealing", func(p *model.Problem, b *board.Board) board.Method {
			return local.NewAnnealer(eval.New(p), b, 1, false)
		}, 200, 5, false, 0.9},
		{"neighbourhoods", func(p *model.Problem, b *board.Board) board.Method { return sat.NewNeighbourhoods(p, b, 1) }, 100, 2, false, 0.9},
	} {
		t.Run(m.name, func(t *testing.T) {
			tried, best := 0, 0
			for seed := range m.seeds {
				c := newTrial(seed)
				if !c.reachable() || m.make == nil && model.Compile(c.school).ChoosesRooms() { // it leaves rooms to a SAT solver
					continue
				}
				if tried++; m.findsBest(t, c, seed) {
					best++
				}
			}
			if float64(best) < m.share*float64(tried) {
				t.Errorf("the best in only %d of %d", best, tried)
			}
		})
	}
}

func TestPricesNeverOverstateTheMoves(t *testing.T) {
	tried, met := 0, 0
	for seed := range 400 {
		c := newTrial(seed)
		if !c.feasible || c.least == 0 {
			continue
		}
		p := model.Compile(c.school)
		origin := replan.NewOrigin(p, c.from)
		nearest := p.Fewest(origin.Away)
		b := board.New(nearest, nil)
		bound.NewPrices(nearest, b).Step(t.Context())
		if needed := origin.Moves(b.State().Bound); needed > c.least || b.State().Infeasible {
			t.Fatalf("seed %d: %+v says that %d moves are needed, and %d are enough", seed, b.State(), needed, c.least)
		} else if tried++; needed == c.least {
			met++
		}
	}
	if 2*met < tried {
		t.Errorf("the bound is met in only %d of %d", met, tried)
	}
}
