package main

import (
	"bufio"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"syscall"
	"time"

	"horario/scripts/internal/figures"
)

const (
	// never is the time of what did not happen. It sorts after every other.
	never = time.Duration(math.MaxInt64)
	// unknown is the score or bound of a run that has none.
	unknown = math.MinInt
	// windUp is how long a program may take to end after its limit.
	windUp = 10 * time.Second
)

// A run is one process on one school. Its times count from just before the process starts.
type run struct {
	first, proof   time.Duration // to the first timetable, and to the end of a run that proved its score best
	elapsed        time.Duration
	score, bound   int
	blocks         int
	confirmed      bool  // by "verify --strict"
	memory         int64 // peak resident bytes
	scores, bounds []step
}

// A step is a new score or bound.
type step struct {
	at    time.Duration
	value int
}

func (b bench) runHorario(file string, seed int) (run, error) {
	timetable := filepath.Join(b.scratch, "timetable.json")
	if err := os.RemoveAll(timetable); err != nil {
		return run{}, err
	}
	r := newRun()
	command := []string{
		b.program, "solve", file, "-o", timetable, "--progress", "--lang", "en", "--engine", b.engine,
		"--time", b.limit.String(), "--seed", strconv.Itoa(seed), "--workers", strconv.Itoa(b.workers),
	}
	const timeUp = 3
	code, err := r.time(command, b.limit+windUp, []int{0, timeUp}, r.readProgress)
	if err != nil || code == timeUp {
		return r, err
	}
	status, err := b.verify(file, timetable, &r)
	if status == "optimal" {
		r.proof = r.elapsed
	}
	if err == nil {
		r.confirmed, err = b.confirm(file, timetable)
	}
	return r, err
}

// confirm reports whether "verify --strict" finds a proof of the bound. Only a SAT solver's may have none.
func (b bench) confirm(file, timetable string) (bool, error) {
	refusal := b.horario("verify", "--strict", file, timetable)
	if refusal == nil {
		return true, nil
	}
	data, err := os.ReadFile(timetable)
	if err != nil {
		return false, err
	}
	var claims struct {
		ProvedBy string `json:"proved_by"`
	}
	if err := json.Unmarshal(data, &claims); err != nil || claims.ProvedBy == "gophersat" {
		return false, err
	}
	return false, refusal
}

// readProgress takes in a line such as "0.004 s: score 85, bound 89".
func (r *run) readProgress(at time.Duration, line string) {
	var seconds float64
	var score, bound int
	if _, err := fmt.Sscanf(line, "%f s: score %d, bound %d", &seconds, &score, &bound); err == nil {
		r.scores, r.bounds = append(r.scores, step{at, score}), append(r.bounds, step{at, bound})
	} else if _, err := fmt.Sscanf(line, "%f s: no timetable yet, bound %d", &seconds, &bound); err == nil {
		r.bounds = append(r.bounds, step{at, bound})
	}
}

// runClasp times clasp alone: neither encoding the school nor decoding the answer counts against it.
func (b bench) runClasp(file string) (run, error) {
	formula, answer := filepath.Join(b.scratch, "formula.wcnf"), filepath.Join(b.scratch, "answer.txt")
	if err := b.horario("encode", file, "--format", "wcnf-old", "-o", formula); err != nil {
		return run{}, err
	}
	offset, err := readOffset(formula)
	if err != nil {
		return run{}, err
	}
	r, proven := newRun(), false
	var output strings.Builder
	// --quiet=1,0 spares clasp the printing of every model but the last. Its exit code is a sum of 1 for an
	// interruption, 10 for a model and 20 for a search that is complete.
	command := []string{"clasp", "-t", strconv.Itoa(b.workers), "--quiet=1,0", formula}
	_, err = r.time(command, b.limit, []int{0, 1, 10, 11, 30, 31}, func(at time.Duration, line string) {
		var cost int
		if _, err := fmt.Sscanf(line, "o %d", &cost); err == nil {
			r.scores = append(r.scores, step{at, offset - cost})
		}
		proven = proven || line == "s OPTIMUM FOUND"
		if strings.HasPrefix(line, "o ") || strings.HasPrefix(line, "s ") || strings.HasPrefix(line, "v ") {
			output.WriteString(line + "\n")
		}
	})
	if err != nil || len(r.scores) == 0 && !proven {
		return r, err
	}
	timetable := filepath.Join(b.scratch, "clasp.json")
	if err := os.WriteFile(answer, []byte(output.String()), 0o666); err != nil {
		return r, err
	}
	if err := b.horario("decode", file, answer, "-o", timetable); err != nil {
		return r, err
	}
	if proven {
		r.proof = r.elapsed
	}
	_, err = b.verify(file, timetable, &r)
	return r, err
}

