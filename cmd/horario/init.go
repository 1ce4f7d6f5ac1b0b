package main

import (
	"os"
	"path/filepath"
	"strings"

	"github.com/spf13/pflag"

	"horario/instances"
	"horario/internal/format/formats"
	"horario/internal/format/workbook"
	"horario/school"
)

func initCommand() command {
	return command{
		name:      "init",
		arguments: school.Textf("FILE", "ARCHIVO"),
		summary:   school.Textf("write an example school to start from", "escribe un colegio de ejemplo para empezar"),
		about: school.Textf(
			"Writes a small, made-up school, to be replaced with your own. An .xlsx workbook explains itself as you fill it in. "+
				"FILE may also be .json, .csv or .tsv. A file that exists already is never replaced.",
			"Escribe un colegio pequeño e inventado, para que lo sustituya por el suyo. El libro .xlsx trae sus propias "+
				"instrucciones. ARCHIVO también puede ser .json, .csv o .tsv. Nunca se reemplaza un archivo que ya existe."),
		examples: []example{
			{"horario init school.xlsx", school.Textf("A workbook to fill in.", "Un libro de Excel para rellenar.")},
			{"horario init colegio.xlsx --lang es", school.Textf("The same in Spanish.", "Lo mismo, en español.")},
		},
		define: func(c *console, _ *pflag.FlagSet) func([]string) error {
			return func(args []string) error { return runInit(c, args[0]) }
		},
	}
}

func runInit(c *console, file string) error {
	// What is there may well be the example, with a week's work typed into it.
	if info, err := os.Stat(file); err == nil && info.Mode().IsRegular() && info.Size() > 0 {
		return &school.Error{File: file, Cause: school.Textf("it exists already; choose another name, or delete it first",
			"ya existe; elija otro nombre o bórrelo antes")}
	}
	outputs := &schoolOutputs{c: c, paths: []string{file}}
	if err := outputs.check(); err != nil {
		return err
	}
	example := instances.Example()
	if strings.EqualFold(filepath.Ext(file), ".xlsx") {
		example = workbook.Template(c.language)
	}
	if err := outputs.deliver(&formats.Source{School: example}); err != nil {
		return err
	}
	if !c.isStandardOutput(file) {
		c.note(school.Textf("%s holds a made-up school. Put yours in its place, or try it as it is:\n  %s -o timetable.html",
			"%s contiene un colegio inventado. Ponga el suyo en su lugar o pruébelo tal como está:\n  %s -o horario.html",
			file, joinWords("horario", "solve", file)))
	}
	return nil
}
