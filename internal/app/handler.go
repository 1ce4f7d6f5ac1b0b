package app

import (
	"bytes"
	"encoding/json"
	"errors"
	"net/http"
	"strconv"

	"horario/internal/app/project"
	"horario/internal/format/formats"
	"horario/school"
)

// A request is one whose body has been read, so that no slow upload holds up a project.
type request struct {
	*http.Request
	body []byte
}

func (r request) param(name string) string { return r.URL.Query().Get(name) }

func (r request) language() school.Language {
	if school.Language(r.param("lang")) == school.Spanish {
		return school.Spanish
	}
	return school.English
}

func (r request) decode(into any) error {
	decoder := json.NewDecoder(bytes.NewReader(r.body))
	decoder.DisallowUnknownFields()
	if err := decoder.Decode(into); err != nil {
		return refusal("the request is not understood: %v", "no se entiende la petición: %v", err)
	}
	return nil
}

func refusal(en, es string, args ...any) error {
	return &school.Error{Cause: school.Textf(en, es, args...)}
}

var errOvertaken = refusal("This school has just been changed in another tab. Nothing was overwritten: look at it, and try again.",
	"Este colegio acaba de cambiar en otra pestaña. No se sobrescribió nada: revíselo y vuelva a intentarlo.")

// A handler returns a page, or else a value to be sent as JSON.
type handler func(request) (any, error)

// A page is a report. It may be framed by the app, and run nothing.
type page []byte

func (handle handler) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	var answer any
	var body []byte
	var err error = project.ErrTooLarge
	if r.ContentLength <= school.MaxFileSize {
		body, err = project.ReadAll(r.Body)
	}
	if err == nil {
		answer, err = handle(request{r, body})
	}
	if content, isPage := answer.(page); isPage && err == nil {
		w.Header().Set("Content-Type", "text/html; charset=utf-8")
		w.Header().Set("Content-Security-Policy", "default-src 'none'; style-src 'unsafe-inline'; frame-ancestors 'self'")
		_, _ = w.Write(content) // a browser that has gone needs nothing more
		return
	}
	w.Header().Set("Content-Type", "application/json")
	if err != nil {
		w.WriteHeader(statusOf(err))
		answer = map[string]any{"errors": plainly(project.Causes(err))}
	}
	_ = json.NewEncoder(w).Encode(answer) // likewise
}

func statusOf(err error) int {
	_, refused := errors.AsType[*school.Error](err)
	switch {
	case errors.Is(err, project.ErrNoProject):
		return http.StatusNotFound
	case errors.Is(err, project.ErrTooLarge):
		return http.StatusRequestEntityTooLarge
	case errors.Is(err, errOvertaken), errors.Is(err, project.ErrOwnFileChanged):
		return http.StatusConflict
	case refused:
		return http.StatusUnprocessableEntity
	}
	return http.StatusInternalServerError
}

// reading makes a handler of something that looks at the request's project.
func (s *Server) reading(look func(request, *project.Session) (any, error)) handler {
	return func(r request) (answer any, err error) {
		p, err := s.store.Open(r.PathValue("id"))
		if err != nil {
			return nil, err
		}
		err = p.With(func(session *project.Session) (err error) {
			session.Author = "tab " + r.param("tab")
			answer, err = look(r, session)
			return err
		})
		return answer, err
	}
}

// A change alters a project, and returns what its user should hear.
type change func(request, *project.Session) (notes []school.Text, err error)

// changing makes a handler of a change. That is refused if another tab has changed the project since the revision
// that its user was looking at. A search that is under way first stops, and keeps its best.
func (s *Server) changing(apply change) handler {
	return func(r request) (any, error) {
		s.stopSearch(r.PathValue("id"))
		return s.reading(func(r request, session *project.Session) (any, error) {
			if seen, err := strconv.Atoi(r.param("seen")); err != nil || session.Overtaken(seen) {
				return nil, errOvertaken
			}
			notes, err := apply(r, session)
			if err != nil {
				return nil, err
			}
			v, err := s.view(r.PathValue("id"), session)
			v.Notes = plainly(notes)
			return v, err
		})(r)
	}
}

// snapshot returns the request's state, whose school is valid, for work that should not hold up the project.
func (s *Server) snapshot(r request) (state *project.State, source *formats.Source, err error) {
	_, err = s.reading(func(_ request, session *project.Session) (_ any, err error) {
		state = session.State
		source, err = validSource(session)
		return nil, err
	})(r)
	return state, source, err
}

func validSource(session *project.Session) (*formats.Source, error) {
	if err := requireValid(session.State); err != nil {
		return nil, err
	}
	return session.Source(session.State)
}

var errFaults = refusal("First correct the faults that are marked in the school.", "Corrija primero los fallos señalados en el colegio.")

func requireValid(state *project.State) error {
	if state.School == nil || state.School.Validate() != nil {
		return errFaults
	}
	return nil
}
