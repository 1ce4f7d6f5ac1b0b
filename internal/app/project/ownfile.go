package project

import (
	"bytes"
	"io"
	"os"
	"time"

	"horario/internal/fileio/atomicfile"
	"horario/internal/format/formats"
	"horario/school"
)

// An OwnFile is the user's own file, where the app was given its path. Only Save writes it.
type OwnFile struct {
	Path string `json:"path,omitempty"`
	// Content is the digest of the file when it was last read, written, or changed with the user's knowledge.
	Content string `json:"content,omitempty"`
	// School is the digest of the school that the file holds, if that is known.
	School string `json:"school,omitempty"`
	// Written says that Content is the app's own work, and so need not be kept when it is replaced.
	Written bool `json:"written,omitempty"`
}

type cachedDigest struct {
	size     int64
	modified time.Time
	digest   string
}

// ErrOwnFileChanged refuses to write over what another program has saved.
var ErrOwnFileChanged = &school.Error{Cause: school.Textf(
	"the file has been changed by another program; first choose whether to read it again",
	"otro programa ha cambiado el archivo; decida primero si quiere volver a leerlo")}

// OwnFileChanged reports whether another program has changed the user's file. One that is gone has nothing to lose.
func (s *Session) OwnFileChanged() bool {
	info, err := os.Stat(s.Own.Path)
	if err != nil {
		return false
	}
	cached := &s.project.own
	if cached.size != info.Size() || !cached.modified.Equal(info.ModTime()) {
		data, err := ReadFile(s.Own.Path)
		if err != nil {
			return false // it is being written: look again later
		}
		*cached = cachedDigest{info.Size(), info.ModTime(), digestOf(data)}
	}
	return cached.digest != s.Own.Content
}

// NoteOwnFile records that the user has seen the file with this content. It holds the given school, or with nil, another.
func (s *Session) NoteOwnFile(path string, data []byte, holds *school.School) error {
	s.Own = OwnFile{Path: path, Content: digestOf(data)}
	if holds != nil {
		s.Own.School = Digest(holds)
	}
	s.project.own = cachedDigest{}
	return s.writeHead()
}

// Save writes the school, which must be valid, into the user's file. What others wrote there is kept beside it.
func (s *Session) Save(language school.Language) (notes []school.Text, err error) {
	write, err := formats.SchoolWriterFor(s.Own.Path)
	if err != nil {
		return nil, err
	}
	if s.project.own = (cachedDigest{}); s.OwnFileChanged() {
		return nil, ErrOwnFileChanged
	}
	source, err := s.Source(s.State)
	if err != nil {
		return nil, err
	}
	var content bytes.Buffer
	lost, err := write(&content, source, language)
	if err != nil {
		return nil, err
	}
	fill := func(w io.Writer) error {
		_, err := w.Write(content.Bytes())
		return err
	}
	if !s.Own.Written {
		notes, err = formats.Save(s.Own.Path, language, fill)
	} else if err = atomicfile.Write(s.Own.Path, fill); err != nil {
		err = formats.WriteError(s.Own.Path, err)
	}
	if err != nil {
		return nil, err
	}
	s.Own.Content, s.Own.School, s.Own.Written = digestOf(content.Bytes()), Digest(s.State.School), true
	s.project.own = cachedDigest{}
	return append(lost, notes...), s.writeHead()
}
