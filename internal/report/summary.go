package report

import (
	"cmp"
	"slices"

	"horario/internal/phrase"
	"horario/school"
	"horario/verify"
)

// mostDetails is the most lines of one list that Summary gives: more would scroll the summary out of sight.
const mostDetails = 20

var falseClaim = phrase.Noun{EN: "false claim", ENs: "false claims", ES: "afirmación falsa", ESs: "afirmaciones falsas"}

// Summary returns the one sentence that sums up a timetable, with no full stop, as in
// "89 blocks, proven the most possible", and the lines that go below it.
func Summary(s *school.School, t *school.Timetable, o Options) (verdict school.Text, details []school.Text) {
	j := judge(s, t, o)
	return j.verdict(), j.details()
}

// details lists the faults, the hours left out, the penalties, lost blocks and moved hours.
func (j *judgement) details() []school.Text {
	topics := []topic{j.faults()}
	if j.partial != nil {
		topics = append(topics, j.partial.topics()...)
	}
	return outline(append(topics, j.topics()...))
}

// outline returns topics as lines of plain text.
func outline(topics []topic) []school.Text {
	var lines []school.Text
	for _, t := range topics {
		if t.empty() {
			continue
		}
		lines = append(lines, t.heading)
		if len(t.lines) > mostDetails+1 && !t.whole {
			t.lines = append(t.lines[:mostDetails:mostDetails], school.Textf(
				"%s; -o FILE.html lists them all", "%s; -o ARCHIVO.html da la lista completa", phrase.AndMore(len(t.lines)-mostDetails)))
		}
		for _, line := range t.lines {
			lines = append(lines, school.Textf("  %s", "  %s", line))
		}
	}
	return lines
}

// A judgement is what may be said of a timetable. Its counts are verify's, never the timetable's own.
type judgement struct {
	verify.Report
	school    *school.School
	timetable *school.Timetable
	solved    bool
	// bound is a proven limit on the score, and claim one for which there is only a file's word. Both may be nil.
	bound, claim *int
	// certified is the bound that the timetable's certificate gives, if it has one.
	certified *int
	// leftOut says what the figures lack of the school's file. Then nothing is proven the best.
	leftOut []school.Text
	// weighing is the penalty in the terms of that file.
	weighing []school.Text
	partial  *partial // nil unless the timetable is
}

func judge(s *school.School, t *school.Timetable, o Options) *judgement {
	j := &judgement{Report: verify.Check(s, t), school: s, timetable: t, solved: o.Solved, partial: partialOf(s, t, o)}
	if j.partial != nil && j.LeftOut > 0 {
		// The first findings are the lessons that lack hours, which have a list of their own.
		short := min(len(j.partial.Lessons), j.BrokenRules)
		j.Findings, j.BrokenRules = j.Findings[short:], j.BrokenRules-short
	}
	j.Findings, j.BrokenRules = slices.Concat(o.Faults, j.Findings), len(o.Faults)+j.BrokenRules
	for _, warning := range t.Warnings {
		if warning.Kind == school.LeftOut {
			j.leftOut = append(j.leftOut, warning.Message)
		}
	}
	if o.Weighing != nil {
		j.weighing = o.Weighing(j.Penalty)
	}
	j.certified = j.Bound
	switch {
	case !j.OK() || j.partial != nil:
	case j.certified != nil:
		j.bound = j.certified
	case o.Solved:
		j.bound = t.Bound
	default:
		j.claim = t.Bound
	}
	return j
}

func (j *judgement) proven() bool { return j.bound != nil && *j.bound == j.Score && j.leftOut == nil }

// scored reports whether the score is anything but the number of blocks.
func (j *judgement) scored() bool {
	return j.school.BlockValue() != 1 || slices.ContainsFunc(j.school.Rules, func(r school.Rule) bool { return r.Weight != nil }) ||
		slices.ContainsFunc(j.school.Links, func(l school.Link) bool { return l.Weight != nil })
}

func (j *judgement) verdict() school.Text {
	result := phrase.Block.Count(j.Blocks)
	if j.scored() {
		result = school.Textf("Score %d with %s and penalty %d", "Puntuación %d con %s y penalización %d",
			j.Score, result, j.Penalty)
	}
	switch {
	case j.partial != nil && !j.OK():
		return school.Textf("%s, and it also has %s", "%s, y además tiene %s", j.partial.headline(), phrase.Fault.Count(len(j.Findings)))
	case j.partial != nil:
		return j.partial.verdict()
	case j.BrokenRules > 0:
		return school.Textf("Not a valid timetable: it has %s", "El horario no es válido: tiene %s", phrase.Fault.Count(len(j.Findings)))
	case !j.OK():
		return school.Textf("%s; the file makes %s", "%s; el archivo hace %s", result, falseClaim.Count(len(j.Findings)))
	case j.leftOut != nil:
		return school.Textf("%s, leaving out part of the school's file", "%s, sin contar una parte del archivo del colegio", result)
	case j.proven() && j.scored():
		return school.Textf("%s, proven the best possible", "%s, el mejor resultado posible (demostrado)", result)
	case j.proven():
		return school.Textf("%s, proven the most possible", "%s, el máximo posible (demostrado)", result)
	case j.bound != nil && j.scored():
		return school.Textf("%s (no timetable scores more than %d)", "%s (ningún horario puntúa más de %d)", result, *j.bound)
	case j.bound != nil:
		return school.Textf("%s (no timetable has more than %d)", "%s (ningún horario tiene más de %d)", result, *j.bound)
	case j.claim != nil:
		return school.Textf("%s; the file gives a bound of %d, which is not confirmed",
			"%s; el archivo indica una cota de %d, que no está confirmada", result, *j.claim)
	}
	return school.Textf("%s, in a valid timetable", "%s, en un horario válido", result)
}

