package main

import (
	"context"
	"errors"
	"os"
	"time"

	"github.com/spf13/pflag"

	"horario/internal/explain"
	"horario/school"
	"horario/solve"
)

func solveCommand() command {
	return command{
		name:      "solve",
		arguments: school.Textf("SCHOOL", "COLEGIO"),
		summary:   school.Textf("make the best timetable for a school", "hace el mejor horario para un colegio"),
		about: school.Textf(
			"Makes the timetable with the best score: the most blocks, which are two hours of a lesson in a row, less the "+
				"penalties of the school's weighted rules. It stops as soon as it has proven that none is better, or else when "+
				"the time is up or on Ctrl-C, with the best so far. If no timetable exists, it says why.\n\n"+
				"SCHOOL is an .xlsx, .csv, .tsv, .json, .fet or XHSTT .xml file. With no -o, each group's week is printed.",
			"Hace el horario con la mejor puntuación: el mayor número de bloques, que son dos horas seguidas de una clase, "+
				"menos las penalizaciones de las reglas con peso. Se detiene en cuanto demuestra que no hay otro mejor o, si no, "+
				"al agotarse el tiempo o con Ctrl-C, con el mejor hasta entonces. Si no existe ningún horario, explica por qué.\n\n"+
				"COLEGIO es un archivo .xlsx, .csv, .tsv, .json, .fet o .xml de XHSTT. Sin -o, muestra la semana de cada grupo."),
		examples: []example{
			{"horario solve school.xlsx -o timetable.html -o timetable.json", school.Textf(
				"A page to print, and a file to keep.", "Una página para imprimir y un archivo para conservar.")},
			{"horario solve school.xlsx --from timetable.json -o new.json", school.Textf(
				"After a change to the school, move as few hours as possible.",
				"Tras un cambio en el colegio, mueve el menor número posible de horas.")},
			{"horario solve school.json --solver 'clasp -t 2' --time 5m", school.Textf(
				"Have an outside solver do the search.", "Encarga la búsqueda a un resolutor externo.")},
		},
		define: defineSolve,
	}
}

// searchFlags are the flags that steer the search.
type searchFlags struct {
	limit                      *time.Duration
	methods                    func() solve.Options
	maxMoves                   *int
	solver, solverFormat, from *string
	progress, tidy, partial    *bool
}

func defineSolve(c *console, flags *pflag.FlagSet) func([]string) error {
	search := defineSearchFlags(c, flags)
	outputs := timetableFlags(c, flags)
	outputs.timed = true
	input := schoolAndTimetableFlags(c, flags)
	return func(args []string) error {
		options, err := search.options(flags)
		if err != nil {
			return err
		}
		source, err := input.read(args[0])
		if err != nil {
			return err
		}
		if err := outputs.check(source, *search.from); err != nil {
			return err
		}
		for _, warning := range explain.Misspellings(source.School) {
			c.noteOn(args[0], []school.Text{warning.Message})
		}
		if flags.Changed("from") {
			earlier, err := input.readTimetable(source, *search.from)
			if err != nil {
				return err
			}
			options.From = earlier.Timetable
		}
		if !flags.Changed("tidy") {
			options.Tidy = source.IsSpreadsheet()
		}
		ctx, stop := c.searchContext(*search.limit)
		defer stop()
		var stopProgress func()
		options.Progress, stopProgress = c.followProgress(*search.progress, *search.limit)
		if follow := options.Progress; follow != nil {
			options.Progress = func(p solve.Progress) { p.Bound = source.Bound(p.Bound); follow(p) }
		}
		timetable, err := solve.Solve(ctx, source.School, options)
		stopProgress()
		if timetable == nil {
			return withSolverCode(err)
		}
		stopped := ctx.Err()
		if stopped == nil && err == nil && stoppedByTheClock(timetable, options) {
			stopped = context.DeadlineExceeded
		}
		timetable = source.Qualify(timetable)
		return errors.Join(outputs.deliver(source, timetable, credits(timetable, stopped, methodsAsked(flags))...), withSolverCode(err))
	}
}

// stoppedByTheClock reports whether a search ended unproven before its deadline, so as to leave time for what follows it.
func stoppedByTheClock(t *school.Timetable, options solve.Options) bool {
	if t.Status == school.Partial {
		return !t.LeftOut.Least
	}
	return t.Replan != nil && t.Placements != nil && !t.Replan.Best || t.Replan == nil && t.Status != school.Optimal && options.Tidy
}

