package main

import (
	"io"
	"slices"

	"github.com/spf13/pflag"

	"horario/internal/format/formats"
	"horario/internal/phrase"
	"horario/school"
	"horario/solve"
)

func checkCommand() command {
	return command{
		name:      "check",
		arguments: school.Textf("SCHOOL", "COLEGIO"),
		summary:   school.Textf("say whether a school has a timetable, and if not, why", "dice si un colegio tiene horario y, si no, por qué"),
		about: school.Textf(
			"Looks for any timetable at all, and stops at the first. If there is none, it names a smallest set of the school's "+
				"facts that cannot hold together, and a change that would lift it. It also warns of what is legal but suspect, "+
				"such as a teacher with no spare hour or with no lesson, and lists each group's and each teacher's hours.\n\n"+
				"It exits with 0 if there is a timetable, with 1 if there is none, and with 3 if the time runs out first.",
			"Busca un horario cualquiera y se detiene en el primero. Si no hay ninguno, señala un conjunto mínimo de datos del "+
				"colegio que no pueden cumplirse a la vez, y un cambio que lo resolvería. También avisa de lo que es válido pero "+
				"sospechoso, como un docente sin ninguna hora de margen o sin clases, y enumera las horas de cada grupo y docente.\n\n"+
				"Termina con el código 0 si hay horario, con 1 si no lo hay y con 3 si antes se agota el tiempo."),
		examples: []example{
			{"horario check school.xlsx", school.Textf(
				"Try the school after each change.", "Prueba el colegio después de cada cambio.")},
			{"horario check school.xlsx -o why.json", school.Textf(
				"Keep the reasons and warnings as data.", "Guarda los motivos y los avisos como datos.")},
		},
		define: defineCheck,
	}
}

func defineCheck(c *console, flags *pflag.FlagSet) func([]string) error {
	limit := timeFlag(c, flags, defaultTime)
	methods := methodFlags(c, flags)
	paths := flags.StringArrayP("output", "o", nil, c.say(
		"write the result to a .json `FILE`; - is standard output; may be repeated",
		"escribir el resultado en un `ARCHIVO` .json; - es la salida estándar; se puede repetir"))
	input := schoolFlags(c, flags)
	return func(args []string) error {
		if at := slices.IndexFunc(*paths, func(path string) bool { return !formats.IsJSON(path) }); at >= 0 {
			return usageError("check", school.Textf("%s: check writes only .json files; solve writes timetables in other formats",
				"%s: check solo escribe archivos .json; solve escribe horarios en otros formatos", (*paths)[at]))
		}
		source, err := input.read(args[0])
		if err != nil {
			return err
		}
		if err := c.checkOutputs(*paths, source.File); err != nil {
			return err
		}
		ctx, stop := c.searchContext(*limit)
		defer stop()
		result, err := solve.Check(ctx, source.School, methods())
		if err != nil {
			return err
		}
		result = source.Qualify(result)
		var words io.Writer = c.out
		if slices.ContainsFunc(*paths, c.isStandardOutput) {
			words = c.err
		}
		lines, code := []school.Text{school.Textf("A timetable exists.", "Existe un horario.")}, exitDone
		if parts := source.LeftOut(); parts.Hard != (school.Text{}) || parts.Unknown != (school.Text{}) {
			lines[0] = school.Textf("A timetable exists for the part of the file that was kept.",
				"Existe un horario para la parte del archivo que se ha conservado.")
		}
		if isBare(result) {
			lines, code = whyNone(result)
			lines = append(lines, credits(result, ctx.Err(), methodsAsked(flags))...)
		}
		c.println(words, slices.Concat(lines, warningLines(result.Warnings), hourLines(source.School))...)
		for _, path := range *paths {
			if err := c.writeOutput(path, result.WriteJSON); err != nil {
				return err
			}
		}
		return code
	}
}

// whyNone words a result that has no timetable, and gives its exit code.
func whyNone(t *school.Timetable) ([]school.Text, exitCode) {
	switch {
	case t.Replan != nil:
		return []school.Text{t.Replan.Message}, exitTimeUp
	case t.Status == school.Unknown:
		return []school.Text{school.Textf("No timetable was found, and none was ruled out.",
			"No se encontró ningún horario, ni se demostró que no exista.")}, exitTimeUp
	}
	lines := []school.Text{school.Textf("No timetable exists.", "No existe ningún horario.")}
	if len(t.Reasons) > 1 {
		lines = append(lines, school.Textf("There are %d reasons, and each must be lifted.",
			"Hay %d motivos, y hay que resolverlos todos.", len(t.Reasons)))
	}
	for _, reason := range t.Reasons {
		lines = append(lines, school.Text{}, reason.Message)
	}
	return lines, exitNo
}

func warningLines(warnings []school.Warning) []school.Text {
	if len(warnings) == 0 {
		return nil
	}
	lines := []school.Text{{}, phrase.Noun{EN: "warning:", ENs: "warnings:", ES: "aviso:", ESs: "avisos:"}.Count(len(warnings))}
	for _, warning := range warnings {
		lines = append(lines, school.Textf("  %s", "  %s", warning.Message))
	}
	return lines
}

// hourLines lists the weekly hours of each group and each teacher, to be held against the school's own totals.
func hourLines(s *school.School) []school.Text {
	groups, teachers := map[string]int{}, map[string]int{}
	for _, lesson := range s.Lessons {
		for _, name := range lesson.Groups {
			groups[name] += lesson.Hours
		}
		for _, name := range lesson.Teachers {
			teachers[name] += lesson.Hours
		}
	}
	var lines []school.Text
	list := func(title school.Text, resources []school.Resource, hours map[string]int) {
		if len(resources) > 0 {
			lines = append(lines, school.Text{}, title)
		}
		for _, resource := range resources {
			lines = append(lines, school.Textf("%5d  %s", "%5d  %s", hours[resource.Name], resource.Name))
		}
	}
	list(school.Textf("Hours of each group:", "Horas de cada grupo:"), s.Groups, groups)
	list(school.Textf("Hours of each teacher:", "Horas de cada docente:"), s.Teachers, teachers)
	return lines
}
