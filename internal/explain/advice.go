package explain

import (
	"slices"

	"horario/internal/model"
	"horario/internal/phrase"
	"horario/school"
)

// mostOptions is the most alternatives in a sentence of advice. The data has them all.
const mostOptions = 5

// advice says what would lift the reason.
func (t *telling) advice() school.Text {
	if t.reason.Excess > 0 {
		resource := &t.Resources[t.core.resource]
		hours, room := t.HoursOf(resource.Lessons), school.Textf("make room for them", "hágales sitio")
		if open := t.Slots() - total(resource.Closed); resource.Kind == model.Room && open > 0 && hours > open*resource.Capacity {
			room = school.Textf("raise its count to at least %d", "suba su cantidad al menos a %d", (hours+open-1)/open)
		}
		name, count := nameOf(t.Problem, resource)
		return school.Textf("In all, %s %s %s, of which %d do not fit: drop that many, or %s.",
			"En total, %s %s %s y %d no caben: quítelas o %s.", name, toHave.For(count), phrase.Hour.Count(hours), t.reason.Excess, room)
	}
	var options []school.Text
	for _, alike := range t.remediesAlike() {
		options = append(options, t.option(alike))
	}
	if len(options) == 0 {
		return school.Textf("Loosen one or more of these facts, or drop some of these hours.",
			"Flexibilice uno o varios de estos datos, o quite algunas de estas horas.")
	}
	options = options[:min(len(options), mostOptions)]
	if len(options) == 1 {
		return phrase.Sentence(options[0])
	}
	last := len(options) - 1
	return phrase.Sentence(school.Textf("%s, or %s", "%s, o %s", phrase.Join(options[:last], ", "), options[last]))
}

// remediesAlike puts together the remedies that make the same change to different facts. Lessons come last.
func (t *telling) remediesAlike() [][]school.Remedy {
	var sets, lessons [][]school.Remedy
	for _, remedy := range t.reason.Remedies {
		f, among := t.factOf(remedy), &sets
		if f.Kind == school.FactLesson {
			among = &lessons
		}
		at := slices.IndexFunc(*among, func(set []school.Remedy) bool {
			other := t.factOf(set[0])
			return set[0].By == remedy.By && other.Kind == f.Kind && other.Rule == f.Rule && other.Link == f.Link &&
				(other.Value == f.Value || f.Kind == school.FactLesson) &&
				f.Kind != school.FactIncompatible && f.Kind != school.FactFixed && f.Kind != school.FactSchedule
		})
		if at < 0 {
			at, *among = len(*among), append(*among, nil)
		}
		(*among)[at] = append((*among)[at], remedy)
	}
	slices.SortStableFunc(lessons, func(a, b []school.Remedy) int { return a[0].By - b[0].By })
	return append(sets, lessons...)
}

func (t *telling) factOf(remedy school.Remedy) school.Fact { return t.reason.Facts[remedy.Fact-1] }

