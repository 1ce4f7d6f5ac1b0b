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
	movesPerLevel, levelsPerStep = 4096, 12
	// Towards the end of a cooling the fines grow by this factor, so that it ends in a timetable.
	settlingFrom, settlingFine = 0.9, 16
)

// Annealer lowers the cost of a timetable by simulated annealing over Kempe chains. Hard constraints may be broken
// for a fine.
//
// Within a budget of moved hours, a whole chain would as a rule spend too many. There it takes only what its pupils
// have, and may put a teacher in two places.
type Annealer struct {
	tables *eval.Tables
	board  *board.Board
	random random.Source
	// gentle is set in a polisher, and founding in a founder.
	gentle, founding bool

	draft *eval.Draft // nil until there is a timetable
	chain chain
	// movers are the lessons that moves start from, and pickers those whose rooms bear on a check.
	movers, pickers []int32
	homes           []model.Mask
	longest         int // of chains

	race  race
	style *style
	// start is where each cooling begins while styles compete, so that none builds on another's work.
	start *model.Week

	temperature float64
	// leeway is how much the rest of a chain is hoped to win back.
	leeway   int64
	fines    fines
	spending spending

	best record
	// least is the lowest cost in the present cooling's second half, and standing that of those that have ended.
	least, standing int64
}

// NewAnnealer returns the search, which has nothing to do until the board has a timetable. With byClock it fits its
// last cooling to the context's deadline, and so a seed no longer repeats.
func NewAnnealer(t *eval.Tables, b *board.Board, seed uint64, byClock bool) *Annealer {
	return &Annealer{
		tables: t, board: b, random: random.Source(seed), race: race{byClock: byClock},
		least: math.MaxInt64, standing: math.MaxInt64,
	}
}

// NewPolisher returns an annealer that cools gently, and works on the best timetable, whoever finds it.
func NewPolisher(t *eval.Tables, b *board.Board, seed uint64) *Annealer {
	a := NewAnnealer(t, b, seed, false)
	a.gentle = true
	return a
}

// NewFounder returns an annealer that heeds only hard constraints, and ends once the board has a timetable.
func NewFounder(t *eval.Tables, b *board.Board, seed uint64) *Annealer {
	a := NewAnnealer(t, b, seed, false)
	a.founding = true
	return a
}

// Standing returns the best score at which a cooling has ended, if any has.
func (a *Annealer) Standing() (score int, known bool) {
	return int(-a.standing), a.standing < math.MaxInt64
}

// Step anneals on, and posts any better timetable.
func (a *Annealer) Step(ctx context.Context) bool {
	known := a.board.State()
	switch {
	case a.founding && (known.Best != nil || a.tables.Hopeless || a.draft == nil && !a.scatter(ctx)):
		return false
	case a.founding:
	case known.Best == nil:
		return true
	case a.draft == nil || a.gentle && -int64(known.Score) < a.best.cost:
		a.load(known.Best)
	}
	a.best.learn(known)
	for level := 0; level < levelsPerStep && a.best.cost > a.best.least && ctx.Err() == nil; level++ {
		a.style.least = a.least
		progress, fresh := a.race.nextLevel(ctx)
		if fresh {
			a.beginCooling(known.Best)
		}
		if progress < 0.5 {
			a.least = math.MaxInt64
		}
		a.runLevel(progress, stepWork(a.tables, movesPerLevel))
		if a.founding && !a.best.none() {
			break
		} else if a.founding {
			a.least = min(a.least, int64(a.draft.Broken))
		}
	}
	a.best.post(a.board, school.ByAnnealing)
	return len(a.movers)+len(a.pickers) > 0
}

func (a *Annealer) beginCooling(best *model.Week) {
	if a.start == nil || len(a.race.styles) == 1 {
		a.start = best
	}
	a.standing, a.style = min(a.standing, a.least), &a.race.styles[a.race.turn]
	if !a.founding {
		a.load(a.start)
	}
}

