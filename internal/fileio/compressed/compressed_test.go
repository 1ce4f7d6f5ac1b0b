package compressed

import (
	"bytes"
	"errors"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"testing/iotest"

	"horario/internal/testing/testenv"
)

var (
	text  = strings.Repeat("h 1 -2 3 0\n5 -1 0\n", 50)
	tools = map[string]string{"f.gz": "gzip", "f.XZ": "xz"}
)

func packed(t *testing.T, name, text string) []byte {
	t.Helper()
	var data bytes.Buffer
	if err := Write(&data, name, func(w io.Writer) error { _, err := io.WriteString(w, text); return err }); err != nil {
		t.Fatal(err)
	}
	return data.Bytes()
}

func unpacked(in io.Reader, limit int64) (string, error) {
	r, err := NewReader(in, limit)
	if err != nil {
		return "", err
	}
	data, err := io.ReadAll(r)
	return string(data), err
}

func through(t *testing.T, input []byte, program string, args ...string) []byte {
	t.Helper()
	command := exec.Command(testenv.Program(t, program), args...)
	command.Stdin = bytes.NewReader(input)
	output, err := command.Output()
	if err != nil {
		t.Fatal(program, err)
	}
	return output
}

func checkRefused(t *testing.T, in io.Reader, limit int64, want string) {
	t.Helper()
	if _, err := unpacked(in, limit); err == nil || !strings.Contains(err.Error(), want) {
		t.Errorf("got %v, want %s", err, want)
	}
}

func TestTheSystemsToolsAgree(t *testing.T) {
	for name, tool := range tools {
		if got := through(t, packed(t, name, text), tool, "-d"); string(got) != text {
			t.Errorf("%s reads %q", tool, got)
		}
		// Streams may follow each other, as parallel packers write them.
		theirs := bytes.Repeat(through(t, []byte(text), tool), 2)
		if got, err := unpacked(bytes.NewReader(theirs), Unlimited); err != nil || got != text+text {
			t.Errorf("from %s: %q, %v", tool, got, err)
		}
	}
}

func TestPlainTextPassesThrough(t *testing.T) {
	for _, text := range []string{"", "h", text} {
		if got, err := unpacked(bytes.NewReader(packed(t, "f.wcnf", text)), int64(len(text))); err != nil || got != text {
			t.Errorf("got %q, %v", got, err)
		}
	}
}

// A formula that has lost its last clauses is still a formula, with another optimum.
func TestEveryCutIsNoticed(t *testing.T) {
	for name := range tools {
		data := packed(t, name, text)
		for length := len(xzMagic); length < len(data); length++ {
			checkRefused(t, bytes.NewReader(data[:length]), Unlimited, "damaged or cut off")
		}
	}
}

func TestTheSystemsErrorsStayAsTheyAre(t *testing.T) {
	for _, name := range []string{"f", "f.gz", "f.xz"} {
		in := io.MultiReader(bytes.NewReader(packed(t, name, text)[:30]), iotest.ErrReader(os.ErrPermission))
		if _, err := unpacked(in, Unlimited); !errors.Is(err, os.ErrPermission) {
			t.Errorf("%s: %v", name, err)
		}
	}
}

func TestLimits(t *testing.T) {
	for name := range tools {
		megabyte := packed(t, name, strings.Repeat("c\n", 1<<19))
		checkRefused(t, bytes.NewReader(bytes.Repeat(megabyte, 3)), 2<<20, "past the limit of 2 MB")
		checkRefused(t, bytes.NewReader(bytes.Repeat(megabyte, 4000)), Unlimited, "limit of 200 times its size")
	}

	file, err := os.Create(filepath.Join(t.TempDir(), "large"))
	if err != nil || file.Truncate(3<<20) != nil {
		t.Fatal(err)
	}
	defer func() { _ = file.Close() }()
	if _, err := NewReader(file, 2<<20); err == nil {
		t.Error("a file whose size is known is not refused before it is read")
	}

	greedy := through(t, []byte(text), "xz", "--lzma2=dict=257MiB,mf=hc3")
	checkRefused(t, bytes.NewReader(append(packed(t, "f.xz", text), greedy...)), Unlimited, "dictionary is past the limit")
}
