// Package project is what the app works on: a school, its timetable, and the history of both, kept on disk as it grows.
package project

import (
	"cmp"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"slices"

	"horario/school"
)

// A State is a project at one moment. Undo goes from one State to the one before. A State that has been committed is
// never changed: work on a Clone.
type State struct {
	// School is as its user has typed it, and so need not be valid. It is nil if the file could not be read.
	School *school.School `json:"school"`
	Hours  []Hour         `json:"hours,omitempty"`
	// Result is what the last search found out about this very school.
	Result  *Result  `json:"result,omitempty"`
	Reading *Reading `json:"reading,omitempty"`
	// Implied has the names that were listed only because a lesson's cell had them. They go when no lesson does.
	Implied []Name `json:"implied,omitempty"`
}

// A Name is that of a group, a teacher, a subject or a room. Kind is the key of its list in the school's file.
type Name struct {
	Kind string `json:"kind"`
	Name string `json:"name"`
}

// A Slot is a period of the week. Day is a position among the school's days, from 0. Period counts from 1.
type Slot struct {
	Day    int `json:"day"`
	Period int `json:"period"`
}

// Compare orders slots as the week does.
func (s Slot) Compare(other Slot) int { return cmp.Or(s.Day-other.Day, s.Period-other.Period) }

// In reports whether the school's week has the slot.
func (s Slot) In(of *school.School) bool {
	return s.Day >= 0 && s.Day < len(of.Days) && s.Period >= 1 && s.Period <= of.Periods
}

// An Hour is a placement. It knows its lesson by position, from 0, so that it outlasts any change to that lesson.
type Hour struct {
	Lesson int `json:"lesson"`
	Slot
	Room  string   `json:"room,omitempty"`  // for a lesson with a choice
	Takes []string `json:"takes,omitempty"` // for a room that is made of others
	// Pinned keeps the hour where it is when the rest is solved again.
	Pinned bool `json:"pinned,omitempty"`
	// Was is where a replanning found the hour, if it moved it, and New says that it added the hour.
	Was *Slot `json:"was,omitempty"`
	New bool  `json:"new,omitempty"`
}

// A Result is a search's claims, without its placements.
type Result struct {
	Claims school.Timetable `json:"claims"`
	// Pinned says that the claims hold only while the pinned hours stay where they are.
	Pinned bool `json:"pinned,omitempty"`
}

// Clone returns a copy whose school and hours may be changed.
func (s *State) Clone() *State {
	clone := *s
	clone.Hours, clone.Implied, clone.School = slices.Clone(s.Hours), slices.Clone(s.Implied), nil
	data, _ := json.Marshal(s.School) // a school has only texts and numbers
	_ = json.Unmarshal(data, &clone.School)
	return &clone
}

// SetHours changes the timetable by hand. Of the last search there remains what it proved of the school alone.
func (s *State) SetHours(hours []Hour) {
	s.Hours = hours
	if s.Result == nil || s.Result.Pinned {
		s.Result = nil
		return
	}
	was := s.Result.Claims
	kept := school.Timetable{Bound: was.Bound, ProvedBy: was.ProvedBy, Certificate: was.Certificate, Proof: was.Proof}
	kept.Reasons = was.Reasons
	if was.Status == school.Infeasible || was.Status == school.Partial {
		kept.Status, kept.LeftOut = was.Status, was.LeftOut
	}
	s.Result = &Result{Claims: kept}
}

// Digest returns a text that differs between any two schools.
func Digest(s *school.School) string {
	data, _ := json.Marshal(s) // a school has only texts and numbers
	return digestOf(data)
}

func digestOf(data []byte) string {
	sum := sha256.Sum256(data)
	return hex.EncodeToString(sum[:])
}

// SameProblem reports whether two schools differ at most in their names and bells, which no search looks at.
func SameProblem(one, other *school.School) bool {
	if one == nil || other == nil {
		return false
	}
	a, b := *one, *other
	a.Name, a.Bells, b.Name, b.Bells = "", nil, "", nil
	return Digest(&a) == Digest(&b)
}
