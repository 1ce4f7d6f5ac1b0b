package replan

import (
	"slices"

	"horario/internal/model"
	"horario/internal/phrase"
	"horario/school"
)

// An Outcome is what is known when a replanning ends.
type Outcome struct {
	// Week is the timetable to hand over or, if that has more moves than MaxMoves, the nearest miss. It may be nil.
	Week     *model.Week
	Moves    int
	MaxMoves *int
	// Needed is a number of hours that every timetable moves, at least.
	Needed int
	// Best is set if no timetable within MaxMoves, or else within Moves, scores more.
	Best bool
}

// Met reports whether there is a timetable to hand over.
func (o Outcome) Met() bool { return o.Week != nil && (o.MaxMoves == nil || o.Moves <= *o.MaxMoves) }

// Report lists what became of each earlier hour, and says what is proven.
func (o *Origin) Report(known Outcome) *school.Replan {
	r := &school.Replan{Needed: known.Needed, MaxMoves: known.MaxMoves}
	if !known.Met() {
		r.Message = known.missed()
		return r
	}
	r.Moved, r.Least, r.Best = known.Moves, known.Moves <= known.Needed, known.Best
	for lesson := range o.earlier {
		o.compare(r, known.Week, lesson)
	}
	for _, hour := range o.orphans {
		r.Dropped = append(r.Dropped, school.Move{From: &hour, Message: school.Textf(
			"%s: %s is dropped, since the school has no such lesson.", "%s: se quita %s, porque el colegio no tiene esa clase.",
			hour.Describe(), when(hour))})
	}
	r.Message = Summary(r)
	return r
}

// compare pairs the hours that a lesson has left with those that it has taken, within a day where it can.
func (o *Origin) compare(r *school.Replan, week *model.Week, lesson int) {
	given := o.problem.School.Lessons[lesson]
	var now, left []school.Placement
	for day, mask := range week.Of(lesson) {
		for period := range mask.All() {
			now = append(now, o.problem.Placement(week, model.Hour{Lesson: lesson, Day: day, Period: period}))
		}
	}
	take := func(fits func(school.Placement) bool) *school.Placement {
		at := slices.IndexFunc(now, fits)
		if at < 0 {
			return nil
		}
		to := now[at]
		now = slices.Delete(now, at, at+1)
		return &to
	}
	for _, from := range o.earlier[lesson] {
		switch to := take(func(to school.Placement) bool { return to.Day == from.Day && to.Period == from.Period }); {
		case to == nil:
			left = append(left, from)
		case to.Key() != from.Key():
			r.Reassigned = append(r.Reassigned, school.Move{From: &from, To: to, Message: school.Textf(
				"%s: %s stays, but was %s.", "%s: %s se mantiene, pero era %s.", to.Describe(), when(from), from.Describe())})
		}
	}
	destinations := make([]*school.Placement, len(left))
	for i, from := range left {
		destinations[i] = take(func(to school.Placement) bool { return to.Day == from.Day })
	}
	for i, from := range left {
		to := destinations[i]
		if to == nil {
			to = take(func(school.Placement) bool { return true })
		}
		if to == nil {
			r.Dropped = append(r.Dropped, school.Move{From: &from, Message: school.Textf(
				"%s: %s is dropped, since the lesson has only %s.", "%s: se quita %s, porque la clase solo tiene %s.",
				given.Describe(), when(from), phrase.Hour.Count(given.Hours))})
			continue
		}
		r.Moves = append(r.Moves, school.Move{From: &from, To: to, Message: school.Textf(
			"%s: %s moves to %s.", "%s: %s pasa a %s.", given.Describe(), when(from), when(*to))})
	}
	for _, to := range now {
		r.Added = append(r.Added, school.Move{To: &to, Message: school.Textf(
			"%s: %s is added.", "%s: se añade %s.", given.Describe(), when(to))})
	}
}

func when(hour school.Placement) school.Text {
	return school.Textf("%s %d", "%s %d", hour.Day, hour.Period)
}

