package app

// This file begins projects, and brings files into them.

import (
	"io"
	"os"
	"path/filepath"
	"slices"

	"horario/internal/app/edit"
	"horario/internal/app/project"
	"horario/internal/fileio/atomicfile"
	"horario/internal/format/formats"
	"horario/internal/format/workbook"
	"horario/internal/phrase"
	"horario/school"
)

const languageFile = "language"

var (
	labelOpen   = school.Text{EN: "Open", ES: "Abrir"}
	labelReread = school.Text{EN: "Read the file again", ES: "Volver a leer el archivo"}
)

// Open makes a file the one that the first page shows. Earlier work on that file is taken up again.
func (s *Server) Open(name string) error {
	path, err := filepath.Abs(name)
	if err != nil {
		return formats.ReadError(name, err)
	}
	data, err := project.ReadFile(path)
	if err != nil {
		return err
	}
	for _, listing := range s.store.List() {
		if listing.File != "" && atomicfile.Same(listing.File, path) {
			if p, err := s.store.Open(listing.ID); err == nil && p.With(catchUp) == nil {
				s.opened = p.ID
				return nil
			}
		}
	}
	p, err := s.store.Create(func(session *project.Session) error {
		if _, err := take(session, filepath.Base(path), data, labelOpen); err != nil {
			return err
		}
		return session.NoteOwnFile(path, data, session.State.School)
	})
	if err == nil {
		s.opened = p.ID
	}
	return err
}

// catchUp reads a file that has changed since it was last open, unless the app has changes of its own. Then, or if the
// file now has faults, the page asks what to do.
func catchUp(session *project.Session) error {
	if session.OwnFileChanged() && (session.State.School == nil || session.Own.School == project.Digest(session.State.School)) {
		_, _ = reread(request{}, session)
	}
	return nil
}

// start tells the first page what it offers.
func (s *Server) start(request) (any, error) {
	chosen, _ := os.ReadFile(filepath.Join(s.options.Folder, languageFile)) // there is none until the user chooses
	return map[string]any{
		"language": string(chosen), "givenLanguage": s.options.Language, "opened": s.opened,
		"projects":    slices.DeleteFunc(s.store.List(), func(l project.Listing) bool { return !l.Readable }),
		"largestFile": school.MaxFileSize, "tooLarge": project.ErrTooLarge.Cause,
		"ruleKinds": edit.RuleKinds(), "linkKinds": edit.LinkKinds(),
	}, nil
}

func (s *Server) setLanguage(r request) (any, error) {
	return struct{}{}, atomicfile.Write(filepath.Join(s.options.Folder, languageFile), func(w io.Writer) error {
		_, err := io.WriteString(w, string(r.language()))
		return err
	})
}

// create begins a project from the example, from nothing, or from the file in the request's body.
func (s *Server) create(r request) (any, error) {
	p, err := s.store.Create(func(session *project.Session) error {
		switch r.param("from") {
		case "example":
			return session.Commit(&project.State{School: workbook.Template(r.language())}, labelOpen)
		case "nothing":
			return session.Commit(&project.State{School: edit.Empty(r.language())}, labelOpen)
		}
		_, err := take(session, r.param("name"), r.body, labelOpen)
		return err
	})
	if err != nil {
		return nil, err
	}
	return map[string]string{"id": p.ID}, nil
}

func (s *Server) forget(r request) (any, error) {
	p, err := s.store.Open(r.PathValue("id"))
	if err != nil {
		return nil, err
	}
	s.stopSearch(p.ID)
	return struct{}{}, s.store.Remove(p)
}

// take makes a file's school that of the project, reading it as the last one was read if that can be done.
func take(session *project.Session, name string, data []byte, label school.Text) ([]school.Text, error) {
	kept, err := session.Keep(name, data)
	if err != nil {
		return nil, err
	}
	var options formats.Options
	if earlier := session.State; earlier != nil && earlier.Reading != nil && earlier.Reading.Name == name {
		options = earlier.Reading.Options
	}
	return replace(session, session.Read(name, kept, options), label)
}

