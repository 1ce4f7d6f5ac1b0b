package main

import (
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"horario/internal/testing/testenv"
)

func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){"horario": main})
}

// TestScripts runs testdata/script/*.txtar. Beside testscript's own, a script has:
//
//	exits CODE PROGRAM ARGS...   run a program, which must end with that exit code
//	needs PROGRAM...             skip the script if one is not installed, or fail when CI=true
//	shared FILE                  copy ../shared/FILE into the script's folder; skip or fail likewise
func TestScripts(t *testing.T) {
	testscript.Run(t, testscript.Params{
		Dir:                 "testdata/script",
		RequireExplicitExec: true,
		RequireUniqueNames:  true,
		Cmds: map[string]func(*testscript.TestScript, bool, []string){
			"exits": exits,
			"needs": func(ts *testscript.TestScript, _ bool, programs []string) {
				for _, program := range programs {
					testenv.Program(scriptTest(ts), program)
				}
			},
			"shared": func(ts *testscript.TestScript, _ bool, files []string) {
				for _, file := range files {
					data, err := os.ReadFile(testenv.Shared(scriptTest(ts), file))
					ts.Check(err)
					ts.Check(os.WriteFile(ts.MkAbs(filepath.Base(file)), data, 0o666))
				}
			},
		},
		Setup: func(env *testscript.Env) error {
			env.Values[scriptKey{}] = env.T()
			env.Setenv("GORACE", "atexit_sleep_ms=0") // or each run waits a second under the race detector
			return nil
		},
	})
}

type scriptKey struct{}

func scriptTest(ts *testscript.TestScript) testing.TB { return ts.Value(scriptKey{}).(testing.TB) }

func exits(ts *testscript.TestScript, negated bool, args []string) {
	if negated || len(args) < 2 {
		ts.Fatalf("usage: exits CODE PROGRAM ARGS...")
	}
	want, err := strconv.Atoi(args[0])
	ts.Check(err)
	got := 0
	err = ts.Exec(args[1], args[2:]...)
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		got = exit.ExitCode()
	} else {
		ts.Check(err)
	}
	if got != want {
		ts.Fatalf("exit code %d, want %d", got, want)
	}
}
