package main

import (
	"strconv"

	"github.com/spf13/pflag"

	"horario/internal/format/formats"
	"horario/school"
)

// A schoolInput reads a command's SCHOOL, and its timetables, as the flags say.
type schoolInput struct {
	c                 *console
	days              *string
	periods           *int
	ignoreUnsupported *bool
	blocksFirst       *bool
	instance          *string
	solution          string
}

// schoolFlags defines the flags of every command that reads a school.
func schoolFlags(c *console, flags *pflag.FlagSet) *schoolInput {
	return &schoolInput{
		c: c,
		days: flags.String("days", "", c.say(
			"for a table of lessons: the week's `DAYS`, as a number or as names such as Mon,Tue,Wed (default: 5)",
			"para una tabla de clases: los `DÍAS` de la semana, como número o como nombres: Lun,Mar,Mié (por defecto, 5)")),
		periods: numberFlag(flags, "periods", 0, 1, c.say(
			"for a table of lessons: the periods in a day (default: as many as the fullest group needs)",
			"para una tabla de clases: las horas de clase de un día (por defecto, las que necesite el grupo más cargado)")),
		ignoreUnsupported: flags.Bool("ignore-unsupported", false, c.say(
			"for a FET or XHSTT file: go on without the hard constraints that horario cannot keep, and list them",
			"para un archivo de FET o XHSTT: seguir sin las restricciones obligatorias que horario no admite, y enumerarlas")),
		blocksFirst: flags.Bool("blocks-first", false, c.say(
			"for a FET file: put the most blocks before the file's wishes, which otherwise come first",
			"para un archivo de FET: anteponer los bloques a las preferencias del archivo, que si no van primero")),
		instance: flags.String("instance", "", c.say(
			"for an XHSTT archive of several schools: the `ID` of one",
			"para un archivo XHSTT con varios colegios: el `ID` de uno de ellos")),
	}
}

// schoolAndTimetableFlags defines the flags of a command that reads a timetable too.
func schoolAndTimetableFlags(c *console, flags *pflag.FlagSet) *schoolInput {
	in := schoolFlags(c, flags)
	flags.StringVar(&in.solution, "solution", "", c.say(
		"for a timetable in an XHSTT archive: the `ID` of its solution group (default: the last)",
		"para un horario en un archivo XHSTT: el `ID` de su grupo de soluciones (por defecto, el último)"))
	return in
}

// read returns the school in a file of any format, and says aloud what was assumed or left out.
func (in *schoolInput) read(file string) (*formats.Source, error) {
	options := formats.Options{IgnoreUnsupported: *in.ignoreUnsupported, BlocksFirst: *in.blocksFirst, Instance: *in.instance}
	options.Week.Days, options.Week.Periods = *in.days, *in.periods
	source, notes, err := formats.ReadSchool(file, options)
	in.c.noteOn(file, notes)
	return source, err
}

// readTimetable returns a timetable of the school, from a file of any format.
func (in *schoolInput) readTimetable(source *formats.Source, file string) (formats.Given, error) {
	return in.readResult(source, file, false)
}

// readResult is like readTimetable, but may also take the result of an impossible school.
func (in *schoolInput) readResult(source *formats.Source, file string, orInfeasible bool) (formats.Given, error) {
	if file == standardStream && source.File == standardStream {
		return formats.Given{}, errorf("the school and the timetable cannot both come from standard input",
			"el colegio y el horario no pueden venir ambos de la entrada estándar")
	}
	given, notes, err := source.ReadTimetable(file, in.solution)
	in.c.noteOn(file, notes)
	if err == nil && isBare(given.Timetable) && (!orInfeasible || given.Timetable.Status != school.Infeasible) {
		return given, &school.Error{File: file, Cause: school.Textf("there is no timetable in this file: its status is %q",
			"este archivo no contiene ningún horario: su estado es %q", given.Timetable.Status)}
	}
	return given, err
}

// isBare reports whether a result only says that there is no timetable, or that none was found.
func isBare(t *school.Timetable) bool {
	return (t.Status == school.Infeasible || t.Status == school.Unknown) && len(t.Placements) == 0
}

// arguments returns the words with which another command would read the same school.
func (in *schoolInput) arguments(file string) []string {
	words := []string{file}
	if *in.days != "" {
		words = append(words, "--days", *in.days)
	}
	if *in.periods != 0 {
		words = append(words, "--periods", strconv.Itoa(*in.periods))
	}
	if *in.ignoreUnsupported {
		words = append(words, "--ignore-unsupported")
	}
	if *in.blocksFirst {
		words = append(words, "--blocks-first")
	}
	if *in.instance != "" {
		words = append(words, "--instance", *in.instance)
	}
	return words
}

// noteOn says each note on standard error, after the name of the file that it is about.
func (c *console) noteOn(file string, notes []school.Text) {
	lines := make([]school.Text, len(notes))
	for i, note := range notes {
		lines[i] = school.Textf("%s: %s", "%s: %s", file, note)
	}
	c.note(lines...)
}
