package main

import (
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/spf13/pflag"
)

const (
	helpWidth  = 80 // the narrowest terminal in common use
	flagColumn = 27 // where a flag's description begins
)

// printOverview lists the commands.
func printOverview(c *console, w io.Writer) {
	var page strings.Builder
	page.WriteString(c.say("horario makes weekly school timetables, and proves them best.\n\n"+
		"Usage: horario COMMAND [arguments] [flags]\n\nCommands:\n",
		"horario hace horarios escolares semanales y demuestra que son los mejores.\n\n"+
			"Uso: horario ORDEN [argumentos] [opciones]\n\nÓrdenes:\n"))
	for _, cmd := range commands() {
		page.WriteString(wrap(fmt.Sprintf("  %-10s", cmd.name), cmd.summary.In(c.language)))
	}
	page.WriteString(c.say(`
To begin, in your browser:
  horario app
Or with commands:
  horario init school.xlsx
  horario solve school.xlsx -o timetable.html

`, `
Para empezar, en su navegador:
  horario app
O con órdenes:
  horario init colegio.xlsx
  horario solve colegio.xlsx -o horario.html

`))
	page.WriteString(wrap("", c.say(
		`"horario help COMMAND" gives a command's flags and examples. En español: horario help --lang es`,
		`"horario help ORDEN" muestra las opciones de una orden, con ejemplos. In English: horario help --lang en`)))
	page.WriteString("\n" + wrap("", c.say(
		"Exit codes: 0 done; 1 no timetable exists, or the timetable or answer is wrong; 2 bad input or usage; "+
			"3 time ran out with no timetable and no proof.",
		"Códigos de salida: 0 hecho; 1 no existe ningún horario, o el horario o la respuesta tienen errores; "+
			"2 datos o uso incorrectos; 3 se agotó el tiempo sin horario y sin demostración.")))
	fmt.Fprint(w, page.String())
}

// printHelp describes one command.
func printHelp(c *console, cmd command, flags *pflag.FlagSet) {
	var page strings.Builder
	page.WriteString(c.say("Usage: %s\n", "Uso: %s\n", cmd.usage()))
	for paragraph := range strings.SplitSeq(cmd.about.In(c.language), "\n\n") {
		page.WriteString("\n" + wrap("", paragraph))
	}
	page.WriteString(c.say("\nFlags:\n", "\nOpciones:\n"))
	for _, short := range []bool{true, false} { // a flag has a short form because it is the most used
		flags.VisitAll(func(flag *pflag.Flag) {
			if (flag.Shorthand != "") == short {
				page.WriteString(describeFlag(c, flag))
			}
		})
	}
	page.WriteString(c.say("\nExamples:\n", "\nEjemplos:\n"))
	for _, example := range cmd.examples {
		page.WriteString("  " + example.line + "\n" + wrap("      ", example.does.In(c.language)))
	}
	fmt.Fprint(c.out, page.String())
}

// describeFlag stands in for pflag's own listing, which speaks only English.
func describeFlag(c *console, flag *pflag.Flag) string {
	placeholder, usage := pflag.UnquoteUsage(flag)
	head := "  --" + flag.Name + " " + placeholder
	if flag.Shorthand != "" {
		head = "  -" + flag.Shorthand + "," + head[1:]
	}
	if !slices.Contains([]string{"", "0", "false", "[]"}, flag.DefValue) {
		usage += c.say(" (default: %s)", " (por defecto, %s)", flag.DefValue)
	}
	if utf8.RuneCountInString(head) >= flagColumn {
		return head + "\n" + wrap(strings.Repeat(" ", flagColumn), usage)
	}
	return wrap(fmt.Sprintf("%-*s", flagColumn, head), usage)
}

// wrap breaks text into lines. The first begins with head, and the rest are indented as far.
func wrap(head, text string) string {
	var lines strings.Builder
	lines.WriteString(head)
	indent := utf8.RuneCountInString(head)
	column := indent
	for word := range strings.FieldsSeq(text) {
		length := utf8.RuneCountInString(word)
		switch {
		case column == indent:
		case column+1+length > helpWidth:
			lines.WriteString("\n" + strings.Repeat(" ", indent))
			column = indent
		default:
			lines.WriteByte(' ')
			column++
		}
		lines.WriteString(word)
		column += length
	}
	return lines.String() + "\n"
}
