package bound

import (
	"slices"

	"horario/internal/model"
)

// maxWeekEdges keeps one week's graph quick to walk.
const maxWeekEdges = 60_000

type edge struct{ from, to, shape int32 }

// A weekGraph has a path for each way to choose a shape for every day, such that the hours add up. Node 0 is the
// start, and edges come in the order of their days.
type weekGraph struct {
	edges []edge
	nodes int
	// ends are the nodes after the last day, with what the weekly limits make them worth.
	ends []end
}

type end struct {
	node  int32
	worth int64
}

// shapes numbers the shapes of a subproblem's days, through the whole week.
type shapes struct {
	all []tally
	// dayEnds has, for each day so far, the number of shapes up to its end.
	dayEnds []int
}

// number returns the index of a shape of the current day.
func (s *shapes) number(wanted tally) int32 {
	first := 0
	if len(s.dayEnds) > 0 {
		first = s.dayEnds[len(s.dayEnds)-1]
	}
	if i := slices.Index(s.all[first:], wanted); i >= 0 {
		return int32(first + i)
	}
	s.all = append(s.all, wanted)
	return int32(len(s.all) - 1)
}

func (s *shapes) endDay() { s.dayEnds = append(s.dayEnds, len(s.all)) }

// ofDay returns the number of a day's first shape, and that of the next day's.
func (s *shapes) ofDay(day int) (first, end int) {
	if day > 0 {
		first = s.dayEnds[day-1]
	}
	return first, s.dayEnds[day]
}

// newWeekGraph returns nil if the graph would be too large.
func newWeekGraph(s *shapes, hours int, rules *ruleSet) *weekGraph {
	g, layer := &weekGraph{nodes: 1}, []tally{{}}
	numbers := map[tally]int32{}
	for day := range s.dayEnds {
		layerStart := g.nodes - len(layer)
		first, last := s.ofDay(day)
		var next []tally
		clear(numbers)
		for from, sofar := range layer {
			for index := first; index < last; index++ {
				sum := sofar.plus(s.all[index])
				if int(sum[model.Hours]) > hours {
					continue
				}
				if _, known := numbers[sum]; !known {
					numbers[sum], next = int32(g.nodes+len(next)), append(next, sum)
				}
				g.edges = append(g.edges, edge{from: int32(layerStart + from), to: numbers[sum], shape: int32(index)})
			}
			if len(g.edges) > maxWeekEdges {
				return nil
			}
		}
		layer = next
		g.nodes += len(next)
	}
	for i, week := range layer {
		if worth := rules.judge(week, true); int(week[model.Hours]) == hours && possible(worth) {
			g.ends = append(g.ends, end{node: int32(g.nodes - len(layer) + i), worth: worth})
		}
	}
	g.dropDeadEnds()
	return g
}

func (g *weekGraph) dropDeadEnds() {
	alive := make([]bool, g.nodes)
	for _, end := range g.ends {
		alive[end.node] = true
	}
	for _, e := range slices.Backward(g.edges) {
		alive[e.from] = alive[e.from] || alive[e.to]
	}
	g.edges = slices.Clone(slices.DeleteFunc(g.edges, func(e edge) bool { return !alive[e.to] }))
}

// A walker is the scratch space for finding best paths.
type walker struct {
	value []int64
	via   []int32
	// path has the shapes of the latest best path, from the last day to the first.
	path []int32
}

// best returns the most that a path is worth, given each shape's worth, and fills path.
func (w *walker) best(g *weekGraph, worth []int64) int64 {
	if len(w.value) < g.nodes {
		w.value, w.via = make([]int64, g.nodes), make([]int32, g.nodes)
	}
	value := w.value[:g.nodes]
	for node := range value {
		value[node] = impossible
	}
	value[0] = 0
	for i, e := range g.edges {
		if reached := value[e.from] + worth[e.shape]; reached > value[e.to] {
			value[e.to], w.via[e.to] = reached, int32(i)
		}
	}
	best, node := int64(impossible), int32(0)
	for _, end := range g.ends {
		if reached := value[end.node] + end.worth; reached > best {
			best, node = reached, end.node
		}
	}
	if w.path = w.path[:0]; !possible(best) {
		return impossible
	}
	for ; node != 0; node = g.edges[w.via[node]].from {
		w.path = append(w.path, g.edges[w.via[node]].shape)
	}
	return best
}
