package outside

import (
	"path/filepath"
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

// launchers run the program that follows their own options.
var launchers = []string{"nice", "ionice", "nohup", "env", "time", "timeout", "taskset", "stdbuf", "sh", "bash", "python", "python3"}

// Name returns the name of a command's solver, under which Run posts what it finds and proves. It looks past
// programs that only launch another, but never at the solver's own arguments, which may name its SAT back end.
func Name(command []string) string {
	for i, word := range command {
		isOption := i > 0 && (word == "" || strings.ContainsAny(word[:1], "-0123456789") || strings.ContainsAny(word, "=;|"))
		if name := filepath.Base(word); !isOption && !slices.Contains(launchers, name) {
			return name
		}
	}
	return filepath.Base(command[0])
}
