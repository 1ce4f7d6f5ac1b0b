package fet

import (
	"math/bits"
	"slices"
	"strings"

	"horario/internal/model"
	"horario/school"
)

// An edge asks that an activity be the last of the day, or the first, for each of its teachers or of its subgroups.
type edge struct {
	activity       *activity
	ends, teachers bool
	price          price
}

func (d *data) applyEdge(c constraint) outcome {
	rest := strings.NewReplacer("ActivityEnds", "End ", "ActivitiesEnd", "End ", "ActivityBegins", "Begin ", "ActivitiesBegin", "Begin ").
		Replace(c.kind)
	side, whose, _ := strings.Cut(rest, " ")
	if side != "End" && side != "Begin" || whose != "StudentsDay" && whose != "TeachersDay" {
		return unknown
	}
	activities := d.activitiesUnder(c)
	if c.price == 0 || !d.afford(stepsPerDemand*len(activities)/10) {
		return kept
	}
	for _, a := range activities {
		d.edges = append(d.edges, edge{a, side == "End", whose == "TeachersDay", c.price})
	}
	return kept
}

// settleEdges holds an activity to the edge of the day itself, for those of its people who have no free hour in the week.
func (d *data) settleEdges() {
	var firmly [4][]*activity
	for _, e := range d.edges {
		a := e.activity
		if e.price != firm {
			d.enrol([]*activity{a})
			continue
		}
		sort := bit(e.ends) | bit(e.teachers)<<1
		firmly[sort] = append(firmly[sort], a)
		for _, one := range d.peopleAt(e) {
			if !d.isFull(one) {
				continue
			}
			starts := d.openHours(one)
			for day, open := range starts {
				start := bits.TrailingZeros64(uint64(open))
				if e.ends {
					start = bits.Len64(uint64(open)) - a.duration
				}
				if starts[day] = 0; open != 0 && start >= 0 {
					starts[day] = model.Bit(start)
				}
			}
			a.noStart = a.noStart.with(d.allBut(starts))
		}
	}
	for _, activities := range firmly {
		slices.SortFunc(activities, func(one, other *activity) int { return one.index - other.index })
		d.enrol(slices.Compact(activities))
	}
}

func (d *data) peopleAt(e edge) []*attendee {
	if e.teachers {
		return pick(d.teachers, e.activity.teachers)
	}
	return pick(d.subgroups, e.activity.subgroups)
}

func (d *data) isFull(one *attendee) bool {
	return d.afford(len(one.activities)+len(d.days.names)) && totalHours(pick(d.activities, one.activities)) >= d.openHours(one).count()
}

func (d *data) openHours(one *attendee) slots { return d.allBut(one.closed.with(d.breaks)) }

// edgeTies returns the ties that put the other activities of an edge's people on one side of it. It needs the lessons:
// a tie for each activity would keep any from merging.
func (f *File) edgeTies() (ties []tie) {
	type done struct {
		lesson         int
		ends, teachers bool
	}
	seen := map[done]bool{}
	for _, e := range f.edges {
		this := done{e.activity.lesson, e.ends, e.teachers}
		if e.price == firm && seen[this] {
			continue
		}
		seen[this] = seen[this] || e.price == firm
		var sharers []int
		for _, one := range f.peopleAt(e) {
			if (e.price != firm || !f.isFull(one)) && f.afford(len(one.activities)) {
				sharers = append(sharers, one.activities...)
			}
		}
		own := f.lessons[this.lesson]
		rest := slices.DeleteFunc(pick(f.activities, distinct(sharers)), func(a *activity) bool { return a.lesson == this.lesson })
		if len(own) > 1 && len(sharers) > 0 {
			ties = append(ties, tie{kind: school.DaysApart, activities: own, distance: 1, windows: f.fetDays(), price: firm})
		}
		if len(rest) > 0 {
			t := tie{kind: school.BeforeIfSameDay, activities: own, others: rest, windows: f.fetDays(), price: e.price, once: true}
			if e.ends {
				t.activities, t.others = rest, own
			}
			ties = append(ties, t)
		}
	}
	return ties
}
