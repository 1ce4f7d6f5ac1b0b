package model

// Other questions about a school are problems too, so that the same methods answer them.

import (
	"cmp"
	"slices"
)

// WithoutWishes returns the problem with no weighted limits or pairs.
func (p *Problem) WithoutWishes() *Problem {
	q := *p
	q.Limits = slices.DeleteFunc(slices.Clone(p.Limits), func(limit Limit) bool { return !limit.Hard })
	q.Pairs = slices.DeleteFunc(slices.Clone(p.Pairs), func(pair Pair) bool { return !pair.Hard })
	return &q
}

// Fewest returns the problem whose score is minus the hours in some periods, and nothing else.
func (p *Problem) Fewest(dear *Week) *Problem {
	q := p.WithoutWishes().reweighed(0)
	q.Choices = p.choices(dear, 1)
	return q
}

// Within returns the problem with at most so many hours in some periods.
func (p *Problem) Within(dear *Week, budget int) *Problem {
	q := *p
	q.Choices, q.Budget = p.choices(dear, 0), budget
	return &q
}

// Frugal returns the problem whose aims are p's score, and then the fewest hours in some periods, of which it may have
// no more than w. If the weights would grow too large, it has only the first aim.
func (p *Problem) Frugal(dear, w *Week) *Problem {
	q := p.Within(dear, 0)
	q.Budget = q.Spent(w)
	if point := max(q.Budget+1, leastAimRatio); p.mostLoss()*float64(point) <= mostScore {
		q = q.reweighed(point)
		q.Choices = p.choices(dear, 1)
	}
	return q
}

func (p *Problem) choices(dear *Week, weight int) []Choice {
	choices := make([]Choice, 0, len(p.Lessons))
	for lesson := range p.Lessons {
		if periods := dear.Of(lesson); slices.Max(periods) != 0 {
			choices = append(choices, Choice{Lesson: lesson, Periods: periods, Weight: weight})
		}
	}
	return choices
}

// reweighed returns the problem with the weights of blocks, limits and pairs multiplied.
func (p *Problem) reweighed(factor int) *Problem {
	q := *p
	q.BlockWeight, q.Lessons, q.Limits, q.Pairs = p.BlockWeight*factor, slices.Clone(p.Lessons), slices.Clone(p.Limits), slices.Clone(p.Pairs)
	for index := range q.Lessons {
		q.Lessons[index].BlockWeight *= factor
	}
	for index := range q.Limits {
		q.Limits[index].Weight *= factor
	}
	for index := range q.Pairs {
		q.Pairs[index].Weight *= factor
	}
	return &q
}

// Narrowed returns the problem with each lesson kept to some periods.
func (p *Problem) Narrowed(open *Week) *Problem {
	q := *p
	q.Lessons = slices.Clone(p.Lessons)
	for index := range q.Lessons {
		l := &q.Lessons[index]
		l.Open, l.Starts, l.Usable = slices.Clone(l.Open), slices.Clone(l.Starts), slices.Clone(l.Usable)
		for day, periods := range open.Of(index) {
			l.Open[day] &= periods
			l.Starts[day] &= periods.Fits(l.Length, l.Joined[day])
			l.Usable[day] &= periods
		}
	}
	return &q
}

// Tidied returns the problem that has three aims, in this order: p's score, few free periods before pupils' last lesson
// of the day, and few gaps for teachers. A point of p's score is worth so many of the new one's. It returns nil if the
// weights would grow too large.
func (p *Problem) Tidied(w *Week) (tidied *Problem, point int) {
	var teachers, pupils []Limit
	selection := len(p.Limits)
	for index := range p.Resources {
		resource := &p.Resources[index]
		limit := Limit{
			Rule: -1, Resource: index, Lessons: resource.Lessons, Selection: selection + index, Whole: true,
			Closed: resource.Closed, Joined: resource.Joined, Measure: Gaps, Weekly: true, Cost: Cost{Weight: 1},
		}
		spare := -p.HoursOf(resource.Lessons)
		for _, closed := range resource.Closed {
			spare += p.Periods - closed.Count()
		}
		switch {
		case spare <= 0 || len(resource.Lessons) == 0:
		case resource.Kind == Teacher || resource.Kind == Subject:
			teachers = append(teachers, limit)
		case resource.Kind.Learns() && !resource.Implied || resource.Kind == Group && len(p.School.Groups[index].Splits) == 0:
			pupils = append(pupils, limit)
			limit.Measure = LateStart
			pupils = append(pupils, limit)
		}
	}
	// An aim weighs more than all that the lesser ones could gain on w.
	point = 1
	for _, aim := range [][]Limit{teachers, pupils} {
		lost := 0
		for i := range aim {
			aim[i].Weight = point
			lost += point * p.Excess(w, &aim[i])
		}
		if len(aim) > 0 {
			point = max(point+lost, point*leastAimRatio)
		}
	}
	if point > mostPoint || p.mostLoss()*float64(point) > mostScore {
		return nil, 0
	}
	tidied = p.reweighed(point)
	tidied.Limits = slices.Concat(tidied.Limits, teachers, pupils)
	return tidied, point
}

