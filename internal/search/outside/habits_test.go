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

func TestALaunchersOptionsAreNotTheSolver(t *testing.T) {
	for _, launch := range []string{
		"timeout -s KILL 60", "timeout --signal KILL -k 5s 1m", "timeout --sig=TERM --foreground inf", "timeout -vs INT .5", "gtimeout -sKILL 9",
		"timeout -- 60", "env -u HOME -C tmp A=b", "/usr/bin/env -i - PATH=/bin", "env --unset HOME --block-signal", "env -S",
		"nice -5", "nice --adjustment +5", "nice -n -5 --", "taskset ff", "taskset -c 0,2-3", "taskset -a 0x3", "stdbuf -o L -eL",
		"stdbuf --output L", "ionice -c idle -t", "chrt -b 0", "time -f %e -o times.txt", "flock -w 5 lock", "setsid -w nohup",
		"prlimit --as=100", "numactl -m all", "python3.12 -W ignore -m", "java -Xmx1g -jar", "bash -o pipefail", "bash -ec",
		"env A=1 nice -n 5 timeout -s KILL 60 taskset -c 0 stdbuf -o L",
	} {
		if name := Name(strings.Fields(launch + " clasp -t 2 --back-end cadical")); name != "clasp" {
			t.Errorf("%s: got %q", launch, name)
		}
	}
	for _, command := range [][]string{
		{"env", "-S", "-u HOME timeout -s KILL 9 clasp -t 2"},
		{"sh", "-c", `exec /opt/clasp "$0"`},
		{"sh", "-c", `exec "$@"`, "sh", "clasp"},
		{"sh", "-c", `ulimit -t 9; "$0" "$@"`, "clasp"},
	} {
		if name := Name(command); name != "clasp" {
			t.Errorf("%q: got %q", command, name)
		}
	}
}
