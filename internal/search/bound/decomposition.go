package bound

import (
	"context"
	"slices"

	"horario/internal/model"
	"horario/school"
)

const (
	// maxRoundWork keeps a round to about a tenth of a second, and maxKept the graphs to some tens of megabytes.
	maxRoundWork = 100_000_000
	maxKept      = 3_000_000
	// maxDayPrices keeps a proof well within the limits of a timetable file.
	maxDayPrices = 400_000
	// maxMagnitude keeps every sum of worths far from overflow.
	maxMagnitude = 1 << 56 / pointValue
)

// A decomposition is a school taken apart into subproblems, with the prices that tie them together. Those are, by
// resource and slot, first of the resources that pick no week, and then of those that pick some of their days
// unpacked. After them come the prices of packed lessons' shapes.
type decomposition struct {
	problem   *model.Problem
	lessons   []*subproblem
	resources []resourceSubproblem
	// priced has the resources whose periods have prices, and capacities those of the first kind.
	priced     []int
	capacities []int32 // by slot
	prices     int
	// grain divides every score.
	grain    int64
	lightest int // of the weights
	// stake is at least what the subproblems can earn and lose. With none, no prices better the simple bound.
	stake           float64
	kept, roundWork int
}

type resourceSubproblem struct {
	*subproblem
	index int
}

// decompose packs the days of up to so many usable periods. It returns nil if the school is too large, or ctx ends.
func decompose(ctx context.Context, p *model.Problem, mostPacked int) *decomposition {
	d := &decomposition{problem: p, roundWork: 1, grain: int64(p.Grain()), lightest: append(p.Weights(), 1)[0]}
	ofLesson, ofResource := make([][]*model.Limit, len(p.Lessons)), make([][]*model.Limit, len(p.Resources))
	for index := range p.Limits {
		limit := &p.Limits[index]
		switch {
		case !limit.Plain() && !shuns(p, limit):
			continue
		case limit.Resource < 0:
			ofLesson[limit.Lessons[0]] = append(ofLesson[limit.Lessons[0]], limit)
		default:
			ofResource[limit.Resource] = append(ofResource[limit.Resource], limit)
		}
		d.stake += float64(limit.Weight) * float64((limit.Min+p.Periods)*p.Days)
	}
	d.stake += float64(p.SimpleBound())
	// Prices move in steps of the lightest weight, and each hour may come to pay many of those.
	magnitude := d.stake
	for index := range p.Lessons {
		magnitude += float64(max(p.Lessons[index].BlockWeight, d.lightest)) * float64(p.Lessons[index].Hours*p.Periods)
		d.lessons = append(d.lessons, newLessonSubproblem(p, &p.Lessons[index], ofLesson[index]))
	}
	candidates := d.chooseResources(ofResource, mostPacked)
	for _, lesson := range d.lessons {
		if magnitude > maxMagnitude || ctx.Err() != nil || !d.add(lesson) {
			return nil
		}
	}
	for _, resource := range candidates {
		// One that packs nothing can be left out, with its rules.
		if ctx.Err() == nil && d.kept < maxKept && d.add(resource.subproblem) {
			d.resources = append(d.resources, resource)
		} else if resource.packed() {
			return nil
		}
	}
	if d.numberPrices(); d.prices-len(d.priced)*p.Slots() > maxDayPrices {
		return nil
	}
	return d
}

// chooseResources returns the resources that are to pick a week: first those that pack their lessons, each of which
// only one may do, and then the others that have rules.
func (d *decomposition) chooseResources(limits [][]*model.Limit, mostPacked int) []resourceSubproblem {
	var packing, others []resourceSubproblem
	for _, index := range byWeightOfRules(d.problem) {
		var lessons []*subproblem
		for _, lesson := range d.problem.Resources[index].Lessons {
			lessons = append(lessons, d.lessons[lesson])
		}
		resource := resourceSubproblem{newResourceSubproblem(d.problem, index, lessons, limits[index]), index}
		if !slices.ContainsFunc(lessons, (*subproblem).packed) {
			resource.pack(lessons, mostPacked)
		}
		if resource.packed() {
			packing = append(packing, resource)
		} else if len(limits[index]) > 0 {
			others = append(others, resource)
		}
	}
	return append(packing, others...)
}

