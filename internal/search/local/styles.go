package local

import (
	"math"

	"horario/internal/model/eval"
)

const trueStage = eval.Stages - 1

// A style is a way to cool. Temperatures and fines are in units of the lightest weight.
type style struct {
	first, last float64
	// firstStage is that of the eased weights with which it begins. They part as it goes.
	firstStage int
	// The least fine is the greatest of leastFine, and of the other two times the temperature and the heaviest weight.
	leastFine, finePerDegree, finePerHeaviest float64
	// rise is the part by which the fine of what is broken rises in a level, up to mostFine unless that is 0.
	rise, mostFine float64
	// A clash that stands also gains clashRise of its fine at each rise, and keeps clashKept of its gains at each level.
	clashRise, clashKept float64
	// mostBroken is about how many constraints stay broken at first, and leastBroken in the end.
	mostBroken, leastBroken float64
	// presses is set if rules that are not met count more and more.
	presses bool
	// These are the percentages of moves that start from a clash, from what else is broken, and from a rule that is not met.
	atClashes, atBroken, atStrain int

	// least is the lowest cost in the second half of its latest cooling.
	least int64
}

func heaviest(t *eval.Tables, stage int) float64 {
	return float64(t.Eased(stage).Heaviest) / eval.EasedUnit
}

// easedStyle begins with the weights drawn together. At their true weights, heavy rules would freeze the timetable
// long before the light ones count.
func easedStyle(t *eval.Tables) style {
	return style{
		first: max(0.6, heaviest(t, 0)/4), last: 0.2, finePerDegree: 4, rise: 1.0 / 24, clashRise: 0.005, clashKept: 0.75,
		mostBroken: 4, leastBroken: 0.5, atClashes: 5, atBroken: 7,
	}
}

// trueStyle keeps the weights, and begins hot enough for the heaviest. It suits schools whose heavy rules are hard to meet.
func trueStyle(t *eval.Tables) style {
	s := easedStyle(t)
	s.firstStage, s.first, s.last, s.finePerDegree = trueStage, max(1.2, 0.75*heaviest(t, trueStage)), 0.3, 6
	return s
}

// pressingStyle suits schools in which all but a few rules can be met.
func pressingStyle(t *eval.Tables) style {
	s := easedStyle(t)
	s.first, s.last, s.presses, s.atStrain = 1.2*s.first, 0.35, true, 40
	s.finePerHeaviest, s.rise, s.mostBroken, s.leastBroken = 2, 1.0/12, 1, 0.25
	return s
}

// gentleStyle keeps the weights, and is too cold to give up what is heavy.
func gentleStyle(t *eval.Tables) style {
	s := easedStyle(t)
	s.firstStage, s.first, s.last = trueStage, min(0.55, heaviest(t, trueStage)/4), 0.18
	s.leastFine, s.mostBroken, s.leastBroken = 2, 0.25, 0.25
	return s
}

// budgetStyle is for a budget of moved hours, which holds the timetable together, so that the weights can stay true.
// Its unit is the geometric mean of the lightest and the heaviest.
func budgetStyle(t *eval.Tables) style {
	unit := math.Sqrt(heaviest(t, trueStage))
	return style{
		first: 0.35 * unit, last: 0.1 * unit, firstStage: trueStage, leastFine: 0.9 * unit, rise: 1.0 / 24,
		clashRise: 0.055, clashKept: 0.75, mostBroken: 0.25, leastBroken: 0.25, atClashes: 30, atBroken: 7,
	}
}

// foundingStyles seek a first timetable. In the first, the fines follow what is broken more keenly.
func foundingStyles() []style {
	calm := style{
		first: 1.5, last: 0.7, leastFine: 6, rise: 0.01, mostFine: 24, clashKept: 0.99,
		mostBroken: 20, leastBroken: 20, atClashes: 20, atBroken: 30,
	}
	keen := calm
	keen.first, keen.rise, keen.mostFine, keen.clashRise = 0.8, 1.0/16, 200, 0.005
	return []style{keen, calm}
}
