package main

import (
	"context"
	"fmt"
	"io"
	"os"
	"strings"
	"sync/atomic"
	"time"

	"golang.org/x/term"

	"horario/internal/format/formats"
	"horario/school"
)

// A console is the program's surroundings: its streams, its user's language, and its clock.
type console struct {
	in       io.Reader
	out      *resultStream // results; unbuffered. finish reports a write that failed.
	err      io.Writer     // progress, notes and errors
	language school.Language
	// languageGiven says that --lang chose the language, and not the system.
	languageGiven bool
	started       time.Time
	// stopSearch, while a search is on, is what an interruption calls instead of ending the process.
	stopSearch atomic.Pointer[context.CancelFunc]
}

func newConsole(args []string) *console {
	return &console{
		in: os.Stdin, out: &resultStream{to: os.Stdout}, err: os.Stderr,
		language: chooseLanguage(args), started: time.Now(),
	}
}

// say formats a message in the user's language, as school.Textf does.
func (c *console) say(en, es string, args ...any) string {
	return school.Textf(en, es, args...).In(c.language)
}

// languageFor returns the language in which to show a school or its timetable. A school that keeps its workbook in
// Spanish reads them in Spanish, whatever the computer is set to.
func (c *console) languageFor(source *formats.Source) school.Language {
	if !c.languageGiven && source.Language == school.Spanish {
		return school.Spanish
	}
	return c.language
}

// println writes each text as a line, in the user's language.
func (c *console) println(w io.Writer, texts ...school.Text) { printIn(c.language, w, texts) }

func printIn(language school.Language, w io.Writer, texts []school.Text) {
	var lines strings.Builder
	for _, text := range texts {
		lines.WriteString(text.In(language))
		lines.WriteByte('\n')
	}
	if lines.Len() > 0 {
		fmt.Fprint(w, lines.String())
	}
}

// note says each text on standard error.
func (c *console) note(texts ...school.Text) { c.println(c.err, texts...) }

// A resultStream is standard output. It keeps its first error, so that a line of results needs no check of its own.
type resultStream struct {
	to  *os.File
	err error
}

// Write drops what follows a closed pipe: a reader such as head has had all that it wants, and nothing is wrong.
func (s *resultStream) Write(data []byte) (int, error) {
	if s.err == nil {
		_, s.err = s.to.Write(data)
	}
	if err := s.failure(); err != nil {
		return 0, err
	}
	return len(data), nil
}

func (s *resultStream) failure() error {
	if s.err == nil || isClosedPipe(s.err) {
		return nil
	}
	return s.err
}

// chooseLanguage looks for --lang before the flags are parsed, since their help and their errors need it too.
func chooseLanguage(args []string) school.Language {
	chosen := ""
	for i, arg := range args {
		if arg == "--" {
			break
		}
		if value, ok := strings.CutPrefix(arg, "--lang="); ok {
			chosen = value
		} else if arg == "--lang" && i+1 < len(args) {
			chosen = args[i+1]
		}
	}
	for _, variable := range []string{"LC_ALL", "LC_MESSAGES", "LANG"} { // in POSIX's order
		if chosen == "" {
			chosen = os.Getenv(variable)
		}
	}
	if chosen == "" {
		chosen = systemLocale()
	}
	if end := strings.IndexAny(chosen, "_-.@"); end >= 0 {
		chosen = chosen[:end]
	}
	if strings.EqualFold(chosen, string(school.Spanish)) {
		return school.Spanish
	}
	return school.English
}

// terminalWidth returns the columns of the terminal behind a stream, or 0 if there is none.
func terminalWidth(stream *os.File) int {
	const usualWidth = 80 // for a terminal that does not know its own
	if !term.IsTerminal(int(stream.Fd())) {
		return 0
	}
	if width, _, err := term.GetSize(int(stream.Fd())); err == nil && width > 0 {
		return width
	}
	return usualWidth
}
