package workbook

// This file turns the ? marks of the grids into weighted rules, and back. Such a rule comes after those of the sheet
// Rules and has the usual weight, unless a row of that sheet gives it its place and another weight.

import (
	"slices"

	"horario/internal/plainrule"
	"horario/school"
)

// WishWeight is what an hour in a period marked ? costs. It outweighs a block.
const WishWeight = 2

// A wish is the periods marked ? in one row of a grid.
type wish struct {
	owner
	times school.Times
	at    place
	taken bool // by a row of the rules
}

// An owner is a name in one of the grids.
type owner struct {
	sheet *term
	name  string
}

func (o owner) rule(times school.Times, weight int, cost school.Cost) school.Rule {
	rule := school.Rule{Measure: school.Hours, Per: school.PerWeek, Within: times, Max: new(0), Weight: &weight, Cost: cost}
	switch names := []string{o.name}; o.sheet {
	case &teachersSheet:
		rule.Teachers = names
	case &groupsSheet:
		rule.Groups = names
	default:
		rule.Subjects = names
	}
	return rule
}

func (r *reader) addWish(o owner, times school.Times, at place) {
	switch {
	case times == nil:
	case o.sheet == &roomsSheet:
		r.fail(at, school.Textf("a room is free or it is not: mark it with x, or put the ? on the subject or the teacher",
			"un aula está libre o no lo está: márquela con x, o ponga el ? en la asignatura o en el docente"))
	default:
		r.wishOf[o] = &wish{owner: o, times: times, at: at}
		r.wishes = append(r.wishes, r.wishOf[o])
	}
}

// weighWishes adds the rules of the wishes that a row of the rules names.
func (r *reader) weighWishes(rec record, p plainrule.Plain) {
	weight, before := WishWeight, len(r.school.Rules)
	if p.Weight != nil {
		weight = *p.Weight
	}
	var named []*wish
	for i, names := range [][]string{p.Teachers, p.Groups, p.Subjects} {
		sheet, known := wishSheets[i], []*roll{r.teachers, r.groups, r.subjects}[i]
		for _, name := range names {
			switch {
			case name == school.Everyone && !r.allWeighed[sheet]:
				r.allWeighed[sheet] = true
				named = append(named, slices.DeleteFunc(slices.Clone(r.wishes), func(w *wish) bool { return w.sheet != sheet })...)
			case r.wishOf[owner{sheet, name}] != nil:
				named = append(named, r.wishOf[owner{sheet, name}])
			case name != school.Everyone && known.exact[name] == nil:
				r.fail(rec.at(ruleColumns[i]), school.Textf("%q is not in the sheet %q%s", "%q no está en la hoja %q%s",
					clip(name), sheet.text(), r.suggest(name, known.all())))
			}
		}
	}
	for _, w := range named {
		if !w.taken {
			w.taken = true
			r.addRule(w.rule(r.complete(w.times, w.at), weight, p.Cost), rec.origin())
		}
	}
	if len(r.school.Rules) == before {
		r.notes.addCell(rec.at(&ruleColumn), school.Text{
			EN: "rules skipped, as they name nobody with a ? that no earlier row has weighed",
			ES: "reglas omitidas, pues no nombran a nadie con un ? al que no haya dado peso una fila anterior",
		})
	}
}

func (r *reader) addOtherWishes() {
	for _, sheet := range wishSheets {
		for _, w := range r.wishes {
			if w.sheet == sheet && !w.taken {
				r.addRule(w.rule(r.complete(w.times, w.at), WishWeight, ""), origin{place: w.at})
			}
		}
	}
}

// wishSheets are in the order of the first ruleColumns, and of the wishes that have no row there.
var wishSheets = []*term{&teachersSheet, &groupsSheet, &subjectsSheet}

// findWishes picks the rules that marks can hold, one for each row of a grid, and counts those that need a row of rules.
func (s *scribe) findWishes() {
	closed, rank := map[owner]school.Times{}, map[owner]int{}
	for i, resources := range [][]school.Resource{s.Teachers, s.Groups, s.Subjects} {
		for _, resource := range resources {
			o := owner{wishSheets[i], resource.Name}
			closed[o], rank[o] = resource.Unavailable, len(rank)+1
		}
	}
	s.wishOf, s.wishRules = map[owner]school.Times{}, map[int]owner{}
	for i, rule := range s.Rules {
		if o, ok := s.ownerOf(rule); ok && rank[o] > 0 && s.wishOf[o] == nil && fitsGrid(rule.Within, closed[o]) {
			s.wishOf[o], s.wishRules[i] = rule.Within, o
		}
	}
	next := len(rank) + 1
	for s.ruleCount = len(s.Rules); s.ruleCount > 0; s.ruleCount-- {
		rule := s.Rules[s.ruleCount-1]
		o, isWish := s.wishRules[s.ruleCount-1]
		if !isWish || *rule.Weight != WishWeight || rule.Cost != "" || rank[o] > next {
			return
		}
		next = rank[o]
	}
}

// ownerOf returns the one name whose periods a rule would rather keep free.
func (s *scribe) ownerOf(rule school.Rule) (owner, bool) {
	lists := [][]string{rule.Teachers, rule.Groups, rule.Subjects}
	names := slices.Concat(lists...)
	if len(names) != 1 || rule.Weight == nil || rule.Of != nil {
		return owner{}, false
	}
	p, ok := plainrule.Recognise(s.School, rule)
	sheet := wishSheets[slices.IndexFunc(lists, func(list []string) bool { return len(list) > 0 })]
	return owner{sheet, names[0]}, ok && (p.Kind == plainrule.Avoid || p.Kind == plainrule.Only)
}

// fitsGrid reports whether marks give some times back as they are: in order, once each, and where there is no x.
func fitsGrid(times, closed school.Times) bool {
	for day, periods := range times {
		for i, period := range periods {
			if i > 0 && period <= periods[i-1] || slices.Contains(closed[day], period) {
				return false
			}
		}
	}
	return len(times) > 0
}