// leastAimRatio keeps the searches, which judge by weights, from trading one aim for a lesser.
const leastAimRatio = 32

// mostPoint and mostScore keep weights and scores far from overflow.
const mostPoint, mostScore = 1 << 30, 1 << 60

// mostLoss returns at least the difference between any two scores.
func (p *Problem) mostLoss() float64 {
	loss := float64(p.SimpleBound())
	for index := range p.Limits {
		limit := &p.Limits[index]
		loss += float64(limit.Weight) * limit.Growth.most(p.MostExcess(limit))
	}
	for index := range p.Pairs {
		pair := &p.Pairs[index]
		loss += float64(pair.Weight) * pair.Growth.most(p.MostViolation(pair))
	}
	return loss
}

// LeavingOut returns the problem in which hours may be left out, and whose score is minus their number. They go to
// spare days, where only their lesson's sessions and daily cap bind them. The hours that no week could hold are dropped
// beforehand, and are not in the score.
func (p *Problem) LeavingOut() *Problem {
	q := p.WithoutWishes().reweighed(0)
	q.Resources = slices.Clone(p.Resources)
	q.Limits = slices.DeleteFunc(q.Limits, func(limit Limit) bool { return limit.Rule < 0 })
	for index, limit := range q.Limits {
		if limit.Selection < 0 && rulesOut(p.School.Rules[limit.Rule], p.HoursOf(limit.Lessons)) { // so all its hours are left out
			q.Limits[index] = q.OnLesson(Limit{Rule: limit.Rule, Measure: Hours, Weekly: true, Cost: limit.Cost}, limit.Lessons[0])
		}
	}
	for index := range q.Lessons {
		q.loosen(index)
	}
	q.addSessions()
	for _, resource := range q.Resources { // a local search keeps the hours of one group apart even there
		room := -q.HoursOf(resource.Lessons)
		for _, closed := range resource.Closed {
			room += q.Periods - closed.Count()
		}
		if resource.Capacity == 1 && room < 0 {
			q.Spare = max(q.Spare, min(1-room/q.Periods+1, q.Days))
		}
	}
	q.Days += q.Spare
	extended := func(masks []Mask, with Mask) []Mask {
		return slices.Concat(masks, slices.Repeat([]Mask{with}, q.Spare))
	}
	whole, joined := q.WholeDay(), Span(0, q.Periods-1)
	for index := range q.Lessons {
		l := &q.Lessons[index]
		l.Open, l.Usable, l.Starts = extended(l.Open, whole), extended(l.Usable, whole), extended(l.Starts, whole.Fits(l.Length, joined))
		l.Fixed, l.Joined = make([]Mask, q.Days), extended(l.Joined, joined)
	}
	for index := range q.Resources {
		r := &q.Resources[index]
		r.Closed, r.Joined = extended(r.Closed, 0), extended(r.Joined, joined)
	}
	schoolDays := extended(slices.Repeat([]Mask{whole}, p.Days), 0)
	for index := range q.Limits {
		l := &q.Limits[index]
		l.Closed, l.Joined = extended(l.Closed, 0), extended(l.Joined, joined)
		if l.Within != nil {
			l.Within = extended(l.Within, 0)
		} else if l.Rule >= 0 {
			l.Within, l.Whole = schoolDays, false
		}
	}
	spare := q.complement(schoolDays)
	for index := range q.Lessons {
		q.Choices = append(q.Choices, Choice{Lesson: index, Periods: spare, Weight: 1})
	}
	return q
}

// loosen lets a lesson leave out its fixed hours, and the sessions that pass its daily cap. It makes sure of enough
// spare days for all its hours.
func (p *Problem) loosen(index int) {
	l := &p.Lessons[index]
	limit := func(weekly bool, most int, within []Mask) {
		on := p.OnLesson(Limit{Rule: -1, Measure: Hours, Weekly: weekly, Max: most, Cost: Cost{Hard: true}}, index)
		p.Limits = append(p.Limits, p.narrowed(on, within))
	}
	fixed := 0
	for _, periods := range l.Fixed {
		fixed += periods.Count()
	}
	if fixed == l.Hours {
		l.Open, l.Usable = slices.Clone(l.Open), slices.Clone(l.Usable)
		for day, periods := range l.Fixed {
			l.Open[day] &= periods
			l.Usable[day] &= periods
		}
	} else if fixed > 0 {
		limit(true, l.Hours-fixed, p.complement(l.Fixed))
	}
	for len(l.Sessions) > 0 && l.Sessions[0] > p.Periods {
		if l.Hours, l.Sessions = l.Hours-l.Sessions[0], l.Sessions[1:]; l.Hours == 0 {
			l.Sessions = nil
		}
	}
	if l.Longest() > l.Cap {
		limit(false, l.Cap, p.complement(make([]Mask, p.Days)))
		l.Cap = min(l.Longest(), p.Periods)
	}
	daily := l.Cap / l.Length * l.Length
	if l.Sessions == nil {
		l.Hours = min(l.Hours, daily*p.Days)
	}
	p.Spare = max(p.Spare, cmp.Or(len(l.Sessions), (l.Hours+daily-1)/max(daily, 1)))
}