// replace commits a state that was read, with the timetable so far. A file that is refused never displaces a school.
func replace(session *project.Session, state *project.State, label school.Text) (notes []school.Text, err error) {
	switch earlier := session.State; {
	case earlier == nil || earlier.School == nil:
	case state.School == nil:
		var faults school.Errors
		for _, fault := range state.Reading.Faults {
			faults = append(faults, &school.Error{Cause: school.Textf("%s: %s", "%s: %s", state.Reading.Name, fault)})
		}
		return nil, faults
	default:
		notes = append(notes, school.Textf("%s was read.", "Se leyó %s.", state.Reading.Name))
		if lost := state.Inherit(earlier); lost > 0 {
			notes = append(notes, school.Textf("Dropped from the timetable, as their lesson or period is gone: %s.",
				"Fuera del horario, porque su clase o su hora ya no existe: %s.", phrase.Hour.Count(lost)))
		}
	}
	return notes, session.Commit(state, label)
}

func uploadSchool(r request, session *project.Session) ([]school.Text, error) {
	return take(session, r.param("name"), r.body, labelReread)
}

// readWithOptions reads the same file again, with what its user has chosen.
func readWithOptions(r request, session *project.Session) ([]school.Text, error) {
	var chosen struct {
		IgnoreUnsupported bool
		Instance          string
	}
	reading := session.State.Reading
	if err := r.decode(&chosen); err != nil || reading == nil {
		return nil, err
	}
	options := reading.Options
	if options.IgnoreUnsupported = options.IgnoreUnsupported || chosen.IgnoreUnsupported; chosen.Instance != "" {
		options.Instance = chosen.Instance
	}
	state := session.Read(reading.Name, reading.Copy, options)
	if state.School != nil && reading.Name == filepath.Base(session.Own.Path) {
		session.Own.School = state.Reading.Digest
	}
	return replace(session, state, labelReread)
}

func reread(_ request, session *project.Session) ([]school.Text, error) {
	path := session.Own.Path
	data, err := project.ReadFile(path)
	if err != nil {
		return nil, err
	}
	notes, err := take(session, filepath.Base(path), data, labelReread)
	if err != nil {
		return nil, err
	}
	return notes, session.NoteOwnFile(path, data, session.State.School)
}

// keepMine passes over what another program wrote in the user's file. Saving will keep that beside it.
func keepMine(_ request, session *project.Session) ([]school.Text, error) {
	data, err := project.ReadFile(session.Own.Path)
	if err != nil {
		return nil, err
	}
	return nil, session.NoteOwnFile(session.Own.Path, data, nil)
}

func save(r request, session *project.Session) ([]school.Text, error) {
	if err := requireValid(session.State); err != nil {
		return nil, err
	}
	notes, err := session.Save(r.language())
	return append([]school.Text{school.Textf("Saved in %s.", "Guardado en %s.", session.Own.Path)}, notes...), err
}

func uploadTimetable(r request, session *project.Session) ([]school.Text, error) {
	source, err := validSource(session)
	if err != nil {
		return nil, err
	}
	kept, err := session.Keep(r.param("name"), r.body)
	if err != nil {
		return nil, err
	}
	given, notes, err := source.ReadTimetable(session.Path(kept), "")
	if err != nil {
		return nil, err
	}
	state := session.State.Clone()
	hours, strays := project.HoursOf(state.School, given.Timetable.Placements)
	if len(hours) == 0 {
		return nil, refusal("that file has no hour of this school's lessons", "ese archivo no tiene ninguna hora de las clases de este colegio")
	} else if strays > 0 {
		notes = append(notes, school.Textf("Left out, as the school has no such lesson or period: %s.",
			"Se omite, porque el colegio no tiene esa clase o esa hora: %s.", phrase.Hour.Count(strays)))
	}
	state.SetHours(hours)
	return append(notes, given.Faults...), session.Commit(state, school.Text{EN: "Load a timetable", ES: "Cargar un horario"})
}
