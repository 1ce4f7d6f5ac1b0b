package verify

import (
	"cmp"
	"slices"

	"horario/school"
)

// Describe puts one of a report's penalties into words, as in "T01 has 2 gaps in the week, and rule 1 allows 0".
func Describe(s *school.School, p school.Penalty) school.Text {
	byID := func(id string) *lesson {
		for i := range s.Lessons {
			if s.Lessons[i].ID == id {
				return &lesson{Lesson: &s.Lessons[i]}
			}
		}
		return &lesson{Lesson: &school.Lesson{ID: id}}
	}
	if p.Link > 0 && p.Link <= len(s.Links) {
		return describeLink(s.Links[p.Link-1], p, byID)
	}
	return describeRule(s, p, byID)
}

func (j *judge) lessonByID(id string) *lesson { return j.byID[id] }

// listIDs is list, for lessons that are known by their IDs. It looks up only those that are named.
func listIDs(ids []string, byID func(string) *lesson) school.Text {
	if len(ids) == 0 {
		return verbatim("?")
	}
	lessons := make([]*lesson, len(ids))
	for i, id := range ids[:min(len(ids), fewNames+1)] {
		lessons[i] = byID(id)
	}
	return list(lessons, (*lesson).Describe)
}

func describeRule(s *school.School, p school.Penalty, byID func(string) *lesson) school.Text {
	var rule school.Rule
	if p.Rule > 0 && p.Rule <= len(s.Rules) {
		rule = s.Rules[p.Rule-1]
	}
	of := *cmp.Or(rule.Of, &school.Selection{})
	whom, has := verbatim(cmp.Or(p.Teacher, p.Group)), school.Textf("has", "tiene")
	switch {
	case p.Lesson > 0 && p.Lesson <= len(s.Lessons):
		whom = s.Lessons[p.Lesson-1].Describe()
	case whom.EN != "":
	case len(of.Lessons) == 0:
		whom = school.Textf("the school", "el colegio")
	default:
		if len(of.Lessons) > 1 {
			has = school.Textf("together have", "suman")
		}
		whom, of.Lessons = listIDs(of.Lessons, byID), nil
	}
	found := p.Measure.Describe(p.Value)
	if of.Subjects = namedSubjects(&of); len(of.Subjects) > 0 && !readsHours(p.Measure) {
		found, of.Subjects = school.Textf("%s of %s", "%s de %s", found, joinFew(of.Subjects)), nil
	}
	if rule.CloserThan == 1 {
		found = school.Textf("%s with no period between", "%s sin ninguna hora en medio", found)
	} else if rule.CloserThan > 1 {
		found = school.Textf("%s with fewer than %d periods between", "%s con menos de %d horas en medio", found, rule.CloserThan)
	}
	limit := school.Textf("allows at most %d", "permite como máximo %d", p.Limit)
	if p.Value < p.Limit {
		limit = school.Textf("asks for at least %d", "pide al menos %d", p.Limit)
	}
	if rule.Allowance > 0 {
		limit = school.Textf("%s, with a weekly allowance of %d that is not enough", "%s, con un margen semanal de %d que no basta",
			limit, rule.Allowance)
	}
	return school.Textf("%s %s %s %s%s, and rule %d %s", "%s %s %s %s%s, y la regla %d %s",
		whom, has, found, describeSpan(s, rule, p), describeSelection(of, byID), p.Rule, limit)
}

func describeSpan(s *school.School, rule school.Rule, p school.Penalty) school.Text {
	span := school.Textf("in the week", "a la semana")
	switch {
	case p.Window > 0:
		span = school.Textf("in window %d of %q%s", "en la franja %d de %q%s", p.Window, rule.Windows, windowStart(s, rule.Windows, p.Window))
	case p.Period > 0:
		span = school.Textf("on %s", "el día %s", when(p.Day, p.Period))
	case p.Day != "":
		span = school.Textf("on %s", "el día %s", p.Day)
	case p.Week > 0:
		span = school.Textf("in week %d", "en la semana %d", p.Week)
	}
	if rule.Windows != "" && p.Window == 0 {
		span = school.Textf("%s, taking each window of %q as a day", "%s, tomando cada franja de %q como un día", span, rule.Windows)
	}
	if rule.Within != nil && p.Period == 0 {
		span = school.Textf("%s within the rule's periods", "%s dentro de las horas de la regla", span)
	}
	return span
}