func defineSearchFlags(c *console, flags *pflag.FlagSet) searchFlags {
	return searchFlags{
		limit: timeFlag(c, flags, defaultTime),
		from: flags.String("from", "", c.say(
			"start from an earlier `TIMETABLE`, and move the fewest of its hours",
			"partir de un `HORARIO` anterior y mover el menor número de sus horas")),
		maxMoves: numberFlag(flags, "max-moves", -1, 0, c.say(
			"with --from: seek instead the best score within this many moved hours",
			"con --from: buscar en cambio la mejor puntuación moviendo como mucho tantas horas")),
		methods: methodFlags(c, flags),
		solver: flags.String("solver", "", c.say(
			"search with an outside SAT or MaxSAT solver: its `COMMAND` and arguments, quoted as in a shell",
			"buscar con un resolutor externo de SAT o MaxSAT: su `ORDEN` y sus argumentos, con comillas como en un shell")),
		solverFormat: choiceFlag(flags, "solver-format", "", []string{"wcnf", "wcnf-old", "cnf"}, c.say(
			"the format that the solver reads (default: known by its name)",
			"el formato que lee el resolutor (por defecto, se deduce de su nombre)")),
		tidy: flags.Bool("tidy", false, c.say(
			"at no cost in score, seek compact days for pupils, and few gaps for teachers (default: on for a spreadsheet)",
			"sin perder puntuación, buscar jornadas compactas para los alumnos y pocos huecos para los docentes "+
				"(por defecto, activado con una hoja de cálculo)")),
		partial: flags.Bool("partial", false, c.say(
			"with no whole timetable, write the one that leaves out the fewest hours",
			"si no hay un horario completo, escribir el que deja fuera menos horas")),
		progress: flags.Bool("progress", false, c.say(
			"print a line on standard error for each better score or bound",
			"escribir una línea en la salida de errores por cada mejora de la puntuación o de la cota")),
	}
}

// methodFlags defines the flags that choose who searches, and returns what gives their options once they are parsed.
func methodFlags(c *console, flags *pflag.FlagSet) func() solve.Options {
	seed := seedFlag(flags, c.say(
		"start the random choices here; with --workers 1, a run that ends by proof repeats exactly",
		"semilla de las elecciones al azar; con --workers 1, una búsqueda que termina en demostración se repite igual"))
	workers := numberFlag(flags, "workers", 0, 1, c.say(
		"how many searches run at once (default: one for each core)",
		"cuántas búsquedas corren a la vez (por defecto, una por núcleo)"))
	engine := choiceFlag(flags, "engine", string(solve.Auto), []string{string(solve.Auto), string(solve.SAT), string(solve.Local)},
		c.say("search with gophersat (sat), by local search (local), or with both",
			"buscar con gophersat (sat), con búsqueda local (local) o con ambos"))
	flags.Bool("methods", false, c.say(
		"name the methods that found and proved the result",
		"nombrar los métodos que hallaron y demostraron el resultado"))
	return func() solve.Options {
		return solve.Options{Engine: solve.Engine(*engine), Seed: *seed, Workers: *workers}
	}
}

// options refuses flags that would have no effect together, and returns the rest as the search takes them.
func (f searchFlags) options(flags *pflag.FlagSet) (solve.Options, error) {
	options := f.methods()
	options.SolverFormat, options.Tidy, options.Partial = *f.solverFormat, *f.tidy, *f.partial
	for _, pair := range [][2]string{{"max-moves", "from"}, {"solution", "from"}, {"solver-format", "solver"}} {
		if flags.Changed(pair[0]) && !flags.Changed(pair[1]) {
			return options, usageError("solve", school.Textf("--%s needs --%s", "--%s necesita --%s", pair[0], pair[1]))
		}
	}
	if flags.Changed("max-moves") {
		options.MaxMoves = f.maxMoves
	}
	if !flags.Changed("solver") {
		return options, nil
	}
	var balanced bool
	options.Solver, balanced = splitWords(*f.solver, os.PathSeparator != '\\')
	switch {
	case !balanced:
		return options, usageError("solve", school.Textf("--solver: a quotation is left open", "--solver: falta cerrar unas comillas"))
	case len(options.Solver) == 0 || options.Solver[0] == "":
		return options, usageError("solve", school.Textf("--solver names no program", "--solver no nombra ningún programa"))
	case options.Engine == solve.Local:
		return options, usageError("solve", school.Textf("--solver cannot be used with --engine local",
			"--solver no se puede usar con --engine local"))
	}
	return options, nil
}
