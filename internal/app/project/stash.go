package project

import (
	"errors"
	"os"
	"path/filepath"

	"github.com/gofrs/flock"

	"horario/school"
)

// A search puts its best so far aside, and holds a lock while it lives. A stash that nobody holds is that of a process
// that was killed, and becomes a step.
const (
	stashFile     = "search.json.gz"
	stashLockFile = "search.lock"
)

// A Stash is where one search keeps its best state.
type Stash struct {
	path     string
	lock     *flock.Flock
	revision int
}

type stashed struct {
	// Revision is the project's when the search began. After any other change, the stash is out of date.
	Revision int    `json:"revision"`
	State    *State `json:"state"`
}

// Stash returns the project's stash, or nil if a search has it already.
func (s *Session) Stash() *Stash {
	lock := flock.New(filepath.Join(s.project.folder, stashLockFile))
	if held, _ := lock.TryLock(); !held {
		return nil
	}
	return &Stash{s.Path(stashFile), lock, s.Revision}
}

// Put replaces what is stashed.
func (s *Stash) Put(state *State) error { return writeZipped(s.path, stashed{s.revision, state}) }

// Close drops what is stashed, and lets another search have the stash.
func (s *Stash) Close() { _, _ = os.Remove(s.path), s.lock.Unlock() } // one that stays is out of date

// recoverStash commits what a killed process had found.
func (s *Session) recoverStash() error {
	if _, err := os.Stat(s.Path(stashFile)); errors.Is(err, os.ErrNotExist) {
		return nil
	}
	stash := s.Stash()
	if stash == nil {
		return nil
	}
	defer stash.Close()
	var found stashed
	if intact := readZipped(stash.path, &found) == nil; !intact || found.Revision != s.Revision {
		return nil
	}
	return s.Commit(found.State, school.Text{EN: "Interrupted search", ES: "Búsqueda interrumpida"})
}
