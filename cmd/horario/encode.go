package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"text/tabwriter"

	"github.com/spf13/pflag"

	"horario/encode"
	"horario/encode/card"
	"horario/internal/fileio/compressed"
	"horario/maxsat"
	"horario/school"
)

func encodeCommand() command {
	return command{
		name:      "encode",
		arguments: school.Textf("SCHOOL", "COLEGIO"),
		summary:   school.Textf("write a school as a formula", "escribe un colegio como fórmula"),
		about: school.Textf(
			"Writes the formula whose models are the school's timetables, for any SAT or MaxSAT solver. The same input gives "+
				"the same bytes. A WCNF has a comment \"c offset N\": an optimal model's score is N less its cost. "+
				"\"horario decode\" reads the solver's answer.",
			"Escribe la fórmula cuyos modelos son los horarios del colegio, para cualquier resolutor de SAT o MaxSAT. La misma "+
				"entrada da los mismos bytes. Una WCNF lleva un comentario \"c offset N\": la puntuación de un modelo óptimo es N "+
				"menos su coste. \"horario decode\" lee la respuesta del resolutor."),
		examples: []example{
			{"horario encode school.json -o school.wcnf.xz --stats", school.Textf(
				"The MaxSAT Evaluation's format, packed, and its size by constraint.",
				"El formato de la MaxSAT Evaluation, comprimido, y su tamaño por restricción.")},
			{"horario encode school.json --format wcnf-old | clasp | horario decode school.json -", school.Textf(
				"To clasp and back.", "Ida y vuelta con clasp.")},
			{"horario encode school.json --at-least 90 -o better.cnf", school.Textf(
				"For a plain SAT solver: is there a timetable that scores 90?",
				"Para un resolutor de SAT: ¿hay un horario que puntúe 90?")},
		},
		define: defineEncode,
	}
}

func defineEncode(c *console, flags *pflag.FlagSet) func([]string) error {
	paths := flags.StringArrayP("output", "o", nil, c.say(
		"write the formula to a `FILE`, packed if its name ends in .gz or .xz (default: standard output); may be repeated",
		"escribir la fórmula en un `ARCHIVO`, comprimido si termina en .gz o .xz (por defecto, la salida estándar); se puede repetir"))
	format := choiceFlag(flags, "format", "", []string{string(maxsat.WCNF), string(maxsat.OldWCNF), string(maxsat.CNF)}, c.say(
		"the MaxSAT Evaluation's format since 2022, its earlier one, or plain DIMACS (default: cnf for a .cnf file, else wcnf)",
		"el formato de la MaxSAT Evaluation desde 2022, el anterior o DIMACS (por defecto, cnf para un archivo .cnf; si no, wcnf)"))
	var atLeast *int
	flags.Var(&parsedValue{placeholder: c.say("SCORE", "PUNTUACIÓN"), parse: func(text string) error {
		score, err := strconv.Atoi(text)
		if err != nil || score < math.MinInt/2 {
			return errorf("expected a whole number", "debe ser un número entero")
		}
		atLeast = &score
		return nil
	}}, "at-least", c.say("allow only timetables with this score or more", "admitir solo horarios con esta puntuación o más"))
	cardinality := choiceFlag(flags, "cardinality", string(card.Network),
		[]string{string(card.Network), string(card.Totalizer), string(card.Sequential)},
		c.say("how clauses count", "cómo cuentan las cláusulas"))
	stats := flags.Bool("stats", false, c.say(
		"print the variables and clauses of each constraint, on standard error if the formula takes standard output",
		"mostrar las variables y cláusulas de cada restricción, por la salida de errores si la fórmula ocupa la estándar"))
	input := schoolFlags(c, flags)
	return func(args []string) error {
		source, err := input.read(args[0])
		if err != nil {
			return err
		}
		if len(*paths) == 0 {
			*paths = []string{standardStream}
		}
		if err := c.checkOutputs(*paths, source.File); err != nil {
			return err
		}
		statsTo := io.Writer(c.out)
		if slices.ContainsFunc(*paths, c.isStandardOutput) {
			statsTo = c.err
		}
		var faults error
		for _, path := range *paths {
			formula, err := encode.School(context.Background(), source.School, encode.Options{
				Format: formulaFormat(*format, path), Cardinality: card.Encoding(*cardinality), AtLeast: atLeast,
			})
			if err != nil {
				return inFile(source.File, err)
			}
			faults = errors.Join(faults, c.writeOutput(path, func(w io.Writer) error { return compressed.Write(w, path, formula.Write) }))
			if *stats {
				printStats(c, statsTo, formula)
			}
		}
		return faults
	}
}

func formulaFormat(chosen, path string) maxsat.Format {
	if chosen == "" && strings.EqualFold(filepath.Ext(compressed.Trim(path)), ".cnf") {
		return maxsat.CNF
	}
	return maxsat.Format(chosen)
}

// inFile names the school's file in the faults that were found without it.
func inFile(file string, err error) error {
	faults, ok := errors.AsType[school.Errors](err)
	if !ok {
		return err
	}
	for _, fault := range faults {
		fault.File = file
	}
	return faults
}

func printStats(c *console, w io.Writer, formula *encode.Formula) {
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', tabwriter.AlignRight)
	fmt.Fprintln(table, c.say("variables\thard\tsoft\t  constraint", "variables\tduras\tblandas\t  restricción"))
	all := formula.Clauses
	total := encode.Stat{Constraint: "total", Variables: all.Vars(), Hard: all.NumHard(), Soft: all.NumSoft()}
	for _, stat := range append(slices.Clip(formula.Stats), total) {
		fmt.Fprintf(table, "%d\t%d\t%d\t  %s\n", stat.Variables, stat.Hard, stat.Soft, stat.Constraint)
	}
	_ = table.Flush() // the stream keeps its error
}
