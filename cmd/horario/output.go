package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"
	"time"

	"github.com/spf13/pflag"

	"horario/internal/format/formats"
	"horario/internal/report"
	"horario/school"
)

// timetableOutputs are the places where a command's timetable goes.
type timetableOutputs struct {
	c         *console
	paths     []string
	writers   []formats.TimetableWriter // by path, once checked
	options   report.Options
	holidays  []string
	firstWeek *int
	// timed adds the program's running time to the summary.
	timed bool
}

// timetableFlags defines the flags of every command that ends with a timetable.
func timetableFlags(c *console, flags *pflag.FlagSet) *timetableOutputs {
	o := &timetableOutputs{c: c, options: report.Options{Solved: true}}
	flags.StringArrayVarP(&o.paths, "output", "o", nil, c.say(
		"write the timetable to a `FILE`: .html, .xlsx, .json, .csv, .tsv, .txt, .ics, .fet or .xml; "+
			"- is JSON on standard output; may be repeated",
		"escribir el horario en un `ARCHIVO`: .html, .xlsx, .json, .csv, .tsv, .txt, .ics, .fet o .xml; "+
			"- es JSON por la salida estándar; se puede repetir"))
	flags.StringArrayVar(&o.options.For, "for", nil, c.say(
		"show only the group, part, teacher or room with this `NAME`; may be repeated; an .ics file needs exactly one",
		"mostrar solo el grupo, parte, docente o aula con este `NOMBRE`; se puede repetir; un archivo .ics necesita exactamente uno"))
	flags.StringVar(&o.options.Bells, "bells", "", c.say(
		"the periods' `TIMES`, as in 07:00-07:50,07:50-08:40, in place of the school's; an .ics file needs one or the other",
		"las `HORAS` de inicio y fin de las clases, como 07:00-07:50,07:50-08:40, en lugar de las del colegio; "+
			"un archivo .ics necesita unas u otras"))
	flags.StringVar(&o.options.Term, "term", "", c.say(
		"for .ics: the term's first and last `DATES`, as in 2027-01-25..2027-06-18",
		"para .ics: las `FECHAS` primera y última del período, como 2027-01-25..2027-06-18"))
	flags.StringArrayVar(&o.holidays, "holidays", nil, c.say(
		"for .ics: `DATES` with no lessons, as in 2027-03-22..2027-03-26,2027-05-17; may be repeated",
		"para .ics: las `FECHAS` sin clase, como 2027-03-22..2027-03-26,2027-05-17; se puede repetir"))
	flags.StringVar(&o.options.Zone, "zone", "", c.say(
		"for .ics: the school's time `ZONE`, as in America/Bogota (default: the reader's own clock)",
		"para .ics: la `ZONA` horaria del colegio, como America/Bogota (por defecto, la de quien lo abra)"))
	flags.StringVar(&o.options.Weekdays, "weekdays", "", c.say(
		"for .ics: which `DAYS` the school's are, as in mon,tue,wed, where their names do not tell",
		"para .ics: qué `DÍAS` de la semana son los del colegio, como lun,mar,mie, si sus nombres no lo dicen"))
	o.firstWeek = numberFlag(flags, "first-week", 0, 1, c.say(
		"for .ics: the week of the cycle with which the term begins (default: 1)",
		"para .ics: la semana del ciclo con la que empieza el período (por defecto, la 1)"))
	flags.BoolVar(&o.options.PauseCycle, "pause-cycle", false, c.say(
		"for .ics: a week that is all holidays does not count in the cycle of weeks",
		"para .ics: una semana entera de vacaciones no cuenta en el ciclo de semanas"))
	return o
}

// check reports, before any search, all that would keep an output from being written. Neither the school's file nor
// the other inputs may be replaced.
func (o *timetableOutputs) check(source *formats.Source, inputs ...string) error {
	o.options.Language, o.options.Holidays = o.c.languageFor(source), strings.Join(o.holidays, ",")
	o.options.For, o.options.FirstWeek = source.FullNames(o.options.For), *o.firstWeek
	if err := o.c.checkOutputs(o.paths, append(inputs, source.File)...); err != nil {
		return err
	}
	if len(o.options.For) > 0 || o.options.Bells != "" {
		if err := o.options.Check(source.School); err != nil {
			return err
		}
	}
	var faults []error
	for _, path := range o.paths {
		writer, err := source.TimetableWriterFor(path, o.options)
		o.writers, faults = append(o.writers, writer), append(faults, err)
	}
	forCalendar := o.options.Term + o.options.Holidays + o.options.Zone + o.options.Weekdays
	if forCalendar != "" && !slices.ContainsFunc(o.paths, formats.IsCalendar) {
		faults = append(faults, errorf("--term, --holidays, --zone and --weekdays are for a calendar: add -o FILE.ics",
			"--term, --holidays, --zone y --weekdays son para un calendario: añada -o ARCHIVO.ics"))
	}
	if (o.options.FirstWeek > 0 || o.options.PauseCycle) && !slices.ContainsFunc(o.paths, formats.IsCalendar) {
		faults = append(faults, errorf("--first-week and --pause-cycle are for a calendar: add -o FILE.ics",
			"--first-week y --pause-cycle son para un calendario: añada -o ARCHIVO.ics"))
	}
	return errors.Join(faults...)
}

