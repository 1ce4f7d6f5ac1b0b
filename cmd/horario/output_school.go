package main

import (
	"errors"
	"io"

	"github.com/spf13/pflag"

	"horario/internal/format/formats"
)

// schoolOutputs are the places where a command's school goes.
type schoolOutputs struct {
	c       *console
	paths   []string
	writers []formats.SchoolWriter // by path, once checked
}

// schoolOutputFlag defines -o for a command that ends with a school.
func schoolOutputFlag(c *console, flags *pflag.FlagSet) *schoolOutputs {
	o := &schoolOutputs{c: c}
	flags.StringArrayVarP(&o.paths, "output", "o", nil, c.say(
		"write the school to a `FILE`: .xlsx, .json, .csv, .tsv or .fet; - is JSON on standard output; may be repeated",
		"escribir el colegio en un `ARCHIVO`: .xlsx, .json, .csv, .tsv o .fet; - es JSON por la salida estándar; se puede repetir"))
	return o
}

func (o *schoolOutputs) check(inputs ...string) error {
	if err := o.c.checkOutputs(o.paths, inputs...); err != nil {
		return err
	}
	var faults []error
	for _, path := range o.paths {
		writer, err := formats.SchoolWriterFor(path)
		o.writers, faults = append(o.writers, writer), append(faults, err)
	}
	return errors.Join(faults...)
}

// deliver tries every output, and says what each format could not hold.
func (o *schoolOutputs) deliver(source *formats.Source) (err error) {
	for i, path := range o.paths {
		err = errors.Join(err, o.c.writeOutput(path, func(w io.Writer) error {
			lost, err := o.writers[i](w, source, o.c.languageFor(source))
			o.c.noteOn(path, lost)
			return err
		}))
	}
	return err
}
