package decode_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"horario/decode"
	"horario/encode"
	"horario/encode/card"
	"horario/internal/testing/tiny"
	"horario/maxsat"
	"horario/school"
	"horario/verify"
)

// A solved is a school's formula with its best model.
type solved struct {
	maxsat.Result
	formula *encode.Formula
}

func solveFormula(t testing.TB, s *school.School, options encode.Options) solved {
	t.Helper()
	formula, err := encode.School(t.Context(), s, options)
	if err != nil {
		t.Fatal(err)
	}
	return solved{maxsat.Solve(t.Context(), formula.Clauses, nil), formula}
}

// vLines prints the model as bits or literals, with a separator between them, and so many to a line.
func (s solved) vLines(literals bool, separator string, perLine int) string {
	text := "v "
	for variable := 1; variable <= s.formula.Clauses.Vars(); variable++ {
		words := map[bool]string{true: "1", false: "0"}
		if literals {
			words = map[bool]string{true: fmt.Sprint(variable), false: fmt.Sprint(-variable)}
		}
		if text += words[s.Model.Value(maxsat.Lit(variable))]; variable == s.formula.Clauses.Vars() {
			break
		}
		if variable%perLine == 0 {
			text += "\nv "
		} else {
			text += separator
		}
	}
	return text + "\n"
}

const oneLine = 1 << 30

func (s solved) bits() string     { return s.vLines(false, "", oneLine) }
func (s solved) literals() string { return s.vLines(true, " ", 10) }
func (s solved) claim() string    { return fmt.Sprintf("o %d\ns OPTIMUM FOUND\n", s.Cost) }

// contested has a rule that makes one of its two blocks too dear, so its optimum of 1 is below the simple bound.
func contested(t testing.TB) *school.School {
	t.Helper()
	s := &school.School{
		Days: []string{"Mon"}, Periods: 4, Groups: []school.Resource{{Name: "A"}, {Name: "B"}},
		Teachers: []school.Resource{{Name: "T"}, {Name: "U"}},
		Lessons: []school.Lesson{
			{Groups: []string{"A"}, Subject: "Art", Teachers: []string{"T"}, Hours: 2},
			{Groups: []string{"B"}, Subject: "Music", Teachers: []string{"U"}, Hours: 2},
		},
		Rules: []school.Rule{{Groups: []string{"A"}, Measure: "longest_run", Per: "day", Max: new(1), Weight: new(5)}},
	}
	if err := s.Validate(); err != nil {
		t.Fatal(err)
	}
	return s
}

func answerOf(t testing.TB, s *school.School, text string) (*decode.Result, error) {
	return decode.Answer(t.Context(), s, strings.NewReader(text))
}

func TestAnswersToEveryFormulaGiveBruteForcesOptimum(t *testing.T) {
	onTrust := 0
	for seed := range 300 {
		s := tiny.School(seed, tiny.Features(seed%6))
		best, feasible := tiny.Best(s)
		options := encode.Options{Cardinality: []card.Encoding{card.Network, card.Totalizer, card.Sequential}[seed/3%3]}
		if seed%2 == 0 {
			options.AtLeast = new(best.Score - seed%4)
		}
		found := solveFormula(t, s, options)
		text := "s UNSATISFIABLE\n"
		if feasible {
			text = found.claim() + found.bits()
		}
		result, err := answerOf(t, s, text)
		switch {
		case err != nil || feasible != (found.Status == maxsat.Optimal):
			t.Fatalf("seed %d: %v, %v", seed, found.Status, err)
		case !feasible:
			if result.Timetable.Status != school.Unknown || result.Claim != maxsat.Unsatisfiable {
				t.Fatalf("seed %d: %+v from an answer that names no formula", seed, result.Timetable)
			}
		case result.Timetable.Status != school.Optimal || *result.Timetable.Score != best.Score || !verify.Check(s, result.Timetable).OK():
			t.Fatalf("seed %d: %+v, %v, want %d", seed, result.Timetable, result.Notes, best.Score)
		case result.Timetable.ProvedBy == decode.BySolver:
			onTrust++
		}
	}
	if onTrust < 10 {
		t.Errorf("only %d optima were below the simple bound", onTrust)
	}
}

// worse returns a model of the same formula with a lower score.
func worse(t testing.TB, s *school.School) solved {
	t.Helper()
	found := solveFormula(t, s, encode.Options{})
	for _, clause := range found.formula.Clauses.Soft() {
		for _, lit := range clause {
			found.formula.Clauses.Add(-lit)
		}
	}
	found.Result = maxsat.Solve(t.Context(), found.formula.Clauses, nil)
	if result, err := answerOf(t, s, found.bits()); err != nil || *result.Timetable.Score >= 1 {
		t.Fatalf("no worse model: %v", err)
	}
	return found
}