// deliver writes a result to the outputs, or as grids if there are none, and sums it up, with the remarks under the
// first line. Its error has the exit code for the result's status.
func (o *timetableOutputs) deliver(source *formats.Source, t *school.Timetable, remarks ...school.Text) error {
	c := o.c
	var words io.Writer = c.out
	if slices.ContainsFunc(o.paths, c.isStandardOutput) {
		words = c.err
	}
	if isBare(t) {
		return o.deliverNone(words, t, remarks)
	}
	written, err := o.writeAll(t)
	if len(o.paths) == 0 {
		onScreen := o.options
		onScreen.Width = terminalWidth(c.out.to)
		if err = report.Terminal(c.out, source.School, t, onScreen); err != nil && o.options.Solved {
			err = errors.Join(err, o.rescue(t))
		}
	}
	o.options.Weighing = source.Weighing
	summary, details := report.Summary(source.School, t, o.options)
	if o.timed {
		summary = school.Textf("%s, in %s", "%s, en %s", summary, elapsedText(time.Since(c.started)))
	}
	printIn(o.options.Language, words, slices.Concat([]school.Text{summary}, remarks, details))
	if len(written) > 0 {
		c.note(school.Textf("Written to %s.", "Guardado en %s.", strings.Join(written, ", ")))
	}
	if err == nil && t.Status == school.Partial && o.options.Solved {
		return partialCode(t)
	}
	return err
}

// partialCode returns the exit code that the school would have had with no partial timetable.
func partialCode(t *school.Timetable) exitCode {
	if len(t.Reasons) > 0 || t.LeftOut != nil && t.LeftOut.Needed > 0 {
		return exitNo
	}
	return exitTimeUp
}

// deliverNone gives a result that has no timetable. Only JSON on standard output gets it: files stay as they were.
func (o *timetableOutputs) deliverNone(words io.Writer, t *school.Timetable, remarks []school.Text) error {
	for _, path := range o.paths {
		if o.c.isStandardOutput(path) && formats.IsJSON(path) {
			if err := o.c.writeOutput(path, t.WriteJSON); err != nil {
				return err
			}
		}
	}
	lines, code := whyNone(t)
	remarks = slices.Concat(remarks, warningLines(t.Warnings))
	o.c.println(words, append(lines, remarks...)...)
	return code
}

// writeAll tries every output, whatever became of the others, and returns the files that it wrote.
func (o *timetableOutputs) writeAll(t *school.Timetable) (written []string, err error) {
	kept := !o.options.Solved // a timetable that was read from a file is still there
	// Files come first, since standard output may wait for ever on a pager.
	for _, toStream := range []bool{false, true} {
		for i, path := range o.paths {
			if o.c.isStandardOutput(path) != toStream {
				continue
			}
			failure := o.c.writeOutput(path, func(w io.Writer) error {
				lost, err := o.writers[i].Write(w, t)
				o.c.noteOn(path, lost)
				return err
			})
			if err = errors.Join(err, failure); failure == nil && path != os.DevNull {
				kept = kept || o.writers[i].Readable
				if !toStream {
					written = append(written, path)
				}
			}
		}
	}
	if err != nil && !kept {
		err = errors.Join(err, o.rescue(t))
	}
	return written, err
}

// rescue keeps a timetable that no output holds in full: in the folder for temporary files, or else on the screen.
// The error says where.
func (o *timetableOutputs) rescue(t *school.Timetable) error {
	if file, err := os.CreateTemp("", "horario-timetable-*.json"); err == nil {
		if errors.Join(t.WriteJSON(file), file.Close()) == nil {
			return errorf(`the timetable is safe in %s; "horario show" writes it in any format`,
				`el horario está a salvo en %s; "horario show" lo escribe en cualquier formato`, file.Name())
		}
		_ = os.Remove(file.Name())
	}
	if err := t.WriteJSON(o.c.err); err != nil {
		return err
	}
	return errorf("no file could be written, so the timetable is printed above, as JSON",
		"no se pudo escribir ningún archivo, así que el horario aparece arriba, en JSON")
}

// elapsedText gives seconds to a precision that suits their number: 0.008 s, 0.24 s, 12.5 s.
func elapsedText(elapsed time.Duration) school.Text {
	decimals := 1
	switch {
	case elapsed < 100*time.Millisecond:
		decimals = 3
	case elapsed < time.Second:
		decimals = 2
	}
	text := fmt.Sprintf("%.*f s", decimals, elapsed.Seconds())
	return school.Text{EN: text, ES: strings.Replace(text, ".", ",", 1)}
}
