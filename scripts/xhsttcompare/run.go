package main

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"horario/scripts/internal/figures"
)

// A run is one process on one school.
type run struct {
	cost    cost
	least   int // the penalty below which it has proven that there is no whole timetable
	proven  bool
	elapsed time.Duration
	memory  int64
}

// The exit codes of horario that are no failure.
const (
	exitOK     = 0
	exitNo     = 1
	exitTimeUp = 3
)

// windUp is how long horario may take to end after its limit.
const windUp = time.Minute

func (s settings) run(ctx context.Context, school school, seed int) (run, error) {
	ctx, cancel := context.WithTimeout(ctx, school.limit+windUp)
	defer cancel()
	file := filepath.Join(s.folder, school.file+".xml")
	timetable, solution := filepath.Join(s.scratch, "timetable.json"), filepath.Join(s.scratch, "solution.xml")
	if err := errors.Join(os.RemoveAll(timetable), os.RemoveAll(solution)); err != nil {
		return run{}, err
	}
	arguments := []string{
		"solve", file, "-o", timetable, "-o", solution,
		"--time", school.limit.String(), "--seed", strconv.Itoa(seed), "--workers", strconv.Itoa(s.workers),
	}
	codes := []int{exitOK, exitTimeUp}
	if school.partial {
		arguments, codes = append(arguments, "--partial"), append(codes, exitNo)
	}
	start := time.Now()
	_, state, err := s.call(ctx, codes, arguments...)
	if err != nil {
		return run{}, err
	}
	r := run{cost: none, elapsed: time.Since(start), memory: figures.PeakMemory(state)}
	data, err := os.ReadFile(timetable)
	if errors.Is(err, fs.ErrNotExist) && state.ExitCode() != exitOK {
		return r, nil
	}
	var claims struct {
		Status         string
		Penalty, Bound int
	}
	if err := errors.Join(err, json.Unmarshal(data, &claims)); err != nil {
		return r, err
	}
	r.proven, r.least = claims.Status == "optimal", -claims.Bound
	whole := claims.Status != "partial"
	if r.cost, err = s.judge(ctx, file, timetable, solution, whole); err == nil && whole && r.cost != costOf(0, claims.Penalty) {
		err = fmt.Errorf("the timetable has a penalty of %d, but costs %s as a solution", claims.Penalty, r.cost)
	}
	return r, err
}

var costs = regexp.MustCompile(`is valid: .*penalty (\d+),|hard cost is (\d+) and its soft cost (\d+)`)

// judge has verify check a timetable, and returns the cost that it gives the same as a solution.
func (s settings) judge(ctx context.Context, file, timetable, solution string, whole bool) (cost, error) {
	codes := []int{exitOK}
	if !whole {
		codes = append(codes, exitNo)
	}
	output, _, err := s.call(ctx, codes, "verify", file, timetable)
	if err == nil && !whole && !strings.Contains(output, "break no other rule") {
		err = fmt.Errorf("the partial timetable is wrong:\n%s", output)
	}
	if err != nil {
		return none, err
	}
	if output, _, err = s.call(ctx, codes, "verify", file, solution); err != nil {
		return none, err
	}
	found := costs.FindStringSubmatch(output)
	if found == nil {
		return none, fmt.Errorf("verify gives no cost:\n%s", output)
	}
	hard, hardErr := strconv.Atoi("0" + found[2])
	soft, softErr := strconv.Atoi(found[1] + found[3])
	return costOf(hard, soft), errors.Join(hardErr, softErr)
}

// call runs horario, which must exit with one of the codes, and returns all that it printed.
func (s settings) call(ctx context.Context, codes []int, arguments ...string) (string, *os.ProcessState, error) {
	process := exec.CommandContext(ctx, s.horario, append(arguments, "--lang", "en")...)
	output, err := process.CombinedOutput()
	if process.ProcessState == nil || !slices.Contains(codes, process.ProcessState.ExitCode()) {
		return "", nil, fmt.Errorf("horario %s: %w\n%s", strings.Join(arguments, " "), err, output)
	}
	return string(output), process.ProcessState, nil
}

// contradiction finds a bound that another run's timetable beats.
func contradiction(runs []run) error {
	for _, a := range runs {
		for _, b := range runs {
			if b.cost < costOf(0, a.least) {
				return fmt.Errorf("one run claims that no cost is below %d, and another has %s", a.least, b.cost)
			}
		}
	}
	return nil
}
