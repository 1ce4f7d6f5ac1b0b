package bound

import (
	"cmp"
	"slices"

	"horario/internal/model"
)

// A subproblem is a lesson or a resource that picks its best week alone.
type subproblem struct {
	hours      int
	length     int   // periods in a session
	blockWorth int64 // 0 for a resource, since blocks are its lessons'
	rules      *ruleSet
	days       []subproblemDay
	shapes     shapes
	week       *weekGraph
	// walked is set if some day is solved by its graph.
	walked bool

	// lessons are a resource's, if it packs them on some day.
	lessons []*subproblem
	// firstDayPrice is, in a lesson that is packed on some day, the index of the price of its first shape.
	firstDayPrice int
}

// A subproblemDay is solved by its graph, unless it is packed. Then its options list each set of periods.
type subproblemDay struct {
	open, starts, fixed, joined model.Mask
	most                        int // hours
	// pays has, for each resource whose prices are paid or earned, the index of that of the day's first period.
	pays []int
	// packedIn has the periods that any lesson of the packing resource can use. It is 0 if the day is not packed.
	packedIn model.Mask
	options  []option
	graph    *dayGraph
}

// An option is a set of periods on a packed day.
type option struct {
	mask model.Mask
	// dense is the mask with one bit for each period of packedIn, and none for the others.
	dense uint16
	shape int32
	worth int64 // blocks less penalty
	// earning is, for a lesson, its worth less the latest prices.
	earning int64
}

func newLessonSubproblem(p *model.Problem, lesson *model.Lesson, limits []*model.Limit) *subproblem {
	s := &subproblem{
		hours: lesson.Hours, length: lesson.Length, blockWorth: int64(lesson.BlockWeight) * pointValue,
		rules: newRuleSet(limits), days: make([]subproblemDay, p.Days),
	}
	for day, starts := range lesson.Starts {
		open := lesson.Usable[day]
		if lesson.Sessions != nil { // they are left out
			open, starts = lesson.Open[day], lesson.Open[day]
		}
		s.days[day] = subproblemDay{
			open: open, starts: starts, fixed: lesson.Fixed[day], joined: lesson.Joined[day], most: min(lesson.Cap, lesson.Hours, open.Count()),
		}
	}
	return s
}

func newResourceSubproblem(p *model.Problem, index int, lessons []*subproblem, limits []*model.Limit) *subproblem {
	s := &subproblem{length: 1, rules: newRuleSet(limits), days: make([]subproblemDay, p.Days)}
	for _, lesson := range lessons {
		s.hours += lesson.hours
		for day := range s.days {
			d := &s.days[day]
			d.open, d.most = d.open|lesson.days[day].open, d.most+lesson.days[day].most
			d.starts, d.joined = d.open, p.Resources[index].Joined[day]
		}
	}
	return s
}

// pack has a resource pack its lessons on each day on which they can use no more than so many periods.
func (s *subproblem) pack(lessons []*subproblem, mostPeriods int) {
	for day := range s.days {
		if open := s.days[day].open; open != 0 && open.Count() <= mostPeriods {
			s.lessons, s.days[day].packedIn = lessons, open
			for _, lesson := range lessons {
				lesson.days[day].packedIn = open
			}
		}
	}
}

func (s *subproblem) packed() bool {
	return slices.ContainsFunc(s.days, func(d subproblemDay) bool { return d.packedIn != 0 })
}

// layOut builds the graphs and the options. Where a graph is too large it leaves out rules, which only weakens the
// bound, and it reports whether that was enough.
func (s *subproblem) layOut() bool {
	for ; s.rules != nil; s.rules = s.rules.simpler() {
		if s.layOutDays() {
			if s.week = newWeekGraph(&s.shapes, s.hours, s.rules); s.week != nil {
				return true
			}
		}
	}
	return false
}

func (s *subproblem) layOutDays() bool {
	s.shapes = shapes{}
	for day := range s.days {
		if d := &s.days[day]; d.packedIn != 0 {
			d.options = s.listOptions(day)
		} else if d.graph, s.walked = s.newDayGraph(day), true; d.graph == nil {
			return false
		}
		s.shapes.endDay()
	}
	return true
}

// listOptions returns a packed day's options, the empty one last if it is allowed, and numbers their shapes.
func (s *subproblem) listOptions(day int) []option {
	var options []option
	d := &s.days[day]
	for mask, dense := d.packedIn, 1<<d.packedIn.Count()-1; dense >= 0; mask, dense = (mask-1)&d.packedIn, dense-1 {
		if mask&^d.open != 0 || d.fixed&^mask != 0 || mask.Count() > d.most {
			continue
		}
		starts, short := mask.Sessions(s.length, d.joined)
		if shape, worth := s.rules.wholeDay(mask, day, d.joined); possible(worth) && short == 0 && starts&^d.starts == 0 {
			worth += int64(mask.Blocks(d.joined)) * s.blockWorth
			options = append(options, option{mask: mask, dense: uint16(dense), shape: s.shapes.number(shape), worth: worth})
		}
	}
	return options
}

// size returns the number of edges and options that the subproblem keeps, and of operations that it takes in a round.
func (s *subproblem) size() (kept, work int) {
	kept = len(s.week.edges)
	for _, d := range s.days {
		if d.graph != nil {
			kept += len(d.graph.edges)
		}
		kept += len(d.options)
		for i := 0; i < len(d.options) && s.lessons == nil; i++ {
			work += 1 << (d.packedIn.Count() - d.options[i].mask.Count())
		}
	}
	return kept, kept + work
}

// byWeightOfRules returns the resources of capacity 1 that have a name, in the order in which they may claim their
// lessons: those with the weightiest rules, and then teachers.
func byWeightOfRules(p *model.Problem) []int {
	weight := make([]int, len(p.Resources))
	for _, limit := range p.Limits {
		if limit.Resource >= 0 {
			weight[limit.Resource] += 2 * max(limit.Weight, 1)
		}
	}
	var order []int
	for index, resource := range p.Resources {
		if resource.Kind == model.Teacher || resource.Kind == model.Subject {
			weight[index]++
		}
		if resource.Capacity == 1 && resource.Kind <= model.Room && (resource.Kind != model.Group || p.School.Groups[index].Splits == nil) {
			order = append(order, index)
		}
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(weight[b], weight[a]) })
	return order
}
