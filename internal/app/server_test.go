package app

import (
	"context"
	"encoding/json"
	"fmt"
	"io"
	"net/http"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"horario/school"
)

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// serve runs the app in English, on a file unless that is "", until stop is called or the test ends.
func serve(t *testing.T, folder, file string) (server *Server, stop func()) {
	t.Helper()
	server, err := Listen(Options{Folder: folder, Language: school.English})
	if must(t, err); file != "" {
		must(t, server.Open(file))
	}
	ctx, cancel := context.WithCancel(context.Background())
	done := make(chan error)
	go func() { done <- server.Serve(ctx) }()
	stop = sync.OnceFunc(func() { cancel(); must(t, <-done) })
	t.Cleanup(stop)
	return server, stop
}

func send(t *testing.T, s *Server, method, path, body string, headers map[string]string) (int, []byte) {
	t.Helper()
	r, err := http.NewRequest(method, "http://127.0.0.1:"+s.port+path, strings.NewReader(body))
	must(t, err)
	for name, value := range headers {
		r.Header.Set(name, value)
	}
	if host := headers["Host"]; host != "" {
		r.Host = host
	}
	r.Close = true
	response, err := http.DefaultTransport.RoundTrip(r)
	must(t, err)
	answer, err := io.ReadAll(response.Body)
	must(t, err)
	must(t, response.Body.Close())
	return response.StatusCode, answer
}

// A client is one tab, with no browser.
type client struct {
	t      *testing.T
	server *Server
	name   string
	view   view
}

func (c *client) try(method, action, body string) int {
	c.t.Helper()
	path := fmt.Sprintf("/api/projects/%s%s?key=%s&tab=%s&seen=%d", c.server.opened, action, c.server.key, c.name, c.view.Revision)
	status, answer := send(c.t, c.server, method, path, body, map[string]string{"Origin": "http://127.0.0.1:" + c.server.port})
	if status == http.StatusOK {
		c.view = view{}
		must(c.t, json.Unmarshal(answer, &c.view))
	}
	return status
}

func (c *client) post(action, body string, want int) {
	c.t.Helper()
	if got := c.try(http.MethodPost, "/"+action, body); got != want {
		c.t.Fatalf("%s %s: status %d, want %d", action, body, got, want)
	}
}

func (c *client) refresh() *client {
	c.try(http.MethodGet, "", "")
	return c
}

func (c *client) solve(body string) {
	for c.post("solve", body, http.StatusOK); c.view.Search != nil; c.refresh() {
		time.Sleep(5 * time.Millisecond)
	}
}

func (c *client) hours() string { return c.view.School.Tables["lessons"].Rows[0][3] }

func setHours(hours int) string {
	return fmt.Sprintf(`{"do":"type","table":"lessons","row":0,"column":"hours","text":"%d"}`, hours)
}

const lessons = "group,subject,teacher,hours\n6A,Art,Ana,2\n6A,Music,Leo,8\n"

func lessonsFile(t *testing.T) string {
	path := filepath.Join(t.TempDir(), "lessons.csv")
	must(t, os.WriteFile(path, []byte(lessons), 0o666))
	return path
}

func TestGuard(t *testing.T) {
	s, _ := serve(t, t.TempDir(), "")
	key, own, cookie := "?key="+s.key, "http://127.0.0.1:"+s.port, "horario-"+s.port+"="
	type headers = map[string]string
	for _, c := range []struct {
		method, path string
		headers      headers
		want         int
	}{
		{"GET", "/" + key, nil, 200},
		{"GET", "/web/main.js", headers{"Cookie": cookie + s.key}, 200},
		{"GET", "/", nil, 403},
		{"GET", "/web/main.js", nil, 403},
		{"GET", "/?key=wrong", headers{"Cookie": cookie + "wrong"}, 403},
		{"GET", "/" + key, headers{"Host": "elsewhere.invalid:" + s.port}, 403},
		{"POST", "/api/language" + key, nil, 403},
		{"POST", "/api/language" + key, headers{"Origin": "http://elsewhere.invalid"}, 403},
		{"POST", "/api/language" + key, headers{"Origin": own}, 200},
		{"GET", "/server.go" + key, nil, 404},
		{"GET", "/web/" + key, nil, 404},
		{"GET", "/api/projects/..%2Fschools" + key, nil, 404},
	} {
		if got, _ := send(t, s, c.method, c.path, "", c.headers); got != c.want {
			t.Errorf("%s %s %v: status %d, want %d", c.method, c.path, c.headers, got, c.want)
		}
	}
}

