package school

import (
	"cmp"
	"slices"
)

// mostSessions returns, by a lesson's ID, the most sessions that it can have.
func (s *School) mostSessions() map[string]int {
	most := make(map[string]int, len(s.Lessons))
	for i := range s.Lessons {
		l := &s.Lessons[i]
		most[l.ID] = cmp.Or(len(l.Sessions), l.Hours/l.SessionLength())
	}
	return most
}

// pairs returns how many pairs of sessions a pairwise link relates, at most.
func (l *Link) pairs(sessions map[string]int) int {
	count := func(ids []string) (sum int) {
		for _, id := range ids {
			sum += sessions[id]
		}
		return sum
	}
	own := count(l.Lessons)
	if len(l.Others) > 0 {
		return own * count(l.Others)
	}
	return own * (own - 1) / 2
}

// checkPairs leaves out a plain DaysApart, which needs no look at each pair.
func (v *validator) checkPairs() {
	if len(v.Links) == 0 {
		return
	}
	sessions, pairs := v.mostSessions(), 0
	for i := range v.Links {
		link := &v.Links[i]
		if !link.Kind.isVersion2() && len(link.Others) == 0 && link.Windows == "" && link.Cost != Linear {
			continue
		}
		if pairs += link.pairs(sessions); pairs > MaxSessionPairs {
			v.checkLength(spot{"links", i, "lessons"},
				Textf("pairs of sessions in the links up to this one", "pares de sesiones en los vínculos hasta este"), pairs, MaxSessionPairs)
			return
		}
	}
}

// checkScoreRange keeps the score within 63 bits, whatever the timetable. In version 1, the other limits do.
func (v *validator) checkScoreRange() {
	if v.FileVersion() == Version {
		return
	}
	hours, sessions := v.newCensus(func(l *Lesson) int { return l.Hours }), v.mostSessions()
	sum := float64(v.BlockValue()) * float64(hours.subjects.total) / 2
	passes := func(list string, i int, weight *int, units float64) bool {
		if sum += float64(*weight) * units; sum < MaxScoreRange {
			return false
		}
		v.fail(spot{list, i, "weight"}, Textf(
			"the blocks and penalties up to here could reach the limit of %d; lower the weights, or a min whose cost is squared",
			"los bloques y las penalizaciones hasta aquí podrían alcanzar el límite de %d; baje los pesos, o un mínimo de coste al cuadrado",
			int64(MaxScoreRange)))
		return true
	}
	for i := range v.Rules {
		if rule := &v.Rules[i]; rule.Weight != nil && passes("rules", i, rule.Weight, v.mostPaid(rule, hours)) {
			return
		}
	}
	for i := range v.Links {
		link, units := &v.Links[i], 1.0
		if link.Cost == Linear {
			units = float64(link.pairs(sessions))
			switch link.Kind {
			case DaysApart:
				units *= float64(link.Days)
			case DaysWithin:
				units *= float64(cmp.Or(v.shapes[link.Windows].count, len(v.Days)))
			}
		}
		if link.Weight != nil && passes("links", i, link.Weight, units) {
			return
		}
	}
}

// mostPaid returns how many times a rule's weight could be paid, at most.
func (v *validator) mostPaid(rule *Rule, hours *census) float64 {
	picked, paid := v.picked(hours, rule.Of), 0.0
	each := func(names []string, all *roll, t *tally) {
		if slices.Contains(names, Everyone) {
			names = all.names
		}
		for _, name := range names {
			paid += v.mostPaidBy(rule, min(t.of[name], picked))
		}
	}
	switch {
	case len(rule.Subjects) > 0:
		// No lesson has more hours than all, and there are no more lessons than hours.
		all := hours.subjects.under(rule.Subjects, &v.subjects)
		return float64(min(all, len(v.Lessons))) * v.mostPaidBy(rule, min(all, len(v.Days)*v.Periods))
	case len(rule.Teachers)+len(rule.Groups) == 0:
		return v.mostPaidBy(rule, picked)
	}
	each(rule.Teachers, &v.teachers, &hours.teachers)
	each(rule.Groups, &v.groups, &hours.groups)
	return paid
}

// mostPaidBy does so for one teacher, group or lesson, from the hours that the rule picks of it.
func (v *validator) mostPaidBy(rule *Rule, hours int) float64 {
	weeks, shape := max(v.Weeks, 1), v.shapes[rule.Windows]
	days := len(v.Days) / weeks
	above := float64(cmp.Or(shape.periods, days*v.Periods)) // most measures come to no more than the periods that they are read off
	switch rule.Measure {
	case Load, Starts, Sessions, Rooms:
		above = float64(hours) * float64(max(shape.depth, 1))
	case Tags:
		above = float64(hours) * float64(max(shape.depth, 1)) * float64(len(rule.Of.Tags))
	}
	limits := 1
	switch rule.Per {
	case PerDay:
		limits = days
	case PerWindow:
		limits = shape.count
	case PerPeriod:
		limits = days * v.Periods
	}
	units := above + float64(limits)*float64(*cmp.Or(rule.Min, new(0)))
	switch rule.Cost {
	case Square:
		units *= units
	case Step:
		units = 1
	}
	return units * float64(weeks)
}
