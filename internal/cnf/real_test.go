package cnf_test

import (
	"context"
	"flag"
	"io/fs"
	"path/filepath"
	"testing"
	"time"

	"horario/files"
	"horario/internal/cnf"
	"horario/internal/model"
	"horario/internal/search/replan"
	"horario/internal/testing/testenv"
	"horario/maxsat"
	"horario/school"
	"horario/solve"
	"horario/verify"
)

var folder = flag.String("schools", "", "encode every XHSTT and FET file under this folder, and not just a few")

// realSchools returns files that between them have rooms to choose, square costs, windows and sessions of any length.
func realSchools(t *testing.T) (names []string) {
	if *folder == "" {
		for _, name := range []string{"ES-SS-08", "FI-MP-06", "ItalyInstance1", "NetherlandsKottenpark2008"} {
			names = append(names, testenv.Shared(t, "xhstt/"+name+".xml"))
		}
		return names
	}
	err := filepath.WalkDir(*folder, func(name string, _ fs.DirEntry, err error) error {
		if ending := filepath.Ext(name); ending == ".xml" || ending == ".fet" {
			names = append(names, name)
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	return names
}

// timetableOf returns a file's own last timetable if that is valid, or else the first that a short search finds.
func timetableOf(t *testing.T, file *files.File, name string) *school.Timetable {
	if own, _, err := file.OpenTimetable(name, ""); err == nil && verify.Check(file.School, own.Timetable).OK() {
		return own.Timetable
	}
	ctx, cancel := context.WithTimeout(t.Context(), 2*time.Second)
	defer cancel()
	found, err := solve.Check(ctx, file.School, solve.Options{Engine: solve.Local, Workers: 1})
	if err != nil {
		t.Fatal(err)
	}
	return found
}

// forced returns the literals that unit propagation finds true in a formula.
func forced(f *maxsat.Formula) map[maxsat.Lit]bool {
	values, all := make([]maxsat.Lit, f.Vars()+1), map[maxsat.Lit]bool{}
	for changed := true; changed; {
		changed = false
		for clause := range f.Hard() {
			open, last := 0, maxsat.Lit(0)
			for _, lit := range clause {
				if values[lit.Var()] != -lit {
					open, last = open+1, lit
				}
			}
			if open == 1 && values[last.Var()] == 0 {
				values[last.Var()], all[last], changed = last, true, true
			}
		}
	}
	return all
}

// With a timetable fixed in it, a formula forces costs that come to its score, and has a model that pays no other.
func TestRealTimetablesHaveTheirCost(t *testing.T) {
	for _, name := range realSchools(t) {
		t.Run(filepath.Base(name), func(t *testing.T) {
			file, _, err := files.Open(name, files.Options{})
			if err != nil && *folder != "" {
				t.Skip("it is refused")
			} else if err != nil {
				t.Fatal(err)
			}
			p := model.Compile(file.School)
			e := encode(t, p, cnf.Options{})
			t.Log(e.Size(), "literals")
			timetable := timetableOf(t, file, name)
			if len(timetable.Placements) == 0 && *folder != "" {
				t.Skip("it has no timetable at hand")
			}
			for _, lit := range litsOf(p, e, replan.NewOrigin(p, timetable.Placements).Home) {
				e.Formula.Add(lit)
			}
			score, paid := e.Offset, forced(e.Formula)
			for _, cost := range e.Costs() {
				if paid[cost.Lit] {
					score -= int(cost.Weight)
				} else {
					e.Formula.Add(-cost.Lit)
				}
			}
			if want := verify.Check(file.School, timetable).Score; score != want {
				t.Errorf("the formula gives a score of %d, and verify %d", score, want)
			}
			if maxsat.NewSAT(e.Formula).Solve(t.Context(), 0) != maxsat.Satisfiable {
				t.Error("the timetable has no model at that cost")
			}
		})
	}
}
