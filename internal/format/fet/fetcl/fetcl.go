// Package fetcl runs fet-cl, FET's command-line program, as an independent judge and rival. Only tests and scripts
// use it.
package fetcl

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"time"
)

// Examples is where Debian's package fet-data puts FET's example files.
const Examples = "/usr/share/doc/fet-data/examples"

// Precision is how far a total of soft conflicts may be from the true one, as fet-cl rounds it.
const Precision = 0.001

// Featured returns six real schools of different kinds, as paths below Examples, for tests to solve.
func Featured() []string {
	return []string{
		"FET-5-official/Argentina/Horario_ISJ.fet",
		"FET-5-official/Brazil/1/Brazil.fet",
		"FET-5-official/Brazil/2/EEBLJ-Noturno.fet",
		"FET-5-official/Namibia/by-Bobby/set-7-2016/ErnstJagerCSY2016T2a.fet",
		"FET-5-official/Romania/Oradea/School-10-Oradea-2007-2008.fet",
		"FET-5-official/Spain/3-school/primaria.fet",
	}
}

// A Result is how a run of fet-cl ended.
type Result struct {
	// Locked is the file with fet-cl's timetable locked in it, or nil if it found none.
	Locked []byte
	// Conflicts is fet-cl's report of that timetable's soft conflicts, and Soft is the report's total.
	Conflicts string
	Soft      float64
	// TimedOut tells a search that was stopped from a file that fet-cl refused.
	TimedOut bool
	// Elapsed is processor time.
	Elapsed time.Duration
	Output  string
}

// Successful reports whether fet-cl found a timetable. For a fully locked file, that is its approval.
func (r Result) Successful() bool { return r.Locked != nil }

// Run has fet-cl look for a timetable, with a seed from 1 up. The limit is on processor time, so that a busy machine
// changes no result. It is enforced from outside, because fet-cl can overrun its own on a locked file that breaks a
// constraint.
func Run(ctx context.Context, content []byte, seed int, limit time.Duration) (result Result, err error) {
	folder, err := os.MkdirTemp("", "fetcl")
	if err != nil {
		return result, err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(folder)) }()
	if err := os.WriteFile(filepath.Join(folder, "school.fet"), content, 0o600); err != nil {
		return result, err
	}
	var output bytes.Buffer
	command := exec.CommandContext(ctx, "fet-cl", arguments(seed)...)
	command.Dir, command.Stdout, command.Stderr = folder, &output, &output
	timedOut, err := runFor(command, limit)
	if err != nil {
		return result, err
	}
	state := command.ProcessState
	result = Result{TimedOut: timedOut, Elapsed: state.UserTime() + state.SystemTime(), Output: output.String()}
	if !timedOut && ctx.Err() == nil && strings.Contains(result.Output, "Simulation successful") {
		err = result.read(filepath.Join(folder, "out", "timetables", "school"))
		return result, err
	}
	return result, ctx.Err()
}

func arguments(seed int) []string {
	all := []string{"--inputfile=school.fet", "--outputdir=out", "--htmllevel=0", "--language=en_US"}
	// These reports would take longer than many searches.
	for _, report := range []string{"statistics", "xml", "dayshorizontal", "daysvertical", "timehorizontal", "timevertical"} {
		all = append(all, "--writetimetables"+report+"=false")
	}
	for _, part := range []string{"10", "11", "12", "20", "21", "22"} {
		all = append(all, fmt.Sprintf("--randomseeds%s=%d", part, seed))
	}
	return all
}

var softTotal = regexp.MustCompile(`(?m)^Total soft conflicts: (\S+)`)

// read takes in what a successful run has left in a folder.
func (r *Result) read(folder string) error {
	report, err := os.ReadFile(filepath.Join(folder, "school_soft_conflicts.txt"))
	if err != nil {
		return err
	}
	total := softTotal.FindSubmatch(report)
	if total == nil {
		return errors.New("fet-cl's report of soft conflicts has no total")
	}
	r.Conflicts = string(report)
	if r.Soft, err = strconv.ParseFloat(strings.ReplaceAll(string(total[1]), ",", ""), 64); err != nil {
		return err
	}
	r.Locked, err = os.ReadFile(filepath.Join(folder, "school_data_and_timetable.fet"))
	return err
}
