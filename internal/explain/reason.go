package explain

import (
	"cmp"
	"slices"

	"horario/internal/model"
	"horario/internal/phrase"
	"horario/school"
)

// mostListed is the most facts that a message lists. The data has them all.
const mostListed = 30

// The verbs that agree with a number. Only the Spanish sentences need fits.
var (
	fits   = phrase.Noun{ES: "cabe", ESs: "caben"}
	toHave = phrase.Noun{EN: "has", ENs: "have", ES: "tiene", ESs: "tienen"}
)

// A telling is a reason being put into words.
type telling struct {
	*explainer
	core   *core
	reason *school.Reason
	// part is the core's own problem, and found what counting finds in it, if anything.
	part  *model.Problem
	found finding
	// group is the one group that all the core's lessons are of, if there is one. It is named once, at the start.
	group string
}

func (e *explainer) describe(c *core) school.Reason {
	reason := school.Reason{Kind: school.Conflict, Facts: e.stateAll(c.facts), Smallest: c.smallest()}
	t := telling{explainer: e, core: c, reason: &reason, part: e.part(reason.Facts).compile()}
	if findings := findAll(t.part); len(findings) > 0 {
		t.found = findings[0]
		reason.Kind, reason.Need, reason.Have = t.found.kind, t.found.need, t.found.have
		reason.Times = timesOf(e.School, t.found.times)
		if c.excess > reason.Need-reason.Have && e.Resources[c.resource].Kind != model.Exclusion {
			reason.Excess = c.excess
		}
	}
	reason.Remedies = e.remedies(reason)
	t.group = t.onlyGroup()

	lines := append(t.argument(), t.advice())
	if !reason.Smallest {
		lines = append(lines, school.Textf(
			"Time ran out before this set of facts was proven smallest: some of them may play no part.",
			"Se acabó el tiempo antes de demostrar que este conjunto de datos es mínimo: puede que alguno no influya."))
	}
	reason.Message = phrase.Join(lines, "\n")
	return reason
}

func (t *telling) onlyGroup() string {
	var only []string
	for i, lesson := range lessonsIn(t.core.facts) {
		groups := t.School.Lessons[lesson].Groups
		if len(groups) != 1 || i > 0 && groups[0] != only[0] {
			return ""
		}
		only = groups
	}
	if only == nil {
		return ""
	}
	return only[0]
}

// argument returns the lines that say why the facts cannot hold together.
func (t *telling) argument() []school.Text {
	if t.reason.Kind == school.Conflict {
		return t.withFacts(school.Textf("These facts cannot all hold", "Estos datos no pueden cumplirse a la vez"), nil)
	}
	counted := make([]int, len(t.found.lessons)) // as lessons of the whole school
	lessons := lessonsIn(t.core.facts)
	for i, lesson := range t.found.lessons {
		counted[i] = lessons[lesson]
	}
	slices.Sort(counted)
	said := func(f fact) bool {
		_, isCounted := slices.BinarySearch(counted, f.index)
		return f.kind == lessonHours && (isCounted || has(t.core.facts, lessonFixed, f.index)) ||
			f.kind == lessonFixed && isCounted && t.reason.Kind == school.FixedClash
	}
	reason, subject := t.reason, t.lessonsWithHours(counted)
	times, need := phrase.Times(t.School, reason.Times), phrase.Noun{EN: "needs", ENs: "need", ES: "necesita", ESs: "necesitan"}
	var claim school.Text
	switch reason.Kind {
	case school.TooFewPeriods:
		claim = school.Textf("%s%s %s %s", "%s%s %s %s", t.opening(), subject, need.For(len(counted)), phrase.Period.Count(reason.Need))
		if ending, plain := t.plainShortage(said); plain {
			return append([]school.Text{school.Textf("%s, but %s.", "%s, pero %s.", claim, ending)}, t.sharedPupils()...)
		}
		claim = school.Textf("%s, but can get %s", "%s, pero %s", claim, canGet(reason.Have))
	case school.TooFewSessions:
		claim = school.Textf("%s%s %s room for %s, but can get %s", "%s%s %s sitio para %s, pero %s",
			t.opening(), subject, need.For(len(counted)), phrase.Session.Count(reason.Need), canGet(reason.Have))
	case school.TooFewHours:
		claim = school.Textf("The rules ask for at least %s, but there is no lesson",
			"Las reglas exigen al menos %s, pero no hay ninguna clase", phrase.Hour.Count(reason.Need))
		if len(counted) > 0 && t.found.rule > 0 {
			claim = school.Textf("%s%s %s at most %d of the %s that a rule asks for in a week",
				"%s%s %s como mucho %d de %s que una regla exige a la semana", t.opening(), subject,
				phrase.Noun{EN: "can give", ENs: "can give", ES: "aporta", ESs: "aportan"}.For(len(counted)),
				reason.Have, phrase.Hour.Count(reason.Need))
		} else if len(counted) > 0 {
			claim = school.Textf("%s%s %s only %s, but the rules ask for at least %d", "%s%s solo %s %s, pero las reglas exigen al menos %d",
				t.opening(), subject, phrase.Noun{EN: "has", ENs: "come to", ES: "tiene", ESs: "suman"}.For(len(counted)),
				phrase.Hour.Count(reason.Have), reason.Need)
		}
	case school.FixedClash:
		claim = school.Textf("%s%s %s %s fixed at %s, but %s", "%s%s %s %s en %s, pero %s",
			t.opening(), subject, toHave.For(len(counted)),
			phrase.Noun{EN: "hour", ENs: "hours", ES: "hora fija", ESs: "horas fijas"}.Count(reason.Need), times, t.roomForFixed(counted))
	default:
		claim = t.uncovered(times)
	}
	return t.withFacts(claim, said)
}

