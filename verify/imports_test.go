package verify_test

import (
	"go/build"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"horario/internal/testing/testenv"
)

// ownImports returns the packages of this module that one of them imports, not counting its tests.
func ownImports(t *testing.T, folder string) []string {
	t.Helper()
	pkg, err := build.ImportDir(filepath.Join(testenv.Root(t), folder), 0)
	if err != nil {
		t.Fatal(err)
	}
	var own []string
	for _, path := range pkg.Imports {
		if folder, isOwn := strings.CutPrefix(path, "horario/"); isOwn {
			own = append(own, folder)
		}
	}
	return own
}

func TestJudgesImportOnlySchool(t *testing.T) {
	for _, folder := range []string{"verify", "internal/testing/tiny"} {
		if got := ownImports(t, folder); !slices.Equal(got, []string{"school"}) {
			t.Errorf("%s imports %v", folder, got)
		}
	}
	// Or else what is judged could reach the judge that way.
	allowed := []string{"internal/fileio/textfile", "internal/format/strictjson", "internal/measure"}
	if got := ownImports(t, "school"); !slices.Equal(got, allowed) {
		t.Errorf("school imports %v", got)
	}
}

func TestSomePackagesKnowNoSchools(t *testing.T) {
	var follow func(chain ...string)
	follow = func(chain ...string) {
		for _, next := range ownImports(t, chain[len(chain)-1]) {
			if next == "school" {
				t.Errorf("%s imports school", strings.Join(chain, " → "))
				continue
			}
			follow(append(chain, next)...)
		}
	}
	follow("internal/measure")
	follow("maxsat")
	follow("encode/card")
}
