package atomicfile

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
)

// replaceKeeping renames a draft to target, and returns the name under which the file that was there remains. It
// returns none if that file was the same as the draft.
func replaceKeeping(draft, target, mark string) (kept string, err error) {
	if sameContent(draft, target) {
		return "", os.Rename(draft, target)
	}
	extension := filepath.Ext(target)
	stem := strings.TrimSuffix(target, extension) + "." + mark
	kept = stem + extension
	for number := 2; ; number++ {
		if info, err := os.Lstat(kept); errors.Is(err, fs.ErrNotExist) {
			break
		} else if err != nil {
			return "", err
		} else if info.Mode().IsRegular() && sameContent(kept, target) {
			return kept, os.Rename(draft, target)
		}
		kept = fmt.Sprintf("%s-%d%s", stem, number, extension)
	}
	// With a link, there is no moment at which target is missing. Not every file system has links.
	undo := func() error { return os.Remove(kept) }
	if err := os.Link(target, kept); errors.Is(err, fs.ErrExist) {
		return replaceKeeping(draft, target, mark) // another process took the name
	} else if err != nil {
		if err := os.Rename(target, kept); err != nil {
			return "", err
		}
		undo = func() error { return os.Rename(kept, target) }
	}
	if err := os.Rename(draft, target); err != nil {
		return "", errors.Join(err, undo())
	}
	return kept, nil
}

func sameContent(a, b string) bool {
	infoA, errA := os.Stat(a)
	infoB, errB := os.Stat(b)
	if errA != nil || errB != nil || infoA.Size() != infoB.Size() {
		return false
	}
	dataA, errA := os.ReadFile(a)
	dataB, errB := os.ReadFile(b)
	return errA == nil && errB == nil && bytes.Equal(dataA, dataB)
}
