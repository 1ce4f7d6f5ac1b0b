package main

import (
	"context"
	"errors"
	"io"
	"time"

	"github.com/spf13/pflag"

	"horario/decode"
	"horario/internal/fileio/compressed"
	"horario/maxsat"
	"horario/school"
	"horario/solve"
)

// How long decode's own search may look into a claim of the solver's. An optimum stands if nothing speaks against
// it, so that look is short. "No model" counts for nothing by itself, so the school's own verdict is worth a wait.
const (
	optimumCheckTime = time.Second
	noModelCheckTime = 10 * time.Second
)

func decodeCommand() command {
	return command{
		name:      "decode",
		arguments: school.Textf("SCHOOL ANSWER", "COLEGIO RESPUESTA"),
		summary:   school.Textf("turn a solver's answer into a timetable", "convierte la respuesta de un resolutor en un horario"),
		about: school.Textf(
			"Reads what a solver printed for any formula that \"horario encode\" made of SCHOOL, and verifies the timetable of "+
				"its last whole model. ANSWER may be packed with gzip or xz, and - is standard input. A model that is cut off, "+
				"false or of another school is refused.\n\n"+
				"\"s OPTIMUM FOUND\" is believed only if the last o line agrees with the verified score, and a second of search "+
				"finds nothing better. \"s UNSATISFIABLE\" does not say which formula it answers, so the school is then checked "+
				"as by \"horario check\".",
			"Lee lo que un resolutor escribió para cualquier fórmula que \"horario encode\" hizo de COLEGIO, y verifica el "+
				"horario de su último modelo completo. RESPUESTA puede estar comprimida con gzip o xz, y - es la entrada estándar. "+
				"Rechaza un modelo incompleto, falso o de otro colegio.\n\n"+
				"Solo da por cierto \"s OPTIMUM FOUND\" si la última línea o coincide con la puntuación verificada y un segundo de "+
				"búsqueda no encuentra nada mejor. \"s UNSATISFIABLE\" no dice a qué fórmula responde, así que entonces comprueba "+
				"el colegio como \"horario check\"."),
		examples: []example{
			{"horario decode school.json answer.txt -o timetable.json", school.Textf(
				"Keep the timetable that a solver found.", "Guarda el horario que encontró un resolutor.")},
			{"horario encode school.json --format cnf | cadical | horario decode school.json -", school.Textf(
				"Any timetable at all, from CaDiCaL.", "Un horario cualquiera, con CaDiCaL.")},
		},
		define: defineDecode,
	}
}

func defineDecode(c *console, flags *pflag.FlagSet) func([]string) error {
	outputs := timetableFlags(c, flags)
	input := schoolFlags(c, flags)
	return func(args []string) error {
		if args[0] == standardStream && args[1] == standardStream {
			return usageError("decode", school.Textf("only one of the two can be standard input",
				"solo uno de los dos puede ser la entrada estándar"))
		}
		source, err := input.read(args[0])
		if err != nil {
			return err
		}
		if err := outputs.check(source, args[1]); err != nil {
			return err
		}
		// In a pipe, Ctrl-C reaches the solver too, which then prints its best model. So the first one ends nothing here.
		ctx, stop := c.searchContext(noTimeLimit)
		defer stop()
		result, err := c.readAnswer(source.School, args[1])
		if err != nil {
			return err
		}
		timetable, remarks, err := checkClaim(ctx, source.School, result)
		if err != nil {
			return err
		}
		qualified := source.Qualify(timetable)
		if qualified.Status != timetable.Status { // the remarks are on a proof that does not hold of the whole file
			remarks = nil
		}
		return outputs.deliver(source, qualified, append(result.Notes, remarks...)...)
	}
}

