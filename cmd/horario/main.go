// Horario makes weekly school timetables and proves them best. Run "horario help" for its commands.
package main

import (
	"errors"
	"fmt"
	"os"
	"strings"

	"github.com/spf13/pflag"

	_ "horario/internal/heap" // a short run is mostly page faults without it
	"horario/school"
)

// A command is one row of the command table.
type command struct {
	name string
	// arguments names the positional arguments, such as "SCHOOL TIMETABLE". The last is optional if it is in brackets.
	arguments school.Text
	summary   school.Text // one line, for the list of commands
	about     school.Text // paragraphs, for the command's own help; they are wrapped on printing
	examples  []example
	// define declares the command's flags, and returns what to run once they are parsed.
	define func(c *console, flags *pflag.FlagSet) func(args []string) error
}

// An example is a command line and what it does.
type example struct {
	line string
	does school.Text
}

// commands returns the command table, in the order of the help.
func commands() []command {
	return []command{
		// For a school.
		appCommand(),
		initCommand(),
		solveCommand(),
		checkCommand(),
		verifyCommand(),
		showCommand(),
		convertCommand(),
		generateCommand(),

		// For SAT and MaxSAT solvers.
		encodeCommand(),
		decodeCommand(),
		maxsatCommand(),

		// About the program.
		versionCommand(),
	}
}

func main() {
	c := newConsole(os.Args[1:])
	c.watchSignals()
	os.Exit(c.finish(dispatch(c, os.Args[1:])))
}

// dispatch runs the command that args name.
func dispatch(c *console, args []string) error {
	name, args := splitCommand(args)
	switch name {
	case "":
		if doubleClicked() {
			return appCommand().run(c, args)
		}
		printOverview(c, c.err)
		return exitBadInput
	case "help", "ayuda", "--help", "-h":
		if name, args = splitCommand(args); name == "" || name == "help" {
			printOverview(c, c.out)
			return nil
		}
		args = append(args, "--help")
	case "--version":
		name = "version"
	}
	var names []string
	for _, cmd := range commands() {
		if cmd.name == name {
			return cmd.run(c, args)
		}
		names = append(names, cmd.name)
	}
	if isDroppedFile(name) {
		return appCommand().run(c, append([]string{name}, args...))
	}
	return usageError("", school.Textf("unknown command %q%s", "no existe la orden %q%s", name, suggest(name, names)))
}

// splitCommand takes the command's name out of args. Only --lang may come before it.
func splitCommand(args []string) (name string, rest []string) {
	for i := 0; i < len(args); i++ {
		switch {
		case args[i] == "--lang":
			i++
		case !strings.HasPrefix(args[i], "--lang="):
			return args[i], append(args[:i:i], args[i+1:]...)
		}
	}
	return "", args
}

// prepare returns all of the command's flags, and what to run once they are parsed.
func (cmd command) prepare(c *console) (*pflag.FlagSet, func(args []string) error) {
	flags := pflag.NewFlagSet(cmd.name, pflag.ContinueOnError)
	flags.SortFlags = false
	flags.Usage = func() {}
	action := cmd.define(c, flags)
	choiceFlag(flags, "lang", "", []string{string(school.English), string(school.Spanish)},
		c.say("the language of messages and reports (default: the system's)",
			"el idioma de los mensajes y los informes (por defecto, el del sistema)"))
	return flags, action
}

func (cmd command) run(c *console, args []string) error {
	flags, action := cmd.prepare(c)
	repeats, err := parseFlags(flags, args)
	switch {
	case errors.Is(err, pflag.ErrHelp):
		printHelp(c, cmd, flags)
		return nil
	case err != nil:
		return usageError(cmd.name, explainFlagError(err, flags))
	}
	c.note(repeats...)
	c.languageGiven = flags.Changed("lang")
	wanted := strings.Fields(cmd.arguments.In(c.language))
	switch given := flags.NArg(); {
	case given < len(wanted) && !strings.HasPrefix(wanted[given], "["):
		return usageError(cmd.name, school.Textf("missing %s. Usage: %s", "falta %s. Uso: %s", wanted[given], cmd.usage()))
	case given > len(wanted):
		return usageError(cmd.name,
			school.Textf("unexpected argument %q. Usage: %s", "sobra el argumento %q. Uso: %s", flags.Arg(len(wanted)), cmd.usage()))
	}
	return action(flags.Args())
}

func (cmd command) usage() school.Text {
	line := school.Text{
		EN: strings.TrimSpace(fmt.Sprint(cmd.name, " ", cmd.arguments.EN)),
		ES: strings.TrimSpace(fmt.Sprint(cmd.name, " ", cmd.arguments.ES)),
	}
	return school.Textf("horario %s [flags]", "horario %s [opciones]", line)
}
