package report

import (
	"strings"

	"horario/internal/format/table"
	"horario/internal/report/layout"
	"horario/school"
)

// choose returns the grids that some names stand for.
func (v *view) choose(names []string) ([]*layout.Grid, error) {
	var chosen []*layout.Grid
	var errs []error
	seen := map[*layout.Grid]bool{}
	v.Grids = append(v.Grids, v.PartGrids()...)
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
func (v *view) named(name string) []*layout.Grid {
	folded := table.Fold(name)
	kindName, rest, _ := strings.Cut(name, ":")
	rest = table.Fold(rest)
	for _, matches := range []func(*layout.Grid) bool{
		func(g *layout.Grid) bool { return g.Name == name },
		func(g *layout.Grid) bool { return table.Fold(g.Name) == folded },
		func(g *layout.Grid) bool { return layout.IsWord(kindName, g.Kind.Word()) && table.Fold(g.Name) == rest },
	} {
		var grids []*layout.Grid
		for _, g := range v.Grids {
			if g.Kind != layout.NoGroupKind && matches(g) {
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
	for _, g := range v.Grids {
		known = append(known, g.Name)
	}
	nearest := school.Nearest(name, known)
	if nearest == "" {
		return flagError("for", "the school has no group, teacher or room called %q",
			"el colegio no tiene ningún grupo, docente ni aula que se llame %q", name)
	}
	return flagError("for", "the school has no group, teacher or room called %q; did you mean %q?",
		"el colegio no tiene ningún grupo, docente ni aula que se llame %q; ¿quiso decir %q?", name, nearest)
}
