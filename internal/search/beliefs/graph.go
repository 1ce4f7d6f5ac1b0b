package beliefs

import (
	"context"
	"math"
	"slices"

	"horario/internal/model"
	"horario/internal/model/eval"
	"horario/internal/search/random"
)

const (
	// What a resource asks to stay free: one with periods to spare, one with none, and the most that rules make it.
	sometimesIdle, neverIdle, mostIdle = 0.1, 1e-9, 1e12
	firstAsk                           = 0.1
	// A hard constraint that is broken weighs e to the minus hardness, and nothing weighs less than e to the minus steepest.
	hardness, steepest = 20, 60
	// fixedBias all but forces a lesson into its fixed periods.
	fixedBias = 1e12
	// mostAlpha keeps the odds of a certain belief finite.
	mostAlpha = 1 - 1e-9
	// Round-off in the demand matters only when alpha is past exactAbove. Below, it is summed afresh once in sweepsPerSum.
	exactAbove, sweepsPerSum = 0.995, 8
)

// A graph is the lessons, the rules, and what they ask of the resources.
type graph struct {
	tariff  *eval.Tariff
	beta    float64 // a cost weighs e to the minus beta times as much
	lessons []lesson
	factors []factor
	// demand has, by resource and slot, all that is asked of it. Idle is the part that asks it to stay free.
	demand, idle []float64
	order        []int32
	weigher      weigher
	sweeps       int
	// work is about the number of cells that one sweep updates.
	work int
}

// newGraph spreads each lesson over the periods that it may use and, unless that is nil, are in open.
func newGraph(t *eval.Tariff, beta float64, open []model.Mask) *graph {
	slots := t.Slots()
	g := &graph{tariff: t, beta: beta, demand: make([]float64, len(t.Resources)*slots), lessons: make([]lesson, len(t.Lessons))}
	matters := make([]bool, len(t.Resources))
	for index, resource := range t.Resources {
		idle, spare := sometimesIdle, 0
		for _, closed := range resource.Closed {
			spare += resource.Capacity * (t.Periods - closed.Count())
		}
		for _, lesson := range resource.Lessons {
			spare -= t.Lessons[lesson].Hours
		}
		if spare <= 0 {
			idle = neverIdle
		}
		g.idle, matters[index] = append(g.idle, slices.Repeat([]float64{idle}, slots)...), !resource.Implied
	}
	for index := len(t.Lessons); index < len(t.Tracks); index++ {
		if resource := t.Tracks[index].Resource; resource >= 0 {
			matters[resource] = true
			g.addFactor(index)
		}
	}
	for index := range g.lessons {
		l := &g.lessons[index]
		g.addCells(l, index, open)
		g.weighRuns(l, index)
		for _, used := range t.Lessons[index].Uses {
			if matters[used] {
				asks := slices.Repeat([]float64{firstAsk}, len(l.cells))
				l.uses = append(l.uses, use{demand: g.demand[used*slots:][:slots], asks: asks, part: 1 / float64(t.Resources[used].Capacity)})
			}
		}
		g.weigher.makeRoom(l, t.Days, t.Periods)
		g.order = append(g.order, int32(index))
		g.work += len(l.cells)*max(len(l.uses), len(l.runs)*len(l.runs)/4)/2 + t.Days*l.hours*len(l.runs)/12
	}
	return g
}

func (g *graph) addCells(l *lesson, index int, open []model.Mask) {
	t, given := g.tariff, &g.tariff.Lessons[index]
	*l = lesson{hours: given.Hours, length: given.Length, scale: 1}
	for day := range t.Days {
		usable := t.Usable(index, day)
		if open != nil {
			usable &= open[index*t.Days+day]
		}
		for period := range usable.All() {
			c := cell{slot: int32(day*t.Periods + period), starts: given.Starts[day].Has(period)}
			if (usable >> 1 & t.Joined).Has(period) {
				c.joined = 1
			}
			l.cells = append(l.cells, c)
		}
		l.dayEnds = append(l.dayEnds, int32(len(l.cells)))
	}
}

func (g *graph) weightOf(cost int64, broken int) float64 {
	return math.Exp(max(-g.beta*float64(cost)-hardness*float64(broken), -steepest))
}

