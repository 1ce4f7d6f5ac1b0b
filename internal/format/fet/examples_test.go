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

func readExample(t *testing.T, path string) *File {
	t.Helper()
	content, err := fs.ReadFile(examples(t), path)
	if err != nil {
		t.Fatal(err)
	}
	f, err := Read(path, content, Options{})
	if err != nil {
		t.Fatal(err)
	}
	return f
}

func TestEveryExampleIsRead(t *testing.T) {
	read := 0
	err := fs.WalkDir(examples(t), ".", func(path string, _ fs.DirEntry, err error) error {
		if filepath.Ext(path) != ".fet" {
			return err
		}
		f := readExample(t, path)
		if read++; !f.LeftOut.Whole() {
			t.Errorf("%s: %+v", path, f.LeftOut)
		}
		// Some examples come with a timetable that FET made.
		if strings.HasSuffix(path, "_data_and_timetable.fet") {
			if report := judged(t, f.Text, f.School, f); !report.OK() {
				t.Errorf("%s: %v", path, report.Findings[0])
			}
		}
		return nil
	})
	if err != nil || read == 0 {
		t.Errorf("%d examples are read: %v", read, err)
	}
}

func TestFETAcceptsOurTimetablesOfRealSchools(t *testing.T) {
	for _, name := range fetcl.Featured() {
		t.Run(filepath.Base(name), func(t *testing.T) {
			f := readExample(t, name)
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
			} else {
				agree(t, f, verdict, "our timetable")
			}
		})
	}
}
