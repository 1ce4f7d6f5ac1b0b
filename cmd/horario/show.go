package main

import (
	"github.com/spf13/pflag"

	"horario/school"
)

func showCommand() command {
	return command{
		name:      "show",
		arguments: school.Textf("SCHOOL TIMETABLE", "COLEGIO HORARIO"),
		summary:   school.Textf("print a timetable, or write it in another format", "muestra un horario o lo escribe en otro formato"),
		about: school.Textf(
			"Shows a timetable that already exists: on the terminal or, with -o, as a web page, a workbook, a table or a "+
				"calendar. A timetable that breaks a rule is shown too, with its faults marked, and the exit code is then 1.",
			"Muestra un horario que ya existe: en la terminal o, con -o, como página web, libro de Excel, tabla o calendario. "+
				"Un horario que incumple alguna regla también se muestra, con sus errores marcados, y el código de salida es 1."),
		examples: []example{
			{"horario show school.xlsx timetable.json --for Sexto", school.Textf("One group's week.", "La semana de un grupo.")},
			{"horario show school.xlsx timetable.json -o timetable.html", school.Textf(
				"A page to print.", "Una página para imprimir.")},
			{"horario show school.xlsx timetable.json -o sexto.ics --for Sexto \\\n" +
				"    --term 2027-01-25..2027-06-18 --zone America/Bogota --bells \\\n" +
				"    7:00-7:50,7:50-8:40,8:40-9:30,9:30-10:20,11:00-11:50,11:50-12:40", school.Textf(
				"A calendar for a phone.", "Un calendario para el teléfono.")},
		},
		define: defineShow,
	}
}

func defineShow(c *console, flags *pflag.FlagSet) func([]string) error {
	outputs := timetableFlags(c, flags)
	outputs.options.Solved = false
	input := schoolAndTimetableFlags(c, flags)
	return func(args []string) error {
		source, err := input.read(args[0])
		if err != nil {
			return err
		}
		given, err := input.readTimetable(source, args[1])
		if err != nil {
			return err
		}
		outputs.options.Faults = given.Faults
		if err := outputs.check(source, args[1]); err != nil {
			return err
		}
		if err := outputs.deliver(source, source.QualifyGiven(given)); err != nil {
			return err
		}
		if !source.Judge(given).OK() {
			return exitNo
		}
		return nil
	}
}