func readOffset(formula string) (offset int, err error) {
	file, err := os.Open(formula)
	if err != nil {
		return 0, err
	}
	defer func() { err = errors.Join(err, file.Close()) }()
	for lines := bufio.NewScanner(file); lines.Scan(); {
		if number, ok := strings.CutPrefix(lines.Text(), "c offset "); ok {
			return strconv.Atoi(number)
		}
	}
	return 0, errors.New("the formula gives no offset")
}

func newRun() run { return run{first: never, proof: never, score: unknown, bound: unknown} }

// time runs a command, which must exit with one of the codes, and hands on each line that it prints as it arrives.
// At the limit, the command gets SIGTERM.
func (r *run) time(command []string, limit time.Duration, codes []int, each func(time.Duration, string)) (int, error) {
	ctx, cancel := context.WithTimeout(context.Background(), limit)
	defer cancel()
	process := exec.CommandContext(ctx, command[0], command[1:]...)
	process.Cancel = func() error { return process.Process.Signal(syscall.SIGTERM) }
	process.WaitDelay = windUp
	output, err := process.StdoutPipe()
	if err != nil {
		return 0, err
	}
	process.Stderr = process.Stdout
	start := time.Now()
	if err := process.Start(); err != nil {
		return 0, err
	}
	last := ""
	for lines := bufio.NewReader(output); !errors.Is(err, io.EOF); {
		var line string
		if line, err = lines.ReadString('\n'); line != "" {
			last = strings.TrimSpace(line)
			each(time.Since(start), last)
		}
	}
	_ = process.Wait() // the exit code tells all
	r.elapsed, r.memory = time.Since(start), figures.PeakMemory(process.ProcessState)
	code := process.ProcessState.ExitCode()
	if !slices.Contains(codes, code) {
		return code, fmt.Errorf("%s: %v: %s", command[0], process.ProcessState, last)
	}
	return code, nil
}

// verify has horario judge a timetable and its claims, and then takes them into the run.
func (b bench) verify(file, timetable string, r *run) (status string, err error) {
	if err := b.horario("verify", file, timetable); err != nil {
		return "", err
	}
	data, err := os.ReadFile(timetable)
	if err != nil {
		return "", err
	}
	claims := struct {
		Status               string
		Score, Bound, Blocks int
	}{Score: unknown, Bound: unknown}
	if err := json.Unmarshal(data, &claims); err != nil {
		return "", err
	}
	r.score, r.bound, r.blocks = claims.Score, claims.Bound, claims.Blocks
	if len(r.scores) == 0 {
		r.scores = []step{{r.elapsed, r.score}}
	}
	r.first = r.scores[0].at
	return claims.Status, nil
}

func (b bench) horario(args ...string) error {
	if output, err := exec.Command(b.program, args...).CombinedOutput(); err != nil {
		return fmt.Errorf("horario %s: %w\n%s", strings.Join(args, " "), err, output)
	}
	return nil
}

// contradiction finds a bound that another run's timetable beats. verify cannot, where there is no certificate.
func contradiction(runs []run) error {
	for _, a := range runs {
		for _, b := range runs {
			if a.bound != unknown && b.score > a.bound {
				return fmt.Errorf("one run claims a bound of %d, and another has a score of %d", a.bound, b.score)
			}
		}
	}
	return nil
}
