package report

import (
	"strings"

	"horario/internal/format/table"
	"horario/school"
)

// choose returns the grids that some names stand for.
func (v *view) choose(names []string) ([]*grid, error) {
	var chosen []*grid
	var errs []error
	seen := map[*grid]bool{}
	for _, name := range names {
		grids := v.named(name)
		if len(grids) == 0 {
			errs = append(errs, v.unknownName(name))
		}
		for _, g := range grids {
			if !seen[g] {
				seen[g] = true
				chosen = append(chosen, g)
			}
		}
	}
	return chosen, joinErrors(errs...)
}

// named returns the grids that have a name, or else those that have it but for letter case and spacing. A group and
// a room may share a name, so its kind may come first, as in "group:6A".
func (v *view) named(name string) []*grid {
	folded := table.Fold(name)
	kindName, rest, _ := strings.Cut(name, ":")
	rest = table.Fold(rest)
	for _, matches := range []func(*grid) bool{
		func(g *grid) bool { return g.name == name },
		func(g *grid) bool { return table.Fold(g.name) == folded },
		func(g *grid) bool { return isWord(kindName, g.kind.word()) && table.Fold(g.name) == rest },
	} {
		var grids []*grid
		for _, g := range v.grids {
			if g.kind != noGroupKind && matches(g) {
				grids = append(grids, g)
			}
		}
		if len(grids) > 0 {
			return grids
		}
	}
	return nil
}

func (v *view) unknownName(name string) error {
	var known []string
	for _, g := range v.grids {
		known = append(known, g.name)
	}
	nearest := school.Nearest(name, known)
	if nearest == "" {
		return flagError("for", "the school has no group, teacher or room called %q",
			"el colegio no tiene ningún grupo, docente ni aula que se llame %q", name)
	}
	return flagError("for", "the school has no group, teacher or room called %q; did you mean %q?",
		"el colegio no tiene ningún grupo, docente ni aula que se llame %q; ¿quiso decir %q?", name, nearest)
}
