// Package measure has all that names or describes the measures of rules, in one table. It evaluates none, and imports
// nothing, so the verifier, which sees it through package school, still shares no logic with what it judges.
package measure

// A Measure describes a number that is read off one day of a teacher, a group or a lesson.
type Measure struct {
	// Key is its name in a school file.
	Key string
	// OnlyPer is "day" or "week" if it can be limited only over that.
	OnlyPer string

	// Monotone is set if a day with fewer busy periods never has more of it, so that to drop a lesson breaks no max.
	Monotone bool
	// CountsFree is set if it counts free periods, so that to make a period available may break a max.
	CountsFree bool
	// FeelsBreaks is set if a break can change it.
	FeelsBreaks bool
	// Version2 is set if only that version of the school file has it.
	Version2 bool

	EN, ES Words
}

// Words are a measure's in one language.
type Words struct {
	// Name is what a workbook calls it, and Also has other spellings: in lower case, with no accents, and each as one word.
	Name, Also string
	// Meaning is a sentence for the workbook's help.
	Meaning string
	// One and Many follow a number, as in "at most 2 gaps".
	One, Many string
	// Found words a value that a timetable has, from the number and the "s" of a plural. If empty, One or Many does.
	Found string
}

// All has the measures, in the order in which they are offered.
var All = []Measure{
	{
		Key: "hours", Monotone: true,
		EN: Words{Name: "hours", Meaning: "Periods with a lesson.", One: "hour", Many: "hours"},
		ES: Words{Name: "horas", Meaning: "Horas con clase.", One: "hora", Many: "horas"},
	},
	{
		Key: "days", OnlyPer: "week", Monotone: true,
		EN: Words{
			Name: "days", Meaning: "Days with a lesson. Per week only.",
			One: "day with lessons", Many: "days with lessons", Found: "%d day%s of lessons",
		},
		ES: Words{
			Name: "días", Meaning: "Días con clase. Solo por semana.",
			One: "día con clase", Many: "días con clase", Found: "%d día%s de clase",
		},
	},
	{
		Key: "gaps", CountsFree: true,
		EN: Words{Name: "gaps", Meaning: "Free periods between the first lesson of a day and the last.", One: "gap", Many: "gaps"},
		ES: Words{
			Name: "huecos", Also: "ventanas", Meaning: "Horas libres entre la primera y la última clase del día.",
			One: "hueco", Many: "huecos",
		},
	},
	{
		Key: "late_start", CountsFree: true,
		EN: Words{
			Name: "late start", Meaning: "Free periods before the first lesson of a day.",
			One: "free period before the first lesson", Many: "free periods before the first lesson",
			Found: "%d free period%s before starting",
		},
		ES: Words{
			Name: "entrada tardía", Meaning: "Horas libres antes de la primera clase del día.",
			One: "hora libre antes de la primera clase", Many: "horas libres antes de la primera clase",
			Found: "%d hora%s sin clase antes de empezar",
		},
	},
	{
		Key: "runs", FeelsBreaks: true,
		EN: Words{Name: "runs", Meaning: "Unbroken stretches of lessons.", One: "run of lessons", Many: "runs of lessons", Found: "%d run%s"},
		ES: Words{
			Name: "tramos", Meaning: "Series de horas seguidas con clase.",
			One: "tramo de clases seguidas", Many: "tramos de clases seguidas", Found: "%d tramo%s",
		},
	},
	{
		Key: "longest_run", OnlyPer: "day", Monotone: true, FeelsBreaks: true,
		EN: Words{
			Name: "longest run", Meaning: "The most periods in a row. Per day only.",
			One: "hour in a row", Many: "hours in a row", Found: "a longest run of %d hour%s",
		},
		ES: Words{
			Name: "tramo máximo", Also: "horasseguidas", Meaning: "El mayor número de horas seguidas. Solo por día.",
			One: "hora seguida", Many: "horas seguidas", Found: "un tramo máximo de %d hora%s",
		},
	},
	{
		Key: "blocks", Monotone: true, FeelsBreaks: true,
		EN: Words{Name: "blocks", Meaning: "Pairs of periods in a row.", One: "block", Many: "blocks"},
		ES: Words{Name: "bloques", Meaning: "Pares de horas seguidas.", One: "bloque", Many: "bloques"},
	},
	{
		Key: "span", Version2: true, Monotone: true,
		EN: Words{
			Name: "span", Meaning: "Periods from the first lesson of a day to the last, both included.",
			One: "period from first lesson to last", Many: "periods from first lesson to last",
		},
		ES: Words{
			Name: "jornada", Meaning: "Horas desde la primera clase del día hasta la última, ambas incluidas.",
			One: "hora de jornada", Many: "horas de jornada",
		},
	},
	{
		Key: "load", Version2: true, Monotone: true,
		EN: Words{
			Name: "load", Meaning: "Hours of lessons. Two at once count twice.",
			One: "lesson hour", Many: "lesson hours",
		},
		ES: Words{
			Name: "carga", Meaning: "Horas de clase. Dos clases simultáneas cuentan dos veces.",
			One: "hora lectiva", Many: "horas lectivas",
		},
	},
	{
		Key: "starts", Version2: true, FeelsBreaks: true,
		EN: Words{
			Name: "starts", Meaning: "Sessions that begin.",
			One: "session that begins", Many: "sessions that begin",
		},
		ES: Words{
			Name: "comienzos", Meaning: "Sesiones que empiezan.",
			One: "comienzo de sesión", Many: "comienzos de sesión",
		},
	},
	{
		Key: "sessions", Version2: true, FeelsBreaks: true,
		EN: Words{
			Name: "sessions", Meaning: "Sessions, even if only a part of one lies there.",
			One: "session", Many: "sessions",
		},
		ES: Words{
			Name: "sesiones", Meaning: "Sesiones, aunque solo caiga ahí una parte.",
			One: "sesión", Many: "sesiones",
		},
	},
	{
		Key: "tags", Version2: true, Monotone: true,
		EN: Words{
			Name: "tags", Meaning: "Different tags, of those that the rule lists.",
			One: "different tag", Many: "different tags",
		},
		ES: Words{
			Name: "etiquetas", Meaning: "Etiquetas distintas, de entre las que indica la regla.",
			One: "etiqueta distinta", Many: "etiquetas distintas",
		},
	},
	{
		Key: "rooms", Version2: true, Monotone: true,
		EN: Words{
			Name: "rooms", Meaning: "Different rooms.",
			One: "different room", Many: "different rooms",
		},
		ES: Words{
			Name: "aulas", Meaning: "Aulas distintas.",
			One: "aula distinta", Many: "aulas distintas",
		},
	},
	{
		Key: "room_changes", Version2: true,
		EN: Words{
			Name: "room changes", Meaning: "Times that the next lesson is in another room.",
			One: "change of room", Many: "changes of room",
		},
		ES: Words{
			Name: "cambios de aula", Meaning: "Veces que la clase siguiente es en otra aula.",
			One: "cambio de aula", Many: "cambios de aula",
		},
	},
	{
		Key: "building_changes", Version2: true,
		EN: Words{
			Name: "building changes", Meaning: "Times that the next lesson is in another building.",
			One: "change of building", Many: "changes of building",
		},
		ES: Words{
			Name: "cambios de edificio", Meaning: "Veces que la clase siguiente es en otro edificio.",
			One: "cambio de edificio", Many: "cambios de edificio",
		},
	},
}

// Of returns the measure with a key. One that is not in the table goes by its key, and is known to be nothing.
func Of[Key ~string](key Key) *Measure {
	for i := range All {
		if All[i].Key == string(key) {
			return &All[i]
		}
	}
	words := Words{Name: string(key), One: string(key), Many: string(key)}
	return &Measure{Key: string(key), EN: words, ES: words}
}
