// Package plainrule is the catalogue of the rules that schools commonly ask for, in their own words. It turns such a
// rule into a school.Rule, tells which one a school.Rule is, and says any rule as a sentence.
package plainrule

import "horario/school"

// A Kind is one entry of the catalogue.
type Kind struct {
	// Name is what a list offers. N stands in it for the number. Files hold it, so it never changes.
	Name school.Text
	// Help explains it, with an example.
	Help school.Text

	measure school.Measure
	per     school.Span
	limit   limit
	window  window
	// byLesson makes a rule on subjects hold for each of their lessons, and not for all of a group's together.
	byLesson bool
}

// A limit says where a kind's min or max comes from.
type limit int

const (
	zero      limit = iota // a max of 0
	atMost                 // a max of N
	atLeast                // a min of N
	daysOff                // a max of the week's days but N
	allButOne              // a max of a day's periods in the window, but one
	margin                 // a max of 0, for the changes with fewer than N periods between
)

// A window says which periods a kind looks at.
type window int

const (
	wholeWeek  window = iota
	given             // those that are given
	others            // those that are not
	afterFirst        // all but a day's first N
	beforeLast        // all but a day's last N
)

// TakesNumber reports whether the kind has an N.
func (k *Kind) TakesNumber() bool {
	return k.limit == atMost || k.limit == atLeast || k.limit == daysOff || k.limit == margin ||
		k.window == afterFirst || k.window == beforeLast
}

// TakesTimes reports whether the kind speaks of "these periods".
func (k *Kind) TakesTimes() bool { return k.window == given || k.window == others }

func text(en, es string) school.Text { return school.Text{EN: en, ES: es} }