// load makes a valid timetable the current one.
func (a *Annealer) load(week *model.Week) {
	a.prepare()
	a.draft.Load(week)
	a.fines.reset(a.draft)
}

func (a *Annealer) prepare() {
	if a.draft != nil {
		return
	}
	t, budgeted := a.tables, a.tables.Budget != model.Unlimited && !a.gentle
	a.draft, a.chain, a.longest = eval.NewDraft(t), newChain(t, budgeted), longestChain(t)
	a.movers, a.pickers, a.homes, a.spending.level = movers(t), pickersOf(t), homes(t), lightest
	switch {
	case a.founding:
		a.race.styles = foundingStyles()
	case a.gentle:
		a.race.styles = []style{gentleStyle(t)}
	case budgeted:
		a.race.styles, a.spending.level = []style{budgetStyle(t)}, lightest*math.Sqrt(heaviest(t, trueStage))
	default:
		a.race.styles = []style{pressingStyle(t), easedStyle(t), trueStyle(t)}
	}
	a.style = &a.race.styles[0]
	a.fines.start(a.draft)
}

// heat sets the temperature, the weights and the fines for a point of the cooling.
func (a *Annealer) heat(progress float64) {
	d, s := a.draft, a.style
	stage := min(s.firstStage+int(progress*float64(eval.Stages-s.firstStage)), trueStage)
	if scale := a.tables.Eased(stage); !a.founding && d.Rescale(scale) {
		for at := range d.Taught() {
			d.Weight(at).Block = softUnit * scale.BlockStrain[at/d.Days]
		}
	}
	a.temperature = lightest * between(s.first, s.last, progress)
	a.leeway = lightest + int64(a.temperature)
	fine := max(s.leastFine*lightest, s.finePerDegree*a.temperature, s.finePerHeaviest*lightest*heaviest(a.tables, stage))
	if late := (progress - settlingFrom) / (1 - settlingFrom); late > 0 && s.finePerDegree > 0 {
		fine *= between(1, settlingFine, late)
	}
	a.fines.adjust(d, s, fine, between(s.mostBroken, s.leastBroken, progress))
	if s.presses {
		a.fines.press(d)
	}
	a.spending.steer(d)
}

// runLevel tries some moves at a point of the cooling, from 0 to 1.
func (a *Annealer) runLevel(progress float64, moves int) {
	d := a.draft
	a.heat(progress)
	for i := 0; i < moves && len(a.movers)+len(a.pickers) > 0; i++ {
		if i%movesPerRise == 0 {
			a.fines.raiseClashes(d, a.style.clashRise)
		}
		if len(a.pickers) > 0 && (i%movesPerReseat == 0 || len(a.movers) == 0) {
			a.reseat()
		} else if lesson, ok := a.drawSwap(); ok {
			allowed := a.allowance()
			if added, ok := a.weighChain(lesson, allowed); ok {
				roomless := a.beginMove()
				d.Make()
				a.judgeMove(roomless, allowed-added)
			}
		}
	}
}

// allowance draws the most that a move may add.
func (a *Annealer) allowance() int64 { return int64(a.temperature * float64(a.random.Exponential())) }

// beginMove returns the number of stays with no room.
func (a *Annealer) beginMove() (roomless int) {
	if a.fines.clashed = 0; a.draft.Seating != nil {
		return len(a.draft.Seating.Roomless)
	}
	return 0
}

// judgeMove takes back the move just made if its clashes, its checks and its rooms add more than is allowed.
func (a *Annealer) judgeMove(roomless int, allowed int64) {
	d := a.draft
	added := a.fines.clashed + d.Move.ChecksAdded
	if d.Seating != nil {
		added += int64(len(d.Seating.Roomless)-roomless) * a.fines.ofRoom()
	}
	if added > allowed {
		d.Undo()
		return
	}
	if d.Cost < a.least && d.Valid() {
		a.least = d.Cost
	}
	a.best.keep(d)
	a.spending.follow(d)
}
