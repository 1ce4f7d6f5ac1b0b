package main

import (
	"slices"
	"strconv"

	"github.com/spf13/pflag"

	"horario/internal/phrase"
	"horario/internal/report"
	"horario/school"
	"horario/verify"
)

func verifyCommand() command {
	return command{
		name:      "verify",
		arguments: school.Textf("SCHOOL TIMETABLE", "COLEGIO HORARIO"),
		summary:   school.Textf("list every rule that a timetable breaks", "enumera las reglas que incumple un horario"),
		about: school.Textf(
			"Lists every rule that a timetable breaks, and recounts its blocks, penalty and score. Where the timetable claims "+
				"those figures, or carries a certificate for its bound, they are checked too. Exits with 1 if anything is wrong.\n\n"+
				"TIMETABLE is a .json, .csv, .tsv or .xlsx file as solve writes it, edited or not, or an XHSTT archive.",
			"Enumera las reglas que incumple un horario y vuelve a contar sus bloques, su penalización y su puntuación. Si el "+
				"horario declara esas cifras, o trae un certificado de su cota, también los comprueba. Sale con 1 si algo está mal.\n\n"+
				"HORARIO es un archivo .json, .csv, .tsv o .xlsx como los que escribe solve, editado o no, o un archivo XHSTT."),
		examples: []example{
			{"horario verify school.xlsx timetable.xlsx", school.Textf(
				"Check a timetable after editing it by hand.", "Comprueba un horario después de editarlo a mano.")},
			{"horario verify --strict school.json timetable.json", school.Textf(
				"Confirm that a timetable is valid and the best.", "Confirma que un horario es válido y el mejor.")},
		},
		define: func(c *console, flags *pflag.FlagSet) func([]string) error {
			input := schoolAndTimetableFlags(c, flags)
			strict := flags.Bool("strict", false, c.say(
				"also exit with 1 if a bound, optimal or infeasible is claimed with no proof that verify confirms; "+
					"takes the result of an impossible school too",
				"salir también con 1 si se afirma una cota, optimal o infeasible sin una demostración que verify confirme; "+
					"admite además el resultado de un colegio imposible"))
			flags.Bool("methods", false, c.say(
				"name the method on which a bound with no certificate rests",
				"nombrar el método en que se apoya una cota sin certificado"))
			return func(args []string) error { return runVerify(c, input, args[0], args[1], *strict, methodsAsked(flags)) }
		},
	}
}

func runVerify(c *console, input *schoolInput, schoolFile, timetableFile string, strict, methods bool) error {
	source, err := input.read(schoolFile)
	if err != nil {
		return err
	}
	given, err := input.readResult(source, timetableFile, strict)
	if err != nil {
		return err
	}
	s, timetable := source.School, given.Timetable
	if isBare(timetable) && source.LeftOut().Stricter() {
		c.println(c.out, school.Textf("That no timetable exists is not confirmed: the file may allow more than horario reads in it.",
			"No se ha confirmado que no exista ningún horario: el archivo puede permitir más de lo que horario lee en él."))
		return exitNo
	}
	if isBare(timetable) {
		return verifyInfeasible(c, s, timetable, input.arguments(schoolFile))
	}
	verdict := source.Judge(given)
	if faults := verdict.Findings; len(faults) > 0 {
		if c.println(c.out, faults...); verdict.OnlyLeftOut && len(given.Faults) == 0 {
			c.println(c.out, school.Textf(
				"The timetable is incomplete, and so not valid: it leaves out %d h. The hours that it places break no other rule.",
				"El horario está incompleto, así que no es válido: deja fuera %d h. Las horas que coloca no incumplen ninguna otra regla.",
				verdict.LeftOut))
			return exitNo
		}
		c.println(c.out, school.Textf("The timetable is wrong: %s.", "El horario no es correcto: %s.",
			phrase.Noun{EN: "fault", ENs: "faults", ES: "fallo", ESs: "fallos"}.Count(len(faults))))
		c.println(c.out, verdict.Costs...)
		return exitNo
	}
	lines := []school.Text{school.Textf("The timetable is valid: %s, penalty %d, score %d.",
		"El horario es válido: %s, penalización %d, puntuación %d.", phrase.Block.Count(verdict.Blocks), verdict.Penalty, verdict.Score)}
	for _, line := range report.Penalties(s, verdict.Penalties) {
		lines = append(lines, school.Textf("  %s", "  %s", line))
	}
	lines = slices.Concat(lines, source.Weighing(verdict.Penalty), verdict.Remarks)
	switch {
	case verdict.Bound != nil:
		lines = append(lines, school.Textf("By its certificate, %s: confirmed.", "Según su certificado, %s: confirmado.",
			boundClaim(s, *verdict.Bound)))
		if verdict.Score == *verdict.Bound && !verdict.Qualified {
			lines = append(lines, school.Textf("So this timetable is the best possible.", "Por tanto, este horario es el mejor posible."))
		}
	case verdict.Qualified: // no formula of the school could confirm a claim about the whole file
	case timetable.Bound != nil:
		lines = append(lines, uncertified(s, timetable, *timetable.Bound, input.arguments(schoolFile), methods)...)
	case timetable.Status == school.Optimal:
		lines = append(lines, uncertified(s, timetable, verdict.Score, input.arguments(schoolFile), methods)...)
	}
	if strict && timetable.Replan != nil {
		lines = append(lines, school.Textf("What it says of the moved hours was not checked: that needs the earlier timetable.",
			"No se ha comprobado lo que dice de las horas movidas: haría falta el horario anterior."))
	}
	c.println(c.out, lines...)
	if strict && verdict.Unproven {
		c.println(c.out, school.Textf("With --strict, a claim that has no proof is a fault.",
			"Con --strict, una afirmación sin demostración es un fallo."))
		return exitNo
	}
	return nil
}