func (c *console) readAnswer(s *school.School, path string) (result *decode.Result, err error) {
	var refusal interface {
		error
		In(school.Language) string
	}
	err = c.readUnpacked(path, compressed.Unlimited, func(in io.Reader) (err error) {
		result, err = decode.Answer(context.Background(), s, in)
		if wrong, ok := errors.AsType[*decode.AnswerError](err); ok {
			refusal = wrong
		} else if wrong, ok := errors.AsType[*decode.ModelError](err); ok {
			refusal = wrong
		}
		return err
	})
	if refusal != nil {
		cause := school.Text{EN: refusal.In(school.English), ES: refusal.In(school.Spanish)}
		return nil, withCode(exitNo, &school.Error{File: c.inputName(path), Cause: cause})
	}
	return result, err
}

// checkClaim sets our own search against what rests on the solver's word, and says whose proof the result is.
func checkClaim(ctx context.Context, s *school.School, result *decode.Result) (*school.Timetable, []school.Text, error) {
	t := result.Timetable
	switch {
	case result.Claim == maxsat.Unsatisfiable:
		return checkNoModel(ctx, s, t)
	case t.Status == school.Unknown:
		return t, []school.Text{school.Textf("The answer has neither a model nor a verdict: no v line, and no s line but UNKNOWN.",
			"La respuesta no trae modelo ni veredicto: ninguna línea v, y ninguna línea s salvo UNKNOWN.")}, nil
	case t.ProvedBy != decode.BySolver:
		return t, credits(t, nil, true), nil
	}
	ctx, stop := context.WithTimeout(ctx, optimumCheckTime)
	defer stop()
	own, err := solve.Solve(ctx, s, solve.Options{})
	if err != nil {
		return nil, nil, err
	}
	if own.Score != nil && *own.Score > *t.Score {
		t.Status, t.Bound, t.ProvedBy, t.Certificate, t.Proof = school.Feasible, own.Bound, own.ProvedBy, own.Certificate, own.Proof
		return t, []school.Text{school.Textf(`"s OPTIMUM FOUND" is false: "horario solve" finds a timetable that scores %d.`,
			`"s OPTIMUM FOUND" es falso: "horario solve" encuentra un horario que puntúa %d.`, *own.Score)}, nil
	}
	whose := school.Textf("That none is better is the solver's proof, taken on its word: horario has not checked it.",
		"Que no hay otro mejor lo demostró el resolutor, y se acepta bajo su palabra: horario no lo ha comprobado.")
	if own.Bound != nil && *own.Bound == *t.Score {
		t.ProvedBy, t.Certificate, t.Proof = own.ProvedBy, own.Certificate, own.Proof
		whose = school.Textf("That none is better is the solver's proof, and horario has confirmed it by %s.",
			"Que no hay otro mejor lo demostró el resolutor, y horario lo ha confirmado mediante %s.", methodName(own.ProvedBy))
	}
	return t, []school.Text{whose}, nil
}

func checkNoModel(ctx context.Context, s *school.School, unknown *school.Timetable) (*school.Timetable, []school.Text, error) {
	ctx, stop := context.WithTimeout(ctx, noModelCheckTime)
	defer stop()
	own, err := solve.Check(ctx, s, solve.Options{})
	switch {
	case err != nil:
		return nil, nil, err
	case own.Status == school.Infeasible:
		return own, []school.Text{{}, school.Textf("The solver found no model, and horario's own proof agrees.",
			"El resolutor no encontró ningún modelo, y la demostración propia de horario coincide.")}, nil
	case own.Status == school.Unknown:
		return unknown, []school.Text{school.Textf(
			"The solver says that its formula has no model. That rules out every timetable only if the formula was this "+
				"school's, with no --at-least, and the answer does not tell.",
			"El resolutor dice que su fórmula no tiene modelo. Eso descarta todo horario solo si la fórmula era la de este "+
				"colegio, sin --at-least, y la respuesta no lo indica.")}, nil
	}
	return unknown, []school.Text{school.Textf(
		"The solver says that its formula has no model, but this school does have timetables. If the formula came from "+
			"--at-least, the answer means that none reaches that score.",
		"El resolutor dice que su fórmula no tiene modelo, pero este colegio sí tiene horarios. Si la fórmula se hizo con "+
			"--at-least, la respuesta significa que ninguno alcanza esa puntuación.")}, nil
}
