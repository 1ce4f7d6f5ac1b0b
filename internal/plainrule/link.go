package plainrule

import (
	"horario/internal/phrase"
	"horario/school"
)

// LinkSentence says a link, as in "Art in 6A and Music in 6A: on different days (a wish, of weight 2)".
func LinkSentence(s *school.School, link school.Link) school.Text {
	who, says := lessons(s, link.Lessons), relation(link)
	if len(link.Others) > 0 {
		others := lessons(s, link.Others)
		switch link.Kind {
		case school.Before:
			says = school.Textf("before %s", "antes que %s", others)
		case school.BeforeIfSameDay:
			says = school.Textf("before %s, if on the same day", "antes que %s, si caen el mismo día", others)
		case school.PeriodsAfter:
			says = school.Textf("then at least %s until %s, if that follows on the same day",
				"después, al menos %s hasta %s, si sigue el mismo día", phrase.Period.Count(link.Periods), others)
		default:
			who = school.Textf("%s, with regard to %s", "%s, respecto a %s", who, others)
		}
	}
	if link.Windows != "" {
		says = school.Textf("%s, with the windows %q for days", "%s, tomando como días las franjas %q", says, link.Windows)
	}
	wish := firmness(school.Rule{Weight: link.Weight})
	if link.Weight != nil && *link.Weight > 0 && link.Cost == school.Linear {
		wish = school.Textf(" (a wish, of weight %d for each miss)", " (preferencia de peso %d por cada incumplimiento)", *link.Weight)
	}
	return school.Textf("%s: %s%s", "%s: %s%s", who, says, wish)
}

// relation says the kinds that treat both sides alike.
func relation(link school.Link) school.Text {
	days, periods := phrase.Day.Count(link.Days), phrase.Period.Count(link.Periods)
	switch kind := link.Kind; {
	case kind == school.SameStart:
		return text("at the same time", "a la misma hora")
	case kind == school.NoOverlap, kind == school.PeriodsApart && link.Periods == 0:
		return text("never at the same time", "nunca a la misma hora")
	case kind == school.AdjacentIfSameDay:
		return text("side by side if on one day", "contiguas si caen el mismo día")
	case kind == school.Consecutive:
		return text("the second straight after the first", "la segunda justo después de la primera")
	case kind == school.DaysApart && link.Days == 1:
		return text("on different days", "en días distintos")
	case kind == school.DaysApart:
		return school.Textf("at least %s apart", "separadas al menos %s", days)
	case kind == school.DaysWithin && link.Days == 0:
		return text("on the same day", "el mismo día")
	case kind == school.DaysWithin:
		return school.Textf("at most %s apart", "separadas como máximo %s", days)
	case kind == school.SamePeriod:
		return text("in the same period of their days", "a la misma hora de sus días")
	case kind == school.PeriodsApart:
		return school.Textf("at least %s between them, if on one day", "al menos %s entre ellas, si caen el mismo día", periods)
	case kind == school.PeriodsWithin:
		return school.Textf("at most %s between them, if on one day", "como máximo %s entre ellas, si caen el mismo día", periods)
	}
	return phrase.Same(string(link.Kind))
}
