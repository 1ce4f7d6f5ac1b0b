package xhstt

import (
	"fmt"
	"strings"

	"horario/school"
)

// A list is one of a rule's, or none for a rule that holds once.
type list int

const (
	noList list = iota
	ofSubjects
	ofTeachers
	ofGroups
)

// An owner is whom a rule holds for: a name in a list, or else a selection of hours.
type owner struct {
	list      list
	name      string
	selection *school.Selection
}

// A limit is a rule without its owner and its weight.
type limit struct {
	measure school.Measure
	per     school.Span
	span
	within    weekKey // "" for all times
	windows   string
	evenEmpty bool
	allowance int
	function  costFunction // unknownFunction if it must hold
}

// A price is what a deviation costs. The zero price is that of a hard constraint.
type price struct {
	weight   int
	function costFunction
}

func (c *constraint) price() price {
	if c.hard {
		return price{}
	}
	return price{c.weight, c.function}
}

// adds reports whether the price of a sum of deviations is the sum of their prices.
func (p price) adds() bool { return p.function == linear || p == price{} }

// upTo returns the plainest price that is the same for deviations up to a most.
func (p price) upTo(most int) price {
	if most <= 1 && !p.adds() {
		p.function = linear
	}
	return p
}

// times returns the price of a deviation that is counted in units of a size.
func (p price) times(size int) price {
	p.weight = int(min(int64(p.weight)*p.function.of(size), maxCost))
	return p
}

type entry struct {
	owner
	limit
}

// A ruleBook gathers limits, and makes as few rules of them as it can.
type ruleBook struct {
	entries    []entry
	weights    map[entry]int
	selections map[string]*school.Selection
	windows    []school.Windows
	named      map[weekKey]string // the names of windows, by all their times
}

func newRuleBook() ruleBook {
	return ruleBook{weights: map[entry]int{}, selections: map[string]*school.Selection{}, named: map[weekKey]string{}}
}

// add notes a limit. One that an owner has already gets the weight on top.
func (b *ruleBook) add(o owner, l limit, p price) {
	l.function = p.function
	e := entry{o, l}
	weight, known := b.weights[e]
	if !known {
		b.entries = append(b.entries, e)
	}
	b.weights[e] = int(min(int64(weight)+int64(p.weight), maxCost))
}

// selecting returns the owner of a rule on the hours of some lessons, or in some rooms, or both.
func (b *ruleBook) selecting(lessons []*lesson, rooms []*resource) owner {
	selection := &school.Selection{Lessons: idsOf(lessons), Rooms: namesOf(rooms)}
	key := fmt.Sprintf("%q%q", selection.Lessons, selection.Rooms)
	if b.selections[key] == nil {
		b.selections[key] = selection
	}
	return owner{selection: b.selections[key]}
}

// together returns the owner of a rule on all the hours of some lessons.
func (b *ruleBook) together(lessons []*lesson) owner {
	if len(lessons) == 1 {
		return lessons[0].owner()
	}
	return b.selecting(lessons, nil)
}

func (t *translator) withinKey(times week) weekKey {
	if t.allBut(times).empty() {
		return ""
	}
	return times.key()
}

// inEach returns a limit on each of a frame's windows.
func (t *translator) inEach(f *frame, measure school.Measure, limits span) limit {
	if f.per == school.PerWindow {
		return limit{measure: measure, per: f.per, span: limits, windows: t.nameWindows(f)}
	}
	return limit{measure: measure, per: f.per, span: limits, within: t.withinKey(f.all)}
}

// inAll returns a limit on the sum over a frame's windows.
func (t *translator) inAll(f *frame, measure school.Measure, limits span) limit {
	if f.per == school.PerDay {
		return t.inTimes(f.all, measure, limits)
	}
	return limit{measure: measure, per: school.PerWeek, span: limits, windows: t.nameWindows(f)}
}

func (t *translator) inTimes(times week, measure school.Measure, limits span) limit {
	return limit{measure: measure, per: school.PerWeek, span: limits, within: t.withinKey(times)}
}

func weekly(measure school.Measure, limits span) limit {
	return limit{measure: measure, per: school.PerWeek, span: limits}
}

func daily(measure school.Measure, limits span) limit {
	return limit{measure: measure, per: school.PerDay, span: limits}
}

func (t *translator) nameWindows(f *frame) string {
	if f.name != "" {
		return f.name
	}
	var all strings.Builder
	for _, w := range f.windows {
		all.WriteString(string(w.key()))
	}
	key := weekKey(all.String())
	if t.named[key] == "" {
		windows := school.Windows{Name: fmt.Sprint("time groups ", len(t.windows)+1)}
		for _, w := range f.windows {
			windows.Times = append(windows.Times, t.timesOf(w))
		}
		t.named[key], t.windows = windows.Name, append(t.windows, windows)
	}
	f.name = t.named[key]
	return f.name
}

type weighted struct {
	entry
	weight int
}

// joinDays makes one limit of those that differ only in their days, where the costs of days add up.
func (t *translator) joinDays() (joined []weighted) {
	last := map[weighted]int{} // by the limit without its times
	for _, e := range t.entries {
		next := weighted{e, t.weights[e]}
		if e.per == school.PerDay && e.within != "" && e.allowance == 0 && e.function <= linear {
			key, times := next, e.within.week()
			key.within = ""
			if at, known := last[key]; known && joined[at].within != "" && joined[at].within.week().days()&times.days() == 0 {
				times.add(joined[at].within.week())
				joined[at].within = t.withinKey(times)
				continue
			}
			last[key] = len(joined)
		}
		joined = append(joined, next)
	}
	return joined
}

// rules makes one rule of the limits that differ only in their owners' names.
func (t *translator) rules() (rules []school.Rule) {
	index := map[weighted]int{}  // by the limit without its name
	listed := map[weighted]int{} // the last rule that has the name, from 1
	for _, w := range t.joinDays() {
		key := w
		key.name = ""
		at, known := index[key]
		if !known || listed[w] == at+1 { // a rule may list a name only once
			at = len(rules)
			index[key], rules = at, append(rules, t.ruleOf(w))
		}
		listed[w] = at + 1
		switch rule := &rules[at]; w.list {
		case ofSubjects:
			rule.Subjects = append(rule.Subjects, w.name)
		case ofTeachers:
			rule.Teachers = append(rule.Teachers, w.name)
		case ofGroups:
			rule.Groups = append(rule.Groups, w.name)
		}
	}
	return rules
}

func (t *translator) ruleOf(w weighted) school.Rule {
	rule := school.Rule{
		Of: w.selection, Measure: w.measure, Per: w.per, Within: t.timesOf(w.within.week()), Windows: w.windows,
		EvenEmpty: w.evenEmpty, Allowance: w.allowance,
	}
	if w.least > 0 {
		rule.Min = new(w.least)
	}
	if w.most < unlimited || w.least == 0 {
		rule.Max = new(w.most)
	}
	if w.function != unknownFunction {
		rule.Weight = new(w.weight)
	}
	switch w.function {
	case quadratic:
		rule.Cost = school.Square
	case step:
		rule.Cost = school.Step
	}
	return rule
}