func windowStart(s *school.School, name string, position int) school.Text {
	at := slices.IndexFunc(s.Windows, func(w school.Windows) bool { return w.Name == name })
	for day := 0; day < len(s.Days) && at >= 0 && position <= len(s.Windows[at].Times); day++ {
		if periods := s.Windows[at].Times[position-1][s.Days[day]]; len(periods) > 0 {
			return school.Textf(" (from %s)", " (desde el día %s)", when(s.Days[day], slices.Min(periods)))
		}
	}
	return school.Text{}
}

func describeSelection(of school.Selection, byID func(string) *lesson) school.Text {
	if len(of.Subjects)+len(of.Lessons)+len(of.Tags)+len(of.Rooms) == 0 {
		return school.Text{}
	}
	text := school.Textf("lessons", "las clases")
	if len(of.Lessons) > 0 {
		text = listIDs(of.Lessons, byID)
	}
	if len(of.Subjects) > 0 {
		text = school.Textf("%s of %s", "%s de %s", text, listFew(of.Subjects, "/"))
	}
	if len(of.Tags) > 0 {
		text = school.Textf("%s tagged %s", "%s con la etiqueta %s", text, listFew(of.Tags, "/"))
	}
	if len(of.Rooms) > 0 {
		text = school.Textf("%s in %s", "%s en %s", text, listFew(of.Rooms, "/"))
	}
	return school.Textf(", counting only %s", ", contando solo %s", text)
}

func describeLink(link school.Link, p school.Penalty, byID func(string) *lesson) school.Text {
	lessons, extent := listIDs(link.Lessons, byID), school.Text{}
	if len(link.Others) > 0 {
		lessons = school.Textf("%s and those of %s", "%s y las de %s", lessons, listIDs(link.Others, byID))
	}
	if weight := valueOr(link.Weight, 0); weight > 0 && p.Amount > weight {
		extent = school.Textf(", at %d times its weight", ", y cuesta %d veces su peso", p.Amount/weight)
	}
	return school.Textf("link %d is not kept%s: the sessions of %s should %s", "no se cumple el vínculo %d%s: las sesiones de %s deberían %s",
		p.Link, extent, lessons, demandOf(link))
}

// demandOf says what a link asks of its sessions.
func demandOf(link school.Link) school.Text {
	if link.Windows == "" {
		return demandOfKind(link)
	}
	return school.Textf("%s, taking each window of %q as a day", "%s, tomando cada franja de %q como un día", demandOfKind(link), link.Windows)
}

func demandOfKind(link school.Link) school.Text {
	days, periods := school.Textf("%d days", "%d días", link.Days), school.Textf("%d periods", "%d horas", link.Periods)
	if link.Days == 1 {
		days = school.Textf("1 day", "1 día")
	}
	if link.Periods == 1 {
		periods = school.Textf("1 period", "1 hora")
	}
	switch kind := link.Kind; {
	case kind == school.SameStart:
		return school.Textf("begin together", "empezar a la vez")
	case kind == school.Consecutive:
		return school.Textf("follow one another in that order", "ir seguidas en ese orden")
	case kind == school.NoOverlap, kind == school.PeriodsApart && link.Periods == 0:
		return school.Textf("not overlap", "no coincidir")
	case kind == school.AdjacentIfSameDay:
		return school.Textf("be adjacent if they share a day", "ser contiguas si comparten día")
	case kind == school.DaysWithin && link.Days == 0:
		return school.Textf("be on the same day", "estar en el mismo día")
	case kind == school.DaysWithin:
		return school.Textf("be at most %s apart", "estar separadas como máximo %s", days)
	case kind == school.SamePeriod:
		return school.Textf("begin in the same period of the day", "empezar a la misma hora del día")
	case kind == school.PeriodsApart:
		return school.Textf("have at least %s between them if they share a day", "dejar al menos %s en medio si comparten día", periods)
	case kind == school.PeriodsWithin:
		return school.Textf("have at most %s between them if they share a day", "dejar como máximo %s en medio si comparten día", periods)
	case kind == school.Before:
		return school.Textf("come in that order", "ir en ese orden")
	case kind == school.BeforeIfSameDay:
		return school.Textf("come in that order if they share a day", "ir en ese orden si comparten día")
	case kind == school.PeriodsAfter:
		return school.Textf("have at least %s between them if they come in that order on one day",
			"dejar al menos %s en medio si van en ese orden el mismo día", periods)
	case link.Days > 1:
		return school.Textf("be at least %s apart", "estar separadas al menos %s", days)
	}
	return school.Textf("be on different days", "estar en días distintos")
}
