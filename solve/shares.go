package solve

import (
	"slices"

	"horario/internal/model"
	"horario/internal/search/board"
	"horario/school"
)

// shares says how much of the time a method gets before there is a timetable, and after.
func shares(before, after float64) func(board.State) float64 {
	return func(known board.State) float64 {
		if known.Best == nil {
			return before
		}
		return after
	}
}

// paying gives a method one share before there is a timetable, more while the best is its own, and else less.
func paying(name string, before, more, less float64) func(board.State) float64 {
	return func(known board.State) float64 {
		switch {
		case known.Best == nil:
			return before
		case known.FoundBy == name:
			return more
		}
		return less
	}
}

// near reports whether the score is within some dozens of the lightest weight from the bound.
func near(known board.State, unit int) bool {
	return known.Best != nil && known.Bound-known.Score <= 30*unit
}

// repairing is the share of repair under weighted rules. It does best where all of them can be met, and seldom helps
// once the bound says that they cannot, or while the score is far from it.
func repairing(simpleBound, unit int) func(board.State) float64 {
	otherwise := paying(school.ByRepair, 1, 1, 0.03)
	return func(known board.State) float64 {
		if known.Bound == simpleBound && near(known, unit) {
			return 1.5
		}
		return otherwise(known)
	}
}

// seeksBlocks reports whether a problem has wishes, and blocks that do more than break ties between them.
func seeksBlocks(p *model.Problem) bool {
	const several = 10
	light := func(cost model.Cost) bool { return !cost.Hard && cost.Weight <= several*p.BlockWeight }
	return p.SimpleBound() > 0 && p.Budget == model.Unlimited &&
		(slices.ContainsFunc(p.Limits, func(limit model.Limit) bool { return light(limit.Cost) }) ||
			slices.ContainsFunc(p.Pairs, func(pair model.Pair) bool { return light(pair.Cost) }))
}

// sightOf returns the part of their usual time that the bounds and beliefs get. They see only days and weeks of one
// lesson or person, and so are of little use where the cost lies in links and windows.
func sightOf(p *model.Problem) float64 {
	const least = 0.015
	if slices.ContainsFunc(p.Pairs, func(pair model.Pair) bool { return !pair.Hard }) ||
		slices.ContainsFunc(p.Limits, func(limit model.Limit) bool { return !limit.Hard && limit.Scopes != nil }) {
		return least
	}
	return 1
}

// A rival is a method that reaches a score by itself, whatever the others have found.
type rival interface {
	board.Method
	Standing() (score int, known bool)
}

// competing gives a method one share before there is a timetable. After that it has up to another, and less the
// further its own best lies from the bound, compared with the best of all, unless that is by the same name.
func competing(method rival, name string, before, most float64, unit int) func(board.State) float64 {
	return func(known board.State) float64 {
		own, reached := method.Standing()
		switch {
		case known.Best == nil:
			return before
		case !reached, known.FoundBy == name:
			return most
		}
		closeness := float64(known.Bound-known.Score+rivalSlack*unit) / float64(known.Bound-own+rivalSlack*unit)
		return most * max(closeness*closeness*closeness, leastRivalShare)
	}
}

// A rival that is within rivalSlack of the lightest weight is as good as the best, and none is left wholly out.
const rivalSlack, leastRivalShare = 3, 0.03
