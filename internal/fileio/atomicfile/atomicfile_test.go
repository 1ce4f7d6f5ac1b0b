//go:build unix

package atomicfile

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"strings"
	"testing"
)

func writing(text string) func(io.Writer) error {
	return func(w io.Writer) error {
		_, err := io.WriteString(w, text)
		return err
	}
}

func must(t *testing.T, errs ...error) {
	t.Helper()
	if err := errors.Join(errs...); err != nil {
		t.Fatal(err)
	}
}

func wantContent(t *testing.T, path, want string) {
	t.Helper()
	if got, err := os.ReadFile(path); string(got) != want {
		t.Errorf("%s holds %q (%v), want %q", path, got, err, want)
	}
}

func TestFailureLeavesTheEarlierFileAndNoDraft(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, Write("t.json", writing("earlier")), Check("t.json"), Check("new.json"))
	failure := errors.New("halfway")
	for _, path := range []string{"t.json", "new.json"} {
		err := Write(path, func(w io.Writer) error { return errors.Join(writing(strings.Repeat("x", 3*bufferSize))(w), failure) })
		if !errors.Is(err, failure) {
			t.Errorf("got %v", err)
		}
	}
	wantContent(t, "t.json", "earlier")
	if entries, _ := os.ReadDir("."); len(entries) != 1 {
		t.Errorf("the folder holds %v", entries)
	}
}

func TestLinksAndPermissionsSurvive(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, os.Mkdir("a", 0o777), os.Symlink("../real.json", "a/link.json"))
	if !Same("a/link.json", "real.json") || Same("a/link.json", "a/real.json") {
		t.Error("a link to a file that is yet to be written was not followed")
	}
	must(t, Write("a/link.json", writing("first")), os.Chmod("real.json", 0o600), Write("a/link.json", writing("second")))
	wantContent(t, "real.json", "second")
	info, err := os.Stat("real.json")
	if must(t, err); info.Mode().Perm() != 0o600 {
		t.Errorf("the permissions became %v", info.Mode())
	}
}

func TestWhatMayNotBeWrittenIsRefused(t *testing.T) {
	if os.Geteuid() == 0 {
		t.Skip("root may write anywhere")
	}
	t.Chdir(t.TempDir())
	must(t, os.WriteFile("locked.json", []byte("earlier"), 0o444), os.Mkdir("locked", 0o555))
	for _, path := range []string{"locked.json", "locked/t.json"} {
		if !errors.Is(Check(path), fs.ErrPermission) || !errors.Is(Write(path, writing("x")), fs.ErrPermission) {
			t.Errorf("%s was not refused", path)
		}
	}
	wantContent(t, "locked.json", "earlier")
}

func TestAbandonRemovesADraft(t *testing.T) {
	t.Chdir(t.TempDir())
	err := Write("t.json", func(io.Writer) error {
		Abandon()
		drafts.Unlock() // as the process does not exit here
		return nil
	})
	if entries, _ := os.ReadDir("."); err == nil || len(entries) != 0 {
		t.Errorf("got %v, and the folder holds %v", err, entries)
	}
}