// option words one change, to any one of the facts that the remedies name.
func (t *telling) option(alike []school.Remedy) school.Text {
	var names []school.Text
	for _, remedy := range alike {
		names = append(names, t.owner(t.factOf(remedy)))
	}
	f, by, owners := t.factOf(alike[0]), alike[0].By, phrase.Or(names)
	switch f.Kind {
	case school.FactLesson:
		drop := t.dropHours(by, len(alike), owners)
		if slices.ContainsFunc(alike, func(remedy school.Remedy) bool {
			lesson := t.factOf(remedy).Lesson - 1
			return len(t.Lessons[lesson].Sessions) > 1 && has(t.core.facts, lessonSessions, lesson)
		}) {
			drop = school.Textf("%s (from the shortest sessions)", "%s (de las sesiones más cortas)", drop)
		}
		return drop
	case school.FactSchedule:
		return school.Textf("add %s to %s", "añada %s a %s", phrase.Times(t.School, alike[0].Times), owners)
	case school.FactSessions:
		return school.Textf("teach %s without set sessions", "imparta %s sin sesiones fijadas", owners)
	case school.FactUnavailable:
		return t.freePeriods(alike, names)
	case school.FactFixed:
		return school.Textf("unfix %s at %s", "deje de fijar %s en %s", owners, phrase.Times(t.School, alike[0].Times))
	case school.FactMaxPerDay:
		return school.Textf("allow %s %s a day", "permita a %s %s al día", owners, phrase.Hour.Count(f.Value+by))
	case school.FactLength:
		return school.Textf("teach %s in single hours", "imparta %s en horas sueltas", owners)
	case school.FactStarts:
		return school.Textf("let %s begin in other periods", "deje que %s empiece a otras horas", owners)
	case school.FactRoomCount:
		if by == 0 {
			return school.Textf("do without the room %s", "prescinda del aula %s", owners)
		}
		return school.Textf("raise the count of %s to %d", "suba a %[2]d la cantidad de %[1]s", owners, f.Value+by)
	case school.FactIncompatible:
		return school.Textf("let %s share a period", "deje que %s coincidan", owners)
	case school.FactLink:
		if split, applies := splitAdvice(t.School, t.School.Links[f.Link-1]); applies {
			return school.Textf("%s, or else remove link %d", "%s o, si no, quite el vínculo %d", split, f.Link)
		}
		return school.Textf("remove link %d", "quite el vínculo %d", f.Link)
	case school.FactRuleMin, school.FactRuleMax:
	}
	whom := school.Textf(" for %s", " para %s", owners)
	if holdsOnce(&t.School.Rules[f.Rule-1]) {
		whom = school.Text{}
	}
	switch {
	case by == 0 && whom.EN == "":
		return school.Textf("remove rule %d", "quite la regla %d", f.Rule)
	case by == 0:
		return school.Textf("exempt %s from rule %d", "exima a %s de la regla %d", owners, f.Rule)
	case f.Kind == school.FactRuleMin:
		return school.Textf("lower the min of rule %d to %d%s", "baje a %[2]d el mínimo de la regla %[1]d%[3]s", f.Rule, f.Value-by, whom)
	}
	return school.Textf("raise the max of rule %d to %d%s", "suba a %[2]d el máximo de la regla %[1]d%[3]s", f.Rule, f.Value+by, whom)
}

func (t *telling) dropHours(hours, lessons int, owners school.Text) school.Text {
	switch all := len(lessonsIn(t.core.facts)); {
	case lessons < all && t.reason.Kind != school.Uncovered:
		return school.Textf("drop %s of %s", "quite %s de %s", phrase.Hour.Count(hours), owners)
	case lessons < all:
		return school.Textf("drop %s of one of their lessons", "quite %s de una de sus clases", phrase.Hour.Count(hours))
	case hours == 1:
		return school.Textf("drop one of these hours", "quite una de estas horas")
	case all == 1:
		return school.Textf("drop %d of these hours", "quite %d de estas horas", hours)
	}
	return school.Textf("drop %d hours of one of these lessons", "quite %d horas de una de estas clases", hours)
}

func (t *telling) freePeriods(alike []school.Remedy, names []school.Text) school.Text {
	count := school.Textf("one more period", "una hora más")
	if by := alike[0].By; by > 1 {
		count = school.Textf("%d more periods", "%d horas más", by)
	}
	example := phrase.Times(t.School, alike[0].Times)
	if slices.ContainsFunc(alike, func(other school.Remedy) bool { return phrase.Times(t.School, other.Times) != example }) {
		example = school.Textf("%s for %s", "%s para %s", example, names[0])
	}
	return school.Textf("free %s for %s (such as %s)", "libere %s para %s (por ejemplo, %s)", count, phrase.Or(names), example)
}

// splitAdvice says how to teach two lessons at once to parts of one group, if that is what a link asks for.
func splitAdvice(s *school.School, link school.Link) (advice school.Text, applies bool) {
	taught := map[string]bool{}
	for _, lesson := range s.Lessons {
		if link.Kind != school.SameStart || !slices.Contains(link.Lessons, lesson.ID) {
			continue
		}
		for _, group := range lesson.Groups {
			if taught[group] {
				return school.Textf(
					`split %[1]s, if its pupils choose between these lessons (list its parts, such as %[1]s-1; %[1]s-2, in the sheet `+
						`Splits or in its "splits", and write a part as the group of each of these lessons)`,
					`divida %[1]s, si sus estudiantes eligen entre estas clases (anote sus subgrupos, como %[1]s-1; %[1]s-2, en la hoja `+
						`Subgrupos o en su "splits", y ponga un subgrupo como grupo de cada una de estas clases)`, group), true
			}
			taught[group] = true
		}
	}
	return advice, false
}
