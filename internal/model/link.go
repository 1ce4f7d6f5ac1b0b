package model

import (
	"slices"

	"horario/school"
)

// LinkWithout returns a link without some of its lessons, and reports whether it still has enough to say anything.
func LinkWithout(link school.Link, gone func(id string) bool) (_ school.Link, binds bool) {
	twoSided := len(link.Others) > 0
	link.Lessons, link.Others = slices.DeleteFunc(slices.Clone(link.Lessons), gone), slices.DeleteFunc(slices.Clone(link.Others), gone)
	switch {
	case twoSided:
		return link, len(link.Lessons) > 0 && len(link.Others) > 0
	case link.Kind.Pairwise() || link.Kind == school.AdjacentIfSameDay:
		return link, len(link.Lessons) > 0
	}
	return link, len(link.Lessons) > 1
}
