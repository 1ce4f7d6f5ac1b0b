package verify

import (
	"maps"
	"math"
	"math/big"
	"slices"

	"horario/school"
)

// Why a certificate is a proof. Take any valid timetable. Let each lesson earn scale × block weight for each of its
// blocks, and pay the price of each resource in each period that it uses. No resource is used beyond its count, so the
// lessons pay at most every price times its count. Hence
//
//	scale × block weight × blocks  ≤  Σ the lessons' net earnings  +  Σ price × count,
//
// and no lesson earns more than in its best week alone. The penalty is never negative, so the score is no greater.
// That best week heeds only hours, daily cap, unavailability, fixed periods and listed sessions: to leave rules out
// can only raise it.

const (
	// maxEarnings bounds what one lesson can earn and pay, so that its sums fit in an int64 beside impossible.
	maxEarnings = 1 << 60
	// impossible stands for minus infinity. Earnings are added to it, so anything below impossible/2 is impossible.
	impossible int64 = -1 << 62
)

// A priceList has a resource's prices by day, and then by period from 0. It may stop short of the day's end.
type priceList [][]int

// certified returns the bound that a certificate proves, or else nil and says why it is unsound.
func (j *judge) certified(c *school.Certificate) *int {
	prices, sound := j.readPrices(c)
	if !sound {
		return nil
	}
	sets := j.newProver()
	var sum, term, count big.Int
	if len(c.Apart)+len(c.Pools) > 0 {
		if sum.SetInt64(sets.readPeriodPrices(&school.PeriodPrices{Apart: c.Apart, Pools: c.Pools}, nil)); sets.refused {
			return nil
		}
	}
	for r, list := range prices {
		count.SetInt64(int64(r.count))
		for _, day := range list {
			for _, price := range day {
				sum.Add(&sum, term.Mul(term.SetInt64(int64(price)), &count))
			}
		}
	}
	maps.Copy(prices, sets.prices)
	cost := make([]int64, len(j.school.Days)*j.school.Periods)
	for _, l := range j.lessons {
		// Floating point serves only to refuse numbers that could overflow, with a wide margin.
		if j.fillCost(cost, sets.paidBy(l), prices)+float64(c.Scale)*float64(j.school.BlockValue())*float64(l.Hours) > maxEarnings {
			j.ProofTooLarge = true
			j.find("the certificate's numbers are too large to check", "los números del certificado son demasiado grandes")
			return nil
		}
		earned := j.bestWeek(l, cost, int64(c.Scale)*int64(j.school.BlockValue()))
		if earned < impossible/2 {
			j.find("the certificate gives no bound: %s has no possible week, even alone",
				"el certificado no da ninguna cota: %s no cabe en la semana ni por sí sola", l.Describe())
			return nil
		}
		sum.Add(&sum, term.SetInt64(earned))
	}
	bound := sum.Div(&sum, big.NewInt(int64(c.Scale))) // Div rounds down, below 0 too
	if bound.CmpAbs(big.NewInt(math.MaxInt)) > 0 {
		j.ProofTooLarge = true
		j.find("the certificate's numbers are too large to check", "los números del certificado son demasiado grandes")
		return nil
	}
	return new(int(bound.Int64()))
}

// fillCost sets what a lesson pays in each period of the week, and returns roughly their sum.
func (j *judge) fillCost(cost []int64, paid []*resource, prices map[*resource]priceList) (total float64) {
	clear(cost)
	for _, r := range paid {
		for day, list := range prices[r] {
			for i, price := range list {
				cost[day*j.school.Periods+i] += int64(price)
				total += float64(price)
			}
		}
	}
	return total
}

// bestWeek returns the most that a lesson alone can earn, net of what it pays.
func (j *judge) bestWeek(l *lesson, cost []int64, block int64) int64 {
	periods := j.school.Periods
	most := min(j.school.DailyCap(*l.Lesson), l.Hours, periods)
	if l.Hours > most*len(j.school.Days) {
		return impossible
	}
	fixed := j.weekOf(l.Fixed)
	if len(l.Sessions) > 0 {
		return j.bestSessions(l, fixed, cost, block)
	}
	best := slices.Repeat([]int64{impossible}, l.Hours+1) // by the hours in the days so far
	best[0] = 0
	onDay := make([]earnings, most+1)
	for day := range j.school.Days {
		bestDay(onDay, l.closed[day], fixed[day], l.breaks[day], cost[day*periods:(day+1)*periods], block)
		for hours := l.Hours; hours >= 0; hours-- {
			earned := impossible
			for today := range min(most, hours) + 1 {
				if before, now := best[hours-today], max(onDay[today].even, onDay[today].odd); min(before, now) > impossible/2 {
					earned = max(earned, before+now)
				}
			}
			best[hours] = earned
		}
	}
	return best[l.Hours]
}

