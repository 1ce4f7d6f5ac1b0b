package eval

import (
	"math"
	"slices"
)

const (
	// Stages is the number of eased tariffs.
	Stages = 8
	// EasedUnit is the least weight in an eased tariff: large enough that the others need no fractions.
	EasedUnit = 64
	// firstPower is what the first stage raises the ratios between weights to: 9 to 1 becomes 2.4 to 1.
	firstPower = 0.4
)

// Eased returns the tariff's Tracks and Prices with the weights drawn together: most of all in stage 0, and not at
// all in the last.
func (t *Tariff) Eased(stage int) *Tariff { return t.eased[stage]() }

func (t *Tariff) ease(stage int) *Tariff {
	power := firstPower + (1-firstPower)*float64(stage)/(Stages-1)
	eased := func(weight int) int { return int(EasedUnit * math.Pow(float64(weight)/float64(t.Unit), power)) }
	p := *t.Problem
	p.Lessons, p.Limits = slices.Clone(p.Lessons), slices.Clone(p.Limits)
	for i := range p.Lessons {
		p.Lessons[i].BlockWeight = eased(p.Lessons[i].BlockWeight)
	}
	for i := range p.Limits {
		p.Limits[i].Weight = eased(p.Limits[i].Weight)
	}
	e := &Tariff{Problem: &p, original: t.original, Unit: EasedUnit, Heaviest: int64(eased(int(t.Heaviest)))}
	e.addTracks()
	return e
}
