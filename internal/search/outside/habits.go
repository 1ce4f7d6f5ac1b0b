package outside

import (
	"slices"
	"strings"

	"horario/maxsat"
)

// habits are what a solver does otherwise than the MaxSAT Evaluation has asked since 2022. The zero value is for
// the solvers of that Evaluation, which are too many to list.
type habits struct {
	format maxsat.Format
	// modelFlag makes it print its model.
	modelFlag string
	// resultFile is set if it writes its answer to a file, named after the formula's.
	resultFile bool
	// exitCodes are those of a run that went well, beside the Evaluation's.
	exitCodes []int
}

// habitsOf knows a solver by the start of its name, as in kissat-4.0 or cryptominisat5.
func habitsOf(name string) habits {
	is := func(starts ...string) bool {
		return slices.ContainsFunc(starts, func(start string) bool { return strings.HasPrefix(strings.ToLower(name), start) })
	}
	switch {
	case is("clasp"):
		return habits{format: maxsat.OldWCNF, exitCodes: []int{1, 11}} // at its own time limit
	case is("open-wbo"):
		return habits{format: maxsat.OldWCNF}
	case is("cadical", "kissat", "cryptominisat", "picosat", "lingeling", "plingeling", "gimsatul"):
		return habits{format: maxsat.CNF}
	case is("glucose"):
		return habits{format: maxsat.CNF, modelFlag: "-model"}
	case is("minisat"):
		return habits{format: maxsat.CNF, resultFile: true}
	}
	return habits{}
}
