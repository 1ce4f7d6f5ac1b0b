package main

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"time"

	"horario/internal/format/fet/fetcl"
)

// verdictLimit is fet-cl's time to accept a locked file, and horario's to end after its own time. Each needs seconds
// for the largest.
const verdictLimit = 30 * time.Second

// An outcome is how a program's search ended.
type outcome string

const (
	notRun     outcome = ""
	solved     outcome = "solved"
	outOfTime  outcome = "out of time"
	impossible outcome = "impossible"
	refused    outcome = "refused"
)

// outcomes has horario's exit codes in order.
var outcomes = [...]outcome{solved, impossible, refused, outOfTime}

// An attempt is what one program made of a file.
type attempt struct {
	outcome  outcome
	first    time.Duration // from the program's start to its first timetable
	soft     float64       // by fet-cl's report
	judged   bool          // whether the other program has judged the timetable
	accepted bool
}

type row struct {
	name         string
	ours, theirs attempt
	refusal      string // horario's
	faults       []string
}

func (r *row) compare(ctx context.Context, s settings, kept *store) (err error) {
	file := filepath.Join(s.examples, r.name)
	content, err := os.ReadFile(file)
	if err != nil {
		return err
	}
	result, err := kept.result(ctx, r.name, content, s)
	switch {
	case err != nil:
		return err
	case result.Successful():
		r.theirs = attempt{outcome: solved, first: result.Elapsed, soft: result.Soft}
	case result.TimedOut:
		r.theirs.outcome = outOfTime
	default:
		r.theirs.outcome = refused
	}
	if s.limit <= 0 {
		return nil
	}
	folder, err := os.MkdirTemp("", "fetcompare")
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(folder)) }()
	ours, theirs := filepath.Join(folder, "ours.fet"), filepath.Join(folder, "theirs.fet")
	if err = r.solve(ctx, s, file, ours); err == nil && r.ours.outcome == solved {
		err = r.judgeOurs(ctx, s, ours)
	}
	if r.theirs.outcome != solved || r.ours.outcome == refused {
		return err
	}
	if r.ours.outcome == impossible {
		r.faults = append(r.faults, "horario says that there is no timetable, but fet-cl found one")
	}
	accepted, failure := r.verify(ctx, s, result, theirs, "fet-cl's timetable")
	r.theirs.judged, r.theirs.accepted = true, accepted
	return errors.Join(err, failure)
}

// command runs horario on one core, in English.
func (s settings) command(ctx context.Context, arguments ...string) *exec.Cmd {
	command := exec.CommandContext(ctx, s.horario, append(arguments, "--lang", "en")...)
	command.Env = append(os.Environ(), "GOMAXPROCS=1")
	return command
}

// progress matches a line of solve --progress. Each tells of a timetable, unless it says "no timetable yet".
var progress = regexp.MustCompile(`^[0-9.]+ m?s: `)

// solve runs horario, and interrupts it once its first timetable has had its time to improve. It has none where there
// is nothing to compare it with.
func (r *row) solve(ctx context.Context, s settings, file, locked string) error {
	ctx, cancel := context.WithTimeout(ctx, s.limit+verdictLimit)
	defer cancel()
	command := s.command(ctx, "solve", file, "-o", locked, "--progress", "--workers", "1", "--seed", strconv.Itoa(s.seed),
		"--time", s.limit.String())
	pipe, err := command.StderrPipe()
	began := time.Now()
	if err != nil {
		return err
	}
	if err := command.Start(); err != nil {
		return err
	}
	if r.theirs.outcome != solved {
		s.improve = 0
	}
	interruption := time.AfterFunc(time.Hour+s.limit, func() { _ = command.Process.Signal(os.Interrupt) }) // it may have ended
	defer interruption.Stop()
	var messages strings.Builder
	for lines := bufio.NewReader(pipe); err == nil; {
		var line string
		switch line, err = lines.ReadString('\n'); {
		case !progress.MatchString(line):
			messages.WriteString(line)
		case r.ours.first == 0 && !strings.Contains(line, "no timetable yet"):
			r.ours.first = time.Since(began)
			interruption.Reset(s.improve)
		}
	}
	err = command.Wait()
	code, said := command.ProcessState.ExitCode(), strings.TrimSpace(messages.String())
	// A crash has the exit code of a refusal.
	if code < 0 || code >= len(outcomes) || strings.Contains(said, "\ngoroutine ") || r.ours.first > 0 && code != 0 {
		return fmt.Errorf("horario failed (%w): %s", err, said)
	}
	switch r.ours.outcome = outcomes[code]; {
	case r.ours.outcome == refused:
		r.refusal = strings.TrimPrefix(said, "horario: "+file+": ")
	case r.ours.outcome == solved && r.ours.first == 0:
		return errors.New("horario wrote a timetable, but no line of progress told of one: " + said)
	case r.ours.outcome == solved && r.ours.first > s.limit:
		r.ours.outcome = outOfTime
	}
	return nil
}

func (r *row) judgeOurs(ctx context.Context, s settings, locked string) error {
	content, err := os.ReadFile(locked)
	if err != nil {
		return err
	}
	verdict, err := fetcl.Run(ctx, content, s.seed, verdictLimit)
	r.ours.judged, r.ours.accepted, r.ours.soft = true, verdict.Successful(), verdict.Soft
	if !r.ours.accepted {
		r.faults = append(r.faults, "fet-cl does not accept horario's timetable: "+verdict.Output)
		return err
	}
	_, err = r.verify(ctx, s, verdict, locked, "its own timetable, as fet-cl saved it")
	return err
}

var softTotal = regexp.MustCompile(`Soft conflicts, as FET counts them: ([0-9.]*[0-9])`)

// verify has horario judge a timetable that fet-cl saved, by way of a scratch file, and count the same soft conflicts.
func (r *row) verify(ctx context.Context, s settings, result fetcl.Result, scratch, what string) (accepted bool, err error) {
	if err := os.WriteFile(scratch, result.Locked, 0o600); err != nil {
		return false, err
	}
	output, err := s.command(ctx, "verify", filepath.Join(s.examples, r.name), scratch).CombinedOutput()
	if exit := new(exec.ExitError); errors.As(err, &exit) {
		r.faults = append(r.faults, fmt.Sprintf("horario does not accept %s: %.1000s", what, output))
		return false, nil
	}
	soft := 0.0 // a file with no wishes has no such line
	if total := softTotal.FindSubmatch(output); total != nil && err == nil {
		soft, err = strconv.ParseFloat(string(total[1]), 64)
	}
	if err == nil && math.Abs(soft-result.Soft) > fetcl.Precision {
		r.faults = append(r.faults, fmt.Sprintf("horario counts soft conflicts of %g in %s, and fet-cl %g", soft, what, result.Soft))
	}
	return err == nil, err
}