// add lays out a subproblem, and reports whether there is room for it.
func (d *decomposition) add(s *subproblem) bool {
	if !s.layOut() {
		return false
	}
	kept, work := s.size()
	d.kept, d.roundWork = d.kept+kept, d.roundWork+work
	return d.kept <= maxKept && d.roundWork <= maxRoundWork
}

func (d *decomposition) numberPrices() {
	p := d.problem
	picks := make([]bool, len(p.Resources))
	for _, resource := range d.resources {
		picks[resource.index] = true
	}
	for index, resource := range p.Resources {
		if !picks[index] && (!resource.Implied || resource.Kind == model.Group) {
			d.capacities = appendCapacities(d.capacities, p, &resource)
			d.pricePeriods(index, nil)
		}
	}
	for _, resource := range d.resources {
		if slices.ContainsFunc(resource.days, func(day subproblemDay) bool { return day.packedIn == 0 && day.open != 0 }) {
			d.pricePeriods(resource.index, resource.subproblem)
		}
	}
	for _, lesson := range d.lessons {
		if lesson.packed() {
			lesson.firstDayPrice = d.prices
			d.prices += len(lesson.shapes.all)
		}
	}
}

// pricePeriods gives a resource a price in each slot. own is its subproblem, or nil. On a day that it packs, it would
// earn just what its lessons pay it, so neither is counted.
func (d *decomposition) pricePeriods(index int, own *subproblem) {
	p := d.problem
	for day := range p.Days {
		first := d.prices + day*p.Periods
		if own != nil {
			if own.days[day].packedIn != 0 {
				continue
			}
			own.days[day].pays = []int{first}
		}
		for _, lesson := range p.Resources[index].Lessons {
			d.lessons[lesson].days[day].pays = append(d.lessons[lesson].days[day].pays, first)
		}
	}
	d.priced, d.prices = append(d.priced, index), d.prices+p.Slots()
}

// proof puts the decomposition and some prices in the school's names.
func (d *decomposition) proof(prices []int64) *school.WeeksProof {
	p := d.problem
	proof := &school.WeeksProof{Scale: pointValue}
	for i, index := range d.priced {
		p.ListPrices(&proof.PeriodPrices, index, prices[i*p.Slots():])
	}
	for _, resource := range d.resources {
		week := school.ResourceWeek{Rules: resource.rules.positions()}
		names := [...]*string{
			model.Group: &week.Group, model.Teacher: &week.Teacher, model.Subject: &week.Subject, model.Room: &week.Room,
		}
		*names[p.Resources[resource.index].Kind] = p.Resources[resource.index].Name
		for day, name := range p.School.Days {
			if resource.days[day].packedIn != 0 {
				week.Packed = append(week.Packed, name)
			}
		}
		proof.Resources = append(proof.Resources, week)
	}
	for index, lesson := range d.lessons {
		week := school.LessonWeek{Lesson: index + 1, Rules: lesson.rules.positions(), Days: d.listDayPrices(lesson, prices)}
		if len(week.Rules)+len(week.Days) > 0 {
			proof.Lessons = append(proof.Lessons, week)
		}
	}
	return proof
}

func (d *decomposition) listDayPrices(lesson *subproblem, prices []int64) map[string][]school.DayPrice {
	days := map[string][]school.DayPrice{}
	for day, name := range d.problem.School.Days {
		first, end := lesson.shapes.ofDay(day)
		for i := end - 1; i >= first && lesson.days[day].packedIn != 0; i-- {
			if shape, price := lesson.shapes.all[i], prices[lesson.firstDayPrice+i]; price != 0 {
				days[name] = append(days[name], school.DayPrice{
					Hours: int(shape[model.Hours]), Gaps: int(shape[model.Gaps]), LateStart: int(shape[model.LateStart]),
					Runs: int(shape[model.Runs]), Blocks: int(shape[model.Blocks]), Price: int(price),
				})
			}
		}
	}
	return days
}
