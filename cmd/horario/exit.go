package main

import (
	"errors"
	"fmt"
	"strings"

	"horario/internal/format/formats"
	"horario/internal/search/outside"
	"horario/school"
)

// An exitCode, returned as an error, ends the program with that code and no further message.
type exitCode int

// The exit codes. Any error that carries no code of its own gives exitBadInput.
const (
	exitDone     exitCode = 0
	exitNo       exitCode = 1 // no timetable exists, or the timetable or answer is wrong
	exitBadInput exitCode = 2 // bad input or usage, or an output that could not be written
	exitTimeUp   exitCode = 3 // time ran out with no timetable and no proof
)

func (code exitCode) Error() string { return fmt.Sprintf("exit code %d", int(code)) }

// withCode returns an error that is printed as err is, and ends the program with code.
func withCode(code exitCode, err error) error { return errors.Join(err, code) }

// withSolverCode gives the failure of an outside solver its exit code, and leaves any other error as it is.
func withSolverCode(err error) error {
	failure, ok := errors.AsType[*outside.Error](err)
	if !ok {
		return err
	}
	codes := map[outside.Fault]exitCode{outside.Broken: exitBadInput, outside.Lied: exitNo, outside.Silent: exitTimeUp}
	return withCode(codes[failure.Fault], err)
}

// errorf returns an error with a message in both languages.
func errorf(en, es string, args ...any) error {
	return &school.Error{Cause: school.Textf(en, es, args...)}
}

// A misuse is a fault in the command line. It is printed with a pointer to the help.
type misuse struct {
	help  string
	cause school.Text
}

// usageError returns a misuse of the named command or, with no name, of the program.
func usageError(name string, cause school.Text) error {
	return misuse{strings.TrimSpace("horario help " + name), cause}
}

func (m misuse) In(language school.Language) string {
	return school.Textf("%s\nSee %q.", "%s\nConsulte %q.", m.cause, m.help).In(language)
}

func (m misuse) Error() string { return m.In(school.English) }

// finish prints what a command returned, and gives the exit code. It is the one place where errors are printed.
func (c *console) finish(err error) int {
	if failure := c.out.failure(); failure != nil {
		err = errors.Join(err, formats.WriteError(c.say("standard output", "salida estándar"), failure))
	}
	if err == nil {
		return int(exitDone)
	}
	return int(c.printError(err))
}

// printError prints err, or each of the errors that it joins, and returns the last code among them.
func (c *console) printError(err error) exitCode {
	if err == c.out.failure() { //nolint:errorlint // one that is joined to others comes by again, alone
		return exitBadInput // finish words it, once
	}
	switch err := err.(type) { //nolint:errorlint // a wrapping error has words of its own, so only the outermost counts
	case exitCode:
		return err
	case school.Errors:
		for _, each := range err {
			_ = c.printError(each) // none has a code of its own
		}
	case interface{ In(school.Language) string }:
		fmt.Fprintln(c.err, "horario:", err.In(c.language))
	case interface{ Unwrap() []error }:
		code := exitBadInput
		for _, each := range err.Unwrap() {
			code = c.printError(each)
		}
		return code
	default:
		if inner := errors.Unwrap(err); inner != nil && inner.Error() == err.Error() {
			return c.printError(inner) // which may know Spanish
		}
		fmt.Fprintln(c.err, "horario:", c.say("%v", "%v", err))
	}
	return exitBadInput
}
