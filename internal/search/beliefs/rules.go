package beliefs

import (
	"math"

	"horario/internal/model"
	"horario/internal/model/eval"
)

// mostPeriods is the most usable periods of a day whose subsets are weighed one by one. Longer days go without rules.
const mostPeriods = 10

// mostSum is the greatest weekly sum that is weighed. A limit that could pass it goes unheeded.
const mostSum = 200

// A factor weighs about subsetsPerSweep subsets in a sweep, each in a part of the time that a lesson's cell takes.
const subsetsPerSweep, subsetsPerCell, mostSweepsBetween = 700, 8, 6

// A factor is the rules of one teacher or group. It says how much they would rather be free in each period.
type factor struct {
	demand, idle []float64 // the resource's, by slot
	days         []factorDay
	lanes        []lane
	// every is the sweeps between two updates: more for a factor that would take much longer than its lessons.
	every int
}

type factorDay struct {
	slots []int
	// weights has what the day's rules make of each subset of the slots, and sums what that adds to the weekly ones.
	weights []float64
	sums    []uint64
}

// A lane is a sum over the week that has a limit.
type lane struct {
	eval.Lane
	weights []float64 // by sum
	// shares has the weight of each value of a day, by the rest of that day, and wishes by the rest of the week.
	shares, wishes [][]float64
}

func (g *graph) addFactor(index int) {
	track, slots := &g.tables.Tracks[index], g.tables.Slots()
	f := factor{demand: g.demand[track.Resource*slots:][:slots], idle: g.idle[track.Resource*slots:][:slots]}
	if f.idle[0] == neverIdle {
		return
	}
	for day := range g.tables.Days {
		var usable model.Mask
		for _, lesson := range track.Lessons {
			usable |= g.tables.Lessons[lesson].Usable[day]
		}
		if usable.Count() > mostPeriods {
			return
		}
		var today factorDay
		for period := range usable.All() {
			today.slots = append(today.slots, day*g.tables.Periods+period)
		}
		for busy := model.Mask(0); len(today.weights) < 1<<len(today.slots); busy = (busy - usable) & usable {
			value := g.scale.Day(index*g.tables.Days+day, busy)
			today.weights, today.sums = append(today.weights, g.weightOf(value.Strain, int32(value.Broken))), append(today.sums, value.Sums)
		}
		f.days = append(f.days, today)
	}
	for _, place := range track.Lanes() {
		l, total := lane{Lane: place}, 0
		for _, today := range f.days {
			most := 0
			for _, sums := range today.sums {
				most = max(most, place.Of(sums))
			}
			l.shares, l.wishes = append(l.shares, make([]float64, most+1)), append(l.wishes, make([]float64, most+1))
			for v := range most + 1 {
				l.wishes[len(l.wishes)-1][v] = 1
			}
			total += most
		}
		if total > mostSum {
			continue
		}
		leastStrain, leastBroken := int32(math.MaxInt32), int32(math.MaxInt32)
		for sum := range total + 1 {
			_, broken, strain := g.scale.Week(index, place.Alone(sum))
			leastStrain, leastBroken = min(leastStrain, strain), min(leastBroken, broken)
		}
		for sum := range total + 1 {
			_, broken, strain := g.scale.Week(index, place.Alone(sum))
			l.weights = append(l.weights, g.weightOf(strain-leastStrain, broken-leastBroken))
		}
		f.lanes = append(f.lanes, l)
	}
	subsets := 0
	for _, today := range f.days {
		subsets += len(today.weights) * (1 + len(f.lanes))
	}
	f.every = min(1+subsets/subsetsPerSweep, mostSweepsBetween)
	g.work += subsets / f.every / subsetsPerCell
	g.factors = append(g.factors, f)
}

func (g *graph) updateFactor(f *factor) {
	var subsets [1 << mostPeriods]float64
	var asked [mostPeriods]float64
	for day := range f.days {
		today := &f.days[day]
		weights := subsets[:len(today.weights)]
		weights[0] = 1
		for i, slot := range today.slots {
			asked[i] = max(f.demand[slot]-f.idle[slot], 1e-20)
			for subset, weight := range weights[:1<<i] {
				weights[1<<i+subset] = weight * asked[i]
			}
		}
		for subset := range weights {
			weights[subset] *= today.weights[subset]
		}
		for k := range f.lanes {
			l := &f.lanes[k]
			l.wish(day, &g.weigher)
			for subset, sums := range today.sums {
				weights[subset] *= l.wishes[day][l.Of(sums)]
			}
		}
		for k := range f.lanes {
			l := &f.lanes[k]
			shares, total := l.shares[day], 0.0
			clear(shares)
			for subset, sums := range today.sums {
				shares[l.Of(sums)] += weights[subset]
			}
			for value := range shares {
				shares[value] /= l.wishes[day][value]
				total += shares[value]
			}
			for value := range shares {
				shares[value] /= total
			}
		}
		for i := len(today.slots) - 1; i >= 0; i-- {
			var free, busy float64
			for subset := range 1 << i {
				free, busy = free+weights[subset], busy+weights[1<<i+subset]
				weights[subset] += weights[1<<i+subset]
			}
			slot := today.slots[i]
			want := min(max(free*asked[i]/(busy+1e-300), neverIdle), mostIdle)
			idle := f.idle[slot] * math.Sqrt(want/f.idle[slot])
			f.demand[slot], f.idle[slot] = asked[i]+idle, idle
		}
	}
}

func (l *lane) wish(day int, w *weigher) {
	w.before = grown(w.before, 2*len(l.weights))
	rest, spare := w.before[:len(l.weights)], w.before[len(l.weights):][:len(l.weights)]
	copy(rest, l.weights)
	for other, shares := range l.shares {
		if other == day {
			continue
		}
		for sum := range len(rest) - len(shares) + 1 {
			spare[sum] = 1e-100
			for value, share := range shares {
				spare[sum] += share * rest[sum+value]
			}
		}
		rest, spare = spare[:len(rest)-len(shares)+1], rest
	}
	copy(l.wishes[day], rest)
}
