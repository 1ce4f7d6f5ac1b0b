package local

import (
	"context"
	"math"

	"horario/internal/model"
	"horario/internal/model/eval"
	"horario/internal/search/board"
	"horario/internal/search/random"
	"horario/school"
)

const (
	// movesPerLevel are tried at one temperature, and levelsPerStep make a step of a few milliseconds.
	movesPerLevel = 4096
	levelsPerStep = 12

	// Temperatures are in units of the lightest weight. The first is at least a part of the heaviest, as it is eased.
	hottest, coldest, heatOfHeaviest = 0.6, 0.2, 0.25
	// In a gentle cooling the first is at most that part of the heaviest.
	gentleHottest, gentleColdest = 0.55, 0.18

	// A fine rises or falls by one part in so many at each level. It is low, since tight schools can change only by
	// way of timetables that break something.
	leastFine, mostFine = 2 * eval.EasedUnit, 1 << 30
	fineRise, fineFall  = 16, 64
	// leeway is how much the rest of a chain is hoped to win back.
	leeway = eval.EasedUnit
)

// Annealer lowers the cost of a timetable by simulated annealing over Kempe chains. Nobody is ever in two places, but
// under a budget. The other hard constraints may be broken for a fine, which rises for as long as one stays broken.
//
// At their true weights, heavy rules would freeze the timetable long before the light ones count. So a cooling starts
// with the weights drawn together, and lets them part as it goes. A gentle one keeps them as they are, and so is too
// cold to give up what is heavy.
type Annealer struct {
	tables *eval.Tables
	board  *board.Board
	random random.Source
	gentle bool

	draft *eval.Draft // nil until there is a timetable
	chain chain
	// pickers has the lessons whose rooms bear on a check.
	pickers []int
	// fines are by track, and then by check. spentFine is that of an hour that goes against the budget.
	fines     []int32
	spentFine float64
	clashes   *clashFines // nil unless clashes are allowed

	cooling cooling
	best    record
	// coolingLeast is the lowest cost in the present cooling's second half, and standing that of those that have ended.
	coolingLeast, standing int64
}

// NewAnnealer returns the search, which has nothing to do until the board has a timetable. With byClock it fits its
// last cooling to the context's deadline, and so a seed no longer repeats.
func NewAnnealer(t *eval.Tables, b *board.Board, seed uint64, byClock bool) *Annealer {
	return &Annealer{
		tables: t, board: b, random: random.Source(seed), cooling: cooling{byClock: byClock},
		coolingLeast: math.MaxInt64, standing: math.MaxInt64,
	}
}

// NewPolisher returns an annealer that cools gently, and works on the best timetable, whoever finds it.
func NewPolisher(t *eval.Tables, b *board.Board, seed uint64) *Annealer {
	a := NewAnnealer(t, b, seed, false)
	a.gentle = true
	return a
}

// Standing returns the best score at which a cooling has ended, if any has.
func (a *Annealer) Standing() (score int, known bool) {
	return int(-a.standing), a.standing < math.MaxInt64
}

// Step anneals on, and posts any better timetable.
func (a *Annealer) Step(ctx context.Context) bool {
	known := a.board.State()
	if known.Best == nil {
		return true
	}
	if a.draft != nil && a.gentle && -int64(known.Score) < a.best.cost {
		a.load(known.Best)
	}
	a.best.learn(known)
	for level := 0; level < levelsPerStep && a.best.cost > a.best.least && ctx.Err() == nil; level++ {
		progress, fresh := a.cooling.nextLevel(ctx)
		if fresh {
			a.standing, a.coolingLeast = min(a.standing, a.coolingLeast), math.MaxInt64
			a.load(known.Best)
		}
		if a.runLevel(a.heat(progress), stepWork(a.tables, movesPerLevel)); progress > 0.5 && a.draft.Valid() {
			a.coolingLeast = min(a.coolingLeast, a.draft.Cost)
		}
	}
	a.best.post(a.board, school.ByAnnealing)
	return len(a.tables.Lessons) > 0
}

