package report

import (
	"bufio"
	"context"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"regexp"
	"testing"
	"time"

	"horario/internal/testing/testenv"
)

// A browser is one tab of a headless Chromium. It speaks the DevTools protocol over a pair of pipes, and so opens
// no port.
type browser struct {
	commands *os.File
	answers  *bufio.Reader
	session  string
	lastID   int
	// requests counts what the pages have asked to load, themselves included.
	requests int
}

type object = map[string]any

var pdfPage = regexp.MustCompile(`/Type /Page\b`)

func startBrowser(t *testing.T) *browser {
	t.Helper()
	program := testenv.Program(t, "chromium")
	profile, err := os.MkdirTemp("", "horario-chromium-")
	must(t, err)
	flags := []string{
		"--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
		"--disable-component-update", "--disable-sync", "--remote-debugging-pipe", "--user-data-dir=" + profile,
	}
	if os.Geteuid() == 0 {
		flags = append(flags, "--no-sandbox") // it will not start as root otherwise
	}
	theirIn, commands, err := os.Pipe()
	must(t, err)
	answers, theirOut, err := os.Pipe()
	must(t, err)
	ctx, cancel := context.WithTimeout(context.Background(), 5*time.Minute)
	process := exec.CommandContext(ctx, program, flags...)
	process.ExtraFiles = []*os.File{theirIn, theirOut}
	must(t, process.Start())
	_, _ = theirIn.Close(), theirOut.Close()
	t.Cleanup(func() {
		// Chromium ends when its pipe closes. Its helpers may still be writing to the profile, so that may not all go.
		_, _, _, _ = commands.Close(), process.Wait(), answers.Close(), os.RemoveAll(profile)
		cancel()
	})
	b := &browser{commands: commands, answers: bufio.NewReader(answers)}
	var tab struct{ TargetID, SessionID string }
	b.call(t, "Target.createTarget", object{"url": "about:blank"}, &tab)
	b.call(t, "Target.attachToTarget", object{"targetId": tab.TargetID, "flatten": true}, &tab)
	b.session = tab.SessionID
	b.call(t, "Network.enable", object{}, nil)
	return b
}

func (b *browser) call(t *testing.T, method string, params object, result any) {
	t.Helper()
	b.lastID++
	command := object{"id": b.lastID, "method": method, "params": params}
	if b.session != "" {
		command["sessionId"] = b.session
	}
	data, err := json.Marshal(command)
	must(t, err)
	_, err = b.commands.Write(append(data, 0))
	must(t, err)
	for {
		data, err := b.answers.ReadBytes(0)
		must(t, err)
		var answer struct {
			ID            int
			Method        string
			Result, Error json.RawMessage
		}
		must(t, json.Unmarshal(data[:len(data)-1], &answer))
		switch {
		case answer.Method == "Network.requestWillBeSent":
			b.requests++
		case answer.ID != b.lastID:
		case answer.Error != nil:
			t.Fatalf("%s: %s", method, answer.Error)
		default:
			if result != nil {
				must(t, json.Unmarshal(answer.Result, result))
			}
			return
		}
	}
}

// evaluate returns the value of a JavaScript expression, in which all(selector) lists elements.
func evaluate[T any](t *testing.T, b *browser, expression string) T {
	t.Helper()
	var answer struct {
		Result           struct{ Value T }
		ExceptionDetails json.RawMessage
	}
	expression = "(all => " + expression + ")(selector => [...document.querySelectorAll(selector)])"
	b.call(t, "Runtime.evaluate", object{"expression": expression, "returnByValue": true, "awaitPromise": true}, &answer)
	if answer.ExceptionDetails != nil {
		t.Fatalf("%s: %s", expression, answer.ExceptionDetails)
	}
	return answer.Result.Value
}

func (b *browser) open(t *testing.T, page []byte, width int) {
	t.Helper()
	file := t.TempDir() + "/timetable.html"
	must(t, os.WriteFile(file, page, 0o600))
	b.requests = 0
	b.call(t, "Emulation.setDeviceMetricsOverride", object{"width": width, "height": 800, "deviceScaleFactor": 1, "mobile": false}, nil)
	b.call(t, "Page.navigate", object{"url": "file://" + file}, nil)
	for !evaluate[bool](t, b, fmt.Sprintf(`decodeURI(location.pathname) == %q && document.readyState == "complete"`, file)) {
		time.Sleep(20 * time.Millisecond)
	}
}

// click presses the mouse on an element, so it fails to reach one that is hidden or covered.
func (b *browser) click(t *testing.T, selector string) {
	t.Helper()
	at := evaluate[[2]float64](t, b, fmt.Sprintf(`{
		const element = all(%q)[0]
		element.scrollIntoView({block: "center"})
		const box = element.getBoundingClientRect()
		return [box.x + box.width / 2, box.y + box.height / 2]
	}`, selector))
	for _, event := range []string{"mousePressed", "mouseReleased"} {
		b.call(t, "Input.dispatchMouseEvent", object{"type": event, "x": at[0], "y": at[1], "button": "left", "clickCount": 1}, nil)
	}
}

// printed returns the number of pages on paper of some size, in inches.
func (b *browser) printed(t *testing.T, paper [2]float64) int {
	t.Helper()
	return len(pdfPage.FindAll(b.pdf(t, paper), -1))
}

func (b *browser) pdf(t *testing.T, paper [2]float64) []byte {
	t.Helper()
	var pdf struct{ Data []byte }
	b.call(t, "Page.printToPDF", object{"paperWidth": paper[0], "paperHeight": paper[1], "landscape": true}, &pdf)
	return pdf.Data
}
