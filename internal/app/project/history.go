package project

import (
	"compress/gzip"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"sync"
	"time"

	"github.com/gofrs/flock"

	"horario/internal/fileio/atomicfile"
	"horario/school"
)

// Each state has a file, which never changes. The head lists them, and is replaced whole once the state's file is
// complete. So a process that is killed leaves the project as it was before its last change, or after it.
const (
	headFile = "head.json"
	lockFile = "lock"
	format   = 1
	// mostSteps is how far undo reaches. A step of a school of 40 groups takes about 20 kB.
	mostSteps = 1000
	// mostAuthors is how many tabs are told apart. The changes of earlier ones count as a stranger's.
	mostAuthors = 20
)

// A Head is what changes about a project.
type Head struct {
	Format int `json:"format"`
	// Revision rises with each change, undo and redo included.
	Revision int       `json:"revision"`
	Changed  time.Time `json:"changed"`
	// Authors has the revision of each tab's last change.
	Authors map[string]int `json:"authors"`
	Steps   []Step         `json:"steps"`
	At      int            `json:"at"` // the present step; those after it can be redone
	Summary Summary        `json:"summary"`
	Own     OwnFile        `json:"own"`
}

// A Step is a state, by the revision that made it, and what was done to reach it.
type Step struct {
	Revision int         `json:"revision"`
	Label    school.Text `json:"label"`
}

// A Summary says enough of a state to know it in a list.
type Summary struct {
	Name     string `json:"name"`
	FileName string `json:"fileName"`
	Readable bool   `json:"readable"`
	Groups   int    `json:"groups"`
	Lessons  int    `json:"lessons"`
	Placed   int    `json:"placed"`
}

// A Project is one school and its history.
type Project struct {
	ID     string
	folder string
	mutex  sync.Mutex
	lock   *flock.Flock // against other processes

	// These save reading again what was read last.
	state    *State
	revision int
	source   cachedSource
	own      cachedDigest
}

func newProject(id, folder string) *Project {
	return &Project{ID: id, folder: folder, lock: flock.New(filepath.Join(folder, lockFile))}
}

// A Session is a project while nobody else can change it.
type Session struct {
	Head
	State *State
	// Author is the tab in whose name changes are made.
	Author  string
	project *Project
}

// With calls use with the project as it is on disk, where another process may have changed it.
func (p *Project) With(use func(*Session) error) error {
	return p.locked(func() error {
		head, err := readHead(p.folder)
		if err != nil {
			return err
		}
		state, err := p.load(head.Steps[head.At])
		if err != nil {
			return err
		}
		session := &Session{Head: head, State: state, project: p}
		if err := session.recoverStash(); err != nil {
			return err
		}
		return use(session)
	})
}

func (p *Project) locked(work func() error) error {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if err := p.lock.Lock(); errors.Is(err, fs.ErrNotExist) {
		return ErrNoProject
	} else if err != nil {
		return err
	}
	defer p.lock.Unlock() //nolint:errcheck // the system lets go when the process ends
	return work()
}

func readHead(folder string) (head Head, err error) {
	data, err := os.ReadFile(filepath.Join(folder, headFile))
	if errors.Is(err, fs.ErrNotExist) {
		return head, ErrNoProject
	} else if err != nil {
		return head, err
	}
	if json.Unmarshal(data, &head) != nil || head.Format != format || head.At < 0 || head.At >= len(head.Steps) {
		return head, &school.Error{File: folder, Cause: school.Textf(
			"this saved work is damaged, or a newer horario wrote it", "este trabajo guardado está dañado, o lo escribió un horario más reciente")}
	}
	return head, nil
}

func (p *Project) stepFile(step Step) string {
	return filepath.Join(p.folder, fmt.Sprintf("step-%d.json.gz", step.Revision))
}

func (p *Project) load(step Step) (*State, error) {
	if p.state != nil && p.revision == step.Revision {
		return p.state, nil
	}
	var state State
	if err := readZipped(p.stepFile(step), &state); err != nil {
		return nil, err
	}
	p.state, p.revision = &state, step.Revision
	return &state, nil
}

func readZipped(path string, into any) error {
	file, err := os.Open(path)
	if err != nil {
		return err
	}
	defer file.Close() //nolint:errcheck // nothing was written
	unzipped, err := gzip.NewReader(file)
	if err == nil {
		err = json.NewDecoder(unzipped).Decode(into)
	}
	if err != nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	return nil
}

func writeZipped(path string, value any) error {
	return atomicfile.Write(path, func(w io.Writer) error {
		zipped, _ := gzip.NewWriterLevel(w, gzip.BestSpeed) // the level is valid
		return errors.Join(json.NewEncoder(zipped).Encode(value), zipped.Close())
	})
}

// Overtaken reports whether anyone but the session's author has changed the project since a revision.
func (s *Session) Overtaken(seen int) bool {
	for author, revision := range s.Authors {
		if author != s.Author && revision > seen {
			return true
		}
	}
	return false
}

// Commit makes a state the present one, on disk. What could have been redone is dropped.
func (s *Session) Commit(state *State, label school.Text) error {
	step := Step{Revision: s.Revision + 1, Label: label}
	if err := writeZipped(s.project.stepFile(step), state); err != nil {
		return err
	}
	first := max(s.At+2-mostSteps, 0)
	dropped := slices.Concat(s.Steps[:first], s.Steps[s.At+1:])
	s.Steps = append(slices.Clone(s.Steps[first:s.At+1]), step)
	if err := s.moveTo(len(s.Steps)-1, state); err != nil {
		return err
	}
	for _, step := range dropped {
		_ = os.Remove(s.project.stepFile(step)) // one that stays only takes room
	}
	return nil
}

// Travel undoes a step, with -1, or redoes one, with 1. At either end of the history it does nothing.
func (s *Session) Travel(by int) error {
	at := s.At + by
	if at < 0 || at >= len(s.Steps) {
		return nil
	}
	state, err := s.project.load(s.Steps[at])
	if err != nil {
		return err
	}
	return s.moveTo(at, state)
}

func (s *Session) moveTo(at int, state *State) error {
	s.Revision++
	s.At, s.Changed, s.Summary = at, time.Now(), summarise(state)
	authors := map[string]int{}
	for author, revision := range s.Authors {
		if len(s.Authors) >= mostAuthors && author != s.Author {
			author = ""
		}
		authors[author] = max(authors[author], revision)
	}
	authors[s.Author], s.Authors = s.Revision, authors
	if err := s.writeHead(); err != nil {
		return err
	}
	s.State, s.project.state, s.project.revision = state, state, s.Steps[at].Revision
	return nil
}

func (s *Session) writeHead() error {
	return atomicfile.Write(filepath.Join(s.project.folder, headFile), func(w io.Writer) error { return json.NewEncoder(w).Encode(s.Head) })
}

func summarise(state *State) Summary {
	var summary Summary
	if state.Reading != nil {
		summary.FileName = state.Reading.Name
	}
	if s := state.School; s != nil {
		summary.Name, summary.Readable = s.Name, true
		summary.Groups, summary.Lessons, summary.Placed = len(s.Groups), len(s.Lessons), len(state.Hours)
	}
	return summary
}

// Path returns where the project keeps a file of that name.
func (s *Session) Path(name string) string { return filepath.Join(s.project.folder, name) }
