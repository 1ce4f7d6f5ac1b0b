package local

import (
	"context"
	"math"
	"slices"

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
	hottest, coldest = 0.6, 0.2
	heatOfHeaviest   = 0.25
	// A gentle cooling is the same with these.
	gentleMost, gentleLast, gentleOfHeaviest = 0.55, 0.18, 0.25

	// A fine rises or falls by one part in so many at each level. It is low, since tight schools can change only by
	// way of timetables that break something.
	leastFine, mostFine = 2 * eval.EasedUnit, 1 << 40
	fineRise, fineFall  = 16, 64
	// leeway is how much the rest of a chain is hoped to win back.
	leeway = eval.EasedUnit

	// These are percentages: of moves that take a block whole if they start in one, that take any two periods or
	// more, that take three; and of wide moves that turn their windows round.
	wholeBlocks, wideMoves, widestMoves, turnedMoves = 85, 10, 3, 30
)

// Annealer lowers the penalty of a timetable by simulated annealing over Kempe chains. Nobody is ever in two places.
// The other hard constraints may be broken for a fine, which rises for as long as one stays broken.
//
// At their true weights, heavy rules would freeze the timetable long before the light ones count. So a cooling starts
// with the weights drawn together, and lets them part as it goes.
type Annealer struct {
	*eval.Tariff
	// eased gives the energy that moves are judged by. The cost is always the true one.
	eased  *eval.Tariff
	board  *board.Board
	random random.Source
	slots  int

	// exclusive and pooled have, by lesson, where its resources of capacity 1 begin in holder, and the others in spare.
	exclusive, pooled [][]int32
	holder            []int32 // the lesson in each slot, or nobody
	spare             []int32
	overfilled        int32
	// anchors are places in holder: one resource of each lesson. Moves start from a random slot of one.
	anchors []int32

	masks, closed []model.Mask // by track and day
	sums          []uint64     // by track
	// brokenIn and fines are by track, and then by link.
	brokenIn []int32
	fines    []int64
	cost     int64
	broken   int32

	// gentle coolings keep the true weights, and so stay too cold to give up what is heavy.
	gentle bool
	// coolingLeast is the lowest cost in the present cooling's second half, and standing that of those that have ended.
	coolingLeast, standing int64

	chain
	cooling
	record
}

// NewPolisher returns an annealer that works on the best timetable, whoever finds it, and gives up nothing heavy.
func NewPolisher(t *eval.Tariff, b *board.Board, seed uint64, byClock bool) *Annealer {
	a := NewAnnealer(t, b, seed, byClock)
	a.gentle = true
	return a
}

// Standing returns the best score at which a cooling has ended.
func (a *Annealer) Standing() (score int, known bool) {
	return int(-a.standing), a.standing < math.MaxInt64
}

// NewAnnealer returns the search, which has nothing to do until the board has a timetable. With byClock it fits its
// last cooling to the context's deadline, and so a seed no longer repeats.
func NewAnnealer(t *eval.Tariff, b *board.Board, seed uint64, byClock bool) *Annealer {
	return &Annealer{Tariff: t, slots: t.Slots(), board: b, random: random.Source(seed), cooling: cooling{byClock: byClock},
		coolingLeast: math.MaxInt64, standing: math.MaxInt64}
}

// Step anneals on, and posts any better timetable.
func (a *Annealer) Step(ctx context.Context) bool {
	known := a.board.State()
	if known.Best == nil {
		return true
	}
	if a.holder == nil {
		a.openBooks()
	}
	if a.gentle && -int64(known.Score) < a.bestCost {
		a.load(known.Best)
	}
	a.learn(known)
	for range levelsPerStep {
		if a.bestCost <= a.leastCost || ctx.Err() != nil {
			break
		}
		progress, fresh := a.nextLevel(ctx)
		if fresh {
			a.standing, a.coolingLeast = min(a.standing, a.coolingLeast), math.MaxInt64
			a.load(known.Best)
		}
		a.runLevel(a.heat(progress), stepWork(a.Tariff, movesPerLevel))
		a.adjustFines()
		if progress > 0.5 && a.broken == 0 {
			a.coolingLeast = min(a.coolingLeast, a.cost)
		}
	}
	a.post(a.Tariff, a.board, school.ByAnnealing)
	return true
}

// heat sets the weights for a point of the cooling, from 0 to 1, and returns the temperature there.
func (a *Annealer) heat(progress float64) float64 {
	if a.gentle {
		a.eased = a.Eased(eval.Stages - 1)
		first := min(gentleMost, gentleOfHeaviest*float64(a.Heaviest)/float64(a.Unit))
		return eval.EasedUnit * first * math.Pow(gentleLast/first, progress)
	}
	a.eased = a.Eased(min(int(progress*eval.Stages), eval.Stages-1))
	first := max(hottest, heatOfHeaviest*float64(a.Eased(0).Heaviest)/eval.EasedUnit)
	return eval.EasedUnit * first * math.Pow(coldest/first, progress)
}

