// Package standin tells a school's people from its stand-ins. A stand-in is a teacher that the FET importer adds to some
// lessons, so that a rule on that teacher limits those lessons together. Solving and verifying treat it as any other
// teacher; what is printed for people leaves it out.
//
// School files have no mark for one. So a stand-in is known by all that the importer gives it: a name made of a kind of
// constraint and an activity, and a hard rule that names it.
package standin

import (
	"regexp"
	"slices"
	"strings"
	"sync"

	"horario/school"
)

const mark = "[FET "

// form matches the names that the importer makes. Saved schools have them, so no kind may ever leave the list.
var form = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^\[FET (ActivitiesSameStartingDay|(Two|Three)ActivitiesGrouped|Min(Gaps|Days)BetweenActivities|` +
		`(Teachers?|Students(Set)?)ActivityTagMaxHours(Daily|Continuously)) a\d+\]( \(\d+\))?$`)
})

// Name returns the name of a stand-in for one of FET's constraints.
func Name(constraint string) string { return mark + constraint + "]" }

// HasForm reports whether a name is one that a stand-in could have.
func HasForm(name string) bool { return strings.HasPrefix(name, mark) && form().MatchString(name) }

// A Set holds the names of a school's stand-ins.
type Set map[string]bool

// Of returns a school's stand-ins.
func Of(s *school.School) Set {
	set := Set{}
	for _, rule := range s.Rules {
		for _, teacher := range rule.Teachers {
			if rule.Weight == nil && HasForm(teacher) {
				set[teacher] = true
			}
		}
	}
	return set
}

// Without returns the teachers who are people. It does not change the list.
func (s Set) Without(teachers []string) []string {
	isStandIn := func(teacher string) bool { return s[teacher] }
	if !slices.ContainsFunc(teachers, isStandIn) {
		return teachers
	}
	return slices.DeleteFunc(slices.Clone(teachers), isStandIn)
}
