// Package standin tells a school's people from its stand-ins. A stand-in is a teacher that an importer adds to some
// lessons, so that a rule on that teacher limits those lessons together. Solving and verifying treat it as any other
// teacher; what is printed for people leaves it out.
package standin

import (
	"slices"
	"strings"
)

const mark = "[FET "

// Name returns the name of a stand-in for one of FET's constraints.
func Name(constraint string) string { return mark + constraint + "]" }

// Is reports whether a teacher's name is that of a stand-in.
func Is(teacher string) bool { return strings.HasPrefix(teacher, mark) }

// Without returns the teachers who are people. It does not change the list.
func Without(teachers []string) []string {
	if !slices.ContainsFunc(teachers, Is) {
		return teachers
	}
	return slices.DeleteFunc(slices.Clone(teachers), Is)
}