func (a *Annealer) openBooks() {
	terms := len(a.Tracks) + len(a.Links)
	a.nobody, a.flips = int32(terms), make([]flip, 0, len(a.Tracks)+1)
	a.exclusive, a.pooled = make([][]int32, len(a.Lessons)), make([][]int32, len(a.Lessons))
	addExclusive := func(lessons ...int) {
		for _, lesson := range lessons {
			if len(a.exclusive[lesson]) == 0 && !slices.Contains(a.anchors[max(len(a.anchors)-1, 0):], int32(len(a.holder))) {
				a.anchors = append(a.anchors, int32(len(a.holder)))
			}
			a.exclusive[lesson] = append(a.exclusive[lesson], int32(len(a.holder)))
		}
		a.holder = append(a.holder, slices.Repeat([]int32{a.nobody}, a.slots)...)
	}
	for _, resource := range a.Resources {
		switch {
		case resource.Implied:
		case resource.Capacity == 1:
			addExclusive(resource.Lessons...)
		default:
			for _, lesson := range resource.Lessons {
				a.pooled[lesson] = append(a.pooled[lesson], int32(len(a.spare)))
			}
			a.spare = append(a.spare, slices.Repeat([]int32{int32(resource.Capacity)}, a.slots)...)
		}
	}
	a.masks, a.closed = make([]model.Mask, len(a.Prices)), make([]model.Mask, len(a.Prices))
	for lesson := range a.Lessons {
		if len(a.exclusive[lesson]) == 0 {
			addExclusive(lesson)
		}
		for day := range a.Days {
			a.closed[lesson*a.Days+day] = a.WholeDay() &^ a.Usable(lesson, day)
		}
	}
	a.sums, a.pending = make([]uint64, len(a.Tracks)), make([][2]model.Mask, len(a.Tracks))
	a.brokenIn, a.fines, a.stamps = make([]int32, terms), make([]int64, terms), make([]uint64, terms+1)
}

// load makes a valid timetable the current one.
func (a *Annealer) load(week *model.Week) {
	occupyAll := func(step int32) {
		for index := range len(a.Lessons) * a.Days {
			a.occupy(int32(index/a.Days), index%a.Days, a.WholeDay(), step)
		}
	}
	occupyAll(-1)
	a.Load(a.masks, week)
	occupyAll(+1)
	a.cost, a.broken = a.FixedPenalty, 0
	for index, track := range a.Tracks {
		a.sums[index] = 0
		for day := range a.Days {
			var busy model.Mask
			for _, lesson := range track.Lessons {
				busy |= a.masks[lesson*a.Days+day]
			}
			price := a.Prices[index*a.Days+day].Of(busy)
			a.masks[index*a.Days+day] = busy
			a.cost += price.Cost
			a.sums[index] += price.Sums
		}
		cost, _, _ := track.Week(a.sums[index])
		a.cost += cost
	}
	for term := range a.fines {
		a.brokenIn[term], a.fines[term] = 0, leastFine
	}
}

func (a *Annealer) runLevel(temperature float64, moves int) {
	for range moves {
		lesson := a.pickSwap()
		if lesson < 0 {
			continue
		}
		allowed := int64(temperature * float64(a.random.Exponential()))
		if added, ok := a.priceChain(lesson, allowed+leeway); ok && added <= allowed && a.keepsFixed() {
			a.makeChain()
			if a.broken == 0 {
				a.keep(a.cost, a.masks[:len(a.Lessons)*a.Days])
			}
		}
	}
}

// pickSwap draws the two windows, and returns the lesson to start the chain from, or -1 if the draw is no move.
func (a *Annealer) pickSwap() int32 {
	draw := random.Dice(a.random.Next())
	day, period := draw.Roll(a.Days), draw.Roll(a.Periods)
	lesson := a.holder[int(a.anchors[draw.Roll(len(a.anchors))])+day*a.Periods+period]
	if lesson == a.nobody {
		return -1
	}
	mask, length := a.masks[int(lesson)*a.Days+day], a.Lessons[lesson].Length
	pairs := mask & (mask >> 1) & a.Joined
	a.width, a.backwards = 1, false
	switch kind := draw.Roll(100); {
	case length > 1:
		starts, _ := mask.Sessions(length, a.Joined)
		a.width, period = length, (starts & model.Span(0, period+1)).Last()
	case kind < wholeBlocks && pairs.Has(period):
		a.width = 2
	case kind < wholeBlocks && (pairs << 1).Has(period):
		a.width, period = 2, period-1
	case kind >= 100-wideMoves:
		a.width = 2
		if kind >= 100-widestMoves {
			a.width = 3
		}
		period -= draw.Roll(a.width)
	}
	if a.width > 1 {
		a.backwards = draw.Roll(100) < turnedMoves
	}
	if period < 0 || period+a.width > a.Periods || a.width > widestWindow {
		return -1
	}
	a.here, a.there = window{day, period}, window{draw.Roll(a.Days), draw.Roll(a.Periods - a.width + 1)}
	if a.there.day == day && a.there.first > period-a.width && a.there.first < period+a.width {
		return -1
	}
	return lesson
}

func (a *Annealer) keepsFixed() bool {
	for i := range a.flips[:a.lessons] {
		f := &a.flips[i]
		if fixed := a.Lessons[f.track].Fixed; fixed[a.here.day]&f.here != 0 || fixed[a.there.day]&f.there != 0 {
			return false
		}
	}
	return true
}

// adjustFines raises the fine of what is broken, and lets the others fall back.
func (a *Annealer) adjustFines() {
	for term, broken := range a.brokenIn {
		if fine := a.fines[term]; broken > 0 {
			a.fines[term] = min(fine+fine/fineRise, mostFine)
		} else {
			a.fines[term] = max(fine-fine/fineFall, leastFine)
		}
	}
}
