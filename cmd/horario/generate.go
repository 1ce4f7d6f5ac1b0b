package main

import (
	"github.com/spf13/pflag"

	"horario/instances"
	"horario/internal/format/formats"
	"horario/school"
)

func generateCommand() command {
	return command{
		name:    "generate",
		summary: school.Textf("make up a school of any size, for experiments", "inventa un colegio de cualquier tamaño, para hacer pruebas"),
		about: school.Textf(
			"Makes up a school of five full days, around a hidden timetable, so that it always has one. The same flags give the "+
				"same school. --groups and --periods are required. With no -o, it is printed as JSON.\n\n"+
				"In a contract school, teachers have whole days or the ends of days off. A realistic one adds a break, "+
				"electives in split groups, laboratories to choose from, sessions and wishes. In the other two kinds teachers have single "+
				"hours off, which is tight: a planted school can still meet its simple bound, and a scattered one may not.",
			"Inventa un colegio de cinco días completos en torno a un horario oculto, de modo que siempre tiene alguno. Las mismas "+
				"opciones dan el mismo colegio. --groups y --periods son obligatorias. Sin -o, se muestra en JSON.\n\n"+
				"En un colegio contract, los docentes libran días enteros o sus extremos. Uno realistic añade un descanso, "+
				"optativas en grupos divididos, laboratorios a elegir, sesiones y preferencias. En los otros dos tipos los docentes libran horas "+
				"sueltas, lo que deja poco margen: uno planted aún puede alcanzar su cota simple, y uno scattered quizá no."),
		examples: []example{
			{"horario generate --groups 40 --periods 9 -o large.json", school.Textf("A large school.", "Un colegio grande.")},
			{"horario generate --groups 20 --periods 7 --kind planted --seed 3 -o tight.json", school.Textf(
				"A hard one, whose optimum is known.", "Uno difícil, cuyo óptimo se conoce.")},
		},
		define: defineGenerate,
	}
}

func defineGenerate(c *console, flags *pflag.FlagSet) func([]string) error {
	groups := numberFlag(flags, "groups", 0, 1, c.say("the number of groups", "el número de grupos"))
	periods := numberFlag(flags, "periods", 0, 1, c.say("the periods in a day", "las horas de clase de un día"))
	seed := seedFlag(flags, c.say("another seed gives another school", "otra semilla da otro colegio"))
	kind := choiceFlag(flags, "kind", string(instances.Contract),
		[]string{string(instances.Contract), string(instances.Planted), string(instances.Scattered), string(instances.Realistic)},
		c.say("the kind of school", "el tipo de colegio"))
	teachers := numberFlag(flags, "teachers", 0, 1, c.say(
		"the size of the staff; fewer is tighter (default: by the number of groups)",
		"el número de docentes; con menos hay menos margen (por defecto, según el número de grupos)"))
	away := numberFlag(flags, "away", 0, 1, c.say(
		"the periods a week in which a teacher is unavailable, on average; more is tighter (default: by the number of groups)",
		"las horas semanales en que un docente no está, de media; con más hay menos margen (por defecto, según el número de grupos)"))
	outputs := schoolOutputFlag(c, flags)
	return func([]string) error {
		if *groups == 0 || *periods == 0 {
			return usageError("generate", school.Textf("--groups and --periods are required", "--groups y --periods son obligatorias"))
		}
		if len(outputs.paths) == 0 {
			outputs.paths = []string{standardStream}
		}
		if err := outputs.check(); err != nil {
			return err
		}
		s, err := instances.Generate(instances.Options{
			Groups: *groups, Periods: *periods, Seed: *seed, Kind: instances.Kind(*kind), Teachers: *teachers, Away: *away,
		})
		if err != nil {
			return err
		}
		return outputs.deliver(&formats.Source{School: s})
	}
}
