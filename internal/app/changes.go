package app

// This file answers for what is done by hand, to the school and to its timetable.

import (
	"slices"

	"horario/internal/app/adjust"
	"horario/internal/app/edit"
	"horario/internal/app/project"
	"horario/school"
)

func editSchool(r request, session *project.Session) ([]school.Text, error) {
	var c edit.Change
	if err := r.decode(&c); err != nil {
		return nil, err
	} else if session.State.School == nil {
		return nil, errFaults
	}
	state, label, notes, err := edit.Apply(session.State, c)
	if err != nil || project.Digest(state.School) == project.Digest(session.State.School) {
		return notes, err
	}
	return notes, session.Commit(state, label)
}

func travel(by int) change {
	return func(_ request, session *project.Session) ([]school.Text, error) { return nil, session.Travel(by) }
}

func move(r request, session *project.Session) ([]school.Text, error) {
	var moves []adjust.Move
	if err := r.decode(&moves); err != nil {
		return nil, err
	} else if err := requireValid(session.State); err != nil {
		return nil, err
	}
	state := session.State.Clone()
	hours, err := adjust.Apply(state.School, state.Hours, moves)
	if err != nil {
		return nil, err
	}
	state.SetHours(hours)
	return nil, session.Commit(state, school.Text{EN: "Move", ES: "Mover"})
}

// pin pins some hours, or lets them go.
func pin(r request, session *project.Session) ([]school.Text, error) {
	var asked struct {
		Hours  []project.Hour
		Pinned bool
	}
	if err := r.decode(&asked); err != nil {
		return nil, err
	}
	state, label := session.State.Clone(), school.Text{EN: "Pin", ES: "Fijar"}
	for i, hour := range state.Hours {
		if slices.ContainsFunc(asked.Hours, func(h project.Hour) bool { return h.Lesson == hour.Lesson && h.Slot == hour.Slot }) {
			state.Hours[i].Pinned = asked.Pinned
		}
	}
	if !asked.Pinned {
		if label = (school.Text{EN: "Unpin", ES: "Soltar"}); state.Result != nil && state.Result.Pinned {
			state.Result = nil
		}
	}
	return nil, session.Commit(state, label)
}

// unmark takes the timetable as it is for the present one, so that no hour is marked as moved.
func unmark(_ request, session *project.Session) ([]school.Text, error) {
	state := session.State.Clone()
	for i := range state.Hours {
		state.Hours[i].Was, state.Hours[i].New = nil, false
	}
	if state.Result != nil {
		state.Result = new(*state.Result)
		state.Result.Claims.Replan = nil
	}
	return nil, session.Commit(state, school.Text{EN: "Clear the marks", ES: "Quitar las marcas"})
}

func (s *Server) hints(r request) (any, error) {
	var pick adjust.Pick
	if err := r.decode(&pick); err != nil {
		return nil, err
	}
	state, _, err := s.snapshot(r)
	if err != nil {
		return nil, err
	}
	return adjust.Hints(r.Context(), state.School, state.Hours, pick)
}

func (s *Server) offer(r request) (any, error) {
	var moves []adjust.Move
	if err := r.decode(&moves); err != nil {
		return nil, err
	}
	state, source, err := s.snapshot(r)
	if err != nil {
		return nil, err
	}
	offer, err := adjust.MakeRoom(r.Context(), state.School, state.Hours, moves)
	if parts := source.LeftOut(); parts.Stricter() { // the file may allow what its school does not
		offer.Least, offer.Impossible = false, false
	}
	return offer, err
}