func canGet(count int) school.Text {
	if count == 0 {
		return school.Textf("none", "no cabe ninguna")
	}
	return school.Textf("only %[2]d", "solo %[1]s %[2]d", fits.For(count), count)
}

func (t *telling) roomForFixed(counted []int) school.Text {
	switch have := t.reason.Have; {
	case have == 0:
		return school.Textf("cannot be taught then", "no puede impartirse entonces")
	case len(counted) > 1:
		return school.Textf("only %[2]d can be taught at a time", "solo %[1]s %[2]d a la vez", fits.For(have), have)
	case have == t.Lessons[counted[0]].Hours:
		return school.Textf("only %s in all", "solo %s en total", phrase.Hour.Count(have))
	default:
		return school.Textf("only %[2]d can be taught on that day", "solo %[1]s %[2]d ese día", fits.For(have), have)
	}
}

// opening says whose lessons are counted.
func (t *telling) opening() school.Text {
	if t.group != "" {
		return school.Textf("In %s, ", "En %s, ", t.group)
	}
	if t.found.resource == nobody {
		return school.Text{}
	}
	switch resource := &t.part.Resources[t.found.resource]; resource.Kind {
	case model.Group:
		return school.Textf("In %s, ", "En %s, ", resource.Name)
	case model.Pupils:
		return school.Textf("In %s, ", "En %s, ", cmp.Or(resource.Name, t.part.Resources[resource.Group].Name))
	case model.Pool:
		return school.Textf("In %s, ", "En %s, ", phrase.Or(roomNames(t.part, resource)))
	case model.Teacher:
		return school.Textf("For %s, ", "Para %s, ", resource.Name)
	case model.Subject:
		return school.Textf("With no teachers listed, %s is taught to one group at a time. ",
			"Como no hay lista de docentes, %s se imparte a un solo grupo a la vez. ", resource.Name)
	case model.Room:
		return school.Textf("In the room %s, ", "En el aula %s, ", resource.Name)
	default:
		return school.Text{}
	}
}

// plainShortage ends the sentence of a shortage that comes from availability alone, if this is one.
func (t *telling) plainShortage(said func(fact) bool) (ending school.Text, plain bool) {
	var closed []school.Text
	for position, f := range t.core.facts {
		switch {
		case f.kind == scheduleShut:
			return school.Text{}, false
		case f.closes():
			closed = append(closed, t.owner(t.reason.Facts[position]))
		case !said(f):
			return school.Text{}, false
		}
	}
	have, times := t.reason.Have, phrase.Times(t.School, t.reason.Times)
	overlaid := slices.ContainsFunc(lessonsIn(t.core.facts), func(lesson int) bool {
		return len(slices.DeleteFunc(t.closuresOf(lesson), func(f fact) bool { return !has(t.core.facts, f.kind, f.index) })) > 1
	})
	are := phrase.Noun{EN: "is", ENs: "are", ES: "está disponible", ESs: "están disponibles"}.For(len(closed))
	switch {
	case have != total(t.found.times) || t.found.resource != nobody && t.part.Resources[t.found.resource].Kind == model.Pool:
		return school.Text{}, false
	case len(closed) == 0:
		return school.Textf("the week has only %d", "la semana solo tiene %d", have), true
	case overlaid && have == 0:
		return school.Textf("%s are never available at once", "%s nunca están disponibles a la vez", phrase.And(closed)), true
	case overlaid:
		return school.Textf("the availability of %s leaves only %d: %s", "la disponibilidad de %s solo deja %d: %s",
			phrase.And(closed), have, times), true
	case have == 0:
		return school.Textf("%s %s never available", "%s nunca %s", phrase.And(closed), are), true
	}
	return school.Textf("%s %s only available in %d: %s", "%s solo %s en %d: %s", phrase.And(closed), are, have, times), true
}

