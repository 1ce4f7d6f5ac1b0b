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
	return school.Textf("%s: %s%s", "%s: %s%s", whom(s, rule), says, firmness(rule))
}

func names(list []string, every school.Text) school.Text {
	if slices.Contains(list, school.Everyone) {
		return every
	}
	return phrase.And(phrase.Names(list))
}

func whom(s *school.School, rule school.Rule) school.Text {
	who := names(rule.Groups, text("each group", "cada grupo"))
	every := names(rule.Groups, text("Each group", "Cada grupo"))
	if len(rule.Teachers) > 0 {
		who = names(rule.Teachers, text("each teacher", "cada docente"))
		every = names(rule.Teachers, text("Each teacher", "Cada docente"))
	}
	subjects := names(rule.Subjects, text("any subject", "cualquier asignatura"))
	switch {
	case rule.Of != nil && len(rule.Teachers)+len(rule.Groups) > 0:
		return school.Textf("%s, for %s", "%s, para %s", selection(s, rule.Of), who)
	case rule.Of != nil && len(rule.Of.Lessons) == 1:
		return selection(s, rule.Of)
	case rule.Of != nil:
		return school.Textf("%s, taken together", "%s, en conjunto", selection(s, rule.Of))
	case len(rule.Subjects) == 0:
		return every
	case len(rule.Groups) == 0 || slices.Contains(rule.Groups, school.Everyone):
		return school.Textf("Each lesson of %s", "Cada clase de %s", subjects)
	}
	return school.Textf("Each lesson of %s in %s", "Cada clase de %s en %s", subjects, who)
}

// selection says which hours a rule counts, as in "Lessons tagged hard, in the room Lab".
func selection(s *school.School, of *school.Selection) school.Text {
	var says school.Text
	switch {
	case len(of.Lessons) > 0:
		if says = lessons(s, of.Lessons); len(of.Subjects) > 0 && !slices.Contains(of.Subjects, school.Everyone) {
			says = school.Textf("%s, if of %s", "%s, si son de %s", says, phrase.Or(phrase.Names(of.Subjects)))
		}
	case len(of.Subjects) > 0:
		says = names(of.Subjects, text("Every subject", "Todas las asignaturas"))
	default:
		says = text("Lessons", "Las clases")
	}
	if len(of.Tags) > 0 {
		says = school.Textf("%s with the tag %s", "%s con la etiqueta %s", says, phrase.Or(phrase.Names(of.Tags)))
	}
	if len(of.Rooms) > 0 {
		says = school.Textf("%s in the room %s", "%s en el aula %s", says, phrase.Or(phrase.Names(of.Rooms)))
	}
	return says
}

// lessons names the first few of some lessons, and counts the rest.
func lessons(s *school.School, ids []string) school.Text {
	const most = 4
	shown := ids
	if len(ids) > most {
		shown = ids[:most-1]
	}
	named := phrase.Names(shown)
	for i, id := range shown {
		for row := range s.Lessons {
			if s.Lessons[row].ID == id {
				named[i] = s.Lessons[row].Describe()
				break
			}
		}
	}
	if more := len(ids) - len(shown); more > 0 {
		named = append(named, school.Textf("%d more lessons", "%d clases más", more))
	}
	return phrase.And(named)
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
	case WorkingDay:
		return school.Textf("a working day of at most %s", "una jornada de %s como máximo", phrase.Period.Count(*p.Number)), true
	case TravelTime:
		return school.Textf("%s to change building", "%s para cambiar de edificio", phrase.Period.Count(*p.Number)), true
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
	// With nothing allowed, it is all one whether by the day or by the week.
	none := rule.Min == nil && rule.Max != nil && *rule.Max == 0 && rule.Allowance == 0 && rule.Per != school.PerWindow
	switch noun := unit(rule); {
	case none:
		says = school.Textf("no %s", "sin %s", noun.For(0))
	case rule.Min != nil && rule.Max != nil && *rule.Min == *rule.Max:
		says = school.Textf("exactly %s", "exactamente %s", noun.Count(*rule.Max))
	case rule.Min != nil && rule.Max != nil:
		says = school.Textf("from %d to %s", "de %d a %s", *rule.Min, noun.Count(*rule.Max))
	case rule.Min != nil:
		says = school.Textf("at least %s", "al menos %s", noun.Count(*rule.Min))
	case rule.Max != nil:
		says = school.Textf("at most %s", "como máximo %s", noun.Count(*rule.Max))
	}
	if rule.CloserThan > 0 {
		says = school.Textf("%s with less than %s between", "%s con menos de %s de margen", says, phrase.Period.Count(rule.CloserThan))
	}
	if each := stretch(rule); each.EN != "" && !none {
		says = school.Textf("%s %s", "%s %s", says, each)
	}
	if rule.Windows != "" && rule.Per != school.PerWindow && rule.Measure != school.Days {
		says = school.Textf("%s, counted in the windows %q", "%s, contando en las franjas %q", says, rule.Windows)
	}
	if rule.Within != nil {
		says = school.Textf("%s, %s", "%s, %s", says, when(s, rule.Within, false))
	}
	if rule.Allowance > 0 {
		says = school.Textf("%s, with an allowance of %d a week", "%s, con una tolerancia de %d a la semana", says, rule.Allowance)
	}
	return says
}

// unit returns what a rule counts. With windows, those take the place of the days.
func unit(rule school.Rule) phrase.Noun {
	if rule.Measure != school.Days || rule.Windows == "" {
		return phrase.Unit(rule.Measure)
	}
	of := " " + strconv.Quote(rule.Windows)
	return phrase.Noun{
		EN: "window of" + of + " with lessons", ENs: "windows of" + of + " with lessons",
		ES: "franja de" + of + " con clase", ESs: "franjas de" + of + " con clase",
	}
}

// stretch says over what a rule's limits hold, as in "a week" or "on each day with lessons".
func stretch(rule school.Rule) school.Text {
	var each school.Text
	switch {
	case rule.Per == school.PerWeek:
		return text("a week", "a la semana")
	case rule.Per == school.PerWindow:
		each = school.Textf("in each window of %q", "en cada franja de %q", rule.Windows)
	case rule.Per == school.PerPeriod && rule.Min == nil:
		return text("at a time", "a la vez")
	case rule.Per == school.PerPeriod:
		each = text("in each period", "en cada hora")
	case rule.Min != nil:
		each = text("on each day", "cada día")
	case rule.Measure != school.LongestRun:
		return text("a day", "al día")
	}
	if rule.Min != nil && !rule.EvenEmpty {
		return school.Textf("%s with lessons", "%s con clase", each)
	}
	return each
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