// heat sets the weights for a point of the cooling, from 0 to 1, and returns the temperature there.
func (a *Annealer) heat(progress float64) float64 {
	t, stage := a.tables, eval.Stages-1
	first, last := min(gentleHottest*eval.EasedUnit, heatOfHeaviest*float64(t.Eased(stage).Heaviest)), gentleColdest
	if !a.gentle {
		first, last = max(hottest*eval.EasedUnit, heatOfHeaviest*float64(t.Eased(0).Heaviest)), coldest
		stage = min(int(progress*eval.Stages), stage)
	}
	if a.clashes != nil { // the budget holds the timetable together, so the weights stay true
		first, last, stage = budgetHottest*a.clashes.unit, budgetColdest*a.clashes.unit/eval.EasedUnit, eval.Stages-1
	}
	if scale := t.Eased(stage); a.draft.Rescale(scale) {
		for at := range t.Days * len(t.Lessons) {
			a.draft.Weight(at).Block = scale.BlockStrain[at/t.Days]
		}
	}
	return first * math.Pow(last*eval.EasedUnit/first, progress)
}

// load makes a valid timetable the current one.
func (a *Annealer) load(week *model.Week) {
	if a.draft == nil {
		a.draft, a.chain, a.pickers = eval.NewDraft(a.tables), newChain(a.tables), pickersOf(a.tables)
		a.fines, a.spentFine = make([]int32, len(a.tables.Tracks)+len(a.tables.Checks)), eval.EasedUnit
		for term := range a.draft.Terms() {
			a.draft.Weight(term).Soft = 1
		}
		if a.tables.Budget != model.Unlimited && !a.gentle {
			a.spentFine = math.Sqrt(float64(a.tables.Eased(eval.Stages-1).Heaviest) * eval.EasedUnit)
			a.allowClashes(a.spentFine)
		}
	}
	a.draft.Load(week)
	for index := range a.fines {
		a.setFine(index, leastFine)
	}
}

func (a *Annealer) runLevel(temperature float64, moves int) {
	d := a.draft
	a.fineSpending()
	for i := 0; i < moves && len(a.chain.anchors) > 0; i++ {
		if a.clashes != nil && i%movesPerRise == 0 {
			a.raiseClashFines()
		}
		if len(a.pickers) > 0 && i%movesPerReseat == 0 {
			a.reseat(int64(temperature * float64(a.random.Exponential())))
		}
		lesson := a.pickSwap()
		if lesson < 0 {
			continue
		}
		allowed := int64(temperature * float64(a.random.Exponential()))
		if added, ok := a.weighChain(lesson, allowed); ok && a.makeChain(allowed-added) {
			a.best.keep(d)
			a.fineSpending()
		}
	}
	a.adjustFines()
}

// adjustFines raises the fine of what is broken, and lets the others fall back.
func (a *Annealer) adjustFines() {
	d := a.draft
	for index, fine := range a.fines {
		if d.Broken > 0 && a.isBroken(index) {
			a.setFine(index, min(fine+fine/fineRise, mostFine))
		} else if fine > leastFine {
			a.setFine(index, max(fine-fine/fineFall, leastFine))
		}
	}
	a.steer()
}

// isBroken reports that of a track, or of a check after them.
func (a *Annealer) isBroken(index int) bool {
	d := a.draft
	broken := d.Now(d.FirstWeek+index).Broken > 0
	for at := index * d.Days; at < (index+1)*d.Days && index < len(d.Tracks); at++ {
		broken = broken || d.Now(at).Broken > 0 || index < len(d.Lessons) && d.Busy[at]&a.chain.closed[at] != 0
	}
	return broken
}

func (a *Annealer) setFine(index int, fine int32) {
	d := a.draft
	a.fines[index], d.Weight(d.FirstWeek+index).Hard = fine, fine
	for at := index * d.Days; at < (index+1)*d.Days && index < len(d.Tracks); at++ {
		d.Weight(at).Hard = fine
	}
}
