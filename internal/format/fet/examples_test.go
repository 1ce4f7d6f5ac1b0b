package fet

import (
	"bytes"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"horario/internal/format/fet/fetcl"
	"horario/internal/testing/testenv"
	"horario/school"
)

func examples(t *testing.T) fs.FS {
	t.Helper()
	if _, err := os.Stat(fetcl.Examples); err != nil {
		testenv.Missing(t, err.Error())
	}
	return os.DirFS(fetcl.Examples)
}

func readExample(t *testing.T, path string, options Options) *File {
	t.Helper()
	content, err := fs.ReadFile(examples(t), path)
	if err != nil {
		t.Fatal(err)
	}
	f, err := Read(path, content, options)
	if err != nil {
		t.Fatal(err)
	}
	return f
}

func TestEveryExampleIsRead(t *testing.T) {
	const leastWhole = 76
	whole := 0
	err := fs.WalkDir(examples(t), ".", func(path string, _ fs.DirEntry, err error) error {
		if filepath.Ext(path) != ".fet" {
			return err
		}
		f := readExample(t, path, Options{IgnoreUnsupported: true})
		if len(f.unknown) > 0 {
			t.Errorf("%s: %s", path, f.LeftOut.Unknown)
		}
		if len(f.unsupported) == 0 {
			whole++
		}
		// Some examples come with a timetable that FET made. Those of whole days must keep all that we keep.
		if strings.HasSuffix(path, "_data_and_timetable.fet") && !f.halfDays {
			if report := judged(t, f.Text, f.School, f); !report.OK() {
				t.Errorf("%s: %v", path, report.Findings[0])
			}
		}
		return nil
	})
	if err != nil || whole < leastWhole {
		t.Errorf("%d examples are read whole, of at least %d: %v", whole, leastWhole, err)
	}
}

func TestFETAcceptsOurTimetablesOfRealSchools(t *testing.T) {
	for _, name := range fetcl.Featured() {
		t.Run(filepath.Base(name), func(t *testing.T) {
			f := readExample(t, name, Options{})
			timetable := solved(t, f.School, 1)
			if timetable.Status == school.Infeasible {
				t.Fatal("called infeasible")
			}
			var locked bytes.Buffer
			if err := f.WriteLocked(&locked, timetable); err != nil {
				t.Fatal(err)
			}
			if verdict := runFET(t, locked.Bytes(), 1, patience); !verdict.Successful() {
				t.Error(verdict.Output)
			}
		})
	}
}
