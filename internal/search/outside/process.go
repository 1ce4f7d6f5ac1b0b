package outside

import (
	"context"
	"errors"
	"io"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"horario/maxsat"
	"horario/school"
)

const (
	// grace is what a solver has, once told to stop, to print its best model. It keeps a time limit to within a second.
	grace = 600 * time.Millisecond
	// lingering is how long its output is read, once it has ended or been told to: a child of its may hold that open.
	lingering = 3 * grace
	// An error quotes this many of the last bytes of a solver's standard error.
	quotedBytes = 400
)

// An ending is how a solver's process ended.
type ending struct {
	answer  maxsat.Answer
	stopped bool // by us
	crashed bool
	mute    bool // its output is no solver's
	state   *os.ProcessState
	stderr  tail
}

func (e *ending) lastWords() string {
	if words := strings.Join(strings.Fields(strings.ToValidUTF8(string(e.stderr), "")), " "); words != "" {
		return ": " + words
	}
	return ""
}

// A tail keeps the end of what is written to it.
type tail []byte

func (t *tail) Write(data []byte) (int, error) {
	*t = append(*t, data...)
	*t = (*t)[max(len(*t)-quotedBytes, 0):]
	return len(data), nil
}

// execute runs the solver on a formula and shows its models to found. It stops the solver when ctx ends, when limit
// has passed unless that is 0, or when found returns an error.
func (r *run) execute(
	ctx context.Context, f *maxsat.Formula, limit time.Duration, found func(maxsat.Model, int) error,
) (*ending, error) {
	folder, err := os.MkdirTemp("", "horario-solver-*")
	if err != nil {
		return nil, cannotSave(err)
	}
	defer func() { _ = os.RemoveAll(folder) }()
	// Some solvers tell the format by the extension.
	path := filepath.Join(folder, "school."+strings.TrimSuffix(string(r.format), "-old"))
	if err := save(ctx, f, r.format, path); err != nil {
		return nil, err
	}
	arguments, resultFile := slices.Clone(r.command[1:]), filepath.Join(folder, "result")
	if r.modelFlag != "" {
		arguments = append(arguments, r.modelFlag)
	}
	if arguments = append(arguments, path); r.resultFile {
		arguments = append(arguments, resultFile)
	}

	ctx, stop := context.WithCancel(ctx)
	defer stop()
	if limit > 0 {
		defer time.AfterFunc(limit, stop).Stop()
	}
	end := new(ending)
	output, outputEnd := io.Pipe()
	command := exec.CommandContext(ctx, r.command[0], arguments...)
	command.Stdout, command.Stderr = outputEnd, &end.stderr
	read := make(chan error, 1)
	go func() {
		var err error
		if end.answer, err = maxsat.ReadAnswer(output, found); errors.Is(err, maxsat.ErrNoAnswer) {
			end.mute, err = true, nil
		} else if err != nil {
			stop()
			_ = output.Close()
		}
		read <- err
	}()
	err = supervise(command, &end.stopped)
	if result, err := os.ReadFile(resultFile); err == nil {
		_, _ = outputEnd.Write(append([]byte("\n"), result...)) // it fails only if the reader has an error to give
	}
	_ = outputEnd.Close()
	readErr := <-read

	if fault, ok := errors.AsType[*maxsat.SyntaxError](readErr); ok {
		return nil, r.fail(Broken, "printed an answer that cannot be read: %v", "escribió una respuesta ilegible: %v", fault)
	}
	switch {
	case readErr != nil:
		return nil, readErr
	case err != nil && ctx.Err() != nil:
		return nil, ctx.Err()
	case errors.Is(err, exec.ErrNotFound) || errors.Is(err, fs.ErrNotExist):
		return nil, r.fail(Broken, "cannot be started: the program %q was not found",
			"no se puede iniciar: no se encontró el programa %q", r.command[0])
	case err != nil:
		return nil, r.fail(Broken, "cannot be started: %v", "no se puede iniciar: %v", err)
	}
	// These are the codes of the SAT Competition and the MaxSAT Evaluation.
	end.state = command.ProcessState
	end.crashed = !slices.Contains(append([]int{0, 10, 20, 30}, r.exitCodes...), end.state.ExitCode())
	return end, nil
}

// supervise runs a command to its end, and then kills whatever it has left running. Its error is that of starting.
func supervise(command *exec.Cmd, stopped *bool) error {
	release := isolate(command)
	defer release()
	command.WaitDelay = lingering
	var killer *time.Timer
	command.Cancel = func() error {
		*stopped, killer = true, time.AfterFunc(grace, func() { killAll(command.Process) })
		return terminate(command.Process)
	}
	if err := command.Start(); err != nil {
		return err
	}
	_ = command.Wait() // the answer and the process's state say all
	if killer != nil {
		killer.Stop()
	}
	killAll(command.Process)
	return nil
}

func save(ctx context.Context, f *maxsat.Formula, format maxsat.Format, path string) error {
	file, err := os.Create(path)
	if err != nil {
		return cannotSave(err)
	}
	release := context.AfterFunc(ctx, func() { _ = file.Close() }) // which cuts a long write short
	err = f.Write(file, format)
	release()
	switch err = errors.Join(err, file.Close()); {
	case ctx.Err() != nil:
		return ctx.Err()
	case err != nil:
		return cannotSave(err)
	}
	return nil
}

func cannotSave(err error) error {
	return &school.Error{Cause: school.Textf("the formula for the solver cannot be written: %v",
		"no se puede escribir la fórmula para el resolutor: %v", err)}
}