func (t *telling) uncovered(times school.Text) school.Text {
	names := func(resources []int) school.Text {
		var texts []school.Text
		for _, resource := range resources {
			texts = append(texts, phrase.Same(t.part.Resources[resource].Name))
		}
		return phrase.And(texts)
	}
	partners := phrase.Noun{EN: "of their teachers", ENs: "of their teachers", ES: "de sus docentes", ESs: "de sus docentes"}
	switch t.part.Resources[t.found.partners[0]].Kind {
	case model.Group:
		partners = phrase.Noun{EN: "of their groups", ENs: "of their groups", ES: "de sus grupos", ESs: "de sus grupos"}
	case model.Subject:
		partners = phrase.Noun{EN: "of their subjects", ENs: "of their subjects", ES: "de sus asignaturas", ESs: "de sus asignaturas"}
	default:
	}
	return school.Textf("%s have no period to spare, so each needs a lesson at %s, but only %s %s available then (%s)",
		"%s no tienen ninguna hora libre, así que cada uno necesita clase en %s, pero solo %s %s a esa hora (%s)",
		names(t.found.full), times, partners.Count(t.reason.Have),
		phrase.Noun{EN: "is", ENs: "are", ES: "está disponible", ESs: "están disponibles"}.For(t.reason.Have), names(t.found.partners))
}

// withFacts follows a claim with a line for each fact that it has not said.
func (t *telling) withFacts(claim school.Text, said func(fact) bool) []school.Text {
	var unsaid []int
	for position, f := range t.core.facts {
		if said == nil || !said(f) {
			unsaid = append(unsaid, position)
		}
	}
	lines := t.list(unsaid)
	switch {
	case len(lines) == 0:
		claim = school.Textf("%s.", "%s.", claim)
	case said == nil && t.group != "":
		claim = school.Textf("%s in %s:", "%s en %s:", claim, t.group)
	case said == nil:
		claim = school.Textf("%s:", "%s:", claim)
	default:
		claim = school.Textf("%s, because:", "%s, porque:", claim)
	}
	lines = slices.Insert(lines, 0, claim)
	return slices.Concat(lines, t.idleMins(), t.sharedPupils(), t.windows(), t.rooms(), t.breaks())
}

// list gives a line to each of the facts in some positions. Where they are too many, the lessons share one line, since
// it is the other facts that a school would change.
func (t *telling) list(positions []int) []school.Text {
	var lines []school.Text
	item := func(text school.Text) { lines = append(lines, school.Textf("  - %s", "  - %s", text)) }
	lessons := 0
	for lessons < len(positions) && t.core.facts[positions[lessons]].kind == lessonHours {
		lessons++
	}
	if len(positions) > mostListed && lessons > 1 {
		var groups []int
		for _, position := range positions[:lessons] {
			for _, name := range t.School.Lessons[t.core.facts[position].index].Groups {
				groups = append(groups, t.groupOf[name])
			}
		}
		var names []school.Text
		for _, group := range sortedSet(groups) {
			names = append(names, phrase.Same(t.Resources[group].Name))
		}
		whose := phrase.Lesson.Count(lessons)
		if len(names) > 0 {
			whose = school.Textf("%s of %s", "%s de %s", whose, phrase.And(names))
		}
		item(school.Textf("the hours of %s, listed in the JSON output", "las horas de %s, detalladas en la salida JSON", whose))
		// Daily caps are many and alike, so they are the first to go unlisted.
		isCap := func(position int) bool { return t.core.facts[position].kind == lessonCap }
		positions = positions[lessons:]
		caps := slices.DeleteFunc(slices.Clone(positions), func(position int) bool { return !isCap(position) })
		positions = append(slices.DeleteFunc(positions, isCap), caps...)
	}
	for _, position := range positions[:min(len(positions), mostListed)] {
		item(t.statement(t.core.facts[position], t.reason.Facts[position]))
	}
	lines = slices.Compact(lines) // one sentence may be a rule for several lessons
	if unlisted := len(positions) - mostListed; unlisted > 0 {
		item(school.Textf("and %d more, listed in the JSON output", "y %d más, en la salida JSON", unlisted))
	}
	return lines
}
