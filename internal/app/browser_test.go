package app

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"testing"
	"time"

	"github.com/chromedp/cdproto/browser"
	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"

	"horario/internal/testing/testenv"
)

const longestWait = time.Minute

// A tab is a page of a headless Chromium, of a laptop's size. Its methods act as a user does, and end the test if they cannot.
type tab struct {
	t         *testing.T
	ctx       context.Context
	downloads string
}

func startBrowser(t *testing.T) *tab {
	t.Helper()
	if testing.Short() {
		t.Skip("a browser is slow")
	}
	options := append(chromedp.DefaultExecAllocatorOptions[:], chromedp.ExecPath(testenv.Program(t, "chromium")), chromedp.DisableGPU,
		chromedp.Flag("disable-quic", true), chromedp.Flag("disable-background-networking", true),
		chromedp.Flag("disable-component-update", true), chromedp.Flag("disable-sync", true), chromedp.StartTimeout(time.Minute))
	if os.Geteuid() == 0 {
		options = append(options, chromedp.NoSandbox) // it will not start as root otherwise
	}
	downloads := t.TempDir()
	ctx, cancel := chromedp.NewExecAllocator(context.Background(), options...)
	t.Cleanup(cancel)
	b := (&tab{t: t, ctx: ctx, downloads: downloads}).another()
	_, err := chromedp.CallBrowser(b.ctx, browser.SetDownloadBehavior,
		browser.SetDownloadBehaviorParams{Behavior: "allow", DownloadPath: downloads})
	must(t, err)
	return b
}

// another opens a tab, in which any uncaught exception fails the test.
func (b *tab) another() *tab {
	ctx, cancel := chromedp.NewContext(b.ctx)
	other := &tab{b.t, ctx, b.downloads}
	must(b.t, chromedp.Do(ctx, chromedp.EmulateViewport(1366, 700)))
	messages, done := chromedp.Console(ctx), make(chan struct{})
	go func() {
		defer close(done)
		for message, err := range messages {
			if err != nil {
				return
			} else if message.IsException() || message.Source == "security" {
				b.t.Errorf("in the page: %s", message)
			}
		}
	}()
	b.t.Cleanup(func() { cancel(); <-done })
	return other
}

func (b *tab) do(steps ...chromedp.Action[chromedp.Void]) {
	b.t.Helper()
	ctx, cancel := context.WithTimeout(b.ctx, longestWait)
	defer cancel()
	must(b.t, chromedp.Do(ctx, steps...))
}

// eval returns the value of an expression, as text. In it, $ finds an element and $$ all of them.
func (b *tab) eval(expression string, args ...any) string {
	text, err := chromedp.Run(b.ctx, chromedp.Evaluate[string](
		`{ const $ = (s) => document.querySelector(s), $$ = (s) => [...document.querySelectorAll(s)]; String(`+
			fmt.Sprintf(expression, args...)+`) }`))
	if err != nil {
		return err.Error()
	}
	return text
}

func (b *tab) until(condition string, args ...any) {
	b.t.Helper()
	condition = fmt.Sprintf(condition, args...)
	for began := time.Now(); b.eval("Boolean(%s)", condition) != "true"; time.Sleep(20 * time.Millisecond) {
		if time.Since(began) > longestWait {
			b.look("failed")
			b.t.Fatalf("never true: %s\nthe page says: %.400q", condition, b.eval("document.body.innerText"))
		}
	}
}

// sees waits for an element that has some text.
func (b *tab) sees(selector, text string) {
	b.t.Helper()
	b.until(`$$(%q).some((e) => e.textContent.includes(%q))`, selector, text)
}

func (b *tab) settle() {
	b.t.Helper()
	b.until(`($('#kept')?.dataset.pending ?? '0') === '0'`)
}

func (b *tab) click(selector string) {
	b.t.Helper()
	b.until(`$(%q) && !$(%[1]q).disabled`, selector)
	b.do(chromedp.Click(chromedp.CSS(selector)))
	b.settle()
}

func (b *tab) keys(keys string, options ...chromedp.KeyOption) {
	b.t.Helper()
	b.do(chromedp.KeyEvent(keys, options...))
	b.settle()
}

// write replaces a field's text, and presses Enter.
func (b *tab) write(selector, text string) {
	b.t.Helper()
	b.click(selector)
	b.eval(`$(%q).select()`, selector)
	b.keys(text + "\r")
}

// set gives a list or a date its value. Their pickers are no part of the page.
func (b *tab) set(selector, value string) {
	b.t.Helper()
	b.until(`$(%q)`, selector)
	b.eval(`[$(%q)].map((e) => { e.value = %q; e.dispatchEvent(new Event('input')); e.dispatchEvent(new Event('change')) })`, selector, value)
}

func (b *tab) paste(selector, text string) {
	b.t.Helper()
	b.click(selector)
	b.eval(`[new DataTransfer()].map((clipboardData) => { clipboardData.setData('text/plain', %q);
		$(%q).dispatchEvent(new ClipboardEvent('paste', { clipboardData, cancelable: true })) })`, text, selector)
	b.settle()
}

func (b *tab) drag(from, to string) {
	b.t.Helper()
	b.do(chromedp.DragAndDrop(chromedp.CSS(from), chromedp.CSS(to)))
}

func (b *tab) dropFile(path string) {
	b.t.Helper()
	b.until(`$('main > *')`)
	for _, kind := range []input.DispatchDragEventType{"dragEnter", "dragOver", "drop"} {
		_, err := chromedp.Call(b.ctx, input.DispatchDragEvent, input.DispatchDragEventParams{
			Type: kind, X: 600, Y: 300, Data: &input.DragData{Items: []*input.DragDataItem{}, Files: []string{path}, DragOperationsMask: 1},
		})
		must(b.t, err)
	}
}

// downloaded waits for a file, and returns its path.
func (b *tab) downloaded(pattern string) string {
	b.t.Helper()
	for began := time.Now(); time.Since(began) < longestWait; time.Sleep(20 * time.Millisecond) {
		if found, _ := filepath.Glob(filepath.Join(b.downloads, pattern)); len(found) > 0 {
			return found[0]
		}
	}
	b.t.Fatalf("%s was not downloaded; the page says: %.1000s", pattern, b.eval("document.body.innerText"))
	return ""
}

// look saves a picture of the page in each language, if HORARIO_SCREENSHOTS names a folder.
func (b *tab) look(name string) {
	folder := os.Getenv("HORARIO_SCREENSHOTS")
	for i := 0; i < 2 && folder != ""; i++ {
		time.Sleep(200 * time.Millisecond)
		picture, err := chromedp.Run(b.ctx, chromedp.CaptureScreenshot())
		must(b.t, err)
		must(b.t, os.WriteFile(filepath.Join(folder, name+"-"+b.eval("document.documentElement.lang")+".png"), picture, 0o666))
		b.eval(`$('#language').click()`)
	}
}
