// Package atomicfile writes a file whole or not at all: into a draft beside it, which is renamed once complete.
// A failure, a full disk or an interruption leaves the earlier file as it was.
package atomicfile

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"sync"
	"syscall"
)

const (
	bufferSize = 64 << 10 // large enough that system calls cost little beside the formatting
	maxLinks   = 40       // as many links in a row as Linux follows
)

// drafts holds the names of the drafts on disk, for Abandon.
var drafts struct {
	sync.Mutex
	names map[string]bool
}

// Write fills the file at path by calling write. It follows symbolic links, and keeps an earlier file's owner, group
// and permissions where the system allows. A device or a pipe cannot be replaced, so it is written directly.
func Write(path string, write func(io.Writer) error) error {
	_, err := WriteKeeping(path, "", write)
	return err
}

// WriteKeeping is like Write, but an earlier file that differs remains beside the new one, and its name is returned.
// That name has the mark before the extension, and a number if it is taken. With no mark, nothing is kept.
func WriteKeeping(path, mark string, write func(io.Writer) error) (kept string, err error) {
	earlier, err := inspect(path)
	if err != nil {
		return "", err
	}
	if earlier != nil && !earlier.Mode().IsRegular() {
		stream, err := os.OpenFile(path, os.O_WRONLY, 0)
		if err != nil {
			return "", err
		}
		return "", closing(stream, buffered(stream, write))
	}
	target := follow(path)
	draft, err := newDraft(target, draftMode(earlier))
	if err != nil {
		return "", err
	}
	defer discard(draft.Name())
	err = buffered(draft, write)
	if err == nil && earlier != nil {
		copyAccess(draft, target, earlier)
		// A power cut after the rename must not leave an empty file in place of a good one.
		err = draft.Sync()
	}
	if err := closing(draft, err); err != nil {
		return "", err
	}
	if earlier == nil || mark == "" {
		return "", os.Rename(draft.Name(), target)
	}
	// Abandon waits, since the earlier file may be between its two names.
	drafts.Lock()
	defer drafts.Unlock()
	return replaceKeeping(draft.Name(), target, mark)
}

// Check returns the error that Write would meet in creating path, and changes nothing.
func Check(path string) error {
	earlier, err := inspect(path)
	if err != nil || earlier != nil && !earlier.Mode().IsRegular() {
		return err
	}
	draft, err := newDraft(follow(path), draftMode(earlier))
	if err != nil {
		return err
	}
	defer discard(draft.Name())
	return draft.Close()
}

// Same reports whether two paths lead to one file, by any kind of link, or would once it is written.
func Same(a, b string) bool {
	infoA, errA := os.Stat(a)
	infoB, errB := os.Stat(b)
	if errA == nil || errB == nil {
		return errA == nil && errB == nil && os.SameFile(infoA, infoB)
	}
	folderA, nameA := filepath.Split(follow(a))
	folderB, nameB := filepath.Split(follow(b))
	infoA, errA = os.Stat(folderA + ".")
	infoB, errB = os.Stat(folderB + ".")
	return nameA == nameB && errA == nil && errB == nil && os.SameFile(infoA, infoB)
}

// Abandon removes the drafts of the writes in progress, for a process that is about to exit.
// No write begins or returns after it.
func Abandon() {
	drafts.Lock()
	for name := range drafts.names {
		_ = os.Remove(name)
	}
}

// inspect returns what is now at path, or nil, and refuses what must not be replaced.
func inspect(path string) (fs.FileInfo, error) {
	info, err := os.Stat(path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return nil, nil
	case err != nil:
		return nil, err
	case info.IsDir():
		return nil, &fs.PathError{Op: "write", Path: path, Err: syscall.EISDIR}
	case !info.Mode().IsRegular():
		return info, nil
	}
	// A rename would replace a read-only file, and on Windows fail late on one that a spreadsheet holds open.
	file, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err != nil {
		return nil, err
	}
	return info, file.Close()
}

// follow returns the path that a chain of symbolic links ends in, whether or not a file is there.
// It cleans no path, since "link/.." is not the folder that holds the link.
func follow(path string) string {
	for range maxLinks {
		target, err := os.Readlink(path)
		if err != nil {
			break
		}
		if !filepath.IsAbs(target) {
			folder, _ := filepath.Split(path)
			target = folder + target
		}
		path = target
	}
	return path
}

// newDraft creates a hidden file in target's folder. Unlike os.CreateTemp, it takes the permissions.
func newDraft(target string, mode fs.FileMode) (*os.File, error) {
	drafts.Lock()
	defer drafts.Unlock()
	folder, _ := filepath.Split(target)
	name := fmt.Sprintf("%s.horario-%016x.tmp", folder, rand.Uint64())
	draft, err := os.OpenFile(name, os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
	if err != nil {
		return nil, err
	}
	if drafts.names == nil {
		drafts.names = map[string]bool{}
	}
	drafts.names[name] = true
	return draft, nil
}

func discard(name string) {
	drafts.Lock()
	defer drafts.Unlock()
	_ = os.Remove(name) // gone already if it was renamed
	delete(drafts.names, name)
}

func buffered(file io.Writer, write func(io.Writer) error) error {
	buffer := bufio.NewWriterSize(file, bufferSize)
	if err := write(buffer); err != nil {
		return err
	}
	return buffer.Flush()
}

// closing closes the file, and returns the first error of the two.
func closing(file io.Closer, err error) error {
	if closeErr := file.Close(); err == nil {
		return closeErr
	}
	return err
}
