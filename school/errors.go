package school

import (
	"fmt"
	"slices"
	"strings"
)

// An Error is one fault in an input: its file, its place there, and its cause. File and Place may be empty.
type Error struct {
	File  string
	Place Text
	Cause Text
	// Path leads to the value at fault, where the input is a School or a JSON file. With it, a reader of another
	// format can set Place to its own row or cell.
	Path Path
}

// In returns the error's message in one language.
func (e *Error) In(language Language) string {
	var parts []string
	for _, part := range []string{e.File, e.Place.In(language), e.Cause.In(language)} {
		if part != "" {
			parts = append(parts, part)
		}
	}
	return strings.ReplaceAll(strings.Join(parts, ": "), "\n", " ")
}

func (e *Error) Error() string { return e.In(English) }

// Errors is all the faults found in an input.
type Errors []*Error

// In returns the errors' messages in one language, one to a line.
func (errs Errors) In(language Language) string {
	lines := make([]string, len(errs))
	for i, err := range errs {
		lines[i] = err.In(language)
	}
	return strings.Join(lines, "\n")
}

func (errs Errors) Error() string { return errs.In(English) }

// Unwrap returns the faults, so that errors.As finds the first *Error.
func (errs Errors) Unwrap() []error {
	each := make([]error, len(errs))
	for i, err := range errs {
		each[i] = err
	}
	return each
}

// A Path leads to a value in a JSON file, by keys (strings) and positions in lists (ints, from 0).
// Path{"lessons", 3, "teachers", 0} is the first teacher of the fourth lesson.
type Path []any

// Item returns the path's first key, and the position in the list of that name, or -1 if it gives none.
func (p Path) Item() (key string, index int) {
	if len(p) > 0 {
		key, _ = p[0].(string)
	}
	if len(p) > 1 {
		if index, ok := p[1].(int); ok {
			return key, index
		}
	}
	return key, -1
}

// String writes the path as in "lessons[3].teachers[0]".
func (p Path) String() string {
	var text strings.Builder
	for _, step := range p {
		if key, ok := step.(string); ok {
			text.WriteString("." + clip(key))
		} else {
			fmt.Fprintf(&text, "[%v]", step)
		}
	}
	return strings.TrimPrefix(text.String(), ".")
}

// to returns a copy of the path that goes some steps further.
func (p Path) to(steps ...any) Path { return slices.Concat(p, steps) }
