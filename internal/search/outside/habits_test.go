package outside

import (
	"strings"
	"testing"

	"horario/maxsat"
)

func TestSolversAreKnownByTheirOwnNameAlone(t *testing.T) {
	for line, want := range map[string]struct {
		name   string
		format maxsat.Format
	}{
		"clasp -t 2":                      {"clasp", maxsat.OldWCNF},
		"/opt/Kissat-4.0 -q":              {"Kissat-4.0", maxsat.CNF},
		"nice -n 19 timeout 5m cadical":   {"cadical", maxsat.CNF},
		"env A=1 ./cryptominisat5":        {"cryptominisat5", maxsat.CNF},
		"python3 rc2.py -s cadical153":    {"rc2.py", ""},
		"./my-solver --back-end glucose4": {"my-solver", ""},
		"2sat":                            {"2sat", ""},
		"nice":                            {"nice", ""},
	} {
		if name := Name(strings.Fields(line)); name != want.name || habitsOf(name).format != want.format {
			t.Errorf("%s: %s reads %q, want %v", line, name, habitsOf(name).format, want)
		}
	}
}
