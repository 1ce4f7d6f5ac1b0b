package report

import (
	"slices"
	"strconv"
	"strings"

	"horario/internal/phrase"
	"horario/internal/report/layout"
	"horario/school"
)

// A partial is what a partial timetable lacks. Its hours are recounted from the placements.
type partial struct {
	*school.Unplaced
	lessons *layout.Catalogue
	reasons []school.Reason
	// solved says that Needed, Least and the reasons come from this very run, and are not just a file's word.
	solved bool
}

// partialOf returns nil unless a timetable says that it is partial, and does lack hours.
func partialOf(s *school.School, t *school.Timetable, o Options) *partial {
	if t.Status != school.Partial {
		return nil
	}
	p := &partial{lessons: layout.NewCatalogue(s), reasons: t.Reasons, solved: o.Solved}
	if p.Unplaced = p.lessons.Unplaced(t.Placements); p.Unplaced == nil {
		return nil
	}
	if claimed := t.LeftOut; claimed != nil && claimed.Needed <= p.Hours {
		p.Needed, p.Least = claimed.Needed, claimed.Least && claimed.Hours == p.Hours
	}
	return p
}

var hourLeftOut = phrase.Noun{EN: "hour is left out", ENs: "hours are left out", ES: "hora sin colocar", ESs: "horas sin colocar"}

func (p *partial) headline() school.Text {
	return school.Textf("%s: %s", "%s: %s", layout.WordIncomplete, hourLeftOut.Count(p.Hours))
}

func (p *partial) verdict() school.Text {
	least := school.Textf("not proven the fewest possible", "no se ha demostrado que sea el mínimo posible")
	switch {
	case p.Least && p.solved:
		least = school.Textf("proven the fewest possible", "el mínimo posible (demostrado)")
	case p.Least:
		least = school.Textf("the fewest possible according to the file, which is not confirmed",
			"el mínimo posible según el archivo, lo que no está confirmado")
	case p.Needed > 0 && p.solved:
		least = school.Textf("%s (no timetable leaves out fewer than %d)", "%s (ningún horario deja fuera menos de %d)", least, p.Needed)
	}
	return school.Textf("%s, %s", "%s; %s", p.headline(), least)
}

// outlook says whether a whole timetable may exist.
func (p *partial) outlook() school.Text {
	switch {
	case !p.solved:
		return school.Textf("This is not a whole timetable.", "Este no es un horario completo.")
	case p.Needed > 0 || len(p.reasons) > 0:
		return school.Textf("No whole timetable exists for the school as it stands.",
			"No existe ningún horario completo para el colegio tal como está.")
	}
	return school.Textf("No whole timetable was found in the time given, and none was ruled out.",
		"No se encontró un horario completo en el tiempo disponible, ni se demostró que no exista.")
}

func (p *partial) lesson(m school.Missing) *layout.Lesson { return p.lessons.All[m.Lesson-1] }

// reasonsFor returns the positions, from 1, of the reasons that speak of a lesson.
func (p *partial) reasonsFor(m school.Missing) []int {
	var positions []int
	for index, reason := range p.reasons {
		if slices.ContainsFunc(reason.Facts, func(f school.Fact) bool { return f.Lesson == m.Lesson }) {
			positions = append(positions, index+1)
		}
	}
	return positions
}

// topics lists the hours that are left out, and then the reasons.
func (p *partial) topics() []topic {
	hours := topic{heading: school.Text{EN: "Hours left out", ES: "Horas sin colocar"}, whole: true}
	for _, m := range p.Lessons {
		l := p.lesson(m)
		line := school.Textf("%s: %d of %s", "%s: %d de %s", l.Describe(), m.Hours, phrase.Hour.Count(l.Hours))
		if positions := p.reasonsFor(m); len(p.reasons) > 1 && len(positions) > 0 {
			var numbers []string
			for _, position := range positions {
				numbers = append(numbers, strconv.Itoa(position))
			}
			noun := phrase.Noun{EN: "reason", ENs: "reasons", ES: "motivo", ESs: "motivos"}
			line = school.Textf("%s (%s %s)", "%s (%s %s)", line, noun.For(len(numbers)), phrase.And(phrase.Names(numbers)))
		}
		hours.lines = append(hours.lines, line)
	}
	topics := []topic{hours}
	for index, reason := range p.reasons {
		heading := school.Textf("Why not everything fits", "Por qué no cabe todo")
		if len(p.reasons) > 1 {
			heading = school.Textf("%s: reason %d", "%s: motivo %d", heading, index+1)
		}
		topics = append(topics, topic{heading: attributed(heading, p.solved), lines: splitLines(reason.Message), whole: true, prose: true})
	}
	if len(p.reasons) == 0 && p.solved {
		topics = append(topics, topic{heading: p.outlook(), alone: true})
	}
	return topics
}

// splitLines returns a message line by line. Its two languages may differ in their number of lines.
func splitLines(message school.Text) []school.Text {
	en, es := strings.Split(message.EN, "\n"), strings.Split(message.ES, "\n")
	lines := make([]school.Text, max(len(en), len(es)))
	for index, line := range en {
		lines[index].EN = line
	}
	for index, line := range es {
		lines[index].ES = line
	}
	return lines
}

// notice returns what stands over each grid of a partial timetable, so that no sheet of it passes for a whole one.
func (v *view) notice(g *layout.Grid) string {
	const mostListed = 4
	if v.partial == nil {
		return ""
	}
	var own []school.Text
	for _, m := range v.partial.Lessons {
		if l := v.partial.lesson(m); g != nil && l.Concerns(g.Owner) {
			own = append(own, school.Textf("%s of %s", "%s de %s", phrase.Hour.Count(m.Hours), l.Describe()))
		}
	}
	if len(own) > mostListed+1 {
		own = append(own[:mostListed], phrase.AndMore(len(own)-mostListed))
	}
	if len(own) == 0 {
		return v.say(school.Textf("%s in the school", "%s en el colegio", v.partial.headline()))
	}
	return v.say(school.Textf("%s in the school. Missing here: %s", "%s en el colegio. Aquí falta: %s",
		v.partial.headline(), phrase.Join(own, "; ")))
}

// partialText returns, as lines of plain text, all that there is to say of the hours that are left out.
func (v *view) partialText() string {
	lines := []string{v.say(v.partial.verdict()) + "."}
	for _, line := range outline(v.partial.topics()) {
		lines = append(lines, v.say(line))
	}
	return strings.Join(lines, "\n")
}