func TestTheLastWholeModelCountsInEveryForm(t *testing.T) {
	s := contested(t)
	best, first := solveFormula(t, s, encode.Options{}), worse(t, s)
	for name, text := range map[string]string{
		"bits":                 best.claim() + best.bits(),
		"split bits":           best.claim() + best.vLines(false, "", 50),
		"spaced bits":          best.claim() + best.vLines(false, " ", oneLine),
		"split spaced bits":    best.claim() + best.vLines(false, " ", 7),
		"literals":             best.claim() + best.vLines(true, " ", oneLine),
		"closed literals":      best.literals() + "v 0\n" + best.claim(),
		"each improvement":     "o 18446744073709551615\no 9\n" + first.bits() + best.claim() + best.bits(),
		"bits with no o":       first.bits() + best.bits() + best.claim(),
		"literals with no end": first.literals() + best.literals() + best.claim(),
		"then one cut off":     best.claim() + best.literals() + first.literals()[:100],
	} {
		result, err := answerOf(t, s, text)
		if err != nil {
			t.Errorf("%s: %v", name, err)
		} else if got := result.Timetable; *got.Score != 1 || got.Status != school.Optimal || got.ProvedBy != decode.BySolver {
			t.Errorf("%s: %s at %d by %s, %v", name, got.Status, *got.Score, got.ProvedBy, result.Notes)
		}
	}
}

func TestOptimumIsNotBelievedWithoutTheRightCost(t *testing.T) {
	s := contested(t)
	best, plain := solveFormula(t, s, encode.Options{}), solveFormula(t, s, encode.Options{Format: maxsat.CNF, AtLeast: new(1)})
	for why, text := range map[string]string{
		"has no o line":         "o 18446744073709551615\ns OPTIMUM FOUND\n" + best.bits(),
		"gives a cost of 99":    best.claim() + "o 99\n" + best.bits(),
		"the last o line gives": best.claim() + worse(t, s).bits(),
		"was a CNF":             best.claim() + plain.bits(),
	} {
		result, err := answerOf(t, s, text)
		if err != nil {
			t.Errorf("%s: %v", why, err)
		} else if result.Timetable.Status != school.Feasible || !strings.Contains(fmt.Sprint(result.Notes), why) {
			t.Errorf("%s: %s, %v", why, result.Timetable.Status, result.Notes)
		}
	}
}

func TestEveryCutIsRefused(t *testing.T) {
	s := contested(t)
	best := solveFormula(t, s, encode.Options{})
	for _, model := range []string{best.bits(), best.vLines(false, " ", 9), best.literals()} {
		for length := range len(model) - 1 {
			_, err := answerOf(t, s, best.claim()+model[:length])
			if _, ok := errors.AsType[*decode.AnswerError](err); !ok || !strings.Contains(err.Error(), "cut off") {
				t.Fatalf("%q: %v", model[:length], err)
			}
		}
	}
}

func TestWrongModelsAreRefusedWithTheCause(t *testing.T) {
	s, other := contested(t), contested(t)
	other.Rules[0].Weight = new(6) // its timetables are the same, and so are its variables
	best, foreign := solveFormula(t, s, encode.Options{}), solveFormula(t, other, encode.Options{})
	flipped := []byte(best.bits())
	flipped[len("v ")] ^= 1
	for text, want := range map[string]string{
		foreign.claim() + foreign.bits():                                       "of another school",
		best.bits() + "o 1\n" + foreign.bits():                                 "of another school",
		best.claim() + string(flipped):                                         "the model is false, or is of another school: Art",
		best.bits() + best.claim() + strings.ReplaceAll(best.bits(), "1", "0"): "the model is false",
		best.bits() + "s UNSATISFIABLE\n":                                      `and yet says "s UNSATISFIABLE"`,
		"s SATISFIABLE\n":                                                      "has no v line",
	} {
		if _, err := answerOf(t, s, text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %s", text, err, want)
		}
	}
}

func FuzzAnswer(f *testing.F) {
	s := contested(f)
	best := solveFormula(f, s, encode.Options{})
	for _, text := range []string{best.claim() + best.bits(), best.literals() + best.claim(), worse(f, s).bits() + best.bits(), "s UNKNOWN"} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		result, err := answerOf(t, s, text)
		if err != nil || result.Timetable.Status == school.Unknown {
			return
		}
		if report := verify.Check(s, result.Timetable); !report.OK() {
			t.Fatal(report.Findings)
		}
	})
}
