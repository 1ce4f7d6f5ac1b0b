package outside

import (
	"cmp"
	"path/filepath"
	"slices"
	"strings"
)

// A launcher is a program that only runs another, which is named after the launcher's own options and operands.
type launcher struct {
	// valued lists, between spaces, the options that take a value, which may be the next word.
	valued string
	// inline lists the options whose value is the command itself.
	inline string
	// operands is the number of words between the options and the command, such as timeout's duration.
	operands int
}

var shell = launcher{valued: "-o -O --rcfile --init-file", inline: "-c"}

var launchers = map[string]launcher{
	"env":     {valued: "-u --unset -C --chdir -a --argv0 -P", inline: "-S --split-string"},
	"nice":    {valued: "-n --adjustment"},
	"ionice":  {valued: "-c --class -n --classdata"},
	"chrt":    {valued: "-T --sched-runtime -P --sched-period -D --sched-deadline", operands: 1},
	"taskset": {operands: 1},
	"numactl": {valued: "-C --physcpubind -N --cpunodebind -m --membind -i --interleave -p --preferred"},
	"timeout": {valued: "-s --signal -k --kill-after", operands: 1},
	"time":    {valued: "-f --format -o --output"},
	"stdbuf":  {valued: "-i --input -o --output -e --error"},
	"flock":   {valued: "-w --timeout --wait -E --conflict-exit-code", operands: 1},
	"sudo":    {valued: "-u --user -g --group -D --chdir"},
	"python":  {valued: "-W -X", inline: "-m"},
	"java":    {valued: "-cp -classpath --class-path"},
	"nohup":   {}, "setsid": {}, "prlimit": {}, "unbuffer": {}, "busybox": {}, "exec": {},
	"sh": shell, "bash": shell, "dash": shell, "zsh": shell,
}

// Name returns the name of a command's solver, under which Run posts what it finds and proves. It looks past
// programs that only launch another, but never at the solver's own arguments, which may name its SAT back end.
func Name(command []string) string { return cmp.Or(solverIn(command), filepath.Base(command[0])) }

// solverIn returns nothing for a command that has only launchers.
func solverIn(command []string) string {
	for len(command) > 0 {
		name := filepath.Base(command[0])
		known, launches := launcherNamed(name)
		if !launches {
			return name
		}
		command = known.command(command[1:])
	}
	return ""
}

// launcherNamed knows python3.12, timeout.exe, and gtimeout, as GNU's tools are called on macOS.
func launcherNamed(name string) (launcher, bool) {
	name = strings.TrimRight(strings.TrimSuffix(strings.ToLower(name), ".exe"), "0123456789.")
	known, ok := launchers[strings.TrimPrefix(name, "g")]
	return known, ok
}

// command returns what the launcher runs, given its arguments.
func (l launcher) command(words []string) []string {
	for len(words) > 0 && strings.HasPrefix(words[0], "-") {
		option, value, attached := l.option(words[0])
		if words = words[1:]; option != "" && !attached && len(words) > 0 {
			value, words = words[0], words[1:]
		}
		if slices.Contains(strings.Fields(l.inline), option) {
			if script := strings.Fields(value); !strings.ContainsAny(value, ";|&\n") && namesProgram(script) {
				return l.command(script)
			}
			break // what a longer script runs can only be told from its arguments
		}
	}
	words = words[min(l.operands, len(words)):]
	for len(words) > 0 && (words[0] == "" || words[0][0] == '-' || strings.Contains(words[0], "=")) {
		words = words[1:] // a variable's setting, or "--"
	}
	return words
}

// namesProgram reports whether a shell's simple command has its program's name, and not a variable in its place.
func namesProgram(script []string) bool {
	name := solverIn(script)
	return name != "" && !strings.Contains(name, "$")
}

// option returns the option in a word that takes a value, if there is one, and the value if the word has that too.
// As for getopt, short options may be joined, as in -vsKILL, and a long one may be cut short.
func (l launcher) option(word string) (option, value string, attached bool) {
	options := strings.Fields(l.valued + " " + l.inline)
	if slices.Contains(options, word) {
		return word, "", false
	}
	if strings.HasPrefix(word, "--") {
		word, value, attached = strings.Cut(word, "=")
		if at := slices.IndexFunc(options, func(long string) bool { return strings.HasPrefix(long, word) }); at >= 0 && word != "--" {
			return options[at], value, attached
		}
		return "", "", false
	}
	for at := 1; at < len(word); at++ {
		if option := "-" + word[at:at+1]; slices.Contains(options, option) {
			return option, word[at+1:], at+1 < len(word)
		}
	}
	return "", "", false
}
