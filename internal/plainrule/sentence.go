package plainrule

import (
	"slices"
	"strconv"

	"horario/internal/phrase"
	"horario/school"
)

// Sentence says any rule of a valid school, as in "Ana: no lessons on Fri (a wish, of weight 2)".
func Sentence(s *school.School, rule school.Rule) school.Text {
	says := limits(s, rule)
	if p, ok := Recognise(s, rule); ok {
		if plain, differs := clause(s, p); differs {
			says = plain
		}
	}
	return school.Textf("%s: %s%s", "%s: %s%s", whom(rule), says, firmness(rule))
}

func names(list []string, every school.Text) school.Text {
	if slices.Contains(list, school.Everyone) {
		return every
	}
	return phrase.And(phrase.Names(list))
}

func whom(rule school.Rule) school.Text {
	who := names(rule.Groups, text("each group", "cada grupo"))
	every := names(rule.Groups, text("Each group", "Cada grupo"))
	if len(rule.Teachers) > 0 {
		who = names(rule.Teachers, text("each teacher", "cada docente"))
		every = names(rule.Teachers, text("Each teacher", "Cada docente"))
	}
	subjects := names(rule.Subjects, text("any subject", "cualquier asignatura"))
	switch {
	case rule.Of != nil:
		return school.Textf("%s, for %s", "%s, para %s", names(rule.Of.Subjects, text("Every subject", "Todas las asignaturas")), who)
	case len(rule.Subjects) == 0:
		return every
	case len(rule.Groups) == 0 || slices.Contains(rule.Groups, school.Everyone):
		return school.Textf("Each lesson of %s", "Cada clase de %s", subjects)
	}
	return school.Textf("Each lesson of %s in %s", "Cada clase de %s en %s", subjects, who)
}

// clause says the plain rules that their limits alone would say badly.
func clause(s *school.School, p Plain) (says school.Text, differs bool) {
	switch p.Kind {
	case Avoid:
		return school.Textf("no lessons %s", "sin clase %s", when(s, p.Times, false)), true
	case Only:
		return school.Textf("only %s", "solo %s", when(s, p.Times, false)), true
	case Early:
		if *p.Number == 1 {
			return text("in the first period", "a primera hora"), true
		}
		return school.Textf("in the first %d periods", "en las primeras %d horas", *p.Number), true
	case Late:
		if *p.Number == 1 {
			return text("in the last period", "a última hora"), true
		}
		return school.Textf("in the last %d periods", "en las últimas %d horas", *p.Number), true
	case DaysOff:
		off := phrase.Noun{EN: "day off", ENs: "days off", ES: "día libre", ESs: "días libres"}
		return school.Textf("%s a week", "%s a la semana", off.Count(*p.Number)), true
	case Lunch:
		return school.Textf("a free period for lunch %s", "una hora libre para almorzar %s", when(s, p.Times, true)), true
	case NoGaps, FirstPeriod:
		return p.Kind.Name, true
	}
	return says, false
}

// when says some times, as in "on Fri", "in period 4 or 5" or "at Mon 1–3; Wed 2".
func when(s *school.School, times school.Times, anyOne bool) school.Text {
	if size(times) == 0 {
		return text("in no period", "en ninguna hora")
	}
	rest := complement(s, times)
	days := slices.DeleteFunc(slices.Clone(s.Days), func(day string) bool { return len(times[day]) == 0 })
	if !slices.ContainsFunc(days, func(day string) bool { return len(rest[day]) > 0 }) {
		return school.Textf("on %s", "en %s", phrase.And(phrase.Names(days)))
	}
	var periods []string
	for _, period := range SameEveryDay(s, times) {
		periods = append(periods, strconv.Itoa(period))
	}
	if periods == nil {
		return school.Textf("at %s", "en %s", phrase.Times(s, times))
	}
	noun := phrase.Noun{EN: "period", ENs: "periods", ES: "la hora", ESs: "las horas"}
	if anyOne {
		return school.Textf("in %s %s", "en %s %s", noun.For(1), phrase.Or(phrase.Names(periods)))
	}
	return school.Textf("in %s %s", "en %s %s", noun.For(len(periods)), phrase.And(phrase.Names(periods)))
}

// limits says a rule by its measure, as in "from 2 to 4 hours a day".
func limits(s *school.School, rule school.Rule) school.Text {
	var says school.Text
	switch noun := phrase.Unit(rule.Measure); {
	case rule.Min != nil && rule.Max != nil && *rule.Min == *rule.Max:
		says = school.Textf("exactly %s", "exactamente %s", noun.Count(*rule.Max))
	case rule.Min != nil && rule.Max != nil:
		says = school.Textf("from %d to %s", "de %d a %s", *rule.Min, noun.Count(*rule.Max))
	case rule.Min != nil:
		says = school.Textf("at least %s", "al menos %s", noun.Count(*rule.Min))
	case rule.Max != nil:
		says = school.Textf("at most %s", "como máximo %s", noun.Count(*rule.Max))
	}
	switch {
	case rule.Per == school.PerWeek:
		says = school.Textf("%s a week", "%s a la semana", says)
	case rule.Min != nil:
		says = school.Textf("%s on each day with lessons", "%s cada día con clase", says)
	case rule.Measure != school.LongestRun:
		says = school.Textf("%s a day", "%s al día", says)
	}
	if rule.Within != nil {
		says = school.Textf("%s, %s", "%s, %s", says, when(s, rule.Within, false))
	}
	return says
}

func firmness(rule school.Rule) school.Text {
	switch {
	case rule.Weight == nil:
		return school.Text{}
	case *rule.Weight == 0:
		return text(" (switched off)", " (desactivada)")
	case rule.Cost == school.Square:
		return school.Textf(" (a wish, of weight %d, times the square of the excess)",
			" (preferencia de peso %d, por el cuadrado del exceso)", *rule.Weight)
	case rule.Cost == school.Step:
		return school.Textf(" (a wish, of weight %d, paid once)", " (preferencia de peso %d, que se paga una vez)", *rule.Weight)
	}
	return school.Textf(" (a wish, of weight %d)", " (preferencia de peso %d)", *rule.Weight)
}