var (
	hoursMove = phrase.Noun{EN: "hour moves", ENs: "hours move", ES: "hora cambia de sitio", ESs: "horas cambian de sitio"}
	moveNoun  = phrase.Noun{EN: "move", ENs: "moves", ES: "cambio", ESs: "cambios"}
)

// Summary words what a replanning moved, and what is proven of that.
func Summary(r *school.Replan) school.Text {
	moved := hoursMove.Count(r.Moved)
	if r.Moved == 0 {
		moved = school.Textf("No hour moves", "Ninguna hora cambia de sitio")
	}
	var sentences []school.Text
	say := func(en, es string, args ...any) { sentences = append(sentences, school.Textf(en, es, args...)) }
	switch {
	case r.MaxMoves != nil && r.Best:
		say("%s, of %d allowed. No timetable within that limit scores more.",
			"%s; el límite es %d. Ningún horario dentro de ese límite puntúa más.", moved, *r.MaxMoves)
	case r.MaxMoves != nil:
		say("%s, of %d allowed. A higher score within that limit is not ruled out.",
			"%s; el límite es %d. No se descarta una puntuación mayor dentro de ese límite.", moved, *r.MaxMoves)
	case r.Moved == 0:
		say("%s.", "%s.", moved)
	case r.Least:
		say("%s, which is proven the fewest possible.", "%s, y está demostrado que es el mínimo posible.", moved)
	default:
		say("%s. That is not proven the fewest: at least %d must move.",
			"%s. No está demostrado que sea el mínimo, que no baja de %d.", moved, r.Needed)
	}
	if r.MaxMoves == nil && r.Least && !r.Best {
		say("A higher score with as few moves is not ruled out.", "No se descarta una puntuación mayor con igual número de cambios.")
	}
	for _, list := range []struct {
		count int
		noun  phrase.Noun
	}{
		{len(r.Added), phrase.Noun{EN: "hour is added", ENs: "hours are added", ES: "hora es nueva", ESs: "horas son nuevas"}},
		{len(r.Dropped), phrase.Noun{EN: "hour is dropped", ENs: "hours are dropped", ES: "hora se quita", ESs: "horas se quitan"}},
		{len(r.Reassigned), phrase.Noun{
			EN: "hour stays in a lesson that has changed", ENs: "hours stay in lessons that have changed",
			ES: "hora se mantiene en una clase que ha cambiado", ESs: "horas se mantienen en clases que han cambiado",
		}},
	} {
		if list.count > 0 {
			say("%s.", "%s.", list.noun.Count(list.count))
		}
	}
	return phrase.Join(sentences, " ")
}

// missed says that no timetable is handed over, and how many moves one would take.
func (o Outcome) missed() school.Text {
	maxMoves := o.MaxMoves
	if maxMoves == nil {
		return school.Textf("No timetable was found, however many hours move, and none was ruled out.",
			"No se encontró ningún horario, por muchas horas que se muevan, ni se demostró que no exista.")
	}
	verdict := school.Textf("No timetable was found within %s", "No se encontró ningún horario con un máximo de %s", moveNoun.Count(*maxMoves))
	if o.Needed > *maxMoves {
		verdict = school.Textf("No timetable lies within %s of the earlier one", "Ningún horario queda a un máximo de %s del anterior",
			moveNoun.Count(*maxMoves))
	}
	switch {
	case o.Week == nil && o.Needed > *maxMoves:
		return school.Textf("%s: it would take at least %d.", "%s: el mínimo no baja de %d.", verdict, o.Needed)
	case o.Week == nil:
		return school.Textf("%s.", "%s.", verdict)
	case o.Moves == o.Needed:
		return school.Textf("%s: the nearest takes %d.", "%s: el más cercano necesita %d.", verdict, o.Moves)
	}
	return school.Textf("%s: it takes at least %d, and %d are enough.", "%s: el mínimo no baja de %d, y bastan %d.",
		verdict, o.Needed, o.Moves)
}