// verifyInfeasible checks the proof that a school has no timetable.
func verifyInfeasible(c *console, s *school.School, t *school.Timetable, schoolArguments []string) error {
	verdict := verify.Strict(s, t)
	if verdict.OK() {
		c.println(c.out, school.Textf("By its proof, no timetable exists: confirmed.",
			"Según su demostración, no existe ningún horario: confirmado."))
		return nil
	}
	c.println(c.out, verdict.Findings...)
	c.println(c.out, school.Textf("That no timetable exists is not confirmed.", "No se ha confirmado que no exista ningún horario."),
		askCaDiCaL(schoolArguments, "any.cnf"))
	return exitNo
}

// askCaDiCaL gives the commands that put a school's formula to a solver that is not ours.
func askCaDiCaL(schoolArguments []string, file string, flags ...string) school.Text {
	encode := joinWords(slices.Concat([]string{"horario", "encode"}, schoolArguments,
		[]string{"--format", "cnf"}, flags, []string{"-o", file})...)
	return school.Textf("To have CaDiCaL check it, run these and look for \"s UNSATISFIABLE\":\n  %s\n  cadical %s",
		"Para que CaDiCaL lo compruebe, ejecute esto y busque \"s UNSATISFIABLE\":\n  %s\n  cadical %s", encode, file)
}

// uncertified says whose word a bound is, and how to have a solver that is not ours refute one point more. It names
// a method of horario's only if asked.
func uncertified(s *school.School, t *school.Timetable, bound int, schoolArguments []string, methods bool) []school.Text {
	basis := school.Textf("a SAT solver alone (%s)", "un resolutor SAT (%s)", t.ProvedBy)
	switch t.ProvedBy {
	case "":
		basis = school.Textf("the file's word alone", "lo que dice el archivo")
	case school.ByCounting, school.ByPrices, school.ByTeacherWeeks:
		if basis = school.Textf("horario's own reckoning", "un cálculo de horario"); methods {
			basis = school.Textf("%s (%s)", "%s (%s)", basis, methodName(t.ProvedBy))
		}
	case school.ByGophersat, school.ByNeighbourhoods, school.ByReplanning:
		if !methods {
			basis = school.Textf("a search that ruled out anything better", "una búsqueda que descartó cualquier resultado mejor")
		}
	}
	return []school.Text{
		school.Textf("It claims that %s, but carries no certificate, so that was not checked.\nThe claim rests on %s.",
			"Afirma que %s, pero no trae certificado, así que no se ha comprobado.\nEsa afirmación se apoya solo en %s.",
			boundClaim(s, bound), basis),
		askCaDiCaL(schoolArguments, "better.cnf", "--at-least", strconv.Itoa(bound+1)),
	}
}

// boundClaim puts a bound into words: as blocks, where the score is nothing else.
func boundClaim(s *school.School, bound int) school.Text {
	if s.BlockValue() == 1 && !slices.ContainsFunc(s.Rules, func(r school.Rule) bool { return r.Weight != nil }) &&
		!slices.ContainsFunc(s.Links, func(l school.Link) bool { return l.Weight != nil }) {
		return school.Textf("no timetable has more than %s", "ningún horario tiene más de %s", phrase.Block.Count(bound))
	}
	return school.Textf("no timetable has a score above %d", "ningún horario tiene una puntuación mayor que %d", bound)
}
