package atomicfile

import (
	"bytes"
	"encoding/binary"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"syscall"
	"testing"

	"golang.org/x/sys/unix"
)

func TestADraftIsNeverMoreOpenThanTheEarlierFile(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, mode := range []fs.FileMode{0o600, 0o640, 0o666, 0o755} {
		must(t, os.WriteFile("t.json", []byte("earlier"), 0o600), os.Chmod("t.json", mode))
		must(t, Write("t.json", func(io.Writer) error {
			drafts, _ := filepath.Glob(".horario-*")
			info, err := os.Stat(drafts[0])
			if must(t, err); info.Mode()&^(mode&ownerBits) != 0 {
				t.Errorf("the draft of a file with %v has %v", mode, info.Mode())
			}
			return nil
		}))
		info, err := os.Stat("t.json")
		if must(t, err); info.Mode() != mode {
			t.Errorf("%v became %v", mode, info.Mode())
		}
	}
}

func TestOwnerAndGroupSurvive(t *testing.T) {
	const owner, group = 12345, 23456
	t.Chdir(t.TempDir())
	must(t, os.WriteFile("t.json", []byte("earlier"), 0o640))
	if os.Chown("t.json", owner, group) != nil {
		t.Skip("only root may give a file away")
	}
	kept, err := WriteKeeping("t.json", "earlier", writing("later"))
	must(t, err)
	wantContent(t, "t.earlier.json", "earlier")
	for _, path := range []string{"t.json", kept} {
		var info syscall.Stat_t
		if must(t, syscall.Stat(path, &info)); info.Uid != owner || info.Gid != group {
			t.Errorf("%s belongs to %d:%d", path, info.Uid, info.Gid)
		}
	}
}

func TestAccessControlListSurvives(t *testing.T) {
	type entry struct {
		Tag, Permissions uint16
		ID               uint32
	}
	// Version 2: the owner and one other user may read and write, and the file's group may not.
	const nobody = ^uint32(0)
	list, err := binary.Append([]byte{2, 0, 0, 0}, binary.LittleEndian,
		[]entry{{0x01, 6, nobody}, {0x02, 6, 12345}, {0x04, 0, nobody}, {0x10, 6, nobody}, {0x20, 0, nobody}})
	t.Chdir(t.TempDir())
	must(t, err, os.WriteFile("t.json", []byte("earlier"), 0o600))
	if unix.Setxattr("t.json", aclAttribute, list, 0) != nil {
		t.Skip("this file system has no such lists")
	}
	must(t, Write("t.json", writing("later")))
	got := make([]byte, len(list))
	if _, err := unix.Getxattr("t.json", aclAttribute, got); err != nil || !bytes.Equal(got, list) {
		t.Errorf("the list became %v (%v)", got, err)
	}
}
