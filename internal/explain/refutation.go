package explain

import (
	"horario/internal/model"
	"horario/school"
)

// Refute returns a proof that a school has no timetable, for package verify to check, or nil if counting and matching
// find none. It takes time in proportion to the lessons, and very little.
func Refute(p *model.Problem) *school.Refutation {
	c := countAll(p)
	if len(c.findings) == 0 {
		return nil
	}
	// The first finding stands alone. Later ones may have set aside the lessons that it blames.
	switch found := c.findings[0]; {
	case found.kind == school.Uncovered:
		return &school.Refutation{Prices: c.priceUncovered(found)}
	case found.scarce != nil:
		prices := &school.PeriodPrices{}
		c.charge(prices, found.resource, found.scarce)
		return &school.Refutation{Prices: prices}
	case found.link > 0:
		return &school.Refutation{Link: found.link}
	case found.resource == nobody:
		return &school.Refutation{Lesson: found.lessons[0] + 1, Rule: found.rule}
	case p.Resources[found.resource].Kind.Learns():
		return &school.Refutation{Group: p.Resources[found.resource].Name, Rule: found.rule}
	default:
		return &school.Refutation{Teacher: p.Resources[found.resource].Name, Rule: found.rule}
	}
}

// priceUncovered charges for every period of the full weeks but the one that cannot be covered, and in that one for
// the partners instead. Each hour of a full week then pays, and there are too few partners to make up the sum.
func (c *counter) priceUncovered(found finding) *school.PeriodPrices {
	prices := &school.PeriodPrices{}
	for _, resource := range found.full {
		others := c.union(c.Resources[resource].Lessons)
		for day := range others {
			others[day] &^= found.times[day]
		}
		c.charge(prices, resource, others)
	}
	for _, partner := range found.partners {
		c.charge(prices, partner, found.times)
	}
	return prices
}

// charge puts a price of 1 on some of a resource's periods.
func (c *counter) charge(prices *school.PeriodPrices, resource int, periods []model.Mask) {
	bySlot := make([]int64, c.Slots())
	for day, mask := range periods {
		for period := range mask.All() {
			bySlot[day*c.Periods+period] = 1
		}
	}
	c.ListPrices(prices, resource, bySlot)
}