func TestTabsAndProcessesDoNotOverwriteEachOther(t *testing.T) {
	folder, file := t.TempDir(), lessonsFile(t)
	first, _ := serve(t, folder, file)
	second, _ := serve(t, folder, file)
	for i, server := range []*Server{first, second} {
		one, other := (&client{t: t, server: first, name: "a"}).refresh(), (&client{t: t, server: server, name: "b"}).refresh()
		one.post("edit", setHours(3+i), http.StatusOK)
		other.post("edit", setHours(9), http.StatusConflict)
		other.post("undo", "{}", http.StatusConflict)
		if got := other.refresh().hours(); got != fmt.Sprint(3+i) {
			t.Errorf("the other tab sees %s hours", got)
		}
		other.post("edit", setHours(1), http.StatusOK)
	}
}

func TestOwnFileChangesOnlyOnSaving(t *testing.T) {
	file := lessonsFile(t)
	holds := func(path, want string) {
		t.Helper()
		if data, _ := os.ReadFile(path); !strings.Contains(string(data), want) {
			t.Fatalf("%s holds %q, and not %q", path, data, want)
		}
	}
	server, _ := serve(t, t.TempDir(), file)
	c := (&client{t: t, server: server}).refresh()
	c.post("edit", setHours(1), http.StatusOK)
	holds(file, lessons)
	must(t, os.WriteFile(file, []byte(lessons+"6B,Art,Ana,1\n"), 0o666))
	if !c.refresh().view.FileChanged || !c.view.Unsaved {
		t.Errorf("a change went unnoticed: %+v", c.view.pulse)
	}
	c.post("save", "{}", http.StatusConflict)
	c.post("keep-mine", "{}", http.StatusOK)
	c.post("save", "{}", http.StatusOK)
	holds(file, "Ana,1\r\n6A,Music")
	holds(strings.TrimSuffix(file, ".csv")+".earlier.csv", "6B")
	if c.view.FileChanged || c.view.Unsaved {
		t.Error("the app's own writing counts as a change")
	}
}

func TestAChangedSchoolKeepsItsTimetable(t *testing.T) {
	server, _ := serve(t, t.TempDir(), lessonsFile(t))
	c := (&client{t: t, server: server}).refresh()
	c.solve(`{"seconds":20}`)
	before := c.view.Board.Hours
	c.post("edit", setHours(3), http.StatusOK) // one more than the week has
	c.solve(`{"seconds":20,"replan":true}`)
	board, stayed := c.view.Board, 0
	for _, hour := range board.Hours {
		if slices.ContainsFunc(before, func(h hourView) bool { return h.Lesson == hour.Lesson && h.Slot == hour.Slot }) {
			stayed++
		}
	}
	if board.Status != "incomplete" || board.Missing != 1 || len(board.Reasons) != 1 || stayed < len(before)-1 {
		t.Errorf("%d of %d hours stayed: %+v %v", stayed, len(before), board.standing, c.view.Remarks)
	}
}

func TestClaimsLastOnlyWhileTheyHold(t *testing.T) {
	file := filepath.Join(t.TempDir(), "school.json")
	must(t, os.WriteFile(file, []byte(`{"version":1,"days":["Mon","Tue"],"periods":2,"groups":[{"name":"6A"}],
		"lessons":[{"groups":["6A"],"subject":"Art","hours":2}]}`), 0o666))
	server, _ := serve(t, t.TempDir(), file)
	c := (&client{t: t, server: server}).refresh()
	status := func(want string) {
		t.Helper()
		if got := c.view.Board.Status; got != want {
			t.Fatalf("the status is %s, want %s", got, want)
		}
	}
	c.solve(`{"seconds":20}`)
	status("best")
	day := c.view.Board.Hours[0].Day
	c.post("move", fmt.Sprintf(`[{"lesson":0,"from":{"day":%d,"period":1},"to":{"day":%d,"period":1}}]`, day, 1-day), http.StatusOK)
	status("valid")
	c.post("pin", `{"pinned":true,"hours":[{"lesson":0,"day":0,"period":1},{"lesson":0,"day":1,"period":1}]}`, http.StatusOK)
	c.post("pin", fmt.Sprintf(`{"pinned":true,"hours":[{"lesson":0,"day":%d,"period":2}]}`, day), http.StatusOK)
	c.solve(`{"seconds":20}`)
	status("valid") // the best with those pins is not the school's best
	c.post("edit", setHours(3), http.StatusOK)
	status("incomplete")
	for range 5 {
		c.post("undo", "{}", http.StatusOK)
	}
	status("best")
}