// The kinds.
var (
	Avoid = &Kind{
		Name: text("not in these periods", "evitar estas horas"),
		Help: text("No lessons at these times. With a weight, and Fri for the periods: Friday off if it can be.",
			"Sin clase en esas horas. Con un peso, y Viernes como horas: el viernes libre, si se puede."),
		measure: school.Hours, per: school.PerWeek, window: given, byLesson: true,
	}
	Only = &Kind{
		Name:    text("only in these periods", "solo en estas horas"),
		Help:    text("No lessons at any other time.", "Sin clase en ninguna otra hora."),
		measure: school.Hours, per: school.PerWeek, window: others, byLesson: true,
	}
	Early = &Kind{
		Name: text("early: in the first N periods", "temprano: en las primeras N horas"),
		Help: text("For maths early. With no N, in the first half of the day.",
			"Para matemáticas temprano. Sin N, en la primera mitad del día."),
		measure: school.Hours, per: school.PerWeek, window: afterFirst, byLesson: true,
	}
	Late = &Kind{
		Name: text("late: in the last N periods", "al final: en las últimas N horas"),
		Help: text("For sport at the end of the day. With no N, in its second half.",
			"Para deporte al final del día. Sin N, en la segunda mitad."),
		measure: school.Hours, per: school.PerWeek, window: beforeLast, byLesson: true,
	}
	DaysOff = &Kind{
		Name: text("N days off a week", "N días libres a la semana"),
		Help: text("Whichever days suit the timetable. With no N, one.",
			"Los días que mejor convengan al horario. Sin N, uno."),
		measure: school.Days, per: school.PerWeek, limit: daysOff,
	}
	Lunch = &Kind{
		Name: text("lunch in one of these periods", "almuerzo en una de estas horas"),
		Help: text("With 4, 5 for the periods: each day, period 4 or period 5 is free.",
			"Con 4, 5 como horas: cada día queda libre la hora 4 o la 5."),
		measure: school.Hours, per: school.PerDay, limit: allButOne, window: given,
	}
	MostADay = &Kind{
		Name: text("at most N hours a day", "máximo N horas al día"),
		Help: text("With subjects, it counts all their lessons together, in each group.",
			"Con asignaturas, suma todas sus clases en cada grupo."),
		measure: school.Hours, per: school.PerDay, limit: atMost,
	}
	LeastADay = &Kind{
		Name:    text("at least N hours a day", "mínimo N horas al día"),
		Help:    text("Nobody comes in for fewer. A day off is allowed.", "Nadie viene por menos horas. Se admite un día libre."),
		measure: school.Hours, per: school.PerDay, limit: atLeast,
	}
	MostInARow = &Kind{
		Name:    text("at most N hours in a row", "máximo N horas seguidas"),
		Help:    text("A break or a free period starts the count again.", "Tras un descanso o una hora libre se vuelve a contar."),
		measure: school.LongestRun, per: school.PerDay, limit: atMost,
	}
	NoGaps = &Kind{
		Name:    text("no gaps", "sin huecos"),
		Help:    text("A gap is a free period between two lessons of a day.", "Un hueco es una hora libre entre dos clases del día."),
		measure: school.Gaps, per: school.PerWeek,
	}
	GapsADay = &Kind{
		Name:    text("at most N gaps a day", "máximo N huecos al día"),
		Help:    text("With 1, it leaves room for a lunch period.", "Con 1, deja sitio para la hora del almuerzo."),
		measure: school.Gaps, per: school.PerDay, limit: atMost,
	}
	GapsAWeek = &Kind{
		Name:    text("at most N gaps a week", "máximo N huecos a la semana"),
		Help:    text("The gaps of all the days, added up.", "La suma de los huecos de todos los días."),
		measure: school.Gaps, per: school.PerWeek, limit: atMost,
	}
	FirstPeriod = &Kind{
		Name:    text("start in the first period", "empezar a primera hora"),
		Help:    text("No free period before a day's first lesson.", "Ninguna hora libre antes de la primera clase del día."),
		measure: school.LateStart, per: school.PerWeek,
	}
	Spread = &Kind{
		Name:    text("on at least N days a week", "al menos N días a la semana"),
		Help:    text("Spreads the hours over the week.", "Reparte las horas a lo largo de la semana."),
		measure: school.Days, per: school.PerWeek, limit: atLeast,
	}
	MostWithin = &Kind{
		Name: text("at most N of these periods a week", "máximo N de estas horas a la semana"),
		Help: text("With 7 for the periods and 2 for N: period 7 at most twice.",
			"Con 7 como horas y 2 como N: la hora 7, dos veces como mucho."),
		measure: school.Hours, per: school.PerWeek, limit: atMost, window: given,
	}
	LeastWithin = &Kind{
		Name: text("at least N of these periods a week", "mínimo N de estas horas a la semana"),
		Help: text("With 1 for the periods and 2 for N: the first period at least twice.",
			"Con 1 como horas y 2 como N: la primera hora, al menos dos veces."),
		measure: school.Hours, per: school.PerWeek, limit: atLeast, window: given,
	}
	WorkingDay = &Kind{
		Name: text("a working day of at most N periods", "jornada de máximo N horas"),
		Help: text("From a day's first lesson to its last, with the free periods between.",
			"Desde la primera clase del día hasta la última, contando las horas libres."),
		measure: school.DaySpan, per: school.PerDay, limit: atMost,
	}
	RoomChanges = &Kind{
		Name:    text("at most N changes of room a day", "máximo N cambios de aula al día"),
		Help:    text("Lessons that name no room are passed over.", "No cuentan las clases que no indican aula."),
		measure: school.RoomChanges, per: school.PerDay, limit: atMost,
	}
	BuildingChanges = &Kind{
		Name:    text("at most N changes of building a day", "máximo N cambios de edificio al día"),
		Help:    text("The rooms must say which building they are in.", "Las aulas deben indicar en qué edificio están."),
		measure: school.BuildingChanges, per: school.PerDay, limit: atMost,
	}
	TravelTime = &Kind{
		Name: text("N periods to change building", "N horas para cambiar de edificio"),
		Help: text("At least so many periods lie between two lessons in different buildings.",
			"Entre dos clases en edificios distintos quedan al menos esas horas."),
		measure: school.BuildingChanges, per: school.PerWeek, limit: margin,
	}
)

// Kinds is the catalogue, in the order in which to offer it.
var Kinds = []*Kind{
	Avoid, Only, Early, Late, DaysOff, Lunch, MostADay, LeastADay, MostInARow, NoGaps, GapsADay, GapsAWeek, FirstPeriod,
	Spread, MostWithin, LeastWithin, WorkingDay, RoomChanges, BuildingChanges, TravelTime,
}
