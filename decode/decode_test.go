package decode_test

import (
	"errors"
	"reflect"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"horario/decode"
	"horario/encode"
	"horario/encode/card"
	"horario/internal/testing/tiny"
	"horario/maxsat"
	"horario/school"
)

var dayComment = regexp.MustCompile(`(?m)^c lesson (\d+) day (\d+): (.*)$`)
var roomComment = regexp.MustCompile(`(?m)^c lesson (\d+) day (\d+)(?: list (\d+))? room (\d+): (.*)$`)

// placementLits returns the literals that stand for a timetable, going by nothing but the formula's comments.
func placementLits(t *testing.T, s *school.School, f *encode.Formula, timetable tiny.Timetable) (lits []maxsat.Lit) {
	t.Helper()
	var text strings.Builder
	if err := f.Write(&text); err != nil {
		t.Fatal(err)
	}
	for _, match := range dayComment.FindAllStringSubmatch(text.String(), -1) {
		lesson, _ := strconv.Atoi(match[1])
		day, _ := strconv.Atoi(match[2])
		for period, entry := range strings.Fields(match[3]) {
			taught := timetable.Taught(lesson-1, day-1)>>period&1 == 1
			switch variable, err := strconv.Atoi(entry); {
			case err == nil && taught:
				lits = append(lits, maxsat.Lit(variable))
			case err == nil:
				lits = append(lits, maxsat.Lit(-variable))
			case taught != (entry == "+"):
				t.Fatalf("%q is wrong about period %d", match[0], period+1)
			}
		}
	}
	for _, match := range roomComment.FindAllStringSubmatch(text.String(), -1) {
		number := func(i int) int { position, _ := strconv.Atoi(match[i]); return position - 1 }
		for _, hour := range timetable.Placements() {
			if hour.Key() != s.Lessons[number(1)].Key() || hour.Day != s.Days[number(2)] {
				continue
			}
			rooms, role := append([]string{hour.Room}, hour.Takes...), number(3)+1
			picked := role < len(rooms) && rooms[role] == s.Rooms[number(4)].Name
			switch variable, err := strconv.Atoi(strings.Fields(match[5])[hour.Period-1]); {
			case err == nil && picked:
				lits = append(lits, maxsat.Lit(variable))
			case err == nil:
				lits = append(lits, maxsat.Lit(-variable))
			case picked:
				t.Fatalf("%q has no variable for period %d", match[0], hour.Period)
			}
		}
	}
	return lits
}

func TestTimetableInvertsEveryFormula(t *testing.T) {
	for seed := range 360 {
		s := tiny.School(seed, tiny.Features(seed%6))
		best, feasible := tiny.Best(s)
		if !feasible {
			continue
		}
		for _, options := range []encode.Options{
			{}, {Cardinality: card.Totalizer, Format: maxsat.CNF}, {Cardinality: card.Sequential, AtLeast: &best.Score},
		} {
			f, err := encode.School(t.Context(), s, options)
			if err != nil {
				t.Fatal(err)
			}
			solver := maxsat.NewSAT(f.Clauses)
			if solver.Solve(t.Context(), 0, placementLits(t, s, f, best)...) != maxsat.Satisfiable {
				t.Fatalf("school %d, %+v: the best timetable has no model", seed, options)
			}
			got, err := decode.Timetable(s, solver.Model())
			if err != nil {
				t.Fatalf("school %d, %+v: %v", seed, options, err)
			}
			if !samePlacements(got.Placements, best.Placements()) || *got.Score != best.Score || *got.Blocks != best.Blocks {
				t.Errorf("school %d, %+v: got %v, want %v", seed, options, got.Placements, best.Placements())
			}
			if *got.Bound < best.Score || (got.Status == school.Optimal) != (*got.Bound == best.Score) {
				t.Errorf("school %d: %s with a bound of %d, but the optimum is %d", seed, got.Status, *got.Bound, best.Score)
			}
		}
	}
}

func samePlacements(got, want []school.Placement) bool {
	return len(got) == len(want) && !slices.ContainsFunc(want, func(wanted school.Placement) bool {
		return !slices.ContainsFunc(got, func(found school.Placement) bool { return reflect.DeepEqual(found, wanted) })
	})
}

func TestOneWrongPlacementIsRefused(t *testing.T) {
	for seed := range 100 {
		s := tiny.School(seed, tiny.Extended)
		best, feasible := tiny.Best(s)
		if !feasible {
			continue
		}
		f, err := encode.School(t.Context(), s, encode.Options{})
		if err != nil {
			t.Fatal(err)
		}
		lits := placementLits(t, s, f, best)
		for _, flipped := range lits {
			var model maxsat.Model
			for _, lit := range lits {
				model.Set(lit)
			}
			model.Set(-flipped)
			if _, err := decode.Timetable(s, model); !errors.As(err, new(*decode.ModelError)) {
				t.Fatalf("school %d with literal %d flipped gave %v", seed, flipped, err)
			}
		}
	}
}
