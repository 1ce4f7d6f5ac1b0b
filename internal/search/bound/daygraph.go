package bound

import "horario/internal/model"

// maxDayEdges keeps one day's graph quick to walk. A day of 60 open periods, under a few rules, has fewer.
const maxDayEdges = 60_000

// A dayGraph has a path for each set of a day's periods that a subproblem may choose. It goes through the periods in
// order, and paths meet wherever the rules cannot tell them apart, so its size does not grow exponentially with the
// day. Node 0 is the start, and edges come in the order of their periods.
type dayGraph struct {
	edges []dayEdge
	nodes int
	ends  []dayEnd
}

type dayEdge struct {
	worth    int64
	from, to int32
	period   uint8
	busy     bool
}

// A dayEnd is a node just after a day's last busy period, or the start for a day with none.
type dayEnd struct {
	node, shape int32
	worth       int64
}

// A dayState is all that the rest of a day depends on.
type dayState struct {
	values tally
	// run stands for the length of the current run, or for a shorter one that has the same future. It is 0 just
	// after a free period.
	run int16
}

// newDayGraph numbers the day's shapes, and returns nil if the graph would be too large.
func (s *subproblem) newDayGraph(day int) *dayGraph {
	g, d := &dayGraph{nodes: 1}, &s.days[day]
	end := func(state dayState, node int32, nextPeriod int) {
		if shape, worth := s.rules.endDay(state.values); possible(worth) && d.fixed>>nextPeriod == 0 {
			g.ends = append(g.ends, dayEnd{node: node, shape: s.shapes.number(shape), worth: worth})
		}
	}
	layer := []dayState{{}}
	end(dayState{}, 0, 0)
	numbers := map[dayState]int32{}
	for period := 0; period <= d.open.Last(); period++ {
		layerStart := g.nodes - len(layer)
		var next []dayState
		clear(numbers)
		for from, state := range layer {
			for _, busy := range []bool{false, true} {
				after, worth := s.step(state, day, period, busy, d.joined)
				if !possible(worth) {
					continue
				}
				if _, known := numbers[after]; !known {
					numbers[after], next = int32(g.nodes+len(next)), append(next, after)
					if busy && int(after.run)%s.length == 0 {
						end(after, numbers[after], period+1)
					}
				}
				g.edges = append(g.edges, dayEdge{
					worth: worth, from: int32(layerStart + from), to: numbers[after], period: uint8(period), busy: busy,
				})
			}
		}
		if layer, g.nodes = next, g.nodes+len(next); len(g.edges) > maxDayEdges {
			return nil
		}
	}
	return g
}

// step returns the state after one more period, and what that period is worth before prices.
func (s *subproblem) step(state dayState, day, period int, busy bool, joined model.Mask) (dayState, int64) {
	d, rules, values := &s.days[day], s.rules, &state.values
	between, begun := int(state.run)%s.length == 0, values[model.Hours] > 0
	var worth int64
	if !busy {
		switch state.run = 0; {
		case !between || d.fixed.Has(period):
			worth = impossible
		case rules.closed(day).Has(period):
		case begun:
			worth = rules.add(values, model.Gaps, 1)
		default:
			worth = rules.add(values, model.LateStart, 1)
		}
		return state, worth
	}
	if between && !d.starts.Has(period) || int(values[model.Hours]) == d.most {
		return state, impossible
	}
	if period > 0 && !joined.Has(period-1) {
		state.run = 0
	}
	state.run++
	worth = max(rules.add(values, model.Hours, 1)+rules.shunning(model.Bit(period), day), impossible)
	if !begun {
		worth += rules.add(values, model.Days, 1)
	}
	if state.run == 1 {
		worth += rules.add(values, model.Runs, 1)
	}
	if state.run%2 == 0 {
		worth += s.blockWorth + rules.add(values, model.Blocks, 1)
	}
	if state.run > values[model.LongestRun] {
		worth += rules.add(values, model.LongestRun, 1)
	}
	if !rules.measures[model.LongestRun].limited && int(state.run) > s.cycle() {
		state.run -= int16(s.cycle())
	}
	return state, worth
}

// cycle returns a length after which a run's sessions, and its blocks if they count, begin afresh.
func (s *subproblem) cycle() int {
	if s.blockWorth == 0 && !s.rules.measures[model.Blocks].limited {
		return s.length
	}
	return 2 * s.length
}

// walk raises best, by shape, to the best days when each busy period is worth so much. nodes is scratch space.
func (g *dayGraph) walk(periodWorth []int64, nodes []choice, best *bestDays) {
	nodes = nodes[:g.nodes]
	for node := range nodes {
		nodes[node].value = impossible
	}
	nodes[0] = choice{}
	for _, e := range g.edges {
		reached := nodes[e.from]
		if e.busy {
			reached = choice{reached.value + periodWorth[e.period], reached.mask | model.Bit(int(e.period))}
		}
		nodes[e.to].consider(reached.value+e.worth, reached.mask)
	}
	for _, end := range g.ends {
		best.consider(end.shape, nodes[end.node].value+end.worth, nodes[end.node].mask)
	}
}

// bestDays has the best day of each of a subproblem's shapes.
type bestDays struct {
	worth []int64
	mask  []model.Mask
}

func (b *bestDays) reset(shapes int) {
	b.worth, b.mask = atLeast(b.worth, shapes), atLeast(b.mask, shapes)
	for shape := range shapes {
		b.worth[shape] = impossible
	}
}

func (b *bestDays) consider(shape int32, worth int64, mask model.Mask) {
	if worth > b.worth[shape] {
		b.worth[shape], b.mask[shape] = worth, mask
	}
}

func atLeast[T any](items []T, length int) []T {
	if len(items) < length {
		return make([]T, length)
	}
	return items
}
