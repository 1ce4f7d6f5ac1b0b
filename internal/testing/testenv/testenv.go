// Package testenv finds what some tests need from outside the repository. Where it is missing the test is skipped,
// unless CI=true: there a skip would hide that nothing was tested, so the test fails.
package testenv

import (
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"testing"

	"horario/school"
)

// Shared returns the path of a file or folder in the test data, such as "schools/brazil-1.json". The data may not be
// redistributed, so it lies in a folder "shared" beside the checkout, or wherever HORARIO_SHARED says.
func Shared(t testing.TB, name string) string {
	t.Helper()
	folder := os.Getenv("HORARIO_SHARED")
	if folder == "" {
		folder = filepath.Join(Root(t), "..", "shared")
	}
	path := filepath.Join(folder, filepath.FromSlash(name))
	if _, err := os.Stat(path); err != nil {
		Missing(t, err.Error())
	}
	return path
}

// Program returns the path of an installed program, such as "clasp".
func Program(t testing.TB, name string) string {
	t.Helper()
	path, err := exec.LookPath(name)
	if err != nil {
		Missing(t, err.Error())
	}
	return path
}

// Missing ends a test that lacks something from outside the repository.
func Missing(t testing.TB, what string) {
	t.Helper()
	if os.Getenv("CI") == "true" {
		t.Fatalf("required in CI: %s", what)
	}
	t.Skip(what)
}

// Root returns the top folder of the checkout.
func Root(t testing.TB) string {
	t.Helper()
	// A test may have changed its folder, so this file's own path comes first. With -trimpath it is not absolute.
	if _, file, _, _ := runtime.Caller(0); filepath.IsAbs(file) {
		return filepath.Join(filepath.Dir(file), "..", "..", "..")
	}
	folder, err := os.Getwd()
	for ; err == nil && folder != filepath.Dir(folder); folder = filepath.Dir(folder) {
		if _, err := os.Stat(filepath.Join(folder, "go.mod")); err == nil {
			return folder
		}
	}
	t.Fatal("no go.mod above the working folder")
	return ""
}

// School reads one of the test data's schools, such as "brazil-1".
func School(t testing.TB, name string) *school.School {
	t.Helper()
	path := Shared(t, "schools/"+name+".json")
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	s, err := school.Parse(path, data)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

// Long skips, under -short, a test that takes seconds and in which no goroutines share anything.
func Long(t testing.TB) {
	t.Helper()
	if testing.Short() {
		t.Skip("long, and with nothing for the race detector to find")
	}
}