// weighRuns reads from the lesson's own rules what a run of each length is worth, as the last of a week of such runs,
// and whether a day may have two.
func (g *graph) weighRuns(l *lesson, index int) {
	t := g.tariff
	most := min(t.Lessons[index].Cap, l.hours)
	l.short, l.runs = most <= 2 && l.length == 1, make([]float64, max(most, 2)+1)
	worth := func(length int) float64 {
		fits := t.WholeDay()
		for range length - 1 {
			fits &= fits >> 1 & t.Joined
		}
		price, runs := t.Prices[index*t.Days].Of(model.Span(0, length)*(fits&-fits)), uint64(l.hours/length)
		with, _, _ := t.Tracks[index].Week(price.Sums * runs)
		without, _, _ := t.Tracks[index].Week(price.Sums * (runs - 1))
		return float64(-price.Cost - with + without)
	}
	for length := l.length; length <= most; length += l.length {
		// Every week has the same hours, so only the gain over single sessions counts.
		l.runs[length] = math.Exp(min(max(g.beta*(worth(length)-worth(l.length)*float64(length/l.length)), -steepest), steepest))
	}
	twoRuns := model.Span(0, l.length) | model.Span(l.length+1, l.length)
	if 2*l.length <= most && (l.length > 1 || t.Prices[index*t.Days].Of(twoRuns&t.WholeDay()).Broken == 0) {
		l.apart = 1
	}
}

// bias gives the cells new noise, and pulls them towards a timetable, by lesson and day, unless that is nil.
// The lessons of some teachers, a part release of them, are not pulled.
func (g *graph) bias(source *random.Source, towards []model.Mask, pull, noise, release float64) {
	t := g.tariff
	loose := make([]bool, len(t.Resources))
	for i := range loose {
		loose[i] = source.Float() < release && t.Resources[i].Kind == model.Teacher
	}
	for index := range g.lessons {
		held := !slices.ContainsFunc(t.Lessons[index].Uses, func(used int) bool { return loose[used] })
		for i := range g.lessons[index].cells {
			c := &g.lessons[index].cells[i]
			day, period := int(c.slot)/t.Periods, int(c.slot)%t.Periods
			c.bias = 1 + noise*(2*source.Float()-1)
			if t.Lessons[index].Fixed[day].Has(period) {
				c.bias *= fixedBias
			} else if held && towards != nil && towards[index*t.Days+day].Has(period) {
				c.bias *= pull
			}
		}
	}
}

// reinforce biases each cell towards what is believed of it. It returns about how many hours are still in doubt.
func (g *graph) reinforce(strength float64) (doubt float64) {
	for index := range g.lessons {
		for i := range g.lessons[index].cells {
			c := &g.lessons[index].cells[i]
			c.bias *= 1 + strength*(c.belief-0.5)
			doubt += c.belief * (1 - c.belief)
		}
	}
	return doubt
}

// sweep updates each lesson, in random order, and then each teacher's and group's rules.
func (g *graph) sweep(ctx context.Context, source *random.Source, alpha float64) {
	const lessonsBetweenChecks = 256
	if alpha > exactAbove || g.sweeps%sweepsPerSum == 0 {
		g.sumDemand()
	}
	g.sweeps++
	random.Shuffle(source, g.order)
	for i, index := range g.order {
		if i%lessonsBetweenChecks == 0 && ctx.Err() != nil {
			return
		}
		g.weigher.update(&g.lessons[index], min(alpha, mostAlpha))
	}
	for i := range g.factors {
		if f := &g.factors[i]; (g.sweeps+i)%f.every == 0 {
			g.updateFactor(f)
		}
	}
}

func (g *graph) sumDemand() {
	copy(g.demand, g.idle)
	for index := range g.lessons {
		l := &g.lessons[index]
		for _, used := range l.uses {
			for i, ask := range used.asks {
				used.demand[l.cells[i].slot] += ask
			}
		}
	}
}

// draft returns each lesson's likeliest hours, by lesson and day.
func (g *graph) draft() []model.Mask {
	days := g.tariff.Days
	masks := make([]model.Mask, len(g.lessons)*days)
	for index := range g.lessons {
		g.lessons[index].likeliest(masks[index*days:][:days], g.tariff.Periods)
	}
	return masks
}
