//go:build unix

package main

import (
	"bufio"
	"io"
	"net/http"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

// TestAppOutlastsAKill gives the program a file and no command, as dropping one on it does.
func TestAppOutlastsAKill(t *testing.T) {
	t.Parallel()
	check := func(err error) {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
	}
	folder := t.TempDir()
	file := filepath.Join(folder, "lessons.csv")
	check(os.WriteFile(file, []byte("group,subject,teacher,hours\n6A,Art,Ana,2\n"), 0o666))
	run := func(action, body string) string {
		program := exec.Command("horario", file, "--no-browser")
		program.Env = append(testEnvironment(), dataVariable+"="+folder)
		output, err := program.StdoutPipe()
		check(err)
		check(program.Start())
		defer func() { _, _ = program.Process.Kill(), program.Wait() }()
		line, err := bufio.NewReader(output).ReadString('\n')
		check(err)
		address, err := url.Parse(strings.TrimSpace(line))
		check(err)
		ask := func(method, path, body string) string {
			request, err := http.NewRequest(method, "http://"+address.Host+path+"?seen=1&"+address.RawQuery, strings.NewReader(body))
			check(err)
			request.Header.Set("Origin", "http://"+address.Host)
			response, err := http.DefaultClient.Do(request)
			check(err)
			answer, err := io.ReadAll(response.Body)
			check(err)
			check(response.Body.Close())
			return string(answer)
		}
		project := "/api/projects/" + regexp.MustCompile(`"opened":"(\w*)"`).FindStringSubmatch(ask(http.MethodGet, "/api/start", ""))[1]
		if action != "" {
			return ask(http.MethodPost, project+action, body)
		}
		return ask(http.MethodGet, project, "")
	}
	run("/edit", `{"do":"type","table":"lessons","column":"subject","text":"Pottery"}`)
	if view := run("", ""); !strings.Contains(view, "Pottery") {
		t.Errorf("the change is lost: %.300s", view)
	}
}
