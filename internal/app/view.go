package app

import (
	"path/filepath"

	"horario/internal/app/edit"
	"horario/internal/app/project"
	"horario/internal/format/formats"
	"horario/school"
)

// A pulse is enough for a page to tell whether its view is out of date.
type pulse struct {
	Revision int `json:"revision"`
	// FileChanged says that another program has changed the user's own file.
	FileChanged bool        `json:"fileChanged"`
	Search      *searchView `json:"search"`
}

// A view is all that the pages show of a project. web/types.js describes it for them.
type view struct {
	ID string `json:"id"`
	pulse
	// Undo and Redo name the steps that they would take.
	Undo *school.Text `json:"undo"`
	Redo *school.Text `json:"redo"`
	// OwnFile is the name of the file that Save writes, if there is one. Unsaved says that it lacks some changes.
	OwnFile string       `json:"ownFile"`
	Unsaved bool         `json:"unsaved"`
	Reading *readingView `json:"reading"`
	School  *edit.View   `json:"school"`
	// Board is nil while the school has faults.
	Board *board `json:"board"`
	// Notes are about the change that was just made, and Remarks about the search that has just ended.
	Notes   []school.Text `json:"notes"`
	Remarks []school.Text `json:"remarks"`
}

func (s *Server) pulse(r request, session *project.Session) (any, error) {
	return s.pulseOf(r.PathValue("id"), session), nil
}

func (s *Server) pulseOf(id string, session *project.Session) pulse {
	return pulse{session.Revision, session.OwnFileChanged(), s.searchOf(id).view()}
}

func (s *Server) show(r request, session *project.Session) (any, error) {
	return s.view(r.PathValue("id"), session)
}

func (s *Server) view(id string, session *project.Session) (view, error) {
	state := session.State
	v := view{ID: id, pulse: s.pulseOf(id, session), Reading: s.showReading(session)}
	if session.At > 0 {
		v.Undo = &session.Steps[session.At].Label
	}
	if session.At+1 < len(session.Steps) {
		v.Redo = &session.Steps[session.At+1].Label
	}
	if state.School == nil {
		return v, nil
	}
	if _, err := formats.SchoolWriterFor(session.Own.Path); session.Own.Path != "" && err == nil {
		v.OwnFile, v.Unsaved = filepath.Base(session.Own.Path), session.Own.School != project.Digest(state.School)
	}
	if v.School = new(edit.Show(state)); len(v.School.Faults) > 0 {
		return v, nil
	}
	source, err := session.Source(state)
	if err != nil {
		return v, err
	}
	switch run := s.searchOf(id); {
	case v.Search != nil:
		if best := run.best(); best != nil {
			state = best
		}
	case run != nil && (run.revision == session.Revision || run.revision == 0):
		v.Remarks = run.remarks
	}
	v.Board = showBoard(state, source)
	return v, nil
}