// proof says what the bound rests on.
func (j *judgement) proof() school.Text {
	var basis school.Text
	switch by := j.timetable.ProvedBy; {
	case j.partial != nil:
		return j.partial.outlook()
	case j.leftOut != nil:
		return school.Textf("These figures are not about all of the school's file, so a better timetable may exist.",
			"Estas cifras no abarcan todo el archivo del colegio, así que puede que exista un horario mejor.")
	case j.claim != nil:
		return school.Textf("The file has no certificate with which to check that bound.",
			"El archivo no trae un certificado con el que comprobar esa cota.")
	case j.bound == nil:
		return school.Textf("Nothing is known here of how good the best timetable is.",
			"Aquí no se sabe hasta dónde llega el mejor horario posible.")
	case j.certified != nil:
		basis = school.Textf("The bound comes from a certificate, which was checked.",
			"La cota procede de un certificado, que se ha comprobado.")
	case by == school.ByCounting:
		basis = school.Textf("The bound comes from counting the blocks that fit.", "La cota procede de contar los bloques que caben.")
	case by == school.ByPrices || by == school.ByTeacherWeeks:
		basis = school.Textf("The bound comes from putting a price on each period.", "La cota procede de poner un precio a cada hora.")
	case by == school.ByGophersat || by == school.ByReplanning:
		basis = school.Textf("The bound comes from a search that ruled out anything better, and has no certificate.",
			"La cota procede de una búsqueda que descartó cualquier resultado mejor, y no tiene certificado.")
	default:
		basis = school.Textf("The bound rests on a solver's proof (%s), and has no certificate.",
			"La cota se basa en la demostración de un programa (%s), y no tiene certificado.", cmp.Or(by, "?"))
	}
	if j.proven() {
		return basis
	}
	return school.Textf("%s A better timetable may exist.", "%s Puede que exista un horario mejor.", basis)
}

// A topic is a heading and its lines.
type topic struct {
	heading school.Text
	lines   []school.Text
	// whole is set where the reader must act on every line, and alone where the heading has something to say itself.
	whole, alone bool
	// prose is set where the lines are those of one message, with their own indents, and no list.
	prose bool
}

func (t topic) empty() bool { return len(t.lines) == 0 && !t.alone }

func (j *judgement) faults() topic {
	return topic{heading: school.Text{EN: "Faults", ES: "Fallos"}, lines: j.Findings}
}

func (j *judgement) topics() []topic {
	leftOut := topic{heading: school.Text{EN: "Left out", ES: "Lo que se omitió"}, lines: j.leftOut, whole: true}
	if j.partial != nil {
		return []topic{leftOut, j.changes()} // its score would be no measure of a whole timetable's
	}
	penalties := topic{heading: school.Text{EN: "Penalties", ES: "Penalizaciones"}, lines: Penalties(j.school, j.Penalties)}
	if !j.OK() {
		return []topic{leftOut, penalties} // what else the file says was said of other placements
	}
	shortfalls := topic{heading: attributed(school.Text{EN: "Lessons that lost a block", ES: "Clases que perdieron un bloque"}, j.solved)}
	for _, shortfall := range j.timetable.Shortfalls {
		shortfalls.lines = append(shortfalls.lines, shortfall.Message)
	}
	wishes := topic{heading: school.Text{EN: "The file's wishes", ES: "Preferencias del archivo"}, lines: j.weighing}
	return []topic{leftOut, wishes, penalties, shortfalls, j.changes()}
}

func (j *judgement) changes() topic {
	replan := j.timetable.Replan
	if replan == nil {
		return topic{}
	}
	changes := topic{heading: replan.Message, whole: true, alone: true}
	if !j.solved {
		// The message may speak of a proof.
		changes = topic{heading: attributed(school.Textf("Changes from the earlier timetable", "Cambios respecto al horario anterior"), false)}
	}
	for _, move := range slices.Concat(replan.Moves, replan.Reassigned, replan.Added, replan.Dropped) {
		changes.lines = append(changes.lines, move.Message)
	}
	return changes
}

// attributed marks a heading as a file's word, unless this run found what stands below it.
func attributed(heading school.Text, solved bool) school.Text {
	if solved {
		return heading
	}
	return school.Textf("%s, according to the file", "%s, según el archivo", heading)
}
