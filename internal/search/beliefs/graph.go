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
	// sessionAppeal is what a listed session weighs, as a power of e, for each hour after its first.
	sessionAppeal = 10
	// fixedBias all but forces a lesson into its fixed periods.
	fixedBias = 1e12
	// mostAlpha keeps the odds of a certain belief finite.
	mostAlpha = 1 - 1e-9
	// Round-off in the demand matters only when alpha is past exactAbove. Below, it is summed afresh once in sweepsPerSum.
	exactAbove, sweepsPerSum = 0.995, 8
)

// A graph is the lessons, the rules, and what they ask of the resources.
type graph struct {
	tables *eval.Tables
	// A unit of strain in the scale weighs e to the minus beta.
	scale   *eval.Scale
	beta    float64
	lessons []lesson
	factors []factor
	// demand has, by resource and slot, all that is asked of it. Idle is the part that asks it to stay free.
	demand, idle []float64
	order        []int32
	weigher      weigher
	sweeps       int
	// crammed is set if something other than a group has no period to spare.
	crammed bool
	// work is about the number of cells that one sweep updates.
	work int
}

// newGraph spreads each lesson over the periods that it may use and, unless that is nil, are in open.
// The heaviest weight of the scale weighs e to the minus beta.
func newGraph(t *eval.Tables, scale *eval.Scale, beta float64, open []model.Mask) *graph {
	slots := t.Slots()
	g := &graph{
		tables: t, scale: scale, beta: beta / float64(scale.Heaviest),
		demand: make([]float64, len(t.Resources)*slots), lessons: make([]lesson, len(t.Lessons)),
	}
	matters, ruled := make([]bool, len(t.Resources)), make([]bool, len(t.Resources))
	for index, resource := range t.Resources {
		idle, spare := sometimesIdle, -t.HoursOf(resource.Lessons)
		for _, closed := range resource.Closed {
			spare += resource.Capacity * (t.Periods - closed.Count())
		}
		if spare <= 0 {
			idle, g.crammed = neverIdle, g.crammed || !resource.Kind.Learns()
		}
		g.idle, matters[index] = append(g.idle, slices.Repeat([]float64{idle}, slots)...), !resource.Implied
	}
	for index := len(t.Lessons); index < len(t.Tracks); index++ {
		if resource := t.Tracks[index].Resource; resource >= 0 && !ruled[resource] {
			matters[resource], ruled[resource] = true, true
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
		if l.hours > 0 {
			g.order = append(g.order, int32(index))
		}
		g.work += len(l.cells)*max(len(l.uses), len(l.runs)*len(l.runs)/4)/2 + t.Days*l.hours*len(l.runs)/12
	}
	return g
}

func (g *graph) addCells(l *lesson, index int, open []model.Mask) {
	t, given := g.tables, &g.tables.Lessons[index]
	*l = lesson{hours: given.Hours, length: given.Length, wholeRuns: given.Sessions != nil, scale: 1}
	for day := range t.Days {
		usable, starts := given.Usable[day], given.Starts[day]
		for _, used := range given.Uses {
			usable &^= t.Resources[used].Closed[day]
		}
		if open != nil {
			usable &= open[index*t.Days+day]
		}
		for period := range usable.All() {
			c := cell{slot: int32(day*t.Periods + period), starts: starts.Has(period), appeal: 1}
			if len(t.Choices) > 0 {
				c.appeal = g.weightOf(g.scale.Day(index*t.Days+day, model.Bit(period)).Strain, 0)
			}
			if (usable >> 1 & given.Joined[day]).Has(period) {
				c.joined = 1
			}
			l.cells = append(l.cells, c)
		}
		l.dayEnds = append(l.dayEnds, int32(len(l.cells)))
	}
}

func (g *graph) weightOf(strain, broken int32) float64 {
	return math.Exp(max(-g.beta*float64(strain)-hardness*float64(broken), -steepest))
}

// weighRuns reads from the lesson's own rules what a run of each length is worth, as the last of a week of such runs,
// and whether a day may have two.
func (g *graph) weighRuns(l *lesson, index int) {
	t, given := g.tables, &g.tables.Lessons[index]
	most := min(given.Cap, l.hours)
	l.short, l.runs = most <= 2 && l.length == 1 && !l.wholeRuns, make([]float64, max(most, 2)+1)
	worth := func(length int) float64 {
		fits := t.WholeDay().Fits(length, given.Joined[0])
		day, runs := g.scale.Day(index*t.Days, model.Span(0, length)*(fits&-fits)), uint64(l.hours/length)
		_, _, with := g.scale.Week(index, day.Sums*runs)
		_, _, without := g.scale.Week(index, day.Sums*(runs-1))
		if day.Spent > 0 { // that is in the cells' appeal
			day.Strain = 0
		}
		return float64(int32(length/2)*g.scale.BlockStrain[index] - day.Strain - with + without)
	}
	for length := l.length; length <= most && !l.wholeRuns; length += l.length {
		// Every week has the same hours, so only the gain over single sessions counts.
		l.runs[length] = math.Exp(min(max(g.beta*(worth(length)-worth(l.length)*float64(length/l.length)), -steepest), steepest))
	}
	for _, length := range given.Sessions { // the longer are favoured, lest more and shorter ones stand in for them
		if length <= most {
			l.runs[length] = math.Exp(min(sessionAppeal*float64(length-1), steepest))
		}
	}
	twoRuns := model.Span(0, l.length) | model.Span(l.length+1, l.length)
	if 2*l.length <= most && !l.wholeRuns && (l.length > 1 || g.scale.Day(index*t.Days, twoRuns&t.WholeDay()).Broken == 0) {
		l.apart = 1
	}
}

// bias gives the cells new noise, and pulls them towards a timetable, by lesson and day, unless that is nil.
// The lessons of some teachers, a part release of them, are not pulled.
func (g *graph) bias(source *random.Source, towards []model.Mask, pull, noise, release float64) {
	t := g.tables
	loose := make([]bool, len(t.Resources))
	for i := range loose {
		loose[i] = source.Float() < release && t.Resources[i].Kind == model.Teacher
	}
	for index := range g.lessons {
		held := !slices.ContainsFunc(t.Lessons[index].Uses, func(used int) bool { return loose[used] })
		for i := range g.lessons[index].cells {
			c := &g.lessons[index].cells[i]
			day, period := int(c.slot)/t.Periods, int(c.slot)%t.Periods
			c.bias = c.appeal * (1 + noise*(2*source.Float()-1))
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
	days := g.tables.Days
	masks := make([]model.Mask, len(g.lessons)*days)
	for index := range g.lessons {
		g.lessons[index].likeliest(masks[index*days:][:days], g.tables.Periods)
	}
	return masks
}
