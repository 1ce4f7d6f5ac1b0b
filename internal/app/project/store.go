package project

import (
	"crypto/rand"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"sync"
	"time"

	"horario/school"
)

// Only its user may read a project: it says when each teacher is away.
const folderMode = 0o700

// A Store is a folder with a folder for each project. Several processes may use one at a time.
type Store struct {
	folder string
	mutex  sync.Mutex
	opened map[string]*Project
}

// ErrNoProject says that the store has no project with that ID.
var ErrNoProject = &school.Error{Cause: school.Textf("this school is no longer here", "este colegio ya no está aquí")}

var idForm = regexp.MustCompile(`^[a-z2-7]{26}$`)

// NewStore makes the folder if need be.
func NewStore(folder string) (*Store, error) {
	const keptUnreadable = 7 * 24 * time.Hour
	s := &Store{folder: folder, opened: map[string]*Project{}}
	for _, listing := range s.List() { // one that is only a file that was refused holds no work
		if listing.Steps == 1 && !listing.Readable && time.Since(listing.Changed) > keptUnreadable {
			_ = os.RemoveAll(filepath.Join(folder, listing.ID)) // one that stays only takes room
		}
	}
	return s, os.MkdirAll(folder, folderMode)
}

// Create begins a project, whose first state comes from fill.
func (s *Store) Create(fill func(*Session) error) (*Project, error) {
	id := strings.ToLower(rand.Text())
	p := newProject(id, filepath.Join(s.folder, id))
	if err := os.Mkdir(p.folder, folderMode); err != nil {
		return nil, err
	}
	if err := p.locked(func() error { return fill(&Session{project: p, Head: Head{Format: format, At: -1}}) }); err != nil {
		return nil, errors.Join(err, os.RemoveAll(p.folder))
	}
	return s.Open(id)
}

// Open returns a project that exists.
func (s *Store) Open(id string) (*Project, error) {
	if !idForm.MatchString(id) {
		return nil, ErrNoProject
	}
	folder := filepath.Join(s.folder, id)
	if _, err := os.Stat(filepath.Join(folder, headFile)); errors.Is(err, fs.ErrNotExist) {
		return nil, ErrNoProject
	}
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if s.opened[id] == nil {
		s.opened[id] = newProject(id, folder)
	}
	return s.opened[id], nil
}

// Remove deletes a project with its history. The user's own file stays.
func (s *Store) Remove(p *Project) error {
	if err := p.locked(func() error { return os.Remove(filepath.Join(p.folder, headFile)) }); err != nil {
		return err
	}
	s.mutex.Lock()
	defer s.mutex.Unlock()
	delete(s.opened, p.ID)
	return os.RemoveAll(p.folder)
}

// A Listing describes a project, for a list of them.
type Listing struct {
	ID string `json:"id"`
	Summary
	File    string    `json:"file"` // the path of the user's own file, if it is known
	Changed time.Time `json:"changed"`
	Steps   int       `json:"-"`
}

// List returns the projects, the last changed first.
func (s *Store) List() []Listing {
	entries, _ := os.ReadDir(s.folder) // a folder that cannot be read has none to offer
	listings := []Listing{}
	for _, entry := range entries {
		if head, err := readHead(filepath.Join(s.folder, entry.Name())); err == nil && idForm.MatchString(entry.Name()) {
			listings = append(listings, Listing{entry.Name(), head.Summary, head.Own.Path, head.Changed, len(head.Steps)})
		}
	}
	slices.SortFunc(listings, func(a, b Listing) int { return b.Changed.Compare(a.Changed) })
	return listings
}
