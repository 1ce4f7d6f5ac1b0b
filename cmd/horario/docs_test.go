//go:build unix

package main

import (
	"errors"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/spf13/pflag"

	"horario/internal/testing/testenv"
	"horario/school"
)

// A block is a fenced block of a Markdown page: the words after its opening fence, and its lines.
type block struct {
	words, lines []string
}

// TestDocs runs each page of the manual from top to bottom, in an empty folder of its own.
//
//	```sh             every line is a command
//	```console        the lines that begin with "$ " are commands
//	```sh skip        not run, though horario's commands and flags must exist
//	```json file=x    saved as x
//
// A command must exit with 0, unless it ends in a comment such as "# exit 1" or "# exit 0 or 3".
func TestDocs(t *testing.T) {
	root := testenv.Root(t)
	pages, _ := filepath.Glob(filepath.Join(root, "docs", "*.md"))
	readme, _ := filepath.Glob(filepath.Join(root, "README.md"))
	if pages = append(pages, readme...); len(pages) == 0 {
		t.Fatal("no pages")
	}
	for _, page := range pages {
		t.Run(filepath.Base(page), func(t *testing.T) {
			t.Parallel()
			text, err := os.ReadFile(page)
			if err != nil {
				t.Fatal(err)
			}
			folder := t.TempDir()
			for _, b := range fencedBlocks(string(text)) {
				b.run(t, folder)
			}
		})
	}
}

// TestHelpExamples runs every command's examples, in the table's order, beside the files that they speak of.
func TestHelpExamples(t *testing.T) {
	t.Parallel()
	folder := t.TempDir()
	for _, cmd := range commands() {
		if len(cmd.examples) == 0 {
			t.Errorf("%s has no example", cmd.name)
		}
		for _, example := range cmd.examples {
			checkFlags(t, strings.ReplaceAll(example.line, "\\\n", ""))
		}
		if cmd.name == "init" {
			runLine(t, folder, cmd.examples[0].line+` && horario convert school.xlsx -o school.json &&
				horario init lessons.csv && horario solve school.json -o timetable.xlsx`)
		}
		if slices.Contains([]string{"solve", "check", "verify", "show", "convert", "generate", "encode", "version"}, cmd.name) {
			for _, example := range cmd.examples {
				runLine(t, folder, example.line)
			}
		}
	}
}

func TestCommandsPageHasEveryFlag(t *testing.T) {
	page, err := os.ReadFile(filepath.Join(testenv.Root(t), "docs", "commands.md"))
	if err != nil {
		t.Fatal(err)
	}
	for _, cmd := range commands() {
		if !strings.Contains(string(page), "`"+strings.TrimSpace(cmd.name+" "+cmd.arguments.EN)) {
			t.Errorf("%s is not described", cmd.name)
		}
		flags, _ := cmd.prepare(&console{})
		flags.VisitAll(func(flag *pflag.Flag) {
			if !regexp.MustCompile("`--" + flag.Name + "[ `]").Match(page) {
				t.Errorf("%s --%s is not described", cmd.name, flag.Name)
			}
		})
	}
}

func fencedBlocks(page string) []block {
	var blocks []block
	inside, indent := false, ""
	for line := range strings.SplitSeq(page, "\n") {
		before, info, fence := strings.Cut(line, "```")
		switch {
		case fence && strings.TrimSpace(before) == "":
			if inside, indent = !inside, before; inside {
				blocks = append(blocks, block{words: strings.Fields(info)})
			}
		case inside:
			last := &blocks[len(blocks)-1]
			last.lines = append(last.lines, strings.TrimPrefix(line, indent))
		}
	}
	return blocks
}

func (b block) run(t *testing.T, folder string) {
	text := strings.Join(b.lines, "\n") + "\n"
	for _, word := range b.words {
		if name, ok := strings.CutPrefix(word, "file="); ok {
			if err := os.WriteFile(filepath.Join(folder, name), []byte(text), 0o777); err != nil {
				t.Fatal(err)
			}
			return
		}
	}
	if len(b.words) == 0 || b.words[0] != "sh" && b.words[0] != "console" {
		return
	}
	for line := range strings.SplitSeq(strings.ReplaceAll(text, "\\\n", ""), "\n") {
		if line, prompted := strings.CutPrefix(line, "$ "); line != "" && (prompted || b.words[0] == "sh") {
			checkFlags(t, line)
			if !slices.Contains(b.words, "skip") {
				runLine(t, folder, line)
			}
		}
	}
}

// checkFlags parses each call of horario in a line, and runs nothing.
func checkFlags(t *testing.T, line string) {
	t.Helper()
	line, _, _ = strings.Cut(line, " # ")
	for _, call := range regexp.MustCompile(`(?:^|[|&;] +)(?:\./)?horario +([^|&;<>]*)`).FindAllStringSubmatch(line, -1) {
		words, _ := splitWords(call[1], true)
		name, args := splitCommand(words)
		if name == "help" || name == "--help" {
			continue
		}
		table := commands()
		index := slices.IndexFunc(table, func(cmd command) bool { return cmd.name == name })
		if index < 0 {
			t.Errorf("%s: no such command", line)
			continue
		}
		flags, _ := table[index].prepare(&console{err: io.Discard, language: school.English})
		if err := flags.Parse(args); err != nil && !errors.Is(err, pflag.ErrHelp) {
			t.Errorf("%s: %v", line, err)
		}
	}
}

func runLine(t *testing.T, folder, line string) {
	t.Helper()
	for _, program := range []string{"clasp", "cadical", "fet-cl"} {
		if strings.Contains(line, program+" ") || strings.Contains(line, "--solver "+program) {
			testenv.Program(t, program)
		}
	}
	want := []string{"0"}
	if codes := regexp.MustCompile(`# exit (\d+(?: or \d+)*)`).FindStringSubmatch(line); codes != nil {
		want = strings.Split(codes[1], " or ")
	}
	// A README run from the checkout says ./horario.
	shell := exec.Command("sh", "-c", regexp.MustCompile(`(^|\s)\./horario `).ReplaceAllString(line, "${1}horario "))
	shell.Dir, shell.Env = folder, testEnvironment()
	output, err := shell.CombinedOutput()
	if shell.ProcessState == nil {
		t.Fatal(err)
	}
	if got := shell.ProcessState.ExitCode(); !slices.Contains(want, strconv.Itoa(got)) {
		t.Fatalf("%s\nexit code %d, want %s\n%s", line, got, strings.Join(want, " or "), output)
	}
}

// testEnvironment has horario on its PATH, where TestMain put it, and makes it speak English.
func testEnvironment() []string { return append(os.Environ(), "LC_ALL=C", "GORACE=atexit_sleep_ms=0") }
