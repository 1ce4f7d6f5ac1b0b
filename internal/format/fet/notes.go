package fet

import (
	"cmp"
	"fmt"
	"slices"

	"horario/internal/format/leftout"
	"horario/school"
)

// A Kind is a kind of constraint, and how many of it there are.
type Kind struct {
	Name  school.Text
	Count int
}

// A tally counts things by kind.
type tally map[school.Text]int

func (t tally) add(kind school.Text) { t[kind]++ }

func (t tally) sorted() []Kind {
	kinds := make([]Kind, 0, len(t))
	for name, count := range t {
		kinds = append(kinds, Kind{name, count})
	}
	slices.SortFunc(kinds, func(one, other Kind) int {
		return cmp.Or(other.Count-one.Count, cmp.Compare(one.Name.EN, other.Name.EN))
	})
	return kinds
}

// listed names and counts the kinds, with a text before the first and another between them.
func listed(kinds []Kind, before, between string) school.Text {
	const most = 200 // FET has fewer kinds than this in any one mode
	var list school.Text
	for _, kind := range kinds[:min(len(kinds), most)] {
		list.EN += fmt.Sprintf("%s%s: %d", before, kind.Name.EN, kind.Count)
		list.ES += fmt.Sprintf("%s%s: %d", before, kind.Name.ES, kind.Count)
		before = between
	}
	if len(kinds) > most {
		list.EN, list.ES = list.EN+between+"…", list.ES+between+"…"
	}
	return list
}

// An UnsupportedError refuses a file for hard constraints that a school cannot express.
type UnsupportedError struct {
	File  string
	Kinds []Kind
}

func (e *UnsupportedError) Error() string { return e.Unwrap().Error() }

// Unwrap returns the refusal as a school.Errors, which has it in every language.
func (e *UnsupportedError) Unwrap() error {
	return school.Errors{{File: e.File, Cause: school.Textf(
		"these hard constraints are not supported: %s. Use --ignore-unsupported to go on without them.",
		"estas restricciones obligatorias no se admiten: %s. Use --ignore-unsupported para continuar sin ellas.",
		listed(e.Kinds, "", "; "))}}
}

func (f *File) leftOut() leftout.Parts {
	soft := f.unweighed.sorted()
	for _, kind := range f.underweighed.sorted() {
		soft = append(soft, Kind{school.Textf("part of %s", "parte de %s", kind.Name), kind.Count})
	}
	parts := leftout.Parts{
		Hard: listed(f.unsupported.sorted(), "", "; "), Soft: listed(soft, "", "; "), Unknown: f.List(f.unknown),
	}
	if len(f.doubtful) > 0 {
		parts.Freedoms = school.Textf("the constraints that were kept may ask for less in FET, because of %s",
			"las restricciones que se conservan pueden exigir menos en FET, a causa de %s", listed(f.doubtful.sorted(), "", "; "))
	}
	return parts
}

func (f *File) notes() []school.Text {
	notes := f.Document.Notes(f.unknown)
	if f.majorVersion() > newestVersion {
		notes = append(notes, school.Textf("the file is from FET %q, and is read as one of FET %d",
			"el archivo es de FET %q y se lee como uno de FET %d", clip(f.version), newestVersion))
	}
	for _, part := range []struct {
		kinds   tally
		heading school.Text
	}{
		{f.unsupported, school.Textf("these hard constraints are left out, so the timetable may break them:",
			"se omiten estas restricciones obligatorias, así que el horario puede incumplirlas:")},
		{f.unweighed, school.Textf("these soft constraints (under 100%%) are not weighed, so the timetable may break them:",
			"no se ponderan estas preferencias (de menos del 100%%), así que el horario puede incumplirlas:")},
		{f.weightless, school.Textf("these constraints weigh 0%%, so the timetable may break them at no cost:",
			"estas restricciones pesan un 0%%, así que el horario puede incumplirlas sin coste:")},
		{f.underweighed, school.Textf("these soft constraints (under 100%%) may cost less here than in FET:",
			"estas preferencias (de menos del 100%%) pueden costar aquí menos que en FET:")},
		{f.skipped, school.Textf("these are skipped, as FET skips them:", "se pasa por alto lo siguiente, como hace FET:")},
	} {
		if len(part.kinds) > 0 {
			notes = append(notes, school.Textf("%s%s", "%s%s", part.heading, listed(part.kinds.sorted(), "\n  ", "\n  ")))
		}
	}
	if f.firmDays > 0 {
		notes = append(notes, school.Textf(
			"MinDaysBetweenActivities under 100%% still has hard parts, as in FET: at most two of its activities a day "+
				"(FET's limit since version 6.4), and side by side if Consecutive_If_Same_Day says so",
			"MinDaysBetweenActivities de menos del 100%% conserva partes obligatorias, como en FET: como máximo dos de sus actividades "+
				"al día (el límite de FET desde la versión 6.4), y seguidas si lo pide Consecutive_If_Same_Day"))
	}
	if slices.Contains(f.periods, 0) {
		notes = append(notes, school.Textf("the hours that are a break on every day are not counted as periods",
			"las horas que son recreo todos los días no cuentan en la numeración de las horas"))
	}
	if f.partsMayTouch() {
		notes = append(notes, school.Textf(
			"activities of one class that differ in length or in their constraints are separate lessons; no block spans two lessons",
			"las actividades de una clase que difieren en duración o en restricciones son clases aparte; ningún bloque abarca dos clases"))
	}
	return notes
}

// partsMayTouch reports whether two lessons differ only by their ids and both have sessions of an odd length. Side by
// side, those would look like one block more than is counted.
func (f *File) partsMayTouch() bool {
	seen := map[string]bool{}
	for _, lesson := range f.School.Lessons {
		if lesson = bare(lesson); lesson.SessionLength()%2 == 1 {
			if seen[lesson.Key()] {
				return true
			}
			seen[lesson.Key()] = true
		}
	}
	return false
}
