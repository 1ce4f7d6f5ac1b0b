package main

import (
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"horario/internal/testing/testenv"
	"horario/school"
)

// TestSharedCases puts each of the small cases to the program: to check, and to solve with each engine.
func TestSharedCases(t *testing.T) {
	folder := testenv.Shared(t, "cases")
	table, err := os.ReadFile(filepath.Join(folder, "expected.tsv"))
	if err != nil {
		t.Fatal(err)
	}
	rows := strings.Split(strings.TrimSpace(string(table)), "\n")[1:]
	if files, _ := filepath.Glob(filepath.Join(folder, "*.json")); len(rows) == 0 || len(rows) != len(files) {
		t.Fatalf("%d results are expected of %d cases", len(rows), len(files))
	}
	for _, row := range rows {
		fields := strings.Split(row, "\t")
		file, want := filepath.Join(folder, fields[0]+".json"), fields[1]
		t.Run(fields[0], func(t *testing.T) {
			t.Parallel()
			impossible := want == string(school.Infeasible)
			result, code := resultOf(t, "check", file)
			if (code == exitNo) != impossible || code > exitNo || impossible != (len(result.Reasons) > 0) {
				t.Errorf("check: exit code %d and %d reasons, want %s", code, len(result.Reasons), want)
			}
			for _, engine := range []string{"auto", "sat", "local"} {
				result, code := resultOf(t, "solve", file, "--engine", engine)
				got := string(result.Status)
				if result.Status == school.Optimal {
					got = strconv.Itoa(*result.Score)
				}
				if got != want || (code == exitNo) != impossible || code > exitNo {
					t.Errorf("%s: got %s and exit code %d, want %s, since %s", engine, got, code, want, fields[2])
				}
			}
		})
	}
}

// resultOf runs the program, and returns its JSON and its exit code.
func resultOf(t *testing.T, args ...string) (*school.Timetable, exitCode) {
	t.Helper()
	program := exec.CommandContext(t.Context(), "horario", append(args, "-o", "-")...)
	program.Env = append(os.Environ(), "GORACE=atexit_sleep_ms=0")
	output, err := program.Output()
	if _, exited := errors.AsType[*exec.ExitError](err); err != nil && !exited {
		t.Fatal(err)
	}
	result, err := school.ParseTimetable("standard output", output)
	if err != nil {
		t.Fatal(err)
	}
	return result, exitCode(program.ProcessState.ExitCode())
}