// bestSessions is bestWeek for a lesson that lists its sessions.
func (j *judge) bestSessions(l *lesson, fixed week, cost []int64, block int64) int64 {
	periods, sets, most := j.school.Periods, newSessionSets(l.Sessions), j.school.DailyCap(*l.Lesson)
	best := slices.Repeat([]int64{impossible}, sets.count) // by the sessions in the days so far
	best[0] = 0
	for day := range j.school.Days {
		var paid [school.MaxPeriods + 1]int64 // up to and including each period
		for i, price := range cost[day*periods : (day+1)*periods] {
			paid[i+1] = paid[i] + price
		}
		next := slices.Repeat([]int64{impossible}, sets.count)
		if fixed[day] == 0 {
			copy(next, best)
		}
		for _, length := range sets.lengths {
			earned := impossible
			for first := 1; first+length-1 <= periods && length <= most; first++ {
				if run := stretch(first, length); isOpenRun(run, l.closed[day], l.breaks[day]) && fixed[day]&^run == 0 {
					earned = max(earned, int64(length/2)*block-paid[first+length-1]+paid[first-1])
				}
			}
			for set, before := range best {
				if larger, has := sets.add(set, length); has {
					next[larger] = max(next[larger], plus(before, earned))
				}
			}
		}
		best = next
	}
	return best[sets.count-1]
}

// earnings holds the most that can be earned up to a period: with an hour in it that still waits for the second half
// of its block (odd), or with none (even).
type earnings struct{ even, odd int64 }

// bestDay fills best with the earnings of one day, by the number of hours taught.
func bestDay(best []earnings, closed, fixed, breaks periodSet, cost []int64, block int64) {
	for hours := range best {
		best[hours] = earnings{impossible, impossible}
	}
	best[0].even = 0
	for period := 1; period <= len(cost); period++ {
		for hours := len(best) - 1; hours >= 0; hours-- {
			next := earnings{impossible, impossible}
			if !fixed.has(period) { // the period stays free
				next.even = max(best[hours].even, best[hours].odd)
			}
			if hours > 0 && !closed.has(period) { // it is taught, and ends a block or may begin one
				next.even = max(next.even, best[hours-1].odd+block-cost[period-1])
				next.odd = best[hours-1].even - cost[period-1]
			}
			if breaks.has(period) {
				next = earnings{max(next.even, next.odd), impossible}
			}
			best[hours] = next
		}
	}
}

// readPrices looks up the certificate's names, and reports whether all its numbers are allowed.
func (j *judge) readPrices(c *school.Certificate) (map[*resource]priceList, bool) {
	sound := true
	refuse := func(en, es string, args ...any) {
		sound = false
		j.find("the certificate "+en, "el certificado "+es, args...)
	}
	if c.Scale < 1 {
		refuse("has a scale of %d, below 1", "tiene una escala de %d, menor que 1", c.Scale)
	}
	prices := map[*resource]priceList{}
	for k, byName := range [kinds]school.Prices{group: c.Groups, teacher: c.Teachers, subject: c.Subjects, room: c.Rooms} {
		for _, name := range slices.Sorted(maps.Keys(byName)) {
			r := j.named[k][name]
			if r == nil {
				refuse("prices the %s %q, which the school does not have", "pone precio a algo que no está en el colegio: %s %q",
					kind(k).noun(), name)
				continue
			}
			prices[r] = make(priceList, len(j.school.Days))
			for _, dayName := range slices.Sorted(maps.Keys(byName[name])) {
				day, isDay := j.days[dayName]
				switch list := byName[name][dayName]; {
				case !isDay:
					refuse("prices %s on %q, which is not one of the school's days",
						"pone precio a %s en %q, que no es un día del colegio", name, dayName)
				case len(list) > j.school.Periods:
					refuse("has more prices than periods for %s on %s", "tiene más precios que horas para %s el día %s", name, dayName)
				case len(list) == 0:
				case slices.Min(list) < 0:
					refuse("has a negative price for %s on %s", "tiene un precio negativo para %s el día %s", name, dayName)
				case r.count == 0 && slices.Max(list) > 0:
					refuse("prices the subject %s on %s, but subjects have prices only in a school with no teachers",
						"pone precio a la asignatura %s el día %s, lo que solo vale en un colegio sin docentes", name, dayName)
				default:
					prices[r][day] = list
				}
			}
		}
	}
	return prices, sound
}
