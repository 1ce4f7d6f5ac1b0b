package main

import (
	"context"
	"errors"
	"slices"

	"github.com/spf13/pflag"

	"horario/decode"
	"horario/internal/phrase"
	"horario/school"
)

// methodsAsked reports whether the command line shows an interest in how the search is done.
func methodsAsked(flags *pflag.FlagSet) bool {
	if flags.Changed("methods") {
		asked, _ := flags.GetBool("methods")
		return asked
	}
	return slices.ContainsFunc([]string{"engine", "solver", "progress"}, flags.Changed)
}

// credits says why a search that proved nothing stopped and, if asked, who found the result and what proved it.
// Those names mean nothing to most who make a timetable, though anyone can follow a proof by counting.
func credits(t *school.Timetable, stopped error, asked bool) []school.Text {
	var lines []school.Text
	switch {
	case t.Status == school.Infeasible && t.ProvedBy != "" && (asked || t.ProvedBy == school.ByCounting):
		return []school.Text{{}, school.Textf("Proven by %s.", "Demostrado mediante %s.", methodName(t.ProvedBy))}
	case !asked:
	case t.FoundBy != "" && t.ProvedBy != "":
		lines = append(lines, school.Textf("Found by %s; bound proven by %s.", "Hallado mediante %s; cota demostrada mediante %s.",
			methodName(t.FoundBy), methodName(t.ProvedBy)))
	case t.FoundBy != "":
		lines = append(lines, school.Textf("Found by %s.", "Hallado mediante %s.", methodName(t.FoundBy)))
	}
	switch {
	case t.Status == school.Optimal && t.Replan == nil || t.Status == school.Partial && t.LeftOut.Least:
	case t.Status == school.Infeasible || stopped == nil:
	case errors.Is(stopped, context.DeadlineExceeded):
		lines = append(lines, school.Textf("The time ran out. A longer --time may do better.",
			"Se agotó el tiempo. Con un --time más largo quizá mejore."))
	default:
		lines = append(lines, school.Textf("The search was interrupted.", "Se interrumpió la búsqueda."))
	}
	return lines
}

// methodName puts a timetable's FoundBy or ProvedBy into words. A solver goes by its own name.
func methodName(method string) school.Text {
	switch method {
	case school.ByRepair:
		return school.Textf("weighted repair", "reparación con pesos")
	case school.ByAnnealing:
		return school.Textf("annealing", "recocido simulado")
	case school.ByBeliefs:
		return school.Textf("belief propagation", "propagación de creencias")
	case school.ByNeighbourhoods:
		return school.Textf("gophersat on neighbourhoods", "gophersat por vecindarios")
	case school.ByReplanning:
		return school.Textf("replanning", "replanificación")
	case decode.BySolver:
		return school.Textf("an outside solver", "un resolutor externo")
	case school.ByCounting:
		return school.Textf("counting", "conteo")
	case school.ByPrices:
		return school.Textf("prices", "precios")
	case school.ByTeacherWeeks:
		return school.Textf("prices on the teachers' best weeks", "precios sobre la mejor semana de cada docente")
	}
	return phrase.Same(method)
}
