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
	"time"
)

// Examples is where Debian's package fet-data puts FET's example files.
const Examples = "/usr/share/doc/fet-data/examples"

// Featured returns six real schools of different kinds, as paths below Examples. The tests solve them, and the
// comparison shows them one by one.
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
	// TimedOut tells a search that was stopped from a file that fet-cl refused.
	TimedOut bool
	Elapsed  time.Duration
	Output   string
}

// Successful reports whether fet-cl found a timetable. For a fully locked file, that is its approval.
func (r Result) Successful() bool { return r.Locked != nil }

// Run has fet-cl look for a timetable, with a seed from 1 up. The limit is enforced from outside, because fet-cl can
// overrun its own on a locked file that breaks a constraint.
func Run(ctx context.Context, content []byte, seed int, limit time.Duration) (result Result, err error) {
	folder, err := os.MkdirTemp("", "fetcl")
	if err != nil {
		return result, err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(folder)) }()
	if err := os.WriteFile(filepath.Join(folder, "school.fet"), content, 0o600); err != nil {
		return result, err
	}
	arguments := []string{"--inputfile=school.fet", "--outputdir=out", "--htmllevel=0"}
	// Its reports would take longer than many searches.
	for _, report := range []string{
		"conflicts", "sstatistics", "sxml", "sdayshorizontal", "sdaysvertical", "stimehorizontal", "stimevertical",
	} {
		arguments = append(arguments, "--writetimetable"+report+"=false")
	}
	for _, part := range []string{"10", "11", "12", "20", "21", "22"} {
		arguments = append(arguments, fmt.Sprintf("--randomseeds%s=%d", part, seed))
	}
	limited, cancel := context.WithTimeout(ctx, limit)
	defer cancel()
	command := exec.CommandContext(limited, "fet-cl", arguments...)
	command.Dir = folder
	began := time.Now()
	output, err := command.CombinedOutput()
	result = Result{TimedOut: limited.Err() != nil, Elapsed: time.Since(began), Output: string(output)}
	var exit *exec.ExitError
	if err != nil && !errors.As(err, &exit) && !result.TimedOut {
		return result, err
	}
	if !result.TimedOut && bytes.Contains(output, []byte("Simulation successful")) {
		result.Locked, err = os.ReadFile(filepath.Join(folder, "out", "timetables", "school", "school_data_and_timetable.fet"))
		return result, err
	}
	return result, ctx.Err()
}
