package replan

// A Lagrangian bound on the moves. Put a price on each resource in each period, and let each lesson alone pick its
// cheapest week, paying those prices and one for each hour that it moves. What the lessons pay, less every price
// times its resource's capacity, is at most the moves of any timetable. Subgradient steps improve the prices.

import (
	"context"

	"horario/internal/model"
)

const (
	// pricesWork is the number of cells priced in one step, which takes a few milliseconds.
	pricesWork = 600_000
	// The direction is an average over some 1/smoothing rounds. The step, in moves, is cut by stepCut after
	// roundsPerCut rounds with no gain, until it is below lastStep.
	smoothing    = 0.1
	firstStep    = 0.2
	stepCut      = 0.7
	roundsPerCut = 100
	lastStep     = 0.001
)

// Prices is the method that proves that many moves are needed, and tells the exact methods where to look.
type Prices struct {
	*Plan
	// These are by resource and slot.
	price, direction []float64
	users            []int32

	picker *picker
	// best has the highest bound so far, and spare is room for the next round's.
	best, spare *tolls
	step        float64
	idle        int
}

// NewPrices returns the method, which does its first work in Step.
func NewPrices(plan *Plan) *Prices { return &Prices{Plan: plan, step: firstStep} }

// Step improves the prices, and posts their bound.
func (p *Prices) Step(ctx context.Context) bool {
	if p.price == nil {
		terms := len(p.Resources) * p.Slots()
		p.price, p.direction, p.users = make([]float64, terms), make([]float64, terms), make([]int32, terms)
		p.picker = newPicker(p.Problem)
	}
	posted := p.best
	for work := 0; work < pricesWork && p.step > lastStep && ctx.Err() == nil; work += len(p.Lessons)*p.Slots() + len(p.price) + 1 {
		if p.spare == nil || p.spare == posted {
			p.spare = &tolls{cells: make([]int64, len(p.Lessons)*p.Slots())}
		}
		p.round(p.spare)
		if p.idle++; p.best == nil || float64(p.spare.bound-p.best.bound) > lastStep*tollUnit {
			p.best, p.spare, p.idle = p.spare, p.best, 0
		} else if p.idle == roundsPerCut {
			p.step, p.idle = p.step*stepCut, 0
		}
		if p.best.moves() > len(p.Lessons)*p.Slots() {
			return false // it grows without end only in a school with no timetable, which is for others to show
		}
	}
	if p.spare == posted {
		p.spare = nil // others may be reading it
	}
	if p.best != posted {
		p.postTolls(p.best)
	}
	known := p.State()
	return p.step > lastStep && (known.Best == nil || known.Moves > p.limit)
}

// round fills t from the present prices, and then moves them.
func (p *Prices) round(t *tolls) {
	slots := p.Slots()
	t.rest, t.bound = 0, 0
	for index := range p.Lessons {
		lesson, cells := &p.Lessons[index], t.cells[index*slots:][:slots]
		clear(cells)
		for _, used := range lesson.Uses {
			if !p.Resources[used].Implied {
				for slot, price := range p.price[used*slots:][:slots] {
					cells[slot] += int64(price * tollUnit)
				}
			}
		}
		for day, home := range p.home.Of(index) {
			for period := range home.All() {
				cells[day*p.Periods+period] -= tollUnit
			}
		}
		t.rest += int64(p.owed[index]) * tollUnit
		t.bound += p.picker.cheapest(t, index, lesson.Fixed, p.picker.unusable.Of(index))
		p.count(lesson, p.picker.week)
	}
	for index := range p.Resources {
		resource := &p.Resources[index]
		for term := index * slots; term < (index+1)*slots && !resource.Implied; term++ {
			t.rest -= int64(p.price[term]*tollUnit) * int64(resource.Capacity)
			p.direction[term] += smoothing * (float64(int(p.users[term])-resource.Capacity) - p.direction[term])
			p.price[term] = max(p.price[term]+p.step*p.direction[term], 0)
		}
	}
	t.bound += t.rest
	clear(p.users)
}

func (p *Prices) count(lesson *model.Lesson, week []model.Mask) {
	for day, taught := range week {
		for period := range taught.All() {
			for _, used := range lesson.Uses {
				p.users[used*p.Slots()+day*p.Periods+period]++
			}
		}
	}
}
