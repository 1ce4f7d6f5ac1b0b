package project

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"strings"

	"horario/internal/fileio/atomicfile"
	"horario/internal/format/formats"
	"horario/internal/phrase"
	"horario/school"
)

// A Reading is how a file became the school. The project keeps a copy of the file: a FET or XHSTT file holds more than
// its school does, which decides what may be claimed of a result.
type Reading struct {
	Name    string          `json:"name"` // as its user knows it
	Copy    string          `json:"copy"` // its name in the project's folder
	Options formats.Options `json:"options"`
	Notes   []school.Text   `json:"notes,omitempty"`
	Faults  []school.Text   `json:"faults,omitempty"`
	// Digest is that of the school, as it was read.
	Digest string `json:"digest"`
}

type cachedSource struct {
	reading Reading
	source  *formats.Source
}

// plainExtension is all of an upload's name that reaches the disk. Readers go by it.
var plainExtension = regexp.MustCompile(`^\.[a-zA-Z0-9]{1,8}$`)

// Keep copies a file's content into the project, and returns the copy's name there.
func (s *Session) Keep(name string, data []byte) (string, error) {
	kept := "file-" + digestOf(data)
	if extension := filepath.Ext(name); plainExtension.MatchString(extension) {
		kept += strings.ToLower(extension)
	}
	return kept, atomicfile.Write(s.Path(kept), func(w io.Writer) error {
		_, err := w.Write(data)
		return err
	})
}

// Read returns the state that a kept file gives. If the file is refused, that has no school, and its reading has faults.
func (s *Session) Read(name, kept string, options formats.Options) *State {
	source, notes, err := formats.ReadSchool(s.Path(kept), options)
	state := &State{Reading: &Reading{Name: name, Copy: kept, Options: options, Notes: notes, Faults: Causes(err)}}
	if err == nil {
		state.School, state.Reading.Digest = source.School, Digest(source.School)
		s.project.source = cachedSource{*state.Reading, source}
	}
	return state
}

// Source returns a state's valid school, with what its file holds beyond it for as long as the school is that file's.
func (s *Session) Source(state *State) (*formats.Source, error) {
	reading := state.Reading
	if reading == nil || reading.Digest != Digest(state.School) {
		return &formats.Source{School: state.School}, nil
	}
	cached := &s.project.source
	if cached.reading.Copy != reading.Copy || cached.reading.Options != reading.Options {
		source, _, err := formats.ReadSchool(s.Path(reading.Copy), reading.Options)
		if err != nil {
			return nil, err
		}
		*cached = cachedSource{*reading, source}
	}
	if Digest(cached.source.School) != reading.Digest { // another version of horario read it otherwise
		return &formats.Source{School: state.School}, nil
	}
	return cached.source, nil
}

// Causes words each of an error's faults with its place. It leaves out the file, which is the project's copy.
func Causes(err error) []school.Text {
	faults, several := errors.AsType[school.Errors](err)
	if fault, one := errors.AsType[*school.Error](err); one && !several {
		faults = school.Errors{fault}
	} else if err != nil && !several {
		return []school.Text{phrase.Same(err.Error())}
	}
	var causes []school.Text
	for _, fault := range faults {
		placed := school.Error{Place: fault.Place, Cause: fault.Cause}
		causes = append(causes, school.Text{EN: placed.In(school.English), ES: placed.In(school.Spanish)})
	}
	return causes
}

// ReadAll reads a file, up to the readers' limit.
func ReadAll(r io.Reader) ([]byte, error) {
	data, err := io.ReadAll(io.LimitReader(r, school.MaxFileSize+1))
	if err == nil && len(data) > school.MaxFileSize {
		return nil, ErrTooLarge
	}
	return data, err
}

// ErrTooLarge refuses a file that no reader would take.
var ErrTooLarge = &school.Error{Cause: school.Textf(
	"the file is larger than the limit of %d MB", "el archivo supera el límite de %d MB", school.MaxFileSize>>20)}

// ReadFile is ReadAll for a path.
func ReadFile(path string) ([]byte, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, formats.ReadError(path, err)
	}
	defer file.Close() //nolint:errcheck // nothing was written
	data, err := ReadAll(file)
	if errors.Is(err, ErrTooLarge) {
		return nil, &school.Error{File: path, Cause: ErrTooLarge.Cause}
	} else if err != nil {
		return nil, formats.ReadError(path, err)
	}
	return data, nil
}
