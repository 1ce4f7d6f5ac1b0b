// Package bound proves upper limits on a school's score by Lagrangian relaxation. It drops the constraints that tie
// the school together, and charges a price for each resource in each period instead. What is left falls into small
// parts that are solved exactly, and their total is a bound whatever the prices are. Prices are sought in floating
// point, but only what their rounded, integer values give is ever claimed.
package bound

import (
	"math"

	"horario/internal/problem"
)

// A schedule says how a descent's step shrinks. Steps are in the unit of the prices.
type schedule struct {
	firstStep, lastStep float64
	patience            int     // rounds with no gain before the step is cut
	cut                 float64 // what is left of the step then
	blend               float64 // the newest subgradient's part in the direction
}

// A descent lowers a bound by subgradient steps: it raises the price of what is overused, and lowers that of what
// is left over. Its direction is a running average of the subgradients, which damps their zigzag.
type descent struct {
	schedule
	// prices are what the relaxation is to be solved at next. The first `signless` of them may not be negative.
	prices   []int64
	signless int
	// overuse is the subgradient, which the relaxation fills in.
	overuse []int32

	exact, direction []float64
	step             float64
	stale            int

	best       int64
	bestPrices []int64
}

func newDescent(prices, signless int, s schedule) *descent {
	return &descent{
		schedule: s, step: s.firstStep, signless: signless, best: math.MaxInt64,
		prices: make([]int64, prices), bestPrices: make([]int64, prices), overuse: make([]int32, prices),
		exact: make([]float64, prices), direction: make([]float64, prices),
	}
}

// advance takes the relaxation's value at the current prices, and moves them.
func (d *descent) advance(value int64) {
	// A gain much smaller than the step is noise, and must not keep the step from shrinking.
	if float64(value) < float64(d.best)-d.step/8 {
		d.stale = 0
	} else if d.stale++; d.stale >= d.patience {
		d.stale, d.step = 0, d.step*d.cut
	}
	if value < d.best {
		d.best = value
		copy(d.bestPrices, d.prices)
	}
	const negligible = 1e-9 // keeps a fading direction clear of the slow, subnormal numbers
	exact, direction, prices := d.exact[:len(d.overuse)], d.direction[:len(d.overuse)], d.prices[:len(d.overuse)]
	for i, overuse := range d.overuse {
		heading := direction[i] + d.blend*(float64(overuse)+negligible-direction[i])
		price := exact[i] + d.step*heading
		if price < 0 && i < d.signless {
			price = 0
		}
		direction[i], exact[i], prices[i] = heading, price, int64(price)
	}
}

// converged reports whether further steps are too short to matter.
func (d *descent) converged() bool { return d.step < d.lastStep }

// supply returns what some resources are worth at prices, and sets overuse as if none were used.
func supply(capacities []int, slots int, prices []int64, overuse []int32) int64 {
	var total int64
	for resource, capacity := range capacities {
		for i := resource * slots; i < (resource+1)*slots; i++ {
			total += prices[i] * int64(capacity)
			overuse[i] = int32(-capacity)
		}
	}
	return total
}

// use counts the periods of one day, whose first slot is given, against those of the resources that have prices.
func use(overuse []int32, resources []int, slots, firstSlot int, mask problem.Mask) {
	for ; mask != 0; mask &= mask - 1 {
		for _, resource := range resources {
			if i := resource*slots + firstSlot + mask.First(); i < len(overuse) {
				overuse[i]++
			}
		}
	}
}

// floorDiv divides by a positive number, rounding down.
func floorDiv(a, b int64) int64 {
	if a < 0 {
		a -= b - 1
	}
	return a / b
}
