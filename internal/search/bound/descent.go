// Package bound proves upper limits on a school's score by Lagrangian relaxation. It drops the constraints that tie
// the school together, and charges a price for each resource in each period instead. What is left falls into small
// parts that are solved exactly, and their total is a bound whatever the prices are. Prices are sought in floating
// point, but only what their rounded, integer values give is ever claimed.
package bound

import (
	"context"
	"math"

	"horario/internal/model"
)

// A Relaxation returns the upper bound that some prices give, and fills overuse with its subgradient: for each price,
// how much more is used than there is. One that bounds a cost from below returns the cost's negative.
type Relaxation func(prices []int64, overuse []int32) int64

// A Schedule says how a descent's step shrinks. Steps are in the unit of the prices.
type Schedule struct {
	FirstStep, LastStep float64
	Patience            int     // rounds with no gain before the step is cut
	Cut                 float64 // what is left of the step then
	Blend               float64 // the newest subgradient's part in the direction
}

// A Descent lowers a relaxation's bound by subgradient steps: it raises the price of what is overused, and lowers that
// of what is left over. Its direction is a running average of the subgradients, which damps their zigzag.
type Descent struct {
	// Best is the lowest bound so far, and BestPrices give it. Run overwrites them.
	Best       int64
	BestPrices []int64

	relaxation Relaxation
	schedule   Schedule
	// prices are what the relaxation is to be solved at next. The first nonNegative of them may not fall below 0.
	prices      []int64
	nonNegative int
	overuse     []int32

	exact, direction []float64
	step             float64
	stale            int
}

// NewDescent starts with so many prices, all 0. The first nonNegative of them stand for limits, and the others, which
// may take either sign, for equations.
func NewDescent(relaxation Relaxation, prices, nonNegative int, schedule Schedule) *Descent {
	return &Descent{
		relaxation: relaxation, schedule: schedule, step: schedule.FirstStep, nonNegative: nonNegative, Best: math.MaxInt64,
		prices: make([]int64, prices), BestPrices: make([]int64, prices), overuse: make([]int32, prices),
		exact: make([]float64, prices), direction: make([]float64, prices),
	}
}

// Run does up to so many rounds, and reports whether more could be of use. They are not once the steps are too short
// to matter, or the bound is below floor.
func (d *Descent) Run(ctx context.Context, rounds int, floor int64) (more bool) {
	for ; d.step >= d.schedule.LastStep && d.Best >= floor; rounds-- {
		if rounds == 0 || ctx.Err() != nil {
			return true
		}
		d.advance(d.relaxation(d.prices, d.overuse))
	}
	return false
}

// advance takes the relaxation's value at the current prices, and moves them.
func (d *Descent) advance(value int64) {
	// A gain much smaller than the step is noise, and must not keep the step from shrinking.
	if float64(value) < float64(d.Best)-d.step/8 {
		d.stale = 0
	} else if d.stale++; d.stale >= d.schedule.Patience {
		d.stale, d.step = 0, d.step*d.schedule.Cut
	}
	if value < d.Best {
		d.Best = value
		copy(d.BestPrices, d.prices)
	}
	const negligible = 1e-9 // keeps a fading direction clear of the slow, subnormal numbers
	exact, direction, prices := d.exact[:len(d.overuse)], d.direction[:len(d.overuse)], d.prices[:len(d.overuse)]
	blend, step, nonNegative := d.schedule.Blend, d.step, d.nonNegative
	for i, overuse := range d.overuse {
		heading := direction[i] + blend*(float64(overuse)+negligible-direction[i])
		price := exact[i] + step*heading
		if i < nonNegative && price < 0 {
			price = 0
		}
		direction[i], exact[i], prices[i] = heading, price, int64(price)
	}
}

// supply returns what some periods of resources are worth at prices, and sets overuse as if none were used.
func supply(capacities []int32, prices []int64, overuse []int32) int64 {
	var total int64
	for i, capacity := range capacities {
		total += prices[i] * int64(capacity)
		overuse[i] = -capacity
	}
	return total
}

// appendCapacities appends a resource's, by slot. A named one counts even where it is closed, as in a certificate.
func appendCapacities(capacities []int32, p *model.Problem, resource *model.Resource) []int32 {
	for day := range p.Days {
		for period := range p.Periods {
			capacity := resource.Capacity
			if resource.Kind == model.Pool || day >= p.SchoolDays() {
				capacity = p.Supply(resource, day, period)
			}
			capacities = append(capacities, int32(capacity))
		}
	}
	return capacities
}

// use counts the periods of one day, whose first slot is given, against those of the resources that have prices.
func use(overuse []int32, resources []int, slots, firstSlot int, mask model.Mask) {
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
