package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/spf13/pflag"

	"horario/internal/fileio/compressed"
	"horario/internal/format/formats"
	"horario/maxsat"
	"horario/school"
)

// maxFormulaSize is the most bytes in a formula to solve, once unpacked: that of some 1,500 groups. Solving takes
// twenty times as much memory or more.
const maxFormulaSize = 200 << 20

func maxsatCommand() command {
	return command{
		name:      "maxsat",
		arguments: school.Textf("FILE", "ARCHIVO"),
		summary:   school.Textf("solve any weighted MaxSAT formula", "resuelve cualquier fórmula de MaxSAT con pesos"),
		about: school.Textf(
			"Solves a formula by the rules of the MaxSAT Evaluation. It prints an o line for each better cost, and at the end "+
				"an s line and the best model, as a v line of bits. SIGTERM, Ctrl-C and --time end it with the best so far.\n\n"+
				"FILE is a WCNF in either format, or a CNF, all of whose clauses are then hard. It may be packed with gzip or "+
				"xz, and - is standard input.\n\n"+
				"The exit code is 30 for an optimum, 20 if the hard clauses have no model, 10 for a model that is not proven "+
				"best, 0 if nothing is known, and 2 for bad input.",
			"Resuelve una fórmula según las reglas de la MaxSAT Evaluation. Escribe una línea o por cada coste mejor y, al "+
				"final, una línea s y el mejor modelo, en una línea v de bits. SIGTERM, Ctrl-C y --time lo detienen con lo "+
				"mejor hasta entonces.\n\n"+
				"ARCHIVO es una WCNF en cualquiera de sus formatos, o una CNF, cuyas cláusulas son entonces todas duras. Puede "+
				"estar comprimido con gzip o xz, y - es la entrada estándar.\n\n"+
				"El código de salida es 30 con un óptimo, 20 si las cláusulas duras no tienen modelo, 10 con un modelo que no "+
				"se ha demostrado óptimo, 0 si no se sabe nada y 2 si la entrada es incorrecta."),
		examples: []example{
			{"horario maxsat instance.wcnf.xz --time 5m", school.Textf(
				"The best model that five minutes give.", "El mejor modelo que se consiga en cinco minutos.")},
			{"horario encode school.json | horario maxsat - | horario decode school.json -", school.Textf(
				"The whole round trip, with no other program.", "El recorrido completo, sin ningún otro programa.")},
		},
		define: defineMaxSAT,
	}
}

func defineMaxSAT(c *console, flags *pflag.FlagSet) func([]string) error {
	limit := timeFlag(c, flags, noTimeLimit)
	return func(args []string) error {
		ctx, stop := c.searchContext(*limit)
		defer stop()
		formula, err := c.readFormula(ctx, args[0])
		if err != nil {
			return err
		}
		if formula == nil {
			return new(maxsat.Formula).WriteAnswer(c.out, maxsat.Result{Status: maxsat.Unknown})
		}
		var shown maxsat.Result
		result := maxsat.Solve(ctx, formula, func(now maxsat.Result) {
			if shown.Status == maxsat.Unknown || now.Cost < shown.Cost {
				fmt.Fprintln(c.out, "o", now.Cost)
			}
			if now.Bound > shown.Bound {
				fmt.Fprintln(c.out, "c bound", now.Bound)
			}
			shown = now
		})
		if err := formula.WriteAnswer(c.out, result); err != nil {
			return err
		}
		return map[maxsat.Status]exitCode{maxsat.Satisfiable: 10, maxsat.Unsatisfiable: 20, maxsat.Optimal: 30}[result.Status]
	}
}

// readFormula gives up when ctx ends, even on a pipe that stays open, and then returns no formula and no error.
func (c *console) readFormula(ctx context.Context, path string) (*maxsat.Formula, error) {
	var formula *maxsat.Formula
	read := make(chan error, 1)
	go func() {
		read <- c.readUnpacked(path, maxFormulaSize, func(in io.Reader) error {
			// Unpacking is ten times as quick as parsing, so a stream that is past the limit is refused before that.
			text, err := io.ReadAll(in)
			if err == nil {
				formula, err = maxsat.Read(bytes.NewReader(text))
			}
			return err
		})
	}()
	select {
	case err := <-read:
		return formula, err
	case <-ctx.Done():
		return nil, nil
	}
}

// readUnpacked has read take a file or standard input, unpacked if need be, and puts the file's name into its error.
func (c *console) readUnpacked(path string, limit int64, read func(io.Reader) error) error {
	in := c.in
	if path != standardStream {
		file, err := os.Open(path)
		if err != nil {
			return formats.ReadError(path, err)
		}
		defer func() { _ = file.Close() }()
		in = file
	}
	in, err := compressed.NewReader(in, limit)
	if err == nil {
		err = read(in)
	}
	if fault, ok := errors.AsType[*maxsat.SyntaxError](err); ok {
		return &school.Error{
			File: c.inputName(path), Place: school.Textf("line %d", "línea %d", fault.Line), Cause: school.Textf("%s", "%s", fault.Cause),
		}
	}
	if errors.Is(err, maxsat.ErrNoAnswer) {
		return &school.Error{File: c.inputName(path), Cause: school.Textf("this is not a solver's answer: it has no s, o or v line",
			"esto no es la respuesta de un resolutor: no tiene ninguna línea s, o ni v")}
	}
	if err != nil {
		return formats.ReadError(c.inputName(path), err)
	}
	return nil
}

func (c *console) inputName(path string) string {
	if path == standardStream {
		return c.say("standard input", "entrada estándar")
	}
	return path
}
