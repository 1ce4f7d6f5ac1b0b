package cnf_test

import (
	"errors"
	"testing"

	"horario/instances"
	"horario/internal/cnf"
	"horario/internal/model"
	"horario/school"
)

func generated(t *testing.T, groups int) *model.Problem {
	t.Helper()
	s, err := instances.Generate(instances.Options{Groups: groups, Periods: 10, Seed: 1})
	if err != nil {
		t.Fatal(err)
	}
	return model.Compile(s)
}

func TestTheLimitOnSizeIsExact(t *testing.T) {
	p := generated(t, 6)
	size := encode(t, p, cnf.Options{}).Size()
	full := encode(t, p, cnf.Options{MaxSize: size})
	_, err := cnf.Encode(t.Context(), p, cnf.Options{MaxSize: size - 1})
	if !errors.As(err, new(*cnf.TooLargeError)) || !errors.As(err, new(school.Errors)) {
		t.Errorf("one literal too many gave %v", err)
	}
	if err := full.RequireScore(t.Context(), full.Offset-3); !errors.As(err, new(*cnf.TooLargeError)) {
		t.Errorf("a least score on top of a full formula gave %v", err)
	}
}

// A formula this large is first only counted.
func TestALargeFormulaIsKeptWhole(t *testing.T) {
	p := generated(t, 250)
	e := encode(t, p, cnf.Options{})
	if e.Size() <= cnf.TrialSize {
		t.Fatalf("%d literals are too few for this test", e.Size())
	}
	mentioned := make([]bool, e.Formula.Vars()+1)
	for clause := range e.Formula.Hard() {
		for _, lit := range clause {
			mentioned[lit.Var()] = true
		}
	}
	for variable := 1; variable < len(mentioned); variable++ {
		if !mentioned[variable] {
			t.Fatalf("variable %d of %d is in no clause", variable, e.Formula.Vars())
		}
	}
}
